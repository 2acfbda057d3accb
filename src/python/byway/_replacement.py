"""Failures that are known beforehand, and the k shortest routes."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from typing import Any, Literal, Unpack

import numpy as np
from numpy.typing import NDArray

from ._abi import Question
from ._errors import InputError, choice
from ._graph import Graph
from ._ids import frozen
from ._native import Fields
from ._places import at_places
from ._query import Along, Failing, FailureOptions, Members, QueryOptions, Target, edges_of, solve, some, trip
from ._route import Outcome, Route
from ._table import Column, Table

ReplacementMethod = Literal["auto", "sweep", "two-trees", "apsp"]
VitalScope = Literal["network", "route", "found_on_arrival"]


class ReplacementRoutes(Table):
    """A row for each failure, or set of failures, on the shortest route."""

    replacement_length = Column[np.float64]()
    """The shortest length without it."""
    price = Column[np.float64]()
    """The Vickrey price of a single edge; else NaN."""

    def __init__(self, fields: Fields, failing: Failing, failures: int) -> None:
        super().__init__(fields.names, fields.column)
        self._fields, self._failed = fields, self._ids(failing[:-1])
        self._levels = self._failed.levels if failures == 1 else ()
        self.route = fields.route()
        """The shortest route; None if there is none."""
        self.failed_index: NDArray[np.int32] = frozen(fields.column("failed").reshape(-1, failures))
        """A row of indices for each set of failures."""

    def __len__(self) -> int:
        return len(self.failed_index)

    def failed(self, row: int) -> tuple[Any, ...]:
        """The ids of what fails in this row."""
        return self._failed.each(self.failed_index[row])

    def replacement(self, row: int) -> Route | None:
        """The shortest route without it; None if there is none."""
        return self._fields.item("replacements", range(len(self))[row]).route()

    def _rows(self) -> tuple[str, NDArray[Any]]:
        if self.failed_index.shape[1] == 1:
            return "failed", self._failed.array[self.failed_index[:, 0]]
        return "failed", np.fromiter(map(self.failed, range(len(self))), object, len(self))


@dataclass(frozen=True)
class VitalFailure:
    """The failures that hurt most."""

    outcome: Outcome
    failed: tuple[Any, ...]
    length: float
    """The length after them; infinite if they cut the trip off."""
    replacement: Route | None
    shortest: Route | None


def replacement_routes(
    graph: Graph,
    source: Hashable,
    target: Target,
    *,
    failures: int = 1,
    failing: Failing = "edges",
    along: Along | None = None,
    method: ReplacementMethod = "auto",
    device: str = "cpu",
    **options: Unpack[FailureOptions],
) -> ReplacementRoutes:
    """The shortest route for each failure, or set of so many failures, on the shortest route. `along` says which of several that is."""
    graph = at_places(graph, options, source, target)
    members = trip(graph, source, target, options, FailureOptions) | _members(
        graph, failures, failing, along, method, device
    )
    return ReplacementRoutes(solve(graph, Question.REPLACE, members), failing, failures)


def vital_failure(
    graph: Graph,
    source: Hashable,
    target: Target,
    *,
    failures: int = 1,
    failing: Failing = "edges",
    scope: VitalScope = "network",
    along: Along | None = None,
    method: ReplacementMethod = "auto",
    device: str = "cpu",
    **options: Unpack[FailureOptions],
) -> VitalFailure:
    """The failures that lengthen the trip most: anywhere, on the shortest route, or on it and only found on arrival."""
    graph = at_places(graph, options, source, target)
    members = trip(graph, source, target, options, FailureOptions) | _members(
        graph, failures, failing, along, method, device
    )
    found = solve(graph, Question.VITAL, {**members, "scope": choice(scope, VitalScope, "scope")})
    failed = found.nodes("failed") if failing == "nodes" else found.edges("failed")
    return VitalFailure(found.outcome, failed, found.number("length"), found.route(), found.item("shortest").route())


def simple_routes(graph: Graph, source: Hashable, target: Target, **options: Unpack[QueryOptions]) -> Iterator[Route]:
    """The routes without a needless loop, shortest first. Each is found when it is asked for; `time_limit` covers the first."""
    graph = at_places(graph, options, source, target)
    return _SimpleRoutes(solve(graph, Question.SIMPLE_ROUTES, trip(graph, source, target, options, QueryOptions)))


class _SimpleRoutes(Iterator[Route]):
    """Not a generator, which after Ctrl-C would claim that there are no more routes."""

    def __init__(self, fields: Fields) -> None:
        self._fields, self._rank = fields, 0

    def __next__(self) -> Route:
        if (route := self._fields.item("paths", self._rank).route()) is None:
            raise StopIteration
        self._rank += 1
        return route


def _members(graph: Graph, failures: int, failing: Failing, along: Along | None, method: str, device: str) -> Members:
    if failures < 1:
        raise InputError(f"failures is {failures}, and must be 1 or more.")
    route = some(graph._names.edges, edges_of(along), "along")
    return {
        "failures": failures,
        "failing": choice(failing, Failing, "failing"),
        "along": route,
        "method": method,
        "device": device,
    }
