"""Plain shortest routes, with or without an oracle."""

import operator
from collections.abc import Callable, Hashable
from typing import Any, Literal, Unpack

import numpy as np

from ._abi import ORACLE, Floats
from ._errors import BywayError, choice
from ._graph import Graph
from ._interrupts import on_callers_thread
from ._keywords import Keywords, QueryOptions, Target, keywords_of, posed
from ._native import Fields
from ._places import Solution
from ._query import Members, solve
from ._route import Route
from ._table import Column, NodeTable

_Stretch = Literal["nodes", "edges"]
Oracle = Callable[[tuple[Any, ...], tuple[Any, ...]], tuple[_Stretch, int, int] | None]
"""Judges a route's nodes and edges.

None accepts it. ("nodes" or "edges", first, last) forbids the stretch between those positions.
"""

_ACCEPT = 0
_ABORT = 3


class RouteTable(NodeTable):
    """A table with a route for every node."""

    def __init__(self, solution: Solution) -> None:
        super().__init__(solution.fields)
        self._solution = solution

    def route(self, source: Hashable) -> Route | None:
        """None if the target cannot be reached."""
        fields = self._solution.reaching(source)
        return fields.item("routes", fields.names.nodes.index(source)).written_route()


class ShortestRoutes(RouteTable):
    """The shortest route from every node."""

    distance = Column[np.float64]()
    next_edge_index = Column[np.int32]("edge")


def shortest_route(
    graph: Graph, source: Hashable, target: Target, *, oracle: Oracle | None = None, **options: Unpack[QueryOptions]
) -> Route | None:
    """The shortest route, or the shortest that the oracle accepts. None if there is none."""
    return _path(graph, keywords_of(locals(), QueryOptions)).written_route()


def shortest_routes(graph: Graph, target: Target, **options: Unpack[QueryOptions]) -> ShortestRoutes:
    """The tree of shortest routes from every node to the target."""
    return ShortestRoutes(solution_of(graph, "tree", keywords_of(locals(), QueryOptions)))


def distances_from(
    graph: Graph, source: Hashable, *, oracle: Oracle | None = None, **options: Unpack[QueryOptions]
) -> Floats:
    """The distance to each of `graph.nodes`; infinite where there is no route."""
    return _path(graph, keywords_of(locals(), QueryOptions)).floats("distance")[: graph._names.nodes.count]


def solution_of(graph: Graph, question: str, keywords: Keywords) -> Solution:
    graph, members = posed(graph, question, keywords)
    return Solution.of(graph, question, members)


def with_oracle(graph: Graph, members: Members, ask: Callable[[Members], Fields]) -> Fields:
    """Asks with the members, in which any oracle has become the C function that calls it."""
    if (oracle := members.get("oracle")) is None:
        return ask(members)
    errors: list[BaseException] = []

    def judge(_context: int, nodes: Any, edges: Any, count: int, first: Any, last: Any) -> int:
        # ctypes would print an exception and go on, so none may leave here.
        try:
            node_ids = graph._names.nodes.each(np.array(nodes[: count + 1], np.int32))
            edge_ids = graph._names.edges.each(np.array(edges[:count], np.int32))
            verdicts: list[Any] = []
            if not on_callers_thread(lambda: verdicts.append(oracle(node_ids, edge_ids))):
                return _ABORT
            return _code_of(verdicts[0], count, first, last)
        except BaseException as error:
            errors.append(error)
            return _ABORT

    try:
        return ask({**members, "oracle": ORACLE(judge)})
    except BywayError:
        if not errors:
            raise
    raise errors.pop()


def _path(graph: Graph, keywords: Keywords) -> Fields:
    graph, members = posed(graph, "path", keywords)
    return with_oracle(graph, members, lambda more: solve(graph, "path", more))


def _code_of(verdict: Any, edge_count: int, first: Any, last: Any) -> int:
    match verdict:
        case None:
            return _ACCEPT
        case (kind, start, end):
            # Clamped, so that a huge position stays out of range in 32 bits.
            first[0], last[0] = (max(-1, min(operator.index(position), edge_count + 1)) for position in (start, end))
            return 1 + choice(kind, _Stretch, "The oracle's first word")
    raise TypeError(f'The oracle returned {verdict!r}. It must return None, or ("nodes" or "edges", first, last).')
