"""Each form of demand gives the same trips."""

from collections import namedtuple
from pathlib import Path
from typing import Any

import byway
import numpy as np
import pytest
from byway import Graph, InputError
from support import town

pandas = pytest.importorskip("pandas")
sparse = pytest.importorskip("scipy.sparse")

ROWS = [(1, 2, 10), (1, 3, 20), (3, 1, 5)]
PAIRS = {(origin, destination): amount for origin, destination, amount in ROWS}
MATRIX = np.array([[0, 10, 20], [0, 0, 0], [5, 0, 0]])
TABLE = pandas.DataFrame(ROWS, columns=["origin", "destination", "demand"])
BLANKS = TABLE.pivot(index="origin", columns="destination", values="demand")
Trip = namedtuple("Trip", ["destination", "origin", "trips"])

FORMS = {
    "rows": ROWS,
    "rows in an array of floats": np.array([*ROWS, (2, 1, 0)], float),
    "rows without labels": pandas.DataFrame([*ROWS, (2, 1, 0)]),
    "named tuples": [Trip(destination, origin, amount) for origin, destination, amount in ROWS],
    "itertuples": list(TABLE.itertuples()),
    "records": TABLE.to_dict("records"),
    "structured array": TABLE[["demand", "destination", "origin"]].to_records(index=False),
    "a pair for each trip": [pair for pair, amount in PAIRS.items() for _ in range(amount)],
    "a row for each trip": TABLE.loc[TABLE.index.repeat(TABLE.demand), ["origin", "destination"]].assign(trip_id=7),
    "table": TABLE,
    "table with other names": TABLE.set_axis(["From", "To", "Trips"], axis=1).assign(year=2020),
    "table with the ends in its index": TABLE.set_index(["origin", "destination"]),
    "columns": TABLE.to_dict("list"),
    "dict": PAIRS,
    "dict of dicts": {1: {2: 10, 3: 20}, 3: {1: 5}},
    "series": pandas.Series(PAIRS),
    "series with named levels": TABLE.set_index(["destination", "origin"]).demand,
    "stacked matrix": BLANKS.stack(),
    "matrix": MATRIX,
    "nested lists": MATRIX.tolist(),
    "sparse matrix": sparse.dok_array(MATRIX),
    "matrix without labels": pandas.DataFrame(MATRIX),
    "matrix in another order": pandas.DataFrame(MATRIX, [1, 2, 3], [1, 2, 3]).iloc[::-1, [1, 2, 0]],
    "matrix as read from CSV": pandas.DataFrame(MATRIX, [1, 2, 3], ["1", "2", "3"]),
    "matrix with blanks": BLANKS,
    "matrix with the origins on top": BLANKS.T,
}


def ring() -> Graph:
    return Graph.from_arrays([1, 2, 3], [2, 3, 1], [3, 4, 5], nodes=[1, 2, 3])


@pytest.mark.parametrize("form", FORMS)
def test_the_same_trips(form: str) -> None:
    found = byway.criticality(ring(), FORMS[form])
    assert (found.total_cost, found.flow.tolist()) == (195, [30, 20, 5])


def test_nodes_may_be_called_as_columns_are() -> None:
    graph = Graph.from_arrays(["O", "D"], ["D", "O"], [2, 3])
    assert byway.criticality(graph, pandas.DataFrame([[0, 1], [10, 0]], ["O", "D"], ["O", "D"])).total_cost == 32


def test_what_was_assumed_of_a_demand_file_is_told(tmp_path: Path) -> None:
    (tmp_path / "trips.csv").write_text("origin,destination\nFarm,Mill\n")
    graph = town()
    with pytest.warns(byway.FileNote, match="trips.csv") as told:
        assert byway.criticality(graph, tmp_path / "trips.csv").total_cost == 7
    assert [note.filename for note in told] == [__file__]


def test_default_labels_count_where_they_are_ids() -> None:
    graph = Graph.from_arrays([1, 0], [0, 1], [3, 2], nodes=[1, 0])
    assert byway.criticality(graph, pandas.DataFrame([[0, 1], [0, 0]])).total_cost == 2


@pytest.mark.parametrize(
    ("demand", "message"),
    [
        (np.array([[1, 2, 1], [2, 3, 1], [3, 1, 2]]), "a matrix of demand or three rows"),
        (np.ones((4, 4)), "graph has 3 nodes"),
        (np.zeros((3, 3)), "matrix of zeros"),
        (TABLE.rename(columns={"demand": "score"}), "no column 'demand'.*'score'"),
        (TABLE.set_axis(["home", "work", "trips"], axis=1), "no columns 'origin' and 'destination'.*'home'"),
        (TABLE.demand, r"index of \(origin, destination\)"),
        (BLANKS.reset_index(drop=True), "index must name the origins"),
        ([(1, 2, 3, 4)], "Rows of demand"),
        ({(1, 2): float("nan")}, "missing or NaN"),
        ({(1, 9): 1}, "no node 9"),
    ],
)
def test_what_is_unclear_is_refused(demand: Any, message: str) -> None:
    with pytest.raises(InputError, match=message):
        byway.criticality(ring(), demand)


def test_a_sample_gives_errors_and_a_full_one_is_exact() -> None:
    exact, sample, full = (byway.criticality(town(), sample=size) for size in (None, 4, 100))
    assert (exact.estimated, sample.estimated, full.estimated) == (False, True, False)
    assert "added_cost_error" not in exact.to_pandas() and sample.to_pandas().added_cost_error.max() > 0
    assert sample.total_cost_error > 0 and full.total_cost_error == 0
    assert full.added_cost.tolist() == exact.added_cost.tolist() and not full.added_cost_error.any()
    assert sample.flow.tolist() == byway.criticality(town(), sample=4, seed=1).flow.tolist()
    assert sample.flow.tolist() != byway.criticality(town(), sample=4, seed=2).flow.tolist()
