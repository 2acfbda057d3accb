"""What each failure costs the whole network."""

from collections.abc import Hashable, Iterable
from typing import Any, Unpack

import numpy as np
from numpy.typing import NDArray

from ._abi import Question
from ._demand import Demand, demands_of
from ._errors import InputError
from ._graph import Graph, checked
from ._ids import frozen
from ._native import Fields
from ._per_edge import Groups, group_numbers
from ._query import LEAST, Failing, Members, QueryOptions, choice, members_of, solve
from ._table import Column, Table


class CriticalityOptions(QueryOptions, total=False):
    """The keywords of `criticality`."""

    safe_edges: Iterable[Hashable]
    """These never fail."""
    failing: Failing
    two_way: bool
    """An edge fails together with its opposite."""
    groups: str | Groups | None
    """A column of the file; a list with a value per edge; a dict or Series by edge id; or a function of the id.

    Edges that share a value fail together. None, NaN, "" and an edge that is left out are in no group.
    """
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
        self._levels = self._failed.levels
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
        if isinstance(groups, str):
            groups = graph._from_file("columns").column(groups).texts("text")
        members["groups"] = group_numbers(groups, graph._names)
    if "candidates" in members:
        members["candidates"] = (graph._names.nodes if members["failing"] else graph._names.edges).all_matches(members["candidates"])
        if not len(members["candidates"]):
            raise InputError("candidates is an empty list.")
    if demands := graph._demands() if demand is None else demands_of(graph, demand):
        if not len(demands[0]):
            raise InputError("The demand has no rows, or is a matrix of zeros.")
        members["demand_from"], members["demand_to"], members["demand"] = demands
    return members
