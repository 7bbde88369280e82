"""What a deck rests on and strikes against: bearings, shear keys and seats, as they age."""

from typing import Annotated, Literal

import numpy as np

from seiscorr import units
from seiscorr.arrays import Array, Number
from seiscorr.bridge.deck import given_or
from seiscorr.bridge.quantities import AGEING_SPAN, Area, Growth, Strength
from seiscorr.bridge.structure import Acts, Law, Spring, Springs
from seiscorr.model import Faults, Model, OneOf, key
from seiscorr.probability.inputs import (
    Fraction,
    Gap,
    Length,
    Stress,
    Uncertain,
    typical,
)
from seiscorr.units import GRAVITY, INCH, KIP

PAD_PRESSURE = 5.0  # MPa under the dead load, where the pads' area is not given
KEY_SHARE = 0.3  # of the dead load: a sacrificial key, by Caltrans SDC, second-hand
BOLT_SPACING = 1200.0  # mm of the deck's width for each anchor bolt, where they are not counted
# Our assumptions, in mm: where steel starts to slide, and where bolts peak and are gone.
_SLIP, _BOLT_PEAK, _BOLT_GONE = 1.0, 5.0, 25.0
_BOLT_SHEAR = 0.6  # of the tensile strength
# ISO 9224 for carbon steel, second-hand: the loss goes as t^b, and in a line after 20 years.
_RUST_EXPONENT, _STEADY_FROM = 0.523, 20.0
_ISOLATOR_ELASTIC = 10  # times the stiffness after yield, as is usual for lead and rubber
# Muthukumar's (2003) first stiffness of one contact, not checked against the original.
_CONTACT = 6368 * KIP / INCH
_Friction = Annotated[Array, Uncertain(units.RATIO, above=0, at_most=2)]


class ElastomericPads(Model):
    """Rubber pads that shear, and then slide."""

    model: Literal["elastomeric"] = key("The kind of bearing.", "elastomeric")
    area: Area | None = key(
        f"Of all the pads under one span's end; by default, for {PAD_PRESSURE:g} MPa.",
        None,
        usual=(20_000, 2e7),
    )
    thickness: Length = key("Of the rubber.", "50 mm", usual=(10, 300))
    shear_modulus: Stress = key("When new.", "0.85 MPa", usual=(0.3, 3))
    friction: _Friction = key("Of rubber on concrete.", 0.4, usual=(0.05, 0.8))
    stiffening: Growth = key("The share by which the rubber stiffens in 50 years.", "20 %")

    def springs(self, load: Array, width: float, ages: Array, fixed: bool) -> Springs:
        """K = G·A/h, sliding at μ·N, in either direction."""
        modulus = self.shear_modulus * (1 + self.stiffening * ages / AGEING_SPAN)
        area = given_or(self.area, load / PAD_PRESSURE)
        pads = Spring(modulus * area / self.thickness, self.friction * load)
        return (pads,), (pads,)


class SteelBearings(Model):
    """Low steel bearings. Anchor bolts hold them all across the bridge, and the fixed ones along.

    A simple span is fixed at its start, and a continuous deck on each bent.
    """

    model: Literal["steel"] = key("The kind of bearing.")
    friction: _Friction = key("When new.", 0.2, usual=(0.02, 0.6))
    friction_growth: Growth = key(
        "The share by which rust raises it in 50 years. That holds a span on its seat, so none is "
        "taken unless you give it.",
        0,
    )
    bolts: int | None = key(
        "The anchor bolts under one span's end; by default, one for each 1.2 m of width.",
        None,
        ge=1,
        le=1000,
    )
    bolt_diameter: Length = key("When new.", "25 mm", usual=(12, 75))
    bolt_strength: Stress = key("Their tensile strength.", "400 MPa", usual=(250, 1100))
    first_year_loss: Gap = key(
        "The depth of bare steel lost in the first year. ISO 9223's categories C2 to C5 end at "
        "25, 50, 80 and 200 µm.",
        "50 µm",
        usual=(0, 0.7),
    )

    def springs(self, load: Array, width: float, ages: Array, fixed: bool) -> Springs:
        """Friction, beside bolts that shear off."""
        sliding = self.friction * (1 + self.friction_growth * ages / AGEING_SPAN) * load
        left = np.maximum(self.bolt_diameter - 2 * rust_depth(self.first_year_loss, ages), 0)
        count = self.bolts or max(round(width / BOLT_SPACING), 2)
        strength = count * _BOLT_SHEAR * self.bolt_strength * np.pi / 4 * left**2
        rubbing = Spring(sliding / _SLIP, sliding)
        bolts = Spring(strength / _BOLT_PEAK, strength, Law.FUSE, gone=_BOLT_GONE)
        return (rubbing, bolts) if fixed else (rubbing,), (rubbing, bolts)


