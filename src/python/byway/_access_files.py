"""Places, facilities and scenarios that are Python's values, written as the files that `access` reads."""

import csv
import os
from collections.abc import Hashable, Iterable, Mapping
from pathlib import Path
from typing import Any

from ._arrays import is_series
from ._description import id_texts
from ._errors import InputError
from ._graph import Graph
from ._ids import Ids, as_text, is_place
from ._layers import packaged

Sites = str | os.PathLike[str] | Mapping[Hashable, float] | Iterable[Hashable] | Any
"""A file; a DataFrame or GeoDataFrame with the same columns; nodes; or a dict or Series of populations by node."""
Scenarios = str | os.PathLike[str] | Mapping[str, Iterable[Hashable] | Mapping[Hashable, float]] | Any
"""A file; a DataFrame or GeoDataFrame with the same columns; or by name, edges to close or a factor by edge."""


class AccessFiles:
    """Writes into a folder that the caller removes. Each file is called as its argument is, for messages."""

    def __init__(self, graph: Graph, folder: Path) -> None:
        self._graph = graph
        self._folder = folder

    def sites(self, role: str, sites: Sites) -> str:
        if isinstance(sites, str | os.PathLike):
            return os.fspath(sites)
        if hasattr(sites, "columns"):
            return self._frame(role, _with_names(sites), "node")
        if role == "facilities":
            return self._table(role, ("node",), zip(self._spelt("node", self._graph._names.nodes._listed(sites))))
        pairs = _pairs(sites, self._graph._names.nodes, 1)
        nodes = self._spelt("node", [node for node, _ in pairs])
        return self._table(role, ("node", "population"), zip(nodes, (people for _, people in pairs), strict=True))

    def scenarios(self, scenarios: Scenarios) -> str:
        if isinstance(scenarios, str | os.PathLike):
            return os.fspath(scenarios)
        if hasattr(scenarios, "columns"):
            return self._frame("scenarios", scenarios, "edge")
        if not isinstance(scenarios, Mapping):
            raise TypeError('scenarios is a file, a frame, or a dict such as {"flood": [edge, edge]}.')
        rows = []
        for name, edges in scenarios.items():
            pairs = _pairs(edges, self._graph._names.edges, "")
            if not pairs:
                raise InputError(f"The scenario {name!r} has no edges.")
            rows += [(name, edge, factor) for edge, factor in pairs]
        edges = self._spelt("edge", [edge for _, edge, _ in rows])
        spelt = [(name, edge, factor) for (name, _, factor), edge in zip(rows, edges, strict=True)]
        return self._table("scenarios", ("scenario", "edge", "factor"), spelt)

    def _spelt(self, kind: str, names: list[Any]) -> list[str]:
        """As the library knows them."""
        if self._graph._file is not None:
            return [*map(as_text, names)]
        ids: Ids = self._graph._names.nodes if kind == "node" else self._graph._names.edges
        texts = id_texts(ids)

        def spell(name: Any) -> str:
            if is_place(name) and ids._place(name) < 0:
                return str(name)
            index = ids.index(name)
            return str(index) if texts is None else texts[index]

        return [*map(spell, names)]

    def _frame(self, role: str, frame: Any, kind: str) -> str:
        if kind in frame.columns:
            is_given = frame[kind].notna().tolist()
            spelt = iter(self._spelt(kind, frame[kind].dropna().tolist()))
            frame = frame.assign(**{kind: [next(spelt) if given else None for given in is_given]})
        if getattr(frame, "active_geometry_name", None) is None:
            frame.to_csv(path := self._folder / role, index=False, quoting=csv.QUOTE_NONNUMERIC)
        else:
            content, _ = packaged(frame, id="", layer=role)
            (path := self._folder / role).write_bytes(content.tobytes())
        return str(path)

    def _table(self, role: str, header: tuple[str, ...], rows: Iterable[tuple[Any, ...]]) -> str:
        with (path := self._folder / role).open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, quoting=csv.QUOTE_ALL).writerows([header, *rows])
        return str(path)


def _pairs(given: Any, ids: Ids, default: Any) -> list[tuple[Any, Any]]:
    """Each id of a dict or Series with its value, or each of a list with the default."""
    if not hasattr(given, "items"):
        return [(name, default) for name in ids._listed(given)]
    if is_series(given) and _is_numbered(given):
        raise TypeError(
            f"This Series could hold {ids.kind}s, or a number for each {ids.kind} of its index. "
            "Pass its .tolist() for the first, or its .to_dict() for the second."
        )
    return [*given.items()]


def _is_numbered(table: Any) -> bool:
    """Whether a frame's or Series' index may be no more than the numbers of its rows."""
    return table.index.name is None and table.index.dtype.kind in "iu"


def _with_names(frame: Any) -> Any:
    """The index names the rows of a frame that has no other names."""
    has_names = any(str(column).lower() in ("name", "label", "id") for column in frame.columns)
    return frame if has_names or _is_numbered(frame) else frame.assign(name=[*map(str, frame.index)])
