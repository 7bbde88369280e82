"""Whatever a study mixes, the local page checks it, draws it and saves it as the same study."""

import tempfile
from pathlib import Path

from generated import actions, bridges, hazard_folder, studies, study, triggers, varied
from hypothesis import given, settings
from hypothesis import strategies as st
from local_page import Page

import seiscorr
from seiscorr.study.reading.written_out import written_out
from seiscorr.web.wire import to_page


@settings(max_examples=6)
@given(studies() | bridges(), actions(first=35, last=40) | triggers(), st.booleans())
def test_a_study_typed_into_the_form_is_the_study_that_python_makes(keys, action, swept):
    sweep = {"section.cover_to_ties.mean": ["35 mm", "60 mm"]} if swept else None
    keys = varied(keys, interventions=[*keys.get("interventions", ()), action], sweep=sweep)
    expected = study(keys)
    with tempfile.TemporaryDirectory() as folder:
        page, root = Page(Path(folder)), Path(folder)
        (root / "site.csv").write_bytes((Path(hazard_folder().name) / "site.csv").read_bytes())
        draft = {"path": "typed.toml", "text": "", "keys": to_page(keys)}
        checked = page.send("POST", "check", draft).json
        assert checked["faults"] == [] and "<svg" in checked["drawing"]
        assert page.send("PUT", "study", draft).status_code == 200
        saved = seiscorr.load(root / "typed.toml")
    assert written_out(saved.cases) == written_out(expected.cases)
