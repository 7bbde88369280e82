"""A bridge as plain numbers, which the static method and the OpenSees model both read.

In N and mm. Every array broadcasts to (lives, years). x runs along the deck, and y across it.
"""

import math
from dataclasses import dataclass, field
from enum import IntEnum, StrEnum

from seiscorr.arrays import Array, Number

STATE_COUNT = 4  # of damage, from slight to complete


class Direction(IntEnum):
    """Of the shaking, against the deck's axis."""

    ALONG = 0
    ACROSS = 1


class Component(IntEnum):
    """What can be damaged."""

    COLUMN = 0
    UNSEATING = 1
    BEARING = 2
    SHEAR_KEY = 3
    ABUTMENT_PASSIVE = 4
    ABUTMENT_ACTIVE = 5
    ABUTMENT_TRANSVERSE = 6

    @property
    def label(self) -> str:
        """Its name in tables."""
        return self.name.lower().replace("_", " ")


class Law(IntEnum):
    """The shape of a spring's curve, beyond its gap."""

    BILINEAR = 0  # to its strength, and then at `hardening`
    HYPERBOLIC = 1  # towards its strength; `stiffness` is the secant at half of that
    FUSE = 2  # a parabola to its strength, where the secant is `stiffness`; nothing at `gone`
    IMPACT = 3  # linear, but it loses energy in each blow


class Acts(StrEnum):
    """When a spring takes load. A joint closes as a span's end moves onto its support."""

    BOTH_WAYS = "both ways"
    CLOSING = "closing"
    OPENING = "opening"


@dataclass(frozen=True, slots=True)
class Spring:
    """All the parts of one kind in one line across the bridge."""

    stiffness: Number
    strength: Number = math.inf
    law: Law = Law.BILINEAR
    acts: Acts = Acts.BOTH_WAYS
    gap: Number = 0.0
    hardening: Number = 0.0  # a stiffness
    gone: Number = math.inf  # beyond the gap


Springs = tuple[tuple[Spring, ...], tuple[Spring, ...]]  # by Direction
# For each component, the movement that brings each damage state: (states, lives, years).
Limits = dict[Component, Array]


@dataclass(frozen=True, slots=True)
class Seat:
    """Where the deck rests on a support."""

    span: int  # the index of the span that rests here; the earlier, if the deck passes over
    closes: int  # +1 if the joint closes as the deck moves along x, −1 if against, 0 with no joint
    springs: Springs
    limits: Limits
    isolated: bool = False


@dataclass(frozen=True, slots=True)
class Bending:
    """One column, swaying one way in one direction."""

    stiffness: Array
    strength: Array  # at yield
    limits: Array  # its displacement at each damage state


@dataclass(frozen=True, slots=True)
class Bent:
    """Like columns under a rigid cap."""

    height: Array
    columns: int
    weight: Array  # of the cap, and of the upper half of the columns
    torsion: Array  # one column's GJ
    fixed: tuple[bool, bool]  # by Direction: whether the columns bend in double curvature
    ways: tuple[tuple[Bending, ...], tuple[Bending, ...]]  # by Direction; two ways if they differ
    top_rocking: tuple[Number, Number]  # by Direction: the deck's hold on each column's top
    pinned: bool = False
    sway: Number = math.inf  # of each footing
    rocking: Number = math.inf


@dataclass(frozen=True, slots=True)
class Abutment:
    """A wall on piles, with soil behind it. A free one has neither."""

    piles: Spring | None = None
    backfill: Spring | None = None
    limits: Limits = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Support:
    """What stands under one line of the deck, which is tied to it if it has no seat."""

    base: Bent | Abutment
    seats: tuple[Seat, ...] = ()
    impact: Spring | None = None  # between the two spans that meet here


@dataclass(frozen=True, slots=True)
class Beam:
    """The deck, which stays elastic."""

    spans: tuple[float, ...]
    continuous: bool
    skew: float  # in radians
    width: float
    centroid: float  # above the tops of the columns and bearings
    weight: Array  # per length
    modulus: Array
    area: Array
    vertical_inertia: Array
    lateral_inertia: Array
    torsion: Array  # GJ


@dataclass(frozen=True, slots=True)
class Bridge:
    """The bridge of each life in each year."""

    shape: tuple[int, int]
    deck: Beam
    supports: tuple[Support, ...]
    isolated_period: Number = 0.0  # of the softest isolators, after they yield


def support_name(support: int, supports: int) -> str:
    """Abutment 1, bents from 1, and abutment 2."""
    if support in (0, supports - 1):
        return f"abutment {2 if support else 1}"
    return f"bent {support}"
