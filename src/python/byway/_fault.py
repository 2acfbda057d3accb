"""A refusal in the library's indices, and its wording in the user's ids."""

from collections.abc import Sequence
from dataclasses import dataclass

from ._abi import Ints
from ._errors import InputError, NegativeCycleError
from ._ids import Names
from ._route import Route

_NODES_SHOWN = 12


@dataclass(frozen=True)
class Fault:
    """It stays on its exception, so that one from a worker, which has no ids, can be worded again."""

    reason: str
    member: int
    """The place of the graph in a batch, or -1."""
    edge: int = -1
    cycle: tuple[float, Ints, Ints] | None = None

    def error(self, about: Sequence[Names]) -> InputError:
        """`about` has the ids of the graph, or of each graph of a batch. It is empty for bare matrices."""
        names = about[max(self.member, 0)] if about else None
        place = f"Graph {self.member} of the batch: " if len(about) > 1 and self.member >= 0 else ""
        if self.cycle is None:
            error = InputError(
                place
                + (f"Edge {names.edges.one(self.edge)!r}: {self.reason}." if names and self.edge >= 0 else self.reason)
            )
        elif names is None or not len(self.cycle[1]):
            error = NegativeCycleError(self.reason)
        else:
            cycle = Route(self.cycle[0], names.nodes.each(self.cycle[1]), names.edges.each(self.cycle[2]))
            shown = ", ".join(map(repr, cycle.nodes[:_NODES_SHOWN])) + (
                ", ..." if len(cycle.nodes) > _NODES_SHOWN else ""
            )
            error = NegativeCycleError(
                f"{place}No route is shortest: the cycle through {shown} has the length {cycle.length:.15g}."
            )
            error.cycle = cycle
        error._fault = self
        return error
