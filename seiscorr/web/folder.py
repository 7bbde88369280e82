"""The folder where the page was started, outside which it reads and writes nothing."""

import os
from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path, PureWindowsPath
from uuid import uuid4

from seiscorr.errors import InputError, quoted


class Folder:
    """Turns the names that the page and its studies use into paths, and back."""

    def __init__(self, root: Path) -> None:
        self.root = root.resolve()

    def holds(self, path: Path) -> bool:
        """Whether a path is inside, once its links are followed."""
        try:
            return Path(os.path.realpath(path)).is_relative_to(self.root)
        except (OSError, ValueError):
            return False

    def path(self, name: str) -> Path:
        """The place of a name that is relative to the folder."""
        parts = steps(name)
        if is_anchored(name) or ".." in parts or not self.holds(self.root.joinpath(*parts)):
            raise InputError(f"{quoted(name)} is outside the folder where the page was started")
        return self.root.joinpath(*parts)

    def name(self, path: Path) -> str:
        """What the page calls a path."""
        return path.relative_to(self.root).as_posix()

    def shortened(self, message: str) -> str:
        """A message whose paths are relative to the folder."""
        if self.root == self.root.parent:
            return message
        return message.replace(f"{self.root}{os.sep}", "")

    def write(self, path: Path, content: bytes) -> None:
        """Write a file whole or not at all, even if the power fails."""
        place = Path(os.path.realpath(self.path(self.name(path))))
        draft = place.with_name(f".{uuid4().hex}.seiscorr")
        try:
            if place.exists() and not os.access(place, os.W_OK):
                raise InputError(f"{path} is read-only; save it under another name")
            place.parent.mkdir(parents=True, exist_ok=True)
            with draft.open("xb") as stream:
                stream.write(content)
                stream.flush()
                os.fsync(stream.fileno())
            if place.exists():
                draft.chmod(place.stat().st_mode)
            draft.replace(place)
        except OSError as error:
            raise InputError(
                f"{path} cannot be written: {error.strerror}; make room, or close it if it is open"
            ) from None
        finally:
            with suppress(OSError):
                draft.unlink()

    def write_new(self, parent: Path, stem: str, files: dict[str, bytes]) -> Path:
        """Put files in a new folder, unless one already holds just these. Returns the folder."""
        for place in _numbered(parent, stem):
            if not os.path.lexists(place):
                for name, content in files.items():
                    self.write(place / name, content)
                break
            is_alike = all(self.has(place / name, content) for name, content in files.items())
            if is_alike and {file.name for file in place.iterdir()} == files.keys():
                break
        return place

    def has(self, path: Path, content: bytes) -> bool:
        """Whether a file inside the folder has these very bytes."""
        with suppress(OSError):
            fits = self.holds(path) and path.stat().st_size == len(content)
            return fits and path.read_bytes() == content
        return False


def steps(name: str) -> list[str]:
    """The parts of a name, with either slash."""
    return [part for part in name.replace("\\", "/").split("/") if part not in ("", ".")]


def is_anchored(name: str) -> bool:
    """Whether some system would read it from a root, a drive or a network share."""
    return any(PureWindowsPath(part).anchor for part in (name, *steps(name)))


def _numbered(parent: Path, stem: str) -> Iterator[Path]:
    yield parent / stem
    yield from (parent / f"{stem}-{number}" for number in count(2))
