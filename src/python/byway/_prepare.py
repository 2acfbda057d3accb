"""A graph's index."""

import os
from typing import Unpack

from ._file import Path
from ._graph import Graph, checked
from ._keywords import RunOptions, ask_with, keywords_of


def prepare(graph: Graph, path: Path | None = None, **options: Unpack[RunOptions]) -> bool:
    """Builds an index that the graph keeps, for `shortest_route`, `pair_distances` and `all_pairs`. No answer changes.

    With a path that ends in .byway, it also stores the network with the index, for `Graph.load` and the command line.
    False if an index is of no use: a weight is negative, or no few nodes cut the network in parts.
    """
    result = ask_with(checked(graph), "prepare", keywords_of({"options": options}, RunOptions))
    if path is not None:
        result.named().save(os.fspath(path))
    return bool(result.integer("indexed"))
