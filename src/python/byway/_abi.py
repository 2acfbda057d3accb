"""byway.h in ctypes, and the loading of the library. ctypes releases the GIL for every call."""

import ctypes
import functools
import os
from collections.abc import Mapping
from ctypes import POINTER, c_char_p, c_double, c_int32, c_int64, c_uint64, c_void_p
from enum import IntEnum
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from ._errors import BywayError, InputError
from ._library import library_path

Ints = NDArray[np.int32]
Floats = NDArray[np.float64]

Question = IntEnum("Question", {"INFO": 1, "ROUTE": 5, "PARETO": 9, "CONTINUE": 22, "SIMULATE": 23})
"""Those that are not asked by name."""
Status = IntEnum(
    "Status", "HANDLE ARGUMENT RANGE BUFFER NOT_FOUND FILE REFUSED NEGATIVE_CYCLE CANCELLED MEMORY FORKED INTERNAL"
)
Type = IntEnum("Type", "INT32 INT64 FLOAT DOUBLE TEXT BYTES LIST")
ORACLE = ctypes.CFUNCTYPE(
    c_int32, c_void_p, POINTER(c_int32), POINTER(c_int32), c_int64, POINTER(c_int32), POINTER(c_int32)
)


class Items(ctypes.Structure):
    """byway_ints, byway_doubles, byway_texts and byway_bytes."""

    _fields_ = (("items", c_void_p), ("count", c_int64))


class Column(ctypes.Structure):
    """byway_column."""

    _fields_ = (("name", c_char_p), ("unit", c_char_p), ("numbers", Items), ("texts", Items))
    _values: object

    @staticmethod
    def of(name: str, values: NDArray[Any], unit: str | None) -> "Column":
        """From floats or strings, which it keeps alive."""
        column = Column(encode(name), None if unit is None else encode(unit))
        if values.dtype.kind == "f":
            column._values = numbers = np.ascontiguousarray(values, np.float64)
            column.numbers = Items(numbers.ctypes.data, numbers.size)
        else:
            column._values = texts = (c_char_p * len(values))(*map(encode, values.tolist()))
            column.texts = Items(ctypes.addressof(texts), len(texts))
        return column


def _each(names: str, kind: Any) -> list[tuple[str, Any]]:
    return [(name, kind) for name in names.split()]


class Sized(ctypes.Structure):
    """A struct that starts with its size. It keeps alive whatever its members point to.

    A list holds texts, and a tuple holds columns.
    """

    _fields_: ClassVar[Any] = (("size", c_uint64),)

    def __init__(self, members: Mapping[str, Any]) -> None:
        super().__init__(ctypes.sizeof(self))
        self._members = dict(members)
        for name, value in members.items():
            if value is None:
                continue
            empty = getattr(self, name)
            if isinstance(value, np.ndarray):
                value = Items(value.ctypes.data, value.size) if isinstance(empty, Items) else value.ctypes.data
            elif isinstance(value, list):
                self._members[name] = texts = (c_char_p * len(value))(*map(encode, value))
                value = Items(ctypes.addressof(texts), len(texts)) if isinstance(empty, Items) else texts
            elif isinstance(value, tuple):
                columns = (Column * len(value))(*value)
                self._members[name] = value, columns
                value = Items(ctypes.addressof(columns), len(columns))
            elif isinstance(value, str):
                value = encode(value)
            elif hasattr(value, "_as_parameter_"):
                value = value._as_parameter_
            setattr(self, name, value)
            # ctypes would keep the low bits of a large number.
            if isinstance(empty, int) and getattr(self, name) != value:
                raise InputError(f"{name} is {value}, which is too large.")


class Edges(Sized):
    _fields_ = (
        *_each("node_count edge_count", c_int64),
        *_each("from to weight backward", c_void_p),
        ("no_through", Items),
    )


class LoadOptions(Sized):
    _fields_ = (
        *_each("format weight", c_char_p),
        ("missing_weight", c_void_p),
        *_each("columns_file coordinates_file", c_char_p),
        ("token", c_void_p),
        *_each("direction ignore_restrictions", c_int32),
        ("junctions", POINTER(c_char_p)),
        ("junction_count", c_int64),
        *_each("speeds_file mode", c_char_p),
        *_each("profile allow_u_turns", c_int32),
        *_each("layer crs", c_char_p),
        ("tolerance", c_void_p),
        *_each("id_column oneway_column speed_column", c_char_p),
        ("content", Items),
    )


class Changes(Sized):
    _fields_ = (
        *_each("weight deviation", c_char_p),
        *_each("forbidden_nodes forbidden_edges forbidden_starts", Items),
        ("no_u_turns", c_int64),
        *_each("weights backward places", Items),
        ("demand_file", c_char_p),
        ("demand_columns", Items),
    )


