"""The forces and stiffnesses of eight sections at given strains. Compression is positive."""

from typing import NamedTuple

from seiscorr.fiber.compiled import table as at
from seiscorr.fiber.compiled.table import Plan, Table
from seiscorr.fiber.fibers import OUT_OF_REACH, SPARE_SHARE, STEEL_MODULUS
from seiscorr.fiber.lanes import (
    Lanes,
    Mask,
    all_of,
    any_of,
    exp2,
    load,
    log2,
    maximum,
    minimum,
    splat,
    store,
    where,
)
from seiscorr.jit import inlined, shared

_TINY = 1e-12


class Response(NamedTuple):
    """The section's forces, and their derivatives by the axial strain and the curvature."""

    force: Lanes
    moment: Lanes
    axial_stiffness: Lanes
    coupling: Lanes
    bending_stiffness: Lanes


@shared
def prepare(table: Table, plan: Plan, direction: float) -> None:
    """Fill in the derived rows, for sections that have never been loaded."""
    per_face = 1 / load(table, at.FACE)
    for edge in (at.CORE_EDGE, at.JACKET_EDGE, at.VOID_EDGE):
        store(table, edge, load(table, edge) * per_face)
    store(table, at.PER_CORE_STRAIN, 1 / load(table, at.CORE_STRAIN))
    store(table, at.PER_JACKET_STRAIN, 1 / load(table, at.JACKET_STRAIN))
    store(table, at.PER_VOID_STRAIN, 1 / load(table, at.VOID_STRAIN))
    per_face *= direction
    squash = stiffness = splat(0)
    for zone in range(plan.zones):
        law = at.HEAD + zone * at.ZONE
        strength, peak = load(table, law + at.STRENGTH), load(table, law + at.PEAK_STRAIN)
        modulus, per_peak = load(table, law + at.MODULUS), 1 / peak
        length = maximum(load(table, law + at.RESIDUAL_STRAIN) - peak, _TINY)
        store(table, law + at.BEND, 0.5 * modulus * per_peak)
        store(table, law + at.FALL, (strength - load(table, law + at.RESIDUAL_STRENGTH)) / length)
        store(table, law + at.FALL_LENGTH, length)
        store(table, law + at.EXPONENT, 1 / (1 - strength * per_peak / maximum(modulus, _TINY)))
        store(table, law + at.PER_PEAK_STRAIN, per_peak)
        for row in range(at.TURNING_STRAIN, at.ZONE):
            store(table, law + row, splat(0))
        highest = splat(-1)
        whole = first = second = splat(0)
        for row in range(plan.bounds[zone + 1] - at.STRIP, plan.bounds[zone] - 1, -at.STRIP):
            area = load(table, row + at.AREA)
            highest = maximum(highest, _place(table, row, area, per_face))
            store(table, row + at.HIGHEST, highest)
            whole += area
            first += load(table, row + at.AREA_1)
            second += load(table, row + at.AREA_2)
        store(table, law + at.WHOLE + at.AREA, whole)
        store(table, law + at.WHOLE + at.AREA_1, first)
        store(table, law + at.WHOLE + at.AREA_2, second)
        squash += strength * whole
        stiffness += modulus * whole
        plan.compressed[zone] = plan.bounds[zone]

    steel = sum_0 = sum_1 = sum_2 = splat(0)
    lowest = splat(1)
    for row in range(plan.bars, plan.rows, at.BAR):
        area = load(table, row + at.AREA) * load(table, row + at.AREA_LEFT)
        strength = load(table, row + at.YIELD_STRENGTH)
        rupture = load(table, row + at.RUPTURE_STRAIN)
        # A bilinear bar is an elastic one beside an elastic-plastic one.
        elastic = STEEL_MODULUS * area * load(table, row + at.HARDENING)
        level = _place(table, row, STEEL_MODULUS * area - elastic, per_face)
        sum_0 += elastic
        sum_1 += elastic * level
        sum_2 += elastic * level * level
        steel += strength * area
        stiffness += STEEL_MODULUS * area
        present = rupture < OUT_OF_REACH
        lowest = where(present, minimum(lowest, level), lowest)
        store(table, row + at.YIELD_STRAIN, strength * (1 / STEEL_MODULUS))
        store(table, row + at.PLASTIC_STRAIN, splat(0))
        store(table, row + at.PER_YIELD_STRAIN, where(present, STEEL_MODULUS / strength, 0))
        store(table, row + at.PER_RUPTURE_STRAIN, where(area > 0, 1 / rupture, 0))
        store(table, row + at.YIELD_FORCE, strength * area)
        store(table, row + at.HARDENING_STIFFNESS, elastic)
    store(table, at.SPARE_FORCE, SPARE_SHARE * (steel + load(table, at.AXIAL)))
    store(table, at.SQUASH_LOAD, squash + steel)
    store(table, at.INITIAL_STIFFNESS, stiffness)
    store(table, at.STEEL_FORCE, steel)
    store(table, at.LOWEST_BAR, lowest)
    store(table, at.HARDENING_0, sum_0)
    store(table, at.HARDENING_1, sum_1)
    store(table, at.HARDENING_2, sum_2)


