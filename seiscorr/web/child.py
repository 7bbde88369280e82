"""One run for the page: its order comes on standard input, and its progress goes out as JSON."""

import json
import signal
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

from seiscorr.errors import SeiscorrError
from seiscorr.lazy import defer_numpy_tools
from seiscorr.notes import collecting
from seiscorr.report.painter import Painter, painting
from seiscorr.web.folder import Folder
from seiscorr.web.processes import MARK, kill_family


def run_order() -> None:
    """Run the study into its results folder, just as `seiscorr run` does."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the server's to answer.
    order = json.loads(sys.stdin.buffer.read())
    threading.Thread(target=_end_with, args=[order["server"]], daemon=True).start()
    with painting(None) as painter:
        _run(order, painter)


def _run(order: dict[str, Any], painter: Painter | None) -> None:
    defer_numpy_tools()
    from seiscorr.api import run_to_folder
    from seiscorr.web.draft import Draft
    from seiscorr.web.results import results_of

    def progress(stage: str, done: int, total: int) -> None:
        _say(stage=stage, done=done, total=total)

    try:
        draft = Draft(Folder(Path(order["root"])), Path(order["path"]), order["text"])
        study, place = draft.study(), results_of(draft.folder, draft.path)
        with collecting() as saving:
            run_to_folder(study, place, None, None, progress, painter)
    except SeiscorrError as error:
        _say(state="failed", messages=str(error).splitlines())
    else:
        _say(state="done", messages=list(map(str, saving)))


def _say(**message: object) -> None:
    with suppress(OSError):  # The server has gone, and `_end_with` is about to see it.
        print(f"\n{MARK}{json.dumps(message)}", flush=True)


def _end_with(server: int) -> None:
    """No run goes on where nobody can see or cancel it. The next one resumes it."""
    with suppress(psutil.Error):
        process = psutil.Process(server)
        while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.5)
    kill_family(psutil.Process())
