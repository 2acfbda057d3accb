"""Points and lines as arrays, from and to shapely, which is imported only for a caller who has it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._abi import Floats, Ints

WGS84 = "EPSG:4326"

_LINE_TYPES = ("LineString", "LinearRing", "MultiLineString")
_WELL_KNOWN_LINE = re.compile(r"\s*(?:SRID=\d+;)?LINESTRING[ZM ]*\(([^()]*)\)\s*", re.IGNORECASE)


@dataclass(frozen=True)
class Lines:
    """Many lines in two arrays."""

    starts: Ints
    """Where each line starts among the points, and last their number."""
    points: Floats
    """A row of x and y for each."""

    @staticmethod
    def of(cells: Sequence[Any]) -> "Lines | None":
        """From shapely's lines or from well-known text. Any other cell is an empty line. None if all are."""
        shapes = [cell if getattr(cell, "geom_type", None) in _LINE_TYPES else None for cell in cells]
        if any(shape is not None for shape in shapes):
            import shapely

            points, owners = shapely.get_coordinates(shapes, return_index=True)
        else:
            parsed = [_parse(cell) for cell in cells]
            points = np.array([point for line in parsed for point in line], np.float64).reshape(-1, 2)
            owners = np.repeat(np.arange(len(cells)), [len(line) for line in parsed])
        is_finite = np.isfinite(points).all(axis=1)
        starts = np.searchsorted(owners[is_finite], np.arange(len(cells) + 1)).astype(np.int32)
        return Lines(starts, points[is_finite]) if is_finite.any() else None

    def line(self, index: int) -> Floats:
        return self.points[self.starts[index] : self.starts[index + 1]]

    def node_points(self, sources: Ints, targets: Ints, node_count: int) -> Floats:
        """Where the nodes are, if these are the lines of the edges between them.

        A line may be drawn against its edge, so each is turned the way that more of its ends' other lines agree with.
        """
        drawn = np.flatnonzero(np.diff(self.starts) > 1)
        sources, targets = sources[drawn], targets[drawn]
        firsts, lasts = self.points[self.starts[drawn]], self.points[self.starts[drawn + 1] - 1]
        nodes = np.concatenate([sources, targets, sources, targets])
        places = np.concatenate([firsts, lasts, lasts, firsts])
        _, claim_of, votes = np.unique(
            np.column_stack([nodes, places]), axis=0, return_inverse=True, return_counts=True
        )
        as_drawn, turned = votes[claim_of].reshape(2, 2, -1).sum(axis=1)
        is_turned = (turned > as_drawn)[:, np.newaxis]

        points = np.full((node_count, 2), np.nan)
        points[targets] = np.where(is_turned, firsts, lasts)
        points[sources] = np.where(is_turned, lasts, firsts)
        return points

    def to_shapely(self) -> NDArray[Any]:
        """None for an empty line."""
        import shapely

        sizes = np.diff(self.starts)
        lines = np.full(len(sizes), None, object)
        if len(self.points):
            shapely.linestrings(self.points, indices=np.repeat(np.arange(len(sizes)), sizes), out=lines)
        return lines


def shapely_points(points: Floats) -> NDArray[Any]:
    """None for a point that is not known."""
    import shapely

    shapes: NDArray[Any] = shapely.points(points)
    shapes[~np.isfinite(points).all(axis=1)] = None
    return shapes


def are_degrees(crs: Any) -> bool | None:
    """For one of pyproj's reference systems, or its name or number. None if none is given."""
    if crs is None:
        return None
    if hasattr(crs, "is_geographic"):
        return bool(crs.is_geographic)
    name = "".join(filter(str.isalnum, str(crs))).lower()
    if name in ("wgs84", "4326") or name.endswith(("epsg4326", "crs84")) or "longlat" in name:
        return True
    try:
        import pyproj

        return bool(pyproj.CRS(crs).is_geographic)
    except (ImportError, RuntimeError):
        return False


def _parse(cell: Any) -> list[tuple[float, float]]:
    found = _WELL_KNOWN_LINE.fullmatch(cell) if isinstance(cell, str) else None
    try:
        return [(float(x), float(y)) for x, y, *_ in map(str.split, found[1].split(","))] if found else []
    except ValueError:
        return []
