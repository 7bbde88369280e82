"""The kinds of key that only a bridge has."""

from typing import Annotated

from seiscorr import units
from seiscorr.arrays import Array
from seiscorr.probability.inputs import Uncertain

AGEING_SPAN = 50.0  # years, over which a part's change is stated

Stiffness = Annotated[Array, Uncertain(units.Kind("stiffness", "N/mm", "7 kN/mm"), above=0)]
Rocking = Annotated[
    Array, Uncertain(units.Kind("moment per radian", "N mm", "4000 MN m/rad"), above=0)
]
# In m⁴, since a wide deck's in mm⁴ would pass the largest number that a key may have.
Inertia = Annotated[Array, Uncertain(units.Kind("second moment of area", "m4", "3 m4"), above=0)]
Area = Annotated[Array, Uncertain(units.AREA, above=0)]
Strength = Annotated[Array, Uncertain(units.FORCE, at_least=0)]
Growth = Annotated[Array, Uncertain(units.RATIO, at_least=0, at_most=10)]
