"""What `seiscorr check` says of a draft, with each remark placed at its key."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import asdict
from typing import Any

from seiscorr.errors import InputError
from seiscorr.findings import Setting, Severity
from seiscorr.report.figures.preview import preview
from seiscorr.report.inputs import input_grids
from seiscorr.report.understood import understood_grids
from seiscorr.report.words.conversion import shown_unit
from seiscorr.report.words.setting import speaking_in
from seiscorr.study.reading.overrides import covers, paths
from seiscorr.web.draft import Draft
from seiscorr.web.results import are_of, results_of

_KEYED = re.compile(r"([\w.-]+): (.*)", re.S)
_NO_UNIT = re.compile(r'(.* has no unit; add one), in quotes, as in "(\S+) (.+?)"(.*)')
_IN_CASE = re.compile(r'\(in case "(.*)"', re.S)


def checked(draft: Draft, case: int) -> dict[str, Any]:
    """Its faults; or else its doubts, how it was understood, and the drawing of one case."""
    try:
        study = draft.study()
    except InputError as error:
        return {"faults": [_placed(draft, fault) for fault in error.faults]}
    drawn = study.cases[min(max(case, 0), len(study.cases) - 1)]
    models = {each.name: each.keys for each in study.cases}
    with speaking_in(study.cases[0].keys.setting):
        shared, files = input_grids(models)[0], understood_grids(models)
    current = False
    with suppress(InputError, OSError):  # A run says what is wrong with its folder.
        current = are_of(study, draft.folder, results_of(draft.folder, draft.path))
    return {
        "faults": [],
        "doubts": [
            {"key": getattr(doubt, "key", ""), "text": draft.folder.shortened(str(doubt))}
            for doubt in study.caveats
            if doubt.severity != Severity.NOTE
        ],
        "understood": {key: meant for key, _, meant in shared.rows if meant},
        "grids": [asdict(grid) for grid in files],
        "cases": list(models),
        "drawing": preview(study, drawn),
        "results_are_current": current,
    }


def _placed(draft: Draft, fault: str) -> dict[str, str]:
    key, text = "", fault.removeprefix(f"{draft.path}: ")
    if text == fault:  # It is in a section file.
        with suppress(InputError):
            keys = (at for at, files in draft.files.items() if fault.startswith(str(files[0])))
            key = next(keys, "")
    elif keyed := _KEYED.fullmatch(text):
        key, text = keyed.groups()
        key = next(_overriding(draft.keys, key, text), key)
    return {"key": key, "text": _for_the_form(draft.folder.shortened(text), draft)}


def _for_the_form(text: str, draft: Draft) -> str:
    """A cure that suits a box, which needs no quotes, and its reader's units."""
    if bare := _NO_UNIT.fullmatch(text):
        with speaking_in(Setting(units="US" if draft.keys.get("units") == "US" else "SI")):
            return f"{bare[1]}, as in {bare[2]} {shown_unit(bare[3])[0]}{bare[4]}"
    return text.replace("missing; add this key", "missing; fill this in")


def _overriding(keys: dict[str, Any], key: str, text: str) -> Iterator[str]:
    """The places in the sweep and the cases that set a key which is at fault."""
    sweep, cases, named = keys.get("sweep"), keys.get("cases"), _IN_CASE.search(text)
    if isinstance(sweep, dict):
        yield from (f"sweep.{own}" for own, _ in paths(sweep) if _overlap(own, key))
    if not (isinstance(cases, list) and all(isinstance(case, dict) for case in cases)):
        return
    in_all = all(_sets(case, key) for case in cases)
    for number, case in enumerate(cases, start=1):
        meant = f"{named[1]}, ".startswith(f"{case.get('name')}, ") if named else in_all
        if meant and _sets(case, key):
            yield f"cases.{number}.{key}"


def _sets(case: dict[str, Any], key: str) -> bool:
    return any(_overlap(own, key) for own, _ in paths(case))


def _overlap(own: str, key: str) -> bool:
    """A distribution's faults are given at its key, even where only its mean was changed."""
    return covers(own, key) or own.rpartition(".")[0] == key
