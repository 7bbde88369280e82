"""One structure's answer, from the static method of its own bridge study, and Hazus'."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from scipy import special

from seiscorr import units
from seiscorr.analyses.bridge import pushed
from seiscorr.analyses.bridge.analysis import BLOCK
from seiscorr.analyses.bridge.assembly import AgeingBridge, bridge_noise, held_tops
from seiscorr.analyses.bridge.keys import BridgeKeys
from seiscorr.analyses.fragility.damage_states import STATES
from seiscorr.analyses.fragility.keys import design_intensity
from seiscorr.analyses.fragility.static import log_capacities
from seiscorr.analyses.inventory.assumed import PLATEAU, Assumed, Known, Table, bare, uncovered
from seiscorr.analyses.inventory.keys import InventoryKeys
from seiscorr.analyses.keys import space_of
from seiscorr.analyses.parts import Lives
from seiscorr.arrays import Array
from seiscorr.bridge.structure import Component
from seiscorr.errors import InputError, SolverError
from seiscorr.inventory import hazus
from seiscorr.inventory.shaking import Shaking
from seiscorr.inventory.structure import Structure
from seiscorr.notes import collecting
from seiscorr.probability.balanced import balanced_scores
from seiscorr.probability.intervals import Z95
from seiscorr.probability.tree import as_written, realise
from seiscorr.seismic import HazardCurve
from seiscorr.seismic.shakemap import SiteShaking

LEVELS = (np.arange(20) + 0.5) / 20  # at which each structure's spread is kept
DESIGN_RETURN_PERIOD = 1000  # years, as AASHTO has it; the ranking does not depend on it
_LEAST_SHAKING = 1e-4  # g


@dataclass(frozen=True, slots=True)
class Terms:
    """What a worker needs of the study, which leaves out its large files."""

    today: int
    years: int
    step: int
    governing: str
    shared: Table  # keys that each bridge study takes as they are
    details: Table

    @classmethod
    def of(cls, keys: InventoryKeys) -> Self:
        """From the keys as they were read."""
        simulation = {
            n: getattr(keys.simulation, n) for n in ("method", "samples", "seed", "engine")
        }
        shared = {"units": keys.units, "model_error": keys.model_error, "simulation": simulation}
        details = as_written(keys.details)
        return cls(keys.today, keys.years, keys.step, keys.governing, shared, details)

    def assumed(self, structure: Structure) -> Assumed:
        """A row's own details come before the study's."""
        return Assumed(structure, {**self.details, **structure.details})

    def draft(self, structure: Structure, shaking: Shaking) -> Table:
        """The structure's bridge study, but for its span of years and its hazard curve."""
        assumed = self.assumed(structure)
        return {
            "kind": Known("bridge"),
            "today": Known(self.today),
            "governing": Known(self.governing),
            **assumed.draft(self.today),
            "demand": {"spectrum": _spectrum(assumed, shaking)},
        }


@dataclass(frozen=True, slots=True)
class Answer:
    """The numbers of one structure. Those that only our model gives are NaN without it."""

    probability: float = math.nan
    probability_low: float = math.nan
    probability_high: float = math.nan
    probability_sound: float = math.nan
    probability_hazus: float = math.nan
    median_built_g: float = math.nan
    median_today_g: float = math.nan
    median_end_g: float = math.nan
    median_hazus_g: float = math.nan
    shaking_g: float = math.nan
    component: float = math.nan  # the Component that brings most of the probability
    off_the_curve: float = 0.0  # 1 if the hazard curve is too short for it
    spread: tuple[float, ...] = (math.nan,) * len(LEVELS)  # of the probability, over the details


def screen(
    terms: Terms, numbers: Sequence[int], sites: Sequence[tuple[Structure, Shaking | str]]
) -> Mapping[str, Array]:
    """The rows of a block's answers, and the faults of any that has none or only Hazus'."""
    answers, faults = [], {}
    for number, (structure, shaking) in zip(numbers, sites, strict=True):
        if isinstance(shaking, str):
            answers.append(Answer())
            faults[number] = shaking
            continue
        answer = _by_hazus(terms, structure, shaking)
        if uncovered(structure) is None:
            try:
                answer = _by_our_model(terms, structure, shaking, answer)
            except (InputError, SolverError) as error:
                faults[number] = "; ".join(str(error).splitlines())
        answers.append(answer)
    rows = {name: np.array([getattr(a, name) for a in answers]) for name in Answer.__slots__}
    # As bytes, so that one long message does not widen them all.
    told = "".join(f"{number} {' '.join(fault.split())}\n" for number, fault in faults.items())
    return rows | {"faults": np.frombuffer(told.encode(), np.uint8)}


def faults_in(rows: Mapping[str, Array]) -> dict[int, str]:
    """Those of `screen`, by the structure's number."""
    lines = (line.partition(" ") for line in rows["faults"].tobytes().decode().split("\n")[:-1])
    return {int(number): fault for number, _, fault in lines}


def _level(shaking: Shaking) -> float | None:
    """Sa at 1 s in the earthquake, or in the design earthquake."""
    if isinstance(shaking, SiteShaking):
        return max(shaking.at_one_second, _LEAST_SHAKING)
    return shaking.level_at(DESIGN_RETURN_PERIOD)


