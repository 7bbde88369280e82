"""Loading OpenSeesPy. Run as a script, this is the worker process that `workers` talks to.

It imports nothing from seiscorr, so that a worker starts quickly.
"""

import ctypes
import io
import os
import pickle
import queue
import signal
import sys
import threading
import traceback
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import IO, Any

# Lines among a worker's printed output: the end of a call, and where the user's model has got to.
ENDED, PLACE = "\0ended", "\0at "


def load() -> Any:
    """The `openseespy.opensees` module, also on a Linux that has no BLAS of its own."""
    wheel = find_spec("openseespylinux") if sys.platform == "linux" else None
    if wheel and wheel.origin:
        for name in ("libquadmath.so.0", "libgfortran.so.4", "libblas.so.3"):
            if (path := Path(wheel.origin).parent / "lib" / name).exists():
                ctypes.CDLL(str(path))
    try:
        import openseespy.opensees as ops
    except Exception as error:
        if cure := advice():
            error.add_note(cure)
        raise
    return ops


def advice(platform: str = sys.platform, python: tuple[int, int] = sys.version_info[:2]) -> str:
    """The known cure, if there is one, for an OpenSeesPy that does not load."""
    if platform != "win32" or python == (3, 12):
        return ""
    return (
        f"OpenSeesPy's Windows wheels need Python 3.12, and this is {python[0]}.{python[1]}; "
        "install seiscorr under Python 3.12"
    )


def _listen(requests: IO[bytes], inbox: "queue.SimpleQueue[bytes]") -> None:
    """Pass requests on. The pipe closes when the parent ends, however it ends, and so do we."""
    try:
        while True:
            inbox.put(pickle.load(requests))
    finally:
        os._exit(0)


def _yield_to_others() -> None:
    """An audit is shared among workers, while the drawing beside it has one core to finish on."""
    if sys.platform == "win32":
        this_process, below_normal = ctypes.c_void_p(-1), 0x4000
        ctypes.windll.kernel32.SetPriorityClass(this_process, below_normal)
    else:
        with suppress(OSError):
            os.nice(10)


def _serve() -> None:
    import cloudpickle

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle.
    _yield_to_others()
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # Whatever OpenSees prints now goes to the transcript, as its errors do.
    transcript = os.dup(2)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    # On Windows, loading a DLL waits for any thread that is reading descriptor 0.
    requests = os.fdopen(os.dup(0), "rb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    inbox: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    sys.path[:] = pickle.load(requests)

    def reply(outcome: str, value: object) -> None:
        packed = cloudpickle.dumps(value)
        os.write(transcript, f"\n{ENDED}\n".encode())
        pickle.dump((outcome, packed), replies)
        replies.flush()

    try:
        ops = load()
    except Exception as error:
        cause: BaseException = error
        while cause.__context__:  # OpenSeesPy hides the reason behind a message of its own.
            cause = cause.__context__
        reply("unavailable", f"{type(cause).__name__}: {cause}")
        return
    reply("returned", None)
    threading.Thread(target=_listen, args=(requests, inbox), daemon=True).start()
    while True:
        try:
            function, arguments = pickle.loads(inbox.get())
            reply("returned", function(ops, *arguments))
        except Exception as error:
            error.add_note(f"In the OpenSees worker:\n{traceback.format_exc()}")
            ours = type(error).__name__ != "OpenSeesError"
            try:
                copy = pickle.loads(cloudpickle.dumps(error)) if ours else None
            except Exception:  # Not every exception survives pickling.
                copy = None
            reply(*(("raised", copy) if copy else ("failed", f"{type(error).__name__}: {error}")))


if __name__ == "__main__":
    _serve()
