"""libbyway, called from C, beside the managed library."""

import subprocess

from .harness import LIBRARY, ROOT, WORK, Bench, json_lines

SOURCE = 4249
TARGET = 84941
TURNS = 3


def run(bench: Bench) -> None:
    graph = bench.new_york()
    program = WORK / "libbyway"
    link = [f"-I{ROOT}/src/Byway.Native/include", str(LIBRARY), f"-Wl,-rpath,{LIBRARY.parent}", "-lm"]
    subprocess.run(["cc", "-O2", ROOT / "bench" / "peers" / "libbyway.c", "-o", program, *link], check=True)
    # In turns, so that a slow spell of the machine does not fall on one side alone.
    turns = [
        (
            bench.jobs("embedding", graph, SOURCE, TARGET),
            {line["job"]: line for line in json_lines(program, graph, SOURCE, TARGET)},
        )
        for _ in range(TURNS)
    ]

    bench.heading(f"USA-road-d.NY from C, from {SOURCE} to {TARGET}, against the managed library's solve time")
    for job, what in (
        ("tree", "one tree"),
        ("table", "robust routes from every node"),
        ("route", "one robust route"),
        ("replace", "replacement routes"),
    ):
        if any(managed[job]["checksum"] != c[job]["checksum"] for managed, c in turns):
            raise SystemExit(f"{what}: the answers from C and from .NET differ")
        unit = min(managed[job]["ms"] for managed, _ in turns)
        bench.row(
            what, min(c[job]["solve_ms"] for _, c in turns) / unit, "times", at_most=1.1, note=f"managed: {unit:.2f} ms"
        )
        if job in ("tree", "table"):
            bench.row("  with a whole column read as doubles", min(c[job]["ms"] for _, c in turns) / unit, "times")
    for job, what in (("whole", "whole weights"), ("fractions", "weights of 17 digits")):
        bench.row(
            f"a graph from arrays, {what}", min(1e6 * c[job]["ms"] / c[job]["edges"] for _, c in turns), "ns an edge"
        )
