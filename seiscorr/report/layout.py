"""A figure laid out once and for all, to be saved.

Matplotlib makes five artists for each tick, and finds their places twice before every drawing.
An ordinary figure here gets the same look from a few artists, placed once.
"""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.lines import Line2D
from matplotlib.text import Text
from matplotlib.ticker import NullLocator
from matplotlib.transforms import Bbox, ScaledTranslation

from seiscorr.arrays import Array
from seiscorr.report.fonts import letter
from seiscorr.report.style import Figure

_PAD = 3 / 72  # in inches, as in Matplotlib's constrained layout
_LIKELY_MARGINS = np.array([[0.55, 0.42], [-0.02, -0.02]])  # in inches; they decide the ticks


def settle(figure: Figure) -> set[str]:
    """Choose its fonts and place its parts. Returns the letters that no font has."""
    engine = figure.get_layout_engine()
    figure.set_layout_engine(None)
    if engine and len(figure.axes) == 1 and _is_ordinary(figure.axes[0]):
        return _fill(figure, figure.axes[0])
    lacking = letter(figure)
    if engine:
        engine.execute(figure)
    return lacking


def _is_ordinary(axes: Axes) -> bool:
    """Free to take any shape, with no minor ticks and no power of ten at an axis' end."""
    for axis in (axes.xaxis, axes.yaxis):
        (formatter := axis.get_major_formatter()).set_locs(list(axis.get_majorticklocs()))
        if formatter.get_offset() or not isinstance(axis.get_minor_locator(), NullLocator):
            return False
    return axes.get_aspect() == "auto"


def _fill(figure: Figure, axes: Axes) -> set[str]:
    """Give the axes all the room that their labels and the legend leave."""
    pad, inches = _PAD * figure.dpi, figure.dpi_scale_trans
    room = figure.bbox.padded(-pad).frozen()
    lacking = {each for legend in figure.legends for each in letter(legend)}
    room.y0 += sum(legend.get_window_extent().height + 2 * pad for legend in figure.legends)

    def place(margins: Array) -> None:
        box = Bbox(room.get_points() + margins)
        axes.set_position(box.transformed(figure.transFigure.inverted()))

    place(margins := _LIKELY_MARGINS * figure.dpi)
    beside = _depth(axes, _plain_ticks(axes, axes.yaxis), 0)
    margins[0, 0] = max(margins[0, 0], beside)  # Long names leave room for fewer ticks below.
    place(margins)
    below = _depth(axes, _plain_ticks(axes, axes.xaxis), 1)
    down = ScaledTranslation(0, -below / figure.dpi - axes.xaxis.labelpad / 72, inches)
    left = ScaledTranslation(-beside / figure.dpi - axes.yaxis.labelpad / 72, 0, inches)
    axes.xaxis.set_label_coords(0.5, 0, axes.transAxes + down)
    axes.yaxis.set_label_coords(0, 0.5, axes.transAxes + left)
    lacking |= letter(figure)
    whole = axes.get_tightbbox(for_layout_only=True)
    assert whole
    place(axes.bbox.get_points() - whole.get_points())
    return lacking


def _plain_ticks(axes: Axes, axis: Axis) -> list[Text]:
    """Put a line of marks, a line of grid and the labels in place of the axis' own ticks."""
    every = axis.get_majorticklocs()
    low, high = sorted(axis.get_transform().transform(axis.get_view_interval()))
    scaled, slack = axis.get_transform().transform(every), 1e-10 * (high - low)
    (shown,) = np.nonzero((low - slack <= scaled) & (scaled <= high + slack))
    places, words = np.asarray(every)[shown], axis.get_major_formatter().format_ticks([*every])
    model, order = axis.majorTicks[0], 1 if axis is axes.xaxis else -1
    axis.set_major_locator(NullLocator())

    marks = places, np.zeros(len(places))
    grid = np.repeat(places, 3), np.tile([0, 1, np.nan], len(places))
    lines = Line2D(*marks[::order]), Line2D(*grid[::order])
    labels = [Text(text=words[number]) for number in shown]
    for label, at in zip(labels, places, strict=True):
        label.set_position((at, 0) if axis is axes.xaxis else (0, at))
    models = model.tick1line, model.gridline, *[model.label1] * len(labels)
    for artist, like in zip((*lines, *labels), models, strict=True):
        artist.update_from(like)
        artist.set_zorder(axis.get_zorder())
        artist.set_clip_on(False)
        axes.add_artist(artist)
    return labels


def _depth(axes: Axes, labels: list[Text], dimension: int) -> float:
    """How far the labels reach out from the axes, in pixels: 0 to the left, and 1 below."""
    for label in labels:
        letter(label)
    edge = axes.bbox.min[dimension]
    return float(
        max((edge - each.get_window_extent().min[dimension] for each in labels), default=1)
    )
