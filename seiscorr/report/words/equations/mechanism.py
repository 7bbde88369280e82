"""Where each mechanism would end the column, and so its displacement capacity."""

from seiscorr.member import Mechanism
from seiscorr.report.words.equations.quantity import (
    ASCE,
    PRIESTLEY,
    TIE_FORCE,
    ZONE,
    Quantity,
    by,
    solved,
)

_FAILURE = "Displacement capacity"
_TURNED = (
    "{yield_displacement} + ({last_curvature} − {yield_curvature}) × {hinges} × {hinge_length} × "
    "({span} + {penetration} − {hinge_length} / 2)"
)
_MECHANISMS = {
    Mechanism.CORE_CRUSHING: "Mander's ultimate strain in a plastic hinge",
    Mechanism.BAR_BUCKLING: "Berry and Eberhard (2005)†",
    Mechanism.BAR_RUPTURE: "The bars' rupture strain in a plastic hinge",
    Mechanism.LAP_SPLICE: ASCE,
    Mechanism.P_DELTA: "Statics",
    Mechanism.SHEAR: "Our own form, fitted to tests",
    Mechanism.SHEAR_AFTER_YIELD: "Our own form, fitted to tests",
    Mechanism.AXIAL_LOSS: "Elwood and Moehle (2005)†",
    Mechanism.OWN: "The study's own function",
}


def _fails_by(mechanism: Mechanism, source: str) -> Quantity:
    own = mechanism == Mechanism.OWN
    forms = {
        "solved": ("", source if own else f"{source}, with this sample's model error"),
        "factored": ("{mechanism_error} × {calculated_failure}", "This mechanism governs"),
        "elsewhere": ("", "This governs: in the weaker of two sections, or as without the jacket"),
    }
    return Quantity(_FAILURE, f"Fails by {mechanism.words} at", f"Δ{mechanism + 1}", forms)


