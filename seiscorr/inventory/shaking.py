"""The hazard of a whole inventory: one curve, a curve for each site, or one earthquake."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Literal

import numpy as np
from pydantic import StrictInt

from seiscorr import units
from seiscorr.arrays import Array
from seiscorr.errors import InputError
from seiscorr.files.tables import read_table
from seiscorr.findings.inventory import MeasureAssumed
from seiscorr.inventory.structure import Place, Structure
from seiscorr.model import Faults, File, key
from seiscorr.notes import collecting, note
from seiscorr.probability.inputs import Fixed
from seiscorr.seismic import Hazard, HazardCurve, Intensity
from seiscorr.seismic.hazard_files import read_curves
from seiscorr.seismic.shakemap import SiteShaking, is_shakemap, read_shakemap
from seiscorr.seismic.shorthand import Shorthand
from seiscorr.seismic.sites import at_site, site_names
from seiscorr.seismic.written import WrittenCurve

Shaking = HazardCurve | SiteShaking
Form = Literal["one curve", "by name", "by place", "earthquake"]
MEASURE = Intensity("Sa(1 s)")  # that of Hazus' curves
NEAR = 1e7  # mm, within which a site's curve serves a structure
_EARTH = 6.371e9  # mm
_COORDINATES = re.compile(r"(-?[\d.]+(?:e-\d+)?), (-?[\d.]+(?:e-\d+)?)")


class RegionalHazard(Shorthand):
    """Hazard curves in Sa(1 s), or a ShakeMap: a file's name, or a table."""

    _options = frozenset({"intensity", "site", "investigation_time", "within"})

    file: File = key("One curve for all, a curve for each site, or a ShakeMap's grid.xml.")
    intensity: Intensity | None = key('"Sa(1.0 s)", to vouch for a file that names none.', None)
    site: StrictInt | str | None = key(
        "The one site, by name or number, that stands for all.", None
    )
    investigation_time: Annotated[float, Fixed(units.YEARS, at_least=1e-3)] | None = key(
        "The years that the file's probabilities cover, if it does not say.", None
    )
    within: Annotated[float, Fixed(units.LENGTH, above=0)] | None = key(
        "Take the nearest site within this distance, and not the site with the structure's "
        "number. Sites that have no names are taken so, within 10 km.",
        None,
    )

    @property
    def is_earthquake(self) -> bool:
        """Whether it is a ShakeMap."""
        return is_shakemap(self.file)

    def _faults(self) -> Faults:
        if self.intensity not in (None, MEASURE):
            yield "intensity", f"must be {MEASURE}, since Hazus' curves are; give hazard in that"
            return
        if self.site is not None and self.within is not None:
            yield "within", "has no effect, since one site stands for all; remove one of them"
        try:
            if self.is_earthquake:
                read_shakemap(self.file)
                for name in ("site", "investigation_time", "within"):
                    if getattr(self, name) is not None:
                        yield name, "is for hazard curves, and this is a ShakeMap; remove it"
            else:
                read_curves.aloud(self.file)
                Sites(self).check()
        except InputError as error:
            yield from (("file", fault) for fault in error.faults)


class _Chosen(Hazard):
    """A hazard whose curve has been picked out already, which saves a search for each site."""

    chosen: object = None

    def _written(self) -> WrittenCurve:
        assert isinstance(self.chosen, WrittenCurve)
        return self.chosen


