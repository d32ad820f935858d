"""Writes genus2.obj: a smoothed slab with two holes, and seven loops on it.

Run it as `python3 examples/make_genus2.py > examples/genus2.obj`.
"""

from collections.abc import Callable, Iterator
from itertools import pairwise, product

Point = tuple[int, int, int]

WIDTH, DEPTH, HEIGHT = 28, 16, 4
HOLES = [(range(4, 12), range(4, 12)), (range(16, 24), range(4, 12))]

# Each loop as the corners of a path along the grid.
LOOPS: dict[str, list[Point]] = {
    "round the left hole": [(3, 3, 4), (13, 3, 4), (13, 13, 4), (3, 13, 4)],
    "round it again, inside": [(4, 4, 2), (12, 4, 2), (12, 12, 2), (4, 12, 2)],
    "round the right hole": [(15, 3, 4), (25, 3, 4), (25, 13, 4), (15, 13, 4)],
    "round both holes": [(0, 0, 3), (28, 0, 3), (28, 16, 3), (0, 16, 3)],
    "through the right hole": [(19, 0, 0), (19, 0, 4), (19, 4, 4), (19, 4, 0)],
    "through it again": [(28, 9, 0), (28, 9, 4), (24, 9, 4), (24, 9, 0)],
    "round nothing": [(11, 0, 4), (16, 0, 4), (16, 2, 4), (11, 2, 4)],
}


def is_solid(x: int, y: int, z: int) -> bool:
    inside = 0 <= x < WIDTH and 0 <= y < DEPTH and 0 <= z < HEIGHT
    return inside and not any(x in xs and y in ys for xs, ys in HOLES)


def moved(point: Point, axis: int, by: int = 1) -> Point:
    x, y, z = (value + by * (i == axis % 3) for i, value in enumerate(point))
    return x, y, z


def squares(is_solid: Callable[[int, int, int], bool], size: Point) -> Iterator[list[Point]]:
    """The squares between a solid cell and an empty one, wound to face outwards."""
    for x, y, z, axis in product(range(size[0] + 1), range(size[1] + 1), range(size[2] + 1), range(3)):
        corner = (x, y, z)
        before, after = is_solid(*moved(corner, axis, -1)), is_solid(*corner)
        if before != after:
            along, across = moved(corner, axis + 1), moved(corner, axis + 2)
            square = [corner, along, moved(along, axis + 2), across]
            yield square if before else square[::-1]


def steps(corners: list[Point]) -> Iterator[Point]:
    yield corners[0]
    for here, there in pairwise([*corners, corners[0]]):
        while here != there:
            axis = next(i for i in range(3) if here[i] != there[i])
            here = moved(here, axis, 1 if there[axis] > here[axis] else -1)
            yield here


def smoothed(faces: list[list[Point]], rounds: int) -> dict[Point, list[float]]:
    neighbours: dict[Point, list[Point]] = {}
    for face in faces:
        for tail, head in pairwise([*face, face[0]]):
            neighbours.setdefault(tail, []).append(head)
    positions = {point: [float(value) for value in point] for point in neighbours}
    # Smoothing in and out by turns rounds the shape without thinning it.
    for weight in [0.6, -0.45] * rounds:
        positions = {
            point: [
                (1 - weight) * positions[point][i] + weight * sum(positions[n][i] for n in ring) / len(ring)
                for i in range(3)
            ]
            for point, ring in neighbours.items()
        }
    return positions


def main() -> None:
    faces = list(squares(is_solid, (WIDTH, DEPTH, HEIGHT)))
    positions = smoothed(faces, rounds=18)
    numbers = {point: str(number) for number, point in enumerate(positions, start=1)}
    print("# A surface of genus 2 with seven loops, written by make_genus2.py.")
    for position in positions.values():
        print("v", *(f"{value:.3f}" for value in position))
    for face in faces:
        print("f", *(numbers[point] for point in face))
    for number, (name, corners) in enumerate(LOOPS.items()):
        print(f"# loop {number}: {name}")
        print("l", *(numbers[point] for point in steps(corners)))


if __name__ == "__main__":
    main()
