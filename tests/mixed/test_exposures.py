"""Life-365's model and a warming climate, beside the other features."""

import numpy as np
import pytest
from generated import (
    CHLORIDE,
    LIFE_365,
    NEW_COLUMN,
    WARMING,
    measured,
    overpass,
    pier,
    run,
    study,
    varied,
)
from shipped import ROOT, assert_same_tables, small

import seiscorr
from seiscorr.errors import InputError
from seiscorr.probability.tree import realise

BOTH = CHLORIDE | {"initiation": LIFE_365, "warming": WARMING}
DURABILITY = pier("durability", corrosion=BOTH)


def loss(result, year):
    rows = result.tables["responses"].query(f"response == 'steel_loss' and year == {year}")
    return rows["mean"].to_numpy()


def test_a_column_loses_more_steel_as_the_member_and_the_climate_worsen():
    cases = [
        {"name": "slab", "corrosion.initiation.member": "slab", "corrosion.warming": None},
        {"name": "round", "corrosion.warming": None},
        {"name": "warm"},
        {"name": "square", "corrosion.initiation.member": "square-column"},
    ]
    assert np.all(np.diff(loss(run(pier(samples=20, corrosion=BOTH), cases=cases), 60)) > 0)


def test_a_beam_and_a_bridge_feel_the_warming():
    sweep = {"corrosion.warming.rise": ["0 K", "8 K"]}
    beam = small(ROOT / "seiscorr/shipped/starters/beam.toml", 50, corrosion=BOTH, sweep=sweep)
    for result in (seiscorr.run(beam, workers=1), run(overpass(8, corrosion=BOTH), sweep=sweep)):
        losses = result.tables["responses"].query("response.str.contains('loss')")
        cool, warm = losses.groupby("case", sort=False)["mean"].sum()
        assert warm > cool > 0


@pytest.mark.parametrize("kind", ["column", "durability"])
def test_a_new_column_is_built_into_the_warmer_climate(kind):
    keys = pier(kind, 20, corrosion=BOTH, corrosion__warming__by=20)
    replaced = run(keys, interventions=[NEW_COLUMN | {"at": 20}])
    warm = run(keys, corrosion__warming__since=0, corrosion__warming__by=0)
    assert loss(replaced, 60) == pytest.approx(loss(warm, 40))


def test_form_agrees_with_sampling():
    keys = varied(DURABILITY, limit_states=["initiation"], years=6, step=6)
    cases = [{"name": "form", "simulation.method": "form"}, {"name": "sampled"}]
    result = run(keys, cases=cases, simulation__samples=3000)
    first_order, sampled = result.reliability.query("year == 6")["beta"]
    assert 0.5 < sampled < 2.5 and first_order == pytest.approx(sampled, abs=0.1)


def test_a_core_with_little_chloride_puts_initiation_off():
    core = {"observed": "chloride", "age": 10, "depth": "40 mm", "sd": "0.03 % of concrete"}
    result = run(DURABILITY, inspections=[core | {"value": "0.08 % of concrete"}])
    medians = result.tables["times"].query("event == 'initiation'").set_index("basis")["p50_years"]
    assert medians["posterior"] > 1.05 * medians["prior"]


def test_calendar_years_us_units_and_a_stored_study_give_the_same_numbers(tmp_path, undrawn):
    dated = {"corrosion__warming__since": 2000, "corrosion__warming__by": 2040}
    result = run(DURABILITY, built=1990, units="US", **dated)
    assert loss(result, 60) == loss(run(DURABILITY), 60)
    result.save(tmp_path)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "rises by 5.4 °F from 2000 to 2040" in page and "all round a round column" in page
    assert_same_tables(seiscorr.run(seiscorr.load(tmp_path / "study.toml"), workers=2), result)
    with pytest.raises(InputError, match=r"warming\.by: 2040 looks like a calendar year"):
        study(DURABILITY, **dated)


def test_the_worked_sample_starts_when_the_warmed_model_does():
    keys = pier(samples=1, corrosion=BOTH, section__cover_to_ties="45 mm")
    keys = varied(keys, corrosion__initiation__diffusion_coefficient="60 mm2/year")
    keys = varied(keys, corrosion__warming__rise="6 K")
    rows = run(keys).tables["worked_sample"].set_index("quantity")["value"]
    corrosion = realise(study(keys).cases[0].keys).corrosion
    assert rows["exposure"] == pytest.approx(corrosion.initiation_age(57).item())
    assert rows["years_corroding"] == pytest.approx(rows["age"] - rows["exposure"])


def test_an_interrupted_run_resumes_to_the_same_numbers(tmp_path):
    keys, done = (
        varied(DURABILITY, simulation__samples=2100, limit_states=["initiation"], years=10),
        [],
    )

    def interrupt(stage, samples, total):
        if samples > 2000:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        seiscorr.run(study(keys), workers=1, checkpoints=tmp_path, progress=interrupt)
    resumed = seiscorr.run(
        study(keys), workers=1, checkpoints=tmp_path, progress=lambda *told: done.append(told[1])
    )
    assert done[0] == 2000
    assert_same_tables(resumed, run(keys))


def test_a_measured_loss_refuses_warming():
    with pytest.raises(InputError, match=r"corrosion\.warming: has no effect beside measured_loss"):
        study(pier() | {"corrosion": measured(warming=WARMING)})
