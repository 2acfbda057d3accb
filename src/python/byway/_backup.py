"""A route and its backup, which share as little as they can."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any, Unpack

import numpy as np
from numpy.typing import NDArray

from ._demand import Demand
from ._graph import Graph
from ._keywords import Failing, GroupOptions, QueryOptions, Target, ask_with, keywords_of
from ._native import Fields
from ._route import Outcome, Route
from ._table import Column, Table
from ._traffic import DemandOptions, demand_question
from ._written import Written


class BackupOptions(QueryOptions, GroupOptions, total=False):
    """The keywords of `backup_routes`."""


@dataclass(frozen=True)
class BackupRoutes(Written):
    """Of the pairs that share least, the one of least total length."""

    outcome: Outcome
    route: Route | None
    """The shorter; None if there is no route."""
    backup: Route | None
    total_length: float
    shared_edges: tuple[Any, ...]
    shared_nodes: tuple[Any, ...]
    """Without the ends."""
    shared_groups: tuple[Any, ...]


class DemandBackups(Table):
    """A row for each pair of a demand."""

    origin_index = Column[np.int32]("node")
    destination_index = Column[np.int32]("node")
    demand = Column[np.float64]()
    protected = Column[np.int32]()
    """1 if it has two routes that share nothing."""
    length = Column[np.float64]()
    backup_length = Column[np.float64]()

    def __len__(self) -> int:
        return len(self.demand)

    def routes(self, row: int) -> BackupRoutes:
        """This row's two routes."""
        return _backup(self._source().item("pairs", range(len(self))[row]))

    def _rows(self) -> tuple[str, NDArray[Any]]:
        return "row", np.arange(len(self))


def backup_routes(
    graph: Graph, source: Hashable, target: Target, *, failing: Failing = "edges", **options: Unpack[BackupOptions]
) -> BackupRoutes:
    """Two routes that share as few edges, inner nodes or `groups` as possible."""
    return _backup(ask_with(graph, "backup", keywords_of(locals(), BackupOptions)))


def demand_backups(graph: Graph, demand: Demand | None = None, **options: Unpack[DemandOptions]) -> DemandBackups:
    """`backup_routes` for each pair of the demand, which by default is the file's own."""
    return DemandBackups(demand_question(graph, "backup", keywords_of(locals(), DemandOptions)).solve())


def _backup(fields: Fields) -> BackupRoutes:
    route, backup = [part.written_route() for part in fields.items("routes")] or [None, None]
    return BackupRoutes(
        outcome=fields.outcome,
        route=route,
        backup=backup,
        total_length=fields.number("total_length"),
        shared_edges=fields.edges("shared_edges"),
        shared_nodes=fields.nodes("shared_nodes"),
        shared_groups=fields.groups("shared_groups"),
    )._of(fields)
