"""A column in one phase of its life: corroded, jacketed, and solved."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields, replace
from typing import Any, Generic, TypeVar

import numpy as np

from seiscorr.analyses.column import two_way
from seiscorr.analyses.column.demand import Column, Demand, Shaking
from seiscorr.analyses.column.exposure import Wear, Zone
from seiscorr.analyses.simulation import Engine
from seiscorr.arrays import Array, Indices, least_of
from seiscorr.fiber import AgedSections, Capacity, Section, Status, solve
from seiscorr.fiber.engines import solve_each_way
from seiscorr.findings.member import CannotCarryLoad, SectionUnsolved
from seiscorr.member import (
    Band,
    ModelError,
    Pushover,
    Retrofit,
    concrete_jacket,
    frp_wrap,
    pushover,
    steel_jacket,
)
from seiscorr.notes import collecting, note_where
from seiscorr.timeline.actions import ConcreteJacket, FrpWrap, Jacketing, SteelJacket

T = TypeVar("T")


class _once(Generic[T]):
    """A cached property. Python 3.11's holds one lock for all instances, and so all workers."""

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self._compute = compute

    def __get__(self, holder: object, owner: type) -> T:
        value = vars(holder)[self._compute.__name__] = self._compute(holder)
        return value


@dataclass(frozen=True, slots=True)
class Outside:
    """The uncorroded sections above and below a corroding zone."""

    zone: Zone
    sections: AgedSections


@dataclass(frozen=True)
class State:
    """Each life in each year of a phase. Nothing is solved until it is asked for."""

    sections: AgedSections
    wear: Wear
    retrofit: Retrofit
    column: Column
    demand: Demand
    engine: Engine
    error: ModelError = field(default_factory=ModelError)
    outside: Outside | None = None
    bare: "State | None" = None  # the same without its jackets, which may not lower its capacity
    across: "State | None" = None  # the same in the other plane, if it is shaken there too

    @_once
    def sways(self) -> "tuple[Sway, ...]":
        """The column pushed its weaker way; and the other way too, if that differs."""
        axial, band = self.column.axial_load, None
        if (outside := self.outside) is not None:
            capacity = _checked(solve(outside.sections, axial, self.engine))
            band = Band(outside.zone.start, outside.zone.to, outside.sections, capacity)
        shared = self.retrofit, self.column, self.demand, self.error, band, self.bare
        return tuple(
            Sway(self.sections, _checked(capacity), *shared)
            for capacity in solve_each_way(self.sections, axial, self.engine)
        )

    @property
    def weaker(self) -> "Sway":
        """The way in which the moment capacity is less."""
        return self.sways[0]

    def least(self, quantity: "Callable[[Sway], Array]") -> Array:
        """The lesser of the two ways' values, since shaking goes both ways."""
        return least_of(map(quantity, self.sways))

    def margin(self, limit_state: str) -> Array:
        """Capacity over demand, less 1, in the worse direction."""
        if self.across is None:
            return self.least(lambda sway: sway.margin(limit_state))
        if limit_state == "flexure":
            return self._two_way_flexure - 1
        if limit_state == "either":
            return np.minimum(self.margin("flexure"), self.margin("shear"))
        one, other = (
            plane.least(lambda sway: sway.margin(limit_state)) + 1 for plane in (self, self.across)
        )
        return two_way.elliptical_ratio(one, other, float(self.demand.orthogonal or 0)) - 1

    @_once
    def _two_way_flexure(self) -> Array:
        assert self.across is not None
        return two_way.flexure_ratio(self, self.across, float(self.demand.orthogonal or 0))

    def first_to_fail(self, quantity: Callable[[Pushover], Indices]) -> Indices:
        """Something of the way that fails at the smaller displacement, such as its mechanism."""
        one, other = self.sways[0].response, self.sways[-1].response
        if one is other:
            return quantity(one)
        sooner = other.displacement_capacity < one.displacement_capacity
        return np.where(sooner, quantity(other), quantity(one))

    @property
    def mode(self) -> Indices:
        """The Mode of that way."""
        return self.first_to_fail(lambda response: response.mode)

    def in_year(self, year: int) -> "State":
        """The first life alone, at this index into the phase's ages."""
        return replace(
            self,
            sections=self.sections.take(0, year),
            outside=self.outside
            and replace(self.outside, sections=self.outside.sections.take(0, 0)),
            bare=self.bare and self.bare.in_year(year),
            across=self.across and self.across.in_year(year),
        )


