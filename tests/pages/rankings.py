"""Pages of `critical`, as an engineer and a planner read them."""

import csv
import math
import re
import struct
from pathlib import Path
from typing import Any

from reader import DESKTOP, DETOUR, PHONE, ROUTE, Reader, check, real

TOP_TEN = {str(rank) for rank in range(1, 11)}


def germany() -> list[str]:
    return ["critical", real("sndlib/germany50.txt"), "--weight", "geo"]


def chicago() -> list[str]:
    net, nodes, trips = (
        real(f"tntp/Chicago-Sketch/ChicagoSketch_{end}") for end in ("net.tntp", "node.tntp", "trips.tntp.gz")
    )
    return ["critical", net, "--coords", nodes, "--demand", trips, "--two-way"]


@check(DESKTOP, PHONE)
def each_of_the_top_ten_shows_the_route_before_and_after(reader: Reader) -> None:
    reader.open(*germany())
    reader.click("tbody tr")
    for rank in range(1, 11):
        assert reader.texts("tr[aria-selected=true] .rank") == [str(rank)]
        assert len(reader.pixels(ROUTE)) > 40 and len(reader.pixels(DETOUR)) > 40, rank
        reader.browser.press("ArrowDown")
    assert not re.search(r"\.\d{3}| → ", reader.text("header") + reader.text("tbody") + reader.text("#caption"))


@check(DESKTOP, PHONE)
def each_name_stands_by_its_own_city(reader: Reader) -> None:
    reader.open(*germany())
    names = re.findall(r"^  (\w+) \( [\d.]+ [\d.]+ \)$", Path(germany()[1]).read_text(), re.MULTILINE)
    dots = [(disc["x"], disc["y"]) for disc in reader.drawn("discs") if disc["radius"] == 3]
    cities = dict(zip(names, dots, strict=True))
    assert cities["Dresden"][0] > cities["Chemnitz"][0]
    led = {city for city, at in cities.items() if any(math.dist(at, start) < 1 for start in reader.drawn("leaders"))}
    labels = [label for label in reader.drawn("texts") if label["text"] in cities]
    assert len(labels) >= (15 if reader.is_on_phone else 45)
    for label in labels:
        nearest = min(cities, key=lambda city: math.dist(cities[city], (label["x"], label["y"])))
        assert label["text"] in {nearest, *led}, label
    assert reader.is_on_phone or {"Dresden", "Chemnitz"} <= {label["text"] for label in labels} - led

    def covers(label: Any, x: float, y: float) -> bool:
        return bool(abs(x - label["x"]) < label["width"] / 2 and abs(y - label["y"]) < 5)

    (x, y), (to_x, to_y) = (cities[end] for end in re.findall(r"\((\w+) ↔ (\w+)\)", reader.names()[0])[0])
    along = [(x + (to_x - x) * tenths / 10, y + (to_y - y) * tenths / 10) for tenths in range(1, 10)]
    assert not [label for label in labels if any(covers(label, *point) for point in along)]


@check(DESKTOP, PHONE)
def a_link_is_found_under_the_terminals_name_and_flow(reader: Reader) -> None:
    summary = reader.open(*chicago())
    assert set(reader.labels()) >= TOP_TEN and "connector" not in reader.text("tbody")
    lines = re.findall(r"^  (\d+) \((\d+) -> (\d+)\) both ways +[\d.]+ +\d+ +([\d.]+) ", summary, re.MULTILINE)
    terminal = {edge: (f"{edge} ({tail} ↔ {head})", f"{float(flow):,.0f}") for edge, tail, head, flow in lines}
    assert reader.names()[:10] == [name for name, _ in terminal.values()]
    for query, edge in [("1079", "1009"), ("798", "798"), ("551 563", "1009")]:
        reader.find(query)
        reader.browser.press("Enter")
        chosen = "tr[aria-selected=true]"
        assert (reader.text(f"{chosen} .text span"), reader.texts(f"{chosen} .figure")[-1]) == terminal[edge], query
        reader.click("#clear")
    reader.find(terminal["798"][1].replace(",", ""))
    assert not reader.names(), "figures are not searched"
    reader.find("16 562")
    reader.browser.press("Enter")
    assert reader.text("#tabs [aria-selected=true]") == "Zone connectors"


@check(DESKTOP)
def a_ranking_is_saved_as_a_table_and_as_a_picture(reader: Reader) -> None:
    reader.open(*germany())
    rows = list(csv.DictReader(reader.browser.download("#download", ".csv").decode("utf-8-sig").splitlines()))
    with reader.program.output(*germany(), extension=".csv")[0].open() as file:
        costs = {row["edge"]: float(row["added_cost"]) for row in csv.DictReader(file)}
    assert len(rows) == len(costs) and [row["Rank"] for row in rows[:3]] == ["1", "2", "3"]
    assert all(math.isclose(float(row["Added cost"]), costs[row["If closed"].split()[0]]) for row in rows)

    picture = reader.browser.download("#picture", ".png")
    assert struct.unpack(">II", picture[16:24]) == (1920, 1080) and len(picture) > 100_000, "it is not blank"
