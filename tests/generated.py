"""Whole studies that mix features: one pier to vary, and Hypothesis strategies that vary it."""

import tempfile
from functools import cache
from pathlib import Path

from hypothesis import strategies as st

import seiscorr
from seiscorr.study.reading.overrides import merged

YEARS = 60
JACKET = {"action": "steel-jacket", "thickness": "8 mm", "cost": 90_000}
WRAP = {"action": "frp-wrap", "thickness": "4 mm", "modulus": "75 GPa", "rupture_strain": 0.012}
SHELL = {
    "action": "concrete-jacket", "thickness": "180 mm", "strength": "35 MPa", "bar_count": 12,
    "bar_diameter": "25 mm", "tie_diameter": "12 mm", "tie_spacing": "120 mm",
}  # fmt: skip
SEALER = {"action": "sealer", "ingress_factor": 0.3, "cost": 4000}
PROTECTION = {"action": "cathodic-protection", "rate_factor": 0.1, "cost": 30_000}
NEW_COVER = {"action": "replace-cover", "cost": 25_000}
NEW_COLUMN = {"action": "new-column", "cost": 400_000}
COSTS = {"damage": [10_000, 100_000, 700_000, 4_000_000]}
FOUND = (
    {"observed": "steel-loss", "value": "3 %", "sd": "2 %"},
    {"observed": "condition-state", "value": 2},
    {"observed": "half-cell", "value": "-300 mV"},
    {"observed": "cover", "value": "40 mm", "sd": "8 mm"},
    {"observed": "no-spalling"},
)


def lognormal(mean, cov):
    return {"distribution": "lognormal", "mean": mean, "cov": cov}


_MATERIALS = {
    "cover_to_ties": lognormal("45 mm", 0.15),
    "concrete": {"strength": lognormal("33 MPa", 0.12)},
}
_TIES = {"kind": "hoops", "diameter": "12 mm", "spacing": "200 mm", "yield_strength": "400 MPa"}
_BARS = {"diameter": "32 mm", "yield_strength": lognormal("450 MPa", 0.07)}
ROUND = {"shape": "circular", "diameter": "1100 mm", "bars": _BARS | {"count": 20}}
OBLONG = {"shape": "rectangular", "width": "900 mm", "depth": "1100 mm"}
OBLONG |= {"bars": _BARS | {"per_width": 5, "per_depth": 6}}
ROUND, OBLONG = (shape | _MATERIALS | {"ties": _TIES} for shape in (ROUND, OBLONG))
CHLORIDE = {
    "initiation": {"model": "given", "age": lognormal(12, 0.4)},
    "rate": {"model": "constant", "current_density": lognormal("1.5 µA/cm2", 0.3)},
}
LIFE_365 = {
    "model": "life-365", "water_cement_ratio": 0.5, "exposure": "spray",
    "diffusion_coefficient": {"distribution": "lognormal", "cov": 0.25},
    "member": "round-column", "size": "1100 mm", "temperatures": ["12 °C"],
}  # fmt: skip
WARMING = {"rise": lognormal("3 K", 0.3), "since": 10, "by": 50}
_QUICK_LIFE_365 = LIFE_365 | {"build_up": "2 years"}  # Its cost goes with the months of build-up.
EXPOSURES = ({}, {"warming": WARMING}, {"initiation": _QUICK_LIFE_365, "warming": WARMING})
SPLASH = {"from": "0.6 m", "to": "2.5 m"}
SPECTRUM = {"a_s": "0.35 g", "sds": "0.9 g", "sd1": "0.5 g"}


@cache
def hazard_folder():
    """Holds a hazard curve on which the rate is 0.0002·Sa^−2.5."""
    folder = tempfile.TemporaryDirectory()
    rows = [f"{level},{2e-4 * level**-2.5}" for level in (0.002, 0.02, 0.2, 2, 20)]
    Path(folder.name, "site.csv").write_text("\n".join(["Sa(1.0 s) (g),annual rate", *rows]))
    return folder


def pier(kind="column", samples=100, **changes):
    """The keys of a study of one pier. In `changes`, a double underscore stands for a dot."""
    keys = {
        "kind": kind,
        "years": YEARS,
        "step": 20,
        "section": ROUND,
        "corrosion": CHLORIDE,
        "simulation": {"samples": samples},
    }
    if kind != "durability":
        keys["column"] = {"height": "6.5 m", "axial_load": lognormal("2800 kN", 0.1)}
        keys["demand"] = {"weight": "2800 kN", "spectrum": SPECTRUM}
    if kind == "column":
        keys["demand"] |= {"factor": lognormal(1, 0.3), "response_modification": 3}
    if kind == "fragility":
        keys["hazard"] = "site.csv"
    return varied(keys, **changes)


def varied(keys, **changes):
    return merged(keys, {name.replace("__", "."): value for name, value in changes.items()})


def study(keys, **changes):
    return seiscorr.Study(varied(keys, **changes), hazard_folder().name)


def run(keys, **changes):
    return seiscorr.run(study(keys, **changes), workers=1)


def measured(bars="8 %", at=30, since=10, **more):
    """The `[corrosion]` of a loss that was measured."""
    return {"measured_loss": {"bars": bars, "at": at, "since": since}, **more}


@st.composite
def actions(draw, first=0, last=YEARS, kinds=None):
    """One intervention in a given year."""
    every = (JACKET, WRAP, SEALER, PROTECTION, NEW_COVER, NEW_COLUMN)
    action = draw(st.sampled_from(kinds or every))
    for_good = NEW_COVER, NEW_COLUMN, WIDER_SEATS, CABLES, NEW_KEYS, ISOLATORS
    lasting = action not in for_good and draw(st.booleans())
    life = {"lasts": draw(st.integers(5, 30))} if lasting else {}
    return action | life | {"at": draw(st.integers(2 * first, 2 * last)) / 2}


