"""Surface groups: the word and conjugacy problems, in linear time whatever the genus."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable
from functools import total_ordering
from typing import Any, Literal, SupportsIndex

from . import _arrays, _native, _pickles
from ._arrays import Curve, Curves, Indices
from ._classes import HomotopyClass
from ._errors import warn
from ._surface import Surface


class SurfaceGroup:
    """The group of a presentation or of a named surface. Calling it gives the element of a word.

    Groups are equal when their presentations are.

    >>> group = homotope.SurfaceGroup("<a,b,c,d | [a,b][c,d]>")
    >>> group("[a,b]") == group("[d,c]")
    True
    """

    __slots__ = ("_native",)

    def __init__(self, text: str) -> None:
        self._native = _native.Group(text)
        warn(self._native.surface().warnings())

    def with_engine(self, engine: Literal["turns", "region"]) -> SurfaceGroup:
        """The same group, with its conjugacy tests decided by another engine."""
        group = SurfaceGroup.__new__(SurfaceGroup)
        group._native = self._native.with_engine(engine)
        return group

    @property
    def surface(self) -> Surface:
        """The surface on which words are loops."""
        return Surface._wrap(self._native.surface())

    @property
    def generators(self) -> tuple[str, ...]:
        """The names of the generators."""
        return self.surface.labels or ()

    @property
    def identity(self) -> Element:
        """The element of the empty word."""
        return self(())

    def __call__(self, word: Curve) -> Element:
        return Element(self, self._native.element(word))

    def from_signed(self, numbers: Iterable[SupportsIndex]) -> Element:
        """The element of signed generator numbers, as from Sage's ``Tietze``: ``[1, -2]`` is ``a -b``."""
        return self(self.surface.signed_word(numbers))

    def elements(self, up_to: int, *, max_memory: int | None = None) -> list[Element]:
        """The elements whose length is at most `up_to`, shortest first. There are exponentially many.

        >>> len(homotope.SurfaceGroup("genus-2").elements(2))
        65
        """
        return self._listed(up_to, False, max_memory)

    def conjugacy_classes(self, up_to: int, *, max_memory: int | None = None) -> list[Element]:
        """A shortest element of each conjugacy class, up to a length. A class and its inverse both count."""
        return self._listed(up_to, True, max_memory)

    def _listed(self, up_to: int, classes: bool, max_memory: int | None) -> list[Element]:
        memory = _arrays.whole(max_memory, "max_memory", range(2**63))
        return [
            Element(self, native)
            for native in self._native.elements(_arrays.index(up_to, "up_to"), classes, memory)
        ]

    def homomorphism(self, images: Curves, target: SurfaceGroup | None = None) -> Homomorphism:
        """The map that takes each generator to its image, unless that does not respect the relator.

        The images are in `target`, by default the group of those that are elements, or else this one.
        Lists of integers are letters, as everywhere. Pass those of GAP or Sage through `from_signed` first.
        """
        if not isinstance(target, SurfaceGroup | None):
            raise TypeError(f"expected a SurfaceGroup as the target, not {type(target).__name__}")
        lists = items, _ = _arrays.batch(images, None, "images")
        target = target or next((image.group for image in items if isinstance(image, Element)), self)
        return Homomorphism(self, target, self._native.homomorphism(lists, target._native))

    def twist_curves(self) -> list[Element]:
        """On ``genus-N``, Lickorish's 3N - 1 curves, whose twists generate the mapping class group."""
        return [Element(self, native) for native in self._native.twist_curves()]

    def dehn_twist(self, curve: Curve, power: int = 1) -> Homomorphism:
        """A power of the Dehn twist about one of the `twist_curves`.

        >>> homotope.SurfaceGroup("torus").dehn_twist("b", 2)
        <Homomorphism a -> a b b, b -> b>
        """
        times = _arrays.whole(power, "power", range(-(2**63), 2**63))
        return Homomorphism(self, self, self._native.dehn_twist(curve, 1 if times is None else times))

    def __eq__(self, other: object) -> bool:
        return self._native.equals(other._native) if isinstance(other, SurfaceGroup) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.generators)

    def __str__(self) -> str:
        return self._native.presentation()

    def __repr__(self) -> str:
        return f"SurfaceGroup({str(self)!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return _pickles.reduced("group", str(self), self.surface.engine)


