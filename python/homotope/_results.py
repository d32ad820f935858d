"""Answers with several parts."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ._arrays import Indices, Points


@dataclass(frozen=True)
class Component:
    """The topological type of a connected surface."""

    orientable: bool
    genus: int
    """Its handles, or its cross-caps if it is not orientable."""
    boundaries: int


@dataclass(frozen=True, kw_only=True)
class Topology:
    """The counts and the topological type of a surface. Vertices and faces are as the input counts them."""

    vertices: int
    edges: int
    faces: int
    unused_vertices: int
    welded_vertices: int
    degenerate_faces: int
    repeated_faces: int = 0
    pinched_vertices: int
    nonmanifold_edges: int
    misoriented_edges: int
    components: tuple[Component, ...]
    """In the order of their least vertices."""

    def __repr__(self) -> str:
        counts = ", ".join(f"{name}={value}" for name, value in vars(self).items() if name != "components")
        parts = self.components if len(self.components) <= 4 else f"<{len(self.components)} components>"
        return f"Topology({counts}, components={parts})"


@dataclass(frozen=True, eq=False)
class Root:
    """A loop as a power of another."""

    curve: Indices
    """A loop from the same start that is no proper power."""
    power: int
    """0 for a contractible loop, and 1 for a primitive one."""


class Witness(NamedTuple):
    """The proof that two loops c and d are homotopic, perhaps once d is reversed."""

    path: Indices
    """A path u such that c·u and u·d are homotopic with fixed ends."""
    reversed: bool
    """Whether that holds for d run backwards from its start, and not for d as it is."""


@dataclass(frozen=True, eq=False)
class Cycle:
    """A shortest non-contractible loop. It can be given wherever a curve can."""

    length: float
    walk: Indices
    """The loop as a curve. By faces it is a walk round the faces crossed, homotopic to the crossing."""
    faces: Indices
    """By faces, those crossed in order. Otherwise empty."""
    vertices: Indices
    """By faces, the vertex at which each is entered. Otherwise empty."""

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.walk, dtype=dtype) if copy else np.asarray(self.walk, dtype=dtype)


@dataclass(frozen=True, eq=False)
class TightCurve:
    """A curve along edges that none in its class is shorter than. It can be given wherever a curve can."""

    length: float
    walk: Indices
    """The curve. On a mesh, a loop has its first vertex again at its end."""

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.walk, dtype=dtype) if copy else np.asarray(self.walk, dtype=dtype)


@dataclass(frozen=True, eq=False)
class Geodesic:
    """A locally shortest polyline on the faces of a mesh."""

    length: float
    points: Points
    """A row for each point, as `Embedding.polyline` reads them. A loop has its first again at its end."""


@dataclass(frozen=True, eq=False)
class TightTrack:
    """A track on a `Plane` that none in its class is shorter than. It can be given wherever a track can."""

    length: float
    points: Points
    """A row of x and y for each end, and for each corner that it bends round."""

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.points, dtype=dtype) if copy else np.asarray(self.points, dtype=dtype)

    @property
    def __geo_interface__(self) -> dict[str, object]:
        points = self.points.tolist()
        return {"type": "LineString", "coordinates": points * 2 if len(points) == 1 else points}


@dataclass(frozen=True)
class Piece:
    """A connected part of a plane's free space."""

    area: float
    obstacles: int
    """Those within it that tell classes apart. Obstacles that touch count as one."""
    ignored: int
    """Those within it that are too small for that."""
