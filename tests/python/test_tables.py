"""The directions of a DataFrame's rows, and results that join onto the table that they came from."""

import gzip
import math
import pickle
from typing import Any

import byway
import pytest
from byway import Graph, InputError
from support import real

pandas = pytest.importorskip("pandas")
networkx = pytest.importorskip("networkx")


def triangle(**columns: Any) -> Any:
    return pandas.DataFrame({"source": list("aba"), "target": list("bcc"), "weight": [3, 4, 1], **columns})


def there_and_back(graph: Graph) -> list[float]:
    distance = byway.all_pairs(graph, ["a", "c"], ["a", "c"])
    return [distance[0, 1], distance[1, 0]]


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"directed": [False, False, True]}, [1, 7]),
        ({"Directed": [0, 0, math.nan]}, [1, 7]),
        ({"oneway": ["no", None, "yes"]}, [1, 7]),
        ({"one_way": ["no", "no", "-1"]}, [7, 1]),
        ({"direction": [0, 0, -1]}, [7, 1]),
        ({"dir": ["both", "both", "backward"]}, [7, 1]),
        ({"oneway": ["B", "B", "T"]}, [7, 1]),
        ({"two_way": [True, True, -1]}, [7, 1]),
        ({"Type": ["Undirected", "Undirected", "Directed"]}, [1, 7]),
        ({"reverse_weight": [1, 1, math.inf]}, [1, 2]),
        ({"direction": ["N", "E", "N"], "type": [0, 0, 1]}, [1, math.inf]),
    ],
)
def test_a_column_gives_each_row_its_direction(columns: dict[str, Any], expected: list[float]) -> None:
    table = triangle(**columns)
    assert there_and_back(Graph.from_pandas(table)) == expected
    assert there_and_back(Graph.from_pandas(table, directed=True)) == [1, math.inf]
    assert there_and_back(Graph.from_pandas(table, directed=False)) == [1, 1]


def test_a_named_column_and_a_faulty_one() -> None:
    assert there_and_back(Graph.from_pandas(triangle(single=[0, 0, 1]), directed="single")) == [1, 7]
    with pytest.raises(InputError, match=r"Edge 1: 'tidal' is no direction \(column 'oneway'\)"):
        Graph.from_pandas(triangle(oneway=["no", "tidal", "yes"]))


def test_a_direction_that_an_edge_lacks_needs_no_weight() -> None:
    table = triangle(direction=[0, 1, -1], ab=[3, 4, None], ba=[5, None, 2])
    assert there_and_back(Graph.from_pandas(table, weight="ab", backward="ba")) == [7, 2]
    pgrouting = triangle(cost=[3, 4, -1], reverse_cost=[5, -1, 2])
    assert there_and_back(Graph.from_pandas(pgrouting, weight="cost")) == [7, 2]


def both_directions() -> Any:
    rows = [("a", "c", 1), ("a", "c", 5), ("c", "a", 5), ("c", "a", 1.0000000000001)]
    return pandas.DataFrame(rows, columns=["source", "target", "weight"]).assign(oneway=False)


@pytest.mark.parametrize("directed", [None, False])
def test_a_road_that_is_listed_twice_is_not_its_own_detour(directed: bool | None) -> None:
    graph = Graph.from_pandas(both_directions(), directed=directed)
    assert byway.replacement_routes(graph, "a", "c").replacement_length.tolist() == [5]


def test_joined_rows_answer_to_both_ids() -> None:
    table = both_directions()
    graph = pickle.loads(pickle.dumps(Graph.from_pandas(table, directed=False)))
    assert graph.edges.tolist() == [0, 1]
    assert byway.distances_from(graph, "a", closed_edges=[3]).tolist() == [0, 5]
    assert graph.with_weights(table.weight * 2).to_arrays()[2].tolist() == pytest.approx([2, 10])


def test_a_few_opposite_rows_are_parallel_roads() -> None:
    table = pandas.DataFrame({"source": list("acabd"), "target": list("cabde"), "weight": 1})
    assert len(Graph.from_pandas(table, directed=False).edges) == 5


def edges_as_in_osmnx(streets: Any) -> Any:
    table = networkx.to_pandas_edgelist(streets, "u", "v", edge_key="key")
    return table.set_index(["u", "v", "key"]).sample(frac=1, random_state=1)


def test_results_join_onto_a_table_of_streets() -> None:
    with gzip.open(real("osmnx/maisons_laffitte.gml.gz")) as file:
        streets = networkx.read_graphml(file, node_type=int, force_multigraph=True)
    edges = edges_as_in_osmnx(streets).astype({"length": float})
    of_graph = Graph.from_networkx(streets, None).with_weights(edges["length"].reorder_levels(["v", "key", "u"]))
    of_table = Graph.from_pandas(edges, "u", "v", "length")
    source, target = edges.index[0][0], edges.index[1][1]

    def length(u: int, v: int, parallel: Any) -> float:
        return min(float(edge["length"]) for edge in parallel.values())

    for graph in (of_graph, pickle.loads(pickle.dumps(of_table))):
        joined = edges.join(byway.criticality(graph, {(source, target): 1}).to_pandas())
        assert len(joined) == len(edges) and joined.flow.notna().all()
        shortest = networkx.dijkstra_path_length(streets, source, target, length)
        assert (joined.flow * joined["length"]).sum() == pytest.approx(shortest)
        detours = edges.join(byway.replacement_routes(graph, source, target).to_pandas(), how="inner")
        assert detours["length"].sum() == pytest.approx(shortest)
        assert byway.shortest_routes(graph, target).to_pandas().index.dtype == "int64"
