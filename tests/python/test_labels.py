"""Values that are given by edge: a label is used or refused, and never ignored."""

import math
import pickle
from pathlib import Path
from typing import Any

import byway
import numpy as np
import pytest
from byway import Graph, InputError, NotFoundError

pandas = pytest.importorskip("pandas")
networkx = pytest.importorskip("networkx")


def parallel() -> Graph:
    return Graph.from_arrays(["s"] * 4, ["t"] * 4, [1, 2, 4, 8], edges=["a", "b", "c", "d"])


def roads() -> Any:
    return pandas.DataFrame({"source": list("xyx"), "target": list("yzz"), "weight": [3, 1, 2], "time": [10, 20, 30]})


def weights(graph: Graph) -> dict[Any, float]:
    return dict(zip(graph.edges.tolist(), graph.to_arrays()[2].tolist(), strict=True))


@pytest.mark.parametrize(
    "groups",
    [
        ["north", "north", None, ""],
        {"b": "north", "a": "north"},
        {"d": math.nan, "c": "south", "b": ["north"], "a": "north"},
        pandas.Series({"d": None, "c": None, "b": "north", "a": "north"}),
        lambda edge: edge < "c",
    ],
)
def test_groups_are_the_values(groups: Any) -> None:
    assert byway.criticality(parallel(), {("s", "t"): 10}, groups=groups).added_cost.tolist() == [30, 30, 0, 0]


@pytest.mark.parametrize(
    "groups", [["North; west", " NORTH", "west", "NA"], {"a": ["North", "west"], "b": "north", "c": {"west"}}]
)
def test_an_edge_may_be_in_several_groups(groups: Any) -> None:
    found = byway.criticality(parallel(), {("s", "t"): 10}, groups=groups)
    assert found.groups.to_pandas()["added_cost"].to_dict() == {"North": 30, "west": 10}
    assert (found.group.tolist(), found.added_cost.tolist()) == (["North", "North", "west", None], [30, 30, 10, 0])


def test_groups_keep_names_that_are_no_strings() -> None:
    assert byway.criticality(parallel(), groups=[(1, 2), (1, 2), 7, "7"]).groups.names.tolist() == [(1, 2), 7, "7"]


def test_faulty_groups_are_refused() -> None:
    with pytest.raises(NotFoundError, match="no edge 'north'"):
        byway.criticality(parallel(), groups={"north": ["a", "b"]})
    with pytest.raises(TypeError, match="not a set"):
        byway.criticality(parallel(), groups=set("abcd"))


NEW = {"d": 1, "c": 2, "b": 3, "a": 4}


@pytest.mark.parametrize("given", [NEW, pandas.Series(NEW), NEW.get, [4, 3, 2, 1], pandas.Series([4, 3, 2, 1])])
def test_weights_by_id_position_or_function(given: Any) -> None:
    assert weights(parallel().with_weights(given)) == NEW
    assert weights(Graph.from_arrays(["s"] * 4, ["t"] * 4, given, edges=list("abcd"))) == NEW
    assert parallel().with_weights(9, backward=given).to_arrays()[3].tolist() == [4, 3, 2, 1]
    plan = byway.recovery_plans(parallel(), given, "s", "t", 1)[0]
    assert (plan.cost, plan.second and plan.second.edges) == (2, ("d",))


def test_every_edge_needs_one_weight() -> None:
    with pytest.raises(InputError, match="missing or NaN at edge 'c' and 1 more"):
        parallel().with_weights({"a": 1, "b": 2})
    with pytest.raises(InputError, match=r"edge 'a' is given as both 1\.0 and 5\.0"):
        parallel().with_weights(pandas.Series([1, 2, 3, 4, 5], list("abcda")))
    with pytest.raises(InputError, match="lose digits"):
        parallel().with_weights(dict.fromkeys("abcd", 2**53 + 1))
    assert weights(parallel().with_weights(dict.fromkeys("abcd", np.float32(0.1))))["a"] == 0.1


@pytest.mark.parametrize("chances", [{"a": 0.5}, pandas.Series({"d": 0, "c": 0, "b": 0, "a": 0.5})])
def test_probabilities_by_id(chances: Any) -> None:
    assert byway.stochastic_route(parallel(), "s", "t", chances).value == 1.5


def test_a_column_finds_its_rows_however_the_table_is_sorted_or_filtered() -> None:
    table = roads().assign(name=["p", "q", "r"], number=[1, 2, 3])
    shuffled = table.sort_values("weight")
    for built, column in ((table, shuffled.time), (shuffled, table.time), (shuffled, shuffled.time)):
        assert weights(Graph.from_pandas(built).with_weights(column)) == {0: 10, 1: 20, 2: 30}
        assert weights(Graph.from_pandas(built, weight=column)) == {0: 10, 1: 20, 2: 30}
        assert weights(Graph.from_pandas(built, id="number").with_weights(column)) == {1: 10, 2: 20, 3: 30}
        named = pickle.loads(pickle.dumps(Graph.from_pandas(built, id="name")))
        assert weights(named.with_weights(column)) == {"p": 10, "q": 20, "r": 30}
    assert weights(Graph.from_pandas(table[1:]).with_weights(table.time)) == {1: 20, 2: 30}


