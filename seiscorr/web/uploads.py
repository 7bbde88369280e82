"""Files that are dropped on the page, copied to beside their study."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from seiscorr.errors import InputError, quoted
from seiscorr.files.source import MAX_BYTES
from seiscorr.web.folder import Folder

MOST_BYTES = 100_000_000  # in one request
MOST_FILES = 1500  # 500 records, each as acceleration, velocity and displacement

_PORTABLE = re.compile(
    r'(?!(con|prn|aux|nul|com\d|lpt\d)(\.|$))[^.\s][^<>:"/\\|?*]*(?<![. ])', re.I
)
_PROGRAM = re.compile(r".*\.(py[cdwz]?|pth|tcl|sh|bat|cmd|ps1|vbs|js|exe|com|dll|so|lnk|msi)", re.I)


def store(folder: Folder, home: Path, files: Sequence[tuple[str, bytes]]) -> str:
    """Keep one file, or several in a folder. Returns the name for a study in `home` to use."""
    if not files:
        raise InputError("no file came; choose one")
    if faults := [fault for name, content in files if (fault := _fault(name, content))]:
        raise InputError(*faults)
    if len({name.casefold() for name, _ in files}) < len(files):
        raise InputError("two of these files have the same name; rename one")
    inputs = home / "inputs"
    if len(files) > 1:
        return folder.write_new(inputs, "records", dict(files)).relative_to(home).as_posix()
    ((name, content),) = files
    place = inputs / name
    if not os.path.lexists(place):
        folder.write(place, content)
    elif not folder.has(place, content):  # It keeps its name, from which readers take labels.
        place = folder.write_new(inputs, "other", {name: content}) / name
    return place.relative_to(home).as_posix()


def require_portable(name: str) -> None:
    """Refuse a name that some system could not give a file."""
    if not (_PORTABLE.fullmatch(name) and name.isprintable() and len(name.encode()) <= 200):
        raise InputError(
            f"{quoted(name)} cannot be a file's name on every system; use a short one of "
            "letters, digits and dashes"
        )


def _fault(name: str, content: bytes) -> str | None:
    try:
        require_portable(name)
    except InputError as error:
        return str(error)
    if _PROGRAM.fullmatch(name):
        return f"{name} is a program, and the page takes only data; choose a table or a record"
    if len(content) > MAX_BYTES:
        return f"{name} is over the limit of {MAX_BYTES / 1e6:g} MB; keep only what is needed"
    return None
