"""GIS layers against GDAL, PROJ and Arrow: what they write is read, and what is written they read. All is synthetic."""

import datetime
import decimal
import io
import json
import pickle
import shutil
import subprocess
import uuid
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import byway
import numpy as np
import pytest
from byway import Graph
from support import ROOT, command_line, python, require

geopandas = pytest.importorskip("geopandas")
pandas = pytest.importorskip("pandas")
pyproj = pytest.importorskip("pyproj")
shapely = pytest.importorskip("shapely")

VALLEY = ROOT / "datasets" / "valley-roads.geojson"
# A projection of each kind, in feet too; and each datum with a shift of its own.
PROJECTIONS = (4326, 4258, 3857, 3395, 32755, 25832, 26918, 7855, 31983, 2263, 2154, 3448, 5070, 3577, 3035, 2193)
DATUMS = (27700, 28992, 2056, 21781, 23700, 31370, 31467, 31256, 29903, 2100, 2326)


@pytest.fixture(autouse=True)
def without_notes() -> Iterator[None]:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        yield


def valley() -> Any:
    """With a column of each type, gaps in them, heights, a multi-part line and a null shape."""
    roads = geopandas.read_file(VALLEY)
    roads["name"] = roads["name"].replace({"Ford": "Gué de l'Aixàs à"})
    roads["lanes"] = pandas.array([2, None, 1, 1, 1, 2, 1, 2], "Int64")
    roads["width"] = [6.5, 3, np.nan, 4, 4, 5, 2.25, 6]
    roads["lit"] = [True, False] * 4
    roads["code"] = ["007", None, "=1+1", *"abcde"]
    roads.geometry = shapely.force_3d(roads.geometry, 12.5)
    roads.loc[3, "geometry"] = shapely.MultiLineString([roads.geometry[3].coords[:3], roads.geometry[3].coords[2:]])
    return roads


def write(frame: Any, path: Path) -> Path:
    if path.suffix == ".parquet":
        pytest.importorskip("pyarrow.parquet")
        frame.to_parquet(path)
    elif path.suffix == ".csv":
        frame.to_file(path, layer_options={"GEOMETRY": "AS_WKT", "CREATE_CSVT": "YES"})
    else:
        frame.to_file(path)
    return path


def read(path: Path) -> Any:
    if path.suffix == ".parquet":
        pytest.importorskip("pyarrow.parquet")
        return geopandas.read_parquet(path)
    return geopandas.read_file(path, layer="links" if path.suffix == ".gpkg" else None)


@pytest.mark.parametrize("extension", [".gpkg", ".shp", ".shp.zip", ".geojson", ".parquet", ".csv"])
@pytest.mark.parametrize("crs", [25832, 4326, 3857])
def test_every_format_and_system_gives_one_network(tmp_path: Path, extension: str, crs: int) -> None:
    roads = valley().to_crs(crs)
    roads = pandas.concat([roads, roads[:1].assign(road_id="V9", geometry=None)], ignore_index=True)
    graph = Graph.load(write(roads, tmp_path / f"roads{extension}"))
    expected = Graph.load(VALLEY)
    assert graph.edges.tolist() == expected.edges.tolist()
    for found, known in zip(graph.to_arrays(), expected.to_arrays(), strict=True):
        np.testing.assert_allclose(found, known, atol=0.02)
    assert graph.column("name")[graph.edge_index("V5")] == "Gué de l'Aixàs à"
    assert np.isnan(graph.column("lanes")[graph.edge_index("V2")])
    assert graph.find_place("@48.7818,9.0408").node == expected.find_place("@48.7818,9.0408").node
    assert pyproj.CRS(graph.crs).equals(crs, ignore_axis_order=True)


@pytest.mark.parametrize("source", [".gpkg", ".shp", ".parquet"])
@pytest.mark.parametrize("result", [".gpkg", ".geojson", ".parquet"])
def test_results_are_on_the_users_layer(tmp_path: Path, source: str, result: str) -> None:
    roads = valley().assign(opened=pandas.Timestamp("2020-05-17").date())
    path = write(roads, tmp_path / f"roads{source}")
    rows = command_line("critical", path, "--out", tmp_path / f"ranking{result}")["rows"]
    links = read(tmp_path / f"ranking{result}")

    assert links.crs.equals(roads.crs)
    assert dict(zip(links["edge"], links["added_cost"], strict=True)) == {r["edge"]: r["added_cost"] for r in rows}
    own = links.dissolve("road_id")
    given = roads.set_index("road_id")
    assert own.hausdorff_distance(given).max() < 1e-6
    assert np.unique(shapely.get_coordinates(links.geometry, include_z=True)[:, 2]).tolist() == [12.5]
    for column in ("name", "kmh", "width", "lit", "code"):
        assert own[column].fillna(-1).tolist() == given[column].fillna(-1).tolist()
    assert (links["kmh"].dtype.kind, links["width"].dtype.kind) == ("i", "f")
    assert str(links["opened"].iloc[0]).startswith("2020-05-17")


