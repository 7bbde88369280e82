"""The bridge study that stands for a row of an inventory.

Every constant here is our assumption of ordinary US practice. None is fitted to anything.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from seiscorr import units
from seiscorr.bridge.deck import CONCRETE_WEIGHT, Deck
from seiscorr.bridge.eras import Era, era_of
from seiscorr.inventory.codes import Design, Material
from seiscorr.inventory.structure import Structure
from seiscorr.probability.inputs import Uncertain, typical
from seiscorr.probability.tree import realise

Table = dict[str, Any]

MOST_SPANS = 5  # that stand for a longer bridge
SPANS, MOST_SKEW = (3e3, 90e3), 70.0  # mm and degrees: what the model is taken to cover
SHORTEST_SHARE = 0.6  # of the longest span, for the others
WIDTH, HEIGHT, BURIED = 11e3, 6.5e3, 1e3  # mm; a column goes on below the road that it clears
COLUMN_SPACING, ONE_COLUMN_UP_TO = 5e3, 12e3  # mm of deck
LEAST_DIAMETER, SLENDERNESS = 900.0, 10.0
AXIAL_STRESS = 2.8  # MPa under the deck: a tenth of a specified 28 MPa
STEEL_RATIO, BAR = 0.015, 35.8  # of #11 bars
COVER, CONCRETE = 50.0, 34.0  # mm and MPa, as means
STEEL_DECK = 9e-3  # MPa: a slab, girders, surfacing and barriers
PLATEAU = 2.5
CHLORIDE_RATE, CARBONATION_RATE = 1.0, 0.3  # µA/cm²
CARBONATION = 4.0  # mm/√year
# Where roads are seldom salted. The inventory does not say which bridges are by the sea.
UNSALTED = (
    "AL", "AS", "AZ", "CA", "FL", "GA", "GU", "HI", "LA", "MP", "MS", "PR", "SC", "TX", "VI",
)  # fmt: skip
# How likely a rating is to be one state off, against the right one. A substructure's rating also
# covers scour and settlement; and the lowest of three ratings may well be the deck's.
RATING_ERROR, LOWEST_RATING_ERROR = 0.4, 0.7
_EARLIEST = 1800


@dataclass(frozen=True, slots=True)
class Practice:
    """An era's columns, in mm and MPa."""

    ties: str
    tie_size: float
    tie_spacing: float
    steel: float


PRACTICE: dict[Era, Practice] = {
    "before-1971": Practice("hoops", 12.7, 305, 330),
    "1971-1990": Practice("hoops", 12.7, 150, 460),
    "after-1990": Practice("spiral", 15.9, 100, 470),
}
_SHAPES = {
    Design.SLAB: "slab",
    **dict.fromkeys((Design.BOXES, Design.SINGLE_BOX), "box"),
    **dict.fromkeys(
        (Design.GIRDER, Design.FLOORBEAM, Design.TEE_BEAM, Design.CHANNEL_BEAM), "girders"
    ),
}


class Uncovered(StrEnum):
    """Why a structure has only Hazus' answer."""

    CULVERT = "culvert or tunnel"
    MATERIAL = "not of concrete or steel"
    FORM = "not a slab or girder bridge"
    SPAN = "span too long or short"
    SKEW = "too skewed"
    AGE = "too old"
    SINGLE_SPAN = "single span"


def uncovered(structure: Structure) -> Uncovered | None:
    """None for a slab or girder bridge that is taken to stand on concrete piers."""
    reasons = {
        Uncovered.CULVERT: structure.design in (Design.CULVERT, Design.TUNNEL),
        Uncovered.MATERIAL: not Material.CONCRETE <= structure.material < Material.TIMBER,
        Uncovered.FORM: structure.design not in _SHAPES,
        Uncovered.SPAN: not SPANS[0] <= structure.longest_span <= SPANS[1],
        Uncovered.SKEW: (structure.skew or 0) >= MOST_SKEW,
        Uncovered.AGE: structure.built < _EARLIEST,
        Uncovered.SINGLE_SPAN: structure.spans + structure.approach_spans == 1,
    }
    return next((reason for reason, holds in reasons.items() if holds), None)


@dataclass(frozen=True, slots=True)
class Known:
    """A value of the inventory's or of the user's. Any other in a draft is assumed."""

    value: Any


def bare(draft: Any) -> Any:
    """A draft as plain keys."""
    if isinstance(draft, dict):
        return {name: bare(value) for name, value in draft.items()}
    if isinstance(draft, list):
        return [*map(bare, draft)]
    return draft.value if isinstance(draft, Known) else draft


