"""Look-ahead, several failures, chance and the game."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import Any, Literal, Unpack

import numpy as np

from ._abi import Question
from ._errors import InputError, choice
from ._graph import Graph, checked
from ._native import Fields
from ._per_edge import EdgeNumbers, edge_numbers
from ._places import Solution, at_places
from ._query import FailureOptions, Members, Target, follow_up, solve, towards, trip
from ._robust import Failures, failures_of, simulate
from ._route import Journey, Outcome, Route
from ._shortest import RouteTable
from ._table import Column, NodeTable

Timing = Literal["anytime", "fixed"]


@dataclass(frozen=True)
class RoutePlan:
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
    guaranteed_edge_index = Column[np.int32]("edge", field="next_edge")


class FailureTable(NodeTable):
    """From every node, the best worst case if several edges may fail at any moment."""

    distance = Column[np.float64]()
    worst_case = Column[np.float64]()
    guaranteed_edge_index = Column[np.int32]("edge", field="next_edge")


@dataclass(frozen=True)
class RoutingStrategy:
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
        return follow_up(
            self._fields,
            Question.CONTINUE,
            {"source": names.nodes.index(node), "failed": names.edges.indices(failures_met)},
        ).route()

    def simulate(self, failures: Failures) -> Journey:
        """Plays the trip against these failures."""
        return simulate(self._fields, failures)


@dataclass(frozen=True)
class RoutingGame:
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
    """The best worst case if the failure is seen `hops` edges or `radius` length ahead, or within `sight` edges in any direction."""
    graph = at_places(graph, options, source, target)
    members = trip(graph, source, target, options, FailureOptions) | _horizon(hops=hops, radius=radius, sight=sight)
    return _plan(solve(graph, Question.LOOK_AHEAD, members), "worst_case")


def look_ahead_routes(
    graph: Graph,
    target: Target,
    *,
    hops: int | None = None,
    radius: float | None = None,
    **options: Unpack[FailureOptions],
) -> LookAheadRoutes:
    """The same from every node."""
    graph = at_places(graph, options, target)
    return LookAheadRoutes(
        Solution.of(
            graph,
            Question.LOOK_AHEAD_TABLE,
            towards(graph, target, options, FailureOptions) | _horizon(hops=hops, radius=radius),
        )
    )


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
    graph = at_places(graph, options, source, target)
    model = {"failures": failures, "timing": choice(timing, Timing, "timing"), "greedy": bool(greedy)}
    found = solve(graph, Question.STRATEGY, trip(graph, source, target, options, FailureOptions) | model)
    return RoutingStrategy(
        found.outcome, found.number("worst_case"), found.number("lower_bound"), found.route(), failures_of(found), found
    )


def failure_table(graph: Graph, target: Target, failures: int, **options: Unpack[FailureOptions]) -> FailureTable:
    """The worst case of `routing_strategy` from every node."""
    graph = at_places(graph, options, target)
    found = solve(
        graph, Question.STRATEGY_TABLE, {**towards(graph, target, options, FailureOptions), "failures": failures}
    )
    return FailureTable(found.names, found.column)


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
    given = checked(graph).column(probabilities) if isinstance(probabilities, str) else probabilities
    graph = at_places(graph, options, source, target)
    chances = edge_numbers(given, "The probability", graph._names, absent=0.0)
    return _plan(
        solve(
            graph, Question.EXPECTED, {**trip(graph, source, target, options, FailureOptions), "probabilities": chances}
        ),
        "expected",
    )


def routing_game(graph: Graph, source: Hashable, target: Target, **options: Unpack[FailureOptions]) -> RoutingGame:
    """The value and both mixed strategies when one edge is sabotaged."""
    graph = at_places(graph, options, source, target)
    game = solve(graph, Question.GAME, trip(graph, source, target, options, FailureOptions))
    routes = [route for item in game.items("routes") if (route := item.route())]
    return RoutingGame(
        game.outcome,
        game.number("value"),
        game.number("lower_bound"),
        game.number("most_vital"),
        game.number("robust"),
        None if game.integer("pure") < 0 else bool(game.integer("pure")),
        tuple(zip(routes, game.floats("route_probability").tolist(), strict=True)),
        tuple(zip(game.edges("edges"), game.floats("edge_probability").tolist(), strict=True)),
    )


def _horizon(**reaches: float | None) -> Members:
    """The keywords come in the order of the C constants."""
    given = [{"horizon": kind, "reach": reach} for kind, reach in enumerate(reaches.values()) if reach is not None]
    if len(given) != 1:
        raise InputError(f"Give exactly one of {', '.join(reaches)}.")
    return given[0]


def _plan(found: Fields, value: str) -> RoutePlan:
    worst_edge, seen_from = (
        found.names.edges.one(found.integer("worst_edge")),
        found.names.nodes.one(found.integer("seen_from")),
    )
    return RoutePlan(
        found.outcome, found.number(value), found.number("lower_bound"), found.route(), worst_edge, seen_from
    )
