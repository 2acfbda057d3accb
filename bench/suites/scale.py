"""`table`, `route`, `replace` and `kpaths` on networks of 1.5 to 20 million nodes, checked by delete-and-rerun.

The parts are north-east, natural and shuffled. The last two each need 5 GB of memory and 3 GB of disk.
"""

import csv
import json
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path
from random import Random

from .harness import NATIVE, WORK, Bench, Line

SAMPLES = 2
PATHS = 100


@dataclass(frozen=True)
class Trip:
    graph: Path
    source: int
    target: int

    @property
    def arcs(self) -> int:
        with self.graph.open() as lines:
            _, kind, _, count = next(line for line in lines if line.startswith("p")).split()
        return int(count) * (2 if kind == "tw" else 1)


@dataclass(frozen=True)
class Cost:
    seconds: float
    load_seconds: float
    solve_seconds: float
    peak_bytes: int


class Reruns:
    """The peer, with the network loaded."""

    def __init__(self, trip: Trip, peer: subprocess.Popen[str]) -> None:
        self._trip = trip
        self._peer = peer

    def edge(self, edge: str) -> Line:
        return self._ask(self._trip.target, edge)

    def distance(self, source: object, without: str = "0") -> int | None:
        found: int = self._ask(source, without)["distance"]
        return None if found < 0 else found

    def length(self, edges: list[str]) -> int:
        return sum(self.edge(edge)["length"] for edge in edges)

    def _ask(self, source: object, edge: str) -> Line:
        assert self._peer.stdin and self._peer.stdout
        print(source, self._trip.target, edge, file=self._peer.stdin, flush=True)
        line: Line = json.loads(self._peer.stdout.readline())
        return line


def expect(what: str, found: object, wanted: object) -> None:
    if found != wanted:
        raise SystemExit(f"{what}: Byway gives {found}, and the rerun {wanted}")


def check_route(reruns: Reruns, route: Line, random: Random) -> None:
    detours = route["detours"]
    worst = max(range(len(detours)), key=lambda index: detours[index]["arrival"] or 0)
    expect("the worst case", route["worst_survivable"], detours[worst]["arrival"])
    for index in (worst, *random.sample(range(len(detours)), SAMPLES)):
        rest = reruns.distance(detours[index]["at"], detours[index]["edge"])
        expect(
            f"detour {index}",
            detours[index]["arrival"],
            None if rest is None else reruns.length(route["edges"][:index]) + rest,
        )


def check_replacements(reruns: Reruns, answer: Line, paths: list[Line], random: Random) -> None:
    source = answer["nodes"][0]
    rows = answer["replacements"]
    finite = sorted((row for row in rows if row["length"] is not None), key=lambda row: row["length"])
    for row in (finite[0], finite[-1], *random.sample(rows, SAMPLES)):
        expect(f"the replacement of {row['failed']}", row["length"], reruns.distance(source, row["failed"][0]))
    expect(
        "the two shortest routes",
        [path["length"] for path in paths[:2]],
        [reruns.distance(source), finite[0]["length"]],
    )
    expect("the last route", paths[-1]["length"], reruns.length(paths[-1]["edges"]))
    expect(
        "distinct simple routes",
        len({tuple(path["edges"]) for path in paths if len(set(path["nodes"])) == len(path["nodes"])}),
        PATHS,
    )


def check_table(reruns: Reruns, table: Path, route: Line, random: Random) -> None:
    """A row's worst case is that of its next edge: crossed, or found closed."""

    def rows_of(nodes: set[str]) -> dict[str, dict[str, str]]:
        with table.open() as lines:
            return {
                row["node"]: row
                for row in csv.DictReader([next(lines), *(line for line in lines if line[: line.index(",")] in nodes)])
            }

    source, *others = route["nodes"][:-1]
    rows = rows_of({source, *random.sample(others, SAMPLES)})
    expect("the source's row", rows[source]["worst_case"], str(route["worst_case"] or "inf"))
    edges = {node: reruns.edge(row["next_edge"]) for node, row in rows.items()}
    heads = {node: str(edge["tail"] + edge["head"] - int(node)) for node, edge in edges.items()}
    onward = rows_of(set(heads.values()))
    for node, row in rows.items():
        crossed = edges[node]["length"] + int(onward[heads[node]]["worst_survivable"])
        expect(
            f"the row of {node}",
            int(row["worst_survivable"]),
            max(crossed, reruns.distance(node, row["next_edge"]) or 0),
        )


