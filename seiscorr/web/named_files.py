"""The files that a study names, found and held within the folder before any is read.

Every text in the study is taken for a path, but for the few keys that are prose. So a key that
is new, or misspelt, is guarded too.
"""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from seiscorr.analyses import KINDS, kind_named
from seiscorr.errors import InputError, quoted
from seiscorr.files.source import open_source
from seiscorr.notes import collecting
from seiscorr.study.reading.case_table import read_cases
from seiscorr.web.folder import Folder, is_anchored, steps

_PROSE = re.compile(
    r"kind|(cases\.\d+\.)?(title|name|group|costs\.currency)|.*(hazard|spectrum)\.site"
)
_MOST_MATCHES = 5000


def named_files(folder: Folder, home: Path, keys: Mapping[str, Any]) -> dict[str, list[Path]]:
    """By dotted key, for a study in `home`. An InputError lists the names that lead outside."""
    found = _search(folder, home, keys)
    if isinstance(keys.get("cases"), str) and found.get("cases") and keys.get("kind") in KINDS:
        rows: list[Any] = []
        with suppress(InputError), collecting():  # The study's own reading reports these.
            source = open_source(home.joinpath(*steps(keys["cases"])))
            rows = read_cases(source, kind_named(keys["kind"]).keys, keys).cases
        found |= _search(folder, home, {"cases": rows})
    return found


def _search(folder: Folder, home: Path, keys: Mapping[str, Any]) -> dict[str, list[Path]]:
    found: dict[str, list[Path]] = {}
    faults = []
    for at, text in _texts(keys, ""):
        try:
            if files := _files(folder, home, text, whole_folders="records" in at):
                found.setdefault(at, []).extend(files)
        except InputError as error:
            faults.append(f"{at}: {quoted(text)} {error}")
    if faults:
        raise InputError(*faults)
    return found


def _texts(node: object, at: str) -> Iterator[tuple[str, str]]:
    if isinstance(node, str):
        if not _PROSE.fullmatch(at):
            yield at, node
    elif isinstance(node, dict | list):
        for name, child in node.items() if isinstance(node, dict) else enumerate(node, start=1):
            yield from _texts(child, f"{at}.{name}" if at else str(name))


def _files(folder: Folder, home: Path, name: str, *, whole_folders: bool) -> list[Path]:
    """Step by step, so that not even a pattern lists a folder outside."""
    if is_anchored(name):
        raise InputError(
            "is a full path, which the page does not follow; choose the file here, or name it "
            "from the study's own folder"
        )
    places = [home]
    for step in steps(name):
        places = _inside(folder, [each for place in places for each in _matches(place, step)])
    within = [each for place in places for each in _entries(place) if _is_file(each)]
    _inside(folder, within)
    return [*filter(_is_file, places), *(within if whole_folders else ())]


def _matches(place: Path, step: str) -> list[Path]:
    """All that a reader might take the step for: itself, and its matches in any case."""
    matching = [
        entry
        for entry in (_entries(place) if re.search(r"[*?\[]", step) else ())
        if fnmatchcase(entry.name, step) or fnmatchcase(entry.name.lower(), step.lower())
        if step.startswith(".") or not entry.name.startswith(".")
    ]
    return [place / step, *matching]


def _inside(folder: Folder, places: list[Path]) -> list[Path]:
    if len(places) > _MOST_MATCHES:
        raise InputError(f"stands for over {_MOST_MATCHES:,} files; name fewer")
    if not all(map(folder.holds, places)):
        raise InputError(
            "leads outside the folder where the page was started; choose the file here to copy "
            "it in, or start the page in a folder that holds both"
        )
    return places


def _entries(place: Path) -> list[Path]:
    with suppress(OSError, ValueError):
        return sorted(place.iterdir())
    return []


def _is_file(path: Path) -> bool:
    with suppress(OSError):  # A long text is too long for a name.
        return path.is_file()
    return False
