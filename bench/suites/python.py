"""The Python package beside the managed library and SciPy; one Dask worker against two; an estimate for a continent."""

import importlib.util
import os
import resource
import sys
import time
from collections.abc import Callable
from typing import Any

from .harness import LIBRARY, ROOT, Bench

SOURCE = 4249
TARGET = 84941
TURNS = 3
RUNS = 25
DENSE = 2048
CONTINENT_ARCS = 58_000_000
CONTINENT_ZONES = 5_000
CORES = 1_000
CACHE_PENALTY = 3


def best_ms(work: Callable[[], object], runs: int) -> float:
    def once() -> float:
        start = time.perf_counter()
        work()
        return 1000 * (time.perf_counter() - start)

    return min(once() for _ in range(runs))


def against_managed(bench: Bench) -> None:
    import byway
    import numpy as np

    graph = byway.Graph.load(bench.new_york())
    jobs: dict[str, tuple[str, Callable[[], Any], Callable[[Any], Any]]] = {
        "tree": ("one tree", lambda: byway.shortest_routes(graph, TARGET), lambda tree: tree.distance),
        "table": (
            "robust routes from every node",
            lambda: byway.robust_routes(graph, TARGET),
            lambda table: table.worst_survivable,
        ),
        "route": (
            "one robust route",
            lambda: byway.robust_route(graph, SOURCE, TARGET),
            lambda route: np.array([route.worst_survivable]),
        ),
        "replace": (
            "replacement routes",
            lambda: byway.replacement_routes(graph, SOURCE, TARGET),
            lambda found: found.replacement_length,
        ),
    }
    # In turns, so that a slow spell of the machine does not fall on one side alone.
    turns = [
        (bench.jobs("embedding", bench.new_york(), SOURCE, TARGET), {job: best_ms(jobs[job][1], RUNS) for job in jobs})
        for _ in range(TURNS)
    ]
    bench.heading(f"USA-road-d.NY from Python, from {SOURCE} to {TARGET}, against the managed library's solve time")
    for job, (what, solve, lengths_of) in jobs.items():
        lengths = lengths_of(solve())
        if lengths[np.isfinite(lengths)].sum() != turns[0][0][job]["checksum"]:
            raise SystemExit(f"{what}: the answers from Python and from .NET differ")
        unit = min(managed[job]["ms"] for managed, _ in turns)
        bench.row(
            what, min(ours[job] for _, ours in turns) / unit, "times", at_most=1.1, note=f"managed: {unit:.2f} ms"
        )
    small = byway.Graph.from_arrays([0], [1], [1])
    bench.row(
        "a route of one edge: the cost of a call",
        best_ms(lambda: [byway.shortest_route(small, 0, 1) for _ in range(1000)], 3),
        "microsec.",
    )


def against_scipy(bench: Bench) -> None:
    import byway
    import numpy as np
    from scipy.sparse import csgraph, csr_array

    def compare(what: str, ours: Callable[[], Any], theirs: Callable[[], Any], turns: int, least: float) -> None:
        answers: dict[str, Any] = {}
        times = [
            (best_ms(lambda: answers.update(ours=ours()), 3), best_ms(lambda: answers.update(theirs=theirs()), 1))
            for _ in range(turns)
        ]
        if not np.array_equal(answers["ours"], answers["theirs"]):
            raise SystemExit(f"{what}: Byway's distances differ from SciPy's")
        our_ms, their_ms = map(min, zip(*times, strict=True))
        bench.row(what, their_ms / our_ms, "x SciPy", at_least=least, note=f"SciPy: {their_ms:.1f} ms")

    bench.heading("From Python to a NumPy array of distances, one thread")
    graph = byway.Graph.load(bench.new_york())
    tails, heads, weights, _ = graph.to_arrays()
    # SciPy would add parallel arcs up, so it gets the lightest of each, already reversed.
    order = np.lexsort((weights, tails, heads))
    kept = order[np.unique(heads[order].astype(np.int64) * len(graph.nodes) + tails[order], return_index=True)[1]]
    backward = csr_array((weights[kept], (heads[kept], tails[kept])))
    target = graph.node_index(TARGET)
    compare(
        "a tree on USA-road-d.NY",
        lambda: byway.shortest_routes(graph, TARGET, threads=1).distance,
        lambda: csgraph.dijkstra(backward, indices=target),
        15,
        2.5,
    )

    matrix = np.random.default_rng(1).integers(1, 1001, (DENSE, DENSE)).astype(np.float64)
    np.fill_diagonal(matrix, 0)

    def dense() -> Any:
        byway.all_pairs_in_place(copy := matrix.copy(), threads=1)
        return copy

    compare(f"dense all-pairs of {DENSE} nodes in float64", dense, lambda: csgraph.floyd_warshall(matrix), 1, 10)


