"""The `serve` command."""

import threading
import webbrowser
from importlib.util import find_spec
from pathlib import Path

from seiscorr.cli import terminal
from seiscorr.errors import InputError

_EXTRA = ("flask", "psutil", "tomlkit", "waitress")


def serve_page(port: int, *, open_browser: bool) -> None:
    """Serve the working folder until Ctrl-C."""
    if missing := [name for name in _EXTRA if find_spec(name) is None]:
        raise InputError(
            f'the page needs the extra "web" ({", ".join(missing)}); in a clone of seiscorr, run '
            'pip install ".[web]"'
        )
    from seiscorr.web.server import Server

    with Server(Path.cwd(), port) as server:
        terminal.say(f"The page is at {server.address}", "bold")
        terminal.say(f"It reads and writes under {Path.cwd()}. Ctrl-C stops it.")
        if open_browser:  # A browser in the terminal would not return until it had the page.
            threading.Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
        server.run()
