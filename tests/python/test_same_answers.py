"""Every family gives what the command line gives: the same numbers and the same routes."""

import math
import time
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

import byway
import numpy as np
import pytest
from support import ROOT, TOWN, command_line, real, town


@dataclass(frozen=True)
class Trip:
    path: Path
    flags: tuple[str, ...]
    graph: byway.Graph
    source: str
    target: str

    @property
    def ends(self) -> tuple[byway.Graph, str, str]:
        return self.graph, self.source, self.target

    def whole(self, command: str, *flags: object) -> Any:
        return command_line(command, self.path, *self.flags, *flags)

    def ask(self, command: str, *flags: object) -> Any:
        return self.whole(command, "--from", self.source, "--to", self.target, *flags)

    def shortest(self) -> byway.Route:
        route = byway.shortest_route(*self.ends)
        assert route is not None
        return route


@pytest.fixture(scope="module", params=["town", "synthetic", "real"])
def trip(request: pytest.FixtureRequest, tmp_path_factory: pytest.TempPathFactory) -> Trip:
    if request.param == "town":
        return Trip(TOWN, ("--undirected",), town(), "Farm", "Hospital")
    if request.param == "real":
        path = real("tntp/SiouxFalls/SiouxFalls_net.tntp")
        return Trip(path, (), byway.Graph.load(path), "1", "20")
    # A ring with chords: it has ties, parallel edges and loops.
    random, path = np.random.default_rng(5), tmp_path_factory.mktemp("network") / "synthetic.csv"
    arcs = [(node, (node + step) % 20) for node in range(20) for step in (1, *random.integers(-3, 5, 4))]
    path.write_text(
        "source,target,weight\n" + "".join(f"n{tail},n{head},{random.integers(1, 9) / 10}\n" for tail, head in arcs)
    )
    return Trip(path, ("--directed",), byway.Graph.load(path, directed=True), "n0", "n11")


def number(value: float) -> float | None:
    return value if math.isfinite(value) else None


def route_in(answer: Any) -> byway.Route | None:
    return (
        byway.Route(answer["length"], tuple(answer["nodes"]), tuple(answer["edges"]))
        if answer and answer.get("nodes")
        else None
    )


def check_robust(found: byway.RobustRoute, answer: Any) -> None:
    assert found.route == route_in(answer)
    assert (number(found.worst_case), number(found.worst_survivable)) == (
        answer.get("worst_case"),
        answer.get("worst_survivable"),
    )
    assert found.outcome == answer.get("status", found.outcome)
    assert list(found.stranding_edges) == answer.get("stranding_edges", [])


def check_table(table: Any, rows: list[Any], key: str, fields: Iterable[str]) -> None:
    pytest.importorskip("pandas")
    ours = table.to_pandas()
    assert rows
    for field in fields:
        values = [ours[field][row[key]] for row in rows]
        assert [number(value) if isinstance(value, float) else value for value in values] == [
            row[field] for row in rows
        ], field


def test_shortest_routes(trip: Trip) -> None:
    assert (
        trip.shortest()
        == route_in(trip.ask("path"))
        == byway.shortest_routes(trip.graph, trip.target).route(trip.source)
    )
    edge, node = trip.shortest().edges[0], trip.shortest().nodes[2]
    assert byway.shortest_route(*trip.ends, closed_edges=[edge]) == route_in(trip.ask("path", "--close", edge))
    assert byway.shortest_route(*trip.ends, closed_nodes=[node]) == route_in(trip.ask("path", "--close-nodes", node))
    assert byway.shortest_route(trip.graph, trip.source, [trip.target, node]) == route_in(
        trip.ask("path", "--to", node)
    )
    distances = dict(zip(trip.graph.nodes, byway.distances_from(trip.graph, trip.source), strict=True))
    assert distances == {row["node"]: row["distance"] for row in trip.whole("path", "--from", trip.source)["rows"]}


def test_robust_route_and_its_detours(trip: Trip) -> None:
    found, answer = byway.robust_route(*trip.ends), trip.ask("route", "--detours")
    check_robust(found, answer)
    check_robust(found.shortest, answer["shortest"])
    assert [number(arrival) for arrival in found.arrival_if_closed] == [
        detour["arrival"] for detour in answer["detours"]
    ]
    assert [found.detour(place) for place in range(len(answer["detours"]))] == [
        route_in(detour["route"]) for detour in answer["detours"]
    ]
    edge = answer["edges"][1]
    assert found.simulate([edge]).walk == route_in(trip.ask("route", "--simulate", edge)["walk"])


