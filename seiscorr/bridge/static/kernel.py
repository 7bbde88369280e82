"""Pushing a network in steps, and finding the earthquake that each step stands for.

At each step the springs have their secant stiffness and the columns their effective one, as
equal displacements ask. A uniform acceleration then gives the shape, and Rayleigh's quotient the
period. The tops of supports are placed by the true laws, so that a column that yields shields its
bearings.
"""

import math

import numpy as np

from seiscorr.arrays import Array, Indices
from seiscorr.bridge.structure import Law
from seiscorr.jit import inlined, kernel, shared
from seiscorr.member.hinge import SHORT_PERIODS
from seiscorr.units import GRAVITY

# The columns of the tables that the kernel takes.
STIFFNESS, STRENGTH, HARDENING, GAP, GONE = range(5)
OF, AGAINST, SIGN, LAW, IS_COLUMN = range(5)  # of links; gauges have the first three
COMPONENT = 3  # of gauges

SHORTEST, LONGEST = 0.01, 20.0  # s: the ends of the table of Sa, which is even in log T
_FIRST_STEP, _STEP_RATIO, _STEPS = 2.0, 1.25, 32  # of the mean displacement, from 2 mm to 2 m
_TOLERANCE, _ITERATIONS = 2e-3, 25
_HYPERBOLIC, _FUSE = int(Law.HYPERBOLIC), int(Law.FUSE)
_TRACE = 1e-7  # of a spring's stiffness stays, so that the matrix can always be solved
# AASHTO's Guide Specifications for Seismic Isolation Design, second-hand: B = (ξ/5 %)^0.3 ≤ 1.7.
_VISCOUS, _DAMPING_EXPONENT, _MOST_REDUCTION = 0.05, 0.3, 1.7


@inlined
def _moved(u: Array, table: Indices, row: int) -> float:
    """The last entry of `u` is the ground's, and stays 0."""
    return float(u[table[row, OF]] - u[table[row, AGAINST]])


@inlined
def _secant(springs: Array, links: Indices, link: int, moved: float) -> tuple[float, float]:
    """The stiffness k and the offset g for which the force is k·(moved − g)."""
    stiffness, strength = springs[link, STIFFNESS], springs[link, STRENGTH]
    beyond = abs(moved) - springs[link, GAP]
    if beyond < 0 or links[link, SIGN] * moved < 0 or strength <= 0:
        return _TRACE * stiffness if links[link, IS_COLUMN] else 0.0, 0.0
    ratio = stiffness * beyond / strength
    if links[link, LAW] == _HYPERBOLIC:
        share = 2 / (1 + 2 * ratio)
    elif ratio <= 1:
        share = 2 - ratio if links[link, LAW] == _FUSE else 1.0
    elif links[link, LAW] == _FUSE:
        gone = springs[link, GONE]
        share = max(gone - beyond, 0.0) / (gone - strength / stiffness) / ratio
    else:
        share = (1 + springs[link, HARDENING] / stiffness * (ratio - 1)) / ratio
    return max(share, _TRACE) * stiffness, math.copysign(springs[link, GAP], moved)


@shared
def _place_tops(u: Array, springs: Array, links: Indices, tops: Indices, close: float) -> None:
    """Balance each top between what holds it and what it carries. Its links lie together."""
    for each in range(len(tops)):
        top = tops[each, 0]
        for _ in range(_ITERATIONS):
            total = pull = 0.0
            for link in range(tops[each, 2], tops[each, 3]):
                if links[link, OF] == top or links[link, AGAINST] == top:
                    stiffness, offset = _secant(springs, links, link, _moved(u, links, link))
                    total += stiffness
                    if links[link, AGAINST] == top:
                        pull += stiffness * (u[links[link, OF]] - offset)
            before, u[top] = u[top], pull / total
            if abs(u[top] - before) < close:
                break


