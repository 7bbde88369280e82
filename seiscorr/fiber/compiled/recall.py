"""Looking up the years of a packed batch in a memory, so that only the others are solved."""

from collections.abc import Callable
from dataclasses import dataclass
from hashlib import sha256
from typing import Self

import numpy as np

from seiscorr.arrays import Array, Flags
from seiscorr.fiber.compiled.kernel import Inputs
from seiscorr.fiber.compiled.table import Plan
from seiscorr.fiber.memory import Memory


@dataclass(frozen=True, slots=True)
class Recall:
    """A memory, and for each year of a batch a digest of all that the kernel reads of it."""

    memory: Memory
    digests: list[bytes]

    @classmethod
    def of(cls, memory: Memory, inputs: Inputs, plan: Plan, shape: tuple[int, int]) -> Self:
        """For a batch of this shape."""
        sizes = shape[0], *map(len, inputs), *plan.bounds.tolist(), plan.rows, plan.offsets
        common = sha256(repr(sizes).encode())
        for part in (inputs.by_life, inputs.life_rows, inputs.year_rows):
            common.update(part.data)
        by_year = inputs.by_year.reshape(len(inputs.by_year), *shape)
        digests = []
        for year in range(shape[1]):
            own = common.copy()
            own.update(by_year[..., year].copy().data)
            digests.append(own.digest())
        return cls(memory, digests)

    def points(self, solve: Callable[[int, Flags], Array], direction: int, wanted: Flags) -> Array:
        """What `solve(direction, wanted)` gives."""
        keys = [
            sha256(digest + b"%+d" % direction + wanted[:, year].tobytes()).digest()
            for year, digest in enumerate(self.digests)
        ]
        answers = [self.memory.recall(key) for key in keys]
        points = solve(direction, wanted & np.array([answer is None for answer in answers]))
        for year, (key, answer) in enumerate(zip(keys, answers, strict=True)):
            if answer is None:  # The kernel works in single precision, so this loses nothing.
                self.memory.keep(key, points[..., year].astype(np.float32))
            else:
                points[..., year] = answer
        return points
