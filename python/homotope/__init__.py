"""Exact, linear-time homotopy tests for curves on any surface.

>>> import homotope
>>> surface = homotope.Surface.named("genus-2")
>>> surface.is_contractible("[a,b][c,d]")
True
>>> surface.classify(["a b", "b a", "a c"])
array([0, 0, 1])
"""

from . import _native
from ._classes import HomotopyClass
from ._cover import Cover
from ._embedding import Embedding
from ._errors import (
    ArgumentError,
    CurveError,
    FileError,
    FormatError,
    HomotopeError,
    HomotopeWarning,
    LimitError,
    NotASurfaceError,
    UnsupportedError,
)
from ._files import CurveFile, read_points
from ._generators import Basis, Generators, Homology, Word, format_word
from ._groups import Element, SurfaceGroup
from ._metric import Metric, Routes
from ._native import CoverVertex
from ._results import Component, Cycle, Geodesic, Root, TightCurve, Topology, Witness
from ._surface import Surface

__version__: str = _native.VERSION

__all__ = [
    "ArgumentError",
    "Basis",
    "Component",
    "Cover",
    "CoverVertex",
    "CurveError",
    "CurveFile",
    "Cycle",
    "Element",
    "Embedding",
    "FileError",
    "FormatError",
    "Generators",
    "Geodesic",
    "Homology",
    "HomotopeError",
    "HomotopeWarning",
    "HomotopyClass",
    "LimitError",
    "Metric",
    "NotASurfaceError",
    "Root",
    "Routes",
    "Surface",
    "SurfaceGroup",
    "TightCurve",
    "Topology",
    "UnsupportedError",
    "Witness",
    "Word",
    "format_word",
    "read_points",
]
