"""A USGS ShakeMap's grid.xml: the shaking of one earthquake, on a grid of places."""

import re
from dataclasses import dataclass
from io import StringIO
from typing import NamedTuple
from xml.etree import ElementTree

import numpy as np

from seiscorr.arrays import Array
from seiscorr.errors import InputError, quoted
from seiscorr.files.remembered import Remembered
from seiscorr.files.source import Source

_IN_G = {"": 0.01, "pctg": 0.01, "%g": 0.01, "g": 1.0}  # Old maps leave % g unsaid.
_STRONGEST = 20.0  # g
_CURE = "download the event's grid.xml again"


class SiteShaking(NamedTuple):
    """Sa in g at one place."""

    at_one_second: float
    plateau: float | None  # at 0.3 s


@dataclass(frozen=True, slots=True, eq=False)
class ShakeMap:
    """Rising longitudes and latitudes, and Sa in g by (period, longitude, latitude)."""

    event: str
    longitudes: Array
    latitudes: Array
    accelerations: Array  # at 1 s, and at 0.3 s if the map has it

    def at(self, longitude: float, latitude: float) -> SiteShaking | None:
        """Between the four nearest points; None off the map."""
        # A map over the Aleutians counts on past ±180°.
        longitude += 360 * np.ceil((self.longitudes[0] - longitude) / 360)
        values = self.accelerations
        for axis, place in (self.longitudes, longitude), (self.latitudes, latitude):
            if not axis[0] <= place <= axis[-1]:
                return None
            above = max(int(np.searchsorted(axis, place)), 1)
            share = (place - axis[above - 1]) / (axis[above] - axis[above - 1])
            values = (1 - share) * values[:, above - 1] + share * values[:, above]
        return SiteShaking(float(values[0]), float(values[1]) if len(values) > 1 else None)


def is_shakemap(source: Source) -> bool:
    """Whether the file says that it is one."""
    return b"shakemap_grid" in source.content[:4000].replace(b"\0", b"")


def _shakemap(source: Source) -> ShakeMap:
    if re.search(b"<!(DOCTYPE|ENTITY)", source.content.replace(b"\0", b"")):
        raise InputError(f"{source} declares XML entities, which no ShakeMap does; {_CURE}")
    try:
        root = ElementTree.fromstring(source.content.lstrip())
        fields = sorted(root.iterfind("{*}grid_field"), key=lambda each: int(each.attrib["index"]))
        names = [each.attrib["name"].upper() for each in fields]
        if not (data := (root.findtext("{*}grid_data") or "").strip()):
            raise ValueError("it has no grid_data")
        rows = np.loadtxt(StringIO(data), ndmin=2)
        columns = dict(zip(names, rows.T, strict=True))
        # Unwrapping at the date line leaves each row of the grid with its own rounding error.
        eastward = np.unwrap(columns["LON"], period=360).round(8)
        (longitudes, across), (latitudes, up) = (
            np.unique(each, return_inverse=True) for each in (eastward, columns["LAT"])
        )
    except (ElementTree.ParseError, ValueError, KeyError) as error:
        raise InputError(f"{source} is a damaged ShakeMap ({str(error)[:80]}); {_CURE}") from None
    if "PSA10" not in names:
        raise InputError(f"{source} has no PSA10, the Sa at 1 s; use a map that has, in grid.xml")
    if min(len(longitudes), len(latitudes)) < 2 or len(longitudes) * len(latitudes) != len(rows):
        raise InputError(f"{source} does not fill its grid; {_CURE}")
    wanted: list[str] = [name for name in ("PSA10", "PSA03") if name in names]
    accelerations = np.full((len(wanted), len(longitudes), len(latitudes)), np.nan)
    for layer, name in zip(accelerations, wanted, strict=True):
        unit = fields[names.index(name)].get("units", "").replace(" ", "").lower()
        if unit not in _IN_G:
            raise InputError(f"{source} has {name} in {quoted(unit)}, not in % g; use grid.xml")
        layer[across, up] = _IN_G[unit] * columns[name]
    if not np.all((accelerations >= 0) & (accelerations < _STRONGEST)):
        raise InputError(f"{source} has an Sa that is missing, negative or over 20 g; {_CURE}")
    event = root.find("{*}event")
    about = {} if event is None else event.attrib
    size = f"M{about['magnitude']} " if "magnitude" in about else ""
    name = size + about.get("event_description", source.path.name)
    return ShakeMap(name[:120], longitudes, latitudes, accelerations)


read_shakemap = Remembered(_shakemap, 2)
