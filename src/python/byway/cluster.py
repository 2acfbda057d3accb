"""Byway on many machines, through Dask. The answers equal one machine's exactly.

This module only cuts a question into tasks and joins their results. Dask places them, and repeats those of a lost
worker.
"""

import threading
from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from typing import Any, Self, Unpack
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from ._abi import Floats, Ints
from ._all_pairs import AllPairsMethod, batch_members, matrices
from ._critical import Criticality, CriticalityOptions
from ._demand import Demand
from ._errors import InputError
from ._graph import Graph, checked, native_bytes, restore
from ._keywords import Failing, RiskOptions, RunOptions, keywords_of, members_of, posed
from ._loads import Equilibrium, EquilibriumOptions, LinkLoads, LoadOptions, at_equilibrium
from ._native import Fields
from ._query import Members, solve, targets_of
from ._robust import DetourMethod, Notice, RobustTable
from ._table import Arrays
from ._traffic import DemandQuestion, demand_question

try:
    import dask
    import distributed
except ImportError as error:
    raise ImportError("byway.cluster needs Dask: install the package `distributed`.") from error

__all__ = ["Cluster"]

_Bytes = NDArray[np.uint8]

# Enough tasks to even out their lengths, and to make a lost one cheap.
_TASKS_PER_THREAD = 8
# The library takes the parts to add up as one array of less than 2 GiB, and a part has up to this much for each row.
_MERGE_BYTES, _ROW_BYTES, _MOST_MERGED = 2**31 - 1, 88, 16


