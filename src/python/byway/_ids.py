"""The user's ids for nodes and edges, and the indices by which the library knows them."""

import operator
import re
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from ._abi import Floats, Ints
from ._errors import InputError, NotFoundError

_PLACE = re.compile(r"@\s*[-+]?[\d.]+([eE][-+]?\d+)?\s*,.*")


def as_list(items: Iterable[Any]) -> list[Any]:
    """With Python's own numbers and strings in place of NumPy's."""
    return items.tolist() if hasattr(items, "tolist") else list(items)


def frozen(array: NDArray[Any]) -> NDArray[Any]:
    array.flags.writeable = False
    return array


class Ids:
    """Ids that are the indices themselves."""

    levels: tuple[Hashable, ...] = ()
    """What pandas calls an index of these ids. If there are several names, each id is a tuple with a part for each."""
    locate: Callable[[str], int] | None = None
    """For the nodes of a graph that may have coordinates, finds "@LAT,LON" if that is no id."""

    def __init__(self, kind: str, count: int) -> None:
        self.kind = kind
        self.count = count

    def __reduce__(self) -> tuple[Any, ...]:
        return Ids, (self.kind, self.count), {"levels": self.levels}

    def named(self, levels: Iterable[Hashable]) -> Self:
        self.levels = tuple(levels)
        return self

    @cached_property
    def array(self) -> NDArray[Any]:
        return frozen(np.arange(self.count))

    def each(self, indices: Ints) -> tuple[Any, ...]:
        return tuple(indices.tolist())

    def one(self, index: int) -> Any:
        return None if index < 0 else self.each(np.array([index], np.int32))[0]

    def or_none(self, indices: Ints) -> NDArray[Any]:
        ids = np.full(len(indices), None, object)
        ids[indices >= 0] = self.array[indices[indices >= 0]]
        return ids

    def matches(self, name: Any) -> list[int]:
        """One index, or in a file all the edges that "A:B" stands for."""
        if (place := self._place(name)) >= 0:
            return [place]
        return self._as_place(name, f"No {self.kind} {name!r}: the graph has {self.count}, numbered from 0.")

    def index(self, name: Hashable) -> int:
        found = self.matches(name)
        if len(found) != 1:
            raise InputError(
                f"{name!r} stands for {len(found)} {self.kind}s, and one is needed here. Name it by its id."
            )
        return found[0]

    def indices(self, names: Iterable[Hashable]) -> Ints:
        """One for each name."""
        if type(self) is Ids and isinstance(names, np.ndarray) and names.dtype.kind in "iu" and names.ndim == 1:
            for extreme in (names.min(), names.max()) if names.size else ():
                self.matches(int(extreme))
            return names.astype(np.int32)
        listed = self._listed(names)
        known = {name: self.index(name) for name in dict.fromkeys(listed)}
        return np.fromiter(map(known.__getitem__, listed), np.int32, len(listed))

    def places(self, labels: NDArray[Any]) -> Ints:
        """The index of each label that is an id, and -1 for any other."""
        if type(self) is Ids and labels.dtype.kind in "iu":
            return np.where((labels >= 0) & (labels < self.count), labels, -1).astype(np.int32)
        return np.fromiter(map(self._place, labels.tolist()), np.int32, len(labels))

    def _place(self, name: Any) -> int:
        name = whole(name)
        return operator.index(name) if hasattr(name, "__index__") and 0 <= operator.index(name) < self.count else -1

    def _as_place(self, name: Any, refusal: str) -> list[int]:
        """For a name that is no id."""
        if self.kind != "node" or not is_place(name):
            raise NotFoundError(refusal)
        if self.locate is None:
            raise NotFoundError(f"{refusal} A place needs the nodes' coordinates, and it has none.")
        return [self.locate(name)]

    def all_matches(self, names: Iterable[Hashable]) -> Ints:
        return np.array([index for name in self._listed(names) for index in self.matches(name)], np.int32)

    def _listed(self, names: Iterable[Hashable]) -> list[Any]:
        if isinstance(names, str | bytes) or not isinstance(names, Iterable):
            raise TypeError(f"A list of {self.kind}s is needed here, such as [{names!r}].")
        if hasattr(names, "columns"):
            raise TypeError(f"A list of {self.kind}s is needed here, not a table. Pass its index or a column.")
        listed = as_list(names)
        is_mask = isinstance(names, dict) and any(value is False or value is np.False_ for value in names.values())
        if is_mask or (listed and isinstance(listed[0], bool | np.bool_)):
            raise TypeError(
                f"A list of {self.kind}s is needed here, not a mask. Index graph.{self.kind}s with the mask."
            )
        return listed


