"""From each life's capacity, as a multiple of the design earthquake, to curves, risk and loss."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

import numpy as np
from pandas import DataFrame, concat

from seiscorr.analyses.fragility import risk, static, tables
from seiscorr.analyses.fragility.keys import CurveInputs, design_intensity
from seiscorr.analyses.inspections import Weighing, conclude_inspections
from seiscorr.analyses.parts import Conclusions, Evidence, Lives, Outcome, joined, shown_years
from seiscorr.arrays import Array, Indices
from seiscorr.findings.fragility import LifetimeRisk
from seiscorr.findings.inspections import RiskBeforeInspections
from seiscorr.notes import collecting
from seiscorr.seismic import uncrossed
from seiscorr.timeline.events import Timeline

_PRIOR = "prior "  # before the name of a sum in which every life has the same weight


@dataclass(frozen=True, slots=True)
class Years:
    """The ages to solve, and the places among them of those that were asked for."""

    timeline: Timeline
    solved: Array
    asked: slice | Indices

    @classmethod
    def of(cls, keys: CurveInputs, ages: Array) -> Self:
        """Risk is integrated over every year, so that it does not depend on the step."""
        timeline = keys.timeline()
        solved = np.union1d(ages, timeline.every_year()) if keys.hazard else ages
        asked = slice(None) if len(solved) == len(ages) else np.searchsorted(solved, ages)
        return cls(timeline, solved, asked)


def outcome(
    keys: CurveInputs,
    years: Years,
    lives: Lives,
    scales: Array,
    sound: Array | None,
    seen: Weighing,
) -> Outcome:
    """From `scales`, (states, lives, solved years); and, for a risk table, those as built."""
    dispersion, asked, level = keys.fragility.dispersion, years.asked, design_intensity(keys)
    motion = np.exp(dispersion * lives.noise.get("motion", np.zeros((1, 1))))
    margins = dict(zip(keys.fragility.states, scales[..., asked] / motion - 1, strict=True))
    logs = static.log_capacities(scales * level)
    rates, sound_rates, loss = None, None, None
    if keys.hazard:
        yearly_rate = risk.rate_by_capacity(keys.hazard.curve(), dispersion)
        rates = yearly_rate(logs)
        if sound is not None:
            sound_rates = yearly_rate(static.log_capacities(sound * level))
        if keys.costs:
            loss = keys.costs.of_earthquakes(years.timeline, years.solved, rates)
    if lives.trial:
        return Outcome(margins, log_likelihood=seen.log_likelihood, loss=loss, sums=seen.sums)

    def sums_with(weights: Array) -> dict[str, Array]:
        sums = static.capacity_sums(logs[..., asked], weights)
        if rates is not None:
            assert sound_rates is not None
            integral = years.timeline.integral(years.solved)
            yearly = risk.risk_sums(integral, rates, sound_rates, weights)
            sums |= {name: values[..., asked] for name, values in yearly.items()}
        return sums

    equal = np.ones(lives.count)
    sums = sums_with(equal if seen.weights is None else seen.weights) | seen.sums
    if seen.weights is not None:
        sums |= {_PRIOR + name: values for name, values in sums_with(equal).items()}
    return Outcome(margins, log_likelihood=seen.log_likelihood, loss=loss, sums=sums)


def curves(keys: CurveInputs, evidence: Evidence) -> Conclusions:
    """The fitted curves, the counted shares beside them, and the risk."""
    ages, dispersion = evidence.ages, keys.fragility.dispersion
    fits, fitted = _fitted(keys, ages, evidence.sums, evidence.weight, evidence.effective_lives)
    levels, points = tables.level_grid(fits, 16), []
    for year in shown_years(ages, keys.age_today):
        counts = zip(keys.fragility.states, evidence.sums["histogram"][:, year], strict=True)
        shares = {state: static.counted(count, levels, dispersion) for state, count in counts}
        points.append(tables.point_table(ages[year], DataFrame(shares, index=levels)))
    return joined([fitted, Conclusions({"fragility_points": concat(points)})])


def inspected(keys: CurveInputs, evidence: Evidence) -> Conclusions:
    """What any inspections found, and what they changed."""
    if not keys.inspections:
        return Conclusions()
    seen = conclude_inspections(keys.inspections, evidence)
    return joined([_before_inspections(keys, evidence), seen])


def _fitted(
    keys: CurveInputs, ages: Array, sums: Mapping[str, Array], weight: float, lives: float
) -> tuple[tables.Curves, Conclusions]:
    curves = list(map(uncrossed, static.fitted(sums, weight, lives, keys.fragility.dispersion)))
    columns = None
    if keys.hazard:
        risk.note_hazard_range(keys.hazard.curve(), curves)
        columns = risk.sampled_risk(sums, weight, lives)
    return curves, tables.curve_tables(keys, ages, curves, columns)


def _before_inspections(keys: CurveInputs, evidence: Evidence) -> Conclusions:
    """The fragility and the risk by the model alone."""
    sums = {n.removeprefix(_PRIOR): v for n, v in evidence.sums.items() if n.startswith(_PRIOR)}
    with collecting():
        _, prior = _fitted(keys, evidence.ages, sums, evidence.lives, evidence.lives)
    kept = [name for name in ("fragility", "risk") if name in prior.tables]
    risks = [each for each in prior.findings if isinstance(each, LifetimeRisk)]
    return Conclusions(
        {f"{name}_prior": prior.tables[name] for name in kept},
        tuple(RiskBeforeInspections(each.probability) for each in risks if each.probability),
    )
