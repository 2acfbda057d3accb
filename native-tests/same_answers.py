"""Puts every family's question to the C library and to the command line, and demands the same answers.

same_answers.py ANSWERS PROGRAM
"""

import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from random import Random
from typing import Any

ANSWERS, PROGRAM = sys.argv[1:]
HEADER = Path(PROGRAM).parents[1] / "include" / "byway.h"
CONSTANTS = {name: int(value) for name, value in re.findall(r"BYWAY_(\w+) = (\d+)", HEADER.read_text())} | {
    "ALL_PAIRS": 0
}
STATUSES = {CONSTANTS[name.upper()]: name for name in ("optimal", "no_guarantee", "unreachable", "infeasible")}

Json = dict[str, Any]


def same(got: Any, expected: Any, where: str) -> None:
    """Everything that C gave is in the command line's answer too."""
    if isinstance(got, dict):
        for name, value in got.items():
            same(value, expected[name], f"{where}.{name}")
    elif isinstance(got, list) and isinstance(expected, list) and len(got) == len(expected):
        for i, (one, other) in enumerate(zip(got, expected, strict=True)):
            same(one, other, f"{where}[{i}]")
    elif got != expected:
        sys.exit(f"{where}: {str(got)[:300]} from C, {str(expected)[:300]} from the command line")


class Network:
    def __init__(self, path: Path, *, undirected: bool = False, weight: str | None = None) -> None:
        self.path, self.weight, self.undirected = path, weight, undirected
        self.info = self.c("INFO")

    def c(self, question: str, **members: object) -> Json:
        def text(value: object) -> str:
            return ",".join(map(str, value)) if isinstance(value, list) else str(CONSTANTS.get(str(value), value))

        head = [self.path, text("UNDIRECTED" if self.undirected else "AS_IN_FILE"), self.weight or "-", text(question)]
        answer: Json = json.loads(
            subprocess.check_output([ANSWERS, *map(str, head), *(f"{k}={text(v)}" for k, v in members.items())])
        )
        return answer

    def agree(self, got: Json, command: str, *options: object) -> None:
        words = [command, self.path, *options, *["--undirected"] * self.undirected]
        words += ["--weight", self.weight] if self.weight and command != "recover" else []
        done = subprocess.run([PROGRAM, *map(str, words), "--json", "--quiet"], stdout=subprocess.PIPE, check=False)
        same(got, json.loads(done.stdout), " ".join(map(str, words)))

    def column(self, name: str) -> list[float]:
        return next(list(column["values"]) for column in self.info["columns"] if column["name"] == [name])

    def ids(self, kind: str, indices: list[int]) -> list[str | None]:
        return [self.info[f"{kind}_id"][i] if i >= 0 else None for i in indices]

    def listed(self, kind: str, indices: list[int]) -> str:
        return ",".join(map(str, self.ids(kind, indices)))

    def figures(self, result: Json, *names: str) -> Json:
        return {name: result[name][0] for name in names}

    def route(self, result: Json, *names: str) -> Json:
        steps = {"nodes": self.ids("node", result["nodes"]), "edges": self.ids("edge", result["edges"])}
        return steps | self.figures(result, "length", *names)

    def answer(self, result: Json, *names: str) -> Json:
        return {"status": STATUSES[result["outcome"][0]]} | (self.route(result, *names) if result["nodes"] else {})

    def rows(self, result: Json, *names: str) -> Json:
        """A row for each node that is reached."""
        columns = {
            name: self.ids("edge", result[name]) if name.endswith("edge") else result[name]
            for name in ("distance", *names)
        }
        rows = [
            {name: column[i] for name, column in columns.items()} | {"node": node}
            for i, node in enumerate(self.info["node_id"])
        ]
        return {"rows": [row for row in rows if row["distance"] is not None]}

    def robust(self, result: Json) -> Json:
        if not result["nodes"]:
            return self.answer(result)
        detours = [
            {"arrival": arrival} | ({"route": self.route(detour)} if detour["nodes"] else {})
            for arrival, detour in zip(result["arrival"], result["detours"], strict=True)
        ]
        return self.answer(result, "worst_case", "worst_survivable") | {
            "stranding_edges": self.ids("edge", result["stranding_edges"]),
            "detours": detours,
            "shortest": self.route(result["shortest"][0], "worst_case"),
        }


class Trip:
    def __init__(self, net: Network, source: int, target: int, closed: int) -> None:
        self.net, self.source, self.target, self.closed = net, source, target, closed
        self.close = ["--close", net.listed("edge", [closed])]
        self.start, self.end = ["--from", net.listed("node", [source])], ["--to", net.listed("node", [target])]

    def c(self, question: str, **members: object) -> Json:
        return self.net.c(question, source=self.source, targets=self.target, closed_edges=self.closed, **members)

    def table(self, question: str, **members: object) -> Json:
        return self.net.c(question, targets=self.target, closed_edges=self.closed, **members)

    def agree(self, got: Json, command: str, *options: object) -> None:
        self.net.agree(got, command, *self.start * (command != "table"), *self.end, *self.close, *options)


