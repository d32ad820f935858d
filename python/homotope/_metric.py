"""The shortest curves: in a class, between two places, and of all."""

from __future__ import annotations

from typing import Any, SupportsIndex, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _native
from ._arrays import Curve, Curves
from ._embedding import Embedding
from ._errors import ArgumentError, OnError
from ._queries import batch_setting
from ._results import Geodesic, TightCurve
from ._routes import Routes


class Metric:
    """A surface with a length on each edge, from `Surface.metric`. It finds shortest curves.

    The first `tighten` on a component prepares it for the rest. Ctrl-C stops any search.

    >>> metric = homotope.Surface.named("torus").metric([3.0, 2.0])
    >>> metric.tighten("a b -a b").length
    4.0
    """

    def __init__(self, surface: _native.Surface, native: _native.Metric) -> None:
        self._surface, self._native = surface, native
        self._embedding: Embedding | None = None

    def tighten(self, curve: Curve, *, fixed: bool = False) -> TightCurve:
        """The shortest loop along edges that this one can be deformed into.

        With `fixed` it may be a path, and its ends stay put. A contractible loop shrinks to its first vertex.
        """
        return TightCurve(*self._native.tighten(curve, fixed))

    def geodesic(self, curve: Curve, *, fixed: bool = False) -> Geodesic:
        """The tight curve, pulled straight across the faces. It is never longer, and in the same class.

        It is only locally shortest: a curve elsewhere in its class may be shorter.
        """
        return Geodesic(*self._native.geodesic(curve, fixed, True))

    def straighten(self, curve: Curve, *, fixed: bool = False) -> Geodesic:
        """As `geodesic`, but from the curve as it is. That is quicker, and may stop at a far longer curve."""
        return Geodesic(*self._native.geodesic(curve, fixed, False))

    @overload
    def tighten_batch(
        self,
        curves: Curves,
        *,
        offsets: ArrayLike | None = None,
        fixed: bool = False,
        threads: int | None = None,
        on_error: None = None,
    ) -> list[TightCurve]: ...

    @overload
    def tighten_batch(
        self,
        curves: Curves,
        *,
        offsets: ArrayLike | None = None,
        fixed: bool = False,
        threads: int | None = None,
        on_error: OnError | None,
    ) -> list[TightCurve | None]: ...

    def tighten_batch(
        self,
        curves: Curves,
        *,
        offsets: ArrayLike | None = None,
        fixed: bool = False,
        threads: int | None = None,
        on_error: OnError | None = None,
    ) -> list[TightCurve] | list[TightCurve | None]:
        """`tighten` for each curve. The options are those of `Surface.classify`; a bad curve gets `None`."""
        setting = batch_setting(self._surface, threads, on_error)
        found = self._native.tighten_batch(setting, _arrays.batch(curves, offsets), fixed)
        return [None if parts is None else TightCurve(*parts) for parts in found]

    def geodesic_batch(
        self,
        curves: Curves,
        *,
        offsets: ArrayLike | None = None,
        fixed: bool = False,
        threads: int | None = None,
        on_error: OnError | None = None,
    ) -> list[Geodesic | None]:
        """`geodesic` for each curve. The options are those of `tighten_batch`."""
        setting = batch_setting(self._surface, threads, on_error)
        found = self._native.geodesic_batch(setting, _arrays.batch(curves, offsets), fixed)
        return [None if parts is None else Geodesic(*parts) for parts in found]

    def routes(
        self,
        start: SupportsIndex | ArrayLike,
        goal: SupportsIndex | ArrayLike,
        k: int | None = None,
        *,
        tolerance: float | None = None,
    ) -> Routes[TightCurve]:
        """The really different ways from one place to another, each as its shortest path, shortest first.

        A place is a vertex, or a point within `tolerance` of the surface, which is moved to a vertex near it.
        They are found as they are asked for, and stop after `k`. Without it they are usually endless.

        >>> [route.length for route in homotope.Surface.named("torus").metric().routes(0, 0, k=6)]
        [0.0, 1.0, 1.0, 1.0, 1.0, 2.0]
        """
        ends = self._vertex(start, "start", tolerance), self._vertex(goal, "goal", tolerance)
        return Routes(self._native.routes(*ends).next, TightCurve, _arrays.whole(k, "k"))

    def spectrum(self, k: int | None = None, *, up_to: float | None = None) -> list[TightCurve]:
        """The shortest loop of each of the `k` shortest classes, or of those `up_to` a length, in order.

        Contractible loops are left out. A loop and its reverse count once, and powers count.

        >>> [loop.length for loop in homotope.Surface.named("torus").metric().spectrum(up_to=2)]
        [1.0, 1.0, 2.0, 2.0, 2.0, 2.0]
        """
        return [TightCurve(*parts) for parts in self._native.spectrum(_arrays.whole(k, "k"), up_to)]

    def _vertex(self, place: Any, what: str, tolerance: float | None) -> int:
        if np.ndim(place) == 0:
            return _arrays.index(place, what)
        if self._surface.labels() is not None:
            raise ArgumentError(f"`{what}` is a point, but a schema has no coordinates; give a vertex")
        self._embedding = self._embedding or Embedding(_native.Embedding(self._surface))
        return self._embedding.vertex_near(_arrays.point(place, what), tolerance=tolerance)
