"""Compiling kernels once, and again whenever any of their sources changes."""

import re
import sys
from collections.abc import Callable
from hashlib import sha256
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.runtime import rtsys

F = TypeVar("F", bound=Callable[..., Any])

_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
# Without reference counting, passing an array costs nothing; the part cannot allocate one.
_PART = _OPTIONS | {"no_cpython_wrapper": True, "_nrt": False}


def inlined(function: F) -> F:
    """A small part of a kernel, copied into each caller. Only compiled code can call it."""
    return cast(F, numba.njit(forceinline=True, **_PART)(function))


def shared(function: F) -> F:
    """A large part of a kernel, which is not worth copying. Only compiled code can call it."""
    return cast(F, numba.njit(**_PART)(function))


def kernel(function: F) -> F:
    """A compiled entry point that releases the GIL and is cached on disk.

    Numba watches only the function's own file. So the cache's name also carries a stamp of
    every module of the same package that the file imports.
    """
    saved = Path(function.__code__.co_filename).stat().st_mtime
    sources = _sources(function.__module__, {})
    stamp = sha256(repr((numba.__version__, sys.version, saved, sources)).encode())
    function.__qualname__ += f"_{stamp.hexdigest()[:12]}"
    try:
        compiled = numba.njit(cache=True, **_OPTIONS)(function)
    except RuntimeError:  # No folder can be written, so each process compiles for itself.
        return cast(F, numba.njit(**_OPTIONS)(function))
    _load_without_compiler(getattr(compiled, "_cache", None))
    return cast(F, compiled)


def is_cached(compiled: Any) -> bool:
    """Whether a `kernel` is ready in memory or on disk."""
    folder = compiled.stats.cache_path
    pattern = f"*{compiled.py_func.__qualname__}*.nbc"
    return bool(compiled.signatures or (folder and any(Path(folder).glob(pattern))))


def _load_without_compiler(cache: Any) -> None:
    """Numba readies its whole compiler to load machine code, which needs only its allocator.

    That is a quarter of a second in every process. A Numba that is laid out otherwise is left be.
    """
    if not all(hasattr(cache, name) for name in ("load_overload", "_load_overload")):
        return

    def load(signature: object, context: object) -> object:
        rtsys.initialize(context)
        try:
            return cache._load_overload(signature, context)
        except OSError:  # Numba knows which of these are harmless.
            return type(cache).load_overload(cache, signature, context)

    cache.load_overload = load


def _sources(name: str, found: dict[str, str]) -> dict[str, str]:
    """The text of a module, and of all in its package that it imports, however indirectly."""
    found[name] = Path(sys.modules[name].__file__ or "").read_text(encoding="utf-8")
    package = name.partition(".")[0]
    for parent, names in re.findall(rf"^from ({package}\b\S*) import (.*)", found[name], re.M):
        modules = [f"{parent}.{word}" for word in re.findall(r"\w+", names)]
        for module in [module for module in modules if module in sys.modules] or [parent]:
            if module not in found:
                _sources(module, found)
    return found
