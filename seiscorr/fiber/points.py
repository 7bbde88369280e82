"""The points that an engine reads off a curve, and the capacity that follows from them."""

from dataclasses import fields
from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from seiscorr.arrays import Array, Indices
from seiscorr.fiber.capacity import BiaxialCapacity, Capacity, Ending, Status

DROP = 0.8  # of the peak moment


class Point(IntEnum):
    """The rows of an engine's answer, which has the shape (len(Point), lives, years)."""

    STATUS = 0
    ENDING = 1
    PEAK_MOMENT = 2
    PEAK_CURVATURE = 3
    FIRST_YIELD_CURVATURE = 4
    FIRST_YIELD_MOMENT = 5
    ULTIMATE_CURVATURE = 6
    ULTIMATE_MOMENT = 7
    DROP_CURVATURE = 8
    SERVICE_CURVATURE = 9
    DAMAGE_CURVATURE = 10
    NEUTRAL_AXIS_DEPTH = 11
    PLASTIC_AREA = 12  # under the curve, from first yield to the end
    NOMINAL_MOMENT = 13
    SIDE_MOMENT = 14  # of a skew section at its peak: the moment that compresses the +z side


# An engine's answer, in the precision in which it works.
Points = NDArray[np.floating[Any]]


def capacity_from(found: Points, direction: Indices) -> Capacity:
    """Add the idealised yield point, and blank the sections that have no capacity.

    The idealised curve is Caltrans': elastic through first yield, then flat, with the same area
    beyond first yield as the real one.
    """
    points = np.asarray(found, dtype=float)
    status = points[Point.STATUS].astype(np.int64)
    ending = points[Point.ENDING].astype(np.int64)
    peak, ultimate = points[Point.PEAK_MOMENT], points[Point.ULTIMATE_CURVATURE]
    # With no moment above zero, an uneven section cannot hold the force at its centre.
    status[(status == Status.SOLVED) & ((peak <= 0) | (ultimate <= 0))] = Status.CANNOT_CARRY
    curvature, moment = points[Point.FIRST_YIELD_CURVATURE], points[Point.FIRST_YIELD_MOMENT]
    with np.errstate(divide="ignore", invalid="ignore"):
        if (early := (curvature <= 0) | (moment <= 0)).any():
            # The axial force alone has caused yield, so the elastic line goes through the peak.
            curvature[early] = moment[early] = 0
            at_peak = points[Point.PEAK_CURVATURE]
            curvature = np.where(early, np.where(at_peak > 0, at_peak, ultimate), curvature)
            moment = np.where(early, peak, moment)
            points[Point.PLASTIC_AREA][early] = (peak * (ultimate - curvature))[early]
        stiffness = moment / curvature
        reach = curvature**2 + 2 * points[Point.PLASTIC_AREA] / stiffness
        corner = reach / (ultimate + np.sqrt(np.maximum(ultimate**2 - reach, 0)))
        yield_curvature = np.minimum(np.minimum(corner, ultimate), peak / stiffness)
        yield_moment = stiffness * yield_curvature
    if (unsolved := status != Status.SOLVED).any():
        blank = np.where(status[unsolved] == Status.GAVE_UP, np.nan, 0.0)
        points[:, unsolved] = yield_curvature[unsolved] = yield_moment[unsolved] = blank
        ending[unsolved] = Ending.AXIAL_CAPACITY_LOST
    return Capacity(
        status=status,
        ending=ending,
        direction=direction,
        peak_moment=peak,
        peak_curvature=points[Point.PEAK_CURVATURE],
        first_yield_curvature=points[Point.FIRST_YIELD_CURVATURE],
        first_yield_moment=points[Point.FIRST_YIELD_MOMENT],
        yield_curvature=yield_curvature,
        yield_moment=yield_moment,
        ultimate_curvature=ultimate,
        ultimate_moment=points[Point.ULTIMATE_MOMENT],
        drop_curvature=points[Point.DROP_CURVATURE],
        serviceability_curvature=points[Point.SERVICE_CURVATURE],
        damage_control_curvature=points[Point.DAMAGE_CURVATURE],
        neutral_axis_depth=points[Point.NEUTRAL_AXIS_DEPTH],
        nominal_moment=points[Point.NOMINAL_MOMENT],
    )


def about(capacity: Capacity, axis: Array) -> BiaxialCapacity:
    """The capacity with the angle of its neutral axis."""
    points = (getattr(capacity, field.name) for field in fields(capacity))
    return BiaxialCapacity(*points, neutral_axis_angle=axis)
