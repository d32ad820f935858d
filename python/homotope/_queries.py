"""What a `Surface` answers about curves."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Literal, SupportsIndex, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _native
from ._arrays import Curve, Curves, Indices, Verdicts
from ._classes import HomotopyClass
from ._errors import OnError
from ._results import Root, Witness


class Queries:
    """The methods of `Surface` that take curves. Each is linear in their length unless it says otherwise."""

    _native: _native.Surface

    def parse_curve(self, curve: Curve) -> Indices:
        """A curve in any notation as numbers. Whether it lies on the surface is checked when it is used.

        >>> homotope.Surface.named("torus").parse_curve("a^2 B")
        array([0, 0, 3])
        """
        return self._native.parse_curve(curve)

    def signed_word(self, numbers: Iterable[SupportsIndex]) -> Indices:
        """The word of signed generator numbers, as Sage's ``Tietze`` gives them: -1 is the inverse of 1.

        A plain list of numbers is read otherwise, as letters.

        >>> surface = homotope.Surface.named("genus-2")
        >>> surface.format_curve(surface.signed_word([1, 1, -2]))
        'a a -b'
        """
        return self._native.signed_word(_arrays.signed(numbers))

    def format_curve(self, curve: Curve) -> str:
        """A curve as a line of a curve file.

        >>> homotope.Surface.named("torus").format_curve([0, 0, 3])
        'a a -b'
        """
        return self._native.format_curve(curve)

    def is_contractible(self, curve: Curve) -> bool:
        """Whether a loop can be shrunk to a point."""
        return self._native.is_contractible(curve)

    def are_homotopic(self, c: Curve, d: Curve, *, fixed: bool = False, unoriented: bool = False) -> bool:
        """Whether one loop can be deformed into another.

        With `fixed` they may be paths, and their ends stay put. With `unoriented` either may be reversed.

        >>> surface = homotope.Surface.named("genus-2")
        >>> surface.are_homotopic("a c", "c a"), surface.are_homotopic("a c", "c a", fixed=True)
        (True, False)
        """
        return self._native.are_homotopic(c, d, (fixed, unoriented))

    def have_same_ends(self, c: Curve, d: Curve) -> bool:
        """Whether two paths have the same start and the same end, as they must to be homotopic."""
        return self._native.have_same_ends(c, d)

    def homotopy_class(self, curve: Curve, *, fixed: bool = False, unoriented: bool = False) -> HomotopyClass:
        """The canonical form of a curve, to compare, sort or hash."""
        return HomotopyClass(self._native.homotopy_class(curve, (fixed, unoriented)))

    def canonical_curve(self, curve: Curve, *, fixed: bool = False, unoriented: bool = False) -> Indices:
        """A curve homotopic to this one that depends on the class alone. It need not be a shortest one."""
        return self._native.canonical_curve(curve, (fixed, unoriented))

    @overload
    def witness(
        self, c: Curve, d: Curve, *, fixed: bool = False, unoriented: Literal[False] = False
    ) -> Indices | None: ...

    @overload
    def witness(self, c: Curve, d: Curve, *, unoriented: Literal[True]) -> Witness | None: ...

    @overload
    def witness(
        self, c: Curve, d: Curve, *, fixed: bool = False, unoriented: bool
    ) -> Indices | Witness | None: ...

    def witness(
        self, c: Curve, d: Curve, *, fixed: bool = False, unoriented: bool = False
    ) -> Indices | Witness | None:
        """A path u such that c·u and u·d are homotopic with fixed ends, or `None` if there is none.

        With `fixed` the start cannot move, so u is constant. With `unoriented` the answer is a pair: u,
        and whether d has to be run backwards.

        >>> surface = homotope.Surface.named("genus-2")
        >>> surface.format_curve(surface.witness("a c", "c a"))
        'a'
        >>> surface.witness("a c", "-a -c", unoriented=True).reversed
        True
        """
        found = self._native.witness(c, d, (fixed, unoriented))
        if found is None:
            return None
        return Witness(*found) if unoriented else found[0]

    def root(self, curve: Curve) -> Root:
        """The primitive root of a loop, and the power.

        >>> homotope.Surface.named("genus-2").root("c (a b)^3 -c").power
        3
        """
        return Root(*self._native.root(curve))

    def is_one_sided(self, curve: Curve) -> bool:
        """Whether going round a loop swaps left and right."""
        return self._native.is_one_sided(curve)

    def is_simple(self, curve: Curve) -> bool:
        """Whether a loop can be freed of self-crossings. O(k log k)."""
        return self._native.is_simple(curve)

    def self_intersection_number(self, curve: Curve) -> int:
        """The fewest self-crossings of a loop, over its class. O(k log k)."""
        return self._native.self_intersection_number(curve)

    def intersection_number(self, c: Curve, d: Curve) -> int:
        """The fewest crossings of two loops, over their classes. O(k log k).

        >>> homotope.Surface.named("genus-2").intersection_number("[a,b]", "a c")
        2
        """
        return self._native.intersection_number(c, d)

    def algebraic_intersection_number(self, c: Curve, d: Curve) -> int:
        """The crossings of two loops on an orientable surface, with signs: 1 where d passes to c's left.

        >>> homotope.Surface.named("torus").algebraic_intersection_number("b", "a a")
        -2
        """
        return self._native.algebraic_intersection_number(c, d)

    def intersection_matrix(self, curves: Curves, *, algebraic: bool = False) -> Indices:
        """The `intersection_number`, or the algebraic one, of each loop with each, itself included.

        >>> homotope.Surface.named("genus-2").intersection_matrix(["a", "b", "c"]).tolist()
        [[0, 1, 0], [1, 0, 0], [0, 0, 0]]
        """
        entries = _native.intersection_matrix(self._native, _arrays.batch(curves, None), algebraic)
        return entries.reshape(2 * [math.isqrt(len(entries))])

    def curve_of(self, homotopy_class: HomotopyClass) -> Indices:
        """The `canonical_curve` of a class that was made on this surface."""
        if not isinstance(homotopy_class, HomotopyClass):
            raise TypeError(f"expected a HomotopyClass, not {type(homotopy_class).__name__}")
        return _native.curve_of(self._native, homotopy_class._native)

    def signed_numbers(self, word: Curve) -> list[int]:
        """A word as GAP, Sage and `signed_word` take it: 1 is the first label, and -1 its inverse."""
        return self._native.signed_numbers(word)

    def classify(
        self,
        curves: Curves,
        *,
        offsets: ArrayLike | None = None,
        fixed: bool = False,
        unoriented: bool = False,
        threads: int | None = None,
        on_error: OnError | None = None,
    ) -> Indices:
        """Numbers the curves' classes from 0, by first appearance, on all cores.

        With `offsets`, curve ``i`` is ``curves[offsets[i]:offsets[i + 1]]``. A bad curve raises an error
        that has its `index`. Given `on_error`, that function gets the error instead, the others are
        answered, and the result is a masked array.

        >>> klein = homotope.Surface.named("klein")
        >>> klein.classify(["a", "b", "-a"])
        array([0, 1, 0])
        >>> klein.classify(["a", "z", "b"], on_error=print).tolist()
        curve 1: `z` is not one of the surface's labels
        [0, None, 1]
        """
        lists = _arrays.batch(curves, offsets)
        classes = _native.classify(batch_setting(self._native, threads, on_error), lists, (fixed, unoriented))
        return classes if on_error is None else np.ma.MaskedArray(classes, classes < 0, fill_value=-1)

    def is_contractible_batch(
        self,
        curves: Curves,
        *,
        offsets: ArrayLike | None = None,
        threads: int | None = None,
        on_error: OnError | None = None,
    ) -> Verdicts:
        """`is_contractible` for each loop. The options are those of `classify`."""
        answers = _native.is_contractible_batch(
            batch_setting(self._native, threads, on_error), _arrays.batch(curves, offsets)
        )
        return _verdicts(answers, on_error)

    def are_homotopic_batch(
        self,
        curves: Curves,
        others: Curves,
        *,
        offsets: ArrayLike | None = None,
        other_offsets: ArrayLike | None = None,
        fixed: bool = False,
        unoriented: bool = False,
        threads: int | None = None,
        on_error: OnError | None = None,
    ) -> Verdicts:
        """`are_homotopic` for each curve and its partner in `others`. The options are those of `classify`."""
        pairs = _arrays.batch(curves, offsets), _arrays.batch(others, other_offsets)
        answers = _native.are_homotopic_batch(
            batch_setting(self._native, threads, on_error), *pairs, (fixed, unoriented)
        )
        return _verdicts(answers, on_error)

    @overload
    def homotopy_class_batch(
        self,
        curves: Curves,
        *,
        offsets: ArrayLike | None = None,
        fixed: bool = False,
        unoriented: bool = False,
        threads: int | None = None,
        on_error: None = None,
    ) -> list[HomotopyClass]: ...

    @overload
    def homotopy_class_batch(
        self,
        curves: Curves,
        *,
        offsets: ArrayLike | None = None,
        fixed: bool = False,
        unoriented: bool = False,
        threads: int | None = None,
        on_error: OnError | None,
    ) -> list[HomotopyClass | None]: ...

    def homotopy_class_batch(
        self,
        curves: Curves,
        *,
        offsets: ArrayLike | None = None,
        fixed: bool = False,
        unoriented: bool = False,
        threads: int | None = None,
        on_error: OnError | None = None,
    ) -> list[HomotopyClass] | list[HomotopyClass | None]:
        """`homotopy_class` for each curve. The options are those of `classify`; a bad curve gets `None`."""
        setting, lists = batch_setting(self._native, threads, on_error), _arrays.batch(curves, offsets)
        natives = _native.homotopy_class_batch(setting, lists, (fixed, unoriented))
        return [None if native is None else HomotopyClass(native) for native in natives]


_Setting = tuple[_native.Surface, int | None, OnError | None]


def batch_setting(surface: _native.Surface, threads: int | None, on_error: OnError | None) -> _Setting:
    """What the compiled module needs for any batch, besides its curves."""
    if on_error is not None and not callable(on_error):
        raise TypeError(f"`on_error` is {on_error!r}, not a function such as `errors.append`")
    return surface, _arrays.whole(threads, "threads", range(1, 1025)), on_error


def _verdicts(answers: Indices, on_error: OnError | None) -> Verdicts:
    """The compiled module answers 1, 0, or -1 for a refusal."""
    return answers > 0 if on_error is None else np.ma.MaskedArray(answers > 0, answers < 0, fill_value=False)
