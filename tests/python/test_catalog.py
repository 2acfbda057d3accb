"""The typed functions against the catalog, and against the command line where they are easy to get wrong."""

import inspect
import json
import math
import os
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

import byway
import pytest
from byway import Graph, InputError
from support import TOWN, command_line, town

Function = Callable[..., Any]

QUESTION_OF: dict[Function, str] = {
    byway.shortest_route: "path",
    byway.distances_from: "path",
    byway.shortest_routes: "tree",
    byway.robust_route: "route",
    byway.RobustRoutes.route: "route",
    byway.look_ahead_route: "route",
    byway.routing_strategy: "route",
    byway.stochastic_route: "route",
    byway.robust_routes: "table",
    byway.look_ahead_routes: "table",
    byway.failure_table: "table",
    byway.pareto_front: "pareto",
    byway.replacement_routes: "replace",
    byway.vital_failure: "vital",
    byway.simple_routes: "kpaths",
    byway.criticality: "critical",
    byway.critical_pairs: "critical",
    byway.link_loads: "loads",
    byway.equilibrium: "loads",
    byway.backup_routes: "backup",
    byway.demand_backups: "backup",
    byway.Feed.journey: "journey",
    byway.Feed.journeys_to: "journey",
    byway.access: "access",
    byway.routing_game: "game",
    byway.recovery_plans: "recover",
    byway.all_pairs: "apsp",
    byway.pair_distances: "apsp",
    byway.prepare: "prepare",
    byway.all_pairs_each: "apsp",
    byway.all_pairs_in_place: "apsp",
}
ASK_NO_ONE_QUESTION = {byway.ask, byway.catalog, byway.devices}
SUBJECTS = {"self", "graph", "graphs", "matrices", "path"}
STANDS_FOR = {"target": ("targets",), "scope": ("on_path", "detour_critical")}

FOR_EVERY_QUESTION = {
    "forbidden": "Graph.with_forbidden",
    "forbidden_edges": "Graph.with_forbidden",
    "no_u_turns": "Graph.with_forbidden",
}
WITHOUT_KEYWORD = {
    ("route", "detours"): "RobustRoute.detour",
    ("route", "simulate"): "RobustRoute.simulate",
    ("table", "sources"): "The table is indexed by node, and RobustRoutes.route takes a place.",
    ("table", "timing"): "A table is only for the default.",
    ("replace", "detours"): "ReplacementRoutes.replacement",
    ("kpaths", "count"): "simple_routes is an iterator.",
    ("critical", "group_numbers"): "groups takes numbers too.",
    ("critical", "destinations"): "For byway.cluster.",
    ("critical", "parts"): "For byway.cluster.",
    ("critical", "share"): "For byway.cluster.",
    ("critical", "failures"): "critical_pairs",
    ("journey", "threads"): "A journey takes one.",
    ("loads", "parts"): "For byway.cluster.",
    ("loads", "share"): "For byway.cluster.",
    ("loads", "congestion"): "equilibrium",
    ("loads", "limit"): "It only sets the exit code.",
    ("recover", "upper"): "second takes a column.",
    ("recover", "actual"): "second takes a column.",
    ("recover", "nominal"): "second takes the sum of two columns.",
    ("recover", "deviation"): "second takes the sum of two columns.",
    ("apsp", "summary"): "NumPy sums a matrix.",
    ("apsp", "demand_columns"): "pair_distances takes no file.",
}
ONLY_BY_ASK = {"info", "devices", "convert", "generate"}

each_function = pytest.mark.parametrize("function", QUESTION_OF, ids=lambda function: function.__qualname__)


def keywords(function: Function) -> dict[str, inspect.Parameter]:
    """With those of its `**options`."""
    found = {}
    for name, keyword in inspect.signature(function).parameters.items():
        if keyword.kind is keyword.VAR_KEYWORD:
            for option, hint in get_args(keyword.annotation)[0].__annotations__.items():
                found[option] = inspect.Parameter(option, keyword.KEYWORD_ONLY, annotation=hint)
        elif name not in SUBJECTS:
            found[name] = keyword
    return found


def parameter_names(function: Function) -> set[str]:
    return {name for keyword in keywords(function) for name in STANDS_FOR.get(keyword, (keyword,))}


def shared(function: Function) -> list[tuple[inspect.Parameter, byway.Parameter]]:
    """Each keyword that has a parameter's own name, with that parameter."""
    parameters = byway.catalog()[QUESTION_OF[function]]
    return [(keyword, parameters[name]) for name, keyword in keywords(function).items() if name in parameters]


def words(hint: Any) -> list[str]:
    """Those of a Literal, which may be part of a union."""
    if get_origin(hint) is Literal:
        return [*get_args(hint)]
    return [word for part in get_args(hint) for word in words(part)]


def folded(word: object) -> str:
    """The library takes - and _ alike."""
    return str(word).replace("_", "-")


def test_every_function_is_checked() -> None:
    functions = {member for name in byway.__all__ if inspect.isfunction(member := getattr(byway, name))}
    assert functions - ASK_NO_ONE_QUESTION <= QUESTION_OF.keys()
    assert byway.catalog().keys() - QUESTION_OF.values() == ONLY_BY_ASK


@each_function
def test_each_keyword_is_a_parameter_of_its_question(function: Function) -> None:
    assert parameter_names(function) - byway.catalog()[QUESTION_OF[function]].keys() == set()


