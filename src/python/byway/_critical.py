"""What each failure costs the whole network."""

from typing import TYPE_CHECKING, Any, Literal, Unpack

import numpy as np
from numpy.typing import NDArray

from ._demand import Demand
from ._graph import Graph
from ._ids import frozen
from ._keywords import keywords_of
from ._native import Fields
from ._query import Members
from ._table import Column, Table
from ._traffic import CapacityOptions, DelayOptions, FailureRows, SweepOptions, demand_question

if TYPE_CHECKING:
    import pandas


class RankingOptions(SweepOptions, total=False):
    """The keywords of `critical_pairs`."""

    limit: float | None
    """The length beyond which a trip counts in `demand_over_limit`."""
    top: int | None
    """Keeps only so many of the worst rows. The edges of a group count as one."""
    sort: Literal["added_cost", "cut_off_demand", "worst_length", "flow", "demand_over_limit", "extra_cost"] | None
    """Puts the largest first. By default the rows are in the graph's order, or with `top` by added cost."""


class CriticalityOptions(RankingOptions, CapacityOptions, DelayOptions, total=False):
    """The keywords of `criticality`."""

    sample: int | None
    """Estimates the figures from so many destinations and so many origins. Each gets a column of standard errors."""
    seed: int | None
    """The same seed draws the same sample; by default 1."""
    congestion: bool
    """Traffic causes delay, and is at equilibrium before and after each failure. `capacity` and the like need it."""


class _Damage(Table):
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
    added_cost_error = Column[np.float64]()
    """The standard error of an estimate, as are the next four, or the noise of an equilibrium. It is 0 if exact."""
    cut_off_demand_error = Column[np.float64]()
    own_demand_error = Column[np.float64]()
    demand_over_limit_error = Column[np.float64]()
    flow_error = Column[np.float64]()
    within_noise = Column[np.int32]()
    """1 if the added cost is too small for its sign to be sure."""
    solved = Column[np.int32]()
    """0 if a time limit has left the row, whose damage is then NaN."""

    def __init__(self, fields: Fields, members: Members) -> None:
        super().__init__(fields)
        self._has_sample = "sample" in members
        self._is_congested = bool(members.get("congestion", False))

    def to_pandas(self) -> "pandas.DataFrame":
        """All columns, with ids in place of indices. Those of errors are there only with `sample` or `congestion`."""
        table = super().to_pandas()
        errors = {name for name in table.columns if name.endswith("_error")}
        of_congestion = {"added_cost_error", "within_noise", "solved"}
        kept = (errors if self._has_sample else set()) | (of_congestion if self._is_congested else set())
        return table.drop(columns=[*((errors | of_congestion) - kept)])


class GroupCriticality(_Damage):
    """A row for each group. Its `flow` counts each trip once."""

    def __init__(self, fields: Fields, names: NDArray[Any], members: Members) -> None:
        super().__init__(fields, members)
        # The groups are written with the result that they are part of.
        self._result = None
        self.names: NDArray[Any] = frozen(names[fields.column("group")])
        """Per row."""

    def _rows(self) -> tuple[str, NDArray[Any]]:
        return "group", self.names


class Criticality(_Damage):
    """A row for each edge or node that may fail. An edge in several groups has the figures of the worst."""

    def __init__(self, fields: Fields, members: Members) -> None:
        super().__init__(fields, members)
        self.outcome = fields.outcome
        """With `congestion`, "time_limit" if some rows are not `solved`."""
        self._failed = self._ids("node" if members.get("failing") == "nodes" else "edge")
        self._levels = self._failed.levels
        self.failed_index: NDArray[np.int32] = frozen(fields.column("failed"))
        """Per row, the place of what fails in `edges` or `nodes`."""
        names = fields.group_names()
        self.group: NDArray[Any] = frozen(names[fields.column("group")])
        """Per row, the group whose figures it has, or None."""
        self.groups = GroupCriticality(fields.item("groups"), names, members)
        self.served_demand = fields.number("served_demand")
        """While nothing fails, as are the next three."""
        self.unserved_demand = fields.number("unserved_demand")
        self.served_over_limit = fields.number("served_over_limit")
        """With a limit, this includes `unserved_demand`."""
        self.total_cost = fields.number("total_cost")
        self.estimated = self._has_sample and fields.integer("estimated") != 0
        """If so, `worst_length` and the worst-hit pairs are real ones, but there may be worse."""
        self.unserved_demand_error = fields.number("unserved_demand_error") if self.estimated else 0.0
        """Also that of `served_demand`."""
        self.served_over_limit_error = fields.number("served_over_limit_error")
        self.total_cost_error = fields.number("total_cost_error") if self.estimated else 0.0

    def _rows(self) -> tuple[str, NDArray[Any]]:
        return self._failed.kind, self._failed.array[self.failed_index]

    def _places(self) -> tuple[str, NDArray[np.int32]] | None:
        return self._failed.kind, self.failed_index


class CriticalPairs(FailureRows):
    """A row for each two edges or groups that fail at once."""

    added_cost = Column[np.float64]()
    added_cost_apart = Column[np.float64]()
    """The sum of what each adds by itself."""
    extra_cost = Column[np.float64]()
    """What they add together beyond that."""
    cut_off_demand = Column[np.float64]()
    cut_off_demand_apart = Column[np.float64]()
    demand_over_limit = Column[np.float64]()
    worst_length = Column[np.float64]()
    worst_from_index = Column[np.int32]("node")
    worst_to_index = Column[np.int32]("node")
    worst_before = Column[np.float64]()
    worst_after = Column[np.float64]()

    def __init__(self, fields: Fields) -> None:
        super().__init__(fields, fields.group_names(), "edge")
        self.total_cost = fields.number("total_cost")
        """While nothing fails."""


def criticality(graph: Graph, demand: Demand | None = None, **options: Unpack[CriticalityOptions]) -> Criticality:
    """The damage of each single failure. The default demand is the file's own, or 1 for each ordered pair."""
    asked = demand_question(graph, "critical", keywords_of(locals(), CriticalityOptions))
    return Criticality(asked.solve(), asked.members)


def critical_pairs(graph: Graph, demand: Demand | None = None, **options: Unpack[RankingOptions]) -> CriticalPairs:
    """The damage of each two failures at once, beside what they do apart."""
    keywords = keywords_of(locals(), RankingOptions) | {"failures": 2}
    return CriticalPairs(demand_question(graph, "critical", keywords).solve())