@inlined
def _place(table: Table, row: int, area: Lanes, per_face: Lanes) -> Lanes:
    level = load(table, row + at.LEVEL) * per_face
    store(table, row + at.LEVEL, level)
    store(table, row + at.AREA, area)
    store(table, row + at.AREA_1, area * level)
    store(table, row + at.AREA_2, area * level * level)
    return level


@inlined
def _parabola(table: Table, law: int, strain: Lanes) -> tuple[Lanes, Lanes]:
    """The stress and tangent on Concrete01's envelope."""
    peak, bend = load(table, law + at.PEAK_STRAIN), load(table, law + at.BEND)
    modulus, fall = load(table, law + at.MODULUS), load(table, law + at.FALL)
    rising = minimum(strain, peak)
    falling = minimum(maximum(strain, peak), peak + load(table, law + at.FALL_LENGTH))
    stress = (modulus - bend * rising) * rising - fall * (falling - peak)
    return stress, modulus - (bend + bend) * rising - where(falling == strain, fall, 0)


@inlined
def _log_raised(table: Table, law: int, strain: Lanes) -> Lanes:
    """log₂ xʳ, x being the strain over the peak's."""
    x = maximum(strain * load(table, law + at.PER_PEAK_STRAIN), _TINY)
    return log2(x) * load(table, law + at.EXPONENT)


@inlined
def _popovics(table: Table, law: int, strain: Lanes, log_raised: Lanes) -> tuple[Lanes, Lanes]:
    """The stress and tangent on σ = Ec·ε·(r − 1)/(r − 1 + xʳ), given log₂ xʳ."""
    r, raised = load(table, law + at.EXPONENT), exp2(log_raised)
    share = (r - 1) / (r - 1 + raised)
    secant = load(table, law + at.MODULUS) * share
    return secant * strain, secant * share * (1 - raised)


@inlined
def _envelope_stress(table: Table, law: int, strain: Lanes) -> Lanes:
    """On whichever of the two curves each lane follows."""
    stress, smooth = _parabola(table, law, strain)[0], load(table, law + at.POPOVICS) > 0
    if not any_of(smooth):
        return stress
    return where(smooth, _popovics(table, law, strain, _log_raised(table, law, strain))[0], stress)


@inlined
def _with_strip(
    total: Response, table: Table, law: int, row: int, strain: Lanes, stress: Lanes, tangent: Lanes
) -> Response:
    """Add a strip, given its envelope. Below the strain it has had, it is unloading instead."""
    unloading = strain < load(table, law + at.TURNING_STRAIN)
    stretch = strain - load(table, law + at.SLACK_STRAIN)
    modulus = where(stretch > 0, load(table, law + at.UNLOADING_MODULUS), 0)
    stress, tangent = (
        where(unloading, modulus * stretch, stress),
        where(unloading, modulus, tangent),
    )
    return _with_fiber(total, table, row, stress, tangent)


@inlined
def _with_fiber(total: Response, table: Table, row: int, stress: Lanes, tangent: Lanes) -> Response:
    area, first = load(table, row + at.AREA), load(table, row + at.AREA_1)
    return Response(
        total.force + stress * area,
        total.moment + stress * first,
        total.axial_stiffness + tangent * area,
        total.coupling + tangent * first,
        total.bending_stiffness + tangent * load(table, row + at.AREA_2),
    )


@inlined
def _chosen(mask: Mask, a: Response, b: Response) -> Response:
    """`a` in the lanes of the mask, and `b` in the others."""
    return Response(
        where(mask, a.force, b.force),
        where(mask, a.moment, b.moment),
        where(mask, a.axial_stiffness, b.axial_stiffness),
        where(mask, a.coupling, b.coupling),
        where(mask, a.bending_stiffness, b.bending_stiffness),
    )


@inlined
def _compressed_end(
    table: Table, plan: Plan, zone: int, axial: Lanes, curvature: Lanes, wanted: Mask
) -> int:
    """The row after the last strip that carries stress in any wanted lane. It moves little."""
    slack = load(table, at.HEAD + zone * at.ZONE + at.SLACK_STRAIN)
    end: int = plan.compressed[zone]
    while end < plan.bounds[zone + 1] and any_of(
        wanted & (axial + curvature * load(table, end + at.HIGHEST) >= slack)
    ):
        end += at.STRIP
    while end > plan.bounds[zone] and not any_of(
        wanted & (axial + curvature * load(table, end - at.STRIP + at.HIGHEST) >= slack)
    ):
        end -= at.STRIP
    plan.compressed[zone] = end
    return end


