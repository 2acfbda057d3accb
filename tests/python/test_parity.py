"""The command line, .NET, C and Python answer and refuse alike.

Requests are drawn from the catalog, so a new question or parameter is covered without an edit here. Most are an earlier
one that was answered, with one parameter added or changed. That reaches deep combinations, and leaves a refusal one
cause. BYWAY_PARITY_SEED draws others.

The drivers in tests/support/parity read a request a line, with tabs between the network's path, "undirected" or
"default", the weight, the question, and then names and texts in turn. Each reply ends with a zero byte. It is the line
"answer" and the JSON; or "refusal", a line of the parameters' names ("?" if not told) and the message; or "fault".
"""

import json
import math
import os
import random
import shutil
import subprocess
import warnings
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import byway
import pytest
from networks import write_map, write_multigraph
from support import ROOT, TOWN, require

SEED = int(os.environ.get("BYWAY_PARITY_SEED", "1"))
DRAWS_PER_PARAMETER = 2
"""For each network."""
SHARE_INVALID = 0.12
TRIES_TO_COVER = 500
DRIVERS = ROOT / "tests" / "support" / "parity"
WITHOUT_NETWORK = {"devices", "generate"}
NEEDED_ON_COMMAND_LINE = {("path", "targets"), ("kpaths", "count")}
"""Without them a library gives the distances to every node, and routes on demand."""
ALWAYS_REFUSED = {("recover", "forbidden"), ("recover", "forbidden_edges"), ("recover", "no_u_turns")}
"""A plan that can be repaired cannot honour forbidden subpaths."""
QUESTIONS = [question for question in byway.catalog() if question not in WITHOUT_NETWORK]


@dataclass(frozen=True)
class Value:
    """The same thing as Python takes it, and as the texts that the other surfaces take one after another."""

    python: Any
    texts: tuple[str, ...]

    @staticmethod
    def of(value: Any) -> "Value":
        return Value(value, tuple(map(str, value if isinstance(value, list) else [value])))


@dataclass(frozen=True)
class Network:
    path: Path
    weight: str
    is_undirected: bool = False
    places: tuple[str, ...] = ()
    """Further names of nodes."""
    edge_names: tuple[str, ...] = ()
    """Further names of edges."""

    def load(self) -> byway.Graph:
        return byway.Graph.load(self.path, weight=self.weight, directed=False if self.is_undirected else None)


@dataclass(frozen=True)
class Request:
    network: Network
    question: str
    values: dict[str, Value]

    def line(self) -> str:
        network = self.network
        cells = [str(network.path), "undirected" if network.is_undirected else "default", network.weight, self.question]
        cells += [cell for name, value in self.values.items() for text in value.texts for cell in (name, text)]
        return "\t".join(cells) + "\n"

    def arguments(self) -> list[str] | None:
        """None if the command line lacks one of the parameters."""
        arguments = [self.question, str(self.network.path), "--weight", self.network.weight]
        arguments += ["--undirected"] * self.network.is_undirected
        for name, value in self.values.items():
            parameter = byway.catalog()[self.question][name]
            if parameter.option is None:
                return None
            if parameter.kind == "flag":
                arguments.append(parameter.option)
            elif parameter.option.startswith("--"):
                arguments += [f"{parameter.option}={text}" for text in value.texts]
            else:
                arguments += value.texts
        return arguments


@dataclass(frozen=True)
class Reply:
    kind: str
    """One of answer, refusal and fault."""
    answer: Any = None
    parameters: tuple[str, ...] | None = None
    """Those that a refusal names; None if the surface does not tell."""
    message: str = ""


@dataclass
class Trial:
    request: Request
    replies: dict[str, Reply] = field(default_factory=dict)
    """By surface."""

    @property
    def is_answered(self) -> bool:
        return self.replies["Python"].kind == "answer"


