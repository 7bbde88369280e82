"""A column's keys held against each other, at their means. The ranges are our own."""

import math

import numpy as np

from seiscorr.analyses.column.demand import Column, Demand
from seiscorr.fiber import Section
from seiscorr.fiber.geometry import Geometry
from seiscorr.findings.slips import (
    UnusualAxialRatio,
    UnusualPeriod,
    UnusualSlenderness,
    WeightUnlikeLoad,
)
from seiscorr.model import Questions
from seiscorr.notes import collecting
from seiscorr.probability.inputs import typical
from seiscorr.units import GRAVITY

_WEIGHT_TO_LOAD = 4.0  # either way; a kip for a kN is 4.4, and a tonne for a kN 9.8
_AXIAL_RATIOS = (0.01, 0.85)
_SLENDERNESS = (0.75, 12.5)  # a round column of 12.5 has kL/r = 100
_PERIODS = (0.05, 4.0)
_CRACKED = 0.35  # of the gross stiffness
_SIZE = ("section.diameter", "section.width", "section.depth")


def column_slips(section: Section, column: Column, demand: Demand) -> Questions:
    """At most one question about the forces and one about the height, or else the period."""
    with collecting():  # A run says how many samples were clipped.
        geometry = section.bent_geometry()
    strength, load = typical(section.concrete.strength), typical(column.axial_load)
    weight, height = typical(demand.weight) / demand.columns, typical(column.height)
    ends = column.hinges

    axial_ratio = load / (strength * geometry.area.item())
    slenderness = height / ends / (2 * geometry.outline.half_depth.item())
    rigidity = cracked_rigidity(section)
    period = 2 * math.pi * math.sqrt(weight / GRAVITY * height**3 / (3 * ends**2 * rigidity))

    forces = ("column.axial_load", "demand.weight")
    unlike = load > 0 and not 1 / _WEIGHT_TO_LOAD <= weight / load <= _WEIGHT_TO_LOAD
    odd_load = load > 0 and not _AXIAL_RATIOS[0] <= axial_ratio <= _AXIAL_RATIOS[1]
    if unlike:
        yield forces, WeightUnlikeLoad(weight / 1e3, load / 1e3)
    elif odd_load:
        keys = (*forces, *_SIZE, "section.concrete.strength")
        yield keys, UnusualAxialRatio(axial_ratio, *_AXIAL_RATIOS)
    if not _SLENDERNESS[0] <= slenderness <= _SLENDERNESS[1]:
        yield ("column.height", *_SIZE), UnusualSlenderness(slenderness, *_SLENDERNESS)
    elif not (unlike or odd_load or _PERIODS[0] <= period <= _PERIODS[1]):
        keys = ("demand.weight", "column.height", *_SIZE, "section.concrete.strength")
        yield keys, UnusualPeriod(period, *_PERIODS)


def cracked_rigidity(section: Section) -> float:
    """A rough EI in the plane of bending, at the means."""
    with collecting():
        moment = _second_moment(section.bent_geometry())
    return _CRACKED * 4700 * math.sqrt(typical(section.concrete.strength)) * moment


def _second_moment(geometry: Geometry) -> float:
    """Of the gross section, from thin strips."""
    edges = geometry.outline.half_depth[..., None] * np.linspace(1, -1, 41)
    middles = (edges[..., 1:] + edges[..., :-1]) / 2
    moments = geometry.outline.slices(edges)[1]
    if geometry.void is not None:
        moments = moments - geometry.void.slices(edges)[1]
    return float((moments * middles).sum())
