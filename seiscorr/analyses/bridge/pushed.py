"""The static method: the shaking at which each life of a bridge reaches each state."""

from dataclasses import replace

import numpy as np
from pandas import DataFrame

from seiscorr.analyses.bridge import components
from seiscorr.analyses.bridge.assembly import LOTS, AgeingBridge, BridgeState, Held
from seiscorr.analyses.bridge.keys import BridgeKeys
from seiscorr.analyses.bridge.tables import mean_bents
from seiscorr.analyses.fragility import sampled, static
from seiscorr.analyses.fragility.damage_states import STATES
from seiscorr.analyses.fragility.keys import design_intensity, governing_state
from seiscorr.analyses.parts import Conclusions, Evidence, Lives, Outcome, joined, side_by_side
from seiscorr.arrays import Array
from seiscorr.bridge.static.capacities import Capacities, capacities
from seiscorr.bridge.structure import Component, Direction
from seiscorr.notes import collecting


def evaluate(held: Held, keys: BridgeKeys, ages: Array, lives: Lives) -> Outcome:
    """The system is in a state when any part is, in the same life."""
    ageing, years = AgeingBridge(keys, held, lives), sampled.Years.of(keys, ages)
    phases, pushes, responses = [], [], []
    for phase, standing in ageing.through(years.solved):
        phases.append(phase)
        pushes.append(push := _pushed(keys, standing, lives))
        periods = {f"period_{way.name.lower()}": push.periods[way] for way in Direction}
        responses.append({**standing.wear, **periods})
    parts = np.concatenate([push.scales for push in pushes], axis=-1)
    places = np.concatenate([push.supports for push in pushes], axis=-1)[..., years.asked]
    sound = None
    if keys.hazard and not lives.trial:
        sound = _pushed(keys, ageing.as_built(), lives).scales.min(axis=0)
    seen = ageing.weigh()
    found = sampled.outcome(keys, years, lives, parts.min(axis=0), sound, seen)

    weights = np.ones(lives.count) if seen.weights is None else seen.weights
    parts, state = parts[..., years.asked], STATES.index(governing_state(keys))
    logs = static.log_capacities(parts * design_intensity(keys))
    first = parts[:, state].argmin(axis=0)
    where = np.take_along_axis(places[:, state], first[None], axis=0)[0]
    sums = {
        "components": np.array([static.weighted_moments(each, weights) for each in logs]),
        "reachable": np.isfinite(parts).sum(axis=2).astype(float),
        "governing": components.governing_sums(keys, first, where, weights),
    }
    past_ends, results = years.timeline.past_ends, []
    for proposal in keys.proposed_inspections:
        bar, timeline = ageing.seen_by(proposal)
        results.append(proposal.chances(bar, timeline.as_seen(past_ends)))
    by_year = side_by_side(responses, phases, lives)
    return replace(
        found,
        responses={name: values[:, years.asked] for name, values in by_year.items()},
        results=results,
        sums={**found.sums, **sums},
    )


def scales(ageing: AgeingBridge, ages: Array) -> Array:
    """The multiples of the earthquake alone, (components, states, lives, years)."""
    pushes = [_pushed(ageing.keys, standing, ageing.lives) for _, standing in ageing.through(ages)]
    return np.concatenate([push.scales for push in pushes], axis=-1)


def conclude(held: Held, keys: BridgeKeys, evidence: Evidence) -> Conclusions:
    """The system's curves and risk, each component's curves, and what governs."""
    system = sampled.curves(keys, evidence)
    own = {
        "component_fragility": _component_curves(keys, evidence, system.tables["fragility"]),
        "mean_bents": mean_bents(keys, held, evidence.ages),
    }
    governing = components.governing_parts(keys, evidence.ages, evidence.sums["governing"])
    return joined([system, governing, Conclusions(own), sampled.inspected(keys, evidence)])


def _pushed(keys: BridgeKeys, standing: BridgeState, lives: Lives) -> Capacities:
    def quietly(periods: Array) -> Array:
        with collecting():  # The table spans far more than any bridge's periods.
            return keys.demand.acceleration(periods)

    corner = keys.demand.spectrum.corner_period
    found = capacities(standing.bridge, quietly, corner, lives.noise.get(LOTS))
    keys.demand.acceleration(np.hstack(list(found.periods)))  # for the caveats of a short spectrum
    return found


def _component_curves(keys: BridgeKeys, evidence: Evidence, system: DataFrame) -> DataFrame:
    weight, lives, curves = evidence.weight, evidence.effective_lives, {}
    for component in Component:
        sums = {"moments": evidence.sums["components"][component]}
        fits = static.fitted(sums, weight, lives, keys.fragility.dispersion)
        counts = np.count_nonzero(evidence.sums["reachable"][component], axis=0).tolist()
        curves[component] = {year: fits[year][:count] for year, count in enumerate(counts)}
    return components.component_table(system, evidence.ages, curves)
