"""Finding and removing the handles of a `Surface`, and cutting it open."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _arrays, _native
from ._arrays import Curves, Indices
from ._errors import ArgumentError, warn
from ._searches import By, Searches


@dataclass(frozen=True, eq=False)
class HandleLoop:
    """A loop that does not separate its component. It can be given wherever a curve can."""

    length: float
    walk: Indices
    """The loop as a curve. On a mesh it has its first vertex again at its end."""
    component: int
    centre: tuple[float, float, float] | None
    kind: Literal["handle", "tunnel", "neither"] | None
    """A handle loop goes round a bridge, and a tunnel loop round a hole. `None` where that is not sure."""

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.walk, dtype=dtype) if copy else np.asarray(self.walk, dtype=dtype)


@dataclass(frozen=True, eq=False)
class Surgery:
    """How a new mesh came from an old one, whose vertices keep their numbers."""

    origins: Indices
    """The old vertex that each new one comes from, so ``data[origins]`` carries data over."""
    removed: list[HandleLoop]
    """The loops that were cut along and capped, in that order and in the old numbers."""


class Handles(Searches):
    """The methods of `Surface` for handles and cuts. See `metric` for `by` and `max_memory`."""

    @classmethod
    def _wrap(cls, native: _native.Surface) -> Self:
        surface = cls.__new__(cls)
        surface._native = native
        return surface

    def handles(
        self, below: float | None = None, *, by: By = None, max_memory: int | None = None
    ) -> list[HandleLoop]:
        """The shortest loops round the handles: two for each, or one for each cross-cap, shortest first.

        They are a shortest basis of homology mod 2, with holes counted as capped. With `below`, only the
        loops shorter than that are looked for.

        >>> [loop.length for loop in homotope.Surface.named("torus").handles(by=[3.0, 2.0])]
        [2.0, 3.0]
        """
        loops, doubts = _native.handles(self.metric(by, max_memory=max_memory)._native, below)
        warn(doubts)
        return [HandleLoop(*parts) for parts in loops]

    def remove_handles(
        self,
        below: float | None = None,
        *,
        loops: Curves | None = None,
        by: By = None,
        max_memory: int | None = None,
    ) -> tuple[Self, Surgery]:
        """A mesh with no handles, or none with a loop shorter than `below`, and a report.

        The shortest loop that does not separate is cut along and capped, again and again. Or give the `loops`
        to cut along, such as some from `handles`. Only their vertices move, a little way into their faces.
        """
        metric = self.metric(by, max_memory=max_memory)._native
        if loops is None:
            return self._outcome(_native.remove_handles(metric, below))
        if below is not None:
            raise ArgumentError("give `below` or `loops`, not both")
        return self._outcome(_native.remove_loops(self._native, metric, _arrays.batch(loops, None)))

    def cut(
        self,
        curves: Curves | None = None,
        *,
        fixed: bool = False,
        by: By = None,
        max_memory: int | None = None,
    ) -> tuple[Self, Surgery]:
        """The mesh cut along some curves or, with none, to one disc for each component, and a report.

        No vertex moves, and faces keep their numbers. With `fixed`, or if any is a path, the curves are taken
        as written. Otherwise they are loops.
        """
        if curves is None:
            return self._outcome(_native.cut_open(self.metric(by, max_memory=max_memory)._native))
        if by is not None:
            raise ArgumentError("`by` is for finding seams, and curves were given")
        return self._outcome(_native.cut(self._native, _arrays.batch(curves, None), fixed))

    def _outcome(self, parts: _native._Cut) -> tuple[Self, Surgery]:
        surface, origins, removed, doubts = parts
        warn(doubts)
        return self._wrap(surface), Surgery(origins, [HandleLoop(*loop) for loop in removed])