@each_function
def test_choices_and_types_are_the_catalogs(function: Function) -> None:
    types = {"flag": bool, "count": int, "number": float}
    for keyword, parameter in shared(function):
        hint = keyword.annotation
        if parameter.kind != "other":
            assert [*map(folded, words(hint))] == [*map(folded, parameter.choices)], keyword.name
        if parameter.kind in types:
            assert types[parameter.kind] in (hint, *get_args(hint)), keyword.name


@each_function
def test_defaults_are_the_catalogs(function: Function) -> None:
    for keyword, parameter in shared(function):
        if keyword.default is keyword.empty:
            continue
        assert not parameter.is_needed, keyword.name
        expected = False if parameter.kind == "flag" else parameter.default
        assert folded(keyword.default) == folded(expected), keyword.name


@pytest.mark.parametrize("question", sorted(set(QUESTION_OF.values())))
def test_each_parameter_has_a_keyword_or_a_reason(question: str) -> None:
    reached = {
        name for function, asked in QUESTION_OF.items() if asked == question for name in parameter_names(function)
    }
    excused = {name for asked, name in WITHOUT_KEYWORD if asked == question}
    assert byway.catalog()[question].keys() - reached - FOR_EVERY_QUESTION.keys() == excused


def run(question: str, *arguments: object) -> subprocess.CompletedProcess[str]:
    command = [os.environ["BYWAY_PROGRAM"], question, str(TOWN), "--undirected", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def test_allowing_stranding_leaves_out_the_nodes_that_strand() -> None:
    trip = ("--undirected", "--from", "Farm", "--to", "Lighthouse")
    expected = command_line("route", TOWN, *trip, "--fail", "nodes", "--allow-stranding")
    found = byway.robust_route(town(), "Farm", "Lighthouse", failing="nodes", allow_stranding=True)
    assert (found.worst_case, found.outcome) == (expected["worst_case"], expected["status"]) == (30, "optimal")


def test_a_group_cell_of_one_space_is_no_group(tmp_path: Path) -> None:
    header, *rows = TOWN.read_text().splitlines()
    cells = [" ", " ", *[""] * (len(rows) - 2)]
    path = tmp_path / "ducts.csv"
    path.write_text("\n".join([f"{header},duct", *(f'{row},"{cell}"' for row, cell in zip(rows, cells, strict=True))]))
    expected = [row["added_cost"] for row in command_line("critical", path, "--undirected", "--group", "duct")["rows"]]
    graph = Graph.load(path, directed=False)
    for groups in ("duct", cells, None):
        assert byway.criticality(graph, groups=groups).added_cost.tolist() == expected
    assert byway.criticality(graph, groups=[cell.replace(" ", "a") for cell in cells]).added_cost[0] > expected[0]


@pytest.mark.parametrize(
    ("function", "options"),
    [
        (byway.vital_failure, {"failures": 2, "method": "sweep"}),
        (byway.robust_route, {"deadline": -1}),
        (byway.robust_route, {"max_length": -1}),
        (byway.criticality, {"limit": -1}),
    ],
)
def test_what_the_command_line_refuses_is_refused(function: Function, options: dict[str, Any]) -> None:
    question = QUESTION_OF[function]
    parameters = byway.catalog()[question]
    ends = {"source": "Farm", "targets": "Hospital"} if "source" in parameters else {}
    done = run(question, *(f"{parameters[name].option}={value}" for name, value in (ends | options).items()))
    with pytest.raises(InputError) as refusal:
        function(town(), *ends.values(), **options)
    assert done.returncode == 2
    assert refusal.value.parameters[0] in options
    assert all(parameters[name].option in done.stderr for name in refusal.value.parameters)


def test_a_time_limit_of_zero_gives_a_lower_bound() -> None:
    done = run("route", "--from", "Farm", "--to", "Hospital", "--time-limit", 0, "--json")
    found = byway.robust_route(town(), "Farm", "Hospital", time_limit=0)
    assert (done.returncode, found.outcome, found.lower_bound) == (3, "time_limit", 18)
    assert math.isnan(found.worst_case)
    assert found.to_dict() == json.loads(done.stdout)


def test_the_default_device_is_chosen_as_on_the_command_line() -> None:
    expected = command_line("replace", TOWN, "--undirected", "--from", "Farm", "--to", "Hospital", "--method", "apsp")
    assert byway.replacement_routes(town(), "Farm", "Hospital", method="apsp").to_dict() == expected
    assert {keywords(function)["device"].default for function in QUESTION_OF if "device" in keywords(function)} == {
        "auto"
    }


@pytest.mark.parametrize("text", ["--weight", "--undirected", "--fail nodes", "--close"])
def test_the_users_own_text_is_not_respelt(text: str, tmp_path: Path) -> None:
    path = tmp_path / "odd.csv"
    path.write_text(f"from,to,minutes,{text}\n{text},b,1,no\nb,c,1,no\n")
    graph = Graph.load(path, weight="minutes")
    for mistake in (
        lambda: byway.robust_route(town(), text, "Hospital"),
        lambda: byway.robust_route(town(), "Farm", "Hospital", closed_edges=[text]),
        lambda: byway.robust_route(town(), "Farm", "Hospital", max_extra=text),
        lambda: byway.robust_route(town(), "Farm", "Hospital", method=text),
        lambda: byway.shortest_route(graph, f"{text}x", "c"),
        lambda: Graph.load(TOWN, weight=text),
        lambda: Graph.load(path, weight=text),
    ):
        with pytest.raises(InputError, match=f'"{text}"'):
            mistake()
    assert text in byway.shortest_route(graph, text, "c").summary()
