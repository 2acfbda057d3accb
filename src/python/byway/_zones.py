"""A GMNS network's demand is between zones, whose ids may also be those of other nodes."""

from collections.abc import Hashable, Iterable
from typing import Any

import numpy as np

from ._abi import Ints
from ._errors import InputError, NotFoundError, note
from ._graph import Graph
from ._ids import Ids, as_text


def zones_of(graph: Graph) -> dict[str, int]:
    """Each zone's node, or -1 if that is not clear. Empty for a graph that has no zones."""
    if graph._file is None or graph._file.info.text("format") != "gmns":
        return {}
    return dict(zip(graph._file.info.texts("zone_id"), graph._file.info.ints("zone_node").tolist(), strict=True))


class NodesOrZones(Ids):
    """Gives each name an index after the nodes', until `settle` has seen them all and knows what they stand for."""

    def __init__(self, graph: Graph, zones: dict[str, int]) -> None:
        super().__init__("node", graph._names.nodes.count)
        self._nodes = graph._names.nodes
        self._zones = zones
        self._names: dict[Hashable, int] = {}

    def matches(self, name: Any) -> list[int]:
        return [self._names.setdefault(name, self.count + len(self._names))]

    def settle(self, labels: Iterable[Any]) -> Ints:
        """Per index that was given out, its node. `labels` are the names of the demand's columns or levels."""
        words = " ".join(map(str, labels)).lower()
        texts = [as_text(name) for name in self._names]
        are_zones = (
            "zone" in words or "taz" in words or ("node" not in words and all(text in self._zones for text in texts))
        )
        nodes = [self._zone(text) for text in texts] if are_zones else self._nodes.indices(list(self._names)).tolist()
        if (
            are_zones
            and "zone" not in words
            and any(self._place(text) != node for text, node in zip(texts, nodes, strict=True))
        ):
            note(
                "The ids of the demand were read as zones. "
                'A table with the columns "o_node_id" and "d_node_id" would name nodes.'
            )
        return np.array([*range(self.count), *nodes], np.int32)

    def _zone(self, name: str) -> int:
        if name not in self._zones:
            raise NotFoundError(f"No node has the zone_id {name!r}.")
        if self._zones[name] < 0:
            raise InputError(
                f'Several nodes could stand for zone {name!r}. Give just one of them the node_type "centroid".'
            )
        return self._zones[name]

    def _place(self, name: Any) -> int:
        return self._nodes._place(name)
