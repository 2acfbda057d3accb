"""The stress graphs at full size: their known answers, and how the time grows with ten times the nodes."""

import json
import subprocess
import sys

from .harness import WORK, Bench


def run(bench: Bench) -> None:
    def shapes(*args: object) -> bytes:
        return subprocess.check_output([sys.executable, bench.data("../shapes.py"), *map(str, args)])

    bench.heading("Stress shapes: time to solve `route` at full size, over the time at a tenth of it")
    for name in shapes("--list").decode().split():
        if not bench.wants(name):
            continue
        full = {"path": 5_000_000, "ring": 5_000_000, "loopback": 10_000}.get(name, 1_000_000)
        times = []
        for nodes in (full // 10, full):
            graph = WORK / f"{name}-{nodes}.gr"
            if not graph.exists():
                graph.write_bytes(shapes(name, nodes))
            result = bench.native("route", graph, "--from", 1, "--to", nodes, runs=1 if nodes > 1_000_000 else 2)
            if not json.loads(shapes("--answer", name, nodes)).items() <= result.answer.items():
                raise SystemExit(f"{name}: wrong answer at {nodes} nodes")
            times.append(result.solve_ms)
        bench.row(f"{name}, {full:,} nodes", times[1] / times[0], "times", note=f"{times[1]:,.0f} ms")
