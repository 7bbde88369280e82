"""What the start screen offers: kinds, examples, and the folder's studies and results."""

import os
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Any

from seiscorr.analyses import KINDS
from seiscorr.errors import InputError
from seiscorr.files.toml import read_toml
from seiscorr.notes import collecting
from seiscorr.report.manifest import Manifest
from seiscorr.web.folder import Folder
from seiscorr.web.labels import KIND_WORDS
from seiscorr.web.results import REPORT, result_files
from seiscorr.web.starting import examples

_MOST_FOLDERS = 2000  # The page may have been started in a home folder.
_NOT_THE_USERS = ("node_modules", "site-packages", "__pycache__", "AppData")


def listing(folder: Folder) -> dict[str, Any]:
    """Studies and results come newest first."""
    studies, results = [], []
    walked = list(islice(_walk(folder), _MOST_FOLDERS + 1))
    for place, names in walked[:_MOST_FOLDERS]:
        with suppress(OSError):
            if REPORT in names and result_files(folder, place):
                summary = Manifest.of(place).summary
                results.append(_entry(folder, place, dict(summary), place / REPORT))
                continue
            for file in (place / name for name in names if name.lower().endswith(".toml")):
                if folder.holds(file) and file.is_file() and (keys := _study_keys(file)):
                    studies.append(_entry(folder, file, keys, file))
    return {
        "folder": str(folder.root),
        "complete": len(walked) <= _MOST_FOLDERS,
        "kinds": [
            {"kind": kind, "label": KIND_WORDS[kind][0], "about": KIND_WORDS[kind][1]}
            for kind in KINDS
        ],
        "examples": [_example(name, file) for name, file in examples().items()],
        "studies": sorted(studies, key=lambda entry: -entry["changed"]),
        "results": sorted(results, key=lambda entry: -entry["changed"]),
    }


def _walk(folder: Folder) -> Iterator[tuple[Path, list[str]]]:
    """Shallow folders first, so that a limit drops the deepest."""
    waiting = [folder.root]
    for place in waiting:
        _, inner, names = next(os.walk(place), (None, [], []))
        yield place, names
        shown = (name for name in sorted(inner) if name[0] != "." and name not in _NOT_THE_USERS)
        paths = (place / name for name in shown)
        waiting += [path for path in paths if folder.holds(path) and not path.is_symlink()]


def _study_keys(file: Path) -> dict[str, Any] | None:
    """One that cannot be read is listed too, so that opening it says why."""
    try:
        with collecting():
            keys = read_toml(file)
    except InputError:
        return {"kind": ""}
    return keys if "kind" in keys else None


def _entry(folder: Folder, path: Path, keys: dict[str, Any], dated: Path) -> dict[str, Any]:
    return {
        "path": folder.name(path),
        "kind": str(keys.get("kind", "")),
        "title": str(keys.get("title") or path.stem),
        "changed": dated.stat().st_mtime,
    }


def _example(name: str, file: Path) -> dict[str, str]:
    keys = read_toml(file)
    return {"name": name, "kind": keys["kind"], "title": keys["title"]}