class Argument(ctypes.Structure):
    _fields_ = (("name", c_char_p), ("type", c_int32), ("items", c_void_p), ("count", c_int64))


class DescriptionStruct(Sized):
    _fields_ = (
        *_each("name weight_name unit attribution", c_char_p),
        *_each("node_ids edge_ids coordinates shape_starts shape_points edge_columns node_columns", Items),
        ("coordinate_kind", c_int64),
    )


class Query(Sized):
    _fields_ = (
        *_each("source threads", c_int32),
        ("time_limit", c_double),
        ("token", c_void_p),
        *_each("targets closed_edges closed_nodes safe_edges", Items),
        *_each("allow_stranding failing failures timing greedy horizon", c_int32),
        *_each("reach limit", c_double),
        *_each("method device", c_char_p),
        *_each("along probabilities failed after_steps", Items),
        ("oracle", ORACLE),
        *_each("oracle_context second", c_void_p),
        *_each("changes more_changes neighbourhood scope", c_int32),
        *_each("sources demand_from demand_to demand", Items),
        ("demand_file", c_char_p),
        *_each("groups candidates", Items),
        ("two_way", c_int64),
        ("parts", Items),
        ("notice", c_int64),
        *_each("group_names demand_columns arguments", Items),
    )


_OUT = POINTER(c_void_p)
_READ = (c_void_p, c_char_p, c_void_p, c_int64, POINTER(c_int64))
SIGNATURES: dict[str, tuple[Any, ...]] = {
    "error_details": (_OUT,),
    "token_create": (_OUT,),
    "graph_create": (POINTER(Edges), _OUT),
    "graph_load": (c_char_p, POINTER(LoadOptions), _OUT),
    "graph_derive": (c_void_p, POINTER(Changes), _OUT),
    "graph_describe": (c_void_p, POINTER(DescriptionStruct), _OUT),
    "graph_save": (c_void_p, c_char_p, c_void_p, _OUT),
    "graph_restore": (c_void_p, c_int64, _OUT),
    "graph_find_node": (c_void_p, c_char_p, POINTER(c_int32)),
    "graph_find_place": (c_void_p, c_char_p, _OUT),
    "all_pairs": (_OUT, c_int64, POINTER(Query), c_void_p, c_int64, _OUT),
    "all_pairs_in_place": (c_int32, c_void_p, c_int64, c_void_p, c_int64, POINTER(Query), _OUT),
    "devices": (_OUT,),
    "spell_as_keywords": (),
    "catalog": (_OUT,),
    "feed_load": (c_char_p, c_void_p, _OUT),
    **dict.fromkeys(("ask", "feed_ask"), (c_void_p, c_char_p, POINTER(Query), _OUT)),
    "result_save": (c_void_p, c_char_p),
    "result_use_names": (c_void_p, c_void_p),
    "field": (c_void_p, c_char_p, POINTER(c_int32), POINTER(c_int64)),
    "read_item": (c_void_p, c_char_p, c_int64, _OUT),
    **dict.fromkeys(("solve", "follow_up"), (c_void_p, c_int32, POINTER(Query), _OUT)),
    **dict.fromkeys(("graph_find_edges", "read_ints", "read_doubles", "read_text", "read_ids", "read_bytes"), _READ),
    **dict.fromkeys(("token_cancel", "token_free", "graph_free", "feed_free", "result_free"), (c_void_p,)),
}

_process: int | None = None


def encode(text: str) -> bytes:
    if "\0" in text:
        raise InputError(f"{text!r} holds a zero character.")
    return text.encode()


def is_forked() -> bool:
    return _process not in (None, os.getpid())


def library() -> ctypes.CDLL:
    """Loaded at the first use, so that a process may import Byway and then fork."""
    if is_forked():
        # The child has the library's locks but not its threads, so it must not even enter it.
        raise BywayError(
            "This process is a fork of one that had used Byway, and cannot use it. "
            'Start workers with multiprocessing.get_context("spawn"), or use threads: Byway releases the GIL.'
        )
    return _load()


@functools.cache
def _load() -> ctypes.CDLL:
    global _process
    path = library_path()
    _process = os.getpid()
    try:
        loaded = ctypes.CDLL(str(path))
    except OSError as error:
        raise BywayError(f"Byway's library cannot be loaded: {error}") from None
    for name, arguments in SIGNATURES.items():
        getattr(loaded, f"byway_{name}").argtypes = arguments
    loaded.byway_error_message.restype = c_char_p
    loaded.byway_spell_as_keywords()
    return loaded
