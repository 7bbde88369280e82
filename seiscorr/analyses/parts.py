"""The one shape of every analysis: sampled inputs and ages in, margins and responses out."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Generic, Literal, TypeVar

import numpy as np

from seiscorr.analyses.given_samples import GivenSamples, given_samples
from seiscorr.analyses.keys import PlanKeys, StudyKeys, plan_doubts, space_of
from seiscorr.arrays import Array, Indices
from seiscorr.findings import Finding
from seiscorr.probability.space import Space, stream
from seiscorr.probability.tree import random_inputs
from seiscorr.timeline.events import Phase, Timeline

if TYPE_CHECKING:
    from pandas import DataFrame

K = TypeVar("K", bound=StudyKeys)


@dataclass(frozen=True, slots=True)
class Measure:
    """How a response is shown: `scale` takes it from internal units to `unit`."""

    label: str
    unit: str = ""
    scale: float = 1.0
    drawn: bool = True  # whether it has a figure as well as its rows


@dataclass(frozen=True, slots=True)
class Lives:
    """The lives that one call evaluates."""

    count: int = 1
    noise: Mapping[str, Array] = field(default_factory=dict)  # as `Sampling.noise` asked
    seed: int = 0
    block: int = 0
    numbers: Indices | None = None  # each life's place in the run, where lives are counted
    trial: bool = False  # whether no conclusions follow, so that their sums may be left out

    def stream(self, name: str) -> np.random.Generator:
        """Random numbers too many to list as noise. Only methods that count lives suit them."""
        return stream(self.seed, name, self.block)


@dataclass(frozen=True, slots=True)
class Outcome:
    """What became of some lives. Margins and responses have shape (lives, years)."""

    margins: Mapping[str, Array]  # by limit state; 0 or less fails; never NaN
    responses: Mapping[str, Array] = field(default_factory=dict)  # named in `Analysis.measures`
    log_likelihood: Array | None = None  # (lives,) of the inspections, near 0 at best
    loss: Array | None = None  # (lives,) the present value of expected earthquake loss
    results: Sequence[Array] = ()  # (lives, classes): the odds of each proposed inspection's
    sums: Mapping[str, Array] = field(default_factory=dict)  # any shape, added over blocks
    rows: Mapping[str, Array] = field(default_factory=dict)  # joined over blocks: keep them few


@dataclass(frozen=True, slots=True)
class Evidence:
    """A case's finished sampling, from which its analysis draws conclusions."""

    ages: Array
    lives: int
    reliability: "DataFrame"
    responses: "DataFrame"
    sums: Mapping[str, Array]
    rows: Mapping[str, Array]
    weight: float  # of all the lives, given the inspections; what weighted sums are divided by
    effective_lives: float
    median: Mapping[str, Array]  # the inputs and noise of one life, the median by its margin


@dataclass(frozen=True, slots=True)
class Conclusions:
    """An analysis' own tables and findings. A table named "reliability" replaces the usual one.

    Each table becomes a CSV file with a `case` column; headings end in their unit, as `depth_mm`.
    """

    tables: Mapping[str, "DataFrame"] = field(default_factory=dict)
    findings: tuple[Finding, ...] = ()
    exports: Mapping[str, str] = field(default_factory=dict)  # from `Kind.compare`: files, by name


@dataclass(frozen=True, slots=True)
class Comparison:
    """The same problems solved by both engines."""

    subject: str  # such as "sections' peak moments"
    differences: Array  # relative
    tolerance: float
    allowed_share: float = 0.0  # of the differences that may pass the tolerance
    further: bool = False  # whether it is a further check of problems that another has counted


@dataclass(frozen=True, slots=True)
class Sampling:
    """How an analysis' lives are drawn."""

    block_size: int = 1000  # part of the random streams, so a change alters every result
    noise: dict[str, int] = field(default_factory=dict)  # named standard normal vectors' lengths
    rare_methods: bool = False  # whether FORM, importance sampling and subset simulation can serve
    pf_is: Literal["counted", "fitted", "integrated"] = "counted"
    uncompiled: Callable[[], str | None] | None = None  # names a kernel that the first block builds


