"""A rate that is the user's own function, and its integral."""

import sys
from collections.abc import Callable
from typing import ClassVar, Literal

import numpy as np

from seiscorr.arrays import Array, Number
from seiscorr.corrosion.rates.base import DAY, RateModel
from seiscorr.model import key
from seiscorr.probability.own import OwnModel, Returns

# Panels shrink towards 0, where many laws are infinite; whole years then follow the seasons.
_EDGES = np.concatenate(
    [[0.0], 4.0 ** np.arange(-15, 0), np.arange(1.0, 200), np.arange(200.0, 1001, 10)]
)
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)


class OwnRate(OwnModel, RateModel):
    """Your own current density in µA/cm², from `years` since initiation and `cover` in mm."""

    _offered: ClassVar[tuple[str, ...]] = ("years", "cover")
    _returns: ClassVar[Returns] = Returns(
        "a finite current density of 0 or more, in µA/cm²", most=sys.float_info.max
    )

    model: Literal["python"] = key("The rate model.", "python")

    def charge(self, years: Array, cover: Number) -> Array:
        """The integral of the current density from initiation, in µA·year/cm²."""
        return self.charge_curve(cover, float(np.max(years, initial=0.0)))(years)

    def charge_curve(self, cover: Number, longest: float) -> Callable[[Array], Array]:
        """Gauss's rule on fixed panels, so that no life's charge depends on another's years."""
        edges = _EDGES[: max(int(np.searchsorted(_EDGES, longest, "right")), 2)]
        sums = np.cumsum(self._between(edges[None, :-1], edges[None, 1:], cover), axis=1)
        at_edges = np.hstack([np.zeros((len(sums), 1)), sums])

        def charge(years: Array) -> Array:
            years = np.atleast_2d(years)
            panel = np.searchsorted(edges, years, "right") - 1
            whole: Array = np.take_along_axis(at_edges, panel, axis=1)
            return self.factor * (whole + self._between(edges[panel], years, cover))

        return charge

    def current(self, years: Array, cover: Number) -> Array:
        """The current density in µA/cm². The first day reports the value at its end."""
        return self.factor * self._call({"years": np.maximum(years, DAY), "cover": cover})

    def _scale(self, cover: Number) -> Number:
        return 1.0  # The function has the cover in it.

    def _between(self, start: Array, end: Array, cover: Number) -> Array:
        half, total = (end - start) / 2, np.zeros((1, 1))
        # An empty panel must not ask for the rate at 0.
        middle = np.where(half > 0, start + half, np.maximum(start, DAY))
        for node, weight in zip(_NODES, _WEIGHTS, strict=True):
            total = total + weight * self._call({"years": middle + node * half, "cover": cover})
        return total * half
