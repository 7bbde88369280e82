"""β and pf by year."""

from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes
from pandas import DataFrame

from seiscorr.probability.intervals import reliability_index
from seiscorr.report.figures.inspections import before_and_after
from seiscorr.report.result import Reported
from seiscorr.report.shown import (
    featured_case,
    governing_state,
    in_case,
    is_ranked,
    limit_words,
    tables_of,
    untouched_case,
)
from seiscorr.report.style import (
    MOST_LINES,
    Plate,
    canvas,
    dots_if_few,
    legend,
    log_scale,
    reference,
    series,
)

_CURVES = ["case", "limit_state"]


def plates(result: Reported) -> Iterator[Plate]:
    """One figure of β, or one for each limit state where the lines would crowd; then pf."""
    if result.reliability.empty:
        return
    table = before_and_after(result.tables, "reliability")
    targets = result.study.cases[0].keys.targets
    states = table.groupby("limit_state", sort=False)
    if table.groupby(_CURVES).ngroups <= 6 or len(states) == 1:
        only = str(table["limit_state"].iloc[0])
        subject = f" ({limit_words(result, only)})" if len(states) == 1 else ""
        yield _beta("beta", subject, table, targets)
    else:
        worst = governing_state(result, case := featured_case(result))
        others = [] if case.analysis.governing else table["limit_state"].unique()
        for name in dict.fromkeys([worst, *others]):
            rows = states.get_group(name)
            yield _beta(f"beta-{name}", f" ({limit_words(result, name)})", rows, targets)
        table, subject = states.get_group(worst), f" ({limit_words(result, worst)})"
    yield from _inspected(result)
    if is_ranked(result):  # Options are judged by β, which the rest would only say again.
        return
    yield _probability(subject, table)
    if len(result.study.cases) > 1 and table["beta_ratio"].notna().all():
        figure, axes = canvas("Year", "β / β₀")
        for label, rows, line in series(table, _CURVES):
            axes.plot(rows["year"], rows["beta_ratio"], label=label, **line)
        legend(figure)
        yield Plate(
            "beta-ratio", f"The share of its first β that each case keeps{subject}.", figure
        )


def _inspected(result: Reported) -> Iterator[Plate]:
    """Where there are several cases, their priors would crowd the figure of β."""
    case = untouched_case(result)
    tables, state = tables_of(result, case), governing_state(result, case)
    if "reliability_prior" in tables and len(result.study.cases) > 1:
        table = before_and_after(tables, "reliability")
        about = f", before and after the inspections{in_case(result, case.name)}"
        table = table[table["limit_state"] == state]
        yield _beta(
            "inspections-beta", f" ({limit_words(result, state)})", table, case.keys.targets, about
        )


def _beta(
    name: str, subject: str, table: DataFrame, targets: tuple[float, ...], about: str = ""
) -> Plate:
    figure, axes = canvas("Year", "Reliability index β")
    _curves(axes, table.assign(
        value=table["beta"],
        low=reliability_index(table["pf_high"]),
        high=reliability_index(table["pf_low"]),
    ))  # fmt: skip
    for target in targets:
        reference(axes, target, f"{target:g}")
    legend(figure)
    lines = " Dotted levels are the targets." if targets else ""
    return Plate(name, f"β by year{subject}{about}.{lines}{_key(table)}", figure)


def _probability(subject: str, table: DataFrame) -> Plate:
    figure, axes = canvas("Year", "Probability of failure")
    _curves(axes, table.assign(value=table["pf"], low=table["pf_low"], high=table["pf_high"]))
    if table["pf"].max() > 30 * table["pf"].min():
        log_scale(axes, lowest=1e-12)
    else:
        axes.set_ylim(bottom=0)
    legend(figure)
    return Plate("pf", f"The probability of failure, pf, by year{subject}.{_key(table)}", figure)


def _curves(axes: Axes, table: DataFrame) -> None:
    for label, rows, line in series(table, _CURVES):
        years, known = rows["year"].to_numpy(), (rows["bound"] == "").to_numpy()
        value, low, high = (
            np.where(np.isfinite(rows[name]), rows[name], np.nan)
            for name in ("value", "low", "high")
        )
        marker = dots_if_few(known.sum())
        axes.plot(years, np.where(known, value, np.nan), label=label, marker=marker, ms=3, **line)
        axes.fill_between(years, low, high, known, color=line["color"], alpha=0.15, linewidth=0)
        # A bound is the end of the interval that is not 0, 1 or infinite.
        is_floor = np.isnan(high) | ((high == 1) & (low > 0))
        shown = np.arange(len(years)) % max(1, len(years) // 20) == 0
        for where, edge, arrow in ((is_floor, low, "^"), (~is_floor, high, "v")):
            if (marked := where & ~known & shown).any():
                axes.plot(years[marked], edge[marked], arrow, color=line["color"], ms=4, mfc="none")


def _key(table: DataFrame) -> str:
    parts = {
        " Bands are the intervals.": (table["pf_low"] < table["pf_high"]).any(),
        " Triangles are bounds, where no sample failed or all did.": (table["bound"] != "").any(),
        f" The first {MOST_LINES} curves are drawn.": table.groupby(_CURVES).ngroups > MOST_LINES,
    }
    return "".join(text for text, needed in parts.items() if needed)
