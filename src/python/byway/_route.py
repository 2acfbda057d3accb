"""What most answers are made of."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from ._written import Written


class Outcome(StrEnum):
    """How a question ended. Each equals the command line's `status`."""

    OPTIMAL = "optimal"
    NO_GUARANTEE = "no_guarantee"
    """There is a route, but some failure on it strands the traveller."""
    UNREACHABLE = "unreachable"
    INFEASIBLE = "infeasible"
    """There are routes, but none meets the limit."""
    TIME_LIMIT = "time_limit"
    """The answer is the best found so far, if any."""


@dataclass(frozen=True)
class Route(Written):
    """A walk, by the graph's own ids. It has one node more than it has edges."""

    length: float
    nodes: tuple[Any, ...]
    edges: tuple[Any, ...]


@dataclass(frozen=True)
class Journey(Written):
    """A trip that was played against failures."""

    walk: Route
    arrived: bool
    failures_met: tuple[tuple[Any, int], ...]
    """Each edge that was found closed, with the count of steps until then."""
