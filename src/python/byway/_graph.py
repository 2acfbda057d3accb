"""The network."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _arrays, _edge_table
from ._abi import Changes, Edges, Floats, Ints, LoadOptions, encode
from ._arrays import EdgeList, aligned, is_series, numbers, row_labels
from ._errors import InputError, choice
from ._file import Demands, File, Path, existing, info_of
from ._ids import Division, Ids, Names, whole
from ._native import Handle, Token
from ._per_edge import EdgeNumbers, edge_numbers
from ._ways import BOTH, FORWARD, UNKNOWN, Ways, Weights, inferred_ways, ways_of

Profile = Literal["car", "emergency"]


@dataclass(frozen=True)
class Place:
    """Where "@LAT,LON" joins a network."""

    node: str
    metres: float
    """From the place to the node."""
    is_cut_off: bool
    """One cannot drive both to it and from it by the main network."""


class Graph:
    """A network with your own ids. It never changes, any number of threads may share it, and it can be pickled.

    Parallel edges and loops are kept. An infinite weight is a closed edge. A two-way edge fails as one.
    """

    _handle: Handle
    _names: Names
    _file: File | None = None
    _kept_demands: Demands | None = None
    _ways: Ways | None = None

    def __init__(self) -> None:
        raise TypeError("Make a graph with Graph.load, from_arrays, from_scipy, from_pandas or from_networkx.")

    @staticmethod
    def load(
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
    ) -> "Graph":
        """Reads a file of any supported format, as the command line does. Its ids are strings.

        Whatever the reader assumed or left out is given as a `FileNote` warning. For OpenStreetMap, `profile` says who
        drives, `speeds` is a table of speeds, `u_turns` allows turning round anywhere, and `junctions` is as `with_places`.
        For GMNS, `mode` says who travels.
        """
        places = _texts(junctions)
        token, name = Token(), encode(existing(path) or "")
        options = LoadOptions(
            {
                "format": format,
                "weight": weight,
                "missing_weight": None if missing_weight is None else numbers(missing_weight, "missing_weight", 1),
                "columns_file": existing(columns),
                "coordinates_file": existing(coordinates),
                "token": token,
                "direction": 0 if directed is None else 1 if directed else 2,
                "ignore_restrictions": bool(ignore_restrictions),
                "junctions": places,
                "junction_count": len(places),
                "speeds_file": existing(speeds),
                "mode": mode,
                "profile": choice(profile, Profile, "profile"),
                "allow_u_turns": bool(u_turns),
            }
        )
        handle = token.run(lambda: Handle("graph", "graph_load", name, options))
        file = File(handle)
        file.give_notes(file.info, stacklevel=2)
        return _made(handle, file.names(), file)

    @staticmethod
    def from_arrays(
        sources: Iterable[Hashable],
        targets: Iterable[Hashable],
        weights: EdgeNumbers,
        *,
        directed: bool = True,
        backward: EdgeNumbers | None = None,
        nodes: Iterable[Hashable] | None = None,
        edges: Iterable[Hashable] | None = None,
        no_through: Iterable[Hashable] = (),
    ) -> "Graph":
        """Edge i leads from sources[i] to targets[i]. `backward` has the weights of the ways back, infinite where there is none.

        `nodes` and `edges` list the ids. Without them, edges are numbered from 0, and so are the nodes if the ends are
        integers. A route may start or end at a `no_through` node, but never passes it.
        """
        targets, edges, weights, backward = (aligned(values, sources) for values in (targets, edges, weights, backward))
        # Only weights can be looked up by an edge's id, and only if the caller has given ids.
        for values in (targets, edges) if edges is not None else (targets, weights, backward):
            _refuse_stray_labels(values, sources)
        listed = _arrays.of_arrays(sources, targets, nodes, edges, numbered=True).with_rows(row_labels(sources))
        return _build(listed, _weights(listed, weights, backward, _all_ways(listed, directed=directed)), no_through)

    @staticmethod
    def from_scipy(
        matrix: Any,
        *,
        directed: bool = True,
        nodes: Iterable[Hashable] | None = None,
        no_through: Iterable[Hashable] = (),
    ) -> "Graph":
        """Each stored entry of a sparse matrix, even a zero, is an edge with the id (row's node, column's node).

        An undirected matrix may hold either triangle, or both if they agree.
        """
        edges, weights = _arrays.of_scipy(matrix, nodes, directed=directed)
        return _build(edges, _weights(edges, weights, None, _all_ways(edges, directed=directed)), no_through)

    @staticmethod
    def from_pandas(
        table: Any,
        source: Hashable = "source",
        target: Hashable = "target",
        weight: Hashable | Callable[[Any], Any] | EdgeNumbers | None = "weight",
        *,
        directed: bool | str | None = None,
        backward: Hashable | Callable[[Any], Any] | EdgeNumbers | None = None,
        id: Hashable | None = None,
        no_through: Iterable[Hashable] = (),
    ) -> "Graph":
        """Each row is an edge, whose id is in the column `id` or else in the index.

        `weight` is a column, a function of the whole table, the values themselves, or None to count hops.
        `directed` is True or False for all rows, or a column that says so for each. By default that is a column
        with a usual name, such as "directed", "oneway", "two_way" or "direction", and without one every row is one-way.
        With False, a table that lists most roads in both directions has each such pair of rows joined into one edge.
        """
        if isinstance(directed, int | np.bool_):
            directed = bool(directed)
        return _build(*_edge_table.of_pandas(table, (source, target), weight, backward, directed, id), no_through)

    @staticmethod
    def from_networkx(
        graph: Any,
        weight: Hashable | Callable[[Any, Any, Any], float | None] | None = "weight",
        *,
        no_through: Iterable[Hashable] = (),
    ) -> "Graph":
        """Edges have the ids (u, v), or (u, v, key) in a multigraph.

        `weight` is an attribute that each edge has, None to count hops, or a function of (u, v, attributes) as in
        NetworkX. That is called for each parallel edge by itself, and closes the edge by returning None.
        """
        edges, forward, backward = _arrays.of_networkx(graph, weight)
        ways = _all_ways(edges, directed=graph.is_directed())
        return _build(edges, _weights(edges, forward, backward, ways), no_through)

    @property
    def nodes(self) -> NDArray[Any]:
        """The node ids, in the order of every array that has an entry per node."""
        return self._names.nodes.array

    @property
    def edges(self) -> NDArray[Any]:
        """The edge ids, in the order of every array that has an entry per edge."""
        return self._names.edges.array

    def node_index(self, node: Hashable) -> int:
        """Its place in `nodes`."""
        return self._names.nodes.index(node)

    def edge_index(self, edge: Hashable) -> int:
        """Its place in `edges`."""
        return self._names.edges.index(edge)

    def to_arrays(self) -> tuple[Ints, Ints, Floats, Floats]:
        """Per edge: the indices of its start and its end, its weight, and the weight of the way back."""
        info = info_of(self._handle)
        return info.ints("from"), info.ints("to"), info.floats("weight"), info.floats("backward")

    def column(self, name: str) -> NDArray[Any]:
        """A column of the file, per edge: floats with NaN where empty if it is numeric, else strings."""
        column = self._from_file("columns").column(name)
        return column.floats("values") if column.integer("numeric") else np.array(column.texts("text"), object)

    def with_weights(self, weights: str | EdgeNumbers, *, backward: EdgeNumbers | None = None) -> "Graph":
        """The same network with other weights: a column of its file, an array, a dict or Series by edge id, or a
        function of the id.

        They hold for each direction that an edge has, unless `backward` is given.
        """
        if isinstance(weights, str):
            if backward is not None:
                raise InputError("backward goes with an array of weights, not with a column's name.")
            return self._derive({"weight": weights})
        info = info_of(self._handle)
        edges = EdgeList(self._names, info.ints("from"), info.ints("to"))
        ways = inferred_ways(info.floats("weight"), info.floats("backward")) if self._ways is None else self._ways
        new = _weights(edges, weights, backward, ways)
        graph = self._derive({"weights": new.forward, "backward": new.backward})
        graph._ways = new.ways
        return graph

    def with_places(self, places: Iterable[Hashable]) -> "Graph":
        """The same map, in which these are nodes: places as "@LAT,LON", or the ids of points in mid-road.

        Each divides its road. Nodes and edges keep their indices, and the new ones come last. Every question does this
        for the places that it is given, so call it only to spare many questions the work. Only a map has roads to divide.
        """
        return self._divided({"places": _texts(places)})[0]

    def find_place(self, place: str) -> Place:
        """For "@LAT,LON", the nearest point of a road on a map, and else the nearest node."""
        graph = self.with_places([place])
        found = graph._from_file("coordinates").place(place)
        return Place(
            graph._names.nodes.one(found.integer("node")), found.number("metres"), bool(found.integer("cut_off"))
        )

    def with_forbidden(
        self,
        *,
        nodes: Iterable[Iterable[Hashable]] = (),
        edges: Iterable[Iterable[Hashable]] = (),
        u_turns: bool = False,
    ) -> "Graph":
        """The same network, in which no route may contain any of these runs of nodes or of edges, nor with `u_turns` go straight back."""
        runs = {"forbidden_nodes": _runs(self._names.nodes, nodes), "forbidden_edges": _runs(self._names.edges, edges)}
        return self._derive({**runs, "no_u_turns": bool(u_turns)})

    def __repr__(self) -> str:
        return f"<byway.Graph of {self._names.nodes.count:,} nodes and {self._names.edges.count:,} edges>"

    def __reduce__(self) -> tuple[Any, ...]:
        return restore, (self._snapshot(), self._names, self._demands(), self._ways)

    def __sizeof__(self) -> int:
        """With the library's memory, since Dask places and spills data by this."""
        return super().__sizeof__() + native_bytes(self._names)

    def _snapshot(self) -> NDArray[np.uint8]:
        return info_of(self._handle).array("snapshot")

    def _demands(self) -> Demands | None:
        demands = self._file.demands() if self._file else self._kept_demands
        return demands if demands and len(demands[0]) else None

    def _from_file(self, what: str) -> File:
        if self._file is None:
            raise InputError(f"Only a graph that this process read from a file has {what}. Pass the values themselves.")
        return self._file

    def _derive(self, changes: dict[str, Any]) -> "Graph":
        return self._like(
            Token().run(lambda: Handle("graph", "graph_derive", self._handle, Changes(changes), about=[self._names]))
        )

    def _divided(self, changes: dict[str, Any]) -> tuple["Graph", Division | None]:
        if self._file is None or not self._file.is_map:
            return self, None
        handle = self._derive(changes)._handle
        file = self._file.divided(handle)
        if file.info.integer("edge_count") == self._names.edges.count:
            return self, None
        division = Division(self._names, file.info.ints("part_of"), file.info.floats("share"))
        ways = None if self._ways is None else self._ways[division.part_of]
        return _made(handle, file.names(), file, ways=ways), division

    def _like(self, handle: Handle) -> "Graph":
        return _made(handle, self._names, self._file, self._kept_demands, self._ways)


