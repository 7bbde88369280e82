"""The seasonal rate model of Guo (2011), eq 13."""

import math
from functools import cache
from typing import Annotated, Literal

import numpy as np
from scipy.special import sici

from seiscorr import units
from seiscorr.arrays import Array, Number
from seiscorr.corrosion.rates.base import (
    GUO_SENSITIVITY,
    Concentration,
    RateModel,
    WaterCement,
    concrete_factor,
)
from seiscorr.corrosion.warming import Arrhenius
from seiscorr.findings.corrosion import TemperatureRangeHeld, TemperaturesSwapped
from seiscorr.model import Faults, key
from seiscorr.notes import note_where
from seiscorr.probability.inputs import Temperature, Uncertain, typical

_SEASONS = {"spring": 0.07, "summer": 0.7, "fall": 0.43, "winter": 0.25}
_LEVELS = {"low": 0.1, "moderate": 0.5, "high": 1.0}
_STEADY, _KELVIN_PER_SWING = 7.6, 8.6
# sin(x)/x has its least value, -0.217234, at x = 4.4934. A wider range makes the rate negative.
_WIDEST_RANGE = _STEADY * _KELVIN_PER_SWING / (2 * math.pi * 0.217234)
_STEPS_PER_YEAR, _TABLE_YEARS = 64, 256
_CLIMATES = (240, 320)


class Guo(RateModel):
    """A rate that peaks early, then settles with the seasons. Defaults: Guo's Table 2 means."""

    model: Literal["guo-2011"] = key("The rate model.", "guo-2011")
    level: Literal["low", "moderate", "high"] | None = key(
        "Scales the rate so that, at the defaults and 51 mm of cover, it settles at 0.1 (low), "
        "0.5 (moderate) or 1 µA/cm² (high). Without a level it settles at 0.408.",
        None,
    )
    season: Literal["spring", "summer", "fall", "winter"] = key(
        "The season in which corrosion starts.", "spring"
    )
    water_cement_ratio: WaterCement = key("Water over cement, by mass.", 0.45, usual=(0.25, 0.75))
    chloride: Concentration = key("Chloride at the steel.", "1.45 kg/m3", usual=(0, 15))
    chloride_threshold: Annotated[Array, Uncertain(units.CONCENTRATION, above=0)] = key(
        "The chloride content that starts corrosion.", "1.45 kg/m3", usual=(0.2, 10)
    )
    # No upper limit on samples: Table 2's normal distribution passes 1, where eq 5 still holds.
    moisture_content: Annotated[Array, Uncertain(units.RATIO, at_least=0)] = key(
        "The share of the pores that water fills. The rate all but stops below 0.45.",
        0.75,
        usual=(0.45, 1),
    )
    mean_temperature: Temperature = key("The annual mean temperature.", "285.1 K", usual=_CLIMATES)
    high_temperature: Temperature = key("The average high temperature.", "289.9 K", usual=_CLIMATES)
    low_temperature: Temperature = key("The average low temperature.", "280.3 K", usual=_CLIMATES)

    def _faults(self) -> Faults:
        if (moisture := typical(self.moisture_content)) > 1:
            yield "moisture_content", f'must be at most 1; for a percentage write "{moisture:g} %"'
        if typical(self.low_temperature) > typical(self.high_temperature):
            yield "low_temperature", "is above high_temperature; give both, the lower one here"

    def note_range(self, years: Array) -> None:
        """Record the lives whose range of temperature had to be clipped."""
        spread = self.high_temperature - self.low_temperature
        note_where(spread < 0, TemperaturesSwapped())
        note_where(spread > _WIDEST_RANGE, TemperatureRangeHeld(_WIDEST_RANGE))

    def arrhenius(self) -> Arrhenius:
        """Eq 8. The range of temperature stays as it is."""
        return Arrhenius(GUO_SENSITIVITY, self.mean_temperature)

    def _scale(self, cover: Number) -> Number:
        chloride = (self.chloride + self.chloride_threshold) / (2 * self.chloride_threshold)
        moisture: Array = np.exp(-6000 * np.square(self.moisture_content - 0.75) ** 3)
        rate = _base_rate(self.water_cement_ratio, cover, self.mean_temperature)
        if self.level:
            rate = rate * _LEVELS[self.level] / (_STEADY * _base_rate(0.45, 51.0, 285.1))
        return rate * chloride * moisture

    def _history(self, years: Array) -> Array:
        return _STEADY + self._swing() * _wave(years, _SEASONS[self.season])

    def _integral(self, years: Array) -> Array:
        return _STEADY * years + self._swing() * _wave_integral(years, _SEASONS[self.season])

    def _swing(self) -> Array:
        spread = np.clip(self.high_temperature - self.low_temperature, 0, _WIDEST_RANGE)
        return spread / _KELVIN_PER_SWING


def _base_rate(water_cement_ratio: Number, cover: Number, temperature: Number) -> Number:
    """Eqs 7 and 8."""
    warmth: Number = np.exp(GUO_SENSITIVITY * (1 / 284.15 - 1 / temperature))
    return concrete_factor(water_cement_ratio, cover) * warmth


def _wave(years: Array, shift: float) -> Array:
    """sin(2π(t − shift)) / (t − shift), from eq 11."""
    return 2 * math.pi * np.sinc(2 * (years - shift))


def _exact_wave_integral(years: Array, shift: float) -> Array:
    integral: Array = sici(2 * math.pi * (years - shift))[0] + sici(2 * math.pi * shift)[0]
    return integral


def _wave_integral(years: Array, shift: float) -> Array:
    """The integral of the wave from a table of cubics, as the sine integral is slow.

    A cubic Hermite piece errs by at most h⁴·max|Si⁗|/384: under 5e-8 for h = 2π/64.
    """
    position = np.minimum(years, _TABLE_YEARS) * float(_STEPS_PER_YEAR)
    piece = position.astype(np.intp)
    position -= piece
    highest, *others = _cubics(shift)
    integral = highest.take(piece)
    for coefficients in others:
        integral *= position
        integral += coefficients.take(piece)
    if (beyond := years > _TABLE_YEARS).any():
        integral[beyond] = _exact_wave_integral(years[beyond], shift)
    return integral


@cache
def _cubics(shift: float) -> tuple[Array, ...]:
    years = np.arange(_TABLE_YEARS * _STEPS_PER_YEAR + 2) / _STEPS_PER_YEAR
    value, slope = _exact_wave_integral(years, shift), _wave(years, shift) / _STEPS_PER_YEAR
    rise, start, end = np.diff(value), slope[:-1], slope[1:]
    return start + end - 2 * rise, 3 * rise - 2 * start - end, start, value[:-1]
