"""Ranking every link, against rerunning Boost's Dijkstra for each destination whose tree carries demand over it."""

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


def run(bench: Bench) -> None:
    if bench.wants("one-trip"):
        one_trip(bench)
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
