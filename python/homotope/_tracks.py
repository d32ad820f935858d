"""Users' tracks and geometries in the layouts that the compiled module reads."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _files, _native
from ._arrays import FilePath, Points
from ._errors import ArgumentError, HomotopeError, OnError, warn
from ._files import Column, CurveFile
from ._routes import refuse_endless


class Geometry(Protocol):
    """A geometry, a feature or a collection of shapely, geopandas and the like."""

    @property
    def __geo_interface__(self) -> Any: ...


class Table(Protocol):
    """A data frame of pandas or polars."""

    @property
    def columns(self) -> Any: ...


Track: TypeAlias = ArrayLike | Geometry
Tracks: TypeAlias = Iterable[Track] | CurveFile[Points] | Geometry | Table


def read_tracks(
    source: FilePath | Geometry | Table,
    *,
    format: str | None = None,
    column: Column | None = None,
    header: bool | None = None,
    on_error: OnError | None = None,
) -> CurveFile[Points]:
    """Reads tracks with their ids: GeoJSON or WKT lines, a table of id, x and y, lists, or ``.npy``.

    `source` is a file, a data frame with a row for each point, or a GeoDataFrame of lines. If the titles of a
    table are unusual, `column` names them, as ``"boat=east,north"``. The other options are those of
    `Surface.read_curves`.
    """
    contents: Any = source
    if hasattr(source, "__geo_interface__"):
        contents = geojson(source).encode()
    elif hasattr(source, "columns"):
        write = getattr(source, "write_csv", None)
        # An index with a name may hold the ids.
        contents = (write() if write else contents.to_csv(index=any(contents.index.names))).encode()
    reading = _files.reading(False, format, column, header, False)
    tracks, names, lines, doubts = _native.read_tracks(contents, reading, on_error)
    warn(doubts)
    return CurveFile(tracks, names, lines)


def geojson(geometry: object) -> str:
    """A geometry, or several one after another, as text."""
    shape = getattr(geometry, "__geo_interface__", geometry)
    if isinstance(shape, Mapping):
        return json.dumps(shape, default=_plain)
    if isinstance(shape, Iterable) and not isinstance(shape, str | bytes):
        return "\n".join(map(geojson, shape))
    raise ArgumentError(
        f"a value of type {type(geometry).__name__} is no geometry: give shapely's, a GeoJSON dict or WKT"
    )


def _plain(value: Any) -> object:
    """What JSON has no form for: numpy's numbers and arrays, and dates and the like among properties."""
    return value.tolist() if hasattr(value, "tolist") else str(value)


def points(track: Any) -> Points:
    """One track as rows of x and y."""
    shape: Any = track if hasattr(track, "__array__") else getattr(track, "__geo_interface__", track)
    shape = shape.get("geometry", shape) if isinstance(shape, Mapping) else shape
    if isinstance(shape, Mapping):
        if shape.get("type") not in ("LineString", "LinearRing"):
            raise ArgumentError(f"a track is a line string, not a {shape.get('type')}")
        shape = [position[:2] for position in shape["coordinates"]]
    array = _arrays.reals(shape, "coordinates of a track")
    if array.size and (array.ndim != 2 or array.shape[1] != 2):
        raise ArgumentError(f"a track must have shape (n, 2), not {array.shape}")
    return array.reshape(-1, 2)


def point(value: Any, what: str) -> tuple[float, float]:
    """One point."""
    shape = getattr(value, "__geo_interface__", None)
    array = _arrays.reals(value if shape is None else shape["coordinates"][:2], f"coordinates of `{what}`")
    if array.shape != (2,):
        raise ArgumentError(f"`{what}` must be a point (x, y), not of shape {array.shape}")
    return float(array[0]), float(array[1])


class Batch:
    """Many tracks end to end, and their names if they have any. Each bad one is reported just once."""

    def __init__(self, tracks: Any, on_error: OnError | None = None) -> None:
        refuse_endless(tracks)
        self._on_error, self._refused = on_error, set[int | None]()
        self.names: list[str | None] | None = None
        if hasattr(tracks, "columns") or hasattr(tracks, "__geo_interface__"):
            tracks = read_tracks(tracks)
        if isinstance(tracks, CurveFile):
            tracks, self.names = tracks.curves, tracks.names
        if isinstance(tracks, np.ndarray) and tracks.ndim == 3 and tracks.shape[2] == 2 and tracks.size:
            count, size, _ = tracks.shape
            self.parts = (
                _arrays.reals(tracks, "coordinates").reshape(-1, 2),
                list(range(size, count * size + 1, size)),
            )
        elif isinstance(tracks, Iterable) and not isinstance(tracks, str | bytes):
            self.replace([self._points(index, track) for index, track in enumerate(tracks)])
        else:
            raise ArgumentError(
                f"a value of type {type(tracks).__name__} is not a list of tracks; `read_tracks` reads a file"
            )

    def replace(self, tracks: list[Points]) -> None:
        self.parts = (
            np.concatenate([np.empty((0, 2)), *tracks]),
            np.cumsum([len(t) for t in tracks], dtype=int).tolist(),
        )

    def report(self, error: HomotopeError) -> None:
        if self._on_error is None:
            raise error
        if error.index not in self._refused:
            self._refused.add(error.index)
            self._on_error(error)

    def _points(self, index: int, track: object) -> Points:
        try:
            return points(track)
        except ArgumentError as cause:
            error = ArgumentError(f"curve {index}: {cause}")
        error.index = index
        self.report(error)
        return np.empty((0, 2))
