"""One block of lives, reduced to arrays whose size does not grow with the run."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from seiscorr.analyses.parts import Analysis, Batch, Lives, Outcome
from seiscorr.analyses.simulation import Simulation
from seiscorr.arrays import Array, Flags
from seiscorr.errors import SolverError
from seiscorr.fiber.memory import Memory, remembering
from seiscorr.notes import Notes, collecting
from seiscorr.probability.sensitivity import rank_correlations
from seiscorr.probability.tree import realise

Group = dict[str, Array]
PERCENTILES = (5, 50, 95)
DETAILED_LIVES = 5000  # percentiles and rank correlations need sorting, so they stop here
_PILOT_LIVES = 2000  # beside a rare-event method: for the responses, sensitivities and audit
_FEWEST_TO_RANK = 20
AUDIT_POOLS = ("nearest", "spread")


@dataclass(frozen=True, slots=True)
class Job:
    """What to sample for one case."""

    analysis: Analysis[Any]
    ages: Array
    detailed: bool = True  # false for a trial, which needs only pf, the means and the loss
    audited: int = 0  # candidates to keep in each pool
    group: str | None = None  # of the options among which it is ranked

    @property
    def simulation(self) -> Simulation:
        """How its probabilities are found."""
        simulation: Simulation = self.analysis.keys.simulation
        return simulation

    @property
    def lives(self) -> int:
        """How many plain lives it samples, or problems it solves."""
        if batch := self.analysis.batch:
            return batch.count
        samples = self.simulation.samples
        return samples if self.simulation.counts_lives else min(samples, _PILOT_LIVES)

    @property
    def blocks(self) -> int:
        """How many blocks it takes."""
        return -(-self.lives // self.analysis.sampling.block_size)

    def task(self, index: int, memory: Memory | None = None) -> Callable[[], "Block"]:
        """One block, to be run on any worker."""
        if (batch := self.analysis.batch) is None:
            return partial(run_block, self, index, memory)
        size = self.analysis.sampling.block_size
        numbers = range(index * size, min((index + 1) * size, batch.count))
        return partial(_solved, batch.work(numbers), len(numbers))


@dataclass(slots=True)
class Tally:
    """Named groups of arrays. Most add up over blocks; "rows" joins, and a pool keeps its best."""

    lives: int = 0
    groups: dict[str, Group] = field(default_factory=dict)
    notes: Notes = field(default_factory=dict)

    def __getitem__(self, group: str) -> Group:
        return self.groups.get(group, {})

    def plus(self, other: "Tally", audited: int) -> "Tally":
        """With the next block taken in. Blocks must come in order, so that sums round alike."""
        groups = {title: dict(group) for title, group in self.groups.items()}
        for title, group in other.groups.items():
            mine = groups.setdefault(title, {})
            for name, values in group.items():
                if name not in mine:
                    mine[name] = values
                elif title in ("rows", *AUDIT_POOLS):
                    mine[name] = np.concatenate([mine[name], values])
                else:
                    mine[name] = mine[name] + values
            if title in AUDIT_POOLS:
                groups[title] = _closest(mine, audited)
        notes = {text: self.notes.get(text, 0) + lives for text, lives in other.notes.items()}
        return Tally(self.lives + other.lives, groups, self.notes | notes)


@dataclass(frozen=True, slots=True)
class Block:
    """A block's tally, and what pairing it with the same lives of other cases needs."""

    tally: Tally
    failed: Mapping[str, Flags]
    loss: Array | None
    weights: Array | None


def evaluate(
    analysis: Analysis[Any], values: Mapping[str, Array], ages: Array, lives: Lives
) -> Outcome:
    """The outcome of sampled values, checked for margins that say nothing."""
    assert not isinstance(analysis.evaluate, Batch)
    outcome = analysis.evaluate(realise(analysis.keys, values, lives.count), ages, lives)
    for name, margin in outcome.margins.items():
        if np.isnan(margin).any():
            raise SolverError(
                f"the {name} limit state has no value in some samples; narrow or truncate the "
                "widest distributions"
            )
    return outcome


def drawn(job: Job, index: int) -> tuple[dict[str, Array], Lives]:
    """One block's sampled values, and its lives."""
    analysis, simulation = job.analysis, job.simulation
    first = index * analysis.sampling.block_size
    numbers = np.arange(first, min(first + analysis.sampling.block_size, job.lives))
    values = analysis.space().sample(
        len(numbers),
        simulation.seed,
        index,
        "latin-hypercube" if simulation.method == "latin-hypercube" else "monte-carlo",
    )
    if given := analysis.given_samples():
        values |= {name: column[numbers] for name, column in given.columns.items()}
    noise = {name: values[name] for name in analysis.sampling.noise}
    return values, Lives(len(numbers), noise, simulation.seed, index, numbers, not job.detailed)


