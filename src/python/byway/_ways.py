"""The directions in which an edge runs. To the library, a closed one is as infinite as one that does not exist."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ._abi import Floats

FORWARD = 1
BACKWARD = 2
BOTH = FORWARD | BACKWARD
UNKNOWN = 4
"""For a closed edge of a file that has both one-way and two-way edges."""

Ways = NDArray[np.uint8]
"""Per edge, one of the above, or 0."""


@dataclass(frozen=True)
class Weights:
    forward: Floats
    backward: Floats
    ways: Ways | None
    """What new weights must keep. None if the finite weights show it."""

    @staticmethod
    def along(ways: Ways, forward: Floats, backward: Floats) -> "Weights":
        """Infinite in each direction that an edge lacks."""
        forward = np.where(ways & FORWARD, forward, np.inf)
        backward = np.where(ways & BACKWARD, backward, np.inf)
        are_shown = ways.all() and np.array_equal(ways, ways_of(forward, backward))
        return Weights(forward, backward, None if are_shown else ways)


def ways_of(forward: Floats, backward: Floats) -> Ways:
    """0 where an edge is closed."""
    return np.asarray(np.isfinite(forward) * FORWARD + np.isfinite(backward) * BACKWARD, np.uint8)


def inferred_ways(forward: Floats, backward: Floats) -> Ways:
    """A closed edge has the direction that all others share."""
    ways = ways_of(forward, backward)
    if np.array_equal(forward, backward):
        ways[:] = BOTH
    ways[ways == 0] = UNKNOWN if np.any(ways & BACKWARD) else FORWARD
    return ways
