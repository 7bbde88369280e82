"""A column's `[corrosion]` table, and the damage that it does to the section."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import create_model

from seiscorr import units
from seiscorr.arrays import Array, Flags, Number
from seiscorr.corrosion import Attack, Corrosion, CoverSoftening, steel
from seiscorr.corrosion.initiation.base import GivenAge
from seiscorr.corrosion.own_law import OwnSteelLaw
from seiscorr.corrosion.rates.base import Constant
from seiscorr.errors import InputError
from seiscorr.fiber import Damage, Section
from seiscorr.model import Faults, Model, key
from seiscorr.probability.inputs import Age, Fixed, Fraction
from seiscorr.probability.tree import changed
from seiscorr.timeline.events import Phase, Timeline

Face = Literal["top", "bottom", "left", "right"]


class MeasuredLoss(Model):
    """Loss of steel that was measured, in place of an initiation model and a rate."""

    bars: Fraction = key("The share of their mass that the exposed bars have lost.")
    ties: Fraction | None = key(
        "The same for the ties; if left out, they have rusted as deep as the bars.", None
    )
    at: Annotated[float, Fixed(units.YEARS, above=0)] | None = key(
        "The age at which it was measured, so that section loss grows at a steady pace through "
        "it. Without this the loss is the same in every year.",
        None,
        usual=(0, 200),
    )
    since: Age = key("With at: the age at which corrosion began.", 0)

    def pace(self, charge: Array, timeline: Timeline) -> Corrosion:
        """The steady corrosion that has passed this charge by `at`, whatever was done before."""
        assert self.at is not None
        seen = timeline.as_seen(self.at)
        # Every column of the study starts to corrode at the age at which that one did.
        (began,) = timeline.phases(np.array([float(self.since)]))
        onset = GivenAge.model_construct(age=np.full((1, 1), self.since - began.built))

        def steady(current: Array) -> Corrosion:
            rate = Constant.model_construct(current_density=current)
            return Corrosion.model_construct(initiation=onset, rate=rate)

        age = np.array([self.at - seen.built])
        years_corroding = steady(np.ones_like(charge)).attack(age, 1.0, seen.treatments).charge
        if np.any((years_corroding <= 0) & (charge > 0)):
            raise InputError(
                "corrosion.measured_loss: the interventions stop all corrosion from since to at, "
                "so nothing could have been lost; make since earlier, or rate_factor above 0"
            )
        return steady(charge / np.maximum(years_corroding, 1e-300))

    def _faults(self) -> Faults:
        if self.at is not None and self.since >= self.at:
            yield "since", "must come before at, the age of the measurement"


_Height = Annotated[float, Fixed(units.LENGTH, at_least=0)]
# `from` is a word of Python's, so a class cannot declare it.
_ENDS: dict[str, Any] = {
    "from": (_Height, key("The height above the base at which it starts.", "0 m")),
    "to": (_Height, key("The height at which it ends.")),
}


class Zone(create_model("Zone", __base__=Model, **_ENDS)):  # type: ignore[misc]
    """The part of the height that corrodes, such as a splash band."""

    @property
    def start(self) -> float:
        """The value of `from`."""
        return float(getattr(self, "from"))

    def _faults(self) -> Faults:
        if self.to <= self.start:
            yield "to", "must be above from; both are heights above the base"


@dataclass(frozen=True, slots=True)
class Wear:
    """A section's damage, with summaries of shape (lives, years)."""

    damage: Damage
    steel_loss: Array  # the mean over the exposed bars
    tie_loss: Array
    pit_loss: Array | None = None  # the mean with pits, where `steel_loss` is a measured mass


