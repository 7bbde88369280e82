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
    """Numbers that change by life only, (lives, n), and by year too, (n, lives × years).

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
        _gather_lives(table, inputs.life_rows, inputs.by_life, lives)
        _gather_years(table, inputs.year_rows, inputs.by_year, batch)
        prepare(table, plan, direction)
        filled = trace(table, plan, stride, found, scratch.path)
        _scatter(found, points, batch)
    return filled


# The indices below are made unsigned, which spares each the test for a negative one.
@inlined
def _gather_lives(table: Table, pairs: Indices, by_life: Table, lives: Indices) -> None:
    if lives[0] == lives[WIDTH - 1]:  # They rise, so all are the same.
        values = by_life[lives[0]]
        for pair in range(len(pairs)):
            store(table, pairs[pair, 0], splat(values[np.uint64(pairs[pair, 1])]))
        return
    for lane in range(WIDTH):
        values = by_life[lives[lane]]
        for pair in range(len(pairs)):
            table[np.uint64(pairs[pair, 0]), lane] = values[np.uint64(pairs[pair, 1])]


@inlined
def _gather_years(table: Table, pairs: Indices, by_year: Table, columns: Indices) -> None:
    side_by_side = _side_by_side(columns)
    for pair in range(len(pairs)):
        row, values = pairs[pair, 0], by_year[np.uint64(pairs[pair, 1])]
        if side_by_side:
            store(table, row, load(values[np.uint64(columns[0]) :], 0))
        else:
            for lane in range(WIDTH):
                table[np.uint64(row), lane] = values[np.uint64(columns[lane])]


@inlined
def _scatter(found: Table, points: Table, columns: Indices) -> None:
    side_by_side = _side_by_side(columns)
    for row in range(len(found)):
        if side_by_side:
            store(points[row][np.uint64(columns[0]) :], 0, load(found, row))
        else:
            for lane in range(WIDTH):
                points[row, np.uint64(columns[lane])] = found[row, lane]


@inlined
def _side_by_side(columns: Indices) -> bool:
    """Whether they can be read or written as one vector."""
    for lane in range(1, WIDTH):  # noqa: SIM110 - compiled code has no generators
        if columns[lane] != columns[0] + lane:
            return False
    return True
