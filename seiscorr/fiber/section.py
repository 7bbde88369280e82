"""The shapes that a section file can describe."""

from abc import abstractmethod
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Annotated, Any, ClassVar, Literal, Self

import numpy as np
from pydantic import TypeAdapter, ValidationError

from seiscorr.arrays import Array, Flags
from seiscorr.errors import InputError, not_one_of
from seiscorr.fiber import layout
from seiscorr.fiber.aged import AgedSections
from seiscorr.fiber.ageing import age
from seiscorr.fiber.corners import Plan, Points, plan_of, ring_faults
from seiscorr.fiber.damage import Damage, Jacket
from seiscorr.fiber.geometry import Geometry, Polygons, misfits
from seiscorr.fiber.layout import Layout
from seiscorr.fiber.outline import FACES, Outline
from seiscorr.fiber.parts import BarPattern, Bars, Concrete, Corner, GivenConfinement, Mesh, Ties
from seiscorr.fiber.polygon import Polygon
from seiscorr.findings.member import GeometryClipped
from seiscorr.findings.slips import FewBars, UnusualSteelRatio
from seiscorr.model import Faults, Model, OneOf, Questions, input_error, key
from seiscorr.notes import note
from seiscorr.probability.inputs import Gap, Length, typical
from seiscorr.probability.tree import realise

Direction = Literal["depth", "width"]

_DEEPEST = 0.95  # of the way from the nearest face to the centre, that a clipped life may reach
_MOST_BARS = 2000
_FEWEST_BARS = 4
_MOST_CORNERS = 200
# Wider than the 1 to 8 % of today's codes, since many old piers have under 1 %.
_STEEL_RATIOS = (0.0025, 0.08)


