"""One section as tables: its drawing, its cover's law, and its curves."""

import numpy as np
from pandas import DataFrame, concat

from seiscorr.arrays import Array
from seiscorr.fiber import (
    AgedSections,
    Engine,
    MomentCurvature,
    Section,
    interaction_curve,
    interaction_surface,
)
from seiscorr.fiber.outline import Outline
from seiscorr.fiber.region import Boundary


def drawing(section: Section, faces: tuple[str, ...] | None = None) -> DataFrame:
    """The outlines as polygons, and the bars as centres with diameters. The top is compressed."""
    geometry = section.bent_geometry()
    outlines: dict[str, Boundary | None]
    if (true := geometry.polygons) is None:
        outlines = {"concrete": geometry.outline, "ties": geometry.core, "void": geometry.void}
    else:
        holes = {f"void {number}": hole for number, hole in enumerate(true.holes, start=1)}
        outlines = {"concrete": true.outline, "ties": true.core, **holes}
    parts = [
        DataFrame({"part": name, **_polygon(outline), "diameter_mm": np.nan})
        for name, outline in outlines.items()
        if outline is not None
    ]
    bars = {
        "part": np.where(section.exposed_bars(faces), "exposed bar", "sheltered bar"),
        "y_mm": geometry.bars.y.ravel(),
        "z_mm": geometry.bars.z.ravel(),
        "diameter_mm": geometry.bar_diameters.ravel(),
    }
    return concat([*parts, DataFrame(bars)], ignore_index=True)


def _polygon(outline: Boundary) -> dict[str, Array]:
    if not isinstance(outline, Outline):
        return {"y_mm": outline.y.ravel(), "z_mm": outline.z.ravel()}
    a, b, r = (size.item() for size in (outline.half_depth, outline.half_width, outline.radius))
    quarter = np.linspace(0, np.pi / 2, 19 if outline.rounded else 1)
    y, z = a - r + r * np.cos(quarter), b - r + r * np.sin(quarter)
    return {"y_mm": np.r_[y, -y[::-1], -y, y[::-1]], "z_mm": np.r_[z, z[::-1], -z, -z[::-1]]}


def cover_law(one: AgedSections) -> DataFrame:
    """The stress-strain curve of the exposed cover."""
    law = next(zone.law for zone in one.zones if zone.name == "cover")
    strain = np.linspace(0, 0.012, 121)
    strength, ratio = law.strength.item(), strain / law.peak_strain.item()
    if law.popovics.item():
        modulus = law.modulus.item()
        power = modulus / (modulus - strength / law.peak_strain.item())
        stress = strength * ratio * power / (power - 1 + ratio**power)
    else:
        ends = [law.peak_strain.item(), law.residual_strain.item()]
        falling = np.interp(strain, ends, [strength, law.residual_strength.item()])
        stress = np.where(ratio < 1, strength * ratio * (2 - ratio), falling)
    return DataFrame({"strain": strain, "stress_MPa": stress})


def interaction(one: AgedSections, engine: Engine, angle: float | None = None) -> DataFrame:
    """The P-M curve."""
    curve = interaction_curve(one, engine, angle=angle)
    return DataFrame({"axial_kN": curve.axial / 1e3, "moment_kNm": curve.moment / 1e6})


def surface(one: AgedSections, engine: Engine, axial: float | None = None) -> DataFrame:
    """The P-Mx-My surface, or its contour at one force."""
    found = interaction_surface(one, axial, engine)
    return DataFrame(
        {
            "axial_kN": np.repeat(found.axial, found.along_depth.shape[1]) / 1e3,
            "along_depth_kNm": found.along_depth.ravel() / 1e6,
            "along_width_kNm": found.along_width.ravel() / 1e6,
        }
    )


def bending(curve: MomentCurvature) -> DataFrame:
    """The moment-curvature curve."""
    return DataFrame({"curvature_per_m": curve.curvature * 1e3, "moment_kNm": curve.moment / 1e6})
