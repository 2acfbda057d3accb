"""`byway.access` takes files, frames and plain values alike, and answers in the caller's own ids."""

import math
import pickle

import byway
import pytest
from support import ROOT, command_line, real

pandas = pytest.importorskip("pandas")
pytestmark = pytest.mark.filterwarnings("ignore::byway.FileNote")

VALLEY = {
    "places": ROOT / "datasets" / "valley-villages.csv",
    "facilities": ROOT / "datasets" / "valley-clinics.geojson",
    "scenarios": ROOT / "datasets" / "valley-floods.geojson",
}
ROADS = ROOT / "datasets" / "valley-roads.geojson"


def triangle():
    """With ids that are no plain texts."""
    return byway.Graph.from_arrays([(0, 0), (0, 0), 7], ["a,b", 7, "a,b"], [10, 4, 8], edges=[1, "1", (2, 3)])


def test_plain_values_are_answered_in_the_graphs_ids():
    scenarios = {"closed": [1, "1"], "slow": {1: 1.1}}
    found = byway.access(triangle(), {(0, 0): 5, 7: 0.5}, ["a,b"], scenarios=scenarios, limit=11)

    assert found.node.tolist() == [(0, 0), 7]
    assert found.distance.tolist() == [10, 8]
    assert found.worst_distance.tolist() == [12, math.inf]
    assert found.worst_edge.tolist() == [1, (2, 3)]
    assert found.closures.edge.tolist() == [1, "1", (2, 3)]
    assert found.closures.added_cost.tolist() == [10, 0, 0]
    assert found.scenarios["closed"].damage == (0, 5, 5)
    assert found.scenarios["closed"].closed_edges == (1, "1")
    assert found.scenarios["closed"].facility[0] is None
    assert found.scenarios["slow"].distance.tolist() == [11, 8]
    assert found.yearly is None


def test_a_frame_is_named_by_its_index_and_a_result_outlives_its_graph():
    graph = byway.Graph.from_arrays([0, 1], [1, 2], [3, 4])
    places = pandas.DataFrame({"node": [0, 1], "pupils": [30, 2]}, index=["North", "South"])
    scenarios = pandas.DataFrame({"scenario": ["slide"], "edge": [0], "return_period": [20]})
    found = pickle.loads(pickle.dumps(byway.access(graph, places, [2], population="pupils", scenarios=scenarios)))

    assert found.to_pandas().yearly_cut_off_population.to_dict() == {"North": 1.5, "South": 0}
    assert found.closures.to_pandas().flow.to_dict() == {0: 30, 1: 32}
    assert found.yearly == (0, 1.5, 0)


def test_faults_name_the_argument():
    with pytest.raises(byway.InputError, match=r"^places:2: a population must be"):
        byway.access(triangle(), {7: -1}, ["a,b"])
    with pytest.raises(byway.NotFoundError):
        byway.access(triangle(), [8], ["a,b"])
    with pytest.raises(TypeError, match=r"\.tolist\(\)"):
        byway.access(triangle(), [7], ["a,b"], scenarios={"wet": pandas.Series([1])})
    with pytest.raises(byway.InputError, match="has no edges"):
        byway.access(triangle(), [7], ["a,b"], scenarios={"dry": []})


def test_files_and_geodataframes_agree_with_the_command_line(tmp_path):
    geopandas = pytest.importorskip("geopandas")
    expected = command_line("access", ROADS, *(f"--{name}={path}" for name, path in VALLEY.items()))
    graph = byway.Graph.load(ROADS)
    frames = {name: geopandas.read_file(VALLEY[name]).to_crs(3857) for name in ("facilities", "scenarios")}
    found = byway.access(graph, places=pandas.read_csv(VALLEY["places"]), **frames)

    assert byway.access(graph, **VALLEY).to_dict() == expected
    assert found.to_dict() == expected
    assert found.yearly.cut_off_population == 52.25

    found.save(path := tmp_path / "access.gpkg")
    places, links = (geopandas.read_file(path, layer=layer) for layer in ("places", "links"))
    assert places.crs == links.crs == "EPSG:25832"
    assert places.set_index("name")["cut_off_100-year"].to_dict() == {
        "Westgate": False,
        "Hilltop": True,
        "Fordside": True,
        "Southfarm": False,
    }
    assert places.distance(links.union_all()).max() < 1
    assert links.set_index("road_id").closed_in.dropna().to_dict() == {"V3": "100-year", "V5": "10-year,100-year"}
    assert geopandas.read_file(path, layer="facilities")["served_population_100-year"].tolist() == [2440]


def test_on_a_map_each_worst_closure_is_what_closing_it_gives():
    graph = byway.Graph.load(real("osm/andorra.osm.pbf"))
    villages = pandas.read_csv(real("gis/andorra-villages.csv"))
    clinics = ["@42.5117,1.5339", "@42.5562,1.5330"]
    found = byway.access(graph, villages, clinics, closed_edges=["way/6179103"])
    divided = graph.with_places([*found.node, *clinics])

    def distance(node, *closed):
        route = byway.shortest_route(divided, node, clinics, closed_edges=["way/6179103", *closed])
        return route.length if route else math.inf

    assert found.place.tolist() == villages.name.tolist()
    assert found.distance.tolist() == [*map(distance, found.node)]
    hit = found.to_pandas().dropna(subset="worst_edge")
    assert len(hit) > 50
    assert hit.worst_distance.tolist() == [*map(distance, hit.node, hit.worst_edge)]
