"""Each of the library's answers, as it arrives in Python."""

import pickle
import pydoc

import numpy as np
import pytest

import homotope
from homotope import HomotopeWarning, Surface, SurfaceGroup
from shapes import CLASSES, GENUS2, LOOPS, torus, torus_arrays


@pytest.mark.parametrize("engine", ["turns", "region"])
def test_the_example_mesh(engine):
    surface = Surface.load(GENUS2).with_engine(engine)
    assert (surface.engine, surface.labels, surface.topology().components[0].genus) == (engine, None, 2)
    loops = surface.polylines()
    assert surface.classify(loops, unoriented=True).tolist() == [0, 0, 1, 2, 3, 3, 4]
    assert surface.is_contractible_batch(loops).tolist() == [False] * 6 + [True]
    assert surface.is_simple(loops[0]) and surface.intersection_number(loops[2], loops[4]) == 1


def test_curves_that_come_out_go_back_in():
    surface, (c, d, other, _) = torus(), ([*loop, loop[0]] for loop in LOOPS)
    u = surface.witness(c, d)
    assert surface.are_homotopic([*c, *u], [*u, *d], fixed=True) and surface.witness(c, other) is None
    assert np.array_equal(surface.canonical_curve(c), surface.canonical_curve(d))
    assert surface.are_homotopic(surface.format_curve(surface.canonical_curve(c)), d)
    root = surface.root(c * 3)
    assert root.power == 3 and surface.are_homotopic(root.curve, c)
    assert not surface.are_homotopic(c, c[::-1]) and surface.are_homotopic(c, c[::-1], unoriented=True)


def test_classes_are_values():
    surface = Surface.from_presentation("<x,y | >")
    a, b, c, one = surface.homotopy_class_batch(["x y", "y x", "x", "1"])
    assert a == b != c and hash(a) == hash(b) and a.key == b.key != c.key and a != a.key
    assert (a < c) != (c < a) and a <= b and len({a, b, c, one}) == 3
    assert repr(one) == f"<HomotopyClass {one.key}, contractible>"
    assert a != surface.homotopy_class("x y", fixed=True)
    assert surface.self_intersection_number("x x y y") == 1


def test_elements_are_values():
    group = SurfaceGroup("crosscaps-3")
    a, b, c = map(group, group.generators)
    assert (a * a * b**2 * c ** np.int8(2)).is_identity() and a * a.inverse() == group.identity == a**0
    assert sorted([a * b, b, group.identity, a]) == [group.identity, a, b, a * b]
    assert len({a * a, c**-2 * b**-2, SurfaceGroup(str(group))("a a")}) == 1
    assert (repr(a), repr(group)) == ("<Element a>", "SurfaceGroup('<a, b, c | a a b b c c>')")
    assert ((a * b) ** 6).root() == (a * b, 6) and a.conjugator(b) is None
    assert (b * a * b**-1).conjugacy_class() == a.conjugacy_class() and group(a.normal_form) == a
    assert a != SurfaceGroup("genus-2")("a") and a.group == group != SurfaceGroup("genus-2")
    with pytest.raises(homotope.ArgumentError, match="different groups"):
        a * SurfaceGroup("genus-2")("a")
    with pytest.raises(homotope.ArgumentError, match="exponent"):
        a**0.5
    with pytest.raises(homotope.LimitError):
        a**2**62
    with pytest.raises(TypeError, match="Element"):
        a.is_conjugate("a")


def test_generators_homology_and_cuts():
    surface = torus()
    generators = surface.generators(through=5)
    (basis,) = generators.bases
    assert basis.base == 5 and [loop[0] for loop in basis.loops] == [5, 5] and len(basis.relator) == 4
    assert [generators.homology(loop).coefficients for loop in basis.loops] == [(1, 0), (0, 1)]
    assert generators.homology(LOOPS[0]) == generators.homology(LOOPS[1])
    assert generators.homology(LOOPS[3]).is_zero() and generators.spell(basis.loops[1]).letters.tolist() == [
        2
    ]
    assert not Surface.named("projective-plane").generators().homology("a").is_zero()
    assert SurfaceGroup(basis.presentation).generators == tuple(basis.labels)
    assert sum(len(path) - 1 for path in surface.cut_graph()) == 8


