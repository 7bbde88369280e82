"""The published rates that change with time (Guo 2011, Table 1 and eq 2)."""

import math
from typing import Annotated, Literal

import numpy as np

from seiscorr import units
from seiscorr.arrays import Array, Number
from seiscorr.corrosion.rates.base import (
    DAY,
    Concentration,
    CurrentDensity,
    RateModel,
    Resistivity,
    WaterCement,
    concrete_factor,
)
from seiscorr.corrosion.warming import Arrhenius
from seiscorr.findings.corrosion import RatePastItsTests, RateStops
from seiscorr.model import key
from seiscorr.notes import note_where
from seiscorr.probability.inputs import Factor, Temperature, Uncertain

_MONTH = 1 / 12


class DuraCrete(RateModel):
    """A rate inverse to a resistivity that grows as a power of time."""

    model: Literal["duracrete-2000"] = key("The rate model.", "duracrete-2000")
    resistivity: Resistivity = key("ρ0, from the compliance test.", usual=(10, 10000))
    test_age: Annotated[Array, Uncertain(units.YEARS, above=0)] = key(
        "t0, the age at that test.", "28 days"
    )
    ageing_exponent: Annotated[Array, Uncertain(units.RATIO, at_least=0, below=1)] = key(
        "n, by which resistivity grows.", 0.23
    )
    exposure_factor: Factor = key("f_e, on resistivity, for the exposure.", 1)
    test_factor: Factor = key("f_t, on resistivity, for the test method.", 1)
    chloride_factor: Factor = key("F_Cl, on the rate, for the chloride content.", 1)
    galvanic_factor: Factor = key("F_Galv, on the rate, for galvanic effects.", 1)
    oxide_factor: Factor = key("F_Oxide, on the rate, for the build-up of rust.", 1)
    oxygen_factor: Factor = key("F_O2, on the rate, for the supply of oxygen.", 1)

    def _scale(self, cover: Number) -> Number:
        ohm_cm = 100 * self.resistivity * self.exposure_factor * self.test_factor
        factors = self.chloride_factor * self.galvanic_factor * self.oxide_factor
        return 1e4 / ohm_cm * factors * self.oxygen_factor * self.test_age**self.ageing_exponent

    def _history(self, years: Array) -> Array:
        return _power_law(years, self.ageing_exponent)

    def _integral(self, years: Array) -> Array:
        return _power_law_integral(years, self.ageing_exponent)


class VuStewart(RateModel):
    """A rate that falls as t^−0.29, for 20 °C and 75 % relative humidity."""

    model: Literal["vu-stewart-2000"] = key("The rate model.", "vu-stewart-2000")
    water_cement_ratio: WaterCement = key("Water over cement, by mass.", 0.45, usual=(0.25, 0.75))

    def _scale(self, cover: Number) -> Number:
        return 0.85 * 37.8 * concrete_factor(self.water_cement_ratio, cover)

    def _history(self, years: Array) -> Array:
        return _power_law(years, 0.29)

    def _integral(self, years: Array) -> Array:
        return _power_law_integral(years, 0.29)


_DECAY = 1.1e-3 / DAY


class YalcynErgun(RateModel):
    """A rate that dies away exponentially."""

    model: Literal["yalcyn-ergun-1996"] = key("The rate model.", "yalcyn-ergun-1996")
    initial_current_density: CurrentDensity = key(
        "The rate at initiation.", "0.53 µA/cm2", usual=(0, 20)
    )

    def note_range(self, years: Array) -> None:
        """Record the lives in which the model has all but stopped corrosion."""
        note_where(years > 10, RateStops())

    def _scale(self, cover: Number) -> Number:
        return self.initial_current_density

    def _history(self, years: Array) -> Array:
        return np.exp(-_DECAY * years)

    def _integral(self, years: Array) -> Array:
        return -np.expm1(-_DECAY * years) / _DECAY


_SLOPE = 0.3683
_ONSET = math.exp(-1.1305 / _SLOPE)  # when 0.3683·ln t + 1.1305 passes 0


class Li2004(RateModel):
    """0.3683·ln t + 1.1305 µA/cm², from tests on loaded beams; 0 while that is negative."""

    model: Literal["li-2004"] = key("The rate model.", "li-2004")

    def _scale(self, cover: Number) -> Number:
        return _SLOPE

    def _history(self, years: Array) -> Array:
        return np.log(np.maximum(years / _ONSET, 1.0))

    def _integral(self, years: Array) -> Array:
        return np.maximum(years * self._history(years) - np.maximum(years - _ONSET, 0.0), 0.0)


# ∫exp(z)dt = t·Σ zⁿ/(n!(1 − 0.215n)) for z = 2.32·t^−0.215. As z < 4, 28 terms give 1e-13.
_SERIES = [1 / (math.factorial(n) * (1 - 0.215 * n)) for n in reversed(range(28))]
_LIU_SENSITIVITY = 3034.0  # K


class LiuWeyers(RateModel):
    """A regression on five years of outdoor slabs, held at its one-month value until then."""

    model: Literal["liu-weyers-1998"] = key("The rate model.", "liu-weyers-1998")
    chloride: Concentration = key("Chloride at the steel.", "1.45 kg/m3", usual=(0, 15))
    temperature: Temperature = key(
        "The annual mean temperature at the steel.", "285.1 K", usual=(240, 320)
    )
    resistance: Annotated[Array, Uncertain(units.RESISTANCE, at_least=0)] = key(
        "The ohmic resistance of the cover.", usual=(100, 50000)
    )

    def note_range(self, years: Array) -> None:
        """Record the lives that corrode for longer than the tests ran."""
        note_where(years > 5, RatePastItsTests())

    def arrhenius(self) -> Arrhenius:
        """The regression's own term."""
        return Arrhenius(_LIU_SENSITIVITY, self.temperature)

    def _scale(self, cover: Number) -> Number:
        exponent = 8.37 - _LIU_SENSITIVITY / self.temperature - 0.000105 * self.resistance
        return 0.9259 * (1.69 * self.chloride) ** 0.618 * np.exp(exponent)

    def _history(self, years: Array) -> Array:
        return np.exp(2.32 * np.maximum(years, _MONTH) ** -0.215)

    def _integral(self, years: Array) -> Array:
        month = np.full(1, _MONTH)
        later = _antiderivative(np.maximum(years, _MONTH)) - _antiderivative(month)
        return self._history(month) * np.minimum(years, _MONTH) + later


def _antiderivative(years: Array) -> Array:
    z, total = 2.32 * years**-0.215, np.zeros_like(years)
    for coefficient in _SERIES:
        total *= z
        total += coefficient
    return years * total


def _power_law(years: Array, exponent: Number) -> Array:
    """Infinite at 0, so the first day reports the value at its end."""
    return np.maximum(years, DAY) ** -exponent


def _power_law_integral(years: Array, exponent: Number) -> Array:
    return years ** (1 - exponent) / (1 - exponent)
