"""The form has a field for every key, and each remark finds its field."""

from functools import cache

import pytest
from shipped import command

from seiscorr.analyses import KINDS
from seiscorr.cli.shipped import copy_examples
from seiscorr.study.reading.schema import json_schema
from seiscorr.web import labels
from seiscorr.web.form import form_of

ONLY_FROM_PYTHON = {"own_limit_states", "mechanism", "strength_law", "ductility_law", "function"}


def names_in(node):
    inner = [*node.get("fields", ()), *node.get("members", {}).values(), node.get("item")]
    own = {node.get("name"), node.get("tag"), *node.get("elsewhere", ())}
    return own.union(*map(names_in, filter(None, inner)))


def test_every_key_has_a_field_and_every_common_key_exists(monkeypatch):
    monkeypatch.setattr("seiscorr.web.form.json_schema", schema_of := cache(json_schema))
    tables = {}
    for kind in KINDS:
        schema = schema_of(kind)
        shown = names_in(form_of(kind)) | ({"cases", "sweep"} if kind == "inventory" else set())
        for name, table in {"": schema, **schema["$defs"]}.items():
            assert table["properties"].keys() - shown <= ONLY_FROM_PYTHON
            tables.setdefault(name, set()).update(table["properties"])
    for name, common in labels.COMMON.items():
        assert {key.partition(".")[0] for key in common.split()} <= tables[name], name


@pytest.mark.parametrize("kind", KINDS)
def test_a_new_study_is_valid_and_is_drawn_if_its_report_would_be(page, kind):
    verdict = page.send("POST", "check", page.new(kind=kind)).json
    assert verdict["faults"] == [] and not verdict["results_are_current"]
    assert bool(verdict["drawing"]) == (kind in ("column", "fragility", "bridge"))


def test_the_drawing_and_the_values_follow_the_units(page):
    study = page.new(kind="bridge")
    study["keys"]["units"] = "US"
    study["keys"]["deck"]["spans"][0] = "120 ft"
    verdict = page.send("POST", "check", study).json
    assert ">120 ft<" in verdict["drawing"] and ">98.4 ft<" in verdict["drawing"]
    assert verdict["understood"]["section.diameter"] == "47.24 in"
    study["keys"]["deck"] |= {"width": {"$typed": "480"}, "depth": {"$typed": '"5 ft"'}}
    assert page.faults(study) == {"deck.width": "480 has no unit; add one, as in 480 in"}


def test_faults_are_the_commands_own(page):
    study = page.new(kind="column")
    study["keys"]["column"] |= {"height": {"$typed": "7 kN"}, "fixty": "fixed"}
    page.send("PUT", "study", study)
    said = command("check", study["path"], cwd=page.root).stderr.splitlines()
    faults = page.faults(study)
    assert faults.keys() == {"column.height", "column.fixty"}
    assert [line.split(".toml: ")[1] for line in said] == [f"{k}: {v}" for k, v in faults.items()]


def test_a_number_is_questioned_as_it_was_typed(page):
    study = page.new(kind="durability")
    study["keys"]["simulation"]["samples"] = {"$typed": "10.000"}
    study["keys"]["bar_diameter"] = "25 in"
    doubts = page.send("POST", "check", study).json["doubts"]
    assert {doubt["key"] for doubt in doubts} == {"bar_diameter", "samples"}


def test_a_fault_is_placed_in_the_case_the_sweep_or_the_file_that_made_it(page):
    copy_examples(page.root)
    study = page.open("studies/coastal-pier/existing.toml")
    study["keys"]["cases"][3]["interventions"][0]["thickness"] = "10"
    study["keys"]["sweep"] = {"column.axial_load.mean": ["3000"]}
    section = page.root / "sections" / "coastal-pier.toml"
    section.write_text(section.read_text("utf-8").replace("count = 22", "count = 1"), "utf-8")
    faults = page.faults(study)
    assert faults.keys() == {
        "cases.4.interventions.1.thickness", "sweep.column.axial_load.mean", "section"
    }  # fmt: skip
    assert "coastal-pier.toml: bars.count" in faults["section"]