def test_robust_variants(trip: Trip) -> None:
    shortest, best, table = (
        trip.shortest(),
        byway.robust_route(*trip.ends).worst_case,
        byway.robust_routes(trip.graph, trip.target),
    )
    asked: list[tuple[dict[str, Any], tuple[object, ...]]] = [
        ({"deadline": best + 1}, ("--deadline", best + 1)),
        ({"deadline": 0.01}, ("--deadline", 0.01)),
        ({"max_length": shortest.length}, ("--max-extra", "0%")),
        ({"along": shortest.edges}, ("--along", ",".join(shortest.edges))),
    ]
    for keywords, flags in asked:
        found = byway.robust_route(*trip.ends, **keywords)
        assert table.route(trip.source, **keywords) == found
        if found.route:
            check_robust(found, trip.ask("route", *flags))
        else:
            assert found.outcome == trip.ask("route", *flags)["status"] == "infeasible"
    check_robust(
        byway.robust_route(*trip.ends, safe_edges=shortest.edges[1:]),
        trip.ask("route", "--safe", ",".join(shortest.edges[1:])),
    )
    check_robust(byway.robust_route(*trip.ends, allow_stranding=True), trip.ask("route", "--allow-stranding"))
    nodes, answer = byway.robust_route(*trip.ends, failing="nodes"), trip.ask("route", "--fail", "nodes")
    assert (nodes.route, number(nodes.worst_case)) == (route_in(answer), answer["worst_case"])


def test_stranding() -> None:
    found = byway.robust_route(town(), "Farm", "Lighthouse")
    check_robust(found, command_line("route", TOWN, "--undirected", "--from", "Farm", "--to", "Lighthouse"))
    assert (found.outcome, found.stranding_edges, found.detour(-1)) == (byway.Outcome.NO_GUARANTEE, ("R17",), None)


def test_table_and_pareto_front(trip: Trip) -> None:
    table = byway.robust_routes(trip.graph, trip.target)
    fields = ("distance", "worst_case", "guaranteed_edge", "worst_survivable", "next_edge", "backup_edge")
    check_table(table, trip.whole("table", "--to", trip.target)["rows"], "node", fields)
    front = byway.pareto_front(*trip.ends)
    assert front == table.pareto_front(trip.source)
    assert [(point.route, point.worst_case) for point in front] == [
        (route_in(point), point["worst_case"]) for point in trip.ask("pareto")["front"]
    ]


@pytest.mark.parametrize(("kind", "reach"), [("hops", 2), ("radius", 0.7), ("radius", 9), ("sight", 1)])
def test_look_ahead(trip: Trip, kind: str, reach: Any) -> None:
    plan, answer = byway.look_ahead_route(*trip.ends, **{kind: reach}), trip.ask("route", f"--{kind}", reach)
    assert (plan.outcome, plan.route, number(plan.value)) == (answer["status"], route_in(answer), answer["worst_case"])
    if kind != "sight":
        table = byway.look_ahead_routes(trip.graph, trip.target, **{kind: reach})
        check_table(
            table,
            trip.whole("table", "--to", trip.target, f"--{kind}", reach)["rows"],
            "node",
            ("distance", "worst_case", "guaranteed_edge"),
        )


@pytest.mark.parametrize("greedy", [False, True])
@pytest.mark.parametrize("timing", ["anytime", "fixed"])
def test_several_failures(trip: Trip, timing: Any, greedy: bool) -> None:
    strategy = byway.routing_strategy(*trip.ends, 2, timing=timing, greedy=greedy, allow_stranding=True)
    flags = ("--failures", 2, "--model", timing, "--allow-stranding", *["--greedy"] * greedy)
    answer = trip.ask("route", *flags)
    assert (strategy.outcome, strategy.route, number(strategy.worst_case)) == (
        answer["status"],
        route_in(answer),
        answer["worst_case"],
    )
    assert strategy.route_from(trip.source, []) == strategy.route
    if strategy.outcome == "optimal":
        assert strategy.simulate(dict(strategy.worst_failures)).walk.length == strategy.worst_case