class ColumnCorrosion(Corrosion):
    """When corrosion starts, how fast it runs, and which of its effects count."""

    measured_loss: MeasuredLoss | None = key("Loss that was measured, in place of a rate.", None)
    faces: tuple[Face, ...] | None = key(
        "The faces that are exposed; by default all.", None, min_length=1
    )
    zone: Zone | None = key("Where along the height it corrodes; by default everywhere.", None)
    cover_softening: CoverSoftening = key("How rust weakens the cover.", "li")
    ties: bool = key("Whether the ties corrode too, under their own thinner cover.", True)
    weakens_steel: bool = key(
        "Whether corroded steel also loses yield stress and rupture strain.", True
    )
    strength_law: OwnSteelLaw | None = key(
        "From Python: your own factor on the yield stress of corroded bars and ties.", None
    )
    ductility_law: OwnSteelLaw | None = key("The same for their rupture strain.", None)
    pitting: bool = key("Whether each bar also has a pit of its own (Stewart 2009).", False)
    pit_length: Annotated[float, Fixed(units.LENGTH, above=0)] = key(
        "The length of bar whose deepest pit weakens the hinge.", "500 mm", usual=(50, 2000)
    )

    @property
    def timeless(self) -> bool:
        """Whether the loss is the same in every year."""
        return self.measured_loss is not None and self.measured_loss.at is None

    def wear(
        self,
        section: Section,
        timeline: Timeline,
        phase: Phase,
        pits: Array | None = None,
        embrittlement: Array | None = None,
    ) -> Wear:
        """The damage in a phase. `pits` has a standard normal value for each life and bar.

        `embrittlement` is each life's error in the laws of rupture strain.
        """
        error = np.ones((1, 1)) if embrittlement is None else embrittlement
        attack = self._attack(section, timeline, phase, of_ties=False)
        even, loss = self._bar_losses(section, attack.charge, pits)
        exposed = section.exposed_bars(self.faces)
        steel_loss, pit_loss = _mean_over(exposed, loss), None
        if self.pitting and self.measured_loss is not None:
            steel_loss, pit_loss = _mean_over(exposed, even), steel_loss
        if not exposed.all():
            loss = loss * exposed
        tie_loss = np.zeros((1, 1))
        if self.ties:
            tie_charge = self._attack(section, timeline, phase, of_ties=True).charge
            tie_loss = steel.uniform_loss(section.ties.diameter, tie_charge)
        cover_factor = self.cover_softening.factor(
            attack.cover_charge,
            bar_diameter=section.bar_diameter,
            cover=section.bar_cover,
            bar_spacing=section.bar_spacing,
            concrete_strength=section.concrete.strength,
        )
        damage = Damage(
            loss,
            *self._weakening(loss, "bars", error[..., None]),
            tie_loss,
            *self._weakening(tie_loss, "ties", error),
            cover_factor,
            self.faces,
        )
        return Wear(damage, steel_loss, tie_loss, pit_loss)

    def of_bars(self, section: Section, timeline: Timeline) -> Corrosion:
        """What drives the bars' corrosion: this table, or the steady pace of a measured loss."""
        if (measured := self.measured_loss) is None:
            return self
        return measured.pace(_charge_at(measured.bars, section.bar_diameter), timeline)

    def _attack(self, section: Section, timeline: Timeline, phase: Phase, of_ties: bool) -> Attack:
        # A tie at the very surface would corrode without limit in the models that divide by cover.
        cover = np.maximum(section.tie_cover, 1.0) if of_ties else section.bar_cover
        if (measured := self.measured_loss) is None:
            return self.attack(phase.ages, cover, phase.treatments, phase.built)
        charge = _charge_at(measured.bars, section.bar_diameter)
        if of_ties and measured.ties is not None:
            charge = _charge_at(measured.ties, section.ties.diameter)
        if measured.at is None:
            steady, start = charge * np.ones_like(phase.ages), np.zeros_like(charge)
            return Attack(start, steady, steady, np.zeros_like(steady))
        return measured.pace(charge, timeline).attack(phase.ages, cover, phase.treatments)

    def _bar_losses(
        self, section: Section, charge: Array, pits: Array | None
    ) -> tuple[Array, Array]:
        """Each exposed bar's even loss, and that at its pit. A last axis of 1 is all bars'."""
        diameters = section.bar_diameters
        if (diameters == diameters[..., :1]).all():
            diameters = diameters[..., :1]
        loss = steel.uniform_loss(diameters, charge[..., None])
        if not self.pitting:
            return loss, loss
        normal = np.zeros((1, 1, 1)) if pits is None else pits[:, None, :]
        factor = steel.pitting_factor(normal, diameters, self.pit_length)
        pit = steel.pit_loss(diameters, steel.pit_depth(charge[..., None], factor))
        return loss, np.asarray(loss + pit - loss * pit)

    def _weakening(self, loss: Array, of: str, error: Array) -> tuple[Number, Number]:
        """The factors on yield stress and on rupture strain, which the section floors at yield."""
        if not self.weakens_steel:
            return 1.0, 1.0
        strength = self.strength_law.factor(loss) if self.strength_law else steel.yield_factor(loss)
        if self.ductility_law:
            return strength, self.ductility_law.factor(loss)
        return strength, steel.ultimate_strain_factor(loss, 0.0, of=of, error=error)

    def _faults(self) -> Faults:
        if (self.strength_law or self.ductility_law) and not self.weakens_steel:
            yield "weakens_steel", "is false, so your own law would do nothing; remove one of them"
        if self.measured_loss is None:
            return
        if self.measured_loss.ties is not None and not self.ties:
            yield "measured_loss.ties", "is given, but ties = false; remove one of them"
        for name in changed(self, Corrosion(), ("initiation", "rate", "warming")):
            yield name, "has no effect beside measured_loss; remove one of them"


def _mean_over(exposed: Flags, loss: Array) -> Array:
    if exposed.all():
        return np.asarray(loss.mean(axis=-1))
    return np.asarray((loss * exposed).sum(axis=-1) / max(exposed.sum(), 1))


def _charge_at(loss: Array, diameter: Array) -> Array:
    """The charge that takes this share of a bar evenly."""
    return np.asarray(diameter * (1 - np.sqrt(1 - loss)) / steel.THINNING)
