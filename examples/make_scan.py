"""Writes scan.off: a ring with two faults: a thin bridge across it and a pinhole through it.

Run it as `python3 examples/make_scan.py > examples/scan.off`.
"""

from math import hypot

from make_genus2 import smoothed, squares


def is_solid(x: int, y: int, z: int) -> bool:
    radius = hypot(x - 11, y - 11)
    is_ring = hypot((radius - 8) / 3.4, (z - 2) / 2.4) < 1
    is_bridge = radius < 8 and (x, z) == (13, 2)
    return (is_ring or is_bridge) and (x, y) != (5, 6)


def main() -> None:
    faces = list(squares(is_solid, (23, 23, 5)))
    positions = smoothed(faces, rounds=5)
    numbers = {point: number for number, point in enumerate(positions)}
    print(f"OFF\n{len(positions)} {len(faces)} 0")
    for position in positions.values():
        print(*(f"{value:.2f}" for value in position))
    for face in faces:
        print(4, *(numbers[point] for point in face))


if __name__ == "__main__":
    main()
