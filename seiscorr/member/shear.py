"""Shear strength that falls with ductility, by three published models. In N, mm and MPa.

None was checked against its original; docs/bibliography.md says what each was compared with.
"""

from dataclasses import dataclass, replace
from typing import Literal, get_args

import numpy as np

from seiscorr.arrays import Array, Number
from seiscorr.errors import InputError, not_one_of
from seiscorr.fiber.aged import AgedSections
from seiscorr.findings.member import ShearModelForCircles
from seiscorr.member.constants import FITTED, TINY, Constants
from seiscorr.notes import note

ShearModel = Literal["median", "ucsd", "asce-41", "aashto"]

_GAMMA_INITIAL, _GAMMA_RESIDUAL = 0.29, 0.05
_COT_CRACK = np.sqrt(3)  # 30° to the column's axis
_KSI = 6.894757  # MPa


@dataclass(frozen=True, slots=True)
class ShearEnvelope:
    """The parts of a column's shear strength, in N. Each broadcasts to (lives, years)."""

    concrete: Array  # before ductility has worn it down
    ties: Array
    strut: Array  # the inclined thrust of the axial force
    jacket: Array
    falls_from: Number = 2.0  # the displacement ductilities between which it falls in a line
    falls_to: Number = 8.0
    concrete_left: Number = _GAMMA_RESIDUAL / _GAMMA_INITIAL  # as shares, after that fall
    ties_left: Number = 1.0

    @property
    def initial(self) -> Array:
        """The strength before it falls."""
        return self.concrete + self.ties + self.strut + self.jacket

    @property
    def fall(self) -> Array:
        """What ductility takes away in the end."""
        return self.concrete * (1 - self.concrete_left) + self.ties * (1 - self.ties_left)

    def at(self, ductility: Number) -> Array:
        """The strength once the column has reached this displacement ductility."""
        length = np.maximum(self.falls_to - self.falls_from, TINY)
        worn = np.clip((ductility - self.falls_from) / length, 0, 1)
        return np.asarray(self.initial - worn * self.fall)

    def scaled(self, factor: Number) -> "ShearEnvelope":
        """With every part multiplied by a factor."""
        parts = ("concrete", "ties", "strut", "jacket")
        return replace(self, **{name: getattr(self, name) * factor for name in parts})


def shear_envelope(
    sections: AgedSections,
    neutral_axis_depth: Number,
    shear_span: Number,
    axial: Number,
    jacket_shear: Number = 0.0,
    *,
    model: ShearModel = "median",
    constants: Constants = FITTED,
) -> ShearEnvelope:
    """A model's strength, and what a jacket adds.

    `shear_span` is the distance from the hinge to the point of no moment. The median is the UCSD
    model for a round column, and ASCE 41's times its measured bias for a rectangle.
    """
    if model not in get_args(ShearModel):
        raise InputError(f"the shear model {not_one_of(model, get_args(ShearModel))}")
    if model == "aashto":
        envelope = _aashto(sections, axial)
    elif model == "asce-41":
        envelope = _asce_41(sections, shear_span, axial)
    elif model == "median" and not sections.rounded:
        envelope = _asce_41(sections, shear_span, axial).scaled(constants.asce_41)
    else:
        envelope = _ucsd(sections, neutral_axis_depth, shear_span, axial)
    return replace(envelope, jacket=np.asarray(jacket_shear, dtype=float))


def _ucsd(
    sections: AgedSections, neutral_axis_depth: Number, shear_span: Number, axial: Number
) -> ShearEnvelope:
    """Kowalsky and Priestley (2000), in its form for assessment under bending in one plane.

    Vc = α·β·γ·√f'c·Ae, Vs = legs·Ab·fyh·(D − c − cover)·cot 30°/s, and Vp = P·(D − c)/2L.
    """
    if not sections.rounded:
        note(ShearModelForCircles())
    depth = sections.depth
    stress = _GAMMA_INITIAL * squatness(shear_span, depth) * np.sqrt(sections.concrete_strength)
    # Ties work only where the crack is open: from the neutral axis to the far side of the core.
    cracked = np.clip(
        (depth + sections.core_depth) / 2 - neutral_axis_depth, 0, sections.core_depth
    )
    return ShearEnvelope(
        concrete=stress
        * shear_area(sections)
        * _dowels(sections.steel_ratio)
        * soundness(sections),
        ties=tie_force(sections) * _COT_CRACK * cracked,
        strut=np.maximum(axial, 0) / (2 * shear_span) * np.maximum(depth - neutral_axis_depth, 0),
        jacket=np.zeros(()),
    )


