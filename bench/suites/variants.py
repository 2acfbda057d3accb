"""Look-ahead for all sources; two failures, sight, chance and the game beside their prototypes.

The prototypes are kept with the real networks.
"""

import importlib
import math
import signal
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from .harness import Bench, Line, compile_peer, json_lines

PAIRS = 20
PATIENCE_SECONDS = 1.0
NAMES = {"sight": "Strong 2-Hop", "chance": "Stochastic, every edge equally likely", "game": "the game"}


def reference(bench: Bench) -> Path:
    folder = bench.data("..") / "reference"
    if not folder.is_dir():
        sys.exit("The prototypes are not in the folder `reference` beside BYWAY_DATA.")
    return folder


def solve(bench: Bench, graph: Path, variant: str, pairs: list[Line], runs: int) -> list[Line]:
    names = [f"{pair['source']}:{pair['target']}" for pair in pairs]
    lines = bench.jobs("variant", graph, variant, runs, *names)
    return [lines[name] for name in names]


def agree(what: str, ours: list[Line], theirs: list[float | None]) -> None:
    for line, value in zip(ours, theirs, strict=True):
        if not line["proved"] or (value is not None and not math.isclose(line["checksum"], value, rel_tol=1e-9)):
            sys.exit(f"{what}, {line['job']}: Byway's value is unproved, or differs from the prototype's")


def give_up(*_: object) -> None:
    raise TimeoutError


def look_ahead(bench: Bench) -> None:
    graph = bench.new_york()
    target = 84941
    unit = bench.unit(graph, target)
    bench.heading(f"USA-road-d.NY, from every node to {target}, one thread: B = {unit:.2f} ms")
    for name, line in bench.jobs("look-ahead", graph, target).items():
        bench.row(name, line["ms"] / unit, "B", at_most=20, note=f"{line['checksum']:,} finite")


def two_failures(bench: Bench) -> None:
    peer = compile_peer("anytime", "-I", str(reference(bench)))
    for name, graph in (("USA-road-d.NY", bench.new_york()), ("a synthetic grid of 200 by 200", bench.grid(200))):
        theirs = json_lines(peer, graph, PAIRS)
        ours = solve(bench, graph, "anytime", theirs, 2)
        agree(name, ours, [line["value"] for line in theirs])
        ratios = [(line["tree_ms"] + line["search_ms"]) / own["ms"] for line, own in zip(theirs, ours, strict=True)]
        total = sum(line["tree_ms"] + line["search_ms"] for line in theirs) / sum(line["ms"] for line in ours)
        finite = sum(line["value"] >= 0 for line in theirs)
        bench.heading(f"Two failures at any moment on {name}: {PAIRS} pairs, {finite} with a finite worst case")
        bench.row("all pairs, beside the C++ prototype", total, "times", at_least=1)
        bench.row("the pair on which Byway does least well", min(ratios), "times")


def rome(bench: Bench, variant: str) -> None:
    sys.path.insert(0, str(reference(bench)))
    prototype = importlib.import_module("orp_fast")
    oracle = importlib.import_module("orp_oracle")
    path = bench.data("dimacs/rome99.gr")
    arcs = [tuple(map(int, words[1:])) for words in map(str.split, path.read_text().splitlines()) if words[:1] == ["a"]]
    graph = oracle.Graph(1 + max(max(arc[:2]) for arc in arcs), arcs, directed=True)
    solvers: dict[str, Callable[[Any, int], Any]] = {
        "sight": lambda tree, source: prototype.strong_hop_orp(tree, source, 2),
        "chance": lambda tree, source: prototype.stochastic_orp(tree, source, [1 / len(arcs)] * len(arcs)),
        "game": prototype.mixed_game,
    }
    pairs = list(bench.jobs("safe-pairs", path, PAIRS).values())
    ours = solve(bench, path, variant, pairs, 10)

    def their_value(pair: Line) -> float | None:
        """Some pairs take the prototypes very long. Cutting them short only understates the ratio."""
        signal.setitimer(signal.ITIMER_REAL, PATIENCE_SECONDS)
        try:
            return float(solvers[variant](prototype.Tree(graph, int(pair["target"])), int(pair["source"]))[0])
        except TimeoutError:
            return None
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)

    signal.signal(signal.SIGALRM, give_up)
    start = time.perf_counter()
    values = [their_value(pair) for pair in pairs]
    their_ms = 1000 * (time.perf_counter() - start)
    our_ms = sum(line["ms"] for line in ours)
    agree(NAMES[variant], ours, values)
    bench.heading(f"rome99, {PAIRS} random pairs that cannot be stranded, all proved optimal in {our_ms:,.0f} ms")
    bench.row(
        f"{NAMES[variant]}, beside Python",
        their_ms / our_ms,
        "times",
        at_least=20,
        note=f"Python was cut short on {values.count(None)}",
    )


def chicago(bench: Bench, variant: str) -> None:
    graph = next(bench.data("tntp/chicago-regional").glob("*_net.tntp*"))
    lines = solve(bench, graph, variant, list(bench.jobs("safe-pairs", graph, PAIRS).values()), 1)
    bench.heading(f"chicago-regional, {PAIRS} random pairs that cannot be stranded")
    bench.row(
        NAMES[variant],
        sum(line["proved"] for line in lines),
        "proved",
        note=f"within ten seconds; the slowest took {max(line['ms'] for line in lines):,.0f} ms",
    )


def run(bench: Bench) -> None:
    if bench.wants("look-ahead"):
        look_ahead(bench)
    if bench.wants("two-failures"):
        two_failures(bench)
    for variant in NAMES:
        if bench.wants(f"rome-{variant}"):
            rome(bench, variant)
        if bench.wants(f"chicago-{variant}"):
            chicago(bench, variant)
