"""From sections to a column: flexibilities add up, and the first mechanism to fail governs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Literal

import numpy as np

from seiscorr.arrays import Array, Flags, Indices, Number, least_of
from seiscorr.errors import InputError, not_one_of
from seiscorr.fiber.aged import AgedSections, refuse_polygon
from seiscorr.fiber.capacity import Capacity
from seiscorr.findings.member import BeyondColumnTests, SquatColumn
from seiscorr.member import spalling
from seiscorr.member.constants import FITTED, TINY, Constants
from seiscorr.member.flexibility import flexibility
from seiscorr.member.hinge import Hinge
from seiscorr.member.loaded import Loaded, loaded_at
from seiscorr.member.mechanisms import DISPLACEMENTS, IN_A_HINGE, IN_SHEAR, Mechanism, bar_buckling
from seiscorr.member.model_error import ModelError
from seiscorr.member.response import Limits, Mode, Pushover
from seiscorr.member.shear import ShearModel
from seiscorr.member.station import Setting, Station, station_at
from seiscorr.notes import note_where

Fixity = Literal["cantilever", "fixed"]

HINGES = {"cantilever": 1, "fixed": 2}
_NO_LAP = 1e12  # mm: a lap so long that it never slips
_LEAST_HARDENING = 0.1  # a station this much stronger than the weakest takes no part in turning


@dataclass(frozen=True, slots=True)
class Band:
    """The heights above the base between which a column has its `sections`, and what it has
    elsewhere: the sections there, and their capacity."""

    start: Number
    end: Number
    sections: AgedSections
    capacity: Capacity


def pushover(
    sections: AgedSections,
    capacity: Capacity,
    height: Number,
    axial: Number,
    fixity: Fixity = "cantilever",
    jacket_shear: Number = 0.0,
    jacket_gap: Number = np.inf,
    *,
    shear_model: ShearModel = "median",
    lap_splice: Number | None = None,
    band: Band | None = None,
    error: ModelError | None = None,
    bare_capacity: Number | None = None,
    constants: Constants = FITTED,
    _own: Callable[[Loaded], Array] | None = None,
) -> Pushover:
    """The median response of columns of this clear height, from `solve(sections, axial)`.

    A column fixed at both ends is two cantilevers of half its height, each as weak as the weaker.
    `jacket_shear` and `jacket_gap` are a Retrofit's `shear` and `gap`, and `lap_splice` is the
    length of a lap at the base. `bare_capacity` is the displacement capacity of the same column
    without its jackets: with it, no mechanism is let fail sooner.
    """
    refuse_polygon(
        sections, "a pushover, whose mechanisms were compared with no test of a polygon,"
    )
    if fixity not in HINGES:
        raise InputError(f"the fixity {not_one_of(fixity, HINGES)}")
    for name, length in (("column's height", height), ("lap splice's length", lap_splice)):
        if length is not None and not np.all(np.isfinite(length) & np.greater(length, 0)):
            raise InputError(f"the {name} must be a finite number above 0")
    height, axial = np.asarray(height, dtype=float), np.atleast_2d(np.asarray(axial, dtype=float))
    setting = Setting(
        height, HINGES[fixity], axial, jacket_shear, jacket_gap, shear_model, constants
    )
    _remark(setting, sections)
    if band is None:
        stations = [station_at(setting, sections, capacity, lap=lap_splice)]
        per_force = flexibility(setting, stations[0])
    else:
        stations, share = _banded(setting, sections, capacity, band, lap_splice)
        inside, outside = (flexibility(setting, station) for station in stations)
        per_force = share * inside + (1 - share) * outside
    return _pushed(setting, stations, per_force, error or ModelError(), bare_capacity, _own)


def _remark(setting: Setting, sections: AgedSections) -> None:
    """Note what lies outside the tests that the mechanisms were compared with."""
    note_where(np.atleast_2d(setting.span < sections.depth), SquatColumn())
    crushing_load = sections.concrete_strength * sections.gross_area
    for what, where in (
        ("axial ratio", setting.axial > 0.5 * crushing_load),
        ("tension", setting.axial < 0),
        ("concrete", sections.concrete_strength > 70),
        ("hollow", sections.limits.void_edge > 0),
    ):
        note_where(where, BeyondColumnTests(what))


def _banded(
    setting: Setting, sections: AgedSections, capacity: Capacity, band: Band, lap: Number | None
) -> tuple[list[Station], Array]:
    """The most loaded stations inside a band and outside it, and its share of the flexibility."""
    height, span = setting.height, setting.span
    if not np.all(np.greater_equal(band.start, 0) & np.greater(band.end, band.start)):
        raise InputError("a band must start at 0 or above, and end above its start")
    start, end = np.minimum(band.start, height), np.minimum(band.end, height)
    inside, outside = start, np.where(start > 0, 0.0, end)
    if setting.hinges == 2:
        inside, outside = np.minimum(start, height - end), np.where(end < height, 0.0, outside)
    laps: list[Number | None] = [None, None]
    if lap is not None:
        laps = [np.where(start < lap, lap, _NO_LAP), np.where(start > 0, lap, _NO_LAP)]
        inside = np.where(start < lap, 0.0, inside)  # A lap slips as a whole, from the base.
    # Flexibility gathers as the square of the moment.
    share = ((1 - start / span) ** 3 - (1 - end / span) ** 3) / setting.hinges
    return [
        station_at(setting, sections, capacity, inside, laps[0]),
        station_at(setting, band.sections, band.capacity, outside, laps[1]),
    ], share


def _pushed(
    setting: Setting,
    stations: Sequence[Station],
    per_force: Array,
    error: ModelError,
    bare_capacity: Number | None,
    own: Callable[[Loaded], Array] | None,
) -> Pushover:
    yield_force = least_of(station.yield_force for station in stations)
    peak_force = least_of(station.peak_force for station in stations)
    shear_force = least_of(station.built_peak_force for station in stations)
    at_yield = yield_force * per_force
    loaded = [loaded_at(setting, each, yield_force, at_yield, shear_force) for each in stations]

    def in_a_hinge(displacement: Callable[[Loaded], Array]) -> Array:
        if len(loaded) == 1:
            return displacement(loaded[0])
        return least_of(at.past_yield(displacement(at), _turning(at, peak_force)) for at in loaded)

    failure = {
        mechanism: error.on(mechanism)
        * (in_a_hinge(limit) if mechanism in IN_A_HINGE else least_of(map(limit, loaded)))
        for mechanism, limit in DISPLACEMENTS.items()
    }
    if own:
        failure[Mechanism.OWN] = least_of(map(own, loaded))
    if bare_capacity is not None:
        failure = {each: np.maximum(v, bare_capacity) for each, v in failure.items()}
    flexural = least_of(limit for each, limit in failure.items() if each not in IN_SHEAR)
    displacement = least_of([flexural, *(failure[each] for each in IN_SHEAR)])
    governing = _governing(failure, displacement)
    brittle = least_of(at.strength_ratio for at in loaded) < 1
    mode = np.where(displacement < flexural, np.where(brittle, Mode.SHEAR, Mode.FLEXURE_SHEAR), 0)
    shear = stations[0].shear.scaled(error.shear_strength)
    if (crushed := yield_force == 0).any():  # by the axial force alone
        governing, shear = (
            np.where(crushed, Mechanism.AXIAL_LOSS, governing),
            shear.scaled(~crushed),
        )

    inside = stations[0].yield_force <= stations[-1].yield_force
    hinge, lever = _hinge_of(loaded, inside)
    per_force, at_yield = per_force / error.stiffness, at_yield / error.stiffness
    per_yield = 1 / np.maximum(at_yield, TINY)
    return Pushover(
        yield_force=yield_force,
        yield_displacement=at_yield,
        stiffness=yield_force * per_yield,
        peak_force=peak_force * error.moment,
        flexural_displacement=flexural,
        displacement_capacity=displacement,
        ductility=displacement * per_yield,
        mode=mode,
        shear=shear,
        hinge_length=np.broadcast_to(hinge.length, displacement.shape),
        shear_span=setting.span,
        geometric_stiffness=setting.axial / setting.height,
        _error=error,
        _hinge=replace(hinge, elastic=hinge.elastic / error.stiffness),
        _limits=Limits(
            first_yield=least_of(station.first_yield_force for station in stations) * per_force,
            spalling=error.spalling * in_a_hinge(spalling.displacement),
            buckling=error.bar_buckling * in_a_hinge(bar_buckling.onset),
            failure=failure,
            governing=governing,
            hinge_offset=setting.span - lever,
            hinge_in_band=inside,
            stations=loaded,
        ),
    )


def _turning(at: Loaded, peak_force: Array) -> Array:
    """The column's plastic displacement, over that of a hinge at its end which turns as this does.

    The weakest station takes all the rotation. Another takes less, and none if the weakest cannot
    harden enough to yield it; so a hinge moves to a corroding band by degrees.
    """
    hardening = np.maximum(peak_force - at.yield_force, _LEAST_HARDENING * at.yield_force + TINY)
    share = np.maximum(1 - (at.station.yield_force - at.yield_force) / hardening, 1e-6)
    return at.station.lever / at.setting.span / share


def _governing(failure: Mapping[Mechanism, Array], least: Array) -> Indices:
    governing = np.zeros(least.shape, dtype=np.int64)
    for mechanism in sorted(failure, reverse=True):  # In a tie, the first is named.
        np.copyto(governing, mechanism, where=failure[mechanism] == least)
    return governing


def _hinge_of(loaded: Sequence[Loaded], inside: Flags) -> tuple[Hinge, Array]:
    """The hinge and the lever of the first station where `inside`, and of the other elsewhere."""
    hinges = [at.gap_hinge or at.hinge for at in loaded]
    levers = [at.station.lever for at in loaded]
    if len(loaded) == 1:
        return hinges[0], levers[0]
    parts = ([getattr(hinge, each.name) for hinge in hinges] for each in fields(Hinge))
    hinge, lever = Hinge(*(np.where(inside, *part) for part in parts)), np.where(inside, *levers)
    return replace(hinge, plastic=hinge.plastic * lever / loaded[0].setting.span), lever
