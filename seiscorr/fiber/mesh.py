"""Cutting concrete into strips, each of which has one strain."""

from dataclasses import astuple, dataclass

import numpy as np

from seiscorr.arrays import Array, Flags
from seiscorr.fiber.layout import quadrants
from seiscorr.fiber.memory import digest, memory_in_use
from seiscorr.fiber.outline import Outline


@dataclass(frozen=True, slots=True)
class Strips:
    """Strips of concrete, (lives, 1, strips) in mm.

    A strip is two mirror halves, which reach from `inner` to `outer` on each side of z = 0.
    In a skew section it is one piece, and both of those are the z of its centroid.
    """

    y: Array
    area: Array
    inner: Array
    outer: Array


@dataclass(frozen=True, slots=True)
class Ring:
    """The strips between two outlines, and the face on which each half lies."""

    strips: Strips
    top: Flags
    bottom: Flags

    def halves_on(self, faces: tuple[str, ...]) -> Flags:
        """Whether the left and the right half of each strip lie on these faces, (2, strips)."""
        ends = self.top & ("top" in faces) | self.bottom & ("bottom" in faces)
        side = ~(self.top | self.bottom)
        return np.array([ends | side & ("left" in faces), ends | side & ("right" in faces)])


def core_strips(core: Outline, void: Outline | None, count: int) -> Ring:
    """Strips that are thinner near the faces, where a shallow compression zone lies."""
    levels = _crowded_at_ends(count)
    top = np.arange(1, count + 1) <= count / 2
    return Ring(_between(core, void, core.half_depth[..., None] * levels), top, ~top)


def cover_strips(outline: Outline, core: Outline, count: int) -> Ring:
    """Thin strips through the top and bottom faces, which spall first, and thicker ones between."""
    on_end = count // 3 if outline.rounded else count // 4
    on_side = count // 3 if outline.rounded else count // 2
    fall = np.linspace(0, 1, on_end + 1)[:-1] ** (1.5 if outline.rounded else 1)
    return _band(outline, core, fall, np.linspace(1, -1, on_side + 1))


def shell_strips(outline: Outline, inside: Outline, count: int) -> Ring:
    """Twice as many strips as the core has, and thin all the way to the core's edge and past it.

    A shell holds most of the compression, so the neutral axis ends near that edge. The curvature
    at which the core crushes is a strain over the small distance between the two.
    """
    fall = np.linspace(0, 1, count // 2 + 1)[:-1]
    return _band(outline, inside, fall, _crowded_at_ends(count))


def sectors(outline: Outline, inside: Outline | None, around: int, rings: int) -> Ring:
    """A circular patch as OpenSees cuts it, with each pair of mirror sectors as one strip."""
    outer = outline.radius[..., None]
    inner = 0 * outer if inside is None else inside.radius[..., None]
    radii = inner + (outer - inner) * np.linspace(0, 1, rings + 1)
    half = np.pi / around
    centroid = 2 / 3 * np.diff(radii**3) / np.diff(radii**2) * np.sin(half) / half
    angle = np.repeat(half * np.arange(1, around, 2), rings)
    ring = np.tile(np.arange(rings), around // 2)
    y, z = centroid[..., ring] * np.cos(angle), centroid[..., ring] * np.sin(angle)
    area = 2 * half * np.diff(radii**2)[..., ring]
    top, bottom, _, _ = quadrants(np.cos(angle), np.sin(angle))
    return Ring(Strips(y, area, z, z), top, bottom)


def _crowded_at_ends(count: int) -> Array:
    """The edges of so many strips, from 1 to −1."""
    even = np.linspace(1, -1, count + 1)
    return np.asarray(0.25 * even + 0.75 * np.sin(np.pi / 2 * even))


def _band(outline: Outline, inside: Outline, fall: Array, side: Array) -> Ring:
    """Edges at the shares `fall` of the way through each end, and from 1 to −1 along the sides."""
    middle = outline.inset((outline.half_depth - inside.half_depth) / 2)
    corner = middle.half_depth - (1 - np.sqrt(0.5)) * middle.radius
    split = (corner if outline.rounded else inside.half_depth)[..., None]
    top = outline.half_depth[..., None] * (1 - fall) + split * fall
    edges = np.concatenate([top, split * side, -top[..., ::-1]], axis=-1)
    count = edges.shape[-1] - 1
    number = np.arange(count)
    return Ring(_between(outline, inside, edges), number < len(fall), number >= count - len(fall))


def _between(outline: Outline, inside: Outline | None, edges: Array) -> Strips:
    if (memory := memory_in_use()) is None:
        return Strips(*_cut(outline, inside, edges))
    bounds = (outline, inside) if inside else (outline,)
    key = digest("strips", edges, *(size for each in bounds for size in astuple(each)))
    return Strips(*memory.once(key, lambda: _cut(outline, inside, edges)))


def _cut(outline: Outline, inside: Outline | None, edges: Array) -> Array:
    """The fields of `Strips`. The edges are alike about y = 0, so the lower mirror the upper."""
    count = edges.shape[-1] - 1
    # With the lives side by side in memory, NumPy's loops are long and several times as quick.
    upper = np.asfortranarray(edges[..., : (count + 1) // 2 + 1])
    whole, moment = outline.slices(upper)
    hole, hole_moment = (0 * whole, 0 * whole) if inside is None else inside.slices(upper)
    area, height = whole - hole, -np.diff(upper)
    strips = np.empty((*area.shape[:-1], count, 4), order="F")
    top, bottom = np.split(strips, [area.shape[-1]], axis=-2)
    fields = (moment - hole_moment) / area, area, hole / (2 * height), whole / (2 * height)
    for number, values in enumerate(fields):
        top[..., number] = values
    bottom[...] = top[..., count // 2 - 1 :: -1, :]
    bottom[..., 0] *= -1
    return np.moveaxis(strips, -1, 0)
