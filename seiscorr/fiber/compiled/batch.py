"""Handing a batch of sections to the kernel, without the years in which nothing changed."""

from collections.abc import Iterator, Mapping
from dataclasses import fields
from itertools import pairwise

import numpy as np

from seiscorr.arrays import Array, Flags, Indices
from seiscorr.fiber.aged import AgedSections
from seiscorr.fiber.compiled import table as at
from seiscorr.fiber.compiled.curve import MOST_STEPS
from seiscorr.fiber.compiled.kernel import Inputs, Scratch, trace_all
from seiscorr.fiber.compiled.table import Plan, Table
from seiscorr.fiber.lanes import WIDTH
from seiscorr.fiber.memory import digest, memory_in_use
from seiscorr.fiber.points import Point

_STRIDE_FOR_DRAWING = 0.2


def find_points(sections: AgedSections, axial: Array, wanted: Mapping[int, Flags]) -> list[Table]:
    """The rows of `Point` in each direction, for the sections that are wanted in it."""
    inputs, plan = packed(sections, axial)
    by_year = inputs.by_year.reshape(*sections.shape, inputs.by_year.shape[1])
    unchanged = (by_year[:, 1:] == by_year[:, :-1]).all(axis=-1)

    def solve(direction: int, chosen: Flags) -> Table:
        repeated = np.zeros(sections.shape, dtype=bool)
        repeated[:, 1:] = chosen[:, :-1] & unchanged
        points = np.zeros((len(Point), repeated.size), np.float32)
        if len(fresh := np.flatnonzero(chosen & ~repeated)):
            run(inputs, plan, fresh, direction, 1.0, points, steps=0)
            copies = np.flatnonzero(chosen & repeated)
            points[:, copies] = points[:, fresh[np.searchsorted(fresh, copies) - 1]]
        return points.reshape(len(Point), *sections.shape)

    ways = [(way, np.broadcast_to(flags, sections.shape)) for way, flags in wanted.items()]
    # Single years, as at an angle, seldom come again and would crowd out those that do.
    if (memory := memory_in_use()) is None or sections.shape[1] == 1:
        return [solve(*way) for way in ways]
    layout = plan.bounds, plan.rows, plan.offsets, inputs.life_rows, inputs.year_rows
    lives = digest("points", *layout, inputs.by_life)
    years = [digest(lives, by_year[:, year]) for year in range(sections.shape[1])]

    def recalled(direction: int, chosen: Flags) -> Table:
        keys = [digest(year, direction, own) for year, own in zip(years, chosen.T, strict=True)]
        return memory.by_year(keys, lambda new: solve(direction, chosen & new))

    return [recalled(*way) for way in ways]


def find_curve(section: AgedSections, axial: float, direction: int) -> Array:
    """The curvatures, moments and axial strains of one section, in steps fine enough to draw."""
    inputs, plan = packed(section, np.full((1, 1), axial))
    points, first = np.zeros((len(Point), 1), np.float32), np.zeros(1, dtype=np.int64)
    path = run(inputs, plan, first, direction, _STRIDE_FOR_DRAWING, points, MOST_STEPS).path
    curve = path[:, 0].reshape(-1, 3).T.astype(float)
    face = section.limits.face.item()
    advanced = np.r_[True, np.diff(curve[0]) > 0]  # A step that was taken again repeats its start.
    return np.asarray(curve[:, advanced] * [[1 / face], [face], [1]])


def run(
    inputs: Inputs,
    plan: Plan,
    sections: Indices,
    direction: int,
    stride: float,
    points: Table,
    steps: int,
) -> Scratch:
    """Solve these flat indices into `points`, and record up to `steps` steps of their paths."""
    sections = np.append(sections, sections[-1:].repeat(-len(sections) % WIDTH))
    table, lives = _aligned(plan.rows + plan.offsets), np.empty(WIDTH, dtype=np.int64)
    scratch = Scratch(table, _aligned(len(Point)), _aligned(3 * steps), lives)
    if direction < 0:  # The most compressed strips come first, so that the others can be skipped.
        inputs = _bottom_first(inputs, plan)
    filled = trace_all(inputs, plan, sections, float(direction), stride, scratch, points)
    return scratch._replace(path=scratch.path[:filled])


