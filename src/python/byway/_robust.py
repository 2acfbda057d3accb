"""Routes against one failure that is only found on arrival: online replacement paths."""

import operator
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, Unpack

import numpy as np

from ._abi import Floats, Question
from ._errors import InputError
from ._graph import Graph, checked
from ._ids import Names, frozen
from ._native import Fields
from ._query import Along, Failing, FailureOptions, Members, Target, choice, edges_of, follow_up, solve, towards
from ._route import Journey, Outcome, Route
from ._table import Column, Table

DetourMethod = Literal["auto", "contraction", "subtree"]
Failures = Iterable[Hashable] | Mapping[Any, int]
"""Edges that fail before the start; or for each edge, after how many steps."""


@dataclass(frozen=True)
class RobustRoute:
    """A route with what its failures cost. It keeps the whole solution alive, for the detours."""

    outcome: Outcome
    worst_case: float
    """The latest arrival, whichever edge fails; infinite if one strands the traveller."""
    worst_survivable: float
    """The same without the failures that strand."""
    route: Route | None
    stranding_edges: tuple[Any, ...]
    _fields: Fields = field(repr=False, compare=False)

    @cached_property
    def arrival_if_closed(self) -> Floats:
        """Per edge of the route, the arrival if it is found closed."""
        return frozen(self._fields.column("arrival"))

    @cached_property
    def shortest(self) -> "RobustRoute":
        """The plain shortest route with the same figures, for comparison."""
        return _robust(self._fields.item("shortest"))

    def detour(self, position: int) -> Route | None:
        """The way on if the route's edge at this position is found closed; None if there is none."""
        return self._fields.item("detours", range(self._fields.count("detours"))[position]).route()

    def simulate(self, failures: Failures) -> Journey:
        """Plays the trip against these failures."""
        return simulate(self._fields, failures)


class RobustTable(Table):
    """From every node, both optima and the first edge of each."""

    distance = Column[np.float64]()
    worst_case = Column[np.float64]()
    guaranteed_edge_index = Column[np.int32]("edge")
    """Starts the route with the best `worst_case`."""
    worst_survivable = Column[np.float64]()
    next_edge_index = Column[np.int32]("edge")
    """Starts the route with the best `worst_survivable`."""
    backup_edge_index = Column[np.int32]("edge")
    """Starts the detour when the next edge has failed."""


class RobustRoutes(RobustTable):
    """The table, which also answers for any source without solving again."""

    def __init__(self, fields: Fields) -> None:
        super().__init__(fields.names, fields.column)
        self._fields = fields

    def route(self, source: Hashable, *, deadline: float | None = None, max_length: float | None = None, along: Along | None = None) -> RobustRoute:
        """As `robust_route`."""
        return _robust(follow_up(self._fields, *_route_question(self._names, source, deadline, max_length, along)))

    def pareto_front(self, source: Hashable) -> list[RobustRoute]:
        """As `pareto_front`."""
        return _front(follow_up(self._fields, Question.PARETO, {"source": self._names.nodes.index(source)}))


def robust_route(
    graph: Graph,
    source: Hashable,
    target: Target,
    *,
    deadline: float | None = None,
    max_length: float | None = None,
    along: Along | None = None,
    failing: Failing = "edges",
    method: DetourMethod = "auto",
    **options: Unpack[FailureOptions],
) -> RobustRoute:
    """The route whose worst case is best. Where every route can strand, those failures are left out.

    Or one of: the shortest route whose worst case meets the `deadline`; the best of at most `max_length`; the figures
    of your own route `along` these edges.
    """
    question, members = _route_question(checked(graph)._names, source, deadline, max_length, along)
    return _robust(solve(graph, question, members | robust_members(graph, target, failing, method, options)))


def robust_routes(
    graph: Graph, target: Target, *, failing: Failing = "edges", method: DetourMethod = "auto", **options: Unpack[FailureOptions]
) -> RobustRoutes:
    """The robust routes from every node."""
    return RobustRoutes(solve(graph, Question.TABLE, robust_members(graph, target, failing, method, options)))


def pareto_front(
    graph: Graph, source: Hashable, target: Target, *, failing: Failing = "edges", method: DetourMethod = "auto", **options: Unpack[FailureOptions]
) -> list[RobustRoute]:
    """Every best trade of length against worst case, by rising length. Empty if there is no route."""
    return _front(solve(graph, Question.PARETO, {"source": checked(graph).node_index(source), **robust_members(graph, target, failing, method, options)}))


def robust_members(graph: Graph, target: Target, failing: Failing, method: DetourMethod, options: Mapping[str, Any]) -> Members:
    return {**towards(graph, target, options, FailureOptions), "failing": choice(failing, Failing, "failing"), "method": method}


def simulate(earlier: Fields, failures: Failures) -> Journey:
    steps = None
    if isinstance(failures, Mapping):
        steps = np.array([operator.index(count) for count in failures.values()], np.int32)
    played = follow_up(earlier, Question.SIMULATE, {"failed": earlier.names.edges.indices(failures), "after_steps": steps})
    return Journey(Route(played.number("length"), played.nodes("nodes"), played.edges("edges")), bool(played.integer("arrived")), failures_of(played))


def failures_of(fields: Fields) -> tuple[tuple[Any, int], ...]:
    return tuple(zip(fields.edges("failed"), fields.ints("after_steps").tolist(), strict=True))


def _route_question(names: Names, source: Hashable, deadline: float | None, max_length: float | None, along: Along | None) -> tuple[Question, Members]:
    if sum(given is not None for given in (deadline, max_length, along)) > 1:
        raise InputError("Give at most one of deadline, max_length and along.")
    start = {"source": names.nodes.index(source)}
    if deadline is not None:
        return Question.ROUTE_WITHIN_DEADLINE, {**start, "limit": deadline}
    if max_length is not None:
        return Question.ROUTE_WITHIN_LENGTH, {**start, "limit": max_length}
    if (edges := edges_of(along)) is not None:
        return Question.ROUTE_ALONG, {**start, "along": names.edges.indices(edges)}
    return Question.ROUTE, start


def _robust(fields: Fields) -> RobustRoute:
    return RobustRoute(fields.outcome, fields.number("worst_case"), fields.number("worst_survivable"), fields.route(), fields.edges("stranding_edges"), fields)


def _front(fields: Fields) -> list[RobustRoute]:
    return [_robust(point) for point in fields.items("front")]
