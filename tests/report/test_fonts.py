from xml.etree import ElementTree

import pytest

from seiscorr.notes import collecting
from seiscorr.report import fonts
from seiscorr.report.figure_files import figure_files
from seiscorr.report.style import Figure, Plate

IN_NO_FONT = "\U0010fffc"
IN_STIX = "\u23b0"  # Matplotlib ships that font; its usual one lacks this.


def drawn(words):
    figure = Figure(figsize=(4, 1))
    figure.text(0.1, 0.4, words)
    with collecting() as notes:
        files = figure_files([Plate("a", "", figure)])
    svg = ElementTree.fromstring(files["figures/a.svg"])
    return figure, [text.text for text in svg.findall(".//{*}text")], list(notes)


@pytest.mark.parametrize("words", ["橋脚 β <1>", f"a {IN_NO_FONT}"], ids=ascii)
def test_text_stays_text_in_an_svg(words):
    assert drawn(words)[1] == [words]


def test_a_png_that_lacks_the_font_says_so():
    figure, _, (said,) = drawn(f"β {IN_NO_FONT}")
    assert said.letters == IN_NO_FONT and "no installed font" in figure.texts[-1].get_text()


def test_another_installed_font_supplies_a_letter():
    figure, _, said = drawn(f"β {IN_STIX}")
    assert not said and figure.texts[0].get_fontfamily()[1:] == [fonts._family_with(IN_STIX)]
