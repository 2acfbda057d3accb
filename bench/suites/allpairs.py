"""All pairs: dense against Boost, SciPy and tuned C++; batches, threads, memory; sparse against Boost's Dijkstra."""

import gzip
import subprocess
import sys
from itertools import permutations
from pathlib import Path
from random import Random
from statistics import median

from .harness import NATIVE, ROOT, WORK, Bench, Line, json_lines

SIZE = 2048
JIT = ROOT / "artifacts" / "bin" / "Byway.Cli" / "release" / "Byway.Cli"

# The complete digraph of bench/peers/common.h. It runs in a process of its own, so that only this suite needs SciPy.
SCIPY = """
import json, sys, time
import numpy as np
from scipy.sparse.csgraph import floyd_warshall
n = int(sys.argv[1])
x = np.arange(1, n * n + 1, dtype=np.uint32) * np.uint32(2654435761)
x = (x ^ (x >> 15)) * np.uint32(2246822519)
matrix = (1 + (x ^ (x >> 13)) % 1000).reshape(n, n).astype(np.float64)
np.fill_diagonal(matrix, 0)
start = time.process_time()
distances = floyd_warshall(matrix)
print(json.dumps({"ms": 1000 * (time.process_time() - start), "checksum": int(distances.sum())}))
"""


def timed(element: str, threads: int = 1, program: Path = NATIVE) -> Line:
    # The native program is built for 256-bit vectors, so the JIT is held to them.
    command = ["env", "DOTNET_PreferredVectorBitWidth=256", program, "devices", "--check", "--device", "cpu", "--json"]
    check: Line = json_lines(*command, "--type", element, "--size", SIZE, "--threads", threads)[0]["checks"][0]
    return check


def speedup(ours: Line, peer: Line) -> float:
    if ours["checksum"] != peer["checksum"]:
        raise SystemExit(f"Byway's distances differ from those of {peer}")
    return float(peer["ms"] / ours["ms"])


def against_libraries(bench: Bench) -> None:
    bench.heading(f"Dense all-pairs of {SIZE} nodes, one thread")
    bench.row("int32", speedup(timed("int32"), bench.peers("apsp", SIZE, 1)[0]), "x Boost", at_least=17)
    if subprocess.run([sys.executable, "-c", "import scipy"], capture_output=True, check=False).returncode == 0:
        bench.row(
            "double", speedup(timed("double"), json_lines(sys.executable, "-c", SCIPY, SIZE)[0]), "x SciPy", at_least=10
        )
    else:
        print("  double: skipped, since this Python has no SciPy")


def rate_from_files(bench: Bench, count: int = 1000, size: int = 64) -> float:
    """Billions of relaxations a second of solving, for synthetic complete digraphs."""
    random = Random(1)
    pairs = list(permutations(range(1, size + 1), 2))
    (WORK / "batch").mkdir(exist_ok=True)
    files = [
        bench.write_dimacs(f"batch/{index}.gr", size, ((*pair, random.randint(1, 1000)) for pair in pairs))
        for index in range(count)
    ]
    return (
        count
        * size**3
        / bench.native("apsp", *files, "--summary", "--device", "cpu", "--threads", 1, runs=3).solve_ms
        / 1e6
    )


def against_the_limit(bench: Bench, element: str) -> None:
    # The contestants take turns, so that a slow moment of the machine does not fall on one of them.
    limit = bench.limit("apsp", SIZE, 2)[0 if element == "int32" else 2]
    turns = [(timed(element), timed(element, program=JIT), timed(element, threads=2)) for _ in range(3)]
    one, jit, two = (min(runs, key=lambda line: line["ms"]) for runs in zip(*turns, strict=True))
    bench.heading(
        f"Dense all-pairs of {SIZE} nodes in {element}: {one['ms']:.0f} ms on one thread, "
        f"{one['rate']:.1f} G relaxations a second"
    )
    bench.row(f"against {limit['peer']}", speedup(one, limit), "x", at_least=0.8)
    bench.row("the native program's time", 1 / speedup(one, jit), "of JIT", at_most=1.1)
    bench.row("two threads", speedup(two, one), "x one", at_least=1.7)
    bench.row(
        "the rate of 1,000 graphs of 64 nodes",
        max(turn[0]["batch_rate"] for turn in turns) / one["rate"],
        "of it",
        at_least=0.5,
    )
    if element == "int32":
        bench.row("the same, read from 1,000 files", rate_from_files(bench) / one["rate"], "of it", at_least=0.4)


