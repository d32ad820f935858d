"""Finds the handles of a scan, removes the small ones, and carries the vertices' data over.

Run it as `python find_handles.py [MESH LENGTH]`, to remove the handles with a loop shorter than LENGTH.
With no mesh it takes scan.off: a ring that should have one handle, and has three.
"""

import sys
from pathlib import Path

import numpy as np

import homotope


def main() -> None:
    file, below = sys.argv[1:] or (str(Path(__file__).with_name("scan.off")), "8")
    scan = homotope.Surface.load(file)
    print("before:", scan)
    for loop in scan.handles(float(below)):
        what = {"handle": "a bridge", "tunnel": "a hole"}.get(loop.kind or "", "a handle")
        print(f"  a loop of length {loop.length:.1f} goes round {what} at {np.round(loop.centre or (), 1)}")

    clean, report = scan.remove_handles(float(below))
    print("after:", clean)

    # Any array with a row for each vertex is carried over like this one.
    labels = np.arange(scan.topology().vertices)
    print(f"{len(labels)} labels became {len(labels[report.origins])}")


if __name__ == "__main__":
    main()
