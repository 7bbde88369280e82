"""The array types that every layer shares."""

from collections.abc import Iterable
from functools import reduce
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.int64]
Number: TypeAlias = float | Array


def least_of(arrays: Iterable[Array]) -> Array:
    """The smallest at each place, of arrays that broadcast together."""
    return reduce(np.minimum, arrays)
