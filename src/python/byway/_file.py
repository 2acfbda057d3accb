"""What the library knows of a graph that was read from a file, or described to it."""

import os
from collections.abc import Mapping
from ctypes import c_int32, c_int64
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._abi import Floats, Ints, Query, Question, encode
from ._errors import NotFoundError, note
from ._geometry import Lines
from ._ids import ListedIds, Names, as_text, frozen
from ._native import Fields, Handle, Token, call

T = TypeVar("T")
Path = str | os.PathLike[str]
Demands = tuple[Ints, Ints, Floats]

NOTABLE_METRES = 200
"""A place that lies further than this from its node brings a warning."""


def existing(path: Path | None) -> str | None:
    """Raises Python's own error for a file that is not there."""
    if path is None:
        return None
    os.stat(path)
    return os.fspath(path)


def info_of(graph: Handle, members: Mapping[str, Any] | None = None) -> Fields:
    return Fields(Handle("result", "solve", graph, Question.INFO, Query(members or {})))


def named(columns: Mapping[str, T], name: str) -> T:
    if name not in columns:
        raise NotFoundError(f"The graph has no column {name!r}. It has {', '.join(map(repr, columns)) or 'none'}.")
    return columns[name]


def values_of(column: Fields) -> NDArray[Any]:
    return column.floats("values") if column.integer("numeric") else np.array(column.texts("text"), object)


class File:
    def __init__(self, graph: Handle) -> None:
        self._graph = graph
        self.info = info_of(graph)
        self._notes_given = 0
        self.has_roads = self.info.text("format") == "osm" or "features" in self.info.texts("fields")
        """True for a map or a GIS layer, whose edges places divide."""

    @staticmethod
    def known(graph: Handle) -> "File":
        """For a division or a copy of a graph whose notes have been given."""
        file = File(graph)
        file._notes_given = len(file.info.texts("notes"))
        return file

    @cached_property
    def coordinates(self) -> Floats | None:
        points = np.column_stack([self.info.floats("x"), self.info.floats("y")])
        return frozen(points) if np.isfinite(points).any() else None

    @cached_property
    def shapes(self) -> Lines:
        return Lines(self.info.ints("shape_starts"), frozen(self.info.floats("shape_points").reshape(-1, 2)))

    def place(self, place: str) -> Fields:
        return Fields(Handle("result", "graph_find_place", self._graph, encode(place)))

    def give_notes(self, info: Fields) -> None:
        """The library's list of notes only grows."""
        notes = info.texts("notes")[self._notes_given :]
        self._notes_given += len(notes)
        for text in notes:
            note(text)

    def names(self) -> Names:
        """Ids in a file are text, and a number stands for its digits."""
        return Names(
            ListedIds(
                "node", self.info.integer("node_count"), lambda: self.info.texts("node_id"), str, self._find_node
            ),
            ListedIds(
                "edge", self.info.integer("edge_count"), lambda: self.info.texts("edge_id"), str, self._find_edges
            ),
        )

    def columns(self, field: str = "columns") -> dict[str, Fields]:
        """`field` is "columns" or "node_columns"."""
        return {column.text("name"): column for column in self.info.items(field)}

    def column(self, name: str) -> Fields:
        return named(self.columns(), name)

    def demands(self, members: Mapping[str, Any] | None = None) -> Demands:
        """Those of the file that the members name, or this one's own."""
        info = self.info if members is None else Token().run(lambda: info_of(self._graph, members))
        self.give_notes(info)
        return info.ints("demand_from"), info.ints("demand_to"), info.floats("demand")

    def _find_node(self, name: Any) -> list[int]:
        node = c_int32()
        call("graph_find_node", self._graph, encode(as_text(name)), node)
        return [node.value]

    def _find_edges(self, name: Any) -> list[int]:
        count, text = c_int64(), encode(as_text(name))
        call("graph_find_edges", self._graph, text, None, 0, count)
        edges = np.empty(count.value, np.int32)
        call("graph_find_edges", self._graph, text, edges.ctypes.data, edges.size, None)
        return [*edges.tolist()]
