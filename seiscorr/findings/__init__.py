"""What a calculation has to say, as typed records. `report.words` turns them into sentences.

Each module here holds the records of one part of the package, and the module of the same name in
`report.words` holds their sentences. A record's name and numbers are stored with results.
"""

import math
import re
import threading
from collections.abc import Callable
from dataclasses import asdict, dataclass, field
from enum import StrEnum
from typing import Any, ClassVar, Self, dataclass_transform

_completing = threading.Lock()


class Severity(StrEnum):
    """Where a finding stands in a report."""

    ANSWER = "answer"  # first
    RESULT = "result"
    DOUBT = "doubt"  # a warning that may change the answer, and so stands beside it
    WARNING = "warning"
    NOTE = "note"  # true of most ordinary runs of its model


@dataclass(frozen=True)
class Setting:
    """The calendar and the units of a record's study. Its own numbers are ages, and in SI."""

    built: int | None = None
    today: int = 0  # an age
    units: str = "SI"


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
@dataclass(frozen=True)
class Finding:
    """A result or a caveat, with a `kind`, a `severity` and `numbers`. `str` gives its sentence.

    A subclass is a frozen dataclass of plain values: numbers, names, and tuples of them.
    """

    case: str | None = field(default=None, kw_only=True)  # None if it is about the whole study
    samples: int = field(default=0, kw_only=True)  # that a caveat touched, if they were counted
    share: float | None = field(default=None, kw_only=True)  # the same, over all the samples
    setting: Setting = field(default=Setting(), kw_only=True)

    kind: ClassVar[str]
    _severity: ClassVar[Severity] = Severity.WARNING
    _warns_from: ClassVar[float] = math.inf
    # Set by the package's root, which alone may join this layer to the report's.
    speaker: ClassVar[Callable[["Finding"], str]] = repr

    def __init_subclass__(
        cls, severity: Severity = Severity.WARNING, warns_from: float = math.inf
    ) -> None:
        """A note that touches the share `warns_from` of the samples is a warning."""
        cls.kind = re.sub(r"(?<=.)(?=[A-Z])", "-", cls.__name__).lower()
        cls._severity, cls._warns_from = severity, warns_from

    def __new__(cls, *_: Any, **__: Any) -> Self:
        return super().__new__(cls._completed())

    @classmethod
    def _completed(cls) -> type[Self]:
        """Made a dataclass on first use: a run needs few, and all take a tenth of a second."""
        with _completing:
            if cls.__annotations__ and "__dataclass_fields__" not in vars(cls):
                dataclass(frozen=True)(cls)
        return cls

    @property
    def severity(self) -> Severity:
        """Where it stands in a report."""
        return Severity.WARNING if (self.share or 0) >= self._warns_from else self._severity

    @property
    def numbers(self) -> dict[str, Any]:
        """The record's own values, by name."""
        shared = Finding.__dataclass_fields__
        return {name: value for name, value in asdict(self).items() if name not in shared}

    def __str__(self) -> str:
        return Finding.speaker(self)
