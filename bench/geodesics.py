"""Prints, as JSON, the lengths that potpourri3d shortens some loops to, and the least seconds that took.

Arguments: a mesh, and a file with a loop on each line. A loop that it refuses has no length.
"""

import json
import sys
import timeit

import numpy as np
import potpourri3d


def main(mesh_file: str, loops_file: str) -> None:
    solver = potpourri3d.EdgeFlipGeodesicSolver(*potpourri3d.read_mesh(mesh_file))
    with open(loops_file) as lines:
        # It closes a loop by itself.
        loops = [[int(vertex) for vertex in line.split()[:-1]] for line in lines]

    def shortened(loop: list[int]) -> float | None:
        try:
            points = solver.find_geodesic_loop(loop)
        except RuntimeError:
            return None
        return float(np.linalg.norm(np.diff(points, axis=0), axis=1).sum())

    lengths = [shortened(loop) for loop in loops]
    taken = [loop for loop, length in zip(loops, lengths, strict=True) if length is not None]
    seconds = min(timeit.repeat(lambda: [solver.find_geodesic_loop(loop) for loop in taken], number=1, repeat=7))
    print(json.dumps({"lengths": lengths, "seconds": seconds}))


if __name__ == "__main__":
    main(*sys.argv[1:])