class Cluster:
    """A Dask cluster that answers Byway's questions. Use it in a `with` statement, or call `close`.

    `scheduler` is an address or a `distributed.Client`. Without it, `workers` processes (one a core by default) start
    on this machine and listen on loopback only. `threads`, 1 by default, and `time_limit` hold for each task.
    """

    def __init__(self, scheduler: "str | distributed.Client | None" = None, *, workers: int | None = None) -> None:
        if workers is not None and (scheduler is not None or workers < 1):
            raise InputError("workers is the size of a local cluster: 1 or more, and not together with a scheduler.")
        connect: Any = distributed.Client
        with ExitStack() as owned:
            if scheduler is None:
                scheduler = owned.enter_context(_local_cluster(workers))
            self._client: Any = (
                scheduler
                if isinstance(scheduler, distributed.Client)
                else owned.enter_context(connect(scheduler, set_as_default=False))
            )
            self._owned = owned.pop_all()
        self._networks: WeakKeyDictionary[Graph, Any] = WeakKeyDictionary()

    @property
    def client(self) -> "distributed.Client":
        """Dask's client, to watch or scale the cluster."""
        client: distributed.Client = self._client
        return client

    def close(self) -> None:
        """Lets the workers forget the networks, and stops whatever this object started."""
        self._networks.clear()
        self._owned.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def criticality(
        self, graph: Graph, demand: Demand | None = None, **options: Unpack[CriticalityOptions]
    ) -> Criticality:
        """As `byway.criticality`, split by destination, or with `congestion` by failure.

        A `sample` is small, and is solved in this process.
        """
        asked = demand_question(graph, "critical", keywords_of(locals(), CriticalityOptions))
        graph, members = asked.graph, asked.members
        if "sample" in members:
            return Criticality(asked.solve(), members)
        if options.get("congestion"):
            return Criticality(self._by_failure(asked), members)
        destinations = (
            np.unique(members["demand_to"])
            if "demand_to" in members
            else np.arange(graph._names.nodes.count, dtype=np.int32)
        )
        joined = None
        if len(destinations):
            network, query = self._network(graph), self._ship(_Query, _for_task(members))
            # Dealt out in turn, since neighbouring destinations tend to cost alike.
            count = self._task_count(len(destinations))
            parts = [self._submit(_rank, network, query, destinations[first::count].copy()) for first in range(count)]
            rows = max(graph._names.nodes.count, graph._names.edges.count) + 1
            width = max(2, min(_MOST_MERGED, _MERGE_BYTES // (_ROW_BYTES * rows)))
            # Adding up goes first, since it frees memory.
            while len(parts) > width:
                parts = [
                    self._submit(_merge, network, query, *parts[first : first + width], priority=1)
                    for first in range(0, len(parts), width)
                ]
            with self._awaiting(parts, [graph]):
                joined = np.concatenate(self._client.gather(parts))
        return Criticality(asked.solve(parts=joined), members)

    def link_loads(self, graph: Graph, demand: Demand | None = None, **options: Unpack[LoadOptions]) -> LinkLoads:
        """As `byway.link_loads`, split by failure."""
        asked = demand_question(graph, "loads", keywords_of(locals(), LoadOptions))
        return LinkLoads(self._by_failure(asked), asked.members)

    def equilibrium(
        self, graph: Graph, demand: Demand | None = None, **options: Unpack[EquilibriumOptions]
    ) -> Equilibrium:
        """As `byway.equilibrium`, with its `failures` split. Each task finds the equilibrium before them again."""
        asked = demand_question(graph, "loads", at_equilibrium(keywords_of(locals(), EquilibriumOptions)))
        return Equilibrium(self._by_failure(asked), asked.members)

    def robust_tables(
        self,
        graph: Graph,
        targets: Iterable[Any],
        *,
        failing: Failing = "edges",
        notice: Notice | None = None,
        method: DetourMethod = "auto",
        **options: Unpack[RiskOptions],
    ) -> Iterator[RobustTable]:
        """The columns of `byway.robust_routes` for each target, in their order.

        The workers stay only a few tables ahead of the reader, so all of them together need not fit in memory.
        """
        keywords = keywords_of(locals(), RiskOptions)
        listed = [list(targets_of(target)) for target in checked(graph)._names.nodes._listed(targets)]
        if not listed:
            return iter(())
        every_target = [node for nodes in listed for node in nodes]
        graph, members = posed(graph, "table", keywords | {"targets": every_target}, by_index=True)
        ends = [members_of(graph._names, "table", {"targets": nodes})["targets"] for nodes in listed]
        return self._tables(graph, self._ship(_Query, _for_task(members)), ends)

    def all_pairs_each(
        self,
        graphs: Iterable[Graph],
        *,
        method: AllPairsMethod = "auto",
        device: str = "auto",
        **options: Unpack[RunOptions],
    ) -> list[Floats]:
        """As `byway.all_pairs_each`. Each graph goes to one worker, and `device` is that worker's."""
        keywords = keywords_of({"method": method, "device": device, "options": options}, RunOptions)
        listed = [checked(graph) for graph in graphs]
        query = _Query(_for_task(batch_members(keywords)))
        count = self._task_count(len(listed))
        places = [range(first, len(listed), count) for first in range(count)]
        batches = [
            self._ship(_solve_each, [listed[place]._snapshot() for place in batch], batch, query) for batch in places
        ]
        with self._awaiting(batches, listed):
            solved = self._client.gather(batches)
        return [solved[place % count][place // count] for place in range(len(listed))]

    def _by_failure(self, asked: DemandQuestion) -> Fields:
        """The workers get the graph with its columns, which hold the capacities."""
        graph = asked.graph
        network = self._ship(_Network, graph._whole_snapshot(), native_bytes(graph._names))
        query = self._ship(_Query, _for_task(asked.members))
        count = self._task_count(max(1, graph._names.edges.count))
        parts = [self._submit(_sweep, network, query, asked.question, index, count) for index in range(count)]
        with self._awaiting(parts, [graph]):
            joined = np.concatenate(self._client.gather(parts))
        return asked.solve(parts=joined, time_limit=None)

    def _threads(self) -> int:
        return max(1, int(sum(self._client.nthreads().values())))

    def _task_count(self, items: int) -> int:
        return min(items, _TASKS_PER_THREAD * self._threads())

    def _submit(self, task: Any, *arguments: object, priority: int = 0) -> Any:
        return self._client.submit(task, *arguments, pure=False, priority=priority)

    def _ship(self, task: Any, *arguments: object) -> Any:
        """Large data goes as a task, not by scattering, so that the scheduler can make it again if workers are lost."""
        with dask.config.set({"distributed.admin.large-graph-warning-threshold": "1 TB"}):
            return self._submit(task, *arguments)

    def _network(self, graph: Graph) -> Any:
        if graph not in self._networks:
            self._networks[graph] = self._ship(_Network, graph._snapshot(), native_bytes(graph._names))
        return self._networks[graph]

    def _tables(self, graph: Graph, query: Any, ends: list[Ints]) -> Iterator[RobustTable]:
        network, ahead, running = self._network(graph), 2 * self._threads(), deque[Any]()
        with self._awaiting(running, [graph]):
            for submitted, targets in enumerate(ends, 1):
                running.append(self._submit(_tabulate, network, query, targets))
                while len(running) > (ahead if submitted < len(ends) else 0):
                    yield RobustTable(Arrays(graph._names, running.popleft().result()))

    @contextmanager
    def _awaiting(self, futures: Iterable[Any], graphs: Sequence[Graph]) -> Iterator[None]:
        """After an error or Ctrl-C, withdraws the remaining tasks, which a traceback would keep alive.

        Words errors in the graphs' ids.
        """
        try:
            yield
        except BaseException as error:
            for future in futures:
                future.release()
            if isinstance(error, InputError) and error._fault:
                raise error._fault.error([graph._names for graph in graphs]) from None
            raise


def _local_cluster(workers: int | None) -> Any:
    start: Any = distributed.LocalCluster
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "scheduler_kwargs": {"dashboard": False}}
    # A forked worker could not use the library.
    # One thread's share of the memory is no useful limit for a shared network.
    # The memory manager would drop an idle worker's copy of it between two questions.
    settings = {
        "distributed.worker.multiprocessing-method": "spawn",
        "distributed.scheduler.active-memory-manager.start": False,
    }
    with dask.config.set(settings):
        return start(n_workers=workers, threads_per_worker=1, processes=True, memory_limit=0, **loopback)


def _for_task(members: Mapping[str, Any]) -> Members:
    return {"threads": "1", **members}


class _Query:
    """Hides the members from Dask, which would search a dictionary for tasks."""

    def __init__(self, members: Members) -> None:
        self.members = members

    def __sizeof__(self) -> int:
        return super().__sizeof__() + sum(getattr(member, "nbytes", 0) for member in self.members.values())


class _Network:
    """A graph's snapshot, which each worker fetches once and turns into a graph once."""

    def __init__(self, snapshot: _Bytes, graph_bytes: int) -> None:
        self._snapshot = snapshot
        self._graph_bytes = graph_bytes
        self._lock = threading.Lock()
        self._graph: Graph | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return _Network, (self._snapshot, self._graph_bytes)

    def __sizeof__(self) -> int:
        """Dask asks once, before the graph is made, and then places tasks and spills data by the answer."""
        return super().__sizeof__() + self._snapshot.nbytes + self._graph_bytes

    def graph(self) -> Graph:
        with self._lock:
            self._graph = self._graph or restore(self._snapshot)
            return self._graph


def _rank(network: _Network, query: _Query, destinations: Ints) -> _Bytes:
    return solve(network.graph(), "critical", {**query.members, "destinations": destinations}).column("part")


def _merge(network: _Network, query: _Query, *parts: _Bytes) -> _Bytes:
    return solve(network.graph(), "critical", {**query.members, "parts": np.concatenate(parts)}).column("part")


def _sweep(network: _Network, query: _Query, question: str, index: int, count: int) -> _Bytes:
    share = np.array([index, count], np.int32)
    return solve(network.graph(), question, {**query.members, "share": share}).column("part")


def _tabulate(network: _Network, query: _Query, targets: Ints) -> dict[str, NDArray[Any]]:
    table = solve(network.graph(), "table", {**query.members, "targets": targets})
    return {column.label: table.column(column.label) for column in RobustTable._columns()}


def _solve_each(snapshots: list[_Bytes], places: range, query: _Query) -> list[Floats]:
    try:
        return matrices([restore(snapshot) for snapshot in snapshots], query.members)
    except InputError as error:
        if (fault := error._fault) and (fault.member >= 0 or fault.is_cycle or fault.edge >= 0):
            error._fault = replace(fault, member=places[max(fault.member, 0)])
        raise