def test_from_arrays_pairs_series_by_their_index() -> None:
    table = roads()
    shuffled = table.sort_values("weight")
    graph = Graph.from_arrays(table.source, shuffled.target, shuffled.time)
    assert byway.all_pairs(graph, ["x", "y"], ["y", "z"]).tolist() == [[10, 30], [0, 20]]
    with pytest.raises(InputError, match="sources has none"):
        Graph.from_arrays(shuffled.source.tolist(), shuffled.target.tolist(), shuffled.time)


def test_labels_that_may_be_ids_or_rows_are_refused(tmp_path: Path) -> None:
    table = roads().assign(link=[2, 0, 1])
    graph = Graph.from_pandas(table, id="link")
    with pytest.raises(InputError, match="edge ids or rows"):
        graph.with_weights(table.time)
    assert weights(graph.with_weights(table.set_index("link").time)) == {2: 10, 0: 20, 1: 30}

    # A file counts its edges from 1, and pandas its rows from 0.
    table[["source", "target", "weight"]].to_csv(tmp_path / "roads.csv", index=False)
    loaded = Graph.load(tmp_path / "roads.csv")
    assert weights(loaded.with_weights(table.time)) == {"1": 10, "2": 20, "3": 30}
    assert weights(loaded.with_weights({"x:z": 5, 2: 6, 1.0: 7})) == {"1": 7, "2": 6, "3": 5}
    with pytest.raises(InputError, match="edge ids or rows"):
        byway.stochastic_route(loaded, "x", "z", table.time[1:] / 100)


def test_a_second_stage_in_another_order_is_refused() -> None:
    second = Graph.from_arrays(["s"] * 4, ["t"] * 4, [1, 2, 3, 4], edges=list("dcba"))
    with pytest.raises(InputError, match="edges in another order"):
        byway.recovery_plans(parallel(), second, "s", "t", 1)


@pytest.mark.parametrize("closed", [{"a": False, "b": True}, [np.False_, np.True_], pandas.DataFrame({"a": []})])
def test_a_mask_or_table_is_no_list_of_edges(closed: Any) -> None:
    with pytest.raises(TypeError, match="A list of edges is needed"):
        byway.shortest_route(parallel(), "s", "t", closed_edges=closed)


def test_new_weights_keep_each_edge_to_its_directions(tmp_path: Path) -> None:
    closed = Graph.from_arrays([0], [1], [math.inf], directed=False)
    for graph in (closed, pickle.loads(pickle.dumps(closed)), closed.with_weights(1).with_weights(math.inf)):
        assert byway.all_pairs(graph.with_weights(2)).tolist() == [[0, 2], [2, 0]]
    against = Graph.from_arrays([0], [1], [math.inf], backward=[1])
    assert byway.all_pairs(against.with_weights(2)).tolist() == [[0, math.inf], [2, 0]]

    (tmp_path / "mixed.csv").write_text("source,target,directed,weight\na,b,1,1\nb,c,0,1\nc,d,0,inf\n")
    with pytest.raises(InputError, match="'3' is closed both ways"):
        Graph.load(tmp_path / "mixed.csv").with_weights(2)


def test_a_function_weighs_a_table() -> None:
    assert weights(Graph.from_pandas(roads(), weight=lambda table: table.time / table.weight))[2] == 15
    with pytest.raises(InputError, match="whole table"):
        Graph.from_pandas(roads(), weight=lambda row: len(row.source))


def test_a_function_weighs_as_in_networkx() -> None:
    def uphill(u: int, v: int, attributes: Any) -> Any:
        return None if attributes.get("shut") else attributes["km"] * (2 if v > u else 1)

    theirs = networkx.Graph([(0, 1, {"km": 1}), (1, 2, {"km": 2}), (0, 2, {"km": 1, "shut": True})])
    assert byway.all_pairs(Graph.from_networkx(theirs, uphill)).tolist() == [[0, 2, 6], [1, 0, 4], [3, 2, 0]]
    assert networkx.dijkstra_path_length(theirs, 2, 0, uphill) == 3

    multi = networkx.MultiDiGraph([(1, 0, {"km": 5}), (1, 0, {"km": 3}), (1, 0, {"km": 1, "shut": True})])
    assert list(weights(Graph.from_networkx(multi, uphill)).values()) == [5, 3, math.inf]
    keyed = Graph.from_networkx(multi, lambda u, v, edges: min(edge["km"] for edge in edges.values()))
    assert list(weights(keyed).values()) == [5, 3, 1]
