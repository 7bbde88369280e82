"""The plastic hinge's length, and the displacement of short periods. In mm, MPa and seconds.

None was checked against its original; docs/bibliography.md says what each was compared with.
"""

from dataclasses import dataclass

import numpy as np

from seiscorr.arrays import Array, Number

SHORT_PERIODS = 1.25  # AASHTO's T*, below which displacements are magnified, over the plateau's end


@dataclass(frozen=True, slots=True)
class Hinge:
    """From a section's curvature to the column's displacement."""

    length: Array
    yield_curvature: Array
    elastic: Array  # displacement per unit of curvature, before yield
    plastic: Array  # and after

    def displacement_at(self, curvature: Number) -> Array:
        """Δ = Δy + (φ − φy)·Lp·(L + Lsp − Lp/2) past yield, for each cantilever."""
        before = np.minimum(curvature, self.yield_curvature)
        return np.asarray(before * self.elastic + (curvature - before) * self.plastic)


def strain_penetration(yield_strength: Number, bar_diameter: Number) -> Array:
    """How far yield reaches into the footing, Lsp = 0.022·fy·db (Priestley, Seible and Calvi)."""
    return np.asarray(0.022 * bar_diameter * yield_strength)


def hinge_length(
    shear_span: Number, yield_strength: Number, bar_diameter: Number, jacket_gap: Number = np.inf
) -> Array:
    """Lp = 0.08·L + Lsp, and at least 2·Lsp (Priestley, Seible and Calvi 1996).

    A steel or FRP jacket that stops a gap g short of the footing shortens it to g + 2·Lsp.
    """
    penetration = strain_penetration(yield_strength, bar_diameter)
    spread = np.clip(0.08 * shear_span - penetration, 0, jacket_gap)
    return np.asarray(spread + 2 * penetration)


def short_period_magnifier(period: Number, plateau_end: Number, ductility: Number) -> Array:
    """Rd = (1 − 1/μ)·T*/T + 1/μ ≥ 1, with T* = 1.25·Ts (AASHTO Guide Specifications, 4.3.3).

    It turns an elastic displacement into an inelastic one. `plateau_end` is the spectrum's Ts and
    `ductility` the displacement ductility demand; a column that stays elastic has Rd = 1.
    """
    shortness = np.maximum(SHORT_PERIODS * plateau_end / np.maximum(period, 1e-9), 1)
    return np.asarray(1 + (1 - 1 / np.maximum(ductility, 1)) * (shortness - 1))
