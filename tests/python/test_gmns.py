"""Zones and turn penalties of a GMNS network."""

from pathlib import Path

import byway
import pandas
import pytest
from byway import FileNote, Graph


@pytest.fixture
def graph(tmp_path: Path) -> Graph:
    """Zones 1 and 2 are the nodes 1 and 3."""
    (tmp_path / "config.csv").write_text("long_length,speed\nkm,kph\n")
    (tmp_path / "node.csv").write_text("node_id,x_coord,y_coord,zone_id\n1,0,0,1\n2,1000,0,\n3,2000,0,2\n")
    (tmp_path / "link.csv").write_text(
        "link_id,from_node_id,to_node_id,directed,length,free_speed\na,1,2,1,1,60\nb,2,3,1,1,60\n"
    )
    (tmp_path / "movement.csv").write_text("mvmt_id,node_id,ib_link_id,ob_link_id,penalty\n1,2,a,b,5\n")
    return Graph.load(tmp_path, weight="time")


def test_demand_is_by_zone_unless_its_columns_say_nodes(graph: Graph) -> None:
    table = pandas.DataFrame({"o_zone_id": [1], "d_zone_id": [2], "volume": [10], "year": [2020]})
    assert byway.criticality(graph, table).total_cost == 1250
    assert (
        byway.criticality(graph, table.pivot(index="o_zone_id", columns="d_zone_id", values="volume")).total_cost
        == 1250
    )
    assert byway.criticality(graph, table.rename(columns=lambda name: name.replace("zone", "node"))).total_cost == 600
    assert byway.criticality(graph, [(1, 3, 10)]).total_cost == 1250
    with pytest.warns(FileNote, match="read as zones"):
        assert byway.criticality(graph, {(1, 2): 10}).total_cost == 1250


def test_own_weights_keep_the_turn_penalties(graph: Graph) -> None:
    assert byway.shortest_route(graph.with_weights(2 * graph.column("time")), 1, 3).length == 245
