"""Handing a batch of sections to OpenSees, which builds and solves each one afresh."""

from collections.abc import Mapping

import numpy as np

from seiscorr.arrays import Array, Flags
from seiscorr.fiber.aged import AgedSections
from seiscorr.fiber.opensees import static, workers
from seiscorr.fiber.points import Point

_PER_CALL = 250  # sections; a worker that dies repeats no more than these


def find_points(sections: AgedSections, axial: Array, wanted: Mapping[int, Flags]) -> list[Array]:
    """The rows of `Point` in each direction, for the sections that are wanted in it."""
    return [_bent(sections, axial, direction, flags) for direction, flags in wanted.items()]


def _bent(sections: AgedSections, axial: Array, direction: int, wanted: Flags) -> Array:
    points = np.zeros((len(Point), *sections.shape))
    axial = np.broadcast_to(axial, sections.shape)
    lives, years = np.nonzero(np.broadcast_to(wanted, sections.shape))
    for start in range(0, len(lives), _PER_CALL):
        life, year = lives[start : start + _PER_CALL], years[start : start + _PER_CALL]
        some = sections.take(life, year)
        points[:, life, year] = workers.call(static.points, some, axial[life, year], direction)
    return points


def find_curve(section: AgedSections, axial: float, direction: int) -> Array:
    """The curvatures, moments and axial strains of one section."""
    return workers.call(static.curve, section.fibers(merged=True), axial, direction)
