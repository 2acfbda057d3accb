"""The forms in which any answer can be written. They are the command line's, byte for byte."""

import html
import json
import os
from typing import TYPE_CHECKING, Any, Self

from ._errors import BywayError, InputError

if TYPE_CHECKING:
    import geopandas

    from ._native import Fields


class Written:
    """A result that can be summarised, drawn and saved. It keeps its graph alive, which a pickled copy does not."""

    _result: "Fields | None" = None

    def summary(self) -> str:
        """A short text for a person, the answer first. Its wording may change."""
        result = self._source().named()
        return result.later(lambda: result.text("summary"))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes .csv, .json, .geojson, .gpkg, .parquet or .html, as --out does. A failure keeps the old file."""
        self._source().named().save(os.fspath(path))

    def to_dict(self) -> dict[str, Any]:
        """The command's JSON, in which ids are strings and infinity is None."""
        fields: dict[str, Any] = json.loads(self._file(".json"))
        return fields

    def to_geojson(self) -> dict[str, Any]:
        """The routes, detours and closures as a feature collection. Each feature's `role` says which it is."""
        collection: dict[str, Any] = json.loads(self._file(".geojson"))
        return collection

    def to_geopandas(self) -> "geopandas.GeoDataFrame":
        """A row for each feature of `to_geojson`."""
        import geopandas

        graph = getattr(self._source(), "graph", None)
        return geopandas.GeoDataFrame.from_features(self.to_geojson(), crs=graph.crs if graph else None)

    def to_html(self) -> str:
        """A page with a map, a chart and a table, which needs no other file and makes no request."""
        return self._file(".html")

    def _repr_html_(self) -> str | None:
        """For a notebook: the page, in a frame that keeps its style and script to itself. None if there is none."""
        try:
            page = html.escape(self.to_html())
        except BywayError:
            return None
        style = "width:100%;height:800px;border:0"
        return f'<iframe srcdoc="{page}" sandbox="allow-scripts allow-downloads" style="{style}"></iframe>'

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_result"}

    def _of(self, result: "Fields") -> Self:
        object.__setattr__(self, "_result", result)
        return self

    def _file(self, extension: str) -> str:
        return self._source().named().column(extension).tobytes().decode()

    def _source(self) -> "Fields":
        if self._result is None:
            raise InputError(
                f"This {type(self).__name__} is a plain value: a part of a result, a copy, or a worker's. "
                "Write the result that the question gave."
            )
        return self._result
