"""Networks, and the command line, for the tests that tests/suites/python runs."""

import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

import byway
import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]
TOWN = ROOT / "datasets" / "river-town.csv"


def real(name: str) -> Path:
    path = Path(os.environ.get("BYWAY_DATA", "/nonexistent"), name)
    if not path.exists():
        pytest.skip("BYWAY_DATA does not name the folder of real networks.")
    return path


def require(present: object, what: str) -> None:
    if not present:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"This test needs {what}.")


def command_line(*arguments: object) -> Any:
    done = subprocess.run(
        [os.environ["BYWAY_PROGRAM"], *map(str, arguments), "--json"], capture_output=True, text=True, check=False
    )
    assert done.returncode in (0, 1), done.stderr
    return json.loads(done.stdout)


def python(code: str, **environment: str) -> subprocess.CompletedProcess[str]:
    """Runs the code in a new process, which may import this module."""
    paths = os.pathsep.join([os.environ.get("PYTHONPATH", ""), str(Path(__file__).parent)])
    return subprocess.run(
        [sys.executable, "-c", code],
        env={**os.environ, "PYTHONPATH": paths, **environment},
        capture_output=True,
        text=True,
        timeout=60,
    )


def town() -> byway.Graph:
    return byway.Graph.load(TOWN, directed=False)


def grid(side: int, seed: int = 1) -> byway.Graph:
    """A synthetic two-way grid, with weights that no double holds exactly."""
    nodes = np.arange(side * side).reshape(side, side)
    sources, targets = np.append(nodes[:, :-1], nodes[:-1]), np.append(nodes[:, 1:], nodes[1:])
    return byway.Graph.from_arrays(
        sources, targets, np.random.default_rng(seed).integers(1, 1000, len(sources)) / 10, directed=False
    )
