"""From Python's keywords and the user's ids to what the library takes. The catalog says what each keyword is."""

import os
import re
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Literal, TypedDict

import numpy as np
from numpy.typing import NDArray

from ._catalog import Parameter, catalog
from ._errors import NotFoundError
from ._graph import Graph, checked
from ._ids import Names, as_text, is_place
from ._native import Fields
from ._per_edge import Groups, edge_numbers, group_names
from ._places import at_places, has_roads
from ._query import Members, solve, targets_of
from ._route import Route

Along = Route | Iterable[Hashable]
"""A route of your own, or its edges."""
Target = Hashable | list[Any] | set[Any] | NDArray[Any]
"""A node; or a list, set or array of nodes, of which any one is enough. A tuple is one node's id."""
Failing = Literal["edges", "nodes"]
Keywords = dict[str, Any]
"""By the catalog's names, with the user's own values."""

_PLAIN_NAME = re.compile(r'(?!\s)[^,"]+(?<!\s)')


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


class GroupOptions(TypedDict, total=False):
    """The keyword of every question in which edges can fail together."""

    groups: str | Groups | None
    """A column of the file; a list with a value per edge; a dict or Series by edge id; or a function of the id.

    Edges that share a name fail together. An edge in several groups has a list of them, or a string such as "a;b".
    Letter case makes no difference. None, NaN, "", "NA" and an edge that is left out are in no group.
    """


class RiskOptions(FailureOptions, GroupOptions, total=False):
    """Keywords of the questions about a trip in which risk groups can fail."""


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


def posed(graph: Graph, question: str, keywords: Keywords, *, by_index: bool = False) -> tuple[Graph, Members]:
    """The graph in which the places that the keywords name are nodes, and the keywords as the library takes them.

    `by_index` is for members that will be used without the graph's ids.
    """
    names = checked(graph)._names
    keywords = dict(keywords)
    nodes: dict[str, list[Any]] = {}
    edges: dict[str, list[Any]] = {}
    for name, value in keywords.items():
        kind = _kind(question, name, keywords)
        if kind == "node":
            nodes[name] = [value]
        elif kind == "nodes" and value is not None:
            keywords[name] = nodes[name] = names.nodes._listed(value)
        elif kind in ("edges", "route") and value is not None:
            keywords[name] = edges[name] = names.edges._listed(value.edges if isinstance(value, Route) else value)

    kinds = {_parameter(question, name).kind for name, value in keywords.items() if value is not None}
    if has_roads(graph) and "file" in kinds and "other" not in kinds:
        # A file may name places too. The library then divides the roads, and must look up every name afterwards.
        texts = {name: [as_text(each) for each in listed] for name, listed in (nodes | edges).items() if listed}
        texts |= {name: [value] for name, value in keywords.items() if _is_column(question, name, value)}
        others = {name: value for name, value in keywords.items() if name not in texts}
        return graph, members_of(names, question, others) | texts

    # A column's chances are shared among the parts of a divided edge. Any other column is left to the library.
    if isinstance(keywords.get("probabilities"), str):
        keywords["probabilities"] = graph.column(keywords["probabilities"])
    keywords = with_listed_groups(graph, keywords)
    graph = at_places(graph, [node for listed in nodes.values() for node in listed])
    members = members_of(graph._names, question, keywords)
    if by_index or graph._file is None:
        return graph, members

    # An answer says where each place joined the network, and for that the library has to see the place.
    typed = {name: listed for name, listed in nodes.items() if any(map(is_place, listed))}
    return graph, members | {name: words for name, listed in typed.items() if (words := _as_typed(listed))}


def with_listed_groups(graph: Graph, keywords: Keywords) -> Keywords:
    """With the cells of the column that `groups` names, so that the graph's columns are no longer needed."""
    if not isinstance(column := keywords.get("groups"), str):
        return keywords
    return keywords | {"groups": graph._as_file.column(column).texts("text")}


def members_of(names: Names, question: str, keywords: Keywords) -> Members:
    members: Members = {}
    for name, value in keywords.items():
        kind = _kind(question, name, keywords)
        if name == "groups" and value is not None:
            members["group_names"] = group_names(value, names)
        # None may be a node's id.
        elif value is not None or kind == "node":
            members[name] = _converted(name, kind, value, names)
    return members


def _as_typed(names: list[Any]) -> list[str] | None:
    """None if the library could read one of them as a list."""
    texts = [as_text(name) for name in names]
    return texts if all(is_place(text) or _PLAIN_NAME.fullmatch(text) for text in texts) else None


def _is_column(question: str, name: str, value: Any) -> bool:
    return isinstance(value, str) and (name == "groups" or _parameter(question, name).kind == "edge_numbers")


def _kind(question: str, name: str, keywords: Keywords) -> str:
    kind = _parameter(question, name).kind
    if kind == "failing":
        return "nodes" if str(keywords.get("failing")).lower() == "nodes" else "edges"
    return kind


def _parameter(question: str, name: str) -> Parameter:
    if question not in catalog():
        raise NotFoundError(f"There is no question {question!r}. They are {', '.join(catalog())}.")
    parameters = catalog()[question]
    if name not in parameters:
        raise TypeError(f"{question} takes no keyword {name!r}. It takes {', '.join(parameters)}.")
    return parameters[name]


def _converted(name: str, kind: str, value: Any, names: Names) -> Any:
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
        case "edge_numbers" if name == "probabilities":
            return edge_numbers(value, "The probability", names, absent=0.0)
        case "edge_numbers" if not isinstance(value, str):
            return edge_numbers(value, f"The {name}", names, is_shared=False)
        case "file" | "output":
            return [os.fspath(path) for path in (value if isinstance(value, list) else [value])]
        case "text" if isinstance(value, list | tuple):
            return ",".join('"' + str(item).replace('"', '""') + '"' for item in value)
        case "other":
            return value
    return as_text(value)
