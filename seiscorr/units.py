"""Quantities as people type them, converted once to N, mm, MPa, years and kelvin."""

import math
import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from seiscorr import bar_sizes
from seiscorr.errors import InputError, quoted
from seiscorr.spellings import WEIGHTS, expression


@dataclass(frozen=True, slots=True)
class Kind:
    """A kind of quantity and the unit in which the physics holds it."""

    name: str
    unit: str
    example: str
    bare: bool = False  # whether a number without a unit is unambiguous


LENGTH = Kind("length", "mm", "660 mm")
BAR_SIZE = Kind("bar size or length", "mm", "25 mm")
AREA = Kind("area", "mm2", "500 mm2")
FORCE = Kind("force", "N", "5276 kN")
LINE_LOAD = Kind("force per length", "N/mm", "20 kN/m")
MOMENT = Kind("moment", "N mm", "500 kN m")
STRESS = Kind("stress", "MPa", "30 MPa")
ACCELERATION = Kind("acceleration", "g", "0.4 g")
PERIOD = Kind("time", "s", "0.7 s")
YEARS = Kind("time", "year", "50 years", bare=True)
PER_YEAR = Kind("annual rate", "1/year", "0.002", bare=True)
TEMPERATURE = Kind("temperature", "K", "12 °C")
TEMPERATURE_DIFFERENCE = Kind("temperature difference", "K", "5 K")
CURRENT_DENSITY = Kind("current density", "µA/cm2", "1 µA/cm2")
DIFFUSIVITY = Kind("diffusion coefficient", "mm2/year", "2e-12 m2/s")
DENSITY = Kind("density", "mg/mm3", "7850 kg/m3")
CONCENTRATION = Kind("mass per volume", "kg/m3", "3.5 kg/m3")
VOLTAGE = Kind("voltage", "mV", "26 mV")
RESISTANCE = Kind("resistance", "ohm", "1500 ohm")
RESISTIVITY = Kind("resistivity", "ohm m", "100 ohm m")
POLARISATION_RESISTANCE = Kind("polarisation resistance", "kohm cm2", "50 kohm cm2")
CARBONATION_RATE = Kind("carbonation coefficient", "mm/year^0.5", "4 mm/year^0.5")
INVERSE_RESISTANCE = Kind("carbonation rate per CO₂", "mm2 m3/year/kg", "5e-11 m5/s/kg")
ANGLE = Kind("angle", "deg", "45 deg")
RATIO = Kind("plain number", "", "0.05", bare=True)

INCH, FOOT, KIP = 25.4, 304.8, 4448.2216152605  # in mm and N
GRAVITY = 9806.65  # mm/s²
PENETRATION = 0.0116  # mm of steel that 1 µA/cm² takes in a year, by Faraday's law

_KELVIN_SCALES = {"k": "kelvin", "kelvin": "kelvin", "c": "degC", "celsius": "degC"}
_KELVIN_SCALES |= {"f": "degF", "fahrenheit": "degF"}

# Pint takes 0.4 s to start, so the usual units go without it. A test holds these to Pint's.
_USUAL: dict[str, dict[str, float]] = {
    "mm": {"m": 1e3, "cm": 10.0, "in": INCH, "ft": FOOT},
    "mm2": {"cm2": 100.0, "m2": 1e6, "in2": INCH**2},
    "N": {"kN": 1e3, "MN": 1e6, "kip": KIP, "kips": KIP},
    "N/mm": {"kN/m": 1.0, "kN/mm": 1e3, "kip/in": KIP / INCH, "kip/ft": KIP / FOOT},
    "N mm": {"kN m": 1e6},
    "MPa": {"GPa": 1e3, "ksi": KIP / INCH**2, "psi": KIP / INCH**2 / 1e3},
    "mg/mm3": {"kg/m3": 1e-3},
    "year": {"years": 1.0, "days": 1 / 365.25},
    "mm2/year": {"m2/s": 1e6 * 365.25 * 86400},
}
_DEGREES = {"kelvin": (1.0, 0.0), "degC": (1.0, 273.15), "degF": (5 / 9, 459.67 * 5 / 9)}

