"""Prints, as JSON, the lengths that potpourri3d shortens some loops to, and the least seconds that took.

Arguments: a mesh, and a file with a loop on each line.
"""

import json
import sys
import timeit

import numpy as np
import potpourri3d
from numpy.typing import NDArray


def main(mesh_file: str, loops_file: str) -> None:
    solver = potpourri3d.EdgeFlipGeodesicSolver(*potpourri3d.read_mesh(mesh_file))
    with open(loops_file) as lines:
        # It closes a loop by itself.
        loops = [[int(vertex) for vertex in line.split()[:-1]] for line in lines]

    def shorten() -> list[NDArray[np.float64]]:
        return [solver.find_geodesic_loop(loop) for loop in loops]

    lengths = [float(np.linalg.norm(np.diff(points, axis=0), axis=1).sum()) for points in shorten()]
    seconds = min(timeit.repeat(shorten, number=1, repeat=7))
    print(json.dumps({"lengths": lengths, "seconds": seconds}))


if __name__ == "__main__":
    main(*sys.argv[1:])