def memory(bench: Bench) -> None:
    bench.heading("Peak memory of the dense method, beyond that of one search in the same grid")
    for side in (46, 64):
        graph = bench.grid(side)
        loaded = bench.native("apsp", graph, "--summary", "--sources", 1, "--threads", 1, runs=3)
        solved = bench.native(
            "apsp", graph, "--summary", "--method", "dense", "--device", "cpu", "--threads", 1, runs=3
        )
        bench.row(
            f"{side * side} nodes", (solved.peak_bytes - loaded.peak_bytes) / (4 * side**4), "matrices", at_most=1.1
        )


def sparse(bench: Bench) -> None:
    network = bench.data("tntp/chicago-regional/ChicagoRegional_net.tntp.gz")
    with gzip.open(network, "rt") as lines:
        links = [words for words in map(str.split, lines) if words and words[0].isdigit()]
    arcs = [(int(words[0]), int(words[1]), round(1000 * float(words[4]))) for words in links]
    nodes = max(max(tail, head) for tail, head, _ in arcs)
    plain = bench.write_dimacs("chicago-regional.gr", nodes, arcs)
    units = [bench.unit(plain, node) for node in range(1, nodes, nodes // 10)]
    unit = sum(units) / len(units)
    bench.heading(f"Sparse all-pairs on chicago-regional, for each source, one thread: B = {unit:.2f} ms")
    for what, graph in (
        ("as published, with zones that are never passed", network),
        ("the same arcs as Boost's, with no zones", plain),
    ):
        run = bench.native("apsp", graph, "--summary", "--threads", 1, runs=1)
        bench.row(what, run.solve_ms / nodes / unit, "B", at_most=0.6, note=f"auto chose {run.answer['method']}")


def nearest(graph: Path, centre: int, count: int) -> list[int]:
    """So many nodes of a DIMACS file, in breadth-first order from the centre."""
    neighbours: dict[int, list[int]] = {}
    for words in map(str.split, graph.read_text().splitlines()):
        if words[:1] == ["a"]:
            neighbours.setdefault(int(words[1]), []).append(int(words[2]))
    found = [centre]
    seen = {centre}
    for node in found:
        if len(found) >= count:
            break
        fresh = [other for other in dict.fromkeys(neighbours[node]) if other not in seen]
        seen.update(fresh)
        found += fresh
    return found[:count]


def neighbourhood(bench: Bench) -> None:
    graph = bench.new_york()
    random = Random(1)
    ratios = []
    for centre in random.sample(range(1, 264_347), 5):
        nodes = nearest(graph, centre, 2_000)
        sources, targets = (",".join(map(str, random.sample(nodes, 100))) for _ in range(2))
        run = bench.native("apsp", graph, "--sources", sources, "--targets", targets, "--summary", "--threads", 1)
        ratios.append(run.solve_ms / bench.unit(graph, centre))
    bench.heading("100 by 100 among 2,000 neighbouring nodes of New York, in a fresh process, one thread")
    bench.row("the median of five neighbourhoods", median(ratios), "B", at_most=3, note=f"at worst {max(ratios):.2f}")


def run(bench: Bench) -> None:
    for element in ("int32", "double"):
        if bench.wants(element):
            against_the_limit(bench, element)
    parts = {"libraries": against_libraries, "memory": memory, "sparse": sparse, "neighbourhood": neighbourhood}
    for part, measure in parts.items():
        if bench.wants(part):
            measure(bench)
