import os
import signal
import subprocess
import sys
import time
from dataclasses import replace
from unittest.mock import Mock

import numpy as np
import pytest
from generated import LIFE_365, WARMING, lognormal
from scipy.special import ndtr
from shipped import GUO, assert_same_tables, command, small

import seiscorr
from seiscorr import AuditError
from seiscorr.analyses.parts import Comparison
from seiscorr.fiber.engines import solve_each_way
from seiscorr.fiber.opensees import workers
from seiscorr.study.running.audit import begin_audit
from seiscorr.study.running.tally import Tally

LEVELS = GUO.with_name("corrosion-levels.toml")


def test_the_number_of_workers_changes_nothing():
    study = small(LEVELS, 2500, step=10)
    assert_same_tables(seiscorr.run(study, workers=1), seiscorr.run(study, workers=2))


def test_a_case_is_the_same_alone_as_among_others():
    together = seiscorr.run(small(LEVELS, 1500, step=25)).reliability.query("case == 'high'")
    alone = seiscorr.run(small(GUO, 1500, step=25, corrosion__rate__level="high")).reliability
    assert together["pf"].tolist() == alone["pf"].tolist()


def test_the_seed_matters():
    one, other = (seiscorr.run(small(GUO, 1000, step=25, simulation__seed=s)) for s in (1, 2))
    assert one.reliability["pf"].tolist() != other.reliability["pf"].tolist()


def test_paired_intervals_are_narrower_than_the_cases_own():
    result = seiscorr.run(small(LEVELS, 4000, step=5, years=5))
    pf = result.reliability.query("year == 5").set_index("case")
    paired = result.tables["differences"].query("year == 5 and case == 'moderate'").iloc[0]
    assert paired["pf_difference"] == pytest.approx(pf["pf"]["moderate"] - pf["pf"]["low"])
    assert 0 < paired["high"] - paired["low"] < np.hypot(*(pf["pf_high"] - pf["pf_low"]).iloc[:2])


@pytest.mark.parametrize(
    ("weight", "words"), [("1 kN", "below pf_high"), ("1e6 kN", "above pf_low")]
)
def test_no_failures_or_no_survivors_is_a_bound(weight, words):
    result = seiscorr.run(small(GUO, 300, years=1, demand__weight=weight))
    table = result.reliability
    assert (table["bound"] == words).all()
    assert np.allclose(table["pf_high"] - table["pf_low"], 3 / 300, rtol=0.01)
    assert (table["pf_low"] < table["pf"]).all() and (table["pf"] < table["pf_high"]).all()
    assert np.isfinite(table["beta"]).all()
    assert ("0.0099" if words == "below pf_high" else "above 0.99.") in result.findings[0]


def test_a_run_stops_once_it_is_precise_enough():
    result = seiscorr.run(small(GUO, 10**6, step=50, simulation__precision=0.2))
    table = result.reliability
    assert 2000 < result.lives["base"] < 20_000
    assert ((table["pf_high"] - table["pf_low"]) / 2 <= 0.2 * table["pf"]).all()
    short = seiscorr.run(small(GUO, 1000, step=50, simulation__precision=0.01))
    assert any("precision was not reached" in warning for warning in short.warnings)


@pytest.mark.parametrize("method", ["latin-hypercube", "form", "importance-sampling", "subset"])
def test_every_method_finds_a_closed_form_for_the_column(method):
    """With a lognormal Sa and nothing else random, β = ln(capacity / demand) / dispersion."""
    fixed = {
        "section.diameter": "660 mm", "section.concrete.strength": "24.82 MPa",
        "section.bars.diameter": "25.4 mm", "section.bars.yield_strength": "413.7 MPa",
        "column.axial_load": "5276 kN", "corrosion.rate": "guo-2011", "years": 0,
        "corrosion.cover_softening": "none",
        "demand.factor": {"distribution": "lognormal", "median": 1, "dispersion": 0.3},
    }  # fmt: skip
    row = seiscorr.run(small(GUO, 4000, simulation__method=method, **fixed)).reliability.iloc[0]
    exact = ndtr(-np.log(889.0 / 528.8) / 0.3)
    if method == "form":
        assert row["pf"] == pytest.approx(exact, rel=0.02)
    else:
        assert row["pf_low"] < exact < row["pf_high"]


def test_the_opensees_engine_gives_the_same_lives():
    compiled, reference = (
        seiscorr.run(small(GUO, 30, step=25, simulation__engine=engine))
        for engine in ("compiled", "opensees")
    )
    capacities = [
        r.tables["responses"].query("response == 'moment_capacity'") for r in (compiled, reference)
    ]
    assert np.allclose(capacities[0]["mean"], capacities[1]["mean"], rtol=1e-3, atol=0)
    assert (compiled.audit["status"], reference.audit["status"]) == ("passed", "not needed")


def test_an_audit_passes_the_engine_as_it_is():
    assert seiscorr.run(small(GUO, 150, step=10)).audit["compared"] == 200


@pytest.mark.parametrize(
    ("point", "bias", "limit"),
    [("peak_moment", 0.02, 1), ("first_yield_curvature", 0.1, 5), ("drop_curvature", 0.1, 5)],
)
def test_an_audit_catches_an_engine_that_is_off(monkeypatch, point, bias, limit):
    def biased(sections, axial, engine):
        (capacity,) = solve_each_way(sections, axial, engine)
        off = getattr(capacity, point) * (1 + bias * (engine == "compiled"))
        return (replace(capacity, **{point: off}),)

    monkeypatch.setattr("seiscorr.analyses.column.audit.solve_each_way", biased)
    with pytest.raises(AuditError, match=f"200 of them differ by more than {limit} %"):
        seiscorr.run(small(GUO, 150, step=10))