def shortest_routes(net: Network, trip: Trip, scratch: Path) -> None:
    path = trip.c("PATH")
    trip.agree(net.answer(path), "path")
    net.agree(
        net.rows(net.c("DISTANCES", source=trip.source, closed_edges=trip.closed)), "path", *trip.start, *trip.close
    )
    trip.agree(net.rows(trip.table("TREE")), "table")
    trip.agree(
        {"paths": [net.route(route) for route in trip.c("SIMPLE_ROUTES")["paths"] if route["nodes"]]},
        "kpaths",
        "--count",
        12,
    )
    (bans := scratch / "bans.txt").write_text(net.listed("node", path["nodes"][:3]))
    trip.agree(
        net.robust(trip.c("ROUTE", forbidden_nodes=[*path["nodes"][:3], -1])), "route", "--detours", "--forbidden", bans
    )


def robust_routes(net: Network, trip: Trip) -> None:
    best, path = trip.c("ROUTE"), trip.c("PATH")
    safe, deadline = path["edges"][:2], best["worst_survivable"][0] + 1
    cases: list[tuple[str, Json, list[object]]] = [
        ("ROUTE", {"method": "subtree"}, ["--method", "subtree"]),
        ("ROUTE", {"failing": "FAIL_NODES"}, ["--fail", "nodes"]),
        (
            "ROUTE",
            {"safe_edges": safe, "allow_stranding": 1},
            ["--safe", net.listed("edge", safe), "--allow-stranding"],
        ),
        ("ROUTE", {"closed_nodes": path["nodes"][1]}, ["--close-nodes", net.listed("node", path["nodes"][1:2])]),
        ("ROUTE_ALONG", {"along": path["edges"]}, ["--along", net.listed("edge", path["edges"])]),
        ("ROUTE_WITHIN_DEADLINE", {"limit": deadline}, ["--deadline", deadline]),
        ("ROUTE_WITHIN_DEADLINE", {"limit": 0}, ["--deadline", 0]),
        ("ROUTE_WITHIN_LENGTH", {"limit": path["length"][0]}, ["--max-extra", "0"]),
    ]
    for question, members, options in cases:
        trip.agree(net.robust(trip.c(question, **members)), "route", "--detours", *options)
    trip.agree(
        {"front": [net.route(route, "worst_case", "worst_survivable") for route in trip.c("PARETO")["front"]]}, "pareto"
    )
    trip.agree(
        net.rows(trip.table("TABLE"), "worst_case", "guaranteed_edge", "worst_survivable", "next_edge", "backup_edge"),
        "table",
    )
    closure = best["edges"][-1:]
    trip.agree(
        {"walk": net.route(trip.c("ROUTE", simulate=closure))}, "route", "--simulate", net.listed("edge", closure)
    )


def variants(net: Network, trip: Trip) -> None:
    for horizon, reach in (("HOPS", 2), ("RADIUS", 4.5), ("SIGHT", 1)):
        option = [f"--{horizon.lower()}", reach]
        trip.agree(net.answer(trip.c("LOOK_AHEAD", horizon=horizon, reach=reach), "worst_case"), "route", *option)
        if horizon != "SIGHT":
            trip.agree(
                net.rows(trip.table("LOOK_AHEAD_TABLE", horizon=horizon, reach=reach), "worst_case"), "table", *option
            )
    for timing, greedy in (("ANYTIME", 0), ("FIXED", 0), ("FIXED", 1)):
        strategy = trip.c("STRATEGY", failures=2, timing=timing, greedy=greedy, allow_stranding=1)
        options = ["--failures", "2", "--allow-stranding", "--model", timing.lower(), *["--greedy"] * greedy]
        trip.agree(net.answer(strategy, "worst_case"), "route", *options)
    trip.agree(net.rows(trip.table("STRATEGY_TABLE", failures=2), "worst_case"), "table", "--failures", 2)
    game = trip.c("GAME")
    mixes = {
        "routes": [
            net.route(route) | {"probability": p}
            for route, p in zip(game["routes"], game["route_probability"], strict=False)
        ],
        "edges": [
            {"edge": e, "probability": p}
            for e, p in zip(net.ids("edge", game["edges"]), game["edge_probability"], strict=True)
        ],
    }
    trip.agree(net.figures(game, "value", "most_vital", "robust", "pure") | mixes, "game")


