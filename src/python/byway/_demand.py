"""Demand, in each of the forms that Python programs hold it in."""

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._abi import Floats
from ._arrays import doubles, is_series, numbers
from ._errors import InputError, NotFoundError
from ._file import Demands, Path, existing
from ._graph import Graph
from ._ids import Ids, as_list
from ._places import NodesAndPlaces, divided, has_roads
from ._zones import NodesOrZones, zones_of

if TYPE_CHECKING:
    import pandas

Demand = Union[Path, "pandas.DataFrame", "pandas.Series[Any]", Mapping[Any, Any], Iterable[Any], ArrayLike]
"""A file; a table or rows of origin, destination and demand; a dict or Series by (origin, destination); a matrix."""

_PAIRS = (("origin", "destination"), ("source", "target"), ("from", "to"), ("o", "d"))
_ENDS = tuple(
    (start + kind, end + kind)
    for kind in ("", "_id", "_node_id", "_zone_id", "_node", "_zone")
    for start, end in _PAIRS
)
_AMOUNTS = (
    "trips",
    "volume",
    "flow",
    "traffic",
    "amount",
    "count",
    "quantity",
    "bandwidth",
    "vehicles",
    "passengers",
    "persons",
    "people",
)
# These describe a trip, and count nothing.
_TRAITS = ("id", "year", "month", "date", "timestamp", "period", "mode", "purpose", "type", "name")


def demands_of(
    graph: Graph, demand: Any, columns: Sequence[Hashable] | None, more_nodes: list[Any]
) -> tuple[Graph, Demands]:
    """With the graph in which its places, and those among `more_nodes`, are nodes."""
    if columns is not None and (isinstance(columns, str) or len(columns) not in (2, 3)):
        raise InputError(
            "demand_columns is (origin, destination, amount), or (origin, destination) for a list of trips."
        )
    if isinstance(demand, str | os.PathLike):
        members = {"demand_file": existing(demand), "demand_columns": [*map(str, columns or ())]}
        graph = divided(graph, {**members, "places": [*map(str, more_nodes)]})
        return graph, graph._as_file.demands(members)
    labels = _labels_of(demand) if columns is None else columns[:2]
    if columns is not None:
        demand = {role: demand[name] for role, name in zip(("origin", "destination", "demand"), columns, strict=False)}
    if zones := zones_of(graph):
        either = NodesOrZones(graph, zones)
        origins, destinations, amounts = _of_values(demand, either)
        node_of = either.settle(labels)
        return graph, (node_of[origins], node_of[destinations], amounts)
    if not has_roads(graph):
        return graph, _of_values(demand, graph._names.nodes)
    nodes = NodesAndPlaces(graph)
    nodes.indices(more_nodes)
    origins, destinations, amounts = _of_values(demand, nodes)
    graph, node_of = nodes.settle()
    return graph, (node_of[origins], node_of[destinations], amounts)


def _labels_of(demand: Any) -> tuple[Any, ...]:
    """What a table or a matrix calls its origins and destinations."""
    axes = (getattr(demand, name, None) for name in ("index", "columns"))
    names = [name for axis in axes for name in getattr(axis, "names", ())]
    return _ends_among([*names, *(demand if isinstance(demand, Mapping) else getattr(demand, "columns", ()))]) or tuple(
        names
    )


def _of_values(demand: Any, nodes: Ids) -> Demands:
    if hasattr(demand, "tocoo"):
        return _of_sparse(demand, nodes)
    if is_series(demand):
        return _of_series(demand, nodes)
    if hasattr(demand, "columns"):
        return _of_frame(demand, nodes)
    if isinstance(demand, Mapping):
        return _of_mapping(demand, nodes)
    if isinstance(demand, np.ndarray):
        fields = demand.dtype.names
        if fields is None:
            return _of_array(demand, nodes)
        if _ends_among(fields):
            return _of_columns({name: demand[name] for name in fields}, nodes)
    rows = as_list(demand)
    if rows and all(isinstance(row, list | np.ndarray) for row in rows) and len(rows) == len(rows[0]) == nodes.count:
        return _of_array(np.array(rows, object), nodes)
    return _of_rows(rows, nodes)


