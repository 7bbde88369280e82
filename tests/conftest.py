import gc
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext

import pytest
from hypothesis import settings

from seiscorr.cli import _tune_process

_tune_process()  # Before NumPy loads: the cores are the test workers'.

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


def pytest_collection_finish():
    gc.freeze()  # Every library is loaded by now, and no collection need look through it again.


@pytest.fixture(autouse=True)
def short_audit(request, monkeypatch):
    """A full audit takes a second or two, so only the tests that are about it have one."""
    if "audit" not in request.node.name:
        monkeypatch.setattr("seiscorr.api.pool_size", lambda analysis, _: int(bool(analysis.audit)))


@pytest.fixture(scope="session", autouse=True)
def shared_threads():
    """Threads that outlive a run, and so keep their OpenSees workers, which are slow to start."""
    from seiscorr.study.running.workers import Workers, local

    with ThreadPoolExecutor(2, "tests") as pool, pytest.MonkeyPatch.context() as patch:
        shared = nullcontext(Workers(pool.submit, lambda: 2))
        patch.setattr("seiscorr.api.local", lambda count: shared if count is None else local(count))
        yield


@pytest.fixture(scope="session", autouse=True)
def no_painter():
    """A command that runs in this process finds Matplotlib loaded already."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("seiscorr.cli.commands.painting", lambda workers: nullcontext())
        yield


@pytest.fixture
def unaudited(short_audit, monkeypatch):
    """For runs of dozens of cases, each of which would have its own short audit."""
    monkeypatch.setattr("seiscorr.api.pool_size", lambda analysis, cases: 0)


@pytest.fixture
def undrawn(monkeypatch):
    """Reports without figures, for tests that are not about them."""
    from seiscorr.report.drawing import Drawn

    monkeypatch.setattr("seiscorr.api.draw", lambda result: Drawn({}, {}))
