"""The `[abutments]` table: a wall on piles, with backfill behind it."""

import math
from typing import Literal

import numpy as np

from seiscorr.arrays import Array
from seiscorr.bridge.deck import Deck, given_or
from seiscorr.bridge.quantities import Stiffness
from seiscorr.bridge.seating import Seating
from seiscorr.bridge.structure import Acts, Law, Spring
from seiscorr.model import Faults, Model, key
from seiscorr.probability.inputs import Force, Length
from seiscorr.probability.tree import changed
from seiscorr.units import FOOT, INCH, KIP

# Our assumptions, where the piles are not counted. With them pads slide before piles yield; piles
# that gave way first would carry the seat along with the deck, and hide its unseating.
PILE_LOAD, PILE_SPACING = 250e3, 1500.0  # N of the deck's dead load, and mm of wall, for each
WALL_HEIGHTS = (2 * FOOT, 10 * FOOT)  # the range of the backfill's equations


class Backfill(Model):
    """The soil behind one wall. It only pushes back, once the gap has closed."""

    model: Literal["bilinear", "hyperbolic"] = key(
        "A line to its strength; or a curve that has this stiffness at half its strength.",
        "bilinear",
    )
    stiffness: Stiffness | None = key("Before skew; by default, Caltrans SDC 2019's.", None)
    strength: Force | None = key("Before skew; by default, Caltrans SDC 2019's.", None)


class Abutments(Seating):
    """Both ends of the bridge."""

    type: Literal["seat", "diaphragm", "free"] = key(
        "The deck rests on bearings; is cast into the wall; or only rolls, with nothing to damage.",
        "seat",
    )
    wall_height: Length | None = key(
        "That which pushes on the backfill; by default, the deck's depth.", None, usual=(300, 6000)
    )
    backfill: Backfill = key("The soil behind each wall.", {})
    piles: int | None = key(
        "Under each abutment; by default, one for each 250 kN of deck, or 1.5 m of wall if more.",
        None,
        ge=1,
        le=1000,
    )
    pile_stiffness: Stiffness = key("Of one pile, sideways.", "7 kN/mm")
    pile_strength: Force = key("Of one pile, sideways.", "119 kN")

    def pile_count(self, deck: Deck) -> Array:
        """As given; or enough for the heavier end's load, and for the wall's length."""
        load = deck.beam().weight * deck.support_lengths()[[0, -1]].max()
        along_wall = deck.width / math.cos(math.radians(deck.skew)) / PILE_SPACING
        return given_or(self.piles, np.ceil(np.maximum(load / PILE_LOAD, along_wall)))

    def pile_group(self, deck: Deck) -> Spring:
        """The same in either direction."""
        count = self.pile_count(deck)
        return Spring(count * self.pile_stiffness, count * self.pile_strength)

    def soil(self, deck: Deck) -> Spring:
        """The backfill of one wall, square to it."""
        stiffness, strength = passive(deck.width, given_or(self.wall_height, deck.overall_depth))
        reduction = math.exp(-abs(deck.skew) / 45)
        return Spring(
            reduction * given_or(self.backfill.stiffness, stiffness),
            reduction * given_or(self.backfill.strength, strength),
            Law[self.backfill.model.upper()],
            Acts.CLOSING,
            self.gap if self.type == "seat" else 0.0,
        )

    def _faults(self) -> Faults:
        if self.type != "seat":
            unused = Seating if self.type == "diaphragm" else Abutments
            for name in changed(self, Abutments(), unused.model_fields.keys() - {"type"}):
                yield name, f'has no effect with type = "{self.type}"; remove one of them'


def passive(width: float, height: Array) -> tuple[Array, Array]:
    """The backfill's stiffness and strength without skew: Caltrans SDC 2019, 6.3.1.2, second-hand.

    K = w·(5.5h + 20) kip/in and F = w·5.5h^2.5/(1 + 2.37h) kip, with w and h in ft.
    """
    w, h = width / FOOT, np.clip(height, *WALL_HEIGHTS) / FOOT
    return w * (5.5 * h + 20) * KIP / INCH, w * 5.5 * h**2.5 / (1 + 2.37 * h) * KIP
