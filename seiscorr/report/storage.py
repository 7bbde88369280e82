"""A run's results as files, and read back from them."""

import json
import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from seiscorr.errors import InputError
from seiscorr.files.source import open_source
from seiscorr.files.toml import read_toml
from seiscorr.findings.data import as_data, from_data
from seiscorr.notes import note
from seiscorr.report.cells import column_types, from_csv, to_csv
from seiscorr.report.drawing import Drawn
from seiscorr.report.folder import recover
from seiscorr.report.manifest import STUDY, SUMMARY, with_summary
from seiscorr.report.migration import migrated, migrated_keys
from seiscorr.report.result import Reported
from seiscorr.report.workbook import workbook
from seiscorr.study.reading.study import StoredStudy
from seiscorr.study.reading.written_out import written_out

if TYPE_CHECKING:
    from seiscorr.analyses.column.view import SectionView

FORMAT = 2
ALWAYS_WRITTEN = (SUMMARY, STUDY, "reliability.csv", "report.html", "results.xlsx")
_LARGEST_TABLE = 2_000_000_000


def result_files(result: Reported, drawn: Callable[[], Drawn]) -> dict[str, bytes]:
    """Every file of the results folder, by name. The figures are asked for as late as can be."""
    from seiscorr.report.page import page

    written = written_out(result.study.cases)
    files = {
        STUDY: written.toml().encode(),
        "results.xlsx": workbook(result),
        **written.files,
        **{f"{name}.csv": to_csv(table) for name, table in result.tables.items()},
        **{name: text.encode() for name, text in result.exports.items()},
        "report.html": page(result, drawn).encode(),
        **drawn().files,
    }
    for caveat in drawn().caveats:
        note(caveat)
    summary = {
        "format": FORMAT,
        "kind": result.study.kind,
        "title": result.study.title,
        "findings": result.findings,
        "meaning": result.meaning,
        "warnings": result.warnings,
        "notes": result.notes,
        "records": [as_data(record) for record in result.records],
        "audit": result.audit,
        "seed": result.study.cases[0].keys.simulation.seed,
        "lives": result.lives,
        "versions": result.versions,
        "assumptions": result.assumptions,
        "tables": {name: column_types(table) for name, table in result.tables.items()},
        "exports": list(result.exports),
    }
    study, file = result.study, Path(result.study.name)
    # A study that was built in Python has no file, and is known only by its keys.
    source = file.resolve() if os.path.isfile(file) else files[STUDY]  # noqa: PTH113 (any name)
    return with_summary(files, summary, f"{study.kind} {study.title} {source!r}")


def section_files(solved: "SectionView", file: Path) -> dict[str, bytes]:
    """Every file that the `section` command writes, by name."""
    from seiscorr.report.figure_files import figure_files
    from seiscorr.report.figures.section import section_plates

    files = {f"{name}.csv": to_csv(table) for name, table in solved.tables.items()}
    files |= figure_files(list(section_plates(solved.tables, solved.figures)))
    summary = {"format": FORMAT, "kind": "section", **solved.figures}
    return with_summary(files, summary, f"section {file.resolve()}")


def stored_result(folder: Path) -> Reported:
    """What a run wrote to a folder."""
    with suppress(OSError):  # A reader may have no right to write.
        recover(folder)
    source = open_source(folder / SUMMARY)
    try:
        summary = json.loads(source.content)
        if summary["format"] > FORMAT:
            raise InputError(
                f"{source} has format {summary['format']}; upgrade seiscorr to read it"
            )
        tables = {
            name: from_csv(open_source(folder / f"{name}.csv", _LARGEST_TABLE).content, types)
            for name, types in summary["tables"].items()
        }
        # Format 1 was made before the models' error was sampled.
        as_run = {"model_error": False} if summary["format"] == 1 else {}
        summary, tables = migrated(summary, tables)
        file = folder / STUDY
        return Reported(
            study=StoredStudy(migrated_keys(read_toml(file)), folder, str(file), as_run),
            tables=tables,
            exports={
                name: open_source(folder / name, _LARGEST_TABLE).content.decode()
                for name in summary["exports"]
            },
            findings=tuple(summary["findings"]),
            assumptions=tuple(summary["assumptions"]),
            warnings=tuple(summary["warnings"]),
            notes=tuple(summary["notes"]),
            records=tuple(filter(None, map(from_data, summary["records"]))),
            **{name: summary[name] for name in ("meaning", "lives", "audit", "versions")},
        )
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(
            f"{folder} was changed since seiscorr wrote it ({error}); run its study.toml again"
        ) from None
