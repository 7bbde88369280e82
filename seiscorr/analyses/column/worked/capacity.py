"""From the corroded section to the column's strength and stiffness."""

from seiscorr.analyses.column.state import Sway
from seiscorr.analyses.column.worked.sheet import EQUATION, SOLVED, Working, same
from seiscorr.member import flexibility, shear, splice
from seiscorr.member.loaded import Loaded


def corroded_station(sway: Sway) -> Loaded:
    """The most loaded station that corrodes."""
    return sway.response.limits.stations[0]


def add_section(sheet: Working, sway: Sway) -> None:
    """What the fiber section gives."""
    sections, capacity = sway.sections, sway.capacity
    sheet.given("kN", axial_load=sway.column.axial_load)
    sheet.given("mm", height=sway.column.height, depth=sections.depth)
    sheet.given("", hinges=sway.column.hinges)
    sheet.found("peak_moment", "kN·m", capacity.peak_moment, SOLVED)


def add_moment(sheet: Working, sway: Sway) -> None:
    """The moment capacity, with what a lap takes from it."""
    station, lap = corroded_station(sway).station, sway.column.lap_splice
    sections = station.sections
    sheet.found("span", "mm", sway.column.shear_span)
    clear_of_lap = sway.band is not None and lap is not None and sway.band.start >= lap
    if lap is not None and station.lap_strength is not None and not clear_of_lap:
        _add_concrete(sheet, sway)
        restraint = splice.lap_restraint(sections, station.built)
        bars = sections.bar_diameter, station.built.bar_yield_strength
        length = splice.development_length(*bars, sections.concrete_strength, restraint)
        sheet.given("mm", lap=lap)
        sheet.given("", own_share=station.bars.own_share)
        sheet.found("lap_restraint", "mm", restraint, SOLVED)
        sheet.found("development", "mm", length)
        by_bond = same(station.lap_strength, splice.lap_stress_ratio(lap, length))
        sheet.found_if(by_bond, "lap_strength", "", station.lap_strength)
    sheet.given("", moment_error=sway.error.moment)
    sheet.found("moment_capacity", "kN·m", sway.moment_capacity, _along_the_height(sway))


def add_stiffness(sheet: Working, sway: Sway) -> None:
    """The yield point."""
    loaded, capacity = corroded_station(sway), sway.capacity
    station, setting, sections = loaded.station, loaded.setting, sway.sections
    fitted = setting.constants
    _add_concrete(sheet, sway)
    sheet.found("nominal_moment", "kN·m", station.nominal_moment, SOLVED)
    sheet.found("first_yield_moment", "kN·m", capacity.first_yield_moment, SOLVED)
    sheet.found("first_yield_curvature", "1/m", capacity.first_yield_curvature, SOLVED)
    rigidity = flexibility.flexural_rigidity(station, setting.axial)
    by_secant = setting.axial >= 0 and capacity.first_yield_moment > 0
    sheet.found_if(by_secant, "rigidity", "kN·m²", rigidity)
    sheet.found("lost_moment", "kN·m", station.bars.lost_moment, SOLVED)
    sheet.found("yield_force", "kN", loaded.yield_force, _along_the_height(sway))
    sheet.given("mm²", shear_area=shear.shear_area(sections))
    sheet.given("MPa", modulus=sections.concrete_modulus)
    sheet.given("", cracking=fitted.cracking, cracked=fitted.cracked, bond=fitted.bond)
    sheet.found("squatness", "", shear.squatness(setting.span, sections.depth))
    sheet.found("crack_factor", "", flexibility.crack_factor(setting, station))
    sheet.found_if(not sway.band, "yield_displacement", "mm", loaded.yield_displacement)
    sheet.given("", stiffness_error=sway.error.stiffness)
    sheet.found("sample_yield", "mm", sway.response.yield_displacement)
    sheet.found_if(loaded.yield_force > 0, "stiffness", "kN/m", sway.response.stiffness)


def add_shear(sheet: Working, sway: Sway) -> None:
    """The shear strength, before ductility has worn it down."""
    loaded, sections = corroded_station(sway), sway.sections
    envelope, model = loaded.station.shear, sway.column.shear_model
    bias = loaded.setting.constants.asce_41 if model == "median" else 1.0
    if model == "median":
        model = "ucsd" if sections.rounded else "asce-41"
    sheet.given("mm", tie_spacing=sections.tie_spacing, core_depth=sections.core_depth)
    sheet.given("mm²", gross_area=sections.gross_area)
    sheet.given("kN", jacket_shear=envelope.jacket)
    sheet.given(
        "",
        legs=shear.effective_legs(sections.rounded, sections.tie_legs),
        steel_ratio=sections.steel_ratio,
        soundness=shear.soundness(sections),
        concrete_left=shear.concrete_left(sections),
        shear_bias=bias,
    )
    sheet.found("concrete_shear", "kN", envelope.concrete, model)
    sheet.found("tie_shear", "kN", envelope.ties, model)
    if model == "ucsd":
        sheet.found("strut_shear", "kN", envelope.strut)
    sheet.found("first_shear", "kN", envelope.initial, "strut" if model == "ucsd" else EQUATION)
    sheet.given("", concrete_kept=envelope.concrete_left, ties_kept=envelope.ties_left)
    sheet.found("shear_fall", "kN", envelope.fall)


def _add_concrete(sheet: Working, sway: Sway) -> None:
    sheet.given("MPa", concrete=sway.sections.concrete_strength, unit_stress=1.0)
    sheet.found("neutral_axis", "mm", sway.capacity.neutral_axis_depth, SOLVED)
    sheet.found("root_strength", "MPa", sway.sections.concrete_strength**0.5)


def _along_the_height(sway: Sway) -> str:
    if sway.band:
        return "zone"
    return EQUATION if sway.column.lap_splice is None else "lapped"
