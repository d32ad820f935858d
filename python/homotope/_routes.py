"""Routes, as they are asked for."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, Self, TypeVar

from ._errors import ArgumentError

T = TypeVar("T")


class Routes(Iterator[T]):
    """An iterator from `Surface.routes` or `Plane.routes`. With `k`, ``list(routes)`` keeps them."""

    def __init__(
        self, find: Callable[[], tuple[Any, ...] | None], kind: Callable[..., T], k: int | None
    ) -> None:
        self._find, self._kind, self._left = find, kind, k
        self._failure: BaseException | None = None

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> T:
        # After an error the search is gone, and must not seem to have come to its end.
        if self._failure is not None:
            raise ArgumentError("the search for these routes was stopped; start another") from self._failure
        try:
            parts = None if self._left == 0 else self._find()
        except BaseException as failure:
            self._failure = failure
            raise
        if parts is None:
            raise StopIteration
        self._left = self._left and self._left - 1
        return self._kind(*parts)


def refuse_endless(curves: object) -> None:
    """For those who are about to take all of some curves."""
    if isinstance(curves, Routes) and curves._left is None:
        raise ArgumentError("the routes may be endless: give `routes` a count `k`")
