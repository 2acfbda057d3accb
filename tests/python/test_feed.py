"""Timetables, against the command line."""

import datetime as dt
import math
import shutil
from concurrent.futures import ThreadPoolExecutor

import byway
import pytest
from support import TOWN, command_line, town

FJORD = TOWN.with_name("fjord-transit")
DAY = dt.date(2025, 3, 12)


@pytest.fixture(scope="module")
def feed():
    return byway.Feed.load(FJORD)


@pytest.mark.parametrize(
    "options",
    [
        {"at": "08:00"},
        {"at": "17:00", "failures": 2, "miss": "any"},
        {"arrive_by": "10:00", "safe_after": 0.5},
        {"at": "08:00", "change": 0, "walk": 50},
    ],
)
def test_answers_are_the_command_lines(feed, options):
    typed = [f"--{name.replace('_', '-')}={value}" for name, value in options.items()]
    asked = ("journey", FJORD, "--to", "Fjordhead", "--date", DAY, *typed)
    assert feed.journey("City", "Fjordhead", DAY, **options).to_dict() == command_line(*asked, "--from", "City")
    assert feed.journeys_to("Fjordhead", DAY, **options).to_dict() == command_line(*asked)


def test_a_plan_has_typed_legs_and_what_to_do(feed):
    plan = feed.journey((61.0, 6.001), "HEAD", DAY, at=dt.time(8))
    bus, ferry = (leg for leg in plan.journey.legs if leg.mode != "walk")

    assert (plan.journey.length, plan.journey.worst_case, plan.fastest.worst_case) == (3900, 5100, 10500)
    assert (bus.line, bus.can_be_missed, ferry.slack) == ("2", False, 236)
    assert ferry.if_missed.arrival == ferry.worst_if_missed == dt.datetime.fromisoformat("2025-03-12T08:25Z")
    assert "ferry F1" in plan.summary()
    assert "Fjordhead" in plan.to_html()
    assert {feature["properties"]["role"] for feature in plan.to_geojson()["features"]} == {
        "route",
        "detour",
        "shortest",
    }


def test_no_journey_is_an_outcome(feed):
    plan = feed.journey("Fjordhead", "City", DAY, at="08:00")
    assert (plan.outcome, plan.journey) == ("unreachable", None)
    assert math.isinf(feed.journeys_to("City", DAY, at="08:00").to_pandas().loc["HEAD", "worst_case"])


def test_threads_share_a_feed(feed):
    def worst(hour):
        return feed.journey("City", "HEAD", DAY + dt.timedelta(hour % 5), at=dt.time(hour)).journey.worst_case

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(worst, range(20))) == [worst(hour) for hour in range(20)]


def test_mistakes_are_named(feed, tmp_path):
    with pytest.raises(byway.NotFoundError, match='Did you mean "Junction"'):
        feed.journey("Juncton", "HEAD", DAY, at="08:00")
    with pytest.raises(byway.InputError, match="covers 2025-01-01 to 2025-12-31"):
        feed.journey("City", "HEAD", "2030-01-01", at="08:00")
    with pytest.raises(byway.InputError, match="without a time zone"):
        feed.journey("City", "HEAD", DAY, at=dt.time(7, tzinfo=dt.UTC))
    with pytest.raises(byway.InputError, match="GTFS timetable"):
        byway.Graph.load(FJORD)
    with pytest.raises(byway.InputError, match="needs a GTFS feed"):
        byway.ask(town(), "journey", destination="Farm", date="2025-03-12", at="08:00")

    shutil.copytree(FJORD, tmp_path / "feed")
    with (tmp_path / "feed" / "trips.txt").open("a") as trips:
        trips.write("ghost,DAILY,x\n")
    with pytest.warns(byway.FileNote, match="trips.txt:6: a trip was left out"):
        assert byway.Feed.load(tmp_path / "feed").info()["trips"] == 4
