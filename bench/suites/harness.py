"""What every suite needs: the built programs, the networks, the unit B, and a way to print a ratio."""

import gzip
import json
import os
import shlex
import subprocess
import sys
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from random import Random
from typing import Any

from .chart import Bar

ROOT = Path(__file__).resolve().parents[2]
WORK = ROOT / "artifacts" / "bench"
NATIVE = ROOT / "artifacts" / "native" / "byway"
LIBRARY = NATIVE.with_name("libbyway.so")
JOBS = ROOT / "artifacts" / "bin" / "Byway.Benchmarks" / "release" / "Byway.Benchmarks"

Line = dict[str, Any]


def compile_peer(name: str, *flags: str) -> Path:
    """Builds bench/peers/NAME.cpp with full optimisation, unless that is done already."""
    source = ROOT / "bench" / "peers" / f"{name}.cpp"
    program = WORK / name
    if not program.exists() or program.stat().st_mtime < max(
        path.stat().st_mtime for path in (source, source.with_name("common.h"))
    ):
        WORK.mkdir(parents=True, exist_ok=True)
        optimise = ["-std=c++17", "-O3", "-march=native", "-DNDEBUG", "-DBOOST_ALLOW_DEPRECATED_HEADERS"]
        subprocess.run(["g++", *optimise, source, "-o", program, *flags], check=True)
    return program


def build_all() -> None:
    compile_peer(
        "peers",
        *shlex.split(subprocess.check_output(["pkg-config", "--cflags", "--libs", "igraph"], text=True)),
        "-llemon",
    )
    compile_peer("limit")
    compile_peer("rerun")
    subprocess.run([ROOT / "scripts" / "publish"], check=True)
    # Afterwards, because publishing removes the launcher of the managed program.
    for project in ("bench/Byway.Benchmarks", "src/Byway.Cli"):
        subprocess.run(["dotnet", "build", ROOT / project, "-c", "Release", "-v", "q", "--nologo"], check=True)


def json_lines(*command: object) -> list[Line]:
    output = subprocess.check_output([str(word) for word in command], text=True)
    return [json.loads(line) for line in output.splitlines() if line.startswith("{")]


@dataclass(frozen=True)
class NativeRun:
    """One fresh process of the native program."""

    answer: Line
    load_ms: float
    solve_ms: float
    peak_bytes: int


