"""A sampled bridge through its life, put together from its columns, seats and abutments."""

import math
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from seiscorr.analyses.bridge import columns
from seiscorr.analyses.bridge.keys import BridgeKeys
from seiscorr.analyses.bridge.seats import Seats, fitted_at, has_joint
from seiscorr.analyses.column.member import CorrodingColumn
from seiscorr.analyses.column.state import State
from seiscorr.analyses.fragility.damage_states import sway_limits
from seiscorr.analyses.inspections import CorrodingBar, Inspection, Weighing, weigh_each
from seiscorr.analyses.parts import Lives
from seiscorr.arrays import Array
from seiscorr.bridge.seating import impact
from seiscorr.bridge.structure import (
    Abutment,
    Bending,
    Bent,
    Bridge,
    Component,
    Direction,
    Support,
)
from seiscorr.fiber.opensees.cyclic import cracked_torsion
from seiscorr.notes import collecting
from seiscorr.probability.tree import realise
from seiscorr.timeline.events import Phase, Timeline

LOTS = "lots between like supports"
_LIMITS = "component limits"
_OF_ABUTMENTS = Component.ABUTMENT_PASSIVE, Component.ABUTMENT_ACTIVE, Component.ABUTMENT_TRANSVERSE

Held = tuple[bool, ...]  # for each bent, whether its columns' tops are held across the bridge


def held_tops(keys: BridgeKeys) -> Held:
    """From the keys as they were read."""
    with collecting():
        mean = realise(keys)
        return tuple(columns.held_across(mean, number) for number in keys.bent_numbers)


def bridge_noise(keys: BridgeKeys) -> dict[str, int]:
    """What is random in a bridge besides its keys."""
    noise = {_LIMITS: len(Component)} if keys.component_limits.dispersion else {}
    noise[LOTS] = len(keys.deck.spans) + 1
    for number in keys.bent_numbers:
        bent = keys.bent(number)
        if bent.section and bent.corrosion and bent.corrosion.pitting:
            noise[_pits(number)] = bent.section.bar_count
    return noise | keys.fragility.noise


def _pits(bent: int) -> str:
    return "pits" if bent == 1 else f"pits of bent {bent}"


@dataclass(frozen=True, slots=True)
class BridgeState:
    """The bridge in a run of ages between two events."""

    bridge: Bridge
    states: Mapping[int, tuple[State, ...]]  # each bent's columns, by Direction
    wear: Mapping[str, Array]  # of the most worn bent


@dataclass(frozen=True, slots=True)
class AgeingBridge:
    """Some lives of a bridge, from realised keys."""

    keys: BridgeKeys
    held: Held
    lives: Lives

    def through(self, ages: Array) -> Iterator[tuple[Phase, BridgeState]]:
        """The bridge in each phase of the ages."""
        for phase in self.keys.timeline().phases(ages):
            yield phase, self._standing(ages[phase.years], as_built=False)

    def as_built(self) -> BridgeState:
        """Uncorroded, and before any work."""
        return self._standing(np.zeros(1), as_built=True)

    def member(
        self, number: int, direction: Direction = Direction.ALONG, fixed: bool = False
    ) -> CorrodingColumn:
        """One of a bent's columns."""
        pits = (
            {"pits": self.lives.noise[name]} if (name := _pits(number)) in self.lives.noise else {}
        )
        column = columns.bent_column(self.keys, number, direction, fixed)
        return CorrodingColumn.of(column, replace(self.lives, noise=pits))

    def seen_by(self, inspection: Inspection) -> tuple[CorrodingBar, Timeline]:
        """The bar that an inspection sees, and the events of its bent."""
        member = self.member(inspection.bent or 1)
        return member.bar(), member.timeline

    def weigh(self) -> Weighing:
        """How well each life explains the inspections of all the bents."""
        made = self.keys.inspections
        return weigh_each(made, [*map(self.seen_by, made)], self.lives.count)

    def _standing(self, ages: Array, as_built: bool) -> BridgeState:
        keys, supports, states, wear, periods = self.keys, [], {}, [], []
        first_alike: dict[Hashable, int] = {}
        normal = self.lives.noise.get(_LIMITS, np.zeros((1, len(Component))))
        for number in range(len(keys.deck.spans) + 1):
            fittings = [] if as_built else fitted_at(keys, number, ages[0])
            seats = Seats(keys, number, ages, fittings, normal)
            periods += [seats.isolation.period] if seats.isolation else []
            if number not in keys.bent_numbers:
                supports.append(Support(self._abutment(seats), seats.all()))
                continue
            fixed = self._fixed(number, isolated=seats.isolation is not None)
            twin = first_alike.setdefault((self._likeness(number), fixed), number)
            if twin == number:
                members = [self.member(number, way, fixed[way]) for way in Direction]
                (own,) = members[0].timeline.phases(ages)
                states[twin] = tuple(m.uncorroded() if as_built else m.state(own) for m in members)
                wear.append(members[0].wear_responses(own, states[twin][0]))
            states[number] = states[twin]
            bent = self._bent(number, states[number], fixed, seats.isolation is not None)
            joint = impact(seats.gap) if has_joint(keys, number) else None
            supports.append(Support(bent, seats.all(), joint))
        shape, softest = (
            (self.lives.count, len(ages)),
            reduce(np.maximum, periods, np.zeros((1, 1))),
        )
        names = dict.fromkeys(name for each in wear for name in each)
        worst = {n: reduce(np.maximum, (each[n] for each in wear if n in each)) for n in names}
        return BridgeState(Bridge(shape, keys.deck.beam(), tuple(supports), softest), states, worst)

    def _likeness(self, number: int) -> Hashable:
        """Bents that have the same one have the same columns, which are then solved once."""
        if _pits(number) in self.lives.noise:
            return number
        carried = round(self.keys.deck.support_lengths()[number], 6)
        actions = tuple(map(id, columns.column_actions(self.keys, number)))
        return self.keys.entry(number), carried, actions

    def _fixed(self, number: int, isolated: bool) -> tuple[bool, bool]:
        connection = "bearings" if isolated else self.keys.bent(number).connection
        return connection == "monolithic", connection != "pinned" and self.held[number - 1]

    def _abutment(self, seats: Seats) -> Abutment:
        table, deck = self.keys.abutments, self.keys.deck
        if table.type == "free":
            return Abutment()
        soil = replace(table.soil(deck), gap=seats.gap if table.type == "seat" else 0.0)
        limits = {each: self.keys.component_limits.of(each, seats.normal) for each in _OF_ABUTMENTS}
        return Abutment(table.pile_group(deck), soil, limits)

    def _bent(
        self, number: int, states: tuple[State, ...], fixed: tuple[bool, bool], isolated: bool
    ) -> Bent:
        keys, table = self.keys, self.keys.bent(number)
        normal = self.lives.noise.get("damage limits", np.zeros((1, 1)))
        along, across = (
            tuple(
                Bending(
                    sway.response.stiffness,
                    sway.response.yield_force,
                    sway_limits(keys.fragility.damage_states, sway, normal),
                )
                for sway in state.sways
            )
            for state in states
        )
        footing = table.footing
        return Bent(
            height=table.height,
            columns=table.columns,
            weight=columns.own_weight(keys, number),
            torsion=cracked_torsion(states[0].sections),
            fixed=fixed,
            ways=(along, across),
            top_rocking=columns.deck_hold(keys, number),
            pinned=table.connection == "pinned" and not isolated,
            sway=math.inf if footing.sway is None else footing.sway,
            rocking=math.inf if footing.rocking is None else footing.rocking,
        )
