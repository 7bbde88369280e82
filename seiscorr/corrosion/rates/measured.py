"""A rate from the user's own table of measurements."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from seiscorr import units
from seiscorr.arrays import Array, Indices, Number
from seiscorr.corrosion.rates.base import RateModel
from seiscorr.corrosion.readings import non_negative, years_corroding
from seiscorr.errors import InputError
from seiscorr.files.source import Source
from seiscorr.files.tables import read_table
from seiscorr.findings.corrosion import RatePastMeasurements
from seiscorr.findings.slips import NegligibleRate
from seiscorr.model import Faults, File, Questions, key
from seiscorr.notes import note_where

_TIME = ("time", "years", "year", "t", "time since initiation")
_RATE = ("current density", "rate", "corrosion rate", "icorr", "i_corr", "i")


@dataclass(frozen=True, slots=True)
class Readings:
    """Rates joined by straight lines, from initiation on. The last line runs level for ever."""

    years: Array  # where each line starts
    currents: Array
    slopes: Array
    charges: Array

    def current(self, years: Array) -> Array:
        """The current density in µA/cm²."""
        line, since = self._line(years)
        return np.maximum(self.currents[line] + self.slopes[line] * since, 0.0)

    def charge(self, years: Array) -> Array:
        """Its integral."""
        line, since = self._line(years)
        return self.charges[line] + since * (self.currents[line] + self.slopes[line] * since / 2)

    def _line(self, years: Array) -> tuple[Indices, Array]:
        line = np.maximum(np.searchsorted(self.years, years) - 1, 0)
        return line, years - self.years[line]


@lru_cache(maxsize=8)
def read_rates(source: Source) -> Readings:
    """Read a table of time since initiation and current density. Repeated times are averaged."""
    table = read_table(source)
    times = years_corroding(table, table.column(_TIME))
    measured = non_negative(table, table.column(_RATE), units.CURRENT_DENSITY)
    years, group = np.unique(times, return_inverse=True)
    if len(years) < 2:
        raise InputError(f'{source} has one time only; for one rate use model = "constant"')
    currents = np.bincount(group, measured) / np.bincount(group)
    if years[0] > 0:
        years, currents = np.append(0.0, years), np.append(currents[0], currents)
    steps = np.diff(years)
    charges = np.append(0.0, np.cumsum(steps * (currents[:-1] + currents[1:]) / 2))
    slopes = np.append(np.diff(currents) / steps, 0.0)
    # The last reading belongs to one season, so the mean of the last year carries on instead.
    span = min(years[-1], 1.0)
    year_before = Readings(years, currents, slopes, charges).charge(years[-1:] - span)
    lasting = np.maximum(charges[-1] - year_before, 0.0) / span
    return Readings(years, np.append(currents[:-1], lasting), slopes, charges)


class Measured(RateModel):
    """Measured rates, linear between readings; after the last, the mean of the last year."""

    model: Literal["measured"] = key("The rate model.", "measured")
    file: File = key("A table of time since initiation and current density, with their units.")

    def _faults(self) -> Faults:
        try:
            read_rates(self.file)
        except InputError as error:
            yield from (("file", fault) for fault in error.faults)

    def _questions(self) -> Questions:
        if 0 < (highest := float(read_rates(self.file).currents.max())) < NegligibleRate.BELOW:
            yield (), NegligibleRate(f"the rate in {self.file.path.name}", highest)

    def note_range(self, years: Array) -> None:
        """Record the lives that corrode for longer than was measured."""
        note_where(years > read_rates(self.file).years[-1], RatePastMeasurements())

    def _scale(self, cover: Number) -> Number:
        return 1.0

    def _history(self, years: Array) -> Array:
        return read_rates(self.file).current(years)

    def _integral(self, years: Array) -> Array:
        return read_rates(self.file).charge(years)
