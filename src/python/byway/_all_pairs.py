"""Distance matrices, on the processor or on another device."""

from collections.abc import Hashable, Iterable, Sequence
from ctypes import c_void_p
from typing import Any, Literal, Unpack

import numpy as np
from numpy.typing import NDArray

from ._abi import Floats, Type
from ._errors import InputError
from ._graph import Graph, checked
from ._ids import Names
from ._keywords import Keywords, QueryOptions, RunOptions, keywords_of, members_of, posed
from ._native import Fields, Handle
from ._query import Members, answer, solve

AllPairsMethod = Literal["auto", "dense", "sparse"]

_TYPES: dict[np.dtype[Any], Type] = {
    np.dtype(np.int32): Type.INT32,
    np.dtype(np.int64): Type.INT64,
    np.dtype(np.float32): Type.FLOAT,
    np.dtype(np.float64): Type.DOUBLE,
}


def all_pairs(
    graph: Graph,
    sources: Iterable[Hashable] | None = None,
    targets: Iterable[Hashable] | None = None,
    *,
    method: AllPairsMethod = "auto",
    device: str = "auto",
    **options: Unpack[QueryOptions],
) -> Floats:
    """A row for each source and a column for each target, by default `graph.nodes`. Infinite where no route is."""
    keywords = keywords_of(locals(), QueryOptions)
    every = np.arange(checked(graph)._names.nodes.count, dtype=np.int32)
    graph, members = posed(graph, "apsp", keywords, by_index=True)
    if graph._names.division:
        members = {"sources": every, "targets": every} | members
    return matrices([graph], members)[0]


def pair_distances(
    graph: Graph, pairs: Iterable[tuple[Hashable, Hashable]] | NDArray[Any], **options: Unpack[QueryOptions]
) -> Floats:
    """The distance from each pair's first node to its second, in their order. Infinite where no route is."""
    ends = [tuple(pair) for pair in (pairs.tolist() if isinstance(pairs, np.ndarray) else pairs)]
    if any(len(pair) != 2 for pair in ends):
        raise InputError("Each pair must be a source and a target.")
    sides = {"sources": [source for source, _ in ends], "targets": [target for _, target in ends], "options": options}
    graph, members = posed(graph, "apsp", keywords_of(sides, QueryOptions), by_index=True)
    members["pairs"] = np.column_stack([members.pop("sources"), members.pop("targets")]).ravel()
    return solve(graph, "apsp", members).floats("distance")


def all_pairs_each(
    graphs: Iterable[Graph], *, method: AllPairsMethod = "auto", device: str = "auto", **options: Unpack[RunOptions]
) -> list[Floats]:
    """The matrix of each graph. Small graphs are solved side by side."""
    return matrices(
        [checked(graph) for graph in graphs],
        batch_members(keywords_of({"method": method, "device": device, "options": options}, RunOptions)),
    )


def all_pairs_in_place(matrices: NDArray[Any], *, device: str = "auto", **options: Unpack[RunOptions]) -> None:
    """Replaces the weights in a square matrix, or a stack of them, by the distances.

    The type is int32, int64, float32 or float64. No edge, and no route, is infinity or the largest integer; zero is a
    free edge. After Ctrl-C or the time limit the content is unspecified.
    """
    if not isinstance(matrices, np.ndarray) or isinstance(matrices, np.ma.MaskedArray) or matrices.dtype not in _TYPES:
        raise TypeError("A NumPy array of int32, int64, float32 or float64 is needed, without a mask.")
    if matrices.ndim not in (2, 3) or matrices.shape[-1] != matrices.shape[-2]:
        raise InputError(f"The array has the shape {matrices.shape}, and must be (n, n) or (count, n, n).")
    if not matrices.flags.carray:
        raise InputError("The array must be writeable, aligned and in C order. Pass a copy.")
    sizes = np.full(len(matrices) if matrices.ndim == 3 else 1, matrices.shape[-1], np.int32)
    cells = (_TYPES[matrices.dtype], _pointer(matrices), matrices.size, _pointer(sizes), sizes.size)
    answer(
        "all_pairs_in_place",
        cells,
        batch_members(keywords_of({"device": device, "options": options}, RunOptions)),
        (),
        (),
    )


def devices() -> dict[str, str]:
    """This machine's devices by id, the processor first. `device` takes an id, "opencl", "cuda" or "auto"."""
    found = Fields(Handle("result", "devices"))
    return dict(zip(found.texts("id"), found.texts("name"), strict=True))


def batch_members(keywords: Keywords) -> Members:
    return members_of(Names.numbered(0, 0), "apsp", keywords)


def matrices(graphs: Sequence[Graph], members: Members) -> list[Floats]:
    sides = members.get("sources"), members.get("targets")
    shapes = [[graph._names.nodes.count if side is None else len(side) for side in sides] for graph in graphs]
    sizes = [rows * columns for rows, columns in shapes]
    cells = np.empty(sum(sizes))
    if cells.size:
        handles = (c_void_p * len(graphs))(*(graph._handle._as_parameter_ for graph in graphs))
        answer(
            "all_pairs",
            (handles, len(graphs)),
            members,
            (_pointer(cells), cells.size),
            [graph._names for graph in graphs],
        )
    return [
        part.reshape(shape)
        for part, shape in zip(np.split(cells, np.cumsum(sizes, dtype=np.int64))[:-1], shapes, strict=True)
    ]


def _pointer(array: NDArray[Any]) -> c_void_p:
    """It keeps the array alive, even for a call that a second Ctrl-C has left behind."""
    return array.ctypes.data_as(c_void_p)
