"""What each failure costs the whole network."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, Unpack

import numpy as np
from numpy.typing import NDArray

from ._arrays import objects
from ._demand import Demand, demands_of
from ._errors import InputError
from ._file import Demands
from ._graph import Graph, checked
from ._ids import frozen
from ._keywords import Failing, Keywords, QueryOptions, keywords_of, members_of
from ._native import Fields
from ._per_edge import Groups, group_names
from ._places import at_places
from ._query import Members, solve
from ._table import Column, Table

if TYPE_CHECKING:
    import pandas


class CriticalityOptions(QueryOptions, total=False):
    """The keywords of `criticality`."""

    safe_edges: Iterable[Hashable]
    """These never fail."""
    failing: Failing
    two_way: bool
    """An edge fails together with its opposite."""
    groups: str | Groups | None
    """A column of the file; a list with a value per edge; a dict or Series by edge id; or a function of the id.

    Edges that share a name fail together. An edge in several groups has a list of them, or a string such as "a;b".
    Letter case makes no difference. None, NaN, "", "NA" and an edge that is left out are in no group.
    """
    demand_columns: Sequence[Hashable] | None
    """The columns of a file or table of demand: origin, destination and, unless each row is one trip, amount."""
    candidates: Iterable[Hashable] | None
    """The edges or nodes that get a row; by default all."""
    limit: float | None
    """The length beyond which a trip counts in `demand_over_limit`."""
    top: int | None
    """Keeps only so many of the worst rows. The edges of a group count as one."""
    sort: Literal["added_cost", "cut_off_demand", "worst_length", "flow", "demand_over_limit"] | None
    """Puts the largest first. By default the rows are in the graph's order, or with `top` by added cost."""
    sample: int | None
    """Estimates the figures from so many destinations and so many origins. Each gets a column of standard errors."""
    seed: int | None
    """The same seed draws the same sample; by default 1."""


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
    """The standard error of an estimate, as are the next four. It is 0 for an exact figure."""
    cut_off_demand_error = Column[np.float64]()
    own_demand_error = Column[np.float64]()
    demand_over_limit_error = Column[np.float64]()
    flow_error = Column[np.float64]()

    def __init__(self, fields: Fields, has_sample: bool) -> None:
        super().__init__(fields)
        self._has_sample = has_sample

    def to_pandas(self) -> "pandas.DataFrame":
        """All columns, with ids in place of indices. Those of the errors are there only if `sample` was given."""
        table = super().to_pandas()
        return (
            table
            if self._has_sample
            else table.drop(columns=[name for name in table.columns if name.endswith("_error")])
        )


class GroupCriticality(_Damage):
    """A row for each group. Its `flow` counts each trip once."""

    def __init__(self, fields: Fields, names: NDArray[Any], has_sample: bool) -> None:
        super().__init__(fields, has_sample)
        # The groups are written with the result that they are part of.
        self._result = None
        self.names: NDArray[Any] = frozen(names[fields.column("group")])
        """Per row."""

    def _rows(self) -> tuple[str, NDArray[Any]]:
        return "group", self.names


class Criticality(_Damage):
    """A row for each edge or node that may fail. An edge in several groups has the figures of the worst."""

    def __init__(self, fields: Fields, asked: "CriticalQuestion") -> None:
        super().__init__(fields, "sample" in asked.members)
        self._failed = self._ids("node" if asked.members.get("failing") == "nodes" else "edge")
        self._levels = self._failed.levels
        self.failed_index: NDArray[np.int32] = frozen(fields.column("failed"))
        """Per row, the place of what fails in `edges` or `nodes`."""
        names = objects([*(asked.group_of_text.get(text, text) for text in fields.texts("group_name")), None])
        self.group: NDArray[Any] = frozen(names[fields.column("group")])
        """Per row, the group whose figures it has, or None."""
        self.groups = GroupCriticality(fields.item("groups"), names, self._has_sample)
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


@dataclass(frozen=True)
class CriticalQuestion:
    graph: Graph
    """In which the demand's places are nodes."""
    members: Members
    group_of_text: dict[str, Any]

    def answer(self, **more: Any) -> Criticality:
        return Criticality(solve(self.graph, "critical", self.members | more), self)


def criticality(graph: Graph, demand: Demand | None = None, **options: Unpack[CriticalityOptions]) -> Criticality:
    """The damage of each single failure. The default demand is the file's own, or 1 for each ordered pair."""
    return critical_question(graph, keywords_of(locals(), CriticalityOptions)).answer()


def critical_question(graph: Graph, keywords: Keywords) -> CriticalQuestion:
    keywords = dict(keywords)
    demand, columns, groups = (keywords.pop(name, None) for name in ("demand", "demand_columns", "groups"))
    closed = keywords.get("closed_nodes")
    keywords["closed_nodes"] = named = checked(graph)._names.nodes._listed(() if closed is None else closed)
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

    members = members_of(asked._names, "critical", keywords)
    group_of_text: dict[str, Any] = {}
    if groups is not None:
        if isinstance(groups, str):
            groups = graph._as_file.column(groups).texts("text")
        members["group_names"], group_of_text = group_names(groups, asked._names)
    if demands:
        if not len(demands[0]):
            raise InputError("The demand has no rows, or is a matrix of zeros.")
        members["demand_from"], members["demand_to"], members["demand"] = demands
    return CriticalQuestion(asked, members, group_of_text)
