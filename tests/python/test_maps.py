"""Places, and the options of a map."""

import math
from pathlib import Path

import byway
import numpy as np
import pytest
from byway import FileNote, Graph, InputError, NotFoundError, Place
from support import command_line, real

A, B = "@0.0001,0.0005", "@0.0001,0.0025"
NODES = {1: (0, 0), 2: (0, 1), 3: (0, 2), 4: (0, 3), 5: (2, 0), 6: (2, 3), 7: (9, 0), 8: (9, 1)}
WAYS = {1: (1, 2, 3, 4), 2: (1, 5, 6), 3: (6, 4), 4: (7, 8)}


@pytest.fixture
def path(tmp_path: Path) -> Path:
    """A ring, and a street on its own."""
    nodes = "".join(f"<node id='{node}' lat='0.00{row}' lon='0.00{column}'/>" for node, (row, column) in NODES.items())
    refs = {way: "".join(f"<nd ref='{node}'/>" for node in points) for way, points in WAYS.items()}
    ways = "".join(f"<way id='{way}'>{refs[way]}<tag k='highway' v='residential'/></way>" for way in WAYS)
    (tmp_path / "ring.osm").write_text(f"<osm version='0.6'>{nodes}{ways}</osm>")
    return tmp_path / "ring.osm"


@pytest.fixture
def graph(path: Path) -> Graph:
    return Graph.load(path, weight="length")


def test_a_trip_starts_at_the_nearest_point_of_a_road(graph: Graph) -> None:
    route = byway.shortest_route(graph, A, B)
    assert (route.length, route.nodes, route.edges) == (222.39, ("way/1/1+55.6m", "way/1/1+277.99m"), ("way/1/1.2",))
    assert graph.find_place(A) == Place("way/1/1+55.6m", 11.1, is_cut_off=False)
    assert byway.shortest_route(graph, route.nodes[0], 2).length == 55.6
    assert byway.robust_route(graph, A, B, along=route).worst_case == pytest.approx(889.56, abs=0.02)
    assert byway.shortest_route(graph, A, B, closed_nodes=iter([2])).length > 800


def test_a_graph_can_keep_its_places(graph: Graph, path: Path) -> None:
    with pytest.raises(NotFoundError, match=r"Graph.with_places makes it one"):
        graph.node_index(2)
    for divided in (graph.with_places([2, A]), Graph.load(path, junctions=[2, A])):
        assert divided.nodes.tolist() == [*graph.nodes, "2", "way/1/1+55.6m"]


def test_arrays_keep_the_order_of_the_graph(graph: Graph) -> None:
    table = byway.robust_routes(graph, B, safe_edges=["way/1"])
    assert np.array_equal(table.distance, byway.distances_from(graph, B))
    assert np.array_equal(table.distance, byway.all_pairs(graph, [B])[0])
    assert table.to_pandas().index.tolist() == graph.nodes.tolist()
    assert graph.edges[table.next_edge_index[graph.node_index(4)]] == "way/1/1"
    assert table.route(A) == byway.robust_route(graph, A, B, safe_edges=["way/1"])
    assert byway.shortest_routes(graph, B, closed_edges=["way/1"]).route(A) is None


def test_own_numbers_and_bans_are_shared_out_among_the_parts(graph: Graph) -> None:
    weighed = graph.with_weights(lambda edge: 6 if edge == "way/1/1" else 100)
    assert (
        byway.shortest_route(weighed, A, B).length,
        byway.shortest_route(weighed.with_places([A, B]), 1, 4).length,
    ) == (4, 6)
    assert byway.stochastic_route(weighed, A, B, {"way/1/1": 0.3}).value == pytest.approx(4 + 0.2 * (202 - 4), abs=0.1)
    assert byway.shortest_route(weighed.with_forbidden(nodes=[(1, 4)]).with_places([A]), 1, 4).length == 200


def test_demand_may_name_places(graph: Graph, path: Path, tmp_path: Path) -> None:
    (trips := tmp_path / "trips.csv").write_text(f'year,home,work,people\n2020,"{A}",3,10\n')
    expected = command_line(
        "critical", path, "--weight", "length", "--demand", trips, "--demand-columns", "home,work,people"
    )
    table = {"a": [A], "b": [3], "n": [10]}
    for found in (
        byway.criticality(graph, trips, demand_columns=("home", "work", "people")),
        byway.criticality(graph, table, demand_columns=("a", "b", "n")),
        byway.criticality(graph, {(A, 3): 10}),
    ):
        assert found.to_pandas()["added_cost"].to_dict() == {row["edge"]: row["added_cost"] for row in expected["rows"]}
        assert found.total_cost == 1667.9


def test_a_doubtful_place_is_reported(graph: Graph) -> None:
    with pytest.warns(FileNote, match="cut off from the main network") as notes:
        assert byway.shortest_route(graph, "@0.009,0.0005", B) is None
    assert notes[0].filename == __file__
    with pytest.raises(NotFoundError, match="km from the nearest road"):
        byway.shortest_route(graph, "@1,1", B)


def test_the_options_of_a_map(path: Path, tmp_path: Path) -> None:
    (speeds := tmp_path / "speeds.csv").write_text("highway,kmh\nresidential,36\n")
    assert byway.shortest_route(Graph.load(path, speeds=speeds), 1, 4).length == 33.36
    path.write_text(
        path.read_text().replace(
            "<nd ref='3'/><nd ref='4'/>",
            "<nd ref='3'/><nd ref='4'/><tag k='access' v='no'/><tag k='emergency' v='yes'/>",
        )
    )
    assert len(Graph.load(path, profile="emergency").edges) == len(Graph.load(path).edges) + 1
    with pytest.raises(InputError, match="ignore_restrictions=True"):
        byway.recovery_plans(Graph.load(path), "length", 1, 4, 1)
    assert byway.recovery_plans(Graph.load(path, u_turns=True), "length", 1, 4, 1)[0].cost < math.inf


@pytest.mark.filterwarnings("ignore::byway.FileNote")
def test_a_city_gives_the_answer_of_the_command_line() -> None:
    city, ends = real("osm/heidelberg.test.pbf"), ("@49.378,8.666", "@49.4166,8.6706")
    for notice in ("last_exit", "on_arrival"):
        found = byway.robust_route(Graph.load(city), *ends, notice=notice)
        expected = command_line(
            "route", city, "--from", ends[0], "--to", ends[1], "--notice", notice.replace("_", "-"), "--detours"
        )
        assert (list(found.route.edges), found.worst_survivable) == (expected["edges"], expected["worst_survivable"])
        assert [found.route.nodes[position] for position in found.exit_position] == [
            detour["at"] for detour in expected["detours"]
        ]
