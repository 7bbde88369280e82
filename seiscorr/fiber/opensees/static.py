"""Moment-curvature analysis of one section in OpenSees. These functions run in a worker."""

from dataclasses import replace
from typing import Any

import numpy as np

from seiscorr.arrays import Array
from seiscorr.errors import SolverError
from seiscorr.fiber.aged import AgedSections
from seiscorr.fiber.capacity import Status
from seiscorr.fiber.fibers import BREAKS_TOGETHER, PAST_A_BREAK, SPARE_SHARE, Fibers
from seiscorr.fiber.opensees.reading import Gauge, read_points
from seiscorr.fiber.points import Point

# A step adds at most so much strain at each face: a fixed amount, or a share of what is there.
_COMPRESSION_STEP, _COMPRESSION_SHARE = 1e-4, 0.035
_TENSION_STEP, _TENSION_SHARE = 2.5e-4, 0.07
_EARLY_STRAINS = np.geomspace(4e-6, 6e-4, 28)
_MOST_STEPS = 5000
_SHORT_CURVE = 20  # steps; the last of a longer curve is too small a part of it to matter
_MOST_SPELLS = 200
_GO_ON_UNCONVERGED = 5  # the flag of an OpenSees test; the balance is then checked here


def points(ops: Any, sections: AgedSections, axial: Array, direction: int) -> Array:
    """The rows of `Point` for a batch of shape (n, 1)."""
    found = np.zeros((len(Point), len(axial)))
    for number, force in enumerate(axial.tolist()):
        try:
            path, left = _past_breaks(ops, sections.fibers(number, merged=True), force, direction)
        except SolverError:
            found[Point.STATUS, number] = Status.GAVE_UP
        else:
            found[:, number] = read_points(path, Gauge(left, direction))
    return found


def curve(ops: Any, fibers: Fibers, axial: float, direction: int) -> Array:
    """Rows of curvature, moment and axial strain; empty if the force cannot be carried."""
    return _past_breaks(ops, fibers, axial, direction)[0][:3]


def _past_breaks(ops: Any, fibers: Fibers, axial: float, direction: int) -> tuple[Array, Fibers]:
    """The curve with a last row of side moments, and the fibers that are whole at its end.

    Once bars have broken, it goes on along the curve of a section that never had them.
    """
    path = last = _to_first_limit(ops, fibers, axial, direction)
    left, bars = fibers, fibers.bars
    spare = SPARE_SHARE * (bars.area @ bars.yield_strength + axial)
    while last.size:
        bars, (curvature, _, strain) = fibers.bars, last[:3, -1]
        use = -(strain + direction * curvature * bars.y) / bars.rupture_strain
        force = bars.area @ (bars.yield_strength * (use >= BREAKS_TOGETHER))
        spare -= force
        if force == 0 or spare <= 0:
            break
        fibers = replace(fibers, bars=replace(bars, area=bars.area * (use < BREAKS_TOGETHER)))
        last, start = _to_first_limit(ops, fibers, axial, direction), PAST_A_BREAK * path[0, -1]
        if last.size and last[0, -1] > start:
            first = [np.interp(start, last[0], row) for row in last]
            path, left = np.c_[path, first, last[:, last[0] > start]], fibers
    return path, left


def _to_first_limit(ops: Any, fibers: Fibers, axial: float, direction: int) -> Array:
    """The curve until concrete crushes or any bar breaks.

    If the peak is sharp, the curve is followed again with shorter steps round it.
    """
    analysis = _Analysis(ops, fibers, axial, direction)
    # Under tension a bar may yield within the first step, and a chord across that would miss it.
    stops: list[float] = (_EARLY_STRAINS / fibers.limits.face).tolist() if axial < 0 else []
    for _ in range(4):
        if not analysis.load():
            return np.empty((4, 0))
        path = analysis.bend(stops)
        curvature, moment = path[:2]
        peak = int(moment.argmax())
        before, after = max(peak - 1, 0), min(peak + 1, len(moment) - 1)
        scale = max(moment[peak], 0.004 * fibers.squash_load * fibers.limits.face)
        rises_to_the_end = peak == after and analysis.gauge.end(path[2, -1], curvature[-1]) > 0.98
        if rises_to_the_end or moment[peak] - moment[[before, after]].min() < 0.004 * scale:
            break
        stops = sorted(stops + np.linspace(curvature[before], curvature[after], 12)[1:-1].tolist())
    return path


