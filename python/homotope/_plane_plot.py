"""A plotly figure of a map and its tracks."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from . import _native
from ._arrays import Points
from ._names import as_label
from ._plot import go

WALL, MARGIN, DOT = "#C9C4B8", "#A39E92", "#55524A"

# Tight tracks share long stretches. Those on top are narrower, so that the ones under them still show.
WIDTHS = (4.2, 3.0, 1.8)

# The legend has an entry for so many classes, the commonest first.
LISTED = 20


def figure(picture: _native.PlanePicture) -> go.Figure:
    """Each class is a group in the legend: a trace for its tracks, and one for its tight track."""
    (low, high), is_y_down, dots = picture.frame()
    rings, margins = ([np.vstack([ring, ring[:1]]) for ring in rings] for rings in picture.rings())
    classes = sorted(picture.classes(), key=lambda drawn: -len(drawn[3]))
    thin, thick = [], []
    for place, (label, colour, opacity, tracks, tight) in enumerate(classes):
        group = {"legendgroup": label, "name": label, "hoverinfo": "text"}
        red, green, blue = colour
        if tracks:
            texts = [as_label(name) for name, points in tracks for _ in range(len(points) + 1)]
            line = {"color": f"rgba({red},{green},{blue},{opacity:.2f})", "width": 1}
            thin.append(_lines([points for _, points in tracks], line=line, hovertext=texts, **group))
        width = WIDTHS[place * len(WIDTHS) // min(len(classes), LISTED)] if place < LISTED else 1
        line = {"color": f"#{colour.hex().upper()}", "width": width}
        thick.append(
            _lines([tight], line=line, hovertext=label, showlegend=place < LISTED, legendrank=place, **group)
        )
    under = (
        [_lines(margins, line={"color": MARGIN, "width": 0.6, "dash": "dot"}, hoverinfo="skip")]
        if margins
        else []
    )
    over = (
        [go.Scatter(x=dots[:, 0], y=dots[:, 1], mode="markers", marker={"color": DOT}, showlegend=False)]
        if len(dots)
        else []
    )

    pad = max(high[0] - low[0], high[1] - low[1]) / 50 or 1
    x, y = ([low[i] - pad, high[i] + pad] for i in (0, 1))
    axis = {"showgrid": False, "zeroline": False, "constrain": "domain"}
    outline = "".join("M" + "L".join(f"{x!r},{y!r}" for x, y in ring.tolist()) + "Z" for ring in rings)
    free = {
        "type": "path",
        "path": outline,
        "fillrule": "evenodd",
        "fillcolor": "white",
        "line": {"width": 0},
    }
    layout = {
        "xaxis": axis | {"range": x},
        "yaxis": axis | {"range": y[::-1] if is_y_down else y, "scaleanchor": "x"},
        "shapes": [free | {"layer": "below"}],
        "legend": {"tracegroupgap": 0},
        # The buttons at the top would cover the legend.
        "margin": {"l": 60, "r": 10, "t": 35, "b": 30},
    }
    colours = {"template": "none", "paper_bgcolor": "white", "plot_bgcolor": WALL}
    return go.Figure([*under, *thin, *thick, *over], layout | colours)


def _lines(tracks: Sequence[Points], **style: Any) -> go.Scatter:
    """Tracks as one trace, with a gap after each."""
    points = np.vstack([part for track in tracks for part in (track, [[np.nan, np.nan]])])
    return go.Scatter(x=points[:, 0], y=points[:, 1], mode="lines", **{"showlegend": False} | style)
