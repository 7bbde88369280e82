"""SORM: FORM's probability, corrected for the curvature at each design point."""

import math
from dataclasses import dataclass, fields
from typing import Any

import numpy as np
from scipy import special

from seiscorr.arrays import Array
from seiscorr.errors import InputError, SolverError
from seiscorr.findings import Finding
from seiscorr.findings.probability import FurtherFailureModes, NoParaboloid
from seiscorr.notes import collecting, note
from seiscorr.probability.design_point import Plane
from seiscorr.probability.first_order import FormEstimate, form, sampling_disagrees
from seiscorr.probability.mixture import series_index
from seiscorr.probability.problem import LimitState, Problem, Variables

_CURE = "use importance sampling or subset simulation"


@dataclass(frozen=True, slots=True, kw_only=True)
class SormEstimate(FormEstimate):
    """SORM's result: a `FormEstimate` whose `pf` and `beta` are of the second order.

    `curvatures` are the principal ones at the nearest design point, in ascending order. They are
    positive where the limit state bends away from the medians.
    """

    first_order_beta: float
    curvatures: Array

    def __str__(self) -> str:
        figures = f"pf = {self.pf:.3g} (second order), β = {self.beta:.2f}"
        return ". ".join([figures, *map(str, self.doubts)])


def sorm(
    limit_state: LimitState,
    variables: Variables,
    *,
    design: FormEstimate | None = None,
    step: float = 0.05,
) -> SormEstimate:
    """The second-order reliability method, by Hohenbichler and Rackwitz's formula.

    pf = Φ(−β)·∏(1 + κ·φ(β)/Φ(−β))^−½, not checked against the original. `design` is FORM's result,
    if you have it. `step`, of the second differences, is in standard deviations: for a margin
    with numerical noise of about 1e-4 of the capacity, use 0.5.
    """
    problem = Problem(limit_state, variables)
    if not step > 0:
        raise InputError("step must be above 0")
    if design is None:
        with collecting():  # Its doubts are weighed again below.
            design = form(limit_state, problem.space)
    if design.point.shape != (problem.space.dimension,):
        raise InputError("design is of other variables; pass form(...) of this same problem")
    side = -1 if problem.at(np.zeros((1, problem.space.dimension)))[0] <= 0 else 1
    points = design.points or (design.point,)
    planes, curvatures = zip(*(_corrected(problem, p, side, step) for p in points), strict=True)
    distance = series_index(planes)
    doubts: list[Finding] = [each for each in design.doubts if each == FurtherFailureModes()]
    if sampling_disagrees(problem, points, side, distance):
        doubts.append(NoParaboloid())
    for doubt in doubts:
        note(doubt)
    first_order = {each.name: getattr(design, each.name) for each in fields(FormEstimate)}
    changes: dict[str, Any] = {
        "pf": float(special.ndtr(-side * distance)),
        "beta": side * distance,
        "calls": design.calls + problem.calls,
        "doubts": tuple(doubts),
    }
    return SormEstimate(
        **first_order | changes, first_order_beta=design.beta, curvatures=curvatures[0]
    )


def _corrected(problem: Problem, point: Array, side: int, step: float) -> tuple[Plane, Array]:
    """The plane that cuts off as much as the paraboloid does, and the paraboloid's curvatures.

    The rare outcome is failure if `side` is 1, and survival if it is −1.
    """
    from scipy import linalg  # It is slow to load, and few studies use SORM.

    gradient, hessian = (side * each for each in _derivatives(problem, point, step))
    if not (slope := float(np.linalg.norm(gradient))):
        raise SolverError(f"SORM found the margin flat at the design point; {_CURE}")
    tangents = linalg.null_space(gradient[None])
    curvatures = np.linalg.eigvalsh(tangents.T @ hessian @ tangents) / slope
    distance = float(np.linalg.norm(point))
    log_tail = float(special.log_ndtr(-distance))
    factors = 1 + curvatures * math.exp(-(distance**2) / 2 - log_tail) / math.sqrt(2 * math.pi)
    if np.any(factors <= 0):
        raise SolverError(f"the limit state bends towards the medians too much for SORM; {_CURE}")
    log_chance = log_tail - np.log(factors).sum() / 2
    if log_chance > math.log(0.5) + 1e-6:
        raise SolverError("SORM does not hold where pf is near a half; use Monte Carlo")
    return Plane(-float(special.ndtri_exp(log_chance)), -gradient / slope, gradient), curvatures


def _derivatives(problem: Problem, point: Array, step: float) -> tuple[Array, Array]:
    """The margin's gradient and Hessian by central differences, from n² + n + 1 points."""
    size = len(point)
    axes, (one, other) = np.eye(size), np.triu_indices(size, 1)
    shifts = step * np.vstack([axes, axes[one] + axes[other]])
    margins = problem.at(np.vstack([point, point + shifts, point - shifts]))
    if not np.isfinite(margins).all():
        raise SolverError(f"SORM met an infinite margin, which has no curvature; {_CURE}")
    ahead, behind = margins[1:].reshape(2, -1)
    bends = (ahead + behind - 2 * margins[0]) / step**2
    hessian = np.diag(bends[:size])
    hessian[one, other] = hessian[other, one] = (bends[size:] - bends[one] - bends[other]) / 2
    return (ahead - behind)[:size] / (2 * step), hessian