@dataclass(frozen=True)
class Sites:
    """Finds each structure's shaking."""

    hazard: RegionalHazard

    @cached_property
    def form(self) -> Form:
        """How a structure finds its own."""
        if self.hazard.is_earthquake:
            return "earthquake"
        if self.hazard.within is not None:
            return "by place"
        if len(self._curves) == 1:
            return "one curve"
        return "by place" if _COORDINATES.fullmatch(self._curves[0].site) else "by name"

    def shaking(self, structure: Structure) -> Shaking:
        """An InputError says why there is none."""
        name = self.hazard.file.path.name
        if self.form == "one curve":
            return self._only
        if self.form == "by name":
            return self._reading(self._named(structure.name)).curve()
        if structure.place is None:
            raise InputError(f"it has no latitude and longitude, which {name} needs; add them")
        if self.form == "by place":
            return self._reading(self._nearest(structure.place)).curve()
        if (shaken := read_shakemap(self.hazard.file).at(*structure.place)) is None:
            raise InputError(f"it lies outside the ShakeMap {name}")
        return shaken

    def check(self) -> None:
        """Raise the faults of the whole file, and note its caveats."""
        if self._curves[0].intensity is None and self.hazard.intensity is None:
            note(MeasureAssumed(self.hazard.file.path.name))
        if self.form == "by place":
            _ = self._directions
        faults: list[tuple[str, str]] = []
        for curve in self._curves[:20]:  # One bad curve costs only its own structure.
            if not (faults := list(self._reading(curve)._faults())):
                return
        raise InputError(*(message for _, message in faults))

    @cached_property
    def _curves(self) -> Sequence[WrittenCurve]:
        file, site = self.hazard.file, self.hazard.site
        curves = Hazard.model_construct(file=file, intensity=MEASURE)._of_measure(read_curves(file))
        return curves if site is None else [at_site(file, curves, site)]

    @cached_property
    def _only(self) -> HazardCurve:
        return self._reading(self._curves[0]).curve()

    def _reading(self, curve: WrittenCurve) -> Hazard:
        years = self.hazard.investigation_time
        return _Chosen.model_construct(
            file=self.hazard.file, intensity=MEASURE, investigation_time=years, chosen=curve
        )

    @cached_property
    def _by_name(self) -> dict[str, list[WrittenCurve]]:
        found: dict[str, list[WrittenCurve]] = {}
        for curve in self._curves:
            found.setdefault(loosely(curve.site), []).append(curve)
        return found

    def _named(self, name: str) -> WrittenCurve:
        alike = self._by_name.get(loosely(name), [])
        found = [curve for curve in alike if curve.site == name] or alike
        if len(found) == 1:
            return found[0]
        file = self.hazard.file.path.name
        if found:
            raise InputError(f"{file} has {len(found)} curves with its number; keep one")
        raise InputError(
            f'{file} has no curve with its number; add one, or set hazard.within = "10 km"'
        )

    @cached_property
    def _directions(self) -> Array:
        """Each site as a unit vector from the earth's centre."""
        places: dict[str, Sequence[float]] = {}
        for curve in self._curves:
            if match := _COORDINATES.fullmatch(curve.site):
                places[curve.site] = float(match[1]), float(match[2])
        if not places:
            with suppress(InputError), collecting():
                table = read_table(self.hazard.file)
                angles = (
                    table.numbers(n, units.RATIO)
                    for n in (("lon", "longitude"), ("lat", "latitude"))
                )
                names = site_names(table, table.rows)
                places = dict(zip(names, zip(*angles, strict=True), strict=True))
        if any(curve.site not in places for curve in self._curves):
            raise InputError(
                f"{self.hazard.file} does not say where each site is; add columns lon and lat"
            )
        return _direction(np.array([places[curve.site] for curve in self._curves]))

    def _nearest(self, place: Place) -> WrittenCurve:
        cosines = self._directions @ _direction(np.array(place))
        distance = _EARTH * np.arccos(min(cosines.max(), 1.0))
        if distance > (self.hazard.within or NEAR):
            raise InputError(
                f"the nearest site in {self.hazard.file.path.name} is {distance / 1e6:,.0f} km "
                "away; add one, or raise hazard.within"
            )
        return self._curves[int(cosines.argmax())]


def loosely(name: str) -> str:
    """A spreadsheet drops leading zeros, and people drop blanks."""
    return "".join(name.casefold().split()).lstrip("0")


def _direction(places: Array) -> Array:
    east, north = np.radians(places).T
    return np.array([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)]).T
