"""Results that have a row for each node or edge."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

from ._ids import Ids, Names, frozen
from ._native import Fields
from ._written import Written

if TYPE_CHECKING:
    import geopandas
    import pandas

E = TypeVar("E", bound=np.generic)


class Column(Generic[E]):
    """A read-only array that is fetched when first used.

    One named "x_index" holds indices of this `kind`, "node" or "edge". Its label and its field in byway.h are "x".
    """

    def __init__(self, kind: str | None = None) -> None:
        self.kind = kind

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name
        self.label = name.removesuffix("_index")

    @overload
    def __get__(self, table: None, owner: type) -> Self: ...
    @overload
    def __get__(self, table: "Table", owner: type) -> NDArray[E]: ...
    def __get__(self, table: "Table | None", owner: type) -> Any:
        return self if table is None else vars(table).setdefault(self.name, frozen(table._column(self)))


@dataclass(frozen=True)
class Arrays:
    """The columns of a table that was solved elsewhere."""

    names: Names
    arrays: Mapping[str, NDArray[Any]]

    def column(self, name: str) -> NDArray[Any]:
        return self.arrays[name]


class Table(Written):
    """Columns as NumPy arrays. Those named "..._index" hold places in `nodes` or `edges`, and -1 for none."""

    _levels: tuple[Hashable, ...] = ()
    """Those of the ids that label the rows."""

    def __init__(self, columns: Fields | Arrays) -> None:
        self._names = columns.names
        self._read = columns.column
        self._result = columns if isinstance(columns, Fields) else None

    @property
    def nodes(self) -> NDArray[Any]:
        """The graph's. In a table of failures, they are followed by any places that the question made nodes."""
        return self._names.nodes.array

    @property
    def edges(self) -> NDArray[Any]:
        """The graph's. In a table of failures, an edge that such a place divides is listed part by part."""
        return self._names.edges.array

    def to_pandas(self) -> "pandas.DataFrame":
        """All columns, with ids in place of indices. Edges such as (u, v, key) give a MultiIndex, as in OSMnx."""
        import pandas

        label, ids = self._rows()
        index: pandas.Index[Any]
        if len(self._levels) > 1:
            index = pandas.MultiIndex.from_tuples(ids.tolist(), names=self._levels)
        else:
            index = pandas.Index(ids, name=label, tupleize_cols=False).infer_objects()
        table = pandas.DataFrame(index=index)
        for column in self._columns():
            values = getattr(self, column.name)
            table[column.label] = (
                pandas.Series(self._ids(column.kind).or_none(values), index, dtype=object) if column.kind else values
            )
        return table

    def to_geopandas(self) -> "geopandas.GeoDataFrame":
        """`to_pandas` with each row's node or edge as geometry. If a row is several, the features of `to_geojson`."""
        import geopandas

        if (places := self._places()) is None:
            return super().to_geopandas()
        kind, indices = places
        shapes, crs = self._source().graph._geometries(kind)
        return geopandas.GeoDataFrame(self.to_pandas(), geometry=shapes[indices], crs=crs)

    def _places(self) -> tuple[str, NDArray[np.int32]] | None:
        """Whether the rows are about a "node" or an "edge", and which; None if they are not about one each."""
        return None

    def __repr__(self) -> str:
        return f"<byway.{type(self).__name__} with the columns {', '.join(column.name for column in self._columns())}>"

    def _column(self, column: Column[Any]) -> NDArray[Any]:
        return self._read(column.label)

    def _rows(self) -> tuple[str, NDArray[Any]]:
        return "node", self._names.nodes.array

    def _ids(self, kind: str) -> Ids:
        return self._names.nodes if kind == "node" else self._names.edges

    @classmethod
    def _columns(cls) -> list[Column[Any]]:
        return [
            member for owner in reversed(cls.__mro__) for member in vars(owner).values() if isinstance(member, Column)
        ]


class NodeTable(Table):
    """A row for each node of the caller's graph, whatever roads the question has divided."""

    def __init__(self, columns: Fields | Arrays) -> None:
        super().__init__(columns)
        self._division = self._names.division
        if self._division:
            self._names = self._division.names

    def _places(self) -> tuple[str, NDArray[np.int32]] | None:
        return "node", np.arange(self._names.nodes.count, dtype=np.int32)

    def _column(self, column: Column[Any]) -> NDArray[Any]:
        values = self._read(column.label)[: self._names.nodes.count]
        if self._division and column.kind == "edge":
            return np.where(values >= 0, self._division.part_of[values], values)
        return values