def run_block(job: Job, index: int, memory: Memory | None = None) -> Block:
    """Sample and evaluate one block. No number here depends on any other block or worker."""
    values, lives = drawn(job, index)
    count, ages, first = lives.count, job.ages, index * job.analysis.sampling.block_size
    with collecting() as notes, remembering(memory):
        outcome = evaluate(job.analysis, values, ages, lives)
    shape = (count, len(ages))
    margins = {name: np.broadcast_to(margin, shape) for name, margin in outcome.margins.items()}
    responses = {name: np.broadcast_to(value, shape) for name, value in outcome.responses.items()}
    failed = {name: margin <= 0 for name, margin in margins.items()}
    groups: dict[str, Group] = {
        "failures": {name: flags.sum(axis=0) for name, flags in failed.items()},
        "responses": {name: _moments(response) for name, response in responses.items()},
        "sums": dict(outcome.sums),
        "rows": dict(outcome.rows),
    }
    weights = None if outcome.log_likelihood is None else np.exp(outcome.log_likelihood)
    if weights is not None:
        groups |= _weighted(weights, failed, responses, values)
    if outcome.loss is not None:
        groups["loss"] = {"moments": _moments(outcome.loss, weights)}
        groups["results"] = _by_result(outcome.results, outcome.loss, weights)
    if job.detailed and first < DETAILED_LIVES and count >= _FEWEST_TO_RANK:
        groups |= _details(margins, responses, values, count)
    if job.detailed and index == 0 and margins:
        groups["median"] = _median_life(job, margins, values, weights)
    if job.audited:
        numbers = first + np.arange(count, dtype=float)
        groups |= _candidates(margins, values, numbers, len(ages), job.audited)
    return Block(Tally(count, groups, notes), failed, outcome.loss, weights)


def _solved(work: Callable[[], Mapping[str, Array]], count: int) -> Block:
    return Block(Tally(count, {"rows": dict(work())}), {}, None, None)


def _moments(values: Array, weights: Array | None = None) -> Array:
    """The sum and the sum of squares over lives."""
    values = np.asarray(values, dtype=np.float64)
    if weights is None:
        return np.array([values.sum(axis=0), np.einsum("l...,l...->...", values, values)])
    return np.array([np.einsum("l,l...->...", weights, power) for power in (values, values**2)])


def _by_result(results: Sequence[Array], loss: Array, weights: Array | None) -> Group:
    """For each proposed inspection and class of result, the sums of weight and of weighted loss."""
    weights = np.ones(len(loss)) if weights is None else weights
    both = np.array([weights, weights * loss])
    return {str(number): np.einsum("pl,lk->pk", both, odds) for number, odds in enumerate(results)}


def _weighted(
    weights: Array, failed: Mapping[str, Flags], responses: Group, values: Mapping[str, Array]
) -> dict[str, Group]:
    powers = np.array([weights, weights**2])
    inputs = {name: column for name, column in values.items() if column.ndim == 1}
    return {
        "weights": {"all": powers.sum(axis=1)},
        "weighted failures": {n: np.einsum("pl,ly->py", powers, f) for n, f in failed.items()},
        "weighted responses": {name: _moments(r, weights) for name, r in responses.items()},
        "inputs": {name: _moments(column) for name, column in inputs.items()},
        "weighted inputs": {name: _moments(column, weights) for name, column in inputs.items()},
    }


def _details(
    margins: Group, responses: Group, values: Mapping[str, Array], count: int
) -> dict[str, Group]:
    """Statistics of this block alone, times its lives, so that blocks average."""
    ranks = {name: rank_correlations(values, margin) for name, margin in margins.items()}
    return {
        "detailed": {"lives": np.array(float(count))},
        "percentiles": {name: count * _percentiles(r) for name, r in responses.items()},
        "ranks": {name: count * np.array([*found.values()]) for name, found in ranks.items()},
    }


def _median_life(
    job: Job, margins: Group, values: Mapping[str, Array], weights: Array | None
) -> Group:
    """The life whose least governing margin from today on is the median, given the inspections."""
    names = [job.analysis.governing] if job.analysis.governing else list(margins)
    ahead = job.ages >= job.analysis.timeline.today
    order = np.argsort(np.min([margins[name][:, ahead] for name in names], axis=(0, 2)))
    passed = np.cumsum(np.ones(len(order)) if weights is None else weights[order])
    life = order[np.searchsorted(passed, passed[-1] / 2)]
    return {name: column[life : life + 1] for name, column in values.items()}


def _percentiles(response: Array) -> Array:
    by_year = np.sort(np.ascontiguousarray(response.T), axis=1)
    places = np.array(PERCENTILES) * len(response) // 100
    return np.asarray(by_year[:, places].T, dtype=np.float64)


def _candidates(
    margins: Group, values: Mapping[str, Array], numbers: Array, years: int, keep: int
) -> dict[str, Group]:
    """Lives for the audit: those nearest a limit state, and the first few at scattered ages."""
    lives = {"number": numbers, **{f"input {name}": column for name, column in values.items()}}
    scattered = np.floor(numbers * 0.618034 % 1 * years)
    if margins:
        nearness = np.minimum.reduce([np.abs(margin) for margin in margins.values()])
        nearest = {"distance": nearness.min(axis=1), "year": nearness.argmin(axis=1)}
    else:
        nearest = {"distance": -numbers, "year": scattered}
    return {
        "nearest": _closest(lives | nearest, keep),
        "spread": _closest(lives | {"distance": numbers, "year": scattered}, keep),
    }


def _closest(pool: Group, keep: int) -> Group:
    order = np.argsort(pool["distance"], kind="stable")[:keep]
    return {name: values[order] for name, values in pool.items()}
