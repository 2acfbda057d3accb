"""Graphs from each source, their ids, and what is refused."""

import inspect
import math
import pickle
from collections.abc import Callable
from pathlib import Path
from typing import Any

import byway
import numpy as np
import pytest
from byway import Graph, InputError, NotFoundError, Route
from support import TOWN, grid, real, town


def test_arrays_with_numbers_or_ids() -> None:
    assert byway.shortest_route(Graph.from_arrays([0, 3, 0], [3, 1, 1], [0.1, 0.2, 0.4]), 0, 1) == Route(
        0.3, (0, 3, 1), (0, 1)
    )
    assert byway.distances_from(
        Graph.from_arrays(np.array([0, 9, 3, 9])[::2], np.array([3, 1], np.uint8), np.array([0.1, 0.2], np.float32)), 0
    ).tolist() == [
        0,
        0.3,
        math.inf,
        0.1,
    ]
    named = Graph.from_arrays(["a", (1, 2)], [(1, 2), 7], [1, 2], edges=["x", "y"], directed=False)
    assert byway.shortest_route(named, 7, "a") == Route(3, (7, (1, 2), "a"), ("y", "x"))
    assert byway.shortest_route(named, 7, (1, 2)) == Route(2, (7, (1, 2)), ("y",))
    assert byway.distances_from(Graph.from_arrays(*np.array([[2, 1, 0.5], [1, 0, 0.25]]).T), 2).tolist() == [
        0.75,
        0.5,
        0,
    ]
    large = np.array([2**62, 2**62 + 1])
    assert byway.shortest_route(Graph.from_arrays(large[:1], large[1:], 5, nodes=large), 2**62, 2**62 + 1) == Route(
        5, (2**62, 2**62 + 1), (0,)
    )
    assert byway.all_pairs(Graph.from_arrays([], [], [])).shape == (0, 0)


def test_ways_back_and_no_through_nodes_survive_new_weights() -> None:
    graph = Graph.from_arrays([0, 1, 0], [1, 2, 2], [1, 1, 5], backward=[2, 2, math.inf], no_through=[1])
    assert byway.all_pairs(graph).tolist() == [[0, 1, 5], [2, 0, 1], [math.inf, 2, 0]]
    assert byway.all_pairs(graph.with_weights([3, 4, 9])).tolist() == [[0, 3, 9], [3, 0, 4], [math.inf, 4, 0]]


@pytest.mark.parametrize("directed", [True, False])
def test_scipy_agrees(directed: bool) -> None:
    sparse, csgraph = pytest.importorskip("scipy.sparse"), pytest.importorskip("scipy.sparse.csgraph")
    random = np.random.default_rng(1)
    matrix = sparse.coo_array((random.integers(0, 4, 150), random.integers(0, 50, (2, 150))), shape=(50, 50)).tocsr()
    matrix = matrix if directed else sparse.triu(matrix, format="csr")
    assert (matrix.data == 0).any()
    graph = Graph.from_scipy(matrix, directed=directed)
    assert np.array_equal(byway.all_pairs(graph), csgraph.dijkstra(matrix, directed=directed))
    assert np.array_equal(
        byway.shortest_routes(graph, 7).distance, csgraph.dijkstra(matrix.T, directed=directed, indices=7)
    )


def test_scipy_ids_and_symmetry() -> None:
    sparse = pytest.importorskip("scipy.sparse")
    graph = Graph.from_scipy(sparse.csr_matrix([[0, 2], [2, 0]]), directed=False, nodes=["a", "b"])
    assert list(graph.edges) == [("a", "b")]
    assert byway.shortest_route(graph, "a", "b", closed_edges=[("b", "a")]) is None
    with pytest.raises(InputError, match=r"not symmetric.*\(1, 0\)"):
        Graph.from_scipy(sparse.csr_matrix([[0, 2], [3, 0]]), directed=False)


