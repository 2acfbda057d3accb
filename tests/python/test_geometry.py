"""Columns, coordinates, shapes and places on graphs from anywhere, and writing those graphs out."""

import importlib.util
import json
import math
import pickle
from pathlib import Path
from typing import Any

import byway
import numpy as np
import pytest
from byway import Graph
from support import real, require, town

networkx = pytest.importorskip("networkx")
pandas = pytest.importorskip("pandas")

BEND = [[8.0, 49.0], [8.005, 49.002], [8.01, 49.0]]
PLACES = {10: (8.0, 49.0), 20: (8.01, 49.0), 30: (8.02, 49.0)}


@pytest.fixture
def shapely() -> Any:
    require(importlib.util.find_spec("geopandas"), "geopandas")
    return importlib.import_module("shapely")


def streets(bend: Any = "LINESTRING (8 49, 8.005 49.002, 8.01 49)", crs: Any = "epsg:4326") -> Any:
    """Synthetic, with the attributes that OSMnx gives."""
    graph = networkx.MultiDiGraph(crs=crs, created_with="OSMnx 2.0")
    graph.add_nodes_from((node, {"x": x, "y": y, "street_count": 2}) for node, (x, y) in PLACES.items())
    graph.add_edge(10, 20, osmid=[1, 2], length=850.0, name=["Ring", "Gasse"], highway="primary", geometry=bend)
    graph.add_edge(20, 30, osmid=3, length=730.0, highway="service", lanes=2, oneway=False, notes={"a": 1})
    graph.add_edge(30, 20, osmid=3, length=730.0, highway="service", lanes=1, oneway=False)
    return graph


def both(graph: Graph) -> list[Graph]:
    return [graph, pickle.loads(pickle.dumps(graph))]


def test_attributes_become_columns_as_they_were_when_the_graph_was_made() -> None:
    source = streets()
    made = Graph.from_networkx(source, "length")
    source.edges[20, 30, 0]["lanes"] = 9
    for graph in both(made):
        assert graph.columns == ("osmid", "length", "name", "highway", "lanes", "oneway")
        assert graph.column("name").tolist() == ["Ring;Gasse", "", ""]
        assert graph.column("osmid").tolist() == ["1;2", "3", "3"]
        assert graph.column("oneway").tolist() == ["", "False", "False"]
        np.testing.assert_equal(graph.column("lanes"), [math.nan, 2, 1])
        assert graph.node_column("street_count").tolist() == [2, 2, 2]
        assert byway.criticality(graph, [(10, 30)], groups="highway").groups.to_pandas().shape[0] == 2
        with pytest.raises(byway.NotFoundError, match=r"no column 'speed'\. It has 'osmid'"):
            graph.column("speed")


def test_places_give_the_callers_own_ids() -> None:
    for graph in both(Graph.from_networkx(streets(), "length")):
        assert graph.find_place("@49.0001,8.02") == byway.Place(30, 11.1, False)
        assert byway.shortest_route(graph, "@49,8.0001", "@49,8.0199").nodes == (10, 20, 30)
        assert byway.shortest_route(graph, 10, 30, closed_nodes=["@49,8.01"]) is None
        assert byway.criticality(graph.with_weights(1), [("@49,8", "@49,8.02", 5)]).total_cost == 10
        with pytest.warns(byway.FileNote, match="1,112 m from the node") as warned:
            byway.robust_route(graph, "@49.01,8", 30)
        assert warned[0].filename == __file__
        with pytest.raises(byway.NotFoundError, match=r"Did you mean @49,8\?"):
            graph.node_index("@8,49")


def test_an_id_that_looks_like_a_place_wins() -> None:
    graph = Graph.from_arrays(["@49,8"], ["b"], [1], coordinates={"@49,8": (8.01, 49), "b": (8, 49)})
    assert (graph.node_index("@49,8"), graph.node_index("@49.0,8")) == (0, 1)