def define_section(ops: Any, fibers: Fibers, direction: int = 1) -> None:
    """Section 1 of a fresh plane model, between fixed node 1 and node 2."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.node(1, 0.0, 0.0)
    ops.node(2, 0.0, 0.0)
    ops.fix(1, 1, 1, 1)
    ops.fix(2, 0, 1, 0)
    placed: list[tuple[float, float, int]] = []
    for tag, zone in enumerate(fibers.concrete, start=1):
        law = zone.law
        peak = (-law.strength, -law.peak_strain)
        if law.popovics:
            ops.uniaxialMaterial("Concrete04", tag, *peak, -law.residual_strain, law.modulus)
        else:
            residual = (-law.residual_strength, -law.residual_strain)
            ops.uniaxialMaterial("Concrete01", tag, *peak, *residual)
        placed += [(y, area, tag) for y, area in np.c_[zone.y, zone.area].tolist()]
    bars = fibers.bars
    rows = np.c_[bars.y, bars.area, bars.yield_strength, bars.hardening][bars.area > 0].tolist()
    for tag, (y, area, strength, hardening) in enumerate(rows, start=len(fibers.concrete) + 1):
        ops.uniaxialMaterial("Steel01", tag, strength, bars.modulus, hardening)
        placed.append((y, area, tag))
    ops.section("Fiber", 1, "-noCentroid")
    for y, area, tag in placed:
        ops.fiber(direction * y, 0.0, area, tag)
    ops.element("zeroLengthSection", 1, 1, 2, 1)


class _Analysis:
    """A section under a constant force, whose curvature is imposed as the pseudo-time."""

    def __init__(self, ops: Any, fibers: Fibers, axial: float, direction: int) -> None:
        self.ops, self.fibers, self.axial, self.direction = ops, fibers, axial, direction
        self.gauge = Gauge(fibers, direction)
        self.tolerance = 1e-6 * fibers.squash_load
        self.curvature = 0.0
        self.history: list[tuple[float, bool]] = []  # each step, and whether it was marched
        bars = fibers.bars
        levers = [
            *(zone.z * zone.area for zone in fibers.concrete),
            (bars.z * bars.area)[bars.area > 0],
        ]
        self.levers = np.concatenate(levers) if fibers.skew else None

    def load(self) -> bool:
        """Start afresh and apply the axial force; False if the section cannot carry it."""
        bars = self.fibers.bars
        strain = bars.rupture_strain[bars.area > 0].min(initial=1.0)
        yielded = (
            1 - bars.hardening
        ) * bars.yield_strength + bars.hardening * bars.modulus * strain
        if -self.axial >= bars.area @ np.minimum(yielded, bars.modulus * strain):
            return False
        self._replay([])
        # Past a peak of the concrete there may be several answers, and only the first is right.
        first_peak = min(zone.law.peak_strain for zone in self.fibers.concrete)
        if not (self._newton(0.0) and self._strain() <= first_peak):
            self._replay([])
            self._march(0.0)
        return self.gauge.end(self._strain(), 0.0) < 1

    def bend(self, stops: list[float]) -> Array:
        """Go on to the end of the curve, with a point at each curvature in `stops`."""
        face, end = self.fibers.limits.face, self.gauge.end
        curvature, strain, slope, reach = 0.0, self._strain(), 0.0, np.inf
        used = end(strain, 0.0)
        path: list[tuple[float, ...]] = [self._point(curvature, strain)]
        for _ in range(_MOST_STEPS):
            squeeze = max(_COMPRESSION_STEP, _COMPRESSION_SHARE * (curvature * face + strain))
            pull = max(_TENSION_STEP, _TENSION_SHARE * (curvature * face - strain))
            least = 1e-3 * curvature + 1e-7 / face
            step = 1 / max(abs(face + slope) / squeeze, abs(face - slope) / pull, 1 / reach)
            step = max(step, least)
            if stops:
                step = min([step, *(at - curvature for at in stops if at > curvature + least / 9)])
            if not self._newton(step):
                if step > 8 * least:
                    reach = step / 4
                    continue
                self._march(step)
            elif abs(self._strain() - strain) > 3 * squeeze + pull:
                # Newton's method has leapt to another branch, perhaps not the nearest.
                self._replay(self.history[:-1])
                if step > 8 * least:
                    reach = step / 4
                    continue
                self._march(step)
            if len(path) < _SHORT_CURVE + len(stops) and step > 8 * least:
                # A brittle bar breaks as it yields, and a chord across that kink would fall short.
                reached = end(self._strain(), curvature + step)
                if reached > 1.002:
                    self._replay(self.history[:-1])
                    reach = step * min((1.001 - used) / (reached - used), 0.9)
                    continue
            before, strain = strain, self._strain()
            curvature, slope, reach = curvature + step, (strain - before) / step, 2 * reach
            point, used, was = self._point(curvature, strain), end(strain, curvature), used
            if used < 1:
                path.append(point)
                continue
            if abs(strain - before) <= 3 * squeeze + pull and not self.history[-1][1]:
                share = (1 - was) / (used - was)
                path.append(
                    tuple(a + share * (b - a) for a, b in zip(path[-1], point, strict=True))
                )
            return np.array(path).T
        raise SolverError("OpenSees did not reach the end of the moment-curvature curve")

    def _point(self, curvature: float, strain: float) -> tuple[float, ...]:
        side = 0.0
        if self.levers is not None:  # Each fiber reports y, z, area, stress and strain.
            side = -float(self.levers @ self.ops.eleResponse(1, "section", "fiberData")[3::5])
        return curvature, self.ops.eleForce(1, 6), strain, side

    def _strain(self) -> float:
        return -float(self.ops.nodeDisp(2, 1))

    def _replay(self, history: list[tuple[float, bool]]) -> None:
        """Build the model and repeat these steps: OpenSees cannot undo one that has converged."""
        ops, self.history, self.curvature = self.ops, [], 0.0
        define_section(ops, self.fibers, self.direction)
        ops.timeSeries("Constant", 1)
        ops.pattern("Plain", 1, 1)
        ops.load(2, -self.axial, 0.0, 0.0)
        ops.timeSeries("Linear", 2)
        ops.pattern("Plain", 2, 2)
        ops.sp(2, 3, 1.0)
        ops.system("FullGeneral")
        ops.numberer("Plain")
        ops.constraints("Transformation")
        ops.integrator("LoadControl", 0.0)
        self._use_newton()
        ops.analysis("Static")
        for step, marched in history:
            if marched or not self._newton(step):
                self._march(step)

    def _use_newton(self) -> None:
        self.ops.test("NormUnbalance", self.tolerance, 15)
        self.ops.algorithm("Newton")

    def _newton(self, step: float) -> bool:
        # A new integrator for each step would have OpenSees set up its equations again.
        self.ops.setTime(self.curvature + step)
        converged: bool = self.ops.analyze(1) == 0
        if converged:
            self.curvature += step
            self.history.append((step, False))
        return converged

    def _march(self, step: float) -> None:
        """Iterate at the initial stiffness, which creeps to the nearest equilibrium and never
        leaps past it. Stop early if the strain passes a limit on the way."""
        ops = self.ops
        self.history.append((step, True))
        self.curvature += step
        ops.setTime(self.curvature)
        ops.algorithm("ModifiedNewton", "-initial")
        for spell in range(_MOST_SPELLS):
            ops.test("NormUnbalance", self.tolerance, 50 * (spell + 1), _GO_ON_UNCONVERGED)
            if ops.analyze(1) != 0:
                break
            balanced = abs(ops.eleForce(1, 1) - self.axial) <= 2 * self.tolerance
            if balanced or self.gauge.end(self._strain(), self.curvature) > 1.05:
                self._use_newton()
                return
        raise SolverError("OpenSees found no equilibrium in the section")
