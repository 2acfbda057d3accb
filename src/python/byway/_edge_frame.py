"""A graph's edges as a GeoDataFrame."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._abi import Floats, Ints
from ._ids import Ids, Names

if TYPE_CHECKING:
    import geopandas
    import pandas


def edge_frame(
    names: Names,
    arrays: tuple[Ints, Ints, Floats, Floats],
    columns: Mapping[str, NDArray[Any]],
    shapes: NDArray[Any],
    crs: str | None,
) -> "geopandas.GeoDataFrame":
    """`arrays` are those of `Graph.to_arrays`. A column whose name is taken gets "original_" before it."""
    import geopandas

    sources, targets, weight, backward = arrays
    nodes = names.nodes.array
    table = {"source": nodes[sources], "target": nodes[targets], "weight": weight, "backward": backward}
    for name, values in columns.items():
        is_repeat = name in table and np.array_equal(values, table[name])
        # A file's shapes may also be a column of well-known text.
        if is_repeat or name == "geometry":
            continue
        while name in table:
            name = f"original_{name}"
        table[name] = values
    return geopandas.GeoDataFrame(table, index=_index(names.edges), geometry=shapes, crs=crs).infer_objects()


def _index(edges: Ids) -> "pandas.Index[Any]":
    """That of a table's `to_pandas`, so that the two can be joined."""
    import pandas

    if len(edges.levels) > 1:
        return pandas.MultiIndex.from_tuples(edges.array.tolist(), names=edges.levels)
    index: pandas.Index[Any] = pandas.Index(edges.array, name="edge", tupleize_cols=False).infer_objects()
    return index