@pytest.mark.parametrize("crs", ["epsg:32632", "a local grid"])
def test_projected_coordinates_are_no_degrees(crs: str) -> None:
    graph = Graph.from_networkx(streets(crs=crs), "length")
    assert graph.crs == crs
    with pytest.raises(byway.NotFoundError, match="has other coordinates"):
        graph.find_place("@49,8")


def test_coordinates_for_arrays_and_matrices() -> None:
    points = [[8, 49], [9, 49], [math.nan, math.nan]]
    by_id = pandas.DataFrame({"lat": [49, 49], "lon": [9, 8]}, index=[1, 0])
    matrix = pytest.importorskip("scipy.sparse").csr_array([[0, 1, 0], [0, 0, 1], [0, 0, 0]])
    for given in (points, {0: (8, 49), 1: (9, 49), 7: (0, 0)}, by_id):
        for graph in (
            Graph.from_arrays([0, 1], [1, 2], 1, coordinates=given),
            Graph.from_scipy(matrix, coordinates=given),
        ):
            np.testing.assert_equal(graph.coordinates, points)
            assert (graph.crs, graph.find_place("@49,8.9").node) == ("EPSG:4326", 1)
            assert [graph.shape(edge).tolist() for edge in graph.edges] == [points[:2], []]
    with pytest.raises(byway.InputError, match="must have 3 rows of x and y"):
        Graph.from_arrays([0, 1], [1, 2], 1, coordinates=points[:2])
    bare = Graph.from_arrays([0], [1], 1)
    assert (bare.coordinates, bare.crs, bare.columns) == (None, None, ())
    with pytest.raises(byway.NotFoundError, match="needs the nodes' coordinates"):
        bare.node_index("@49,8")


def test_a_tables_lines_place_its_nodes_even_if_one_is_drawn_backwards() -> None:
    lines = ["LINESTRING (8.01 49, 8.005 49.002, 8 49)", "LINESTRING (8.01 49, 8.02 49)"]
    table = pandas.DataFrame(
        {"source": [10, 20], "target": [20, 30], "weight": [1, 2], "km": [3, 4], "geometry": lines}
    )
    made = Graph.from_pandas(table, directed=False)
    table["km"] = 0
    for graph in both(made):
        assert graph.coordinates.tolist() == [[*point] for point in PLACES.values()]
        assert graph.shape(0).tolist() == BEND
        route = byway.shortest_route(graph.with_weights("km"), 30, 10)
        assert (route.length, graph.shape(route).tolist()) == (7, [[8.02, 49], *BEND[::-1]])


def test_columns_follow_joined_rows_and_their_reverses() -> None:
    table = pandas.DataFrame({"source": [*"abbc"], "target": [*"bacb"], "weight": 1, "name": [*"wxyz"]})
    assert Graph.from_pandas(table, directed=False).column("name").tolist() == ["w", "y"]
    costs = pandas.DataFrame({"source": [0, 1], "target": [1, 2], "cost": [1, 2], "reverse_cost": [5, -1]})
    graph = Graph.from_pandas(costs, weight="cost").with_weights(9).with_weights("cost")
    assert [array.tolist() for array in graph.to_arrays()[2:]] == [[1, 2], [5, math.inf]]


def test_geojson_has_ids_columns_shapes_and_credit(tmp_path: Path) -> None:
    assert Graph.from_networkx(streets(), "length").save(tmp_path / "map.geojson") == [
        "These columns of the nodes were left out: street_count."
    ]
    written = json.loads((tmp_path / "map.geojson").read_text())
    first = written["features"][0]
    assert written["attribution"] == "© OpenStreetMap contributors"
    assert first["geometry"]["coordinates"] == BEND
    assert first["properties"].items() >= {"id": "(10, 20, 0)", "source": "10", "length": 850}.items()


