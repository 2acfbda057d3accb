"""What the questions about a whole demand share: its forms, what may fail, and how traffic causes delay."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypedDict

import numpy as np
from numpy.typing import NDArray

from ._demand import demands_of
from ._errors import InputError
from ._file import Demands
from ._graph import Graph, checked
from ._ids import frozen
from ._keywords import Failing, GroupOptions, Keywords, QueryOptions, members_of, with_listed_groups
from ._native import Fields
from ._per_edge import EdgeNumbers
from ._places import at_places
from ._query import Members, solve
from ._table import Table


class DemandOptions(QueryOptions, GroupOptions, total=False):
    """Keywords that every question about a demand takes."""

    demand_columns: Sequence[Hashable] | None
    """The columns of a file or table of demand: origin, destination and, unless each row is one trip, amount."""
    failing: Failing


class SweepOptions(DemandOptions, total=False):
    """Keywords of the questions that try one failure after another."""

    safe_edges: Iterable[Hashable]
    """These never fail."""
    two_way: bool
    """An edge fails together with its opposite."""
    candidates: Iterable[Hashable] | None
    """The edges or nodes that may fail; by default all."""


class CapacityOptions(TypedDict, total=False):
    capacity: str | EdgeNumbers | None
    """A column, or a number for each edge, in the unit of the demand. By default the column "capacity"."""


class DelayOptions(TypedDict, total=False):
    """An edge costs weight * (1 + bpr_b * (flow / capacity) ** bpr_power), and its toll and length by their factors."""

    gap: float | None
    """Where to stop: the share of the total cost that trips could still save. By default 1e-10."""
    bpr_b: str | EdgeNumbers | None
    """By default the column "b" or "alpha", else 0.15."""
    bpr_power: str | EdgeNumbers | None
    """By default the column "power" or "beta", else 4."""
    toll_factor: float | None
    """For the column "toll". By default the file's, else 0."""
    distance_factor: float | None
    """For the column "length"."""


@dataclass(frozen=True)
class DemandQuestion:
    graph: Graph
    """In which the demand's places are nodes."""
    question: str
    members: Members

    def solve(self, *, may_be_empty: bool = False, **more: Any) -> Fields:
        return solve(self.graph, self.question, self.members | more, may_be_empty=may_be_empty)


def demand_question(graph: Graph, question: str, keywords: Keywords) -> DemandQuestion:
    keywords = dict(with_listed_groups(checked(graph), keywords))
    demand, columns = (keywords.pop(name, None) for name in ("demand", "demand_columns"))
    closed = keywords.get("closed_nodes")
    keywords["closed_nodes"] = named = graph._names.nodes._listed(() if closed is None else closed)
    if keywords.get("failing") == "nodes" and keywords.get("candidates") is not None:
        keywords["candidates"] = graph._names.nodes._listed(keywords["candidates"])
        named = [*named, *keywords["candidates"]]
    if demand is not None:
        demands: Demands | None
        asked, demands = demands_of(graph, demand, columns, named)
    elif columns is None:
        asked = at_places(graph, named)
        demands = graph._demands()
    else:
        raise InputError("demand_columns needs a demand.")

    members = members_of(asked._names, question, keywords)
    if demands:
        if not len(demands[0]):
            raise InputError("The demand has no rows, or is a matrix of zeros.")
        members["demand_from"], members["demand_to"], members["demand"] = demands
    # These read columns, or name edges in what they refuse.
    if question != "critical" or keywords.get("congestion"):
        asked = asked._like(asked._described())
    return DemandQuestion(asked, question, members)


class FailureRows(Table):
    """A row for each failure, or pair of failures."""

    def __init__(self, rows: Fields, groups: NDArray[Any], kind: str) -> None:
        super().__init__(rows)
        parts = [self._ids(kind).or_none(rows.column(f"{place}_part")) for place in ("first", "second")]
        named = [groups[rows.column(f"{place}_group")] for place in ("first", "second")]
        failed = (tuple(each for each in row if each is not None) for row in zip(*parts, *named, strict=True))
        self.failed: NDArray[Any] = frozen(np.fromiter(failed, object, len(parts[0])))
        """Per row, a tuple of the edges or nodes and then the groups that fail. An edge stands for its opposite too."""

    def __len__(self) -> int:
        return len(self.failed)

    def _rows(self) -> tuple[str, NDArray[Any]]:
        return "failed", self.failed
