"""A plotly figure of a mesh and its curves."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np

from ._arrays import Indices, Points
from ._names import as_label

try:
    import plotly.graph_objects as go
except ModuleNotFoundError:
    raise ImportError("`plot` needs plotly, which homotope's extra `plot` installs") from None

__all__ = ["figure", "go"]

LIGHTING = {"ambient": 0.55, "diffuse": 0.5, "specular": 0.3, "roughness": 0.45, "fresnel": 0.05}


# The positions, the corners of the triangles, the red, green and blue, the opacity, the curves, and whether
# those are contractible.
_Solid: TypeAlias = tuple[Points, Indices, bytes, float, list[int], bool]


def figure(solids: Sequence[_Solid], names: Sequence[str]) -> go.Figure:
    """`solids` has the faces, and then the tubes of each class."""
    faces, *tubes = solids
    traces = [_trace(faces, hoverinfo="skip")]
    for number, solid in enumerate(tubes):
        *_, curves, is_contractible = solid
        note = " (contractible)" if is_contractible else ""
        label = f"class {number}{note}: {_listed([names[curve] for curve in curves])}"
        traces.append(_trace(solid, name=label, showlegend=True, hovertext=label, hoverinfo="text"))

    positions = np.concatenate([solid[0] for solid in solids])
    size = float(np.ptp(positions, axis=0).max()) or 1.0
    # Left to itself plotly scales by volume, and puts the camera inside a flat mesh.
    low, high = positions.min(axis=0) - 0.03 * size, positions.max(axis=0) + 0.03 * size
    scene: dict[str, object] = {
        f"{axis}axis": {"visible": False, "range": [low[i], high[i]]} for i, axis in enumerate("xyz")
    }
    ratios = 2.4 * (high - low) / np.linalg.norm(high - low)
    scene["aspectratio"] = dict(zip("xyz", ratios, strict=True))
    scene["camera"] = {"eye": {"x": 0.45, "y": -1.9, "z": 2.0}}
    layout = {"scene": scene, "margin": dict.fromkeys("lrtb", 0), "legend": {"x": 0.01, "y": 0.99}}
    return go.Figure(traces, layout | {"template": "none", "paper_bgcolor": "white"})


def _trace(solid: _Solid, **style: Any) -> go.Mesh3d:
    positions, corners, colour, opacity, _, _ = solid
    (x, y, z), (i, j, k) = positions.T, corners.reshape(-1, 3).T
    style |= {"color": f"#{colour.hex().upper()}", "opacity": opacity}
    light = {"x": -4000, "y": 6000, "z": 10000}
    return go.Mesh3d(x=x, y=y, z=z, i=i, j=j, k=k, lighting=LIGHTING, lightposition=light, **style)


def _listed(names: Sequence[str]) -> str:
    """The first names, as plain text."""
    more = f" and {len(names) - 3} more" if len(names) > 3 else ""
    return ", ".join(map(as_label, names[:3])) + more