def checked(graph: object) -> Graph:
    """Every question passes its graph through here before it reads anything of it."""
    if not isinstance(graph, Graph):
        raise TypeError(
            f"A byway.Graph is needed, not {type(graph).__name__}. "
            "Read a file with Graph.load, or use Graph.from_arrays, from_scipy, from_pandas or from_networkx."
        )
    return graph


def native_bytes(names: Names) -> int:
    """About what the library holds: each edge's ends and weights, and its arcs as listed at either end."""
    return 56 * names.edges.count + 8 * names.nodes.count


def restore(
    snapshot: NDArray[np.uint8],
    names: Names | None = None,
    demands: Demands | None = None,
    ways: Ways | None = None,
) -> Graph:
    """The graph that gave this snapshot, with the same answers bit for bit."""
    handle = Handle("graph", "graph_restore", snapshot.ctypes.data, snapshot.size)
    info = info_of(handle)
    names = names or Names.numbered(info.integer("node_count"), info.integer("edge_count"))
    return _made(handle, names, None, demands, ways)


def _made(
    handle: Handle,
    names: Names,
    file: File | None = None,
    demands: Demands | None = None,
    ways: Ways | None = None,
) -> Graph:
    graph = object.__new__(Graph)
    graph._handle = handle
    graph._names = names
    graph._file = file
    graph._kept_demands = demands
    graph._ways = ways
    return graph


