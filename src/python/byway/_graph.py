"""The network."""

import os
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _loading
from ._abi import Changes, Floats, Ints, encode
from ._arrays import EdgeList
from ._attributes import Attributes
from ._building import weights_by_column, weights_of
from ._description import Description, Locator, describe
from ._edge_frame import edge_frame
from ._errors import InputError, NotFoundError
from ._file import Demands, File, Path, info_of, named, values_of
from ._geometry import WGS84, shapely_points
from ._ids import Division, Ids, Names
from ._native import Fields, Handle, Token
from ._per_edge import EdgeNumbers
from ._route import Route
from ._ways import Ways, inferred_ways

if TYPE_CHECKING:
    import geopandas


@dataclass(frozen=True)
class Place:
    """Where "@LAT,LON" joins a network."""

    node: Any
    """Its id."""
    metres: float
    """From the place to the node."""
    is_cut_off: bool
    """One cannot drive both to it and from it by the main network."""


class Graph(_loading.Graph):
    """A network with your own ids. It never changes, any number of threads may share it, and it can be pickled.

    Parallel edges and loops are kept. An infinite weight is a closed edge. A two-way edge fails as one.
    """

    @property
    def nodes(self) -> NDArray[Any]:
        """The node ids, in the order of every array that has an entry per node."""
        return self._names.nodes.array

    @property
    def edges(self) -> NDArray[Any]:
        """The edge ids, in the order of every array that has an entry per edge."""
        return self._names.edges.array

    @property
    def columns(self) -> tuple[str, ...]:
        """The names that `column` takes."""
        return tuple(self._file.columns() if self._file else self._attributes.edge_columns)

    @property
    def node_columns(self) -> tuple[str, ...]:
        """The names that `node_column` takes."""
        return tuple(self._file.columns("node_columns") if self._file else self._attributes.node_columns)

    @property
    def coordinates(self) -> Floats | None:
        """Per node x and y, or longitude and latitude, with NaN where not known. None if the graph has none."""
        return self._file.coordinates if self._file else self._attributes.coordinates

    @property
    def crs(self) -> str | None:
        """The coordinates' reference system: the one that was given, or "EPSG:4326" for degrees, or else None."""
        if self.coordinates is None:
            return None
        if self._file and "crs" in self._file.info.texts("fields"):
            return self._file.info.text("crs")
        return self._attributes.crs or (WGS84 if self._places.info.integer("degrees") else None)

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

    def to_geopandas(self) -> "geopandas.GeoDataFrame":
        """A row for each edge, by id: its `source`, `target`, `weight` and `backward`, its columns, and its shape."""
        columns = {name: self.column(name) for name in self.columns}
        return edge_frame(self._names, self.to_arrays(), columns, *self._geometries("edge"))

    def save(self, path: Path) -> list[str]:
        """Writes the graph with its present weights, and returns what the format does not keep, in sentences.

        The extension chooses the format: .csv, .graphml, .geojson, .gpkg, .parquet, .gr, .dimacs or .co, each perhaps
        with .gz.
        """
        name = encode(os.fspath(path))
        graph = self._described()
        token = Token()
        saved = token.run(lambda: Handle("result", "graph_save", graph, name, token, about=[self._names]))
        return Fields(saved).texts("lost")

    def column(self, name: str) -> NDArray[Any]:
        """A column of the file, table or attributes, per edge: floats with NaN where empty if numeric, else strings."""
        if self._file:
            return values_of(self._file.column(name))
        return named(self._attributes.edge_columns, name).copy()

    def node_column(self, name: str) -> NDArray[Any]:
        """As `column`, per node."""
        if self._file:
            return values_of(named(self._file.columns("node_columns"), name))
        return named(self._attributes.node_columns, name).copy()

    def shape(self, edge: Hashable | Route) -> Floats:
        """The line that an edge follows from its start to its end, or that a route follows: a row of x and y a point.

        An edge with an end that has no coordinates has no points.
        """
        self._require_coordinates()
        if not isinstance(edge, Route):
            return self._as_file.shapes.line(self.edge_index(edge)).copy()
        # The route may start or end where its question has divided a road.
        graph = self.with_places(edge.nodes)
        return graph._trace(graph._names.nodes.indices(edge.nodes), graph._names.edges.indices(edge.edges))

    def with_weights(self, weights: str | EdgeNumbers, *, backward: EdgeNumbers | None = None) -> "Graph":
        """The same network with other weights: one of its columns, an array, a dict or Series by edge id, or a
        function of the id.

        They hold for each direction that an edge has, unless `backward` is given.
        """
        if isinstance(weights, str) and backward is not None:
            raise InputError("backward goes with an array of weights, not with a column's name.")
        if isinstance(weights, str) and self._file:
            return self._derive({"weight": weights})
        sources, targets, there, back = self.to_arrays()
        edges = EdgeList(self._names, sources, targets)
        ways = inferred_ways(there, back) if self._ways is None else self._ways
        if isinstance(weights, str):
            new = weights_by_column(edges, self._attributes, weights, ways)
        else:
            new = weights_of(edges, weights, backward, ways)
        graph = self._derive({"weights": new.forward, "backward": new.backward})
        graph._ways = new.ways
        graph._weight_name = weights if isinstance(weights, str) else None
        return graph

    def with_places(self, places: Iterable[Hashable]) -> "Graph":
        """The same network, in which these are nodes: places as "@LAT,LON", or the ids of points in mid-road.

        Each divides its road. Nodes and edges keep their indices, and the new ones come last. Every question does this
        for the places that it is given, so call it only to spare many questions the work. Only a map or a GIS
        layer has roads to divide.
        """
        return self._divided({"places": _loading.node_texts(places)})[0]

    def find_place(self, place: str) -> Place:
        """For "@LAT,LON", the nearest point of a road on a map or a GIS layer, and else the nearest node."""
        graph = self.with_places([place])
        found = graph._places.place(place)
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
        """The same network, in which no route may contain these runs of nodes or edges, nor with `u_turns` a U-turn."""
        runs = {"forbidden_nodes": _runs(self._names.nodes, nodes), "forbidden_edges": _runs(self._names.edges, edges)}
        return self._derive({**runs, "no_u_turns": bool(u_turns)})

    def __repr__(self) -> str:
        return f"<byway.Graph of {self._names.nodes.count:,} nodes and {self._names.edges.count:,} edges>"

    def __reduce__(self) -> tuple[Any, ...]:
        """These arguments are a stored format: later releases may only add to them."""
        if self._file:
            return restore, (self._whole_snapshot(), None, None, self._ways)
        attributes = self._description and self._description.attributes.stored()
        return restore, (self._snapshot(), self._names, self._demands(), self._ways, attributes, self._weight_name)

    def __sizeof__(self) -> int:
        """With the library's memory, since Dask places and spills data by this."""
        return super().__sizeof__() + native_bytes(self._names)

    def _snapshot(self) -> NDArray[np.uint8]:
        """Only what the searches need: no ids, columns or coordinates."""
        return info_of(self._handle).array("snapshot")

    def _whole_snapshot(self) -> NDArray[np.uint8]:
        return info_of(self._described()).array("whole_snapshot")

    def _demands(self) -> Demands | None:
        demands = self._file.demands() if self._file else self._kept_demands
        return demands if demands and len(demands[0]) else None

    def _described(self) -> Handle:
        """The same graph, in which the library also has the ids as text, the columns, coordinates and shapes."""
        return self._handle if self._file else self._described_handle

    def _geometries(self, kind: str) -> tuple[NDArray[Any], str | None]:
        """Shapely's geometry of each "node" or "edge", with None where one is not known; and their reference system."""
        points = self._require_coordinates()
        return shapely_points(points) if kind == "node" else self._as_file.shapes.to_shapely(), self.crs

    @cached_property
    def _described_handle(self) -> Handle:
        return describe(self._handle, self._names, self._attributes, self._weight_name)

    @cached_property
    def _as_file(self) -> File:
        """What the library knows of `_described`."""
        return self._file or File(self._described())

    @property
    def _places(self) -> File:
        """The least that the library needs to find a place."""
        locator = self._names.nodes.locate
        return locator.file if isinstance(locator, Locator) else self._as_file

    @property
    def _attributes(self) -> Attributes:
        return self._description.attributes if self._description else Attributes()

    def _require_coordinates(self) -> Floats:
        if self.coordinates is None:
            raise InputError("The graph has no coordinates. Give them with coordinates=, as x and y, or as a geometry.")
        return self.coordinates

    def _trace(self, nodes: Ints, edges: Ints) -> Floats:
        """The line along these edges. It runs straight past nodes without coordinates."""
        coordinates = self._require_coordinates()
        sources, targets = (self._as_file.info.ints(end) for end in ("from", "to"))
        pieces = [coordinates[nodes[:1]]]
        for start, end, edge in zip(nodes[:-1], nodes[1:], edges, strict=True):
            if {start, end} != {sources[edge], targets[edge]}:
                raise NotFoundError(f"The route leaves the graph at {self._names.edges.one(edge)!r}.")
            line = self._as_file.shapes.line(edge)
            if start != sources[edge]:
                line = line[::-1]
            pieces.append(line if len(line) else coordinates[[end]])
        points: Floats = np.concatenate(pieces)
        points = points[np.isfinite(points).all(axis=1)]
        repeats = np.flatnonzero((points[1:] == points[:-1]).all(axis=1))
        return np.delete(points, repeats, axis=0)

    def _derive(self, changes: dict[str, Any]) -> "Graph":
        return self._like(
            Token().run(lambda: Handle("graph", "graph_derive", self._handle, Changes(changes), about=[self._names]))
        )

    def _divided(self, changes: dict[str, Any]) -> tuple["Graph", Division | None]:
        if self._file is None or not self._file.has_roads:
            return self, None
        handle = self._derive(changes)._handle
        file = File.known(handle)
        if file.info.integer("edge_count") == self._names.edges.count:
            return self, None
        division = Division(self._names, file.info.ints("part_of"), file.info.floats("share"))
        ways = None if self._ways is None else self._ways[division.part_of]
        return self._made(handle, file.names(), file, ways=ways), division

    def _like(self, handle: Handle) -> "Graph":
        graph = self._made(handle, self._names, self._file, self._kept_demands, self._ways)
        graph._description = self._description
        graph._weight_name = self._weight_name
        return graph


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
    attributes: Mapping[str, Any] | None = None,
    weight_name: str | None = None,
) -> Graph:
    """The graph that gave this snapshot, with the same answers bit for bit."""
    handle = Handle("graph", "graph_restore", snapshot.ctypes.data, snapshot.size)
    info = info_of(handle)
    if "node_id" in info.texts("fields"):
        file = File.known(handle)
        return Graph._made(handle, file.names(), file, ways=ways)
    names = names or Names.numbered(info.integer("node_count"), info.integer("edge_count"))
    description = None if attributes is None else Description(lambda: Attributes.restored(attributes))
    return Graph._made(handle, names, None, demands, ways)._take(description, weight_name)


def _runs(ids: Ids, runs: Iterable[Iterable[Hashable]]) -> Ints:
    return np.array([index for run in runs for index in (*ids.indices(run), -1)], np.int32)
