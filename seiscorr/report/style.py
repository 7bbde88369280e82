"""The look of every figure, and the few drawing steps that they share."""

import math
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Figure
from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator
from pandas import DataFrame

from seiscorr.report.words.conversion import shown_unit
from seiscorr.report.words.setting import current, dated, this_year

# Okabe and Ito's palette, without its yellow. Dashes repeat what colour says, for print.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
DASHES = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)))
GREY = "#666666"
MOST_LINES = 12  # beyond this a figure is a tangle; the tables hold the rest

_SETTINGS: Any = {
    "font.size": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.titlesize": 10,
    "axes.titlepad": 14,  # clear of the mark of today
    "grid.color": "#e6e6e6",
    "legend.frameon": False,
    "legend.fontsize": 9,
    "lines.linewidth": 1.7,
    "svg.hashsalt": "seiscorr",
    "svg.fonttype": "none",  # Text stays text, in any script that the reader's fonts have.
    "text.hinting": "no_hinting",  # which draws sooner, and as the SVG does
    "text.usetex": False,
}


@dataclass(frozen=True, slots=True)
class Plate:
    """A figure with its file name and its caption."""

    name: str
    caption: str
    figure: Figure


@contextmanager
def styled() -> Iterator[None]:
    """Our settings, without touching the user's own."""
    with matplotlib.rc_context(_SETTINGS), warnings.catch_warnings():
        # `fonts` deals with these, once for a report.
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        warnings.filterwarnings("ignore", "Matplotlib currently does not support")
        yield


def canvas(x_label: str, y_label: str) -> tuple[Figure, Axes]:
    """An empty figure, one journal column and a half wide. Its labels are given in SI."""
    figure = Figure(figsize=(5.2, 3.8), layout="constrained")
    axes = figure.add_subplot(xlabel=axis_label(x_label), ylabel=axis_label(y_label))
    if x_label.startswith("Year") and not x_label.startswith("Years"):
        over_the_years(axes)
    return figure, axes


def axis_label(text: str) -> str:
    """A label that ends in an SI unit in brackets, with the reader's unit in its place."""
    return plain(re.sub(r"(?<=\()[^()]+(?=\)$)", lambda unit: shown_unit(unit[0])[0], text))


def over_the_years(axes: Axes) -> None:
    """Whole years along the axis, and a mark at today."""
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10], min_n_ticks=1))
    if current().today:
        mark_today(axes, this_year())


def mark_today(axes: Axes, at: float) -> None:
    """A labelled upright line."""
    axes.axvline(at, color="black", linewidth=0.7, zorder=1.8)
    axes.annotate(
        "today",
        (at, 1),
        xycoords=("data", "axes fraction"),
        xytext=(0, 2),
        textcoords="offset points",
        ha="center",
        va="bottom",
        fontsize=8,
    )


def band_by_year(axes: Axes, rows: DataFrame, column: str, ends: str, **look: Any) -> None:
    """A column's line, within its interval. `ends` names that, with {} for "low" and "high"."""
    years, low, high = rows["year"], rows[ends.format("low")], rows[ends.format("high")]
    axes.plot(years, rows[column], marker=dots_if_few(len(rows)), ms=3, **look)
    axes.fill_between(years, low, high, color=look["color"], alpha=0.13, linewidth=0)


def dots_if_few(points: int) -> str:
    """The marker of a line, so that a few points are not taken for a curve."""
    return "o" if points <= 12 else ""


def line(number: int) -> dict[str, Any]:
    """The colour and dashes of a figure's nth line."""
    return {"color": COLOURS[number % len(COLOURS)], "linestyle": DASHES[number % len(DASHES)]}


def plain(text: object, longest: int = 56) -> str:
    """A user's text as a label: never mathematics, and never hidden for a leading underscore."""
    words = " ".join("".join(c if c.isprintable() else " " for c in str(text)).split())
    if len(words) > longest:
        words = f"{words[: longest // 2]}…{words[1 - longest // 2 :]}"
    words = words.replace("$", r"\$")
    return f"\u200b{words}" if words.startswith("_") else words


def series(table: DataFrame, by: Sequence[str]) -> Iterator[tuple[str, DataFrame, dict[str, Any]]]:
    """Each group of rows with its line, and a label made of the columns that tell groups apart."""
    varied = [name for name in by if table[name].nunique() > 1] or [by[-1]]
    for number, (names, rows) in enumerate(table.groupby(varied, sort=False)):
        if number < MOST_LINES:
            words = [_word(column, name) for column, name in zip(varied, names, strict=True)]
            yield plain(", ".join(words)), rows, line(number)


def _word(column: str, name: object) -> str:
    if column == "year":
        return dated(float(str(name)))
    return str(name) if column in ("case", "input") else str(name).replace("_", " ")


def legend(figure: Figure) -> None:
    """A legend under the axes, where it hides no data. The figure grows to hold it."""
    handles, labels = figure.axes[0].get_legend_handles_labels()
    if len(labels) > 1:
        fitting = max(1, min(len(labels), 76 // (max(map(len, labels)) + 8)))
        rows = math.ceil(len(labels) / fitting)
        columns = math.ceil(len(labels) / rows)
        figure.legend(handles, labels, loc="outside lower center", ncols=columns)
        figure.set_figheight(figure.get_figheight() + 0.2 * (rows - 1))


def log_scale(axes: Axes, lowest: float = 0.0) -> None:
    """A logarithmic y axis. Its labels are plain text, which draws far sooner than mathematics."""
    axes.set_yscale("log")
    if axes.get_ylim()[0] < lowest < axes.get_ylim()[1]:
        axes.set_ylim(lowest, min(axes.get_ylim()[1], 2.0))
    low, high = axes.get_ylim()
    axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 300 * low else (1,)))
    axes.yaxis.set_major_formatter(lambda value, _: _short(value))
    axes.yaxis.set_minor_locator(NullLocator())


def _short(value: float) -> str:
    if 1e-2 <= value <= 1e3:
        return f"{value:g}"
    digit, exponent = f"{value:.0e}".split("e")
    raised = str(int(exponent)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
    return f"10{raised}" if digit == "1" else f"{digit}×10{raised}"


def reference(axes: Axes, level: float, label: str) -> None:
    """A labelled horizontal line, such as a target."""
    axes.axhline(level, color=GREY, linewidth=0.8, linestyle=(0, (2, 2)))
    axes.annotate(
        plain(label),
        (1, level),
        xycoords=("axes fraction", "data"),
        xytext=(3, 0),
        textcoords="offset points",
        va="center",
        color=GREY,
        fontsize=8,
    )