def _bottom_first(inputs: Inputs, plan: Plan) -> Inputs:
    """The same numbers, bound for a table that has each zone's strips in reverse."""
    moved = np.arange(plan.rows + plan.offsets)
    for start, end in pairwise(plan.bounds):
        moved[start:end] = moved[start:end].reshape(-1, at.STRIP)[::-1].flatten()
    life_rows, year_rows = (
        np.column_stack([moved[pairs[:, 0]], pairs[:, 1]])
        for pairs in (inputs.life_rows, inputs.year_rows)
    )
    return inputs._replace(life_rows=life_rows, year_rows=year_rows)


def _aligned(rows: int) -> Table:
    """A table whose rows do not straddle cache lines."""
    memory = np.zeros((rows + 1) * WIDTH, dtype=np.float32)
    start = -memory.ctypes.data % (4 * WIDTH) // 4
    return memory[start : start + rows * WIDTH].reshape(rows, WIDTH)


def packed(sections: AgedSections, axial: Array) -> tuple[Inputs, Plan]:
    """The batch as the kernel reads it."""
    zones, skew = sections.zones, sections.skew
    steel = [group if skew else group.merged() for group in sections.steel]
    offsets = [*(zone.strips.inner for zone in zones), *(bars.z for bars in steel)] if skew else []
    sizes = [at.HEAD + len(zones) * at.ZONE, *(len(zone.halves) * at.STRIP for zone in zones)]
    bounds = np.cumsum(sizes, dtype=np.int64)
    starts = np.cumsum([bounds[-1], *(group.y.shape[-1] * at.BAR for group in steel)])

    def columns() -> Iterator[tuple[range, Array]]:
        """Rows of the table, and the numbers for them: a last axis as long, or one for all."""
        head = [axial, *(getattr(sections.limits, f.name) for f in fields(sections.limits))]
        for row, values in enumerate(head):
            yield range(row, row + 1), values[..., None]
        for number, zone in enumerate(zones):
            for row, field in enumerate(fields(zone.law), start=at.HEAD + number * at.ZONE):
                yield range(row, row + 1), getattr(zone.law, field.name)[..., None]
            for row, values in ((at.LEVEL, zone.strips.y), (at.AREA, zone.strips.area)):
                yield range(bounds[number] + row, bounds[number + 1], at.STRIP), values
        for number, group in enumerate(steel):
            for row, values in (
                (at.LEVEL, group.y),
                (at.AREA, group.sound_area),
                (at.AREA_LEFT, group.area_left),
                (at.YIELD_STRENGTH, group.yield_strength),
                (at.RUPTURE_STRAIN, group.rupture_strain),
                (at.HARDENING, group.hardening),
            ):
                yield range(starts[number] + row, starts[number + 1], at.BAR), values
        row = starts[-1]
        for values in offsets:
            yield range(row, row := row + values.shape[-1]), values

    lives, years = sections.shape
    by_life = _stacked([pair for pair in columns() if pair[1].shape[1] == 1], lives, 1)
    by_year = _stacked([pair for pair in columns() if pair[1].shape[1] != 1], lives, years)
    work = np.zeros(2, dtype=np.int64)
    rows = int(starts[0]), int(starts[-1]), sum(values.shape[-1] for values in offsets)
    plan = Plan(bounds, bounds[:-1].copy(), work, len(zones), *rows)
    return Inputs(*by_life, *by_year), plan


def _stacked(columns: list[tuple[range, Array]], lives: int, years: int) -> tuple[Table, Indices]:
    """The columns as one array, and pairs of a row of the table and the column that fills it."""
    stack = np.empty((lives, years, sum(values.shape[-1] for _, values in columns)), np.float32)
    pairs: list[tuple[int, int]] = []
    start = 0
    for rows, values in columns:
        count = values.shape[-1]
        stack[..., start : start + count] = values
        pairs += [(row, start + number % count) for number, row in enumerate(rows)]
        start += count
    return stack.reshape(lives * years, start), np.array(pairs, np.int64).reshape(-1, 2)
