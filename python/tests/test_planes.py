import json
import warnings

import numpy as np
import pytest
import shapely

import homotope
from shapes import ROOT

ROOM = "POLYGON ((0 0, 9 0, 9 6, 0 6, 0 0), (4 2, 5 2, 5 5, 4 5, 4 2))"
ENDS = {"start": (0, 5), "goal": (9, 5)}
BELOW, LOWER, ABOVE = [(1, 4), (4, 1), (8, 2)], [(0.5, 5), (1, 0), (9, 1)], [(1, 5.5), (5, 6), (8, 5)]


def test_every_source_gives_the_same_plane(tmp_path):
    polygon, free = shapely.from_wkt(ROOM), np.ones((6, 9), bool)
    free[2:5, 4] = False
    (tmp_path / "room.wkt").write_text(ROOM)
    halves = [shapely.box(4, 2, 5, 4), shapely.box(4, 3, 5, 5)]
    for plane in [
        homotope.Plane(polygon),
        homotope.Plane(polygon.__geo_interface__),
        homotope.Plane(np.array(halves), obstacles=True, box=polygon.bounds),
        homotope.Plane.from_grid(np.asfortranarray(free)),
        homotope.Plane.load(tmp_path / "room.wkt"),
    ]:
        assert (plane.pieces(), plane.bounds) == ([homotope.Piece(51, 1, 0)], (0, 0, 9, 6))
        routes = list(plane.routes(shapely.Point(0, 5), (9, 5), k=2))
        assert [shapely.geometry.shape(route).length for route in routes] == [9, 11]
        assert plane.classify(map(shapely.LineString, [BELOW, ABOVE, LOWER]), **ENDS).tolist() == [0, 1, 0]
    assert homotope.Plane(polygon, ignore_below=4).pieces() == [homotope.Piece(51, 0, 1)]
    for bad in [
        lambda: homotope.Plane.from_grid(free * 1),
        lambda: homotope.Plane(free),
        lambda: homotope.Plane(5),
    ]:
        with pytest.raises(homotope.ArgumentError):
            bad()


def test_different_ends_are_never_silently_the_same():
    plane, tracks = homotope.Plane(ROOM), np.array([BELOW, ABOVE, LOWER])
    with pytest.raises(homotope.CurveError, match="not a loop") as caught:
        plane.classify(tracks)
    assert caught.value.cures == {"fixed": True, "start": ...}
    with pytest.warns(homotope.HomotopeWarning, match="same ends"):
        assert plane.classify(tracks, fixed=True).tolist() == [0, 1, 2]
    assert plane.classify(tracks, **ENDS).tolist() == [0, 1, 0]
    assert plane.are_homotopic(BELOW, LOWER, **ENDS) and not plane.are_homotopic(BELOW, ABOVE, **ENDS)
    assert plane.tighten(BELOW, **ENDS).points.tolist() == [[0, 5], [4, 2], [5, 2], [9, 5]]


def test_loops_and_their_classes():
    plane, loop = homotope.Plane(ROOM), [(1, 1), (8, 1), (8, 6), (1, 6), (1, 1)]
    tight = plane.tighten(loop)
    assert tight.length == 8 and not plane.is_contractible(tight)
    assert len({plane.homotopy_class(track) for track in [loop, tight, loop[::-1]]}) == 2
    assert len({plane.homotopy_class(track, unoriented=True).key for track in [loop, loop[::-1]]}) == 1


def test_a_bad_track_is_reported_once_and_can_be_led_round():
    plane, errors, clipping = homotope.Plane(ROOM), [], [(1, 2.5), (8, 2.5)]
    classes = plane.classify([BELOW, clipping, [1, 2, 3], ABOVE], **ENDS, on_error=errors.append)
    assert classes.tolist() == [0, None, None, 1]
    assert sorted(error.index for error in errors) == [1, 2]
    assert "leaves the free space at (4, 2.5)" in str(errors[1]) and errors[1].cures == {"waypoints": True}
    with pytest.warns(homotope.HomotopeWarning, match="by 0.5"):
        assert plane.classify([BELOW, clipping], **ENDS, waypoints=True).tolist() == [0, 0]
    with pytest.raises(homotope.ArgumentError, match="the goal"):
        plane.classify([BELOW], goal=(4.5, 3))


def test_tracks_keep_their_ids():
    tracks = homotope.read_tracks(ROOT / "examples" / "harbour-tracks.csv")
    assert tracks.names[:2] == ["boat 1", "boat 2"] and tracks.curves[0].shape[1] == 2
    pandas = pytest.importorskip("pandas")
    table = pandas.read_csv(ROOT / "examples" / "harbour-tracks.csv").rename(columns={"x": "e", "y": "n"})
    again = homotope.read_tracks(table, column="id=e,n")
    assert again.names == tracks.names and all(map(np.array_equal, again.curves, tracks.curves))


def test_lengths_in_degrees_draw_a_warning_and_classes_do_not():
    triangle = {"type": "Polygon", "coordinates": [[[10, 50], [11, 50], [10, 51], [10, 50]]]}
    plane = homotope.Plane(json.dumps(triangle), obstacles=True)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert plane.classify([[(9, 50), (12, 49)]], fixed=True).tolist() == [0]
    with pytest.warns(homotope.HomotopeWarning, match="longitude"):
        plane.routes((9, 50), (12, 51), k=1)


def test_a_planner_extends_classes():
    plane = homotope.Plane(ROOM)
    cover, ends = plane.cover(), set()
    for track in [BELOW, ABOVE, LOWER]:
        here = cover.start((0, 5))
        for point in [*track, (9, 5)]:
            here = cover.step(here, point)
        ends.add(here)
    assert len(ends) == 2 and here.point == (9, 5) and min(ends) < max(ends)
    with pytest.raises(homotope.CurveError):
        cover.step(here, (0, 3))
    with pytest.raises(homotope.ArgumentError):
        plane.cover().step(here, (9, 6))


def test_pictures_have_a_legend_of_classes_or_routes(tmp_path):
    plane = homotope.Plane(ROOM, clearance=0.1)
    ends = {"start": (0.5, 5), "goal": (8.5, 5)}
    tracks = [[(1, 5.5), (8, 5.5)], [(1, 1), (8, 1)], [(2, 1), (7, 1)]]
    figure = plane.plot(tracks, names=["<b>a</b>", None, "c"], **ends)
    assert [trace.name for trace in figure.data if trace.showlegend] == [
        "class 1: 2 tracks",
        "class 0: 1 track",
    ]
    assert {"&lt;b&gt;a&lt;/b&gt;", "track 1", "c"} <= {
        text for trace in figure.data[1:3] for text in trace.hovertext
    }
    routes = plane.plot(plane.routes(*ends.values(), k=3)).data
    assert [trace.name[:16] for trace in routes if trace.showlegend] == [
        f"route {i}: length " for i in range(3)
    ]
    plane.draw(tracks, tmp_path / "tracks.geojson", **ends)
    assert homotope.read_tracks(tmp_path / "tracks.geojson").names[:2] == ["track 0", "class 0, tight"]
    with pytest.raises(homotope.ArgumentError, match="endless"):
        plane.classify(plane.routes(*ends.values()))
