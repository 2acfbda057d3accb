"""Recoverable robust routes: one is chosen now, and a few of its edges may be changed later."""

import operator
import time
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, Unpack

import numpy as np

from ._errors import InputError
from ._graph import Graph, checked
from ._keywords import Along, Keywords, QueryOptions, Target, keywords_of, posed
from ._native import Fields
from ._per_edge import EdgeNumbers
from ._query import solve
from ._route import Outcome, Route
from ._written import Written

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
    """The wall time of the solve, which the plans of one range share."""


class RecoveryPlans(Written, list[RecoveryPlan]):
    """A list of plans, which can be written as a whole."""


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
) -> RecoveryPlans:
    """The best plan for each number of changes in a range or list, from one solve; for an integer, a list of one.

    The graph has the first stage's weights. `second` has the upper ends of the second stage's intervals: whatever
    `with_weights` takes, or the graph that it gives.
    `along` fixes the first route to your own, and finds its best repair.
    A change is an edge that the second route adds ("inclusion"), drops ("exclusion"), or either.
    """
    keywords = keywords_of(locals(), QueryOptions)
    counts = _counts(changes)
    ends = (counts[0], counts[-1]) if isinstance(counts, range) else counts
    fewest = min(ends)
    keywords["changes"] = f"{fewest}..{max(ends)}" if isinstance(changes, Iterable) else fewest
    graph, members = posed(graph, "recover", second_stage_keywords(graph, keywords))

    started = time.perf_counter()
    found = solve(graph, "recover", members)
    seconds = time.perf_counter() - started
    return RecoveryPlans(found.later(lambda: [_plan(found, count - fewest, seconds) for count in counts]))._of(found)


def second_stage_keywords(graph: Graph, keywords: Keywords) -> Keywords:
    """With the second stage as a file's column; or as a handle, whose roads are divided as the first's will be."""
    if isinstance(keywords["second"], str) and checked(graph)._file and keywords.get("upper") is None:
        return {**keywords, "second": None, "upper": keywords["second"]}
    nodes = {name: keywords[name] for name in ("source", "targets", "closed_nodes") if keywords.get(name) is not None}
    nodes |= {name: checked(graph)._names.nodes._listed(nodes[name]) for name in nodes.keys() - {"source"}}
    second = _second_stage(graph, keywords["second"])
    stage = second if second._file is None else posed(second, "recover", nodes)[0]
    return {**keywords, **nodes, "second": stage._handle}


def _counts(changes: int | Iterable[int]) -> Sequence[int]:
    listed = changes if isinstance(changes, Iterable) else [changes]
    counts = listed if isinstance(listed, range) else [operator.index(count) for count in listed]
    if not counts:
        raise InputError("changes is empty.")
    return counts


def _second_stage(graph: Graph, second: Graph | str | EdgeNumbers) -> Graph:
    if not isinstance(second, Graph):
        return checked(graph).with_weights(second)
    # The library compares only the indices, which can agree where the ids do not.
    for ours, theirs in ((graph._names.nodes, second._names.nodes), (graph._names.edges, second._names.edges)):
        if ours is theirs or ours.count != theirs.count:
            continue
        places = ours.places(theirs.array)
        if np.all(places >= 0) and not np.array_equal(places, np.arange(ours.count)):
            raise InputError(f"The second graph has its {ours.kind}s in another order. Make it with with_weights.")
    return second


def _plan(found: Fields, index: int, seconds: float) -> RecoveryPlan:
    plan = found.item("plans", index)
    return RecoveryPlan(
        outcome=plan.outcome,
        changes=plan.integer("changes"),
        cost=plan.number("cost"),
        lower_bound=plan.number("lower_bound"),
        first=plan.item("first").route(),
        second=plan.item("second").route(),
        added=plan.edges("added"),
        dropped=plan.edges("dropped"),
        method=found.text("method"),
        seconds=seconds,
    )
