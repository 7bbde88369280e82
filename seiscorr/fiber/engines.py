"""Solving sections on either engine."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Literal, get_args, overload

import numpy as np

from seiscorr.arrays import Array, Flags, Indices, Number
from seiscorr.errors import InputError, SolverError, not_one_of
from seiscorr.fiber.aged import AgedSections
from seiscorr.fiber.biaxial import EVERY, NODES, Bender, FindPoints
from seiscorr.fiber.capacity import (
    BiaxialCapacity,
    Capacity,
    Interaction,
    InteractionSurface,
    MomentCurvature,
    Status,
)
from seiscorr.fiber.fibers import STEEL_MODULUS, YIELD_CONCRETE_STRAIN
from seiscorr.fiber.points import Point, Points, about, capacity_from
from seiscorr.fiber.turning import turned

Engine = Literal["compiled", "opensees"]

# Capacities are compared with at least this share of f'c·Ag·depth: about 2 % of a usual one.
_NEGLIGIBLE_MOMENT = 0.002
_SURFACE_FORCES, _CONTOUR_POINTS = 17, 48


@overload
def solve(
    sections: AgedSections, axial: Number, engine: Engine = ..., *, angle: None = ...
) -> Capacity: ...
@overload
def solve(
    sections: AgedSections, axial: Number, engine: Engine = ..., *, angle: Number
) -> BiaxialCapacity: ...
def solve(
    sections: AgedSections,
    axial: Number,
    engine: Engine = "compiled",
    *,
    angle: Number | None = None,
) -> Capacity:
    """The capacity of every section under an axial force in N, compression positive.

    The force broadcasts against the batch. It runs on one core and releases the GIL.

    `angle` broadcasts too. It is the direction of the moment, not of the neutral axis, in degrees
    from the depth towards the width: 0 compresses the top and 90 the right.
    """
    if angle is None:
        return next(_each_way(sections, axial, engine))
    degrees = _finite("angle", angle)
    sections, force = _loaded(sections, axial)
    points, axis = _at_angle(_broadcast(sections, "angle", degrees), force, engine, degrees)
    return about(capacity_from(points, np.ones(axis.shape, dtype=np.int64)), axis)


def solve_each_way(
    sections: AgedSections, axial: Number, engine: Engine = "compiled"
) -> tuple[Capacity, ...]:
    """As `solve`, bent the weaker way; and then the other way, unless all are symmetric."""
    return tuple(_each_way(sections, axial, engine))


def moment_curvature(
    sections: AgedSections,
    axial: Number,
    engine: Engine = "compiled",
    *,
    angle: float | None = None,
) -> MomentCurvature:
    """The whole curve of a batch of one section.

    At an `angle`, the neutral axis is held all along as it lies at the peak.
    """
    capacity = solve(sections, axial, engine, angle=angle)
    _require_one(capacity.status.shape)
    _require_converged(capacity.status)
    if capacity.status.item() == Status.CANNOT_CARRY:
        return MomentCurvature(np.empty(0), np.empty(0), np.empty(0), capacity)
    if engine == "compiled":
        from seiscorr.fiber.compiled.batch import find_curve
    else:
        from seiscorr.fiber.opensees.batch import find_curve

    force = np.asarray(axial).item()
    if not isinstance(capacity, BiaxialCapacity):
        curvature, moment, strain = find_curve(sections, force, capacity.direction.item())
    else:
        first, axis = np.zeros(1, dtype=np.int64), capacity.neutral_axis_angle
        one = turned(sections, first, first, np.radians(axis[0] - sections.bend_angle))
        curvature, moment, strain = find_curve(one, force, 1)
        moment = moment * capacity.peak_moment.item() / moment.max()
    return MomentCurvature(curvature, moment, strain, capacity)


def interaction_curve(
    sections: AgedSections,
    engine: Engine = "compiled",
    points: int = 41,
    *,
    angle: float | None = None,
) -> Interaction:
    """The P-M curve of a batch of one section. Its ends are the last forces that it carries."""
    _require_one(sections.shape)
    if points < 3:
        raise InputError(f"an interaction curve needs at least 3 points, not {points}")
    axial = _forces(sections, engine, points, any_axis=angle is not None or sections.polygonal)
    capacity = solve(sections, axial[1:-1], engine, angle=angle)
    _require_converged(capacity.status)
    return Interaction(axial, np.r_[0, capacity.peak_moment[0], 0])


def interaction_surface(
    sections: AgedSections, axial: Number | None = None, engine: Engine = "compiled"
) -> InteractionSurface:
    """The P-Mx-My surface of a batch of one section, at these forces or all that it carries."""
    _require_one(sections.shape)
    if axial is not None:
        forces = _finite("axial force", axial).ravel()
        status, moments = _contours(sections, forces, engine, _CONTOUR_POINTS)
    else:
        forces = _forces(sections, engine, _SURFACE_FORCES, any_axis=True)
        status, moments = _contours(sections, forces[1:-1], engine, _CONTOUR_POINTS)
    _require_converged(status)
    moments = np.where((status == Status.SOLVED).all(axis=1, keepdims=True), moments, 0)
    if axial is None:
        moments = np.pad(moments, ((0, 0), (1, 1), (0, 0)))
    y, z = np.concatenate([moments, moments[..., :1]], axis=-1)
    return (
        InteractionSurface(forces, -z, y)
        if sections.bend_angle
        else InteractionSurface(forces, y, z)
    )


def relative_difference(sections: AgedSections, capacity: Capacity, reference: Capacity) -> Array:
    """How far each peak moment is from the reference's, as a fraction of it.

    A section that cannot carry its load has a moment of 0. Near there, the difference is taken
    over 0.002·f'c·Ag·depth in place of the vanishing moment. It is infinite if a solver gave up.
    """
    floor = _NEGLIGIBLE_MOMENT * sections.concrete_strength * sections.gross_area * sections.depth
    gap = np.abs(capacity.peak_moment - reference.peak_moment)
    return np.where(np.isnan(gap), np.inf, gap / np.maximum(reference.peak_moment, floor))


def point_difference(sections: AgedSections, capacity: Capacity, reference: Capacity) -> Array:
    """The same for what a member reads: the largest among the first yield, the nominal moment and
    the curvature of a 20 % drop. Moments are taken over the peak, and curvatures over at least
    0.002/depth. A curve whose moment is negligible has no curvatures worth comparing."""
    floor = _NEGLIGIBLE_MOMENT * sections.concrete_strength * sections.gross_area * sections.depth
    gaps = []
    for name in ("first_yield_moment", "nominal_moment", "first_yield_curvature", "drop_curvature"):
        ours, theirs = getattr(capacity, name), getattr(reference, name)
        if name.endswith("moment"):
            scale = np.maximum(reference.peak_moment, floor)
        else:
            least = np.where(reference.peak_moment < floor, np.inf, YIELD_CONCRETE_STRAIN)
            scale = np.maximum(theirs, least / sections.depth)
        gaps.append(np.abs(ours - theirs) / scale)
    return np.asarray(np.nan_to_num(np.max(gaps, axis=0), nan=np.inf))


def is_compiled() -> bool:
    """Whether the compiled engine can start at once, without a first compilation."""
    from seiscorr.fiber.compiled.kernel import trace_all
    from seiscorr.jit import is_cached

    return is_cached(trace_all)


def check_engine(engine: str) -> None:
    """Refuse a name that is no engine's."""
    if engine not in get_args(Engine):
        raise InputError(f"the engine {not_one_of(engine, get_args(Engine))}")


