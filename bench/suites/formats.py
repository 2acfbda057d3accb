"""Loading files: beside NetworkX, and at ten times the size. It needs NetworkX."""

import subprocess
import sys
from pathlib import Path

from .harness import NATIVE, WORK, Bench, NativeRun

# Each runs in a fresh interpreter and prints its edges and its seconds, imports left out.
NETWORKX = {
    "read_edgelist": """
with open(path, "rb") as file:
    next(file)
    graph = networkx.read_edgelist(
        file, delimiter=",", create_using=networkx.DiGraph, nodetype=int, data=[("weight", float)]
    )
""",
    "read_graphml": "graph = networkx.read_graphml(path)",
}


def networkx_ms(reader: str, path: Path, edges: int) -> float:
    program = "import sys, time, networkx\npath = sys.argv[1]\nstart = time.perf_counter()\n"
    program += f"{NETWORKX[reader]}\nprint(time.perf_counter() - start, graph.number_of_edges())"
    seconds, found = subprocess.check_output([sys.executable, "-c", program, path], text=True).split()
    # A DiGraph merges the few parallel edges of a random network.
    if not 0.999 * edges <= int(found) <= edges:
        raise SystemExit(f"{path}: NetworkX read {found} edges, not {edges}")
    return 1000 * float(seconds)


def generated(kind: str, nodes: int, extension: str) -> Path:
    path = WORK / f"{kind}{nodes}{extension}"
    if not path.exists():
        WORK.mkdir(parents=True, exist_ok=True)
        subprocess.run(
            [NATIVE, "generate", kind, "--nodes", str(nodes), "--out", path], check=True, stdout=subprocess.DEVNULL
        )
    return path


def plain_table(nodes: int) -> Path:
    """A random network as source,target,weight, so that NetworkX has no further column to read."""
    path = WORK / f"plain{nodes}.csv"
    if not path.exists():
        with generated("random", nodes, ".csv").open() as rows:
            path.write_text(
                "".join(f"{source},{target},{weight}" for source, target, _, weight in (row.split(",") for row in rows))
            )
    return path


def load(bench: Bench, path: Path) -> NativeRun:
    """A trip of no length, so that the run is all loading. That includes building the graph."""
    return bench.native("path", path, "--from", 1, "--to", 1, runs=3)


def beside_networkx(bench: Bench, name: str, path: Path, reader: str, target: float) -> None:
    ours = load(bench, path).load_ms
    bench.heading(f"{name} of a million edges (synthetic): {ours:.0f} ms")
    theirs = networkx_ms(reader, path, 1_000_000)
    bench.row(f"against NetworkX's {reader}", theirs / ours, "times", at_least=target, note=f"{theirs:,.0f} ms")


def scaling(bench: Bench, kind: str, extension: str, nodes: int) -> None:
    small, large = (load(bench, generated(kind, size, extension)) for size in (nodes, 10 * nodes))
    bench.heading(f"A {kind} network as {extension}, from {nodes:,} nodes to ten times as many")
    bench.row(
        "time",
        large.load_ms / small.load_ms,
        "times",
        at_most=12,
        note=f"{small.load_ms:.0f} to {large.load_ms:.0f} ms",
    )
    bench.row(
        "peak memory",
        large.peak_bytes / small.peak_bytes,
        "times",
        at_most=12,
        note=f"to {large.peak_bytes / 1e6:.0f} MB",
    )


def run(bench: Bench) -> None:
    if bench.wants("csv"):
        beside_networkx(bench, "A CSV", plain_table(250_000), "read_edgelist", 10)
    if bench.wants("graphml"):
        beside_networkx(bench, "GraphML", generated("random", 250_000, ".graphml"), "read_graphml", 5)
    if bench.wants("scaling"):
        scaling(bench, "road", ".gr", 500_000)
        scaling(bench, "road", ".csv", 200_000)
        scaling(bench, "random", ".csv", 100_000)
        scaling(bench, "road", ".graphml", 50_000)
