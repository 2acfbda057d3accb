"""Replacement paths, vital edges, k shortest paths and forbidden subpaths on New York."""

import random
from statistics import geometric_mean, median

from .chart import Bar
from .harness import Bench, Line


def agree(what: str, jobs: dict[str, Line]) -> None:
    if len({line["checksum"] for line in jobs.values()}) > 1:
        raise SystemExit(f"{what}: the methods disagree: {jobs}")


def singles(bench: Bench, _: float) -> None:
    for source, target in ((4249, 84941), (4231, 90644)):
        boost, jobs = bench.beside_unit(bench.new_york(), 84941, "singles", bench.new_york(), source, target, rounds=2)
        agree("single failures", jobs)
        bench.heading(f"  every single failure from {source} to {target} ({jobs['a-star']['edges']} edges)")
        for job, what, most in (
            ("Auto", "auto", 1.5),
            ("Sweep", "the sweep", 2),
            ("TwoTrees", "two trees", 2),
            ("a-star", "A* reruns", None),
        ):
            bench.row(what, jobs[job]["ms"] / boost["ms"], "B", at_most=most)
    bench.bars.append(Bar("Every single failure on a route with bridges", jobs["Auto"]["ms"] / boost["ms"]))


def reruns(bench: Bench, unit: float) -> None:
    lines = [line for line in bench.peers("graph", bench.new_york(), 1, 5) if line.get("job") == "replacement_paths"]
    ratio = min(line["ms"] for line in lines) / unit
    bench.row("from 4231 to 90644 by the fastest peer's reruns", ratio, "B", note="extrapolated from 5 edges")
    bench.bars.append(Bar("Every single failure by a peer's reruns, extrapolated", ratio, is_peer=True))


def pairs(bench: Bench, unit: float) -> None:
    jobs = bench.jobs("pairs", bench.new_york(), 4249, 84941)
    agree("pairs", jobs)
    bench.row(
        "every pair from 4249 to 84941",
        jobs["pairs1"]["ms"] / unit,
        "B",
        at_most=150,
        note=f"{jobs['pairs1']['bytes'] / 1e6:.0f} MB allocated in all",
    )
    bench.bars.append(Bar("Every pair of failures on a route", jobs["pairs1"]["ms"] / unit))
    bench.row("two threads against one", jobs["pairs1"]["ms"] / jobs["pairs2"]["ms"], "times")


def vital(bench: Bench, unit: float) -> None:
    for allow_stranding, what in (
        (False, "the two most vital edges"),
        (True, "the same among pairs that leave a route"),
    ):
        line = bench.jobs("vital", bench.new_york(), 4249, 84941, 1, allow_stranding)["vital"]
        note = "a cut settles it" if line["checksum"] < 0 else ""
        bench.row(what, line["ms"] / unit / line["edges"], "B an edge", at_most=1, note=note)


def kpaths(bench: Bench, unit: float) -> None:
    jobs = bench.jobs("kpaths", bench.new_york())
    for count, most in ((100, 2), (10_000, 20)):
        ratios = [line["ms"] / unit for job, line in jobs.items() if job.startswith(f"{count}/")]
        bench.row(
            f"{count:,} shortest paths, mean of {len(ratios)} random pairs",
            geometric_mean(ratios),
            "B",
            at_most=most,
            note=f"slowest {max(ratios):.1f}",
        )
        bench.bars.append(Bar(f"{count:,} shortest simple routes", geometric_mean(ratios)))


def dense(bench: Bench, _: float) -> None:
    jobs = bench.jobs("dense-pairs", 2000, 500)
    agree("dense pairs", jobs)
    bench.heading("  every pair on a route of 500 edges in a synthetic complete digraph of 2,000 nodes")
    bench.row("the searches against all-pairs", jobs["Sweep"]["ms"] / jobs["AllPairs"]["ms"], "times", at_least=1)
    bench.row(
        "auto against all-pairs",
        jobs["Auto"]["ms"] / jobs["AllPairs"]["ms"],
        "times",
        note=f"it chose {jobs['Auto']['ran']}",
    )


def bans(bench: Bench, unit: float) -> None:
    jobs = bench.jobs("bans", bench.new_york(), 84941, 4249)
    bench.row(
        "compiling 10,000 bans", jobs["compile"]["ms"] / unit, "B", note=f"{jobs['compile']['checksum']:,} more states"
    )
    bench.row("all targets under them", jobs["all-targets"]["ms"] / unit, "B", at_most=1.5)


def backup(bench: Bench, unit: float) -> None:
    graph = bench.new_york()
    draw = random.Random(1)
    trips = [draw.sample(range(1, 264_347), 2) for _ in range(10)]
    runs = [bench.native("backup", graph, "--from", source, "--to", target, runs=3) for source, target in trips]

    bench.heading("Two disjoint routes for 10 random trips in New York, a fresh native process")
    bench.row("the median", median(run.solve_ms for run in runs) / unit, "B", at_most=1.5)
    bench.row("the slowest", max(run.solve_ms for run in runs) / unit, "B")


def run(bench: Bench) -> None:
    unit = min(bench.unit(bench.new_york(), 84941) for _ in range(5))
    bench.heading(f"USA-road-d.NY, one thread: B = {unit:.2f} ms")
    for part in (singles, reruns, pairs, vital, kpaths, bans, dense, backup):
        if bench.wants(part.__name__):
            part(bench, unit)