@pytest.mark.parametrize("name", ["new.csv", "new.graphml", "new.csv.gz"])
def test_saving_writes_the_present_weights_and_says_that_bans_are_lost(tmp_path: Path, name: str) -> None:
    arrays = Graph.from_arrays(["a", "b", 1], ["b", 1, "1"], [1, 2, 3], backward=[4, math.inf, 3])
    for original in (town(), arrays, Graph.from_networkx(streets(), "length")):
        there = np.arange(len(original.edges)) + 0.5
        graph = original.with_weights(there, backward=2 * there).with_forbidden(edges=[original.edges[:1]])
        assert "The graph's forbidden subpaths (1) were lost" in graph.save(tmp_path / name)[0]
        again = Graph.load(tmp_path / name)
        np.testing.assert_equal(again.to_arrays()[2:], (there, 2 * there))
    assert again.column("length").tolist() == [850, 730, 730]
    with pytest.raises(byway.InputError, match="the extension chooses the format"):
        graph.save(tmp_path / "new.txt")


def test_geodataframes_in_and_out(shapely: Any) -> None:
    edges = Graph.from_networkx(streets(shapely.LineString(BEND)), "length").to_geopandas()
    assert edges.crs == "EPSG:4326"
    assert edges.index.names == ["u", "v", "key"]
    assert edges.geometry[10, 20, 0] == shapely.LineString(BEND)
    assert edges.geometry[30, 20, 0] == shapely.LineString([PLACES[30], PLACES[20]])
    assert edges.loc[(20, 30, 0), ["source", "weight", "highway"]].tolist() == [20, 730, "service"]

    graph = Graph.from_pandas(edges, "u", "v", "length", directed=True)
    assert graph.find_place("@49,8.0101").node == 20
    assert edges.join(byway.criticality(graph).to_pandas()).cut_off_demand.notna().all()
    projected = Graph.from_pandas(edges.to_crs(32632), "u", "v", "length", directed=True)
    assert projected.to_geopandas().crs == "EPSG:32632"
    assert projected.to_geopandas().length.round().tolist() == [856, 731, 731]


def test_geometries_are_none_where_a_node_is_nowhere(shapely: Any) -> None:
    graph = Graph.from_arrays([0, 1], [1, 2], 1, coordinates={1: (500, 0), 2: (600, 0)})
    points, crs = graph._geometries("node")
    assert (points.tolist(), crs) == ([None, shapely.Point(500, 0), shapely.Point(600, 0)], None)
    assert graph._geometries("edge")[0].tolist() == [None, shapely.LineString([(500, 0), (600, 0)])]
    with pytest.raises(byway.InputError, match="has no coordinates"):
        town().to_geopandas()


def test_a_maps_shapes_are_as_long_as_its_edges(shapely: Any) -> None:
    graph = Graph.load(real("osm/monaco.osm.pbf"), weight="length")
    edges = graph.to_geopandas().to_crs(32632)
    np.testing.assert_allclose(edges.length, graph.column("length"), rtol=0.005, atol=0.02)
    route = byway.shortest_route(graph, "@43.7301,7.4172", "@43.7451,7.4312")
    line = importlib.import_module("geopandas").GeoSeries([shapely.LineString(graph.shape(route))], crs=graph.crs)
    assert line.to_crs(32632).length[0] == pytest.approx(route.length, rel=0.005)


def test_osmnx_through_networkx_agrees_with_its_file() -> None:
    path = real("osmnx/st_ger.gml.gz")
    read = Graph.load(path, weight="length")
    made = Graph.from_networkx(networkx.read_graphml(path), lambda _u, _v, edge: float(edge["length"]))
    np.testing.assert_equal(made.coordinates, read.coordinates)
    x, y = np.mean(read.coordinates, axis=0)
    assert made.find_place(f"@{y},{x}") == read.find_place(f"@{y},{x}")
    routes = [byway.shortest_route(graph, f"@{y},{x}", graph.nodes[0]) for graph in (made, read)]
    assert len(made.shape(routes[0])) > len(routes[0].nodes)
    np.testing.assert_equal(made.shape(routes[0]), read.shape(routes[1]))
