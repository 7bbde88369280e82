"""β against a target, which is met, missed, or not shown."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from pandas import DataFrame
from scipy import special

from seiscorr.analyses.simulation import MOST_SAMPLES
from seiscorr.arrays import Array, Flags
from seiscorr.findings.reliability import BetaCourse, Cure, Reading, Standing, TargetCheck
from seiscorr.study.running.estimator import Estimates

_RARE = 2e-3  # a pf under which subset simulation is much quicker than counting


def check(estimates: Estimates, rows: DataFrame, target: float) -> TargetCheck:
    """How some rows of a case's reliability table stand against a target.

    FORM has no interval, so its number decides unless it is in doubt.
    """
    limit, years = float(special.ndtr(-target)), rows["year"].to_numpy()
    pf = _best_guess(rows)
    low = np.fmin(rows["pf_low"].to_numpy(float), pf)
    high = np.fmax(rows["pf_high"].to_numpy(float), pf)
    unknown = _unknown(rows)
    low[unknown], high[unknown] = 0, 1

    def first(beyond: Flags) -> int | None:
        return int(years[beyond].min()) if beyond.any() else None

    year, earliest, latest = first(pf > limit), first(high > limit), first(low > limit)
    standing, cure = Standing.MET, None
    if latest is not None:
        standing = Standing.MISSED
    elif earliest is not None:
        standing, cure = Standing.NOT_SHOWN, _cure(estimates, rows[high > limit], limit)
    earlier = years[years < (year or 0)]
    last_above = int(earlier.max()) if len(earlier) else None
    return TargetCheck(target, standing, year, earliest, latest, last_above, cure)


def check_first_target(estimates: Estimates) -> TargetCheck | None:
    """The check by which options and searches go; None in a study with no target."""
    targets = estimates.analysis.keys.targets
    return check(estimates, estimates.governing, targets[0]) if targets else None


def lowest(rows: DataFrame) -> Reading:
    """The row with the highest pf."""
    return Reading.of(rows.iloc[rows["pf"].fillna(-1).argmax()].to_dict())


def worst_state(rows: DataFrame) -> str:
    """The limit state with the highest pf in any year; in a tie, over all the years."""
    risks = rows.groupby("limit_state", sort=False)["pf"].agg(["max", "sum"]).fillna(0)
    return str(risks.sort_values(["max", "sum"], ascending=False, kind="stable").index[0])


def courses(estimates: Estimates) -> Iterator[BetaCourse]:
    """Each limit state's β, against every target."""
    worst = worst_state(estimates.governing)
    for name, rows in estimates.ahead.groupby("limit_state", sort=False):
        bounds = set(rows["bound"])
        throughout: Any = bounds.pop() if len(bounds) == 1 else ""
        first, last = map(Reading.of, rows.iloc[[0, -1]].to_dict("records"))
        yield BetaCourse(
            str(name),
            name == worst,
            first,
            last,
            tuple(check(estimates, rows, target) for target in estimates.analysis.keys.targets),
            "no result" if rows["pf"].isna().all() else throughout,
        )


def target_table(courses: list[BetaCourse]) -> DataFrame:
    """The year in which β falls below each target, if it does, and how the target stands."""
    rows = [
        (
            course.limit_state,
            each.target,
            each.year,
            each.earliest,
            each.latest,
            str(each.standing),
            each.cure.samples if each.cure else None,
        )
        for course in courses
        for each in course.checks
    ]
    years = ["year", "year_earliest", "year_latest"]
    table = DataFrame(rows, columns=["limit_state", "target", *years, "standing", "samples_needed"])
    return table.astype(dict.fromkeys([*years, "samples_needed"], "Int64"))


def _best_guess(rows: DataFrame) -> Array:
    """pf, but 0 where no life failed: the table's half a life is no evidence of failure."""
    return np.where(rows["bound"] == "below pf_high", 0.0, rows["pf"].to_numpy(float))


def _unknown(rows: DataFrame) -> Flags:
    """Where the method found nothing, or doubts a number that has no interval."""
    doubted = rows["doubt"] != "" if "doubt" in rows else False
    return np.asarray(rows["pf"].isna() | (doubted & rows["pf_low"].isna()))


def _cure(estimates: Estimates, undecided: DataFrame, limit: float) -> Cure:
    """What would clear the highest pf's interval of the limit, were the estimate right."""
    simulation, sampling = estimates.job.simulation, estimates.analysis.sampling
    if _unknown(undecided).any():
        # A year has no result only if subset simulation failed there too.
        return Cure(method="monte-carlo" if undecided["pf"].isna().any() else "subset")
    if sampling.pf_is == "integrated":
        return Cure()
    if sampling.pf_is == "fitted" and (undecided["pf_high"] > 0.99).any():
        return Cure(stronger_shaking=True)  # The design earthquake is beyond what was run.
    worst = undecided.iloc[np.lexsort((undecided["pf_high"], _best_guess(undecided)))[-1]]
    pf, low, high = (float(worst[name]) for name in ("pf", "pf_low", "pf_high"))
    if worst["bound"] == "below pf_high":
        factor = high / limit
    elif worst["bound"] == "above pf_low":
        factor = (1 - low) / (1 - limit)
    else:
        reach = high - pf if pf < limit else pf - low
        factor = (reach / max(abs(pf - limit), 1e-9 * reach)) ** 2
    # Twice the bare need, which would fall short in half of all runs.
    needed = 2 * factor * (estimates.tally.lives if simulation.counts_lives else simulation.samples)
    figure = 10 ** int(math.log10(needed))
    free = simulation.counts_lives and not simulation.inputs  # to change its method
    rare = sampling.rare_methods and free and limit < _RARE
    return Cure(
        math.ceil(needed / figure) * figure if needed <= MOST_SAMPLES else None,
        "subset" if rare else None,
    )