def test_table_for_several_failures(trip: Trip) -> None:
    rows = trip.whole("table", "--to", trip.target, "--failures", 2, "--allow-stranding")["rows"]
    check_table(
        byway.failure_table(trip.graph, trip.target, 2, allow_stranding=True),
        rows,
        "node",
        ("distance", "worst_case", "guaranteed_edge"),
    )


def test_chance() -> None:
    floods = ROOT / "datasets" / "river-town-floods.csv"
    plan = byway.stochastic_route(byway.Graph.load(TOWN, directed=False, columns=floods), "Farm", "Hospital", "flood")
    answer = command_line(
        "route",
        TOWN,
        "--undirected",
        "--from",
        "Farm",
        "--to",
        "Hospital",
        "--columns",
        floods,
        "--probability",
        "flood",
    )
    assert (plan.route, plan.value) == (route_in(answer), answer["expected"])


def test_game(trip: Trip) -> None:
    game, answer = byway.routing_game(*trip.ends), trip.ask("game")
    assert (game.most_vital, game.robust, game.pure, game.value) == (
        answer["most_vital"],
        answer["robust"],
        answer["pure"],
        answer["value"],
    )
    assert dict(game.routes) == pytest.approx({route_in(route): route["probability"] for route in answer["routes"]})
    assert dict(game.edges) == pytest.approx({edge["edge"]: edge["probability"] for edge in answer["edges"]})


@pytest.mark.parametrize(
    ("keywords", "flags"), [({}, ()), ({"failing": "nodes"}, ("--fail", "nodes")), ({"failures": 2}, ("--failures", 2))]
)
def test_replacements_and_vital_failures(trip: Trip, keywords: dict[str, Any], flags: tuple[object, ...]) -> None:
    found, answer = byway.replacement_routes(*trip.ends, **keywords), trip.ask("replace", "--detours", *flags)
    assert found.route == route_in(answer)
    assert len(found) == len(answer["replacements"]) > 0
    for row, theirs in enumerate(answer["replacements"]):
        assert (list(found.failed(row)), number(found.replacement_length[row])) == (theirs["failed"], theirs["length"])
        assert (number(found.price[row]), found.replacement(row)) == (theirs.get("price"), route_in(theirs["route"]))
    vital, answer = byway.vital_failure(*trip.ends, **keywords), trip.ask("vital", *flags)
    assert (list(vital.failed), number(vital.length), vital.shortest) == (
        answer["failed"],
        answer["length"],
        trip.shortest(),
    )


@pytest.mark.parametrize(
    ("scope", "failures", "flag"), [("route", 2, "--on-path"), ("found_on_arrival", 1, "--detour-critical")]
)
def test_vital_scopes(trip: Trip, scope: Any, failures: int, flag: str) -> None:
    vital, answer = (
        byway.vital_failure(*trip.ends, scope=scope, failures=failures),
        trip.ask("vital", flag, "--failures", failures),
    )
    assert (list(vital.failed), number(vital.length)) == (answer["failed"], answer["length"])


def test_k_shortest_routes(trip: Trip) -> None:
    assert list(islice(byway.simple_routes(*trip.ends), 100)) == [
        route_in(route) for route in trip.ask("kpaths", "--count", 100)["paths"]
    ]


def test_forbidden_subpaths_and_the_oracle(trip: Trip, tmp_path: Path) -> None:
    nodes, edges, bans = trip.shortest().nodes[:3], trip.shortest().edges[-2:], tmp_path / "bans.txt"
    bans.write_text(",".join(nodes))
    expected = route_in(trip.ask("path", "--forbidden", bans))
    assert (
        byway.shortest_route(trip.graph.with_forbidden(nodes=[nodes]), trip.source, trip.target)
        == expected
        != trip.shortest()
    )

    def oracle(route: tuple[Any, ...], _edges: tuple[Any, ...]) -> Any:
        return next(
            (("nodes", first, first + 2) for first in range(len(route)) if route[first : first + 3] == nodes), None
        )

    assert expected is not None
    assert (
        byway.distances_from(trip.graph, trip.source, oracle=oracle)[trip.graph.node_index(trip.target)]
        == expected.length
    )
    assert byway.shortest_route(*trip.ends, oracle=oracle) == expected
    bans.write_text(",".join(edges))
    restricted = trip.graph.with_forbidden(edges=[edges], u_turns=True)
    check_robust(
        byway.robust_route(restricted, trip.source, trip.target),
        trip.ask("route", "--forbidden-edges", bans, "--no-u-turns"),
    )


