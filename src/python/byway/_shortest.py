"""Plain shortest routes, with or without an oracle."""

import operator
from collections.abc import Callable, Hashable
from typing import Any, Literal, Unpack

import numpy as np

from ._abi import ORACLE, Floats, Question
from ._errors import BywayError, choice
from ._graph import Graph, checked
from ._interrupts import on_callers_thread
from ._native import Fields
from ._places import Solution, at_places
from ._query import Members, QueryOptions, Target, members_of, solve, towards, trip
from ._route import Route
from ._table import Column, NodeTable

_Stretch = Literal["nodes", "edges"]
Oracle = Callable[[tuple[Any, ...], tuple[Any, ...]], tuple[_Stretch, int, int] | None]
"""Judges a route's nodes and edges: None accepts it; ("nodes" or "edges", first, last) forbids the stretch between those positions."""

_ACCEPT, _ABORT = 0, 3


class RouteTable(NodeTable):
    """A table with a route for every node."""

    def __init__(self, solution: Solution) -> None:
        super().__init__(solution.fields.names, solution.fields.column)
        self._solution = solution

    def route(self, source: Hashable) -> Route | None:
        """None if the target cannot be reached."""
        fields = self._solution.reaching(source)
        return fields.item("routes", fields.names.nodes.index(source)).route()


class ShortestRoutes(RouteTable):
    """The shortest route from every node."""

    distance = Column[np.float64]()
    next_edge_index = Column[np.int32]("edge")


def shortest_route(
    graph: Graph, source: Hashable, target: Target, *, oracle: Oracle | None = None, **options: Unpack[QueryOptions]
) -> Route | None:
    """The shortest route, or the shortest that the oracle accepts. None if there is none."""
    graph = at_places(graph, options, source, target)
    return _ask(graph, Question.PATH, trip(graph, source, target, options, QueryOptions), oracle).route()


def shortest_routes(graph: Graph, target: Target, **options: Unpack[QueryOptions]) -> ShortestRoutes:
    """The tree of shortest routes from every node to the target."""
    graph = at_places(graph, options, target)
    return ShortestRoutes(Solution.of(graph, Question.TREE, towards(graph, target, options, QueryOptions)))


def distances_from(
    graph: Graph, source: Hashable, *, oracle: Oracle | None = None, **options: Unpack[QueryOptions]
) -> Floats:
    """The distance to each of `graph.nodes`; infinite where there is no route."""
    count = checked(graph)._names.nodes.count
    graph = at_places(graph, options, source)
    members = {"source": graph.node_index(source), **members_of(graph._names, options, QueryOptions)}
    return _ask(graph, Question.DISTANCES, members, oracle).floats("distance")[:count]


def _ask(graph: Graph, question: Question, members: Members, oracle: Oracle | None) -> Fields:
    if oracle is None:
        return solve(graph, question, members)
    errors: list[BaseException] = []

    def judge(_context: int, nodes: Any, edges: Any, count: int, first: Any, last: Any) -> int:
        # ctypes would print an exception and go on, so none may leave here.
        try:
            route = (
                graph._names.nodes.each(np.array(nodes[: count + 1], np.int32)),
                graph._names.edges.each(np.array(edges[:count], np.int32)),
            )
            verdicts: list[Any] = []
            if not on_callers_thread(lambda: verdicts.append(oracle(*route))):
                return _ABORT
            match verdicts[0]:
                case None:
                    return _ACCEPT
                case (kind, start, end):
                    # Clamped, so that a huge position stays out of range in 32 bits.
                    first[0], last[0] = (max(-1, min(operator.index(position), count + 1)) for position in (start, end))
                    return 1 + choice(kind, _Stretch, "The oracle's first word")
            raise TypeError(
                f'The oracle returned {verdicts[0]!r}. It must return None, or ("nodes" or "edges", first, last).'
            )
        except BaseException as error:
            errors.append(error)
            return _ABORT

    try:
        return solve(graph, question, {**members, "oracle": ORACLE(judge)})
    except BywayError:
        if not errors:
            raise
    raise errors.pop()
