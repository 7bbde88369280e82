"""The page's server, which only this machine can reach."""

import errno
import logging
import socket
from pathlib import Path
from typing import Self

from waitress.server import create_server

from seiscorr.errors import InputError
from seiscorr.web.folder import Folder
from seiscorr.web.guards import LOOPBACK
from seiscorr.web.routes import application
from seiscorr.web.runs import Runs
from seiscorr.web.uploads import MOST_BYTES


class Server:
    """It listens from the moment that it is made. Leaving it as a context stops its runs."""

    def __init__(self, root: Path, port: int) -> None:
        listener = _listen(port)
        port = listener.getsockname()[1]
        self.address = f"http://{LOOPBACK}:{port}/"
        folder = Folder(root)
        self._runs = Runs(folder)
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # A page loads in a burst.
        self._server = create_server(
            application(folder, self._runs, port),
            sockets=[listener],
            threads=6,
            max_request_body_size=MOST_BYTES,
            # Past these, waitress would write to the system's temporary folder.
            inbuf_overflow=MOST_BYTES,
            outbuf_overflow=1 << 40,
        )

    def run(self) -> None:
        """Answer until Ctrl-C."""
        self._server.run()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._runs.cancel_all()
        self._server.close()


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, port))
    except OSError as error:
        reason = "is in use, perhaps by another seiscorr serve"
        if error.errno != errno.EADDRINUSE:
            reason = "is not one that this system lets you open"
        raise InputError(
            f"--port: {port} {reason}; give another, or --port 0 for any that is free"
        ) from None