# fmt: off
QUANTITIES = {
    "axial_ratio": Quantity(_FAILURE, "Axial load ratio", "n", by(
        "{axial_load} / ({concrete} × {gross_area} × {soundness})", "", "Held within 0 and 0.9",
    )),
    "ductility_left": Quantity(_FAILURE, "Share of the bars' ductility left", "η", solved(
        "rε of the first fifth of the steel to break; a concrete jacket's bars raise it",
    )),
    "last_curvature": Quantity(_FAILURE, "Curvature at failure", "φu", {
        "solved": ("", "The fiber section's, at up to 1.5 times Mander's ultimate strain†"),
        "rupture": ("{ductility_left} × {cycled} × {rupture_strain} / {bar_lever}", ""),
    }),
    "yield_curvature": Quantity(_FAILURE, "Yield curvature", "φy", by(
        "{yield_force} × {span} / {rigidity}", "", "The yield moment of this section, over EI",
    )),
    "penetration": Quantity(_FAILURE, "Strain penetration", "Lsp", by(
        "0.022 × {bar_yield} / {unit_stress} × {bar_diameter}", PRIESTLEY,
    )),
    "hinge_length": Quantity(_FAILURE, "Length of the plastic hinge", "Lp", {
        "spread": ("max(0.08 × {span} − {penetration}, 0) + 2 × {penetration}", PRIESTLEY),
        "gap": ("min(max(0.08 × {span} − {penetration}, 0), {gap}) + 2 × {penetration}",
                PRIESTLEY),
        "solved": ("", "The whole span, with the strain penetration"),
    }),
    "bar_restraint": Quantity(_FAILURE, "The ties' restraint of the bars", "r", solved(
        "ke·ρs·(fyt/f′c)·db/D of Berry and Eberhard (2005)†, with any jacket, and at most 1",
    )),
    "uncorroded_buckling": Quantity(_FAILURE, "Where uncorroded bars would buckle", "Δb0", by(
        "{buckled} × 0.0325 × (1 + {bar_restraint}) × (1 − {axial_ratio}) × (1 + {span} / (10 × "
        "{bare_depth})) × {height}", _MECHANISMS[Mechanism.BAR_BUCKLING],
    )),
    "tie_stress": Quantity(_FAILURE, "The ties' pull across the lap", "ft", solved(
        "ρt·fyt of the corroded ties, with any jacket's clamping",
    )),
    "bar_stress": Quantity(_FAILURE, "The bars' pull", "fl", solved("ρl·fy, as built")),
    "lap_rotation": Quantity(_FAILURE, "Rotation at which the lap fails", "θl", by(
        "min({tie_stress} / (8 × {bar_stress}), 0.025)", ASCE,
    )),
    "slip_displacement": Quantity(_FAILURE, "Where a lap that just yields would fail", "Δl", by(
        "{yield_displacement} + {lap_rotation} × {ductility_left}^(1 / 3) × {height}", ASCE,
    )),
    "buckling_displacement": Quantity(_FAILURE, "Where the bars would buckle", "Δb", solved(
        _MECHANISMS[Mechanism.BAR_BUCKLING],
    )),
    "built_shear": Quantity(_FAILURE, "Shear that the bars as built can develop", "Vb", by(
        "({peak_moment} + {lost_moment}) / {span}", "", ZONE[1],
    )),
    "tie_pull": Quantity(_FAILURE, "The ties' pull across the core", "Vt", by(
        TIE_FORCE + " × {core_depth} + {jacket_shear}", "",
    )),
    "shear_reserve": Quantity(_FAILURE, "Factor for strength that outlasts ductility", "kr", by(
        "max(({first_shear} − {shear_fall}) / {built_shear}, 1)²", "Our assumption",
    )),
    "calculated_failure": Quantity(_FAILURE, "The governing mechanism, as calculated", "Δf", {
        "crushing": (_TURNED + " × {ductility_left}^(1 / 3)",
                     f"Core crushing; {PRIESTLEY}. The factor for corrosion is our assumption"),
        "rupture": (_TURNED, f"Bar rupture; {PRIESTLEY}"),
        "buckling": ("min({uncorroded_buckling}, {yield_displacement}) + max({uncorroded_buckling} "
                     "− {yield_displacement}, 0) × {ductility_left}^(1 / 3)",
                     "Bar buckling. The factor for corrosion is our assumption"),
        "lap": ("{yield_displacement} + {lap_rotation} × {ductility_left}^(1 / 3) × {height}",
                "The lap. The factor for corrosion is our assumption"),
        "long lap": ("{slip_displacement} + ({lap_strength} − 1) / 0.25 × "
                     "max({buckling_displacement} − {slip_displacement}, 0)",
                     "The lap, rising to buckling in a full one (our assumption)"),
        "shear": ("{shear_reserve} × ({yield_displacement} × {first_shear} + {shear_rotation} × "
                  "{height} × (1 − {axial_ratio}) × {tie_pull}) / {built_shear}",
                  "Shear; our own form, fitted to tests"),
        "shear drift": ("", "Shear; kr times the drift of Elwood and Moehle (2005)†"),
        "sliding": ("{shear_reserve} × {height} × 0.04 × (1 + 2.145²) / (2.145 + {axial_load} / "
                    "(2.145 × {tie_pull}))", "Loss of axial capacity; Elwood and Moehle (2005)†"),
        "p-delta": ("{yield_force} × {height} / {axial_load}", "P-delta; statics"),
        "solved": ("", "A bound of the mechanism, such as that of the column without its jacket"),
    }),
    **{f"fails_by_{each.name.lower()}": _fails_by(each, _MECHANISMS[each]) for each in Mechanism},
    "displacement_capacity": Quantity(_FAILURE, "Displacement capacity", "Δu", by(
        "min({failures})", "A fifth of the strength is lost",
    )),

}
# fmt: on