def cost(*args: object) -> Cost:
    command = ["/usr/bin/time", "-f", "%e %M", NATIVE, *args, "--threads", 1, "--timings", "--quiet"]
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, check=False)
    timings = re.search(r"Loaded in ([\d.]+) ms, solved in ([\d.]+) ms", done.stdout)
    if done.returncode not in (0, 1) or not timings:
        raise SystemExit(done.stderr)
    seconds, kilobytes = done.stderr.split()[-2:]
    return Cost(float(seconds), float(timings[1]) / 1000, float(timings[2]) / 1000, 1024 * int(kilobytes))


def measure(
    bench: Bench, name: str, trip: Trip, smaller: dict[str, tuple[float, float]] | None = None
) -> dict[str, tuple[float, float]]:
    """Returns each command's time per arc: in all, and solving."""
    ends = ("--from", trip.source, "--to", trip.target)
    questions = {"table": ends[2:], "route": ends, "replace": ends, "kpaths": (*ends, "--count", PATHS)}
    outputs = {command: WORK / f"scale-{command}.{'csv' if command == 'table' else 'json'}" for command in questions}
    bench.heading(f"{name}: {trip.arcs:,} arcs, a fresh native process on one thread")
    per_arc = {}
    for command, args in questions.items():
        best = min(
            (cost(command, trip.graph, *args, "--out", outputs[command]) for _ in range(2 if smaller else 3)),
            key=lambda run: run.seconds,
        )
        per_arc[command] = (best.seconds / trip.arcs, best.solve_seconds / trip.arcs)
        bench.row(f"{command}, from file to file", best.seconds, "s", note=f"solving {best.solve_seconds:.2f} s")
        if command == "table":
            writing = best.seconds - best.load_seconds - best.solve_seconds
            bench.row(
                "  writing, over solving", writing / best.solve_seconds, "times", at_most=0.5 if smaller else None
            )
        bench.row("  peak memory", best.peak_bytes / trip.arcs, "B an arc", at_most=100 if smaller else None)
        if smaller:
            for what, large, small in zip(("in all", "solving"), per_arc[command], smaller[command], strict=True):
                bench.row(f"  time per arc over that of 2 million nodes, {what}", large / small, "times", at_most=2)

    route, replacements, paths = (
        json.loads(outputs[command].read_text()) for command in ("route", "replace", "kpaths")
    )
    with subprocess.Popen(
        [WORK / "rerun", trip.graph], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as peer:
        reruns = Reruns(trip, peer)
        random = Random(1)
        check_route(reruns, route, random)
        check_replacements(reruns, replacements, paths["paths"], random)
        check_table(reruns, outputs["table"], route, random)
    outputs["table"].unlink()
    print("  The sampled answers equal those of delete-and-rerun.")
    return per_arc


def roads(bench: Bench, nodes: int, *, shuffled: bool) -> Trip:
    """From a corner to the far side."""
    graph = WORK / f"{'shuffled-' if shuffled else ''}roads-{nodes}.gr"
    ends = (1, nodes * 79 // 100)
    ids = graph.with_suffix(".json")
    if not ids.exists():
        if shuffled:
            ends = bench.jobs("shuffled-road", graph, nodes, *ends)["ids"]["ids"]
        else:
            subprocess.run(
                [NATIVE, "generate", "road", "--nodes", str(nodes), "--seed", "1", "--out", graph],
                check=True,
                capture_output=True,
            )
        ids.write_text(json.dumps(ends))
    return Trip(graph, *json.loads(ids.read_text()))


def run(bench: Bench) -> None:
    if bench.wants("north-east"):
        measure(bench, "The north-eastern USA, by hops", Trip(bench.unpacked("pace/NE.gr"), 1, 1_200_000))
    for order in ("natural", "shuffled"):
        if bench.wants(order):
            small, large = (roads(bench, nodes, shuffled=order == "shuffled") for nodes in (2_000_000, 20_000_000))
            smaller = measure(bench, f"Synthetic roads of 2 million nodes in {order} order", small)
            measure(bench, f"Synthetic roads of 20 million nodes in {order} order", large, smaller)
