"""From a realised section, its damage and its jacket to the numbers that the engines solve."""

from dataclasses import replace
from typing import Literal, Protocol

import numpy as np

from seiscorr.arrays import Array, Flags, Number
from seiscorr.errors import InputError
from seiscorr.fiber import laws, mesh
from seiscorr.fiber.aged import (
    AgedSections,
    Detailing,
    Steel,
    Zone,
    refuse_polygon,
    skew_strip_count,
)
from seiscorr.fiber.damage import Damage, Jacket, Shell, batch_shape, by_bar
from seiscorr.fiber.fibers import INNER_FACE_STRAIN, OUT_OF_REACH, STEEL_MODULUS, StrainLimits
from seiscorr.fiber.geometry import Geometry, Polygons
from seiscorr.fiber.laws import ConcreteLaw, Confinement
from seiscorr.fiber.layout import evenly_round
from seiscorr.fiber.outline import Outline
from seiscorr.fiber.parts import Bars, Concrete, GivenConfinement, Mesh, Ties
from seiscorr.fiber.region import Region

_HARDENING = 0.01
_AFTER_TURN = {"right": "top", "left": "bottom", "top": "left", "bottom": "right"}


class Parts(Protocol):
    """The tables of a realised section."""

    bend_along: Literal["depth", "width"]
    concrete: Concrete
    bars: Bars
    ties: Ties
    mesh: Mesh

    def _given_confinement(self) -> GivenConfinement | None: ...


def age(
    geometry: Geometry, parts: Parts, damage: Damage, faces: tuple[str, ...], jacket: Jacket
) -> AgedSections:
    """The batch of sections. `faces` are those on which the cover is softened."""
    ties, strength = parts.ties, parts.concrete.strength
    lives, _, bars = geometry.bar_diameters.shape
    shape = batch_shape(lives, bars, damage, jacket)
    legs = (float(ties.legs), float(ties.cross_legs or ties.legs))
    if parts.bend_along == "width":
        geometry, legs = geometry.turned(), legs[::-1]
        faces = tuple(_AFTER_TURN[face] for face in faces)
    outline, core, void = geometry.outline, geometry.core, geometry.void

    tie_area = np.pi / 4 * ties.diameter**2 * (1 - _fraction(damage.tie_loss))
    confinement = _confinement(geometry, parts, legs, tie_area, damage)
    concretes = laws.MODELS[parts.concrete.model](strength, confinement)
    core_law, cover_law = concretes.core, concretes.cover
    pressure = _grid(jacket.pressure)
    if jacket.shell is not None:
        pressure = pressure + np.where(_grid(jacket.shell.thickness) > 0, jacket.shell.pressure, 0)
    if (held := pressure > 0).any():
        confined = laws.mander_confined(strength, confinement.pressure + pressure)
        confined = laws.scaled(confined, np.maximum(core_law.strength / confined.strength, 1))
        core_law = laws.either(held, confined, core_law)
        cover_law = laws.either(held, laws.mander_confined(strength, pressure), cover_law)

    softening = _fraction(damage.cover_factor)
    three_laws = core_law, laws.scaled(cover_law, softening), cover_law
    zones = _own_zones(geometry, parts.mesh, faces, three_laws)
    steel = [_steel(geometry, parts.bars, damage)]
    outer, jacket_edge = outline, outline.half_depth
    if jacket.shell is not None and np.any(jacket.shell.thickness):
        shell_zones, shell_steel, shell_core = _shell(outline, jacket, jacket.shell, parts.mesh)
        zones += shell_zones
        steel += shell_steel
        outer = outline.inset(-_grid(jacket.shell.thickness))
        jacket_edge = np.where(_grid(jacket.shell.thickness) > 0, shell_core, jacket_edge)

    bar_line = core.inset((ties.diameter + parts.bars.diameter) / 2)
    wrapped = _grid(jacket.ultimate_strain) > 0
    symmetric = (softening == 1) | (("top" in faces) == ("bottom" in faces))
    for group in steel:
        symmetric = symmetric & _mirrored(group)
    sections = AgedSections(
        shape=shape,
        rounded=outline.rounded,
        zones=tuple(zone for zone in zones if zone.halves),
        steel=tuple(steel),
        limits=StrainLimits(
            face=outer.half_depth,
            core_edge=core.half_depth,
            core_strain=concretes.ultimate_strain,
            jacket_edge=np.where(wrapped, jacket_edge, core.half_depth),
            jacket_strain=np.where(wrapped, jacket.ultimate_strain, concretes.ultimate_strain),
            void_edge=_grid(0.0) if void is None else void.half_depth,
            void_strain=_grid(OUT_OF_REACH if void is None else INNER_FACE_STRAIN),
        ),
        symmetric=symmetric,
        depth=2 * outer.half_depth,
        width=2 * outer.half_width,
        gross_area=geometry.area + (outer.area - outline.area),
        core_depth=2 * core.half_depth,
        core_width=2 * core.half_width,
        wall_thickness=outer.least - (0 if void is None else void.least),
        concrete_strength=strength,
        concrete_modulus=concretes.modulus,
        bar_diameter=parts.bars.diameter,
        tie_area=tie_area,
        tie_yield_strength=confinement.yield_strength,
        tie_spacing=ties.spacing,
        tie_legs=legs[0],
        detailing=Detailing(
            depth=2 * outline.half_depth,
            area=geometry.area,
            bar_yield_strength=parts.bars.yield_strength,
            bar_rupture_strain=parts.bars.rupture_strain,
            bar_cover=outline.least - core.least + ties.diameter / 2,
            bar_spacing=bar_line.perimeter / max(geometry.bars.on_face.any(axis=0).sum(), 1),
            tie_yield_strength=ties.yield_strength,
            tie_ratio=confinement.ratio,
            cover_factor=softening,
            jacket_pressure=pressure,
            jacket_clamping=_grid(jacket.clamping),
        ),
        bend_angle=90.0 if parts.bend_along == "width" else 0.0,
        strips=parts.mesh.strips,
    )
    if geometry.polygons is None:
        return sections
    if jacket.shell is not None or held.any() or wrapped.any():
        refuse_polygon(sections, "a jacket")
    return _with_corners(sections, geometry.polygons)