def _each_way(sections: AgedSections, axial: Number, engine: Engine) -> Iterator[Capacity]:
    find_points = _finder(engine)
    sections, force = _loaded(sections, axial)
    if sections.polygonal:  # Its neutral axis need not lie level under a moment in its plane.
        (top, one), (bottom, two) = (
            _at_angle(sections, force, engine, np.array([[sections.bend_angle + half]]))
            for half in (0, 180)
        )
        for way in _weaker_first(top, bottom):
            yield about(way, np.where(way.direction > 0, one, two))
    elif sections.symmetric.all():
        (points,) = find_points(sections, force, {1: EVERY})
        yield capacity_from(points, np.ones(sections.shape, dtype=np.int64))
    else:
        uneven = ~sections.symmetric
        points, other = find_points(sections, force, {1: EVERY, -1: uneven})
        yield from _weaker_first(points, other, uneven)


def _finder(engine: Engine) -> FindPoints:
    check_engine(engine)
    if engine == "compiled":
        from seiscorr.fiber.compiled import batch as compiled

        return compiled.find_points
    from seiscorr.fiber.opensees import batch as opensees

    return opensees.find_points


def _finite(name: str, value: Number) -> Array:
    values = np.atleast_2d(np.asarray(value, dtype=float))
    if not np.isfinite(values).all():
        raise InputError(f"the {name} must be a finite number")
    return values


