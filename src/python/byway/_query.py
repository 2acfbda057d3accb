"""From Python's arguments to a byway_query, and from that to a result."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from typing import Any, Literal, TypedDict

from numpy.typing import NDArray

from ._abi import Ints, Query, Question
from ._errors import InputError, TimeLimitError
from ._graph import Graph, checked
from ._ids import Ids, Names
from ._native import Fields, Handle, Token
from ._route import Outcome, Route

Along = Route | Iterable[Hashable]
"""A route of your own, or its edges."""

Target = Hashable | list[Any] | set[Any] | NDArray[Any]
"""A node; or a list, set or array of nodes, of which any one is enough. A tuple is one node's id."""
Failing = Literal["edges", "nodes"]
Members = dict[str, Any]
"""Those of byway_query, by name."""

# In C, zero means "no limit".
LEAST = 1e-300


class RunOptions(TypedDict, total=False):
    """Keywords that every question takes."""

    threads: int | None
    """The most to use; by default one a core. The answer does not depend on it."""
    time_limit: float | None
    """Seconds. A search with bounds returns its best so far; any other raises TimeLimitError."""


class QueryOptions(RunOptions, total=False):
    """Keywords that every question about one graph takes."""

    closed_edges: Iterable[Hashable]
    """Closed before the trip starts."""
    closed_nodes: Iterable[Hashable]


class FailureOptions(QueryOptions, total=False):
    """Keywords that every question about a trip with failures takes."""

    safe_edges: Iterable[Hashable]
    """These never fail."""
    allow_stranding: bool
    """Leaves out the failures after which no route remains."""


def members_of(names: Names, options: Mapping[str, Any], allowed: Any) -> Members:
    """`allowed` is one of the classes above."""
    members: Members = {}
    for name, value in options.items():
        if name not in allowed.__optional_keys__:
            raise TypeError(
                f"This question takes no keyword {name!r}. Besides its own it takes {', '.join(sorted(allowed.__optional_keys__))}."
            )
        if value is None:
            continue
        if name.endswith(("_edges", "_nodes")):
            value = (names.nodes if name.endswith("_nodes") else names.edges).all_matches(value)
        elif name == "time_limit":
            value = value or LEAST
        elif name == "allow_stranding":
            value = bool(value)
        members[name] = value
    return members


def targets_of(target: Any) -> Any:
    is_array = getattr(target, "ndim", 0) > 0
    several = is_array or isinstance(target, list) or (isinstance(target, Set) and not isinstance(target, frozenset))
    return target if several else [target]


def towards(graph: Graph, target: Target, options: Mapping[str, Any], allowed: Any) -> Members:
    return {
        "targets": some(checked(graph)._names.nodes, targets_of(target), "target"),
        **members_of(graph._names, options, allowed),
    }


def trip(graph: Graph, source: Hashable, target: Target, options: Mapping[str, Any], allowed: Any) -> Members:
    return {"source": checked(graph).node_index(source), **towards(graph, target, options, allowed)}


def some(ids: Ids, names: Iterable[Hashable] | None, what: str) -> Ints | None:
    """For a list that C would take, if it were empty, as not given."""
    if names is None:
        return None
    if not len(indices := ids.indices(names)):
        raise InputError(f"{what} is an empty list.")
    return indices


def edges_of(along: Along | None) -> Iterable[Hashable] | None:
    return along.edges if isinstance(along, Route) else along


def answer(
    function: str, before: Sequence[object], members: Members, after: Sequence[object], about: Sequence[Names]
) -> Fields:
    """Calls a function of byway.h that has a query among its arguments."""
    token = Token()
    query = Query({**members, "token": token})
    fields = Fields(
        token.run(lambda: Handle("result", function, *before, query, *after, about=about)),
        about[0] if about else None,
        token,
    )
    if fields.outcome == Outcome.TIME_LIMIT and fields.texts("fields") == ["outcome", "fields"]:
        raise TimeLimitError(f"No answer within the time limit of {round(query.time_limit, 9):g} seconds.")
    return fields


def solve(graph: Graph, question: Question, members: Members) -> Fields:
    return answer("solve", (graph._handle, question), members, (), [graph._names])


def follow_up(earlier: Fields, question: Question, members: Members) -> Fields:
    query = Query({**members, "token": earlier.token})
    handle = earlier.later(
        lambda: Handle("result", "follow_up", earlier.handle, question, query, about=[earlier.names])
    )
    return Fields(handle, earlier.names, earlier.token)
