"""Time the compiled engine against a competent OpenSeesPy loop on the same fibers, on one core.

The loop builds each section, applies the axial force, takes up to 40 curvature steps and stops
once the moment has fallen from its peak. It is given the merged strips, which are fewer than the
fibers a user would define, and preparing them is not timed. The compiled engine goes on to the
ultimate curvature and reads every point; its time includes ageing the sections. It bends a
pitted section both ways, and the loop only one.

Usage: python benchmarks/section_speed.py
"""

import sys
import time
import tomllib
from pathlib import Path

import numba
import numpy as np

import seiscorr
from seiscorr.fiber import Damage, Jacket, parse_section, solve
from seiscorr.fiber.compiled import batch
from seiscorr.fiber.compiled.response import respond
from seiscorr.fiber.lanes import WIDTH, splat, store
from seiscorr.fiber.opensees import workers
from seiscorr.fiber.opensees.static import define_section
from seiscorr.fiber.points import Point
from seiscorr.notes import collecting
from seiscorr.probability.tree import random_inputs, realise

SECTIONS = Path(__file__).parents[1] / "sections"
LIVES, YEARS, LOOPED, REPEATS = 1000, 51, 200, 7
OBLONG = {
    "shape": "oblong",
    "width": "1000 mm",
    "depth": "1600 mm",
    "cover_to_ties": "50 mm",
    "concrete": {"strength": {"distribution": "lognormal", "mean": "35 MPa", "cov": 0.15}},
    "bars": {"per_end": 11, "per_side": 4, "diameter": "32 mm", "yield_strength": "460 MPa"},
    "ties": {"kind": "spiral", "diameter": "#5", "spacing": "100 mm", "yield_strength": "460 MPa"},
}


def opensees_loop(ops, sections, forces, ends):
    """The CPU time of the loop, and its peak moments."""
    start, peaks = time.process_time(), []
    for fibers, force, end in zip(sections, forces, ends, strict=True):
        define_section(ops, fibers)
        ops.timeSeries("Constant", 1)
        ops.pattern("Plain", 1, 1)
        ops.load(2, -force, 0.0, 0.0)
        ops.system("BandGeneral")
        ops.numberer("Plain")
        ops.constraints("Plain")
        ops.test("NormDispIncr", 1e-8, 20)
        ops.algorithm("Newton")
        ops.integrator("LoadControl", 0.0)
        ops.analysis("Static")
        ops.analyze(1)
        ops.timeSeries("Linear", 2)
        ops.pattern("Plain", 2, 2)
        ops.load(2, 0.0, 0.0, 1.0)
        ops.integrator("DisplacementControl", 2, 3, end / 40)
        peak = 0.0
        for _ in range(40):
            if ops.analyze(1) != 0 or (moment := ops.getLoadFactor(2)) < 0.9 * peak:
                break
            peak = max(peak, moment)
        peaks.append(peak)
    return time.process_time() - start, np.array(peaks)


def cpu_time(work):
    start = time.process_time()
    work()
    return time.process_time() - start


def study(table, axial, *, pits=False, weakened=False, jacket=None):
    """A function that ages a block of sampled lives, and their axial forces."""
    rng, section = np.random.default_rng(0), parse_section(table)
    values = {
        name: leaf.distribution.from_normal(rng.standard_normal(LIVES))
        for name, leaf in random_inputs(section).items()
    }
    section = realise(section, values, LIVES)
    attack = np.arange(YEARS) ** 0.71 * rng.lognormal(0, 0.3, (LIVES, 1))
    by_bar = rng.uniform(0.5, 1.5, (LIVES, 1, section.bar_count)) if pits else 1
    loss = 0.005 * attack[..., None] * by_bar
    strength, ductility = (1 - 0.5 * loss, np.exp(-3 * loss)) if weakened else (1.0, 1.0)
    damage = Damage(loss, strength, ductility, cover_factor=1 / (1 + attack / 4))
    return lambda: section.aged(damage, jacket), axial * rng.lognormal(0, 0.1, (LIVES, 1))


