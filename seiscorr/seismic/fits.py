"""Lognormal fragilities from stripes, from capacities, and from a cloud of demands.

Data that cannot fix a curve get a treatment, which the result names and a note explains.
"""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from seiscorr.arrays import Array, Flags
from seiscorr.errors import InputError
from seiscorr.findings import Finding
from seiscorr.findings.seismic import (
    CloudWithoutTrend,
    EveryRunFailed,
    FewFailures,
    FewSurvivals,
    NoRunFailed,
    NoScatter,
    RunsSeparated,
    RunsWithoutTrend,
    ZeroCapacities,
)
from seiscorr.notes import note
from seiscorr.seismic import likelihood
from seiscorr.seismic.counts import AMPLE, Counts
from seiscorr.seismic.fragility import Fragility, Treatment
from seiscorr.seismic.likelihood import ProbitEvidence

ASSUMED_DISPERSION = 0.6  # as Hazus takes for bridges

_LEAST_DISPERSION, _MOST_DISPERSION = 0.001, 3.0
_BOUND_CHANCE = 0.05
_CAVEATS: dict[Treatment, Finding] = {
    "no failures": NoRunFailed(),
    "all failures": EveryRunFailed(),
    "few failures": FewFailures(AMPLE),
    "few survivals": FewSurvivals(AMPLE),
    "separated": RunsSeparated(),
    "no trend": RunsWithoutTrend(),
    "no scatter": NoScatter(),
}


def fit_stripes(
    levels: ArrayLike, failures: ArrayLike, runs: ArrayLike = 1, samples: ArrayLike | None = None
) -> Fragility:
    """The maximum-likelihood curve for `failures` out of `runs` at each level in g.

    With one run a level, `failures` are single outcomes. Count a collapse as a failure.
    If the same columns or records were run at several levels, number them in `samples`: their
    outcomes are then not independent, and the errors allow for it.
    """
    levels, failures, runs = _columns(levels, failures, runs)
    if not (np.all((failures >= 0) & (failures <= runs) & (runs < np.inf)) and runs.any()):
        raise InputError("failures must lie between 0 and the number of runs, and there be a run")
    curve = _fit(_logs(levels), failures, runs - failures, np.zeros_like(runs))
    if samples is None or not curve.counts:
        return curve
    logs, samples = _logs(levels), _columns(levels, samples)[1]
    counts = curve.counts.by_sample(logs, failures, runs, samples)
    if not curve.treatment:
        design = np.column_stack([np.ones_like(logs), logs])
        evidence = ProbitEvidence(design, failures, runs - failures, np.zeros_like(runs))
        line = np.array([-np.log(curve.median), 1]) / curve.dispersion
        curve = _curve(line, likelihood.clustered_covariance(evidence, line, samples))
    return replace(curve, counts=counts)


def fit_capacities(capacities: ArrayLike, censored: ArrayLike = False) -> Fragility:
    """The maximum-likelihood curve for the intensities, in g, at which runs reached the state.

    A `censored` run stopped at its intensity without reaching it. Infinity counts as censored at
    the largest capacity, and 0 (failure under gravity alone) as below the smallest.
    """
    capacities, censored = _columns(capacities, censored)
    seen = capacities[(capacities > 0) & (capacities < np.inf)]
    if not (seen.size and np.all(capacities >= 0)):
        raise InputError(
            "capacities must be 0 or more, and at least one be above 0 and finite; "
            "give a run that never failed its last intensity, and mark it as censored"
        )
    if at_rest := int(np.count_nonzero((capacities == 0) & (censored == 0))):
        note(ZeroCapacities(), at_rest)
    survived = (censored != 0) | (capacities == np.inf)
    failed = (capacities == 0) & ~survived
    counts = np.array([failed, survived, ~(failed | survived)], dtype=float)
    return _fit(_logs(np.clip(capacities, seen.min(), seen.max())), *counts)


def fit_cloud(
    levels: ArrayLike,
    demands: ArrayLike,
    capacity: ArrayLike,
    capacity_dispersion: float = 0.0,
    collapsed: ArrayLike = False,
) -> Fragility:
    """The curve from each run's intensity in g and its peak demand, against a median capacity.

    The capacity is one number, or one for each run. ln(demand/capacity) is regressed on
    ln(intensity), by least squares if no run collapsed. A collapse, an infinite demand or a
    capacity of 0 is a ratio known only to exceed 1 and every one that was withstood. Leaving
    those runs out would flatten the line and overstate the capacity.
    """
    if not 0 <= capacity_dispersion <= _MOST_DISPERSION:
        raise InputError(f"capacity_dispersion must lie from 0 to {_MOST_DISPERSION:g}")
    levels, demands, capacity, flagged = _columns(levels, demands, capacity, collapsed)
    stood = (flagged == 0) & (demands != np.inf) & (capacity != 0)
    ratios = _logs(demands[stood]) - _logs(capacity[stood])
    outcomes = np.ones_like(levels)
    outcomes[stood] = ratios >= 0
    if found := _regress(_logs(levels), ratios, stood):
        parameters, covariance = found
        widening = np.hypot(1, capacity_dispersion * parameters[2])
        line = parameters[:2] / widening
        by_precision = -line * parameters[2] * (capacity_dispersion / widening) ** 2
        jacobian = np.column_stack([np.eye(2) / widening, by_precision])
        if line[1] * _MOST_DISPERSION > 1 and abs(line[0]) < 50 * line[1]:
            curve = _curve(line, jacobian @ covariance @ jacobian.T)
            # Where few runs reach the capacity the line is extrapolated, and proves nothing.
            counts = Counts(_logs(levels), outcomes, 1 - outcomes, np.zeros_like(levels))
            return _resting_on(counts, curve)
    note(CloudWithoutTrend())
    return fit_stripes(levels, outcomes)


