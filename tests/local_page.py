"""The local page as tests use it: through Flask's client, or on its own server."""

import threading
import time
from contextlib import contextmanager

from waitress.wasyncore import close_all

from seiscorr.web.folder import Folder
from seiscorr.web.routes import application
from seiscorr.web.runs import Runs
from seiscorr.web.server import Server

OURS = {"X-Seiscorr": "1"}


class Page:
    """Makes the calls that the page's scripts make."""

    def __init__(self, root):
        self.root, folder = root, Folder(root)
        self.runs = Runs(folder)
        self.client = application(folder, self.runs, 80).test_client()

    def call(self, method, name, body=None, **query):
        return self.client.open(
            f"/api/{name}", method=method, query_string=query, json=body, headers=OURS
        )

    def new(self, **source):
        return self.open(self.call("POST", "new", **source).json["path"])

    def open(self, path):
        return self.call("GET", "study", path=path).json

    def send(self, method, name, study):
        return self.call(method, name, study, path=study["path"])

    def faults(self, study):
        """By key."""
        faults = self.send("POST", "check", study).json["faults"]
        return {fault["key"]: fault["text"] for fault in faults}


@contextmanager
def served(root):
    """The address of the real server, in a thread: a process would load every library again."""
    with Server(root, 0) as server:
        (thread := threading.Thread(target=server.run, daemon=True)).start()
        try:
            yield server.address
        finally:
            waitress = server._server
            waitress.trigger.pull_trigger(lambda: close_all(waitress._map))
            thread.join(10)


def wait_for(condition, seconds=120):
    """Its first true result."""
    end = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < end
        time.sleep(0.05)
    return result