@inlined
def respond(table: Table, plan: Plan, axial: Lanes, curvature: Lanes, wanted: Mask) -> Response:
    """The response at a trial strain, right in the wanted lanes."""
    k0, k1 = load(table, at.HARDENING_0), load(table, at.HARDENING_1)
    k2 = load(table, at.HARDENING_2)
    total = Response(k0 * axial + k1 * curvature, k1 * axial + k2 * curvature, k0, k1, k2)
    for row in range(plan.bars, plan.rows, at.BAR):
        strain = axial + curvature * load(table, row) - load(table, row + at.PLASTIC_STRAIN)
        limit = load(table, row + at.YIELD_STRAIN)
        elastic = minimum(maximum(strain, -limit), limit)
        total = _with_fiber(total, table, row, elastic, where(elastic == strain, 1, 0))

    plan.work[0] += 1
    plan.work[1] += (plan.rows - plan.bars) // at.BAR
    for zone in range(plan.zones):
        law = at.HEAD + zone * at.ZONE
        if all_of(curvature == 0):  # Then all its strips have one strain.
            start, end = law + at.WHOLE, law + at.ZONE
        else:
            start = plan.bounds[zone]
            end = _compressed_end(table, plan, zone, axial, curvature, wanted)
        plan.work[1] += (end - start) // at.STRIP
        smooth = load(table, law + at.POPOVICS) > 0
        before = total
        if not all_of(smooth):
            for row in range(start, end, at.STRIP):
                strain = axial + curvature * load(table, row)
                stress, tangent = _parabola(table, law, strain)
                total = _with_strip(total, table, law, row, strain, stress, tangent)
        if any_of(smooth):
            # In one loop, a strip's chain of steps is too long for the processor to overlap.
            for row in range(start, end, at.STRIP):
                strain = axial + curvature * load(table, row)
                store(table, row + at.LOG_RAISED, _log_raised(table, law, strain))
            for row in range(start, end, at.STRIP):
                strain = axial + curvature * load(table, row)
                stress, tangent = _popovics(table, law, strain, load(table, row + at.LOG_RAISED))
                before = _with_strip(before, table, law, row, strain, stress, tangent)
            total = _chosen(smooth, before, total)
    return total


@inlined
def side_moment(table: Table, plan: Plan, axial: Lanes, curvature: Lanes) -> Lanes:
    """The moment that compresses the +z side of a skew section, in N·mm."""
    total = zero = splat(0)
    nothing, offset = Response(zero, zero, zero, zero, zero), plan.rows
    for zone in range(plan.zones):
        law = at.HEAD + zone * at.ZONE
        slack = load(table, law + at.SLACK_STRAIN)
        for row in range(plan.bounds[zone], plan.bounds[zone + 1], at.STRIP):
            strain = axial + curvature * load(table, row)
            if any_of(strain > slack):
                stress = _envelope_stress(table, law, strain)
                strip = _with_strip(nothing, table, law, row, strain, stress, zero)
                total += strip.force * load(table, offset)
            offset += 1
    for row in range(plan.bars, plan.rows, at.BAR):
        strain, limit = axial + curvature * load(table, row), load(table, row + at.YIELD_STRAIN)
        elastic = minimum(maximum(strain - load(table, row + at.PLASTIC_STRAIN), -limit), limit)
        stiffness = load(table, row + at.AREA)
        hardening = where(stiffness > 0, load(table, row + at.HARDENING_STIFFNESS), 0)
        total += (stiffness * elastic + hardening * strain) * load(table, offset)
        offset += 1
    return total


@shared
def remember_axial_strain(table: Table, plan: Plan, axial: Lanes) -> None:
    """Set the line along which concrete unloads from the axial force alone (Karsan and Jirsa)."""
    strain = maximum(axial, 0)
    for zone in range(plan.zones):
        law = at.HEAD + zone * at.ZONE
        stress = _envelope_stress(table, law, strain)
        peak = load(table, law + at.PEAK_STRAIN)
        eta = minimum(strain, load(table, law + at.RESIDUAL_STRAIN)) / peak
        slack = peak * where(eta < 2, (0.145 * eta + 0.13) * eta, 0.707 * (eta - 2) + 0.834)
        slack = minimum(slack, strain - stress / maximum(load(table, law + at.MODULUS), _TINY))
        store(table, law + at.TURNING_STRAIN, strain)
        store(table, law + at.SLACK_STRAIN, slack)
        store(table, law + at.UNLOADING_MODULUS, stress / maximum(strain - slack, _TINY))


@inlined
def commit(table: Table, plan: Plan, axial: Lanes, curvature: Lanes) -> None:
    """Let the bars keep the plastic strain of an accepted point."""
    for row in range(plan.bars, plan.rows, at.BAR):
        strain, limit = axial + curvature * load(table, row), load(table, row + at.YIELD_STRAIN)
        plastic = load(table, row + at.PLASTIC_STRAIN)
        plastic = minimum(maximum(plastic, strain - limit), strain + limit)
        store(table, row + at.PLASTIC_STRAIN, plastic)
