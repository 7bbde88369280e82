"""Running a study from Python."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from seiscorr.errors import InputError
from seiscorr.findings.run import Stage
from seiscorr.notes import collecting
from seiscorr.report.drawing import Drawn, draw
from seiscorr.report.folder import publish, require_writable, work_folder
from seiscorr.report.painter import Painter
from seiscorr.report.result import Reported, reported, with_audit
from seiscorr.report.storage import ALWAYS_WRITTEN, result_files, stored_result
from seiscorr.study.deciding.decision import decide
from seiscorr.study.deciding.searches import planned
from seiscorr.study.reading.case import Case
from seiscorr.study.reading.study import Study, load
from seiscorr.study.running.audit import begin_audit, pool_size
from seiscorr.study.running.batch import solve_batch
from seiscorr.study.running.checkpoint import discard_checkpoints
from seiscorr.study.running.estimator import Estimator
from seiscorr.study.running.sampler import Sampler
from seiscorr.study.running.tally import Job
from seiscorr.study.running.workers import cluster, local, local_processes

if TYPE_CHECKING:
    from seiscorr.analyses.fragility.time_history import BridgeModel
    from seiscorr.report.style import Figure

Progress = Callable[[str, int, int], None]
_FEW = 100  # problems of a batch, which threads finish before processes would pay


class Result(Reported):
    """What a run found: pandas `tables`, `findings` in words, `warnings`, and figures."""

    def figures(self) -> "dict[str, Figure]":
        """The report's figures by name, newly drawn."""
        from seiscorr.report.figures import all_plates
        from seiscorr.report.fonts import letter

        figures = {plate.name: plate.figure for plate in all_plates(self)}
        for figure in figures.values():
            letter(figure)
        return figures

    def _repr_html_(self) -> str:
        from seiscorr.report.notebook import notebook_html

        return notebook_html(self)

    def save(self, folder: str | Path) -> Path:
        """Write the tables, figures and report, whole or not at all. Returns the report's path."""
        publish(Path(folder), result_files(self, _drawing(self, None)))
        return Path(folder, "report.html")


def run(
    study: Study | str | Path,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    checkpoints: str | Path | None = None,
    progress: Progress | None = None,
    model: "BridgeModel | None" = None,
) -> Result:
    """Run a study, on every core unless `workers` or a Dask `scheduler` says otherwise.

    With a `checkpoints` folder, a run that was stopped resumes. `progress` is called with
    (stage, done, total). None of these changes the numbers.

    `model` takes the place of our column in a time-history study. It is called as
    `model(ops, trial)` in a worker process, and returns the column's peak drift: infinity for a
    collapse, or None if the analysis did not converge.
    """
    if model and checkpoints:
        raise InputError("a checkpoint cannot tell whether your model has changed; pass only one")
    folder = None if checkpoints is None else Path(checkpoints)
    result = _carry_out(study, workers, scheduler, folder, progress, model=model)
    if folder:
        discard_checkpoints(folder)
    return Result(**vars(result))


def run_to_folder(
    study: Study,
    folder: Path,
    workers: int | None,
    scheduler: str | None,
    progress: Progress,
    painter: Painter | None = None,
) -> Reported:
    """What the command does: refuse a bad folder first, and keep checkpoints until all is saved."""
    require_writable(folder, ALWAYS_WRITTEN)
    work = work_folder(folder)
    drawn: list[Callable[[], Drawn]] = []

    def draw_early(result: Reported) -> None:
        progress(str(Stage("drawing")), 0, 1)
        drawn.append(_drawing(result, painter))

    if painter:
        painter.expect(study.kind)
    result = _carry_out(study, workers, scheduler, work, progress, while_auditing=draw_early)
    publish(folder, result_files(result, drawn[0]))
    discard_checkpoints(work)
    return result


def load_result(folder: str | Path) -> Result:
    """The result that `save`, or the command, wrote to a folder."""
    return Result(**vars(stored_result(Path(folder))))


def _drawing(result: Reported, painter: Painter | None) -> Callable[[], Drawn]:
    """Draw now, or have the painter begin. The function gives the figures."""
    if painter is None:
        drawn = draw(result)
        return lambda: drawn
    painted = painter.begin(result)
    return cache(lambda: painted() or draw(result))


def _carry_out(
    source: Study | str | Path,
    threads: int | None,
    scheduler: str | None,
    checkpoints: Path | None,
    progress: Progress | None,
    model: "BridgeModel | None" = None,
    while_auditing: Callable[[Reported], None] | None = None,
) -> Reported:
    """A run: read, plan, sample, estimate, decide and report. The audit goes on beside the rest."""

    def tell(stage: Stage, done: int, total: int) -> None:
        if progress:
            progress(str(stage), done, total)

    study = source if isinstance(source, Study) else load(source)
    if batch := study.cases[0].analysis.batch:
        here = local_processes if batch.count > _FEW else local
        with cluster(scheduler) if scheduler else here(threads) as workers:
            result = _of_batch(study, Sampler(workers, tell, checkpoints), model)
        if while_auditing:  # There is no audit, and the workers have given back their memory.
            while_auditing(result)
        return result
    with cluster(scheduler) if scheduler else local(threads) as workers, collecting() as notes:
        sampler = Sampler(workers, tell, checkpoints)
        estimator = Estimator(sampler)
        with _naming(study):
            plans = [planned(_on_model(case, model), estimator) for case in study.cases]
            jobs = [_job(plan.case, len(plans)) for plan in plans]
            tallies = sampler.sample(jobs, Stage("sampling"))
            finish_audit = begin_audit(jobs, tallies, workers)
            estimates = estimator.of_run(jobs, tallies)
            conclusions = decide(plans, estimates, notes)
        result = reported(study, conclusions, [tally.lives for tally in tallies])
        if while_auditing:
            while_auditing(result)
        return with_audit(result, finish_audit(tell))


def _of_batch(study: Study, sampler: Sampler, model: "BridgeModel | None") -> Reported:
    (case,) = study.cases
    with _naming(study):
        found = solve_batch(_job(_on_model(case, model), 1), case.name, sampler)
    return with_audit(reported(study, found, [case.keys.simulation.samples]), [])


@contextmanager
def _naming(study: Study) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(*(f"{study.name}: {fault}" for fault in error.faults)) from None


def _job(case: Case, cases: int) -> Job:
    analysis = case.analysis
    group = case.group if analysis.plan.costs else None
    return Job(analysis, analysis.timeline.ages(), audited=pool_size(analysis, cases), group=group)


def _on_model(case: Case, model: "BridgeModel | None") -> Case:
    if model is None:
        return case
    from seiscorr.analyses.fragility.analysis import analysis
    from seiscorr.analyses.fragility.keys import FragilityKeys

    if not (isinstance(case.keys, FragilityKeys) and case.keys.time_history):
        raise InputError('a model needs a fragility study with method = "time-history"')
    return replace(case, analysis=analysis(case.keys, model))
