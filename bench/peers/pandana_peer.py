"""pandana's contraction hierarchy: pandana_peer.py NETWORK.gr PAIRS SIDE. It prints a line of JSON for each job."""

import json
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
import pandana
import pandas as pd

SAMPLED_ROWS = 20


def best(work: Callable[[], Any], runs: int) -> tuple[float, Any]:
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        result = work()
        times.append(1000 * (time.perf_counter() - start))
    return min(times), result


def main() -> None:
    with open(sys.argv[1]) as lines:
        arcs = np.array([line.split()[1:] for line in lines if line.startswith("a ")], np.int64)
    sources, targets = np.loadtxt(sys.argv[2], np.int64).T
    side = int(sys.argv[3])
    # It wants coordinates, and uses them only to find the nearest node.
    zeros = pd.Series(np.zeros(arcs[:, :2].max()))
    tails, heads = pd.Series(arcs[:, 0] - 1), pd.Series(arcs[:, 1] - 1)
    weights = pd.DataFrame({"weight": arcs[:, 2].astype(float)})

    ms, network = best(lambda: pandana.Network(zeros, zeros, tails, heads, weights, twoway=False), 1)
    jobs = [{"job": "prepare", "ms": ms}]
    ms, distances = best(lambda: network.shortest_path_lengths(sources, targets), 5)
    jobs.append({"job": "pairs", "ms": ms, "checksum": sum(distances)})
    # It has no table, so each cell is a pair.
    cells = np.repeat(sources[:SAMPLED_ROWS], side), np.tile(targets[:side], SAMPLED_ROWS)
    ms, _ = best(lambda: network.shortest_path_lengths(*cells), 3)
    jobs.append({"job": "table", "ms": ms * side / SAMPLED_ROWS})
    # Its own messages do not end their lines.
    print("", *map(json.dumps, jobs), sep="\n")


if __name__ == "__main__":
    main()
