"""Handles that free themselves, statuses as exceptions, and the fields of a result."""

import contextlib
import weakref
from collections import deque
from collections.abc import Callable, Sequence
from ctypes import c_int32, c_int64, c_void_p
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._abi import Floats, Ints, Status, Type, encode, library
from ._arrays import objects
from ._errors import BywayError, Fault, InputError, NotFoundError
from ._ids import Names
from ._interrupts import interruptibly
from ._route import Outcome, Route

if TYPE_CHECKING:
    from ._graph import Graph

T = TypeVar("T")

_OUTCOMES = tuple(Outcome)
_READERS = {
    Type.INT32: ("read_ints", np.int32),
    Type.DOUBLE: ("read_doubles", np.float64),
    Type.BYTES: ("read_bytes", np.uint8),
}
_ERRORS: dict[int, type[Exception]] = {
    **dict.fromkeys((Status.ARGUMENT, Status.RANGE, Status.FILE, Status.REFUSED, Status.NEGATIVE_CYCLE), InputError),
    Status.NOT_FOUND: NotFoundError,
    Status.MEMORY: MemoryError,
}


def call(function: str, *arguments: object, about: Sequence[Names] = ()) -> None:
    """`about` has the ids of the graph, or of each graph of a batch, for an error to name."""
    if status := getattr(library(), f"byway_{function}")(*arguments):
        raise _error(status, about)


def _error(status: int, about: Sequence[Names]) -> Exception:
    message = library().byway_error_message().decode()
    if status == Status.CANCELLED:
        return BywayError("This result was interrupted, and can work out no more. Ask the question again.")
    kind = _ERRORS.get(status, BywayError)
    if not issubclass(kind, InputError):
        return kind(message)

    details = Fields(Handle("result", "error_details"))
    member = details.integer("member")
    if status == Status.REFUSED:
        error = Fault(details.text("reason"), member, edge=details.integer("edge")).error(about)
    elif status == Status.NEGATIVE_CYCLE:
        error = Fault(message, member, is_cycle=True, cycle=details.route()).error(about)
    else:
        error = kind(message)
    error.parameters = tuple(details.texts("parameters"))
    return error


_owned: "dict[weakref.ref[Handle], tuple[str, c_void_p]]" = {}
"""For each handle that has not been freed, its kind and its value."""
_dropped: "deque[weakref.ref[Handle]]" = deque()
"""Those whose object has gone. They wait for the next handle to be made, which is when their memory can be reused.

A finalizer written in Python would swallow a KeyboardInterrupt that landed in it.
"""


def _free_dropped() -> None:
    while _dropped:
        # Another thread may take the last one.
        with contextlib.suppress(IndexError):
            kind, pointer = _owned.pop(_dropped.pop())
            if pointer:
                call(f"{kind}_free", pointer)


class Handle:
    """The graph, result or token that a function makes."""

    def __init__(self, kind: str, function: str, *arguments: object, about: Sequence[Names] = ()) -> None:
        self._as_parameter_ = c_void_p()
        _free_dropped()
        _owned[weakref.ref(self, _dropped.append)] = kind, self._as_parameter_
        call(function, *arguments, self._as_parameter_, about=about)

    def __reduce__(self) -> NoReturn:
        raise TypeError(
            "This result works out its parts on demand, so it cannot be pickled or copied. "
            "Its routes, numbers and arrays can."
        )


class Token(Handle):
    def __init__(self) -> None:
        super().__init__("token", "token_create")

    def run(self, work: Callable[[], T]) -> T:
        """Ctrl-C cancels the token."""
        return interruptibly(work, lambda: call("token_cancel", self))


