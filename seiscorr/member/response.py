"""A column's force against its displacement. In N and mm."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from seiscorr.arrays import Array, Flags, Indices, Number
from seiscorr.errors import InputError
from seiscorr.fiber.capacity import MomentCurvature
from seiscorr.member.hinge import Hinge
from seiscorr.member.loaded import Loaded
from seiscorr.member.mechanisms import Mechanism
from seiscorr.member.model_error import ModelError
from seiscorr.member.shear import ShearEnvelope


class Mode(IntEnum):
    """How a column fails."""

    FLEXURE = 0
    FLEXURE_SHEAR = 1  # in shear, once ductility has worn down the concrete's share
    SHEAR = 2  # in shear, with a strength below the force that bending can develop

    @property
    def words(self) -> str:
        """The mode as a phrase."""
        return ("flexure", "flexure-shear", "shear")[self]


@dataclass(frozen=True, slots=True)
class ForceDisplacement:
    """One column's curve, up to its flexural displacement capacity."""

    displacement: Array
    force: Array  # the hinge's moment over its lever
    net_force: Array  # less P·Δ/H: the lateral load that the column holds
    shear_strength: Array


@dataclass(frozen=True, slots=True)
class Limits:
    """The displacements that mark a column's damage. Each broadcasts to (lives, years).

    Each is what it would be if nothing else happened first.
    """

    first_yield: Array
    spalling: Array
    buckling: Array  # a bar is stretched so far that it buckles on the way back
    failure: Mapping[Mechanism, Array]  # a fifth of the strength is lost
    governing: Indices  # the Mechanism with the least of those
    hinge_offset: Array  # from the nearer fixed end to where the column yields first
    hinge_in_band: Flags  # whether that is within the Band, and so in `sections`; true without one
    stations: Sequence[Loaded]  # what the mechanisms read: within the Band, and then outside it


@dataclass(frozen=True, slots=True)
class Pushover:
    """Each column's response, (lives, years). Displacements are of one end against the other.

    Forces and the stiffness leave out P-delta: take `geometric_stiffness` times the displacement
    from a force for the lateral load. Where the section cannot carry its load, every force,
    stiffness, displacement and ductility is 0; where its solver gave up, they are NaN.
    """

    yield_force: Array  # at the nominal moment
    yield_displacement: Array
    stiffness: Array  # their ratio
    peak_force: Array  # the shear that bending can develop
    flexural_displacement: Array  # the capacity if shear never governed
    displacement_capacity: Array  # with shear
    ductility: Array  # the capacity with shear, over the yield displacement
    mode: Indices  # a Mode
    shear: ShearEnvelope
    hinge_length: Array
    shear_span: Array  # this and the rest broadcast to (lives, years)
    geometric_stiffness: Array  # P/H
    _hinge: Hinge
    _limits: Limits
    _error: ModelError

    @property
    def limits(self) -> Limits:
        """Where each kind of damage begins, and where each mechanism fails."""
        return self._limits

    @property
    def mechanism(self) -> Indices:
        """The Mechanism that ends the displacement capacity."""
        return self._limits.governing

    @property
    def yield_curvature(self) -> Array:
        """The hinge's curvature at the yield displacement."""
        return self._hinge.yield_curvature

    def displacement_at(self, curvature: Number) -> Array:
        """The displacement at which the hinge has this curvature, were it not to fail first."""
        return self._hinge.displacement_at(curvature)

    def shear_strength(self, ductility: Number) -> Array:
        """The shear strength at a displacement ductility."""
        return self.shear.at(ductility)

    def curve(self, section: MomentCurvature) -> ForceDisplacement:
        """The whole curve of a batch of one column, from its hinge's section's curve.

        Where the column goes on past the end of that curve, its last force is held.
        """
        if self.mode.shape != (1, 1):
            raise InputError(
                f"a curve is of one column, not {self.mode.shape}; "
                "pick its section with .take(life, year)"
            )
        end = self.flexural_displacement.item()
        if end == 0:
            return ForceDisplacement(*np.empty((4, 0)))
        reached = self.displacement_at(section.curvature)[0]
        displacement = np.append(reached[reached < end], end)
        # A lap, or a hinge above the base, changes the force that the section's moment gives.
        per_moment = self.peak_force.item() / section.capacity.peak_moment.item()
        force = np.interp(displacement, reached, section.moment) * per_moment
        return ForceDisplacement(
            displacement,
            force,
            force - self.geometric_stiffness.item() * displacement,
            self.shear_strength(displacement / self.yield_displacement)[0],
        )
