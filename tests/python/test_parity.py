"""The command line, .NET, C and Python answer and refuse alike.

Requests are drawn from the catalog, so a new question or parameter is covered without an edit here. Most are an earlier
one that was answered, with one parameter added or changed. That reaches deep combinations, and leaves a refusal one
cause. BYWAY_PARITY_SEED draws others.

The drivers in tests/support/parity read a request a line, with tabs between the network's path, "undirected" or
"default", the weight, the question, and then names and texts in turn. Each reply ends with a zero byte. It is the line
"answer" and the JSON; or "refusal", a line of the parameters' names ("?" if not told) and the message; or "fault".
"""

import json
import os
import shutil
import subprocess
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import byway
import pytest
from drawing import SEED, Drawer, Network, Reply, Request, Trial, drawn_parameters
from networks import write_map, write_multigraph
from support import ROOT, TOWN, require

DRIVERS = ROOT / "tests" / "support" / "parity"
WITHOUT_NETWORK = {"journey", "devices", "generate"}
ALWAYS_REFUSED = {("recover", "forbidden"), ("recover", "forbidden_edges"), ("recover", "no_u_turns")}
"""A plan that can be repaired cannot honour forbidden subpaths."""
QUESTIONS = [question for question in byway.catalog() if question not in WITHOUT_NETWORK]


def uncovered(question: str, trials: list[Trial]) -> list[str]:
    answered = [trial.request for trial in trials if trial.request.question == question and trial.is_answered]
    names = [name for name in drawn_parameters(question) if (question, name) not in ALWAYS_REFUSED]
    return [name for name in names if not any(name in request.values for request in answered)]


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
