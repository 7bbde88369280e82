"""From the exposure to the steel and the cover that are left."""

from seiscorr.report.words.equations.quantity import Quantity, by, solved

_RUST = "Corrosion"
_VU = "Vu and Stewart (2000), as in Guo (2011), Table 1"
_DU = "Du et al., as in Stewart (2009)"
_POWER_LAW = "{first_current} × 1 year × ({years_corroding} / (1 year))^0.71 / 0.71"
_OWN_LAW = {"own": ("", "The study's own function")}

# fmt: off
QUANTITIES = {
    "exposure": Quantity(_RUST, "Years until a cover lets corrosion start", "ti", by(
        "({cover} − {convection_depth})² / (4 × {diffusion} × erfcinv(({threshold} − "
        "{initial_chloride}) / ({surface_chloride} − {initial_chloride}))²)",
        "Fick's law; Guo (2011), eq 1", "The study's model of initiation",
    )),
    "years_corroding": Quantity(_RUST, "Years of corrosion", "τ", {
        **by("max({age} − {exposure}, 0)", "", "The model of initiation, with any protection"),
        "renewed": ("max({age} − {cast} − {exposure}, 0)", "A new cover starts afresh"),
    }),
    "first_current": Quantity(_RUST, "Current density after one year", "i1", by(
        "{rate_factor} × 0.85 × {rate_constant} × (1 − {water_cement})^(−1.64) / {cover}", _VU,
    )),
    "mean_current": Quantity(_RUST, "Mean current density in those years", "i", solved(
        "The study's rate model, with any protection",
    )),
    "earlier_charge": Quantity(_RUST, "Charge passed under earlier cover", "Q0", by(
        _POWER_LAW.replace("{years_corroding}", "max({cast} − {exposure}, 0)"),
        "The integral of that rate", "The integral of the rate, up to the last new cover",
    )),
    "charge": Quantity(_RUST, "Charge passed", "Q", {
        "power law": (_POWER_LAW, "The integral of that rate"),
        "power law, renewed": (f"{{earlier_charge}} + {_POWER_LAW}", "The integral of that rate"),
        "mean": ("{mean_current} × {years_corroding}", ""),
        "mean, renewed": ("{earlier_charge} + {mean_current} × {years_corroding}", ""),
    }),
    "diameter_lost": Quantity(_RUST, "Diameter lost", "δ", by(
        "{per_charge} × {charge}", "Guo (2011), eq 14",
    )),
    "bar_loss": Quantity(_RUST, "Share of an exposed bar's area lost", "q", {
        **by("1 − (1 − {diameter_lost} / {bar_diameter})²", "Even loss all round",
              "The mean over the exposed bars, with any pits (Stewart 2009)"),
        "measured": ("", "The measured loss, at a steady pace if it has a date"),
    }),
    "corroded_yield": Quantity(_RUST, "Its yield stress", "fyc", by(
        "{bar_yield} × (1 − 0.5 × {bar_loss})", _DU,
    ) | _OWN_LAW),
    "strain_left": Quantity(_RUST, "Share of its rupture strain left", "rε", by(
        "exp(−3.54 × {embrittlement} × {bar_loss})", "A review's fit to 443 corroded bars†",
    ) | _OWN_LAW),
    "tie_loss": Quantity(_RUST, "Share of a tie's area lost", "qt", solved(
        "As for the bars, with the ties' own cover and size",
    )),
    "tie_area": Quantity(_RUST, "Area of a tie", "At", by(
        "π / 4 × {tie_diameter}² × (1 − {tie_loss})", "",
    )),
    "corroded_tie_yield": Quantity(_RUST, "Its yield stress", "fytc", {
        **by("{tie_yield} × (1 − 0.5 × {tie_loss})", _DU),
        "unweakened": ("{tie_yield}", "The study leaves it as built"),
        **_OWN_LAW,
    }),
    "cover_factor": Quantity(_RUST, "Stiffness of the cracked cover, over that as built", "αc",
                             solved("The study's model of cover softening")),

}
# fmt: on
