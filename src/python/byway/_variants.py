"""Look-ahead, several failures, chance and the game."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import Any, Literal, Unpack

import numpy as np

from ._abi import Question
from ._errors import InputError
from ._graph import Graph
from ._keywords import FailureOptions, Keywords, Target, ask_with, keywords_of
from ._native import Fields
from ._per_edge import EdgeNumbers
from ._query import follow_up
from ._robust import Failures, failures_of, simulate
from ._route import Journey, Outcome, Route
from ._shortest import RouteTable, solution_of
from ._table import Column, NodeTable
from ._written import Written

Timing = Literal["anytime", "fixed"]


@dataclass(frozen=True)
class RoutePlan(Written):
    """The best route under one model of failure."""

    outcome: Outcome
    value: float
    """Its worst case, or its expected arrival."""
    lower_bound: float
    route: Route | None
    worst_edge: Any
    """The edge whose failure hurts most, or None."""
    seen_from: Any
    """The node at which that failure is seen, or None."""


class LookAheadRoutes(RouteTable):
    """From every node, the best route if a failure is seen ahead."""

    distance = Column[np.float64]()
    worst_case = Column[np.float64]()
    guaranteed_edge_index = Column[np.int32]("edge")


class FailureTable(NodeTable):
    """From every node, the best worst case if several edges may fail at any moment."""

    distance = Column[np.float64]()
    worst_case = Column[np.float64]()
    guaranteed_edge_index = Column[np.int32]("edge")


@dataclass(frozen=True)
class RoutingStrategy(Written):
    """What to do at each of several failures."""

    outcome: Outcome
    worst_case: float
    lower_bound: float
    route: Route | None
    """The way while nothing fails."""
    worst_failures: tuple[tuple[Any, int], ...]
    """The edges that bring the worst case about, each with the steps after which it fails."""
    _fields: Fields = field(repr=False, compare=False)

    def route_from(self, node: Hashable, failures_met: Iterable[Hashable]) -> Route | None:
        """The way on from a node, after meeting these failures in this order."""
        names = self._fields.names
        start = {"source": np.array([names.nodes.index(node)], np.int32)}
        return follow_up(
            self._fields, Question.CONTINUE, start, failed=names.edges.indices(failures_met)
        ).written_route()

    def simulate(self, failures: Failures) -> Journey:
        """Plays the trip against these failures."""
        return simulate(self._fields, failures)


@dataclass(frozen=True)
class RoutingGame(Written):
    """Router against saboteur, moving at once."""

    outcome: Outcome
    value: float
    lower_bound: float
    most_vital: float
    """The value if the saboteur moves first."""
    robust: float
    """The value if the router moves first."""
    pure: bool | None
    """Whether neither needs chance; None if that is not known."""
    routes: tuple[tuple[Route, float], ...]
    """The router's choices, each with its probability."""
    edges: tuple[tuple[Any, float], ...]
    """The saboteur's."""


def look_ahead_route(
    graph: Graph,
    source: Hashable,
    target: Target,
    *,
    hops: int | None = None,
    radius: float | None = None,
    sight: int | None = None,
    **options: Unpack[FailureOptions],
) -> RoutePlan:
    """The best worst case if the failure is seen `hops` edges or `radius` length ahead.

    With `sight`, it is seen within so many edges in any direction.
    """
    keywords = _needing(keywords_of(locals(), FailureOptions), "hops", "radius", "sight")
    return _plan(ask_with(graph, "route", keywords), "worst_case")


def look_ahead_routes(
    graph: Graph,
    target: Target,
    *,
    hops: int | None = None,
    radius: float | None = None,
    **options: Unpack[FailureOptions],
) -> LookAheadRoutes:
    """The same from every node."""
    keywords = _needing(keywords_of(locals(), FailureOptions), "hops", "radius")
    return LookAheadRoutes(solution_of(graph, "table", keywords))


def routing_strategy(
    graph: Graph,
    source: Hashable,
    target: Target,
    failures: int,
    *,
    timing: Timing = "anytime",
    greedy: bool = False,
    **options: Unpack[FailureOptions],
) -> RoutingStrategy:
    """The best strategy if up to so many edges fail, at any moment or ("fixed") before the start.

    With `greedy`, it scores the traveller who always takes the shortest route that remains.
    """
    found = ask_with(graph, "route", _needing(keywords_of(locals(), FailureOptions), "failures"))
    return RoutingStrategy(
        outcome=found.outcome,
        worst_case=found.number("worst_case"),
        lower_bound=found.number("lower_bound"),
        route=found.route(),
        worst_failures=failures_of(found),
        _fields=found,
    )._of(found)


def failure_table(graph: Graph, target: Target, failures: int, **options: Unpack[FailureOptions]) -> FailureTable:
    """The worst case of `routing_strategy` from every node."""
    return FailureTable(ask_with(graph, "table", _needing(keywords_of(locals(), FailureOptions), "failures")))


def stochastic_route(
    graph: Graph,
    source: Hashable,
    target: Target,
    probabilities: str | EdgeNumbers,
    **options: Unpack[FailureOptions],
) -> RoutePlan:
    """The best expected arrival, given for each edge the chance that it is the one to fail.

    `probabilities` is given as to `Graph.with_weights`. An edge that a dict or Series leaves out never fails.
    """
    keywords = _needing(keywords_of(locals(), FailureOptions), "probabilities")
    return _plan(ask_with(graph, "route", keywords), "expected")


def routing_game(graph: Graph, source: Hashable, target: Target, **options: Unpack[FailureOptions]) -> RoutingGame:
    """The value and both mixed strategies when one edge is sabotaged."""
    game = ask_with(graph, "game", keywords_of(locals(), FailureOptions))
    routes = [route for item in game.items("routes") if (route := item.route())]
    return RoutingGame(
        outcome=game.outcome,
        value=game.number("value"),
        lower_bound=game.number("lower_bound"),
        most_vital=game.number("most_vital"),
        robust=game.number("robust"),
        pure=None if game.integer("pure") < 0 else bool(game.integer("pure")),
        routes=tuple(zip(routes, game.floats("route_probability").tolist(), strict=True)),
        edges=tuple(zip(game.edges("edges"), game.floats("edge_probability").tolist(), strict=True)),
    )._of(game)


def _needing(keywords: Keywords, *names: str) -> Keywords:
    """Without one of these, the library would answer the plain question."""
    if all(keywords[name] is None for name in names):
        raise InputError(f"This question needs {' or '.join(f'{name}=' for name in names)}.")
    return keywords


def _plan(found: Fields, value: str) -> RoutePlan:
    return RoutePlan(
        outcome=found.outcome,
        value=found.number(value),
        lower_bound=found.number("lower_bound"),
        route=found.route(),
        worst_edge=found.names.edges.one(found.integer("worst_edge")),
        seen_from=found.names.nodes.one(found.integer("seen_from")),
    )._of(found)
