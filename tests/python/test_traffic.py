"""Loads, equilibria, backups, pairs and risk groups, against the command line."""

import math

import byway
import networkx
import pytest
from byway import Graph
from support import ROOT, command_line

BACKBONE = ROOT / "datasets" / "backbone.csv"
DEMAND = ROOT / "datasets" / "backbone-demand.csv"
READING = ("--undirected", "--weight", "metric")
PAIRS = {("s", "t"): 6}


def backbone() -> Graph:
    return Graph.load(BACKBONE, directed=False, weight="metric")


def braess() -> Graph:
    roads = networkx.DiGraph()
    for tail, head, minutes, b in [
        ("s", "a", 1, 10),
        ("s", "b", 50, 0.02),
        ("a", "t", 50, 0.02),
        ("a", "b", 10, 0.1),
        ("b", "t", 1, 10),
    ]:
        roads.add_edge(tail, head, minutes=minutes, capacity=1, b=b, power=1)
    return Graph.from_networkx(roads, weight="minutes")


def test_loads_are_the_commands() -> None:
    expected = command_line("loads", BACKBONE, *READING, "--demand", DEMAND, "--group", "duct", "--failures", 2)
    found = byway.link_loads(backbone(), DEMAND, groups="duct", failures=2)

    assert found.to_dict() == expected
    assert found.to_pandas()["worst_utilisation"].to_dict() == {
        link["edge"]: link["worst_utilisation"] for link in expected["links"]
    }
    assert found.failures.max_utilisation.tolist() == [row["max_utilisation"] for row in expected["rows"]]
    for failed, row in zip(found.failures.failed, expected["rows"], strict=True):
        assert set(failed) - set(row["failed"]) == set(row["groups"])


def test_capacities_may_be_given_by_edge() -> None:
    graph = backbone()
    halved = dict(zip(graph.edges, graph.column("capacity") / 2, strict=True))
    assert byway.link_loads(graph, DEMAND, capacity=halved).max_utilisation == 1.5
    with pytest.raises(byway.InputError, match="L1"):
        byway.link_loads(graph, DEMAND, capacity=halved | {"L1": 0})


def test_an_equilibrium_takes_its_curves_from_the_attributes() -> None:
    found = byway.equilibrium(braess(), PAIRS, closed_edges=[("a", "b")])
    table = found.to_pandas()

    assert found.total_cost == pytest.approx(6 * 84)
    assert table.loc[("s", "a"), "flow"] == pytest.approx(3)
    assert table.loc[("a", "b"), "flow_change"] == pytest.approx(-12 / 6.5)
    assert len(found.failures) == 0


def test_a_ranking_with_congestion_finds_the_paradox() -> None:
    table = byway.criticality(braess(), PAIRS, congestion=True).to_pandas()
    assert table.loc[("a", "b"), "added_cost"] == pytest.approx(-27 * 12 / 6.5)
    assert not table["within_noise"].any()

    left = byway.criticality(braess(), PAIRS, congestion=True, time_limit=0)
    assert left.outcome == "time_limit"
    assert all(map(math.isnan, left.added_cost))


def test_pairs_keep_groups_that_are_no_strings() -> None:
    graph = backbone()
    pairs = byway.critical_pairs(
        graph, DEMAND, groups={"L1": 7, "L3": 7}, candidates=["L1", "L2", "L6"], sort="extra_cost"
    )
    both = byway.criticality(graph, DEMAND, groups=dict.fromkeys(["L1", "L2", "L3"], "all"))

    assert sorted(pairs.failed.tolist(), key=str) == [("L2", "L6"), ("L2", 7), ("L6", 7)]
    assert pairs.to_pandas()["added_cost"].tolist()[pairs.failed.tolist().index(("L2", 7))] == both.groups.added_cost[0]


def test_backups_of_one_trip_and_of_a_demand_agree() -> None:
    graph = backbone()
    table = byway.demand_backups(graph, DEMAND, groups="duct")
    for row, (origin, destination) in enumerate(zip(table.origin_index, table.destination_index, strict=True)):
        pair = byway.backup_routes(graph, graph.nodes[origin], graph.nodes[destination], groups="duct")
        assert table.routes(row) == pair
        assert table.protected[row] == (not pair.shared_edges and not pair.shared_groups)
    assert 0 < table.protected.sum() < len(table)


def test_a_group_fails_whole_on_a_trip() -> None:
    graph = Graph.from_arrays(["s"] * 3, ["t"] * 3, [1, 2, 9])
    groups = ["duct", "duct", None]
    route = byway.robust_route(graph, "s", "t", groups=groups)
    rows = byway.replacement_routes(graph, "s", "t", groups=groups)

    assert (route.worst_case, route.group.tolist()) == (9, ["duct"])
    assert byway.robust_routes(graph, "t", groups=groups).worst_case.tolist() == [9, 0]
    assert rows.to_pandas()["replacement_length"].to_dict() == {"duct": 9}
    assert byway.vital_failure(graph, "s", "t", groups=groups).groups == ("duct",)
