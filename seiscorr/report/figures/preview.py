"""The report's drawing of the structure, for a study that has not been run."""

import threading
from copy import copy

from pandas import DataFrame

from seiscorr.analyses.bridge.keys import BridgeKeys
from seiscorr.analyses.column import curves
from seiscorr.analyses.column.keys import MemberKeys
from seiscorr.analyses.durability.keys import DurabilityKeys
from seiscorr.notes import collecting
from seiscorr.probability.tree import realise
from seiscorr.report.figure_files import svg
from seiscorr.report.figures import bridge_elevation, elevation, section
from seiscorr.report.result import Reported
from seiscorr.report.style import Figure, styled
from seiscorr.report.words.conversion import converted
from seiscorr.report.words.setting import speaking_in
from seiscorr.study.reading.case import Case
from seiscorr.study.reading.study import Study

_drawing = threading.Lock()  # Matplotlib's settings are shared by all threads.


def preview(study: Study, case: Case) -> str | None:
    """One case at its means as SVG, or None if its report would have no such drawing."""
    with _drawing, styled(), speaking_in(case.keys.setting), collecting():
        figure = _figure(study, case)
        return None if figure is None else svg(figure).decode()


def _figure(study: Study, case: Case) -> Figure | None:
    keys = case.keys
    if isinstance(keys, BridgeKeys):
        no_damage = DataFrame({"component": [], "support": [], "share": []})
        return bridge_elevation.drawing(realise(keys), no_damage)
    if isinstance(keys, MemberKeys):
        alone = copy(study)
        alone.cases = (case,)
        return elevation.plate(Reported(alone, {}, {}, (), "", (), (), {}, {}, {})).figure
    if isinstance(keys, DurabilityKeys) and keys.section:
        return section.drawing(converted(curves.drawing(realise(keys.section))))
    return None
