"""The published rates that do not change with time (Guo 2011, Table 1)."""

from typing import Annotated, Literal

import numpy as np

from seiscorr import units
from seiscorr.arrays import Array, Number
from seiscorr.corrosion.rates.base import Concentration, RateModel, Resistivity, WaterCement
from seiscorr.findings.corrosion import MixOutsideTests
from seiscorr.model import key
from seiscorr.notes import note_where
from seiscorr.probability.inputs import Fraction, Uncertain


class StewartRosowsky(RateModel):
    """1.5 µA/cm², whatever the concrete."""

    model: Literal["stewart-rosowsky-1998"] = key("The rate model.", "stewart-rosowsky-1998")

    def _scale(self, cover: Number) -> Number:
        return 1.5


class Alonso(RateModel):
    """A rate inverse to resistivity, from tests on carbonated mortar."""

    model: Literal["alonso-1988"] = key("The rate model.", "alonso-1988")
    resistivity: Resistivity = key("The concrete's resistivity.", usual=(10, 10000))

    def _scale(self, cover: Number) -> Number:
        return 100 / self.resistivity  # 1000/ρ in mA/m²


class MartinezAndrade(RateModel):
    """The rate that a measured polarisation resistance implies."""

    model: Literal["martinez-andrade-2009"] = key("The rate model.", "martinez-andrade-2009")
    polarisation_resistance: Annotated[Array, Uncertain(units.POLARISATION_RESISTANCE, above=0)] = (
        key("R_p, times the area of steel.", usual=(1, 5000))
    )
    stern_geary_constant: Annotated[Array, Uncertain(units.VOLTAGE, above=0)] = key(
        "B, from the Tafel slopes; 26 mV is usual for corroding steel.", "26 mV", usual=(13, 52)
    )

    def _scale(self, cover: Number) -> Number:
        return self.stern_geary_constant / self.polarisation_resistance


class AhmadBhattacharjee(RateModel):
    """A regression on mixes with calcium chloride cast in."""

    model: Literal["ahmad-bhattacharjee-2000"] = key("The rate model.", "ahmad-bhattacharjee-2000")
    cement_content: Concentration = key("The mass of cement.", "300 kg/m3", usual=(150, 600))
    water_cement_ratio: WaterCement = key("Water over cement, by mass.", 0.65)
    calcium_chloride: Fraction = key("CaCl₂ over cement, by mass.", "2.5 %", usual=(0, 0.1))

    def note_range(self, years: Array) -> None:
        """Record the mixes that are more than two of the regression's steps from its centre."""
        a, b, c = np.abs(np.broadcast_arrays(*self._coded())) > 2 + 1e-9
        note_where(a | b | c, MixOutsideTests())

    def _scale(self, cover: Number) -> Number:
        a, b, c = self._coded()
        nanoamperes = 37.726 + 6.12 * c + 2.231 * a**2 * b + 2.722 * b**2 * c**2
        return np.maximum(nanoamperes, 0.0) / 1000

    def _coded(self) -> tuple[Array, Array, Array]:
        return (
            (self.cement_content - 300) / 50,
            (self.water_cement_ratio - 0.65) / 0.075,
            (100 * self.calcium_chloride - 2.5) / 1.25,
        )
