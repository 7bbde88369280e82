"""What the earthquake asks, and the capacity over that."""

from seiscorr.report.words.equations.quantity import Quantity, by, solved

_DEMAND, _RESULT = "Demand", "Capacity over demand"
_MAGNIFIER = "AASHTO Guide Specifications, 4.3.3†"
_ELLIPSE = "On the ellipse through the ratios in the two planes (our assumption)"
_ELASTIC_MOMENT = "{acceleration} × {weight} × {span} / ({columns} × {reduction})"

# fmt: off
QUANTITIES = {
    "period": Quantity(_DEMAND, "Period", "T", by(
        "2 × π × √({weight} / ({columns} × {gravity} × {stiffness}))", "One degree of freedom",
        "The longest that is allowed for",
    )),
    "spectrum": Quantity(_DEMAND, "Design spectrum, in g", "S", solved("The study's demand")),
    "acceleration": Quantity(_DEMAND, "Spectral acceleration, in g", "Sa", by(
        "{factor} × {spectrum}", "",
    )),
    "elastic_displacement": Quantity(_DEMAND, "Spectral displacement", "Δe", by(
        "{acceleration} × {gravity} × ({period} / (2 × π))²", "",
    )),
    "half_magnified": Quantity(_DEMAND, "Half of it, fully magnified", "h", by(
        "{elastic_displacement} × {corner} / (2 × {period})", _MAGNIFIER,
    )),
    "displacement_demand": Quantity(_DEMAND, "Displacement demand", "Δd", {
        **by("{elastic_displacement}", "Equal displacements"),
        "magnified": ("{half_magnified} + √({half_magnified}² − (2 × {half_magnified} − "
                      "{elastic_displacement}) × {sample_yield})", f"{_MAGNIFIER}, solved for Δd"),
    }),
    "moment_demand": Quantity(_DEMAND, "Moment demand", "Md", {
        **by(_ELASTIC_MOMENT, "Statics"),
        "p-delta": (_ELASTIC_MOMENT + " + max({axial_load}, 0) × {displacement_demand} / {hinges}",
                    "Statics, with P-delta"),
    }),
    "shear_demand": Quantity(_DEMAND, "Shear demand", "Vd", by(
        "min({acceleration} × {weight} / {columns}, {moment_capacity} / {span})",
        "No more than bending can develop",
    )),
    "shear_strength": Quantity(_DEMAND, "Shear strength at that displacement", "Vn", by(
        "{shear_error} × ({first_shear} − {shear_fall} × min(max(({displacement_demand} / "
        "{sample_yield} − {falls_from}) / ({falls_to} − {falls_from}), 0), 1))", "The shear model",
    )),

    **{
        f"{name}_ratio": Quantity(_RESULT, f"In {name}", symbol, by(ratio, "Fails at 1 or less"))
        for name, symbol, ratio in (
            ("flexure", "rM", "{moment_capacity} / {moment_demand}"),
            ("shear", "rV", "{shear_strength} / {shear_demand}"),
            ("displacement", "rΔ", "{displacement_capacity} / {displacement_demand}"),
        )
    },
    **{
        f"two_way_{name}_ratio": Quantity(_RESULT, f"In {name}, two-way", symbol, solved(how))
        for name, symbol, how in (
            ("flexure", "rM2", "On the P-Mx-My surface of the corroded section"),
            ("shear", "rV2", _ELLIPSE),
            ("displacement", "rΔ2", _ELLIPSE),
        )
    },
    "state_displacement": Quantity(_RESULT, "Displacement at the governing damage state", "Δs", by(
        "{displacement_capacity}", "", "The study's damage states",
    )),
    "magnifier": Quantity(_RESULT, "Short-period magnifier there", "Rd", by(
        "1 + (1 − 1 / max({state_displacement} / {sample_yield}, 1)) × (max({corner} / {period}, "
        "1) − 1)", _MAGNIFIER,
    )),
    "scale": Quantity(_RESULT, "Multiple of the design earthquake that brings it", "m", {
        **by("{state_displacement} / {elastic_displacement}", "", "Where demand meets capacity"),
        "magnified": ("max({state_displacement} / {magnifier}, min({state_displacement}, "
                      "{sample_yield})) / {elastic_displacement}", ""),
        "moment": ("{moment_capacity} / {moment_demand}", ""),
    }),
    "intensity": Quantity(_RESULT, "That intensity, in g", "IM", by(
        "{scale} × {design_intensity}", "The fragility curve is fitted to these",
    )),
    "state_ratio": Quantity(_RESULT, "In the design earthquake", "rs", by(
        "{scale} / {motion}", "The state is reached at 1 or less",
    )),
}
# fmt: on
