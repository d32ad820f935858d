"""Prints the seconds that it takes to classify tracks by the rays that they cross, and then their classes.

A ray goes straight up from a point in each obstacle. Each track is also checked to be in the free space.
Arguments: a file with a ring of `x y` on each line, the outer wall first, and a file of tracks of 100 points,
as native doubles.
"""

import sys
import time
from pathlib import Path

import numpy as np
import shapely
from numpy.typing import NDArray

# Tracks that are looked up in one call.
AT_ONCE = 200


def reduced(letters: list[int]) -> tuple[int, ...]:
    word: list[int] = []
    for letter in letters:
        if word and word[-1] == -letter:
            word.pop()
        else:
            word.append(letter)
    return tuple(word)


def words(
    rays: shapely.STRtree, feet: NDArray[np.float64], tracks: NDArray[np.float64]
) -> list[tuple[int, ...]]:
    segments = np.stack([tracks[:, :-1], tracks[:, 1:]], axis=2).reshape(-1, 2, 2)
    segment, ray = rays.query(shapely.linestrings(segments), predicate="intersects")
    sign = np.sign(segments[segment, 1, 0] - segments[segment, 0, 0]).astype(int)
    order = np.lexsort((sign * feet[ray, 0], segment))
    starts = np.searchsorted(segment[order], np.arange(1, len(tracks)) * (tracks.shape[1] - 1))
    return [reduced(letters.tolist()) for letters in np.split((sign * (ray + 1))[order], starts)]


def main(obstacles_file: str, tracks_file: str) -> None:
    lines = Path(obstacles_file).read_text().splitlines()
    wall, *obstacles = [shapely.Polygon(np.array(line.split(), float).reshape(-1, 2)) for line in lines]
    free = shapely.difference(shapely.make_valid(wall), shapely.union_all(shapely.make_valid(obstacles)))
    shapely.prepare(free)
    tracks = np.fromfile(tracks_file).reshape(-1, 100, 2)
    feet = shapely.get_coordinates(shapely.point_on_surface(obstacles))
    # No two rays may lie on one line.
    feet[:, 0] += np.random.default_rng(0).uniform(-1e-6, 1e-6, len(feet))
    tops = np.column_stack([feet[:, 0], np.full(len(feet), max(feet.max(), tracks.max()) + 1)])
    rays = shapely.STRtree(shapely.linestrings(np.stack([feet, tops], axis=1)))

    start = time.perf_counter()
    numbers: dict[tuple[bytes, tuple[int, ...]], int] = {}
    classes = []
    for first in range(0, len(tracks), AT_ONCE):
        some = tracks[first : first + AT_ONCE]
        if not shapely.covers(free, shapely.linestrings(some)).all():
            raise SystemExit("a track leaves the free space")
        for track, word in zip(some, words(rays, feet, some), strict=True):
            classes.append(numbers.setdefault((track[[0, -1]].tobytes(), word), len(numbers)))
    print(time.perf_counter() - start, *classes)


if __name__ == "__main__":
    main(*sys.argv[1:])
