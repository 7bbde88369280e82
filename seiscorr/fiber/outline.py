"""The outline of a circle, a rectangle or an oblong, and the area that it cuts off."""

from dataclasses import dataclass

import numpy as np

from seiscorr.arrays import Array, Number

FACES = ("top", "bottom", "left", "right")


@dataclass(frozen=True, slots=True)
class Outline:
    """A rectangle about the origin, its corners square or as round as they can be. In mm."""

    half_depth: Array
    half_width: Array
    rounded: bool

    @property
    def least(self) -> Array:
        """The distance from the centre to the nearest face."""
        return np.minimum(self.half_depth, self.half_width)

    @property
    def radius(self) -> Array:
        """The radius of the corners."""
        return self.least * self.rounded

    @property
    def area(self) -> Array:
        return 4 * self.half_depth * self.half_width - (4 - np.pi) * self.radius**2

    @property
    def perimeter(self) -> Array:
        return 4 * (self.half_depth + self.half_width) - (8 - 2 * np.pi) * self.radius

    def inset(self, distance: Number) -> "Outline":
        """The parallel outline that lies this far inside; outside if negative."""
        return Outline(self.half_depth - distance, self.half_width - distance, self.rounded)

    def turned(self) -> "Outline":
        """The outline after a quarter turn."""
        return Outline(self.half_width, self.half_depth, self.rounded)

    def reach(self, cos: Array, sin: Array) -> Array:
        """How far it extends from the centre in a direction."""
        r = self.radius
        return (self.half_depth - r) * np.abs(cos) + (self.half_width - r) * np.abs(sin) + r

    def slices(self, edges: Array) -> tuple[Array, Array]:
        """The area between falling levels (lives, 1, n + 1), and its first moment about y = 0."""
        a, b, r = (size[..., None] for size in (self.half_depth, self.half_width, self.radius))
        y = np.clip(edges, -a, a)
        area, moment = 2 * b * y, b * y**2
        if self.rounded:  # Take away the corners that the arcs cut off.
            rise = np.clip(np.abs(y) - (a - r), 0, r)
            chord = np.sqrt(r**2 - rise**2)
            cut = 2 * r * rise - rise * chord - r**2 * np.arctan2(rise, chord)
            area = area - np.sign(y) * cut
            moment = moment - (a - r) * cut - r * rise**2 + 2 / 3 * (r**3 - chord * chord * chord)
        return -np.diff(area), -np.diff(moment)