def replacements(net: Network, trip: Trip) -> None:
    for kind, count in (("edge", 1), ("node", 1), ("edge", 2)):
        members: Json = {"failing": f"FAIL_{kind.upper()}S", "failures": count}
        options = ["--fail", f"{kind}s", "--failures", str(count)]
        result = trip.c("REPLACE", **members)
        rows = [
            {"failed": net.ids(kind, result["failed"][i * count : (i + 1) * count]), "length": length}
            | ({"price": result["price"][i]} if (kind, count) == ("edge", 1) else {})
            | ({"route": net.route(route)} if route["nodes"] else {})
            for i, (length, route) in enumerate(zip(result["replacement_length"], result["replacements"], strict=True))
        ]
        trip.agree(net.answer(result) | {"replacements": rows}, "replace", "--detours", *options)
        for scope, flags in (
            ("IN_NETWORK", []),
            ("ON_ROUTE", ["--on-path"]),
            ("FOUND_ON_ARRIVAL", ["--detour-critical"]),
        )[: 4 - count]:
            vital = trip.c("VITAL", scope=scope, **members)
            got = {
                "failed": net.ids(kind, vital["failed"]),
                "length": vital["length"][0],
                "shortest_length": result["length"][0],
            }
            trip.agree(got, "vital", *options, *flags)


def from_columns(net: Network, trip: Trip) -> None:
    trip.agree(
        net.answer(trip.c("EXPECTED", probabilities=net.column("chance")), "expected"),
        "route",
        "--probability",
        "chance",
    )
    given = trip.c("PATH")["edges"]
    for neighbourhood, along in (("INCLUSION", []), ("EXCLUSION", []), ("SYMMETRIC", given)):
        result = trip.c(
            "RECOVER",
            second="upper",
            changes=1,
            more_changes=2,
            neighbourhood=neighbourhood,
            **({"along": along} if along else {}),
        )
        rows = [
            net.figures(plan, "cost")
            | {stage: net.route(plan[stage][0]) for stage in ("first", "second")}
            | {change: net.ids("edge", plan[change]) for change in ("added", "dropped")}
            for plan in result["plans"]
        ]
        options = [
            "--changes",
            "1..3",
            "--neighbourhood",
            neighbourhood.lower(),
            *["--along", net.listed("edge", along)] * bool(along),
        ]
        trip.agree({"rows": rows, "method": result["method"][0]}, "recover", *options)
    critical(net, "edge", {"groups": [int(group) for group in net.column("duct")]}, "--group", "duct")


def critical(net: Network, kind: str, members: Json, *options: object) -> None:
    result = net.c("CRITICAL", failing=f"FAIL_{kind.upper()}S", limit=20, **members)
    names = ("added_cost", "cut_off_demand", "worst_length", "flow", "demand_over_limit")
    rows = [
        {kind: failed} | {name: result[name][i] for name in names}
        for i, failed in enumerate(net.ids(kind, result["failed"]))
    ]
    got = net.figures(result, "served_demand", "unserved_demand", "total_cost") | {"rows": rows}
    net.agree(got, "critical", "--fail", f"{kind}s", "--limit", 20, *options)


def whole_network(net: Network) -> None:
    nodes, cells = net.info["node_count"][0], net.c("ALL_PAIRS")["matrix"]
    net.agree(
        {"nodes": net.info["node_id"], "matrix": [cells[row * nodes : (row + 1) * nodes] for row in range(nodes)]},
        "apsp",
    )
    net.agree({"nodes": nodes, "edges": net.info["edge_count"][0], "format": net.info["format"][0]}, "info")
    critical(net, "edge", {"two_way": 1}, "--two-way")
    critical(net, "node", {"candidates": [1, 2]}, "--candidates", net.listed("node", [1, 2]))


def synthetic_grid(path: Path, side: int) -> Path:
    """Streets both ways, of differing lengths, with the columns that some questions need."""
    random, nodes = Random(9), side * side
    pairs = [
        (u, v)
        for u in range(nodes)
        for v in ([u + 1] if (u + 1) % side else []) + ([u + side] if u + side < nodes else [])
    ]
    lines = [
        f"e{u}-{v},n{u},n{v},{random.randint(1, 60) / 10},{random.randint(60, 200) / 10},"
        f"{random.randint(0, 9) / 2000},{random.randint(0, 40)}\n"
        for pair in pairs
        for u, v in (pair, pair[::-1])
    ]
    path.write_text("id,from,to,first,upper,chance,duct\n" + "".join(lines))
    return path


def every_family(net: Network, trip: Trip, scratch: Path) -> None:
    shortest_routes(net, trip, scratch)
    robust_routes(net, trip)
    variants(net, trip)
    replacements(net, trip)
    whole_network(net)


def main(scratch: Path) -> None:
    grid = Network(synthetic_grid(scratch / "grid.csv", 5), weight="first")
    every_family(grid, Trip(grid, 0, 24, closed=30), scratch)
    from_columns(grid, Trip(grid, 0, 24, closed=30))
    town = Network(Path(__file__).parents[1] / "datasets" / "river-town.csv", undirected=True)
    every_family(town, Trip(town, 0, town.info["node_id"].index("Lighthouse"), closed=10), scratch)
    folder = Path(os.environ.get("BYWAY_DATA", "/nonexistent"), "tntp", "Anaheim")
    if folder.exists():
        city = Network(folder / "Anaheim_net.tntp")
        every_family(city, Trip(city, 99, 299, closed=500), scratch)
        critical(
            city, "edge", {"demand_file": folder / "Anaheim_trips.tntp"}, "--demand", folder / "Anaheim_trips.tntp"
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
