"""Elements as curves, homomorphisms, and classes turned back into curves."""

import pickle

import pytest

import homotope
from homotope import Surface, SurfaceGroup


def test_an_element_is_a_curve_on_its_own_surface_alone():
    group, surface = SurfaceGroup("genus-2"), Surface.named("genus-2")
    x = group("a c d -c -c")
    assert (str(x), x.length, len(x.normal_form), x.to_signed()) == ("a c d -c -c", 5, 7, [1, 3, 4, -3, -3])
    assert group.from_signed(x.to_signed()) == group(x) == x and surface.format_curve(x) == str(x)
    assert surface.classify([x, "c d -c -c a", x.inverse()]).tolist() == [0, 0, 1]
    assert surface.tighten(x).length == 5 and surface.intersection_matrix([x, "b"])[0, 1] == 1
    assert group(surface.curve_of(x.conjugacy_class())).is_conjugate(x)
    with pytest.raises(homotope.CurveError, match="another surface"):
        Surface.named("genus-3").is_simple(x)
    with pytest.raises(homotope.ArgumentError, match="another surface"):
        Surface.named("genus-3").curve_of(x.conjugacy_class())


def test_homomorphisms_compose_and_pickle():
    group, free = SurfaceGroup("genus-2"), SurfaceGroup("<x,y | >")
    onto = group.homomorphism([free(word) for word in "xyyx"])
    twist = group.dehn_twist("b", -2)
    assert (onto * twist)("a d") == onto(twist("a d")) and (onto.target, onto("b")) == (free, free("y"))
    assert pickle.loads(pickle.dumps(twist.then(onto))) == onto * twist != onto
    with pytest.raises(homotope.ArgumentError, match="relator"):
        group.homomorphism(["x", "y", "x", "y"], free)
    with pytest.raises(homotope.ArgumentError, match="does not end"):
        twist * onto


def test_lists_are_limited():
    group = SurfaceGroup("<a,b | abaB>")
    assert (len(group.elements(6)), len(group.conjugacy_classes(6))) == (85, 37)
    with pytest.raises(homotope.LimitError):
        SurfaceGroup("genus-2").elements(50, max_memory=2**20)


def test_a_repr_is_one_short_line_for_any_number_of_components():
    many = Surface([[3 * i, 3 * i + 1, 3 * i + 2] for i in range(500)])
    for value in [many, many.topology(), many.generators(), SurfaceGroup("genus-500").dehn_twist("a1")]:
        assert len(repr(value)) < 250 and "\n" not in repr(value)
