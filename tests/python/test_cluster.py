"""A real Dask cluster on loopback, with two worker processes."""

import importlib
import itertools
import os
import re
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import byway
import pytest
from support import ROOT, grid, real, town

pytest.importorskip("distributed")
from byway.cluster import Cluster


@pytest.fixture(scope="module")
def cluster() -> Iterator[Cluster]:
    with Cluster(workers=2) as started:
        yield started


def bits(table: Any) -> dict[str, Any]:
    figures = {name: value for name, value in vars(table).items() if isinstance(value, float)}
    return figures | {column.name: getattr(table, column.name).tobytes() for column in table._columns()}


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def test_everything_listens_on_loopback_only(cluster: Cluster) -> None:
    me = pytest.importorskip("psutil").Process()
    listening = [
        link.laddr.ip
        for process in (me, *me.children(recursive=True))
        for link in process.net_connections()
        if link.status == "LISTEN"
    ]
    assert len(listening) >= 3 and set(listening) == {"127.0.0.1"}


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"failing": "nodes", "limit": 15},
        {"sample": 3, "seed": 7},
        {"groups": [n % 5 for n in range(17)], "closed_edges": ["R4"], "candidates": ["R7"]},
    ],
)
def test_criticality(cluster: Cluster, options: Any) -> None:
    for demand in (None, [("Farm", "Hospital", 0.1), ("Mill", "Lighthouse", 1e6), ("Ford", "Hospital", 0.007)]):
        assert bits(cluster.criticality(town(), demand, **options)) == bits(
            byway.criticality(town(), demand, **options)
        )


def test_a_path_in_place_of_a_graph_is_refused(cluster: Cluster) -> None:
    path: Any = "roads.csv"
    for attempt in (
        lambda: cluster.criticality(path),
        lambda: cluster.robust_tables(path, ["Farm"]),
        lambda: cluster.all_pairs_each([path]),
    ):
        with pytest.raises(TypeError, match=r"Read a file with Graph\.load"):
            attempt()


def test_criticality_of_a_real_city(cluster: Cluster) -> None:
    graph, trips = byway.Graph.load(real("tntp/Anaheim/Anaheim_net.tntp")), real("tntp/Anaheim/Anaheim_trips.tntp")
    assert bits(cluster.criticality(graph, trips, two_way=True)) == bits(byway.criticality(graph, trips, two_way=True))


