"""Each row of an inventory as a structure, or as the reason why it is none."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from seiscorr import units
from seiscorr.errors import InputError, not_one_of, quoted
from seiscorr.files.cells import MISSING, Row
from seiscorr.files.header import plain
from seiscorr.files.remembered import Remembered
from seiscorr.files.source import Source
from seiscorr.inventory import codes, hazus
from seiscorr.inventory.details import Details
from seiscorr.inventory.places import place_of
from seiscorr.inventory.structure import Skipped, Structure
from seiscorr.inventory.table import Sheet, read_sheet

T = TypeVar("T")
EARLIEST = 1600
_MOST_SPANS = 9999
_LONGEST_SPAN, _LONGEST = 2.5e6, 2e8  # mm; no bridge has more
_LONGEST_TEXT = 200
_SKEW_VARIES = 99
_WIDTHS, _CLEARANCES = (2e3, 150e3), (2e3, 99e3)  # mm; 0 and 99.99 m are codes for "none"
_CONDITIONS = {"good": 7, "g": 7, "fair": 5, "f": 5, "poor": 4, "p": 4}  # as FHWA groups ratings
_RATINGS = {
    "failed": 0, "imminentfailure": 1, "critical": 2, "serious": 3, "satisfactory": 6,
    "verygood": 8, "excellent": 9, **_CONDITIONS,
}  # fmt: skip
_CONTINUITY = {
    **dict.fromkeys(("yes", "y", "true", "1", "continuous"), True),
    **dict.fromkeys(("no", "n", "false", "0", "simple"), False),
}
_SIZES = {
    **dict.fromkeys(("longest_span", "length", "width", "clearance"), units.LENGTH),
    "area": units.AREA,
    "skew": units.ANGLE,
}
_WORDED = ("era", "exposure", "connection", "abutments", "bearings")  # among the details


@dataclass(frozen=True, slots=True)
class Inventory:
    """Every row of a file, and the items that it has columns for."""

    structures: tuple[Structure, ...]
    skipped: tuple[Skipped, ...]
    items: frozenset[str]


def _inventory(source: Source, state: str | None) -> Inventory:
    sheet = read_sheet(source)
    factors = {item: _factor(sheet, item) for item in _SIZES if item in sheet.columns}
    structures: dict[str, Structure] = {}
    skipped = []
    for row in sheet.table.rows:
        try:
            structure = _Cells(sheet, factors, row).structure(state)
            first = structures.get(structure.name)
            # Each state numbers its own.
            if first and structure.state and first.state != structure.state:
                structure = replace(structure, name=f"{structure.name} ({structure.state})")
            if (first := structures.setdefault(structure.name, structure)) is not structure:
                raise InputError(f"its number is on line {first.line} too; give each its own")
        except InputError as error:
            place = re.escape(sheet.table.place(row))
            reason = "; ".join(re.sub(f"^{place}[,:]? ", "", fault) for fault in error.faults)
            skipped.append(Skipped(_trimmed(row.cells[sheet.columns["name"]]), row.line, reason))
    return Inventory(tuple(structures.values()), tuple(skipped), frozenset(sheet.columns))


read_inventory = Remembered(_inventory, 2)


def _factor(sheet: Sheet, item: str) -> float | None:
    """From the heading's unit to ours; None if the cells must give their own."""
    table, column = sheet.table, sheet.columns[item]
    unit = table.unit(column) or ("deg" if item == "skew" else "")
    if unit:
        try:
            return units.conversion(unit, _SIZES[item])[0]
        except InputError as error:
            raise InputError(f"{table.place(None, column)}: {error}") from None
    filled = [row.cells[column] for row in table.rows if row.cells[column]]
    if 2 * sum(map(_is_bare, filled)) > len(filled):
        example = "ft2" if item == "area" else "ft"
        raise InputError(
            f"{table.place(None, column)} has no unit; add one to the header, as in "
            f'"{table.headings[column].name} ({example})"'
        )
    return None


def _is_bare(cell: str) -> bool:
    return re.fullmatch(r"[\d.,\s]+", cell) is not None


def _trimmed(cell: str) -> str:
    """Without the quotes that FHWA's text keeps in a spreadsheet."""
    quoted_text = len(cell) > 1 and cell[0] == cell[-1] == "'"
    return str(cell[1:-1] if quoted_text else cell).strip()[:_LONGEST_TEXT]


