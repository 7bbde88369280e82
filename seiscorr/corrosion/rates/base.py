"""What every rate model provides."""

from abc import abstractmethod
from collections.abc import Callable
from functools import partial
from typing import Annotated, Literal

import numpy as np

from seiscorr import units
from seiscorr.arrays import Array, Number
from seiscorr.corrosion.warming import Arrhenius
from seiscorr.model import Model, key
from seiscorr.probability.inputs import Uncertain

GUO_SENSITIVITY = 2283.0  # K
DAY = 1 / 365.25  # years

CurrentDensity = Annotated[Array, Uncertain(units.CURRENT_DENSITY, at_least=0)]
Concentration = Annotated[Array, Uncertain(units.CONCENTRATION, at_least=0)]
Resistivity = Annotated[Array, Uncertain(units.RESISTIVITY, above=0)]
WaterCement = Annotated[Array, Uncertain(units.RATIO, above=0, below=1)]


class RateModel(Model):
    """A current density i(t) = factor·scale·history(t), with t in years since initiation."""

    model: str
    factor: Annotated[Array, Uncertain(units.RATIO, at_least=0)] = key(
        "Multiplies the rate: for coated or corrosion-resistant bars, or for model error.",
        1,
        usual=(0, 10),
    )

    def current(self, years: Array, cover: Number) -> Array:
        """The current density in µA/cm², never negative. The cover is in mm."""
        return self.factor * self._scale(cover) * self._history(years)

    def charge(self, years: Array, cover: Number) -> Array:
        """The integral of the current density from initiation, in µA·year/cm²."""
        return self.factor * self._scale(cover) * self._integral(years)

    def charge_curve(self, cover: Number, longest: float) -> Callable[[Array], Array]:
        """`charge` under one cover, for a caller that will ask often, up to `longest` years."""
        return partial(self.charge, cover=cover)

    def note_range(self, years: Array) -> None:
        """Record a caveat if so many years of corrosion, (lives, 1), strain the model."""

    def arrhenius(self) -> Arrhenius:
        """How warming speeds it. A model without a temperature borrows Guo's eq 8 and mean."""
        return Arrhenius(GUO_SENSITIVITY, 285.1)

    @abstractmethod
    def _scale(self, cover: Number) -> Number: ...

    def _history(self, years: Array) -> Array:
        return np.ones_like(years, dtype=float)

    def _integral(self, years: Array) -> Array:
        return years


class Constant(RateModel):
    """A current density that does not change."""

    model: Literal["constant"] = key("The rate model.", "constant")
    current_density: CurrentDensity = key("The corrosion current density.", usual=(0, 20))

    def _scale(self, cover: Number) -> Number:
        return self.current_density


def concrete_factor(water_cement_ratio: Number, cover: Number) -> Number:
    """Vu and Stewart's (1 − w/c)^−1.64 / cover, with the cover in mm (Guo 2011, eq 7)."""
    factor: Number = (1 - water_cement_ratio) ** -1.64 / cover
    return factor
