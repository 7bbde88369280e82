"""What the design earthquake asks of the column, and capacity over demand."""

from collections.abc import Collection

import numpy as np

from seiscorr.analyses.column.demand import spectral_displacement
from seiscorr.analyses.column.state import State, Sway
from seiscorr.analyses.column.worked.sheet import EQUATION, SOLVED, Working, same
from seiscorr.arrays import Array
from seiscorr.member.hinge import SHORT_PERIODS
from seiscorr.units import GRAVITY


def add_moment(sheet: Working, sway: Sway) -> None:
    """The demand that needs no period."""
    _add_acceleration(sheet, sway, sway.demand.acceleration(np.zeros(1)))
    sheet.found("moment_demand", "kN·m", sway.moment_demand)


def add_shaking(sheet: Working, sway: Sway) -> None:
    """The period, and the displacement and the moment that follow from it."""
    demand, shaking = sway.demand, sway.shaking
    sheet.given("mm/s²", gravity=GRAVITY)
    sheet.given("kN", weight=demand.weight)
    sheet.given("", columns=demand.columns)
    stiffness = demand.weight / (GRAVITY * demand.columns) * (2 * np.pi / shaking.period) ** 2
    sheet.found_if(same(stiffness, sway.response.stiffness), "period", "s", shaking.period)
    _add_acceleration(sheet, sway, shaking.spectral_acceleration)
    elastic = spectral_displacement(shaking.spectral_acceleration, shaking.period)
    sheet.found("elastic_displacement", "mm", elastic)
    magnified = not same(elastic, shaking.displacement)
    if demand.spectrum is not None:
        corner = SHORT_PERIODS * demand.spectrum.corner_period
        sheet.given("s", corner=corner)
        if magnified:
            sheet.found("half_magnified", "mm", elastic * corner / (2 * shaking.period))
    form = "magnified" if magnified else EQUATION
    sheet.found("displacement_demand", "mm", shaking.displacement, form)
    sheet.found("moment_demand", "kN·m", shaking.moment, "p-delta" if demand.p_delta else EQUATION)


def add_ratios(sheet: Working, sway: Sway, limit_states: Collection[str]) -> None:
    """Capacity over demand in a column study's limit states."""
    names, solved = _single(limit_states), "moment_demand" in sheet.lines
    if solved and "shear" in names:
        envelope = sway.response.shear
        sheet.given("", shear_error=sway.error.shear_strength)
        sheet.given("", falls_from=envelope.falls_from, falls_to=envelope.falls_to)
        sheet.found("shear_demand", "kN", sway.shaking.shear)
        sheet.found("shear_strength", "kN", sway.shear_strength)
    for name in sorted(names):
        sheet.found(f"{name}_ratio", "", sway.margin(name) + 1, EQUATION if solved else SOLVED)


def add_two_way_ratios(sheet: Working, state: State, limit_states: Collection[str]) -> None:
    """The same with the shaking across the plane, if there is any."""
    for name in sorted(_single(limit_states)) if state.across else ():
        sheet.found(f"two_way_{name}_ratio", "", state.margin(name) + 1, SOLVED)


def _single(limit_states: Collection[str]) -> set[str]:
    both = {"flexure", "shear"} if "either" in limit_states else set()
    return {*limit_states, *both} - {"either"}


def _add_acceleration(sheet: Working, sway: Sway, acceleration: Array) -> None:
    demand = sway.demand
    sheet.given("kN", weight=demand.weight)
    sheet.given(
        "", columns=demand.columns, reduction=demand.response_modification, factor=demand.factor
    )
    sheet.found("spectrum", "", acceleration / demand.factor, SOLVED)
    sheet.found("acceleration", "", acceleration)
