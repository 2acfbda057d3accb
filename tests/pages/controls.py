"""What every page does: choosing, sorting, moving the map, and keeping text as text."""

from pathlib import Path

from reader import DESKTOP, DETOUR, OTHER, PHONE, ROUTE, TOWN, TRIP, Reader, check


def ladder(reader: Reader) -> list[str]:
    """A straight road s-m-t. The way round its western half lies to the north, that round the other south."""
    network = reader.program.file(
        "ladder.csv", "id,from,to,minutes\nwest,s,m,1\neast,m,t,1\na,s,n,2\nb,n,m,2\nc,m,u,3\nd,u,t,3\n"
    )
    places = reader.program.file("places.csv", "id,lon,lat\ns,0,0\nm,0.2,0\nt,0.4,0\nn,0.1,0.1\nu,0.3,-0.1\n")
    return [network, "--undirected", "--coords", places, "--from", "s", "--to", "t"]


@check(DESKTOP)
def choosing_a_closure_draws_its_own_detour(reader: Reader) -> None:
    for command in ("route", "replace"):
        reader.open(command, *ladder(reader))
        reader.browser.press("Escape")
        assert not reader.painted(DETOUR)
        road = reader.extent(ROUTE)
        reader.choose("west")
        detour = reader.extent(DETOUR)
        assert detour.top < road.top - 100 and detour.bottom <= road.bottom + 5, command
        assert "takes 5 min" in reader.text("#caption")
        reader.choose("east")
        detour = reader.extent(DETOUR)
        assert detour.top >= road.top - 5 and detour.bottom > road.bottom + 100, command
        assert "takes 7 min" in reader.text("#caption") and reader.texts("#way li")[-3:] == ["m", "u", "t"]


@check(DESKTOP)
def the_map_and_the_chart_choose_rows(reader: Reader) -> None:
    reader.open("route", *ladder(reader))
    ring = reader.extent(DETOUR, "chart")
    reader.browser.press("Escape")
    road = reader.extent(ROUTE)
    reader.click_at((road.left + (road.right - road.left) / 4, road.middle[1]))
    assert reader.text("tr[aria-selected=true]").startswith("west")
    reader.click_at(ring.middle)
    assert reader.text("tr[aria-selected=true]").startswith("east")


@check(DESKTOP, PHONE)
def a_click_on_a_route_or_a_road_chooses_it(reader: Reader) -> None:
    reader.open("pareto", *TRIP)
    reader.turn_to_map()
    assert reader.text("#caption").startswith("Route 1 ")
    reader.click_at(reader.pixels(OTHER)[-1])
    assert reader.text("#caption").startswith("Route 2 ") and "Old Bridge" in reader.text("#way")

    reader.open("table", *ladder(reader)[:4], "--to", "t")
    reader.turn_to_map()
    frame = reader.box("#map")
    discs = [disc for disc in reader.drawn("discs") if disc["radius"] == 3]
    north, middle = min(discs, key=lambda disc: disc["y"]), sorted(discs, key=lambda disc: disc["x"])[2]
    reader.click_at((frame.left + (north["x"] + middle["x"]) / 2, frame.top + (north["y"] + middle["y"]) / 2))
    assert reader.text("#caption").startswith("From n ") and reader.painted(ROUTE)


@check(DESKTOP)
def the_table_sorts_and_searches(reader: Reader) -> None:
    reader.open("replace", *TOWN, "--from", "Farm", "--to", "Lighthouse")
    reader.click("th button", "Arrival")
    assert reader.texts("td:nth-child(3)")[0] == "cut off"
    reader.click("th button", "Reached")
    assert reader.texts("td:nth-child(2)") == ["18", "14", "12", "7", "3", "0"]
    reader.click("th button", "Reached")
    assert reader.texts("td:nth-child(2)") == ["0", "3", "7", "12", "14", "18"]
    reader.click("#search")
    reader.browser.press(*"mill")
    assert [name[:2] for name in reader.names()] == ["R2", "R3"]


