"""The moment capacity, the stiffness and the shear strength."""

from seiscorr.report.words.equations.quantity import (
    ASCE,
    PRIESTLEY,
    TIE_FORCE,
    UCSD,
    ZONE,
    Quantity,
    by,
    solved,
)

_MOMENT, _YIELD, _SHEAR = "Moment capacity", "Stiffness", "Shear strength"
_FIBERS = "The corroded fiber section under P"
_AASHTO = "AASHTO Guide Specifications, 8.6†"


def _lapped(moment: str) -> str:
    rocking = "max({axial_load}, 0) × ({depth} − {neutral_axis}) / 2"
    return (
        f"({moment} − {{own_share}} × max(1 − {{lap_strength}}, 0) × max({moment} − {rocking}, 0))"
    )


# fmt: off
QUANTITIES = {
    "peak_moment": Quantity(_MOMENT, "Peak moment", "Mp", solved(_FIBERS)),
    "neutral_axis": Quantity(_MOMENT, "Depth of the neutral axis", "c", solved(_FIBERS)),
    "span": Quantity(_MOMENT, "Shear span", "L", by("{height} / {hinges}", "")),
    "root_strength": Quantity(_MOMENT, "Root of the concrete's strength", "fr", by(
        "√({concrete} × {unit_stress})", "",
    )),
    "lap_restraint": Quantity(_MOMENT, "Restraint of the lap, cb + Ktr", "ck", solved(
        "ACI 318†, with the cracked cover, the corroded ties and any jacket",
    )),
    "development": Quantity(_MOMENT, "Development length", "ld", by(
        "{bar_yield} × {bar_diameter} / (1.1 × {root_strength} × min({lap_restraint} / "
        "{bar_diameter}, 2.5))", "ACI 318†",
    )),
    "lap_strength": Quantity(_MOMENT, "Stress that the lap passes on, over fy", "λ", by(
        "1.25 × ({lap} / {development})^(2 / 3)", ASCE, f"Friction under the jacket; {PRIESTLEY}",
    )),
    "moment_capacity": Quantity(_MOMENT, "Moment capacity", "Mc", {
        **by("{moment_error} × {peak_moment}", ""),
        "lapped": ("{moment_error} × " + _lapped("{peak_moment}"),
                   "The bars' share slips, and the axial load's does not (our assumption)"),
        "zone": ZONE,
    }),

    "nominal_moment": Quantity(_YIELD, "Nominal moment", "Mn", solved(_FIBERS)),
    "first_yield_moment": Quantity(_YIELD, "Moment at first yield", "M1", solved(_FIBERS)),
    "first_yield_curvature": Quantity(_YIELD, "Curvature at first yield", "φ1", solved(_FIBERS)),
    "rigidity": Quantity(_YIELD, "Flexural rigidity", "EI", by(
        "{first_yield_moment} / {first_yield_curvature}", "", "At least that of the bars alone",
    )),
    "lost_moment": Quantity(_YIELD, "Moment that corrosion has taken", "Ml", solved(
        "Each bar's lost yield force, times its lever",
    )),
    "yield_force": Quantity(_YIELD, "Yield force", "Fy", {
        **by("{nominal_moment} / {span}", ""),
        "lapped": (_lapped("{nominal_moment}") + " / {span}", "As for the moment capacity"),
        "zone": ZONE,
    }),
    "squatness": Quantity(_YIELD, "Squatness", "α", by(
        "min(max(3 − {span} / {depth}, 1), 1.5)", UCSD,
    )),
    "crack_factor": Quantity(_YIELD, "Factor for diagonal cracks", "χ", by(
        "1 + {cracked} × max(1 − ({cracking} × {squatness} × {root_strength} × {shear_area} × "
        "{span} + 0.3 × max({axial_load}, 0) × {depth}) / ({nominal_moment} + {lost_moment}), 0)",
        "Our own form, fitted to tests",
    )),
    "yield_displacement": Quantity(_YIELD, "Yield displacement: flexure, slip and shear", "Δy", by(
        "{hinges} × {yield_force} × ({crack_factor} × {span}³ / (3 × {rigidity}) + {span}² × "
        "{bar_diameter} × {bar_yield} / (8 × {bond} × {root_strength} × {rigidity}) + {span} / "
        "(0.4 × {modulus} × {shear_area}))",
        "Elwood and Eberhard (2009)†", "The same†, over the corroding zone and the rest",
    )),
    "sample_yield": Quantity(_YIELD, "The same with the model's error", "Δys", by(
        "{yield_displacement} / {stiffness_error}", "",
    )),
    "stiffness": Quantity(_YIELD, "Effective stiffness", "K", by(
        "{yield_force} / {sample_yield}", "",
    )),

    "concrete_shear": Quantity(_SHEAR, "The concrete's share", "Vc", {
        "ucsd": ("0.29 × {squatness} × min(0.5 + 20 × {steel_ratio}, 1) × {soundness} × "
                 "{root_strength} × {shear_area}", UCSD),
        "asce-41": ("{shear_bias} × {concrete_left} × 0.5 × {root_strength} × {shear_area} × "
                    "√(max(1 + {axial_load} / (0.5 × {root_strength} × {gross_area}), 0)) / "
                    "min(max({span} / (0.8 × {depth}), 2), 4)", ASCE),
        "aashto": ("", _AASHTO),
    }),
    "tie_shear": Quantity(_SHEAR, "The ties' share", "Vs", {
        "ucsd": (TIE_FORCE + " × 1.732 × min(max(({depth} + {core_depth}) / 2 − {neutral_axis}, "
                 "0), {core_depth})", UCSD),
        "asce-41": ("{shear_bias} × " + TIE_FORCE + " × min(max(4 × (0.8 × {depth} − "
                    "{tie_spacing}), 0), 0.8 × {depth})", ASCE),
        "aashto": ("", _AASHTO),
    }),
    "strut_shear": Quantity(_SHEAR, "The axial load's share", "Vp", by(
        "max({axial_load}, 0) × max({depth} − {neutral_axis}, 0) / (2 × {span})", UCSD,
    )),
    "first_shear": Quantity(_SHEAR, "Shear strength before yield", "V0", {
        **by("{concrete_shear} + {tie_shear} + {jacket_shear}", ""),
        "strut": ("{concrete_shear} + {tie_shear} + {strut_shear} + {jacket_shear}", ""),
    }),
    "shear_fall": Quantity(_SHEAR, "What ductility can take of it", "Vf", by(
        "(1 − {concrete_kept}) × {concrete_shear} + (1 − {ties_kept}) × {tie_shear}",
        "The same model",
    )),

}
# fmt: on
