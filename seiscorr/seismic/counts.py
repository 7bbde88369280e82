"""What the runs' outcomes prove on their own: every lognormal curve that could have given them."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from seiscorr.arrays import Array
from seiscorr.seismic.likelihood import ProbitEvidence, mills_ratio

AMPLE = 10  # failures, and survivals; with fewer, a fit's standard errors mean little
_STEP = 0.002  # the dispersion of a curve that is as good as a step
_DISPERSIONS = 48
_HALVINGS = 40
_FAR = 12.0  # dispersions beyond the runs; a median there is as good as infinitely far


@dataclass(frozen=True, slots=True, eq=False)
class Counts:
    """How many capacities lay below, above and exactly at each log intensity.

    `widest` is the largest dispersion that is taken to be possible. If samples were run at several
    levels, the rows of `brackets` are two log intensities and how many samples first failed between
    them. What the counts prove then rests on those, so that no sample counts twice.
    """

    logs: Array
    failed: Array
    survived: Array
    exact: Array
    widest: float = 1.0
    brackets: Array | None = None
    _regions: dict[float, tuple[Array, Array, Array]] = field(default_factory=dict, init=False)

    def __post_init__(self) -> None:
        logs, level = np.unique(self.logs, return_inverse=True)
        object.__setattr__(self, "logs", logs)
        for name in ("failed", "survived", "exact"):
            object.__setattr__(self, name, np.bincount(level, getattr(self, name)))

    def by_sample(self, logs: Array, failures: Array, runs: Array, samples: Array) -> "Counts":
        """The same counts, with the sample that each of their rows came from."""
        labels, sample = np.unique(samples, return_inverse=True)
        below, above = np.full(len(labels), -np.inf), np.full(len(labels), np.inf)
        np.minimum.at(above, sample[failures > 0], logs[failures > 0])
        stood = (runs > 0) & (logs < above[sample])
        np.maximum.at(below, sample[stood], logs[stood])
        pairs, numbers = np.unique([below, above], axis=1, return_counts=True)
        return replace(self, brackets=np.vstack([pairs, numbers]))

    @property
    def reached(self) -> float:
        if self.brackets is not None:
            return float(np.isfinite(self.brackets[1]) @ self.brackets[2])
        return float((self.failed + self.exact).sum())

    @property
    def withstood(self) -> float:
        if self.brackets is not None:
            return float(np.isfinite(self.brackets[0]) @ self.brackets[2])
        return float((self.survived + self.exact).sum())

    @property
    def fewest(self) -> float:
        """The number of failures or of survivals, whichever is less."""
        return min(self.reached, self.withstood)

    def evidence(self) -> ProbitEvidence:
        """For the line (−ln median, 1)/dispersion."""
        design = np.column_stack([np.ones_like(self.logs), self.logs])
        return ProbitEvidence(design, self.failed, self.survived, self.exact)

    def likeliest(self, dispersions: Array) -> Array:
        """The log median that best explains the runs, at each dispersion."""
        low, high = self._far(dispersions)
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            z = (self.logs - middle[:, None]) / dispersions[:, None]
            rising = mills_ratio(-z) @ self.survived + z @ self.exact > mills_ratio(z) @ self.failed
            low, high = np.where(rising, middle, low), np.where(rising, high, middle)
        return np.asarray((low + high) / 2)

    def region(self, confidence: float) -> tuple[Array, Array, Array]:
        """The dispersions that the counts allow, with the least and greatest log median of each.

        A curve is allowed if its likelihood is over 1 − confidence times the best. That is the
        likelihood-ratio region of two parameters, and with no failures it is the exact bound.
        """
        if confidence not in self._regions:
            self._regions[confidence] = self._region(confidence)
        return self._regions[confidence]

    def _region(self, confidence: float) -> tuple[Array, Array, Array]:
        dispersions = np.geomspace(_STEP, self.widest, _DISPERSIONS)
        low, high = self._far(dispersions)
        for _ in range(_HALVINGS):  # The likelihood has one peak, so a third can go each time.
            left, right = (2 * low + high) / 3, (low + 2 * high) / 3
            rises = self.log_likelihood(left, dispersions) < self.log_likelihood(right, dispersions)
            low, high = np.where(rises, left, low), np.where(rises, high, right)
        best = (low + high) / 2
        peaks = self.log_likelihood(best, dispersions)
        least = peaks.max() + math.log1p(-confidence)
        dispersions, best = dispersions[peaks >= least], best[peaks >= least]
        edges = []
        for outside in self._far(dispersions):
            inside = best
            for _ in range(_HALVINGS):
                middle = (inside + outside) / 2
                allowed = self.log_likelihood(middle, dispersions) >= least
                inside = np.where(allowed, middle, inside)
                outside = np.where(allowed, outside, middle)
            edges.append(outside)
        lowest = edges[0] if self.withstood else np.full_like(best, -np.inf)
        highest = edges[1] if self.reached else np.full_like(best, np.inf)
        return dispersions, lowest, highest

    def _far(self, dispersions: Array) -> tuple[Array, Array]:
        return self.logs[0] - _FAR * dispersions, self.logs[-1] + _FAR * dispersions

    def log_likelihood(self, log_medians: Array, dispersions: Array) -> Array:
        """Of each curve, without its constant."""
        from scipy.special import log_ndtr

        if self.brackets is not None:
            edges, numbers = self.brackets[:2, None], self.brackets[2]
            below, above = (edges - log_medians[:, None]) / dispersions[:, None]
            # Mirrored into the lower tail, where Φ keeps its digits.
            near, far = log_ndtr(np.minimum(above, -below)), log_ndtr(np.minimum(below, -above))
            return np.asarray((near + np.log(np.maximum(-np.expm1(far - near), 1e-300))) @ numbers)
        z = (self.logs - log_medians[:, None]) / dispersions[:, None]
        densities = -(z**2) / 2 - np.log(dispersions)[:, None]
        sides = log_ndtr(z) @ self.failed + log_ndtr(-z) @ self.survived
        return np.asarray(sides + densities @ self.exact)
