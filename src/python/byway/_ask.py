"""Any question of the catalog, by name."""

import os
from typing import Any

from ._graph import Graph, checked
from ._ids import Names
from ._keywords import Keywords, members_of, posed
from ._native import Fields
from ._query import answer, solve, targets_of
from ._recoverable import second_stage_keywords
from ._route import Outcome
from ._shortest import with_oracle
from ._traffic import demand_question
from ._written import Written


class Answer(Written):
    """What `ask` gives. `to_dict` has its fields."""

    def __init__(self, result: Fields) -> None:
        self._result = result
        self.outcome: Outcome = result.outcome
        self.notes: tuple[str, ...] = tuple(result.texts("notes"))
        """What was assumed or left out."""

    def __repr__(self) -> str:
        return f"<byway.Answer: {self.outcome}>"


def ask(graph: Graph | None, question: str, /, **keywords: Any) -> Answer:
    """Asks what the command of this name does, with the keywords that `catalog` lists.

        byway.ask(graph, "kpaths", source="Farm", targets="Hospital", count=3).save("paths.geojson")

    The graph is None for a question that needs none. A time limit that runs out is an outcome.
    """
    if graph is None:
        members = members_of(Names.numbered(0, 0), question, keywords)
        return Answer(answer("ask", (None, question.encode()), members, (), (), may_be_empty=True))
    if keywords.get("targets") is not None:
        keywords["targets"] = targets_of(keywords["targets"])
    is_about_demand = question in ("critical", "loads") or (question == "backup" and "source" not in keywords)
    if is_about_demand and not _is_in_files(graph, keywords):
        return Answer(demand_question(graph, question, keywords).solve(may_be_empty=True))
    if keywords.get("second") is not None:
        keywords = second_stage_keywords(graph, keywords)
    if question in ("info", "convert", "recover", "access"):
        graph = checked(graph)._like(graph._described())
    graph, members = posed(graph, question, keywords)
    return Answer(with_oracle(graph, members, lambda more: solve(graph, question, more, may_be_empty=True)))


def _is_in_files(graph: Graph, keywords: Keywords) -> bool:
    """Whether the library can read the demand and the groups by itself."""
    has_path = isinstance(keywords.get("demand"), str | os.PathLike | None)
    return checked(graph)._file is not None and has_path and isinstance(keywords.get("groups"), str | None)
