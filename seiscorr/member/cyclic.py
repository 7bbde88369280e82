"""The column of a pushover, as a time history or a cyclic test takes it."""

from dataclasses import replace

import numpy as np

from seiscorr.arrays import Array, Number, least_of
from seiscorr.errors import InputError
from seiscorr.fiber.aged import AgedSections
from seiscorr.fiber.dynamics.column import Column, Envelope
from seiscorr.member.constants import TINY
from seiscorr.member.mechanisms import Mechanism
from seiscorr.member.mechanisms.core_crushing import BEYOND_MANDER
from seiscorr.member.response import Pushover

_FATAL = (Mechanism.AXIAL_LOSS, Mechanism.P_DELTA)


def cyclic_column(
    static: Pushover,
    weight: Number,
    *,
    other_way: Pushover | None = None,
    damping_ratio: Number = 0.05,
    collapse_drift: Number = 0.10,
) -> Column:
    """Columns with the stiffness, the strength and the failures of `static`, its error included.

    `other_way` is the pushover of the same sections bent the other way; without it, both ways are
    alike. Axial tension is taken as no load, though the strength is that under tension.
    """
    stations, error = static.limits.stations, static._error
    setting = stations[0].setting
    if other_way is not None and other_way.mode.shape != static.mode.shape:
        raise InputError("other_way must be a pushover of the same columns, bent the other way")
    shape = np.broadcast_shapes(
        *map(np.shape, (static.mode, static.stiffness, static.peak_force, weight, damping_ratio))
    )
    ways = [static] if other_way is None else [static, other_way]
    stands = least_of(way.displacement_capacity for way in ways) > 0
    stands = stands & (least_of(map(_strength, ways)) > 0)

    def filled(values: Number, fallen: float = 1.0) -> Array:
        """A column that cannot stand is never analysed, so any legal number will do."""
        return np.broadcast_to(np.where(stands, values, fallen), shape)

    forward, backward = (
        Envelope(*map(filled, way)) for way in _each_way(static, other_way, setting.hinges == 2)
    )
    # A hinge above the base has a shorter lever: it takes more force, and moves the top less.
    lever = 1 - static.limits.hinge_offset / setting.span
    at_yield = error.moment * static.yield_force * setting.span
    # The fibers must not fail before the member's mechanisms say, or the loss would count twice.
    # In a jacket's gap they are strained more than in the bare hinge, which those also credit.
    inside, outside = (stations[place].hinge.length for place in (0, -1))
    spread = np.where(static.limits.hinge_in_band, inside, outside) / static.hinge_length
    return Column(
        height=np.broadcast_to(setting.height, shape),
        axial_load=np.broadcast_to(np.maximum(setting.axial, 0), shape),
        weight=np.broadcast_to(weight, shape),
        lateral_stiffness=filled(static.stiffness, 0.0),
        hinge_length=filled(static.hinge_length * lever),
        damping_ratio=np.broadcast_to(damping_ratio, shape),
        fixed_top=setting.hinges == 2,
        collapse_drift=collapse_drift,
        hinge_rigidity=filled(at_yield / np.maximum(static.yield_curvature, TINY)),
        moment_factor=filled(error.moment / lever),
        crushing_factor=filled(BEYOND_MANDER * spread * np.maximum(error.core_crushing, 1)),
        rupture_factor=filled(spread * np.maximum(error.bar_rupture, 1)),
        forward=forward,
        backward=backward,
    )


def hinge_section(static: Pushover, life: int = 0, year: int = 0) -> AgedSections:
    """One column's section where it yields first, which may be in a band or outside it."""
    shape = static.displacement_capacity.shape
    index = life if shape[0] > 1 else 0, year if shape[1] > 1 else 0
    inside = np.broadcast_to(static.limits.hinge_in_band, shape)[index]
    sections = static.limits.stations[0 if inside else -1].station.sections
    return replace(sections, shape=shape).take(*index)


def _each_way(static: Pushover, other: Pushover | None, fixed: bool) -> list[list[Array]]:
    """The fields of the forward Envelope, and of the backward one."""
    one = _envelope(static)
    if other is None:
        return [one, one]
    pairs = list(zip(one, _envelope(other), strict=True))
    if fixed:  # Whichever way it sways, one of its two hinges is bent each way.
        return [[np.minimum(*pair) for pair in pairs]] * 2
    forward = static.limits.stations[0].station.capacity.direction > 0
    return [[np.where(way, *pair) for pair in pairs] for way in (forward, ~forward)]


def _envelope(static: Pushover) -> list[Array]:
    failure = static.limits.failure
    return [
        _strength(static),
        least_of(limit for mechanism, limit in failure.items() if mechanism not in _FATAL),
        least_of(failure[mechanism] for mechanism in _FATAL),
    ]


def _strength(static: Pushover) -> Array:
    """What bending can develop, through a lap if there is one; or the shear strength, if less."""
    shear = least_of(at.station.shear.initial for at in static.limits.stations)
    return np.minimum(static.peak_force, static._error.shear_strength * shear)
