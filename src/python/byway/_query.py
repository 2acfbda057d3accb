"""From converted values to a byway_query, and from that to a result."""

import ctypes
from collections.abc import Iterator, Sequence, Set
from typing import Any

import numpy as np

from ._abi import Argument, Items, Query, Question, Type, encode
from ._errors import TimeLimitError
from ._graph import Graph
from ._ids import Names
from ._native import Fields, Handle, Token
from ._per_edge import GroupNames

Members = dict[str, Any]
"""By parameter: a text, a list of texts, or an array of int32, float64 or uint8. Also the members below."""

STRUCT_MEMBERS = {"token", "oracle", "second", "demand_from", "demand_to", "demand", "group_names", "after_steps"}
"""What is no array or text, or is several, goes as a member of the struct."""

_TYPES: dict[np.dtype[Any], Type] = {
    np.dtype(np.int32): Type.INT32,
    np.dtype(np.float64): Type.DOUBLE,
    np.dtype(np.uint8): Type.BYTES,
}


def targets_of(target: Any) -> Any:
    is_array = getattr(target, "ndim", 0) > 0
    is_set = isinstance(target, Set) and not isinstance(target, frozenset)
    return target if is_array or is_set or isinstance(target, list) else [target]


def solve(graph: Graph, question: str, members: Members, *, may_be_empty: bool = False) -> Fields:
    fields = answer("ask", (graph._handle, encode(question)), members, (), [graph._names], may_be_empty=may_be_empty)
    fields.graph = graph
    if "group_names" in members:
        fields.group_of_text = members["group_names"].by_text
    return fields


def answer(
    function: str,
    before: Sequence[object],
    members: Members,
    after: Sequence[object],
    about: Sequence[Names],
    *,
    may_be_empty: bool = False,
) -> Fields:
    """Calls a function of byway.h that has a query among its arguments."""
    token = Token()
    query = query_of({**members, "token": token})
    handle = token.run(lambda: Handle("result", function, *before, query, *after, about=about))
    fields = Fields(handle, about[0] if about else None, token)
    if fields.is_empty and not may_be_empty:
        error = TimeLimitError(f"No answer within the time limit of {members['time_limit'][0]:g} seconds.")
        error.lower_bound = fields.number("lower_bound")
        raise error
    return fields


def follow_up(earlier: Fields, question: Question, members: Members, **in_struct: Any) -> Fields:
    query = query_of({**members, "token": earlier.token}, **in_struct)
    about = [earlier.names]
    return earlier.part(lambda: Handle("result", "follow_up", earlier.handle, question, query, about=about))


def query_of(members: Members, **in_struct: Any) -> Query:
    # A list is of texts, such as the path of the demand.
    of_struct = {name for name in members.keys() & STRUCT_MEMBERS if not isinstance(members[name], list)}
    named = [argument for name in members.keys() - of_struct for argument in _arguments(name, members[name])]
    arguments = (Argument * len(named))(*(argument for argument, _ in named))
    query = Query({**{name: _packed(members[name]) for name in of_struct}, **in_struct})
    query.arguments = Items(ctypes.addressof(arguments), len(arguments))
    query.kept_alive = arguments, named
    return query


def _packed(member: Any) -> Any:
    return member.packed() if isinstance(member, GroupNames) else member


def _arguments(name: str, value: Any) -> Iterator[tuple[Argument, object]]:
    """Each with what it points to."""
    if isinstance(value, np.ndarray):
        yield Argument(encode(name), _TYPES[value.dtype], value.ctypes.data, value.size), value
    elif value is not None:
        for text in value if isinstance(value, list) else [value]:
            buffer = ctypes.create_string_buffer(encode(text))
            yield Argument(encode(name), Type.TEXT, ctypes.addressof(buffer), 1), buffer
