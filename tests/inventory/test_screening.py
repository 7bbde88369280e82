"""A screening's answers, and how it works with the rest of the product."""

import ctypes
import json
import os
import tomllib

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal
from scipy import stats
from shipped import ROOT, assert_same_tables, command

import seiscorr
from seiscorr.analyses.inventory.ranking import chance_in_top
from seiscorr.report.own_study import own_study
from seiscorr.study.running.processes import process_pool

CURVE = ROOT / "studies" / "overpass" / "hazard.csv"
HEADER = "structure,state,year built,material,design,spans,length (m),rating,lat,lon,exposure\n"
OLD = "old,WA,1960,concrete continuous,tee beam,2,40,4,47.5,-122.5,splash\n"
TIMBER = "timber,WA,1960,timber,girder,3,18,6,47.25,-122.75,\n"
MANY = "".join(
    TIMBER.replace("timber,WA", f"t{n},WA").replace(",3,18", f",{n + 1},50") for n in range(40)
)
SHAKEMAP = """<shakemap_grid><event magnitude="7" event_description="made up"/>
<grid_field index="1" name="LON"/><grid_field index="2" name="LAT"/>
<grid_field index="3" name="PSA03" units="%g"/><grid_field index="4" name="PSA10" units="%g"/>
<grid_data>-123 48 150 100\n-122 48 150 100\n-123 47 90 60\n-122 47 90 60
</grid_data></shakemap_grid>"""


@pytest.fixture
def study(tmp_path):
    def make(rows=OLD, hazard=None, header=HEADER, **values):
        (tmp_path / "bridges.csv").write_text(header + rows, encoding="utf-8")
        (tmp_path / "hazard.txt").write_text(hazard or CURVE.read_text(), encoding="utf-8")
        keys = {"kind": "inventory", "inventory": "bridges.csv", "hazard": "hazard.txt"}
        dotted = {name.replace("__", "."): value for name, value in values.items()}
        return seiscorr.Study(
            keys | {"today": 2026}, tmp_path, values={"simulation.samples": 16} | dotted
        )

    return make


def ranking(study, **options):
    return seiscorr.run(study, **options).tables["ranking"].set_index("structure")


def run_own(study, folder, samples):
    text, curve = own_study(study.cases[0].keys, "old", "own.csv")
    (folder / "own.csv").write_text(curve or "")
    keys, values = tomllib.loads(text), {"simulation.samples": samples, "step": 100}
    return seiscorr.run(seiscorr.Study(keys, folder, values=values))


def test_an_answer_is_that_of_the_structure_s_own_study(study, tmp_path, monkeypatch):
    monkeypatch.setattr("seiscorr.api.pool_size", lambda *_: 0)
    screening = study(horizon=6, step=1, simulation__method="monte-carlo", governing="extensive")
    row, own = ranking(screening).loc["old"], run_own(screening, tmp_path, 16).tables
    risk = own["risk"].query("state == 'extensive'").iloc[-1]
    medians = own["fragility"].query("state == 'extensive'")["median_g"]
    found = row[
        ["probability", "probability_sound", "median_built_g", "median_today_g", "median_end_g"]
    ]
    assert [*found] == pytest.approx([*risk[["probability", "probability_sound"]], *medians], 1e-3)


def test_in_an_earthquake_both_answers_are_conditional(study, tmp_path, monkeypatch):
    monkeypatch.setattr("seiscorr.api.pool_size", lambda *_: 0)
    outside = TIMBER.replace("timber,WA", "far,WA").replace("47.25", "40")
    screening = study(OLD + TIMBER + outside, SHAKEMAP, simulation__samples=64)
    result = seiscorr.run(screening)
    table = result.tables["ranking"].set_index("structure")
    assert table.loc["timber", "probability"] == pytest.approx(
        stats.lognorm.cdf(0.7, 0.6, scale=1.7)
    )
    assert "outside the ShakeMap" in result.tables["skipped"]["reason"].item()
    assert "conditional" in result.meaning and "assumed details" in result._repr_html_()
    counted = run_own(screening, tmp_path, 500).reliability.query("limit_state == 'complete'")
    low, high = table.loc["old", ["probability_low", "probability_high"]]
    assert counted["pf_low"].iloc[-1] < high and low < counted["pf_high"].iloc[-1]


def test_an_answer_is_the_same_alone_and_among_others(study):
    alone = ranking(study()).filter(regex="probability|median")
    whole = ranking(study(MANY + OLD.replace("old,WA,1960", "new,WA,2005") + OLD))
    assert_frame_equal(whole.loc[["old"], alone.columns], alone, check_exact=True)
    assert whole.loc["new", "probability"] < whole.loc["old", "probability"]
    assert whole["probability"].is_monotonic_decreasing
    assert (whole["rank_low"] <= whole["rank"]).all() and (
        whole["rank"] <= whole["rank_high"]
    ).all()
    assert whole["chance_in_top"].sum() == pytest.approx(20)


