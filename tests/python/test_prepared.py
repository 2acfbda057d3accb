"""The index, its file, and distances for pairs."""

import math
import pickle
from pathlib import Path

import byway
import numpy as np
import pytest
from byway import Graph, InputError
from networks import write_map
from support import TOWN, command_line


def test_a_graph_from_arrays_is_stored_with_its_ids_weights_and_bans(tmp_path: Path) -> None:
    graph = Graph.from_arrays(list("aab"), list("bcc"), [1, 5, 1.5]).with_forbidden(nodes=[list("abc")])
    assert byway.prepare(graph, tmp_path / "abc.byway")
    for each in (graph, Graph.load(tmp_path / "abc.byway")):
        assert byway.pair_distances(each, [("a", "c"), ("c", "a"), ("b", "c")]).tolist() == [5, math.inf, 1.5]
    assert command_line("path", tmp_path / "abc.byway", "--from", "a", "--to", "c")["length"] == 5


def test_pairs_may_be_places_an_array_or_none(tmp_path: Path) -> None:
    graph = Graph.load(write_map(tmp_path))
    assert byway.prepare(graph)
    pairs = [("@0.0011,0.0015", "@0.0042,0.0031"), ("12", "@0.0011,0.0015")]
    assert byway.pair_distances(graph, pairs).tolist() == [byway.shortest_route(graph, *ends).length for ends in pairs]
    numbered = Graph.from_arrays([0, 1], [1, 2], [2, 3])
    assert byway.pair_distances(numbered, np.array([[0, 2]]), slow_edges=[0], slow_factor=1.5).tolist() == [6]
    assert byway.pair_distances(numbered, []).size == 0
    with pytest.raises(InputError, match="a source and a target"):
        byway.pair_distances(numbered, [(0, 1, 2)])


def test_weights_that_a_file_would_lose_are_refused_and_a_pickle_keeps_them(tmp_path: Path) -> None:
    town = Graph.load(TOWN, directed=False)
    doubled = town.with_weights(2 * town.column("minutes"))
    with pytest.raises(InputError, match="other weights"):
        byway.prepare(doubled, tmp_path / "town.byway")
    assert not list(tmp_path.iterdir())
    assert byway.pair_distances(pickle.loads(pickle.dumps(doubled)), [("Farm", "Hospital")]).tolist() == [36]
