"""The curves of all of a member's damage states, fitted together so that they keep their order.

A state with many failures and many survivals has its own curve. Where such curves cross, they are
fitted again with one dispersion, by their joint likelihood. Any other state takes the dispersion
of the nearest, and fits only its median. So it moves no curve but its own.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from seiscorr.findings.seismic import CurvesUncrossed
from seiscorr.notes import note
from seiscorr.seismic import likelihood
from seiscorr.seismic.counts import AMPLE, Counts
from seiscorr.seismic.fits import ASSUMED_DISPERSION, bound, treated
from seiscorr.seismic.fragility import (
    Footing,
    Fragility,
    Treatment,
    first_crossing,
    in_order,
    uncrossed,
)
from seiscorr.seismic.likelihood import ProbitEvidence


def fit_jointly(curves: Sequence[Fragility]) -> tuple[Fragility, ...]:
    """Ordered curves from each state's own fit of stripes or capacities, mildest state first.

    It notes each state's treatment, so gather the notes of the separate fits apart.
    """
    footings = [curve.footing for curve in curves]
    leaders = [i for i, f in enumerate(footings) if f == max(footings) and f >= Footing.SOME]
    nearest = [min(leaders, key=lambda i: abs(i - own), default=0) for own in range(len(curves))]
    groups = [
        [curve for curve, its in zip(curves, nearest, strict=True) if its == leader]
        for leader in sorted(set(nearest))
    ]
    joined = [_with_one_dispersion(group) for group in groups]
    while (index := first_crossing(joined)) is not None:
        note(CurvesUncrossed())
        groups[index : index + 2] = [groups[index] + groups[index + 1]]
        joined[index : index + 2] = [_with_one_dispersion(groups[index])]
    return tuple(_marked(curve) for group in joined for curve in group)


def order_clouds(curves: Sequence[Fragility]) -> tuple[Fragility, ...]:
    """The same for clouds, whose regressions rest on every run's demand and need no refitting."""
    return tuple(map(_marked, uncrossed(curves)))


def _with_one_dispersion(group: list[Fragility]) -> list[Fragility]:
    best = max(curve.footing for curve in group)
    leaders = [curve for curve in group if curve.footing == best]
    dispersion = _joint_dispersion(leaders) if best >= Footing.SOME else ASSUMED_DISPERSION
    return in_order([_refitted(curve, dispersion) for curve in group])


def _joint_dispersion(curves: list[Fragility]) -> float:
    """By the likelihood of all the states' outcomes, with a median for each."""
    mean = float(np.mean([curve.dispersion for curve in curves]))
    if len(curves) == 1 or all(curve.treatment for curve in curves):
        return mean  # Outcomes that never overlap have no likeliest dispersion.
    counts = [_counts(curve) for curve in curves]
    states = np.repeat(np.eye(len(counts)), [len(each.logs) for each in counts], axis=0)
    logs, failed, survived, exact = (
        np.concatenate([getattr(each, name) for each in counts])
        for name in ("logs", "failed", "survived", "exact")
    )
    evidence = ProbitEvidence(np.column_stack([states, logs]), failed, survived, exact)
    start = np.append([-np.log(curve.median) for curve in curves], 1) / mean
    return float(1 / likelihood.maximise(evidence, start)[0][-1])


def _refitted(curve: Fragility, dispersion: float) -> Fragility:
    if dispersion == curve.dispersion and curve.footing >= Footing.SOME:
        return curve
    counts = _counts(curve)
    if not counts.fewest:
        return curve.moved(bound(counts, dispersion), dispersion)
    return curve.moved(float(np.exp(counts.likeliest(np.array([dispersion]))[0])), dispersion)


def _marked(curve: Fragility) -> Fragility:
    """The curve, with a treatment that says so if it rests on few outcomes."""
    counts = _counts(curve)
    treatment: Treatment = curve.treatment
    if not counts.fewest:
        treatment = "all failures" if counts.reached else "no failures"
    elif counts.fewest < AMPLE and treatment != "no scatter":
        treatment = "few failures" if counts.reached <= counts.withstood else "few survivals"
    return treated(replace(curve, treatment=treatment))


def _counts(curve: Fragility) -> Counts:
    assert curve.counts, "only a fitted curve can be fitted again"
    return curve.counts
