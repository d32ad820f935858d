"""Users' arrays and lists in the few layouts that the compiled module reads. No value is changed."""

import os
from collections.abc import Iterable, Mapping, Sequence, Set
from numbers import Integral, Real
from typing import Any, Protocol, SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import ArgumentError
from ._routes import refuse_endless

Indices: TypeAlias = NDArray[np.int64]
Points: TypeAlias = NDArray[np.float64]
Verdicts: TypeAlias = NDArray[np.bool_]


class HasWalk(Protocol):
    """A result that stands for its curve."""

    @property
    def walk(self) -> Indices: ...

    def __array__(self) -> NDArray[Any]: ...


class HasWord(Protocol):
    """An element of a group."""

    @property
    def shortest_word(self) -> Indices: ...


Curve: TypeAlias = (
    str | Sequence[str] | Sequence[SupportsIndex] | NDArray[np.integer[Any]] | HasWalk | HasWord
)
Curves: TypeAlias = Iterable[Curve] | NDArray[np.integer[Any]]
Lists: TypeAlias = tuple[Any, NDArray[np.unsignedinteger[Any]] | None]
FilePath: TypeAlias = str | os.PathLike[str]

# These can be iterated, but not as a list of indices or of curves.
_NOT_LISTS = (str, bytes, bytearray, Set, Mapping)

_HINTS = {
    "Element": "; an element is a curve only on its group's `surface`",
    "Geodesic": "; `Embedding.polyline` puts its `points` on edges",
    "HomotopyClass": "; `Surface.curve_of` gives a curve in a class",
}


def is_integer(value: object) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool | np.timedelta64)


def plain(value: object) -> NDArray[Any] | list[object] | str:
    """One list of indices as a list or a contiguous array, or else the reason why it is none.

    The compiled module calls this for whatever is not a list, a tuple or a curve's text.
    """
    if not hasattr(value, "__array__"):
        if isinstance(value, Iterable) and not isinstance(value, _NOT_LISTS):
            return list(value)
        name = type(value).__name__
        return f"a value of type {name} is not a list of indices{_HINTS.get(name, '')}"
    if isinstance(value, np.ma.MaskedArray) and np.ma.getmaskarray(value).any():
        return "the array has masked entries"
    array = np.asarray(value)
    if array.ndim != 1:
        return f"an array of shape {array.shape} is not a list of indices"
    if array.dtype.kind in "OUT" or array.size == 0:
        return list(array.tolist())
    if array.dtype.kind not in "iu":
        return _entries(value) or f"the array holds {array.dtype}, not integers"
    return np.require(array, f"{array.dtype.kind}{max(array.itemsize, 4)}", ["C", "A"])


def _entries(column: Any) -> list[object] | None:
    """The entries of an Arrow, pandas or polars column as Python's own values.

    If one integer is missing from such a column, numpy turns all the others into floats.
    """
    if isinstance(getattr(column, "dtype", None), np.dtype):
        return None
    if hasattr(column, "to_pylist"):
        return list(column.to_pylist())
    if hasattr(column, "to_list"):
        return list(column.to_list())
    return list(column) if hasattr(column, "isna") else None


def signed(values: object) -> list[int]:
    """A list of integers of either sign."""
    items = plain(values)
    if isinstance(items, str):
        raise ArgumentError(f"the signed numbers must be a flat list of integers, but {items}")
    numbers: list[Any] = items if isinstance(items, list) else items.tolist()
    for place, number in enumerate(numbers):
        if not is_integer(number) or abs(int(number)) >= 2**32:
            raise ArgumentError(f"entry {place} is {number!r:.40}, not a signed generator number")
    return numbers


def batch(lists: object, offsets: ArrayLike | None, what: str = "curves") -> Lists:
    """Many lists of indices: a flat array and its offsets, or a tuple of lists and `None`."""
    refuse_endless(lists)
    if offsets is not None:
        flat = plain(lists)
        if isinstance(flat, str):
            raise ArgumentError(f"with offsets the {what} are one flat array of integers, but {flat}")
        ends = _offsets(offsets, len(flat))
        if isinstance(flat, list):
            return tuple(flat[start:end] for start, end in zip(ends[:-1], ends[1:], strict=True)), None
        return flat, ends
    if hasattr(lists, "__array__"):
        array = np.asanyarray(lists)
        if array.ndim == 1 and array.dtype.kind == "O" and _has_floats(array) and (rows := _entries(lists)):
            return tuple(rows), None
        lists = array
        if array.ndim == 0 or (array.ndim == 1 and array.size and array.dtype.kind not in "OUT"):
            raise ArgumentError(f"a flat array of {what} needs `offsets`")
        if array.ndim == 2 and isinstance(flat := plain(array.reshape(-1)), np.ndarray):
            return flat, np.arange(0, array.size + 1, array.shape[1], dtype=np.uint64)
    if not isinstance(lists, Iterable) or isinstance(lists, _NOT_LISTS):
        raise ArgumentError(f"a value of type {type(lists).__name__} is not a list of {what}")
    return tuple(lists), None


