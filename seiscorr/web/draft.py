"""A study's text as it stands in the form, read just as the command would read its file."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from seiscorr.errors import InputError
from seiscorr.files.source import Source, open_source
from seiscorr.files.toml import MAX_BYTES, read_toml
from seiscorr.study.reading.study import Study
from seiscorr.web.folder import Folder
from seiscorr.web.named_files import named_files


@dataclass(frozen=True)
class Draft:
    """The text that would be saved at `path`."""

    folder: Folder
    path: Path
    text: str

    def __post_init__(self) -> None:
        if len(self.content) > MAX_BYTES:
            raise InputError(f"{self.path} would be over {MAX_BYTES / 1e6:g} MB; shorten it")

    @property
    def content(self) -> bytes:
        return self.text.encode(errors="replace")

    @cached_property
    def keys(self) -> dict[str, Any]:
        return read_toml(Source(self.path, self.content))

    @cached_property
    def files(self) -> dict[str, list[Path]]:
        """Those that it names, by key."""
        try:
            return named_files(self.folder, self.path.parent, self.keys)
        except InputError as error:
            if error.faults[0].startswith(str(self.path)):
                raise
            raise InputError(*(f"{self.path}: {fault}" for fault in error.faults)) from None

    def study(self) -> Study:
        """Validated, once it is known to name nothing outside the folder."""
        _ = self.files
        return Study(self.keys, self.path.parent, str(self.path))


def study_path(folder: Folder, name: str) -> Path:
    """The place of a study that the page names."""
    path = folder.path(name)
    if path.suffix.lower() != ".toml":
        raise InputError(f"{path} is not a study; its name must end in .toml")
    folder.path(folder.name(path.parent))  # A link may lead out, and another back in.
    return path


def read_source(path: Path) -> Source:
    """A study or section file's bytes."""
    return open_source(path, MAX_BYTES)
