"""Groups the tracks of boats by the way they pass some islands, and finds the shortest way that none took.

Tracks are in one class when one can be dragged onto the other without crossing an island.
"""

from pathlib import Path

import numpy as np

import homotope

FOLDER = Path(__file__).resolve().parent

# No two tracks start or end at just the same place, so all are joined to these.
START, GOAL = (2, 28), (98, 32)


def main() -> None:
    sea = homotope.Plane.load(FOLDER / "harbour.wkt", obstacles=True)
    boats = homotope.read_tracks(FOLDER / "harbour-tracks.csv")
    classes = sea.classify(boats, start=START, goal=GOAL)
    taken = set()
    for number in np.unique(classes):
        members = np.flatnonzero(classes == number)
        tight = sea.tighten(boats.curves[members[0]], start=START, goal=GOAL)
        taken.add(sea.homotopy_class(tight, fixed=True))
        print(
            f"class {number}, at best {tight.length:.1f} long:",
            ", ".join(str(boats.names[i]) for i in members),
        )
    untaken = next(
        route for route in sea.routes(START, GOAL) if sea.homotopy_class(route, fixed=True) not in taken
    )
    print(f"the shortest way that no boat took is {untaken.length:.1f} long")


if __name__ == "__main__":
    main()
