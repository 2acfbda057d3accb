"""The user's arrays, matrices, tables and graphs as lists of edges."""

from collections.abc import Collection, Hashable, Iterable
from dataclasses import dataclass, replace
from itertools import chain, islice
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._abi import Floats, Ints
from ._errors import InputError, NotFoundError
from ._ids import Ids, ListedIds, Names, as_list, turned

EXACT = 2**53
"""Up to here, a float holds every whole number."""


@dataclass(frozen=True)
class EdgeList:
    names: Names
    sources: Ints
    targets: Ints

    def with_rows(self, rows: Ids | None) -> "EdgeList":
        return replace(self, names=replace(self.names, rows=rows))


def is_series(values: Any) -> bool:
    return hasattr(values, "to_numpy") and hasattr(values, "index") and values.ndim == 1


def objects(items: Collection[Any]) -> NDArray[Any]:
    """A flat array, even of tuples."""
    return np.fromiter(items, object, len(items))


def row_labels(table: Any) -> Ids | None:
    """The index of a DataFrame or Series, if it tells the rows apart."""
    index: Any = getattr(table, "index", None)
    if not getattr(index, "is_unique", False):
        return None
    return ListedIds("row", len(index), index.tolist).named(index.names)


def aligned(values: Any, like: Any) -> Any:
    """Two Series with the same labels are paired by those, as in pandas. The result is in the order of `like`."""
    if not is_series(values) or not is_series(like):
        return values
    if values.index.equals(like.index):
        return values.to_numpy()
    if values.index.is_unique and len(values) == len(like) and like.index.isin(values.index).all():
        return values.reindex(like.index).to_numpy()
    return values


def doubles(values: ArrayLike, what: str) -> Floats:
    """In the same shape, with NaN for what is missing."""
    given = np.asarray(values)
    if given.dtype.kind == "O":
        cells = [np.nan if is_missing(cell) else _widened(cell) for cell in given.ravel().tolist()]
        are_integers = all(isinstance(cell, int) for cell in cells)
        given = (np.array(cells) if are_integers else objects(cells)).reshape(given.shape)
    if given.dtype.kind in "iu" and given.size and max(-int(given.min()), int(given.max())) > EXACT:
        raise InputError(f"{what} has integers beyond 2**53, which would lose digits.")
    try:
        if given.dtype.kind not in "biufO":
            raise TypeError(f"its type is {given.dtype}")
        result: Floats = _widened(given).astype(np.float64, order="C", copy=False)
    except (TypeError, ValueError) as error:
        raise InputError(f"{what} must hold numbers: {error}.") from None
    return np.where(np.ma.getmaskarray(values), np.nan, result) if isinstance(values, np.ma.MaskedArray) else result


def _widened(values: Any) -> Any:
    """Through the shortest decimal, since a float32 of 0.1 widens to 0.10000000149."""
    is_short = getattr(values, "dtype", None) in (np.float16, np.float32)
    return values.astype(str).astype(np.float64) if is_short else values


def numbers(values: ArrayLike, what: str, count: int, edges: Ids | None = None) -> Floats:
    """Exactly `count` doubles. A single number stands for all."""
    result = doubles(values, what)
    if result.ndim == 0:
        result = np.full(count, result)
    if result.shape != (count,):
        raise InputError(f"{what} has the shape {result.shape}, and must have {count} entries.")
    if len(missing := np.flatnonzero(np.isnan(result))):
        place = f"edge {edges.one(int(missing[0]))!r}" if edges else f"position {missing[0]}"
        raise InputError(
            f"{what} is missing or NaN at {place}" + (f" and {len(missing) - 1} more." if len(missing) > 1 else ".")
        )
    return result


def is_missing(value: Any) -> bool:
    try:
        return value is None or bool(value != value)
    except TypeError:
        # pandas.NA is neither true nor false.
        return True
    except ValueError:
        # Nor is an array.
        return False


def _in_order_of_appearance(sources: Iterable[Hashable], targets: Iterable[Hashable]) -> Ids:
    ids = dict.fromkeys(chain.from_iterable(zip(as_list(sources), as_list(targets), strict=False)))
    if any(map(is_missing, ids)):
        row = next(row for row, ends in enumerate(zip(sources, targets, strict=False)) if any(map(is_missing, ends)))
        raise InputError(f"The edge at position {row} lacks an end.")
    return ListedIds.of("node", ids)


def _integers(ends: Iterable[Hashable]) -> Any:
    """As an array if they are all integers, else as a list."""
    if getattr(getattr(ends, "dtype", None), "kind", "") in ("i", "u", "f"):
        array = np.asarray(ends)
        if array.dtype.kind in "iu":
            return array
        # The columns of one array of edges are floats as soon as its weights are.
        if array.dtype.kind == "f" and np.all((array == np.floor(array)) & (np.abs(array) <= EXACT)):
            return array.astype(np.int64)
    listed = as_list(ends)
    return np.array(listed) if listed and all(isinstance(end, int | np.integer) for end in listed) else listed