def test_pandas() -> None:
    pandas = pytest.importorskip("pandas")
    table = pandas.read_csv(TOWN)
    graph = Graph.from_pandas(table, "from", "to", "minutes", id="id", directed=False)
    assert byway.robust_route(graph, "Farm", "Hospital") == byway.robust_route(town(), "Farm", "Hospital")
    assert byway.criticality(graph).to_pandas().equals(byway.criticality(town()).to_pandas())
    assert list(Graph.from_pandas(table[5:7], "from", "to", None).edges) == [5, 6]
    demand = pandas.DataFrame({"origin": ["Farm"], "destination": ["Lighthouse"], "demand": [2.5]})
    assert byway.criticality(graph, demand).to_pandas().cut_off_demand["R17"] == 2.5
    with pytest.raises(InputError, match="missing or NaN at edge 'R2'"):
        Graph.from_pandas(
            table.assign(minutes=table.minutes.astype("Int64").mask(table.id == "R2")), "from", "to", "minutes", id="id"
        )
    with pytest.raises(InputError, match="position 2 lacks an end"):
        Graph.from_pandas(table.assign(to=table.to.astype("string").mask(table.id == "R3")), "from", "to", "minutes")


@pytest.mark.parametrize("kind", ["Graph", "DiGraph", "MultiGraph", "MultiDiGraph"])
def test_networkx_agrees(kind: str) -> None:
    networkx = pytest.importorskip("networkx")
    theirs, random = getattr(networkx, kind)(), np.random.default_rng(2)
    theirs.add_node("alone")
    theirs.add_weighted_edges_from(((a, b), (c, d), w) for a, b, c, d, w in random.integers(0, 4, (70, 5)).tolist())
    graph = Graph.from_networkx(theirs)
    assert np.array_equal(byway.all_pairs(graph), networkx.floyd_warshall_numpy(theirs))
    found = byway.replacement_routes(graph, (0, 0), (3, 3))
    assert len(found) == len(found.to_pandas()) > 0
    for row, length in enumerate(found.replacement_length):
        without = theirs.copy()
        without.remove_edge(*found.failed(row)[0])
        assert length == networkx.single_source_dijkstra_path_length(without, (0, 0)).get((3, 3), math.inf)
    theirs.add_edge("alone", (0, 0))
    with pytest.raises(InputError, match=r"missing or NaN at edge \('alone', \(0, 0\)"):
        Graph.from_networkx(theirs)


def test_names_in_a_file(tmp_path: Path) -> None:
    path = tmp_path / "straße.csv"
    path.write_text("source,target\n10,Köln\n10,Köln\n", encoding="utf-8")
    with pytest.warns(byway.FileNote, match="no weights"):
        graph = Graph.load(path)
    assert byway.shortest_route(graph, 10, "Köln", closed_edges=[1]) == Route(1, ("10", "Köln"), ("2",))
    assert byway.shortest_route(graph, 10, "Köln", closed_edges=["10:Köln"]) is None
    with pytest.raises(InputError, match="stands for 2 edges"):
        graph.edge_index("10:Köln")
    path.write_text("source,target,weight\na,b,1\nb,c,slow\n")
    with pytest.raises(InputError, match=r"straße.csv:3"):
        Graph.load(path)


def test_a_pickled_graph_keeps_ids_and_bans() -> None:
    graph = town().with_forbidden(nodes=[("Market", "Old Bridge", "Station")])
    assert byway.robust_route(pickle.loads(pickle.dumps(graph)), "Farm", "Hospital") == byway.robust_route(
        graph, "Farm", "Hospital"
    )
    assert byway.robust_route(graph, "Farm", "Hospital") != byway.robust_route(town(), "Farm", "Hospital")


def test_a_pickled_graph_keeps_its_own_demand() -> None:
    graph = Graph.load(real("sndlib/polska.txt"), weight="geo")
    assert (
        byway.criticality(pickle.loads(pickle.dumps(graph))).served_demand
        == byway.criticality(graph).served_demand
        != 12 * 11
    )


def test_own_weights_keep_the_bans() -> None:
    graph = Graph.from_arrays(list("sjjp"), list("jtpt"), 1).with_forbidden(nodes=[list("sjt")])
    assert byway.shortest_route(graph.with_weights([1, 2, 3, 4]), "s", "t") == Route(8, tuple("sjpt"), (0, 2, 3))


