"""The methods that use no records: each life's capacity, as an intensity, from its pushover."""

from dataclasses import replace

import numpy as np
from pandas import DataFrame

from seiscorr.analyses.column.mechanisms import governing_mechanisms, mechanism_sums
from seiscorr.analyses.column.member import CorrodingColumn
from seiscorr.analyses.column.state import State, Sway
from seiscorr.analyses.column.worked import WorstYear, median_life
from seiscorr.analyses.fragility import sampled, static
from seiscorr.analyses.fragility.damage_states import sway_limits
from seiscorr.analyses.fragility.keys import FragilityKeys, governing_state
from seiscorr.analyses.fragility.worked import add_intensity
from seiscorr.analyses.parts import (
    Conclusions,
    Evidence,
    Lives,
    Outcome,
    joined,
    side_by_side,
)
from seiscorr.arrays import Array
from seiscorr.findings.fragility import FlatSpectrum
from seiscorr.notes import collecting, note
from seiscorr.probability.tree import realise

_NO_NOISE = np.zeros((1, 1))
_NEAR = 1.25  # the ratio of two periods within which one Sa may stand for the other


def evaluate(keys: FragilityKeys, ages: Array, lives: Lives) -> Outcome:
    """Each state's margin in the design earthquake, and the sums behind the curves and the risk."""
    member, years = CorrodingColumn.of(keys, lives), sampled.Years.of(keys, ages)
    phases, states = zip(*member.states(years.solved), strict=True)
    worn = side_by_side([*map(member.wear_responses, phases, states)], phases, lives)
    scales = np.concatenate([_scales(keys, state, lives) for state in states], axis=-1)
    sound = _scales(keys, member.uncorroded(), lives) if keys.hazard and not lives.trial else None
    seen, sums = member.weigh(), {}
    if keys.fragility.method == "static" and not lives.trial:
        sums["mechanisms"] = mechanism_sums(states, seen.weights)[:, years.asked]
    today = member.timeline.as_seen(member.timeline.past_ends)
    found = sampled.outcome(keys, years, lives, scales, sound, seen)
    return replace(
        found,
        responses={name: values[:, years.asked] for name, values in worn.items()},
        results=[proposal.chances(member.bar(), today) for proposal in keys.proposed_inspections],
        sums={**found.sums, **sums},
    )


def conclude(keys: FragilityKeys, evidence: Evidence) -> Conclusions:
    """The curves and the risk, the mechanisms that govern, and one sample worked through."""
    ages, parts = evidence.ages, [sampled.curves(keys, evidence)]
    _note_flat_spectrum(keys, ages)
    parts.append(Conclusions({"worked_sample": _worked_sample(keys, evidence)}))
    if "mechanisms" in evidence.sums:
        parts.append(governing_mechanisms(ages, evidence.sums["mechanisms"], keys.age_today))
    return joined([*parts, sampled.inspected(keys, evidence)])


def _scales(keys: FragilityKeys, state: State, lives: Lives) -> Array:
    """The multiple of the design earthquake that brings each state, (states, lives, years)."""
    return state.least(lambda sway: _sway_scales(keys, sway, lives))


def _sway_scales(keys: FragilityKeys, sway: Sway, lives: Lives) -> Array:
    if keys.fragility.method == "moment":
        return static.moment_scale(sway)[None]
    normal = lives.noise.get("damage limits", _NO_NOISE)
    limits = sway_limits(keys.fragility.damage_states, sway, normal)
    return keys.demand.scale_to_reach(limits, sway.response)


def _worked_sample(keys: FragilityKeys, evidence: Evidence) -> DataFrame:
    life, state = median_life(evidence.median), keys.fragility.states.index(governing_state(keys))
    with collecting():  # The sampled lives raise the same caveats, with counts.
        sample = realise(keys, evidence.median, 1)
        margins = evaluate(sample, evidence.ages, life).margins[governing_state(keys)]
        worst = WorstYear.of(sample, life, evidence.ages, margins)
        ways = [(_sway_scales(sample, way, life)[state], way) for way in worst.state.sways]
        scale, sway = min(ways, key=lambda each: each[0].item())
        sheet = worst.working(keys, sway, moment_only=keys.fragility.method == "moment")
        motion = np.exp(keys.fragility.dispersion * life.noise.get("motion", _NO_NOISE))
        normal = life.noise.get("damage limits", _NO_NOISE)
        add_intensity(sheet, sample, sway, normal, scale, motion)
    return sheet.table()


def _note_flat_spectrum(keys: FragilityKeys, ages: Array) -> None:
    """With no spectrum, Sa at the intensity's period stands for Sa at the column's."""
    stated = keys.fragility.intensity.period
    if keys.demand.spectrum is not None or not stated:
        return
    with collecting():
        states = CorrodingColumn.of(realise(keys)).states(ages)
        periods = np.hstack([state.weaker.shaking.period[0] for _, state in states])
    distance = np.abs(np.log(periods / stated))
    if distance.max() > np.log(_NEAR):
        note(FlatSpectrum(float(f"{periods[distance.argmax()]:.2g}"), stated))
