"""Opening, saving and packing up a study file."""

import os
import threading
from hashlib import sha256
from pathlib import Path
from typing import Any

from seiscorr.analyses import KINDS
from seiscorr.errors import InputError
from seiscorr.files.source import Source, open_source
from seiscorr.files.text import decode
from seiscorr.files.toml import read_toml
from seiscorr.notes import collecting
from seiscorr.web.draft import Draft, read_source
from seiscorr.web.folder import Folder, steps
from seiscorr.web.named_files import named_files
from seiscorr.web.wire import to_page

_saving = threading.Lock()


class ChangedOnDisk(InputError):
    """Saving would overwrite what someone else wrote."""


def opened(folder: Folder, path: Path) -> dict[str, Any]:
    """A study for the form. Its `version` must come back with it to be saved."""
    source = read_source(path)
    with collecting():
        keys, text = read_toml(source), decode(source)
    if keys.get("kind") not in KINDS:
        raise InputError(f"{path}: kind: must be one of {', '.join(KINDS)}; mend it in an editor")
    return {
        "path": folder.name(path),
        "text": text,
        "keys": to_page(keys),
        "version": _version(source.content),
    }


def save(draft: Draft, version: str | None) -> dict[str, Any]:
    """Write the draft over that version of its file; or with None, where there is no file."""
    path, _ = draft.path, draft.keys  # Only what can be opened again is written.
    with _saving, collecting():
        before = read_source(path) if path.exists() else None
        if before and version is None:
            raise InputError(f"{path} already exists; give another name")
        if before and version != _version(before.content):
            raise ChangedOnDisk(f"{path} was changed on disk after you opened it")
        if not before or decode(before) != draft.text:
            on_windows = before and b"\r\n" in before.content
            content = draft.content.replace(b"\n", b"\r\n") if on_windows else draft.content
            draft.folder.write(path, content)
        return opened(draft.folder, path)


def section_keys(folder: Folder, study: Path, name: str) -> Any:
    """The keys of a section file that a study names, to be copied into it."""
    named_files(folder, study.parent, {"section": name})
    with collecting():
        return to_page(read_toml(study.parent.joinpath(*steps(name))))


def with_its_files(draft: Draft) -> dict[str, bytes]:
    """The study and each file that it names, by their names from the folder that holds all."""
    named = {Path(os.path.normpath(file)): file for files in draft.files.values() for file in files}
    sources = {place: open_source(file) for place, file in named.items()}
    sources[draft.path] = Source(draft.path, draft.content)
    # A name such as ../pier/hazard.csv passes through a folder that holds none of the files.
    home = draft.path.parent
    passed = [way for file in named.values() for way in file.parents if way.is_relative_to(home)]
    top = os.path.commonpath([home, *map(os.path.normpath, passed)])
    return {place.relative_to(top).as_posix(): each.content for place, each in sources.items()}


def _version(content: bytes) -> str:
    return sha256(content).hexdigest()
