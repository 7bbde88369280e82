"""The entry point of the compiled engine: it deals sections into lanes."""

from typing import NamedTuple

import numpy as np

from seiscorr.arrays import Indices
from seiscorr.fiber.compiled.curve import trace
from seiscorr.fiber.compiled.response import prepare
from seiscorr.fiber.compiled.table import Plan, Table
from seiscorr.fiber.lanes import WIDTH, load, splat, store
from seiscorr.jit import inlined, kernel


class Inputs(NamedTuple):
    """Numbers that change by life only, (lives, n), and by year too, (lives × years, n).

    Row `life_rows[i, 0]` of the table is filled from the number `life_rows[i, 1]` of those n.
    """

    by_life: Table
    life_rows: Indices
    by_year: Table
    year_rows: Indices


class Scratch(NamedTuple):
    """The kernel's working space."""

    table: Table
    found: Table
    path: Table
    lives: Indices


@kernel
def trace_all(
    inputs: Inputs,
    plan: Plan,
    sections: Indices,
    direction: float,
    stride: float,
    scratch: Scratch,
    points: Table,
) -> int:
    """Solve `sections`, a multiple of WIDTH rising flat indices, into those columns of `points`."""
    table, found, lives = scratch.table, scratch.found, scratch.lives
    years = points.shape[1] // len(inputs.by_life)
    filled = 0
    for start in range(0, len(sections), WIDTH):
        batch = sections[start : start + WIDTH]
        for lane in range(WIDTH):
            lives[lane] = batch[lane] // years
        _gather(table, inputs.life_rows, inputs.by_life, lives)
        _gather(table, inputs.year_rows, inputs.by_year, batch)
        prepare(table, plan, direction)
        filled = trace(table, plan, stride, found, scratch.path)
        _scatter(found, points, batch)
    return filled


@inlined
def _gather(table: Table, pairs: Indices, source: Table, chosen: Indices) -> None:
    if chosen[0] == chosen[WIDTH - 1]:  # They are sorted, so all are the same.
        values = source[chosen[0]]
        for pair in range(len(pairs)):
            # Unsigned, an index needs no wrapping.
            store(table, pairs[pair, 0], splat(values[np.uint64(pairs[pair, 1])]))
        return
    for pair in range(len(pairs)):
        row, number = np.uint64(pairs[pair, 0]), np.uint64(pairs[pair, 1])
        for lane in range(WIDTH):
            table[row, lane] = source[np.uint64(chosen[lane]), number]


@inlined
def _scatter(found: Table, points: Table, columns: Indices) -> None:
    side_by_side = True
    for lane in range(WIDTH):
        side_by_side &= columns[lane] == columns[0] + lane
    for row in range(len(found)):
        if side_by_side:
            store(points[row][np.uint64(columns[0]) :], 0, load(found, row))
        else:
            for lane in range(WIDTH):
                points[row, np.uint64(columns[lane])] = found[row, lane]
