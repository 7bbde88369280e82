"""What bridges of each era are taken to have, and the movements that damage their parts.

The limits are Mangalathu's (2017) for Californian box girders, second-hand, as the SimCenter
damage and loss library lists them.
"""

from typing import Annotated, Literal

import numpy as np

from seiscorr import units
from seiscorr.arrays import Array, Number
from seiscorr.bridge.structure import Component
from seiscorr.model import Faults, Model, key
from seiscorr.probability.inputs import Fixed
from seiscorr.units import INCH

Era = Literal["before-1971", "1971-1990", "after-1990"]
OLD_LAP = 20  # bar diameters, in columns from before 1971
# The opening of a joint at each damage state, in inches. The last is the seat's length.
_OPENINGS: dict[Era, tuple[float, ...]] = {
    "before-1971": (0.5, 1, 2, 3),
    "1971-1990": (1, 4.5, 10, 15),
    "after-1990": (1.5, 4.5, 14, 21),
}
_Pair = tuple[
    Annotated[float, Fixed(units.LENGTH, above=0)], Annotated[float, Fixed(units.LENGTH, above=0)]
]


def era_of(built: int) -> Era:
    """The era of design that a year of construction lies in."""
    return "before-1971" if built < 1971 else "1971-1990" if built <= 1990 else "after-1990"


def usual_seat(era: Era) -> float:
    """The opening, in mm, at which the deck of an era leaves its seat."""
    return INCH * _OPENINGS[era][-1]


def opening_limits(seat: Number) -> Array:
    """The four limits of a seat of this length: between the eras', and in proportion beyond."""
    rows = INCH * np.array([*_OPENINGS.values()])
    length = np.atleast_2d(seat)
    within = np.clip(length, rows[0, -1], rows[-1, -1])
    return np.asarray([length / within * np.interp(within, rows[:, -1], each) for each in rows.T])


class ComponentLimits(Model):
    """The movements at which the lesser parts have slight and moderate damage."""

    bearing: _Pair = key("Of the deck on its bearings.", ("1 in", "4 in"))
    shear_key: _Pair = key("Of the deck into a key, beyond its gap.", ("1 in", "5 in"))
    abutment_passive: _Pair = key("Of the backwall into the soil.", ("3 in", "10 in"))
    abutment_active: _Pair = key("Of an abutment towards its span.", ("1.5 in", "4 in"))
    abutment_transverse: _Pair = key("Of an abutment across the bridge.", ("1 in", "4 in"))
    dispersion: Annotated[float, Fixed(units.RATIO, at_least=0, at_most=1.5)] = key(
        "The scatter of these, and of a seat whose length is assumed. Parts of one kind move "
        "together in a sample.",
        0.35,
    )

    def factor(self, component: Component, normal: Array) -> Array:
        """Each life's limits over the medians, from its standard normal value by Component."""
        return np.exp(self.dispersion * normal[:, [component]])

    def of(self, component: Component, normal: Array) -> Array:
        """The four limits of a lesser part, which never reaches the last two."""
        medians = np.array([*getattr(self, component.name.lower()), np.inf, np.inf])
        return np.asarray(medians[:, None, None] * self.factor(component, normal))

    def _faults(self) -> Faults:
        for name in type(self).model_fields.keys() - {"dispersion"}:
            if getattr(self, name)[0] > getattr(self, name)[1]:
                yield name, "must rise from slight to moderate"
