"""A surface: how one is made, what it is made of, and the curves and pictures that come from it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, Literal, Self, SupportsIndex

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _files, _meshes, _native, _pickles
from ._arrays import Curves, FilePath, Indices, Lists, Points
from ._embedding import Embedding
from ._errors import ArgumentError, HomotopeError, HomotopeWarning, OnError, repair, warn
from ._files import Column, CurveFile
from ._generators import Generators
from ._handles import HandleLoop, Handles
from ._names import titles
from ._queries import Queries
from ._results import Component, Topology
from ._routes import Routes
from ._searches import By

if TYPE_CHECKING:
    from plotly.graph_objects import Figure as _Figure


class Surface(Queries, Handles):
    """Polygons glued along edges, prepared for questions about curves. It is immutable.

    `faces` is an integer array with a row for each face, a ragged list, a flat array with `offsets`, or a
    mesh from trimesh, pyvista or meshio. No answer about homotopy needs `vertices`. `weld` merges the
    vertices within that distance, or with `True` at equal positions, and `split` cuts along the edges
    that have three or more faces. Each repair is a `HomotopeWarning`.

    >>> moebius = homotope.Surface([[0, 1, 2], [1, 2, 3], [2, 3, 4], [3, 4, 0], [4, 0, 1]])
    >>> moebius
    <Surface: non-orientable, 1 cross-cap, 1 boundary; 5 faces>
    >>> moebius.is_contractible([0, 1, 2]), moebius.is_contractible([0, 1, 2, 3, 4])
    (True, False)
    """

    def __init__(
        self,
        faces: object,
        vertices: ArrayLike | None = None,
        *,
        offsets: ArrayLike | None = None,
        weld: float | None = None,
        split: bool = False,
    ) -> None:
        if parts := _meshes.unpack(faces):
            if vertices is not None or offsets is not None:
                raise ArgumentError("a mesh object has its own vertices and offsets")
            faces, offsets, vertices = parts
        if offsets is None:
            _meshes.refuse_counted(faces)
        lists = _arrays.batch(faces, offsets, "faces")
        positions = None if vertices is None else _arrays.points(vertices, "vertices")
        self._native = _native.Surface.from_faces(lists, positions, _tolerance(weld), split)
        warn(self._native.warnings())

    @classmethod
    def load(cls, path: FilePath, *, weld: float | None = None, split: bool = False) -> Self:
        """Reads a mesh or a ``.schema`` file, gzipped or not. Vertices keep their numbers.

        Meshes may be OFF, OBJ, PLY, STL, glTF, GLB, VTK, VTP, VTU, FreeSurfer or GIFTI.
        """
        native = _native.Surface.load(path, _tolerance(weld), split)
        warn(native.warnings())
        return cls._wrap(native)

    @classmethod
    def from_schema(cls, text: str) -> Self:
        """Glues polygons written as words, one a line. A label that occurs once is boundary.

        >>> homotope.Surface.from_schema("a b -a -b")
        <Surface: orientable, genus 1; 1 face>
        """
        return cls._wrap(_native.Surface.from_schema(text))

    @classmethod
    def from_presentation(cls, text: str) -> Self:
        """The surface whose group is, say, ``<a,b,c,d | [a,b][c,d]>``, or the free group ``<x,y | >``."""
        native = _native.Surface.from_presentation(text)
        warn(native.warnings())
        return cls._wrap(native)

    @classmethod
    def named(cls, name: str) -> Self:
        """``sphere``, ``torus``, ``projective-plane``, ``klein``, ``genus-N`` or ``crosscaps-N``."""
        return cls._wrap(_native.Surface.named(name))

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        """Reads what `to_bytes` wrote. Unlike unpickling, it runs nothing that the data names."""
        return cls._wrap(_native.Surface.from_bytes(data))

    def to_bytes(self) -> bytes:
        """The surface as bytes that this and every later release can read."""
        return self._native.to_bytes()

    def with_engine(self, engine: Literal["turns", "region"]) -> Self:
        """The same surface, with its tests decided by another engine. Answers and keys are the same."""
        return self._wrap(self._native.with_engine(engine))

    @property
    def engine(self) -> str:
        """The engine that decides its tests."""
        return self._native.engine()

    @property
    def labels(self) -> tuple[str, ...] | None:
        """The labels of a schema, or `None` on a mesh. Label ``i`` is letter ``2 * i``."""
        labels = self._native.labels()
        return None if labels is None else tuple(labels)

    @property
    def warnings(self) -> list[HomotopeWarning]:
        """What was repaired or noticed on the way from the input to a surface."""
        return [repair(*parts) for parts in self._native.warnings()]

    def vertices(self) -> Points | None:
        """A copy of the vertices' positions, if there are any."""
        return self._native.vertices()

    def faces(self) -> Indices | list[Indices]:
        """A copy of a mesh's faces: one array if all have the same size, and otherwise a list.

        Of vertices that are welded together they use the lowest, as `save` does.
        """
        corners, sizes = self._native.faces()
        if len(sizes) == 0:
            return []
        if (sizes == sizes[0]).all():
            return corners.reshape(len(sizes), -1)
        return np.split(corners, np.cumsum(sizes[:-1]))

    def edges(self) -> Indices:
        """The two vertices of each edge, in the order that weights follow."""
        return self._native.edges().reshape(-1, 2)

    def polylines(self) -> list[Indices]:
        """The curves that the mesh's file holds."""
        return self._native.polylines()

    def topology(self) -> Topology:
        """Counts the surface's parts and classifies its components.

        >>> homotope.Surface.named("klein").topology().components
        (Component(orientable=False, genus=2, boundaries=0),)
        """
        counts, components = self._native.topology()
        return Topology(**counts, components=tuple(Component(*parts) for parts in components))

    def generators(self, *, through: SupportsIndex | None = None) -> Generators:
        """The shortest loops through one vertex that generate the group of each component."""
        return Generators(_native.Generators(self._native, _arrays.whole(through, "through")))

    def cut_graph(self, *, through: SupportsIndex | None = None) -> list[Indices]:
        """Paths along which to cut so that each component opens to one disc."""
        return _native.cut_graph(self._native, _arrays.whole(through, "through"))

    def embedding(self) -> Embedding:
        """Gets ready to read face strips, polylines and waypoints on a mesh."""
        return Embedding(_native.Embedding(self._native))

    def read_curves(
        self,
        path: FilePath,
        *,
        one_based: bool = False,
        format: str | None = None,
        column: Column | None = None,
        header: bool | None = None,
        chain: bool = True,
        on_error: OnError | None = None,
    ) -> CurveFile[Indices]:
        """Reads a file of curves: lines of numbers or words, a table, lists, ``.npy``, OBJ, PLY or VTK.

        The layout is told from the file, unless `format` states it: ``lines``, ``table``, ``lists``,
        ``vertices``, ``edges``, ``words``, ``signed``, ``polylines`` or ``obj``. In a table, `header` says
        whether the first row has titles, and `column` where the curve is: a title, a number from 0, or a
        range such as ``"v0.."``. Loose edges that touch are joined, unless `chain` is false.

        A curve that cannot be read raises its error or, given `on_error`, hands it over and is left out.
        """
        reading = _files.reading(one_based, format, column, header, chain)
        return CurveFile(*_native.read_curves(self._native, path, reading, on_error))

    def save(self, path: FilePath) -> None:
        """Writes the mesh as OFF, OBJ or PLY with its own numbering, whole or not at all."""
        _native.save(self._native, path)

    def draw(
        self,
        curves: Curves,
        path: FilePath,
        *,
        names: Iterable[str | None] | None = None,
        fixed: bool = False,
        unoriented: bool = False,
        tight: bool = False,
        geodesic: bool = False,
        by: By = None,
    ) -> None:
        """Writes a picture: tubes on the mesh (``.glb``), lines (``.obj``, ``.vtk``), or lifts (``.svg``).

        The curves may be loops, paths or `routes`. With `tight` or `geodesic`, each is drawn with what
        `tighten` or `geodesic` makes of it.
        """
        lists, labels, kind = self._scene(curves, names, fixed, unoriented)
        _native.draw(self._native, lists, labels, kind, self._tight_forms(tight, geodesic, by), path)

    def plot(
        self,
        curves: Curves | None = None,
        *,
        names: Iterable[str | None] | None = None,
        fixed: bool = False,
        unoriented: bool = False,
        tight: bool = False,
        geodesic: bool = False,
        by: By = None,
    ) -> _Figure:
        """An interactive plotly figure of the mesh, with curves coloured by class. Needs the extra ``plot``.

        With no curves it shows the mesh file's own. ``figure.write_html(path)`` saves a page that works
        offline. The options are those of `draw`.
        """
        from ._plot import figure

        curves = self.polylines() if curves is None else curves
        lists, labels, kind = self._scene(curves, names, fixed, unoriented)
        return figure(
            _native.solids(self._native, lists, kind, self._tight_forms(tight, geodesic, by)), labels
        )

    def _tight_forms(self, tight: bool, geodesic: bool, by: By) -> tuple[_native.Metric, bool] | None:
        if not tight and not geodesic and by is not None:
            raise ArgumentError("`by` is for `tight=True` and `geodesic=True`")
        return (self.metric(by)._native, geodesic) if tight or geodesic else None

    def _scene(
        self, curves: Curves, names: Iterable[str | None] | None, fixed: bool, unoriented: bool
    ) -> tuple[Lists, list[str], tuple[bool, bool]]:
        """The curves, checked, their names, and the kind of homotopy."""

        def allow_paths(error: HomotopeError) -> None:
            if "fixed" not in error.cures:
                raise error

        if isinstance(curves, list) and curves and names is None and isinstance(curves[0], HandleLoop):
            names = [
                f"loop {number}" + (f", {kind}" if (kind := getattr(loop, "kind", None)) else "")
                for number, loop in enumerate(curves)
            ]
        noun, fixed = ("route", True) if isinstance(curves, Routes) else ("curve", fixed)
        items, offsets = _arrays.batch(curves, None)
        if offsets is None:
            # They are read twice: here, and to be drawn.
            items = tuple(list(curve) if isinstance(curve, Iterator) else curve for curve in items)
        count = len(
            self.classify(items, offsets=offsets, fixed=fixed, unoriented=unoriented, on_error=allow_paths)
        )
        return (items, offsets), titles(names, count, noun), (fixed, unoriented)

    def __repr__(self) -> str:
        topology = self.topology()
        parts = topology.components
        kind = _described(parts[0]) if len(parts) == 1 else f"{len(parts)} components"
        return f"<Surface: {kind}; {_counted(topology.faces, 'face', 'faces')}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _pickles.reduced("surface", self.to_bytes())


def _tolerance(weld: float | None) -> float | None:
    """As a number, `True` would weld everything within a distance of 1."""
    if isinstance(weld, bool | np.bool_):
        return 0.0 if weld else None
    return weld


def _counted(count: int, one: str, many: str) -> str:
    return f"{count} {one if count == 1 else many}"


def _described(part: Component) -> str:
    crosscaps = _counted(part.genus, "cross-cap", "cross-caps")
    kind = f"orientable, genus {part.genus}" if part.orientable else f"non-orientable, {crosscaps}"
    return f"{kind}, {_counted(part.boundaries, 'boundary', 'boundaries')}" if part.boundaries else kind