def test_a_geopackage_passes_gdals_checks_and_has_routes_apart(tmp_path: Path) -> None:
    path = tmp_path / "ranking.gpkg"
    byway.criticality(Graph.load(VALLEY)).save(path)
    assert geopandas.list_layers(path).to_numpy().tolist() == [["links", "LineString"], ["routes", "LineString"]]
    require(shutil.which("ogrinfo"), "GDAL's programs")
    checked = subprocess.run(["ogrinfo", "-so", "-al", path], capture_output=True, text=True, check=True)
    assert "Warning" not in checked.stderr


@pytest.mark.parametrize("code", PROJECTIONS + DATUMS)
def test_lengths_and_places_agree_with_proj(tmp_path: Path, code: int) -> None:
    crs = pyproj.CRS(f"EPSG:{code}")
    west, south, east, north = crs.area_of_use.bounds
    lon, lat = west + 0.45 * (east - west), south + 0.55 * (north - south)
    line = shapely.LineString([(lon, lat), (lon + 0.01, lat + 0.02), (lon + 0.2, lat)])
    frame = geopandas.GeoDataFrame(geometry=[line], crs=4326).to_crs(crs)
    path = tmp_path / "line.csv"
    frame.to_csv(path)
    for text in (crs.to_wkt("WKT1_GDAL"), crs.to_wkt("WKT1_ESRI"), crs.to_wkt(), crs.to_json()):
        graph = Graph.load(path, crs=text)
        assert graph.to_arrays()[2][0] == pytest.approx(pyproj.Geod(ellps="WGS84").geometry_length(line), rel=2e-4)
        assert graph.find_place(f"@{lat},{lon}").metres < 4


@pytest.mark.parametrize(("code", "obstacle"), [(5514, "parameter"), (23031, "datum")])
def test_a_system_that_cannot_be_converted_is_named(tmp_path: Path, code: int, obstacle: str) -> None:
    path = write(valley().set_crs(code, allow_override=True), tmp_path / "roads.gpkg")
    graph = Graph.load(path)
    assert graph.to_arrays()[2][graph.edge_index("V5")] == pytest.approx(800, rel=1e-3)
    with pytest.raises(byway.BywayError, match=f"EPSG:{code}.*{obstacle}"):
        graph.find_place("@48,9")
    for extension in (".gpkg", ".parquet"):
        graph.save(tmp_path / f"copy{extension}")
        assert read(tmp_path / f"copy{extension}").crs.to_epsg() == code


def test_a_flood_in_a_shapefile_of_another_system_spares_its_island(tmp_path: Path) -> None:
    ford = valley().set_index("road_id").geometry["V5"]
    flood = geopandas.GeoDataFrame(geometry=[ford.buffer(300).difference(ford.buffer(20))], crs=25832)
    path = write(flood.to_crs(3035), tmp_path / "flood.shp")
    ends = ("--from", "@48.761089,9.068035", "--to", "@48.753893,9.068025")
    assert command_line("path", VALLEY, *ends, "--close", f"@{path}")["edges"] == ["V5"]
    assert command_line("path", VALLEY, "--from", "1", *ends[2:], "--close", f"@{path}")["status"] == "unreachable"


@pytest.mark.parametrize("compression", ["none", "snappy", "gzip", "zstd", "brotli", "lz4"])
def test_every_type_and_compression_of_parquet(tmp_path: Path, compression: str) -> None:
    arrow, parquet = pytest.importorskip("pyarrow"), pytest.importorskip("pyarrow.parquet")
    content = io.BytesIO()
    valley()[["geometry"]][:2].to_parquet(content, write_covering_bbox=True)
    table = parquet.read_table(content)
    wholes = [f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)]
    kept = {
        **{kind: (7, kind, "7") for kind in wholes},
        "single": (0.1, "float32", "0.1"),
        "truth": (True, "bool", "true"),
        "long_text": ("x", "large_string", "x"),
        "category": ("x", arrow.dictionary("int8", "string"), "x"),
        "exact": (decimal.Decimal("1.25"), arrow.decimal128(10, 2), "1.25"),
        "day": (datetime.date(2020, 5, 17), "date32", "2020-05-17"),
        "moment": (datetime.datetime(2020, 5, 17, 8), arrow.timestamp("ns", "UTC"), "2020-05-17T08:00:00.000Z"),
    }
    others = {
        "bytes": (b"x", "binary"),
        "list": ([1], None),
        "record": ({"a": 1}, None),
        "map": ([("a", 1)], arrow.map_("string", "int8")),
        "clock": (datetime.time(8), None),
        "uuid": (uuid.UUID(int=1).bytes, arrow.uuid()),
    }
    for name, (value, kind, *_) in {**kept, **others}.items():
        table = table.append_column(name, arrow.array([value, None], kind))
    parquet.write_table(table, tmp_path / "types.parquet", compression=compression, row_group_size=1)

    info = command_line("convert", tmp_path / "types.parquet", tmp_path / "types.csv")
    cells = pandas.read_csv(tmp_path / "types.csv", dtype=str)
    assert info["edges"] == 2
    assert {name: cells[name][0] for name in kept} == {name: text for name, (_, _, text) in kept.items()}
    assert cells[list(kept)].iloc[1].isna().all()
    notes = " ".join(command_line("info", tmp_path / "types.parquet")["notes"])
    assert all(name in notes or name in cells for name in others)