def test_hazus_on_a_power_law_has_its_closed_form(study):
    curve = "Sa(1 s) (g),annual rate\n" + "".join(f"{g},{1e-4 / g**2}\n" for g in (0.001, 1, 50))
    row = ranking(study(TIMBER, curve, horizon=50)).iloc[0]
    rate = 1e-4 / 1.7**2 * np.exp(2 * 0.6**2)
    assert row["probability"] == row["probability_hazus"] == pytest.approx(1 - np.exp(-50 * rate))
    assert (row["model"], row["not_covered"]) == ("hazus", "not of concrete or steel")


def test_ratings_exposures_and_details_move_the_answer_as_they_should(study):
    rows = {
        "poor": OLD,
        "good": OLD.replace(",4,", ",8,"),
        "dry": OLD.replace("splash", "none"),
        "tied": OLD.replace("splash", "splash,3"),
        "crowded": OLD.replace("splash", "splash,,400"),
    }
    header = HEADER.replace("\n", ",tie spacing (in),bars\n")
    table = ranking(study("".join(r.replace("old", n) for n, r in rows.items()), header=header))
    chances = table["probability"]
    assert chances["poor"] > chances["good"] > chances["dry"] and chances["poor"] > chances["tied"]
    assert chances["dry"] == pytest.approx(table.loc["dry", "probability_sound"])
    assert table.loc["crowded", "model"] == "hazus" and "fit" in table.loc["crowded", "not_covered"]
    for_all = ranking(study(details__tie_spacing="3 in", details__exposure="none"))
    assert for_all.loc["old", "probability"] == chances["tied"]  # A row's own exposure comes first.


def test_a_row_s_own_details_reach_its_study(study):
    def written(made):
        return tomllib.loads(own_study(made.cases[0].keys, "old", "own.csv")[0])

    header = HEADER.replace("\n", ",seat (mm),plateau\n")
    own = written(study(OLD.replace("splash", "splash,100,200 %"), header=header))
    assert (own["abutments"]["type"], own["abutments"]["seat"]) == ("seat", "100 mm")
    sds, sd1 = (float(own["demand"]["spectrum"][name][:-2]) for name in ("sds", "sd1"))
    assert sds == pytest.approx(2 * sd1, rel=1e-4)
    assert written(study(details__seat="100 mm"))["abutments"] == {"type": "diaphragm"}


def test_a_detail_in_the_wrong_unit_is_questioned(study):
    header = HEADER.replace("\n", ",seat (mm)\n")
    (doubt,) = study(OLD.replace("splash", "splash,8"), header=header).caveats[-1:]
    assert (doubt.kind, doubt.numbers) == (
        "unusual-details",
        {"detail": "seat", "count": 1, "line": 2},
    )


def test_a_structure_finds_its_curve_by_number_or_by_place(study):
    levels, rates = "0.01,0.1,1,5\n", ("1,0.01,0.0001,0.000001", "2,0.02,0.0002,0.000002")
    rows = TIMBER.replace("timber,WA", "007,WA") + TIMBER.replace("47.25", "47.75")
    named = f"name,lon,lat,{levels}7,-122.75,47.26,{rates[0]}\nx,-122.75,47.74,{rates[1]}\n"
    result = seiscorr.run(study(rows, named))
    assert result.tables["ranking"]["structure"].tolist() == ["007"]
    assert "no curve with its number" in result.tables["skipped"]["reason"].item()
    assert {"measure-assumed", "many-skipped"} <= {each.kind for each in result.records}
    near = ranking(study(rows, named, hazard__within="2 km"))["probability"]
    assert np.log1p(-near["timber"]) == pytest.approx(2 * np.log1p(-near["007"]))
    unnamed = named.replace("name,", "").replace("\n7,", "\n").replace("\nx,", "\n")
    assert ranking(study(rows, unnamed))["probability"].equals(near)
    with pytest.raises(seiscorr.InputError, match=r"no row of .* can be ranked\n.*1 km away"):
        seiscorr.run(study(rows, named, hazard__within="100 m"))


def test_the_chance_of_the_top_is_that_of_independent_draws():
    levels = (np.arange(20) + 0.5) / 20
    chances = chance_in_top(np.array([levels + 0.51, levels, 0 * levels]), top=1, seed=1)
    assert chances == pytest.approx([0.8875, 0.1125, 0], abs=0.03)  # 45 of the 400 pairs


