"""A bent's column in three dimensions: the member's own model, for both directions at once."""

import math
from dataclasses import dataclass, replace

import numpy as np

from seiscorr.arrays import Array
from seiscorr.bridge.opensees.frame import RIGID, Frame, Reading, less
from seiscorr.bridge.structure import Bent, Direction
from seiscorr.fiber import AgedSections
from seiscorr.fiber.cantilever import Cantilever, Way
from seiscorr.fiber.cyclic_laws import in_column, uncracked_stiffness
from seiscorr.fiber.dynamics.column import Column, cantilevers
from seiscorr.fiber.fibers import ConcreteFibers, Fibers
from seiscorr.fiber.opensees.cyclic import fiber_commands
from seiscorr.fiber.opensees.member import element_tolerance, spring_materials
from seiscorr.notes import collecting

_LONGEST_HINGE = 0.12  # of the height, so that a hinge at each end leaves the element a middle
_CELLS = 10  # across the section, into which its concrete fibers are gathered
_AXES = np.eye(3)
_TURNING = 1e6  # mm², from a stiffness that is rigid in sliding to one that is so in turning


@dataclass(frozen=True, slots=True)
class PlacedColumn:
    """A column in the model."""

    readings: tuple[Reading, ...]  # its displacement by Direction, less its ends' turning
    springs: tuple[int, ...]  # the elements that weaken as it fails


@dataclass(frozen=True, slots=True)
class Member:
    """What the columns of one bent share."""

    frame: Frame
    bent: Bent
    ways: tuple[Cantilever, ...]  # by Direction
    element: tuple[str | float, ...]  # the arguments of a forceBeamColumn after its nodes
    joint: dict[int, list[int]]  # the materials of each end's spring by freedom, if it has one

    @property
    def failure(self) -> tuple[float, ...]:
        """The displacement at which a fifth of the strength is lost, by Direction."""
        return tuple(way.halves * way.forward.failure for way in self.ways)

    @property
    def collapse(self) -> tuple[float, ...]:
        """That at which the axial load is no longer carried."""
        return tuple(way.halves * way.forward.collapse for way in self.ways)

    def stand(self, body: int, top: Array) -> PlacedColumn:
        """Put one column under a point of a deck or of a cap."""
        frame, bent = self.frame, self.bent
        height = frame.one(bent.height)
        head, foot = frame.on(body, top), self._footing(top - height * _AXES[2])
        upper, lower, springs = head, foot, []
        if self.joint:
            lower = frame.node(frame.places[foot])
            springs.append(frame.join((foot, lower), self.joint, _AXES[0]))
        if bent.pinned:
            upper, hold = frame.node(top), [frame.elastic(RIGID)]
            twist = [frame.elastic(RIGID * _TURNING)]
            frame.join((head, upper), {1: hold, 2: hold, 3: hold, 6: twist}, _AXES[0])
        elif self.joint:
            upper = frame.node(top)
            springs.append(frame.join((head, upper), self.joint, _AXES[0]))
        frame.new("element", "forceBeamColumn", upper, lower, *self.element)
        readings = []
        for direction in Direction:
            # A fixed column's ends each take half of its height as they turn.
            meeting = top - _AXES[2] * (height / 2 if bent.fixed[direction] else 0.0)
            ends = (frame.reading(end, meeting, _AXES[direction]) for end in (body, foot))
            readings.append(less(*ends))
        return PlacedColumn(tuple(readings), tuple(springs))

    def _footing(self, place: Array) -> int:
        frame = self.frame
        sway, rocking = frame.one(self.bent.sway), frame.one(self.bent.rocking)
        given = {1: sway, 2: sway, 4: rocking, 5: rocking}
        soft = {freedom: [frame.elastic(k)] for freedom, k in given.items() if math.isfinite(k)}
        foot = frame.node(place, [freedom for freedom in range(1, 7) if freedom not in soft])
        if soft:
            frame.join((frame.ground(place), foot), soft, _AXES[0])
        return foot