class Drawer:
    """Draws requests about one network, with each value chosen by its parameter's kind."""

    def __init__(self, network: Network, folder: Path) -> None:
        self.network = network
        self.graph = network.load()
        self.folder = folder
        self.random = random.Random(f"{SEED} {network.path.name}")
        self.nodes: list[str] = [*self.graph.nodes.tolist(), *network.places]
        self.edges: list[str] = [*self.graph.edges.tolist(), *network.edge_names]
        self.files = self._write_files()
        self.for_access = self._write_access_files() | {"population": "children"}

    def trials(self, question: str) -> Iterator[Trial]:
        parameters = drawn_parameters(question)
        answered: list[Request] = []
        names = [*parameters] * DRAWS_PER_PARAMETER
        self.random.shuffle(names)
        for name in names:
            is_fresh = not answered or self.random.random() < 0.25
            earlier = self._fresh(question) if is_fresh else self.random.choice(answered)
            trial = self._asked(self._with(earlier, name, is_valid=self.random.random() >= SHARE_INVALID))
            answered += [trial.request] * trial.is_answered
            yield trial

    def covering(self, question: str, name: str) -> Trial | None:
        """An answered request with this parameter, which may need one other beside it."""
        for _ in range(TRIES_TO_COVER):
            request = self._with(self._fresh(question), self.random.choice([*drawn_parameters(question)]))
            if (trial := self._asked(self._with(request, name))).is_answered:
                return trial
        return None

    def _asked(self, request: Request) -> Trial:
        return Trial(request, {"Python": ask_python(self.graph, request)})

    def _fresh(self, question: str) -> Request:
        request = Request(self.network, question, {})
        for name, parameter in drawn_parameters(question).items():
            if parameter.is_needed or (question, name) in NEEDED_ON_COMMAND_LINE:
                request = self._with(request, name)
        return replace(request, values=request.values | self._footing(question))

    def _footing(self, question: str) -> dict[str, Value]:
        """What a fresh request must have right besides, so that a refusal has only the cause that is added."""
        demand = {"demand": Value.of(self.files[2])}
        match question:
            case "kpaths":
                return {"count": Value.of(self.random.choice([1, 2, 3]))}
            case "loads":
                return demand | {"capacity": Value.of(self.network.weight)}
            case "backup":
                trip = {name: Value.of(self.random.choice(self.nodes)) for name in ("source", "targets")}
                return self.random.choice([demand, trip])
        return {}

    def _with(self, request: Request, name: str, *, is_valid: bool = True) -> Request:
        parameter = byway.catalog()[request.question][name]
        if not is_valid:
            value = self._invalid(parameter)
        elif request.question == "access" and name in self.for_access:
            value = Value.of(self.for_access[name])
        else:
            value = self._plausible(parameter, request)
        return replace(request, values={**request.values, name: value})

    def _plausible(self, parameter: byway.Parameter, request: Request) -> Value:
        choice = self.random.choice
        match parameter.kind:
            case "flag":
                return Value.of(True)
            case "count":
                return Value.of(choice([0, 1, 1, 2, 2, 3]))
            case "number":
                return Value.of(choice([0, 12.5, 20, 30, 75.25, 1000, math.inf]))
            case "choice":
                return Value.of(choice(parameter.choices))
            case "node":
                return Value.of(choice(self.nodes))
            case "nodes":
                return self._some(self.nodes)
            case "edges":
                return self._some(self.edges)
            case "failing":
                return self._some(self.nodes if request.values.get("failing") == Value.of("nodes") else self.edges)
            case "route":
                return self._route(request)
            case "edge_numbers":
                return Value.of(choice(self.graph.columns))

            case "text":
                words = [parameter.default or "20%", "cpu", "3", "home,work", "home,work,demand"]
                return Value.of(choice(choice([words, self.graph.columns])))
            case "file":
                return Value.of(choice(self.files))
            case "output":
                return Value.of(str(self.folder / f"written{choice(['.csv', '.graphml', '.geojson', '.gr'])}"))
        raise AssertionError(f"Say how to draw a value of the kind {parameter.kind}.")

    def _invalid(self, parameter: byway.Parameter) -> Value:
        match parameter.kind:
            case "flag":
                return Value.of(True)
            case "count":
                return Value.of(self.random.choice([-1, 1.5, 2**40]))
            case "number":
                return Value.of(self.random.choice([-1, -math.inf, math.nan]))
            case "nodes" | "edges" | "failing" | "route":
                return Value.of(["nothing"])
            case "file" | "output":
                return Value.of(str(self.folder / "no" / "such.csv"))
        return Value.of("nothing")

    def _some(self, names: list[str]) -> Value:
        return Value.of(self.random.sample(names, self.random.choice([1, 1, 1, 2, 3])))

    def _route(self, request: Request) -> Value:
        """One of the trip's three shortest, if it has any."""
        try:
            routes = byway.simple_routes(self.graph, request.values["source"].python, request.values["targets"].python)
            edges = [route.edges for route, _ in zip(routes, range(3), strict=False) if route.edges]
        except byway.InputError:
            edges = []
        return Value.of([*self.random.choice(edges)]) if edges else self._some(self.edges)

    def _write_files(self) -> list[str]:
        """Forbidden runs of nodes and of edges, and demand with and without the usual columns."""
        ends = [self.random.sample(self.graph.nodes.tolist(), 2) for _ in range(12)]
        routes = [route for pair in ends if (route := byway.shortest_route(self.graph, *pair)) and len(route.edges) > 1]
        pairs = [self.random.sample(self.nodes, 2) for _ in range(6)]
        trips = [f'"{origin}","{destination}",{self.random.randint(1, 9)}' for origin, destination in pairs]
        contents = {
            "nodes.txt": [",".join(route.nodes[:3]) for route in routes[:2]],
            "edges.txt": [",".join(route.edges[:2]) for route in routes[-2:]],
            "demand.csv": ["origin,destination,demand", *trips],
            "commutes.csv": ["home,work,demand", *trips],
        }
        return [self._write(name, lines) for name, lines in contents.items()]

    def _write_access_files(self) -> dict[str, str]:
        """By the parameter that takes each."""
        places = [f'P{i},"{node}",{10 * i},{i}' for i, node in enumerate(self.random.sample(self.nodes, 5))]
        floods = [f"{10 ** (i % 2)}-year,{edge},{i or ''}" for i, edge in enumerate(self.random.sample(self.edges, 2))]
        contents = {
            "places": ["name,node,population,children", *places],
            "facilities": ["node", *(f'"{node}"' for node in self.random.sample(self.nodes, 2))],
            "scenarios": ["scenario,edge,factor", *floods],
        }
        return {name: self._write(f"{name}.csv", lines) for name, lines in contents.items()}

    def _write(self, name: str, lines: list[str]) -> str:
        (path := self.folder / f"{self.network.path.stem}-{name}").write_text("\n".join(lines) + "\n")
        return str(path)


