"""Findings as JSON, and back."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from pydantic import TypeAdapter, ValidationError

from seiscorr import findings
from seiscorr.findings import Finding

_SHARED = tuple(Finding.__dataclass_fields__)


def as_data(finding: Finding) -> dict[str, Any]:
    """The record as plain data."""
    shared = {name: value for name, value in asdict(finding).items() if name in _SHARED}
    head = {"kind": finding.kind, "severity": str(finding.severity)}
    return head | shared | {"numbers": finding.numbers}


def from_data(data: Mapping[str, Any]) -> Finding | None:
    """The record, or None if this version has no such kind."""
    shared = {name: data[name] for name in _SHARED if name in data}
    with suppress(KeyError, ValidationError):
        return _reader(data["kind"]).validate_python(data["numbers"] | shared)
    return None


@cache
def kinds() -> dict[str, type[Finding]]:
    """Every kind of record, by name."""
    for module in iter_modules(findings.__path__):
        import_module(f"{findings.__name__}.{module.name}")
    return {record.kind: record._completed() for record in Finding.__subclasses__()}


@cache
def _reader(kind: str) -> TypeAdapter[Finding]:
    return TypeAdapter(kinds()[kind])
