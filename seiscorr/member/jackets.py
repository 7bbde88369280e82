"""Steel, FRP and concrete jackets: their confinement and shear strength. In N, mm and MPa.

The equations are those of Priestley, Seible and Calvi (1996), chapter 8, and of ACI 440.2R, not
checked against the originals. Every number broadcasts to (lives, years), and a thickness of 0 has
no effect.
"""

from dataclasses import dataclass, field, replace

import numpy as np

from seiscorr.arrays import Array, Flags, Number
from seiscorr.errors import InputError
from seiscorr.fiber import laws
from seiscorr.fiber.aged import refuse_polygon
from seiscorr.fiber.damage import Jacket, Shell
from seiscorr.fiber.fibers import STEEL_MODULUS
from seiscorr.fiber.outline import Outline
from seiscorr.fiber.section import Section
from seiscorr.findings import Finding
from seiscorr.findings.member import (
    JacketOnHollow,
    JacketOnLongSides,
    JacketTooThin,
    WrapOnLargeRectangle,
    WrapTooLight,
)
from seiscorr.member.shear import effective_legs
from seiscorr.notes import note_where

_COT_CRACK = 1 / np.tan(np.radians(35))
_STEEL_ENERGY = 1.4
_STEEL_STRAIN = 0.10  # at the greatest stress of a plate or a new tie
_DILATION = 0.004  # the hoop strain beyond which cracks lose their interlock
_FRP_EFFICIENCY = 0.55  # the strain at which a wrap breaks on a column, over that of a coupon
_LAP_DILATION = 0.0015  # the hoop strain at which a lap slips
_MOST_ASPECT = 2.0
_LARGEST_WRAPPED_SIDE = 900.0
_MOST_WRAPPED_STRAIN = 0.01
_LEAST_CONFINEMENT = 0.08  # of f'c, under which wrapped concrete softens before the wrap breaks


@dataclass(frozen=True, slots=True)
class Retrofit:
    """What a column's jackets do together. `Retrofit()` is no jacket.

    Give `jacket` to `Section.aged`, and `shear` and `gap` to `pushover`.
    """

    jacket: Jacket = field(default_factory=Jacket)
    shear: Number = 0.0  # added strength, N
    gap: Number = np.inf  # from a steel or FRP jacket to the footing; infinite without one


@dataclass(frozen=True, slots=True)
class _Wrapped:
    """What a jacket goes round: the column, with its concrete shell if it has one."""

    outline: Outline
    strength: Array
    steel_ratio: Array
    solid: bool  # a void leaves a jacket nothing to press against

    @classmethod
    def of(cls, section: Section, over: Retrofit) -> "_Wrapped":
        section = section._realised()
        geometry = section.bent_geometry()
        if geometry.polygons is not None:
            refuse_polygon(section.aged(), "a jacket")
        outline = geometry.outline
        if over.jacket.shell is not None:
            outline = outline.inset(-over.jacket.shell.thickness)
        steel = np.pi / 4 * np.square(geometry.bar_diameters).sum(axis=-1) / outline.area
        return cls(outline, section.concrete.strength, steel, geometry.void is None)

    @property
    def longest(self) -> Array:
        """The longer side."""
        return 2 * np.maximum(self.outline.half_depth, self.outline.half_width)

    @property
    def aspect(self) -> Array:
        """The longer side over the shorter."""
        return self.longest / (2 * self.outline.least)

    def remark(self, thickness: Number) -> None:
        """Note the shapes that a jacket of this thickness confines poorly or not at all."""
        _note(JacketOnHollow(), not self.solid, thickness)
        _note(JacketOnLongSides(), self.aspect > _MOST_ASPECT, thickness)


def steel_jacket(
    section: Section,
    thickness: Number,
    yield_strength: Number,
    *,
    gap: Number = 50.0,
    corner_radius: Number = 25.0,
    over: Retrofit | None = None,
) -> Retrofit:
    """A grouted plate that follows the column's outline, put on `over` any earlier jackets.

    On a circle f'l = 2·t·fy/D, εcu = 0.004 + 5.6·t·fy·εsm/(D·f'cc) and V = π/2·t·fy·D·cot 35°.
    """
    _require(thickness=thickness, yield_strength=yield_strength, gap=gap, radius=corner_radius)
    over = over or Retrofit()
    column, hoop = _Wrapped.of(section, over), thickness * yield_strength
    column.remark(thickness)
    pressure = hoop * _pressure_per_hoop_force(column, corner_radius)
    strain = _ultimate_strain(column.strength, pressure, _STEEL_ENERGY * _STEEL_STRAIN)
    jacket = Jacket(pressure, strain, clamping=pressure * _stretched(yield_strength))
    return _added(over, jacket, _truss(column.outline, hoop), gap)