def _broadcast(sections: AgedSections, name: str, values: Array) -> AgedSections:
    try:
        lives, years = np.broadcast_shapes(sections.shape, values.shape)
    except ValueError:
        raise InputError(
            f"the {name} has shape {values.shape}, but must broadcast against the "
            f"(lives, years) of the sections, {sections.shape}"
        ) from None
    return replace(sections, shape=(lives, years))


def _loaded(sections: AgedSections, axial: Number) -> tuple[AgedSections, Array]:
    force = _finite("axial force", axial)
    return _broadcast(sections, "axial force", force), force


def _at_angle(
    sections: AgedSections, force: Array, engine: Engine, degrees: Array
) -> tuple[Array, Array]:
    """The rows of `Point`, and the neutral axis' angle within half a turn of the moment's."""
    angle = np.radians(degrees - sections.bend_angle)
    points, axis = Bender(sections, force, _finder(engine)).towards(angle)
    return points, np.round(degrees + (np.degrees(axis - angle) + 180) % 360 - 180, 9)


def _contours(
    sections: AgedSections, forces: Array, engine: Engine, count: int
) -> tuple[Array, Array]:
    """One section's status, and its peak moments towards y and z, about `count` neutral axes."""
    bender = Bender(replace(sections, shape=(1, len(forces))), forces, _finder(engine))
    which, turn = np.divmod(np.arange(len(forces) * count), count)
    points, _, moments = bender.at_nodes(which, turn * NODES / count)
    return points[Point.STATUS].reshape(-1, count), moments.reshape(2, -1, count)


def _forces(sections: AgedSections, engine: Engine, count: int, *, any_axis: bool) -> Array:
    """From the most tension that one section carries at its centre to the most compression."""

    def carried(forces: Array) -> Flags:
        if any_axis:
            status = _contours(sections, forces, engine, 4)[0]
            return np.asarray((status == Status.SOLVED).all(axis=1))
        return np.asarray(solve(sections, forces, engine).status[0] == Status.SOLVED)

    fibers = sections.fibers(merged=True)
    bars = fibers.bars
    strain = max(bars.rupture_strain.min(), sections.ultimate_strain.max())
    steel = float(bars.area @ (bars.yield_strength + bars.hardening * STEEL_MODULUS * strain))
    concrete = sum(zone.law.strength * zone.area.sum() for zone in fibers.concrete)
    start = 0.05 * concrete
    tension, squash = _last(carried, np.full(2, start), np.array([-steel, steel + concrete]))
    # The curve turns fastest near its ends, so the points crowd there.
    even = np.linspace(-1, 1, count)
    return np.asarray(tension + (squash - tension) * (2 + even + np.sin(np.pi / 2 * even)) / 4)


def _weaker_first(points: Points, other: Points, uneven: Flags = EVERY) -> Iterator[Capacity]:
    """`other` is read only where a section is uneven."""
    weaker = uneven & (_rank(other) < _rank(points))
    direction = np.where(weaker, -1, 1)
    for from_other, way in ((weaker, direction), (uneven & ~weaker, -direction)):
        yield capacity_from(np.where(from_other, other, points), way)


def _rank(points: Points) -> Array:
    """Lowest for the direction that governs: one that did not converge, or else the weaker."""
    return np.where(points[Point.STATUS] == Status.GAVE_UP, -np.inf, points[Point.PEAK_MOMENT])


def _last(carried: Callable[[Array], Flags], inside: Array, outside: Array) -> Array:
    """In each range, the last force that is carried, to a millionth of the range."""
    ranges = np.arange(len(inside))
    for _ in range(5):
        forces = np.linspace(inside, outside, 17, axis=1)
        stands = carried(forces[:, 1:-1].ravel()).reshape(len(ranges), -1)
        failed = 1 + np.argmin(np.pad(stands, ((0, 0), (0, 1))), axis=1)
        inside, outside = forces[ranges, failed - 1], forces[ranges, failed]
    return inside


def _require_one(shape: tuple[int, ...]) -> None:
    if shape != (1, 1):
        raise InputError(f"a curve is of one section, not {shape}; pick it with .take(life, year)")


def _require_converged(status: Array | Indices) -> None:
    if (status == Status.GAVE_UP).any():
        raise SolverError("The section's moment-curvature analysis did not converge")