@dataclass(frozen=True, slots=True)
class _Cells:
    """One row. A fault names its column."""

    sheet: Sheet
    factors: dict[str, float | None]
    row: Row

    def structure(self, home: str | None) -> Structure:
        if self.row.line in self.sheet.ragged:
            raise InputError("its cells do not match the header; check its commas and quotes")
        if self.read("record", _is_under):
            raise InputError("it is a route under a structure (item 5A), and not the structure")
        name, built = self.needed("name", str), self.needed("built", _year)
        material, design = self.kind()
        spans, approaches = self.needed("spans", _spans), self.read("approach_spans", _count) or 0
        length, longest = self.lengths(spans + approaches)
        state = self.read("state", codes.state_of) or home
        return Structure(
            name,
            self.row.line,
            built,
            material,
            design,
            spans,
            length,
            longest,
            approaches,
            skew=self.skew(),
            width=_within(self.size("width"), _WIDTHS)
            or _within((self.size("area") or 0) / length, _WIDTHS),
            clearance=_within(self.size("clearance"), _CLEARANCES),
            place=place_of(self.text("longitude"), self.text("latitude"), state),
            state=state,
            rating=self.read("rating", _rating),
            lowest_rating=self.read("lowest_rating", _rating),
            inspected=self.read("inspected", _inspection_year),
            carries=self.text("carries"),
            crosses=self.text("crosses"),
            hazus_class=self.read("hazus_class", hazus.class_named),
            details=self.details(),
        )

    def text(self, item: str) -> str:
        if (column := self.sheet.columns.get(item)) is None:
            return ""
        text = _trimmed(self.sheet.table.text(self.row, column))
        return "" if MISSING.fullmatch(text) or text.lower() in ("-", "–", "na", "nan") else text

    def read(self, item: str, reader: Callable[[str], T]) -> T | None:
        text = self.text(item)
        try:
            return reader(text) if text else None
        except InputError as error:
            raise self.fault(item, str(error)) from None

    def needed(self, item: str, reader: Callable[[str], T]) -> T:
        if (value := self.read(item, reader)) is None:
            raise self.fault(item, "the cell is empty; fill it in")
        return value

    def fault(self, item: str, message: str) -> InputError:
        return InputError(
            f"{self.sheet.table.place(self.row, self.sheet.columns[item])}: {message}"
        )

    def size(self, item: str) -> float | None:
        if not (text := self.text(item)):
            return None
        if (factor := self.factors[item]) is None and _is_bare(text):
            raise self.fault(item, f"{quoted(text)} has no unit; add one")
        value = self.sheet.table.number(
            self.row, self.sheet.columns[item], _SIZES[item], factor or 1
        )
        if value < 0 and item != "skew":
            raise self.fault(item, f"{quoted(text)} is negative; correct it")
        return abs(value)

    def kind(self) -> tuple[codes.Material, codes.Design]:
        if {"material", "design"} <= self.sheet.columns.keys():
            material = self.needed("material", codes.material_of)
            design = self.needed("design", codes.design_of)
        else:
            material, design = self.needed("kind", _kind)
        if (continuous := self.read("continuous", _continuity)) is not None:
            material = codes.with_continuity(material, continuous)
        return material, design

    def lengths(self, spans: int) -> tuple[float, float]:
        """The whole length and the longest span. Even spans fill in one that is missing."""
        length, longest = self.size("length") or 0.0, self.size("longest_span") or 0.0
        if not (length or longest):
            raise InputError("it has neither a length nor a longest span; give one")
        for item, size, most in (
            ("length", length, _LONGEST),
            ("longest_span", longest, _LONGEST_SPAN),
        ):
            if size > most:
                raise self.fault(item, "no bridge is so long; check the number and its unit")
        return length or spans * longest, longest or length / spans

    def skew(self) -> float | None:
        if self.text("skew").lower().startswith(("var", "major")):
            return None
        if (skew := self.size("skew")) is not None and 90 <= skew != _SKEW_VARIES:
            raise self.fault("skew", "must be under 90° from square, or 99 if it varies")
        return None if skew == _SKEW_VARIES else skew

    def details(self) -> dict[str, Any]:
        given: dict[str, Any] = {}
        for name in (name for name in Details.model_fields if self.text(name)):
            if name in ("columns", "bars"):
                given[name] = self.read(name, _count)
            elif name in _WORDED:
                given[name] = (
                    self.text(name).lower().replace(" ", "-").replace("deicing", "de-icing")
                )
            else:
                given[name] = self.sheet.table.quantity(self.row, self.sheet.columns[name])
        if given:
            Details(**given)
        return given


def _within(value: float | None, bounds: tuple[float, float]) -> float | None:
    return value if value and bounds[0] <= value <= bounds[1] else None


def _is_under(text: str) -> bool:
    return codes.code_in(text) != 1 and "carriedon" not in plain(text) and plain(text) != "on"


def _count(text: str) -> int:
    if (match := re.fullmatch(r"(\d{1,9})(?:[.,]0{1,2})?", text)) is None:
        raise InputError(f"{quoted(text)} is not a whole number; correct it")
    return int(match[1])


def _spans(text: str) -> int:
    if not 1 <= (count := _count(text)) <= _MOST_SPANS:
        raise InputError(f"{quoted(text)} is not a number of spans; give 1 or more")
    return count


def _year(text: str) -> int:
    match = re.fullmatch(r"(\d)[,. ]?(\d{3})(?:[.,]0+|-\d\d-\d\d\b.*)?", text)
    if match is None or int(match[1] + match[2]) < EARLIEST:
        raise InputError(f"{quoted(text)} is not a year; write such as 1968")
    return int(match[1] + match[2])


def _kind(text: str) -> tuple[codes.Material, codes.Design]:
    material, design = divmod(_count(text), 100)
    return codes.material_of(str(material)), codes.design_of(str(design))


def _continuity(text: str) -> bool:
    if plain(text) not in _CONTINUITY:
        raise InputError(not_one_of(text, ("yes", "no")))
    return _CONTINUITY[plain(text)]


def _rating(text: str) -> int | None:
    words = plain(text).removesuffix("condition")
    if words in ("n", "notapplicable", "nnotapplicable", "unknown"):
        return None
    if (rating := _RATINGS.get(words, codes.code_in(text))) is None or rating > 9:
        raise InputError(f"{quoted(text)} is not a rating; write 0 to 9, N, good, fair or poor")
    return rating


def _inspection_year(text: str) -> int | None:
    """From item 90's MMYY, or from any date. What is neither is taken as unknown."""
    short = re.fullmatch(
        r"(?:0?[1-9]|1[0-2]|[A-Za-z]{3,9}[- ]|(?:\d\d?/){1,2})(\d\d)(?:\.0)?", text
    )
    if short:
        return int(short[1]) + (1900 if int(short[1]) >= 70 else 2000)  # Inspections began in 1971.
    whole = re.search(r"(?<!\d)(19|20)\d\d(?!\d)", text)
    return int(whole[0]) if whole else None