class _Shape(Model):
    """What all shapes share. Its numbers are columns (lives, 1), at the means if not realised."""

    _refused: ClassVar[Mapping[str, str]] = {
        "cover": "is ambiguous; write cover_to_bars or cover_to_ties, each a clear distance"
    }
    _pattern_keys: ClassVar[tuple[str, ...]]
    faces: ClassVar[tuple[str, ...]] = FACES

    shape: str
    cover_to_bars: Length | None = key(
        "Clear cover to the longitudinal bars. Give this or cover_to_ties.", None, usual=(8, 200)
    )
    cover_to_ties: Gap | None = key("Clear cover to the ties.", None, usual=(4, 180))
    wall_thickness: Length | None = key("Makes the section hollow, with this wall.", None)
    bend_along: Direction = key("The dimension that lies in the plane of bending.", "depth")
    concrete: Concrete = key("The concrete.")
    bars: Bars = key("The longitudinal bars.")
    ties: Ties = key("The spiral or hoops.")
    mesh: Mesh = key("The fibers.", {})

    def aged(self, damage: Damage | None = None, jacket: Jacket | None = None) -> AgedSections:
        """The section of each life in each year, with its damage and its jacket."""
        damage, section = damage or Damage(), self._realised()
        faces = self._named(damage.faces)
        return age(section.geometry(), section, damage, faces, jacket or Jacket())

    @property
    def bar_cover(self) -> Array:
        """The clear cover to the outer bars, mm."""
        return self.tie_cover + self._realised().ties.diameter

    @property
    def tie_cover(self) -> Array:
        """The clear cover to the ties, mm."""
        section = self._realised()
        steel = section.ties.diameter + section.bars.diameter
        deepest = _DEEPEST * section._room() - steel
        return np.maximum(np.minimum(section._given_tie_cover(), deepest), 0)

    @property
    def bar_diameter(self) -> Array:
        """The diameter of the outer bars, mm."""
        return self._realised().bars.diameter

    @property
    def bar_diameters(self) -> Array:
        """The diameter of every bar, (lives, 1, bars): outer, then inner, then placed ones."""
        return self.geometry().bar_diameters

    @property
    def bar_count(self) -> int:
        """How many longitudinal bars there are in all."""
        return int(self.bar_diameters.shape[-1])

    @property
    def bar_spacing(self) -> Array:
        """The mean distance between the outer bars round the perimeter, centre to centre, mm."""
        outer = max(int(self.exposed_bars().sum()), 1)
        return self._realised()._bar_line().perimeter / outer

    def exposed_bars(self, faces: Iterable[str] | None = None) -> Flags:
        """Which bars lie on these faces, or on any face. Inner rings lie on none."""
        rows = [FACES.index(face) for face in self._named(faces)]
        return np.asarray(self.geometry().bars.on_face[rows].any(axis=0))

    def bent_across(self) -> Self:
        """The same section, bent in the other plane."""
        other = "width" if self.bend_along == "depth" else "depth"
        return self.model_copy(update={"bend_along": other})

    def geometry(self) -> Geometry:
        """The outlines and bars of each life, as drawn: depth upwards, whichever way it bends."""
        section = self._realised()
        # Kept with a realised section alone: `realise` copies what an unrealised one holds.
        if (fitted := vars(section).get("_geometry")) is None:
            fitted = vars(section)["_geometry"] = section._fitted()
        geometry, clipped = fitted
        if lives := int(np.count_nonzero(clipped)):
            note(GeometryClipped(), lives)
        return geometry

    def bent_geometry(self) -> Geometry:
        """The same, turned so that the plane of bending is upright."""
        geometry = self.geometry()
        return geometry.turned() if self.bend_along == "width" else geometry

    @abstractmethod
    def _outline(self) -> Outline:
        """The outer face."""

    def _ring(self, line: Outline, *counts: int) -> Layout:
        """Bars along a line, in the numbers that `_pattern_keys` name."""
        return layout.evenly_round(line, *counts)

    def _ring_size(self, *counts: int) -> int:
        """How many bars that makes."""
        return sum(counts)

    def _room(self) -> Array:
        """How far inside the face anything can lie."""
        return self._outline().least

    def _given_confinement(self) -> GivenConfinement | None:
        return None

    def _realised(self) -> Self:
        return self if isinstance(self.bars.diameter, np.ndarray) else realise(self)

    def _named(self, faces: Iterable[str] | None) -> tuple[str, ...]:
        names = FACES if faces is None else (faces,) if isinstance(faces, str) else tuple(faces)
        if unknown := [name for name in names if name not in FACES]:
            raise InputError(*(f"the face {not_one_of(name, FACES)}" for name in unknown))
        return names

    def _given_tie_cover(self) -> Array:
        if self.cover_to_bars is not None:
            return self.cover_to_bars - self.ties.diameter
        assert self.cover_to_ties is not None
        return self.cover_to_ties

    def _bar_line(self) -> Outline:
        outline = self._outline()
        depth = self.bar_cover + self.bars.diameter / 2
        return outline.inset(np.minimum(depth, _DEEPEST * outline.least))

    def _counts(self, pattern: BarPattern) -> list[Any]:
        return [getattr(pattern, name) for name in self._pattern_keys]

    def _fitted(self) -> tuple[Geometry, Flags]:
        """The geometry, and the lives in which it had to be clipped to be possible."""
        outline, line, bars = self._outline(), self._bar_line(), self.bars
        clipped = self.tie_cover != self._given_tie_cover()
        groups: list[tuple[Layout, Array]] = []
        if None not in self._counts(bars):
            groups.append((self._ring(line, *self._counts(bars)), bars.diameter[..., None]))
        for inner in bars.inner:
            inset = np.minimum(inner.inset, _DEEPEST * line.least)
            clipped |= inset != inner.inset
            ring = self._ring(line.inset(inset), *self._counts(inner)).sheltered()
            size = bars.diameter if inner.diameter is None else inner.diameter
            groups.append((ring, size[..., None]))
        if bars.placed:
            sizes = [bars.diameter if bar.diameter is None else bar.diameter for bar in bars.placed]
            y, z, sheltered = np.array([(bar.y, bar.z, bar.sheltered) for bar in bars.placed]).T
            placed = layout.by_coordinates(y, z, sheltered > 0, len(clipped))
            groups.append((placed, np.stack(sizes, axis=-1)))
        to_core = np.minimum(self.tie_cover + self.ties.diameter / 2, 0.9 * outline.least)
        wall = None
        if self.wall_thickness is not None:
            wall = np.clip(self.wall_thickness, 1.05 * to_core, 0.999 * outline.least)
            clipped |= wall != self.wall_thickness
        void = None if wall is None else outline.inset(wall)
        return Geometry.of(outline, outline.inset(to_core), void, groups), clipped

    def _faults(self) -> Faults:
        faults = list(self._key_faults())
        yield from faults
        if faults:
            return
        patterns = [self._counts(each) for each in (self.bars, *self.bars.inner)]
        count = sum(self._ring_size(*each) for each in patterns if None not in each)
        if (count := count + len(self.bars.placed)) > _MOST_BARS:
            yield "bars", f"there are {count:,} in all, and the limit is {_MOST_BARS:,}; use fewer"
            return
        section = realise(self)
        cover = "cover_to_ties" if self.cover_to_bars is None else "cover_to_bars"
        room = section._room().item()
        given = section._given_tie_cover().item()
        if given < 0:
            yield cover, "is less than the ties' diameter, so the ties stick out; increase it"
        elif given != section.tie_cover.item():
            yield cover, "leaves no room for the ties and bars; check it and the section's size"
        elif self.wall_thickness is not None and typical(self.wall_thickness) >= room:
            yield "wall_thickness", f"leaves no void; keep it under {room:.4g} mm or leave it out"
        else:
            geometry, clipped = section._fitted()
            problems = list(misfits(geometry))
            if clipped.any() and not problems:
                problems = ["an inner ring lies past the centre; reduce its inset"]
            yield from (("bars", f"do not fit: {problem}") for problem in problems)

    def _questions(self) -> Questions:
        geometry = realise(self)._fitted()[0]
        sizes = geometry.bar_diameters.ravel()
        ratio = float(np.pi / 4 * np.square(sizes).sum() / geometry.area.item())
        if len(sizes) < _FEWEST_BARS:
            yield (), FewBars(len(sizes), ratio)
        elif not _STEEL_RATIOS[0] <= ratio <= _STEEL_RATIOS[1]:
            keys = ("bars.diameter", "diameter", "width", "depth")
            yield keys, UnusualSteelRatio(len(sizes), ratio, *_STEEL_RATIOS)

    def _key_faults(self) -> Faults:
        if self.cover_to_bars is None and self.cover_to_ties is None:
            yield "cover_to_bars", "missing; add this key or cover_to_ties"
        if self.cover_to_bars is not None and self.cover_to_ties is not None:
            yield "cover_to_ties", "is given as well as cover_to_bars; keep one of them"
        wanted = " and ".join(self._pattern_keys)
        patterns = {f"bars.inner.{n}": ring for n, ring in enumerate(self.bars.inner, start=1)}
        for at, pattern in {"bars": self.bars, **patterns}.items():
            given = {name for name in BarPattern.model_fields if getattr(pattern, name) is not None}
            if not self._pattern_keys:
                if given or at != "bars" or not self.bars.placed:
                    yield at, "a polygon's bars are given one by one, under [[bars.placed]] alone"
            elif foreign := sorted(given - {*self._pattern_keys}):
                yield f"{at}.{foreign[0]}", f"is not for {self.shape} sections; give {wanted}"
            elif given or at != "bars" or not self.bars.placed:
                for name in sorted({*self._pattern_keys} - given):
                    yield f"{at}.{name}", f"missing; {self.shape} sections need {wanted}"
        if self.shape == "rectangular" and self.ties.kind == "spiral":
            yield "ties.kind", 'a rectangular section takes "hoops"'
        if self.shape != "rectangular" and (self.ties.legs != 2 or self.ties.cross_legs):
            yield "ties.legs", "only rectangular hoops have legs to count; leave them out"
        if self.shape != "circular" and self.mesh.around is not None:
            yield "mesh.around", "only a circular section has sectors; use strips"