@pytest.mark.parametrize(
    ("values", "fault"),
    [
        ({"sweep": {"horizon": [10, 20]}}, "sweep: an inventory study has one ranking"),
        ({"cases": [{"name": "a"}]}, "cases: an inventory study has one ranking"),
        ({"interventions": [{"action": "new-column"}]}, "interventions: is for one bridge"),
        ({"inspections": [{"observed": "spalling"}]}, "inspections: is for one bridge"),
        ({"fragility__method": "time-history"}, "fragility: is for one bridge"),
        ({"targets": [2]}, "targets: is for one bridge"),
        ({"built": 1960}, "built: each row has its own"),
        ({"simulation__method": "form"}, "method: a screening needs plain samples"),
        ({"simulation__precision": 0.1}, "precision: is for one bridge"),
        ({"hazard": "PGA (g),annual rate\n0.1,0.01\n1,0.0001\n"}, r"no curve for Sa\(1 s\)"),
        ({"hazard": SHAKEMAP, "hazard__site": 1}, "hazard.site: is for hazard curves"),
        ({"simulation__inputs": "bridges.csv"}, "inputs: is for one bridge"),
        ({"state": "Ontario"}, "not a US state"),
    ],
    ids=range(13),
)
def test_what_a_screening_cannot_do_is_refused_by_name(study, values, fault):
    with pytest.raises(seiscorr.InputError, match=fault):
        study(**values)


def test_an_inventory_has_no_table_of_samples(study):
    with pytest.raises(seiscorr.InputError, match="an inventory has no samples of its own"):
        seiscorr.sample(study())


def test_both_engines_agree(study):
    small = {"simulation__samples": 2, "hazard": SHAKEMAP}
    compiled, reference = (
        ranking(study(simulation__engine=e, **small)) for e in ("compiled", "opensees")
    )
    assert compiled["median_today_g"].item() == pytest.approx(
        reference["median_today_g"].item(), 0.03
    )


def test_a_stopped_run_resumes_and_a_cluster_gives_the_same(study, tmp_path):
    from distributed import LocalCluster

    screening, stages = study(OLD + MANY + TIMBER.replace("1960", "2030")), []
    plain = seiscorr.run(screening)

    def stop(stage, done, total):
        if done > 16:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        seiscorr.run(screening, checkpoints=tmp_path / "work", progress=stop)
    resumed = seiscorr.run(
        screening, checkpoints=tmp_path / "work", progress=lambda s, *_: stages.append(s)
    )
    assert "resumed after 16" in stages[-1]
    assert_same_tables(resumed, plain)
    if os.name == "nt" and hasattr(ctypes.windll.ntdll, "wine_get_version"):
        pytest.skip("under Wine, Dask waits for ever on a clock that is finer than Windows'")
    options = {"processes": False, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=1, protocol="tcp", **options) as cluster:
        assert_same_tables(seiscorr.run(screening, scheduler=cluster.scheduler_address), plain)


def test_a_worker_process_that_dies_is_an_error_with_a_cure():
    with pytest.raises(seiscorr.SeiscorrError, match="fewer --workers"), process_pool(1) as submit:
        assert submit(os.getpid).result() != os.getpid()
        submit(os._exit, 1).result()


def test_the_commands_lead_from_a_file_to_a_study_and_text_stays_text(study, tmp_path, undrawn):
    name = "=1+<b>\\'$x$"
    study(OLD.replace("old", name) + TIMBER + "bad,WA,19\n")
    options = "--hazard", "hazard.txt", "--today", 2026, "--samples", 4, "--set", "units=US"
    done = command("screen", "bridges.csv", *options, "--out", "out", cwd=tmp_path)
    assert done.returncode == 0 and "screening on assumed details" in done.stdout
    out = tmp_path / "out"
    table, skipped = (pd.read_csv(out / f"{each}.csv") for each in ("ranking", "skipped"))
    assert list(table)[:6] == [
        "structure", "rank", "hazus_class", "probability", "probability_sound", "probability_hazus",
    ]  # fmt: skip
    assert f"'{name}" in table["structure"].tolist()
    assert skipped[["structure", "line"]].values.tolist() == [["bad", 4]]
    page = (out / "report.html").read_text(encoding="utf-8")
    assert "+<b>" not in page and "beside Hazus" in page and "after 3 in" in page
    features = json.loads((out / "ranking.geojson").read_text(encoding="utf-8"))["features"]
    places = {each["properties"]["structure"]: each["geometry"]["coordinates"] for each in features}
    assert places == {name: [-122.5, 47.5], "timber": [-122.75, 47.25]}

    assert command("assess", "out", name, "--out", "own/a.toml", cwd=tmp_path).returncode == 0
    own = seiscorr.load(tmp_path / "own" / "a.toml")
    assert (own.kind, own.title, own.cases[0].keys.units) == ("bridge", f"Structure {name}", "US")
    assert "cov = 0.25 }  # assumed" in (tmp_path / "own" / "a.toml").read_text(encoding="utf-8")
    for other, fault in ("timber", "does not cover"), ("bad", "line 4"), ("timbr", 'mean "timber"'):
        refused = command("assess", "out", other, cwd=tmp_path)
        assert refused.returncode == 2 and fault in refused.stderr
