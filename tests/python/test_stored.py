"""What each release stored still opens, whole. tests/fixtures/make.py wrote the files."""

import math
import pickle

import byway
import numpy as np
import pytest
from byway import Route
from byway._graph import restore
from support import ROOT

FIXTURES = ROOT / "tests" / "fixtures"
NEWEST = 2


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
