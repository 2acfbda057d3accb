"""Recoverable robust routes: one is chosen now, and a few of its edges may be changed later."""

import operator
import time
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import Any, Literal, Unpack

import numpy as np

from ._abi import Question
from ._errors import InputError, choice
from ._graph import Graph, checked
from ._native import Fields
from ._per_edge import EdgeNumbers
from ._places import at_places
from ._query import Along, QueryOptions, Target, edges_of, solve, some, trip
from ._route import Outcome, Route

Neighbourhood = Literal["inclusion", "exclusion", "symmetric"]
RecoveryMethod = Literal["auto", "layered", "series-parallel", "dag", "general"]


@dataclass(frozen=True)
class RecoveryPlan:
    """The route to choose now, and the one to change it into."""

    outcome: Outcome
    changes: int
    """How many were allowed."""
    cost: float
    """The sum of both routes' lengths, each by its own stage's weights."""
    lower_bound: float
    first: Route | None
    second: Route | None
    added: tuple[Any, ...]
    """The edges that only the second route has."""
    dropped: tuple[Any, ...]
    method: str
    seconds: float = field(compare=False)
    """The wall time of the solve, which the plans of one range share. Ask for each number of changes by itself to time them apart."""


def recovery_plans(
    graph: Graph,
    second: Graph | str | EdgeNumbers,
    source: Hashable,
    target: Target,
    changes: int | Iterable[int],
    *,
    along: Along | None = None,
    neighbourhood: Neighbourhood = "inclusion",
    method: RecoveryMethod = "auto",
    **options: Unpack[QueryOptions],
) -> list[RecoveryPlan]:
    """The best plan for each number of changes in a range or list, from one solve; for an integer, a list of one.

    The graph has the first stage's weights. `second` has the upper ends of the second stage's intervals: whatever
    `with_weights` takes, or the graph that it gives.
    `along` fixes the first route to your own, and finds its best repair.
    A change is an edge that the second route adds ("inclusion"), drops ("exclusion"), or either.
    """
    counts = (
        changes
        if isinstance(changes, range)
        else [operator.index(count) for count in (changes if isinstance(changes, Iterable) else [changes])]
    )
    if not counts:
        raise InputError("changes is empty.")
    fewest, most = sorted((counts[0], counts[-1])) if isinstance(counts, range) else (min(counts), max(counts))
    stage = at_places(_second_stage(checked(graph), second), options, source, target)
    graph = at_places(graph, options, source, target)
    members = {
        **trip(graph, source, target, options, QueryOptions),
        "second": stage._handle,
        "changes": fewest,
        "more_changes": most - fewest,
        "along": some(graph._names.edges, edges_of(along), "along"),
        "neighbourhood": choice(neighbourhood, Neighbourhood, "neighbourhood"),
        "method": method,
    }
    started = time.perf_counter()
    found = solve(graph, Question.RECOVER, members)
    seconds = time.perf_counter() - started
    return found.later(
        lambda: [_plan(found.item("plans", count - fewest), count, found.text("method"), seconds) for count in counts]
    )


def _second_stage(graph: Graph, second: Graph | str | EdgeNumbers) -> Graph:
    if not isinstance(second, Graph):
        return graph.with_weights(second)
    # The library compares only the indices, which can agree where the ids do not.
    for ours, theirs in ((graph._names.nodes, second._names.nodes), (graph._names.edges, second._names.edges)):
        if ours is theirs or ours.count != theirs.count:
            continue
        places = ours.places(theirs.array)
        if np.all(places >= 0) and not np.array_equal(places, np.arange(ours.count)):
            raise InputError(f"The second graph has its {ours.kind}s in another order. Make it with with_weights.")
    return second


def _plan(plan: Fields, changes: int, method: str, seconds: float) -> RecoveryPlan:
    first, second = plan.item("first").route(), plan.item("second").route()
    return RecoveryPlan(
        plan.outcome,
        changes,
        plan.number("cost"),
        plan.number("lower_bound"),
        first,
        second,
        plan.edges("added"),
        plan.edges("dropped"),
        method,
        seconds,
    )