def test_shortest_by_each_measure():
    surface = torus()
    assert surface.shortest().length == 4 and len(surface.shortest("faces").faces) == 4
    assert surface.shortest("length").length == pytest.approx(4 * 2**0.5)
    cheap = surface.shortest(np.where((surface.edges() // 4 == 2).all(axis=1), 1, 10))
    assert (cheap.length, set(cheap.walk)) == (4, {8, 9, 10, 11})
    assert surface.shortest(through=7).walk[0] == 7 and Surface.named("sphere").shortest() is None


def test_other_ways_to_describe_a_curve():
    surface = torus()
    embedding, points = surface.embedding(), surface.vertices()[LOOPS[0]]
    curves = [
        embedding.strip([0, 1, 2, 3], closed=True),
        embedding.polyline(points, closed=True),
        embedding.waypoints([0, 1, 2, 3], closed=True),
        embedding.waypoints_near(points * 1.01, closed=True),
    ]
    assert surface.are_homotopic_batch(curves, [LOOPS[0]] * 4).all()
    with pytest.raises(homotope.CurveError):
        embedding.polyline(points * 2, closed=True, tolerance=0.01)


def test_files(tmp_path):
    torus().save(tmp_path / "torus.ply")
    surface = Surface.load(str(tmp_path / "torus.ply"))
    assert np.array_equal(surface.faces(), torus_arrays()[0])
    path = tmp_path / "loops.csv"
    path.write_text("name,v0,v1,v2,v3\nrow,1,2,3,4\nbad,1,x,3,4\ncolumn,1,5,9,13\n")
    with pytest.raises(homotope.FormatError) as refusal:
        surface.read_curves(path, one_based=True)
    assert (refusal.value.file, refusal.value.line, refusal.value.index) == (path, 3, 1)
    errors = []
    file = surface.read_curves(path, one_based=True, on_error=errors.append)
    assert (file.names, file.lines, len(errors)) == (["row", "column"], [2, 4], 1)
    assert [curve.tolist() for curve in file.curves] == [LOOPS[0], LOOPS[2]]
    np.save(tmp_path / "points.npy", surface.vertices()[LOOPS])
    assert np.array_equal(homotope.read_points(tmp_path / "points.npy").curves, surface.vertices()[LOOPS])


def test_repairs_are_warnings_at_the_callers_line():
    faces, vertices = torus_arrays()
    soup = np.arange(64).reshape(16, 4), vertices[faces.ravel()]
    with pytest.warns(HomotopeWarning, match="welded") as caught:
        surface = Surface(*soup, weld=True)
    assert [(w.message.kind, w.filename) for w in caught] == [("welded", __file__)]
    assert surface.classify(np.unique(faces, return_index=True)[1][LOOPS]).tolist() == CLASSES
    book = [[0, 1, 2], [0, 1, 3], [0, 1, 4]]
    with pytest.raises(homotope.NotASurfaceError):
        Surface(book)
    with pytest.warns(HomotopeWarning):
        assert "split_edges" in [warning.kind for warning in Surface(book, split=True).warnings]


@pytest.mark.parametrize(
    ("call", "kind", "builtin", "reason"),
    [
        (lambda: Surface.load("nowhere.off"), homotope.FileError, OSError, "nowhere.off: "),
        (lambda: Surface.from_schema("a (b"), homotope.FormatError, ValueError, "line 1: "),
        (lambda: torus().is_contractible([0, 2]), homotope.CurveError, ValueError, "edge"),
        (lambda: Surface.named("genus-9999999"), homotope.LimitError, ValueError, "limit"),
        (
            lambda: Surface.named("klein").algebraic_intersection_number("a", "b"),
            homotope.UnsupportedError,
            ValueError,
            "orientable",
        ),
        (lambda: Surface.named("torus").save("x.off"), homotope.ArgumentError, ValueError, "schema"),
    ],
)
def test_errors_have_names_and_cross_processes(call, kind, builtin, reason):
    with pytest.raises(kind, match=reason) as refusal:
        call()
    copy = pickle.loads(pickle.dumps(refusal.value))
    assert isinstance(copy, homotope.HomotopeError) and isinstance(copy, builtin)
    assert (str(copy), copy.file, copy.line) == (str(refusal.value), refusal.value.file, refusal.value.line)


def test_an_error_has_its_cure_as_data_and_in_pythons_words():
    book = [[0, 1, 2], [0, 1, 3], [0, 1, 4]]
    with pytest.raises(homotope.NotASurfaceError, match="`split=True` cuts along them") as caught:
        Surface(book)
    assert pickle.loads(pickle.dumps(caught.value)).cures == {"split": True}
    with pytest.warns(homotope.HomotopeWarning):
        assert Surface(book, **caught.value.cures).topology().nonmanifold_edges == 1


def test_a_warning_has_its_cure_as_data_and_in_pythons_words():
    faces, vertices = [[0, 1, 2], [3, 5, 4]], [[0, 0], [1, 0], [0, 1], [1, 3e-8], [0, 1], [1, 1]]
    with pytest.warns(homotope.HomotopeWarning, match="`weld=1e-7` closes it"):
        (warning,) = Surface(faces, vertices).warnings
    with pytest.warns(homotope.HomotopeWarning, match="welded"):
        assert len(Surface(faces, vertices, **warning.cures).topology().components) == 1


def test_a_failure_of_the_system_is_also_pythons_own_exception(tmp_path):
    for path, kind in [(tmp_path / "nowhere.off", FileNotFoundError), (tmp_path, IsADirectoryError)]:
        with pytest.raises(kind, match="cannot be read") as caught:
            Surface.load(path)
        copy = pickle.loads(pickle.dumps(caught.value))
        assert isinstance(copy, homotope.FileError) and isinstance(copy, kind) and copy.file == path


def test_witnesses_of_every_kind():
    surface = Surface.named("genus-2")
    assert len(surface.witness("[a,b]", "[d,c]", fixed=True)) == 0
    assert surface.witness("a c", "c a", fixed=True) is None
    assert surface.witness("a c", "-a -c") is None and surface.witness("a", "b", unoriented=True) is None
    path, is_reversed = surface.witness("a c", "-a -c", unoriented=True)
    u = surface.format_curve(path)
    assert is_reversed and surface.are_homotopic(f"a c {u}", f"{u} c a", fixed=True)
    assert not surface.witness("a c", "c a", unoriented=True).reversed


def test_help_shows_short_named_types():
    page = pydoc.render_doc(homotope, renderer=pydoc.plaintext)
    assert "is_contractible(self, curve: 'Curve')" in page
    assert "numpy." not in page and max(map(len, page.splitlines())) < 300
