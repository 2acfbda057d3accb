"""Summaries, files, features and pages of results."""

import copy
import html
import json
import os
import pickle
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

import byway
import numpy as np
import pytest
from byway import Graph, InputError
from networks import write_map, write_multigraph
from support import command_line, town

pytestmark = pytest.mark.filterwarnings("ignore::byway.FileNote")

A, B = "@0.0011,0.0015", "@0.0042,0.0049"
TRIP = f"--from {A} --to {B}"
EXTENSIONS = (".json", ".csv", ".geojson", ".html")

RESULTS: dict[str, Callable[[Graph], Any]] = {
    f"path {TRIP}": lambda graph: byway.shortest_route(graph, A, B),
    f"tree --to {B}": lambda graph: byway.shortest_routes(graph, B),
    f"route {TRIP}": lambda graph: byway.robust_route(graph, A, B),
    "route --from 11 --to 57": lambda graph: byway.robust_route(graph, 11, 57),
    f"route {TRIP} --fail nodes --close-nodes 13": lambda graph: byway.robust_route(
        graph, A, B, failing="nodes", closed_nodes=[13]
    ),
    f"route {TRIP} --deadline 1": lambda graph: byway.robust_route(graph, A, B, deadline=1),
    f"route {TRIP} --hops 1": lambda graph: byway.look_ahead_route(graph, A, B, hops=1),
    f"route {TRIP} --failures 2 --allow-stranding": lambda graph: byway.routing_strategy(
        graph, A, B, 2, allow_stranding=True
    ),
    f"table --to {B}": lambda graph: byway.robust_routes(graph, B),
    f"table --to {B} --hops 1": lambda graph: byway.look_ahead_routes(graph, B, hops=1),
    f"table --to {B} --failures 2": lambda graph: byway.failure_table(graph, B, 2),
    f"pareto {TRIP}": lambda graph: byway.pareto_front(graph, A, B),
    f"replace {TRIP}": lambda graph: byway.replacement_routes(graph, A, B),
    f"vital {TRIP}": lambda graph: byway.vital_failure(graph, A, B),
    f"game {TRIP}": lambda graph: byway.routing_game(graph, A, B),
    "critical --top 3": lambda graph: byway.criticality(graph, top=3),
    "critical --group name": lambda graph: byway.criticality(graph, groups="name"),
    f"kpaths {TRIP} --count 3": lambda graph: byway.ask(graph, "kpaths", source=A, targets=B, count=3),
    "info": lambda graph: byway.ask(graph, "info"),
}


@pytest.fixture
def path(tmp_path: Path) -> Path:
    return write_map(tmp_path)


@pytest.fixture
def graph(path: Path) -> Graph:
    return Graph.load(path)


def run(command: str, path: Path, *more: object) -> subprocess.CompletedProcess[str]:
    question, *options = command.split()
    arguments = [os.environ["BYWAY_PROGRAM"], question, str(path), *options, *map(str, more)]
    return subprocess.run(arguments, capture_output=True, text=True, check=False)


def without_advice(summary: str) -> list[str]:
    """Each surface spells options in its own way."""
    return [line for line in summary.splitlines() if "--" not in line and "=" not in line]


@pytest.mark.parametrize("command", RESULTS)
def test_the_summary_and_the_dictionary_are_the_commands(command: str, graph: Graph, path: Path) -> None:
    result = RESULTS[command](graph)
    assert result.to_dict() == json.loads(run(command, path, "--json").stdout)
    assert "--" not in result.summary()
    assert without_advice(result.summary()) == without_advice(run(command, path).stdout) != []


@pytest.mark.parametrize("command", [command for command in RESULTS if "--deadline" not in command])
def test_the_files_are_the_commands(command: str, graph: Graph, path: Path) -> None:
    result = RESULTS[command](graph)
    readers = {".geojson": (result.to_geojson, json.loads), ".html": (result.to_html, str)}
    for extension in EXTENSIONS:
        theirs, ours = path.with_name(f"theirs{extension}"), path.with_name(f"ours{extension}")
        if run(command, path, "--out", theirs).returncode == 2:
            continue
        result.save(ours)
        assert ours.read_text() == theirs.read_text(), extension
        if extension in readers:
            ask, parse = readers[extension]
            assert ask() == parse(theirs.read_text())
    assert command == "info" or path.with_name("ours.json").exists()