def _has_floats(rows: NDArray[Any]) -> bool:
    """Whether the first array among the rows holds floats. In a column, the others then do too."""
    return next((row.dtype.kind == "f" for row in rows if isinstance(row, np.ndarray)), False)


def _offsets(offsets: ArrayLike, total: int) -> NDArray[np.unsignedinteger[Any]]:
    ends = plain(offsets)
    if isinstance(ends, str) or (isinstance(ends, list) and not all(map(is_integer, ends))):
        raise ArgumentError("the offsets must be a flat list of integers")
    array = np.asarray(ends)
    if len(array) == 0 or array[0] != 0 or array[-1] != total or (array[1:] < array[:-1]).any():
        raise ArgumentError(
            f"the offsets must start at 0, never fall, and end at the array's length, {total}"
        )
    # An array from `plain` has native integers of 32 or 64 bits, and none is negative.
    return array.astype(np.uint64) if isinstance(ends, list) else array.view(f"u{array.itemsize}")


def reals(values: ArrayLike, what: str) -> NDArray[np.float64]:
    try:
        array = np.asarray(values)
    except ValueError as error:
        raise ArgumentError(f"the {what} do not form an array") from error
    if array.dtype.kind == "O" and array.ndim:
        array = _unboxed(array, what)
    if array.dtype.kind not in "iuf" or np.ma.getmask(values).any():
        raise ArgumentError(f"the {what} must be real numbers, with none masked")
    return np.require(array, np.float64, ["C", "A"])


def _unboxed(array: NDArray[Any], what: str) -> NDArray[np.float64]:
    """Numbers that numpy holds as objects, as it does a table of pandas' nullable floats."""
    for place, item in np.ndenumerate(array):
        if not isinstance(item, Real) or isinstance(item, bool):
            where = ", ".join(map(str, place))
            raise ArgumentError(f"the {what} must be real numbers, but entry [{where}] is {item!r:.40}")
    try:
        return array.astype(np.float64)
    except OverflowError as error:
        raise ArgumentError(f"the {what} have a number that is too large") from error


def points(values: ArrayLike, what: str = "points") -> Points:
    """Rows of three coordinates. Points of the plane get z = 0."""
    array = reals(values, what)
    if array.ndim != 2 or array.shape[1] not in (2, 3):
        raise ArgumentError(f"the {what} must have shape (n, 3) or (n, 2), not {array.shape}")
    return array if array.shape[1] == 3 else np.column_stack([array, np.zeros(len(array))])


def whole(value: SupportsIndex | None, what: str, allowed: range = range(2**32)) -> int | None:
    """An optional argument that is an integer."""
    if value is None:
        return None
    if not is_integer(value) or int(value) not in allowed:
        raise ArgumentError(f"`{what}` is {value!r}, not an integer from {allowed[0]} to {allowed[-1]}")
    return int(value)


def index(value: SupportsIndex, what: str) -> int:
    """An argument that is an integer from 0, and must be given."""
    number = whole(value, what)
    if number is None:
        raise ArgumentError(f"`{what}` is None, not an integer")
    return number


def point(value: ArrayLike, what: str) -> list[float]:
    """One point, as three coordinates."""
    array = reals(value, f"coordinates of `{what}`")
    if array.shape not in ((2,), (3,)):
        raise ArgumentError(f"`{what}` must have two or three coordinates, not shape {array.shape}")
    return [*array.tolist(), 0.0][:3]


def measure(by: str | ArrayLike) -> str | Points:
    """The name of a measure, or a weight for each edge."""
    if isinstance(by, str):
        return by
    weights = reals(by, "weights")
    if weights.ndim != 1:
        raise ArgumentError(f"the weights must be a flat list, not of shape {weights.shape}")
    return weights