def of_arrays(
    sources: Iterable[Hashable],
    targets: Iterable[Hashable],
    nodes: Iterable[Hashable] | None,
    edges: Iterable[Hashable] | None,
    *,
    numbered: bool,
) -> EdgeList:
    """With `numbered`, integer ends are the indices unless the nodes are given."""
    tails, heads = _integers(sources), _integers(targets)
    if len(tails) != len(heads) or getattr(tails, "ndim", 1) != 1 or getattr(heads, "ndim", 1) != 1:
        raise InputError(
            f"sources and targets must be flat lists of one length. They have {len(tails)} and {len(heads)} entries."
        )
    if nodes is not None:
        node_ids = ListedIds.of("node", nodes)
    elif numbered and isinstance(tails, np.ndarray) and isinstance(heads, np.ndarray) and len(tails):
        least, most = int(min(tails.min(), heads.min())), int(max(tails.max(), heads.max()))
        if least < 0 or most > 1_000_000 + 100 * len(tails):
            raise InputError(
                f"The ends run from {least} to {most}, so they do not number the nodes from 0. "
                "Pass nodes=numpy.union1d(sources, targets)."
            )
        node_ids = Ids("node", most + 1)
    else:
        node_ids = _in_order_of_appearance(tails, heads)
    edge_ids = ListedIds.of("edge", range(len(tails)) if edges is None else edges).named(getattr(edges, "names", ()))
    if edge_ids.count != len(tails):
        raise InputError(f"There are {edge_ids.count} ids for {len(tails)} edges.")
    return EdgeList(Names(node_ids, edge_ids), node_ids.indices(tails), node_ids.indices(heads))


def column_of(table: Any, name: Hashable) -> Any:
    """A level of the index counts too: OSMnx keeps the ends of its edges there."""
    if name not in table and name in getattr(getattr(table, "index", None), "names", ()):
        return table.index.get_level_values(name)
    if name not in table:
        raise NotFoundError(f"The table has no column {name!r}. It has {', '.join(map(repr, islice(table, 50)))}.")
    return table[name]


def of_scipy(matrix: Any, nodes: Iterable[Hashable] | None, *, directed: bool) -> tuple[EdgeList, ArrayLike]:
    if not hasattr(matrix, "tocsr"):
        raise TypeError(
            "A SciPy sparse matrix is needed: in a dense one, 0 could be a free edge or none. "
            "See all_pairs_in_place for those."
        )
    size = matrix.shape[0]
    node_ids = ListedIds.of("node", range(size) if nodes is None else nodes)
    if matrix.shape != (node_ids.count, node_ids.count):
        raise InputError(
            f"The matrix has the shape {matrix.shape}, "
            f"and must be square with a row for each of {node_ids.count} nodes."
        )
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    tails = np.repeat(np.arange(size, dtype=np.int32), np.diff(rows.indptr))
    heads = rows.indices.astype(np.int32)
    weights = rows.data
    if not directed:
        pairs = np.minimum(tails, heads).astype(np.int64) * size + np.maximum(tails, heads)
        _, kept, edge_of = np.unique(pairs, return_index=True, return_inverse=True)
        if len(wrong := np.flatnonzero(weights != weights[kept][edge_of])):
            raise InputError(f"The matrix is not symmetric, or is NaN, at ({tails[wrong[0]]}, {heads[wrong[0]]}).")
        tails, heads, weights = tails[kept], heads[kept], weights[kept]
    edge_ids = ListedIds(
        "edge",
        len(tails),
        lambda: zip(node_ids.each(tails), node_ids.each(heads), strict=True),
        None if directed else turned,
    )
    return EdgeList(Names(node_ids, edge_ids.named(("u", "v"))), tails, heads), weights


def networkx_rows(graph: Any) -> list[tuple[Any, ...]]:
    """Each edge's id, followed by its attributes."""
    # Without iter(), list() would first ask the view for its length, which counts the edges.
    return list(iter(graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True)))


def of_networkx(graph: Any, rows: list[tuple[Any, ...]], weight: Any) -> tuple[EdgeList, ArrayLike, ArrayLike | None]:
    """The edges, their weights, and the weights of the ways back where a function gives those."""
    node_ids = ListedIds.of("node", graph.nodes)
    edge_ids = ListedIds("edge", len(rows), [row[:-1] for row in rows], None if graph.is_directed() else turned)
    # OSMnx's names, so that a result joins onto its table of edges.
    edge_ids.named(("u", "v", "key") if graph.is_multigraph() else ("u", "v"))
    index_of = {node: index for index, node in enumerate(graph.nodes)}
    tails, heads = (np.array([index_of[row[end]] for row in rows], np.int32) for end in (0, 1))
    edges = EdgeList(Names(node_ids, edge_ids), tails, heads)
    if callable(weight):
        forward = [_weigh(weight, *row) for row in rows]
        backward = None if graph.is_directed() else [_weigh(weight, v, u, *rest) for u, v, *rest in rows]
        return edges, forward, backward
    weights = [1 if weight is None else row[-1].get(weight) for row in rows]
    if rows and all(value is None for value in weights):
        raise NotFoundError(f"No edge has the attribute {weight!r}. Name another, or pass weight=None to count hops.")
    return edges, np.array(weights), None


def _weigh(weight: Any, u: Hashable, v: Hashable, *rest: Any) -> Any:
    """As in NetworkX, None hides the edge."""
    length = weight(u, v, rest[0] if len(rest) == 1 else _KeyedEdge(*rest))
    return np.inf if length is None else length


class _KeyedEdge(dict[Any, Any]):
    """One edge of a multigraph: {key: attributes}, as NetworkX passes it. It has the attributes too."""

    def __init__(self, key: Hashable, attributes: dict[Any, Any]) -> None:
        super().__init__({key: attributes})
        self._attributes = attributes

    def __missing__(self, name: Hashable) -> Any:
        return self._attributes[name]

    def __contains__(self, name: object) -> bool:
        return super().__contains__(name) or name in self._attributes

    def get(self, name: Hashable, default: Any = None) -> Any:
        return super().get(name, self._attributes.get(name, default))
