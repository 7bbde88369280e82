"""From the SI of tables and records to the units that the reader asked for.

Everything here follows the setting of `speaking_in`. A table says its units in the ends of its
headings, as `depth_mm`, or row by row in a column of units.
"""

from typing import TYPE_CHECKING

from seiscorr.report.words.phrases import rounded
from seiscorr.report.words.setting import current
from seiscorr.units import FOOT, INCH, KIP

if TYPE_CHECKING:
    from pandas import DataFrame

_POUND, _CUBIC_YARD = 0.45359237, 0.9144**3  # in kg and m³

# Each SI unit's counterpart, and its size. Electrochemistry is metric in the US too.
_US = {
    "mm": ("in", INCH),
    "m": ("ft", FOOT / 1e3),
    "1/m": ("1/in", 1e3 / INCH),
    "mm²": ("in²", INCH**2),
    "kN": ("kip", KIP / 1e3),
    "kN/m": ("kip/in", KIP / INCH),  # a stiffness
    "N/mm": ("kip/ft", KIP / FOOT),  # a load
    "kN·m": ("kip·ft", KIP * FOOT / 1e6),
    "kN·m²": ("kip·ft²", KIP * FOOT**2 / 1e9),
    "MPa": ("ksi", KIP / INCH**2),
    "mm/s²": ("in/s²", INCH),
    "kg/m³": ("lb/yd³", _POUND / _CUBIC_YARD),
    "mg/mm³": ("lb/ft³", _POUND * 1e6 / FOOT**3),
    "mm²/year": ("in²/year", INCH**2),
    "mm/year^0.5": ("in/year^0.5", INCH),
    "mm²·m³/year/kg": ("in²·yd³/year/lb", INCH**2 * _CUBIC_YARD / _POUND),
    "mm·µA/cm²": ("in·µA/cm²", INCH),
    "mm·cm²/µA/year": ("in·cm²/µA/year", INCH),
}
# The physics' own units, and plain spellings, as a reader would have them.
_READABLE = {
    "N": ("kN", 1e3),
    "N mm": ("kN·m", 1e6),
    "kN m": ("kN·m", 1.0),
    "kNm": ("kN·m", 1.0),
    "mm2": ("mm²", 1.0),
    "kg/m3": ("kg/m³", 1.0),
    "mg/mm3": ("mg/mm³", 1.0),
    "mm2/year": ("mm²/year", 1.0),
    "mm2 m3/year/kg": ("mm²·m³/year/kg", 1.0),
    "µA/cm2": ("µA/cm²", 1.0),
}
# An ending comes before any that it ends in.
_ENDINGS = {
    "kN_per_m": "kN/m",
    "uA_year_per_cm2": "µA·year/cm²",
    "uA_per_cm2": "µA/cm²",
    "per_m": "1/m",
    "kNm": "kN·m",
    "mm2": "mm²",
    "percent": "%",
    **{unit: unit for unit in ("kN", "mm", "MPa", "m", "s", "g")},
}
_STATISTICS = ("mean", "sd", "p05", "p50", "p95")
_UPDATED = ("prior_mean", "prior_sd", "posterior_mean", "posterior_sd")
_INSPECTED = ("found", "predicted_before", "predicted_after")
# The columns of units, and the columns that each one speaks for.
IN_UNITS_OF = {
    "unit": (*_STATISTICS, *_UPDATED, *_INSPECTED, "value"),
    "capacity_unit": ("mean_capacity",),
}


def shown_unit(unit: str) -> tuple[str, float]:
    """The reader's unit in place of this one, and how many of this one make it."""
    unit, size = _READABLE.get(unit, (unit, 1.0))
    if current().units == "US" and unit in _US:
        return _US[unit][0], size * _US[unit][1]
    return unit, size


def quantity(value: float, unit: str, figures: int = 3) -> str:
    """A value in SI as the reader's number and unit, such as "27.6 in"."""
    unit, size = shown_unit(unit)
    return f"{rounded(value / size, figures, zeros=False)} {unit}".strip()


def temperature(kelvin: float, *, difference: bool = False, figures: int = 3) -> str:
    """A temperature, or a difference of two, in °C or °F."""
    degrees = kelvin if difference else kelvin - 273.15
    if current().units == "US":
        return quantity(1.8 * degrees + (0 if difference else 32), "°F", figures)
    return quantity(degrees, "°C", figures)


def split_heading(heading: str) -> tuple[str, str]:
    """What a column holds, and its SI unit if it has one: ("depth", "mm") for `depth_mm`."""
    for ending, unit in _ENDINGS.items():
        if heading.endswith(f"_{ending}"):
            return heading.removesuffix(f"_{ending}"), unit
    return heading, ""


def converted(table: "DataFrame") -> "DataFrame":
    """The table's numbers in the reader's units. Its headings stay, since code finds columns by
    them; `shown_unit` of a heading's unit is what that column now holds.
    """
    changed = {}
    for heading in map(str, table):
        if (size := shown_unit(split_heading(heading)[1])[1]) != 1:
            changed[heading] = table[heading] / size
    for column, headings in IN_UNITS_OF.items():
        if column in table:
            units = {unit: shown_unit(unit) for unit in table[column].unique()}
            sizes = table[column].map({unit: size for unit, (_, size) in units.items()})
            changed[column] = table[column].map({unit: name for unit, (name, _) in units.items()})
            changed |= {name: table[name] / sizes for name in headings if name in table}
    return table.assign(**changed) if changed else table
