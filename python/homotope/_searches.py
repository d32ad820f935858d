"""The curves that a `Surface` finds by searching."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable
from functools import cached_property
from typing import Literal, SupportsIndex, TypeAlias, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _native
from ._arrays import Curve, Indices
from ._cover import Cover
from ._errors import ArgumentError
from ._metric import Metric
from ._results import Cycle, Geodesic, TightCurve
from ._routes import Routes

By: TypeAlias = Literal["edges", "length"] | ArrayLike | None


class Searches:
    """The methods of `Surface` that make shortest curves."""

    _native: _native.Surface

    @cached_property
    def _metrics(self) -> dict[str | bytes | None, Metric]:
        """The metric of each name, and of the last weights, which are known by their digest."""
        return {}

    def metric(self, by: By = None, *, max_memory: int | None = None) -> Metric:
        """The surface with a length on each edge, which has batches and the other searches.

        `by` is ``"edges"``, ``"length"`` or a weight for each of `edges`. Left out, it is length where there
        are coordinates, and edges elsewhere. One search may hold `max_memory` bytes, by default 2 GiB.
        """
        measure = None if by is None else _arrays.measure(by)
        key = hashlib.sha256(measure.data).digest() if isinstance(measure, np.ndarray) else measure
        metric = self._metrics.get(key)
        if metric is None:
            metric = Metric(self._native, _native.Metric(self._native, measure))
            for old in [
                old for old in list(self._metrics) if isinstance(old, bytes) and isinstance(key, bytes)
            ]:
                self._metrics.pop(old, None)
            self._metrics[key] = metric
        if max_memory is None:
            return metric
        return Metric(self._native, metric._native.with_memory(_bytes(max_memory)))

    def tighten(self, curve: Curve, *, fixed: bool = False, by: By = None) -> TightCurve:
        """The shortest loop along edges that this one can be deformed into. See `metric` for `by`.

        With `fixed` it may be a path, and its ends stay put. On a presentation this is a shortest word.

        >>> surface = homotope.Surface.named("genus-2")
        >>> tight = surface.tighten("a b -a -b c d", fixed=True)
        >>> tight.length, surface.format_curve(tight)
        (2.0, 'd c')
        """
        return self.metric(by).tighten(curve, fixed=fixed)

    def geodesic(self, curve: Curve, *, fixed: bool = False, by: By = None) -> Geodesic:
        """The tight curve, pulled straight across the faces. It is never longer, and in the same class.

        It is only locally shortest: a curve elsewhere in its class may be shorter.
        """
        return self.metric(by).geodesic(curve, fixed=fixed)

    def routes(
        self,
        start: SupportsIndex | ArrayLike,
        goal: SupportsIndex | ArrayLike,
        k: int | None = None,
        *,
        by: By = None,
        tolerance: float | None = None,
    ) -> Routes[TightCurve]:
        """An iterator of the `k` shortest really different ways between two vertices or points.

        Each is the shortest path of its class. Without `k` they are usually endless. See `Metric.routes`.
        """
        return self.metric(by).routes(start, goal, k, tolerance=tolerance)

    @overload
    def shortest(
        self,
        by: Literal["edges", "faces", "length"] | ArrayLike = "edges",
        *,
        through: SupportsIndex | None = None,
    ) -> Cycle | None: ...

    @overload
    def shortest(
        self, by: Literal["edges", "length"] | ArrayLike = "edges", *, k: int, up_to: float | None = None
    ) -> list[TightCurve]: ...

    @overload
    def shortest(
        self, by: Literal["edges", "length"] | ArrayLike = "edges", *, k: None = None, up_to: float
    ) -> list[TightCurve]: ...

    def shortest(
        self,
        by: Literal["edges", "faces", "length"] | ArrayLike = "edges",
        *,
        through: SupportsIndex | None = None,
        k: int | None = None,
        up_to: float | None = None,
    ) -> Cycle | list[TightCurve] | None:
        """A shortest non-contractible cycle, or `None` if there is none.

        `by` names what to count, or is a weight for each of `edges`. Given `k` or `up_to`, the answer is a
        list: the shortest loop of each of the shortest classes, as from `Metric.spectrum`.

        >>> torus = homotope.Surface.named("torus")
        >>> torus.shortest([3.0, 2.0]).length
        2.0
        >>> [loop.length for loop in torus.shortest([3.0, 2.0], k=3)]
        [2.0, 3.0, 4.0]
        """
        if k is None and up_to is None:
            parts = _native.shortest(self._native, _arrays.measure(by), _arrays.whole(through, "through"))
            return None if parts is None else Cycle(*parts)
        if through is not None:
            raise ArgumentError(
                "`through` does not go with `k` or `up_to`; `routes` lists loops from a vertex"
            )
        return self.metric(by).spectrum(k, up_to=up_to)

    def boundaries(self) -> list[Indices]:
        """The loop round each boundary."""
        return _native.boundaries(self._native)

    def cover(self, *, filled: Iterable[SupportsIndex] = (), max_memory: int | None = None) -> Cover:
        """The universal cover, to extend classes one step at a time.

        It makes no difference on which side a path passes the holes that are `filled`, which are given by
        their places in `boundaries`. The cover may hold `max_memory` bytes, by default 2 GiB.
        """
        holes = [_arrays.index(hole, "filled") for hole in filled]
        return Cover(self._native, _native.Cover(self._native, holes, _bytes(max_memory)))


def _bytes(max_memory: int | None) -> int | None:
    return _arrays.whole(max_memory, "max_memory", range(2**63))
