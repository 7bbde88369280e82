"""Four damage states, each as the displacement at which a column reaches it."""

from itertools import pairwise
from typing import Annotated, Literal

import numpy as np

from seiscorr import units
from seiscorr.analyses.column.state import State, Sway
from seiscorr.arrays import Array, least_of
from seiscorr.member.mechanisms import IN_SHEAR, Mechanism
from seiscorr.model import Faults, Model, OneOf, key
from seiscorr.probability.inputs import Fixed

STATES = ("slight", "moderate", "extensive", "complete")
Dispersion = Annotated[float, Fixed(units.RATIO, at_least=0, at_most=1.5)]

_NEAR_FAILURE = 0.75  # of the ultimate displacement: damage is extensive by then, at the latest
_ABRUPT = (*IN_SHEAR, Mechanism.LAP_SPLICE, Mechanism.OWN)
_SCATTER = "The standard deviation of the logarithm of the limits, which move together in a sample."
# Mangalathu (2017, 2018), second-hand, as the SimCenter damage and loss library lists them.
_MEDIANS = {
    ("ductility", "before-1971"): (0.8, 2, 5, 8),
    ("ductility", "1971-1990"): (1, 5, 8, 11),
    ("ductility", "after-1990"): (1, 5, 11, 17),
    ("drift", "before-1971"): (0.007, 0.015, 0.025, 0.05),
    ("drift", "1971-1990"): (0.01, 0.025, 0.05, 0.075),
    ("drift", "after-1990"): (0.01, 0.025, 0.075, 0.10),
}


class MechanismStates(Model):
    """Yield, spalling, bar buckling and loss of strength, as the corroded member reaches them."""

    model: Literal["mechanisms"] = key("How the states are defined.", "mechanisms")
    dispersion: Dispersion = key(f"{_SCATTER} It adds to the model error.", 0)

    def displacements(self, sway: Sway, factor: Array) -> list[Array]:
        """The limit of each state, for lives whose limits are scaled by `factor`."""
        limits, ultimate = sway.response.limits, sway.response.displacement_capacity
        extensive = np.minimum(limits.buckling, _NEAR_FAILURE * ultimate)
        found = [limits.first_yield, limits.spalling, extensive, ultimate]
        return [factor * limit for limit in found] if self.dispersion else found


class StrainStates(Model):
    """Strain limits on the corroded section, which shrink as corrosion takes its ductility."""

    model: Literal["strain"] = key("How the states are defined.", "strain")
    dispersion: Dispersion = key(_SCATTER, 0)

    def displacements(self, sway: Sway, factor: Array) -> list[Array]:
        """The limit of each state in bending, for lives whose limits are scaled by `factor`."""
        capacity, response = sway.capacity, sway.response
        ultimate = response.flexural_displacement
        damage_control = response.displacement_at(capacity.damage_control_curvature)
        limits = (
            response.displacement_at(capacity.first_yield_curvature),
            response.displacement_at(capacity.serviceability_curvature),
            # Crushing of the core often marks both this state and the next.
            np.minimum(damage_control, _NEAR_FAILURE * ultimate),
            ultimate,
        )
        return [factor * limit for limit in limits]


class TabulatedStates(Model):
    """Fixed limits of curvature ductility or of drift: an era's, or your own."""

    model: Literal["ductility", "drift"] = key("How the states are defined.")
    era: Literal["before-1971", "1971-1990", "after-1990"] | None = key(
        "When the column was designed. Give this or limits.", None
    )
    limits: tuple[Annotated[float, Fixed(units.RATIO, above=0)], ...] | None = key(
        'The four medians, from slight to complete; a drift as 0.025 or "2.5 %".',
        None,
        min_length=4,
        max_length=4,
    )
    dispersion: Dispersion = key(_SCATTER, 0.35)

    def displacements(self, sway: Sway, factor: Array) -> list[Array]:
        """The limit of each state in bending, for lives whose limits are scaled by `factor`."""
        if self.model == "drift":
            return [limit * factor * sway.column.height for limit in self.medians()]
        at_yield = factor * sway.response.yield_curvature
        return [sway.response.displacement_at(limit * at_yield) for limit in self.medians()]

    def medians(self) -> tuple[float, ...]:
        """The four limits."""
        return self.limits or _MEDIANS[self.model, self.era or ""]

    def _faults(self) -> Faults:
        if (self.era is None) == (self.limits is None):
            yield "era", "give either era or limits"
        elif any(mild > worse for mild, worse in pairwise(self.medians())):
            yield "limits", "must rise from slight to complete"
        elif self.model == "drift" and self.medians()[-1] > 0.3:
            yield "limits", 'are drifts of over 30 %; for percentages write "2.5 %"'


DamageStates = Annotated[
    MechanismStates | StrainStates | TabulatedStates, OneOf("model", "mechanisms")
]


def limit_displacements(states: DamageStates, state: State, normal: Array) -> Array:
    """Each state's displacement in the worse direction, (states, lives, years)."""
    return state.least(lambda sway: sway_limits(states, sway, normal))


def sway_limits(states: DamageStates, sway: Sway, normal: Array) -> Array:
    """The same one way. Failing in shear or at a lap is complete damage, whatever the limits."""
    response = sway.response
    in_bending = states.displacements(sway, np.exp(states.dispersion * normal))
    failure = response.limits.failure
    ceiling = least_of(failure[each] for each in _ABRUPT if each in failure)
    ceiling = np.where(response.flexural_displacement > 0, ceiling, 0.0)
    limits = []
    for limit in reversed(in_bending):
        limits.append(ceiling := np.minimum(limit, ceiling))
    return np.array(limits[::-1])
