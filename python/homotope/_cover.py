"""The universal cover, one step at a time."""

from __future__ import annotations

from typing import SupportsIndex

from . import _arrays, _native
from ._arrays import Indices
from ._classes import HomotopyClass
from ._native import CoverVertex


class Cover:
    """The surface unrolled, so that paths which are not homotopic end at different places.

    It comes from `Surface.cover`, and is for searches that must tell the ways to a vertex apart. A step takes
    constant expected time, from any `CoverVertex` reached before.

    >>> cover = homotope.Surface.named("torus").cover()
    >>> right, up = cover.step(cover.start(0), "a"), cover.step(cover.start(0), "b")
    >>> right == up, cover.step(right, "b") == cover.step(up, "a")
    (False, True)
    """

    def __init__(self, surface: _native.Surface, native: _native.Cover) -> None:
        self._surface, self._native = surface, native

    def start(self, vertex: SupportsIndex) -> CoverVertex:
        """The constant path at a vertex. Where the mesh is pinched, use `start_before`."""
        return self._native.start(_arrays.index(vertex, "vertex"))

    def start_before(self, dart: SupportsIndex) -> CoverVertex:
        """The constant path at the vertex that a dart leaves."""
        return self._native.start_before(_arrays.index(dart, "dart"))

    def step(self, here: CoverVertex, to: SupportsIndex | str) -> CoverVertex:
        """A path that goes on to a neighbouring vertex or, on a schema, by a letter or a word."""
        items = self._surface.parse_curve(to).tolist() if isinstance(to, str) else [_arrays.index(to, "to")]
        return self._native.steps(here, items)

    def step_along(self, here: CoverVertex, dart: SupportsIndex) -> CoverVertex:
        """A path that goes on along a *dart*: ``2 * i`` runs along row ``i`` of `Surface.edges`, and
        ``2 * i + 1`` runs back.
        """
        return self._native.step_along(here, _arrays.index(dart, "dart"))

    def darts(self, here: CoverVertex) -> list[int]:
        """The darts by which a path can go on."""
        return self._native.darts(here)

    def walk(self, here: CoverVertex) -> Indices:
        """A curve in the class. It depends on the class alone, and need not be short."""
        return self._native.walk(here)

    def homotopy_class(self, here: CoverVertex) -> HomotopyClass:
        """The class with fixed ends. Unlike a `CoverVertex`, it can be stored."""
        return HomotopyClass(self._native.homotopy_class(here))
