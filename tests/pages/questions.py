"""The page of each question, on the synthetic networks."""

from reader import CLOSED, DATASETS, DESKTOP, DETOUR, PHONE, ROUTE, TOWN, TRIP, Reader, check

VALLEY = [
    *["access", str(DATASETS / "valley-roads.geojson"), "--speed-column", "kmh"],
    *["--places", str(DATASETS / "valley-villages.csv"), "--facilities", str(DATASETS / "valley-clinics.geojson")],
    *["--scenarios", str(DATASETS / "valley-floods.geojson")],
]
BACKBONE = [str(DATASETS / "backbone.csv"), "--undirected", "--weight", "metric"]
LOADS = ["loads", *BACKBONE, "--demand", str(DATASETS / "backbone-demand.csv")]

OVER_CAPACITY = "#3f0f66"


@check(DESKTOP, PHONE)
def access_opens_on_who_is_cut_off_and_switches_scenarios(reader: Reader) -> None:
    reader.open(*VALLEY)
    assert "(3,390 people) can each be cut off by a single closure: Westgate, Fordside" in reader.text("h1")
    assert reader.sees("h1") and "The worst is Valley Road" in reader.text(".lead p")
    first = reader.texts("tbody tr")[0]
    assert all(part in first for part in ("Westgate", "2,400", "cut off", "Worst closure: Valley Road")), first

    reader.click("#cases button", "100-year")
    assert "cuts off 2 places (950 people): Fordside, Hilltop" in reader.text("h1")
    assert reader.names() == ["Fordside", "Hilltop"] and reader.painted(CLOSED)
    reader.click("#cases button", "10-year")
    assert "cuts nobody off" in reader.text("h1")
    reader.choose("Fordside")
    assert reader.painted(DETOUR) and "North Road" in reader.text("#way")

    reader.click("#cases button", "One road closed")
    reader.click("#tabs button", "Roads that cut off")
    reader.choose("Hill Road")
    assert "cuts off 350 people. Cut off: Hilltop." in reader.text("#caption")
    assert "Not affected" in reader.texts("#legend li"), "the other places are shown as unharmed"


@check(DESKTOP, PHONE)
def loads_show_where_the_traffic_goes(reader: Reader) -> None:
    reader.open(*LOADS)
    assert "it takes L4 (South ↔ East) to 150%" in reader.text("h1")
    assert reader.browser.value("document.getElementById('shading').value") == "Utilisation now (%)"
    assert not reader.painted(OVER_CAPACITY)
    reader.choose("L1 ")
    assert "moves to L4 (South ↔ East), from 75% to 150%; L2 (West ↔ South), from 45% to 75%" in reader.text("#caption")
    assert reader.painted(OVER_CAPACITY) and "75 → 150%" in reader.labels()
    reader.click("#clear")
    assert not reader.painted(OVER_CAPACITY)
    reader.click("#tabs button", "Links")
    assert reader.names()[0].startswith("L4") and reader.painted(OVER_CAPACITY)


@check(DESKTOP, PHONE)
def congested_loads_show_where_the_traffic_settles(reader: Reader) -> None:
    trips = str(DATASETS / "ring-road-trips.csv")
    reader.open("loads", str(DATASETS / "ring-road.csv"), "--undirected", "--demand", trips, "--congestion")
    assert "it takes M2 (Bridgehead ↔ Centre) to 150% of its capacity" in reader.text("h1")
    assert "with congestion" in reader.text("#title") and reader.painted(OVER_CAPACITY)
    reader.choose("M1 ")
    assert "M4 (Ring ↔ Centre), from 0% to 133%; M3 (Suburb ↔ Ring), from 37% to 143%" in reader.text("#caption")
    assert "0 → 133%" in reader.labels()


@check(DESKTOP)
def the_other_questions_draw_their_answers(reader: Reader) -> None:
    for arguments, answer, row, way in [
        (
            ["table", *TOWN, "--to", "Hospital", "--sources", "Mill,Lighthouse", "--close", "R17"],
            "Cut off: Lighthouse",
            "Mill",
            "Mill",
        ),
        (["replace", *TRIP, "--failures", "2"], "with 2 closures", "R2", "Farm"),
        (["replace", *TRIP, "--fail", "nodes"], "takes 18 min", "Ford", "Farm"),
        (["vital", *TRIP, "--detour-critical"], "38 min instead of 18 min", "R4", "Farm"),
        (["route", *TRIP, "--hops", "1"], "if a closure is seen 1 edge ahead", "R", ""),
        (["backup", *LOADS[1:]], "pairs have two routes that share no edge", "Island", ""),
    ]:
        reader.open(*arguments)
        assert answer in reader.text("h1"), reader.text("h1")
        reader.browser.press("Escape")
        assert not reader.painted(DETOUR), arguments
        reader.choose(row)
        assert reader.painted(DETOUR) and reader.texts("#way li")[0].startswith(way), arguments


@check(DESKTOP)
def whole_routes_are_drawn_and_spelt_out(reader: Reader) -> None:
    reader.open("backup", *TRIP)
    assert not reader.texts("#choice, #table-panel, #back")
    assert reader.texts("#ways h2") == ["Route", "Backup"] and reader.painted(ROUTE) and reader.painted(DETOUR)

    reader.open("kpaths", *TRIP, "--count", "3")
    first = reader.extent(ROUTE)
    assert "Mill" in reader.texts("#way li") and len(reader.names()) == 3
    reader.choose("Old Bridge")
    assert "Old Bridge" in reader.texts("#way li") and reader.extent(ROUTE) != first

    reader.open("route", *TRIP, "--simulate", "R8")
    assert "Simulated trip from Farm to Hospital: 23 min" in reader.text("h1") and "School" in reader.texts("#ways li")
    assert reader.names() == ["edge R8 (Old Bridge → Station)"] and reader.painted(CLOSED)

    reader.open("route", *TRIP, "--failures", "2", "--allow-stranding")
    assert reader.texts("#ways h2") == ["Route", "The worst case"] and {"1", "2"} <= set(reader.labels())
