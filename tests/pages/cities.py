"""Pages of OpenStreetMap, as a dispatcher reads them."""

import re

from reader import CLOSED, DESKTOP, DETOUR, PHONE, ROUTE, Reader, check, real

WATER, FOUND = "#c9e2f2", "#ffe27a"
MOST_BYTES = 3_000_000


def heidelberg() -> list[str]:
    return ["route", real("osm/heidelberg.test.pbf"), "--from", "305186084", "--to", "276109507"]


def andorra() -> list[str]:
    return ["table", real("osm/andorra.osm.pbf"), "--to", "2021666141"]


@check(DESKTOP, PHONE)
def a_route_gives_streets_minutes_and_the_worst_detour(reader: Reader) -> None:
    summary = reader.open(*heidelberg())
    assert reader.program.output(*heidelberg())[0].stat().st_size < MOST_BYTES
    minutes = re.findall(r"[\d.]+ min", summary)[:2]
    assert reader.texts("dt")[0] == "Time" and reader.texts("dd")[:2] == minutes
    assert not re.search(r"\d{6}|\d s\b", reader.text(".screen")), "no node's id, and no seconds"

    # The summary gives the route, and then the worst closure with its detour.
    route, _, _, worst = summary.split("\n\n")[:4]
    for selector, words in [("#ways li", route), ("#way li", worst)]:
        steps = re.findall(r"(?:\n  |-> )(\S[^()\n]*) \(([\d.]+ k?m)\)", words)
        assert len(steps) > 5 and reader.texts(selector) == [name + distance for name, distance in steps]
    assert reader.text("#caption").startswith(worst.split(",")[0])
    assert len(reader.names()) <= len(reader.texts("#ways li")) + 1
    assert reader.sees("h1") and reader.sees("#ways")
    assert reader.is_on_phone or (reader.sees("tr[aria-selected=true]") and reader.sees("#choice"))

    # The trip leads north, and its detour first turns back.
    arrows = reader.drawn("arrows")
    assert all(arrow["south"] < 0.9 for arrow in arrows if arrow["colour"] == ROUTE)
    assert sum(arrow["south"] for arrow in arrows if arrow["colour"] == ROUTE) < -1
    assert any(arrow["south"] > 0.5 for arrow in arrows if arrow["colour"] == DETOUR)

    reader.find("gorresstrasse")
    assert reader.names()[0] == "Görresstraße"
    reader.browser.press("Enter")
    assert reader.text("#caption").startswith("If Görresstraße is closed")


@check(DESKTOP, PHONE)
def a_map_has_names_and_water_and_finds_them(reader: Reader) -> None:
    reader.open(*andorra())
    assert "OpenStreetMap" in reader.text("#attribution") and "cut off" in reader.text("#legend li")
    assert {"Encamp", "La Massana", "Canillo"} & set(reader.labels())
    reader.find("Ordino")
    assert reader.names() and all("Ordino" in name for name in reader.names())
    reader.click("#found button", "Ordino on the map")
    labels = reader.labels()
    assert "Ordino" in labels and not any(label.isdigit() for label in labels) and reader.painted(WATER), labels
    assert any(label.startswith(("Carre", "Travessia", "Camí", "la Callisa")) for label in labels), labels
    reader.find("cg-2")
    reader.click("#found button", "CG-2 on the map")
    assert reader.painted(FOUND) and "CG-2" in reader.labels()

    # Only one road leads up to Grau Roig.
    reader.find("Grau Roig")
    reader.browser.press("Enter")
    assert re.search(r"It is cut off if .*part of CG-2", reader.text("#caption")), reader.text("#caption")
    assert reader.painted(CLOSED) and reader.painted(ROUTE) and not reader.painted(DETOUR)


@check(DESKTOP, PHONE)
def the_headline_says_that_sources_can_be_cut_off(reader: Reader) -> None:
    villages = reader.program.file(
        "six.csv",
        "name,lat,lon\nSoldeu,42.577,1.668\nEl Serrat,42.618,1.539\nPal,42.546,1.474\n"
        "Arinsal,42.572,1.484\nBixessarri,42.482,1.459\nJuberri,42.441,1.490\n",
    )
    reader.open(*andorra(), "--sources", f"@{villages}")
    assert reader.text("h1").endswith("in Andorra la Vella. Each of them can be cut off by a single closure.")
    assert reader.sees("h1") and len(reader.names()) == 6


@check(DESKTOP)
def the_sea_lies_on_the_right_of_the_coast(reader: Reader) -> None:
    places = {1: (60.0, 24.0), 2: (60.01, 24.01), 3: (60.0, 24.02), 4: (59.9997, 23.9), 5: (59.9997, 24.1)}
    nodes = "".join(f'<node id="{node}" lat="{lat}" lon="{lon}"/>' for node, (lat, lon) in places.items())
    road = '<way id="8"><nd ref="1"/><nd ref="2"/><nd ref="3"/><tag k="highway" v="residential"/></way>'
    coast = '<way id="9"><nd ref="4"/><nd ref="5"/><tag k="natural" v="coastline"/></way>'
    town = reader.program.file("town.osm", f'<?xml version="1.0"?><osm version="0.6">{nodes}{road}{coast}</osm>')
    reader.open("route", town, "--from", "1", "--to", "3")
    road_box, sea = reader.extent(ROUTE), reader.extent(WATER)
    assert road_box.bottom - road_box.top > 100, "the road follows its bend"
    assert road_box.bottom < sea.top < sea.bottom - 10 and "OpenStreetMap" in reader.text("#attribution")
