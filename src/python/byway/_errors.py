"""The exceptions and the warning, and the wording of a refusal in the user's ids."""

import sys
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, get_args

import numpy as np

if TYPE_CHECKING:
    from ._ids import Names
    from ._route import Route

_NODES_SHOWN = 12


class BywayError(Exception):
    """The base of Byway's exceptions."""


class InputError(BywayError, ValueError):
    """A file, a network or an argument is faulty, or the question does not apply to it."""

    parameters: tuple[str, ...] = ()
    """The names of the parameters that the message refers to."""
    _fault: "Fault | None" = None


class NotFoundError(InputError, LookupError):
    """No node, edge or column has this id or name."""


class NegativeCycleError(InputError):
    """No route is shortest, because `cycle` has a negative length. That is None for a bare matrix."""

    cycle: "Route | None" = None


class TimeLimitError(BywayError, TimeoutError):
    """The time limit passed, and this question has no partial answer."""

    lower_bound: float = np.nan
    """What the answer is at least, if that is known."""


class FileNote(UserWarning):
    """What a reader assumed or left out."""


def note(text: str) -> None:
    """Gives a `FileNote`, at the first line of the stack that is outside this package."""
    package = Path(__file__).parent
    frame = sys._getframe()
    level = 1
    while frame.f_back and Path(frame.f_code.co_filename).parent == package:
        frame = frame.f_back
        level += 1
    warnings.warn(text, FileNote, stacklevel=level)


@dataclass(frozen=True)
class Fault:
    """A refusal in the library's indices.

    It stays on its exception, so that one from a worker, which has no ids, can be worded again.
    """

    reason: str
    member: int
    """The place of the graph in a batch, or -1."""
    edge: int = -1
    is_cycle: bool = False
    cycle: "Route | None" = None

    def error(self, about: Sequence["Names"]) -> InputError:
        """`about` has the ids of the graph, or of each graph of a batch. It is empty for bare matrices."""
        names = about[max(self.member, 0)] if about else None
        place = f"Graph {self.member} of the batch: " if len(about) > 1 and self.member >= 0 else ""
        error: InputError
        if self.is_cycle:
            error = self._cycle_error(names, place)
        elif names and self.edge >= 0:
            error = InputError(f"{place}Edge {names.edges.one(self.edge)!r}: {self.reason}.")
        else:
            error = InputError(place + self.reason)
        error._fault = self
        return error

    def _cycle_error(self, names: "Names | None", place: str) -> NegativeCycleError:
        if names is None or self.cycle is None:
            return NegativeCycleError(self.reason)
        nodes = names.nodes.each(np.array(self.cycle.nodes, np.int32))
        edges = names.edges.each(np.array(self.cycle.edges, np.int32))
        shown = ", ".join(map(repr, nodes[:_NODES_SHOWN])) + (", ..." if len(nodes) > _NODES_SHOWN else "")
        error = NegativeCycleError(
            f"{place}No route is shortest: the cycle through {shown} has the length {self.cycle.length:.15g}."
        )
        error.cycle = replace(self.cycle, nodes=nodes, edges=edges)
        return error


def choice(value: str, choices: Any, what: str) -> int:
    """Its place in a Literal, which lists them in the order of the C constants."""
    if value not in get_args(choices):
        raise InputError(f"{what} is {value!r}. The choices are {', '.join(map(repr, get_args(choices)))}.")
    return get_args(choices).index(value)
