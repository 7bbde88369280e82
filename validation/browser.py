"""Open a report of each kind in Chromium, in both systems of units: wide, narrow and in print.

Usage: python validation/browser.py [FOLDER [STUDY ...]]

Screenshots, and PDFs on A4 and Letter, are left in FOLDER to be looked at. It needs Playwright,
Chromium, and Poppler's pdftotext.
"""

import re
import shutil
import subprocess
import sys
import tempfile
import unicodedata
from itertools import combinations, product
from pathlib import Path

from matplotlib.backends.backend_agg import FigureCanvasAgg
from playwright.sync_api import sync_playwright

import seiscorr
from seiscorr.report.figure_files import figure_files
from seiscorr.report.figures import all_plates

STUDIES = Path(__file__).parents[1] / "studies"
REPORTS = {
    "coastal-pier/existing": 2000,
    "us-bent/column": 2000,
    "guo-2011/corrosion-levels": 2000,
    "guo-2011/rate-models": 1000,
    "coastal-pier/column": 2000,
    "coastal-pier/fragility": 2000,
    "coastal-pier/time-history": 12,
    "coastal-pier/retrofit": 1000,
    "coastal-pier/new-design": 2000,
    "coastal-pier/durability": 10_000,
    "coastal-pier/inspected": 20_000,
    "inventory/inventory": 64,
    "overpass/fragility": 250,
    "overpass/retrofit": 250,
    "overpass/time-history": 4,
    "li-2005/deflection": 1000,
    "stewart-2009/beam": 20_000,
}
WIDTHS = {"desktop": 1280, "phone": 375}
PAPERS = {"A4": 688, "Letter": 710}  # the width within the margins, in pixels
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


def label_faults(figure):
    """Text that leaves the figure or lies on other text."""
    FigureCanvasAgg(figure).draw()
    texts = [text for legend in figure.legends for text in legend.get_texts()] + figure.texts
    for axes in figure.axes:
        texts += [axes.title, axes.xaxis.label, axes.yaxis.label, *axes.texts]
        for axis in (axes.xaxis, axes.yaxis) if axes.axison else ():
            low, high = sorted(axis.get_view_interval())
            texts += [
                tick.label1 for tick in axis.get_major_ticks() if low <= tick.get_loc() <= high
            ]
    boxes = [
        (text.get_text(), text.get_window_extent().padded(-1))
        for text in texts
        if text.get_visible() and text.get_text()
    ]
    for words, box in boxes:
        if not (figure.bbox.contains(box.x0, box.y0) and figure.bbox.contains(box.x1, box.y1)):
            yield f'"{words}" is clipped'
    for (words, box), (others, other) in combinations(boxes, 2):
        if box.overlaps(other):
            yield f'"{words}" overlaps "{others}"'


def page_faults(browser, report):
    """What goes wrong when the page is opened."""
    faults = []
    for device, width in WIDTHS.items():
        page = browser.new_context(
            viewport={"width": width, "height": 800}, offline=True
        ).new_page()
        page.on("console", lambda message: faults.append(f"console: {message.text}"))
        page.on("pageerror", lambda error: faults.append(f"error: {error}"))
        page.on(
            "request", lambda r: r.url.startswith("http") and faults.append(f"asks for {r.url}")
        )
        page.goto(report.as_uri())
        page.screenshot(path=report.with_name(f"{device}.png"), full_page=True)
        if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
            faults.append(f"scrolls sideways on a {device}")
        if not page.evaluate("[...document.images].every(image => image.naturalWidth > 0)"):
            faults.append("has a broken image")
        if device == "desktop":
            page.screenshot(path=report.with_name("first-screen.png"))
            if (
                page.evaluate("document.querySelector('.opening').getBoundingClientRect().bottom")
                > 800
            ):
                faults.append("its opening is longer than the first screen")
    return faults + list(print_faults(page, report))


def print_faults(page, report):
    """What goes wrong on paper."""
    page.emulate_media(media="print")
    opening = page.locator(".opening p, .opening figcaption").all_inner_texts()
    for paper, width in PAPERS.items():
        page.set_viewport_size({"width": width, "height": 1000})
        if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
            yield f"is cut off on {paper}"
        page.pdf(path=(pdf := report.with_name(f"{paper}.pdf")), format=paper)
        first = subprocess.check_output(
            ["pdftotext", "-raw", "-l", "1", pdf, "-"], encoding="utf-8"
        )
        if any(letters(text) not in letters(first) for text in opening):
            yield f"its opening is not all on the first page of {paper}"


def letters(text):
    """What survives being set in lines."""
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKC", text).lower())


def main(folder, names):
    failed = False
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        for name, units in product(names, ("SI", "US")):
            values = {"simulation.samples": REPORTS[name], "units": units}
            result = seiscorr.run(seiscorr.load(STUDIES / f"{name}.toml", values))
            faults = page_faults(browser, result.save(folder / f"{name.replace('/', '-')}-{units}"))
            figure_files(plates := all_plates(result))  # which lays them out
            for plate in plates:
                faults += [f"{plate.name}: {fault}" for fault in label_faults(plate.figure)]
            print(f"{name} in {units}: {'; '.join(faults) or 'no faults'}", flush=True)
            failed |= bool(faults)
    return int(failed)


if __name__ == "__main__":
    out = Path(sys.argv[1] if sys.argv[1:] else tempfile.mkdtemp()).resolve()
    sys.exit(main(out, sys.argv[2:] or REPORTS))