def drawn_parameters(question: str) -> dict[str, byway.Parameter]:
    """All but those that have no text, such as a function."""
    return {name: parameter for name, parameter in byway.catalog()[question].items() if parameter.kind != "other"}


def uncovered(question: str, trials: list[Trial]) -> list[str]:
    answered = [trial.request for trial in trials if trial.request.question == question and trial.is_answered]
    names = [name for name in drawn_parameters(question) if (question, name) not in ALWAYS_REFUSED]
    return [name for name in names if not any(name in request.values for request in answered)]


def ask_python(graph: byway.Graph, request: Request) -> Reply:
    keywords = {name: value.python for name, value in request.values.items()}
    try:
        return Reply("answer", byway.ask(graph, request.question, **keywords).to_dict())
    except (byway.InputError, FileNotFoundError) as error:
        # Python looks up ids and files by itself, and then names no parameter.
        return Reply("refusal", parameters=getattr(error, "parameters", None) or None, message=str(error))
    except byway.BywayError as error:
        return Reply("fault", message=repr(error))


def ask_command_line(request: Request) -> Reply | None:
    if (arguments := request.arguments()) is None:
        return None
    command = [os.environ["BYWAY_PROGRAM"], *arguments, "--json", "--quiet"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode == 2:
        return Reply("refusal", message=done.stderr)
    answer = json.loads(done.stdout or "null")
    if answer is None or done.returncode not in exit_codes(request, answer):
        return Reply("fault", message=f"Exit code {done.returncode}: {done.stderr}{done.stdout}")
    return Reply("answer", answer)


def exit_codes(request: Request, answer: Any) -> set[int]:
    if code := {"unreachable": 1, "infeasible": 1, "time_limit": 3}.get(answer.get("status")):
        return {code}
    # A check that the user asked for may fail.
    return {0, 1} if "limit" in request.values else {0}


def ask_driver(command: list[Any], requests: Path) -> list[Reply]:
    replies = requests.with_name(f"replies-{Path(command[0]).name}")
    run([*command, requests, replies])
    return [parse_reply(text) for text in replies.read_text().split("\0")[:-1]]


def parse_reply(text: str) -> Reply:
    kind, rest = text.split("\n", 1)
    if kind == "answer":
        return Reply(kind, json.loads(rest))
    if kind == "fault":
        return Reply(kind, message=rest)
    names, message = rest.split("\n", 1)
    return Reply(kind, parameters=None if names == "?" else tuple(names.split()), message=message)


def run(command: list[Any]) -> str:
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def ask_dotnet(requests: Path) -> list[Reply]:
    built = run(["dotnet", "build", DRIVERS, "--nologo", "-t:Build", "-getProperty:TargetPath"])
    return ask_driver(["dotnet", built.strip()], requests)


def ask_c(requests: Path) -> list[Reply]:
    folder = requests.parent
    # The loader looks for the library by this name.
    (library := folder / "libbyway.so.1").symlink_to(Path(os.environ["BYWAY_PROGRAM"]).with_name("libbyway.so"))
    includes = [f"-I{ROOT / 'src' / 'Byway.Native' / 'include'}", f"-I{ROOT / 'native-tests'}"]
    strictly = ["-std=c99", "-Wall", "-Wextra", "-Werror"]
    run(["cc", *strictly, *includes, DRIVERS / "ask.c", library, f"-Wl,-rpath,{folder}", "-o", folder / "ask"])
    return ask_driver([folder / "ask"], requests)


def draw(folder: Path) -> list[Trial]:
    places = ("@0.0011,0.0015", "@0.0042,0.0031", "@0.0029,0.0046", "@0.0051,0.0065", "12", "43")
    networks = [
        Network(TOWN, "minutes", is_undirected=True, edge_names=("Market:Farm",)),
        Network(write_multigraph(folder), "first", edge_names=("n0:n1",)),
        Network(write_map(folder), "time", places=places, edge_names=("way/1", "way/5")),
    ]
    drawers = [Drawer(network, folder) for network in networks]
    trials = [trial for drawer in drawers for question in QUESTIONS for trial in drawer.trials(question)]
    for question in QUESTIONS:
        for name in uncovered(question, trials):
            trials += [trial for drawer in drawers if (trial := drawer.covering(question, name))]
    return trials


@pytest.fixture(scope="module")
def trials(tmp_path_factory: pytest.TempPathFactory) -> list[Trial]:
    require(shutil.which("dotnet") and shutil.which("cc"), "the .NET SDK and a C compiler")
    folder = tmp_path_factory.mktemp("parity")
    with warnings.catch_warnings(action="ignore", category=byway.FileNote):
        trials = draw(folder)
    requests = folder / "requests.tsv"
    requests.write_text("".join(trial.request.line() for trial in trials))
    with ThreadPoolExecutor(2) as pool:
        dotnet = pool.submit(ask_dotnet, requests)
        c = pool.submit(ask_c, requests)
        command_line = pool.map(ask_command_line, [trial.request for trial in trials])
        for surface, replies in ((".NET", dotnet.result()), ("C", c.result()), ("command line", command_line)):
            for trial, reply in zip(trials, replies, strict=True):
                if reply:
                    trial.replies[surface] = reply
    return trials


def comparable(answer: dict[str, Any]) -> dict[str, Any]:
    """Sentences spell options as each surface does, and .NET may use wider vectors than the native code."""
    answer = {name: value for name, value in answer.items() if name != "device_name"}
    return answer | {"lost": len(answer["lost"])} if "lost" in answer else answer


def disagreement(trial: Trial) -> str | None:
    replies = trial.replies
    kinds = {reply.kind for reply in replies.values()}
    if kinds not in ({"answer"}, {"refusal"}):
        return "\n".join(f"  {surface}: {reply.kind} {reply.message[:400]}" for surface, reply in replies.items())
    if kinds == {"refusal"}:
        return refusals_disagreement(trial)
    answers = {surface: comparable(reply.answer) for surface, reply in replies.items()}
    for name in sorted({name for answer in answers.values() for name in answer}):
        values = {surface: answer.get(name, "absent") for surface, answer in answers.items()}
        if any(value != values["C"] for value in values.values()):
            return "\n".join(f"  {surface}: {name} is {str(value)[:400]}" for surface, value in values.items())
    return None


def refusals_disagreement(trial: Trial) -> str | None:
    replies = trial.replies
    named = {reply.parameters for reply in replies.values()} - {None}
    parameters = byway.catalog()[trial.request.question]
    options = [parameters[name].option for name in replies["C"].parameters or () if name in parameters]
    command_line = replies.get("command line")
    if len(named) == 1 and (not command_line or all(option in command_line.message for option in options if option)):
        return None
    return "\n".join(f"  {surface}: {reply.parameters} {reply.message.strip()}" for surface, reply in replies.items())


@pytest.mark.parametrize("question", QUESTIONS)
def test_every_surface_answers_and_refuses_alike(trials: list[Trial], question: str) -> None:
    own = [trial for trial in trials if trial.request.question == question]
    found = [f"{trial.request.line()}{how}" for trial in own if (how := disagreement(trial))]
    if found:
        pytest.fail(
            f"{len(found)} of {len(own)} requests with the seed {SEED}:\n" + "\n".join(found[:8]), pytrace=False
        )


@pytest.mark.parametrize("question", QUESTIONS)
def test_every_parameter_is_in_an_answered_request(trials: list[Trial], question: str) -> None:
    assert uncovered(question, trials) == []


def test_many_requests_are_answered_and_many_refused(trials: list[Trial]) -> None:
    on_all_four = [trial for trial in trials if len(trial.replies) == 4]
    statuses = [trial.replies["C"].answer.get("status") for trial in on_all_four if trial.is_answered]
    refusals = [trial.replies["C"].parameters or () for trial in on_all_four if not trial.is_answered]
    assert len(on_all_four) > 0.9 * len(trials) > 1000
    assert statuses.count("optimal") > 0.3 * len(trials)
    assert {"no_guarantee", "unreachable", "time_limit"} <= set(statuses)
    assert len(refusals) > 0.15 * len(trials)
    assert sum(len(names) > 1 for names in refusals) > 20, "Few combinations were refused."


@pytest.mark.parametrize("question", sorted(WITHOUT_NETWORK))
def test_the_questions_left_out_take_no_network(question: str) -> None:
    assert "<NETWORK>" not in run([os.environ["BYWAY_PROGRAM"], question, "--help"])
