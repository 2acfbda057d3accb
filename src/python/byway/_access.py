"""Who loses access to the nearest facility."""

import os
from collections.abc import Hashable, Iterable
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Unpack

import numpy as np
from numpy.typing import NDArray

from ._abi import Floats
from ._access_files import AccessFiles, Scenarios, Sites
from ._arrays import objects
from ._errors import BywayError, note
from ._graph import Graph, checked
from ._ids import frozen
from ._keywords import QueryOptions, ask_with, keywords_of
from ._native import Fields
from ._places import has_roads
from ._written import Written

if TYPE_CHECKING:
    import pandas


class AccessOptions(QueryOptions, total=False):
    """The keywords of `access`."""

    population: str | None
    """The places' column; by default one called "population", else 1 for each."""
    scenarios: Scenarios | None
    limit: float | None
    """The longest acceptable trip, for `population_over_limit`."""
    outbound: bool
    """Measures from the facilities to the places."""
    close_bridges: bool
    """Polygons close bridges and tunnels too."""
    safe_edges: Iterable[Hashable]
    """These are never the single closure."""
    rows: Literal["places", "closures"]
    """What `save` writes to a file that has one table, and what `to_geopandas` has a row for."""


class Damage(NamedTuple):
    """What closures do to the places that reach a facility without them."""

    added_cost: float
    """Population times extra distance, over the places that keep a route."""
    cut_off_population: float
    population_over_limit: float
    """Within the limit before, and beyond it or cut off after."""


class _Rows:
    """Its arrays are the columns of a table, and the first labels the rows."""

    def to_pandas(self) -> "pandas.DataFrame":
        """All columns."""
        import pandas

        (label, ids), *columns = ((name, value) for name, value in vars(self).items() if isinstance(value, np.ndarray))
        index = pandas.Index(ids, name=label, tupleize_cols=False).infer_objects()
        return pandas.DataFrame(
            {name: pandas.Series(values, index, dtype=values.dtype) for name, values in columns}, index
        )


class AccessClosures(_Rows):
    """A row for each edge: the damage of closing it alone. On a map or a GIS layer, places divide their edges."""

    def __init__(self, fields: Fields) -> None:
        self.edge = _ids(fields, "edge", "edge")
        self.added_cost = _numbers(fields, "added_cost")
        self.cut_off_population = _numbers(fields, "cut_off_population")
        self.population_over_limit = _numbers(fields, "population_over_limit")
        self.flow = _numbers(fields, "flow")
        """The population whose route takes it."""


class AccessScenario(_Rows):
    """A row for each place, in one scenario."""

    def __init__(self, fields: Fields) -> None:
        self.place = _texts(fields, "place")
        self.facility = _texts(fields, "facility")
        self.distance = _numbers(fields, "distance")
        self.damage = _damage(fields)
        self.closed_edges = tuple(_ids(fields, "closed_edges", "edge"))
        self.return_period = fields.number("return_period")
        """NaN if it has none."""


class Access(_Rows, Written):
    """A row for each place, in the order given."""

    def __init__(self, fields: Fields) -> None:
        self._result = fields
        self.place = _texts(fields, "place")
        self.population = _numbers(fields, "population")
        self.node = _ids(fields, "node", "node")
        self.facility = _texts(fields, "facility")
        """The nearest one's name; None if it reaches none."""
        self.distance = _numbers(fields, "distance")
        self.worst_distance = _numbers(fields, "worst_distance")
        """Under its worst single closure; infinite if that cuts it off."""
        self.worst_edge = _ids(fields, "worst_edge", "edge")
        """None if no closure makes a difference."""
        self.scenarios = {part.text("name"): AccessScenario(part) for part in fields.items("scenarios")}
        self.yearly: Damage | None = None
        """That of an average year, if scenarios have return periods. The next three are there only then."""
        if "yearly_added_cost" in fields.texts("fields"):
            self.yearly = _damage(fields.item("yearly"))
            self.yearly_added_cost = _numbers(fields, "yearly_added_cost")
            self.yearly_cut_off_population = _numbers(fields, "yearly_cut_off_population")
            self.yearly_population_over_limit = _numbers(fields, "yearly_population_over_limit")

    @cached_property
    def closures(self) -> AccessClosures:
        """Fetched when first used."""
        return AccessClosures(self._source().item("closures"))

    def __getstate__(self) -> dict[str, Any]:
        return {"closures": self.closures} | super().__getstate__()

    def __repr__(self) -> str:
        return f"<byway.Access of {len(self.place)} places, with {len(self.scenarios)} scenarios>"


def access(graph: Graph, places: Sites, facilities: Sites, **options: Unpack[AccessOptions]) -> Access:
    """Each place's nearest facility, what each single closure does to that, and what whole scenarios do.

    Places and facilities are a file; a DataFrame or GeoDataFrame with the file's columns; or a list of nodes. Places
    may also be a dict or Series of populations by node.
    """
    keywords = keywords_of(locals(), AccessOptions)
    named = checked(graph)._like(graph._described())
    with TemporaryDirectory() as folder:
        files = AccessFiles(graph, Path(folder))
        keywords |= {"places": files.sites("places", places), "facilities": files.sites("facilities", facilities)}
        if (scenarios := keywords.get("scenarios")) is not None:
            keywords["scenarios"] = files.scenarios(scenarios)
        try:
            fields = ask_with(named, "access", keywords)
        except BywayError as error:
            error.args = (str(error).replace(folder + os.sep, ""),)
            raise
    for text in fields.texts("own_notes"):
        note(text.replace(folder + os.sep, ""))
    return Access(fields)


def _numbers(fields: Fields, name: str) -> Floats:
    return frozen(fields.column(name))


def _texts(fields: Fields, name: str, reader: str = "read_text") -> NDArray[Any]:
    return frozen(objects([text or None for text in fields.texts(name, reader)]))


def _ids(fields: Fields, name: str, kind: str) -> NDArray[Any]:
    # The library has divided the roads at the places, and alone knows what its indices mean now.
    if has_roads(fields.graph):
        return _texts(fields, name, "read_ids")
    ids = fields.names.nodes if kind == "node" else fields.names.edges
    return frozen(ids.or_none(fields.column(name)))


def _damage(fields: Fields) -> Damage:
    return Damage(*map(fields.number, Damage._fields))
