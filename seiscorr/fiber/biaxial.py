"""Bending in any direction: the neutral axis at which the peak moment points that way.

An engine holds the neutral axis at one angle, and gives the peak moment about it and the moment
that then acts across it. Angles are tried on a grid, which is even once the section is squeezed
to be as stiff in every direction. The answer lies on the chord between two neighbours on the grid,
which is made finer where that chord may cut a corner.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from seiscorr.arrays import Array, Flags, Indices
from seiscorr.fiber.aged import AgedSections
from seiscorr.fiber.capacity import Status
from seiscorr.fiber.points import Point, Points
from seiscorr.fiber.polygon import Polygon, second_moments
from seiscorr.fiber.turning import turned

FindPoints = Callable[[AgedSections, Array, Mapping[int, Flags]], Sequence[Points]]
EVERY = np.ones((1, 1), dtype=bool)

NODES = 144
_STEP = 2 * np.pi / NODES
_ALIGNED = 1e-3  # nodes; a moment this near the direction asked for needs no neighbour
_FINEST = 0.25  # nodes
_SAG = 0.004  # of the moment, by which a chord may lie from the tangents at its ends
_AT_ONCE = 1024  # sections, whose strips then stay in the cache
_MOMENTS = [
    Point.PEAK_MOMENT,
    Point.FIRST_YIELD_MOMENT,
    Point.ULTIMATE_MOMENT,
    Point.PLASTIC_AREA,
    Point.NOMINAL_MOMENT,
]


@dataclass(frozen=True, slots=True)
class Bender:
    """A batch of sections under their forces, on one engine. Its sections are numbered flat."""

    sections: AgedSections
    axial: Array
    find_points: FindPoints

    def flat(self, values: Array) -> Array:
        """One value for each section."""
        return np.broadcast_to(values, self.sections.shape).ravel()

    def squeezed(self, which: Indices, y: Array, z: Array) -> Array:
        """The angle of a vector once these sections are squeezed to be as stiff every way."""
        if isinstance(outline := self.sections.zones[1].region.outer, Polygon):
            stiffness, axes = np.linalg.eigh(second_moments(outline.corners))
            y, z = (axes / np.sqrt(stiffness)) @ axes.T @ np.array([y, z])
        else:
            z = z * self.flat(self.sections.depth / self.sections.width)[which]
        return np.asarray(np.arctan2(z, y))

    def at_nodes(self, which: Indices, nodes: Array) -> tuple[Array, Array, Array]:
        """The rows of `Point`, the curvature's angle, and the peak moment towards y and z."""
        angle = self.squeezed(which, np.cos(nodes * _STEP), np.sin(nodes * _STEP))
        life, year = np.divmod(which, self.sections.shape[1])
        axial, points = self.flat(self.axial)[which, None], np.empty((len(Point), len(which)))
        for start in range(0, len(which), _AT_ONCE):
            part = slice(start, start + _AT_ONCE)
            some = turned(self.sections, life[part], year[part], angle[part])
            points[:, part] = self.find_points(some, axial[part], {1: EVERY})[0][..., 0]
        # With no moment above zero about some axis, it cannot hold the force at its centre.
        weak = (points[Point.PEAK_MOMENT] <= 0) | (points[Point.ULTIMATE_CURVATURE] <= 0)
        points[Point.STATUS, weak & (points[Point.STATUS] == Status.SOLVED)] = Status.CANNOT_CARRY
        peak, side = points[Point.PEAK_MOMENT], points[Point.SIDE_MOMENT]
        cos, sin = np.cos(angle), np.sin(angle)
        return points, angle, np.array([peak * cos - side * sin, peak * sin + side * cos])

    def towards(self, angle: Array) -> tuple[Array, Array]:
        """The rows of `Point` for moments at these angles from y to z, and the curvatures' angles.

        The points are those of the nearer node, with its moments scaled to the peak on the chord.
        """
        angle = self.flat(angle)
        aim = np.array([np.cos(angle), np.sin(angle)])
        which = np.arange(count := len(angle))
        target = self.squeezed(which, *aim) / _STEP
        # The moment is within a quarter turn of the curvature, so these two lie on either side.
        ends = np.array([np.floor(target) - NODES // 4 - 1, np.ceil(target) + NODES // 4 + 1])
        points, axes = np.zeros((2, len(Point), count)), np.zeros((2, count))
        moments = np.zeros((2, 2, count))
        node = np.rint(target)
        last, last_miss = node - 1, None
        while len(which):
            found, axis, moment = self.at_nodes(which, node)
            lead = self.squeezed(which, *moment) / _STEP - node
            miss = node + (lead + NODES / 2) % NODES - NODES / 2 - target[which]
            settled = (np.abs(miss) < _ALIGNED) | (found[Point.STATUS] != Status.SOLVED)
            for end, here in enumerate((settled | (miss < 0), settled | ~(miss < 0))):
                at = which[here]
                ends[end, at], axes[end, at] = node[here], axis[here]
                points[end][:, at], moments[end][:, at] = found[:, here], moment[:, here]
            slope = 1.0 if last_miss is None else (miss - last_miss) / (node - last)
            low, high = ends[:, which]
            peak = _on_chord(moments[..., which], aim[:, which])[1]
            held = points[:, Point.PEAK_MOMENT, which]
            sag = np.abs(held - peak * np.cos(axes[:, which] - angle[which])).max(axis=0)
            step = np.where((high - low <= 1) & (sag > _SAG * peak), _FINEST, 1)
            guess = step * np.rint((node - miss / np.clip(slope, 0.2, 20)) / step)
            going = high - low > step
            last, last_miss = node[going], miss[going]
            which, node = which[going], np.clip(guess, low + step, high - step)[going]

        share, peak = _on_chord(moments, aim)
        nearer = np.where(share < 0.5, points[0], points[1])
        solved = nearer[Point.STATUS] == Status.SOLVED
        nearer[_MOMENTS] *= peak / np.where(solved, nearer[Point.PEAK_MOMENT], np.inf)
        shape = self.sections.shape
        return nearer.reshape(-1, *shape), np.where(share < 0.5, axes[0], axes[1]).reshape(shape)


def _on_chord(moments: Array, aim: Array) -> tuple[Array, Array]:
    """How far along the chord between two moments a direction crosses it, and the moment there."""
    before, after = moments[:, 1] * aim[0] - moments[:, 0] * aim[1]
    share = np.clip(-before / np.where(after > before, after - before, np.inf), 0, 1)
    return share, ((moments[0] + share * (moments[1] - moments[0])) * aim).sum(axis=0)
