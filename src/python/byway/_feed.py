"""Timetables of public transport, and journeys that survive missed connections."""

import datetime as dt
import math
import os
import warnings
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, Self, TypedDict, Unpack

from ._abi import encode
from ._errors import FileNote, InputError
from ._ids import Names
from ._keywords import Keywords, keywords_of, members_of
from ._native import Fields, Handle, Token
from ._query import answer
from ._route import Outcome
from ._written import Written

if TYPE_CHECKING:
    import pandas

Stop = str | int | tuple[float, float]
"""An id or a name, or a place as "@LAT,LON" or (latitude, longitude)."""


class JourneyOptions(TypedDict, total=False):
    """The keywords of a feed's questions. One of `at` and `arrive_by` is needed."""

    at: dt.time | str | None
    """Set out at this time or later, on the clocks of the feed's agency."""
    arrive_by: dt.time | str | None
    """Find the latest departure that is on time whatever is missed."""
    failures: int
    """Up to so many connections are missed. The default is 1."""
    miss: Literal["changes", "any"]
    safe_after: float | None
    """A connection with so many minutes to spare is never missed."""
    change: int
    """The seconds that a change takes where the feed does not say. The default is 120."""
    walk: int
    """The longest walk between two stops, in metres. The default is 400."""
    time_limit: float | None


@dataclass(frozen=True)
class Leg:
    """A ride or a walk."""

    mode: str
    """Such as "bus", "train" or "walk"."""
    line: str | None
    headsign: str | None
    trip: str | None
    from_stop: str | None
    """None at an end of the journey that is reached on foot."""
    from_name: str
    departure: dt.datetime
    to_stop: str | None
    to_name: str
    arrival: dt.datetime
    stays_aboard: bool
    can_be_missed: bool
    slack: int | None
    """After a change, the seconds to spare."""
    worst_if_missed: dt.datetime | None
    if_missed: "Itinerary | None" = None
    """What to do then; None if there is no way on."""


@dataclass(frozen=True)
class Itinerary:
    """One journey. Its lengths are in seconds from `at`, or from the latest departure."""

    length: float
    worst_case: float
    """Infinite if a miss can leave no way on."""
    departure: dt.datetime
    arrival: dt.datetime
    worst_arrival: dt.datetime | None
    changes: int
    legs: tuple[Leg, ...]


@dataclass(frozen=True)
class JourneyPlan(Written):
    """What `Feed.journey` gives."""

    outcome: Outcome
    front: tuple[Itinerary, ...]
    """The trade-off between planned and worst arrival, from the fastest to the safest. Empty if there is no journey."""

    @property
    def journey(self) -> Itinerary | None:
        """The one with the best worst arrival."""
        return self.front[-1] if self.front else None

    @property
    def fastest(self) -> Itinerary | None:
        return self.front[0] if self.front else None


class StationTimes(Written):
    """What `Feed.journeys_to` gives: a row for each station."""

    def __init__(self, result: Fields) -> None:
        self._result = result
        self.stops = tuple(result.texts("stop"))
        self.names = tuple(result.texts("name"))
        self.shortest = result.floats("shortest")
        """In seconds from `at`, or before `arrive_by`; infinite if there is no journey."""
        self.worst_case = result.floats("worst_case")

    def to_pandas(self) -> "pandas.DataFrame":
        """By stop id."""
        import pandas

        columns = {"name": self.names, "shortest": self.shortest, "worst_case": self.worst_case}
        return pandas.DataFrame(columns, index=pandas.Index(self.stops, name="stop"))


class Feed:
    """A GTFS timetable. Load it once, and ask from any number of threads."""

    def __init__(self, handle: Handle) -> None:
        self._handle = handle

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Self:
        """From a zip archive or a folder. What was assumed or left out comes as `FileNote` warnings."""
        token = Token()
        feed = cls(token.run(lambda: Handle("feed", "feed_load", encode(os.fspath(path)), token)))
        for note in feed.info()["notes"]:
            warnings.warn(note, FileNote, stacklevel=2)
        return feed

    def info(self) -> dict[str, Any]:
        """What `byway info --json` says of it, such as `first_date` and `last_date`."""
        return Written()._of(self._ask("info", {})).to_dict()

    def journey(
        self, origin: Stop, destination: Stop, date: dt.date | str, **options: Unpack[JourneyOptions]
    ) -> JourneyPlan:
        """The journey with the best worst arrival, beside the fastest."""
        result = self._ask("journey", keywords_of(locals(), JourneyOptions))
        front = Written()._of(result).to_dict().get("front", [])
        return JourneyPlan(result.outcome, tuple(map(_itinerary, front)))._of(result)

    def journeys_to(self, destination: Stop, date: dt.date | str, **options: Unpack[JourneyOptions]) -> StationTimes:
        """The fastest time and the best worst case from every station."""
        return StationTimes(self._ask("journey", keywords_of(locals(), JourneyOptions)))

    def _ask(self, question: str, keywords: Keywords) -> Fields:
        members = members_of(
            Names.numbered(0, 0), question, {name: _typed(name, each) for name, each in keywords.items()}
        )
        return answer("feed_ask", (self._handle, encode(question)), members, (), ())


def _typed(name: str, value: Any) -> Any:
    """As on the command line."""
    match value:
        case dt.datetime() | dt.time() if value.tzinfo:
            raise InputError(f"{name} is on the clocks of the feed's agency. Give it without a time zone.")
        case dt.date() if name == "date":
            return f"{value:%Y-%m-%d}"
        case dt.time():
            return f"{value:%H:%M:%S}"
        case (latitude, longitude):
            return f"@{float(latitude)},{float(longitude)}"
    return value


def _with_times(fields: dict[str, Any]) -> dict[str, Any]:
    times = fields.keys() & {"departure", "arrival", "worst_arrival", "worst_if_missed"}
    return fields | {name: dt.datetime.fromisoformat(fields[name]) for name in times if fields[name]}


def _itinerary(fields: dict[str, Any]) -> Itinerary:
    worst = math.inf if fields["worst_case"] is None else fields["worst_case"]
    return Itinerary(**_with_times(fields | {"worst_case": worst, "legs": tuple(map(_leg, fields["legs"]))}))


def _leg(fields: dict[str, Any]) -> Leg:
    fallback = fields.get("if_missed")
    return Leg(**_with_times(fields | {"if_missed": fallback and _itinerary(fallback)}))