class ListedIds(Ids):
    """Any hashable ids, listed when first needed.

    `find` looks a name up without the list. `other` gives a second spelling of a name to try.
    """

    def __init__(
        self,
        kind: str,
        count: int,
        ids: Iterable[Any] | Callable[[], Iterable[Any]],
        other: Callable[[Any], Hashable] | None = None,
        find: Callable[[Any], list[int]] | None = None,
    ) -> None:
        super().__init__(kind, count)
        self._ids = ids
        self._other = other
        self._find = find

    @classmethod
    def of(cls, kind: str, ids: Iterable[Hashable], other: Callable[[Any], Hashable] | None = None) -> Ids:
        if isinstance(ids, range) and ids == range(len(ids)):
            return Ids(kind, len(ids))
        listed = as_list(ids)
        made = cls(kind, len(listed), listed, other)
        if len(made._index) < len(listed):
            twice = next(name for index, name in enumerate(listed) if made._index[name] != index)
            raise InputError(f"Two {kind}s have the id {twice!r}.")
        return made

    def __reduce__(self) -> tuple[Any, ...]:
        return ListedIds, (self.kind, self.count, self.array.tolist(), self._other), {"levels": self.levels}

    @cached_property
    def array(self) -> NDArray[Any]:
        return frozen(np.fromiter(self._ids() if callable(self._ids) else self._ids, object, self.count))

    @cached_property
    def _index(self) -> dict[Hashable, int]:
        return {name: index for index, name in enumerate(self.array.tolist())}

    def each(self, indices: Ints) -> tuple[Any, ...]:
        return tuple(self.array[indices].tolist())

    def matches(self, name: Any) -> list[int]:
        if self._find:
            return self._find(name)
        if (index := self._place(name)) < 0:
            example = f" Its ids are like {self.one(0)!r}." if self.count else ""
            return self._as_place(name, f"The graph has no {self.kind} {name!r}.{example}")
        return [index]

    def _place(self, name: Any) -> int:
        index = self._index.get(name)
        if index is None and self._other:
            index = self._index.get(self._other(name), self._index.get(self._other(whole(name))))
        return -1 if index is None else index


def is_place(name: Any) -> bool:
    return isinstance(name, str) and _PLACE.fullmatch(name) is not None


def as_text(name: Any) -> str:
    """As the library takes an id or a value."""
    return str(whole(name))


def whole(name: Any) -> Any:
    """NumPy and pandas turn whole numbers into floats as soon as one beside them has a fraction."""
    return int(name) if isinstance(name, float) and name.is_integer() and abs(name) <= 2**53 else name


def turned(edge: Any) -> Hashable:
    """The other spelling of an undirected edge (u, v) or (u, v, key)."""
    return (*edge[1::-1], *edge[2:]) if isinstance(edge, tuple) else None


@dataclass(frozen=True)
class Division:
    """How a graph whose roads a question has divided lies in the graph that it was asked of."""

    names: "Names"
    """That graph's."""
    part_of: Ints
    """Per edge, the one that it lies on."""
    share: Floats


@dataclass(frozen=True)
class Names:
    nodes: Ids
    edges: Ids
    rows: Ids | None = None
    """Per edge, its label in the DataFrame that it came from."""
    division: Division | None = None

    @staticmethod
    def numbered(nodes: int, edges: int) -> "Names":
        return Names(Ids("node", nodes), Ids("edge", edges))
