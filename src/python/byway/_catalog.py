"""The library's questions and their parameters, by which keywords are converted."""

import functools
from collections.abc import Mapping
from dataclasses import dataclass

from ._native import Fields, Handle


@dataclass(frozen=True)
class Parameter:
    """One keyword of a question."""

    kind: str
    """Such as "flag", "number", "choice", "node" or "edges"."""
    help: str
    is_needed: bool
    default: str | None
    choices: tuple[str, ...]
    option: str | None
    """Its name on the command line, if it has one."""


@functools.cache
def catalog() -> Mapping[str, Mapping[str, Parameter]]:
    """For each question that `ask` takes, its parameters by name."""
    questions = Fields(Handle("result", "catalog")).items("questions")
    return {
        question.text("name"): {each.text("name"): _parameter(each) for each in question.items("parameters")}
        for question in questions
    }


def _parameter(fields: Fields) -> Parameter:
    return Parameter(
        kind=fields.text("kind"),
        help=fields.text("help"),
        is_needed=bool(fields.integer("needed")),
        default=fields.text("default") or None,
        choices=tuple(fields.texts("choices")),
        option=fields.text("option") or None,
    )