def _own_zones(
    geometry: Geometry, cut: Mesh, faces: tuple[str, ...], three: tuple[ConcreteLaw[Array], ...]
) -> list[Zone]:
    """The core, the cover on the exposed faces and the rest of it, each with its law."""
    true = geometry.polygons
    if true is None:
        core = Region(geometry.core, (geometry.void,) if geometry.void else ())
        cover = Region(geometry.outline, (geometry.core,), faces)
    else:
        core, cover = Region(true.core, true.holes), Region(true.outline, (true.core,), faces)
    names, regions = ("core", "cover", "sound cover"), (core, cover, replace(cover, rest=True))
    if true is None:
        core_ring, cover_ring = _rings(geometry, cut)
        softened = cover_ring.halves_on(faces)
        rings, halves = (core_ring, cover_ring, cover_ring), (None, softened, ~softened)
        return list(map(_zone, names, rings, three, regions, halves))
    zones, up = [], np.ones_like(true.core.area)
    for name, law, region in zip(names, three, regions, strict=True):
        if not region.is_empty():
            count = skew_strip_count(name, cut.strips)
            strips = region.strips(up, 0 * up, count)
            zones.append(Zone(name, strips, ((True, True),) * count, law, region))
    return zones


def _with_corners(sections: AgedSections, true: Polygons) -> AgedSections:
    """With the limits of a polygon, whose top and bottom need not be alike."""
    up = _grid(1.0), _grid(0.0)
    edge, limits = true.core.reach(*up), sections.limits
    limits = replace(limits, face=true.outline.reach(*up), core_edge=edge, jacket_edge=edge)
    if true.holes:
        void = np.max([hole.reach(*up) for hole in true.holes], axis=0)
        limits = replace(limits, void_edge=void, void_strain=_grid(INNER_FACE_STRAIN))
    return replace(sections, limits=limits, symmetric=np.zeros((1, 1), dtype=bool), skew=True)


