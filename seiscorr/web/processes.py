"""What the server and its child process share."""

from contextlib import suppress

import psutil

MARK = "seiscorr:"  # begins each line that the child means for the server


def kill_family(parent: psutil.Process) -> None:
    """End a process and all its descendants."""
    family = [parent]
    with suppress(psutil.Error):
        if parent != psutil.Process():
            with suppress(psutil.Error, OSError):
                parent.suspend()  # Or it might start another worker meanwhile.
        family = [*parent.children(recursive=True), parent]
    for process in family:
        with suppress(psutil.Error):
            process.kill()
