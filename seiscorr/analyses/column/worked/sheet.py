"""A sheet of working: each quantity of one sample, with the form of the equation that gave it.

Every value is the model's own. `report/words/equations` has the equations, and a test holds
each value to its equation.
"""

from dataclasses import dataclass, field

import numpy as np
from pandas import DataFrame

from seiscorr.arrays import Number

GIVEN = "given"  # an input, a sampled value or a constant
SOLVED = "solved"  # by a solver, or by more steps than one line can hold
OWN = "own"  # by a function of the user's
EQUATION = "equation"  # by the quantity's only equation

_FROM_INTERNAL = {"kN": 1e-3, "kN·m": 1e-6, "kN·m²": 1e-9, "1/m": 1e3}


def one(value: Number) -> float:
    """The number in an array of one sample in one year."""
    return float(np.asarray(value).item())


def same(first: Number, second: Number) -> bool:
    """Whether two values are one, as when a branch of a minimum is the one that governs."""
    return bool(np.allclose(first, second, rtol=1e-6, atol=0))


@dataclass(frozen=True, slots=True)
class Working:
    """Lines in the order of the calculation. Values come in the physics' own units."""

    year: int
    lines: dict[str, tuple[str, float, str]] = field(default_factory=dict)

    def given(self, unit: str, **values: Number) -> None:
        """Some values that need no equation."""
        for name, value in values.items():
            self.found(name, unit, value, GIVEN)

    def found(self, name: str, unit: str, value: Number, form: str = EQUATION) -> None:
        """A value and the form of its equation. What is infinite never happens, and has no line."""
        if np.isfinite(number := one(value)):
            self.lines[name] = form, number * _FROM_INTERNAL.get(unit, 1.0), unit

    def found_if(self, holds: object, name: str, unit: str, value: Number) -> None:
        """A value whose equation applies only where a condition holds."""
        self.found(name, unit, value, EQUATION if holds else SOLVED)

    def table(self) -> DataFrame:
        """The lines as rows."""
        rows = [(self.year, name, *line) for name, line in self.lines.items()]
        return DataFrame(rows, columns=["year", "quantity", "form", "value", "unit"])