def _grid(value: Number) -> Array:
    return np.atleast_2d(np.asarray(value, dtype=float))


def _fraction(value: Number) -> Array:
    return np.clip(_grid(value), 0, 1)


def _confinement(
    geometry: Geometry, parts: Parts, legs: tuple[float, float], tie_area: Array, damage: Damage
) -> Confinement:
    ties, core = parts.ties, geometry.core
    depth, width = 2 * core.half_depth, 2 * core.half_width
    clear = np.maximum(ties.spacing - ties.diameter, 0)
    steel = np.minimum(np.pi / 4 * (geometry.bar_diameters**2).sum(axis=-1) / core.area, 0.5)
    credited = 1.0
    if (given := parts._given_confinement()) is not None:
        ratio, effectiveness = given.ratio * (1 - _fraction(damage.tie_loss)), given.effectiveness
    elif geometry.polygons is not None:
        ratio, effectiveness, credited = 0 * tie_area, 0 * tie_area, 0.0
    elif core.rounded:
        ratio = 2 * tie_area / (core.least * ties.spacing)
        effectiveness = laws.round_effectiveness(
            clear, 2 * core.least, steel, ties.kind == "spiral"
        )
    else:
        ratio = tie_area / ties.spacing * (legs[0] / width + legs[1] / depth)
        bar = parts.bars.diameter
        gaps = [
            2 * (n - 1) * np.maximum((side - ties.diameter - bar) / (n - 1) - bar, 0) ** 2
            for n, side in zip(legs, (width, depth), strict=True)
        ]
        effectiveness = laws.rectangular_effectiveness(
            clear, depth, width, gaps[0] + gaps[1], steel
        )
    strength_left, ductility_left = _fraction(damage.tie_strength), _fraction(damage.tie_ductility)
    return Confinement(
        ratio=ratio,
        yield_strength=ties.yield_strength * strength_left,
        rupture_strain=ties.rupture_strain * ductility_left,
        effectiveness=effectiveness,
        slenderness=(2 * core.least + ties.diameter) / ties.spacing,
        force_left=credited * (1 - _fraction(damage.tie_loss)) * strength_left,
        ductility_left=ductility_left,
    )


def _rings(geometry: Geometry, cut: Mesh) -> tuple[mesh.Ring, mesh.Ring]:
    outline, core, void = geometry.outline, geometry.core, geometry.void
    if cut.around is None:
        return mesh.core_strips(core, void, cut.strips), mesh.cover_strips(
            outline, core, cut.strips
        )
    return (
        mesh.sectors(core, void, cut.around, cut.core_rings),
        mesh.sectors(outline, core, cut.around, cut.cover_rings),
    )


def _zone(
    name: str, ring: mesh.Ring, law: ConcreteLaw[Array], region: Region, halves: Flags | None = None
) -> Zone:
    if halves is None:
        return Zone(name, ring.strips, ((True, True),) * len(ring.top), law, region)
    kept, whole = halves.any(axis=0), ring.strips
    area = whole.area * halves.mean(axis=0)
    strips = mesh.Strips(*(v[..., kept] for v in (whole.y, area, whole.inner, whole.outer)))
    return Zone(name, strips, tuple(map(tuple, halves.T[kept].tolist())), law, region)