def test_parts_merge_in_a_tree(cluster: Cluster, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("byway.cluster._MOST_MERGED", 3)
    assert bits(cluster.criticality(grid(9))) == bits(byway.criticality(grid(9)))


def test_robust_tables(cluster: Cluster) -> None:
    graph = town().with_forbidden(nodes=[("Market", "Old Bridge", "Station")])
    targets = [*graph.nodes, ["Farm", "School"]]
    tables = list(cluster.robust_tables(graph, targets, closed_edges=["R4"]))
    assert list(map(bits, tables)) == [
        bits(byway.robust_routes(graph, target, closed_edges=["R4"])) for target in targets
    ]
    assert list(cluster.robust_tables(graph, [])) == []


def test_all_pairs_through_the_schedulers_address(cluster: Cluster) -> None:
    graphs, client = [grid(2 + seed % 7, seed) for seed in range(40)], any_client(cluster)
    with Cluster(client.scheduler.address) as second:
        assert [matrix.tolist() for matrix in second.all_pairs_each(graphs)] == [
            matrix.tolist() for matrix in byway.all_pairs_each(graphs)
        ]
        assert second.all_pairs_each([]) == []
    Cluster(client).close()
    assert len(client.nthreads()) == 2


def test_errors_come_back_with_the_users_ids(cluster: Cluster) -> None:
    graph = byway.Graph.from_arrays(["a", "b"], ["b", "a"], [1, -2], edges=["out", "back"])
    with pytest.raises(byway.InputError, match="Edge 'back'"):
        cluster.criticality(graph)
    with pytest.raises(byway.InputError, match="Edge 'back'"):
        list(cluster.robust_tables(graph, ["a"]))
    with pytest.raises(byway.NegativeCycleError, match=r"Graph 20 of the batch.*'a'"):
        cluster.all_pairs_each([grid(2)] * 20 + [graph])


def test_a_failed_job_leaves_no_task_behind(cluster: Cluster) -> None:
    scheduler = any_client(cluster).cluster.scheduler
    with pytest.raises(byway.TimeLimitError) as kept:
        cluster.criticality(grid(20), time_limit=0)
    wait_until(lambda: not any(key.startswith("_rank") for key in list(scheduler.tasks)))
    assert kept.tb is not None


def any_client(cluster: Cluster) -> Any:
    return cluster.client


def test_the_network_goes_to_each_worker_once(cluster: Cluster) -> None:
    graph, client = grid(12), any_client(cluster)
    cluster.criticality(graph)
    list(cluster.robust_tables(graph, range(20)))
    key = cluster._networks[graph].key

    def arrivals(dask_worker: Any) -> tuple[int, int]:
        made = sum(event[:3] == (key, "executing", "memory") for event in dask_worker.state.log)
        return made, sum(key in transfer["keys"] for transfer in dask_worker.transfer_incoming_log)

    # One worker got it from the scheduler, and the other from the first if it took any task.
    assert sorted(client.run(arrivals).values()) in ([(0, 1), (1, 0)], [(0, 0), (1, 0)])


def test_an_idle_worker_keeps_the_network(cluster: Cluster) -> None:
    client = any_client(cluster)
    network = cluster._network(grid(12))
    client.gather([client.submit(id, network, workers=[worker], pure=False) for worker in client.nthreads()])
    # Dask's memory manager, where it runs, drops spare copies every two seconds.
    time.sleep(3)
    assert len(client.who_has([network])[network.key]) == 2


def test_a_worker_is_killed_midway(cluster: Cluster, tmp_path: Path) -> None:
    graph, client = grid(20), any_client(cluster)
    processes = client.run(os.getpid)
    assert len(set(processes.values()) - {os.getpid()}) == 2
    killed = tmp_path / "killed"

    def pause_in_the_second_task() -> None:
        module: Any = importlib.import_module("byway.cluster")
        solve, calls = module.solve, itertools.count()

        def paused(*arguments: object) -> Any:
            if next(calls) == 1:
                (tmp_path / f"{os.getpid()}.pid").touch()
                while not killed.exists():
                    time.sleep(0.01)
            return solve(*arguments)

        module.solve = paused

    client.run(pause_in_the_second_task)
    with ThreadPoolExecutor(1) as pool:
        ranking = pool.submit(cluster.criticality, graph)
        try:
            # The victim then holds a finished part, which is lost with it, and is inside another task.
            wait_until(lambda: any(tmp_path.glob("*.pid")))
            victim = int(next(tmp_path.glob("*.pid")).stem)
            assert victim in processes.values() and not ranking.done()
            os.kill(victim, signal.SIGKILL)
        finally:
            killed.touch()
        found = ranking.result(timeout=120)
    assert victim not in client.run(os.getpid).values()
    assert bits(found) == bits(byway.criticality(graph))
    assert found.served_demand == 400 * 399


def test_the_script_in_the_docs_runs(tmp_path: Path) -> None:
    (tmp_path / "ChicagoSketch_net.tntp").symlink_to(real("tntp/Chicago-Sketch/ChicagoSketch_net.tntp"))
    (tmp_path / "ChicagoSketch_trips.tntp").symlink_to(real("tntp/Chicago-Sketch/ChicagoSketch_trips.tntp.gz"))
    [script] = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "clusters.md").read_text(), re.DOTALL)
    (tmp_path / "script.py").write_text(script)
    done = subprocess.run([sys.executable, "script.py"], cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    assert (len(done.stdout.splitlines()), len((tmp_path / "links.csv").read_text().splitlines())) == (100, 1 + 2950)


def test_dask_knows_how_large_a_network_is(cluster: Cluster) -> None:
    graph = grid(100)
    network = cluster._network(graph)
    network.result()
    client: Any = cluster.client
    held = client.nbytes(summary=False)[network.key]
    # The snapshot has each edge's ends and weight, and the graph has them again, with an arc for each direction.
    assert 64 <= held / len(graph.edges) <= 100
    assert 48 <= importlib.import_module("dask.sizeof").sizeof(graph) / len(graph.edges) <= 80


def test_loads_and_equilibria_split_by_failure_are_one_machines(cluster: Cluster) -> None:
    graph = byway.Graph.load(ROOT / "datasets" / "backbone.csv", directed=False, weight="metric")
    demand = ROOT / "datasets" / "backbone-demand.csv"
    for name, options in [
        ("link_loads", {"failures": 2, "groups": "duct"}),
        ("equilibrium", {"failures": 1, "failing": "nodes"}),
        ("criticality", {"congestion": True, "bpr_b": 2}),
    ]:
        shared, alone = (getattr(solver, name)(graph, demand, **options) for solver in (cluster, byway))
        assert shared.to_dict() == alone.to_dict()
        assert len(alone.to_dict()["rows"]) >= 6
