"""Where tasks run: this machine's cores, or a Dask cluster."""

import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

from seiscorr.cores import available_cores
from seiscorr.errors import InputError, SeiscorrError
from seiscorr.fiber.opensees.workers import stop_threads
from seiscorr.study.running.processes import process_pool
from seiscorr.study.running.versions import code_fingerprint

T = TypeVar("T")
MAX_WORKERS = 1024


@dataclass(frozen=True, slots=True)
class Workers:
    """Runs tasks a few ahead of their reader, so that memory stays flat."""

    submit: Callable[..., Any]
    slots: Callable[[], int]

    def map(
        self, function: Callable[..., T], tasks: Iterable[tuple[Any, ...]]
    ) -> Generator[T, None, None]:
        """Each task's result, in the tasks' order. Close it to cancel the rest."""
        pending: deque[Any] = deque()
        try:
            for arguments in tasks:
                pending.append(self.submit(function, *arguments))
                while len(pending) > 2 * self.slots():
                    yield _result(pending.popleft())
            while pending:
                yield _result(pending.popleft())
        finally:
            for future in pending:
                future.cancel()


@contextmanager
def local(count: int | None) -> Iterator[Workers]:
    """Threads: the kernels release the interpreter, and each has its own OpenSeesPy process."""
    threads = _wanted(count)
    started: list[threading.Thread] = []
    pool = ThreadPoolExecutor(
        threads, "seiscorr", initializer=lambda: started.append(threading.current_thread())
    )
    try:
        try:
            yield Workers(pool.submit, lambda: threads)
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
    except BaseException:  # Python waits for its threads at exit, and they wait for OpenSees.
        stop_threads(started)
        raise


@contextmanager
def local_processes(count: int | None) -> Iterator[Workers]:
    """For long work that is mostly Python's. They take seconds to start, so one is a thread."""
    if (processes := _wanted(count)) == 1:
        with local(1) as workers:
            yield workers
    else:
        with process_pool(processes) as submit:
            yield Workers(submit, lambda: processes)


@contextmanager
def cluster(address: str) -> Iterator[Workers]:
    """The workers of a Dask scheduler, which runs a lost worker's tasks again elsewhere."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError('a scheduler needs Dask; run pip install "dask[distributed]"') from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"no Dask scheduler answers at {address} ({error}); check the address"
        ) from None
    fingerprint = code_fingerprint()

    def submit(function: Callable[..., T], *arguments: Any) -> Any:
        return client.submit(_Task(fingerprint, function, arguments), pure=False)

    with client:
        try:
            yield Workers(submit, lambda: max(2, sum(client.nthreads().values())))
        except KilledWorker:
            raise SeiscorrError(
                "one block killed every Dask worker that tried it; give the workers more memory"
            ) from None


@dataclass(frozen=True, slots=True)
class _Task:
    """Opaque to Dask, which would otherwise search the arguments for tasks of its own."""

    fingerprint: str
    function: Callable[..., Any]
    arguments: tuple[Any, ...]

    def __call__(self) -> Any:
        if code_fingerprint() != self.fingerprint:
            raise SeiscorrError("a Dask worker has another version of seiscorr; install this one")
        return self.function(*self.arguments)


def _result(future: Any) -> Any:
    # On Windows, Ctrl-C does not interrupt a wait that has no end.
    while isinstance(future, Future) and not future.done():
        wait([future], timeout=0.25)
    return future.result()


def _wanted(count: int | None) -> int:
    if count is not None and not 1 <= count <= MAX_WORKERS:
        raise InputError(f"workers: must be from 1 to {MAX_WORKERS}, but is {count}")
    return count or available_cores()