def test_without_opensees_a_run_goes_on_and_says_why(monkeypatch):
    monkeypatch.setattr(workers, "unavailable", lambda: "no wheel for this platform")
    result = seiscorr.run(small(GUO, years=0))
    assert result.audit["status"] == "not audited"
    assert any("not audited" in text and "no wheel" in text for text in result.warnings)


class Stop(Exception):
    pass


def stop_after(lives):
    def progress(stage, done, total):
        if done > lives:
            raise Stop

    return progress


def test_a_changed_study_or_a_torn_file_starts_afresh(tmp_path):
    study, stages = small(GUO, 4000, step=25), []

    def run(study):
        stages.clear()
        return seiscorr.run(study, checkpoints=tmp_path, progress=lambda *a: stages.append(a))

    for resumes, later in (
        (True, study),
        (False, study.with_values({"column.height": "6 m"})),
        (False, None),
    ):
        with pytest.raises(Stop):
            seiscorr.run(study, checkpoints=tmp_path, progress=stop_after(2000))
        if later is None:
            (file,) = tmp_path.iterdir()
            file.write_bytes(file.read_bytes()[:1000])
        result = run(later or study)
        assert stages[0][1] == 2000 * resumes
        assert_same_tables(result, seiscorr.run(later or study))


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
def test_a_killed_run_resumes_to_the_same_numbers_and_audit(tmp_path, undrawn):
    out = tmp_path / "out"
    seiscorr.run(small(GUO, years=0)).save(out)
    earlier = {path: path.read_bytes() for path in out.rglob("*.*")}
    arguments = ["run", GUO, "--out", out, "--samples", 20_000, "--workers", 1]
    with subprocess.Popen(
        [sys.executable, "-m", "seiscorr", *map(str, arguments)], stderr=subprocess.DEVNULL
    ) as process:
        while not [file for file in tmp_path.glob(".*/*.npz") if "draft" not in file.name]:
            assert process.poll() is None
            time.sleep(0.01)
        process.send_signal(signal.SIGKILL)
    assert {path: path.read_bytes() for path in out.rglob("*.*")} == earlier

    plain = seiscorr.run(small(GUO, 20_000))
    assert "resumed after" in command(*arguments).stderr
    assert_same_tables(resumed := seiscorr.load_result(out), plain)
    assert resumed.audit == plain.audit
    assert list(tmp_path.iterdir()) == [out]


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
def test_a_dask_cluster_gives_the_same_numbers_even_when_a_worker_is_killed(tmp_path):
    from distributed import Client, LocalCluster

    spectrum = tmp_path / "site.csv"
    spectrum.write_text("T (s),Sa (g)\n0,0.4\n0.3,0.9\n4,0.1\n")
    demand = {"demand.spectrum": str(spectrum), "demand.spectral_acceleration": None}
    exposure = {"corrosion.initiation": LIFE_365, "corrosion.warming": WARMING}
    study = small(LEVELS, 4000, step=10, **demand, **exposure)
    spectrum.unlink()  # Workers must get it from the study, not from a disk.
    plain = seiscorr.run(study)
    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": None,
    }
    with LocalCluster(**options) as cluster, Client(cluster) as client:
        assert_same_tables(seiscorr.run(study, scheduler=cluster.scheduler_address), plain)
        rate = seiscorr.own_model(lambda years, peak: peak / (1 + years), peak=lognormal(2, 0.3))
        own = small(GUO, 1100, years=10, step=10, corrosion__rate=rate)
        there = seiscorr.run(own, scheduler=cluster.scheduler_address)
        assert_same_tables(there, seiscorr.run(own))
        bridge = small(GUO.parents[1] / "overpass" / "fragility.toml", 40, years=0)
        there = seiscorr.run(bridge, scheduler=cluster.scheduler_address)
        assert_same_tables(there, seiscorr.run(bridge))
        victims = [min(client.run(os.getpid).values())]

        def kill_midway(stage, done, total):
            if victims and done > total / 3:
                os.kill(victims.pop(), signal.SIGKILL)

        wounded = seiscorr.run(study, scheduler=cluster.scheduler_address, progress=kill_midway)
    assert not victims
    assert_same_tables(wounded, plain)


def test_what_the_first_cases_share_is_not_said_of_them_all():
    weights = [*(f"{number} kN" for number in range(10, 22)), "1e5 kN"]
    result = seiscorr.run(small(GUO, 5, years=0, sweep={"demand.weight": weights}))
    assert not any(finding.startswith("No sample fails") for finding in result.findings)


def test_there_is_no_paired_difference_from_a_case_that_was_not_counted():
    cases = [{"name": "a", "simulation.method": "form"}, {"name": "b"}]
    assert "differences" not in seiscorr.run(small(GUO, 50, years=0, cases=cases)).tables


def test_sections_and_time_histories_are_each_held_to_their_own_tolerance():
    def verdict(*comparisons):
        futures = iter([Mock(result=lambda c=c: c) for c in comparisons])
        pool = Mock(submit=lambda *_: next(futures))
        return begin_audit([Mock(audited=1)], [Tally()], pool)(lambda *_: None)

    shaken = Comparison("time histories", np.array([0.015]), 0.02, 0.25)
    assert [
        each.compared for each in verdict(Comparison("sections", np.zeros(1), 0.01), shaken)
    ] == [1, 1]
    with pytest.raises(AuditError):
        verdict(shaken, Comparison("sections", np.array([0.015]), 0.01))