@pytest.mark.parametrize("element", [np.int32, np.int64, np.float32, np.float64])
def test_matrices_in_place(element: Any) -> None:
    none = np.iinfo(element).max if np.issubdtype(element, np.integer) else np.inf
    stack = np.array([[[0, 1, none], [none, 0, 0], [none, none, 0]], [[0, 7, 2], [1, 0, none], [none, 3, 0]]], element)
    byway.all_pairs_in_place(stack)
    assert stack.tolist() == [[[0, 1, 1], [none, 0, 0], [none, none, 0]], [[0, 5, 2], [1, 0, 3], [4, 3, 0]]]


def test_a_batch_on_every_device() -> None:
    graphs = [grid(3), grid(9)]
    assert next(iter(byway.devices())) == "cpu"
    for device in byway.devices():
        assert all(
            map(
                np.array_equal,
                byway.all_pairs_each(graphs, method="dense", device=device),
                byway.all_pairs_each(graphs, method="sparse"),
            )
        )


def test_a_negative_cycle_is_named_by_ids() -> None:
    graph = Graph.from_arrays(["a", "b"], ["b", "a"], [1, -2], edges=["out", "back"])
    with pytest.raises(byway.NegativeCycleError, match=r"Graph 1 of the batch.*'a'") as raised:
        byway.all_pairs_each([grid(2), graph])
    cycle = pickle.loads(pickle.dumps(raised.value)).cycle
    assert (cycle.length, set(cycle.edges)) == (-1, {"out", "back"})


def test_advice_names_options_as_python_spells_them(tmp_path: Path) -> None:
    (path := tmp_path / "roads.csv").write_text("from,to,km,minutes\ns,t,1,2\n")
    with pytest.raises(InputError, match="Choose one with weight="):
        Graph.load(path)
    path.write_text("from,to,lanes\ns,t,2\n")
    with pytest.warns(byway.FileNote, match="Choose with weight="):
        Graph.load(path)


def ask(question: Any, *arguments: object, **keywords: object) -> Callable[[], object]:
    return lambda: question(town(), *arguments, **keywords)


