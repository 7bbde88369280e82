"""Runs in progress, each in a child process so that it can be stopped at once."""

import json
import os
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil

from seiscorr.errors import InputError
from seiscorr.web.draft import Draft
from seiscorr.web.folder import Folder
from seiscorr.web.processes import MARK, kill_family
from seiscorr.web.results import results_of


class Run:
    """One run of a draft. Its state is running, done, failed or cancelled."""

    def __init__(self, draft: Draft) -> None:
        self._folder, self._began = draft.folder, time.monotonic()
        self._status: dict[str, Any] = {"state": "running", "stage": "Starting"}
        self._cancelled = False
        # -P: a script in the working folder must not stand in for a module.
        self._child = psutil.Popen(
            [sys.executable, "-P", "-m", "seiscorr", "run-for-page"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        order = {
            "server": os.getpid(),
            "root": str(draft.folder.root),
            "path": str(draft.path),
            "text": draft.text,
        }
        self._listener = threading.Thread(target=self._listen, args=[order], daemon=True)
        self._listener.start()

    @property
    def is_running(self) -> bool:
        return bool(self._status["state"] == "running")

    def status(self) -> dict[str, Any]:
        """What the page shows of it."""
        return {"seconds": time.monotonic() - self._began} | self._status

    def cancel(self) -> None:
        """Stop it and its workers. Its finished blocks stay, for the next run."""
        self._cancelled = True
        kill_family(self._child)
        self._listener.join(10)

    def _listen(self, order: dict[str, Any]) -> None:
        with suppress(OSError), self._child.stdin as pipe:
            pipe.write(json.dumps(order).encode())
        ending: dict[str, Any] = {}
        with self._child.stdout as lines:
            for line in (line for line in lines if line.startswith(MARK.encode())):
                with suppress(ValueError):  # A killed child may leave half a line.
                    said = json.loads(line[len(MARK) :])
                    if "state" in said:
                        ending = said
                    else:
                        self._status = {"state": "running", **said}
        self._child.wait()
        if not ending:
            ending = {"state": "cancelled"} if self._cancelled else _ENDED_ABRUPTLY
        messages = [self._folder.shortened(text) for text in ending.get("messages", ())]
        self._status = ending | {"messages": messages, "seconds": time.monotonic() - self._began}


_ENDED_ABRUPTLY: dict[str, Any] = {
    "state": "failed",
    "messages": [
        "The run ended abruptly, perhaps for lack of memory; the terminal may say more. Run it "
        "again, and it goes on from the last finished block."
    ],
}


class Runs:
    """The latest run of each study. One runs at a time, since it takes every core."""

    def __init__(self, folder: Folder) -> None:
        self._folder = folder
        self._runs: dict[Path, Run] = {}
        self._starting = threading.Lock()

    def start(self, draft: Draft) -> None:
        """Begin a run, if the draft is valid and no other is in progress."""
        draft.study()
        results_of(self._folder, draft.path)
        with self._starting:
            if busy := self.running():
                raise InputError(f"{busy} is still running; wait for it, or cancel it")
            self._runs[draft.path] = Run(draft)

    def running(self) -> str | None:
        """The name of the study that is being run."""
        busy = (path for path, run in list(self._runs.items()) if run.is_running)
        return next(map(self._folder.name, busy), None)

    def status(self, study: Path) -> dict[str, Any]:
        """Of the study's latest run since the server started."""
        return self._runs[study].status() if study in self._runs else {"state": "none"}

    def cancel(self, study: Path) -> None:
        """Stop the study's run, if it has one."""
        if study in self._runs and self._runs[study].is_running:
            self._runs[study].cancel()

    def cancel_all(self) -> None:
        """For when the server stops."""
        for study in list(self._runs):
            self.cancel(study)