def guos_study():
    """The same for the first block of Guo's study as it ships, with its own corrosion."""
    analysis = seiscorr.load(SECTIONS.parent / "studies/guo-2011/column.toml").cases[0].analysis
    with collecting():
        keys = realise(analysis.keys, analysis.space().sample(LIVES, seed=1), LIVES)
        (phase,) = analysis.timeline.phases(analysis.timeline.ages())
        damage = keys.corrosion.wear(keys.section, analysis.timeline, phase).damage
    return lambda: keys.section.aged(damage), keys.column.axial_load


def compare(name, aged, axial):
    """Print and return how many times as fast the compiled engine is."""
    sections = aged()
    capacity = solve(sections, axial)
    picks = [(life, life % YEARS) for life in range(LOOPED)]
    fibers = [sections.fibers(*pick, merged=True) for pick in picks]
    ends = [float(capacity.ultimate_curvature[pick]) for pick in picks]
    ours, theirs = [], []
    for _ in range(REPEATS):  # In turns, so that a busy spell of the machine slows both.
        ours.append(cpu_time(lambda: solve(aged(), axial)) / (LIVES * YEARS))
        seconds, peaks = workers.call(opensees_loop, fibers, axial[:LOOPED, 0].tolist(), ends)
        theirs.append(seconds / LOOPED)
    gap = np.median(np.abs(peaks / [capacity.peak_moment[pick] for pick in picks] - 1))
    ratio, ours, theirs = np.median(np.divide(theirs, ours)), np.median(ours), np.median(theirs)
    print(f"{name:42}{1e6 * theirs:12.0f}{1e6 * ours:12.2f}{ratio:8.0f}{100 * gap:10.2f}")
    return ratio


@numba.njit
def _passes(table, plan, count):
    total, everywhere = splat(0), splat(0) == 0
    for number in range(count):
        strain = splat(1e-3 + 1e-9 * number)
        force, moment, axial, coupling, bending = respond(table, plan, strain, strain, everywhere)
        total += force + moment + axial + coupling + bending
    store(table, 0, total)  # An unused result would be optimised away.


def arithmetic(aged, axial):
    """Print what the fibers' stresses and sums alone cost, with no search, packing or ageing."""
    sections = aged()
    inputs, plan = batch.packed(sections, axial)
    points, every = np.zeros((len(Point), LIVES * YEARS), np.float32), np.arange(LIVES * YEARS)
    table = batch.run(inputs, plan, every, 1, 1.0, points, steps=0).table
    passes, fibers = plan.work * WIDTH / every.size
    _passes(table, plan, 1)
    shares = []
    for _ in range(REPEATS):
        plan.work[:] = 0
        each = cpu_time(lambda: _passes(table, plan, 50_000)) / (plan.work[1] * WIDTH)
        shares.append(cpu_time(lambda: solve(aged(), axial)) / (each * fibers * every.size))
    print(
        f"\nGuo's section takes {passes:.0f} passes and {fibers:.0f} fiber evaluations. "
        f"The whole costs {np.median(shares):.2f} times those evaluations alone."
    )


def main():
    guo, pier, rectangle, hollow = (
        tomllib.loads((SECTIONS / f"{name}.toml").read_text(encoding="utf-8"))
        for name in ("guo-2011", "coastal-pier", "rectangular-us", "hollow-pier")
    )
    kent_park = rectangle | {"concrete": rectangle["concrete"] | {"model": "kent-park"}}
    print(f"{'One section':42}{'OpenSees µs':>12}{'compiled µs':>12}{'ratio':>8}{'gap %':>10}")
    headline = compare("Guo's study", *guos_study())
    pitted = compare("Circle, pits (solved both ways)", *study(pier, 5e6, pits=True))
    others = [
        compare("The same, each bar weakened too", *study(pier, 5e6, pits=True, weakened=True)),
        compare("Guo's section, no two years alike", *study(guo, 5276e3)),
        compare("Circle, Mander", *study(pier, 5e6)),
        compare("Circle, jacketed", *study(pier, 5e6, jacket=Jacket(2.0, 0.02))),
        compare("Rectangle, Mander", *study(rectangle, 5e6)),
        compare("Rectangle, Kent-Park", *study(kent_park, 5e6)),
        compare("Hollow circle", *study(hollow, 12e6)),
        compare("Oblong", *study(OBLONG, 6e6)),
    ]
    arithmetic(*study(guo, 5276e3))
    return 0 if min(headline, pitted) >= 500 and min(others) >= 100 else 1


if __name__ == "__main__":
    sys.exit(main())
