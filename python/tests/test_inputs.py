"""Faces and curves in every form that is taken, and the refusal of those that would need a cast."""

import array
from collections import deque

import meshio
import numpy as np
import pytest
import trimesh

import homotope
from homotope import ArgumentError, CurveError, FormatError, HomotopeWarning, Surface
from large import pyvista
from shapes import CLASSES, LOOPS, torus, torus_arrays

TORUS = (homotope.Component(orientable=True, genus=1, boundaries=0),)


def layouts(rows, dtype):
    table = np.array(rows, dtype)
    misaligned = np.frombuffer(b"\0" + table.tobytes(), dtype, offset=1).reshape(table.shape)
    return [
        table,
        np.asfortranarray(table),
        np.repeat(table, 2, axis=1)[:, ::2],
        table[::-1].copy()[::-1],
        misaligned,
    ]


@pytest.mark.parametrize("dtype", [*np.typecodes["AllInteger"], ">i2", ">u4", ">i8"])
def test_arrays_of_any_integer_type_and_layout(dtype):
    for faces, loops in zip(layouts(torus_arrays()[0], dtype), layouts(LOOPS, dtype), strict=True):
        surface = Surface(faces)
        assert surface.classify(loops).tolist() == surface.classify(list(loops)).tolist() == CLASSES
        assert surface.classify(loops.ravel(), offsets=np.arange(0, 17, 4, dtype)).tolist() == CLASSES
        assert [surface.is_contractible(loop) for loop in loops] == [False, False, False, True]


def test_ragged_lists_and_other_sequences():
    quads = torus_arrays()[0].tolist()
    faces = [[0, 1, 5], (0, 5, 4), *quads[1:]]
    flat, offsets = [v for face in faces for v in face], np.cumsum([0, *map(len, faces)])
    curves = [range(4), deque([5, 6, 7, 4]), array.array("H", [0, 4, 8, 12]), [np.uint8(0), 1, 5]]
    for surface in Surface(faces), Surface(flat, offsets=offsets), Surface(np.array(faces, object)):
        assert surface.classify(iter(curves)).tolist() == CLASSES
        assert [face.tolist() for face in surface.faces()] == [list(face) for face in faces]


def test_words_as_text_labels_and_letters():
    surface = Surface.named("genus-2")
    words = ["a -b", "aB", ["a", "-b"], np.array(["a", "b^-1"]), [0, 3], np.array([0, 3])]
    assert surface.classify([*words, "", [], np.array([]), ["1"]]).tolist() == [0] * 6 + [1] * 4
    assert surface.classify(np.array(["ab", "ba", "c"])).tolist() == [0, 0, 1]
    with pytest.raises(CurveError, match="entry 1 is 3, not a label"):
        surface.is_contractible(["a", 3])


@pytest.mark.parametrize(
    ("curve", "reason"),
    [
        ([0, -1], "entry 1 is -1"),
        ([0, 2**32 + 1], "entry 1 is 4294967297"),
        ([0, 10**30], "entry 1 is 1000"),
        ([0, 1.0], "entry 1 is 1.0"),
        ([0, True], "entry 1 is True"),
        ([0, np.True_], "entry 1 is .*True"),
        ([0, "1"], "entry 1 is '1'"),
        ([[0, 1]], r"entry 0 is \[0, 1\]"),
        (np.array([0, -1], np.int8), "entry 1 is -1"),
        (np.array([0, 2**32 + 1]), "entry 1 is 4294967297"),
        (np.array([0, 2**63], np.uint64), "entry 1 is 9223372036854775808"),
        (np.array([0] * 10_000 + [-5]), "entry 10000 is -5"),
        (np.array([0.0, 1.0]), "float64"),
        (np.array([False, True]), "bool"),
        (np.array([[0, 1]]), "shape"),
        (np.ma.array([0, 1], mask=[False, True]), "masked"),
        ({0, 1}, "set"),
        (b"\0\1", "bytes"),
        (None, "NoneType"),
        (3, "int"),
    ],
)
def test_no_index_is_cast(curve, reason):
    with pytest.raises(CurveError, match=reason):
        torus().is_contractible(curve)
    with pytest.raises(CurveError, match=f"^curve 1: .*{reason}"):
        torus().classify([[0], curve])
    with pytest.raises(FormatError, match=f"^face 1: .*{reason}"):
        Surface([[0, 1, 2], curve])


@pytest.mark.parametrize(
    "offsets", [[], [0, 3], [1, 4], [0, 5, 4], [0, -1, 4], [0, 4.0], [False, 4], [0, 2**70, 4]]
)
def test_offsets_must_cover_the_array(offsets):
    with pytest.raises(ArgumentError, match="offsets"):
        torus().classify(np.arange(4), offsets=offsets)


