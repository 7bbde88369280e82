"""Sobol indices: the share of an output's variance that each variable accounts for."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from scipy import special

from seiscorr.arrays import Array
from seiscorr.errors import InputError, SolverError
from seiscorr.probability.intervals import Z95
from seiscorr.probability.problem import BLOCK, Problem, Variables
from seiscorr.probability.space import Space, Values, stream

_FEWEST, _MOST = 64, 2**20


@dataclass(frozen=True, slots=True)
class SobolIndices:
    """Indices with their 95 % intervals. Each array has a row for each of the `names`.

    A further axis is the output's own, such as its years. `first_order` is the share of the
    variance that a variable explains alone, and `total` the share in which it has any part.
    """

    names: tuple[str, ...]
    first_order: Array
    first_order_low: Array
    first_order_high: Array
    total: Array
    total_low: Array
    total_high: Array


def sobol_indices(
    function: Callable[[Values], Array], variables: Variables, *, lives: int = 4096, seed: int = 0
) -> SobolIndices:
    """The indices of a function that returns (lives,) or (lives, years).

    `lives` is a power of two, and the function is evaluated (names + 2) times as often.
    Correlated variables count as one, and so does a vector of noise.
    """
    design = Design(Problem(function, variables).space, lives, seed)
    outputs = []
    for values in design.blocks(BLOCK):
        output, count = np.asarray(function(values)), len(values[design.space.names[0]])
        if output.dtype.kind not in "fiub" or output.shape[:1] != (count,):
            raise InputError(
                f"the function must return numbers with a row for each sample, shape ({count},) "
                f"or ({count}, years), but returned {output.dtype} of shape {output.shape}"
            )
        outputs.append(output)
    return design.indices(np.concatenate(outputs))


class Design:
    """Saltelli's samples: two tables, A and B, and then A with each factor in turn taken from B."""

    def __init__(self, space: Space, lives: int, seed: int) -> None:
        if not _FEWEST <= lives <= _MOST or lives != 2 ** round(np.log2(lives)):
            raise InputError(
                f"Sobol indices need a power of two from {_FEWEST} to {_MOST:,} samples, such as "
                f"1024 or 4096, and not {lives}"
            )
        if not space.dimension:
            raise InputError("nothing is random; give at least one input a distribution")
        self.space, self._lives, self._seed = space, int(lives), seed
        self._factors = _factors(space)

    def blocks(self, size: int) -> Iterator[dict[str, Array]]:
        """The values to evaluate, in order, at most `size` lives at a time."""
        from scipy.stats import qmc  # Slow to load, and no ordinary run needs it.

        sequence = qmc.Sobol(2 * self.space.dimension, seed=stream(self._seed, "/sobol"))
        # Half a cell up, since a point of the sequence may be exactly 0.
        a, b = np.hsplit(special.ndtri(sequence.random(self._lives) + 2.0**-31), 2)
        from_b = np.zeros((len(self._factors) + 2, self.space.dimension), dtype=bool)
        from_b[1] = True
        for flags, columns in zip(from_b[2:], self._factors.values(), strict=True):
            flags[columns] = True
        for start in range(0, runs := len(from_b) * self._lives, size):
            table, row = np.divmod(np.arange(start, min(start + size, runs)), self._lives)
            yield self.space.values(np.where(from_b[table], b[row], a[row]))

    def indices(self, outputs: Array) -> SobolIndices:
        """From the outputs of all the blocks, joined along their first axis."""
        if not np.isfinite(outputs).all():
            raise SolverError(
                "the output is NaN or infinite in some samples, so it has no variance; bound it, "
                "or the variables"
            )
        count = len(self._factors)
        runs = outputs.reshape(count + 2, self._lives, -1).transpose(0, 2, 1).astype(np.float64)
        # An output that never varies keeps 0 throughout.
        found = np.zeros((2, 3, count, runs.shape[1]))
        for column in np.flatnonzero(np.ptp(runs[:2], axis=(0, 2))):
            centred = runs[:, column] - runs[:2, column].mean()
            a, b, mixed = centred[0], centred[1], centred[2:]
            squares = (a**2 + b**2) / 2
            found[0, ..., column] = _share_of_variance(b * (mixed - a), squares)
            found[1, ..., column] = _share_of_variance((mixed - a) ** 2 / 2, squares)
        return SobolIndices(tuple(self._factors), *found.reshape(6, count, *outputs.shape[1:]))


def _factors(space: Space) -> dict[str, list[int]]:
    """The coordinates of each set of variables that is independent of all the rest."""
    coordinates = space.split(np.arange(space.dimension, dtype=np.float64))
    linked = {index: sorted(group) for group, _ in space.copula.groups for index in group}
    factors = {}
    for name, own in coordinates.items():
        columns = np.atleast_1d(own).astype(int).tolist()
        if group := linked.get(columns[0]):
            factors[" + ".join(space.names[index] for index in group)] = group
        else:
            factors[name] = columns
    return factors


def _share_of_variance(terms: Array, squares: Array) -> list[Array]:
    """A ratio of two means (Saltelli et al. 2010), with its interval by the delta method."""
    index = terms.mean(axis=1) / squares.mean()
    influence = (terms - index[:, None] * squares) / squares.mean()
    half = Z95 * influence.std(axis=1) / np.sqrt(len(squares))
    return [index, index - half, index + half]