def frp_wrap(
    section: Section,
    thickness: Number,
    modulus: Number,
    rupture_strain: Number,
    *,
    gap: Number = 25.0,
    corner_radius: Number = 25.0,
    over: Retrofit | None = None,
) -> Retrofit:
    """Hoop fibres of this total thickness, put on `over` any earlier jackets.

    It confines by ACI 440.2R, at an effective rupture strain of 0.55·εu; the Jacket's pressure is
    that at which Mander's law gives the same strength. On a circle it adds V = π/2·t·E·ε·D·cot 35°,
    with ε = 0.004 ≤ 0.75·εu.
    """
    _require(
        thickness=thickness,
        modulus=modulus,
        rupture_strain=rupture_strain,
        gap=gap,
        radius=corner_radius,
    )
    over = over or Retrofit()
    column, stiffness = _Wrapped.of(section, over), thickness * modulus
    hoop_strain = _FRP_EFFICIENCY * rupture_strain
    diameter, on_strength, on_strain = _wrapped_shape(column, corner_radius)
    pressure = 2 * stiffness * hoop_strain / diameter
    large = column.aspect > _MOST_ASPECT
    if not column.outline.rounded:
        large = large | (column.longest > _LARGEST_WRAPPED_SIDE)
    light = pressure < _LEAST_CONFINEMENT * column.strength
    _note(JacketOnHollow(), not column.solid, thickness)
    _note(WrapOnLargeRectangle(), large & column.solid, thickness)
    _note(WrapTooLight(), light & ~large & column.solid, thickness)

    confines = column.solid & ~large & ~light
    gain = wrapped_strength(column.strength, pressure, on_strength) / column.strength
    strain = wrapped_strain(column.strength, pressure, hoop_strain, on_strain)
    per_strain = stiffness * _pressure_per_hoop_force(column, corner_radius)
    jacket = Jacket(
        pressure=np.where(confines, column.strength * laws.mander_pressure(gain), 0.0),
        ultimate_strain=np.where(confines, strain, 0.0),
        clamping=per_strain * np.minimum(_LAP_DILATION, hoop_strain),
    )
    shear = _truss(column.outline, stiffness * np.minimum(_DILATION, 0.75 * rupture_strain))
    return _added(over, jacket, shear, gap)


def wrapped_strength(strength: Number, pressure: Number, shape: Number = 1.0) -> Array:
    """ACI 440.2R: f'cc = f'c + 0.95·3.3·κa·fl, in MPa."""
    return np.asarray(strength + 0.95 * 3.3 * shape * pressure)


def wrapped_strain(
    strength: Number, pressure: Number, hoop_strain: Number, shape: Number = 1.0
) -> Array:
    """ACI 440.2R: εccu = 0.002·(1.5 + 12·κb·(fl/f'c)·(εfe/0.002)^0.45), at most 0.01."""
    gain = 12 * shape * pressure / strength * (hoop_strain / 0.002) ** 0.45
    return np.asarray(np.minimum(0.002 * (1.5 + gain), _MOST_WRAPPED_STRAIN))


def concrete_jacket(
    section: Section,
    thickness: Number,
    strength: Number,
    *,
    cover_to_ties: Number,
    bar_count: int,
    bar_diameter: Number,
    tie_diameter: Number,
    tie_spacing: Number,
    yield_strength: Number,
    over: Retrofit | None = None,
) -> Retrofit:
    """A shell that acts as one with the column, with anchored bars and one hoop at each level.

    The hoops confine by Mander's rules and add V = legs·Ab·fy·D'·cot 35°/s. A steel or FRP jacket
    that it is cast `over` keeps its shear strength, and is given no confining effect.
    """
    _require(
        thickness=thickness,
        strength=strength,
        cover_to_ties=cover_to_ties,
        bar_count=bar_count,
        bar_diameter=bar_diameter,
        tie_diameter=tie_diameter,
        tie_spacing=tie_spacing,
        yield_strength=yield_strength,
    )
    over = over or Retrofit()
    if not np.any(thickness):
        return over
    if over.jacket.shell is not None:
        raise InputError("a column can have one concrete jacket at a time; leave one of them out")
    column, cast = _Wrapped.of(section, over), np.atleast_2d(np.greater(thickness, 0))
    column.remark(thickness)
    bar_cover = cover_to_ties + tie_diameter
    thin = np.greater(bar_cover + bar_diameter, thickness)
    _note(JacketTooThin(), thin, thickness)

    ties = column.outline.inset(np.minimum(cover_to_ties + tie_diameter / 2 - thickness, 0))
    hoop = cast * np.pi / 4 * tie_diameter**2 * yield_strength / np.maximum(tie_spacing, 1e-9)
    unarched = column.solid * hoop * ties.perimeter / (2 * ties.area)
    pressure = unarched * _hoop_effectiveness(ties, np.maximum(tie_spacing - tie_diameter, 0))
    strain = _ultimate_strain(strength, pressure, _STEEL_ENERGY * _STEEL_STRAIN)
    shell = Shell(thickness, strength, bar_count, bar_diameter, yield_strength, bar_cover, pressure)
    jacket = Jacket(
        np.where(cast, 0.0, over.jacket.pressure),
        np.where(cast, strain, over.jacket.ultimate_strain),
        shell,
        np.maximum(pressure * _stretched(yield_strength), over.jacket.clamping),
    )
    return Retrofit(jacket, over.shear + _truss(ties, hoop), over.gap)