def test_from_geopandas_joins_as_a_file_does() -> None:
    roads = valley()
    graph = Graph.from_geopandas(roads, id_column="road_id", speed_column="kmh")
    known = Graph.load(VALLEY, speed_column="kmh")
    assert graph.edges.tolist() == known.edges.tolist()
    assert graph.to_arrays()[2].tolist() == known.to_arrays()[2].tolist()
    assert graph.to_geopandas().crs == roads.crs
    assert byway.robust_route(graph, "1", "@48.7818,9.0408").to_geopandas().crs == roads.crs
    assert Graph.from_geopandas(roads[4:6].assign(fid="x")).edges.tolist() == ["4", "5"]
    assert len(Graph.from_geopandas(roads, tolerance=0).edges) == len(graph.edges) - 1


def test_from_geopandas_refuses_what_it_would_have_to_guess() -> None:
    roads = valley()
    with pytest.raises(byway.BywayError, match=r"the frame: it does not say what its coordinate system is.*crs"):
        Graph.from_geopandas(roads.set_crs(None, allow_override=True))
    with pytest.raises(byway.InputError, match="index repeats"):
        Graph.from_geopandas(roads.set_index("oneway"))
    with pytest.raises(byway.BywayError, match="It holds points"):
        Graph.from_geopandas(roads.set_geometry(roads.centroid))
    with pytest.raises(TypeError, match="GeoDataFrame"):
        Graph.from_geopandas(pandas.DataFrame(roads))


def test_a_pickle_keeps_the_layer() -> None:
    graph = Graph.from_geopandas(valley())
    copy = pickle.loads(pickle.dumps(graph))
    assert copy.crs == graph.crs == "EPSG:25832"
    maps = [json.dumps(byway.criticality(each).to_geojson()) for each in (graph, copy)]
    assert maps[0] == maps[1]
    assert '"road_id": "V1"' in maps[0]


def test_the_wheel_uses_its_own_sqlite(tmp_path: Path) -> None:
    save = f"import byway; byway.Graph.load({str(VALLEY)!r}).save({str(tmp_path / 'copy.gpkg')!r})"
    mapped = python(f"{save}; print(open('/proc/self/maps').read())").stdout.split()
    assert {Path(word).parent for word in mapped if "sqlite3.so" in word} == {
        Path(word).parent for word in mapped if word.endswith("libbyway.so")
    }


def test_a_place_divides_its_edge_in_every_question() -> None:
    roads = geopandas.read_file(VALLEY)
    graph = Graph.from_geopandas(roads, id_column="road_id")
    midway = geopandas.GeoDataFrame({"population": [100]}, geometry=[shapely.Point(502800, 5402200)], crs=roads.crs)
    degrees = midway.to_crs(4326).geometry[0]
    place = f"@{degrees.y},{degrees.x}"
    foot = graph.nodes[graph.to_arrays()[0][graph.edge_index("V6")]]

    assert graph.find_place(place) == byway.Place("V6+728.3m", 0, is_cut_off=False)
    route = byway.shortest_route(graph, foot, place)
    assert (list(route.edges), route.length) == (["V6.1"], pytest.approx(728.3, abs=0.01))
    np.testing.assert_allclose(graph.shape(route), [[503000, 5401500], [502800, 5402200]], atol=0.01)

    hops = graph.with_weights(np.ones(len(graph.edges))).with_places([place])
    share = pytest.approx(728.01 / roads.set_index("road_id").length["V6"], abs=0.001)
    assert byway.shortest_route(pickle.loads(pickle.dumps(hops)), foot, place).length == share

    found = byway.access(graph, midway, [foot], scenarios={"slide": ["V6"]})
    assert (found.node[0], found.worst_edge[0]) == ("V6+728.3m", "V6.1")
    assert found.scenarios["slide"].damage.cut_off_population == 100
    assert found.closures.to_pandas().cut_off_population[["V6.1", "V6.2"]].tolist() == [100, 0]
