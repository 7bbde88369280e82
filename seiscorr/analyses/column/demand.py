"""The column as a structure, and what the design earthquake asks of it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, ClassVar

import numpy as np

from seiscorr import units
from seiscorr.arrays import Array, Number
from seiscorr.member import Fixity, Pushover, ShearModel, short_period_magnifier
from seiscorr.member.column import HINGES
from seiscorr.member.hinge import SHORT_PERIODS
from seiscorr.member.mechanisms.own import OwnMechanism
from seiscorr.model import Faults, Model, key
from seiscorr.probability.inputs import Factor, Fixed, Force, Length, Uncertain, typical
from seiscorr.seismic import Spectrum
from seiscorr.units import GRAVITY

_LONGEST_PERIOD = 20.0  # s; stands for that of a column with no stiffness left
_FACTOR = "Multiplies Sa: for the scatter between earthquakes, or for model error."


class Column(Model):
    """The member's height, load and ends."""

    height: Length = key("The clear height.", usual=(500, 80_000))
    axial_load: Annotated[Array, Uncertain(units.FORCE)] = key(
        "The axial force in one column; compression is positive.", usual=(0, 2e8)
    )
    fixity: Fixity = key('A "cantilever", or "fixed" against turning at both ends.', "cantilever")
    lap_splice: Length | None = key(
        "The length over which the bars are lapped at the base, if they are.",
        None,
        usual=(150, 4000),
    )
    shear_model: ShearModel = key(
        "The shear strength: the median of the tests, or one model as it is published.", "median"
    )
    mechanism: OwnMechanism | None = key("From Python: a further way in which it fails.", None)

    @property
    def hinges(self) -> int:
        """How many ends it can yield at."""
        return HINGES[self.fixity]

    @property
    def shear_span(self) -> Array:
        """From a hinge to the point of no moment."""
        return self.height / self.hinges

    def _faults(self) -> Faults:
        if self.lap_splice is not None and typical(self.lap_splice) >= typical(self.height):
            yield "lap_splice", "is as long as the column; give the length of the lap alone"


@dataclass(frozen=True, slots=True)
class Shaking:
    """One column's demands, which broadcast to (lives, years). In N, mm, s and g."""

    period: Array
    spectral_acceleration: Array
    displacement: Array
    shear: Array
    moment: Array


class Earthquake(Model):
    """The design earthquake of a structure that has several periods, and knows its own weight."""

    _refused: ClassVar[Mapping[str, str]] = {
        "spectral_acceleration": "a bridge has several periods; give demand.spectrum",
        "weight": "a bridge's weight is its deck's; give deck.weight",
        "orthogonal": "is for a column study; a bridge is shaken along and across, so remove it",
        "columns": "belongs to a bent; write it under [[bents]]",
    }

    spectrum: Spectrum = key("A spectrum, read at each sample's periods in each year.")
    factor: Factor = key(_FACTOR, 1, usual=(0.1, 5))

    def acceleration(self, period: Array) -> Array:
        """Sa in g."""
        return self.factor * self.spectrum.at(period)


class Demand(Model):
    """The design earthquake, and the weight that it shakes."""

    spectral_acceleration: Annotated[Array, Uncertain(units.ACCELERATION, above=0)] | None = key(
        "Sa, the same at every period. Give this or spectrum.", None, usual=(0.01, 5)
    )
    spectrum: Spectrum | None = key("A spectrum, read at each sample's period in each year.", None)
    weight: Force = key("The weight that the columns carry sideways, together.", usual=(1e4, 1e9))
    columns: int = key("How many like columns share that weight.", 1, ge=1, le=1000)
    response_modification: Factor = key("R, which divides the elastic moment.", 1, usual=(0.8, 8))
    p_delta: bool = key("Whether the moment includes the axial load times the drift.", False)
    factor: Factor = key(_FACTOR, 1, usual=(0.1, 5))
    orthogonal: Annotated[float, Fixed(units.RATIO, at_least=0, at_most=1)] | None = key(
        "Column studies: shake along the depth and the width, each in full with this share of the "
        "other, such as 0.3. Without it, the shaking is in one plane.",
        None,
    )

    def period(self, column: Pushover) -> Array:
        """The period on the effective stiffness: that of the idealised yield point."""
        mass = self.weight / (GRAVITY * self.columns)
        least = mass * (2 * np.pi / _LONGEST_PERIOD) ** 2
        return np.asarray(2 * np.pi * np.sqrt(mass / np.maximum(column.stiffness, least)))

    def acceleration(self, period: Array) -> Array:
        """Sa in g."""
        if self.spectrum is None:
            assert self.spectral_acceleration is not None
            return self.factor * self.spectral_acceleration
        return self.factor * self.spectrum.at(period)

    def elastic_moment(self, column: Column, acceleration: Array) -> Array:
        """M = Sa·W·H / (k·columns·R), with k = 2 if both ends are fixed."""
        force = acceleration * self.weight / self.columns
        return force * column.shear_span / self.response_modification

    def shaking(self, column: Column, response: Pushover, scale: Number = 1.0) -> Shaking:
        """The demands on a column that responds like this, under a multiple of the earthquake."""
        period = self.period(response)
        acceleration = scale * self.acceleration(period)
        displacement = spectral_displacement(acceleration, period)
        if self.spectrum is not None:
            shortness = SHORT_PERIODS * self.spectrum.corner_period / period
            displacement = _magnified(displacement, response.yield_displacement, shortness)
        moment = self.elastic_moment(column, acceleration)
        if self.p_delta:
            drift = displacement / column.height
            moment = moment + np.maximum(column.axial_load, 0) * drift * column.shear_span
        # R does not lessen shear: only the column's own yielding does.
        shear = np.minimum(acceleration * self.weight / self.columns, response.peak_force)
        return Shaking(period, acceleration, displacement, shear, moment)

    def scale_to_reach(self, displacement: Array, response: Pushover) -> Array:
        """The multiple of the earthquake that demands this displacement."""
        period, at_yield = self.period(response), response.yield_displacement
        if self.spectrum is not None:
            ductility = displacement / np.maximum(at_yield, 1e-9)
            magnifier = short_period_magnifier(period, self.spectrum.corner_period, ductility)
            displacement = np.maximum(displacement / magnifier, np.minimum(displacement, at_yield))
        return displacement / spectral_displacement(self.acceleration(period), period)

    def _faults(self) -> Faults:
        if (self.spectral_acceleration is None) == (self.spectrum is None):
            yield "spectrum", 'give either this or spectral_acceleration, such as "0.6 g"'


def spectral_displacement(acceleration: Array, period: Array) -> Array:
    """Sd in mm, from Sa in g."""
    return np.asarray(acceleration * GRAVITY * np.square(period / (2 * np.pi)))


def _magnified(elastic: Array, at_yield: Array, shortness: Array) -> Array:
    """The Δ for which Δ = Rd·Δe, with AASHTO's Rd = (1 − Δy/Δ)·T*/T + Δy/Δ ≥ 1.

    `shortness` is T*/T. The equation is a quadratic in Δ, whose larger root is taken.
    """
    half = elastic * np.maximum(shortness, 1) / 2
    root = half + np.sqrt(np.maximum(half**2 - (2 * half - elastic) * at_yield, 0))
    return np.where((elastic > at_yield) & (shortness > 1), root, elastic)