@check(DESKTOP)
def the_keyboard_and_the_mouse_move_the_map(reader: Reader) -> None:
    reader.open("route", *ladder(reader))

    def tab_to(selector: str) -> None:
        for _ in range(16):
            reader.browser.press("Tab")
            if reader.browser.value(f"document.activeElement.matches('{selector}')"):
                return
        raise AssertionError(f"Tab does not reach {selector}")

    def is_smaller() -> bool:
        now = reader.extent(DETOUR)
        return now.right - now.left < 0.75 * (home.right - home.left)

    home = reader.extent(DETOUR)
    tab_to("#map")
    reader.browser.press("ArrowDown")
    assert abs(reader.extent(DETOUR).bottom - (home.bottom - 80)) <= 3
    reader.browser.press("-")
    assert is_smaller()
    reader.browser.press("0")
    assert reader.extent(DETOUR) == home
    reader.browser.drag((300, 300), (250, 300))
    assert abs(reader.extent(DETOUR).left - (home.left - 50)) <= 3
    reader.browser.wheel((300, 400), 300)
    assert is_smaller()
    tab_to("tbody tr")
    reader.browser.press("ArrowDown")
    assert "west" in reader.text("#caption")


@check(DESKTOP)
def names_stay_text(reader: Reader) -> None:
    start, end = "</script><script>console.log(1)</script>", "@@script@@ &amp; \"'<!-- 東京"
    middle = "=<img src=x onerror=console.log(2)>"
    table = reader.program.table
    edges: list[list[object]] = [
        ["<b>1</b>", start, middle, 1, 9],
        ["<i>2", middle, end, 1, 9],
        ["3", start, end, 5, 9],
    ]
    network = [table("<u>.csv", ["id", "from", "to", "minutes", "capacity"], *edges), "--undirected"]
    trip = [f"--from={start}", f"--to={end}"]
    sites = [
        *["--places", table("villages.csv", ["name", "node"], [middle, start])],
        *["--facilities", table("clinics.csv", ["name", "node"], [end, end])],
        *["--scenarios", table("floods.csv", ["scenario", "edge"], ["<b>flood", "<i>2"])],
    ]
    demand = ["--demand", table("demand.csv", ["origin", "destination", "demand"], [start, end, 1])]
    for command, *rest in [("replace", *trip), ("access", *sites), ("loads", *demand), ("table", trip[1])]:
        reader.open(command, *network, *rest)
        reader.click("td.text span", middle)
        assert reader.browser.value("[document.querySelectorAll('img, b, i, u').length, document.scripts.length]") == [
            0,
            2,
        ]
        assert "<u>.csv" in reader.browser.value("document.title") and middle in reader.text("#caption"), command
    assert end in reader.text("h1")
    assert f'"\'{middle}"'.encode() in reader.browser.download("#download", ".csv")


@check(DESKTOP)
def a_large_network_says_what_was_left_out(reader: Reader) -> None:
    generate = ["generate", "road", "--nodes", "25000", "--seed", "7"]
    arcs, places = (str(reader.program.output(*generate, extension=extension)[0]) for extension in (".gr", ".co"))
    reader.open("table", arcs, "--coords", places, "--to", "1")
    assert "not for the other" in reader.text("footer")
    assert len(reader.names()) == 100
    reader.click("#tabs button", "Always get there")
    reader.click("tbody tr")
    assert reader.painted(ROUTE)
    reader.click("#tabs button", "Can be cut off")
    reader.click("tbody tr")
    reader.browser.press("End")
    assert "left out" in reader.text("#caption")

    reader.open("route", arcs, "--from", "25000", "--to", "1")
    assert "There is no map" in reader.text("footer") and not reader.texts("#map-panel")
    assert reader.names() and reader.painted(DETOUR, "chart")


@check(DESKTOP)
def answers_without_rows_make_pages(reader: Reader) -> None:
    reader.open("route", *TOWN, "--from", "Farm", "--to", "Lighthouse", "--close", "R17", exit_code=1)
    assert reader.text("h1").startswith("No route") and "Already closed" in reader.text("#legend li")
    reader.open("route", *TRIP, "--deadline", "1", exit_code=1)
    assert "meets the deadline" in reader.text("h1")
    reader.open("pareto", *TOWN, "--from", "Farm", "--to", "Farm")
    assert "takes 0 min" in reader.text("#caption")


@check(DESKTOP)
def errors_and_requests_would_be_noticed(reader: Reader) -> None:
    """A report's policy refuses every request, and the browser logs the attempt."""
    browser = reader.browser
    policy = """<meta http-equiv="Content-Security-Policy" content="img-src 'none'">"""
    faults = '<main></main><script>new Image().src = "data:,"; undefinedName</script>'
    browser.open(Path(reader.program.file("faulty.html", policy + faults)))
    browser.wait_until(
        lambda: all(fault in "".join(browser.problems) for fault in ("undefinedName", "violates")),
        "the faults go unnoticed",
    )
    browser.problems.clear()