Bearings = Annotated[ElastomericPads | SteelBearings, OneOf("model", "elastomeric")]


class ShearKeys(Model):
    """Concrete blocks that hold the deck across the bridge, one each way, until they break."""

    strength: Strength | None = key(
        f"Of one key; by default {KEY_SHARE:g} of the dead load on the seat. 0 for none.", None
    )
    gap: Gap = key("Between the deck and each key.", "0 mm", usual=(0, 150))
    peak_at: Length = key("The movement, beyond the gap, at its strength.", "2 in")
    gone_at: Length = key("That at which nothing is left.", "6 in")
    loss: Fraction = key("The share of its strength that corrosion takes in 50 years.", "10 %")

    @property
    def absent(self) -> bool:
        """Whether there are none."""
        return self.strength is not None and not np.any(self.strength)

    def spring(self, load: Array, ages: Array) -> Spring:
        """The pair of keys at these ages."""
        left = np.maximum(1 - self.loss * ages / AGEING_SPAN, 0)
        strength = given_or(self.strength, KEY_SHARE * load) * left
        gone = np.maximum(self.gone_at, 1.01 * self.peak_at)
        return Spring(strength / self.peak_at, strength, Law.FUSE, gap=self.gap, gone=gone)

    def _faults(self) -> Faults:
        if typical(self.gone_at) <= typical(self.peak_at):
            yield "gone_at", "must be beyond peak_at"


class Seating(Model):
    """The keys of a support on which the deck may rest."""

    seat: Length | None = key(
        "How far the joint can open before the deck falls, square to the support. By default "
        "it is the era's: 3, 15 or 21 in.",
        None,
        usual=(50, 2500),
    )
    gap: Gap = key("The joint's width.", "1 in", usual=(0, 400))
    bearings: Bearings = key("The bearings.", "elastomeric")
    keys: ShearKeys = key("The shear keys.", {})


def rust_depth(first_year: Array, ages: Array) -> Array:
    """The depth of bare carbon steel that the air has taken."""
    early = np.minimum(ages, _STEADY_FROM) ** _RUST_EXPONENT
    pace = _RUST_EXPONENT * _STEADY_FROM ** (_RUST_EXPONENT - 1)
    return np.asarray(first_year * (early + pace * np.maximum(ages - _STEADY_FROM, 0)))


def isolators(load: Array, period: Number, share: Number) -> Spring:
    """Bearings with this period after yield, and this share of their load as the strength Qd."""
    after = load / GRAVITY * (2 * np.pi / period) ** 2
    strength = share * load * _ISOLATOR_ELASTIC / (_ISOLATOR_ELASTIC - 1)
    return Spring(_ISOLATOR_ELASTIC * after, strength, hardening=after)


def cables(area: Array, length: Array, modulus: Array, stress: Array, slack: Array) -> Spring:
    """Restrainers of this area in all, which pull once the joint has opened by their slack."""
    return Spring(area * modulus / length, area * stress, acts=Acts.OPENING, gap=slack)


def impact(gap: Array) -> Spring:
    """Two spans that strike each other, at both edges."""
    return Spring(2 * _CONTACT, law=Law.IMPACT, acts=Acts.CLOSING, gap=gap)
