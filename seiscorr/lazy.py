"""Importing on first use, so that each process loads only what it needs."""

from collections.abc import Mapping
from importlib import import_module
from types import ModuleType


def public_name(package: str, homes: Mapping[str, str], name: str) -> object:
    """For a package's `__getattr__`. `homes` has the module of each name, within the package."""
    if name not in homes:
        raise AttributeError(f"module {package!r} has no attribute {name!r}")
    return getattr(import_module(f"{package}.{homes[name]}"), name)


def defer_numpy_tools() -> None:
    """SciPy asks NumPy for all its names, and so loads two tools that take a tenth of a second.

    This is for processes of our own; a library must not do it to others.
    """
    numpy = import_module("numpy")
    for name in {"f2py", "testing"} - vars(numpy).keys():
        setattr(numpy, name, _Deferred(f"numpy.{name}"))


class _Deferred(ModuleType):
    def __getattr__(self, name: str) -> object:
        return getattr(import_module(self.__name__), name)