def _refuse_stray_labels(values: Any, sources: Any) -> None:
    """A Series that could not be paired with `sources` by its index may have no more than pandas' default one."""
    if is_series(values) and not np.array_equal(values.index, np.arange(len(values))):
        other = "differs from that of sources" if is_series(sources) else "cannot be matched, since sources has none"
        raise InputError(f"The index of a Series {other}. To pair them by position, pass .to_numpy().")


def _all_ways(edges: EdgeList, *, directed: bool) -> Ways:
    return np.full(len(edges.sources), FORWARD if directed else BOTH, np.uint8)


def _weights(edges: EdgeList, weights: Any, backward: Any, ways: Ways) -> Weights:
    """`backward` overrides `ways` for every edge that is open."""
    forward = edge_numbers(weights, "The weight", edges.names)
    if backward is not None:
        back = edge_numbers(backward, "The backward weight", edges.names)
        shown = ways_of(forward, back)
        return Weights.along(np.where(shown, shown, ways), forward, back)
    if len(opened := np.flatnonzero((ways == UNKNOWN) & np.isfinite(forward))):
        raise InputError(
            f"Edge {edges.names.edges.one(int(opened[0]))!r} is closed both ways, so its direction is not known. "
            "Give it an infinite weight, pass backward= too, or name a column."
        )
    return Weights.along(ways, forward, forward)


def _build(edges: EdgeList, weights: Weights, no_through: Iterable[Hashable]) -> Graph:
    return _made(_create(edges, weights, edges.names.nodes.indices(no_through)), edges.names, ways=weights.ways)


def _create(edges: EdgeList, weights: Weights, no_through: Ints) -> Handle:
    struct = Edges(
        {
            "node_count": edges.names.nodes.count,
            "edge_count": edges.names.edges.count,
            "from": edges.sources,
            "to": edges.targets,
            "weight": weights.forward,
            "backward": weights.backward,
            "no_through": no_through,
        }
    )
    return Token().run(lambda: Handle("graph", "graph_create", struct, about=[edges.names]))


def _texts(nodes: Iterable[Hashable]) -> list[str]:
    if isinstance(nodes, str):
        raise TypeError(f"A list of nodes is needed here, such as [{nodes!r}].")
    return [str(whole(node)) for node in nodes]


def _runs(ids: Ids, runs: Iterable[Iterable[Hashable]]) -> Ints:
    return np.array([index for run in runs for index in (*ids.indices(run), -1)], np.int32)