@dataclass(frozen=True, slots=True)
class Audit(Generic[K]):
    """How many problems OpenSeesPy solves again after a run, and how."""

    size: int
    # Solves each life of the realised keys on both engines, at its own index into the ages.
    compare: Callable[[K, Array, Lives, Indices], Comparison | tuple[Comparison, ...]]


@dataclass(frozen=True, slots=True)
class Batch:
    """Separate problems, such as an inventory's structures, which a run counts in place of lives.

    `work` makes the task for some of them. It carries no more than it needs, and gives their rows.
    """

    count: int
    work: Callable[[range], Callable[[], Mapping[str, Array]]]


@dataclass(frozen=True)
class Analysis(Generic[K]):
    """One case, as the parts that a run needs.

    `evaluate` gets realised keys, whose uncertain values are columns of shape (lives, 1), and any
    ascending ages. A life's outcome depends on no other life. `conclude` gets the keys as read.
    """

    keys: K
    timeline: Timeline
    evaluate: Callable[[K, Array, Lives], Outcome] | Batch
    conclude: Callable[[K, Evidence], Conclusions]
    measures: Mapping[str, Measure]
    sampling: Sampling
    audit: Audit[K] | None = None
    governing: str | None = None  # the limit state of decisions; None for whichever is worst
    counts_loss: bool = False  # whether the life-cycle cost includes earthquake loss
    own_doubts: tuple[Finding, ...] = ()

    @property
    def plan(self) -> PlanKeys:
        """The owner's keys, which are empty in a kind that takes none."""
        return self.keys if isinstance(self.keys, PlanKeys) else PlanKeys()

    @property
    def batch(self) -> Batch | None:
        """Its separate problems, if it has those and no lives of its own."""
        return self.evaluate if isinstance(self.evaluate, Batch) else None

    @property
    def work_cost(self) -> float:
        """The present value of building and of the interventions."""
        return self.plan.costs.of_work(self.timeline) if self.plan.costs else 0.0

    def space(self) -> Space:
        """Everything that is random in a life."""
        return space_of(self.keys, self.sampling.noise)

    def given_samples(self) -> GivenSamples | None:
        """The user's own samples, which take the place of some that `space` draws."""
        simulation = self.keys.simulation
        return given_samples(simulation, random_inputs(self.keys)) if simulation.inputs else None

    def doubts(self) -> Iterator[Finding]:
        """Keys that are legal together, but may not do what their writer expects."""
        yield from plan_doubts(self.plan, self.timeline, self.counts_loss)
        yield from self.own_doubts
        if given := self.given_samples():
            yield from given.doubts(random_inputs(self.keys))


@dataclass(frozen=True, slots=True)
class Kind(Generic[K]):
    """A kind of study: the keys of its files, and how they become an analysis."""

    keys: type[K]
    analysis: Callable[[K], Analysis[K]]
    # What follows from the finished tables of all cases, given the first case's keys.
    compare: Callable[[K, Mapping[str, "DataFrame"]], Conclusions] | None = None
    has_cases: bool = True  # whether it takes [[cases]] and [sweep]


def joined(parts: Sequence[Conclusions]) -> Conclusions:
    """Several conclusions as one."""
    tables = {name: table for part in parts for name, table in part.tables.items()}
    return Conclusions(tables, tuple(finding for part in parts for finding in part.findings))


def side_by_side(
    parts: Sequence[Mapping[str, Array]], phases: Sequence[Phase], lives: Lives
) -> dict[str, Array]:
    """Each phase's named arrays, side by side as (lives, years)."""
    widened = [
        {name: np.broadcast_to(v, (lives.count, len(phase.ages))) for name, v in part.items()}
        for part, phase in zip(parts, phases, strict=True)
    ]
    if len(parts) == 1:
        return widened[0]
    return {name: np.hstack([part[name] for part in widened]) for name in parts[0]}


def shown_years(ages: Array, today: int = 0) -> list[int]:
    """The indices of the few ages that figures and short tables show."""
    last = ages[-1]
    wanted = (0, today, (today + last) / 2, last) if today else (0, 0.2 * last, 0.5 * last, last)
    return sorted({int(np.abs(ages - age).argmin()) for age in wanted})