@total_ordering
class Element:
    """An element of a `SurfaceGroup`, which can be given wherever a curve can. They sort by normal form.

    >>> group = homotope.SurfaceGroup("genus-2")
    >>> x, y = group("a"), group("b a -b")
    >>> x == y, x.is_conjugate(y)
    (False, True)
    >>> u = x.conjugator(y)
    >>> u**-1 * x * u == y
    True
    """

    __slots__ = ("_group", "_native")

    def __init__(self, group: SurfaceGroup, native: _native.Element) -> None:
        self._group, self._native = group, native

    @property
    def group(self) -> SurfaceGroup:
        """The group that it belongs to."""
        return self._group

    @property
    def normal_form(self) -> Indices:
        """The letters of a word that depends on the element alone. It need not be a shortest one."""
        return self._native.normal_form()

    @property
    def shortest_word(self) -> Indices:
        """The letters of a shortest word, which also depends on the element alone. `str` shows it."""
        return self._native.shortest_word()

    @property
    def length(self) -> int:
        """The number of letters in a shortest word."""
        return len(self.shortest_word)

    def to_signed(self) -> list[int]:
        """The shortest word as signed generator numbers, for GAP and Sage. `from_signed` reads it back."""
        return self._group.surface.signed_numbers(self)

    def is_identity(self) -> bool:
        """Whether it is the identity."""
        return self._native.is_identity()

    def inverse(self) -> Element:
        """The same as ``self ** -1``."""
        return Element(self._group, self._native.inverse())

    def is_conjugate(self, other: Element) -> bool:
        """Whether the two are conjugate. They must be of one group."""
        return self._native.is_conjugate(_unwrapped(other))

    def conjugator(self, other: Element) -> Element | None:
        """A ``u`` with ``u**-1 * self * u == other``, if there is one."""
        native = self._native.conjugator(_unwrapped(other))
        return None if native is None else Element(self._group, native)

    def conjugacy_class(self) -> HomotopyClass:
        """The conjugacy class, as a value to compare, sort or hash."""
        return HomotopyClass(self._native.conjugacy_class())

    def root(self) -> tuple[Element, int]:
        """The primitive root and the power, which is 0 for the identity."""
        native, power = self._native.root()
        return Element(self._group, native), power

    def __mul__(self, other: Element) -> Element:
        if not isinstance(other, Element):
            return NotImplemented
        return Element(self._group, self._native.product(other._native))

    def __pow__(self, exponent: SupportsIndex) -> Element:
        times = _arrays.whole(exponent, "exponent", range(-(2**63), 2**63))
        return NotImplemented if times is None else Element(self._group, self._native.power(times))

    def __eq__(self, other: object) -> bool:
        return self._native.compare(other._native) == 0 if isinstance(other, Element) else NotImplemented

    def __lt__(self, other: Element) -> bool:
        return self._native.compare(other._native) < 0 if isinstance(other, Element) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(self.normal_form.tolist()))

    def __str__(self) -> str:
        return self._native.word()

    def __repr__(self) -> str:
        return f"<Element {self}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _pickles.reduced("element", self._group, str(self))


class Homomorphism:
    """A map between groups, from `SurfaceGroup.homomorphism` or `dehn_twist`.

    Call it on a word or an element. ``f.then(g)`` is f and then g, and so is ``g * f``.

    >>> group = homotope.SurfaceGroup("genus-2")
    >>> (group.dehn_twist("a") * group.dehn_twist("b"))("a")
    <Element a b -a>
    """

    def __init__(self, source: SurfaceGroup, target: SurfaceGroup, native: _native.Homomorphism) -> None:
        self.source, self.target, self._native = source, target, native

    @property
    def images(self) -> list[Element]:
        """The image of each generator."""
        return [Element(self.target, native) for native in self._native.images()]

    def then(self, other: Homomorphism) -> Homomorphism:
        """This map, and then another."""
        if not isinstance(other, Homomorphism):
            raise TypeError(f"expected a Homomorphism, not {type(other).__name__}")
        return Homomorphism(self.source, other.target, self._native.then(other._native))

    def __call__(self, word: Curve) -> Element:
        return Element(self.target, self._native.apply(word))

    def __mul__(self, other: Homomorphism) -> Homomorphism:
        return other.then(self) if isinstance(other, Homomorphism) else NotImplemented

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Homomorphism):
            return NotImplemented
        return (self.source, self.target, self.images) == (other.source, other.target, other.images)

    def __hash__(self) -> int:
        return hash(tuple(self.images))

    def __repr__(self) -> str:
        return f"<Homomorphism {textwrap.shorten(self._native.text(), 90, placeholder=' …')}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _pickles.reduced("homomorphism", self.source, self.target, self.images)


def _unwrapped(element: object) -> _native.Element:
    if not isinstance(element, Element):
        raise TypeError(f"expected an Element, such as `group(word)`, not {type(element).__name__}")
    return element._native
