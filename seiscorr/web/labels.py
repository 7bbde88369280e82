"""How the form presents keys: their labels, their order, and which are common.

A key that is not named here still gets a field, with its own name as its label, folded away.
"""

KIND_WORDS = {
    "column": ("Column reliability", "β of a pier by year, in its design earthquake."),
    "fragility": ("Pier fragility", "Fragility curves by age, the risk, and retrofit options."),
    "bridge": ("Whole bridge", "Deck, bents, bearings and abutments, and which governs."),
    "durability": ("Service life", "When bars start to corrode, crack the cover and lose area."),
    "deflection": ("Deflection", "When corrosion makes a member's deflection too large."),
    "beam": ("Beam", "Flexure and shear of a beam whose bars pit along its span."),
    "inventory": ("Inventory", "Many bridges, ranked by their seismic risk."),
}

# The study's keys, as an engineer meets them. Any others follow.
ORDER = """
    title built today horizon years targets era deck bents abutments beam section design bars
    stirrups column loads demand hazard fragility time_history corrosion limits growth
    autocorrelation stiffness details inspections interventions costs cases
    proposed_inspections simulation
"""
# These lead any table that requires them.
SIZES = ("spans", "height", "diameter", "width", "depth")

# Shown even when the file leaves them out: keys by their table's name in the schema.
COMMON = {
    "": "title built today horizon targets era bents abutments section stirrups loads hazard "
    "fragility time_history corrosion limits growth details inspections interventions costs "
    "cases simulation acceptable_probability",
    "Abutments": "type seat bearings",
    "BentKeys": "columns lap_splice",
    "Circular": "cover_to_ties bars.count",
    "Column": "fixity lap_splice",
    "ColumnCorrosion": "initiation rate",
    "Corrosion": "initiation rate",
    "Costs": "currency discount_rate damage",
    "Curves": "method intensity",
    "Deck": "continuity skew",
    "Demand": "spectrum",
    "Details": "era exposure",
    "FibChloride": "exposure binder water_binder_ratio",
    "FibCarbonation": "binder water_binder_ratio relative_humidity",
    "Fick": "exposure",
    "Guo": "level water_cement_ratio",
    "Hazard": "site",
    "Life365": "exposure water_cement_ratio",
    "Limits": "crack_width steel_area bond",
    "Loads": "dead live",
    "Oblong": "cover_to_ties bars.per_end bars.per_side",
    "Pattern": "uniform points",
    "Polygonal": "cover_to_ties bars.placed",
    "Records": "source files count",
    "Rectangular": "cover_to_ties bars.per_width bars.per_depth",
    "Screening": "samples",
    "Simulation": "samples",
    "Spectrum": "a_s sds sd1 file",
    "Stirrups": "diameter spacing",
    "Ties": "kind",
    "TimeHistory": "records scheme",
    "BridgeHistory": "records scheme",
    "Trigger": "beta_below crack_width steel_loss",
    "VuStewart": "water_cement_ratio",
}
# The same for every member of a union, by the key that names the member.
COMMON_IN_UNIONS = {"action": "at cost", "observed": "age value sd"}
# In their place, under a key that uses the same tables in another way.
COMMON_UNDER = {"proposed_inspections": "cost sd"}

_LABELS = {
    "a_s": "As",
    "ag": "ag",
    "age": "Year or age",
    "at": "At",
    "beta_below": "β below",
    "built": "Year built",
    "cases": "Options and cases",
    "cov": "COV",
    "cov_growth": "Growth of the COV",
    "demand": "Earthquake",
    "fa": "Fa",
    "fpga": "Fpga",
    "fv": "Fv",
    "hazard": "Hazard curve",
    "horizon": "Years ahead",
    "interventions": "Repairs and retrofits",
    "p_delta": "P-Δ",
    "per_depth": "Bars per side face",
    "per_end": "Bars per end",
    "per_side": "Bars per flat side",
    "per_width": "Bars per top face",
    "pga": "PGA",
    "placed": "Placed bars",
    "poisson_ratio": "Poisson's ratio",
    "response_modification": "Response modification, R",
    "s1": "S1",
    "sd": "Standard deviation",
    "sd1": "SD1",
    "sds": "SDS",
    "ss": "Ss",
    "targets": "Target β",
    "tb": "TB",
    "tc": "TC",
    "td": "TD",
    "today": "This year",
    "water_binder_ratio": "Water-binder ratio",
    "water_cement_ratio": "Water-cement ratio",
    "y": "y",
    "years": "Last year",
    "z": "z",
}
_ENTRIES = {
    "cases": "case",
    "damage": "cost",
    "inner": "ring",
    "mean": "coefficient",
    "placed": "bar",
    "points": "point load",
    "interventions": "repair or retrofit",
}


def label(key: str) -> str:
    """A key's name for a reader."""
    return _LABELS.get(key, key.replace("_", " ").capitalize())


def entry_word(key: str) -> str:
    """What one entry of a list is called."""
    return _ENTRIES.get(key, key.replace("_", " ").removesuffix("s"))
