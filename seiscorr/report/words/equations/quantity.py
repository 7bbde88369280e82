"""A quantity that is worked out, and the sources and terms that several steps share."""

from collections.abc import Mapping
from dataclasses import dataclass

PRIESTLEY = "Priestley, Seible and Calvi (1996)†"
UCSD, ASCE = "Kowalsky and Priestley (2000)†", "ASCE 41-17†"
ZONE = ("", "The lesser of the sections within the corroding zone and outside it")
TIE_FORCE = "{legs} × {tie_area} × {corroded_tie_yield} / {tie_spacing}"


@dataclass(frozen=True, slots=True)
class Quantity:
    """`forms` has an equation, which may be empty, and a source, for each way of finding it."""

    step: str
    name: str
    symbol: str
    forms: Mapping[str, tuple[str, str]]


def by(equation: str, source: str, otherwise: str = "") -> dict[str, tuple[str, str]]:
    """By this equation; or, where it does not hold, as the model found it."""
    return {"equation": (equation, source), "solved": ("", otherwise or source)}


def solved(source: str) -> dict[str, tuple[str, str]]:
    """As the model found it, with no equation."""
    return {"solved": ("", source)}
