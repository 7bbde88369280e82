"""What a screening assumes of the bridges that an inventory only outlines."""

from collections.abc import Iterator

from seiscorr.analyses.inventory import assumed as ours
from seiscorr.analyses.inventory.keys import InventoryKeys
from seiscorr.bridge.eras import OLD_LAP, usual_seat
from seiscorr.inventory import hazus
from seiscorr.inventory.details import Details
from seiscorr.inventory.shaking import NEAR, Sites
from seiscorr.report.assumptions import fragility
from seiscorr.report.assumptions.bridge import ERAS
from seiscorr.report.words.conversion import quantity
from seiscorr.report.words.fragility import damage
from seiscorr.report.words.phrases import listed, percent
from seiscorr.seismic.shakemap import read_shakemap


def meaning(keys: InventoryKeys) -> str:
    if keys.hazard.is_earthquake:
        return (
            f"A probability is conditional: that of reaching {damage(keys.governing)}, given the "
            f"ShakeMap's shaking in {keys.today}."
        )
    return (
        f"A probability is cumulative: that of reaching {damage(keys.governing)} at least once "
        f"from {keys.today} to {keys.today + keys.years}."
    )


def assumptions(keys: InventoryKeys) -> Iterator[str]:
    yield (
        "Slab and girder bridges of concrete or steel with several spans are ASSUMED to stand on "
        "round concrete columns, with no retrofit, and as first built even if they were rebuilt. "
        "Each is a bridge study by the static method; the command assess writes it out, and "
        "running that audits it and lists what the bridge model assumes besides. The ground does "
        "not fail. Where columns govern, the static method's medians were about 1.3 times those of "
        "time histories, which is the unsafe side."
    )
    yield from _details()
    own = {name for name in Details.model_fields if getattr(keys.details, name) is not None}
    given = sorted(own | (keys.rows().items & Details.model_fields.keys()))
    yield (
        "All of those are our assumptions, and none is fitted to Hazus. Sizes, strengths and rates "
        "are lognormal about them, with COVs from 0.1 to 0.5; counts and types are fixed. "
        + (
            f"You gave {listed(given)}, which stand in their place wherever they are filled in."
            if given
            else "A column of your own, or [details], takes the place of any."
        )
    )
    yield from _hazard(keys)
    yield (
        f"Hazus' curves have a dispersion of {hazus.DISPERSION:g}, with its factors for skew, "
        "spans and the spectrum's shape, and never age. They were not checked against FEMA's "
        "manual. A skew that varies, or is not given, counts as none in both models."
    )
    yield (
        "A structure's random numbers come from the seed alone, so its answer does not depend on "
        "the other rows. The chance of being near the top takes each bridge's details as "
        "independent of the others', and Hazus' answers as certain."
    )


def _length(millimetres: float) -> str:
    return quantity(millimetres / 1e3, "m", 2)


def _details() -> Iterator[str]:
    yield (
        f"ASSUMED of the deck: at most {ours.MOST_SPANS} spans stand for all, approaches included; "
        f"the longest is in the middle, and no other is under {percent(ours.SHORTEST_SHARE)} of "
        f"it. It is {_length(ours.WIDTH)} wide if the row does not say. On steel girders it weighs "
        f"{ours.STEEL_DECK * 1e3:g} kPa, and otherwise as a usual concrete deck of its type."
    )
    yield (
        f"ASSUMED of the columns: one for each {_length(ours.COLUMN_SPACING)} of width and at "
        "least two, but one under a narrow deck or a continuous box of up to "
        f"{_length(ours.ONE_COLUMN_UP_TO)}; {_length(ours.BURIED)} taller than the clearance "
        f"below, or else {_length(ours.HEIGHT)}; sized for {quantity(ours.AXIAL_STRESS, 'MPa', 2)} "
        f"under the deck, and at least {quantity(ours.LEAST_DIAMETER, 'mm', 2)} and a tenth of "
        f"their height across; with {percent(ours.STEEL_RATIO)} of #11 bars, concrete of "
        f"{quantity(ours.CONCRETE, 'MPa', 2)} and {quantity(ours.COVER, 'mm', 2)} of cover."
    )
    for era, it in ours.PRACTICE.items():
        laps = f", laps of {OLD_LAP} bar diameters" if era == "before-1971" else ""
        yield (
            f"ASSUMED from the era {ERAS[era]}: {it.ties} of {quantity(it.tie_size, 'mm', 2)} at "
            f"{quantity(it.tie_spacing, 'mm')}, steel of {quantity(it.steel, 'MPa', 2)}{laps}, and "
            f"seats that a span leaves after {quantity(usual_seat(era), 'mm', 2)}."
        )
    yield "The eras and their seats are California's, and are ASSUMED in every state."
    yield (
        "ASSUMED of the supports: continuous slabs and tee beams of reinforced concrete are cast "
        "into their abutments, unless their row gives a seat or bearings, and other decks rest on "
        "seats. Continuous concrete is cast with its columns, but for prestressed girders. "
        "Bearings are steel under steel from before 1971, and otherwise rubber; keys, piles and "
        "backfill are the bridge model's defaults."
    )
    yield (
        f"ASSUMED of corrosion: de-icing salt, and then {ours.CHLORIDE_RATE:g} µA/cm²; but "
        f"carbonation, and then {ours.CARBONATION_RATE:g} µA/cm², in {listed(ours.UNSALTED)}. No "
        "bridge is by the sea. Bolts and keys weaken with age. Bearings get no credit for "
        "stiffening, since they may have been replaced."
    )
    yield (
        "ASSUMED of the rating: a substructure rated 7 to 9 is an inspection that found condition "
        "state 1; 5 or 6, state 2; 4, state 3; and less, state 4. One state off is "
        f"{ours.RATING_ERROR:g} times as likely as right; or {ours.LOWEST_RATING_ERROR:g} times, "
        "where only the whole bridge's condition is given. A rating with no date is today's."
    )


def _hazard(keys: InventoryKeys) -> Iterator[str]:
    form, file = Sites(keys.hazard).form, keys.hazard.file
    if form == "earthquake":
        yield (
            f'The earthquake is "{read_shakemap(file).event}". Sa at 0.3 s and at 1 s is read '
            "between the ShakeMap's points, and the map's own uncertainty is left out."
        )
        return
    whose = {
        "one curve": "the one curve",
        "by name": "the curve with its number",
        "by place": f"the nearest curve, within {(keys.hazard.within or NEAR) / 1e6:g} km,",
    }
    yield (
        f"Each structure has {whose[form]} in {file.path.name}, which must allow for its ground. "
        f"Unless given, the spectrum's plateau is ASSUMED to be {ours.PLATEAU:g} times Sa(1 s)."
    )
    yield fragility.POISSON
