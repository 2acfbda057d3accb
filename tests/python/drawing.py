"""Random requests for the test of parity, drawn from the catalog."""

import math
import os
import random
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import byway

SEED = int(os.environ.get("BYWAY_PARITY_SEED", "1"))
DRAWS_PER_PARAMETER = 2
"""For each network."""
SHARE_INVALID = 0.12
OF_CONGESTION = {
    "gap": [1e-3, 1e-6],
    "bpr_b": ["0.5"],
    "bpr_power": ["1", "2.5"],
    "toll_factor": [0],
    "distance_factor": [0, 0.5],
}
TRIES_TO_COVER = 500
NEEDED_ON_COMMAND_LINE = {("path", "targets"), ("kpaths", "count")}
"""Without them a library gives the distances to every node, and routes on demand."""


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
            case "critical" if self.random.random() < 0.25:
                return demand | {"congestion": Value.of(True), "capacity": Value.of(self.network.weight)}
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
        elif name == "demand_columns" and request.question != "apsp" and self.random.random() < 0.5:
            commutes = {"demand": Value.of(self.files[3]), name: Value.of("home,work,demand")}
            return replace(request, values=request.values | commutes)
        elif name in OF_CONGESTION:
            value = Value.of(self.random.choice(OF_CONGESTION[name]))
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


def ask_python(graph: byway.Graph, request: Request) -> Reply:
    keywords = {name: value.python for name, value in request.values.items()}
    try:
        return Reply("answer", byway.ask(graph, request.question, **keywords).to_dict())
    except (byway.InputError, FileNotFoundError) as error:
        # Python looks up ids and files by itself, and then names no parameter.
        return Reply("refusal", parameters=getattr(error, "parameters", None) or None, message=str(error))
    except byway.BywayError as error:
        return Reply("fault", message=repr(error))