@dataclass(frozen=True)
class Bench:
    part: str = ""
    bars: list[Bar] = field(default_factory=list)
    """The figures for the chart: all on New York, in units of B."""

    def wants(self, part: str) -> bool:
        """Whether the user asked for this part of the suite, or for all of it."""
        return self.part in ("", part)

    def data(self, name: str) -> Path:
        if "BYWAY_DATA" not in os.environ:
            sys.exit("Set BYWAY_DATA to the folder of real networks.")
        return Path(os.environ["BYWAY_DATA"], name)

    def write_dimacs(self, name: str, nodes: int, arcs: Iterable[tuple[int, int, int]]) -> Path:
        lines = [f"a {tail} {head} {weight}\n" for tail, head, weight in arcs]
        WORK.mkdir(parents=True, exist_ok=True)
        (WORK / name).write_text(f"p sp {nodes} {len(lines)}\n{''.join(lines)}")
        return WORK / name

    def unpacked(self, name: str) -> Path:
        """A real network that is kept as NAME.gz, uncompressed."""
        path = WORK / Path(name).name
        if not path.exists():
            WORK.mkdir(parents=True, exist_ok=True)
            path.write_bytes(gzip.decompress(self.data(f"{name}.gz").read_bytes()))
        return path

    def new_york(self) -> Path:
        return self.unpacked("dimacs/USA-road-d.NY.gr")

    def bremen(self) -> Path:
        """Bremen's travel times, with the header and the ids from 1 that the peers need."""
        if (path := WORK / "bremen.gr").exists():
            return path
        with gzip.open(self.data("dimacs/bremen_time.gr.gz"), "rt") as lines:
            arcs = [
                (int(words[1]) + 1, int(words[2]) + 1, int(words[3]))
                for words in map(str.split, lines)
                if words[:1] == ["a"]
            ]
        return self.write_dimacs(path.name, max(max(tail, head) for tail, head, _ in arcs), arcs)

    def grid(self, side: int) -> Path:
        """A synthetic two-way grid with weights of 1 to 1,000."""
        if (path := WORK / f"grid{side}.gr").exists():
            return path
        random = Random(1)
        nodes = side * side
        pairs = [
            (u, v)
            for u in range(1, nodes + 1)
            for v in ([u + 1] if u % side else []) + ([u + side] if u + side <= nodes else [])
        ]
        edges = [(u, v, random.randint(1, 1000)) for u, v in pairs]
        return self.write_dimacs(path.name, nodes, (arc for u, v, w in edges for arc in ((u, v, w), (v, u, w))))

    def peers(self, *args: object) -> list[Line]:
        return json_lines(WORK / "peers", *args)

    def limit(self, *args: object) -> list[Line]:
        return json_lines(WORK / "limit", *args)

    def unit(self, graph: Path, target: int) -> float:
        """B: the milliseconds of a full Dijkstra towards the target, by the faster of Boost's two on its CSR graph."""
        return float(min(line["ms"] for line in self.peers("unit", graph, target)))

    def beside_unit(
        self, graph: Path, target: int, name: str, *args: object, rounds: int = 3
    ) -> tuple[Line, dict[str, Line]]:
        """The best times of Boost's Dijkstra and of a job.

        They run in turns, so that a slow spell of the machine does not fall on one side.
        """
        turns = [(self.peers("unit", graph, target), self.jobs(name, *args)) for _ in range(rounds)]
        best = {job: min((jobs[job] for _, jobs in turns), key=lambda line: line["ms"]) for job in turns[0][1]}
        return min((line for peers, _ in turns for line in peers), key=lambda line: line["ms"]), best

    def jobs(self, name: str, *args: object) -> dict[str, Line]:
        """Runs a [Job] of Byway.Benchmarks, warm and on the JIT, and returns its lines by name."""
        return {line["job"]: line for line in json_lines(JOBS, "job", name, *args)}

    def native(self, *args: object, runs: int = 7) -> NativeRun:
        """The best of several fresh processes, figure by figure."""
        results = [self._native_once([str(arg) for arg in args]) for _ in range(runs)]
        return NativeRun(
            results[0].answer,
            min(run.load_ms for run in results),
            min(run.solve_ms for run in results),
            min(run.peak_bytes for run in results),
        )

    def heading(self, text: str) -> None:
        print(f"\n{text}", flush=True)

    def row(
        self,
        what: str,
        value: float,
        unit: str,
        *,
        at_most: float | None = None,
        at_least: float | None = None,
        note: str = "",
    ) -> None:
        """One figure, with its target if it has one."""
        verdict = ""
        if at_most is not None:
            verdict = f"at most {at_most:g}: {'met' if value <= at_most else 'MISSED'}"
        if at_least is not None:
            verdict = f"at least {at_least:g}: {'met' if value >= at_least else 'MISSED'}"
        print(
            f"  {what:<52}{value:>11,.{2 if abs(value) >= 0.1 else 4}f} {unit:<10}{verdict:<24}{note}".rstrip(),
            flush=True,
        )

    @staticmethod
    def _native_once(args: list[str]) -> NativeRun:
        # GNU time reports the program's own peak; a direct child's would include this interpreter's.
        command = ["/usr/bin/time", "-f", "%M", str(NATIVE), *args, "--json", "--timings", "--quiet"]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode not in (0, 1, 3):
            sys.exit(done.stderr)
        answer = json.loads(done.stdout)
        return NativeRun(
            answer, answer["timings"]["load_ms"], answer["timings"]["solve_ms"], 1024 * int(done.stderr.split()[-1])
        )
