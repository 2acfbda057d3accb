"""The user's arrays, matrices, tables and graphs as lists of edges."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from itertools import chain, islice
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._abi import Floats, Ints
from ._errors import InputError, NotFoundError
from ._ids import Ids, ListedIds, Names, as_list, turned

_EXACT = 2**53


@dataclass(frozen=True)
class EdgeList:
    names: Names
    sources: Ints
    targets: Ints


def numbers(values: ArrayLike, what: str, count: int, edges: Ids | None = None) -> Floats:
    """Exactly `count` doubles. A single number stands for all."""
    given = np.asarray(values)
    if given.dtype.kind in "iu" and given.size and max(-int(given.min()), int(given.max())) > _EXACT:
        raise InputError(f"{what} has integers beyond 2**53, which would lose digits.")
    try:
        if given.dtype.kind not in "biufO":
            raise TypeError(f"its type is {given.dtype}")
        # Through the shortest decimal, since a float32 of 0.1 widens to 0.10000000149.
        result = (given.astype(str) if given.dtype in (np.float16, np.float32) else given).astype(np.float64, order="C", copy=False)
    except (TypeError, ValueError) as error:
        raise InputError(f"{what} must hold numbers: {error}.") from None
    if isinstance(values, np.ma.MaskedArray):
        result = np.where(np.ma.getmaskarray(values), np.nan, result)
    if result.ndim == 0:
        result = np.full(count, result)
    if result.shape != (count,):
        raise InputError(f"{what} has the shape {result.shape}, and must have {count} entries.")
    if len(missing := np.flatnonzero(np.isnan(result))):
        place = f"edge {edges.one(int(missing[0]))!r}" if edges else f"position {missing[0]}"
        raise InputError(f"{what} is missing or NaN at {place}" + (f" and {len(missing) - 1} more." if len(missing) > 1 else "."))
    return result


def _is_missing(value: Any) -> bool:
    try:
        return value is None or bool(value != value)
    except TypeError:
        # pandas.NA is neither true nor false.
        return True


def group_numbers(values: Iterable[Any]) -> Ints:
    """A number for each distinct value, and -1 for an empty one."""
    known: dict[Any, int] = {}
    return np.array([-1 if _is_missing(value) or value == "" else known.setdefault(value, len(known)) for value in as_list(values)], np.int32)


def _in_order_of_appearance(sources: Iterable[Hashable], targets: Iterable[Hashable]) -> Ids:
    ids = dict.fromkeys(chain.from_iterable(zip(as_list(sources), as_list(targets), strict=False)))
    if any(map(_is_missing, ids)):
        row = next(row for row, ends in enumerate(zip(sources, targets, strict=False)) if any(map(_is_missing, ends)))
        raise InputError(f"The edge at position {row} lacks an end.")
    return ListedIds.of("node", ids)


def _integers(ends: Iterable[Hashable]) -> Any:
    """As an array if they are all integers, else as a list."""
    if getattr(getattr(ends, "dtype", None), "kind", "") in ("i", "u", "f"):
        array = np.asarray(ends)
        if array.dtype.kind in "iu":
            return array
        # The columns of one array of edges are floats as soon as its weights are.
        if array.dtype.kind == "f" and np.all((array == np.floor(array)) & (np.abs(array) <= _EXACT)):
            return array.astype(np.int64)
    listed = as_list(ends)
    return np.array(listed) if listed and all(isinstance(end, int | np.integer) for end in listed) else listed


def of_arrays(
    sources: Iterable[Hashable], targets: Iterable[Hashable], nodes: Iterable[Hashable] | None, edges: Iterable[Hashable] | None, *, numbered: bool
) -> EdgeList:
    """With `numbered`, integer ends are the indices unless the nodes are given."""
    tails, heads = _integers(sources), _integers(targets)
    if len(tails) != len(heads) or getattr(tails, "ndim", 1) != 1 or getattr(heads, "ndim", 1) != 1:
        raise InputError(f"sources and targets must be flat lists of one length. They have {len(tails)} and {len(heads)} entries.")
    if nodes is not None:
        node_ids = ListedIds.of("node", nodes)
    elif numbered and isinstance(tails, np.ndarray) and isinstance(heads, np.ndarray) and len(tails):
        least, most = int(min(tails.min(), heads.min())), int(max(tails.max(), heads.max()))
        if least < 0 or most > 1_000_000 + 100 * len(tails):
            raise InputError(f"The ends run from {least} to {most}, so they do not number the nodes from 0. Pass nodes=numpy.union1d(sources, targets).")
        node_ids = Ids("node", most + 1)
    else:
        node_ids = _in_order_of_appearance(tails, heads)
    edge_ids = ListedIds.of("edge", range(len(tails)) if edges is None else edges)
    if edge_ids.count != len(tails):
        raise InputError(f"There are {edge_ids.count} ids for {len(tails)} edges.")
    return EdgeList(Names(node_ids, edge_ids), node_ids.indices(tails), node_ids.indices(heads))


def column_of(table: Any, name: Hashable) -> Any:
    if name not in table:
        raise NotFoundError(f"The table has no column {name!r}. It has {', '.join(map(repr, islice(table, 50)))}.")
    return table[name]


def of_scipy(matrix: Any, nodes: Iterable[Hashable] | None, *, directed: bool) -> tuple[EdgeList, ArrayLike]:
    if not hasattr(matrix, "tocsr"):
        raise TypeError("A SciPy sparse matrix is needed: in a dense one, 0 could be a free edge or none. See all_pairs_in_place for those.")
    size = matrix.shape[0]
    node_ids = ListedIds.of("node", range(size) if nodes is None else nodes)
    if matrix.shape != (node_ids.count, node_ids.count):
        raise InputError(f"The matrix has the shape {matrix.shape}, and must be square with a row for each of {node_ids.count} nodes.")
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    tails, heads, weights = np.repeat(np.arange(size, dtype=np.int32), np.diff(rows.indptr)), rows.indices.astype(np.int32), rows.data
    if not directed:
        pairs = np.minimum(tails, heads).astype(np.int64) * size + np.maximum(tails, heads)
        _, kept, edge_of = np.unique(pairs, return_index=True, return_inverse=True)
        if len(wrong := np.flatnonzero(weights != weights[kept][edge_of])):
            raise InputError(f"The matrix is not symmetric, or is NaN, at ({tails[wrong[0]]}, {heads[wrong[0]]}).")
        tails, heads, weights = tails[kept], heads[kept], weights[kept]
    edge_ids = ListedIds("edge", len(tails), lambda: zip(node_ids.each(tails), node_ids.each(heads), strict=True), None if directed else turned)
    return EdgeList(Names(node_ids, edge_ids), tails, heads), weights


def of_networkx(graph: Any, weight: Hashable | None) -> tuple[EdgeList, ArrayLike]:
    rows = list(graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True))
    node_ids = ListedIds.of("node", graph.nodes)
    edge_ids = ListedIds("edge", len(rows), [row[:-1] for row in rows], None if graph.is_directed() else turned)
    weights = [1 if weight is None else row[-1].get(weight) for row in rows]
    if rows and all(value is None for value in weights):
        raise NotFoundError(f"No edge has the attribute {weight!r}. Name another, or pass weight=None to count hops.")
    tails, heads = (np.array([node_ids.index(row[end]) for row in rows], np.int32) for end in (0, 1))
    return EdgeList(Names(node_ids, edge_ids), tails, heads), np.array(weights)
