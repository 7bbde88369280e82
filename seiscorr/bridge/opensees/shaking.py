"""One time history of a bridge, in a worker process, and the damage that it did."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from seiscorr.arrays import Array, Indices
from seiscorr.bridge.opensees import runner
from seiscorr.bridge.opensees.model import BridgeModel
from seiscorr.bridge.structure import STATE_COUNT, Component
from seiscorr.errors import SolverError
from seiscorr.fiber.cantilever import Outcome
from seiscorr.fiber.opensees.cyclic import Command
from seiscorr.findings.dynamics import AnalysisFailed
from seiscorr.notes import note
from seiscorr.seismic import Record
from seiscorr.units import GRAVITY

_QUIET = 0.005  # of the Arias intensity, at the end of a record, which is not run
_RUINED = 1e3  # the ratio of a column that has collapsed


@dataclass(frozen=True, slots=True)
class BridgeDamage:
    """How an analysis ended. Arrays are (components, states)."""

    outcome: Outcome
    ratios: Array  # the largest movement over the limit; −1 for a state that cannot be reached
    supports: Indices  # where that was

    def first(self, state: int) -> tuple[int, int] | None:
        """The component that is furthest past a state, and its support; None if none is."""
        component = int(self.ratios[:, state].argmax())
        reached = self.ratios[component, state] >= 1
        return (component, int(self.supports[component, state])) if reached else None


def shake(model: BridgeModel, along: Record | None, across: Record | None) -> BridgeDamage:
    """Under records in g, each in its direction."""
    shaken = history(model, along, across)
    ratios = np.full((len(Component), STATE_COUNT), -1.0)
    supports = np.zeros(ratios.shape, dtype=np.int64)
    for gauge in model.gauges:
        moved = shaken.readings[:, gauge.rows, None] / np.maximum(gauge.limits, 1e-6)
        peak = (moved[:, 0] if gauge.signed else np.linalg.norm(moved, axis=1)).max(axis=0)
        worse = np.isfinite(gauge.limits[0]) & (peak > ratios[gauge.component])
        ratios[gauge.component, worse], supports[gauge.component, worse] = (
            peak[worse],
            gauge.support,
        )
    if (bent := shaken.collapsed_bent) is None:
        return BridgeDamage(
            Outcome.FINISHED if shaken.converged else Outcome.NOT_CONVERGED, ratios, supports
        )
    column = ratios[Component.COLUMN]
    supports[Component.COLUMN, column < 1] = bent
    ratios[Component.COLUMN] = np.where(column < 0, _RUINED, np.maximum(column, 1))
    return BridgeDamage(Outcome.COLLAPSED, ratios, supports)


def history(model: BridgeModel, along: Record | None, across: Record | None) -> runner.Shaken:
    """Each of the plan's readings at each step."""
    from seiscorr.fiber.opensees import workers

    if model.plan is None:
        return runner.Shaken(np.zeros((1, 0)), True, model.fallen)
    given = enumerate((along, across), start=1)
    motions = [(way, record.time_step, _strong(record)) for way, record in given if record]
    try:
        return workers.call(_run, model.commands, model.plan, motions)
    except SolverError as error:
        if workers.unavailable():
            raise
        note(AnalysisFailed(str(error)))
        return runner.Shaken(np.zeros((1, len(model.plan.readings))), converged=False)


def periods(model: BridgeModel) -> tuple[float, float]:
    """Along and across, under gravity."""
    from seiscorr.fiber.opensees import workers

    return workers.call(_periods, model.commands, model.plan)


def _strong(record: Record) -> list[float]:
    energy = np.cumsum(record.acceleration**2)
    end = int(np.searchsorted(energy, (1 - _QUIET) * energy[-1])) + 1
    return [0.0, *(GRAVITY * record.acceleration[:end]).tolist()]


def _stands(ops: Any, commands: Sequence[Command], plan: runner.Plan) -> bool:
    for name, arguments, _ in commands:
        getattr(ops, name)(*arguments)
    return runner.stand(ops, plan)


def _periods(ops: Any, commands: Sequence[Command], plan: runner.Plan) -> tuple[float, float]:
    return runner.periods(ops, plan) if _stands(ops, commands, plan) else (math.nan, math.nan)


def _run(
    ops: Any,
    commands: Sequence[Command],
    plan: runner.Plan,
    motions: Sequence[tuple[int, float, Sequence[float]]],
) -> runner.Shaken:
    if _stands(ops, commands, plan):
        return runner.shake(ops, plan, motions)
    return runner.Shaken(np.zeros((1, len(plan.readings))), converged=False)
