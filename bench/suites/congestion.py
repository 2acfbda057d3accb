"""Traffic equilibrium and its restarts, in B and beside cppRouting's Algorithm B."""

import math
import re
from pathlib import Path

from .harness import ROOT, WORK, Bench, json_lines
from .prepared import NEW_YORK_TARGET, other_tools

TOLL_FACTOR = 0.02
DISTANCE_FACTOR = 0.04
"""Chicago-Sketch's published equilibrium has these."""
GAPS = {1e-6: 30, 1e-10: 60}
"""With the most B that each may take."""


def tables_for_peer(network: Path, trips: Path) -> tuple[Path, Path]:
    """The peer has no fixed cost beside the time, so b is scaled to give the same function."""
    links = ["from,to,cost,capacity,b,power"]
    for cells in (line.split() for line in network.read_text().splitlines() if re.match(r"\s*\d", line)):
        capacity, length, time, b, power, _, toll = map(float, cells[2:9])
        cost = time + TOLL_FACTOR * toll + DISTANCE_FACTOR * length
        links.append(f"{cells[0]},{cells[1]},{cost!r},{capacity},{max(b * time / cost, 1e-30)!r},{power}")
    pairs = ["from,to,demand"]
    for block in trips.read_text().split("Origin")[1:]:
        origin = block.split()[0]
        found = re.findall(r"(\d+)\s*:\s*([\d.]+)", block)
        pairs += [f"{origin},{to},{amount}" for to, amount in found if to != origin and float(amount) > 0]
    paths = WORK / "traffic-links.csv", WORK / "traffic-trips.csv"
    for path, rows in zip(paths, (links, pairs), strict=True):
        path.write_text("\n".join(rows) + "\n")
    return paths


def chicago(bench: Bench) -> None:
    network = bench.data("tntp/Chicago-Sketch/ChicagoSketch_net.tntp")
    trips = bench.unpacked("tntp/Chicago-Sketch/ChicagoSketch_trips.tntp")
    factors = ("--toll-factor", TOLL_FACTOR, "--distance-factor", DISTANCE_FACTOR)
    common = (network, "--demand", trips, "--congestion", *factors, "--threads", 1)
    unit = bench.unit(bench.new_york(), NEW_YORK_TARGET)
    bench.heading(f"Chicago-Sketch, a fresh native process on one thread; B is {unit:.1f} ms")
    if bench.wants("equilibrium"):
        driver = ROOT / "bench" / "peers" / "cpprouting_traffic.R"
        peers = json_lines(other_tools() / "Rscript", driver, *tables_for_peer(network, trips), *GAPS)
        for (gap, most), peer in zip(GAPS.items(), peers, strict=True):
            found = bench.native("loads", *common, "--failures", 0, "--gap", gap, runs=3)
            if not math.isclose(found.answer["total_cost"], peer["total_cost"], rel_tol=1e-4):
                raise SystemExit(f"Byway and r-cpprouting disagree at a gap of {gap}")
            bench.row(f"a gap of {gap:g}", found.solve_ms / unit, "B", at_most=most, note=f"{found.solve_ms:,.0f} ms")
            bench.row("against r-cpprouting", peer["ms"] / found.solve_ms, "times", note=f"{peer['ms']:,.0f} ms")
    if bench.wants("closures"):
        found = bench.native("critical", *common, runs=1)
        count = len(found.answer["rows"])
        note = f"{found.solve_ms / 1000:,.0f} s for {count:,}"
        bench.row("every closure, mean", found.solve_ms / count / unit, "B", at_most=4, note=note)


def berlin(bench: Bench) -> None:
    network = bench.unpacked("tntp/Berlin-Center/berlin-center_net.tntp")
    trips = bench.unpacked("tntp/Berlin-Center/berlin-center_trips.tntp")
    found = bench.native("loads", network, "--demand", trips, "--congestion", "--failures", 0, "--threads", 1, runs=1)
    bench.heading("Berlin-Center on one thread")
    bench.row("a gap of 1e-10", found.solve_ms / 1000, "s", note=f"{found.peak_bytes / 1e6:,.0f} MB")


def run(bench: Bench) -> None:
    if bench.wants("equilibrium") or bench.wants("closures"):
        chicago(bench)
    if bench.wants("berlin"):
        berlin(bench)
