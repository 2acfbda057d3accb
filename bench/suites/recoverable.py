"""Recoverable routes: the acyclic method against a Python prototype, series-parallel scaling, and Chicago's roads.

The prototype is reference/recoverable.py, in the folder above BYWAY_DATA.
"""

import csv
import importlib
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random

from .harness import NATIVE, WORK, Bench, NativeRun

MEGABYTE = 1_000_000
CHANGES = 20


def generated(kind: str, nodes: int) -> Path:
    """A synthetic network whose edges all lead from a lower id to a higher."""
    WORK.mkdir(parents=True, exist_ok=True)
    path = WORK / f"{kind}{nodes}.csv"
    subprocess.run(
        [NATIVE, "generate", kind, "--nodes", str(nodes), "--seed", "1", "--out", path], check=True, capture_output=True
    )
    return path


def written(name: str, ends: Callable[[int], Iterator[tuple[int, int]]], nodes: int) -> Path:
    """A synthetic network with costs like those of `generate`.

    They grow with the ids that an edge spans, so long routes compete.
    """
    if (path := WORK / f"{name}{nodes}.csv").exists():
        return path
    WORK.mkdir(parents=True, exist_ok=True)
    draw = Random(1).randint
    rows = (f"{u},{v},{100 * (v - u) + draw(-50, 50)},{200 * (v - u) + draw(-50, 50)}\n" for u, v in ends(nodes))
    path.write_text("source,target,first,upper\n" + "".join(rows))
    return path


def chain(nodes: int) -> Iterator[tuple[int, int]]:
    """Pairs of parallel edges, end to end."""
    return ((node, node + 1) for node in range(1, nodes) for _ in range(2))


def onion(nodes: int) -> Iterator[tuple[int, int]]:
    """Nested as deeply as can be: each layer bypasses a doubled edge, the next layer, and another doubled edge."""
    for node in range(1, nodes // 2 + 1):
        yield node, nodes + 1 - node
        if node < nodes // 2:
            yield from [(node, node + 1), (nodes - node, nodes + 1 - node)] * 2


def shuffled(path: Path) -> Path:
    """The same network with its rows in random order, so that nothing that is close in the graph is close in memory."""
    header, *rows = path.read_text().splitlines(keepends=True)
    Random(1).shuffle(rows)
    (copy := path.with_stem(f"{path.stem}-shuffled")).write_text(header + "".join(rows))
    return copy


def edge_count(path: Path) -> int:
    return path.read_bytes().count(b"\n") - 1


def solve(bench: Bench, path: Path, nodes: int, changes: int, method: str, runs: int = 5) -> NativeRun:
    run = bench.native(
        "recover", path, "--directed", "--from", 1, "--to", nodes, "--changes", changes, "--method", method, runs=runs
    )
    if run.answer["status"] != "optimal" or len(run.answer["added"]) != changes:
        raise SystemExit(
            f"{path.name}: the plan does not use all {changes} changes, so it would time less work than it claims"
        )
    return run


def against_prototype(bench: Bench, nodes: int, changes: int) -> None:
    path = generated("acyclic", nodes)
    run = solve(bench, path, nodes, changes, "dag")
    bench.heading(
        f"A synthetic acyclic network of {edge_count(path):,} edges, {changes} changes: {run.solve_ms:.1f} ms"
    )
    peer = bench.data("../reference/recoverable.py")
    sys.path.insert(0, str(peer.parent))
    sys.dont_write_bytecode = True
    dag = importlib.import_module(peer.stem).dag
    with path.open() as lines:
        arcs = [
            (int(row["source"]) - 1, int(row["target"]) - 1, int(row["first"]), int(row["upper"]))
            for row in csv.DictReader(lines)
        ]
    start = time.perf_counter()
    cost = dag(nodes, arcs, 0, nodes - 1, changes)
    peer_ms = 1000 * (time.perf_counter() - start)
    if cost != run.answer["cost"]:
        raise SystemExit(f"{path.name}: Byway's cost is {run.answer['cost']}, and the prototype's {cost}")
    bench.row("speed against the prototype", peer_ms / run.solve_ms, "times", at_least=50, note=f"{peer_ms:,.0f} ms")


def large_acyclic(bench: Bench, nodes: int) -> None:
    path = generated("acyclic", nodes)
    bench.heading(f"A synthetic acyclic network of {edge_count(path):,} edges")
    base = solve(bench, path, nodes, 1, "dag", runs=1).peak_bytes
    for changes in (CHANGES, 2 * CHANGES):
        run = solve(bench, path, nodes, changes, "dag", runs=2)
        bench.row(
            f"solving with {changes} changes",
            run.solve_ms,
            "ms",
            note=f"peak memory {run.peak_bytes / MEGABYTE:.0f} MB",
        )
        bench.row("memory for each node and further change", (run.peak_bytes - base) / nodes / (changes - 1), "bytes")


def series_parallel(bench: Bench) -> None:
    bench.heading(f"Synthetic series-parallel networks, {CHANGES} changes: the time for ten times the edges")
    shapes: list[tuple[str, int, Callable[[int], Path]]] = [
        ("random nesting", 46_000, lambda nodes: generated("series-parallel", nodes)),
        ("a chain", 50_000, lambda nodes: written("chain", chain, nodes)),
        ("the deepest nesting", 40_000, lambda nodes: written("onion", onion, nodes)),
        ("random nesting, rows shuffled", 46_000, lambda nodes: shuffled(generated("series-parallel", nodes))),
    ]
    for name, size, make in shapes:
        paths = [(nodes, make(nodes)) for nodes in (size, 10 * size)]
        small, large = (solve(bench, path, nodes, CHANGES, "series-parallel").solve_ms for nodes, path in paths)
        bench.row(
            name,
            large / small,
            "times",
            at_most=12,
            note=f"{small:.1f} and {large:.1f} ms, up to {edge_count(paths[1][1]):,} edges",
        )


def chicago(bench: Bench) -> None:
    network, flows = (bench.data(f"tntp/Chicago-Sketch/ChicagoSketch_{name}.tntp") for name in ("net", "flow"))
    costs = ["--columns", flows, "--first", "free_flow_time", "--upper", "cost", "--time-limit", 5]
    random = Random(1)
    pairs = [random.sample(range(1, 934), 2) for _ in range(20)]
    bench.heading("Chicago-Sketch, free-flow times first and congested costs second, 20 random pairs")
    for changes in (0, 1, 2, 5):
        runs = [
            bench.native("recover", network, *costs, "--from", source, "--to", target, "--changes", changes, runs=1)
            for source, target in pairs
        ]
        proved = sum(run.answer["status"] == "optimal" for run in runs)
        gap = max(
            1 - run.answer["lower_bound"] / run.answer["upper_bound"] for run in runs if run.answer["upper_bound"]
        )
        note = f"widest gap {gap:.2%}, slowest {max(run.solve_ms for run in runs):.1f} ms"
        bench.row(
            f"proved optimal with {changes} changes", proved, "pairs", at_least=20 if changes <= 2 else None, note=note
        )


def run(bench: Bench) -> None:
    if bench.wants("prototype"):
        against_prototype(bench, 10_000, 5)
        against_prototype(bench, 2_000, CHANGES)
    if bench.wants("acyclic"):
        large_acyclic(bench, 25_000)
    if bench.wants("series-parallel"):
        series_parallel(bench)
    if bench.wants("chicago"):
        chicago(bench)