def _plateau(assumed: Assumed, shaking: Shaking) -> float:
    if "plateau" in assumed.given:
        return units.to_internal(assumed.given["plateau"], units.RATIO)
    if isinstance(shaking, SiteShaking) and shaking.plateau and shaking.at_one_second:
        return max(shaking.plateau / shaking.at_one_second, 1.0)
    return PLATEAU


def _spectrum(assumed: Assumed, shaking: Shaking) -> Table:
    level = _level(shaking)
    at_one_second = f"{level or 0.4:.5g} g"
    plateau = _plateau(assumed, shaking) * (level or 0.4)
    return {
        "a_s": f"{plateau / PLATEAU:.5g} g",
        "sds": f"{plateau:.5g} g",
        "sd1": Known(at_one_second) if level else at_one_second,
    }


def _by_hazus(terms: Terms, structure: Structure, shaking: Shaking) -> Answer:
    plateau = _plateau(terms.assumed(structure), shaking)
    medians = hazus.medians(
        hazus.class_of(structure), structure.spans, structure.skew or 0, plateau
    )
    # With much skew a worse state's median falls below a milder one's, which it must imply.
    median, level = min(medians[STATES.index(terms.governing) :]), _level(shaking)
    with collecting() as notes:
        if isinstance(shaking, HazardCurve):
            chance = -math.expm1(-terms.years * shaking.annual_rate(median, hazus.DISPERSION))
        else:
            chance = float(special.ndtr(math.log((level or 0) / median) / hazus.DISPERSION))
    return Answer(
        probability=chance,
        probability_sound=chance,
        probability_hazus=chance,
        median_hazus_g=median,
        shaking_g=level or math.nan,
        off_the_curve=float(bool(notes)),
    )


def _by_our_model(terms: Terms, structure: Structure, shaking: Shaking, known: Answer) -> Answer:
    age = terms.today - structure.built
    ahead = terms.years if isinstance(shaking, HazardCurve) else 0
    steps = np.linspace(age, age + ahead, math.ceil(ahead / terms.step) + 1)
    ages = np.unique(np.r_[0.0, steps])
    with collecting():  # They would be about assumed details; the structure's own study has them.
        keys = BridgeKeys(
            **bare(terms.draft(structure, shaking)), **terms.shared, years=age + ahead
        )
        logs, parts, weights = _capacities(keys, ages)
        dispersion = keys.fragility.dispersion
        if isinstance(shaking, HazardCurve):
            rates = shaking.annual_rate(np.exp(logs), dispersion)
            chances = keys.timeline().integral(ages).probability(rates)[:, -1]
            sound = -np.expm1(-ahead * rates[:, 0])
        else:
            reached = special.ndtr((math.log(known.shaking_g) - logs) / dispersion)
            chances, sound = reached[:, -1], reached[:, 0]
    if not np.isfinite(chances).all():
        raise SolverError("the bridge model gave no number for some samples")
    mean, medians = float(weights @ chances), np.exp(weights @ logs)
    # A few weak lives bring much of the mean, so its error is nearer even in the logarithm.
    error = math.sqrt((weights @ (chances - mean) ** 2) * (weights @ weights))
    factor = math.exp(Z95 * error / mean) if mean else 1.0
    order = np.argsort(chances)
    middles = np.cumsum(weights[order]) - weights[order] / 2
    with collecting() as notes:
        if isinstance(shaking, HazardCurve):
            shaking.annual_rate(medians[-1], math.hypot(dispersion, float(logs[:, -1].std())))
    return replace(
        known,
        probability=mean,
        probability_low=mean / factor,
        probability_high=min(mean * factor, 1.0),
        probability_sound=float(weights @ sound),
        median_built_g=medians[0],
        median_today_g=medians[np.searchsorted(ages, age)],
        median_end_g=medians[-1],
        component=float(np.bincount(parts, weights * chances, len(Component)).argmax()),
        off_the_curve=float(bool(notes)),
        spread=tuple(np.interp(LEVELS, middles, chances[order])),
    )


def _capacities(keys: BridgeKeys, ages: Array) -> tuple[Array, Any, Array]:
    """Each life's capacity in ln g by age, the part that governs it last, and its weight."""
    noise, held, simulation = bridge_noise(keys), held_tops(keys), keys.simulation
    space, blocks = space_of(keys, noise), []
    for block, first in enumerate(range(0, simulation.samples, BLOCK)):
        count = min(BLOCK, simulation.samples - first)
        if simulation.method == "latin-hypercube":
            scores = balanced_scores(count, space.dimension, simulation.seed, block)
            values = space.values(scores)
        else:
            values = space.sample(count, simulation.seed, block)
        lives = Lives(count, {name: values[name] for name in noise})
        ageing = AgeingBridge(sampled := realise(keys, values, count), held, lives)
        scales = pushed.scales(ageing, ages)[:, STATES.index(keys.governing or "")]
        logs = log_capacities(scales.min(axis=0) * design_intensity(sampled))
        weights = ageing.weigh().weights
        blocks.append(
            (logs, scales[..., -1].argmin(axis=0), np.ones(count) if weights is None else weights)
        )
    logs, parts, weights = map(np.concatenate, zip(*blocks, strict=True))
    return logs, parts, weights / weights.sum()