@shared
def _solve(matrix: Array, first: Indices, loads: Array) -> None:
    """In place, for two loads, by LDLᵀ within the profile of the lower triangle."""
    size = len(first)
    for row in range(size):
        for column in range(first[row] + 1, row):
            for inner in range(max(first[row], first[column]), column):
                matrix[row, column] -= matrix[row, inner] * matrix[column, inner]
        for column in range(first[row], row):
            factor = matrix[row, column] * matrix[column, column]
            matrix[row, row] -= factor * matrix[row, column]
            matrix[row, column] = factor
            loads[row, 0] -= factor * loads[column, 0]
            loads[row, 1] -= factor * loads[column, 1]
        matrix[row, row] = 1 / matrix[row, row]
    for row in range(size):
        loads[row, 0] *= matrix[row, row]
        loads[row, 1] *= matrix[row, row]
    for row in range(size - 1, 0, -1):
        for column in range(first[row], row):
            loads[column, 0] -= matrix[row, column] * loads[row, 0]
            loads[column, 1] -= matrix[row, column] * loads[row, 1]


@shared
def _assemble(
    matrix: Array, loads: Array, u: Array, springs: Array, links: Indices, mass: Array
) -> None:
    """Add the springs to the matrix. The loads are a unit acceleration, and the gaps' offsets."""
    for row in range(len(mass)):
        loads[row, 0], loads[row, 1] = mass[row], 0.0
    for link in range(len(links)):
        stiffness, offset = springs[link, STIFFNESS], 0.0
        if not links[link, IS_COLUMN]:
            stiffness, offset = _secant(springs, links, link, _moved(u, links, link))
        of, against = links[link, OF], links[link, AGAINST]
        matrix[of, of] += stiffness
        loads[of, 1] += stiffness * offset
        if against >= 0:
            matrix[against, against] += stiffness
            matrix[max(of, against), min(of, against)] -= stiffness
            loads[against, 1] -= stiffness * offset


@shared
def _inelastic(
    u: Array, linear: Array, springs: Array, links: Indices, work: float
) -> tuple[float, float]:
    """The damping's B, and the columns' 1 − 1/μ weighted by their share of twice the energy."""
    lost = yielded = 0.0
    for link in range(len(links)):
        stiffness, moved = springs[link, STIFFNESS], abs(_moved(u, links, link))
        at_yield = springs[link, STRENGTH] / stiffness
        if not moved > at_yield or links[link, SIGN] or links[link, LAW]:
            continue
        if links[link, IS_COLUMN]:
            yielded += stiffness * linear[links[link, OF]] ** 2 * (1 - at_yield / moved)
        else:
            lost += 4 * (stiffness - springs[link, HARDENING]) * at_yield * (moved - at_yield)
    damping = 1 + lost / (2 * math.pi * work) / _VISCOUS
    return min(damping**_DAMPING_EXPONENT, _MOST_REDUCTION), yielded / work


@inlined
def _acceleration(table: Array, period: float) -> float:
    place = math.log(max(period, SHORTEST) / SHORTEST) / math.log(LONGEST / SHORTEST)
    place = min(place, 1.0) * (len(table) - 1)
    below = min(int(place), len(table) - 2)
    return float(table[below] + (place - below) * (table[below + 1] - table[below]))


@shared
def _balance(
    u: Array,
    mean: float,
    model: tuple[Indices, Indices, Indices, Array, Array, Array],
    scratch: tuple[Array, Array, Array, Array],
) -> float:
    """The uniform acceleration that moves the mass this far on average, which leaves `u` there."""
    links, tops, first, deck, mass, springs = model
    matrix, loads, linear, slips = scratch
    acceleration, close = 0.0, _TOLERANCE * abs(mean)
    for _ in range(_ITERATIONS):
        # From the last slip on each seat, so that a key is not broken by a guess.
        for each in range(len(tops)):
            u[tops[each, 0]] = u[tops[each, 1]] - slips[each]
        _place_tops(u, springs, links, tops, 0.1 * close)
        for each in range(len(tops)):
            slips[each] = u[tops[each, 1]] - u[tops[each, 0]]
        for row in range(len(first)):
            for column in range(first[row], row + 1):
                matrix[row, column] = deck[row, column]
        _assemble(matrix, loads, u, springs, links, mass)
        _solve(matrix, first, loads)
        per_unit = wanted = change = 0.0
        for row in range(len(first)):
            per_unit += mass[row] * loads[row, 0]
            wanted += mass[row] * (mean - loads[row, 1])
        acceleration = wanted / per_unit
        for row in range(len(first)):
            linear[row] = acceleration * loads[row, 0] + loads[row, 1]
            if mass[row] > 0:
                change = max(change, abs(linear[row] - u[row]))
                u[row] = linear[row]
        if change < close:
            break
    return acceleration


