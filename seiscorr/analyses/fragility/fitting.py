"""From finished time histories, of a column or of a bridge, to curves, risk and loss."""

import numpy as np
from pandas import DataFrame, concat

from seiscorr.analyses.fragility import risk, runs, static, tables
from seiscorr.analyses.fragility.keys import CurveInputs, design_intensity
from seiscorr.analyses.parts import Conclusions, Evidence, joined
from seiscorr.arrays import Array
from seiscorr.findings.dynamics import UnconvergedAsDamage
from seiscorr.findings.fragility import TimeHistoryCounts
from seiscorr.notes import note

_UNKNOWN = np.full((1, 1), np.nan)


def expected_loss(keys: CurveInputs, ages: Array, capacities: Array) -> Array | None:
    """Each life's, from its capacities by IDA: (lives, years, states)."""
    if not (keys.costs and keys.hazard and keys.time_history):
        return None
    reached = np.minimum(capacities, keys.time_history.levels[-1]).transpose(2, 0, 1)
    rates = risk.rate_by_capacity(keys.hazard.curve(), 0.0)(static.log_capacities(reached))
    return keys.costs.of_earthquakes(keys.timeline(), ages, rates)


def fitted_runs(
    mean: CurveInputs, evidence: Evidence, table: DataFrame, as_built: bool
) -> Conclusions:
    """The curves, which also give pf in the design earthquake of keys at their means.

    `as_built` says whether year 0 is the uncorroded structure, since no other was shaken.
    """
    assert mean.time_history
    ages, scheme, curves, points = evidence.ages, mean.time_history.scheme, [], []
    for index, age in enumerate(ages):
        capacities = evidence.rows["capacities"][:, index] if scheme == "ida" else None
        of_year = table[table["year"] == age]
        curves.append(runs.fitted(of_year, scheme, capacities))
        points.append(tables.point_table(age, runs.counted(of_year, scheme, capacities)))
    level, columns = design_intensity(mean).item(), None
    found = {
        "reliability": tables.design_reliability(mean.fragility.states, ages, curves, level),
        "fragility_points": concat(points),
        "time_histories": table,
        "outcomes": runs.outcome_counts(table),
    }
    counts = TimeHistoryCounts(*found["outcomes"].drop(columns="year").sum().tolist())
    if counts.not_converged:
        note(UnconvergedAsDamage())
    if mean.hazard:
        columns = risk.fitted_risk(mean.hazard.curve(), mean.timeline().integral(ages), curves)
        if not as_built:
            columns |= dict.fromkeys(("annual_rate_sound", "probability_sound"), _UNKNOWN)
    return joined([tables.curve_tables(mean, ages, curves, columns), Conclusions(found, (counts,))])
