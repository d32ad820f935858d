"""Generators of the fundamental group, and loops in terms of them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from . import _native
from ._arrays import Curve, Indices


@dataclass(frozen=True, eq=False)
class Basis:
    """The generators of one component. Letter ``2 * i`` is generator ``i``, and the next its inverse."""

    base: int
    """The vertex where every loop starts and ends."""
    loops: list[Indices]
    """Shortest first."""
    lengths: list[float]
    """Euclidean where there are coordinates, and in edges elsewhere."""
    labels: list[str]
    relator: Indices
    """The one relation, as letters. It is empty on a sphere, and where there is a boundary."""
    presentation: str
    """The group as `SurfaceGroup` reads it."""


@dataclass(frozen=True, eq=False)
class Word:
    """A loop as letters in the generators of its component."""

    component: int
    letters: Indices


@dataclass(frozen=True)
class Homology:
    """The class of a loop in integer homology. Loops are homologous exactly when these are equal."""

    component: int
    coefficients: tuple[int, ...]
    """One for each generator."""
    torsion: bool | None
    """Whether the class of order two is added, or `None` if the component has none."""

    def is_zero(self) -> bool:
        """Whether the loop is null-homologous. Contractible loops are, and so are others."""
        return not (any(self.coefficients) or self.torsion)


class Generators:
    """Shortest generators of the fundamental group of each component, from `Surface.generators`.

    >>> generators = homotope.Surface.named("torus").generators()
    >>> generators.bases[0].presentation
    '<a, b | a b -a -b>'
    >>> generators.homology("a b a").coefficients
    (2, 1)
    """

    bases: tuple[Basis, ...]
    """One for each component."""

    def __init__(self, native: _native.Generators) -> None:
        self._native = native
        self.bases = tuple(Basis(*parts) for parts in native.bases())

    def spell(self, curve: Curve) -> Word:
        """A word whose loop is freely homotopic to this one, and with fixed ends if it starts at the base."""
        return Word(*self._native.spell(curve))

    def homology(self, curve: Curve) -> Homology:
        """The homology class of a loop."""
        component, coefficients, torsion = self._native.homology(curve)
        return Homology(component, tuple(coefficients), torsion)

    def __repr__(self) -> str:
        counts = [len(basis.loops) for basis in self.bases]
        if len(counts) > 4:
            return f"<Generators: {sum(counts)} loops on {len(counts)} components>"
        return f"<Generators: {' + '.join(map(str, counts))} loops>"


def format_word(labels: Sequence[str], letters: Curve) -> str:
    """Letters as text: ``2 * i`` is ``labels[i]``, and the next number its inverse. The empty word is ``1``.

    >>> basis = homotope.Surface.named("klein").generators().bases[0]
    >>> homotope.format_word(basis.labels, basis.relator)
    'a b a -b'
    """
    return _native.format_word(labels, letters)
