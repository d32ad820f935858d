"""Draws the figures in this folder. It needs Chromium, and the .venv of `LARGE=1 scripts/test-python`."""

import io
import sys
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image

import homotope

FOLDER = Path(__file__).resolve().parent
ROOT = FOLDER.parents[1]

DISCS = {
    "contractible.svg": ("crosscaps-3", "a a b b c -b -b -a -a -c"),
    "canonical.svg": ("genus-2", "d a b -a -b c d d"),
    "one-sided.svg": ("crosscaps-3", "a a b c c"),
}


# The plate's pictures: a file of curves, and whether their ends are fixed.
PLATES = {"plate-loops": False, "plate-paths": True, "plate-tangle": False}

LEGEND = {"orientation": "h", "x": 0.5, "xanchor": "center", "y": 0.01, "yanchor": "bottom"}

# Pixels for each square of the plate, and round it.
SQUARE, MARGIN = 64, 28


def plate(
    surface: homotope.Surface,
    stem: str,
    curves: Sequence[NDArray[np.int64]],
    names: Sequence[str | None],
    fixed: bool,
    spread: float = 0,
) -> None:
    """Draws the plate flat, with its vertex numbers and some curves in the colours of their classes.

    Each curve is moved `spread` pixels from the one before, so that none hides another.
    """
    vertices = surface.vertices()
    assert vertices is not None
    places = (vertices[:, :2] * [1, -1] + [0, 5]) * SQUARE + MARGIN
    colours = [trace.color for trace in surface.plot(curves, fixed=fixed).data[1:]]
    numbers = surface.classify(curves, fixed=fixed)
    width, height = 9 * SQUARE + 2 * MARGIN, 5 * SQUARE + 2 * MARGIN

    def listed(points: Iterable[Iterable[float]]) -> str:
        return " ".join(",".join(f"{x:g}" for x in point) for point in points)

    parts = [f'<rect width="{width}" height="{height}" rx="8" fill="#fff"/>']
    for face in surface.faces():
        parts.append(f'<polygon points="{listed(places[face])}" fill="#EFECE4" stroke="#CFCABC"/>')
    for number, (x, y) in enumerate(places):
        parts.append(f'<text x="{x + 9:g}" y="{y + 18:g}" font-size="10" fill="#777">{number}</text>')
    for index, (curve, name) in enumerate(zip(curves, names, strict=True)):
        colour, points = colours[numbers[index]], places[curve] + spread * (index - (len(curves) - 1) / 2)
        shape = "polyline" if fixed else "polygon"
        parts.append(f'<{shape} points="{listed(points)}" fill="none" stroke="{colour}" stroke-width="4"/>')
        for start, end in zip(points[:-1:3], points[1::3], strict=True):
            (x, y), (dx, dy) = (start + end) / 2, end - start
            turn = f"translate({x:g} {y:g}) rotate({np.degrees(np.arctan2(dy, dx)):.0f})"
            parts.append(f'<path d="M8 0L-6 7V-7z" transform="{turn}" fill="{colour}"/>')
        x, y = points[4 if fixed else 0] + [8, -9]
        x, y = (MARGIN + 90 * index, MARGIN - 10) if spread else (x, y)
        parts.append(
            f'<text x="{x:g}" y="{y:g}" font-size="15" font-weight="bold" fill="{colour}">{name}</text>'
        )
    head = f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
    style = 'font-family="sans-serif" stroke-linejoin="round" stroke-linecap="round">'
    (FOLDER / f"{stem}.svg").write_text("\n".join([f"{head} {style}", *parts, "</svg>\n"]))


def photograph(figure: Any, width: int, height: int) -> Image.Image:
    from browser import offline_page, show

    with tempfile.TemporaryDirectory() as scratch, offline_page(width, height, scale=2) as page:
        show(page, figure, Path(scratch) / "plot.html")
        page.add_style_tag(content=".modebar { display: none }")
        picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    return picture.resize((3 * width // 2, 3 * height // 2), Image.Resampling.LANCZOS)


def save(picture: Image.Image, file: str) -> None:
    picture.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=1).save(FOLDER / file, optimize=True)


def slab(file: str, tight: bool) -> None:
    figure = homotope.Surface.load(ROOT / "examples" / "genus2.obj").plot(unoriented=True, geodesic=tight)
    camera = {"eye": {"x": 0.3, "y": -1.3, "z": 1.5}, "center": {"x": 0.03, "y": 0, "z": -0.3}}
    save(photograph(figure.update_layout(legend=LEGEND, scene_camera=camera), 800, 480), file)


def scan() -> None:
    before = homotope.Surface.load(ROOT / "examples" / "scan.off")
    after, both = before.remove_handles(below=8)[0], Image.new("RGB", (1260, 630))
    camera = {"eye": {"x": -0.5, "y": -0.9, "z": 2.6}, "center": {"x": 0, "y": 0, "z": -0.2}}
    for left, figure in [(0, before.plot(before.handles(below=8))), (630, after.plot([]))]:
        both.paste(photograph(figure.update_layout(legend=LEGEND, scene_camera=camera), 420, 420), (left, 0))
    save(both, "scan.png")


def harbour() -> None:
    from make_harbour import GOAL, START, tracks

    from browser import offline_page

    sea = homotope.Plane.load(ROOT / "examples" / "harbour.wkt", obstacles=True)
    boats = homotope.read_tracks(ROOT / "examples" / "harbour-tracks.csv")
    sea.draw(boats, FOLDER / "harbour-tracks.svg", start=START, goal=GOAL)
    # As SVG, a thousand tracks take a megabyte.
    with tempfile.TemporaryDirectory() as scratch, offline_page(1200, 800, scale=1.5) as page:
        sea.draw(tracks(1000, 20, 80), file := Path(scratch) / "harbour.svg", start=START, goal=GOAL)
        page.goto(file.as_uri())
        picture = Image.open(io.BytesIO(page.locator("svg").first.screenshot())).convert("RGB")
    save(picture, "harbour.png")


def main() -> None:
    sys.path[:0] = [str(ROOT / "examples"), str(ROOT / "python" / "tests")]
    for file, (name, word) in DISCS.items():
        homotope.Surface.named(name).draw([word], FOLDER / file, names=[f"{word} on {name}"])
    surface = homotope.Surface.load(ROOT / "examples" / "plate.off")
    for stem, fixed in PLATES.items():
        read = surface.read_curves(ROOT / "examples" / f"{stem}.txt")
        plate(surface, stem, read.curves, read.names, fixed)
    routes = [route.walk for route in surface.routes(10, 49, k=4)]
    plate(surface, "plate-routes", routes, [f"route {number}" for number in range(4)], True, spread=5)
    slab("classes.png", tight=False)
    slab("tight.png", tight=True)
    harbour()
    scan()


if __name__ == "__main__":
    main()
