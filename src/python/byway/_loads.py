"""The traffic on each link, while nothing fails and under every failure."""

from typing import Any, Unpack

import numpy as np
from numpy.typing import NDArray

from ._demand import Demand
from ._graph import Graph
from ._keywords import Keywords, keywords_of
from ._native import Fields
from ._query import Members
from ._table import Column, Table
from ._traffic import CapacityOptions, DelayOptions, FailureRows, SweepOptions, demand_question


class LoadOptions(SweepOptions, CapacityOptions, total=False):
    """The keywords of `link_loads`."""

    failures: int
    """Every set of up to so many is tried: 0, 1 or 2. By default 1, and for `equilibrium` 0."""


class EquilibriumOptions(LoadOptions, DelayOptions, total=False):
    """The keywords of `equilibrium`."""


class FailureLoads(FailureRows):
    """A row for each failure, or pair of failures. A row that a time limit has left is NaN."""

    max_utilisation = Column[np.float64]()
    busiest_index = Column[np.int32]("edge")
    cut_off_demand = Column[np.float64]()
    own_demand = Column[np.float64]()
    """The part of it that starts or ends at a failed node."""


class LinkLoads(Table):
    """A row for each edge. Each direction has the whole capacity, and the busier one counts."""

    load = Column[np.float64]()
    utilisation = Column[np.float64]()
    """1 is full."""
    worst_utilisation = Column[np.float64]()
    worst_row = Column[np.int32]()
    """The row of `failures` that gives it; -1 if none raises the utilisation."""

    def __init__(self, fields: Fields, members: Members) -> None:
        super().__init__(fields.item("links"))
        self._result = fields
        self._levels = self._names.edges.levels
        self.outcome = fields.outcome
        self.max_utilisation = fields.number("max_utilisation")
        """While nothing fails, as is the next."""
        self.unserved_demand = fields.number("unserved_demand")
        kind = "node" if members.get("failing") == "nodes" else "edge"
        self.failures = FailureLoads(fields.item("rows"), fields.group_names(), kind)
        # The failures are written with the result that they are part of.
        self.failures._result = None

    def _rows(self) -> tuple[str, NDArray[Any]]:
        return "edge", self._names.edges.array

    def _places(self) -> tuple[str, NDArray[np.int32]] | None:
        return "edge", np.arange(self._names.edges.count, dtype=np.int32)


class Equilibrium(LinkLoads):
    """A row for each edge, where no trip can be made cheaper by another route."""

    flow = Column[np.float64]()
    """From the edge's first end to its second."""
    cost = Column[np.float64]()
    flow_change = Column[np.float64]()
    """What `closed_edges` and `closed_nodes` change in it; NaN without any."""
    backward_flow = Column[np.float64]()
    backward_cost = Column[np.float64]()
    backward_flow_change = Column[np.float64]()

    def __init__(self, fields: Fields, members: Members) -> None:
        super().__init__(fields, members)
        self.total_cost = fields.number("total_cost")
        self.objective = fields.number("objective")
        """Beckmann's."""
        self.gap = fields.number("gap")
        """The one that was reached."""


def link_loads(graph: Graph, demand: Demand | None = None, **options: Unpack[LoadOptions]) -> LinkLoads:
    """The demand as routers carry it, split equally over the shortest routes (ECMP). The default is the file's own."""
    asked = demand_question(graph, "loads", keywords_of(locals(), LoadOptions))
    return LinkLoads(asked.solve(), asked.members)


def equilibrium(graph: Graph, demand: Demand | None = None, **options: Unpack[EquilibriumOptions]) -> Equilibrium:
    """The demand as drivers choose, where traffic causes delay. The graph's weights are the free-flow times."""
    asked = demand_question(graph, "loads", at_equilibrium(keywords_of(locals(), EquilibriumOptions)))
    return Equilibrium(asked.solve(), asked.members)


def at_equilibrium(keywords: Keywords) -> Keywords:
    return {"failures": 0, **keywords, "congestion": True}
