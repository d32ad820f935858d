"""Pictures, each read back by a program that is not ours."""

import io
from importlib.util import find_spec
from xml.etree import ElementTree

import numpy as np
import pytest
import trimesh
from PIL import Image

import homotope
from browser import CHROMIUM, offline_page, show
from homotope import Surface
from large import pyvista
from shapes import CLASSES, GENUS2, LOOPS, ROOT, torus, torus_arrays

PALETTE, GREY = ["#0072B2", "#D55E00"], "#4D4D4D"
NAMES = ['<a href="#x">A&amp;$x$</a>', 'two\nlines\\ "é"', "#%20\x07", "</script><b>%{x}"]
COLOURS = [list(bytes.fromhex(code[1:])) for code in [PALETTE[0], PALETTE[0], PALETTE[1], GREY]]


def test_glb_has_the_mesh_and_a_tube_along_each_curve(tmp_path):
    faces, vertices = torus_arrays()
    # Single precision alone could not tell these vertices apart.
    vertices += 1e9
    Surface(faces, vertices).draw(LOOPS, tmp_path / "x.glb", names=NAMES)
    scene = trimesh.load(tmp_path / "x.glb")

    def placed(name):
        transform, geometry = scene.graph[name]
        return trimesh.transform_points(scene.geometry[geometry].vertices, transform), scene.geometry[
            geometry
        ]

    points, mesh = placed("surface")
    assert np.abs(points - vertices).max() < 1e-5 and (len(mesh.faces), mesh.euler_number) == (32, 0)
    for name, loop, number, colour in zip(NAMES, LOOPS, CLASSES, COLOURS, strict=True):
        points, tube = placed(name)
        gaps = np.linalg.norm(points[:, None] - vertices[loop], axis=2)
        assert gaps.min(axis=0).max() < 0.1 and gaps.min(axis=1).max() < 0.1
        assert tube.is_watertight and tube.volume > 0 and tube.metadata["class"] == number
        linear = ((np.array(colour) / 255 + 0.055) / 1.055) ** 2.4 * 255
        assert np.abs(tube.visual.material.baseColorFactor[:3] - linear).max() < 1


# VTK gives the groups of an OBJ file to its faces only, and pyvista then finds that array too short.
@pytest.mark.filterwarnings("ignore:(?s).*GroupIds")
@pytest.mark.parametrize("file", ["x.obj", "x.vtk"])
def test_lines_follow_the_curves(tmp_path, file):
    surface = torus()
    surface.draw(np.array(LOOPS), tmp_path / file, names=NAMES)
    lines = pyvista().read(tmp_path / file)
    assert lines.n_lines == lines.n_cells == 4
    for cell, loop in zip(lines.cell, LOOPS, strict=True):
        assert np.allclose(cell.points, surface.vertices()[[*loop, loop[0]]], atol=1e-6)


def test_vtk_has_classes_colours_and_names(tmp_path):
    torus().draw(LOOPS, tmp_path / "x.vtk", names=NAMES)
    data = pyvista().read(tmp_path / "x.vtk").cell_data
    assert (data["class"].tolist(), data["contractible"].tolist()) == (CLASSES, [0, 0, 0, 1])
    assert (data["colour"].tolist(), data["name"].tolist()) == (COLOURS, NAMES)


def test_svg_is_xml_in_which_names_are_text(tmp_path):
    Surface.named("genus-2").draw(["a", "b", "c", "1"], tmp_path / "x.svg", names=NAMES)
    elements = list(ElementTree.parse(tmp_path / "x.svg").iter())
    assert {e.tag.split("}")[1] for e in elements} == {"svg", "title", "rect", "g", "path", "circle", "text"}
    headings = [e.text for e in elements if e.get("font-weight") == "bold"]
    assert headings == [NAMES[0], 'two lines\\ "é"', "#%20\ufffd", NAMES[3]]


def test_a_curve_that_is_an_iterator_is_drawn_whole(tmp_path):
    for name, curve in ("list.svg", [0, 2, 4]), ("iterator.svg", iter([0, 2, 4])):
        Surface.named("genus-2").draw([curve], tmp_path / name)
    assert (tmp_path / "iterator.svg").read_text() == (tmp_path / "list.svg").read_text()


