"""Figures that another process draws, and the files that they become."""

from io import BytesIO

import numpy as np
import pytest
from PIL import Image
from shipped import PIER, small

from seiscorr.api import run_to_folder
from seiscorr.report import drawing, painter
from seiscorr.report.figure_files import figure_files
from seiscorr.report.style import Plate, canvas, legend, log_scale, reference, styled


@pytest.fixture
def two_cores(monkeypatch):
    monkeypatch.setattr(painter, "available_cores", lambda: 2)


def run(folder, helper):
    study = small(PIER / "durability.toml", 50, years=10, units="US", title="橋脚")
    return run_to_folder(study, folder, None, None, lambda *_: None, helper)


def test_the_painter_draws_the_bytes_that_the_command_would(tmp_path, monkeypatch, two_cores):
    monkeypatch.setattr("seiscorr.api.draw", lambda result: pytest.fail("the command drew"))
    with painter.painting(None) as helper:
        result = run(tmp_path, helper)
    expected = drawing.draw(result).files
    assert len(expected) > 4
    assert {name: (tmp_path / name).read_bytes() for name in expected} == expected


def test_the_command_draws_if_its_painter_has_died(tmp_path, monkeypatch, two_cores):
    drawn = drawing.Drawn({"a": "Our own."}, {"figures/a.svg": b"<svg/>"})
    monkeypatch.setattr("seiscorr.api.draw", lambda result: drawn)
    with painter.painting(None) as helper:
        helper._process.kill()
        run(tmp_path, helper)
    assert "Our own." in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_a_run_on_one_core_has_no_painter(two_cores):
    with painter.painting(1) as helper:
        assert helper is None


def curves(axes):
    axes.plot([0, 50], [-2, 3], label="one")
    axes.plot([0, 50], [1, 12], label="two")
    reference(axes, 2.5, "target")


def logarithmic(axes):
    axes.plot([1968, 2056], [3e-6, 0.2])
    log_scale(axes)


def named_bars(axes):
    axes.barh([0, 1, 2], [40, 120, 75])
    axes.set_yticks([0, 1, 2], ["Do nothing", "A steel jacket in 2031", "Wrap"], fontsize=8)
    axes.invert_yaxis()
    axes.grid(axis="y", visible=False)


@pytest.mark.parametrize("fill", [curves, logarithmic, named_bars])
def test_a_figure_looks_as_matplotlib_would_have_laid_it_out_and_saved_it(fill):
    def made():
        figure, axes = canvas("Year", "β")
        fill(axes)
        legend(figure)
        return figure, axes

    with styled():
        (ours, our_axes), (theirs, their_axes) = made(), made()
        theirs.savefig(BytesIO(), format="png", dpi=160)
        assert ours.get_layout_engine()
        png = figure_files([Plate("a", "", ours)])["figures/a.png"]
        assert our_axes.get_position().bounds == pytest.approx(
            their_axes.get_position().bounds, abs=0.003
        )
        theirs.set_layout_engine(None)
        their_axes.set_position(our_axes.get_position())
        theirs.savefig(expected := BytesIO(), format="png", dpi=160)
    one, other = Image.open(BytesIO(png)), Image.open(expected)
    assert one.size == other.size and one.info["dpi"] == other.info["dpi"]
    # A tick's label alone is over 100 pixels.
    assert (abs(np.asarray(one, int) - np.asarray(other)).max(axis=-1) > 100).sum() < 40
