"""The kinds of study. Each has its keys, and wires the libraries into an `Analysis`."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from seiscorr.errors import InputError, not_one_of

if TYPE_CHECKING:
    from seiscorr.analyses.parts import Kind

KINDS = ("column", "fragility", "bridge", "durability", "deflection", "beam", "inventory")


def require_kind(name: str) -> None:
    """Refuse a name that is no kind of study."""
    if name not in KINDS:
        raise InputError(f"the kind {not_one_of(name, KINDS)}")


def kind_named(name: str) -> "Kind[Any]":
    """A kind of study, imported on demand."""
    kind: Kind[Any] = import_module(f"{__name__}.{name}").KIND
    return kind
