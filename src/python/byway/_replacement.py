"""Failures that are known beforehand, and the k shortest routes."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from typing import Any, Literal, Unpack, get_args

import numpy as np
from numpy.typing import NDArray

from ._errors import choice
from ._graph import Graph
from ._ids import frozen
from ._keywords import Along, Failing, QueryOptions, RiskOptions, Target, ask_with, keywords_of
from ._native import Fields
from ._route import Outcome, Route
from ._table import Column, Table
from ._written import Written

ReplacementMethod = Literal["auto", "sweep", "two-trees", "apsp"]
VitalScope = Literal["network", "route", "found_on_arrival"]


class ReplacementRoutes(Table):
    """A row for each failure, or set of failures, on the shortest route."""

    replacement_length = Column[np.float64]()
    """The shortest length without it."""
    price = Column[np.float64]()
    """The Vickrey price of a single edge; else NaN."""

    def __init__(self, fields: Fields, failing: Failing, failures: int) -> None:
        super().__init__(fields)
        self._failed = self._ids("node" if failing == "nodes" else "edge")
        self._levels = self._failed.levels if failures == 1 and not fields.count("group_name") else ()
        self.route = fields.route()
        """The shortest route; None if there is none."""
        self.failed_index: NDArray[np.int32] = frozen(fields.column("failed").reshape(-1, failures))
        """A row of indices for each set of failures. A group stands as its first edge on the route."""
        self.group: NDArray[Any] = frozen(fields.group_names()[fields.column("group")].reshape(-1, failures))
        """For each of those, its group or None."""

    def __len__(self) -> int:
        return len(self.failed_index)

    def failed(self, row: int) -> tuple[Any, ...]:
        """The ids of what fails in this row, or for a group its name."""
        ids = self._failed.each(self.failed_index[row])
        return tuple(each if group is None else group for each, group in zip(ids, self.group[row], strict=True))

    def replacement(self, row: int) -> Route | None:
        """The shortest route without it; None if there is none."""
        return self._source().item("replacements", range(len(self))[row]).written_route()

    def _rows(self) -> tuple[str, NDArray[Any]]:
        if self.failed_index.shape[1] == 1:
            ids = self._failed.array[self.failed_index[:, 0]]
            is_alone = np.array([group is None for group in self.group[:, 0]], bool)
            return "failed", ids if is_alone.all() else np.where(is_alone, ids, self.group[:, 0])
        return "failed", np.fromiter(map(self.failed, range(len(self))), object, len(self))

    def _places(self) -> tuple[str, NDArray[np.int32]] | None:
        return (self._failed.kind, self.failed_index[:, 0]) if self.failed_index.shape[1] == 1 else None


@dataclass(frozen=True)
class VitalFailure(Written):
    """The failures that hurt most."""

    outcome: Outcome
    failed: tuple[Any, ...]
    length: float
    """The length after them; infinite if they cut the trip off."""
    replacement: Route | None
    shortest: Route | None
    groups: tuple[Any, ...] = ()
    """Those that fail. `failed` has all their edges."""


def replacement_routes(
    graph: Graph,
    source: Hashable,
    target: Target,
    *,
    failures: int = 1,
    failing: Failing = "edges",
    along: Along | None = None,
    method: ReplacementMethod = "auto",
    device: str = "auto",
    **options: Unpack[RiskOptions],
) -> ReplacementRoutes:
    """The shortest route for each failure, or set of so many failures, on the shortest route.

    `along` says which of several shortest routes that is.
    """
    return ReplacementRoutes(ask_with(graph, "replace", keywords_of(locals(), RiskOptions)), failing, failures)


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
    device: str = "auto",
    **options: Unpack[RiskOptions],
) -> VitalFailure:
    """The failures that lengthen the trip most: anywhere, on the shortest route, or on it and only found on arrival."""
    keywords = keywords_of(locals(), RiskOptions)
    scope = get_args(VitalScope)[choice(keywords.pop("scope"), VitalScope, "scope")]
    found = ask_with(
        graph, "vital", keywords | {"on_path": scope == "route", "detour_critical": scope == "found_on_arrival"}
    )
    return VitalFailure(
        outcome=found.outcome,
        failed=found.nodes("failed") if failing == "nodes" else found.edges("failed"),
        length=found.number("length"),
        replacement=found.route(),
        shortest=found.item("shortest").route(),
        groups=found.groups("groups"),
    )._of(found)


def simple_routes(graph: Graph, source: Hashable, target: Target, **options: Unpack[QueryOptions]) -> Iterator[Route]:
    """The routes without a needless loop, shortest first.

    Each is found when it is asked for, and `time_limit` covers the first.
    """
    return _SimpleRoutes(ask_with(graph, "kpaths", keywords_of(locals(), QueryOptions)))


class _SimpleRoutes(Iterator[Route]):
    """Not a generator, which after Ctrl-C would claim that there are no more routes."""

    def __init__(self, fields: Fields) -> None:
        self._fields = fields
        self._rank = 0

    def __next__(self) -> Route:
        if (route := self._fields.item("paths", self._rank).written_route()) is None:
            raise StopIteration
        self._rank += 1
        return route
