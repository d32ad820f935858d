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
from ._groups import Element, Homomorphism, SurfaceGroup
from ._handles import HandleLoop, Surgery
from ._metric import Metric
from ._native import CoverVertex, PlaneVertex, TrackClass
from ._plane import Plane, PlaneCover
from ._results import Component, Cycle, Geodesic, Piece, Root, TightCurve, TightTrack, Topology, Witness
from ._routes import Routes
from ._surface import Surface
from ._tracks import read_tracks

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
    "HandleLoop",
    "Homology",
    "Homomorphism",
    "HomotopeError",
    "HomotopeWarning",
    "HomotopyClass",
    "LimitError",
    "Metric",
    "NotASurfaceError",
    "Piece",
    "Plane",
    "PlaneCover",
    "PlaneVertex",
    "Root",
    "Routes",
    "Surface",
    "SurfaceGroup",
    "Surgery",
    "TightCurve",
    "TightTrack",
    "Topology",
    "TrackClass",
    "UnsupportedError",
    "Witness",
    "Word",
    "format_word",
    "read_points",
    "read_tracks",
]
