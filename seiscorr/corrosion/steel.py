"""What a charge does to a bar. Lengths are in mm, charge in µA·year/cm², losses are fractions."""

import numpy as np
from scipy.special import log_ndtr

from seiscorr.arrays import Array, Number
from seiscorr.findings.corrosion import LossPastStrainTests, PitsOfUntestedBar
from seiscorr.notes import note_where
from seiscorr.units import PENETRATION

THINNING = 0.023  # mm of diameter for each µA·year/cm², as Guo rounds it
_EMBRITTLEMENT = {"bars": 3.54, "ties": 2.05}
_TESTED_LOSS = 0.22  # the most among the bars that the laws of rupture strain were compared with

# Stewart (2009), Table 1: the Gumbel parameters of the deepest pit in 100 mm of bar.
_TESTED_DIAMETERS = (10.0, 16.0, 27.0)
_MODES = (5.08, 5.56, 6.55)
_ALPHAS = (1.02, 1.16, 1.07)


def uniform_diameter(diameter: Number, charge: Number) -> Array:
    """The diameter left by uniform corrosion (Guo 2011, eq 14)."""
    return np.maximum(diameter - THINNING * charge, 0.0)


def uniform_loss(diameter: Number, charge: Number) -> Array:
    """The fraction of its area that a bar has lost to uniform corrosion."""
    return 1 - np.square(uniform_diameter(diameter, charge) / diameter)


def net_diameter(
    diameter: Number, charge: Number, pitting_factor: Number = 2.0, model_factor: Number = 1.0
) -> Array:
    """Corr1 (Vořechovská and Teplý, eq 2). A pitting factor of 2 is uniform corrosion."""
    left = model_factor * np.maximum(diameter - pit_depth(charge, pitting_factor), 0.0)
    return np.where(charge > 0, left, diameter)


def pit_depth(charge: Number, pitting_factor: Number) -> Number:
    """Corr2 (Vořechovská and Teplý, eq 4; Stewart 2009, eq 2). `numba.njit` accepts it."""
    return PENETRATION * pitting_factor * charge


def pit_loss(diameter: Number, depth: Number) -> Array:
    """The fraction of a bar's area that a hemispherical pit takes. `numba.njit` accepts it.

    Corr3 (Vořechovská and Teplý, eqs 5-7; Stewart 2009, eqs 3-5), whose branches are all the
    overlap of two circles and so reduce to one expression.
    """
    x = np.minimum(depth / diameter, 1.0)
    loss = 2 * x * x + 2 / np.pi * ((1 - 2 * x * x) * np.arcsin(x) - x * np.sqrt(1 - x * x))
    capped: Array = np.minimum(loss, 1.0)
    return capped


def pitting_statistics(diameter: Number, length: Number) -> tuple[Array, Array]:
    """The Gumbel mode and scale of the pitting factor in a length of bar (Stewart 2009, eq 1).

    The parameters are linear in the diameter between the bars of 10, 16 and 27 mm that were
    tested, and those of the nearest one outside them.
    """
    note_where((diameter < 8) | (diameter > 32), PitsOfUntestedBar())
    scale = 1 / np.interp(diameter, _TESTED_DIAMETERS, _ALPHAS)
    mode = np.interp(diameter, _TESTED_DIAMETERS, _MODES) + scale * np.log(length / 100)
    return np.asarray(mode), np.asarray(scale)


def pitting_factor(normal: Number, diameter: Number, length: Number) -> Array:
    """The deepest pit over the mean penetration, at least 1, from a standard normal variate."""
    mode, scale = pitting_statistics(diameter, length)
    return np.maximum(mode - scale * np.log(np.maximum(-log_ndtr(normal), 1e-300)), 1.0)


def yield_factor(loss: Number) -> Number:
    """The factor on the yield stress of the steel that is left (Du et al., in Stewart 2009)."""
    return 1 - 0.5 * loss


def ultimate_strain_factor(
    loss: Number, floor: Number, *, of: str = "bars", error: Number = 1.0
) -> Array:
    """The factor on the rupture strain of "bars" or "ties": exp(−k·loss), and at least `floor`.

    For bars k = 3.54, the slope of the line that a review fitted to 443 corroded bars. For ties,
    which are given no pits, k = 2.05: the law of Imperatore et al. (2017) for even loss. Neither
    was checked against the original. `error` multiplies k.
    """
    note_where(loss > _TESTED_LOSS, LossPastStrainTests(of))
    return np.maximum(np.exp(-_EMBRITTLEMENT[of] * error * loss), floor)


def bond_factor(loss: Number) -> Array:
    """Bond strength over that of a sound bar: the pull-out law of Bhargava et al. (2007).

    It is for bars without ties, and gives 1 up to a loss of 1.5 %.
    """
    return np.minimum(1.192 * np.exp(-11.7 * loss), 1.0)
