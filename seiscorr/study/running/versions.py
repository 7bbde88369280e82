"""Which code made a result."""

import hashlib
import os
import platform
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path


@cache
def versions() -> dict[str, str]:
    """The versions of seiscorr and of whatever else can change its numbers."""
    found = {"python": platform.python_version()}
    for name in ("seiscorr", "numpy", "scipy", "numba", "openseespy"):
        with suppress(metadata.PackageNotFoundError):
            found[name] = metadata.version(name)
    return found


@cache
def code_fingerprint() -> str:
    """A digest of the package's source, which tells apart even builds of one version number."""
    digest = hashlib.sha256()
    for folder, inner, names in os.walk(Path(__file__).parents[2]):
        inner[:] = sorted({*inner} - {"_examples", "__pycache__"})
        for name in sorted(name for name in names if name.endswith(".py")):
            digest.update(Path(folder, name).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()
