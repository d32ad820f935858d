"""Makes up the islands of harbour.wkt, and the tracks of boats that sail between them.

The file of tracks has the first few. `tracks` gives any number.
"""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import homotope

FOLDER = Path(__file__).resolve().parent
START, GOAL = (2.0, 28.0), (98.0, 32.0)

# The middle and the radius of each.
ISLANDS = [(20, 22, 7), (27, 44, 6), (44, 30, 8), (50, 9, 5), (62, 48, 7), (68, 22, 6), (83, 36, 5)]


def islands() -> str:
    """A polygon on each line."""
    rng, turns, lines = np.random.default_rng(1), np.linspace(0, 2 * np.pi, 14, endpoint=False), []
    for x, y, radius in ISLANDS:
        radii = radius * rng.uniform(0.7, 1.1, len(turns))
        ring = [
            f"{a:.1f} {b:.1f}"
            for a, b in zip(x + radii * np.cos(turns), y + radii * np.sin(turns), strict=True)
        ]
        lines.append(f"POLYGON (({', '.join([*ring, ring[0]])}))\n")
    return "".join(lines)


def tracks(count: int, classes: int, points: int) -> list[NDArray[np.float64]]:
    """Tracks that wander round the shortest routes, and are most often near the shortest of all."""
    rng, sea = np.random.default_rng(2), homotope.Plane(islands(), obstacles=True)
    routes = list(
        homotope.Plane(islands(), obstacles=True, clearance=2).routes(START, GOAL, classes, simple=True)
    )
    shares, along = 0.87 ** np.arange(classes), np.linspace(0, 1, points)
    found: list[NDArray[np.float64]] = []
    while len(found) < count:
        route = routes[rng.choice(classes, p=shares / shares.sum())]
        lengths = np.cumsum([0, *np.linalg.norm(np.diff(route.points, axis=0), axis=1)])
        middle = np.column_stack([np.interp(along * lengths[-1], lengths, axis) for axis in route.points.T])
        waves = np.sin(np.outer(along, [2, 5, 9, 14]) + rng.uniform(0, 7, 4)) @ rng.normal(0, 0.6, (4, 2))
        track = (middle + waves).round(1)
        if not np.ma.is_masked(sea.classify([track], fixed=True, on_error=lambda _: None)):
            found.append(track)
    return found


def main() -> None:
    (FOLDER / "harbour.wkt").write_text(islands())
    rows = [
        f"boat {boat},{minute},{x},{y}\n"
        for boat, track in enumerate(tracks(12, 4, 25), 1)
        for minute, (x, y) in enumerate(track)
    ]
    (FOLDER / "harbour-tracks.csv").write_text("".join(["id,minute,x,y\n", *rows]))


if __name__ == "__main__":
    main()
