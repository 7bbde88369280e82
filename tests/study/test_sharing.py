"""Cases that share the sections they have solved get the numbers that each would get alone."""

import pickle
from dataclasses import fields
from unittest.mock import Mock

import numpy as np
import pytest
from shipped import PIER, ROOT, small

import seiscorr
from seiscorr.fiber import Damage, solve
from seiscorr.fiber.compiled import batch
from seiscorr.fiber.memory import Memory, remembering
from seiscorr.findings.run import Stage
from seiscorr.study.running.sampler import Sampler
from seiscorr.study.running.tally import Job, run_block
from seiscorr.study.running.workers import local


@pytest.fixture
def solved(monkeypatch):
    """Gives the number of sections that the kernel has had since it was last asked."""
    monkeypatch.setattr(batch, "run", run := Mock(wraps=batch.run))

    def count():
        total = sum(len(call.args[2]) for call in run.call_args_list)
        run.reset_mock()
        return total

    return count


@pytest.mark.parametrize("pitting", [False, True])
def test_sharing_changes_no_digit_and_saves_work(pitting, solved):
    study = small(PIER / "retrofit.toml", 30, corrosion__pitting=pitting)
    searched = study.cases[5]
    cases = [*study.cases, searched.candidate(30), searched.candidate(31)]
    jobs = [Job(case.analysis, case.analysis.timeline.ages(), detailed=False) for case in cases]
    alone = [run_block(job, 0).tally for job in jobs]
    unshared = solved()
    with local(1) as workers:
        together = Sampler(workers, Mock()).sample(jobs, Stage("sampling"))
    assert solved() < 0.5 * unshared
    for one, other in zip(alone, together, strict=True):
        assert one.notes == other.notes
        for title, group in one.groups.items():
            for name, values in group.items():
                assert np.array_equal(values, other[title][name]), (title, name)


def test_a_trial_has_the_failures_and_the_loss_of_the_run_itself():
    analysis = small(PIER / "retrofit.toml", 30).cases[-1].analysis
    run, trial = (
        run_block(Job(analysis, analysis.timeline.ages(), detailed), 0)
        for detailed in (True, False)
    )
    assert np.array_equal(run.loss, trial.loss)
    assert all(np.array_equal(flags, trial.failed[name]) for name, flags in run.failed.items())


@pytest.mark.parametrize("years_of_room", [0, 2, 100])
def test_only_the_same_section_under_the_same_force_is_recalled(years_of_room):
    section = seiscorr.load_section(ROOT / "sections" / "coastal-pier.toml")
    memory = Memory(room := 500 * years_of_room)
    for losses, axial, faces in [
        ([0, 0, 0.1, 0.2], 5e6, None),
        ([0, 0.1, 0.1, 0.3], 5e6, None),
        ([0, 0.1, 0.3, 0.3], 4e6, None),
        ([0, 0.1, 0.3, 0.3], 4e6, ("top",)),
        ([0, 0.1, 0.3, 0.3], 4e6, ("bottom",)),
    ]:
        loss = np.array([losses, losses[::-1]])
        sections = section.aged(Damage(loss[..., None], cover_factor=1 - loss, faces=faces))
        with remembering(memory):
            recalled = solve(sections, axial)
        fresh = solve(sections, axial)
        for each in fields(fresh):
            assert np.array_equal(getattr(recalled, each.name), getattr(fresh, each.name))
        assert memory.size <= room


def test_a_memory_stays_behind_when_its_task_is_sent_away():
    memory = Memory()
    memory.once(b"a key", lambda: np.zeros(1000))
    sent = pickle.dumps(memory)
    assert len(sent) < 100
    assert pickle.loads(sent) is pickle.loads(sent)
