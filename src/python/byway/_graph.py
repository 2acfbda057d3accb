"""The network."""

import warnings
from collections.abc import Hashable, Iterable
from ctypes import c_char_p
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arrays
from ._abi import Changes, Edges, Floats, Ints, LoadOptions, encode
from ._arrays import EdgeList, column_of, numbers
from ._errors import FileNote, InputError
from ._file import Demands, File, Path, existing, info_of
from ._ids import Ids, Names
from ._native import Handle, Token
from ._wording import for_python


class Graph:
    """A network with your own ids. It never changes, any number of threads may share it, and it can be pickled.

    Parallel edges and loops are kept. An infinite weight is a closed edge. A two-way edge fails as one.
    """

    _handle: Handle
    _names: Names
    _file: File | None = None
    _kept_demands: Demands | None = None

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
    ) -> "Graph":
        """Reads a file of any supported format, as the command line does. Its ids are strings.

        Whatever the reader assumed or left out is given as a `FileNote` warning. In OpenStreetMap an edge runs from junction
        to junction: `junctions` lists the further nodes, by id or as "@LAT,LON", at which your trips will start or end.
        """
        if isinstance(junctions, str):
            raise TypeError(f"junctions is a list of nodes. For one, write [{junctions!r}].")
        places = [encode(str(junction)) for junction in junctions]
        pointers = (c_char_p * len(places))(*places)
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
                "junctions": pointers,
                "junction_count": len(places),
            }
        )
        handle = token.run(lambda: Handle("graph", "graph_load", name, options))
        file = File(handle)
        for note in file.info.texts("notes"):
            warnings.warn(for_python(note), FileNote, stacklevel=2)
        return _made(handle, file.names(), file)

    @staticmethod
    def from_arrays(
        sources: Iterable[Hashable],
        targets: Iterable[Hashable],
        weights: ArrayLike,
        *,
        directed: bool = True,
        backward: ArrayLike | None = None,
        nodes: Iterable[Hashable] | None = None,
        edges: Iterable[Hashable] | None = None,
        no_through: Iterable[Hashable] = (),
    ) -> "Graph":
        """Edge i leads from sources[i] to targets[i]. `backward` has the weights of the ways back, infinite where there is none.

        `nodes` and `edges` list the ids. Without them, edges are numbered from 0, and so are the nodes if the ends are
        integers. A route may start or end at a `no_through` node, but never passes it.
        """
        return _build(_arrays.of_arrays(sources, targets, nodes, edges, numbered=True), weights, directed, backward, no_through)

    @staticmethod
    def from_scipy(matrix: Any, *, directed: bool = True, nodes: Iterable[Hashable] | None = None, no_through: Iterable[Hashable] = ()) -> "Graph":
        """Each stored entry of a sparse matrix, even a zero, is an edge with the id (row's node, column's node).

        An undirected matrix may hold either triangle, or both if they agree.
        """
        return _build(*_arrays.of_scipy(matrix, nodes, directed=directed), directed, None, no_through)

    @staticmethod
    def from_pandas(
        table: Any,
        source: Hashable = "source",
        target: Hashable = "target",
        weight: Hashable | None = "weight",
        *,
        directed: bool = True,
        backward: Hashable | None = None,
        id: Hashable | None = None,
        no_through: Iterable[Hashable] = (),
    ) -> "Graph":
        """Each row is an edge, whose id is in the column `id` or else in the index. A `weight` of None counts hops."""
        ids = table.index if id is None else column_of(table, id)
        edges = _arrays.of_arrays(column_of(table, source), column_of(table, target), None, ids, numbered=False)
        return _build(edges, 1 if weight is None else column_of(table, weight), directed, None if backward is None else column_of(table, backward), no_through)

    @staticmethod
    def from_networkx(graph: Any, weight: Hashable | None = "weight", *, no_through: Iterable[Hashable] = ()) -> "Graph":
        """Edges have the ids (u, v), or (u, v, key) in a multigraph. Each needs the attribute; a `weight` of None counts hops."""
        return _build(*_arrays.of_networkx(graph, weight), graph.is_directed(), None, no_through)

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

    def with_weights(self, weights: str | ArrayLike, *, backward: ArrayLike | None = None) -> "Graph":
        """The same network with a column of its file, or an array, as the weights.

        An array holds for both directions of a two-way edge, unless `backward` is given.
        """
        if isinstance(weights, str):
            if backward is not None:
                raise InputError("backward goes with an array of weights, not with a column's name.")
            return self._derive({"weight": weights})
        info = info_of(self._handle)
        if info.integer("restricted"):
            raise InputError("An array of weights would lose this graph's forbidden subpaths. Set the weights first, or name a column.")
        forward = numbers(weights, "The weight", self._names.edges.count, self._names.edges)
        if backward is None:
            backward = np.where(np.isinf(info.floats("backward")), np.inf, forward)
        edges = EdgeList(self._names, info.ints("from"), info.ints("to"))
        return self._like(_create(edges, forward, True, backward, info.ints("no_through")))

    def with_forbidden(self, *, nodes: Iterable[Iterable[Hashable]] = (), edges: Iterable[Iterable[Hashable]] = (), u_turns: bool = False) -> "Graph":
        """The same network, in which no route may contain any of these runs of nodes or of edges, nor with `u_turns` go straight back."""
        runs = {"forbidden_nodes": _runs(self._names.nodes, nodes), "forbidden_edges": _runs(self._names.edges, edges)}
        return self._derive({**runs, "no_u_turns": bool(u_turns)})

    def __repr__(self) -> str:
        return f"<byway.Graph of {self._names.nodes.count:,} nodes and {self._names.edges.count:,} edges>"

    def __reduce__(self) -> tuple[Any, ...]:
        return restore, (self._snapshot(), self._names, self._demands())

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
        return self._like(Token().run(lambda: Handle("graph", "graph_derive", self._handle, Changes(changes), about=[self._names])))

    def _like(self, handle: Handle) -> "Graph":
        return _made(handle, self._names, self._file, self._kept_demands)


