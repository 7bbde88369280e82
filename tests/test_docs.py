"""The manual's examples run, its links lead somewhere, and its reference is current."""

import re
import shlex
import tomllib
from runpy import run_path

import pytest
from shipped import ROOT, call, command

import seiscorr
from seiscorr.cli.shipped import copy_examples
from seiscorr.report.reference import reference_page

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_the_examples_of_a_page(page, tmp_path, undrawn):
    copy_examples(tmp_path)
    for text in blocks(page, "toml"):
        table = tomllib.loads(text)
        if name := re.match(r"# (\S+\.toml)\n", text):
            (tmp_path / name[1]).write_text(text, encoding="utf-8")
        if "kind" in table:
            assert seiscorr.Study(table, tmp_path).doubts() == []
    for line in "".join(blocks(page, "sh")).splitlines():
        program, *arguments = shlex.split(line, comments=True) or [""]
        if program == "seiscorr":
            if arguments[0] == "run" and arguments[1].startswith("studies/"):
                arguments = ["check", arguments[1]]  # test_shipped.py runs these.
            done = command(*arguments, *["--samples", 100] * (arguments[0] == "run"), cwd=tmp_path)
            assert done.returncode == 0, done.stderr
    if script := "\n".join(blocks(page, "python")):
        assert call(lambda: exec(script, {}), cwd=tmp_path).returncode == 0

    for picture in re.findall(r"\]\(gallery/(.*?)\)", page.read_text(encoding="utf-8")):
        assert (tmp_path / picture).exists() and (page.parent / "gallery" / picture).exists()

    prose = re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.S)
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.M)
            slugs = [re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings]
            assert anchor in slugs, f"{target}#{anchor}"


def test_the_reference_is_what_the_models_say():
    assert (ROOT / "docs" / "reference.md").read_text(encoding="utf-8") == reference_page() + "\n"


def test_the_api_reference_is_what_the_docstrings_say():
    written = run_path(ROOT / "docs" / "write_pages.py")["api_page"]()
    stored = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    assert stored == written, "run python docs/write_pages.py api"


def test_the_citation_is_of_this_version():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert f"\nversion: {project['version']}\n" in (ROOT / "CITATION.cff").read_text("utf-8")
