"""Curves that are not lists of neighbouring vertices."""

from __future__ import annotations

from numpy.typing import ArrayLike

from . import _arrays, _native
from ._arrays import Curve, Indices


class Embedding:
    """Turns face strips, polylines and waypoints into curves of vertices, from `Surface.embedding`.

    Keep one for many curves. With `closed`, a curve goes on from its last item back to its first.
    Without, the result is a path, and paths with the same ends can be compared with ``fixed=True``.

    >>> moebius = homotope.Surface([[0, 1, 2], [1, 2, 3], [2, 3, 4], [3, 4, 0], [4, 0, 1]])
    >>> moebius.is_one_sided(moebius.embedding().strip([0, 1, 2, 3, 4], closed=True))
    True
    """

    def __init__(self, native: _native.Embedding) -> None:
        self._native = native

    def strip(self, faces: Curve, *, closed: bool) -> Indices:
        """The curve that crosses these faces in order."""
        return self._native.strip(faces, closed)

    def polyline(self, points: ArrayLike, *, closed: bool, tolerance: float | None = None) -> Indices:
        """The curve homotopic to a polyline that lies within `tolerance` of the faces.

        The default allows for coordinates printed with six digits.
        """
        return self._native.polyline(_arrays.points(points), closed, tolerance)

    def waypoints(self, vertices: Curve, *, closed: bool) -> Indices:
        """The curve through these vertices, joined by shortest paths. Its class depends on those paths."""
        return self._native.waypoints(vertices, closed)

    def waypoints_near(self, points: ArrayLike, *, closed: bool, tolerance: float | None = None) -> Indices:
        """As `waypoints`, with each point moved to the surface and then to the nearest corner there."""
        return self._native.waypoints_near(_arrays.points(points), closed, tolerance)

    def vertex_near(self, point: ArrayLike, *, tolerance: float | None = None) -> int:
        """The vertex that `waypoints_near` moves a point to."""
        return self._native.vertex_near(_arrays.point(point, "point"), tolerance)