def checked(graph: object) -> Graph:
    """Every question passes its graph through here before it reads anything of it."""
    if not isinstance(graph, Graph):
        raise TypeError(
            f"A byway.Graph is needed, not {type(graph).__name__}. "
            "Read a file with Graph.load, or use Graph.from_arrays, from_scipy, from_pandas or from_networkx."
        )
    return graph


def restore(snapshot: NDArray[np.uint8], names: Names | None = None, demands: Demands | None = None) -> Graph:
    """The graph that gave this snapshot, with the same answers bit for bit."""
    handle = Handle("graph", "graph_restore", snapshot.ctypes.data, snapshot.size)
    info = info_of(handle)
    return _made(handle, names or Names.numbered(info.integer("node_count"), info.integer("edge_count")), None, demands)


def _made(handle: Handle, names: Names, file: File | None = None, demands: Demands | None = None) -> Graph:
    graph = object.__new__(Graph)
    graph._handle, graph._names, graph._file, graph._kept_demands = handle, names, file, demands
    return graph


def _build(edges: EdgeList, weights: ArrayLike, directed: bool, backward: ArrayLike | None, no_through: Iterable[Hashable]) -> Graph:
    return _made(_create(edges, weights, directed, backward, edges.names.nodes.indices(no_through)), edges.names)


def _create(edges: EdgeList, weights: ArrayLike, directed: bool, backward: ArrayLike | None, no_through: Ints) -> Handle:
    ids = edges.names.edges
    forward = numbers(weights, "The weight", ids.count, ids)
    back = numbers(backward, "The backward weight", ids.count, ids) if backward is not None else None if directed else forward
    counts = {"node_count": edges.names.nodes.count, "edge_count": ids.count}
    struct = Edges({**counts, "from": edges.sources, "to": edges.targets, "weight": forward, "backward": back, "no_through": no_through})
    return Token().run(lambda: Handle("graph", "graph_create", struct, about=[edges.names]))


def _runs(ids: Ids, runs: Iterable[Iterable[Hashable]]) -> Ints:
    return np.array([index for run in runs for index in (*ids.indices(run), -1)], np.int32)
