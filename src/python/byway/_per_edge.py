"""A value for each edge: by position, by id, or from a function. Labels are never ignored."""

from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, SupportsFloat, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._abi import Floats, Ints, encode
from ._arrays import doubles, is_missing, is_series, numbers, objects
from ._errors import InputError, NotFoundError
from ._ids import Ids, Names, as_list

if TYPE_CHECKING:
    import pandas

EdgeNumbers = Union[ArrayLike, Mapping[Any, SupportsFloat], "pandas.Series[Any]", Callable[[Any], float]]
"""An array in the order of `graph.edges`; a dict or Series by edge id; a function of the id; or one number for all."""

Groups = Union[Iterable[Any], Mapping[Any, Any], "pandas.Series[Any]", Callable[[Any], Any]]
"""A group's name for each edge, given as `EdgeNumbers` are."""

_SAY_WHICH = "If they are ids, name the index with .rename_axis('edge'). If the order is the edges', pass .to_numpy()."


def edge_numbers(values: Any, what: str, names: Names, *, absent: float = np.nan, is_shared: bool = True) -> Floats:
    """`absent` is the number of an edge that a dict or Series leaves out. NaN makes that an error.

    The parts of a divided edge share its number by length, or else each has all of it.
    """
    if division := names.division:
        whole = edge_numbers(values, what, division.names, absent=absent)[division.part_of]
        return whole * division.share if is_shared else whole
    ids = names.edges
    if not _is_labelled(values):
        return numbers(_in_order(values, what, ids), what, ids.count, ids)
    edges, given = _labelled(values, names)
    found = doubles(given, what)
    if found.ndim != 1:
        raise InputError(f"{what} must be one number for each edge.")
    result = np.full(ids.count, absent)
    result[edges] = found
    # The two directions of one road often differ in their last digit.
    differs = ~np.isclose(result[edges], found, rtol=1e-9, atol=0, equal_nan=True)
    if differs.any():
        edge = int(edges[differs][0])
        raise InputError(f"{what} of edge {ids.one(edge)!r} is given as both {found[differs][0]} and {result[edge]}.")
    return numbers(result, what, ids.count, ids)


@dataclass(frozen=True)
class GroupNames:
    """Risk groups, as the library takes them."""

    cells: list[bytes]
    """Per edge, the names of its groups."""
    by_text: dict[str, Any]
    """Each group that is no string, by its name there."""

    def divided(self, part_of: Ints) -> "GroupNames":
        return replace(self, cells=[self.cells[edge] for edge in part_of.tolist()])

    def packed(self) -> NDArray[np.uint8]:
        return np.frombuffer(b"".join(cell + b"\0" for cell in self.cells), np.uint8)


def group_names(groups: Any, names: Names) -> GroupNames:
    if division := names.division:
        return group_names(groups, division.names).divided(division.part_of)
    texts: dict[Any, str] = {}
    cells: list[list[str]] = [[] for _ in range(names.edges.count)]
    for edge, group in _memberships(groups, names):
        cells[edge].append(group if isinstance(group, str) else texts.setdefault(group, f"\x01{len(texts)}"))
    return GroupNames([encode(";".join(cell)) for cell in cells], {text: group for group, text in texts.items()})


def _memberships(groups: Any, names: Names) -> Iterable[tuple[int, Any]]:
    """Each edge with each group that it is in. A list or set stands for several groups."""
    count = names.edges.count
    if _is_labelled(groups):
        edges, cells = map(as_list, _labelled(groups, names))
    else:
        edges = list(range(count))
        cells = as_list(_in_order(groups, "groups", names.edges))
        if len(cells) != count:
            raise InputError(f"groups has {len(cells)} entries for {count} edges.")
    for edge, cell in zip(edges, cells, strict=True):
        for group in cell if isinstance(cell, list | set) else [cell]:
            if not is_missing(group) and group != "":
                yield edge, group


def _is_labelled(values: Any) -> bool:
    return isinstance(values, Mapping) or is_series(values)


def _in_order(values: Any, what: str, ids: Ids) -> Any:
    if callable(values):
        return [values(edge) for edge in ids.array.tolist()]
    if isinstance(values, Set) or hasattr(values, "columns"):
        raise TypeError(f"{what} needs a value for each edge: a list, dict or Series, not a {type(values).__name__}.")
    return values


def _labelled(values: Any, names: Names) -> tuple[Ints, NDArray[Any]]:
    """The edges that a dict or Series names, and their values. An edge may come several times."""
    if isinstance(values, Mapping):
        return _by_id(objects(values.keys()), objects(values.values()), names.edges)
    index = values.index
    levels = names.edges.levels
    if len(levels) > 1 and None not in levels and set(index.names) == set(levels):
        index = index.reorder_levels(levels)
    may_be_rows = index.nlevels == 1 and index.name is None and index.dtype.kind in "iu"
    if not may_be_rows and not (names.rows and tuple(index.names) == names.rows.levels):
        return _by_id(index.to_numpy(), values.to_numpy(), names.edges)
    edges = _by_id_or_row(index.to_numpy(), names)
    return edges[edges >= 0], values.to_numpy()[edges >= 0]


def _by_id(labels: NDArray[Any], values: NDArray[Any], ids: Ids) -> tuple[Ints, NDArray[Any]]:
    """If every edge is named, further labels belong to a larger network, of which the graph is a part."""
    places = ids.places(labels)
    rows = np.flatnonzero(places >= 0)
    if _covers(places, ids.count):
        return places[rows], values[rows]
    others = np.flatnonzero(places < 0)
    matches = [ids.matches(label) for label in labels[others].tolist()]
    edges = np.concatenate([places[rows], *matches]).astype(np.int32)
    rows = np.append(rows, np.repeat(others, np.array([len(found) for found in matches], np.intp)))
    return edges, values[rows]


def _by_id_or_row(labels: NDArray[Any], names: Names) -> Ints:
    """For an index that may hold ids, or be that of the edges' table. A label of no edge gets -1."""
    count = names.edges.count
    as_ids = names.edges.places(labels)
    as_rows = (names.rows or Ids("row", count)).places(labels)
    are_ids = bool(np.all(as_ids >= 0))
    are_rows = bool(np.all(as_rows >= 0)) or (names.rows is not None and _covers(as_rows, count))
    if are_ids and are_rows and not np.array_equal(as_ids, as_rows):
        raise InputError(f"The labels of this Series could be edge ids or rows of a table. {_SAY_WHICH}")
    if are_ids:
        return as_ids
    if are_rows and names.rows is not None:
        return as_rows
    # The index that pandas gives to values without labels.
    if np.array_equal(labels, np.arange(count)):
        return np.arange(count, dtype=np.int32)
    stray = labels[as_ids < 0].tolist()[0]
    raise NotFoundError(f"This Series has the label {stray!r}, which no edge has. {_SAY_WHICH}")


def _covers(places: Ints, count: int) -> bool:
    return bool(np.all(np.bincount(places[places >= 0], minlength=count)))