_NUMBER = r"[-+]?(?:\d+(?:[.,' ]\d{3}(?!\d))*(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?"
_QUANTITY = re.compile(rf"({_NUMBER})\s*(.*)")
_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d+)/([1-9]\d*)\s*(\D.*)")
_FEET_AND_INCHES = re.compile(
    r"(\d+)\s*(?:ft\.?|feet|')[\s-]*(\d.*(?:in\.?|inch|inches|\"|''))", re.I
)
# "2×10^-12", and the same with its superscript lost or its "1×" left out.
_POWER_OF_TEN = re.compile(
    r"(?:([-+]?[\d.,]+) ?[x×*·⋅] ?10(?:\^|\*\*|(?=-))|10\^(?=\(?-))\(?([-+]?\d{1,3})\)?(.*)", re.I
)


def to_internal(value: object, kind: Kind) -> float:
    """The value of a number or of text such as "60 ksi", in the kind's internal unit."""
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        raise InputError(f'expected a {kind.name}, such as "{kind.example}"')
    if isinstance(value, str) and len(value) > 100:
        raise InputError(f'{quoted(value)} is too long; write it like "{kind.example}"')
    number = _read_quantity(str(value), kind)
    if not math.isfinite(number):
        raise InputError(f"{quoted(value)} is too large; give a finite number")
    return number


def conversion(unit: str, kind: Kind) -> tuple[float, float]:
    """The factor and offset that take numbers in `unit` to the kind's internal unit."""
    return _conversion(tidy(unit), kind)


def force_unit_size(unit: str) -> float:
    """In N, the unit of force of a whole model, in which "kg" would be the unit of mass."""
    if tidy(unit).lower() in ("kg", "t", "tonne", "tonnes"):
        raise InputError(f'{quoted(unit)} is not a unit of force; write "N", "kN", "kgf" or "tf"')
    return conversion(unit, FORCE)[0]


def read_number(text: str) -> float:
    """A number with a decimal point or comma, refused where a comma could be either."""
    digits = re.sub(r"[ ']", "", tidy(text))
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", digits):
        raise InputError(
            f"the comma in {quoted(text)} may mark thousands or decimals; "
            f"write {digits.replace(',', '')} or {digits.replace(',', '.')}"
        )
    if digits.count(",") == 1 and digits.rfind(",") > digits.rfind("."):
        digits = digits.replace(".", "").replace(",", ".")
    elif not re.fullmatch(r"[-+]?\d{1,3}(,\d{3})+(\.\d*)?|[^,]*", digits):
        raise InputError(f"{quoted(text)} is not a number")
    try:
        return float(digits.replace(",", ""))
    except ValueError:
        raise InputError(f"{quoted(text)} is not a number") from None


def has_offset(value: object) -> bool:
    """Whether a temperature is written in °C or °F, whose zeros are arbitrary."""
    match = _QUANTITY.fullmatch(tidy(str(value)))
    return match is not None and _temperature_scale(match[2]) in ("degC", "degF")


def readable(kind: Kind) -> tuple[float, str]:
    """The factor from the internal unit to one that is fit to read, and that unit."""
    return {FORCE: (1e-3, "kN"), MOMENT: (1e-6, "kN m")}.get(kind, (1.0, kind.unit))


def shown(value: float, kind: Kind) -> str:
    """An internal value in a unit fit to read."""
    factor, unit = readable(kind)
    return f"{value * factor:.6g} {unit}".strip()


def tidy(text: str) -> str:
    """Text with plain digits, signs and blanks in place of typographic ones."""
    # Normalising alone would make "1½" into "11/2", and "10³" into "103".
    text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text)
    text = re.sub(r"(?<=\d)(?=[¹²³⁰⁴-⁻])", "^", text)
    for typed, plain in {"º": "°", "″": '"', "”": '"', "′": "'", "’": "'"}.items():
        text = text.replace(typed, plain)
    text = unicodedata.normalize("NFKC", text)
    return " ".join(text.replace("−", "-").replace("–", "-").replace("⁄", "/").split())


