"""What the user's graph, table or arrays hold besides ids and weights: columns, coordinates and shapes."""

import datetime
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from numbers import Number, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._abi import Floats, Ints
from ._arrays import EXACT, EdgeList, doubles, is_missing, objects
from ._errors import InputError
from ._geometry import Lines, are_degrees
from ._ids import Ids, as_list, frozen

Columns = dict[str, NDArray[Any]]
"""Floats with NaN where empty, or strings."""

_SCALARS = (str, Number, np.generic, datetime.date, datetime.time, datetime.timedelta)
_SHAPE_NAMES = ("geometry", "wkt", "geom")
# With whether they are degrees. These are the names that count in a file.
_AXES = (
    (("longitude", "lon", "lng", "long"), ("latitude", "lat"), True),
    (("x", "x_coord", "easting"), ("y", "y_coord", "northing"), None),
)


@dataclass(frozen=True)
class Attributes:
    edge_columns: Columns = field(default_factory=dict)
    node_columns: Columns = field(default_factory=dict)
    coordinates: Floats | None = None
    """Per node, x and y."""
    degrees: bool | None = None
    """None if nothing says whether they are."""
    crs: str | None = None
    shapes: Lines | None = None
    units: dict[str, str] = field(default_factory=dict)
    """Of the edges' columns, where their names do not say."""
    attribution: str | None = None

    def stored(self) -> dict[str, Any]:
        """For a pickle. It names no class, so it opens without shapely or pandas. Its keys are a stored format."""
        return {**vars(self), "shapes": self.shapes and (self.shapes.starts, self.shapes.points)}

    @staticmethod
    def restored(stored: Mapping[str, Any]) -> "Attributes":
        return Attributes(**{**stored, "shapes": stored["shapes"] and Lines(*stored["shapes"])})

    def with_crs(self, crs: Any) -> "Attributes":
        if crs is None:
            return self
        return replace(self, degrees=are_degrees(crs), crs=f"EPSG:{crs}" if isinstance(crs, int) else str(crs))

    def of_osmnx(self) -> "Attributes":
        return replace(self, units={"length": "m", "travel_time": "s"}, attribution="© OpenStreetMap contributors")


def of_coordinates(coordinates: Any, crs: Any, nodes: Ids) -> Attributes:
    """From a row of x and y for each node, or a dict or DataFrame of those by node id."""
    if isinstance(coordinates, Mapping):
        points = _by_id(objects(coordinates.keys()), list(coordinates.values()), nodes)
    elif hasattr(coordinates, "columns") and hasattr(coordinates, "index"):
        axes = _axes_among(coordinates.columns)
        pairs = coordinates if axes is None else coordinates[list(axes[:2])]
        points = _by_id(coordinates.index.to_numpy(), pairs.to_numpy(), nodes)
    else:
        points = _pairs(coordinates, nodes.count).copy()
    return Attributes(coordinates=frozen(points)).with_crs(crs)


def of_networkx(
    graph: Mapping[Any, Any], nodes: Sequence[Mapping[Any, Any]], edges: Sequence[Mapping[Any, Any]], ends: EdgeList
) -> Attributes:
    """From the attributes of a graph, of each of its nodes, and of each of its edges."""
    node_cells = _transposed(nodes)
    found = _of_edges(_transposed(edges), ends)
    if axes := _axes_among(node_cells):
        x, y, degrees = axes
        points = np.array([[_coordinate(cell) for cell in node_cells[axis]] for axis in (x, y)]).T
        found = _placed(found, points, degrees)
    elif "pos" in node_cells:
        points = np.array([_position(cell) for cell in node_cells.pop("pos")])
        found = _placed(found, points, degrees=False)
    found = replace(found, node_columns=_columns(node_cells)).with_crs(graph.get("crs"))
    return found.of_osmnx() if str(graph.get("created_with")).startswith("OSMnx") else found


def of_table(table: Any, leave_out: Collection[Hashable], rows: Ints | None, ends: EdgeList) -> Attributes:
    """`rows` has each edge's row, unless each row is an edge."""
    cells = {name: table[name] for name in getattr(table, "columns", table) if name not in leave_out}
    cells = {name: _array(column) for name, column in cells.items() if not hasattr(column, "columns")}
    if rows is not None:
        cells = {name: column[rows] for name, column in cells.items()}

    # A GeoDataFrame knows which column is its geometry.
    geometry = getattr(table, "geometry", None)
    found = _of_edges(cells, ends, getattr(geometry, "name", None)).with_crs(getattr(geometry, "crs", None))
    return found.of_osmnx() if "osmid" in cells else found


