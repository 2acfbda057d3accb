"""OpenStreetMap: reading PBF beside osmium, routing under turn restrictions, and what random trips are like.

It needs osmium-tool.
"""

import os
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path
from random import Random
from statistics import mean, median, quantiles

from .harness import NATIVE, WORK, Bench, Line, NativeRun

EXTRACTS = ["heidelberg.test.pbf", "monaco.osm.pbf", "oslo-east-filtered.osm.pbf", "portland-central-filtered.osm.pbf"]


def process_ms(*command: object, runs: int) -> float:
    """The best time of a whole process, on one core."""

    def once() -> float:
        start = time.perf_counter()
        subprocess.run(
            ["taskset", "-c", str(min(os.sched_getaffinity(0))), *map(str, command)],
            check=True,
            stdout=subprocess.DEVNULL,
        )
        return 1000 * (time.perf_counter() - start)

    return min(once() for _ in range(runs))


def junctions(path: Path) -> list[str]:
    table = WORK / "junctions.csv"
    WORK.mkdir(parents=True, exist_ok=True)
    subprocess.run([NATIVE, "convert", path, table, "--quiet"], check=True, stdout=subprocess.DEVNULL)
    return [row.split(",")[1] for row in table.read_text().splitlines()[1:]]


def beside_osmium(bench: Bench, name: str, path: Path, node: str, runs: int) -> None:
    """A trip of no length, so that the run is all loading, with the graph built and the restrictions compiled."""
    ours = process_ms(NATIVE, "path", path, "--from", node, "--to", node, "--threads", 1, "--quiet", runs=runs)
    theirs = process_ms("osmium", "fileinfo", "-e", path, runs=runs)
    bench.row(name, ours / theirs, "times", at_most=3, note=f"{ours:.0f} against {theirs:.0f} ms")


def town(side: int, houses_per_block: int) -> Iterator[str]:
    """A square of streets with a bend in each block, and houses of four nodes, in osmium's text format."""
    random = Random(1)
    stride = 3 + 4 * houses_per_block
    corners = [(row, column, 1 + stride * (row * side + column)) for row in range(side) for column in range(side)]
    for row, column, first in corners:
        for node in range(first, first + stride):
            yield f"n{node} x{(column + random.random() / 2) / 1000:.7f} y{(row + random.random() / 2) / 1000:.7f}\n"
    for row, column, first in corners:
        if column + 1 < side:
            yield f"w{first} Thighway=residential,name=Row{row} Nn{first},n{first + 1},n{first + stride}\n"
        if row + 1 < side:
            next_row = first + stride * side
            yield f"w{first + 1} Thighway=residential,name=Column{column} Nn{first},n{first + 2},n{next_row}\n"
        for node in range(first + 3, first + stride, 4):
            yield f"w{node} Tbuilding=yes Nn{node},n{node + 1},n{node + 2},n{node + 3},n{node}\n"


def synthetic(side: int, houses_per_block: int) -> Path:
    path = WORK / f"town{side}-{houses_per_block}.osm.pbf"
    if not path.exists():
        WORK.mkdir(parents=True, exist_ok=True)
        subprocess.run(
            ["osmium", "cat", "-F", "opl", "-o", path],
            input="".join(town(side, houses_per_block)),
            text=True,
            check=True,
        )
    return path


def memory(bench: Bench) -> None:
    def load(path: Path) -> NativeRun:
        return bench.native("path", path, "--from", 1, "--to", 1, runs=1)

    bare = synthetic(200, 0)
    built_up = synthetic(200, 20)
    bench.heading("The same 79,600 synthetic roads, without and with 800,000 houses")
    bench.row(
        "file size",
        built_up.stat().st_size / bare.stat().st_size,
        "times",
        note=f"to {built_up.stat().st_size / 1e6:.0f} MB",
    )
    small = load(bare).peak_bytes
    large = load(built_up).peak_bytes
    bench.row("peak memory", large / small, "times", note=f"{small / 1e6:.0f} to {large / 1e6:.0f} MB")
    beside_osmium(bench, "reading without houses, against osmium", bare, "1", runs=3)
    beside_osmium(bench, "reading with houses, against osmium", built_up, "1", runs=3)


def restrictions(bench: Bench, path: Path) -> None:
    random = Random(1)
    nodes = junctions(path)
    pairs: list[tuple[NativeRun, NativeRun]] = []
    while len(pairs) < 15:
        trip = ("route", path, "--from", random.choice(nodes), "--to", random.choice(nodes), "--threads", 1)
        if (legal := bench.native(*trip, runs=3)).answer["status"] != "unreachable":
            pairs.append((legal, bench.native(*trip, "--ignore-restrictions", runs=3)))
    bench.heading(f"`route` on Heidelberg with its traffic rules and without: {len(pairs)} random trips, one thread")
    for what, loads in (("solving", 0), ("loading and solving", 1)):
        times = [[run.solve_ms + loads * run.load_ms for run in pair] for pair in pairs]
        ratios = [legal / free for legal, free in times]
        note = f"{median(pair[0] for pair in times):.1f} against {median(pair[1] for pair in times):.1f} ms"
        bench.row(f"{what}, median", median(ratios), "times", at_most=3, note=note)
        bench.row(f"{what}, worst", max(ratios), "times", at_most=3)


def trips(bench: Bench, name: str) -> None:
    """Robust routes between random junctions, beside the quickest routes."""
    path = bench.data(f"osm/{name}")
    random = Random(1)
    nodes = junctions(path)
    answers: list[Line] = []
    while len(answers) < 100:
        answer = bench.native(
            "route", path, "--from", random.choice(nodes), "--to", random.choice(nodes), runs=1
        ).answer
        if answer.get("edges"):
            answers.append(answer)
    bench.heading(f"{name}: 100 random trips with default options")
    ratios = [answer["length"] / answer["shortest"]["length"] for answer in answers]
    bench.row("time over the quickest route's, median", median(ratios), "times")
    bench.row("the same, largest", max(ratios), "times")
    gains = [1 - answer["worst_survivable"] / answer["shortest"]["worst_survivable"] for answer in answers]
    gains = [gain for gain in gains if gain > 0]
    bench.row(
        "a better worst case than the quickest route", len(gains), "trips", note=f"by {median(gains):.0%} at the median"
    )
    speeds = [3.6 * sum(stretch["metres"] for stretch in answer["stretches"]) / answer["length"] for answer in answers]
    deciles = quantiles(speeds, n=10)
    bench.row("mean speed", mean(speeds), "km/h", note=f"eight in ten from {deciles[0]:.0f} to {deciles[-1]:.0f}")


def run(bench: Bench) -> None:
    if bench.wants("reading"):
        bench.heading("Loading a PBF against `osmium fileinfo -e`: whole processes on one core")
        for name in EXTRACTS:
            path = bench.data(f"osm/{name}")
            beside_osmium(bench, name, path, junctions(path)[0], runs=7)
    if bench.wants("memory"):
        memory(bench)
    if bench.wants("restrictions"):
        restrictions(bench, bench.data("osm/heidelberg.test.pbf"))
    if bench.wants("trips"):
        for name in ("heidelberg.test.pbf", "baltimore.osm.pbf", "andorra.osm.pbf"):
            trips(bench, name)
