"""Routes against one failure that is only learnt of on the way: online replacement paths."""

import operator
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, Unpack

import numpy as np

from ._abi import Floats, Ints, Question
from ._errors import InputError, choice
from ._graph import Graph
from ._ids import Names, frozen
from ._native import Fields
from ._places import Solution, at_places
from ._query import Along, Failing, FailureOptions, Members, Target, edges_of, follow_up, solve, towards
from ._route import Journey, Outcome, Route
from ._table import Column, NodeTable

DetourMethod = Literal["auto", "contraction", "subtree"]
Notice = Literal["last_exit", "on_arrival"]
"""A closure is announced at the last node from which the trip can go on without it, or only found at the closed edge."""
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
    def exit_position(self) -> Ints:
        """Per edge of the route, the position among the route's nodes at which its closure is learnt, and its detour starts."""
        return frozen(self._fields.column("exit_position"))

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


class RobustTable(NodeTable):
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

    def __init__(self, solution: Solution) -> None:
        super().__init__(solution.fields.names, solution.fields.column)
        self._solution = solution

    def route(
        self,
        source: Hashable,
        *,
        deadline: float | None = None,
        max_length: float | None = None,
        along: Along | None = None,
    ) -> RobustRoute:
        """As `robust_route`."""
        fields = self._solution.reaching(source)
        return _robust(follow_up(fields, *_route_question(fields.names, source, deadline, max_length, along)))

    def pareto_front(self, source: Hashable) -> list[RobustRoute]:
        """As `pareto_front`."""
        fields = self._solution.reaching(source)
        return _front(follow_up(fields, Question.PARETO, {"source": fields.names.nodes.index(source)}))


def robust_route(
    graph: Graph,
    source: Hashable,
    target: Target,
    *,
    deadline: float | None = None,
    max_length: float | None = None,
    along: Along | None = None,
    failing: Failing = "edges",
    notice: Notice = "last_exit",
    method: DetourMethod = "auto",
    **options: Unpack[FailureOptions],
) -> RobustRoute:
    """The route whose worst case is best. Where every route can strand, those failures are left out.

    Or one of: the shortest route whose worst case meets the `deadline`; the best of at most `max_length`; the figures
    of your own route `along` these edges.
    """
    graph = at_places(graph, options, source, target)
    question, members = _route_question(graph._names, source, deadline, max_length, along)
    return _robust(solve(graph, question, members | robust_members(graph, target, failing, notice, method, options)))


def robust_routes(
    graph: Graph,
    target: Target,
    *,
    failing: Failing = "edges",
    notice: Notice = "last_exit",
    method: DetourMethod = "auto",
    **options: Unpack[FailureOptions],
) -> RobustRoutes:
    """The robust routes from every node."""
    graph = at_places(graph, options, target)
    return RobustRoutes(
        Solution.of(graph, Question.TABLE, robust_members(graph, target, failing, notice, method, options))
    )


def pareto_front(
    graph: Graph,
    source: Hashable,
    target: Target,
    *,
    failing: Failing = "edges",
    notice: Notice = "last_exit",
    method: DetourMethod = "auto",
    **options: Unpack[FailureOptions],
) -> list[RobustRoute]:
    """Every best trade of length against worst case, by rising length. Empty if there is no route."""
    graph = at_places(graph, options, source, target)
    return _front(
        solve(
            graph,
            Question.PARETO,
            {"source": graph.node_index(source), **robust_members(graph, target, failing, notice, method, options)},
        )
    )


def robust_members(
    graph: Graph, target: Target, failing: Failing, notice: Notice, method: DetourMethod, options: Mapping[str, Any]
) -> Members:
    model = {
        "failing": choice(failing, Failing, "failing"),
        "notice": choice(notice, Notice, "notice"),
        "method": method,
    }
    return towards(graph, target, options, FailureOptions) | model


def simulate(earlier: Fields, failures: Failures) -> Journey:
    steps = None
    if isinstance(failures, Mapping):
        steps = np.array([operator.index(count) for count in failures.values()], np.int32)
    played = follow_up(
        earlier, Question.SIMULATE, {"failed": earlier.names.edges.indices(failures), "after_steps": steps}
    )
    return Journey(
        Route(played.number("length"), played.nodes("nodes"), played.edges("edges")),
        bool(played.integer("arrived")),
        failures_of(played),
    )


def failures_of(fields: Fields) -> tuple[tuple[Any, int], ...]:
    return tuple(zip(fields.edges("failed"), fields.ints("after_steps").tolist(), strict=True))


def _route_question(
    names: Names, source: Hashable, deadline: float | None, max_length: float | None, along: Along | None
) -> tuple[Question, Members]:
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
    return RobustRoute(
        fields.outcome,
        fields.number("worst_case"),
        fields.number("worst_survivable"),
        fields.route(),
        fields.edges("stranding_edges"),
        fields,
    )


def _front(fields: Fields) -> list[RobustRoute]:
    return [_robust(point) for point in fields.items("front")]
