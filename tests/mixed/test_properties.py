"""What must hold however a study's features are mixed."""

import tempfile

import numpy as np
import pytest
from generated import (
    COSTS,
    JACKET,
    PROTECTION,
    SEALER,
    SHELL,
    WRAP,
    YEARS,
    actions,
    run,
    studies,
    triggers,
    varied,
)
from hypothesis import given, settings
from hypothesis import strategies as st
from pandas.testing import assert_frame_equal
from scipy.special import ndtri

import seiscorr

few = settings(max_examples=10)
BY_YEAR = ("reliability", "responses", "risk", "fragility", "failure_modes", "failure_mechanisms")


def with_more(keys, *interventions):
    return varied(keys, interventions=[*keys["interventions"], *interventions])


def in_years(table, years):
    kept = table[table["year"].isin(years)]
    if "response" in kept:  # A trigger on cracks adds their width to the table.
        kept = kept[kept["response"] != "crack_width"]
    return kept.reset_index(drop=True)


@few
@given(studies(), st.one_of(actions(first=35), triggers()))
def test_nothing_planned_changes_the_past(keys, action):
    plain, planned = run(keys), run(with_more(keys, action))
    met = [record.year for record in planned.records if record.kind == "trigger-met"]
    start = action.get("at", min(met, default=YEARS + 1))
    seen = [each["age"] for each in keys.get("inspections", ())]
    seen += [keys["corrosion"].get("measured_loss", {}).get("at", 0)]
    assert start >= max(*seen, keys.get("today", 0) - keys.get("built", 0))
    years = {*plain.reliability["year"]} & {*planned.reliability["year"]} & {*range(int(start))}
    for name in plain.tables.keys() & BY_YEAR:
        before, after = (in_years(result.tables[name], years) for result in (plain, planned))
        assert_frame_equal(before, after, rtol=1e-12, obj=name)


@few
@given(studies(("column", "fragility"), observed="measurement"), actions(first=36))
def test_a_measurement_is_reproduced(keys, later):
    loss = keys["corrosion"]["measured_loss"]
    rows = run(with_more(keys, later)).tables["responses"]
    row = rows[(rows["response"] == "steel_loss") & (rows["year"] == loss["at"])].iloc[0]
    assert row["mean"] == pytest.approx(float(loss["bars"].split()[0]), rel=1e-9)
    assert row["sd"] < 1e-4


@settings(max_examples=8)
@given(studies(), st.one_of(actions(first=35), triggers()))
def test_with_today_equal_to_built_every_number_is_as_without_them(keys, action):
    keys = with_more(keys, action)
    plain, dated = (run(keys, built=year, today=year) for year in (None, 1990))
    assert list(plain.tables) == list(dated.tables)
    for name, table in plain.tables.items():
        table = table.drop(columns="works", errors="ignore")
        assert_frame_equal(table, dated.tables[name][table.columns], check_exact=True, obj=name)


IDLE = (
    SEALER | {"ingress_factor": 1, "cost": 0},
    PROTECTION | {"rate_factor": 1, "cost": 0},
    JACKET | {"thickness": "0 mm", "cost": 0},
    WRAP | {"thickness": "0 mm"},
)


@few
@given(studies(), actions(kinds=IDLE))
def test_an_action_with_no_effect_changes_nothing(keys, idle):
    plain, treated = run(keys), run(with_more(keys, idle))
    for name in plain.tables.keys() & treated.tables.keys():
        before, after = (
            r.tables[name].drop(columns="works", errors="ignore") for r in (plain, treated)
        )
        assert_frame_equal(before, after, check_exact=True, obj=name)


