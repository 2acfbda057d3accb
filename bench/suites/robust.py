"""One tree, robust routes from every node, and a whole run of `byway route`."""

from pathlib import Path

from .harness import Bench

MEGABYTE = 1_000_000


def measure(bench: Bench, name: str, graph: Path, source: int, target: int, *, has_targets: bool = False) -> None:
    def goal(value: float) -> float | None:
        return value if has_targets else None

    boost, jobs = bench.beside_unit(graph, target, "robust", graph, source, target)
    unit = boost["ms"]
    if jobs["tree"]["checksum"] != boost["checksum"]:
        raise SystemExit(f"{name}: Byway's distances differ from Boost's")
    bench.heading(f"{name}, from {source} to {target}, one thread: B = {unit:.2f} ms")
    for job, what, most in (
        ("tree", "one tree", 0.6),
        ("contraction", "robust routes from every node, by contraction", 2.5),
        ("subtree", "robust routes from every node, by subtree search", 4),
        ("nodes", "the same when a node fails", 6),
        ("deadline", "one deadline query, from nothing", 3),
    ):
        if line := jobs.get(job):
            beyond = f"allocates {line['bytes'] / MEGABYTE:.2f} MB for a result of {line['result_bytes'] / MEGABYTE:.2f} MB" if "result_bytes" in line else ""
            bench.row(what, line["ms"] / unit, "B", at_most=goal(most), note=beyond)
    points = jobs["pareto"]["checksum"]
    bench.row(f"the Pareto front of {points} points, from nothing", jobs["pareto"]["ms"] / unit, "B", at_most=goal(3 + 0.5 * points))

    run = bench.native("route", graph, "--from", source, "--to", target, "--threads", 1)
    arcs = jobs["tree"]["arcs"]
    bench.row("fresh native process: loading", run.load_ms / bench.peers("load", graph)[0]["ms"], "of LEMON", at_most=goal(0.4))
    bench.row("fresh native process: solving `route`", run.solve_ms / unit, "B", at_most=goal(5))
    bench.row("fresh native process: peak memory", run.peak_bytes / MEGABYTE, "MB", at_most=goal(round(30 + 100 * arcs / MEGABYTE, 1)))


def run(bench: Bench) -> None:
    if bench.wants("new-york"):
        measure(bench, "USA-road-d.NY", bench.new_york(), 4249, 84941, has_targets=True)
    if bench.wants("bremen"):
        measure(bench, "Bremen (one-way streets)", bench.bremen(), 37598, 10962)
    if bench.wants("grid"):
        measure(bench, "A synthetic grid of 500 by 500", bench.grid(500), 1, 250_000)
