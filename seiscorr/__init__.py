"""Reliability and seismic fragility of corroding reinforced-concrete members over their life.

The public names are those in `__all__`, here and in the libraries `seiscorr.fiber`,
`seiscorr.corrosion`, `seiscorr.seismic` and `seiscorr.probability`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from seiscorr.errors import AuditError, InputError, ModelWarning, SeiscorrError, SolverError
from seiscorr.findings import Finding
from seiscorr.lazy import public_name

if TYPE_CHECKING:
    from seiscorr.api import Result, load_result, run
    from seiscorr.exploring import sample, sobol
    from seiscorr.files.tables import read_table
    from seiscorr.own.function import own_model
    from seiscorr.report.cells import to_csv
    from seiscorr.study.reading.sections import load_section
    from seiscorr.study.reading.study import Study, load

__all__ = [
    "AuditError",
    "Finding",
    "InputError",
    "ModelWarning",
    "Result",
    "SeiscorrError",
    "SolverError",
    "Study",
    "load",
    "load_result",
    "load_section",
    "own_model",
    "read_table",
    "run",
    "sample",
    "sobol",
    "to_csv",
]

_HOMES = {
    "Result": "api",
    "load_result": "api",
    "run": "api",
    "sample": "exploring",
    "sobol": "exploring",
    "read_table": "files.tables",
    "own_model": "own.function",
    "to_csv": "report.cells",
    "load_section": "study.reading.sections",
    "Study": "study.reading.study",
    "load": "study.reading.study",
}


def _sentence(finding: Finding) -> str:
    return str(import_module(f"{__name__}.report.words").sentence(finding))


# A library warns in the report's words, though it may not import them.
Finding.speaker = _sentence


def __getattr__(name: str) -> object:
    if name == "__version__":
        return import_module("importlib.metadata").version(__name__)
    return public_name(__name__, _HOMES, name)


def __dir__() -> list[str]:
    return __all__
