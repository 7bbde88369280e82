"""The rows of the table in which the kernel holds eight sections, one to a lane.

A head is followed by one record for each zone, strip and group of bars. In each, the rows that
the caller gives come first. The kernel derives the rest, and scales levels by the face's, so that
its curvature is a strain and its moment a force.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from seiscorr.arrays import Indices

Table: TypeAlias = NDArray[np.float32]

# The head: the axial force and the fields of StrainLimits, then sums over the whole section.
AXIAL, FACE, CORE_EDGE, CORE_STRAIN, JACKET_EDGE, JACKET_STRAIN, VOID_EDGE, VOID_STRAIN = range(8)
SQUASH_LOAD, STEEL_FORCE, LOWEST_BAR, HARDENING_0, HARDENING_1, HARDENING_2 = range(8, 14)
INITIAL_STIFFNESS, PER_CORE_STRAIN, PER_JACKET_STRAIN, PER_VOID_STRAIN = range(14, 18)
SPARE_FORCE = 18  # the yield force of the bars that may yet break before the curve ends
HEAD = 19

# A strip: its level and area, the area's first and second moments, the highest level of it and
# the strips after it, and room for the log₂ xʳ of Popovics' curve.
LEVEL, AREA, AREA_1, AREA_2, HIGHEST, LOG_RAISED = range(6)
STRIP = 6

# A zone: the fields of ConcreteLaw, the curve's shape, the line along which it unloads, and all
# its strips as one.
POPOVICS, STRENGTH, PEAK_STRAIN, MODULUS, RESIDUAL_STRENGTH, RESIDUAL_STRAIN = range(6)
BEND, FALL, FALL_LENGTH, EXPONENT, PER_PEAK_STRAIN = range(6, 11)
TURNING_STRAIN, SLACK_STRAIN, UNLOADING_MODULUS = range(11, 14)
WHOLE = 14
ZONE = WHOLE + STRIP

# Bars begin like a strip, and their areas become stiffnesses.
AREA_LEFT, YIELD_STRENGTH, RUPTURE_STRAIN, HARDENING = range(4, 8)
YIELD_STRAIN, PLASTIC_STRAIN, PER_YIELD_STRAIN, PER_RUPTURE_STRAIN = range(8, 12)
YIELD_FORCE, HARDENING_STIFFNESS = range(12, 14)
BAR = 14


class Plan(NamedTuple):
    """Where the records lie. Zone z has its strips from row `bounds[z]` to `bounds[z + 1]`."""

    bounds: Indices
    compressed: Indices  # for each zone, the row after its last strip in compression
    work: Indices  # passes over the fibers, and fibers evaluated, so far
    zones: int
    bars: int  # the first row of the bars
    rows: int
    offsets: int  # rows after those, in a skew section: the z of each strip, then of each bar
