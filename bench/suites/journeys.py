"""Journeys that survive a missed connection, on real feeds and on a large synthetic one."""

from pathlib import Path
from random import Random
from statistics import median

from .harness import WORK, Bench, Line
from .prepared import NEW_YORK_TARGET

SIDE = 100
"""Of the synthetic grid of stops."""
LINE_STOPS = 26
RUNS = 250


def synthetic_feed() -> Path:
    """Lines along the rows and columns of a grid of stops 500 m apart: 5 million connections a day."""
    folder = WORK / "synthetic-feed"
    if (folder / "stop_times.txt").exists():
        return folder
    folder.mkdir(parents=True, exist_ok=True)
    random = Random(1)
    lines = []
    for across in range(SIDE):
        for start in (0, 25, 49, 74):
            along = range(start, start + LINE_STOPS)
            line = [across * SIDE + i for i in along] if across % 2 else [i * SIDE + across for i in along]
            lines += [line, line[::-1]]

    stops = (f"{i},Stop {i},{45 + i // SIDE * 0.0045:.4f},{9 + i % SIDE * 0.0064:.4f}" for i in range(SIDE * SIDE))
    days = "monday,tuesday,wednesday,thursday,friday,saturday,sunday"
    trips = (f"{line},S,{line}-{run}" for line in range(len(lines)) for run in range(RUNS))
    for name, rows in {
        "agency": ["agency_name,agency_timezone", "Synthetic,Europe/Rome"],
        "calendar": [f"service_id,{days},start_date,end_date", "S,1,1,1,1,1,1,1,20250101,20251231"],
        "stops": ["stop_id,stop_name,stop_lat,stop_lon", *stops],
        "routes": ["route_id,route_type", *(f"{line},3" for line in range(len(lines)))],
        "trips": ["route_id,service_id,trip_id", *trips],
    }.items():
        (folder / f"{name}.txt").write_text("\n".join(rows) + "\n")

    clock = [f"{time // 3600:02}:{time // 60 % 60:02}:{time % 60:02}" for time in range(30 * 3600)]
    with (folder / "stop_times.txt").open("w") as file:
        file.write("trip_id,arrival_time,departure_time,stop_id,stop_sequence\n")
        for number, line in enumerate(lines):
            hop = random.randint(45, 90)
            for run in range(RUNS):
                start = 5 * 3600 + run * 270 + random.randrange(200)
                times = clock[start : start + hop * len(line) : hop]
                file.writelines(f"{number}-{run},{times[i]},{times[i]},{stop},{i}\n" for i, stop in enumerate(line))
    return folder


def compare(bench: Bench, trips: Line) -> None:
    costs, savings = trips["costs"], trips["savings"]
    note = f"of {trips['trips']}"
    if costs:
        note += f"; they cost a median of {median(costs) / 60:g} min, and save {median(savings) / 60:g} at worst"
    bench.row("safest journeys that are not the fastest", len(costs), "trips", note=note)


def measure(bench: Bench, name: str, feed: Path, date: str, stop: str, *, has_targets: bool = False) -> None:
    def target(value: float) -> float | None:
        return value if has_targets else None

    boost, jobs = bench.beside_unit(bench.new_york(), NEW_YORK_TARGET, "journeys", feed, date, rounds=2)
    fresh = bench.native("journey", feed, "--to", stop, "--date", date, "--at", "08:00", runs=3)
    trips, table = jobs["journey"], jobs["table"]
    bench.heading(f"{name}: {table['connections']:,} connections a day, one miss, one thread")
    note = f"{fresh.load_ms:,.0f} ms; then {fresh.solve_ms:,.0f} ms for a first table; {fresh.peak_bytes / 1e6:,.0f} MB"
    bench.row("loading", fresh.load_ms / boost["ms"], "B", at_most=target(20), note=note)
    note = f"{trips['ms']:.2f} ms, slowest {trips['slowest_ms']:.1f}"
    bench.row("a warm journey, median", trips["ms"] / boost["ms"], "B", at_most=target(0.1), note=note)
    note = f"{table['ms']:.2f} ms, mean {table['mean_ms']:.2f}, slowest {table['slowest_ms']:.1f}"
    each = 1e6 * table["ms"] / table["connections"]
    bench.row("the table, for each connection of the day, median", each, "ns", at_most=target(15), note=note)
    compare(bench, trips)


def run(bench: Bench) -> None:
    if bench.wants("subway"):
        measure(bench, "New York's subway", bench.data("gtfs/nyc_subway.zip"), "2018-09-12", "127", has_targets=True)
    if bench.wants("buses"):
        measure(bench, "Cairns", bench.data("gtfs/cairns_gtfs.zip"), "2014-06-12", "750000")
    if bench.wants("large"):
        measure(bench, "A synthetic grid", synthetic_feed(), "2025-03-12", "5150")