def test_recovery_plans_are_written_as_the_commands(tmp_path: Path) -> None:
    path = write_multigraph(tmp_path)
    plans = byway.recovery_plans(Graph.load(path, weight="first"), "upper", "n0", "n5", range(3))
    command = "recover --from n0 --to n5 --changes 0..2"
    assert plans.to_dict() == json.loads(run(command, path, "--json").stdout)
    assert without_advice(plans.summary()) == without_advice(run(command, path).stdout) != []


def test_a_demand_file_that_divides_a_road_leaves_all_of_it_safe(graph: Graph, path: Path) -> None:
    (demand := path.with_name("trips.csv")).write_text(f'home,"work, or school"\n"{A}",55\n')
    columns = ["home", "work, or school"]
    found = byway.ask(graph, "critical", demand=demand, demand_columns=columns, safe_edges=["way/1/1"]).to_dict()
    options = ("--demand", demand, "--demand-columns", 'home,"work, or school"', "--safe", "way/1/1")
    assert found == command_line("critical", path, *options)
    assert [(row["flow"], row["added_cost"]) for row in found["rows"] if row["edge"] == "way/1/1.2"] == [(1, 0)]


def test_a_candidate_that_is_a_place_divides_its_road(graph: Graph, path: Path) -> None:
    found = byway.criticality(graph, failing="nodes", candidates=[A]).to_dict()["rows"]
    assert found == command_line("critical", path, "--fail", "nodes", "--candidates", A)["rows"]


def test_your_own_weights_have_no_unit_and_no_name(graph: Graph) -> None:
    assert byway.shortest_route(graph, 11, 15).to_dict()["weight"] == "time"
    route = byway.shortest_route(graph.with_weights(lambda _: 600), 11, 15)
    assert "1200" in route.summary() and "min" not in route.summary()
    assert route.to_dict()["weight"] is None


def test_routes_without_end_are_not_written(graph: Graph) -> None:
    endless = byway.ask(graph, "kpaths", source=A, targets=B)
    for write in (endless.summary, endless.to_dict, endless.to_geojson):
        with pytest.raises(InputError, match="needs count="):
            write()


def test_a_form_that_the_result_lacks_is_refused_and_leaves_the_old_file(tmp_path: Path) -> None:
    route = byway.robust_route(town(), "Farm", "Hospital")
    for name, reason in (("route.geojson", "coordinates"), ("route.xyz", r"\.xyz")):
        (tmp_path / name).write_text("earlier")
        with pytest.raises(InputError, match=reason):
            route.save(tmp_path / name)
        assert (tmp_path / name).read_text() == "earlier"
    assert len([*tmp_path.iterdir()]) == 2


def test_a_notebook_shows_the_page_in_a_frame(graph: Graph) -> None:
    route = byway.robust_route(graph, A, B)
    frame = route._repr_html_()
    before, page, after = frame.split('"', 2)
    assert (before, html.unescape(page)) == ("<iframe srcdoc=", route.to_html())
    assert 'sandbox="allow-scripts allow-downloads"' in after
    assert byway.shortest_route(graph, A, B)._repr_html_() is None
    assert route.route._repr_html_() is None


def test_parts_and_copies_are_plain_values() -> None:
    robust = byway.robust_route(town(), "Farm", "Hospital")
    route = byway.shortest_route(town(), "Farm", "Hospital")
    vital = byway.vital_failure(town(), "Farm", "Hospital")
    copies = [pickle.loads(pickle.dumps(route)), copy.deepcopy(route), pickle.loads(pickle.dumps(vital))]
    assert copies == [route, route, vital]
    for value in (robust.route, vital.replacement, byway.criticality(town()).groups, *copies):
        for write in (value.summary, value.to_dict, value.to_geojson, value.to_html):
            with pytest.raises(InputError, match=f"This {type(value).__name__} is a plain value"):
                write()
    assert "18" in route.summary()


POINTS = {101: (8.0, 49.0), 102: (8.01, 49.0), 103: (8.0, 49.01), 104: (8.01, 49.01)}
ROADS = [(101, 102, 1.0), (102, 104, 1.0), (101, 103, 2.0), (103, 104, 2.0)]
BEND = (8.005, 48.998)