def _asce_41(sections: AgedSections, shear_span: Number, axial: Number) -> ShearEnvelope:
    """ASCE 41-17: V = k·[α·Av·fyt·d/s + (0.5·√f'c/r)·√(1 + P/(0.5·√f'c·Ag))·0.8·Ag].

    d = 0.8·h; r = L/d within 2 to 4; α falls from 1 at s/d = 0.75 to 0 at 1; and k from 1 at a
    ductility of 2 to 0.7 at 6.
    """
    depth, tensile = 0.8 * sections.depth, 0.5 * np.sqrt(sections.concrete_strength)
    squeezed = np.sqrt(np.maximum(1 + axial / (tensile * sections.gross_area), 0))
    stress = tensile / np.clip(shear_span / depth, 2, 4) * squeezed
    crossing = np.clip(4 * (1 - sections.tie_spacing / depth), 0, 1)
    return ShearEnvelope(
        concrete=stress * shear_area(sections) * concrete_left(sections),
        ties=tie_force(sections) * (crossing * depth),
        strut=np.zeros(()),
        jacket=np.zeros(()),
        falls_to=6.0,
        concrete_left=0.7,
        ties_left=0.7,
    )


def _aashto(sections: AgedSections, axial: Number) -> ShearEnvelope:
    """AASHTO Guide Specifications for LRFD Seismic Bridge Design, 8.6, whose stresses are in ksi.

    vc = min(0.032·α'·(1 + P/2Ag), 0.11, 0.047·α')·√f'c on 0.8·Ag, and 0 in tension, where
    α' = fs/0.15 + 3.67 − μ within 0.3 to 3 and fs = ρs·fyh ≤ 0.35. Vs is at most 0.25·√f'c·Ae.
    """
    force, root = tie_force(sections), _KSI * np.sqrt(sections.concrete_strength / _KSI)
    if sections.rounded:
        held = 8 / np.pi * force / np.minimum(sections.core_depth, sections.core_width)
        depth = sections.core_depth
    else:
        held, depth = 2 * force / sections.width, (sections.depth + sections.core_depth) / 2
    spent_at = np.minimum(held / _KSI, 0.35) / 0.15 + 3.67
    squeezed = 1 + np.maximum(axial, 0) / (2 * _KSI * sections.gross_area)
    per_alpha = np.minimum(0.032 * squeezed, 0.047)
    most_alpha = np.minimum(0.11 / per_alpha, 3)
    stress = np.where(np.less(axial, 0), 0, per_alpha * most_alpha * root)
    return ShearEnvelope(
        concrete=stress * shear_area(sections) * concrete_left(sections),
        ties=np.minimum(force * depth, 0.25 * root * shear_area(sections)),
        strut=np.zeros(()),
        jacket=np.zeros(()),
        falls_from=spent_at - most_alpha,
        falls_to=spent_at - 0.3,
        concrete_left=0.3 / most_alpha,
    )


def effective_legs(rounded: bool, legs: float = 2) -> float:
    """How many legs of a hoop pull along the shear. A round one pulls at a slant: π/2 of its 2."""
    return np.pi / 2 if rounded else legs


def tie_force(sections: AgedSections) -> Array:
    """Av·fyh/s: what is left of the ties' pull along the shear, in N per mm of height."""
    legs = effective_legs(sections.rounded, sections.tie_legs)
    return sections.tie_area * sections.tie_yield_strength * (legs / sections.tie_spacing)


def squatness(shear_span: Number, depth: Array) -> Array:
    """The UCSD model's α = 3 − L/D, within 1 to 1.5."""
    return np.asarray(np.clip(3 - shear_span / depth, 1, 1.5))


def shear_area(sections: AgedSections) -> Array:
    """Ae: 0.8 of the gross area, or of a hollow section's webs."""
    diameter, wall = np.minimum(sections.depth, sections.width), sections.wall_thickness
    void = 1 - 2 * wall / diameter
    if not (void > 0).any():
        return 0.8 * sections.gross_area
    webs = 2 * wall * sections.depth
    if sections.rounded:
        # A ring's peak elastic shear stress exceeds a disc's of equal area by the inverse of this.
        efficiency = (1 + void**2) / (1 + void + void**2)
        webs = webs + wall * (efficiency * np.pi * (diameter - wall) - 2 * diameter)
    return 0.8 * np.where(void > 0, webs, sections.gross_area)


def soundness(sections: AgedSections) -> Array:
    """The mean of √(strength/f'c) over the section, with no concrete counted above f'c."""
    lost: Number = 0.0
    for zone in sections.zones:
        if zone.name in ("cover", "shell", "shell cover"):
            strength = zone.law.strength
            weakness = 1 - np.sqrt(np.minimum(strength / sections.concrete_strength, 1))
            if zone.name != "cover":
                weakness = weakness * (strength > 0)  # An absent shell is not in the gross area.
            lost = lost + zone.strips.area.sum(axis=-1) * weakness
    return 1 - lost / sections.gross_area


def _dowels(steel_ratio: Array) -> Array:
    """The UCSD model's β = 0.5 + 20·ρl, at most 1."""
    return np.minimum(0.5 + 20 * steel_ratio, 1)


def concrete_left(sections: AgedSections) -> Array:
    """What corrosion leaves of Vc in a model that has no term for the bars: the change in β."""
    own = sections.steel[0]
    lost = (own.sound_area.sum(axis=-1) - own.total_area) / sections.gross_area
    ratio = sections.steel_ratio
    return soundness(sections) * _dowels(ratio) / _dowels(ratio + lost)