@dataclass(frozen=True)
class Assumed:
    """A structure with its gaps filled. `given` has keys of `Details`, as they were written."""

    structure: Structure
    given: Mapping[str, Any]

    @property
    def era(self) -> Era:
        """As given, or by its year."""
        era: Era = self.given.get("era", era_of(self.structure.built))
        return era

    @property
    def exposure(self) -> str:
        """As given, or by its state."""
        usual = "carbonation" if self.structure.state in UNSALTED else "de-icing"
        return str(self.given.get("exposure", usual))

    def draft(self, today: int) -> Table:
        """The keys that describe the bridge, with `Known` about those that are not assumed."""
        deck = self._deck()
        draft = {"built": Known(self.structure.built), "era": self._or("era", self.era)}
        draft |= {"deck": deck, "abutments": self._abutments()}
        if len(self._spans()) > 1:
            height = self._height()
            columns, diameter = self._columns(_mean(deck["weight"], units.LINE_LOAD), height)
            draft |= {
                "bents": [self._bent(height, columns, diameter)],
                "section": self._section(diameter),
                "corrosion": self._corrosion(),
                **self._inspections(today),
            }
        return draft

    @property
    def _width(self) -> float:
        return self.structure.width or WIDTH

    @property
    def _continuous(self) -> bool:
        return self.structure.material.continuous and len(self._spans()) > 1

    @property
    def _of_steel(self) -> bool:
        return self.structure.material.simple == Material.STEEL

    def _or(self, name: str, assumed: Any) -> Any:
        return Known(self.given[name]) if name in self.given else assumed

    def _if_given(self, **keys: str) -> Table:
        """Keys that are otherwise left to the bridge model's own assumptions."""
        return {key: Known(self.given[name]) for key, name in keys.items() if name in self.given}

    def _spans(self) -> list[float]:
        """The longest in the middle, among equal others that make up the length if they can."""
        longest, count = self.structure.longest_span, self.structure.spans
        count += self.structure.approach_spans
        other = (self.structure.length - longest) / max(count - 1, 1)
        spans = [min(max(other, SHORTEST_SHARE * longest), longest)] * min(count, MOST_SPANS)
        spans[len(spans) // 2] = longest
        return spans

    def _deck(self) -> Table:
        it, width = self.structure, _metres(self._width)
        deck = {
            "spans": [*map(_metres, self._spans())],
            "width": Known(width) if it.width else width,
            "continuity": Known("continuous" if self._continuous else "simple"),
            "skew": "0 deg" if it.skew is None else Known(f"{it.skew:g} deg"),
            "type": Known(_SHAPES[it.design]),
        }
        weight = STEEL_DECK * self._width
        if not self._of_steel:
            weight = realise(Deck(**bare(deck))).beam().weight.item()
        return deck | {"weight": self._or("deck_weight", _about(weight, "kN/m", 0.1))}

    def _height(self) -> Any:
        if (clearance := self.structure.clearance) is None:
            return self._or("column_height", _about(HEIGHT / 1e3, "m", 0.25))
        return self._or("column_height", _about((clearance + BURIED) / 1e3, "m", 0.1))

    def _columns(self, weight: float, height: Any) -> tuple[int, float]:
        """How many there are, and their mean diameter."""
        boxed = self._continuous and _SHAPES[self.structure.design] == "box"
        count = min(max(round(self._width / COLUMN_SPACING), 2), 12)
        if self._width <= (ONE_COLUMN_UP_TO if boxed else COLUMN_SPACING):
            count = 1
        count = self.given.get("columns", count)
        if "column_diameter" in self.given:
            return count, _mean(self.given["column_diameter"], units.LENGTH)
        area = weight * self.structure.longest_span / count / AXIAL_STRESS
        least = max(LEAST_DIAMETER, _mean(height, units.LENGTH) / SLENDERNESS)
        return count, max(math.sqrt(4 * area / math.pi), least)

    def _bent(self, height: Any, columns: int, diameter: float) -> Table:
        cast_in = self.structure.material == Material.CONCRETE_CONTINUOUS or (
            not self._of_steel and _SHAPES[self.structure.design] != "girders"
        )
        connection = Known("bearings")
        if self._continuous:
            connection = self._or("connection", "monolithic" if cast_in else "bearings")
        bent = {"height": height, "columns": self._or("columns", columns), "connection": connection}
        bent |= self._if_given(lap_splice="lap_splice")
        if bare(connection) == "bearings":
            cap = CONCRETE_WEIGHT * self._width * diameter**2  # as deep and wide as a column
            bent |= {"cap_weight": _about(cap / 1e3, "kN", 0.2)}
            bent |= self._seating(joint=not self._continuous)
        return bent

    def _abutments(self) -> Table:
        it = self.structure
        cast_in = it.material == Material.CONCRETE_CONTINUOUS and self._continuous
        cast_in = cast_in and it.design in (Design.SLAB, Design.TEE_BEAM)
        # Only the row's own: the study's details are for whichever bridges have seats.
        seen_to_rest = "seat" in it.details or "bearings" in it.details
        kind = self._or("abutments", "diaphragm" if cast_in and not seen_to_rest else "seat")
        return {"type": kind, **(self._seating(joint=True) if bare(kind) == "seat" else {})}

    def _seating(self, joint: bool) -> Table:
        usual = "steel" if self._of_steel and self.era == "before-1971" else "elastomeric"
        model = self._or("bearings", usual)
        # Old bearings are stiffer, and so hold a span better. But they may have been replaced.
        ageing = "friction_growth" if bare(model) == "steel" else "stiffening"
        seating: Table = {"bearings": {"model": model, ageing: "0 %"}}
        if joint:
            seating |= {"gap": self._or("joint_gap", _about(25, "mm", 0.3))}
            seating |= self._if_given(seat="seat")
        if keys := self._if_given(strength="shear_keys"):
            seating["keys"] = keys
        return seating

    def _section(self, diameter: float) -> Table:
        practice = PRACTICE[self.era]
        steel = self._or("steel_strength", _about(practice.steel, "MPa", 0.1))
        size = self._or("bar_size", _about(BAR, "mm", 0.1))
        count = round(STEEL_RATIO * (diameter / _mean(size, units.BAR_SIZE)) ** 2)
        return {
            "shape": "circular",
            "diameter": self._or("column_diameter", _about(diameter, "mm", 0.1)),
            "cover_to_ties": self._or("cover", _about(COVER, "mm", 0.2)),
            "concrete": {"strength": self._or("concrete_strength", _about(CONCRETE, "MPa", 0.15))},
            "bars": {
                "count": self._or("bars", max(count, 6)),
                "diameter": size,
                "yield_strength": steel,
            },
            "ties": {
                "kind": practice.ties,
                "diameter": self._or("tie_size", _about(practice.tie_size, "mm", 0.1)),
                "spacing": self._or("tie_spacing", _about(practice.tie_spacing, "mm", 0.2)),
                "yield_strength": steel,
            },
        }

    def _corrosion(self) -> Table:
        if self.exposure == "none":
            return {"rate": {"model": "constant", "current_density": Known("0 µA/cm2")}}
        initiation = {"model": "fick", "exposure": self._or("exposure", self.exposure)}
        rate = CHLORIDE_RATE
        if self.exposure == "carbonation":
            front = _about(CARBONATION, "mm/year^0.5", 0.35)
            initiation, rate = {"model": "carbonation", "coefficient": front}, CARBONATION_RATE
        current = self._or("current_density", _about(rate, "µA/cm2", 0.5))
        return {"initiation": initiation, "rate": {"model": "constant", "current_density": current}}

    def _inspections(self, today: int) -> Table:
        it = self.structure
        rating, error = it.rating, RATING_ERROR
        if rating is None:
            rating, error = it.lowest_rating, LOWEST_RATING_ERROR
        age = min(it.inspected or today, today) - it.built
        if rating is None or age < 1:
            return {}
        seen = {
            "observed": "condition-state",
            "bent": 1,  # The bents share their samples, so this tells of them all.
            "age": Known(age) if it.inspected else age,
            "value": condition_state(rating),
            "error": error,
        }
        return {"inspections": [seen]}


def condition_state(rating: int) -> int:
    """FHWA's good, fair and poor as AASHTO's states 1 to 3; and serious or worse as 4."""
    return 1 if rating >= 7 else 2 if rating >= 5 else 3 if rating == 4 else 4


def _about(mean: float, unit: str, cov: float) -> Table:
    return {"distribution": "lognormal", "mean": f"{mean:.4g} {unit}", "cov": cov}


def _metres(length: float) -> str:
    return f"{round(length / 1e3, 2):g} m"


def _mean(value: Any, kind: units.Kind) -> float:
    return typical(Uncertain(kind).read(bare(value)))