def _require(**values: Number) -> None:
    for name, value in values.items():
        if not np.all(np.isfinite(value) & np.greater_equal(value, 0)):
            raise InputError(f"a jacket's {name} must be a finite number, 0 or more")


def _note(caveat: Finding, where: Flags | bool, thickness: Number) -> None:
    """Note the lives that have the jacket in some year in which the flag is set."""
    note_where(np.atleast_2d(where & np.greater(thickness, 0)), caveat)


def _shape_efficiency(outline: Outline, corner_radius: Number) -> Array:
    """The share of the area inside the arches that span the flat sides: 1 − Σ flat²/6A."""
    radius = np.clip(corner_radius, outline.radius, outline.least)
    flats = 8 * ((outline.half_depth - radius) ** 2 + (outline.half_width - radius) ** 2)
    return np.asarray(np.maximum(1 - flats / (6 * outline.area), 0))


def _wrapped_shape(column: _Wrapped, corner_radius: Number) -> tuple[Array, Array, Array]:
    """ACI 440.2R's D, κa = (Ae/Ac)·(b/h)² and κb = (Ae/Ac)·√(h/b). D may be a diagonal."""
    outline, long, aspect = column.outline, column.longest, column.aspect
    short, radius = long / aspect, np.clip(corner_radius, outline.radius, outline.least)
    arches = (long - 2 * radius) ** 2 / aspect + (short - 2 * radius) ** 2 * aspect
    confined = np.maximum(1 - arches / (3 * outline.area * (1 - column.steel_ratio)), 0)
    diameter = long if outline.rounded else np.hypot(long, short)
    return diameter, confined / aspect**2, confined * np.sqrt(aspect)


def _stretched(yield_strength: Number) -> Array:
    """The share of its yield stress that hoop steel has reached when a lap slips."""
    return np.asarray(np.minimum(_LAP_DILATION * STEEL_MODULUS / np.maximum(yield_strength, 1), 1))


def _pressure_per_hoop_force(column: _Wrapped, corner_radius: Number) -> Array:
    """f'l = ½·ke·ρ·f over t·f, where ρ = t·perimeter/area. It is 2/D on a circle."""
    outline = column.outline
    efficiency = column.solid * _shape_efficiency(outline, corner_radius)
    return efficiency * outline.perimeter / (2 * outline.area)


def _hoop_effectiveness(ties: Outline, clear_spacing: Array) -> Array:
    """Mander's ke for single hoops, which hold only the corners of a rectangle."""
    between = [
        np.clip(1 - clear_spacing / (4 * half), 0, 1) for half in (ties.half_depth, ties.half_width)
    ]
    return np.asarray(_shape_efficiency(ties, 0.0) * between[0] * between[1])


def _ultimate_strain(strength: Number, pressure: Array, energy: Number) -> Array:
    """εcu = 0.004 + energy·ke·ρ·f/f'cc, where ke·ρ·f is twice the pressure; 0 with no pressure."""
    confined = laws.mander_confined(np.maximum(strength, 1e-9), pressure).strength
    strain = laws.UNCONFINED_ULTIMATE_STRAIN + energy * 2 * pressure / confined
    return np.where(pressure > 0, strain, 0.0)


def _truss(outline: Outline, hoop_force: Number) -> Array:
    """The shear that a hoop force per unit height carries across a crack at 35°."""
    legs = effective_legs(outline.rounded)
    return np.asarray(legs * hoop_force * 2 * outline.half_depth * _COT_CRACK)


def _added(over: Retrofit, new: Jacket, shear: Array, gap: Number) -> Retrofit:
    jacket = replace(
        over.jacket,
        pressure=over.jacket.pressure + new.pressure,
        ultimate_strain=np.maximum(over.jacket.ultimate_strain, new.ultimate_strain),
        clamping=over.jacket.clamping + new.clamping,
    )
    # Only a jacket that confines the concrete holds the hinge within its gap.
    gap = np.minimum(over.gap, np.where(np.greater(new.pressure, 0), gap, np.inf))
    return Retrofit(jacket, over.shear + shear, gap)
