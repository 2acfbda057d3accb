"""A network that stays loaded: single trips, and the index against the contraction hierarchies of two other tools."""

import os
import subprocess
from pathlib import Path
from random import Random

from .harness import NATIVE, ROOT, WORK, Bench, Line, json_lines

NEW_YORK_NODES = 264_346
NEW_YORK_TARGET = 90644
PAIRS = 5000
SIDE = 1000
TOOLS = WORK / "hierarchies"


def other_tools() -> Path:
    """A conda environment with pandana and r-cpprouting."""
    if not (TOOLS / "bin" / "Rscript").exists():
        create = ["micromamba", "create", "-y", "-q", "-p", str(TOOLS), "-c", "conda-forge"]
        subprocess.run([*create, "pandana", "r-cpprouting"], check=True)
    return TOOLS / "bin"


def random_pairs(nodes: int) -> Path:
    random = Random(1)
    path = WORK / f"pairs-{nodes}.txt"
    path.write_text("".join(f"{random.randrange(nodes)} {random.randrange(nodes)}\n" for _ in range(PAIRS)))
    return path


def trips(bench: Bench) -> None:
    graph = bench.new_york()
    boost, jobs = bench.beside_unit(graph, NEW_YORK_TARGET, "trips", graph, rounds=2)
    if jobs["robust/random"]["checksum"] != jobs["robust/random/whole"]["checksum"]:
        raise SystemExit("A trip by itself differs from the whole network's solution.")
    bench.heading("New York, unprepared: the median of 101 trips")
    for what, job, most in (
        ("robust route, 30 edges", "robust/short", 0.05),
        ("its replacements", "replace/short", 0.03),
        ("robust route, random", "robust/random", 1),
        ("the same from the whole network's solution", "robust/random/whole", None),
        ("its replacements", "replace/random", None),
        ("its shortest route", "path/random", None),
    ):
        line = jobs[job]
        spread = f"mean {line['mean_ms'] / boost['ms']:.2f} B, slowest {line['slowest_ms'] / boost['ms']:.1f} B"
        note = f"{line['ms']:.2f} ms, {line['bytes'] / 1000:,.0f} kB; {spread}"
        bench.row(what, line["ms"] / boost["ms"], "B", at_most=most, note=note)

    bench.heading("Heidelberg with its traffic rules, unprepared: the median of 101 trips")
    for job, line in bench.jobs("trips", bench.data("osm/heidelberg.test.pbf")).items():
        bench.row(job, line["ms"], "ms")


def by_job(*command: object) -> dict[str, Line]:
    return {line["job"]: line for line in json_lines(*command)}


def index(bench: Bench) -> None:
    graph, pairs, tools = bench.new_york(), random_pairs(NEW_YORK_NODES), other_tools()
    os.environ["OMP_NUM_THREADS"] = "1"
    drivers = ROOT / "bench" / "peers"
    peers = {
        "pandana": by_job(tools / "python", drivers / "pandana_peer.py", graph, pairs, SIDE),
        "r-cpprouting": by_job(tools / "Rscript", drivers / "cpprouting_peer.R", graph, pairs, SIDE),
    }
    boost, jobs = bench.beside_unit(graph, NEW_YORK_TARGET, "index", graph, pairs, rounds=2)
    for name, job in (("pandana", "pairs"), ("r-cpprouting", "pairs"), ("r-cpprouting", "table")):
        if peers[name][job]["checksum"] != jobs[job]["checksum"]:
            raise SystemExit(f"{job}: Byway and {name} disagree")

    bench.heading(f"New York, prepared: {jobs['prepare']['links']:,} links")
    for what, job, least in (
        ("preparing", "prepare", 2),
        (f"{PAIRS:,} random distances", "pairs", 1),
        (f"a table of {SIDE:,} by {SIDE:,}", "table", 1),
    ):
        for name, lines in peers.items():
            note = f"{jobs[job]['ms']:,.1f} ms against {lines[job]['ms']:,.0f}"
            bench.row(f"{what}, against {name}", lines[job]["ms"] / jobs[job]["ms"], "times", at_least=least, note=note)
    for what, job, most in (
        ("a shortest route, random", "path", None),
        ("a robust route, random", "robust", 0.6),
        ("changing five weights on main roads", "change/prepared", 0.05),
        ("the same, unprepared", "change/unprepared", 0.05),
    ):
        bench.row(what, jobs[job]["ms"] / boost["ms"], "B", at_most=most, note=f"{jobs[job]['ms']:.3f} ms")


def files(bench: Bench) -> None:
    bench.heading("Opening a prepared file in a fresh process, as a share of reading its source")
    for name, source in (
        ("New York, DIMACS", bench.new_york()),
        ("New York, gzipped", bench.data("dimacs/USA-road-d.NY.gr.gz")),
        ("Heidelberg, PBF", bench.data("osm/heidelberg.test.pbf")),
        ("Baltimore, PBF", bench.data("osm/baltimore.osm.pbf")),
        ("Andorra, gzipped XML", bench.data("osm/andorra.osm.gz")),
    ):
        stored = WORK / "prepared.byway"
        bench.native("prepare", source, "--out", stored, runs=1)
        # With no time to solve, this question only builds the graph.
        parsing, opening = (bench.native("apsp", path, "--time-limit", 0).load_ms for path in (source, stored))
        note = f"{opening:.1f} ms against {parsing:.0f}; {stored.stat().st_size / 1e6:.1f} MB"
        bench.row(name, opening / parsing, "", at_most=0.1, note=note)


def growth(bench: Bench) -> None:
    bench.heading("Preparing synthetic roads in a fresh process, on one thread")
    for nodes in (NEW_YORK_NODES, 10 * NEW_YORK_NODES):
        path = WORK / f"road-{nodes}.gr"
        if not path.exists():
            generate = ["generate", "road", "--nodes", str(nodes), "--seed", "1", "--out", str(path), "--quiet"]
            subprocess.run([NATIVE, *generate], check=True, stdout=subprocess.DEVNULL)
        run = bench.native("prepare", path, "--threads", 1, runs=1)
        note = f"{run.peak_bytes / 1e6:,.0f} MB, {run.answer['links']:,} links"
        bench.row(f"{nodes:,} nodes", run.solve_ms / 1000, "s", note=note)


def run(bench: Bench) -> None:
    for part in (trips, index, files, growth):
        if bench.wants(part.__name__):
            part(bench)
