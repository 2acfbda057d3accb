"""What each failure costs the whole network."""

import os
from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Union, Unpack

import numpy as np
from numpy.typing import NDArray

from ._abi import Question
from ._arrays import column_of, group_numbers, numbers
from ._errors import InputError
from ._file import Demands, Path
from ._graph import Graph, checked
from ._ids import frozen
from ._native import Fields
from ._query import LEAST, Failing, Members, QueryOptions, choice, members_of, solve
from ._table import Column, Table

if TYPE_CHECKING:
    import pandas

Demand = Union[Path, "pandas.DataFrame", Mapping[str, Any], Iterable[tuple[Any, Any, float]]]
"""A file; a table with the columns "origin", "destination" and "demand"; or rows of those three."""


class CriticalityOptions(QueryOptions, total=False):
    """The keywords of `criticality`."""

    safe_edges: Iterable[Hashable]
    """These never fail."""
    failing: Failing
    two_way: bool
    """An edge fails together with its opposite."""
    groups: str | Iterable[Hashable] | None
    """A column of the file, or a value per edge. Edges that share a value fail together; None, NaN and "" are no group."""
    candidates: Iterable[Hashable] | None
    """The edges or nodes that get a row; by default all."""
    limit: float | None
    """The length beyond which a trip counts in `demand_over_limit`."""


class Criticality(Table):
    """A row for each edge or node that may fail."""

    added_cost = Column[np.float64]()
    """Demand times extra length, over the pairs that stay connected."""
    cut_off_demand = Column[np.float64]()
    own_demand = Column[np.float64]()
    """The demand that starts or ends at a failed node."""
    demand_over_limit = Column[np.float64]()
    flow = Column[np.float64]()
    worst_length = Column[np.float64]()
    """The longest new route among the pairs hit."""
    worst_from_index = Column[np.int32]("node")
    """The worst-hit pair, with its lengths before and after."""
    worst_to_index = Column[np.int32]("node")
    worst_before = Column[np.float64]()
    worst_after = Column[np.float64]()

    def __init__(self, fields: Fields, members: Members) -> None:
        super().__init__(fields.names, fields.column)
        self._failed = self._ids("node" if members["failing"] else "edge")
        self.failed_index: NDArray[np.int32] = frozen(fields.column("failed"))
        """Per row, the place of what fails in the graph's `edges` or `nodes`."""
        self.served_demand = fields.number("served_demand")
        """While nothing fails, as are the next three."""
        self.unserved_demand = fields.number("unserved_demand")
        self.served_over_limit = fields.number("served_over_limit")
        self.total_cost = fields.number("total_cost")

    def _rows(self) -> tuple[str, NDArray[Any]]:
        return self._failed.kind, self._failed.array[self.failed_index]


def criticality(graph: Graph, demand: Demand | None = None, **options: Unpack[CriticalityOptions]) -> Criticality:
    """The exact damage of every single failure. The demand is by default the file's own, or else 1 for each ordered pair."""
    members = critical_members(graph, demand, options)
    return Criticality(solve(graph, Question.CRITICAL, members), members)


def critical_members(graph: Graph, demand: Demand | None, options: CriticalityOptions) -> Members:
    members = members_of(checked(graph)._names, options, CriticalityOptions)
    members["failing"] = choice(members.get("failing", "edges"), Failing, "failing")
    members["two_way"] = bool(members.get("two_way"))
    if "limit" in members:
        members["limit"] = members["limit"] or LEAST
    if "groups" in members:
        groups = members["groups"]
        members["groups"] = group_numbers(graph._from_file("columns").column(groups).texts("text") if isinstance(groups, str) else groups)
        if len(members["groups"]) != graph._names.edges.count:
            raise InputError(f"groups has {len(members['groups'])} entries for {graph._names.edges.count} edges.")
    if "candidates" in members:
        members["candidates"] = (graph._names.nodes if members["failing"] else graph._names.edges).all_matches(members["candidates"])
        if not len(members["candidates"]):
            raise InputError("candidates is an empty list.")
    if demands := graph._demands() if demand is None else _demands(graph, demand):
        if not len(demands[0]):
            raise InputError("The demand has no rows.")
        members["demand_from"], members["demand_to"], members["demand"] = demands
    return members


def _demands(graph: Graph, demand: Any) -> Demands:
    if isinstance(demand, str | os.PathLike):
        return graph._from_file("the ids that a demand file names").demands(demand)
    if hasattr(demand, "keys"):
        origins, destinations, amounts = (column_of(demand, name) for name in ("origin", "destination", "demand"))
    else:
        origins, destinations, amounts = list(zip(*demand, strict=True)) or ((), (), ())
    starts = graph._names.nodes.indices(origins)
    return starts, graph._names.nodes.indices(destinations), numbers(amounts, "The demand", len(starts))
