"""Tracks and routes among obstacles in the plane."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _native, _tracks
from ._arrays import FilePath, Indices, Points
from ._errors import ArgumentError, HomotopeWarning, OnError, Repair, repair, warn
from ._names import titles
from ._native import PlaneVertex, TrackClass
from ._results import Piece, TightTrack
from ._routes import Routes
from ._tracks import Batch, Geometry, Track, Tracks

if TYPE_CHECKING:
    from plotly.graph_objects import Figure as _Figure


class Plane:
    """The free space of a map, prepared for questions about tracks: lists of points. It is immutable.

    `geometry` is from shapely or geopandas, anything else with ``__geo_interface__``, a list of those, or
    GeoJSON or WKT text. Its polygons are the free space or, with `obstacles`, what to avoid within `box`,
    which is ``(x0, y0, x1, y1)``. Its points are obstacles. Routes keep `clearance` away from all. Obstacles
    with less area than `ignore_below` tell no classes apart. One search may hold `max_memory` bytes, by
    default 2 GiB.

    >>> room = homotope.Plane("POLYGON ((0 0, 9 0, 9 6, 0 6, 0 0), (4 2, 5 2, 5 5, 4 5, 4 2))")
    >>> [route.length for route in room.routes((0, 5), (9, 5), k=2)]
    [9.0, 11.0]
    """

    _length_warnings: list[Repair]

    def __init__(
        self,
        geometry: Geometry | Iterable[Geometry] | Mapping[str, Any] | str,
        *,
        obstacles: bool = False,
        box: Sequence[float] | None = None,
        clearance: float = 0,
        ignore_below: float = 0,
        max_memory: int | None = None,
    ) -> None:
        if isinstance(geometry, np.ndarray) and geometry.dtype.kind != "O":
            raise ArgumentError("an array of cells is read by `Plane.from_grid`")
        text = geometry if isinstance(geometry, str) else _tracks.geojson(geometry)
        self._take(
            _native.Plane.from_text(text, _settings(obstacles, box, clearance, ignore_below, max_memory))
        )
        # Unlike a GeoJSON file, a geometry does not claim to be in degrees.
        if not isinstance(geometry, str) and not getattr(
            getattr(geometry, "crs", None), "is_geographic", False
        ):
            self._length_warnings = []

    @classmethod
    def load(
        cls,
        path: FilePath,
        *,
        obstacles: bool = False,
        box: Sequence[float] | None = None,
        clearance: float = 0,
        ignore_below: float = 0,
        max_memory: int | None = None,
    ) -> Self:
        """Reads GeoJSON, WKT, a Moving AI ``.map``, a ROS ``.yaml`` with its image, or a PGM or PNG image."""
        settings = _settings(obstacles, box, clearance, ignore_below, max_memory)
        return cls.__new__(cls)._take(_native.Plane.load(path, settings))

    @classmethod
    def from_grid(
        cls, free: ArrayLike, *, clearance: float = 0, ignore_below: float = 0, max_memory: int | None = None
    ) -> Self:
        """The plane of a boolean array: ``free[y, x]`` is the square from (x, y) to (x + 1, y + 1)."""
        cells = np.asarray(free)
        if cells.dtype != bool or cells.ndim != 2:
            raise ArgumentError(
                f"the grid must be a 2-D boolean array that is true where free, such as `grid == 0`, "
                f"not {cells.dtype} of shape {cells.shape}"
            )
        settings = _settings(False, None, clearance, ignore_below, max_memory)
        return cls.__new__(cls)._take(_native.Plane.from_grid(cells.tobytes(), cells.shape[1], settings))

    def _take(self, native: _native.Plane) -> Self:
        self._native, self._length_warnings = native, native.length_warnings()
        warn(native.warnings())
        return self

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """The least x and y of the map, and the greatest."""
        (left, bottom), (right, top) = self._native.bounds()
        return left, bottom, right, top

    @property
    def warnings(self) -> list[HomotopeWarning]:
        """What was left out of the map."""
        return [repair(*parts) for parts in self._native.warnings()]

    def pieces(self) -> list[Piece]:
        """The connected parts of the free space, the largest first."""
        return [Piece(*parts) for parts in self._native.pieces()]

    def repair(
        self, track: Track, *, start: Track | None = None, goal: Track | None = None, waypoints: bool = False
    ) -> Points:
        """A track that is joined to `start` and `goal` by shortest paths, so that it compares with others.

        With `waypoints` it is also led round the obstacles that it clips, and a warning says how far it
        moved.
        """
        batch = Batch([_tracks.points(track)])
        self._repair(batch, start, goal, waypoints, None)
        return batch.parts[0]

    def is_contractible(self, track: Track) -> bool:
        """Whether a loop can be shrunk to a point. A loop ends with its first point."""
        return self.homotopy_class(track).is_contractible()

    def are_homotopic(
        self,
        c: Track,
        d: Track,
        *,
        start: Track | None = None,
        goal: Track | None = None,
        fixed: bool = False,
        unoriented: bool = False,
        waypoints: bool = False,
    ) -> bool:
        """Whether one track can be dragged onto another. The options are those of `classify`."""
        first, second = self.classify(
            [c, d], start=start, goal=goal, fixed=fixed, unoriented=unoriented, waypoints=waypoints
        )
        return bool(first == second)

    def homotopy_class(self, track: Track, *, fixed: bool = False, unoriented: bool = False) -> TrackClass:
        """The class of a track, to compare, sort or hash."""
        return self._native.homotopy_class(_tracks.points(track), (fixed, unoriented))

    def classify(
        self,
        tracks: Tracks,
        *,
        start: Track | None = None,
        goal: Track | None = None,
        fixed: bool = False,
        unoriented: bool = False,
        waypoints: bool = False,
        threads: int | None = None,
        on_error: OnError | None = None,
    ) -> Indices:
        """Numbers the tracks' classes from 0, by first appearance, on all cores.

        Tracks are loops, or with `fixed` paths whose ends stay put. Given `start` or `goal`, they are paths,
        and are first joined to those as by `repair`. Given `on_error`, that function gets the error of a bad
        track, and the result is a masked array.
        """
        threads, batch = _arrays.whole(threads, "threads", range(1, 1025)), Batch(tracks, on_error)
        kind = (
            self._repair(batch, start, goal, waypoints, threads) or fixed or isinstance(tracks, Routes),
            unoriented,
        )
        classes = self._native.classify(batch.parts, kind, threads, batch.report)
        warn(self._native.track_warnings(batch.parts))
        return classes if on_error is None else np.ma.MaskedArray(classes, classes < 0, fill_value=-1)

    def tighten(
        self,
        track: Track,
        *,
        start: Track | None = None,
        goal: Track | None = None,
        fixed: bool = False,
        waypoints: bool = False,
    ) -> TightTrack:
        """The shortest track that this one can be dragged onto. The options are those of `classify`."""
        warn(self._length_warnings)
        points = self.repair(track, start=start, goal=goal, waypoints=waypoints)
        return TightTrack(*self._native.tighten(points, fixed or start is not None or goal is not None))

    def routes(
        self, start: Track, goal: Track, k: int | None = None, *, simple: bool = False
    ) -> Routes[TightTrack]:
        """An iterator of the `k` shortest really different ways between two points, shortest first.

        Each is the shortest path of its class. Without `k` they are usually endless. `simple` leaves out
        those that cross themselves.
        """
        warn(self._length_warnings)
        native = self._native.routes(_tracks.point(start, "start"), _tracks.point(goal, "goal"), simple)
        return Routes(native.next, TightTrack, _arrays.whole(k, "k"))

    def cover(self) -> PlaneCover:
        """The plane unrolled, for a planner to extend classes one segment at a time."""
        return PlaneCover(_native.PlaneCover(self._native))

    def draw(
        self,
        tracks: Tracks,
        path: FilePath,
        *,
        names: Iterable[str | None] | None = None,
        start: Track | None = None,
        goal: Track | None = None,
        fixed: bool = False,
        unoriented: bool = False,
        waypoints: bool = False,
    ) -> None:
        """Writes the picture of `plot` as ``.svg``, or its tracks as ``.geojson``."""
        self._picture(tracks, names, (start, goal, waypoints), (fixed, unoriented)).save(path)

    def plot(
        self,
        tracks: Tracks = (),
        *,
        names: Iterable[str | None] | None = None,
        start: Track | None = None,
        goal: Track | None = None,
        fixed: bool = False,
        unoriented: bool = False,
        waypoints: bool = False,
    ) -> _Figure:
        """A plotly figure of the map, with routes, or with tracks coloured by class and their tight forms.

        The options are those of `classify`, but paths need no `fixed`. Needs the extra ``plot``.
        """
        from ._plane_plot import figure

        return figure(self._picture(tracks, names, (start, goal, waypoints), (fixed, unoriented)))

    def _picture(
        self,
        tracks: Tracks,
        names: Iterable[str | None] | None,
        joins: tuple[Track | None, Track | None, bool],
        kind: tuple[bool, bool],
    ) -> _native.PlanePicture:
        are_routes, batch = isinstance(tracks, Routes), Batch(tracks)
        fixed = self._repair(batch, *joins, None) or kind[0] or are_routes
        warn(self._native.track_warnings(batch.parts))
        labels = titles(batch.names if names is None else names, len(batch.parts[1]), "track")
        return self._native.picture(batch.parts, labels, (fixed, kind[1]), are_routes)

    def _repair(
        self, batch: Batch, start: Track | None, goal: Track | None, waypoints: bool, threads: int | None
    ) -> bool:
        """Repairs the tracks of a batch, and tells whether that makes them paths."""
        first = None if start is None else _tracks.point(start, "start")
        last = None if goal is None else _tracks.point(goal, "goal")
        if first or last or waypoints:
            repaired = self._native.repair(batch.parts, (first, last, waypoints), threads, batch.report)
            batch.replace([points for points, _ in repaired])
            if moves := [(moved, index) for index, (_, moved) in enumerate(repaired) if moved is not None]:
                most = "track {1} moved the most, by {0:g}".format(*max(moves))
                warn([("Ambiguous", f"tracks led round obstacles: {len(moves)}; {most}", [])])
        return bool(first or last)

    def __repr__(self) -> str:
        pieces = self.pieces()
        return f"<Plane: pieces {len(pieces)}, obstacles {sum(piece.obstacles for piece in pieces)}>"


class PlaneCover:
    """The plane unrolled, so that paths which pass the obstacles differently end at different places.

    >>> cover = homotope.Plane("POINT (0 0)", obstacles=True).cover()
    >>> above, below = (cover.step(cover.start((-1, 0)), (0, y)) for y in (1, -1))
    >>> cover.step(above, (1, 0)) == cover.step(below, (1, 0))
    False
    """

    def __init__(self, native: _native.PlaneCover) -> None:
        self._native = native

    def start(self, point: Track) -> PlaneVertex:
        """The constant path at a point."""
        return self._native.reach(None, _tracks.point(point, "point"))

    def step(self, here: PlaneVertex, to: Track) -> PlaneVertex:
        """A path that goes straight on to a point. A segment that leaves the free space is a `CurveError`."""
        if not isinstance(here, PlaneVertex):
            raise TypeError(f"`here` is {here!r}, not a `PlaneVertex`")
        return self._native.reach(here, _tracks.point(to, "to"))


def _settings(
    obstacles: bool,
    box: Sequence[float] | None,
    clearance: float,
    ignore_below: float,
    max_memory: int | None,
) -> tuple[bool, tuple[list[float], list[float]] | None, float, float, int | None]:
    corners = None if box is None else _arrays.reals(box, "corners of `box`").reshape(-1).tolist()
    if corners is not None and len(corners) != 4:
        raise ArgumentError("`box` is the least x and y, and then the greatest")
    bounds = None if corners is None else (corners[:2], corners[2:])
    return obstacles, bounds, clearance, ignore_below, _arrays.whole(max_memory, "max_memory", range(2**63))