@pytest.mark.parametrize(
    "call",
    [
        lambda s: s.classify("0 1 2 3"),
        lambda s: s.classify(np.arange(4)),
        lambda s: s.classify(np.arange(4.0), offsets=[0, 4]),
        lambda s: s.classify(LOOPS, threads=0),
        lambda s: s.classify(LOOPS, fixed=True, unoriented=True),
        lambda s: s.are_homotopic_batch(LOOPS, LOOPS[1:]),
        lambda s: s.shortest(through=-1),
        lambda s: s.generators(through=True),
        lambda s: s.shortest("width"),
        lambda s: s.shortest(np.ones((16, 2))),
        lambda s: s.with_engine("fast"),
        lambda s: Surface(s.faces(), np.zeros((16, 4))),
        lambda s: Surface(s.faces(), np.zeros((16, 3), complex)),
        lambda s: Surface("scan.ply"),
    ],
)
def test_bad_arguments(call):
    with pytest.raises(ArgumentError):
        call(torus())


def test_meshes_of_other_packages_keep_their_numbers():
    quads, vertices = torus_arrays()
    halves = np.concatenate([quads[:, :3], quads[:, [0, 2, 3]]])
    mixed = pyvista().PolyData.from_irregular_faces(vertices, [halves[0], halves[16], *quads[1:]])
    mixed.lines = [2, 0, 1]
    blocks = [("line", [[0, 1]]), ("triangle", halves[[0, 16]]), ("quad", quads[1:8]), ("polygon", quads[8:])]
    meshes = [trimesh.Trimesh(vertices, halves, process=False), mixed, mixed.cast_to_unstructured_grid()]
    for surface in map(Surface, [*meshes, meshio.Mesh(vertices, blocks)]):
        assert surface.topology().components == TORUS
        assert surface.classify(LOOPS).tolist() == CLASSES
        assert np.array_equal(surface.vertices(), vertices)
    assert Surface(trimesh.creation.torus(3, 1)).topology().components == TORUS


def test_solid_cells_are_not_taken_for_faces():
    solid = meshio.Mesh(np.eye(4, 3), [("tetra", [[0, 1, 2, 3]])])
    for mesh in solid, pyvista().from_meshio(solid):
        with pytest.raises(ArgumentError, match="not polygons"):
            Surface(mesh)


def test_meshio_blocks_may_have_different_integer_types():
    faces, points = torus_arrays()
    triangles = np.array([faces[0, :3], faces[0, [0, 2, 3]]], dtype=np.uint64)
    surface = Surface(meshio.Mesh(points, [("triangle", triangles), ("quad", faces[1:].astype(np.int32))]))
    assert surface.classify(LOOPS).tolist() == CLASSES


def test_an_empty_mesh_is_refused_as_an_empty_list_is():
    for empty in [[], pyvista().PolyData(), pyvista().UnstructuredGrid(), pyvista().PolyData(np.eye(3))]:
        with pytest.raises(homotope.NotASurfaceError, match="no faces"):
            Surface(empty)


def test_what_is_not_one_mesh_says_how_to_get_one():
    faces, points = torus_arrays()
    mesh = pyvista().PolyData.from_regular_faces(points, faces)
    for value, cure in [
        (trimesh.Scene(trimesh.creation.box()), r"scene\.to_mesh\(\)"),
        (pyvista().MultiBlock([mesh]), r"combine\(\)"),
        (mesh.faces, "regular_faces"),
    ]:
        with pytest.raises(ArgumentError, match=cure):
            Surface(value)


def test_the_faces_of_a_welded_mesh_are_those_that_it_saves(tmp_path):
    faces, points = torus_arrays()
    with pytest.warns(HomotopeWarning, match="weld"):
        welded = Surface(np.arange(64).reshape(16, 4), points[faces.ravel()], weld=True)
    welded.save(tmp_path / "a.off")
    assert welded.faces().tolist() == Surface.load(tmp_path / "a.off").faces().tolist()
    assert Surface(welded.faces(), welded.vertices()).topology().components == torus().topology().components


def test_signed_numbers_and_a_lost_bar():
    surface = Surface.named("genus-2")
    for numbers in [[1, -2], np.array([1, -2]), (np.int8(1), -2)]:
        assert surface.format_curve(surface.signed_word(numbers)) == "a -b"
        with pytest.raises(CurveError, match="signed_word"):
            surface.is_contractible(numbers)
    for numbers in [[0], [5], [1.0], [True], [2**70], "1 2"]:
        with pytest.raises(homotope.HomotopeError):
            surface.signed_word(numbers)
    for read in [Surface.from_presentation, homotope.SurfaceGroup]:
        with pytest.warns(HomotopeWarning, match="no bar"):
            read("<a, b, abAB>")


def test_paths_are_told_from_loops_and_are_drawn():
    with pytest.raises(CurveError, match="`fixed=True`"):
        torus().classify([[0, 1, 2]])
    assert torus().have_same_ends([0, 1, 2], [0, 3, 2]) and not torus().have_same_ends([0, 1, 2], [0, 1, 5])
    paths = torus().plot([[0, 1, 2], [0, 3, 2], [0, 1, 5, 6, 2]], names=[np.nan, "b", np.ma.masked])
    assert [trace.name for trace in paths.data[1:]] == ["class 0: curve 0, curve 2", "class 1: b"]
