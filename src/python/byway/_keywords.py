"""From Python's keywords and the user's ids to what the library takes. The catalog says what each keyword is."""

import os
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Literal, TypedDict

import numpy as np
from numpy.typing import NDArray

from ._catalog import Parameter, catalog
from ._errors import NotFoundError
from ._graph import Graph, checked
from ._ids import Names, whole
from ._native import Fields
from ._per_edge import edge_numbers
from ._places import at_places
from ._query import Members, solve, targets_of
from ._route import Route

Along = Route | Iterable[Hashable]
"""A route of your own, or its edges."""
Target = Hashable | list[Any] | set[Any] | NDArray[Any]
"""A node; or a list, set or array of nodes, of which any one is enough. A tuple is one node's id."""
Failing = Literal["edges", "nodes"]
Keywords = dict[str, Any]
"""By the catalog's names, with the user's own values."""


class RunOptions(TypedDict, total=False):
    """Keywords that every question takes."""

    threads: int | None
    """The most to use; by default one a core. The answer does not depend on it."""
    time_limit: float | None
    """Seconds. A search with bounds returns what it knows by then; any other raises TimeLimitError."""


class QueryOptions(RunOptions, total=False):
    """Keywords that every question about one graph takes."""

    closed_edges: Iterable[Hashable]
    """Closed before the trip starts."""
    closed_nodes: Iterable[Hashable]
    slow_edges: Iterable[Hashable]
    """For this question, their weights are multiplied by `slow_factor`."""
    slow_factor: float | None


class FailureOptions(QueryOptions, total=False):
    """Keywords that every question about a trip with failures takes."""

    safe_edges: Iterable[Hashable]
    """These never fail."""
    allow_stranding: bool
    """Leaves out the failures after which no route remains."""


def keywords_of(arguments: Mapping[str, Any], allowed: Any) -> Keywords:
    """From a function's `locals()`. `allowed` is the class of its `**options`."""
    keywords = {name: value for name, value in arguments.items() if name not in ("self", "graph", "options")}
    for name, value in arguments["options"].items():
        if name not in allowed.__optional_keys__:
            others = ", ".join(sorted(allowed.__optional_keys__))
            raise TypeError(f"This question takes no keyword {name!r}. Besides its own it takes {others}.")
        keywords[name] = value
    if "target" in keywords:
        keywords["targets"] = targets_of(keywords.pop("target"))
    return keywords


def ask_with(graph: Graph, question: str, keywords: Keywords) -> Fields:
    graph, members = posed(graph, question, keywords)
    return solve(graph, question, members)


def posed(graph: Graph, question: str, keywords: Keywords) -> tuple[Graph, Members]:
    """The graph in which the places that the keywords name are nodes, and the keywords as the library takes them."""
    nodes = checked(graph)._names.nodes
    keywords = dict(keywords)
    named: list[Any] = []
    for name, value in keywords.items():
        kind = _parameter(question, name).kind
        if kind == "node":
            named.append(value)
        elif kind == "nodes" and value is not None:
            keywords[name] = nodes._listed(value)
            named += keywords[name]
        elif kind == "edge_numbers" and isinstance(value, str):
            keywords[name] = graph.column(value)
    graph = at_places(graph, {}, named)
    return graph, members_of(graph._names, question, keywords)


def members_of(names: Names, question: str, keywords: Keywords) -> Members:
    members: Members = {}
    for name, value in keywords.items():
        kind = _parameter(question, name).kind
        if kind == "failing":
            kind = keywords.get("failing") or "edges"
        # None may be a node's id.
        if value is not None or kind == "node":
            members[name] = _converted(kind, value, names)
    return members


def _parameter(question: str, name: str) -> Parameter:
    if question not in catalog():
        raise NotFoundError(f"There is no question {question!r}. They are {', '.join(catalog())}.")
    parameters = catalog()[question]
    if name not in parameters:
        raise TypeError(f"{question} takes no keyword {name!r}. It takes {', '.join(parameters)}.")
    return parameters[name]


def _converted(kind: str, value: Any, names: Names) -> Any:
    match kind:
        case "flag":
            return np.array([bool(value)], np.int32)
        case "number":
            return np.array([float(value)])
        case "node":
            return np.array([names.nodes.index(value)], np.int32)
        case "nodes":
            return names.nodes.indices(value)
        case "edges":
            return names.edges.all_matches(value)
        case "route":
            return names.edges.indices(value.edges if isinstance(value, Route) else value)
        case "edge_numbers":
            return edge_numbers(value, "The probability", names, absent=0.0)
        case "file" | "output":
            return [os.fspath(path) for path in (value if isinstance(value, list) else [value])]
        case "other":
            return value
    return str(whole(value))