class Circular(_Shape):
    """A round section, solid or hollow."""

    _pattern_keys = ("count",)

    shape: Literal["circular"] = key("The shape of the section.", "circular")
    diameter: Length = key("Outer diameter.", usual=(100, 6000))

    def _outline(self) -> Outline:
        return Outline(self.diameter / 2, self.diameter / 2, rounded=True)


class Rectangular(_Shape):
    """A rectangular section, solid or hollow."""

    _pattern_keys = ("per_width", "per_depth")

    shape: Literal["rectangular"] = key("The shape of the section.", "rectangular")
    width: Length = key("Size from the left face to the right.", usual=(75, 12000))
    depth: Length = key("Size from the top face to the bottom.", usual=(75, 12000))

    def _outline(self) -> Outline:
        return Outline(self.depth / 2, self.width / 2, rounded=False)

    def _ring(self, line: Outline, *counts: int) -> Layout:
        return layout.round_rectangle(line, *counts)

    def _ring_size(self, *counts: int) -> int:
        return 2 * sum(counts) - 4


class Oblong(_Shape):
    """Two half circles joined by flat sides, tied with interlocking spirals or hoops."""

    _pattern_keys = ("per_end", "per_side")

    shape: Literal["oblong"] = key("The shape of the section.", "oblong")
    width: Length = key("Size between the flat sides.", usual=(100, 6000))
    depth: Length = key("Size from one round end to the other.", usual=(100, 12000))

    def _outline(self) -> Outline:
        return Outline(np.maximum(self.depth, self.width) / 2, self.width / 2, rounded=True)

    def _ring(self, line: Outline, *counts: int) -> Layout:
        return layout.round_oblong(line, *counts)

    def _ring_size(self, *counts: int) -> int:
        return 2 * sum(counts)

    def _key_faults(self) -> Faults:
        yield from super()._key_faults()
        if typical(self.depth) <= typical(self.width):
            yield "depth", 'must be the longer size; to bend the short way set bend_along = "width"'


