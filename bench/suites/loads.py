"""Link loads under every failure, against routing everything again with Boost's Dijkstra."""

import math
from pathlib import Path

from .harness import Bench, compile_peer, json_lines


def compare(bench: Bench, name: str, demands: Path, failures: int) -> None:
    graph = bench.data(f"repetita/{name}_real_hard.graph")
    found = bench.native("loads", graph, "--demand", demands, "--failures", failures, "--threads", 1, runs=3)
    (peer,) = json_lines(compile_peer("ecmp"), graph, demands, failures)
    ours = [row["max_utilisation"] for row in found.answer["rows"]]
    ours += [link["worst_utilisation"] for link in found.answer["links"]]
    if not all(math.isclose(*both, rel_tol=1e-9) for both in zip(ours, peer["most"] + peer["worst"], strict=True)):
        raise SystemExit(f"{name}: Byway and the peer disagree")
    bench.heading(f"{name}: {len(peer['most']):,} failures, a fresh native process on one thread")
    note = f"{found.solve_ms:,.0f} ms against {peer['ms']:,.0f} ms"
    bench.row("against Boost's reruns", peer["ms"] / found.solve_ms, "times", at_least=20, note=note)


def run(bench: Bench) -> None:
    if bench.wants("singles"):
        compare(bench, "rf1239", bench.unpacked("repetita/rf1239_real_hard.demands"), failures=1)
    if bench.wants("pairs"):
        compare(bench, "rf3967", bench.data("repetita/rf3967_real_hard.demands"), failures=2)