def like_osmnx() -> Graph:
    networkx, shapely = pytest.importorskip("networkx"), pytest.importorskip("shapely")
    roads = networkx.MultiDiGraph(crs="epsg:4326")
    roads.add_nodes_from((node, {"x": x, "y": y}) for node, (x, y) in POINTS.items())
    for start, end, length in ROADS:
        for u, v in ((start, end), (end, start)):
            roads.add_edge(u, v, length=length, name=f"Road {start} {end}")
    roads.edges[101, 102, 0]["geometry"] = shapely.LineString([POINTS[101], BEND, POINTS[102]])
    return Graph.from_networkx(roads, "length")


def from_arrays() -> Graph:
    starts, ends, lengths = zip(*ROADS, strict=True)
    return Graph.from_arrays(starts, ends, lengths, directed=False, nodes=POINTS, edges="abcd", coordinates=POINTS)


@pytest.mark.parametrize("is_pickled", [False, True])
@pytest.mark.parametrize("make", [like_osmnx, from_arrays])
def test_a_graph_from_no_file_is_written_with_the_users_ids(
    make: Callable[[], Graph], is_pickled: bool, tmp_path: Path
) -> None:
    graph = pickle.loads(pickle.dumps(make())) if is_pickled else make()
    route = byway.robust_route(graph, "@49.0001,8.0001", 104)
    edges = [*map(str, route.route.edges)]
    assert (route.to_dict()["nodes"], route.to_dict()["edges"]) == (["101", "102", "104"], edges)
    assert "101" in route.summary()
    assert "<h1>Robust route from 101 to 104" in route.to_html()
    features = route.to_geojson()["features"]
    (line,) = (feature["geometry"]["coordinates"] for feature in features if feature["properties"]["role"] == "route")
    assert line == graph.shape(route.route).tolist()
    assert ([*BEND] in line) == (make is like_osmnx)

    assert [row["node"] for row in byway.robust_routes(graph, 104).to_dict()["rows"]] == [*map(str, POINTS)]
    assert [row["edge"] for row in byway.criticality(graph).to_dict()["rows"]] == [*map(str, graph.edges)]
    byway.replacement_routes(graph, 101, 104).save(tmp_path / "replacements.csv")
    assert all(edge in (tmp_path / "replacements.csv").read_text() for edge in edges)
    assert byway.robust_routes(graph, 104).route(101).to_dict()["edges"] == edges


def test_a_route_as_a_frame_has_a_row_for_each_feature(graph: Graph) -> None:
    pytest.importorskip("geopandas")
    route = byway.robust_route(graph, A, B)
    frame = route.to_geopandas()
    assert frame.crs == "EPSG:4326"
    assert frame.role.tolist() == [feature["properties"]["role"] for feature in route.to_geojson()["features"]]
    line = np.array(frame[frame.role == "route"].geometry.iloc[0].coords)
    assert line == pytest.approx(graph.shape(route.route), abs=1e-7)
    assert line[[0, -1]] == pytest.approx(np.array([[0.0015, 0.001], [0.005, 0.0042]]), abs=1e-7)


def test_a_generated_network_as_a_frame_has_its_edges() -> None:
    pytest.importorskip("geopandas")
    assert len(byway.ask(None, "generate", kind="grid", nodes=9).to_geopandas()) == 12


def test_a_table_of_nodes_as_a_frame_has_the_graphs_own_nodes(graph: Graph) -> None:
    pytest.importorskip("geopandas")
    for table in (byway.robust_routes(graph, B), byway.shortest_routes(graph, 55), byway.failure_table(graph, B, 2)):
        frame = table.to_geopandas()
        assert frame.index.tolist() == graph.nodes.tolist()
        assert np.array_equal(frame.get_coordinates(), graph.coordinates)
        assert np.array_equal(frame["distance"], table.distance)


def test_a_table_of_failures_as_a_frame_has_the_parts_of_divided_roads(graph: Graph) -> None:
    pytest.importorskip("geopandas")
    divided = graph.with_places([A, B])
    for table in (byway.replacement_routes(graph, A, B), byway.criticality(graph, [(A, B, 2)])):
        frame = table.to_geopandas()
        assert "way/1/1.2" in frame.index
        for edge, line in frame.geometry.items():
            assert np.array_equal(line.coords, divided.shape(edge))
    nodes = byway.replacement_routes(graph, A, B, failing="nodes").to_geopandas()
    assert np.array_equal(nodes.get_coordinates(), graph.coordinates[[*map(graph.node_index, nodes.index)]])
    groups = byway.criticality(graph, groups="name")
    assert len(groups.to_geopandas()) == len(graph.edges)
