"""What each release stored still opens, whole. tests/fixtures/make.py wrote the files."""

import math
import pickle
import warnings
from pathlib import Path
from typing import Any

import byway
import numpy as np
import pytest
from byway import Graph, Route
from byway._graph import restore
from support import ROOT, real, town

FIXTURES = ROOT / "tests" / "fixtures"
NEWEST = 4


@pytest.mark.parametrize("version", range(1, NEWEST + 1))
def test_pickles(version: int) -> None:
    graphs = pickle.loads((FIXTURES / f"graphs-{version}.pickle").read_bytes())
    bans = graphs["bans"]
    assert byway.shortest_route(bans, "s", "t") == Route(8.5, tuple("sjpqjt"), tuple("ACDEB"))
    assert byway.shortest_route(bans, "s", "t", closed_edges=["C"]) is None
    assert bans.to_arrays()[3].tolist() == [1, math.inf, 2, 3, 2, 0.25]
    assert graphs["networkx"].edge_index((2, 1)) == 1
    assert byway.criticality(graphs["demands"]).total_cost == 22.5
    # Version 1 has no rules on through traffic to keep.
    assert byway.shortest_route(graphs["map"], 1, 4).edges[1] == ("way/2/1" if version == 1 else "way/3/1")


@pytest.mark.parametrize("version", range(1, NEWEST + 1))
def test_snapshots(version: int) -> None:
    graph = restore(np.fromfile(FIXTURES / f"bans-{version}.snapshot", np.uint8))
    assert byway.shortest_route(graph, 0, 2).edges == (0, 2, 3, 4, 1)
    assert graph._snapshot().tobytes() == (FIXTURES / f"bans-{NEWEST}.snapshot").read_bytes()


@pytest.mark.parametrize("version", range(3, NEWEST + 1))
def test_columns_coordinates_and_places(version: int) -> None:
    graphs = pickle.loads((FIXTURES / f"graphs-{version}.pickle").read_bytes())
    assert graphs["demands"].column("routing_cost").tolist() == [1, 2, 4]
    assert graphs["demands"].coordinates.tolist() == [[8, 49], [9, 49], [9, 50]]
    assert byway.shortest_route(graphs["demands"], "a", "@50,9", closed_edges=["a:b"]).edges == ("ca",)

    streets = graphs["streets"]
    assert streets.column("name").tolist() == ["Ring;Gasse"]
    assert streets.shape((10, 20, 0)).tolist() == [[8, 49], [8.005, 49.001], [8.01, 49]]
    assert (streets.find_place("@49,8.009").node, streets.crs) == (20, "epsg:4326")

    for streets in (graphs["map"], restore(np.fromfile(FIXTURES / f"map-{version}.snapshot", np.uint8))):
        route = byway.shortest_route(streets.with_weights("length"), "@0.0001,0.0005", 4)
        assert route.nodes == ("way/1/1+55.6m", "2", "3", "4")
        assert (route.edges, route.length) == (("way/1/1.2", "way/3/1", "way/4/1"), 1070.05)
    route = byway.shortest_route(graphs["divided"], "@0,0.00025", 3)
    assert (route.edges, route.length) == (("way/1/1.2", "way/1/1.3", "way/2/1"), 389.2)


@pytest.mark.parametrize("version", range(4, NEWEST + 1))
def test_layers_and_prepared_files(version: int) -> None:
    graphs = pickle.loads((FIXTURES / f"graphs-{version}.pickle").read_bytes())
    for layer in (graphs["layer"], Graph.load(FIXTURES / f"layer-{version}.byway")):
        info = byway.ask(layer, "info").to_dict()
        assert (info["features"], info["gaps_closed"]) == (2, 1)
        assert "25832" in info["crs"]
        assert layer.column("bridge").tolist() == ["no", "no", "yes"]
        assert byway.shortest_route(layer, 1, "@48.7566,9.0014").edges == ("west/1", "north.1")

    streets = Graph.load(FIXTURES / f"map-{version}.byway")
    assert byway.shortest_route(streets, 1, 4).edges == ("way/1/1", "way/3/1", "way/4/1")


def copied(graph: Graph) -> Graph:
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        copy: Graph = pickle.loads(pickle.dumps(graph))
    return copy


def test_a_pickle_names_no_folder_and_no_place_that_was_looked_up(tmp_path: Path) -> None:
    (tmp_path / "roads.csv").write_text("from,to,km,from_x,from_y,to_x,to_y\na,b,1,8,49,8.1,49\n")
    graph = Graph.load(tmp_path / "roads.csv")
    before = pickle.dumps(graph)
    assert graph.find_place("@49.01,8").node == "a"
    assert pickle.dumps(graph) == before == pickle.dumps(copied(graph))
    assert str(tmp_path).encode() not in before


def test_groups_by_a_column_after_unpickling() -> None:
    graph = Graph.load(
        ROOT / "datasets/river-town.csv", directed=False, columns=ROOT / "datasets/river-town-floods.csv"
    )
    rankings = [byway.criticality(each, groups=graph.columns[-1]).to_pandas() for each in (graph, copied(graph))]
    assert rankings[0].equals(rankings[1])
    assert not rankings[0].equals(byway.criticality(town()).to_pandas())


def test_a_later_format_is_refused() -> None:
    later = (FIXTURES / f"map-{NEWEST}.snapshot").read_bytes().replace(b"snapshot %d" % NEWEST, b"snapshot 9", 1)
    with pytest.raises(byway.InputError, match="A later version may have written them"):
        restore(np.frombuffer(later, np.uint8))


@pytest.mark.parametrize("options", [{}, {"weight": "length", "directed": False}, {"profile": "emergency"}])
@pytest.mark.parametrize("name", ["monaco.osm.pbf", "Helsinki.osm.pbf"])
def test_a_pickled_map_gives_the_same_answers_for_places(name: str, options: dict[str, Any]) -> None:
    graph = Graph.load(real(f"osm/{name}"), **options)
    assert graph.coordinates is not None
    random = np.random.default_rng(1)
    near = random.choice(graph.coordinates, 26) + random.normal(0, 0.0005, (26, 2))
    places = [f"@{y:.6f},{x:.6f}" for x, y in near]
    divided = graph.with_places(places[:3])
    reweighed = divided.with_weights(1 + np.arange(len(divided.edges)) % 7).with_places(places[3:6])
    for original in (graph, reweighed.with_forbidden(edges=[graph.edges[5:6]])):
        copy = copied(original)
        assert copy.edges.tolist() == original.edges.tolist()
        for source, target in zip(places[6:16], places[16:], strict=True):
            assert copy.find_place(source) == original.find_place(source)
            assert byway.robust_route(copy, source, target) == byway.robust_route(original, source, target)
