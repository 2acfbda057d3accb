"""The exceptions and the warning."""

from typing import TYPE_CHECKING, Any, get_args

if TYPE_CHECKING:
    from ._fault import Fault
    from ._route import Route


class BywayError(Exception):
    """The base of Byway's exceptions."""


class InputError(BywayError, ValueError):
    """A file, a network or an argument is faulty, or the question does not apply to it."""

    _fault: "Fault | None" = None


class NotFoundError(InputError, LookupError):
    """No node, edge or column has this id or name."""


class NegativeCycleError(InputError):
    """No route is shortest, because `cycle` has a negative length. That is None for a bare matrix."""

    cycle: "Route | None" = None


class TimeLimitError(BywayError, TimeoutError):
    """The time limit passed, and this question has no partial answer."""


class FileNote(UserWarning):
    """What a reader assumed or left out."""


def choice(value: str, choices: Any, what: str) -> int:
    """Its place in a Literal, which lists them in the order of the C constants."""
    if value not in get_args(choices):
        raise InputError(f"{what} is {value!r}. The choices are {', '.join(map(repr, get_args(choices)))}.")
    return get_args(choices).index(value)