class Fields:
    """A byway_result. Reading a field that may take long belongs inside `later`."""

    graph: "Graph"
    """The one that was asked, in the answer to a question about one."""

    def __init__(self, handle: Handle, names: Names | None = None, token: Token | None = None) -> None:
        self.handle = handle
        self.token = token
        self.names = names or Names.numbered(0, 0)
        self.group_of_text: dict[str, Any] = {}
        """The risk groups that are no strings."""

    def later(self, work: Callable[[], T]) -> T:
        # No thread may be started or waited for in a forked child.
        library()
        return self.token.run(work) if self.token else work()

    @property
    def outcome(self) -> Outcome:
        return _OUTCOMES[self.integer("outcome")]

    @property
    def is_empty(self) -> bool:
        """The time ran out before there was any answer."""
        return self.outcome == Outcome.TIME_LIMIT and self.texts("fields") == ["outcome", "fields"]

    def named(self) -> "Fields":
        """Ready to be written: the library knows the user's ids and coordinates."""
        if hasattr(self, "graph") and self.graph._file is None:
            call("result_use_names", self.handle, self.graph._described())
        return self

    def save(self, path: str) -> None:
        self.later(lambda: call("result_save", self.handle, encode(path), about=[self.names]))

    def count(self, name: str) -> int:
        return self._shape(name)[1]

    def array(self, name: str) -> NDArray[Any]:
        kind, count = self._shape(name)
        reader, element = _READERS[Type(kind)]
        return self._read(reader, name, np.empty(count, element))

    def column(self, name: str) -> NDArray[Any]:
        return self.later(lambda: self.array(name))

    def ints(self, name: str) -> Ints:
        return self.array(name)

    def floats(self, name: str) -> Floats:
        return self.array(name)

    def integer(self, name: str) -> int:
        return int(self._read("read_ints", name, np.empty(1, np.int32))[0])

    def number(self, name: str) -> float:
        return float(self._read("read_doubles", name, np.empty(1, np.float64))[0])

    def texts(self, name: str, reader: str = "read_text") -> list[str]:
        size = c_int64()
        call(reader, self.handle, name.encode(), None, 0, size)
        return self._read(reader, name, np.empty(size.value, np.uint8)).tobytes().decode().split("\0")[:-1]

    def text(self, name: str) -> str:
        return self.texts(name)[0]

    def nodes(self, name: str) -> tuple[Any, ...]:
        return self.names.nodes.each(self.ints(name))

    def edges(self, name: str) -> tuple[Any, ...]:
        return self.names.edges.each(self.ints(name))

    def groups(self, name: str) -> tuple[Any, ...]:
        return tuple(self.group_of_text.get(text, text) for text in self.texts(name))

    def group_names(self) -> NDArray[Any]:
        """By position, and then None, which the position -1 gives."""
        return objects([*self.groups("group_name"), None])

    def route(self) -> Route | None:
        nodes = self.nodes("nodes")
        return Route(self.number("length"), nodes, self.edges("edges")) if nodes else None

    def written_route(self) -> Route | None:
        """For a result that is a route and no more, so that keeping the one alive with the other costs little."""
        route = self.route()
        return route and route._of(self)

    def part(self, make: Callable[[], Handle]) -> "Fields":
        """A result that comes of this one."""
        part = Fields(self.later(make), self.names, self.token)
        part.group_of_text = self.group_of_text
        if hasattr(self, "graph"):
            part.graph = self.graph
        return part

    def item(self, name: str, index: int = 0) -> "Fields":
        return self.part(lambda: Handle("result", "read_item", self.handle, name.encode(), index, about=[self.names]))

    def items(self, name: str) -> list["Fields"]:
        return self.later(lambda: [self.item(name, index) for index in range(self.count(name))])

    def _shape(self, name: str) -> tuple[int, int]:
        kind, count = c_int32(), c_int64()
        call("field", self.handle, name.encode(), kind, count, about=[self.names])
        return kind.value, count.value

    def _read(self, reader: str, name: str, room: NDArray[Any]) -> NDArray[Any]:
        call(reader, self.handle, name.encode(), room.ctypes.data, room.size, None, about=[self.names])
        return room
