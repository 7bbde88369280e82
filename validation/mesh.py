"""The ultimate curvature on the default mesh against that on a fine one, bare and in each jacket.

Usage: python validation/mesh.py
"""

import sys

import numpy as np
from engines import random_case

from seiscorr.fiber import parse_section, solve
from seiscorr.member import Retrofit, concrete_jacket, frp_wrap, steel_jacket
from seiscorr.notes import collecting
from seiscorr.probability.tree import realise

SECTIONS, FINE = 200, 300
AXIAL_RATIOS = np.array([0, 0.02, 0.035, 0.05, 0.075, 0.1, 0.15, 0.2, 0.3, 0.4])
NEARBY = np.linspace(-0.01, 0.01, 21)  # of f'c·Ag
FAR = 0.05

JACKETS = {
    "None": lambda section, rng: Retrofit(),
    "Steel": lambda section, rng: steel_jacket(section, rng.uniform(5, 20), 250),
    "FRP": lambda section, rng: frp_wrap(section, rng.uniform(1, 8), 80_000, 0.012),
    "Concrete": lambda section, rng: concrete_jacket(
        section,
        rng.uniform(100, 400),
        rng.uniform(25, 50),
        cover_to_ties=40,
        bar_count=int(rng.integers(8, 32)),
        bar_diameter=25,
        tie_diameter=16,
        tie_spacing=rng.uniform(75, 250),
        yield_strength=420,
    ),
}


def compare(retrofit, rng):
    """One random section's differences, and whether a nearby force spans each on the fine mesh."""
    table, damage, _ = random_case(rng)
    damage = damage if rng.random() >= 0.5 else None
    default, fine = (realise(parse_section(table | {"mesh": m})) for m in ({}, {"strips": FINE}))
    jacket, bare = retrofit(default, rng).jacket, default.aged()
    crushing_load = (bare.gross_area * bare.concrete_strength).item()

    def ultimate(section, ratios):
        found = solve(section.aged(damage, jacket), crushing_load * ratios.ravel())
        return found.ultimate_curvature.reshape(ratios.shape)

    ours, right = ultimate(default, AXIAL_RATIOS), ultimate(fine, AXIAL_RATIOS)
    nearby = ultimate(fine, AXIAL_RATIOS[:, None] + NEARBY)
    spanned = (nearby.min(axis=1) <= ours) & (ours <= nearby.max(axis=1))
    return np.abs(ours - right) / np.maximum(right, 1e-12), spanned


def main():
    print(f"{'Jacket':10}{'median %':>10}{'95 %':>8}{'worst':>8}{'over 5 %':>10}{'spanned':>9}")
    usual = []
    for name, retrofit in JACKETS.items():
        rng = np.random.default_rng(3)
        with collecting():
            rows = [compare(retrofit, rng) for _ in range(SECTIONS)]
        gap, spanned = (np.concatenate(column) for column in zip(*rows, strict=True))
        median, most, worst = 100 * np.percentile(gap, [50, 95, 100])
        far = gap > FAR
        print(f"{name:10}{median:10.1f}{most:8.1f}{worst:8.0f}{far.sum():10}{spanned[far].sum():9}")
        usual.append(most)
    return int(max(usual) > 100 * FAR / 2)


if __name__ == "__main__":
    sys.exit(main())
