"""Maximum likelihood for a normal quantity that is seen exactly, or only as above or below.

Φ(z) is the probability of failure, and z is linear in the parameters, the last of which is one
over the standard deviation. The likelihood is concave in them, so Newton's method finds its peak.
"""

from dataclasses import dataclass

import numpy as np

from seiscorr.arrays import Array
from seiscorr.errors import SolverError


@dataclass(frozen=True, slots=True)
class ProbitEvidence:
    """For each row of z = design @ line, how many runs failed, survived, and lay on the limit."""

    design: Array
    failed: Array
    survived: Array
    exact: Array

    def log_likelihood(self, line: Array) -> float:
        """Without its constant."""
        from scipy.special import log_ndtr

        z = self.design @ line
        total = self.failed @ log_ndtr(z) + self.survived @ log_ndtr(-z) - self.exact @ z**2 / 2
        if self.exact.any():
            total += self.exact.sum() * np.log(line[-1]) if line[-1] > 0 else -np.inf
        return float(total)

    def derivatives(self, line: Array) -> tuple[Array, Array]:
        """The gradient, and the observed information."""
        z, design = self.design @ line, self.design
        down, up = mills_ratio(z), mills_ratio(-z)
        gradient = design.T @ (self.failed * down - self.survived * up - self.exact * z)
        weights = self.failed * down * (down + z) + self.survived * up * (up - z) + self.exact
        information = design.T @ (weights[:, None] * design)
        if self.exact.any():
            gradient[-1] += self.exact.sum() / line[-1]
            information[-1, -1] += self.exact.sum() / line[-1] ** 2
        return gradient, information

    def expected_information(self, line: Array) -> Array:
        """Fisher's information in outcomes that are all failed or survived."""
        z = self.design @ line
        weights = (self.failed + self.survived) * mills_ratio(z) * mills_ratio(-z)
        return np.asarray(self.design.T @ (weights[:, None] * self.design))


def mills_ratio(z: Array) -> Array:
    """φ(z)/Φ(z), accurate far into either tail."""
    from scipy.special import erfcx

    return np.asarray(np.sqrt(2 / np.pi) / erfcx(np.minimum(-z / np.sqrt(2), 25.0)))


def maximise(evidence: ProbitEvidence, line: Array, hold_last: bool = False) -> tuple[Array, Array]:
    """The best parameters, from a first guess, and their covariance."""
    free = slice(0, len(line) - hold_last)
    for _ in range(200):
        gradient, information = evidence.derivatives(line)
        covariance = np.zeros_like(information)
        covariance[free, free] = np.linalg.pinv(information[free, free], rcond=1e-18)
        step = covariance @ gradient
        if gradient @ step < 1e-10:
            return line + step, covariance
        here = evidence.log_likelihood(line)
        for _ in range(60):
            if evidence.log_likelihood(line + step) >= here - 1e-12 * abs(here):
                break
            step /= 2
        line = line + step
    raise SolverError("the fragility fit did not converge; check its intensities and outcomes")


def clustered_covariance(evidence: ProbitEvidence, line: Array, clusters: Array) -> Array:
    """The sandwich covariance, for failures and survivals that are independent only by cluster.

    Few clusters estimate it poorly, so in no direction is it less than for independent runs.
    """
    z, (labels, cluster) = evidence.design @ line, np.unique(clusters, return_inverse=True)
    pulls = evidence.failed * mills_ratio(z) - evidence.survived * mills_ratio(-z)
    scores = np.column_stack([np.bincount(cluster, pulls * each) for each in evidence.design.T])
    root = np.linalg.cholesky(np.linalg.inv(evidence.derivatives(line)[1]))
    whitened = scores @ root
    inflation, axes = np.linalg.eigh(whitened.T @ whitened * len(labels) / max(len(labels) - 1, 1))
    return np.asarray((root @ axes * np.maximum(inflation, 1)) @ (root @ axes).T)


def maximise_penalised(evidence: ProbitEvidence, start: Array) -> tuple[Array, Array]:
    """As `maximise`, with Jeffreys' penalty (Firth), which is finite for separated outcomes."""
    from scipy.optimize import minimize

    def cost(line: Array) -> float:
        determinant = max(float(np.linalg.det(evidence.expected_information(line))), 1e-300)
        return -evidence.log_likelihood(line) - 0.5 * float(np.log(determinant))

    best = minimize(
        cost,
        start,
        method="Nelder-Mead",
        options={
            "xatol": 1e-6,
            "fatol": 1e-9,
            "maxiter": 5000,
            "initial_simplex": np.array([start, start + np.array([0.5, 0]), 1.5 * start]),
        },
    )
    if not best.success:
        raise SolverError("the penalised fragility fit did not converge; add more stripes")
    return best.x, np.asarray(np.linalg.pinv(evidence.expected_information(best.x)), dtype=float)
