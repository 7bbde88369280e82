"""The files that come with the package, copied out without overwriting any."""

from pathlib import Path

from seiscorr.analyses import require_kind
from seiscorr.errors import InputError
from seiscorr.shipped import EXAMPLES, STARTERS

_SUFFIXES = (".toml", ".py", ".csv", ".json")


def write_starter(kind: str, path: Path) -> Path:
    """Write the starter study of a kind, and beside it any files that it reads."""
    require_kind(kind)
    if not _write(path, (STARTERS / f"{kind}.toml").read_bytes()):
        raise InputError(f"{path} already exists; name another file")
    for file in STARTERS.glob(f"{kind}-*.csv"):
        _write(path.with_name(file.name), file.read_bytes())
    return path


def copy_examples(folder: Path) -> list[Path]:
    """Copy sections/ and studies/. Returns the files that were there already, and differ."""
    kept = []
    for source in sorted([*EXAMPLES.glob("sections/*"), *EXAMPLES.glob("studies/*/*")]):
        target = folder / source.relative_to(EXAMPLES)
        if source.suffix in _SUFFIXES and not _write(target, content := source.read_bytes()):
            kept += [] if target.is_file() and target.read_bytes() == content else [target]
    return kept


def _write(path: Path, content: bytes) -> bool:
    """Write a new file; False if there is one."""
    try:
        if path.exists():
            return False
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    except OSError as error:
        raise InputError(
            f"{path} cannot be written: {error.strerror}; name another place"
        ) from None
    return True
