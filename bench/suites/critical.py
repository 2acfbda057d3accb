"""Ranking every link, against rerunning Boost's Dijkstra for each destination whose tree carries demand over it."""

import heapq
import random
from collections import defaultdict
from pathlib import Path
from statistics import mean

from .harness import WORK, Bench

NETWORKS = (
    (
        "chicago-sketch",
        "tntp/Chicago-Sketch/ChicagoSketch_net.tntp",
        "tntp/Chicago-Sketch/ChicagoSketch_trips.tntp.gz",
        20,
    ),
    (
        "berlin-center",
        "tntp/Berlin-Center/berlin-center_net.tntp.gz",
        "tntp/Berlin-Center/berlin-center_trips.tntp.gz",
        10,
    ),
)


def one_trip(bench: Bench) -> None:
    graph, source, target = bench.new_york(), 4231, 90644
    demand = WORK / "one-trip.csv"
    demand.write_text(f"origin,destination,demand\n{source},{target},1\n")
    ranking = bench.native("critical", graph, "--demand", demand, "--top", 10, "--threads", 1)
    replacements = bench.native("replace", graph, "--from", source, "--to", target, "--threads", 1)
    bench.heading("New York with one trip, a fresh native process on one thread")
    bench.row("solving", ranking.solve_ms / bench.unit(graph, target), "B")
    megabytes = f"{ranking.peak_bytes / 1e6:.0f} MB"
    bench.row(
        "peak memory over `replace`'s", ranking.peak_bytes / replacements.peak_bytes, "times", at_most=2, note=megabytes
    )


def access(bench: Bench) -> None:
    graph = bench.new_york()
    draw = random.Random(1)
    nodes = draw.sample(range(1, 264_347), 10_050)
    places, facilities = WORK / "places.csv", WORK / "facilities.csv"
    places.write_text("node,population\n" + "".join(f"{node},{draw.randint(1, 5000)}\n" for node in nodes[50:]))
    facilities.write_text("node\n" + "".join(f"{node}\n" for node in nodes[:50]))
    bench.heading("Access in New York: 50 facilities and 10,000 places, a fresh native process on one thread")
    unit = bench.unit(graph, nodes[0])
    for title, options in (("to the facilities", ()), ("from them", ("--outbound",))):
        files = ("--places", places, "--facilities", facilities)
        found = bench.native("access", graph, *files, *options, "--threads", 1, runs=3)
        used = sum(row["flow"] > 0 for row in found.answer["closures"])
        note = f"{used:,} edges are used; {found.peak_bytes / 1e6:.0f} MB"
        bench.row(f"every closure, {title}", found.solve_ms / unit, "B", at_most=40, note=note)


def part_of_new_york(bench: Bench, size: int) -> Path:
    """The nodes nearest to the one in the middle of the file, with the arcs among them."""
    with bench.new_york().open() as lines:
        arcs = [(int(words[1]), int(words[2]), int(words[3])) for words in map(str.split, lines) if words[:1] == ["a"]]
    leaving = defaultdict(list)
    for tail, head, weight in arcs:
        leaving[tail].append((head, weight))
    queue, taken = [(0, len(leaving) // 2)], set[int]()
    while len(taken) < size:
        distance, node = heapq.heappop(queue)
        if node not in taken:
            taken.add(node)
            for head, weight in leaving[node]:
                heapq.heappush(queue, (distance + weight, head))
    number = {node: i + 1 for i, node in enumerate(sorted(taken))}
    kept = ((number[tail], number[head], weight) for tail, head, weight in arcs if tail in taken and head in taken)
    return bench.write_dimacs(f"new-york-{size}.gr", size, kept)


def all_pairs(bench: Bench, title: str, network: Path) -> None:
    exact = bench.native("critical", network, "--threads", 1, runs=1)
    sample = bench.native("critical", network, "--threads", 1, "--sample", 100, runs=1)
    pairs = zip(exact.answer["rows"], sample.answer["rows"], strict=True)
    worst = sorted(pairs, key=lambda rows: -rows[0]["added_cost"])[:500]
    misses = [(abs(guess["added_cost"] - row["added_cost"]), row["added_cost"], guess) for row, guess in worst]
    bench.heading(f"All pairs of {title}, a fresh native process on one thread")
    bench.row("exactly", exact.solve_ms / 1000, "s")
    bench.row("from a sample of 100", sample.solve_ms / 1000, "s")
    bench.row("its mean miss in the 500 largest added costs", 100 * mean(miss / cost for miss, cost, _ in misses), "%")
    covered = mean(miss <= 2 * guess["added_cost_error"] for miss, _, guess in misses)
    bench.row("of those, within two errors", 100 * covered, "%")


def run(bench: Bench) -> None:
    if bench.wants("all-pairs"):
        all_pairs(bench, "5,000 nodes of New York", part_of_new_york(bench, 5000))
    if bench.wants("city"):
        all_pairs(bench, "Baltimore from OpenStreetMap", bench.data("osm/baltimore.osm.pbf"))
    if bench.wants("one-trip"):
        one_trip(bench)
    if bench.wants("access"):
        access(bench)
    for name, network, trips, least in NETWORKS:
        if not bench.wants(name):
            continue
        jobs = bench.jobs("critical", bench.data(network), bench.data(trips), WORK)
        reruns = jobs.pop("reruns")
        if len({line["checksum"] for line in jobs.values()}) > 1:
            raise SystemExit(f"{name}: the runs disagree")
        one, two = (
            min(line["ms"] for job, line in jobs.items() if job.startswith(f"threads{threads}/")) for threads in (1, 2)
        )
        unit = mean(bench.unit(sampled["graph"], sampled["target"]) for sampled in reruns["sample"])
        bench.heading(
            f"{name}: {one:,.0f} ms on one thread; "
            f"the peer needs {reruns['count']:,} reruns, timed for {len(reruns['sample'])} destinations"
        )
        bench.row("against Boost's reruns (sampled)", unit * reruns["count"] / one, "times", at_least=least)
        bench.row("two threads against one", one / two, "times", at_least=1.8)
