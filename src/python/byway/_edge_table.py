"""A DataFrame with an edge in each row, and the columns that say which way each may be travelled."""

from collections import defaultdict
from collections.abc import Hashable, Mapping
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._abi import Floats, Ints
from ._arrays import EdgeList, column_of, doubles, is_missing, is_series, numbers, of_arrays, row_labels
from ._errors import InputError
from ._ids import Ids, ListedIds, Names, as_list
from ._per_edge import edge_numbers
from ._ways import BACKWARD, BOTH, FORWARD, Ways, Weights

_YES, _NO = ("1", "true", "t", "yes", "y"), ("0", "false", "f", "no", "n")
_WORDS = {
    **dict.fromkeys(("forward", "oneway", "ft", "ab"), FORWARD),
    **dict.fromkeys(("backward", "reverse", "reversed", "tf", "ba", "-1"), BACKWARD),
    **dict.fromkeys(("both", "twoway", "bidirectional", "b"), BOTH),
}
_ONE_WAY = {**_WORDS, **dict.fromkeys(_YES, FORWARD), **dict.fromkeys(_NO, BOTH)}
_TWO_WAY = {**_WORDS, **dict.fromkeys(_YES, BOTH), **dict.fromkeys(_NO, FORWARD), "": FORWARD}
# By the column's name, in order of preference: what its cells mean. "" is a blank one.
_MEANINGS = {
    "directed": {**_ONE_WAY, "": FORWARD},
    **{name: {**_ONE_WAY, "": BOTH} for name in ("oneway", "isoneway")},
    **dict.fromkeys(("twoway", "istwoway", "bidirectional", "undirected"), _TWO_WAY),
    **{name: {**_WORDS, "1": FORWARD, "0": BOTH, "": BOTH} for name in ("direction", "dir")},
    "type": {"directed": FORWARD, "undirected": BOTH},
}
# These names are also used for compass points and classes of road.
_COMMON_WORDS = ("direction", "dir", "type")


def of_pandas(
    table: Any,
    ends: tuple[Hashable, Hashable],
    weight: Any,
    backward: Any,
    directed: Any,
    id: Hashable | None,
) -> tuple[EdgeList, Weights, Ints | None]:
    """With each edge's row, if rows were joined."""
    edges = _edges(table, ends, id)
    ways = _stated_ways(table, directed, edges)
    if backward is None and directed is None and isinstance(weight, str) and f"reverse_{weight}" in table:
        backward = f"reverse_{weight}"
    if ways is None:
        ways = np.full(len(edges.sources), FORWARD if backward is None else BOTH, np.uint8)
    elif backward is None and directed is not False:
        ways = _arcs_kept_apart(edges, ways)

    there = _lengths(table, weight, "The weight", edges, (ways != BACKWARD) | (backward is None))
    back = there if backward is None else _lengths(table, backward, "The backward weight", edges, ways != FORWARD)
    if isinstance(weight, str) and isinstance(backward, str) and (weight, backward) == ("cost", "reverse_cost"):
        # In pgRouting, a negative cost means that there is no such direction.
        ways[there < 0] &= BACKWARD
        ways[back < 0] &= FORWARD
    if directed is False and backward is None:
        edges, there, rows = _opposites_joined(edges, there)
        return edges, Weights.along(np.full(len(there), BOTH, np.uint8), there, there), rows
    return edges, Weights.along(ways, there, back), None


def _edges(table: Any, ends: tuple[Hashable, Hashable], id: Hashable | None) -> EdgeList:
    ids = table.index if id is None else column_of(table, id)
    edges = of_arrays(column_of(table, ends[0]), column_of(table, ends[1]), None, ids, numbered=False)
    rows = edges.names.edges if id is None else row_labels(table)
    return edges.with_rows(rows)


def _lengths(table: Any, weight: Any, what: str, edges: EdgeList, needed: NDArray[np.bool_]) -> Floats:
    """A direction that is not `needed` may be blank."""
    if weight is None:
        return np.ones(len(needed))
    if callable(weight):
        weight = weight(table)
        if np.ndim(weight) == 0:
            raise InputError(f"{what}'s function gets the whole table, and must give a value for each row.")
    elif isinstance(weight, Hashable):
        weight = column_of(table, weight)
    if isinstance(weight, Mapping) or (is_series(weight) and not weight.index.equals(getattr(table, "index", None))):
        return edge_numbers(weight, what, edges.names)
    ids = edges.names.edges
    lengths = doubles(weight, what)
    if lengths.shape == needed.shape:
        lengths = np.where(needed, lengths, np.inf)
    return numbers(lengths, what, ids.count, ids)