def member(
    frame: Frame, bent: Bent, section: AgedSections, columns: tuple[Column, Column], plain: bool
) -> Member:
    """Define a bent's section and materials. A `plain` column is fibers alone, from end to end."""
    ways, fibers = _cantilevers(columns), _gathered(section.fibers())
    along, across = ways
    if not plain:
        fibers = _widened(in_column(fibers, along), across.moment_factor)
    torsion, tag = frame.one(bent.torsion), next(frame.tags)
    commands = fiber_commands(fibers, tag, tag, torsional_stiffness=torsion)
    frame.commands += commands
    for _ in range(sum(command.name == "uniaxialMaterial" for command in commands)):
        next(frame.tags)
    shaft, joint = tag, {}
    if not plain:
        stiffnesses = uncracked_stiffness(fibers), along.shaft, across.shaft, 1.0, torsion
        shaft = frame.new("section", "Elastic", 1.0, *stiffnesses, comment="the shaft")
        hold, twist = [frame.elastic(RIGID)], [frame.elastic(RIGID * _TURNING)]
        joint = {1: hold, 2: hold, 3: hold, 6: twist}
        for freedom, way in ((5, along), (4, across)):
            materials, joint[freedom] = spring_materials(way, 1.0, frame.tags)
            frame.commands += materials
    hinge = tag, along.hinge_length
    # From the top down, so that the section's y is along the bridge.
    transform = frame.new("geomTransf", "PDelta", 0.0, -1.0, 0.0)
    rule = frame.new("beamIntegration", "HingeRadau", *hinge, *hinge, shaft)
    element = transform, rule, "-iter", 20, element_tolerance(fibers, along)
    return Member(frame, bent, ways, element, joint)


def _cantilevers(columns: tuple[Column, Column]) -> tuple[Cantilever, ...]:
    """With one hinge's length for both directions, and the lesser of each one's two ways."""
    with collecting():  # The hinges are shortened on purpose, and their fibers may strain more.
        alone = [cantilevers(column, 1)[0] for column in columns]
        length = min(_LONGEST_HINGE * float(columns[0].height), *(w.hinge_length for w in alone))
        shared = [replace(c, hinge_length=length / c.moment_factor) for c in columns]
        ways = [cantilevers(column, 1)[0] for column in shared]
    spreads = [c.moment_factor * c.hinge_length / length for c in columns]
    crushing = max(float(s * c.crushing_factor) for s, c in zip(spreads, columns, strict=True))
    rupture = max(float(s * c.rupture_factor) for s, c in zip(spreads, columns, strict=True))
    lesser = [Way(*map(min, way.forward, way.backward)) for way in ways]
    return tuple(
        way._replace(crushing_factor=crushing, rupture_factor=rupture, forward=one, backward=one)
        for way, one in zip(ways, lesser, strict=True)
    )


def _gathered(fibers: Fibers) -> Fibers:
    """With each zone's concrete merged on a coarser grid, since a bridge has many sections."""
    reach = [max(np.abs(getattr(zone, at)).max() for zone in fibers.concrete) for at in "yz"]
    zones = []
    for zone in fibers.concrete:
        places = np.column_stack([zone.y, zone.z]) / reach * (_CELLS / 2 - 1e-6)
        cells = np.unique(np.floor(places[zone.area > 0]), axis=0, return_inverse=True)[1].ravel()
        area, y, z = (
            np.bincount(cells, (zone.area * lever)[zone.area > 0]) for lever in (1, zone.y, zone.z)
        )
        zones.append(ConcreteFibers(zone.name, zone.law, y / area, z / area, area.astype(float)))
    return replace(fibers, concrete=tuple(zones))


def _widened(fibers: Fibers, factor: float) -> Fibers:
    """With a factor on the moment across the bridge, as `in_column` puts one on that along it."""
    zones = tuple(replace(zone, z=factor * zone.z) for zone in fibers.concrete)
    return replace(fibers, concrete=zones, bars=replace(fibers.bars, z=factor * fibers.bars.z))
