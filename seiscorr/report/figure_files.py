"""Figures as SVG and PNG. Each is laid out once, since that costs as much as drawing it."""

import struct
import zlib
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from numpy.typing import NDArray

from seiscorr.findings.saving import FontMissing
from seiscorr.notes import note
from seiscorr.report.fonts import say_letters_are_missing
from seiscorr.report.layout import settle
from seiscorr.report.style import Figure, Plate, canvas, styled

_DPI = 160
_RGBA = 6  # in a PNG's header


def figure_files(plates: Sequence[Plate]) -> dict[str, bytes]:
    """Both files of each figure, by name."""
    svgs, pngs = {}, {}
    all_lacking: set[str] = set()
    renderers: dict[tuple[int, int], RendererAgg] = {}
    with styled(), ThreadPoolExecutor(1) as packing:  # Compressing frees the interpreter.
        for plate in plates:
            figure = plate.figure
            figure.set_dpi(_DPI)
            paper = _Paper(figure, renderers)
            all_lacking |= (lacking := settle(figure))
            svgs[f"figures/{plate.name}.svg"] = svg(figure)
            if lacking:
                say_letters_are_missing(figure)
            pngs[f"figures/{plate.name}.png"] = packing.submit(_png, paper.pixels())
    if all_lacking:
        note(FontMissing("".join(sorted(all_lacking))[:12]))
    return svgs | {name: png.result() for name, png in pngs.items()}


def warm_up() -> None:
    """Load the fonts and writers that a first figure would, while there is time to spare."""
    with styled():
        figure, axes = canvas("Year", "β")
        axes.plot([0, 1], marker="o")
    figure_files([Plate("", "", figure)])


def svg(figure: Figure) -> bytes:
    """With no date in it, so that one result always gives the same bytes."""
    figure.savefig(stream := BytesIO(), format="svg", metadata={"Date": None})
    return stream.getvalue()


class _Paper(FigureCanvasAgg):
    """Figures of one size share a renderer, for Matplotlib remembers the size of text by it."""

    def __init__(self, figure: Figure, renderers: dict[tuple[int, int], RendererAgg]) -> None:
        super().__init__(figure)
        self._renderers = renderers

    def get_renderer(self) -> RendererAgg:
        size = self.get_width_height(physical=True)
        if size not in self._renderers:
            self._renderers[size] = RendererAgg(*size, _DPI)
        return self._renderers[size]

    def pixels(self) -> NDArray[np.uint8]:
        self.draw()
        return np.array(self.buffer_rgba())


def _png(pixels: NDArray[np.uint8]) -> bytes:
    """Written here with unfiltered rows: Pillow tries five filters on each, which is slow."""
    height, width, _ = pixels.shape
    rows = np.pad(pixels.reshape(height, -1), ((0, 0), (1, 0)))
    per_metre = round(_DPI / 0.0254)
    chunks = [
        b"IHDR" + struct.pack(">2I5B", width, height, 8, _RGBA, 0, 0, 0),
        b"pHYs" + struct.pack(">2IB", per_metre, per_metre, 1),
        b"IDAT" + zlib.compress(rows.data, 1),
        b"IEND",
    ]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        for chunk in chunks
    )
