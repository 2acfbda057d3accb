"""Routes against one failure that is only learnt of on the way: online replacement paths."""

import operator
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, Unpack

import numpy as np
from numpy.typing import NDArray

from ._abi import Floats, Ints, Question
from ._graph import Graph
from ._ids import frozen
from ._keywords import Along, Failing, Keywords, RiskOptions, Target, ask_with, keywords_of, members_of, posed
from ._native import Fields
from ._places import Solution
from ._query import follow_up, solve
from ._route import Journey, Outcome, Route
from ._shortest import solution_of
from ._table import Column, NodeTable
from ._written import Written

DetourMethod = Literal["auto", "contraction", "subtree"]
Notice = Literal["last_exit", "on_arrival"]
"""A closure is announced at the last node from which the trip can go on without it, or only found at the closed edge.

The default is the first, and with `allow_stranding` the second.
"""
Failures = Iterable[Hashable] | Mapping[Any, int]
"""Edges that fail before the start; or for each edge, after how many steps."""


@dataclass(frozen=True)
class RobustRoute(Written):
    """A route with what its failures cost. It keeps the whole solution alive, for the detours."""

    outcome: Outcome
    worst_case: float
    """The latest arrival, whichever edge fails; infinite if one strands the traveller."""
    worst_survivable: float
    """The same without the failures that strand."""
    route: Route | None
    stranding_edges: tuple[Any, ...]
    _fields: Fields = field(repr=False, compare=False)
    lower_bound: float | None = None
    """With the outcome `time_limit`, what the worst case is at least. There is then no route, and the rest is NaN."""

    @cached_property
    def arrival_if_closed(self) -> Floats:
        """Per edge of the route, the arrival if it is found closed."""
        return frozen(self._fields.column("arrival"))

    @cached_property
    def exit_position(self) -> Ints:
        """Per edge of the route, the position among its nodes at which the closure is learnt, and the detour starts."""
        return frozen(self._fields.column("exit_position"))

    @cached_property
    def group(self) -> NDArray[Any]:
        """Per edge of the route, the worst of its groups that leaves a way on, which those figures are for; or None."""
        return frozen(self._fields.group_names()[self._fields.column("group")])

    @cached_property
    def shortest(self) -> "RobustRoute":
        """The plain shortest route with the same figures, for comparison."""
        return _robust(self._fields.item("shortest"))

    def detour(self, position: int) -> Route | None:
        """The way on if the route's edge at this position is found closed; None if there is none."""
        return self._fields.item("detours", range(self._fields.count("detours"))[position]).written_route()

    def simulate(self, failures: Failures) -> Journey:
        """Plays the trip against these failures."""
        return simulate(self._fields, failures)


class ParetoFront(Written, list[RobustRoute]):
    """A list of routes by rising length, which can be written as a whole."""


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
        super().__init__(solution.fields)
        self._solution = solution

    def route(
        self,
        source: Hashable,
        *,
        deadline: float | None = None,
        max_length: float | None = None,
        max_extra: float | str | None = None,
        along: Along | None = None,
    ) -> RobustRoute:
        """As `robust_route`."""
        return _robust(self._follow_up(Question.ROUTE, keywords_of({**locals(), "options": {}}, None)))

    def pareto_front(self, source: Hashable) -> ParetoFront:
        """As `pareto_front`."""
        return _front(self._follow_up(Question.PARETO, {"source": source}))

    def _follow_up(self, question: Question, keywords: Keywords) -> Fields:
        fields = self._solution.reaching(keywords["source"])
        return follow_up(fields, question, members_of(fields.names, "route", keywords))


def robust_route(
    graph: Graph,
    source: Hashable,
    target: Target,
    *,
    deadline: float | None = None,
    max_length: float | None = None,
    max_extra: float | str | None = None,
    along: Along | None = None,
    failing: Failing = "edges",
    notice: Notice | None = None,
    method: DetourMethod = "auto",
    **options: Unpack[RiskOptions],
) -> RobustRoute:
    """The route whose worst case is best. Where every route can strand, those failures are left out.

    Or one of: the shortest route whose worst case meets the `deadline`; the best of at most `max_length`, or at most
    `max_extra` (a length, or "20%") longer than the shortest; the figures of your own route `along` these edges.
    """
    graph, members = posed(graph, "route", keywords_of(locals(), RiskOptions))
    return _robust(solve(graph, "route", members, may_be_empty=True))


def robust_routes(
    graph: Graph,
    target: Target,
    *,
    failing: Failing = "edges",
    notice: Notice | None = None,
    method: DetourMethod = "auto",
    **options: Unpack[RiskOptions],
) -> RobustRoutes:
    """The robust routes from every node."""
    return RobustRoutes(solution_of(graph, "table", keywords_of(locals(), RiskOptions)))


def pareto_front(
    graph: Graph,
    source: Hashable,
    target: Target,
    *,
    failing: Failing = "edges",
    notice: Notice | None = None,
    method: DetourMethod = "auto",
    **options: Unpack[RiskOptions],
) -> ParetoFront:
    """Every best trade of length against worst case, by rising length. Empty if there is no route."""
    return _front(ask_with(graph, "pareto", keywords_of(locals(), RiskOptions)))


def simulate(earlier: Fields, failures: Failures) -> Journey:
    steps = None
    if isinstance(failures, Mapping):
        steps = np.array([operator.index(count) for count in failures.values()], np.int32)
    played = follow_up(earlier, Question.SIMULATE, {}, failed=earlier.names.edges.indices(failures), after_steps=steps)
    walk = Route(played.number("length"), played.nodes("nodes"), played.edges("edges"))
    return Journey(walk, bool(played.integer("arrived")), failures_of(played))._of(played)


def failures_of(fields: Fields) -> tuple[tuple[Any, int], ...]:
    return tuple(zip(fields.edges("failed"), fields.ints("after_steps").tolist(), strict=True))


def _robust(fields: Fields) -> RobustRoute:
    if fields.is_empty:
        return RobustRoute(fields.outcome, np.nan, np.nan, None, (), fields, fields.number("lower_bound"))._of(fields)
    return RobustRoute(
        outcome=fields.outcome,
        worst_case=fields.number("worst_case"),
        worst_survivable=fields.number("worst_survivable"),
        route=fields.route(),
        stranding_edges=fields.edges("stranding_edges"),
        _fields=fields,
    )._of(fields)


def _front(fields: Fields) -> ParetoFront:
    return ParetoFront(map(_robust, fields.items("front")))._of(fields)