@st.composite
def triggers(draw):
    """One intervention whose year a condition sets."""
    conditions = [{"steel_loss": "2 %"}, {"beta_below": 0.8}, {"crack_width": "0.3 mm"}]
    action = draw(st.sampled_from((JACKET, PROTECTION, NEW_COVER)))
    return action | {"when": draw(st.sampled_from(conditions))}


@st.composite
def studies(draw, kinds=("column", "fragility", "durability"), observed=None, methods=True):
    """A study with some past, some exposure, and a way to sample it."""
    kind = draw(st.sampled_from(kinds))
    keys = pier(kind, 60, step=draw(st.sampled_from((7, 20, 30, 60))))
    keys["section"] = draw(st.sampled_from((ROUND, OBLONG)))
    keys["corrosion"] = CHLORIDE | draw(st.sampled_from(EXPOSURES))
    keys["simulation"]["seed"] = draw(st.integers(0, 9))
    if methods:
        keys["simulation"]["method"] = draw(st.sampled_from(("monte-carlo", "latin-hypercube")))
    keys["interventions"] = draw(st.lists(actions(last=25), max_size=2))
    if kind == "fragility":
        keys["costs"] = COSTS
    seen = ["inspection"] if kind == "durability" else ["inspection", "measurement"]
    match draw(st.sampled_from([None, *seen])) if observed is None else observed:
        case "measurement":
            loss, since = draw(st.integers(1, 25)), draw(st.integers(0, 20))
            if any(action["action"] == "new-column" for action in keys["interventions"]):
                since = 0  # Or the new column might not have begun to corrode when it is measured.
            keys["corrosion"] = measured(f"{loss} %", draw(st.integers(28, 35)), since)
        case "inspection":
            keys["inspections"] = [
                draw(st.sampled_from(FOUND)) | {"age": draw(st.integers(26, 35))}
            ]
    keys |= draw(st.sampled_from(({}, {"built": 1990}, {"built": 1990, "today": 2025})))
    keys["units"] = draw(st.sampled_from(("SI", "US")))
    if kind != "durability":
        faces = draw(st.sampled_from((None, ["top"], ["bottom", "left"])))
        keys = varied(keys, corrosion__faces=faces, corrosion__pitting=draw(st.booleans()))
        keys = varied(
            keys,
            model_error=draw(st.booleans()),
            corrosion__zone=draw(st.sampled_from((None, SPLASH))),
            column__lap_splice=draw(st.sampled_from((None, "700 mm"))),
            column__shear_model=draw(st.sampled_from(("median", "aashto"))),
        )
    if kind == "column" and keys["simulation"]["seed"] % 5 == 4:
        keys = varied(keys, demand__orthogonal=0.3)
    return keys


WIDER_SEATS = {"action": "seat-extender", "length": "250 mm", "cost": 60_000}
CABLES = {"action": "restrainers", "count": 8, "cost": 40_000}
NEW_KEYS = {"action": "shear-keys", "strength": "900 kN", "cost": 30_000}
ISOLATORS = {"action": "isolation-bearings", "capacity": "300 mm", "cost": 500_000}


def overpass(samples=40, **changes):
    """The keys of a study of a two-span bridge on that pier."""
    keys = pier("fragility", samples) | {"kind": "bridge", "era": "1971-1990", "years": 40}
    del keys["column"]
    keys["demand"] = {"spectrum": SPECTRUM}
    keys["deck"] = {"spans": ["20 m", "22 m"], "width": "9 m", "weight": "110 kN/m"}
    keys |= {"bents": [{"height": "6.5 m"}], "abutments": {"seat": "150 mm"}}
    return varied(keys, **changes)


@st.composite
def bridges(draw):
    """A bridge of some layout, with some past and some exposure, sampled in some way."""
    spans, simple = draw(st.integers(2, 4)), draw(st.booleans())
    keys = overpass(16, step=draw(st.sampled_from((7, 20))), costs=COSTS)
    bearings = {"bearings": draw(st.sampled_from(("elastomeric", "steel")))}
    connection = draw(st.sampled_from(({}, {"connection": "pinned"}, {"connection": "bearings"})))
    bent = {"height": "6 m", "columns": draw(st.integers(1, 2))} | (
        bearings if simple else connection
    )
    other = bent | {"height": "9 m", "section": OBLONG, "footing": {"rocking": "9000 MN m"}}
    other["corrosion"] = measured(at=25, since=0, faces=["top"], pitting=draw(st.booleans()))
    seen = draw(st.sampled_from(FOUND)) | {"age": 26, "bent": 1}
    return varied(
        keys,
        deck__spans=["18 m", "24 m", "20 m", "16 m"][:spans],
        deck__continuity="simple" if simple else "continuous",
        deck__skew=draw(st.sampled_from(("0 deg", "25 deg"))),
        bents=draw(st.sampled_from(([bent], [bent, other, bent][: spans - 1]))),
        abutments=keys["abutments"] | bearings,
        interventions=draw(st.lists(actions(last=10, kinds=(JACKET, SEALER, CABLES)), max_size=1)),
        inspections=draw(st.sampled_from(([], [seen]))),
        simulation__method=draw(st.sampled_from(("monte-carlo", "latin-hypercube"))),
        model_error=draw(st.booleans()),
        units=draw(st.sampled_from(("SI", "US"))),
        **draw(st.sampled_from(({}, {"built": 1990, "today": 2018}))),
    )
