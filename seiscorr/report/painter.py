"""A second process that draws a command's figures.

Loading Matplotlib and drawing take as long as the rest of a small run, and hold the interpreter's
lock. So the painter loads while the command reads and samples, and draws while it audits. This
module is imported before any library, and must stay light.
"""

import gc
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import TYPE_CHECKING

from seiscorr.cores import available_cores
from seiscorr.lazy import defer_numpy_tools

if TYPE_CHECKING:
    from seiscorr.report.drawing import Drawn
    from seiscorr.report.result import Reported

_START = f"import sys; sys.path[:] = sys.argv[1:]; import {__name__} as painter; painter.serve()"


class Painter:
    """The command's end of it."""

    def __init__(self, process: "subprocess.Popen[bytes]") -> None:
        self._process = process

    def expect(self, kind: str) -> None:
        """Have it load what this kind of study needs."""
        assert self._process.stdin
        with suppress(OSError):
            self._process.stdin.write(f"{kind}\n".encode())
            self._process.stdin.flush()

    def begin(self, result: "Reported") -> "Callable[[], Drawn | None]":
        """Hand it a result. The function waits for the figures, or gives None if it failed."""
        import cloudpickle

        request, replies = cloudpickle.dumps(result), []

        def exchange() -> None:
            with suppress(OSError, ValueError):  # ValueError: the command has ended it.
                replies.append(self._process.communicate(request)[0])

        def finish() -> "Drawn | None":
            while thread.is_alive():  # On Windows, Ctrl-C does not interrupt an endless wait.
                thread.join(0.25)
            return pickle.loads(replies[0]) if replies and not self._process.returncode else None

        (thread := threading.Thread(target=exchange, daemon=True)).start()
        return finish


@contextmanager
def painting(workers: int | None) -> Iterator[Painter | None]:
    """A painter, if the command may use a second core and can start a process."""
    process = _started() if min(workers or 2, available_cores()) > 1 else None
    try:
        yield Painter(process) if process else None
    finally:
        if process:
            process.kill()
            with suppress(OSError), process:
                pass


def _started() -> "subprocess.Popen[bytes] | None":
    try:
        return subprocess.Popen(
            [sys.executable, "-P", "-c", _START, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,  # If it fails the command draws, and meets the same error.
        )
    except OSError:
        return None


def serve() -> None:
    """The painter's end. Its input closes when the command ends, however that ends."""
    gc.disable()
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    defer_numpy_tools()
    from seiscorr.analyses import kind_named
    from seiscorr.report import drawing, figure_files

    kind = sys.stdin.buffer.readline().decode().strip()
    kind_named(kind)
    import_module(f"seiscorr.report.figures.{kind}")
    figure_files.warm_up()
    pickle.dump(drawing.draw(pickle.load(sys.stdin.buffer)), replies)
    replies.flush()
    os._exit(0)  # Nothing is left to save, and the command is waiting.
