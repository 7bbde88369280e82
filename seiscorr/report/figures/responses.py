"""Each response by year, and the inputs that matter most."""

from collections.abc import Iterator

from pandas import DataFrame

from seiscorr.report.figures.inspections import before_and_after
from seiscorr.report.result import Reported
from seiscorr.report.shown import governing_state, in_case, limit_words
from seiscorr.report.style import Plate, canvas, dots_if_few, legend, plain, series
from seiscorr.report.words.phrases import capitalised

_MOST_INPUTS = 6


def plates(result: Reported) -> Iterator[Plate]:
    """Responses, then sensitivities."""
    table = DataFrame({"response": []})
    if "responses" in result.tables:
        table = before_and_after(result.tables, "responses")
    for name, rows in table.groupby("response", sort=False):
        if (measure := result.study.cases[0].analysis.measures[str(name)]).drawn:
            yield _response(str(name), measure.label, rows)
    if "sensitivity" in result.tables:
        caption = "The rank correlation of the leading inputs with the margin of safety"
        yield _leading(result, "sensitivity", "rank_correlation", caption)
    if "importance" in result.tables:
        yield _leading(result, "importance", "importance", "FORM's largest importance factors")


def _response(name: str, label: str, table: DataFrame) -> Plate:
    unit = table["unit"].iloc[0]
    figure, axes = canvas("Year", capitalised(f"{label} ({unit})" if unit else label))
    banded = table["case"].nunique() <= 3 and table["p05"].notna().all()
    for case, rows, line in series(table, ["case"]):
        marker = dots_if_few(len(rows))
        axes.plot(rows["year"], rows["mean"], label=case, marker=marker, ms=3, **line)
        if banded:
            axes.fill_between(
                rows["year"], rows["p05"], rows["p95"], color=line["color"], alpha=0.13, linewidth=0
            )
    legend(figure)
    band = ", and the range that holds 90 % of samples" if banded else ""
    caption = f"{capitalised(label)}: the mean by year{band}."
    return Plate(name.replace("_", "-"), caption, figure)


def _leading(result: Reported, name: str, column: str, caption: str) -> Plate:
    """The first case's governing limit state."""
    table = result.tables[name]
    table = table[table["case"] == (case := table["case"].iloc[0])]
    governing = governing_state(result, next(c for c in result.study.cases if c.name == case))
    # FORM may have found no factors for that one.
    worst = max(table["limit_state"].unique(), key=lambda name: name == governing)
    table = table[table["limit_state"] == worst]
    strength = table[column].abs().groupby(table["input"]).max()
    leading = strength.nlargest(_MOST_INPUTS).index
    figure, axes = canvas("Year", column.replace("_", " ").capitalize())
    ordered = table.set_index("input").loc[leading].reset_index()
    for label, rows, line in series(ordered, ["input"]):
        marker = dots_if_few(len(rows))
        axes.plot(rows["year"], rows[column], label=label, marker=marker, ms=3, **line)
    axes.axhline(0, color="black", linewidth=0.6)
    if len(leading) == 1:
        axes.set_title(plain(leading[0]))
    legend(figure)
    return Plate(
        name, f"{caption} for {limit_words(result, worst)}{in_case(result, case)}.", figure
    )