@pytest.mark.parametrize("neighbourhood", ["inclusion", "exclusion", "symmetric"])
def test_recoverable_routes(neighbourhood: Any) -> None:
    path = ROOT / "datasets" / "harbour-road.csv"
    graph = byway.Graph.load(path, weight="first")
    started = time.perf_counter()
    plans = byway.recovery_plans(graph, "upper", "Depot", "Harbour", range(5), neighbourhood=neighbourhood)
    assert 0 < plans[0].seconds == plans[-1].seconds < time.perf_counter() - started
    assert plans == byway.recovery_plans(
        graph, graph.column("upper"), "Depot", "Harbour", range(5), neighbourhood=neighbourhood
    )
    for plan in plans:
        answer = command_line(
            "recover",
            path,
            "--from",
            "Depot",
            "--to",
            "Harbour",
            "--changes",
            plan.changes,
            "--neighbourhood",
            neighbourhood,
        )
        assert (plan.cost, plan.first, plan.second, plan.method) == (
            answer["cost"],
            route_in(answer["first"]),
            route_in(answer["second"]),
            answer["method"],
        )


@pytest.mark.parametrize("method", ["dense", "sparse"])
def test_all_pairs(trip: Trip, method: Any) -> None:
    answer = trip.whole("apsp")
    assert list(trip.graph.nodes) == answer["nodes"]
    assert (
        byway.all_pairs(trip.graph, method=method).tolist()
        == answer["matrix"]
        == byway.all_pairs_each([town(), trip.graph], method=method)[1].tolist()
    )
    assert byway.all_pairs(trip.graph, [trip.source], [trip.target, trip.source], method=method).tolist() == [
        [trip.shortest().length, 0]
    ]


FIGURES = (
    "added_cost",
    "cut_off_demand",
    "flow",
    "worst_length",
    "worst_from",
    "worst_to",
    "worst_before",
    "worst_after",
)


def test_criticality(trip: Trip) -> None:
    check_table(byway.criticality(trip.graph), trip.whole("critical")["rows"], "edge", FIGURES)
    check_table(
        byway.criticality(trip.graph, two_way=True), trip.whole("critical", "--two-way")["rows"], "edge", FIGURES
    )
    check_table(
        byway.criticality(trip.graph, failing="nodes"),
        trip.whole("critical", "--fail", "nodes")["rows"],
        "node",
        (*FIGURES, "own_demand"),
    )
    for limit in (0, 1.2, 15):
        check_table(
            byway.criticality(trip.graph, limit=limit),
            trip.whole("critical", "--limit", limit)["rows"],
            "edge",
            ["demand_over_limit"],
        )


def test_criticality_with_demand_groups_and_candidates(tmp_path: Path) -> None:
    trips, groups = tmp_path / "trips.csv", tmp_path / "groups.csv"
    trips.write_text("origin,destination,demand\nFarm,Hospital,120.5\nMill,School,40\nLighthouse,Market,5\n")
    groups.write_text("id,river\n" + "".join(f"R{n},{'Avon' if n in (3, 7) else ''}\n" for n in range(1, 18)))
    answer = command_line(
        "critical",
        TOWN,
        "--undirected",
        "--columns",
        groups,
        "--demand",
        trips,
        "--group",
        "river",
        "--candidates",
        "R3,R8,R17",
    )
    graph = byway.Graph.load(TOWN, directed=False, columns=groups)
    rows = [("Farm", "Hospital", 120.5), ("Mill", "School", 40), ("Lighthouse", "Market", 5)]
    table = dict(zip(("origin", "destination", "demand"), zip(*rows, strict=True), strict=True))
    ways: list[tuple[Any, Any]] = [
        (trips, "river"),
        (rows, graph.column("river")),
        (table, [1 if n in (3, 7) else None for n in range(1, 18)]),
    ]
    for demand, group in ways:
        found = byway.criticality(graph, demand, groups=group, candidates=["R3", "R8", "R17"])
        check_table(found, answer["rows"], "edge", FIGURES)
        assert (len(found.flow), found.total_cost, found.served_demand) == (
            3,
            answer["total_cost"],
            answer["served_demand"],
        )
