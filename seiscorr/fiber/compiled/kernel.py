"""The entry point of the compiled engine: it deals sections into lanes."""

from typing import NamedTuple

import numpy as np

from seiscorr.arrays import Array, Indices
from seiscorr.fiber.compiled.curve import trace
from seiscorr.fiber.compiled.response import prepare
from seiscorr.fiber.compiled.table import Plan, Table
from seiscorr.fiber.lanes import WIDTH, load, splat, store
from seiscorr.jit import inlined, kernel


class Inputs(NamedTuple):
    """Numbers that change by life only, (n, lives), and by year too, (n, lives × years).

    Row `life_rows[i, 0]` of the table is filled from row `life_rows[i, 1]` of `by_life`.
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
    points: Array,
) -> int:
    """Solve `sections`, a multiple of WIDTH rising flat indices, into those columns of `points`."""
    table, found, lives = scratch.table, scratch.found, scratch.lives
    years = points.shape[1] // inputs.by_life.shape[1]
    filled = 0
    for start in range(0, len(sections), WIDTH):
        batch = sections[start : start + WIDTH]
        for lane in range(WIDTH):
            lives[lane] = batch[lane] // years
        _gather(table, inputs.life_rows, inputs.by_life, lives)
        _gather(table, inputs.year_rows, inputs.by_year, batch)
        prepare(table, plan, direction)
        filled = trace(table, plan, stride, found, scratch.path)
        for row in range(len(found)):
            for lane in range(WIDTH):
                points[row, np.uint64(batch[lane])] = found[row, lane]
    return filled


@inlined
def _gather(table: Table, pairs: Indices, source: Table, columns: Indices) -> None:
    """The columns are sorted, and most often all the same or side by side."""
    first = np.uint64(columns[0])  # Unsigned, an index needs no wrapping.
    side_by_side = True
    for lane in range(WIDTH):
        side_by_side &= columns[lane] == columns[0] + lane
    same = columns[0] == columns[WIDTH - 1]
    for pair in range(len(pairs)):
        row, values = pairs[pair, 0], source[np.uint64(pairs[pair, 1])]
        if same:
            store(table, row, splat(values[first]))
        elif side_by_side:
            store(table, row, load(values[first:], 0))
        else:
            for lane in range(WIDTH):
                table[np.uint64(row), lane] = values[np.uint64(columns[lane])]
