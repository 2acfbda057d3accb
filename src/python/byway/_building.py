"""From a caller's edges, weights and coordinates to what the library makes a graph of."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _attributes
from ._abi import Edges, Ints
from ._arrays import EdgeList, is_series
from ._attributes import Attributes
from ._description import Description
from ._errors import InputError
from ._file import named
from ._native import Handle, Token
from ._per_edge import edge_numbers
from ._ways import BACKWARD, BOTH, FORWARD, UNKNOWN, Ways, Weights, ways_of

Coordinates = ArrayLike | Mapping[Any, Any]
"""A row of x and y, or of longitude and latitude, for each node; or a dict or DataFrame of those by node id."""


def refuse_stray_labels(values: Any, sources: Any) -> None:
    """A Series that could not be paired with `sources` by its index may have no more than pandas' default one."""
    if is_series(values) and not np.array_equal(values.index, np.arange(len(values))):
        other = "differs from that of sources" if is_series(sources) else "cannot be matched, since sources has none"
        raise InputError(f"The index of a Series {other}. To pair them by position, pass .to_numpy().")


def all_ways(edges: EdgeList, *, directed: bool) -> Ways:
    return np.full(len(edges.sources), FORWARD if directed else BOTH, np.uint8)


def weights_of(edges: EdgeList, weights: Any, backward: Any, ways: Ways) -> Weights:
    """`backward` overrides `ways` for every edge that is open."""
    forward = edge_numbers(weights, "The weight", edges.names)
    if backward is not None:
        back = edge_numbers(backward, "The backward weight", edges.names)
        shown = ways_of(forward, back)
        return Weights.along(np.where(shown, shown, ways), forward, back)
    if len(opened := np.flatnonzero((ways == UNKNOWN) & np.isfinite(forward))):
        raise InputError(
            f"Edge {edges.names.edges.one(int(opened[0]))!r} is closed both ways, so its direction is not known. "
            "Give it an infinite weight, pass backward= too, or name a column."
        )
    return Weights.along(ways, forward, forward)


def weights_by_column(edges: EdgeList, attributes: Attributes, name: str, ways: Ways) -> Weights:
    """As in `from_pandas`, the way back has the column "reverse_" and that name, if there is one."""
    forward = named(attributes.edge_columns, name)
    back = attributes.edge_columns.get(f"reverse_{name}")
    if back is None or np.any(ways == UNKNOWN):
        return weights_of(edges, forward, None, ways)
    if (name, forward.dtype.kind, back.dtype.kind) == ("cost", "f", "f"):
        # In pgRouting, a negative cost means that there is no such direction.
        forward, back = (np.where(costs < 0, np.inf, costs) for costs in (forward, back))
    return weights_of(edges, np.where(ways & FORWARD, forward, np.inf), np.where(ways & BACKWARD, back, np.inf), ways)


def placing(edges: EdgeList, coordinates: Coordinates | None, crs: Any) -> Description | None:
    if coordinates is None:
        if crs is not None:
            raise InputError("crs goes with coordinates.")
        return None
    attributes = _attributes.of_coordinates(coordinates, crs, edges.names.nodes)
    return Description(lambda: attributes)


def create(edges: EdgeList, weights: Weights, no_through: Ints) -> Handle:
    struct = Edges(
        {
            "node_count": edges.names.nodes.count,
            "edge_count": edges.names.edges.count,
            "from": edges.sources,
            "to": edges.targets,
            "weight": weights.forward,
            "backward": weights.backward,
            "no_through": no_through,
        }
    )
    return Token().run(lambda: Handle("graph", "graph_create", struct, about=[edges.names]))