TRIP = ("Farm", "Hospital")
REFUSALS: list[tuple[Callable[[], object], type[Exception], str]] = [
    (lambda: Graph.load("/nonexistent/roads.csv"), FileNotFoundError, "roads.csv"),
    (lambda: Graph.from_arrays([0, 1], [1], [1, 1]), InputError, "2 and 1 entries"),
    (lambda: Graph.from_arrays([0], [1], [1, 1]), InputError, "must have 1 entries"),
    (lambda: Graph.from_arrays([0], [1], ["1"]), InputError, "must hold numbers"),
    (lambda: Graph.from_arrays([0], [1], [2**53 + 1]), InputError, "lose digits"),
    (lambda: Graph.from_arrays([0], [1], np.ma.masked_all(1)), InputError, "missing"),
    (lambda: Graph.from_arrays([0], [2**32 + 1], [1]), InputError, "Pass nodes="),
    (lambda: Graph.from_arrays([0], [2**32 + 1], [1], nodes=range(2)), NotFoundError, "4294967297"),
    (lambda: Graph.from_arrays([0], [1], [1], nodes=[0, 1, 0]), InputError, "Two nodes have the id 0"),
    (lambda: Graph.from_scipy(np.eye(2)), TypeError, "sparse"),
    (lambda: byway.shortest_route(grid(2), -1, 0), NotFoundError, "numbered from 0"),
    (lambda: byway.shortest_route(grid(2), 0, 1, closed_edges=np.arange(4) > 2), TypeError, "not a mask"),
    (lambda: byway.all_pairs_in_place(np.zeros((3, 3)).T), InputError, "C order"),
    (lambda: byway.all_pairs_in_place(np.zeros((2, 3))), InputError, "shape"),
    (lambda: byway.all_pairs_in_place(np.array([[0.0, -2], [1, 0]])), byway.NegativeCycleError, "cycle"),
    (lambda: pickle.dumps(byway.robust_route(town(), *TRIP)), TypeError, "cannot be pickled"),
    (ask(byway.shortest_route, "Farm", "Hospitol"), NotFoundError, "Hospital"),
    (ask(byway.shortest_route, "Farm\0x", "Mill"), InputError, "zero character"),
    (ask(byway.shortest_route, "Farm", []), InputError, "empty"),
    (ask(byway.shortest_route, *TRIP, closed_edges="R1"), TypeError, r"\['R1'\]"),
    (ask(byway.shortest_route, *TRIP, safe_edges=["R1"]), TypeError, "no keyword 'safe_edges'"),
    (ask(byway.shortest_route, *TRIP, time_limit=-1), InputError, "time_limit"),
    (ask(byway.shortest_route, *TRIP, oracle=lambda *_: False), TypeError, "The oracle returned False"),
    (ask(byway.shortest_route, *TRIP, oracle=lambda *_: ("edges", 0, 2**32)), InputError, "oracle"),
    (ask(byway.robust_route, *TRIP, deadline=1, max_length=1), InputError, "deadline= cannot be combined"),
    (ask(byway.robust_route, *TRIP, failing="node"), InputError, "one of edges, nodes"),
    (ask(byway.look_ahead_route, *TRIP), InputError, "needs hops= or radius= or sight="),
    (ask(byway.routing_strategy, *TRIP, 2**32 + 1), InputError, "too large"),
    (ask(byway.replacement_routes, *TRIP, failures=0), InputError, "1 or more"),
    (ask(byway.stochastic_route, *TRIP, [2] + [0] * 16), InputError, "Edge 'R1': its probability is 2"),
    (ask(byway.recovery_plans, 1, *TRIP, 1, along=[]), InputError, "has no edge"),
    (ask(byway.criticality, []), InputError, "no rows"),
    (ask(byway.criticality, candidates=[]), InputError, "empty"),
    (ask(byway.criticality, groups=[]), InputError, "0 entries for 17"),
    (ask(byway.criticality, groups="duct"), NotFoundError, "no column 'duct'"),
    (ask(byway.all_pairs, device="abacus"), InputError, "abacus"),
]


@pytest.mark.parametrize(("attempt", "error", "message"), REFUSALS, ids=[message for _, _, message in REFUSALS])
def test_refusal(attempt: Callable[[], object], error: type[Exception], message: str) -> None:
    with pytest.raises(error, match=message):
        attempt()


def test_a_path_in_place_of_a_graph_is_refused_by_every_question() -> None:
    arguments = {
        "graph": TOWN,
        "graphs": [town(), TOWN],
        "source": "Farm",
        "target": "Hospital",
        "second": 1,
        "changes": 1,
        "failures": 1,
        "probabilities": 0,
        "question": "info",
        "places": ["Farm"],
        "facilities": ["Hospital"],
        "pairs": [("Farm", "Hospital")],
    }
    questions = [
        call
        for call in vars(byway).values()
        if inspect.isfunction(call) and {"graph", "graphs"} & set(inspect.signature(call).parameters)
    ]
    assert byway.all_pairs_each in questions and byway.robust_route in questions
    for question in questions:
        parameters = inspect.signature(question).parameters
        needed = [
            arguments[name] for name, each in parameters.items() if name in arguments and each.default is each.empty
        ]
        optional = {"hops": 1} if "hops" in parameters else {}
        with pytest.raises(TypeError, match=r"Read a file with Graph\.load"):
            question(*needed, **optional)


def test_a_route_and_a_list_of_changes_are_taken_as_they_come() -> None:
    graph = town()
    shortest = byway.shortest_route(graph, "Farm", "Hospital")
    assert byway.robust_route(graph, "Farm", "Hospital", along=shortest).worst_case == 38
    assert byway.vital_failure(graph, "Farm", "Hospital", along=shortest).length == 21
    plans = byway.recovery_plans(graph, graph, "Farm", "Hospital", np.array([2, 0, 1]), along=shortest)
    assert [(plan.changes, plan.cost) for plan in plans] == [(2, 36), (0, 36), (1, 36)]
