"""The page in a real browser."""

import shutil
from zipfile import ZipFile

import pytest
from local_page import served
from playwright.sync_api import expect, sync_playwright
from shipped import GUO, command

BROWSER = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
PATIENCE = 300_000  # ms, for a run that must first compile its kernels

pytestmark = pytest.mark.skipif(
    BROWSER is None, reason="the local page was not tested in a browser: put chromium on the PATH"
)


@pytest.fixture
def tab(tmp_path, monkeypatch):
    (work := tmp_path / "work").mkdir()
    (work / "pandas.py").write_text("raise SystemExit('a script in the folder was run')")
    monkeypatch.chdir(work)
    with served(work) as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=BROWSER, args=[*QUIET, "--disable-gpu"]
        )
        tab, complaints = browser.new_page(viewport={"width": 900, "height": 500}), []
        tab.on("pageerror", complaints.append)
        tab.on("console", lambda said: said.type == "error" and complaints.append(said.text))
        tab.on("request", lambda sent: address in sent.url or complaints.append(sent.url[:5]))
        expect.set_options(timeout=30_000)
        tab.goto(address)
        yield tab
        browser.close()
    assert set(complaints) <= {"data:"}


def box(tab, key):
    return tab.locator(f'[data-path="{key}"] input').first


def downloaded(tab, control, folder):
    with tab.expect_download() as coming:
        control.press("Enter")
    ZipFile(coming.value.path()).extractall(folder)
    return coming.value.suggested_filename


def test_from_an_example_to_a_report_and_a_study_for_the_command(tab, tmp_path, undrawn):
    tab.get_by_role("button", name="Service life of a coastal pier", exact=True).press("Enter")
    state, drawing = tab.locator("#check-state"), tab.locator(".drawing img")
    expect(state).to_have_text("Ready to run")
    before = drawing.get_attribute("src")

    title = "<img src=x onerror=alert(1)> pier"
    for key, text in {"title": title, "years": "10", "simulation.samples": "64"}.items():
        box(tab, key).fill(text)
    rate = tab.locator('[data-path="corrosion.rate"]')
    rate.get_by_label("Model").select_option("measured")
    with tab.expect_file_chooser() as picker:
        rate.get_by_role("button", name="Choose a file").press("Enter")
    picker.value.set_files(GUO.with_name("illustrative-rates.csv"))
    expect(box(tab, "corrosion.rate.file")).to_have_value("inputs/illustrative-rates.csv")

    diameter = tab.locator('[data-path="section.diameter"]')
    box(tab, "section.diameter").fill("54")
    expect(diameter.locator(".remarks")).to_contain_text("54 has no unit")
    tab.get_by_role("button", name="Run", exact=True).press("Enter")
    expect(box(tab, "section.diameter")).to_be_focused()
    tab.keyboard.press("End")
    tab.keyboard.type(" in")
    expect(diameter).to_contain_text("Read as 1,372 mm")
    expect(drawing).not_to_have_attribute("src", before)

    tab.keyboard.press("Control+Enter")
    expect(tab.get_by_role("button", name="Cancel")).to_be_visible()
    tab.reload()  # as if the tab had been closed, and opened again
    expect(tab.locator(".run")).to_contain_text("Finished", timeout=PATIENCE)
    expect(tab.frame_locator("iframe").locator("h1")).to_have_text(title)
    expect(tab.locator("h1")).to_have_text(title)
    expect(tab.get_by_text("has changed since these results")).to_be_hidden()

    name, away = "coastal-pier-durability", tmp_path / "elsewhere"
    downloaded(tab, tab.get_by_role("link", name="Download all results"), away)
    assert downloaded(tab, tab.get_by_role("button", name="Download study"), away) == f"{name}.zip"
    assert command("run", f"{name}.toml", "--out", "again", cwd=away).returncode == 0
    for file in ("study.toml", "responses.csv", "reliability.csv"):
        assert (away / "again" / file).read_bytes() == (away / name / file).read_bytes()

    tab.get_by_role("button", name="Study", exact=True).press("Enter")
    box(tab, "years").fill("20")
    tab.reload()
    expect(box(tab, "years")).to_have_value("20")
    tab.get_by_role("button", name="Report").press("Enter")
    expect(tab.get_by_text("has changed since these results")).to_be_visible()