@lru_cache(maxsize=4096)
def _read_quantity(written: str, kind: Kind) -> float:
    text = tidy(written)
    if kind in (LENGTH, BAR_SIZE) and (diameter := bar_sizes.named_diameter(text)):
        return diameter
    if kind == BAR_SIZE:
        try:
            size = bar_sizes.canadian_diameter(text)
            return size or _read_number_and_unit(bar_sizes.without_sign(text), kind)
        except InputError:
            bar_sizes.refuse_schedule(text)
            raise
    if kind == LENGTH and (parts := _FEET_AND_INCHES.fullmatch(text)):
        return _read_quantity(f"{parts[1]} ft", kind) + _read_quantity(parts[2], kind)
    return _read_number_and_unit(text, kind)


def _read_number_and_unit(text: str, kind: Kind) -> float:
    if power := _POWER_OF_TEN.fullmatch(text):
        number, unit = read_number(power[1] or "1") * float(f"1e{power[2]}"), power[3].strip()
    elif fraction := _FRACTION.fullmatch(text):
        number, unit = int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3]), fraction[4]
    elif plain := _QUANTITY.fullmatch(text):
        number, unit = read_number(plain[1]), plain[2]
    else:
        raise InputError(f'{quoted(text)} is not a {kind.name}; write it like "{kind.example}"')
    if not unit and not kind.bare:
        usual_unit = kind.example.split(" ", 1)[1]
        raise InputError(f'{text} has no unit; add one, in quotes, as in "{text} {usual_unit}"')
    factor, offset = _conversion(unit, kind) if unit else (1.0, 0.0)
    return number * factor + offset


def _temperature_scale(unit: str) -> str | None:
    return _KELVIN_SCALES.get(re.sub(r"°|degrees?|deg|[ _]", "", unit.lower()))


@lru_cache(maxsize=512)
def _conversion(unit: str, kind: Kind) -> tuple[float, float]:
    measured = LENGTH if kind == BAR_SIZE else kind
    wrong = InputError(
        f'{quoted(unit)} is not a unit of {measured.name}; write it like "{kind.example}"'
    )
    if kind == RATIO:
        factors = {"": 1.0, "-": 1.0, "%": 0.01, "percent": 0.01, "‰": 0.001}
        if unit.lower() not in factors:
            extra = unit.removeprefix("%").strip()
            raise InputError(f"this is a plain number or a percentage; drop {quoted(extra)}")
        return factors[unit.lower()], 0.0
    if kind == ANGLE:
        if not re.fullmatch(r"°|deg(rees?)?|rad(ians?)?", unit.lower()):
            raise wrong
        return (math.degrees(1.0) if unit.lower().startswith("r") else 1.0), 0.0
    if kind == ACCELERATION and re.fullmatch("% ?g", unit, re.I):
        return 0.01, 0.0
    if unit == tidy(kind.unit):
        return 1.0, 0.0
    if factor := _USUAL.get(kind.unit, {}).get(unit):
        return factor, 0.0
    if kind in (TEMPERATURE, TEMPERATURE_DIFFERENCE):
        if (scale := _temperature_scale(unit)) is None:
            raise wrong
        degree, zero = _DEGREES[scale]
        return degree, zero if kind == TEMPERATURE else 0.0
    target = expression(tidy(kind.unit), _own_names(kind))
    readings = [expression(unit, _own_names(kind))]
    if kind == CURRENT_DENSITY:  # Or the speed of the attack, such as mm/year.
        speed = expression(unit, _own_names(YEARS))
        readings.append(f"({speed})/({PENETRATION}*mm/year)*{target}")
    if kind == DENSITY:  # Or a unit weight, such as kN/m³.
        readings.append(f"({readings[0]})/standard_gravity")
    quantity = _registry().Quantity
    for source in readings:
        # Pint's parser raises many unrelated types for text that it cannot read.
        with suppress(Exception):
            return float(quantity(source).m_as(target)), 0.0
    raise wrong


def _own_names(kind: Kind) -> dict[str, str]:
    """The symbols whose meaning depends on what is measured."""
    if kind == ACCELERATION:
        return {"g": "standard_gravity"}
    if kind in (FORCE, LINE_LOAD, STRESS):
        return WEIGHTS
    if kind == MOMENT:
        return WEIGHTS | {"nm": "(N*m)"}
    return {"a": "year"} if "year" in kind.unit else {}


@cache
def _registry() -> Any:
    import pint  # Deferred: it is slow to load, and worker processes never need it.

    return pint.UnitRegistry()
