"""The figures of a beam study."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from pandas import DataFrame

from seiscorr.report.result import Reported
from seiscorr.report.shown import in_case
from seiscorr.report.style import (
    GREY,
    MOST_LINES,
    Plate,
    axis_label,
    canvas,
    dots_if_few,
    legend,
    line,
    log_scale,
    over_the_years,
    series,
)
from seiscorr.report.words.conversion import shown_unit
from seiscorr.report.words.phrases import rounded
from seiscorr.report.words.setting import dated

Draw = Callable[[Axes, DataFrame, dict[str, Any]], object]
_STEEL = {"flexure": "Bars", "shear": "Stirrups"}
_ALONG = "Distance from the left support or the fixed end (m)"
_FEWEST_FAILURES = 10  # to show their mean, or where they lie
_SWEPT = {
    "count": ("bar-count", "Number of bars"),
    "diameter_mm": ("bar-diameter", "Diameter of the bars (mm)"),
    "element_length_mm": ("capacity-length", "Uniform capacity length (mm)"),
}


def plates(result: Reported) -> Iterator[Plate]:
    """What the cases vary, one sampled beam, then the steel, the failures and the shortcuts."""
    tables = result.tables
    if "beam_steel" not in tables:
        return
    steel = tables["beam_steel"]
    first = steel["case"].iloc[0]
    of_case = in_case(result, first)

    def of_first(name: str) -> DataFrame:
        rows: DataFrame = tables[name][tables[name]["case"] == first]
        return rows

    yield from _effects(tables["beam_summary"])
    for state in _STEEL:
        rows = of_first(f"beam_sample_{state}").dropna(axis="columns")
        yield _sample(state, rows, of_first("beam_sample_pits"), of_case)
    if steel["mean_loss"].max() > 0:
        yield from _steel(steel)
    yield from _failures(tables["beam_failure_places"], tables["beam_failure_loss"])
    if (shortcuts := of_first("beam_shortcuts"))["pf"].max() > 0:
        yield _shortcuts(shortcuts[shortcuts["limit_state"] == "either"], of_case)


def _percent(share: float, _: object) -> str:
    return f"{round(100 * share, 6):g} %"


def _risk_scale(axes: Axes, drawn: DataFrame) -> None:
    """Logarithmic only where it would show at least two labelled decades."""
    least, most = drawn.min().min(), drawn.max().max()
    if least > 0 and most > 100 * least:
        log_scale(axes)
    else:
        axes.set_ylim(bottom=0)


def _panels(x_label: str, upper: str, lower: str) -> tuple[Figure, Axes, Axes]:
    figure = Figure(figsize=(5.2, 5.4), layout="constrained")
    top = figure.add_subplot(2, 1, 1, ylabel=axis_label(upper))
    top.tick_params(labelbottom=False)
    bottom = figure.add_subplot(
        2, 1, 2, xlabel=axis_label(x_label), ylabel=axis_label(lower), sharex=top
    )
    figure.align_ylabels()
    if x_label == "Year":
        over_the_years(top)
        over_the_years(bottom)
    return figure, top, bottom


def _both_states(
    name: str, caption: str, table: DataFrame, labels: tuple[str, str], draw: Draw
) -> Plate:
    """Flexure above shear, with a line for each case and the y axes in per cent."""
    figure, *panels = _panels(labels[0], labels[1], labels[1])
    for axes, (state, steel) in zip(panels, _STEEL.items(), strict=True):
        axes.set_title(f"{state.capitalize()}: {steel.lower()}", loc="left")
        for label, rows, style in series(table[table["limit_state"] == state], ["case"]):
            draw(axes, rows, style | {"label": label, "ms": 3})
        axes.yaxis.set_major_formatter(_percent)
    legend(figure)
    crowded = (
        f" The first {MOST_LINES} cases are drawn." if table["case"].nunique() > MOST_LINES else ""
    )
    return Plate(name, caption + crowded, figure)


def _by_year(column: str) -> Draw:
    return lambda axes, rows, style: axes.plot(
        rows["year"], rows[column], marker=dots_if_few(len(rows)), **style
    )


def _steel(table: DataFrame) -> Iterator[Plate]:
    def brittle(axes: Axes, rows: DataFrame, style: dict[str, Any]) -> None:
        _by_year("brittle")(axes, rows, style)
        few = rows.iloc[:: -max(1, len(rows) // 20)]
        axes.plot(few["year"], few["brittle_eq27"], "o", color=style["color"], ms=3.5, mfc="none")

    curves = table.groupby("case", sort=False)["brittle"].agg(tuple)
    distinct = table[table["case"].isin(curves.drop_duplicates().index)]
    yield _both_states(
        "brittle-bars",
        "The probability that an element has at least one brittle bar: simulated (lines), and by "
        "Stewart's eq 27 (circles)."
        + (" Cases that agree are drawn once." if len(distinct) < len(table) else ""),
        distinct,
        ("Year", "One or more brittle"),
        brittle,
    )
    yield _both_states(
        "capacity",
        "An element's mean capacity, as a share of its uncorroded capacity.",
        table,
        ("Year", "Mean capacity left"),
        _by_year("mean_capacity_ratio"),
    )
    yield _both_states(
        "capacity-scatter",
        "The coefficient of variation of an element's capacity.",
        table,
        ("Year", "COV of capacity"),
        _by_year("capacity_cov"),
    )


def _failures(places: DataFrame, losses: DataFrame) -> Iterator[Plate]:
    def place(axes: Axes, rows: DataFrame, style: dict[str, Any]) -> None:
        enough = rows["failures"].sum() >= _FEWEST_FAILURES
        marker = "o" if len(rows) <= 24 else ""
        axes.plot(
            rows["position_m"], rows["share"] * (1 if enough else np.nan), marker=marker, **style
        )

    def loss(axes: Axes, rows: DataFrame, style: dict[str, Any]) -> None:
        known = rows["mean_loss_at_failure"].where(rows["failures"] >= _FEWEST_FAILURES)
        axes.plot(rows["year"], known, marker="o", **style)
        axes.plot(rows["year"], rows["mean_loss"], color=GREY, linewidth=0.8)

    if places.groupby(["case", "limit_state"])["failures"].sum().max() >= _FEWEST_FAILURES:
        yield _both_states(
            "failure-places",
            "Where along the span beams first fail, over all years, in each case with at least "
            f"{_FEWEST_FAILURES} failures.",
            places,
            (_ALONG, "Share of failures"),
            place,
        )
    if losses["failures"].max() >= _FEWEST_FAILURES and losses["mean_loss"].max() > 0:
        yield _both_states(
            "loss-at-failure",
            "The mean loss of area in the element that fails, by the year of failure, where at "
            f"least {_FEWEST_FAILURES} samples fail. The thin grey line is the mean of all steel.",
            losses,
            ("Year", "Loss of area"),
            loss,
        )


def _shortcuts(rows: DataFrame, of_case: str) -> Plate:
    figure, axes = canvas("Year", "Probability of failure")
    labels = {
        "pf": "First passage, pits everywhere",
        "independent_years": "Years taken as independent",
        "non_spatial": "Pits at the peak action alone",
    }
    for number, (column, label) in enumerate(labels.items()):
        _by_year(column)(axes, rows, line(number) | {"label": label})
    _risk_scale(axes, rows[list(labels)])
    legend(figure)
    caption = f"pf in either limit state{of_case}, beside two simplifications that are not used."
    return Plate("shortcuts", caption, figure)


def _sample(state: str, rows: DataFrame, pits: DataFrame, of_case: str) -> Plate:
    unit = next(str(name) for name in rows if str(name).startswith("demand_")).removeprefix(
        "demand_"
    )
    action = "Moment" if state == "flexure" else "Shear"
    label = f"{action} / nominal peak" if unit == "ratio" else f"{action} ({unit})"
    figure, capacity, depth = _panels(_ALONG, label, f"Pits in {_STEEL[state].lower()} (mm)")
    edges = 2 * rows["position_m"].iloc[0] * np.arange(len(rows) + 1)
    year = rows["year"].iloc[0]
    lines = {
        "capacity": f"Capacity in {dated(year)}",
        "demand": "Heaviest load",
        "sound": "Uncorroded",
    }
    for number, (name, words) in enumerate(lines.items()):
        values = rows[f"{name}_{unit}"]
        capacity.stairs(values, edges, baseline=None, label=words, lw=1.7, **line(number))
    pits = pits[pits["limit_state"] == state]
    depth.plot(pits["position_m"], pits["depth_mm"], "o", color="black", ms=3.5, mfc="none")
    capacity.set_ylim(0, 1.08 * rows[[f"{name}_{unit}" for name in lines]].to_numpy().max())
    depth.set_ylim(0, 1.1 * pits["depth_mm"].max() or 1)
    legend(figure)
    return Plate(
        f"sample-{state}",
        f"The first sampled beam in {state}{of_case}: each element's capacity against the heaviest "
        f"load of all its years, and the deepest pit in each of its {_STEEL[state].lower()}.",
        figure,
    )


def _effects(summary: DataFrame) -> Iterator[Plate]:
    """A figure for each of the bars' count, diameter and length that the cases alone vary."""
    table = summary[summary["limit_state"] == "flexure"]
    if table.duplicated(["behaviour", *_SWEPT]).any() or table["year"].nunique() > 1:
        return
    unit, _ = shown_unit("mm")
    table = table.assign(
        bars=table["count"].map("{} bars".format),
        size=table["diameter_mm"].map(lambda size: f"Ø{size:.3g} {unit}"),
        length=table["element_length_mm"].map(lambda size: f"over {rounded(size)} {unit}"),
    )
    words = dict(zip(_SWEPT, ("bars", "size", "length"), strict=True))
    for column, (name, label) in _SWEPT.items():
        others = [word for other, word in words.items() if other != column]
        if table.groupby([*others, "behaviour"]).size().max() < 2:
            continue
        figure, risk, capacity = _panels(label, "pf in flexure", "Mean capacity left")
        for text, rows, style in series(
            table.sort_values(column, kind="stable"), [*others, "behaviour"]
        ):
            at = rows[column]
            risk.plot(at, rows["pf"], label=text, marker="o", ms=3, **style)
            risk.vlines(at, rows["pf_low"], rows["pf_high"], color=style["color"], linewidth=1)
            capacity.plot(at, rows["mean_capacity_ratio"], marker="o", ms=3, **style)
        _risk_scale(risk, table[["pf_low", "pf_high"]])
        if table[column].nunique() <= 6:
            capacity.set_xticks(
                ticks := table[column].unique(), [rounded(tick, zeros=False) for tick in ticks]
            )
        capacity.yaxis.set_major_formatter(_percent)
        legend(figure)
        yield Plate(
            name,
            f"pf in flexure, with its 95 % interval, and mean capacity in "
            f"{dated(table['year'].iloc[0])}, by the {label.split(' (')[0].lower()}.",
            figure,
        )
