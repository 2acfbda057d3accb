"""One tree, robust routes from every node, and a whole run of `byway route`."""

from pathlib import Path

from .chart import Bar
from .harness import Bench

MEGABYTE = 1_000_000


def measure(
    bench: Bench, name: str, graph: Path, source: int, target: int, *, has_targets: bool = False, one_way: bool = False
) -> None:
    def goal(value: float) -> float | None:
        return value if has_targets else None

    boost, jobs = bench.beside_unit(graph, target, "robust", graph, source, target)
    unit = boost["ms"]
    if jobs["tree"]["checksum"] != boost["checksum"]:
        raise SystemExit(f"{name}: Byway's distances differ from Boost's")
    bench.heading(f"{name}, from {source} to {target}, one thread: B = {unit:.2f} ms")
    for job, what, most in (
        ("tree", "one tree", 0.6),
        ("contraction", "robust routes from every node, by contraction", 1.5),
        ("subtree", "robust routes from every node, by subtree search", 2.5),
        ("nodes", "the same when a node fails", 6),
        ("deadline", "one deadline query, from nothing", 3),
    ):
        if line := jobs.get(job):
            beyond = (
                f"allocates {line['bytes'] / MEGABYTE:.2f} MB for a result of {line['result_bytes'] / MEGABYTE:.2f} MB"
                if "result_bytes" in line
                else ""
            )
            bench.row(
                what, line["ms"] / unit, "B", at_most=3 if one_way and job == "subtree" else goal(most), note=beyond
            )
            if has_targets and job in ("tree", "contraction", "subtree"):
                bench.bars.append(Bar(what.capitalize(), line["ms"] / unit))
    points = jobs["pareto"]["checksum"]
    bench.row(
        f"the Pareto front of {points} points, from nothing",
        jobs["pareto"]["ms"] / unit,
        "B",
        at_most=goal(3 + 0.5 * points),
    )

    run = bench.native("route", graph, "--from", source, "--to", target, "--threads", 1)
    arcs = jobs["tree"]["arcs"]
    bench.row(
        "fresh native process: loading",
        run.load_ms / bench.peers("load", graph)[0]["ms"],
        "of LEMON",
        at_most=goal(0.4),
    )
    bench.row("fresh native process: solving `route`", run.solve_ms / unit, "B", at_most=goal(5))
    bench.row(
        "fresh native process: peak memory",
        run.peak_bytes / MEGABYTE,
        "MB",
        at_most=goal(round(30 + 100 * arcs / MEGABYTE, 1)),
    )


def against_the_limit(bench: Bench) -> None:
    """The limit picks its own target, and tries three queues on three orders of the nodes. Renumbering is not timed."""
    graph = bench.new_york()
    target = 90644
    turns = [
        (bench.limit("graph", graph, 9, 0), bench.jobs("tree", graph, target)["tree"], bench.unit(graph, target))
        for _ in range(3)
    ]
    trees = [line for lines, _, _ in turns for line in lines if line["job"] == "dijkstra"]
    best = min(trees, key=lambda line: line["ms"])
    ours = min((tree for _, tree, _ in turns), key=lambda line: line["ms"])
    if ours["checksum"] != best["checksum"]:
        raise SystemExit("Byway's distances differ from the limit's")
    bench.heading(f"USA-road-d.NY, one tree to {target}, against tuned C++")
    bench.row(
        "over its best time",
        ours["ms"] / best["ms"],
        "times",
        at_most=1.25,
        note=f"{best['peer']}: {best['ms']:.2f} ms",
    )
    bench.row(
        "over its best time in the file's order",
        ours["ms"] / min(line["ms"] for line in trees if "file order" in line["peer"]),
        "times",
    )
    bench.bars.append(Bar("One tree by tuned C++", best["ms"] / min(unit for _, _, unit in turns), is_peer=True))
    bench.bars.append(Bar("One tree by Boost", 1, is_peer=True))


def node_failures(bench: Bench, name: str, graph: Path, targets: tuple[int, ...]) -> None:
    """Some of the targets lie in dead ends, or behind a node that all routes pass."""
    bench.heading(f"{name}, robust routes from every node when a node fails, one thread")
    for target in targets:
        boost, jobs = bench.beside_unit(graph, target, "node-failures", graph, target, rounds=2)
        bench.row(f"to {target}", jobs[str(target)]["ms"] / boost["ms"], "B", at_most=5)


def run(bench: Bench) -> None:
    if bench.wants("nodes"):
        node_failures(bench, "USA-road-d.NY", bench.new_york(), (1, 42, 84941, 90644, 200001))
        node_failures(bench, "Bremen (one-way streets)", bench.bremen(), (43, 5874, 10647, 10962, 37148))
    if bench.wants("new-york"):
        measure(bench, "USA-road-d.NY", bench.new_york(), 4249, 84941, has_targets=True)
    if bench.wants("limit"):
        against_the_limit(bench)
    if bench.wants("bremen"):
        measure(bench, "Bremen (one-way streets)", bench.bremen(), 37598, 10962, one_way=True)
    if bench.wants("grid"):
        measure(bench, "A synthetic grid of 500 by 500", bench.grid(500), 1, 250_000)