@few
@given(studies(("fragility",)), st.one_of(actions(first=35), triggers()), st.integers(1, 30))
def test_halving_the_step_moves_risk_and_cost_by_under_two_percent(keys, action, step):
    fine, coarse = (run(with_more(keys, action), step=each) for each in (step, 2 * step))
    risks = [r.tables["risk"].query(f"year == {YEARS}")["probability"] for r in (fine, coarse)]
    assert np.allclose(*risks, rtol=0.02, atol=0)
    costs = [result.tables["options"]["total_cost"].item() for result in (fine, coarse)]
    assert costs[0] == pytest.approx(costs[1], rel=0.02)


@settings(max_examples=4)
@given(studies(("column",), observed="measurement") | studies(("column",), observed="nothing"))
def test_methods_agree_within_their_intervals(keys):
    methods = ("monte-carlo", "latin-hypercube", "subset", "importance-sampling", "form")
    cases = [{"name": method, "simulation.method": method} for method in methods]
    table = run(
        keys,
        step=YEARS,
        interventions=keys["interventions"][:1],
        limit_states=["displacement"],
        simulation__samples=1000,
        cases=cases,
    ).reliability.query(f"year == {YEARS}")
    rows = {row["case"]: row for row in table.to_dict("records")}
    counted, form = rows.pop("monte-carlo"), rows.pop("form")
    for method, row in rows.items():
        assert row["pf_low"] <= counted["pf_high"] and counted["pf_low"] <= row["pf_high"], method
    # FORM has no interval. It is near subset simulation's, or it says that it may not be.
    least, most = (-ndtri(rows["subset"][end]) for end in ("pf_high", "pf_low"))
    assert form.get("doubt") or least - 0.3 <= form["beta"] <= most + 0.3


@settings(max_examples=5)
@given(studies(), actions(first=35), triggers(), st.booleans())
def test_the_order_of_cases_changes_no_number(keys, dated, trigger, swept):
    past = keys["interventions"]
    cases = [
        {"name": "left alone"},
        {"name": "dated", "interventions": [*past, dated]},
        {"name": "triggered", "interventions": [*past, trigger]},
    ]
    sweep = {"section.cover_to_ties.mean": ["35 mm", "60 mm"]} if swept else None
    costs = COSTS if keys["kind"] == "fragility" else {}
    one, other = (run(keys, cases=each, sweep=sweep, costs=costs) for each in (cases, cases[::-1]))
    # The paired differences are, by their definition, from the first case.
    for name in one.tables.keys() - {"differences"}:
        first, second = (
            result.tables[name].sort_values("case", kind="stable", ignore_index=True)
            for result in (one, other)
        )
        assert_frame_equal(first, second, rtol=1e-9, check_like=True, obj=name)


WEAKNESSES = (
    {"column__height": "45 m"},
    {"column__axial_load": "90000 kN"},
    {"column__axial_load": "-9000 kN"},
    {"column__axial_load": "36000 kN", "column__height": "1.5 m"},
    {"section__bars__diameter": "6 mm", "section__ties__spacing": "1 m"},
    {"demand__weight": "1e6 kN", "demand__p_delta": True},
    {"corrosion": None, "inspections": None, "corrosion__measured_loss": {"bars": 1, "at": 30}},
)


@pytest.mark.parametrize("weakness", WEAKNESSES, ids=lambda changes: str([*changes.values()]))
@settings(max_examples=3)
@given(keys=studies(("column", "fragility")), later=triggers() | actions(kinds=(SHELL,)))
def test_every_valid_study_ends_in_a_report_however_weak_its_column(weakness, keys, later):
    result = run(with_more(keys, later), **weakness)
    assert result.findings and result.reliability["pf"].between(0, 1).all()
    with tempfile.TemporaryDirectory() as folder, pytest.MonkeyPatch.context() as patch:
        # Figures are drawn, but not rendered, which takes seconds and tells nothing here.
        patch.setattr(
            "seiscorr.report.figure_files.figure_files",
            lambda plates: {f"figures/{plate.name}.svg": b"" for plate in plates},
        )
        assert "<h2>Figures</h2>" in result.save(folder).read_text(encoding="utf-8")
        assert seiscorr.load_result(folder).records == result.records