def test_refusals(tmp_path):
    with pytest.raises(homotope.CurveError, match="^curve 1: "):
        torus().draw([[0], [0, 2]], tmp_path / "x.glb")
    with pytest.raises(homotope.ArgumentError, match="names"):
        torus().plot(LOOPS, names="abcd")
    with pytest.raises(homotope.FileError):
        torus().draw(LOOPS, tmp_path / "nowhere" / "x.glb")
    with pytest.raises(homotope.UnsupportedError, match="positions"):
        Surface.named("torus").plot(["a"])
    assert not list(tmp_path.iterdir())


def test_a_plot_has_a_trace_for_each_class():
    _, *tubes = torus().plot([*LOOPS, [9]]).data
    assert [tube.color for tube in tubes] == [*PALETTE[:2], GREY]
    assert tubes[2].name == "class 2 (contractible): curve 3, curve 4"
    solid = trimesh.Trimesh(
        np.c_[tubes[2].x, tubes[2].y, tubes[2].z], np.c_[tubes[2].i, tubes[2].j, tubes[2].k], process=False
    )
    assert solid.is_watertight and solid.volume > 0 and solid.euler_number == 2 * 5
    assert len(torus().plot().data) == 1


needs_browser = pytest.mark.skipif(
    CHROMIUM is None or not find_spec("playwright"),
    reason="it needs `LARGE=1 scripts/test-python`, and Chromium on PATH or named by $CHROMIUM",
)


def blue_pixels(page):
    """Those below the legend."""
    picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    red, green, blue = np.asarray(picture, int)[150:].T
    return np.count_nonzero((red < 60) & (blue > green + 30))


@needs_browser
def test_a_plot_of_a_map_works_in_a_browser(tmp_path):
    sea = homotope.Plane.load(ROOT / "examples" / "harbour.wkt", obstacles=True)
    boats, complaints = homotope.read_tracks(ROOT / "examples" / "harbour-tracks.csv"), []
    figure = sea.plot(boats, names=NAMES * 3, start=(2, 28), goal=(98, 32))
    with offline_page(800, 600) as page:
        page.on("pageerror", lambda error: complaints.append(error))
        show(page, figure, tmp_path / "map.html")
        legend = [f"class {number}: {count} tracks" for number, count in [(0, 4), (2, 3), (3, 3), (1, 2)]]
        assert page.locator(".legendtext").all_text_contents() == legend
        picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
        to_pixel = """([x, y]) => {
            const { xaxis, yaxis } = document.querySelector('.js-plotly-plot')._fullLayout;
            return [xaxis._offset + xaxis.l2p(x) + 8, yaxis._offset + yaxis.l2p(y) + 8].map(Math.round);
        }"""
        island, water = (picture.getpixel(page.evaluate(to_pixel, at)) for at in [(50, 9), (30, 9)])
        assert (island, water) == ((0xC9, 0xC4, 0xB8), (255, 255, 255)) and blue_pixels(page) > 300
        page.locator(".legendtoggle").first.click()
        assert any(blue_pixels(page) == 0 for _ in range(30))
    assert not complaints


@needs_browser
def test_a_saved_plot_works_offline_in_a_browser(tmp_path):
    surface, complaints, requests = Surface.load(GENUS2), [], []
    loops = surface.polylines()
    figure = surface.plot([loops[i] for i in (0, 2, 3, 6)], names=NAMES)
    with offline_page(800, 600) as page:
        page.on("pageerror", lambda error: complaints.append(error))
        page.on("request", lambda request: requests.append(request.url))
        show(page, figure, tmp_path / "plot.html")
        assert page.locator(".legendtext").all_text_contents() == [
            f"class 0: {NAMES[0]}",
            'class 1: two lines\\ "é"',
            "class 2: #%20 ",
            f"class 3 (contractible): {NAMES[3]}",
        ]
        assert page.locator(".legend a").count() == 0 and blue_pixels(page) > 300
        page.locator(".legendtoggle").first.click()
        page.wait_for_function("document.querySelector('.legend .traces').style.opacity < 1")
        # The scene is redrawn some frames after the legend, and each screenshot waits for a frame.
        assert any(blue_pixels(page) == 0 for _ in range(30))
    assert not complaints and all(url.startswith(("file:", "data:", "blob:")) for url in requests)
