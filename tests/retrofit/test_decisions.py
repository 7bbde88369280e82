import numpy as np
import pytest
from shipped import GUO, PIER, outcome, small

import seiscorr
from seiscorr.report.figures import responses
from seiscorr.report.opening import opening
from seiscorr.report.shown import showing
from seiscorr.study.running import rare

RETROFIT = PIER / "retrofit.toml"
JACKET = {"action": "steel-jacket", "at": 0, "thickness": "10 mm", "cost": 140_000}


@pytest.mark.parametrize(("target", "cost"), [(0.6, 140_000), (-3, 112_000)])
def test_the_search_finds_the_year_that_trying_every_year_finds(target, cost, unaudited):
    """First the target decides, and then cost alone."""
    base = {"years": 54, "step": 9, "targets": [target], "interventions": [JACKET | {"cost": cost}]}
    every = [{"name": str(year), "interventions.1.at": year} for year in range(55)]
    search = {"key": "interventions.1.at", "first": 0, "last": 54}
    found = seiscorr.run(small(RETROFIT, 60, cases=[], search=search, **base)).tables["search"]
    best = seiscorr.run(small(RETROFIT, 60, cases=every, **base)).tables["options"].iloc[0]
    assert found.query("chosen")["value"].item() == best["case"]
    assert len(found) < 25


def test_the_least_cover_keeps_the_target_and_the_next_less_does_not():
    result = seiscorr.run(
        small(
            PIER / "new-design.toml",
            2000,
            step=25,
            cases=[{"name": "Portland cement"}],
        )
    )
    tried = result.tables["search"]
    chosen = tried.index[tried["chosen"]].item()
    cover, less = (float(tried["value"][index].split()[0]) for index in (chosen, chosen - 1))
    assert (
        cover - less == 5 and tried["lowest_beta"][chosen] >= 1.3 > tried["lowest_beta"][chosen - 1]
    )
    assert result.tables["options"]["total_cost"].item() == 100_000 + 900 * (cover - 40) / 5


def test_ranking_ratios_and_paired_intervals_against_single_lives():
    cases = [{"name": "nothing"}, {"name": "jacket", "interventions": [JACKET]}]
    study = small(RETROFIT, 800, step=15, simulation__seed=7, cases=cases)
    result = seiscorr.run(study)
    before, after = (outcome(study, np.arange(0.0, 76, 15), 800, case).loss for case in (0, 1))
    first, second = result.tables["options"].to_dict("records")
    assert (first["case"], first["keeps_target"], second["keeps_target"]) == ("jacket", "yes", "no")
    assert first["benefit_cost_ratio"] == pytest.approx((before - after).mean() / 140_000)
    half = 1.96 * (before - after).std() / np.sqrt(800)
    assert second["extra_cost_high"] - second["extra_cost"] == pytest.approx(half, rel=1e-3)
    assert result.findings[0].startswith('Choose "jacket" (steel-jacket in year 0)')


def test_options_that_cannot_be_told_apart_are_said_to_be():
    cases = [{"name": "a"}, {"name": "b", "simulation.seed": 2}]
    result = seiscorr.run(small(RETROFIT, 300, step=25, targets=[-2], cases=cases))
    assert "cannot be told apart" in result.findings[1]


def test_when_no_option_keeps_the_target_none_is_chosen():
    cases = [{"name": "a"}, {"name": "b", "costs.building": 1}]
    result = seiscorr.run(small(RETROFIT, step=25, targets=[2], cases=cases))
    assert result.findings[0].startswith("No option meets the target of β = 2")


@pytest.mark.parametrize(
    ("key", "value"),
    [("years", 30), ("targets", [0]), ("governing", "slight"), ("costs.discount_rate", "7 %")],
)
def test_options_on_unlike_terms_are_not_ranked(key, value):
    with pytest.raises(seiscorr.InputError, match=f'{key}: differs between "a" and "b"'):
        small(RETROFIT, cases=[{"name": "a"}, {"name": "b", key: value}])


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"interventions": [JACKET | {"at": 80}]}, "comes after the last year"),
        ({"kind": "column", "hazard": None}, "leaves out costs.damage"),
        ({"cases": [{"name": "a"}, {"name": "b", "costs": "unset"}]}, 'leaves out the case "b"'),
        ({"simulation.samples": 5}, "too narrow"),
    ],
)
def test_what_would_mislead_a_decision_is_questioned(values, words):
    assert small(RETROFIT).doubts() == []
    assert words in " ".join(small(RETROFIT, **{"cases": [], **values}).doubts())


def test_a_year_without_a_result_does_not_keep_the_target(monkeypatch):
    def estimate(analysis, name, age):
        lost = analysis.keys.costs.building == 0 and age > 0
        return rare._Attempt(None, error="lost") if lost else found(analysis, name, age)

    found = rare._attempt
    monkeypatch.setattr(rare, "_attempt", estimate)
    cases = [{"name": "cheap"}, {"name": "dear", "costs.building": 9}]
    study = small(GUO, 20, years=1, targets=[0], costs={}, simulation__method="form", cases=cases)
    options = seiscorr.run(study).tables["options"]
    assert options[["case", "keeps_target"]].to_numpy().tolist() == [
        ["dear", "yes"],
        ["cheap", "not shown"],
    ]


def test_the_limit_state_with_the_least_beta_governs_in_the_findings_and_in_the_report():
    """One fails in 30 % of samples in every year, and the other in 60 % in the last alone."""

    def steady(year, luck):
        return luck - 0.3 + 0 * year

    def late(year, luck):
        return luck - 0.6 * (year == 10)

    luck = {"distribution": "uniform", "lower": 0, "upper": 1}
    own = {each.__name__: seiscorr.own_model(each, luck=luck) for each in (steady, late)}
    keys = {"years": 10, "step": 1, "limit_states": ["steel_area"], "own_limit_states": own}
    result = seiscorr.run(small(PIER / "durability.toml", 400, cases=[], **keys))
    assert [each.limit_state for each in result.records if getattr(each, "governs", 0)] == ["late"]
    with showing(result) as shown:
        assert opening(shown).governs[0] == "The governing limit state is late."
        captions = [plate.caption for plate in responses.plates(shown)]
    assert captions[-1].endswith("margin of safety for late.")
