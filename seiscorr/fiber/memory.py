"""What has been worked out for some lives, kept for other cases that come to the same problem.

Cases and trials have the same lives, so they age alike until something is done to them. An answer
is found by a digest of all the numbers that decide it. So it is the very answer that working would
give, and no result depends on what happens to be remembered.
"""

import threading
from collections import OrderedDict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from hashlib import sha256
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from seiscorr.arrays import Flags

Answer = NDArray[Any]

_ROOM = 128 << 20  # bytes: 8,000 lives over 100 years, both with a jacket and without
_ENTRY = 300  # bytes that Python spends on each, besides its numbers


class Memory:
    """The answers that were last used, up to so many bytes. Threads may share one."""

    def __init__(self, room: int = _ROOM) -> None:
        self._room = room
        self._answers: OrderedDict[bytes, Answer] = OrderedDict()
        self._lock = threading.Lock()
        self.size = 0

    def once(self, key: bytes, work: Callable[[], Answer]) -> Answer:
        """What `work` gives, which may not be written to."""
        if (answer := self._recall(key)) is None:
            self._keep(key, answer := work())
        return answer

    def by_year(self, keys: Sequence[bytes], work: Callable[[Flags], Answer]) -> Answer:
        """An array whose last axis has a year for each key. `work` fills the years it is given."""
        answers = [self._recall(key) for key in keys]
        found = work(np.array([answer is None for answer in answers]))
        for year, (key, answer) in enumerate(zip(keys, answers, strict=True)):
            if answer is None:
                self._keep(key, found[..., year].copy())
            else:
                found[..., year] = answer
        return found

    def _recall(self, key: bytes) -> Answer | None:
        with self._lock:
            if key in self._answers:
                self._answers.move_to_end(key)
            return self._answers.get(key)

    def _keep(self, key: bytes, answer: Answer) -> None:
        answer.flags.writeable = False
        with self._lock:
            if key not in self._answers:
                self._answers[key] = answer
                self.size += answer.nbytes + _ENTRY
            while self.size > self._room:
                self.size -= self._answers.popitem(last=False)[1].nbytes + _ENTRY

    def __reduce__(self) -> tuple[Callable[[], "Memory"], tuple[()]]:
        """Nothing travels with a task: a worker in another process uses that process's own."""
        return _of_this_process, ()


def digest(*parts: bytes | ArrayLike) -> bytes:
    """A key that tells apart any two lists of numbers, arrays, words and other digests."""
    running = sha256()
    for part in map(np.ascontiguousarray, parts):
        running.update(b"%a %a" % (part.dtype.str, part.shape))
        running.update(part.data)
    return running.digest()


_in_use: ContextVar[Memory | None] = ContextVar("memory", default=None)


@contextmanager
def remembering(memory: Memory | None) -> Iterator[None]:
    """Let the enclosed code use this memory, in this thread."""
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