class Polygonal(_Shape):
    """Any outline with straight sides, and any holes. Its bars are placed one by one."""

    _pattern_keys = ()

    shape: Literal["polygon"] = key("The shape of the section.", "polygon")
    corners: tuple[Corner, ...] = key(
        "The corners in order, either way round.", min_length=3, max_length=_MOST_CORNERS
    )
    holes: tuple[tuple[Corner, ...], ...] = key(
        "The corners of each hole.", (), max_length=_MOST_CORNERS // 3
    )
    confinement: GivenConfinement | None = key("Without this, the core is unconfined.", None)

    @property
    def bar_spacing(self) -> Array:
        """The mean distance between the exposed bars round the perimeter, mm."""
        line = self._plan().insets.at(self.bar_cover + self.bar_diameter / 2)
        return line.perimeter / max(int(self.exposed_bars().sum()), 1)

    def _written(self) -> tuple[Points, ...]:
        """The outer ring, then the holes. A last corner may repeat the first."""
        rings = [
            tuple((float(c.y), float(c.z)) for c in each) for each in (self.corners, *self.holes)
        ]
        return tuple(ring[:-1] if ring[:1] == ring[-1:] else ring for ring in rings)

    def _plan(self) -> Plan:
        return plan_of(self._written())

    def _outline(self) -> Outline:
        depth, width = np.ptp(self._plan().outer, axis=0)
        lives = np.ones_like(self.bars.diameter)
        return Outline(depth / 2 * lives, width / 2 * lives, rounded=False)

    def _room(self) -> Array:
        return np.full_like(self.bars.diameter, self._plan().room)

    def _given_confinement(self) -> GivenConfinement | None:
        return self.confinement

    def _fitted(self) -> tuple[Geometry, Flags]:
        plan, box, bars = self._plan(), self._outline(), self.bars
        to_core = np.minimum(self.tie_cover + self.ties.diameter / 2, _DEEPEST * plan.room)
        centres = np.array([(bar.y, bar.z) for bar in bars.placed]) - plan.centroid
        sheltered = np.array([bar.sheltered for bar in bars.placed])
        placed = layout.in_polygon(centres, sheltered, plan.outer, len(to_core))
        sizes = [bars.diameter if bar.diameter is None else bar.diameter for bar in bars.placed]
        holes = tuple(map(Polygon.of, plan.holes))
        true = Polygons(Polygon.of(plan.outer), plan.insets.at(to_core), holes)
        geometry = Geometry(box, box.inset(to_core), None, placed, np.stack(sizes, axis=-1), true)
        return geometry, self.tie_cover != self._given_tie_cover()

    def _key_faults(self) -> Faults:
        yield from super()._key_faults()
        if self.wall_thickness is not None:
            yield "wall_thickness", "is not for a polygon; give the corners of its holes"
        rings = self._written()
        if (count := sum(map(len, rings))) > _MOST_CORNERS:
            yield (
                "holes",
                f"make {count:,} corners in all, over the limit of {_MOST_CORNERS}; use fewer",
            )
        else:
            yield from ring_faults(rings)


Section = Annotated[Circular | Rectangular | Oblong | Polygonal, OneOf("shape")]


def parse_section(table: Mapping[str, Any]) -> Section:
    """The section that a file's table describes. Raises one InputError with every fault."""
    try:
        return _adapter().validate_python(table)
    except ValidationError as error:
        raise input_error(error) from None


@cache
def _adapter() -> TypeAdapter[Section]:
    return TypeAdapter(Section)
