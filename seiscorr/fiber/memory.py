"""The years of sections that have been solved, kept for other cases that come to the same ones.

Cases and trials have the same lives, so they age alike until something is done to them. An answer
is found by a digest of all that the kernel reads. So it is the very answer that solving would give,
and no result depends on what happens to be remembered.
"""

import threading
from collections import OrderedDict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache

import numpy as np
from numpy.typing import NDArray

Answer = NDArray[np.float32]

_ROOM = 96 << 20  # bytes: 8,000 lives over 100 years, both with a jacket and without
_ENTRY = 300  # bytes that Python spends on each, besides its numbers


class Memory:
    """The answers that were last used, up to so many bytes. Threads may share one."""

    def __init__(self, room: int = _ROOM) -> None:
        self._room = room
        self._answers: OrderedDict[bytes, Answer] = OrderedDict()
        self._lock = threading.Lock()
        self.size = 0

    def recall(self, digest: bytes) -> Answer | None:
        """The answer, if it is still here."""
        with self._lock:
            if digest in self._answers:
                self._answers.move_to_end(digest)
            return self._answers.get(digest)

    def keep(self, digest: bytes, answer: Answer) -> None:
        """Take in an answer, and forget the stalest to make room."""
        with self._lock:
            if digest not in self._answers:
                self._answers[digest] = answer
                self.size += answer.nbytes + _ENTRY
            while self.size > self._room:
                self.size -= self._answers.popitem(last=False)[1].nbytes + _ENTRY

    def __reduce__(self) -> tuple[Callable[[], "Memory"], tuple[()]]:
        """Nothing travels with a task: a worker in another process uses that process's own."""
        return _of_this_process, ()


_in_use: ContextVar[Memory | None] = ContextVar("memory", default=None)


@contextmanager
def remembering(memory: Memory | None) -> Iterator[None]:
    """Let the compiled engine use this memory in the enclosed code, in this thread."""
    token = _in_use.set(memory)
    try:
        yield
    finally:
        _in_use.reset(token)


def memory_in_use() -> Memory | None:
    """That of the innermost `remembering`."""
    return _in_use.get()


@cache
def _of_this_process() -> Memory:
    return Memory()
