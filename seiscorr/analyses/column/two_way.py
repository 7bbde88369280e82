"""A column shaken in two directions at once: in full in one, and by a share in the other."""

from collections.abc import Iterator
from itertools import product
from typing import TYPE_CHECKING

import numpy as np

from seiscorr.arrays import Array, least_of
from seiscorr.fiber import Status, solve
from seiscorr.findings.member import SectionUnsolved
from seiscorr.notes import note_where

if TYPE_CHECKING:
    from seiscorr.analyses.column.state import State, Sway

_LEAST = 1e-9  # of capacity over demand, which stands for no capacity


def flexure_ratio(plane: "State", across: "State", share: float) -> Array:
    """Capacity over demand in the worst corner, on the section's own contour of moments."""

    def ratios() -> Iterator[Array]:
        deep, wide = (across, plane) if plane.sections.bend_angle else (plane, across)
        for one, other in product(deep.sways, wide.sways):
            alone = np.minimum(one.margin("flexure"), other.margin("flexure")) + 1
            # The contour's shape must not credit more than each direction was given alone.
            yield alone
            y, z = _felt(one), _felt(other)
            for of_y, of_z in {(1, share), (share, 1)} if share else ():
                angle = np.degrees(np.arctan2(of_z * z, of_y * y))
                found = solve(plane.sections, plane.column.axial_load, plane.engine, angle=angle)
                note_where(found.status == Status.GAVE_UP, SectionUnsolved())
                demand = np.maximum(np.hypot(of_y * y, of_z * z), _LEAST)
                yield np.nan_to_num(found.peak_moment) / demand

    return least_of(ratios())


def elliptical_ratio(plane: Array, across: Array, share: float) -> Array:
    """Capacity over demand on the ellipse through those of the two directions."""
    one, other = (1 / np.maximum(ratio, _LEAST) for ratio in (plane, across))
    return np.asarray(1 / np.hypot(np.maximum(one, other), share * np.minimum(one, other)))


def _felt(sway: "Sway") -> Array:
    """The signed moment that uses as much of the section's peak as the demand does of the column's
    capacity, in which a lap, a corroding zone and the model's error have their part."""
    used = 1 / np.maximum(sway.margin("flexure") + 1, _LEAST)
    return sway.capacity.direction * sway.capacity.peak_moment * used