@dataclass(frozen=True)
class Sway:
    """The same columns, pushed one way."""

    sections: AgedSections
    capacity: Capacity
    retrofit: Retrofit
    column: Column
    demand: Demand
    error: ModelError
    band: Band | None
    bare: State | None

    @_once
    def response(self) -> Pushover:
        """Force against displacement, and where each mechanism fails."""
        column, retrofit, bare_capacity = self.column, self.retrofit, None
        if self.bare is not None:
            with collecting():  # Its caveats are of a column that is not there.
                bare_capacity = self.bare.least(lambda sway: sway.response.displacement_capacity)
        return pushover(
            self.sections,
            self.capacity,
            column.height,
            column.axial_load,
            column.fixity,
            retrofit.shear,
            retrofit.gap,
            shear_model=column.shear_model,
            lap_splice=column.lap_splice,
            band=self.band,
            error=self.error,
            bare_capacity=bare_capacity,
            _own=column.mechanism.displacement if column.mechanism else None,
        )

    @_once
    def moment_capacity(self) -> Array:
        """The largest moment at the column's end, whichever station limits it."""
        if self.band is None and self.column.lap_splice is None:
            return self.capacity.peak_moment * self.error.moment
        return self.response.peak_force * self.column.shear_span

    @_once
    def shaking(self) -> Shaking:
        """The demands of the design earthquake."""
        return self.demand.shaking(self.column, self.response)

    @_once
    def moment_demand(self) -> Array:
        """The moment alone, which needs no hinge if it depends on neither period nor drift."""
        if self.demand.spectrum is not None or self.demand.p_delta:
            return self.shaking.moment
        return self.demand.elastic_moment(self.column, self.demand.acceleration(np.zeros(1)))

    @_once
    def shear_strength(self) -> Array:
        """At the ductility that the design earthquake demands."""
        at_yield = np.maximum(self.response.yield_displacement, 1e-9)
        return self.response.shear_strength(self.shaking.displacement / at_yield)

    def margin(self, limit_state: str) -> Array:
        """Capacity over demand, less 1."""
        match limit_state:
            case "flexure":
                return self.moment_capacity / self.moment_demand - 1
            case "shear":
                return self.shear_strength / np.maximum(self.shaking.shear, 1e-9) - 1
            case "displacement":
                return self.response.displacement_capacity / self.shaking.displacement - 1
            case _:
                return np.minimum(self.margin("flexure"), self.margin("shear"))


def _checked(capacity: Capacity) -> Capacity:
    """A section on which the solver gave up is given no capacity, and noted."""
    if not (capacity.status != Status.SOLVED).any():
        return capacity
    note_where(capacity.status == Status.CANNOT_CARRY, CannotCarryLoad())
    note_where(capacity.status == Status.GAVE_UP, SectionUnsolved())
    numbers = {each.name: np.nan_to_num(getattr(capacity, each.name)) for each in fields(capacity)}
    status = np.where(capacity.status == Status.SOLVED, Status.SOLVED, Status.CANNOT_CARRY)
    return replace(Capacity(**numbers), status=status)


def retrofit_of(section: Section, jackets: tuple[Jacketing, ...]) -> Retrofit:
    """What the jackets do, each put on over those before it."""
    retrofit = Retrofit()
    for jacket in jackets:
        match jacket:
            case SteelJacket():
                retrofit = steel_jacket(
                    section, jacket.thickness, jacket.yield_strength, over=retrofit
                )
            case FrpWrap():
                fibres = jacket.thickness, jacket.modulus, jacket.rupture_strain
                retrofit = frp_wrap(section, *fibres, over=retrofit)
            case ConcreteJacket():
                retrofit = concrete_jacket(
                    section,
                    jacket.thickness,
                    jacket.strength,
                    cover_to_ties=jacket.cover_to_ties,
                    bar_count=jacket.bar_count,
                    bar_diameter=jacket.bar_diameter,
                    tie_diameter=jacket.tie_diameter,
                    tie_spacing=jacket.tie_spacing,
                    yield_strength=jacket.yield_strength,
                    over=retrofit,
                )
    return retrofit