@shared
def _mark(
    u: Array,
    span: tuple[float, float],
    last: bool,
    marks: tuple[Indices, Array, Array, Indices],
    found: tuple[Array, Indices],
) -> bool:
    """Record the limits passed in a step over this span of shaking. False if none is left."""
    (gauges, limits, readings, passed), (scales, reached) = marks, found
    waiting = False
    for gauge in range(len(gauges)):
        moved, old, component = _moved(u, gauges, gauge), readings[gauge], gauges[gauge, COMPONENT]
        new = max(old, moved * gauges[gauge, SIGN] if gauges[gauge, SIGN] else abs(moved))
        for state in range(passed[gauge], limits.shape[1]):
            limit = limits[gauge, state]
            if limit > new and not last:
                waiting = waiting or (limit < math.inf and span[1] < scales[component, state])
                break
            at = span[0] + (span[1] - span[0]) * (limit - old) / max(new - old, 1e-12)
            if limit > new:  # It is shielded, and is taken to go on in proportion.
                at = span[1] * limit / max(new, 1e-12)
            if at < scales[component, state]:
                scales[component, state], reached[component, state] = at, gauge
            passed[gauge] = state + 1
        readings[gauge] = new
    return waiting


@kernel
def push(
    links: Indices,
    gauges: Indices,
    tops: Indices,
    first: Indices,
    bending: Array,
    sign: float,
    rigidities: Array,
    masses: Array,
    springs: Array,
    limits: Array,
    spectra: Array,
    corners: Array,
    scales: Array,
    reached: Indices,
    periods: Array,
) -> None:
    """Lower `scales`, (lives, years, components, states), to the multiple of the earthquake
    that brings each state, and put the gauge that sets each in `reached`.

    `tops` has each free top, a freedom that it carries, and the range of its links.
    """
    size = len(first)
    matrix, loads = np.zeros((size, size)), np.zeros((size, 2))
    u, linear = np.zeros(size + 1), np.zeros(size + 1)
    slips, readings = np.zeros(len(tops)), np.zeros(len(gauges))
    passed = np.zeros(len(gauges), dtype=np.int64)
    for life in range(springs.shape[0]):
        deck = rigidities[life] * bending
        for year in range(springs.shape[1]):
            mass, own = masses[life, year], springs[life, year]
            model, scratch = (links, tops, first, deck, mass, own), (matrix, loads, linear, slips)
            marks = gauges, limits[life, year], readings, passed
            u[:size] = sign * _FIRST_STEP
            slips[:] = 0.0
            readings[:] = 0.0
            passed[:] = 0
            scale = 0.0
            for step in range(_STEPS):
                amplitude = _FIRST_STEP * _STEP_RATIO**step
                acceleration = max(sign * _balance(u, sign * amplitude, model, scratch), 1e-9)
                work, inertia = acceleration * amplitude * mass.sum(), 0.0
                for row in range(size):
                    inertia += mass[row] * u[row] ** 2
                period = 2 * math.pi * math.sqrt(inertia / work)
                if step == 0:
                    periods[life, year] = period
                reduction, yielded = _inelastic(u, linear, own, links, work)
                magnifier = 1 + yielded * max(SHORT_PERIODS * corners[life] / period - 1, 0.0)
                shaking = GRAVITY * _acceleration(spectra[life], period) * magnifier / reduction
                span = scale, max(scale, acceleration / shaking)
                scale, found = span[1], (scales[life, year], reached[life, year])
                if not _mark(u, span, step == _STEPS - 1, marks, found):
                    break
                for row in range(size):
                    u[row] *= _STEP_RATIO
