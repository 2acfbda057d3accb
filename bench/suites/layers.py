"""A GeoPackage of lines as a network: beside GeoPandas, and at ten times the size. It needs GeoPandas and pyarrow."""

import math
import subprocess
import sys
from pathlib import Path

from .harness import WORK, Bench

# It runs in a fresh interpreter and prints its seconds and its rows, imports left out.
GEOPANDAS = """
import sys, time, geopandas, pyarrow, pyogrio
start = time.perf_counter()
frame = geopandas.read_file(sys.argv[1], use_arrow=sys.argv[2] == "True")
print(time.perf_counter() - start, len(frame))
"""


def streets(lines: int) -> Path:
    """A synthetic grid of winding streets in UTM, written by GDAL in no spatial order.

    Each has five vertices and spans two blocks, so that others meet it in its middle. One in fifty is a dead end, and
    one in a thousand stops 5 cm short.
    """
    import geopandas
    import numpy as np
    import shapely

    path = WORK / f"streets{lines}.gpkg"
    if path.exists():
        return path
    random = np.random.default_rng(1)
    side = 2 * math.ceil(math.sqrt(lines) / 2)
    along, across = np.divmod(random.permutation(side * side)[:lines], side)
    leads_north, along = np.divmod(along, side // 2)
    points = np.empty((lines, 5, 2))
    points[..., 0] = 100 * (2 * along[:, None] + np.arange(5) / 2)
    points[..., 1] = 100 * across[:, None]
    points[:, 1::2, 1] += random.uniform(-15, 15, (lines, 2))
    points[:, 4, 0] -= random.choice([0, 30, 0.05], lines, p=[0.979, 0.02, 0.001])
    points[leads_north == 1] = points[leads_north == 1, :, ::-1]
    columns = {
        "road_id": [f"R{line}" for line in range(lines)],
        "name": [f"Street {street}" for street in across + side * leads_north],
        "highway": random.choice(["residential", "secondary", "primary"], lines),
        "oneway": random.choice(["no", "yes"], lines, p=[0.8, 0.2]),
        "maxspeed": random.choice([30, 50, 70], lines),
        "minutes": random.uniform(0.1, 0.5, lines).round(4),
    }
    frame = geopandas.GeoDataFrame(
        columns, geometry=shapely.linestrings(points + np.array([450_000, 5_400_000])), crs="EPSG:25832"
    )
    WORK.mkdir(parents=True, exist_ok=True)
    draft = path.with_stem("draft")
    frame.to_file(draft, layer="streets")
    return draft.replace(path)


def geopandas_ms(path: Path, lines: int, *, use_arrow: bool) -> float:
    seconds, rows = subprocess.check_output([sys.executable, "-c", GEOPANDAS, path, str(use_arrow)], text=True).split()
    if int(rows) != lines:
        raise SystemExit(f"{path}: GeoPandas read {rows} lines, not {lines}")
    return 1000 * float(seconds)


def run(bench: Bench) -> None:
    lines = 1_000_000
    small, large = streets(lines // 10), streets(lines)
    peers = {arrow: min(geopandas_ms(large, lines, use_arrow=arrow) for _ in range(3)) for arrow in (False, True)}
    for weight in ("minutes", "metres"):
        bench.heading(f"A GeoPackage of {lines:,} synthetic lines, until its graph is ready, weighted by {weight}")
        tenth, whole = (bench.native("info", path, "--weight", weight, runs=3) for path in (small, large))
        if whole.answer["features"] != lines or whole.answer["gaps_closed"] == 0:
            raise SystemExit(f"{large}: Byway read {whole.answer['features']} lines")
        bench.row("Byway", whole.load_ms, "ms", note=f"{whole.answer['edges']:,} edges, {whole.peak_bytes >> 20} MB")
        bench.row(
            "geopandas.read_file", peers[False] / whole.load_ms, "times", at_least=1, note=f"{peers[False]:,.0f} ms"
        )
        bench.row("the same with use_arrow=True", peers[True] / whole.load_ms, "times", note=f"{peers[True]:,.0f} ms")
        bench.row("time, over that of a tenth", whole.load_ms / tenth.load_ms, "times", at_most=13)
        bench.row("memory, over that of a tenth", whole.peak_bytes / tenth.peak_bytes, "times", at_most=13)
