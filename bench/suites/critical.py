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


def run(bench: Bench) -> None:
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
