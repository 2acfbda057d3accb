"""Threads, Ctrl-C, time limits, forks, memory, and the agreement with byway.h."""

import ctypes
import gc
import itertools
import os
import re
import shutil
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import byway
import numpy as np
import pytest
from byway import _abi
from support import ROOT, grid, python, town


def test_eight_threads_agree_with_one() -> None:
    graph = grid(30)

    def solve(target: int) -> object:
        return byway.robust_route(graph, 0, target), byway.robust_routes(graph, target).worst_case.tolist()

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(solve, range(0, 900, 10))) == list(map(solve, range(0, 900, 10)))


def interrupt_soon() -> None:
    threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()


def test_ctrl_c_stops_the_work_and_python_runs_meanwhile() -> None:
    # Unhindered, this routes 10^11 pairs on two threads. The timer can only fire if the GIL is free.
    graph = grid(600)
    with pytest.raises(KeyboardInterrupt):
        interrupt_soon()
        byway.criticality(graph, threads=2)
    used = time.process_time()
    time.sleep(0.3)
    assert time.process_time() - used < 0.1
    assert byway.shortest_route(graph, 0, 1) is not None


def test_a_result_that_was_interrupted_says_so() -> None:
    routes = byway.simple_routes(grid(30), 0, 899)
    with pytest.raises(KeyboardInterrupt):
        interrupt_soon()
        for _ in itertools.islice(routes, 1_000_000):
            pass
    # If the signal came between two calls, the iterator goes on. It must never claim to have ended.
    try:
        assert next(routes).nodes[-1] == 899
    except byway.BywayError as error:
        assert "interrupted" in str(error)


def test_no_python_code_runs_when_a_handle_is_dropped() -> None:
    """A KeyboardInterrupt that landed there would be lost."""
    route = byway.robust_route(town(), "Farm", "Hospital")
    called = []
    sys.setprofile(lambda frame, event, _: event == "call" and called.append(frame.f_code.co_name))
    del route
    sys.setprofile(None)
    assert called == []


def test_time_limits() -> None:
    # Ranking this grid routes 10^10 pairs and more, which no thread does in a thousand times the limit.
    graph = grid(400)
    for limit in (0, 0.01):
        with pytest.raises(TimeoutError):
            byway.criticality(graph, time_limit=limit, threads=1)
    strategy = byway.routing_strategy(grid(20), 42, 357, 3, timing="fixed", time_limit=0)
    assert strategy.outcome == byway.Outcome.TIME_LIMIT
    assert strategy.lower_bound <= strategy.worst_case


@pytest.mark.parametrize("error", [KeyError, KeyboardInterrupt])
def test_the_oracle_runs_on_the_callers_thread_and_may_raise(error: type[BaseException]) -> None:
    def solve() -> None:
        caller = threading.current_thread()

        def oracle(*_: object) -> None:
            assert threading.current_thread() is caller
            assert byway.shortest_route(grid(2), 0, 3) is not None
            raise error

        with pytest.raises(error):
            byway.shortest_route(town(), "Farm", "Hospital", oracle=oracle)

    solve()
    with ThreadPoolExecutor(1) as pool:
        pool.submit(solve).result()


FORK = """
import os, sys, byway
from support import grid
graph = grid(20) if {used} else None
table = graph and byway.criticality(graph)
if os.fork() == 0:
    for attempt in (lambda: byway.criticality(graph or grid(20)).flow, lambda: table.flow if table else None):
        try:
            attempt()
            print("worked")
        except byway.BywayError as error:
            print(error)
    del graph, table
    sys.exit()
sys.exit(os.wait()[1] or not byway.shortest_route(grid(2), 0, 3))
"""


@pytest.mark.parametrize(("used", "expected"), [(False, "worked"), (True, '"spawn"')])
def test_a_forked_child_works_or_says_why_not(used: bool, expected: str) -> None:
    done = python(FORK.format(used=used))
    assert (done.returncode, done.stdout.count(expected)) == (0, 2), done.stderr
    assert "Exception" not in done.stderr


def test_results_outlive_their_graph() -> None:
    table = byway.robust_routes(town(), "Hospital")
    gc.collect()
    assert table.route("Farm") == byway.robust_route(town(), "Farm", "Hospital")


def test_dropped_objects_free_their_handles_without_the_collector() -> None:
    from byway._native import Handle

    def handles() -> int:
        return sum(isinstance(thing, Handle) for thing in gc.get_objects())

    gc.collect()
    before = handles()
    gc.disable()
    try:
        for _ in range(20):
            graph = town()
            assert (
                byway.robust_route(graph, "Farm", "Hospital").detour(0)
                and byway.criticality(graph).flow.any()
                and next(byway.simple_routes(graph, "Farm", "Mill"))
            )
            assert byway.shortest_route(graph, "Farm", "Mill", oracle=lambda *_: None)
        pointer = ctypes.c_void_p(graph._handle._as_parameter_.value)
        del graph
        assert handles() <= before
        town()
        assert _abi.library().byway_graph_free(pointer) == _abi.Status.HANDLE
    finally:
        gc.enable()


def test_ctypes_agrees_with_the_header(tmp_path: Path) -> None:
    structs: dict[str, Any] = {
        "edges": _abi.Edges,
        "load_options": _abi.LoadOptions,
        "changes": _abi.Changes,
        "description": _abi.DescriptionStruct,
        "column": _abi.Column,
        "query": _abi.Query,
    }
    facts = [f"BYWAY_{constant.name} == {constant.value}" for constant in (*_abi.Question, *_abi.Type)]
    facts += [f"BYWAY_ERROR_{status.name} == {status.value}" for status in _abi.Status]
    facts += [f"BYWAY_{outcome.name} == {value}" for value, outcome in enumerate(byway.Outcome)]
    for name, struct in structs.items():
        for member, _ in struct._fields_:
            field = getattr(struct, member)
            facts.append(
                f"offsetof(byway_{name}, {member}) == {field.offset} "
                f"&& sizeof ((byway_{name} *)0)->{member} == {field.size}"
            )
    (tmp_path / "facts.c").write_text(
        "#include <byway.h>\n" + "".join(f'_Static_assert({fact}, "");\n' for fact in facts)
    )
    subprocess.run(
        [shutil.which("clang") or "gcc", "-fsyntax-only", f"-I{ROOT}/src/Byway.Native/include", tmp_path / "facts.c"],
        check=True,
    )
    header = (ROOT / "src/Byway.Native/include/byway.h").read_text()
    declared = {
        name: 0 if arguments == "void" else arguments.count(",") + 1
        for name, arguments in re.findall(r"^byway_status byway_(\w+)\(([^)]*)\)", header, re.MULTILINE)
    }
    assert declared == {name: len(arguments) for name, arguments in _abi.SIGNATURES.items()}


def test_columns_cannot_be_changed_by_accident() -> None:
    with pytest.raises(ValueError, match="read-only"):
        np.negative(distance := byway.shortest_routes(grid(2), 0).distance, out=distance)