def _stated_ways(table: Any, directed: Any, edges: EdgeList) -> Ways | None:
    """None if neither the caller nor a column says."""
    if isinstance(directed, bool):
        return None if directed else np.full(len(edges.sources), BOTH, np.uint8)
    if directed is not None:
        return _read(column_of(table, directed), directed, _MEANINGS.get(_key(directed), _MEANINGS["directed"]), edges)
    columns = {_key(name): name for name in table}
    for key, meanings in _MEANINGS.items():
        if key not in columns:
            continue
        words = set(_words(table[columns[key]]))
        if key not in _COMMON_WORDS or (words <= set(meanings) and words != {""}):
            return _read(table[columns[key]], columns[key], meanings, edges)
    return None


def _read(column: Any, name: Hashable, meanings: dict[str, int], edges: EdgeList) -> Ways:
    words = _words(column)
    if "b" in words:
        # GIS layers write B for both, F for forward and T for backward.
        meanings = {**meanings, "f": FORWARD, "t": BACKWARD}
    elif any(isinstance(cell, str) and cell in ("F", "T") for cell in as_list(column)):
        raise InputError(
            f"F and T may mean forward and backward, or False and True (column {name!r}). "
            "Write FT and TF, or use booleans."
        )
    for row, word in enumerate(words):
        if word not in meanings:
            raise InputError(
                f"Edge {edges.names.edges.one(row)!r}: {as_list(column)[row]!r} is no direction (column {name!r}). "
                "Use True for one-way and False for two-way, or ignore the column with directed=True or False."
            )
    return np.array([meanings[word] for word in words], np.uint8)


def _words(column: Any) -> list[str]:
    return ["" if is_missing(cell) else str(cell).strip().lower().removesuffix(".0") for cell in as_list(column)]


def _key(name: Any) -> str:
    return "".join(filter(str.isalnum, str(name))).lower()


def _listed_both_ways(edges: EdgeList, among: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """The rows that have an opposite, if most do. If only a few do, those are parallel roads."""
    among = among & (edges.sources != edges.targets)
    rises = edges.sources < edges.targets
    lesser_end = np.minimum(edges.sources, edges.targets).astype(np.int64)
    ends = lesser_end * edges.names.nodes.count + np.maximum(edges.sources, edges.targets)
    pairs, pair_of = np.unique(ends, return_inverse=True)
    up, down = (np.bincount(pair_of[among & side], minlength=len(pairs)) > 0 for side in (rises, ~rises))
    opposed: NDArray[np.bool_] = among & (up & down)[pair_of]
    return opposed if 2 * opposed.sum() > among.sum() else np.zeros_like(opposed)


def _arcs_kept_apart(edges: EdgeList, ways: Ways) -> Ways:
    """OSMnx has a row for each direction of a two-way street. If each were two-way, it would be the other's detour."""
    return np.where(_listed_both_ways(edges, ways == BOTH), FORWARD, ways).astype(np.uint8)


def _opposites_joined(edges: EdgeList, lengths: Floats) -> tuple[EdgeList, Floats, Ints | None]:
    """Each row with the opposite one that is nearest in weight. The lesser weight holds."""
    sides: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
    for row in np.flatnonzero(_listed_both_ways(edges, np.ones(len(lengths), bool))).tolist():
        sides[int(edges.sources[row]), int(edges.targets[row])].append(row)
    if not sides:
        return edges, lengths, None
    first = np.arange(len(lengths), dtype=np.int32)
    joined: set[int] = set()
    weight = lengths.tolist()
    for (tail, head), rows in sides.items():
        pairs = product(rows, sides[head, tail]) if tail < head else ()
        for pair in sorted(pairs, key=lambda pair: _gap(weight[pair[0]], weight[pair[1]])):
            if joined.isdisjoint(pair):
                joined.update(pair)
                first[max(pair)] = min(pair)

    lesser = lengths.copy()
    np.minimum.at(lesser, first, lengths)
    names = edges.names
    names = Names(names.nodes, _under_first(names.edges, first), names.rows and _under_first(names.rows, first))
    kept = np.unique(first)
    return EdgeList(names, edges.sources[kept], edges.targets[kept]), lesser[kept], kept


def _under_first(ids: Ids, first: Ints) -> Ids:
    """The ids of the first rows. That of a later row finds its edge too."""
    is_first = first == np.arange(len(first))
    aliases = dict(zip(ids.array[~is_first].tolist(), ids.each(first[~is_first]), strict=True))
    return ListedIds(ids.kind, int(is_first.sum()), ids.array[is_first].tolist(), aliases.get).named(ids.levels)


def _gap(one: float, other: float) -> float:
    return 0 if one == other else abs(one - other)
