"""The block loop: every case on the same lives, merged in order, saved as it goes."""

import time
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from operator import call
from pathlib import Path

import numpy as np
from scipy import special

from seiscorr.arrays import Array
from seiscorr.fiber.memory import Memory
from seiscorr.findings.run import Stage
from seiscorr.notes import collecting
from seiscorr.study.running.checkpoint import Checkpoint
from seiscorr.study.running.tables import effective_lives, failure_intervals
from seiscorr.study.running.tally import Block, Job, Tally
from seiscorr.study.running.workers import Workers

Progress = Callable[[Stage, int, int], None]
_SAVE_EVERY = 1.0  # seconds
_SHARE_SAVING = 0.02  # of the time, at most: an inventory's rows grow as it goes


@dataclass(frozen=True, slots=True)
class Sampler:
    """Samples jobs on some workers. `progress` hears (stage, done, total)."""

    workers: Workers
    progress: Progress
    checkpoints: Path | None = None
    memory: Memory = field(default_factory=Memory)

    def sample(self, jobs: Sequence[Job], stage: Stage) -> list[Tally]:
        """Each job's tally."""
        checkpoint = Checkpoint(self.checkpoints, jobs) if self.checkpoints else None
        done, tallies = (checkpoint and checkpoint.load()) or (0, [Tally() for _ in jobs])
        if lives := sum(tally.lives for tally in tallies):
            stage = replace(stage, resumed=lives)
        total, rounds = sum(job.lives for job in jobs), max(job.blocks for job in jobs)
        uncompiled = jobs[0].analysis.sampling.uncompiled
        kernel = uncompiled() if uncompiled and lives < total else None
        self.progress(Stage("compiling", kernel) if kernel else stage, lives, total)
        # A lone case with no trials before it has nothing to share.
        memory = self.memory if len(jobs) > 1 or not jobs[0].detailed or self.memory.size else None
        tasks = (
            (job.task(i, memory),) for i in range(done, rounds) for job in jobs if i < job.blocks
        )
        saved, next_save = done, 0.0
        try:
            with closing(self.workers.map(call, tasks)) as results:
                while done < rounds and not all(map(_finished, jobs, tallies)):
                    blocks = {}
                    for case in [case for case, job in enumerate(jobs) if done < job.blocks]:
                        blocks[case] = next(results)
                        lives += blocks[case].tally.lives
                        self.progress(stage, lives, total)
                    # One assignment, so that an interrupt never sees half a round.
                    done, tallies = done + 1, _with_round(jobs, tallies, blocks)
                    if checkpoint and time.monotonic() > next_save:
                        began = time.monotonic()
                        checkpoint.save(done, tallies)
                        pause = max(_SAVE_EVERY, (time.monotonic() - began) / _SHARE_SAVING)
                        saved, next_save = done, time.monotonic() + pause
        finally:
            if checkpoint and done > saved:
                checkpoint.save(done, tallies)
        return tallies


def share_lives(one: Job, other: Job) -> bool:
    """Whether two jobs have the same random numbers, and so can be paired."""

    def identity(job: Job) -> tuple[object, ...]:
        stratified = job.simulation.method == "latin-hypercube"
        return job.simulation.seed, stratified, job.lives, job.analysis.sampling.block_size

    return identity(one) == identity(other)


def _with_round(jobs: Sequence[Job], tallies: list[Tally], blocks: dict[int, Block]) -> list[Tally]:
    for case, block in blocks.items():
        if case > 0 and share_lives(jobs[0], jobs[case]) and _counted(jobs[0], blocks[0]):
            block.tally.groups["discordant"] = _discordant(jobs[case], block, jobs[0], blocks[0])
        if block.loss is not None:
            block.tally["loss"]["products"] = _loss_products(case, len(jobs), blocks)
            if block.tally["results"] and jobs[case].group is not None:
                block.tally["loss"]["least"] = _least_cost(case, jobs, blocks)
    return [
        tally.plus(blocks[case].tally, jobs[case].audited) if case in blocks else tally
        for case, tally in enumerate(tallies)
    ]


def _discordant(job: Job, block: Block, first_job: Job, first: Block) -> dict[str, Array]:
    """At the ages that both analyse, the lives that fail in this case alone, and in the first."""
    _, own_years, first_years = np.intersect1d(job.ages, first_job.ages, return_indices=True)
    counts = {}
    for name in (name for name in block.failed if name in first.failed):
        mine, theirs = block.failed[name][:, own_years], first.failed[name][:, first_years]
        counts[name] = np.array([(mine & ~theirs).sum(axis=0), (theirs & ~mine).sum(axis=0)])
    return counts


def _counted(job: Job, block: Block) -> bool:
    """Whether the job's pf is the plain share of these lives that fail."""
    return job.simulation.counts_lives and block.weights is None


def _loss_products(case: int, cases: int, blocks: dict[int, Block]) -> Array:
    """The sum over lives of this case's loss times each case's, for paired intervals."""
    products, mine = np.zeros(cases), blocks[case]
    for other, theirs in blocks.items():
        if mine.loss is not None and theirs.loss is not None and len(mine.loss) == len(theirs.loss):
            weights = 1.0 if mine.weights is None else mine.weights
            products[other] = np.sum(weights * mine.loss * theirs.loss)
    return products


def _least_cost(case: int, jobs: Sequence[Job], blocks: dict[int, Block]) -> Array:
    """The sum over lives of the cost of whichever of this case's rivals is cheapest in each."""
    costs = [
        jobs[other].analysis.work_cost + block.loss
        for other, block in blocks.items()
        if jobs[other].group == jobs[case].group
        and share_lives(jobs[case], jobs[other])
        and block.loss is not None
    ]
    weights = blocks[case].weights
    return np.array(np.sum(np.min(costs, axis=0) * (1.0 if weights is None else weights)))


def _finished(job: Job, tally: Tally) -> bool:
    return tally.lives >= job.lives or precise_enough(job, tally)


def precise_enough(job: Job, tally: Tally) -> bool:
    """Whether a precision was asked for, and every interval meets it."""
    if job.simulation.precision is None or not tally["failures"] or not effective_lives(tally):
        return False
    floor = special.ndtr(-max(job.analysis.keys.targets, default=np.inf))
    with collecting():  # What is true of a part of the run may not be of the whole.
        intervals = failure_intervals(tally).values()
    allowed = 2 * job.simulation.precision
    return all(np.all(high - low <= allowed * np.maximum(pf, floor)) for pf, low, high in intervals)
