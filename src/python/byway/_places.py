"""Places on a map or a GIS layer. A question that names one is answered on a graph in which it is a node."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ._abi import Ints
from ._errors import note
from ._file import NOTABLE_METRES
from ._graph import Graph, checked
from ._ids import Ids, as_text
from ._native import Fields
from ._query import Members, solve


def has_roads(graph: Graph) -> bool:
    file = checked(graph)._file
    return file is not None and file.has_roads


def at_places(graph: Graph, nodes: list[Any]) -> Graph:
    """The graph for a question that names these nodes or places."""
    if not has_roads(graph):
        return graph
    places = [as_text(node) for node in nodes if node is not None]
    graph = divided(graph, {"places": places})
    for place in places:
        _warn_if_notable(graph, place)
    return graph


def divided(graph: Graph, changes: Members) -> Graph:
    """Its names remember the caller's graph, whose order all arrays keep."""
    result, division = graph._divided(changes)
    if division:
        result._names = replace(result._names, division=division)
    return result


@dataclass(frozen=True)
class Solution:
    """A table's result, with the question that gave it."""

    graph: Graph
    question: str
    members: Members
    fields: Fields

    @staticmethod
    def of(graph: Graph, question: str, members: Members) -> "Solution":
        return Solution(graph, question, members, solve(graph, question, members))

    def reaching(self, source: Hashable) -> Fields:
        """The result; solved again if the source is a place that is no node yet."""
        graph = at_places(self.graph, [source])
        if graph is self.graph or (division := graph._names.division) is None:
            return self.fields
        members = dict(self.members)
        for name in members.keys() & {"closed_edges", "safe_edges", "slow_edges"}:
            members[name] = np.flatnonzero(np.isin(division.part_of, members[name])).astype(np.int32)
        if "group_names" in members:
            members["group_names"] = members["group_names"].divided(division.part_of)
        return solve(graph, self.question, members)


class NodesAndPlaces(Ids):
    """A graph's nodes. Any other name gets an index after theirs, until `settle` makes it a node."""

    def __init__(self, graph: Graph) -> None:
        super().__init__("node", graph._names.nodes.count)
        self._graph = graph
        self._others: dict[Hashable, int] = {}

    def matches(self, name: Any) -> list[int]:
        index = self._place(name)
        return [index if index >= 0 else self._others.setdefault(name, self.count + len(self._others))]

    def settle(self) -> tuple[Graph, Ints]:
        """The graph, and per index that was given out its node there."""
        graph = at_places(self._graph, list(self._others))
        return graph, np.append(np.arange(self.count, dtype=np.int32), graph._names.nodes.indices(list(self._others)))

    def _place(self, name: Any) -> int:
        return self._graph._names.nodes._place(name)


def _warn_if_notable(graph: Graph, place: str) -> None:
    if not place.startswith("@"):
        return
    found = graph._as_file.place(place)
    if found.integer("cut_off"):
        note(f"The road nearest to {place} is cut off from the main network.")
    elif found.number("metres") > NOTABLE_METRES:
        note(f"{place} is {found.number('metres'):,.0f} m from the road that is used.")