def _of_edges(cells: dict[Any, Any], ends: EdgeList, shape_name: Hashable = None) -> Attributes:
    names = [name for name in cells if name == shape_name or str(name).lower() in _SHAPE_NAMES]
    for name in sorted(names, key=lambda name: name != shape_name):
        if shapes := Lines.of(as_list(cells[name])):
            others = {other: column for other, column in cells.items() if other != name}
            points = shapes.node_points(ends.sources, ends.targets, ends.names.nodes.count)
            return Attributes(_columns(others), coordinates=frozen(points), shapes=shapes)
    return Attributes(_columns(cells))


def _placed(attributes: Attributes, points: Floats, degrees: bool | None) -> Attributes:
    if not np.isfinite(points).all(axis=1).any():
        return attributes
    return replace(attributes, coordinates=frozen(np.ascontiguousarray(points)), degrees=degrees)


def _axes_among(names: Iterable[Any]) -> tuple[Any, Any, bool | None] | None:
    by_key = {str(name).lower(): name for name in names}
    for xs, ys, degrees in _AXES:
        x, y = ([by_key[key] for key in keys if key in by_key] for keys in (xs, ys))
        if x and y:
            return x[0], y[0], degrees
    return None


def _by_id(labels: NDArray[Any], pairs: Any, nodes: Ids) -> Floats:
    """Labels of no node belong to a larger network, unless no label is a node's."""
    given = _pairs(pairs, len(labels))
    places = nodes.places(labels)
    if len(labels) and nodes.count and np.all(places < 0):
        raise InputError(f"The coordinates go by node id, and {labels.tolist()[0]!r} is none, nor any other label.")
    points = np.full((nodes.count, 2), np.nan)
    points[places[places >= 0]] = given[places >= 0]
    return points


def _pairs(pairs: Any, count: int) -> Floats:
    points = doubles(pairs, "coordinates") if count else np.empty((0, 2))
    if points.shape != (count, 2):
        raise InputError(f"coordinates has the shape {points.shape}, and must have {count} rows of x and y.")
    return points


def _coordinate(cell: Any) -> float:
    """NetworkX reads OSMnx's GraphML with every attribute as a string."""
    try:
        return float(cell)
    except (TypeError, ValueError):
        return np.nan


def _position(cell: Any) -> tuple[float, float]:
    if isinstance(cell, list | tuple | np.ndarray) and len(cell) >= 2:
        return _coordinate(cell[0]), _coordinate(cell[1])
    return np.nan, np.nan


def _transposed(rows: Sequence[Mapping[Any, Any]]) -> dict[Any, Any]:
    names = dict.fromkeys(name for row in rows for name in row)
    return {name: [row.get(name) for row in rows] for name in names}


def _array(column: Any) -> NDArray[Any]:
    dtype = getattr(column, "dtype", None)
    return np.asarray(column) if isinstance(dtype, np.dtype) and dtype.kind in "iuf" else objects(as_list(column))


def _columns(cells: Mapping[Any, Any]) -> Columns:
    """Those that hold something, and only scalars or lists of them."""
    columns = {str(name): _column(column) for name, column in cells.items()}
    return {name: frozen(column) for name, column in columns.items() if column is not None}


def _column(cells: Any) -> NDArray[Any] | None:
    if isinstance(cells, np.ndarray) and cells.dtype.kind in "iuf" and not np.any(_are_long_ids(cells)):
        return doubles(cells, "A column").copy()
    values = [None if is_missing(cell) else cell for cell in as_list(cells)]
    kinds = set(map(type, values)) - {type(None)}
    if not kinds:
        return None
    if bool not in kinds and all(issubclass(kind, Real) for kind in kinds):
        numbers = np.array(values, np.float64)
        if not any(isinstance(values[row], int | np.integer) for row in np.flatnonzero(np.abs(numbers) >= EXACT)):
            return numbers
    texts = [cell if isinstance(cell, str) else _text(cell) for cell in values]
    return None if None in texts else objects(texts)


def _are_long_ids(numbers: NDArray[Any]) -> Any:
    """As floats they would lose digits."""
    return numbers.dtype.kind != "f" and np.abs(numbers.astype(np.float64)) >= EXACT


def _text(cell: Any) -> str | None:
    """OSMnx has a list where an edge is made of several ways. None for what is neither that nor a scalar."""
    if cell is None:
        return ""
    if isinstance(cell, _SCALARS):
        return str(cell)
    if not isinstance(cell, list | tuple | set) or not all(isinstance(item, _SCALARS) for item in cell):
        return None
    return ";".join(sorted(map(str, cell)) if isinstance(cell, set) else map(str, cell))
