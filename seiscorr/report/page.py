"""The report: one HTML page that needs nothing else."""

import re
from base64 import b64encode
from collections.abc import Callable
from importlib.resources import files

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup, escape

from seiscorr.report.drawing import Drawn
from seiscorr.report.extracts import extracts
from seiscorr.report.inputs import input_grids
from seiscorr.report.opening import opening
from seiscorr.report.overview import overview
from seiscorr.report.result import Reported, case_order
from seiscorr.report.shown import is_ranked, showing
from seiscorr.report.words.phrases import counted, listed, with_article
from seiscorr.report.words.setting import current, this_year, year
from seiscorr.report.worked import worked_sample

_UNITS = {"SI": "SI units", "US": "US customary units"}


def page(result: Reported, drawn: Callable[[], Drawn]) -> str:
    """The page, with its figures inside it. The first of them stands beside the answer."""
    source = files("seiscorr.report").joinpath("page.html").read_text(encoding="utf-8")
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["subscripts"] = _subscripts
    keys, first = {case.name: case.keys for case in result.study.cases}, result.study.cases[0]
    with showing(result) as shown:
        return environment.from_string(source).render(
            result=result,
            scope=_scope(result),
            ranked=is_ranked(result),
            opening=opening(shown),
            overview=overview(shown),
            tables=list(extracts(shown)),
            worked=worked_sample(shown),
            inputs=input_grids({n: keys[n] for n in case_order(result.study, result.tables)}),
            simulation=first.keys.simulation,
            each="structure" if first.analysis.batch else "case",
            sampled=first.analysis.sampling.pf_is != "integrated",
            samples=listed([f"{count:,}" for count in sorted({*result.lives.values()})], "or"),
            figures=_embedded(drawn()),
        )


def _embedded(drawn: Drawn) -> list[tuple[str, str]]:
    return [
        (caption, b64encode(drawn.files[f"figures/{name}.svg"]).decode())
        for name, caption in drawn.captions.items()
    ]


def _subscripts(text: str) -> Markup:
    return Markup(re.sub(r"_\{(\w+)\}", r"<sub>\1</sub>", str(escape(text))))


def _scope(result: Reported) -> list[str]:
    """What was studied, over which years, and in which units."""
    cases = result.study.cases
    parts = [f"{with_article(result.study.kind)} study"]
    if len(cases) > 1:
        parts.append(counted(len(cases), "option" if is_ranked(result) else "case"))
    if current().built is not None:
        last = max(case.keys.years for case in cases)
        parts += [f"built in {year(0)}", f"assessed from {this_year()} to {year(last)}"]
    elif any(case.keys.built for case in cases):
        parts.append("the cases' calendars differ, so tables and figures give ages")
    return [*parts, _UNITS[current().units]]
