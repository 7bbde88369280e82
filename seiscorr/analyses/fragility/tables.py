"""Fitted curves as tables, findings and files for other programs."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from pandas import DataFrame, concat

from seiscorr.analyses.fragility.keys import CurveInputs, governing_state
from seiscorr.analyses.fragility.risk import risk_table
from seiscorr.analyses.keys import StudyKeys
from seiscorr.analyses.parts import Conclusions, shown_years
from seiscorr.arrays import Array
from seiscorr.findings import Finding
from seiscorr.findings.fragility import LifetimeRisk, Median, MedianCapacity
from seiscorr.probability.intervals import reliability_index
from seiscorr.seismic import Fragility, openquake_nrml, pelicun_csv

Curves = Sequence[Sequence[Fragility]]  # by year, then by state
_LONGEST_CASE = 48
# The treatments of a curve whose best fit says less than its interval does.
SCANT = ("no failures", "all failures", "few failures", "few survivals", "separated", "no trend")
STRONGEST_SHOWN = 5.0  # g: no curve is drawn, and no median stated, beyond this
_WIDEST_BAND = 1.0  # in β


def parameter_table(states: Sequence[str], ages: Array, curves: Curves, measure: str) -> DataFrame:
    """The median and dispersion of each state in each year."""
    rows = [
        (state, int(age), measure, c.median, *c.median_interval(), c.dispersion, c.treatment)
        for index, state in enumerate(states)
        for age, c in zip(ages, (year[index] for year in curves), strict=True)
    ]
    medians = ["median_g", "median_low_g", "median_high_g"]
    table = DataFrame(
        rows, columns=["state", "year", "intensity", *medians, "dispersion", "treatment"]
    )
    return table.replace({"median_high_g": {np.inf: np.nan}})


def level_grid(curves: Curves, count: int) -> Array:
    """Intensities that span the curves."""
    top = max(year[-1].median * np.exp(2.3 * year[-1].dispersion) for year in curves)
    return np.linspace(0, float(f"{min(top, STRONGEST_SHOWN):.2g}"), count + 1)[1:]


def curve_table(states: Sequence[str], ages: Array, curves: Curves, today: int) -> DataFrame:
    """The curves of a few years, with their 95 % bands."""
    levels = level_grid(curves, 100)
    return concat(
        DataFrame({
            "state": state,
            "year": int(ages[year]),
            "intensity_g": levels,
            "probability": curve.probability(levels),
            **dict(zip(("low", "high"), curve.band(levels), strict=True)),
        })
        for year in shown_years(ages, today)
        for state, curve in zip(states, curves[year], strict=True)
    )  # fmt: skip


def point_table(year: float, shares: DataFrame) -> DataFrame:
    """Counted shares, given by level and state, as rows."""
    table = shares.rename_axis("intensity_g").reset_index()
    table = table.melt("intensity_g", var_name="state", value_name="probability")
    return table.assign(year=int(year))[["state", "year", "intensity_g", "probability"]]


def design_reliability(
    states: Sequence[str], ages: Array, curves: Curves, level: float
) -> DataFrame:
    """The fitted probability of each state at the design intensity."""
    rows = [
        (state, int(age), float(curve.probability(level)), *map(float, curve.band(level)))
        for index, state in enumerate(states)
        for age, curve in zip(ages, (year[index] for year in curves), strict=True)
    ]
    table = DataFrame(rows, columns=["limit_state", "year", "pf", "pf_low", "pf_high"])
    # A fitted curve's far tails say nothing, and would round to 0 or 1.
    for name in ("pf", "pf_low", "pf_high"):
        table[name] = table[name].clip(1e-9, 1 - 1e-9)
    bounds = {"no failures": "below pf_high", "all failures": "above pf_low"}
    bound = [bounds.get(year[i].treatment, "") for i in range(len(states)) for year in curves]
    table = table.assign(beta=reliability_index(table["pf"]), bound=bound)
    spread = reliability_index(table["pf_low"]) - reliability_index(table["pf_high"])
    scant = [year[i].treatment in SCANT for i in range(len(states)) for year in curves]
    doubted = np.array(scant) & (table["bound"] == "") & (spread > _WIDEST_BAND)
    return table.assign(doubt=np.where(doubted, "few-outcomes", "")) if doubted.any() else table


def headlines(state: str, fragility: DataFrame, risk: DataFrame | None) -> Iterator[Finding]:
    """How the governing state's median moves, and its probability over the life."""
    rows = fragility[fragility["state"] == state]
    medians = [
        Median(
            row["year"],
            None if row["treatment"] in SCANT else row["median_g"],
            row["median_low_g"],
            None if np.isnan(row["median_high_g"]) else row["median_high_g"],
        )
        for row in rows.iloc[[0, -1]].to_dict("records")
    ]
    yield MedianCapacity(state, str(rows["intensity"].iloc[0]), tuple(dict.fromkeys(medians)))
    if risk is not None and len(rows) > 1:
        last = risk[risk["state"] == state].iloc[-1]
        names = "probability", "probability_low", "probability_high", "probability_sound"
        probability, low, high, sound = (float(last[name]) for name in names)
        known = not rows["treatment"].isin(SCANT).any()
        yield LifetimeRisk(
            state,
            int(last["year"]),
            probability if known else None,
            low,
            high,
            sound if known and not np.isnan(sound) else None,
        )


def exports(keys: StudyKeys, found: Mapping[str, DataFrame]) -> Conclusions:
    """The files for other programs, from the finished tables of all cases."""
    return Conclusions(exports=exported(found["fragility"], keys.title))


def exported(fragility: DataFrame, title: str) -> dict[str, str]:
    """The curves of each case and year for pelicun and for OpenQuake; a pair for each measure."""
    files = {}
    # The exports keep 60 plain characters of a name, which must tell both the case and the year.
    labels = {
        case: case if case.isascii() and len(case) <= _LONGEST_CASE else f"case_{number}"
        for number, case in enumerate(fragility["case"].unique(), start=1)
    }
    counts = fragility.groupby("case")["state"].transform("nunique")
    for number, ((measure, _), table) in enumerate(
        fragility.groupby(["intensity", counts], sort=False)
    ):
        curves = {
            f"{labels[case]}_year_{year}": [*map(Fragility, rows["median_g"], rows["dispersion"])]
            for (case, year), rows in table.groupby(["case", "year"], sort=False)
        }
        suffix, states = f"-{number + 1}" if number else "", list(table["state"].unique())
        files[f"exports/pelicun{suffix}.csv"] = pelicun_csv(curves, str(measure))
        files[f"exports/openquake{suffix}.xml"] = openquake_nrml(
            curves, str(measure), states, title
        )
    return files


def curve_tables(
    keys: CurveInputs, ages: Array, curves: Curves, risk: Mapping[str, Array] | None
) -> Conclusions:
    """What every method's curves give, with the columns of the risk table if there is a hazard."""
    states = keys.fragility.states
    found = {
        "fragility": parameter_table(states, ages, curves, keys.fragility.intensity),
        "fragility_curves": curve_table(states, ages, curves, keys.age_today),
    }
    if risk is not None:
        found["risk"] = risk_table(states, ages, risk)
    ahead = found["fragility"][found["fragility"]["year"] >= keys.age_today]
    findings = headlines(governing_state(keys), ahead, found.get("risk"))
    return Conclusions(found, tuple(findings))
