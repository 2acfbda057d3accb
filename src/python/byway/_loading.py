"""How a graph is made: from a file, a frame, arrays or another library's graph."""

import copy
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal, Self

import numpy as np

from . import _arrays, _attributes, _edge_table
from ._abi import LoadOptions, encode
from ._arrays import EdgeList, aligned, numbers, row_labels
from ._building import Coordinates, all_ways, create, placing, refuse_stray_labels, weights_of
from ._description import Description, Locator
from ._errors import choice
from ._file import Demands, File, Path, existing
from ._ids import Names, as_text
from ._layers import packaged, system_text
from ._native import Handle, Token
from ._per_edge import EdgeNumbers
from ._ways import Ways, Weights

if TYPE_CHECKING:
    import geopandas

Profile = Literal["car", "emergency"]

# As byway.h numbers them.
_DIRECTIONS = {None: 0, True: 1, False: 2}


class Graph:
    """The state and the constructors of `byway.Graph`. It has the same name, which Python's own errors show."""

    _handle: Handle
    _names: Names
    _file: File | None = None
    _description: Description | None = None
    """Only for a graph from no file."""
    _weight_name: str | None = None
    """The column of the description that the weights are."""
    _kept_demands: Demands | None = None
    _ways: Ways | None = None

    def __init__(self) -> None:
        raise TypeError("Make a graph with Graph.load, from_arrays, from_scipy, from_pandas or from_networkx.")

    @classmethod
    def load(
        cls,
        path: Path,
        *,
        format: str | None = None,
        directed: bool | None = None,
        weight: str | None = None,
        missing_weight: float | None = None,
        columns: Path | None = None,
        coordinates: Path | None = None,
        ignore_restrictions: bool = False,
        junctions: Iterable[Hashable] = (),
        profile: Profile = "car",
        speeds: Path | None = None,
        u_turns: bool = False,
        mode: str | None = None,
        layer: str | None = None,
        crs: Any = None,
        tolerance: float | None = None,
        id_column: str | None = None,
        oneway_column: str | None = None,
        speed_column: str | None = None,
    ) -> Self:
        """Reads a file of any supported format, as the command line does. Its ids are strings.

        Whatever the reader assumed or left out is given as a `FileNote` warning. For OpenStreetMap, `profile` says who
        drives, `speeds` is a table of speeds, `u_turns` allows turning round anywhere, and `junctions` is as
        `with_places`. For GMNS, `mode` says who travels. For a GIS file, `layer` chooses among its layers, and the
        keywords after it are as in `from_geopandas`.
        """
        places = node_texts(junctions)
        return cls._loaded(
            existing(path) or "",
            {
                **_reading(weight, missing_weight, directed),
                **_joining(crs, tolerance, id_column, oneway_column, speed_column),
                "format": format,
                "columns_file": existing(columns),
                "coordinates_file": existing(coordinates),
                "ignore_restrictions": bool(ignore_restrictions),
                "junctions": places,
                "junction_count": len(places),
                "speeds_file": existing(speeds),
                "mode": mode,
                "profile": choice(profile, Profile, "profile"),
                "allow_u_turns": bool(u_turns),
                "layer": layer,
            },
        )

    @classmethod
    def from_geopandas(
        cls,
        frame: "geopandas.GeoDataFrame",
        weight: str | None = None,
        *,
        directed: bool | None = None,
        missing_weight: float | None = None,
        crs: Any = None,
        tolerance: float | None = None,
        id_column: str | None = None,
        oneway_column: str | None = None,
        speed_column: str | None = None,
    ) -> Self:
        """Lines that are joined where they share a vertex, as those of a GIS file are. Its ids are strings.

        A row's id is in `id_column`, or else in the index. If it is cut into several edges, they have that id with
        "/1", "/2" and so on, and share its `weight` by length. Without such a column, the weight is the length in
        metres, or the seconds at the km/h in `speed_column`. A dead end within `tolerance` metres of a line joins it.
        Lines are two-way unless `oneway_column`, or a column with a usual name, says otherwise. `crs` is for a frame
        that has none.
        """
        content, ids = packaged(frame, id_column)
        joining = _joining(crs, tolerance, ids, oneway_column, speed_column)
        return cls._loaded("the frame", {**_reading(weight, missing_weight, directed), **joining, "content": content})

    @classmethod
    def from_arrays(
        cls,
        sources: Iterable[Hashable],
        targets: Iterable[Hashable],
        weights: EdgeNumbers,
        *,
        directed: bool = True,
        backward: EdgeNumbers | None = None,
        nodes: Iterable[Hashable] | None = None,
        edges: Iterable[Hashable] | None = None,
        no_through: Iterable[Hashable] = (),
        coordinates: Coordinates | None = None,
        crs: Any = None,
    ) -> Self:
        """Edge i leads from sources[i] to targets[i]. `backward` weighs the ways back, infinite where there is none.

        `nodes` and `edges` list the ids. Without them, edges are numbered from 0, and so are the nodes if the ends are
        integers. A route may start or end at a `no_through` node, but never passes it.

        `coordinates` has x and then y. Unless `crs` names their reference system, they are taken as longitudes and
        latitudes if they lie in that range.
        """
        targets, edges, weights, backward = (aligned(values, sources) for values in (targets, edges, weights, backward))
        # Only weights can be looked up by an edge's id, and only if the caller has given ids.
        for values in (targets, edges) if edges is not None else (targets, weights, backward):
            refuse_stray_labels(values, sources)
        listed = _arrays.of_arrays(sources, targets, nodes, edges, numbered=True).with_rows(row_labels(sources))
        lengths = weights_of(listed, weights, backward, all_ways(listed, directed=directed))
        return cls._build(listed, lengths, no_through, placing(listed, coordinates, crs))

    @classmethod
    def from_scipy(
        cls,
        matrix: Any,
        *,
        directed: bool = True,
        nodes: Iterable[Hashable] | None = None,
        no_through: Iterable[Hashable] = (),
        coordinates: Coordinates | None = None,
        crs: Any = None,
    ) -> Self:
        """Each stored entry of a sparse matrix, even a zero, is an edge with the id (row's node, column's node).

        An undirected matrix may hold either triangle, or both if they agree. The rest is as in `from_arrays`.
        """
        edges, weights = _arrays.of_scipy(matrix, nodes, directed=directed)
        lengths = weights_of(edges, weights, None, all_ways(edges, directed=directed))
        return cls._build(edges, lengths, no_through, placing(edges, coordinates, crs))

    @classmethod
    def from_pandas(
        cls,
        table: Any,
        source: Hashable = "source",
        target: Hashable = "target",
        weight: Hashable | Callable[[Any], Any] | EdgeNumbers | None = "weight",
        *,
        directed: bool | str | None = None,
        backward: Hashable | Callable[[Any], Any] | EdgeNumbers | None = None,
        id: Hashable | None = None,
        no_through: Iterable[Hashable] = (),
    ) -> Self:
        """Each row is an edge, whose id is in the column `id` or else in the index.

        `weight` is a column, a function of the whole table, the values themselves, or None to count hops.
        `directed` is True or False for all rows, or a column that says so for each. By default that is a column
        with a usual name, such as "directed", "oneway", "two_way" or "direction", and without one every row is one-way.
        With False, a table that lists most roads in both directions has each such pair of rows joined into one edge.

        The other columns are kept. A geometry of lines gives the edges their shapes, and the nodes their coordinates.
        """
        if isinstance(directed, int | np.bool_):
            directed = bool(directed)
        edges, lengths, rows = _edge_table.of_pandas(table, (source, target), weight, backward, directed, id)
        # Columns that are later set on the caller's table do not reach this one.
        kept = table.copy(deep=False) if hasattr(table, "iloc") else copy.copy(table)
        description = Description(lambda: _attributes.of_table(kept, (source, target, id), rows, edges))
        return cls._build(edges, lengths, no_through, description, weight)

    @classmethod
    def from_networkx(
        cls,
        graph: Any,
        weight: Hashable | Callable[[Any, Any, Any], float | None] | None = "weight",
        *,
        no_through: Iterable[Hashable] = (),
    ) -> Self:
        """Edges have the ids (u, v), or (u, v, key) in a multigraph.

        `weight` is an attribute that each edge has, None to count hops, or a function of (u, v, attributes) as in
        NetworkX. That is called for each parallel edge by itself, and closes the edge by returning None.

        Attributes that are scalars, or lists of them, become columns. The nodes' `x` and `y`, the edges' `geometry` and
        the graph's `crs` are read as OSMnx writes them.
        """
        rows = _arrays.networkx_rows(graph)
        edges, forward, backward = _arrays.of_networkx(graph, rows, weight)
        lengths = weights_of(edges, forward, backward, all_ways(edges, directed=graph.is_directed()))
        # Copies, since the caller may change the attributes before they are read.
        of_graph = dict(graph.graph)
        of_nodes = [dict(attributes) for _, attributes in graph.nodes(data=True)]
        of_edges = [dict(row[-1]) for row in rows]
        description = Description(lambda: _attributes.of_networkx(of_graph, of_nodes, of_edges, edges))
        return cls._build(edges, lengths, no_through, description, weight)

    @classmethod
    def _made(
        cls,
        handle: Handle,
        names: Names,
        file: File | None = None,
        demands: Demands | None = None,
        ways: Ways | None = None,
    ) -> Self:
        graph = object.__new__(cls)
        graph._handle = handle
        graph._names = names
        graph._file = file
        graph._kept_demands = demands
        graph._ways = ways
        return graph

    @classmethod
    def _loaded(cls, path: str, members: Mapping[str, Any]) -> Self:
        name = encode(path)
        token = Token()
        options = LoadOptions({**members, "token": token})
        handle = token.run(lambda: Handle("graph", "graph_load", name, options))
        file = File(handle)
        file.give_notes(file.info)
        return cls._made(handle, file.names(), file)

    @classmethod
    def _build(
        cls,
        edges: EdgeList,
        weights: Weights,
        no_through: Iterable[Hashable],
        description: Description | None,
        weight: Any = None,
    ) -> Self:
        handle = create(edges, weights, edges.names.nodes.indices(no_through))
        return cls._made(handle, edges.names, ways=weights.ways)._take(description, weight)

    def _take(self, description: Description | None, weight: Any) -> Self:
        """For a graph that is being made. `weight` is what the caller gave, which may be a column's name."""
        if description:
            self._description = description
            self._weight_name = weight if isinstance(weight, str) else None
            self._names.nodes.locate = Locator(self._handle, description)
        return self


def node_texts(nodes: Iterable[Hashable]) -> list[str]:
    if isinstance(nodes, str):
        raise TypeError(f"A list of nodes is needed here, such as [{nodes!r}].")
    return [as_text(node) for node in nodes]


def _reading(weight: str | None, missing_weight: float | None, directed: bool | None) -> dict[str, Any]:
    return {
        "weight": weight,
        "missing_weight": None if missing_weight is None else numbers(missing_weight, "missing_weight", 1),
        "direction": _DIRECTIONS[None if directed is None else bool(directed)],
    }


def _joining(
    crs: Any, tolerance: float | None, ids: str | None, oneway: str | None, speeds: str | None
) -> dict[str, Any]:
    return {
        "crs": system_text(crs),
        "tolerance": None if tolerance is None else numbers(tolerance, "tolerance", 1),
        "id_column": ids,
        "oneway_column": oneway,
        "speed_column": speeds,
    }
