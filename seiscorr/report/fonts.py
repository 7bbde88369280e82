"""Letters that Matplotlib's own font lacks: another installed font, or a word on the figure."""

from contextlib import suppress
from functools import cache

from matplotlib import font_manager
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.text import Text


def letter(part: Artist) -> set[str]:
    """Give each text in it the fonts that it needs. Returns the letters that none has."""
    lacking: set[str] = set()
    for text in part.findobj(Text):
        if not (words := text.get_text()).isascii():
            found = {each: _family_with(each) for each in words if not each.isspace()}
            lacking |= {each for each, family in found.items() if family is None}
            if families := sorted(filter(None, {*found.values()} - {*text.get_fontfamily()})):
                text.set_fontfamily([*text.get_fontfamily(), *families])
    return lacking


def say_letters_are_missing(figure: Figure) -> None:
    """For a picture, which may travel without its report."""
    words = "Boxes stand for letters that no installed font has; the SVG has them as text."
    figure.text(0.005, 0.997, words, fontsize=5.5, color="#666666", va="top")


@cache
def _family_with(character: str) -> str | None:
    """An empty name if the usual font has the letter."""
    if ord(character) in _letters_of(font_manager.findfont("DejaVu Sans")):
        return ""
    return next((name for name, path in _installed() if ord(character) in _letters_of(path)), None)


@cache
def _installed() -> list[tuple[str, str]]:
    """Upright fonts, sans-serif first. Matplotlib lists them once, so later ones are added here."""
    manager = font_manager.fontManager
    for path in {*font_manager.findSystemFonts()} - {font.fname for font in manager.ttflist}:
        with suppress(OSError, RuntimeError, ValueError):
            manager.addfont(path)
    # A "last resort" font has a box for every letter.
    fonts = [f for f in manager.ttflist if f.style == "normal" and "resort" not in f.name.lower()]
    fonts.sort(key=lambda f: (f.weight != 400, "Sans" not in f.name, "Mono" in f.name, f.name))
    return [(font.name, font.fname) for font in fonts]


@cache
def _letters_of(path: str) -> frozenset[int]:
    try:
        return frozenset(font_manager.get_font(path).get_charmap())
    except (OSError, RuntimeError):
        return frozenset()