def _of_rows(rows: list[Any], nodes: Ids) -> Demands:
    """A pair without an amount is one trip. Rows that name their fields are read by those names."""
    if rows and isinstance(rows[0], Mapping):
        return _of_columns({name: [row[name] for row in rows] for name in rows[0]}, nodes)
    if rows and _ends_among(fields := getattr(rows[0], "_fields", ())):
        return _of_columns({name: [getattr(row, name) for row in rows] for name in fields if name != "Index"}, nodes)
    widths = {0 if isinstance(row, str) or not hasattr(row, "__len__") else len(row) for row in rows}
    if widths not in (set(), {2}, {3}):
        raise InputError("Rows of demand must all be (origin, destination, demand), or all (origin, destination).")
    origins = nodes.indices([row[0] for row in rows])
    destinations = nodes.indices([row[1] for row in rows])
    amounts = [row[2] for row in rows] if widths == {3} else 1
    return origins, destinations, numbers(amounts, "The demand", len(rows))


def _of_mapping(demand: Mapping[Any, Any], nodes: Ids) -> Demands:
    if all(isinstance(row, Mapping) for row in demand.values()):
        return _of_rows([(origin, *cell) for origin, row in demand.items() for cell in row.items()], nodes)
    if all(isinstance(pair, tuple) and len(pair) == 2 for pair in demand):
        return _of_rows([(*pair, amount) for pair, amount in demand.items()], nodes)
    return _of_columns(demand, nodes)


def _of_series(demand: Any, nodes: Ids) -> Demands:
    index = demand.index
    if ends := _ends_among(index.names):
        origins, destinations = (index.get_level_values(end) for end in ends)
    elif all(isinstance(pair, tuple) and len(pair) == 2 for pair in index):
        origins, destinations = ([pair[end] for pair in index] for end in (0, 1))
    else:
        raise InputError("A Series of demand needs an index of (origin, destination).")
    return nodes.indices(origins), nodes.indices(destinations), _amounts(demand)


def _of_frame(frame: Any, nodes: Ids) -> Demands:
    if not hasattr(frame, "index"):
        return _of_columns({name: frame[name] for name in frame.columns}, nodes)
    if _is_unlabelled(frame.columns) and _is_unlabelled(frame.index):
        return _of_numbered_frame(frame, nodes)
    # A matrix may have nodes that are called O and D.
    if _ends_among(frame.columns) and not all(name in frame.index for name in frame.columns):
        return _of_columns(dict(frame.items()), nodes)
    if frame.index.nlevels > 1 or _ends_among([frame.index.name, *frame.columns]) != _ends_among(frame.columns):
        return _of_columns(dict(frame.reset_index().items()), nodes)
    if _ends_among([frame.index.name, frame.columns.name]) == (frame.columns.name, frame.index.name):
        return _of_labelled_matrix(frame.T, nodes)
    return _of_labelled_matrix(frame, nodes)


def _of_labelled_matrix(frame: Any, nodes: Ids) -> Demands:
    # A CSV file's header is read as text, and its first column as numbers.
    spelt = {str(label): label for label in frame.index.tolist()}
    columns = [spelt.get(label, label) for label in frame.columns.tolist()]
    try:
        destinations = nodes.indices(columns)
    except NotFoundError as error:
        raise NotFoundError(f"{_no_ends(frame.columns)} Nor is it a matrix by node ids. {error}") from None
    if _is_unlabelled(frame.index) and set(columns) != set(frame.index):
        raise InputError("The columns of this matrix of demand are nodes, and its index must name the origins.")
    rows, places, amounts = _nonzero(frame.to_numpy())
    return nodes.indices(frame.index)[rows], destinations[places], amounts


