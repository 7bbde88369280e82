"""Hazard times fragility: annual rates, and probabilities over the life."""

import math
from collections.abc import Callable, Mapping, Sequence

import numpy as np
from pandas import DataFrame

from seiscorr.analyses.fragility.static import STRONGEST, WEAKEST, weighted_moments
from seiscorr.arrays import Array
from seiscorr.notes import collecting
from seiscorr.probability.intervals import Z95
from seiscorr.seismic import Fragility, HazardCurve, rate_interval
from seiscorr.timeline.integral import Integral

_NODES = 1000


def rate_by_capacity(hazard: HazardCurve, dispersion: float) -> Callable[[Array], Array]:
    """The annual rate of reaching a state, as a function of the log capacity."""
    nodes, step = np.linspace(math.log(WEAKEST), math.log(STRONGEST), _NODES, retstep=True)
    with collecting():  # The nodes go far beyond any life; the fitted curves raise the caveats.
        rates = hazard.annual_rate(np.exp(nodes), dispersion)
    rises = np.diff(rates)

    def interpolated(logs: Array) -> Array:
        place = logs - nodes[0]
        place /= step
        below = np.minimum(place.astype(np.int64), _NODES - 2)
        place -= below
        place *= rises.take(below)
        place += rates.take(below)
        return np.asarray(place)

    return interpolated


def note_hazard_range(hazard: HazardCurve, curves: Sequence[Sequence[Fragility]]) -> None:
    """Raise the caveats of a hazard curve that is too short for these fragilities."""
    hazard.annual_rate(*_parameters(curves))


def risk_sums(
    integral: Integral, rates: Array, sound_rates: Array, weights: Array
) -> dict[str, Array]:
    """Sums over lives, and of squares, from rates of shape (states, lives, years)."""
    years = integral.running(np.ones(rates.shape[-1]))
    return {
        "rate": weighted_moments(rates, weights),
        "probability": weighted_moments(integral.probability(rates), weights),
        "sound rate": np.einsum("sly,l->sy", sound_rates, weights) * np.ones_like(years),
        "sound probability": -np.einsum("sly,l->sy", np.expm1(-sound_rates * years), weights),
    }


def sampled_risk(sums: Mapping[str, Array], weight: float, lives: float) -> dict[str, Array]:
    """The columns of the risk table, (states, years), from sums that are worth so many lives."""
    columns: dict[str, Array] = {}
    for name, heading in (("rate", "annual_rate"), ("probability", "probability")):
        mean, square = sums[name] / weight
        half = Z95 * np.sqrt(np.maximum(square - mean**2, 0) / lives)
        most = 1 if name == "probability" else np.inf
        columns |= {
            heading: mean,
            f"{heading}_low": np.maximum(mean - half, 0),
            f"{heading}_high": np.minimum(mean + half, most),
            f"{heading}_sound": sums[f"sound {name}"] / weight,
        }
    return columns


def fitted_risk(
    hazard: HazardCurve, integral: Integral, curves: Sequence[Sequence[Fragility]]
) -> dict[str, Array]:
    """The same columns from fitted curves, with year 0 as the sound column."""
    rate = hazard.annual_rate(*_parameters(curves))
    with collecting():
        bounds = np.array([[rate_interval(hazard, curve) for curve in year] for year in curves]).T
    rates = {"": rate, "_low": bounds[0], "_high": bounds[1], "_sound": rate[:, :1] + 0 * rate}
    return {f"annual_rate{suffix}": values for suffix, values in rates.items()} | {
        f"probability{suffix}": integral.probability(values) for suffix, values in rates.items()
    }


def risk_table(states: Sequence[str], ages: Array, columns: Mapping[str, Array]) -> DataFrame:
    """One row for each state and year."""
    shape = len(states), len(ages)
    keys = {"state": np.repeat(states, len(ages)), "year": np.tile(ages.astype(int), len(states))}
    return DataFrame(
        keys | {name: np.broadcast_to(v, shape).ravel() for name, v in columns.items()}
    )


def _parameters(curves: Sequence[Sequence[Fragility]]) -> Array:
    """The medians and the dispersions, each (states, years)."""
    return np.array([[(curve.median, curve.dispersion) for curve in year] for year in curves]).T