def _steel(geometry: Geometry, bars: Bars, damage: Damage) -> Steel:
    strength = bars.yield_strength[..., None]
    rupture = np.maximum(bars.rupture_strain[..., None], 1.01 * strength / STEEL_MODULUS)
    hardening = by_bar(_HARDENING)
    if bars.ultimate_strength is not None:
        gain = bars.ultimate_strength[..., None] - strength
        hardening = np.clip(gain / (STEEL_MODULUS * rupture - strength), 0, 0.5)
    left = 1 - by_bar(damage.bar_loss)
    np.clip(left, 0, 1, out=left)
    factor, ductility = by_bar(damage.bar_strength), by_bar(damage.bar_ductility)
    # A bar with no area left keeps its strains, so that the last of its steel makes no jump.
    if (gone := factor <= 0).any():
        left, factor = np.where(gone, 0, left), np.where(gone, 1, factor)
    strength = strength * factor
    rupture = np.maximum(rupture * ductility, strength / STEEL_MODULUS)
    area = np.pi / 4 * geometry.bar_diameters**2
    return Steel(geometry.bars.y, geometry.bars.z, area, left, strength, rupture, hardening)


def _shell(
    outline: Outline, jacket: Jacket, shell: Shell, cut: Mesh
) -> tuple[list[Zone], list[Steel], Array]:
    """A shell's zones, its bars, and the level of the edge of its confined part."""
    present = _grid(shell.thickness) > 0

    def once(value: Number) -> Array:
        return np.asarray(np.where(present, value, 0.0).max(axis=1, keepdims=True))

    thickness = once(shell.thickness)
    if (present & (shell.thickness != thickness)).any():
        raise InputError("Shell.thickness must be the same in all the years that have a shell")
    thickness = np.where(thickness > 0, thickness, 1.0)  # Lives without a shell still need strips.
    cover = np.clip(once(shell.cover), 0.05 * thickness, 0.95 * thickness)
    face, edge = outline.inset(-thickness), outline.inset(cover - thickness)
    strength = np.where(present, shell.strength, 1.0)
    wrap, share = _grid(jacket.pressure), present.astype(np.float64)
    inside = laws.mander_confined(strength, wrap + shell.pressure)
    outside = laws.mander_unconfined(strength)
    outside = laws.either(wrap > 0, laws.mander_confined(strength, wrap), outside)
    zones = [
        _zone(
            name,
            mesh.shell_strips(outer, inner, cut.strips),
            laws.scaled(law, share),
            Region(outer, (inner,)),
        )
        for name, outer, inner, law in (
            ("shell", edge, outline, inside),
            ("shell cover", face, edge, outside),
        )
    ]
    if not shell.bar_count:
        return zones, [], edge.half_depth
    diameter = once(shell.bar_diameter)
    bars = evenly_round(edge.inset(diameter / 2), shell.bar_count)
    steel = Steel(
        bars.y,
        bars.z,
        np.pi / 4 * diameter[..., None] ** 2 * np.ones_like(bars.y),
        share[..., None],
        np.where(present, shell.bar_yield_strength, OUT_OF_REACH * STEEL_MODULUS)[..., None],
        np.where(present, Bars.model_fields["rupture_strain"].default, OUT_OF_REACH)[..., None],
        by_bar(_HARDENING),
    )
    return zones, [steel], edge.half_depth


def _mirrored(steel: Steel) -> Flags:
    """Whether each section's bars are the same when it is turned upside down."""
    y, z, area = steel.y.round(6), steel.z.round(6), steel.sound_area
    down, up = (np.lexsort((z[0, 0], sign * y[0, 0])) for sign in (1, -1))
    same = (np.abs(y[..., down] + y[..., up]) < 1e-5) & (area[..., down] == area[..., up])
    mirrored = same.all(axis=-1)
    if not mirrored.all():
        mirrored = mirrored | ~steel.area_left.any(axis=-1)
    for values in (steel.area_left, steel.yield_strength, steel.rupture_strain):
        if values.shape[-1] > 1:
            alike = values[..., down[0]] == values[..., up[0]]  # With pits, few pass even this.
            left = values[alike]
            alike[alike.nonzero()] = (left[:, down] == left[:, up]).all(axis=-1)
            mirrored = mirrored & alike
    return np.asarray(mirrored)
