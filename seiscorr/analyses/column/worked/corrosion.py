"""From the exposure to the steel that is left."""

import numpy as np

from seiscorr.analyses.column.member import ColumnInputs
from seiscorr.analyses.column.state import State
from seiscorr.analyses.column.worked.sheet import EQUATION, OWN, SOLVED, Working, one, same
from seiscorr.corrosion import steel
from seiscorr.corrosion.initiation.fick import Fick
from seiscorr.corrosion.rates.varying import VuStewart
from seiscorr.timeline.events import Phase


def add_charge(sheet: Working, keys: ColumnInputs, as_read: ColumnInputs, phase: Phase) -> None:
    """When the bars start to corrode, and the charge that they have passed since."""
    corrosion, cover, treatments = keys.corrosion, keys.section.bar_cover, phase.treatments
    if corrosion.measured_loss is not None:
        return
    attack, start = (
        corrosion.attack(phase.ages, cover, treatments, phase.built),
        corrosion.initiation,
    )
    needed, onset = corrosion.initiation_age(cover), attack.cover_initiation_age
    casts = [one(each.start) for each in treatments if each.renews]
    sheet.given("years", age=phase.ages, cast=max(casts, default=0.0))
    sheet.given("mm", cover=cover)
    if isinstance(start, Fick) and isinstance(written := as_read.corrosion.initiation, Fick):
        sheet.given(
            written.kind.unit,
            surface_chloride=start.surface_chloride,
            threshold=start.threshold,
            initial_chloride=start.initial_chloride,
        )
        sheet.given("mm", convection_depth=start.convection_depth)
        sheet.given("mm2/year", diffusion=start.diffusion_coefficient)
    steady = corrosion.warming is None
    sheet.found_if(steady and isinstance(start, Fick) and needed > 0, "exposure", "years", needed)
    unhindered = np.isfinite(onset) and same(onset, needed + max(casts, default=0.0))
    form = ("renewed" if casts else EQUATION) if unhindered else SOLVED
    years = np.maximum(phase.ages - onset, 0)
    sheet.found("years_corroding", "years", years, form)

    rate, earlier = corrosion.rate, attack.charge - attack.cover_charge
    plain = steady and all(same(each.rate_factor, 1.0) for each in treatments)
    if power_law := plain and isinstance(rate, VuStewart):
        assert isinstance(rate, VuStewart)
        sheet.given("", rate_factor=rate.factor, water_cement=rate.water_cement_ratio)
        sheet.given("mm·µA/cm²", rate_constant=37.8)
        sheet.found("first_current", "µA/cm²", rate.current(np.ones((1, 1)), cover))
    else:
        mean = attack.cover_charge / years if years > 0 else 0.0
        sheet.found("mean_current", "µA/cm²", mean, SOLVED)
    form = "power law" if power_law else "mean"
    if casts:
        exposed = all(same(each.ingress_factor, 1.0) for each in treatments)
        alone = power_law and exposed and len(casts) == 1 and np.isfinite(needed)
        sheet.found_if(alone, "earlier_charge", "µA·year/cm²", earlier)
        form += ", renewed"
    sheet.found("charge", "µA·year/cm²", attack.charge, form)
    sheet.given("mm·cm²/µA/year", per_charge=steel.THINNING)
    sheet.found("diameter_lost", "mm", steel.THINNING * attack.charge)


def add_losses(sheet: Working, keys: ColumnInputs, state: State) -> None:
    """What the bars and the ties keep."""
    section, corrosion, wear, sections = keys.section, keys.corrosion, state.wear, state.sections
    sheet.given("mm", bar_diameter=section.bar_diameter, tie_diameter=section.ties.diameter)
    sheet.given("MPa", bar_yield=section.bars.yield_strength, tie_yield=section.ties.yield_strength)
    even = not corrosion.pitting and same(section.bar_diameters, section.bar_diameter.item())
    form = EQUATION if even and 0 <= wear.steel_loss < 1 else SOLVED
    sheet.found("bar_loss", "", wear.steel_loss, "measured" if corrosion.measured_loss else form)
    if even and corrosion.weakens_steel:
        form = OWN if corrosion.strength_law else EQUATION
        sheet.found("corroded_yield", "MPa", sections.steel[0].yield_strength.min(), form)
        sheet.given("", embrittlement=keys.model_error.embrittlement if keys.model_error else 1.0)
        form = OWN if corrosion.ductility_law else EQUATION
        sheet.found("strain_left", "", np.min(wear.damage.bar_ductility), form)
    sheet.found("tie_loss", "", wear.tie_loss, SOLVED)
    sheet.found("tie_area", "mm²", sections.tie_area)
    form = EQUATION if corrosion.weakens_steel else "unweakened"
    form = OWN if corrosion.strength_law else form
    sheet.found("corroded_tie_yield", "MPa", sections.tie_yield_strength, form)
    sheet.found("cover_factor", "", wear.damage.cover_factor, SOLVED)
