"""The GraphML that the command line writes, as NetworkX and igraph read it."""

import importlib
import importlib.util
from pathlib import Path
from typing import Any

import pytest
from support import command_line, require

# The two-way edge 1 has a weight for each way, 2 leads backwards, 3 is one-way, and 4 is parallel to 1.
MIXED = "id,source,target,cost,reverse_cost\n1,a,b,1,9\n2,b,c,-1,2\n3,a,c,3,-1\n4,a,b,4,4\n"
ARCS = [("a", "b", 1), ("a", "b", 4), ("a", "c", 3), ("b", "a", 4), ("b", "a", 9), ("c", "b", 2)]


def module(name: str) -> Any:
    require(importlib.util.find_spec(name), name)
    return importlib.import_module(name)


@pytest.fixture
def mixed(tmp_path: Path) -> Path:
    (tmp_path / "roads.csv").write_text(MIXED)
    command_line("convert", tmp_path / "roads.csv", tmp_path / "roads.graphml", "--weight", "cost")
    return tmp_path / "roads.graphml"


def test_networkx_reads_each_direction(mixed: Path) -> None:
    graph = module("networkx").read_graphml(mixed)
    assert graph.is_directed()
    assert sorted(graph.edges(data="cost")) == ARCS


def test_igraph_reads_each_direction(mixed: Path) -> None:
    graph = module("igraph").Graph.Read_GraphML(str(mixed))
    ids = graph.vs["id"]
    assert graph.is_directed()
    assert sorted((ids[arc.source], ids[arc.target], arc["cost"]) for arc in graph.es) == ARCS


def test_two_way_edges_come_back_as_one_even_through_networkx(mixed: Path) -> None:
    networkx = module("networkx")
    again = mixed.with_name("again.graphml")
    networkx.write_graphml(networkx.read_graphml(mixed), again)
    for path in (mixed, again):
        info = command_line("info", path)
        assert (info["edges"], info["two_way_edges"]) == (4, 2)
        assert command_line("path", path, "--from", "b", "--to", "a", "--close", "4")["length"] == 9