def one_worker_against_two(bench: Bench) -> None:
    import byway
    import numpy as np
    from byway.cluster import Cluster

    graph = byway.Graph.load(bench.new_york())
    city = byway.Graph.load(bench.data("tntp/Berlin-Center/berlin-center_net.tntp.gz"))
    trips = bench.data("tntp/Berlin-Center/berlin-center_trips.tntp.gz")
    weights = np.random.default_rng(1).integers(1, 1000, (64, 500 * 100))
    batch = [
        byway.Graph.from_arrays(np.arange(len(row)) % 500, np.random.default_rng(2).integers(0, 500, len(row)), row)
        for row in weights
    ]
    targets = graph.nodes[::8_500].tolist()
    jobs: dict[str, Callable[[Any], Any]] = {
        "criticality, Berlin-Center with its trips": lambda on: on.criticality(city, trips, threads=1).added_cost,
        f"robust tables, New York, {len(targets)} targets": lambda on: [
            table.worst_survivable.sum() for table in tables(on)
        ],
        "all-pairs, 64 synthetic graphs of 500 nodes": lambda on: [
            matrix.sum() for matrix in on.all_pairs_each(batch, threads=1)
        ],
    }

    def tables(on: Any) -> Any:
        return (
            (byway.robust_routes(graph, target, threads=1) for target in targets)
            if on is byway
            else on.robust_tables(graph, targets)
        )

    def timed(on: Any) -> dict[str, tuple[float, Any]]:
        # A worker's first task loads the library.
        on.all_pairs_each(batch[:8])
        results = {}
        for what, job in jobs.items():
            start = time.perf_counter()
            answer = job(on)
            results[what] = (time.perf_counter() - start, answer)
        return results

    runs = [timed(byway)]
    for workers in (1, 2):
        with Cluster(workers=workers) as cluster:
            runs.append(timed(cluster))
    bench.heading("A local Dask cluster, whose scheduler and client share the workers' cores")
    for what in jobs:
        (alone, expected), (one, first), (two, second) = (run[what] for run in runs)
        if not np.array_equal(expected, first) or not np.array_equal(expected, second):
            raise SystemExit(f"{what}: the cluster's answer differs")
        bench.row(
            what,
            one / two,
            "x one",
            note=f"two workers {two:.2f} s, one {one:.2f} s, one thread without Dask {alone:.2f} s",
        )


def continent(bench: Bench) -> None:
    """New York's roads with a synthetic demand, scaled up."""
    import byway
    import numpy as np

    graph = byway.Graph.load(bench.new_york())
    destinations = 8
    zones = np.random.default_rng(1).choice(graph.nodes, CONTINENT_ZONES, replace=False)
    demand = {
        "origin": np.tile(zones, destinations),
        "destination": np.repeat(zones[:destinations], len(zones)),
        "demand": 1,
    }
    ranking = best_ms(lambda: byway.criticality(graph, demand, threads=1), 1) / destinations / 1000
    peak = 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    table = best_ms(lambda: byway.robust_routes(graph, TARGET, threads=1).next_edge_index, 5) / 1000
    growth = CONTINENT_ARCS / len(graph.edges)
    bench.heading(f"Measured on USA-road-d.NY, one thread, with {CONTINENT_ZONES:,} random origins")
    bench.row("criticality, for each destination", ranking, "s")
    bench.row("a robust table", table, "s")
    bench.row("this process's peak memory so far", peak / 1e6, "MB")
    bench.heading(
        f"ESTIMATE, not measured: {CONTINENT_ARCS:,} arcs, {CONTINENT_ZONES:,} zones, "
        f"{CORES:,} cores (docs/clusters.md)"
    )
    rounds = CONTINENT_ZONES / CORES
    bench.row("criticality, if time grows as the arcs", rounds * ranking * growth * CACHE_PENALTY / 60, "minutes")
    bench.row(
        "criticality, if it grows as their power 1.5", rounds * ranking * growth**1.5 * CACHE_PENALTY / 60, "minutes"
    )
    bench.row(
        "a robust table for each zone, without sending it", rounds * table * growth * CACHE_PENALTY / 60, "minutes"
    )


def run(bench: Bench) -> None:
    # The workers of the cluster inherit both.
    os.environ["BYWAY_LIBRARY"] = str(LIBRARY)
    sys.path.insert(0, str(ROOT / "src" / "python"))
    parts = (
        ("continent", continent, "numpy"),
        ("managed", against_managed, "numpy"),
        ("scipy", against_scipy, "scipy"),
        ("cluster", one_worker_against_two, "distributed"),
    )
    for part, measure, needed in parts:
        if bench.wants(part):
            if importlib.util.find_spec(needed):
                measure(bench)
            else:
                print(f"\npython:{part} is skipped, since this Python has no {needed}")