def _of_numbered_frame(frame: Any, nodes: Ids) -> Demands:
    """Its labels are those that pandas gives by default, which count only if they are the nodes' ids."""
    if frame.shape != (nodes.count, nodes.count):
        return _of_rows(list(frame.itertuples(index=False, name=None)), nodes)
    are_ids = np.all(nodes.places(np.arange(nodes.count)) >= 0)
    if are_ids and not _could_be_rows(frame.to_numpy(), nodes):
        return _of_labelled_matrix(frame, nodes)
    return _of_array(frame.to_numpy(), nodes)


def _of_columns(columns: Mapping[Any, Any], nodes: Ids) -> Demands:
    if (ends := _ends_among(columns)) is None:
        raise NotFoundError(_no_ends(columns))
    origins, destinations = (nodes.indices(columns[end]) for end in ends)
    others = {_key(name): name for name in columns if name not in ends}
    named = ["demand"] if "demand" in others else [key for key in others if key in _AMOUNTS]
    if len(named) == 1:
        amounts = _amounts(columns[others[named[0]]])
    elif all(key.rpartition("_")[2] in _TRAITS for key in others):
        amounts = np.ones(len(origins))
    else:
        choices = ", ".join(map(repr, others.values()))
        raise NotFoundError(f"The table has no column 'demand'. Give that name to one of {choices}, or drop them all.")
    return origins, destinations, numbers(amounts, "The demand", len(origins))


def _of_array(array: NDArray[Any], nodes: Ids) -> Demands:
    """A matrix in the order of the graph's nodes, or rows of origin, destination and demand."""
    is_matrix = array.shape == (nodes.count, nodes.count)
    if is_matrix and _could_be_rows(array, nodes):
        raise InputError(
            "These 3 by 3 numbers could be a matrix of demand or three rows of it. "
            "Pass rows as tuples, and a matrix as a DataFrame with graph.nodes as its index and columns."
        )
    if is_matrix and not any(isinstance(cell, str | tuple) for cell in array[0]):
        return _nonzero(array)
    if array.ndim == 2 and array.shape[1] not in (2, 3):
        raise _wrong_shape(array.shape, nodes)
    return _of_rows(array.tolist(), nodes)


def _of_sparse(matrix: Any, nodes: Ids) -> Demands:
    if matrix.shape != (nodes.count, nodes.count):
        raise _wrong_shape(matrix.shape, nodes)
    cells = matrix.tocoo()
    return cells.row.astype(np.int32), cells.col.astype(np.int32), _amounts(cells.data)


def _nonzero(matrix: NDArray[Any]) -> Demands:
    amounts = _amounts(matrix)
    rows, columns = np.nonzero(amounts)
    return rows.astype(np.int32), columns.astype(np.int32), amounts[rows, columns]


def _amounts(cells: Any) -> Floats:
    """A blank cell is no demand."""
    amounts = doubles(cells, "The demand")
    return np.where(np.isnan(amounts), 0.0, amounts)


def _could_be_rows(array: NDArray[Any], nodes: Ids) -> bool:
    if array.shape[1] != 3:
        return False
    ends = np.asarray(array)[:, :2].ravel()
    return not any(isinstance(end, str | tuple) for end in ends) and bool(np.all(nodes.places(ends) >= 0))


def _ends_among(names: Iterable[Any]) -> tuple[Any, Any] | None:
    by_key = {_key(name): name for name in names}
    return next(((by_key[start], by_key[end]) for start, end in _ENDS if start in by_key and end in by_key), None)


def _is_unlabelled(index: Any) -> bool:
    return index.name is None and getattr(index, "start", None) == 0 and index.step == 1


def _key(name: Any) -> str:
    return str(name).strip().lower()


def _no_ends(columns: Iterable[Any]) -> str:
    return f"The table has no columns 'origin' and 'destination'. It has {', '.join(map(repr, list(columns)[:50]))}."


def _wrong_shape(shape: tuple[int, ...], nodes: Ids) -> InputError:
    return InputError(
        f"The matrix of demand has the shape {shape}, and the graph has {nodes.count} nodes. "
        "For only some of them, pass a DataFrame whose index and columns are their ids."
    )
