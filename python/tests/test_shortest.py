import itertools
import os
import pickle
import subprocess
import sys

import numpy as np
import pytest

import homotope
from shapes import GENUS2, LOOPS, torus


def test_a_tight_curve_goes_back_in():
    surface, slack = torus(), [0, 4, 8, 9, 5, 1, 2, 3]
    tight = surface.tighten(slack)
    # The inner ring is a square with a diagonal of 4.
    assert tight.length == pytest.approx(8 * 2**0.5)
    assert set(tight.walk) == {8, 9, 10, 11}
    assert surface.are_homotopic(tight, slack)
    assert surface.classify([tight, slack, LOOPS[2]]).tolist() == [0, 0, 1]
    assert surface.tighten(slack, by="edges").length == 4
    assert surface.tighten([0, 4, 5, 1], fixed=True).walk.tolist() == [0, 1]
    assert surface.tighten(LOOPS[3]).length == 0
    assert pickle.loads(pickle.dumps(tight)).length == tight.length


def test_weights_are_not_confused_with_the_last_ones():
    surface, weights = homotope.Surface.named("torus"), np.array([3.0, 2.0])
    assert surface.tighten("a b b", by=weights).length == 7
    assert surface.metric(weights) is surface.metric([3, 2])
    weights[1] = 0
    assert surface.tighten("a b b", by=weights).length == 3
    for by in ["faces", "", [1.0], [-1.0, 1.0], [[1.0, 1.0]]]:
        with pytest.raises(homotope.HomotopeError):
            surface.metric(by)


def test_batches_keep_the_place_of_a_bad_curve():
    metric, errors = torus().metric(), []
    curves = [LOOPS[0], [0, 10], LOOPS[2]]
    for batch, single in [(metric.tighten_batch, metric.tighten), (metric.geodesic_batch, metric.geodesic)]:
        first, bad, last = batch(curves, on_error=errors.append, threads=2)
        assert (first.length, bad, last.length) == (single(curves[0]).length, None, single(curves[2]).length)
    assert [error.index for error in errors] == [1, 1]


def test_a_geodesic_is_shorter_and_in_the_same_class():
    surface = homotope.Surface.load(GENUS2)
    for loop in surface.generators().bases[0].loops:
        geodesic = surface.geodesic(loop)
        assert np.linalg.norm(np.diff(geodesic.points, axis=0), axis=1).sum() == pytest.approx(
            geodesic.length
        )
        assert geodesic.length <= surface.tighten(loop).length
        assert surface.are_homotopic(surface.embedding().polyline(geodesic.points, closed=True), loop)
        assert surface.metric().straighten(loop).length > 0.9 * geodesic.length


def test_routes_are_lazy_and_take_points():
    surface = torus()
    routes = list(itertools.islice(surface.routes(0, 5), 30))
    assert surface.classify(routes, fixed=True).tolist() == list(range(30))
    assert [route.length for route in routes] == sorted(route.length for route in routes)
    by_points = surface.routes(surface.vertices()[0] + 0.01, surface.vertices()[5].tolist(), k=3)
    assert [route.walk.tolist() for route in by_points] == [route.walk.tolist() for route in routes[:3]]
    assert list(surface.routes(0, 5, k=0)) == []
    assert len(list(homotope.Surface.named("projective-plane").routes(0, 0))) == 2
    for start in [16, -1, 0.5, None, [50, 50, 50], [1, 2, 3, 4]]:
        with pytest.raises(homotope.HomotopeError):
            surface.routes(start, 5)


def test_a_search_that_ran_out_of_memory_does_not_seem_finished():
    routes = homotope.Surface.named("genus-2").metric(max_memory=100_000).routes(0, 0)
    with pytest.raises(homotope.LimitError) as caught:
        list(routes)
    assert "max_memory" in caught.value.cures
    with pytest.raises(homotope.ArgumentError):
        next(routes)


def test_the_spectrum_lists_conjugacy_classes():
    surface = homotope.Surface.named("genus-2")
    # Of the 64 words of two letters 8 cancel, and reversing and rotating leave 16 classes of the rest.
    assert [loop.length for loop in surface.shortest(up_to=2)] == [1] * 4 + [2] * 16
    assert len(surface.shortest(k=7)) == 7
    assert isinstance(surface.shortest(), homotope.Cycle)
    with pytest.raises(homotope.ArgumentError):
        surface.shortest(k=2, through=0)


def test_the_cover_tells_ways_round_a_hole_apart_unless_it_is_filled():
    ring = homotope.Surface([[i, (i + 1) % 4, 4 + (i + 1) % 4, 4 + i] for i in range(4)])
    assert [sorted(set(rim)) for rim in ring.boundaries()] == [[0, 1, 2, 3], [4, 5, 6, 7]]
    for filled, count in [((), 2), ([0], 1)]:
        cover = ring.cover(filled=filled)
        ends = {cover.step(cover.step(cover.start(4), via), 6) for via in np.array([5, 7])}
        assert len(ends) == count
        assert {end.vertex for end in ends} == {6}
    cover, edges = ring.cover(), ring.edges()
    here = cover.start(0)
    assert {cover.step_along(here, dart).vertex for dart in cover.darts(here)} == {1, 3, 4}
    assert all(edges[dart // 2][dart % 2] == 0 for dart in cover.darts(here))
    there = cover.step(here, "1 2")
    assert cover.homotopy_class(there) == ring.homotopy_class([0, 1, 2], fixed=True)
    assert ring.are_homotopic(cover.walk(there), [0, 1, 2], fixed=True)
    with pytest.raises(homotope.ArgumentError):
        ring.cover().step(here, 1)


def test_pictures_have_tight_forms_and_routes(tmp_path):
    pytest.importorskip("plotly")
    surface, slack = torus(), [[0, 1, 2, 3]]
    plain, tight, straight = (
        surface.plot(slack, **more).data for more in [{}, {"tight": True}, {"geodesic": True}]
    )
    assert len(plain) == len(tight) == len(straight) == 2
    # The outer ring is at a radius of 4, and the inner at 2.
    assert [round(np.hypot(data[1].x, data[1].y).min()) for data in (plain, tight, straight)] == [4, 2, 2]
    routes = surface.plot(surface.routes(0, 1, k=3)).data[1:]
    assert [trace.name for trace in routes] == [f"class {i}: route {i}" for i in range(3)]
    assert len({trace.color for trace in routes}) == 3
    surface.draw(slack, tmp_path / "both.obj", names=["ring"], tight=True)
    lines = (tmp_path / "both.obj").read_text().splitlines()
    assert len([line for line in lines if line.startswith("o ring")]) == 2
    with pytest.raises(homotope.ArgumentError):
        surface.plot(surface.routes(0, 1))


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
@pytest.mark.parametrize(
    "search",
    ["tighten(word, by=weights)", "metric(weights).tighten_batch([word])", "shortest(weights, up_to=1e9)"],
)
def test_ctrl_c_stops_a_long_search_and_not_the_next(search):
    script = f"""if True:
        import signal, numpy, homotope
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        surface, weights = homotope.Surface.named("genus-50"), numpy.linspace(1, 2, 100)
        word = numpy.random.default_rng(0).integers(0, 200, 300_000)
        signal.setitimer(signal.ITIMER_REAL, 0.2)
        try:
            surface.{search}
        except KeyboardInterrupt:
            print(surface.tighten([0, 0], by=weights).length)
    """
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=60)
    assert (done.stdout, done.stderr) == ("2.0\n", "")
