"""A graph that came from no file, described to the library so that it can find places, draw maps and write files."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

import numpy as np

from ._abi import Column, DescriptionStruct
from ._attributes import Attributes, Columns
from ._errors import note
from ._file import NOTABLE_METRES, File
from ._ids import Ids, Names
from ._native import Handle, Token

# As byway.h numbers the kinds of coordinates.
_COORDINATE_KINDS = {None: 0, True: 1, False: 2}


class Description:
    """A graph's attributes, which are worked out when first needed, and shared by the graphs derived from it."""

    def __init__(self, read: Callable[[], Attributes]) -> None:
        self._source: Callable[[], Attributes] | Attributes = read

    @property
    def attributes(self) -> Attributes:
        source = self._source
        if callable(source):
            source = self._source = source()
        return source


class Locator:
    """Finds the node nearest to "@LAT,LON". It tells the library the coordinates and no more."""

    def __init__(self, graph: Handle, description: Description) -> None:
        self._graph = graph
        self._description = description

    def __call__(self, place: str) -> int:
        found = self.file.place(place)
        if (metres := found.number("metres")) > NOTABLE_METRES:
            note(f"{place} is {metres:,.0f} m from the node that is used.")
        return found.integer("node")

    @cached_property
    def file(self) -> File:
        return File(_with(self._graph, _coordinates(self._description.attributes)))


def describe(graph: Handle, names: Names, attributes: Attributes, weight_name: str | None) -> Handle:
    """The same graph with ids as text, and with the attributes. `weight_name` is the column that weighs it, if any."""
    members = {
        "weight_name": weight_name,
        "attribution": attributes.attribution,
        "node_ids": id_texts(names.nodes),
        "edge_ids": id_texts(names.edges),
        "edge_columns": _columns(attributes.edge_columns, attributes.units),
        "node_columns": _columns(attributes.node_columns, {}),
        **_coordinates(attributes),
    }
    if shapes := attributes.shapes:
        members["shape_starts"] = np.ascontiguousarray(shapes.starts, np.int32)
        members["shape_points"] = np.ascontiguousarray(shapes.points, np.float64)
    return _with(graph, members)


def _with(graph: Handle, members: Mapping[str, Any]) -> Handle:
    return Token().run(lambda: Handle("graph", "graph_describe", graph, DescriptionStruct(members)))


def _coordinates(attributes: Attributes) -> dict[str, Any]:
    if attributes.coordinates is None:
        return {}
    return {
        "coordinates": np.ascontiguousarray(attributes.coordinates, np.float64),
        "coordinate_kind": _COORDINATE_KINDS[attributes.degrees],
    }


def _columns(columns: Columns, units: Mapping[str, str]) -> tuple[Column, ...]:
    return tuple(Column.of(name, values, units.get(name)) for name, values in columns.items())


def id_texts(ids: Ids) -> list[str] | None:
    """Spelt so that no two are the same, as 1 and "1" would be. None leaves the library its own numbers."""
    if type(ids) is Ids:
        return None
    for spell in (_plainly, repr):
        texts = [*map(spell, ids.array.tolist())]
        if len(set(texts)) == len(texts):
            return texts
    return None


def _plainly(name: Any) -> str:
    return f"({', '.join(map(_plainly, name))})" if isinstance(name, tuple) else str(name)
