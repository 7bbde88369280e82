"""The `[corrosion]` table: when steel starts to corrode, and how much charge it has passed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal

import numpy as np

from seiscorr.arrays import Array, Number
from seiscorr.corrosion.initiation import Chloride, Immediate, Initiation
from seiscorr.corrosion.initiation.base import GivenAge
from seiscorr.corrosion.rates import Rate
from seiscorr.corrosion.treatments import (
    Schedule,
    Treatment,
    casting_ages,
    ingress_schedule,
    rate_schedule,
)
from seiscorr.corrosion.warming import Steps, Warming
from seiscorr.errors import InputError
from seiscorr.findings.corrosion import WarmingLeavesInitiation
from seiscorr.model import Model, Questions, key

_HORIZON = 1000.0  # years of corrosion; a charge not passed by then is never passed


@dataclass(frozen=True, slots=True)
class Attack:
    """The course of corrosion in each life. Charge is ∫i dt in µA·year/cm². Read-only."""

    initiation_age: Array  # (lives, 1): when corrosion first starts; inf if it never does
    charge: Array  # (lives, years): all that the steel has passed
    cover_charge: Array  # (lives, years): what it has passed since the present cover was cast
    cover_initiation_age: Array  # (lives, years): when corrosion starts under the present cover


class Corrosion(Model):
    """When corrosion starts and how fast it runs.

    The methods take a realised model, ages of shape (years,) and the cover to the steel in mm,
    of shape (lives, 1). A member that replaced another was `built` when the structure had that
    age, and meets the warming of its own time.
    """

    initiation: Initiation = key("When corrosion starts.", "immediate")
    rate: Rate = key("How fast the steel corrodes once it has started.", "guo-2011")
    warming: Warming | None = key("A rise of temperature, which speeds chloride and rust.", None)

    def _questions(self) -> Questions:
        if self.warming and not isinstance(self.initiation, Chloride | GivenAge | Immediate):
            yield ("warming",), WarmingLeavesInitiation(self.initiation.model)

    @property
    def counts_from(self) -> Literal["construction", "initiation"]:
        """The event that is year 0."""
        return "initiation" if isinstance(self.initiation, Immediate) else "construction"

    def attack(
        self, ages: Array, cover: Number, treatments: Sequence[Treatment] = (), built: Number = 0.0
    ) -> Attack:
        """The initiation age and the charge passed by each age."""
        ages, cover = np.asarray(ages, float), _column(cover)
        protection = rate_schedule(treatments)
        first = np.full((1, 1), np.inf)
        for number, (cast, onset, removed) in enumerate(self._covers(cover, treatments, built)):
            until = np.minimum(ages, removed)
            last = np.max(until, axis=1, keepdims=True, initial=0) + np.zeros_like(cover)
            self.rate.note_range(last - onset)
            passed = protection.accumulate(partial(self._charge, onset, cover, built), until)
            first = np.minimum(first, np.where(onset <= removed, onset, np.inf))
            if number == 0:
                charge, cover_charge, cover_onset = passed, passed, onset
            else:
                charge = charge + passed
                cover_charge = np.where(ages >= cast, passed, cover_charge)
                cover_onset = np.where(ages >= cast, onset, cover_onset)
        shape = np.broadcast_shapes(charge.shape, cover.shape)
        return Attack(
            initiation_age=np.broadcast_to(first, (shape[0], 1)),
            charge=np.broadcast_to(charge, shape),
            cover_charge=np.broadcast_to(cover_charge, shape),
            cover_initiation_age=np.broadcast_to(cover_onset, shape),
        )

    def current_density(
        self, ages: Array, cover: Number, treatments: Sequence[Treatment] = (), built: Number = 0.0
    ) -> Array:
        """The corrosion current density at each age, in µA/cm²; 0 while the steel is passive."""
        ages, cover = np.asarray(ages, float), _column(cover)
        current = np.zeros_like(cover)
        for _, onset, removed in self._covers(cover, treatments, built):
            active = self.rate.current(np.maximum(ages - onset, 0.0), cover)
            current = np.where((onset <= ages) & (ages < removed), active, current)
        if self.warming:
            speeds = self.warming.steps(built).speeding(self.rate.arrhenius())
            current = current * speeds.factor(ages)
        return current * rate_schedule(treatments).factor(ages)

    def chloride_content(
        self, ages: Array, depth: Number, treatments: Sequence[Treatment] = (), built: Number = 0.0
    ) -> Array:
        """The chloride content at a depth in mm, in the internal unit of `initiation.kind`."""
        if not isinstance(self.initiation, Chloride):
            raise InputError(
                f'initiation by "{self.initiation.model}" says nothing of chloride; '
                'use model = "fick", "fib-chloride" or "life-365"'
            )
        ages = np.asarray(ages, float)
        ingress, content = ingress_schedule(treatments), np.zeros((1, 1))
        for number, cast in enumerate(casting_ages(treatments)):
            warming = self._warming_of_cover(ingress, cast, built)
            found = self.initiation.content(_column(depth), ingress.since(cast, ages), warming)
            content = np.where(ages >= cast, found, content) if number else found
        return content

    def initiation_age(self, cover: Number) -> Array:
        """The age, (lives, 1), at which untreated steel starts to corrode; inf if it never does."""
        return self._exposure_needed(
            _column(cover), self.warming.steps(0) if self.warming else None
        )

    def age_at_charge(self, charge: Number, cover: Number) -> Array:
        """The age, (lives, 1), at which untreated steel has passed a charge; inf if it never does.

        With a critical charge from `Cracking`, this is the age at which the cover cracks.
        """
        cover = _column(cover)
        onset = self.initiation_age(cover)
        if self.warming:
            charge = self._speeds(self.warming, onset, cover, 0.0).reaching(np.asarray(charge))
        passed = self.rate.charge_curve(cover, _HORIZON)
        reached = passed(np.full((1, 1), _HORIZON)) >= charge
        years, step = np.zeros(reached.shape), _HORIZON
        for _ in range(50):  # Bisection, since a charge never falls.
            step /= 2
            years += step * (passed(years + step) < charge)
        return np.where(reached, onset + years, np.inf)

    def _covers(
        self, cover: Array, treatments: Sequence[Treatment], built: Number
    ) -> Iterator[tuple[Array, Array, Array]]:
        """For each cover in turn, the ages at which it is cast, lets corrosion start, and goes."""
        ingress, casts, needed = ingress_schedule(treatments), casting_ages(treatments), None
        for cast, removed in zip(casts, [*casts[1:], np.full((1, 1), np.inf)], strict=True):
            if needed is None or self.warming:
                needed = self._exposure_needed(cover, self._warming_of_cover(ingress, cast, built))
            yield cast, ingress.age_after(needed, cast), removed

    def _exposure_needed(self, cover: Array, warming: Steps | None) -> Array:
        if isinstance(self.initiation, Chloride):
            return self.initiation.exposure_needed(cover, warming)
        return self.initiation.exposure_needed(cover)

    def _warming_of_cover(self, ingress: Schedule, cast: Array, built: Number) -> Steps | None:
        """The rise of temperature by the years of exposure of a cover that is cast at that age."""
        if self.warming is None:
            return None
        steps = self.warming.steps(built)
        return Steps(ingress.since(cast, steps.starts), steps.levels)

    def _charge(self, onset: Array, cover: Array, built: Number, ages: Array) -> Array:
        charge = self.rate.charge(np.maximum(ages - onset, 0.0), cover)
        if self.warming is None:
            return charge
        return self._speeds(self.warming, onset, cover, built).integral(charge)

    def _speeds(self, warming: Warming, onset: Array, cover: Array, built: Number) -> Steps:
        """The factor on the rate, by the charge that would have passed without warming."""
        steps = warming.steps(built).speeding(self.rate.arrhenius())
        return Steps(self.rate.charge(np.maximum(steps.starts - onset, 0.0), cover), steps.levels)


def _column(value: Number) -> Array:
    return np.reshape(np.asarray(value, float), (-1, 1))