def _regress(x: Array, y: Array, stood: Flags) -> tuple[Array, Array] | None:
    """(intercept, slope, 1)/σ and their covariance, with y given for the runs that stood.

    The others are censored (Tobit) at the largest y, or at 0 if that is larger.
    """
    count = len(y)
    if count < 3 or np.ptp(x[stood]) < 1e-3:
        return None
    fallen = len(x) - count
    # Each standing run counts half on either side of its demand, which keeps σ above 0.
    xs = np.concatenate([x[stood], x[stood], x[~stood]])
    ys = np.concatenate(
        [y - _LEAST_DISPERSION, y + _LEAST_DISPERSION, np.full(fallen, max(y.max(), 0.0))]
    )
    design = np.column_stack([np.ones_like(xs), xs, -ys])
    failed = np.repeat([0.0, 1.0], [2 * count, fallen])
    guess = np.linalg.lstsq(design[:, :2], ys)[0]
    start = np.append(guess, 1) / np.std(ys - design[:, :2] @ guess)
    evidence = ProbitEvidence(design, failed, np.zeros_like(xs), (1 - failed) / 2)
    parameters, covariance = likelihood.maximise(evidence, start)
    return parameters * np.sqrt((count - 2) / count), covariance  # σ as least squares gives it


def _fit(x: Array, failed: Array, survived: Array, exact: Array) -> Fragility:
    """From how many capacities lay below, above and exactly at each log intensity."""
    counts = Counts(x, failed, survived, exact)
    return treated(_resting_on(counts, _best_curve(counts)))


def _resting_on(counts: Counts, curve: Fragility) -> Fragility:
    """The curve with its counts, which allow a wider dispersion than usual if the fit has one."""
    if curve.treatment == "no trend":
        counts = replace(counts, widest=_MOST_DISPERSION)
    elif not curve.treatment and 2 * curve.dispersion > counts.widest:
        counts = replace(counts, widest=2 * curve.dispersion)
    return replace(curve, counts=counts)


def _best_curve(counts: Counts) -> Fragility:
    x, failed, survived, exact = counts.logs, counts.failed, counts.survived, counts.exact
    evidence = counts.evidence()
    reached, withstood = x[failed + exact > 0], x[survived + exact > 0]
    centred = np.array([-x.mean(), 1])
    if not (reached.size and withstood.size):
        alike: Treatment = "all failures" if reached.size else "no failures"
        return Fragility(bound(counts, ASSUMED_DISPERSION), ASSUMED_DISPERSION, treatment=alike)
    separated = withstood.max() < reached.min() + 1e-6
    if separated and exact.sum() > 1:
        return Fragility(float(np.exp(reached.min())), _LEAST_DISPERSION, treatment="no scatter")
    could_rise = reached.max() > withstood.min() + 1e-6
    if could_rise and not (separated and exact.any()):
        solve = likelihood.maximise_penalised if separated else likelihood.maximise
        line, covariance = solve(evidence, centred / x.std())
        if line[1] * _MOST_DISPERSION > 1:
            return replace(_curve(line, covariance), treatment="separated" if separated else "")
    line, covariance = likelihood.maximise(evidence, centred / ASSUMED_DISPERSION, hold_last=True)
    return replace(_curve(line, covariance), treatment="no trend")


def bound(counts: Counts, dispersion: float) -> float:
    """The median under which outcomes that are all alike would be seen one time in twenty."""
    from scipy.optimize import brentq

    def surprise(log_median: float) -> float:
        chance = counts.log_likelihood(np.array([log_median]), np.array([dispersion]))
        return float(chance[0] - np.log(_BOUND_CHANCE))

    return float(np.exp(brentq(surprise, -100, 100)))


def _curve(line: Array, covariance: Array) -> Fragility:
    a, b = line
    jacobian = np.array([[-1 / b, a / b**2], [0, -1 / b**2]])
    spread = jacobian @ covariance @ jacobian.T
    errors = np.sqrt(np.maximum(np.diag(spread), 0))
    correlation = float(spread[0, 1] / errors.prod()) if errors.prod() else 0.0
    return Fragility(
        float(np.exp(-a / b)), float(1 / b), float(errors[0]), float(errors[1]), correlation
    )


def treated(curve: Fragility) -> Fragility:
    """The curve, once its treatment has been noted."""
    if caveat := _CAVEATS.get(curve.treatment):
        note(caveat)
    return curve


def _columns(*values: ArrayLike) -> list[Array]:
    try:
        arrays = np.broadcast_arrays(*(np.asarray(value, dtype=float) for value in values))
    except ValueError:
        raise InputError(
            "a fit needs numbers, and as many of each kind as there are runs"
        ) from None
    if not arrays[0].size:
        raise InputError("a fit needs at least one run")
    return [array.ravel() for array in arrays]


def _logs(values: Array) -> Array:
    if not np.all((values > 1e-30) & (values < 1e30)):
        raise InputError("intensities, demands and capacities must be finite numbers above 0")
    return np.asarray(np.log(values))
