"""A GeoDataFrame as the bytes of a GeoPackage, so that the library joins its lines as it does a file's."""

import io
import warnings
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError


def packaged(frame: Any, id: str | None, layer: str = "lines") -> tuple[NDArray[np.uint8], str]:
    """With the name of the column of ids, which holds the index unless `id` names one."""
    import geopandas

    if not isinstance(frame, geopandas.GeoDataFrame) or frame.active_geometry_name is None:
        raise TypeError("A GeoDataFrame of lines is needed. For a table of sources and targets, use Graph.from_pandas.")
    others = [name for name in frame.select_dtypes("geometry") if name != frame.geometry.name]
    table = frame.assign(**{name: frame[name].to_wkt() for name in others}).rename(columns=str)
    if id is None:
        if not frame.index.is_unique:
            raise InputError("The frame's index repeats. Name a column of ids with id_column=, or call reset_index().")
        id = str(frame.index.name or "feature")
        while id.lower() in map(str.lower, table.columns):
            id += "_"
        table.insert(0, id, frame.index if frame.index.dtype.kind in "iu" else [*map(str, frame.index)])
    if len({*map(str.lower, table.columns)}) < len(table.columns):
        raise InputError("Two of the frame's columns have one name, or names that differ only in case. Rename one.")

    content = io.BytesIO()
    with warnings.catch_warnings():
        # The library's own refusal says how to name a system.
        warnings.filterwarnings("ignore", "'crs' was not provided")
        table.to_file(
            content,
            driver="GPKG",
            engine="pyogrio",
            layer=layer,
            index=False,
            layer_options={"FID": "byway_fid", "GEOMETRY_NAME": "byway_geometry", "SPATIAL_INDEX": "NO"},
        )
    return np.frombuffer(content.getbuffer(), np.uint8), id


def system_text(crs: Any) -> str | None:
    """From one of pyproj's systems, an EPSG number, a path or a text."""
    if crs is None:
        return None
    text: str = crs.to_wkt() if hasattr(crs, "to_wkt") else str(crs)
    return text
