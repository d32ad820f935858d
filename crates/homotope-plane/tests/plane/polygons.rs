//! Polygons that touch, overlap and are invalid; points; clearance.

use homotope::{Control, ErrorKind, Homotopy};
use homotope_plane::{Joining, Plane, PlaneOptions, Point};
use rand::Rng;

use crate::oracle::{Grid, distance};
use crate::{assert_near, for_seeds};

fn square([x, y]: Point, size: f64) -> Vec<Point> {
    vec![[x, y], [x + size, y], [x + size, y + size], [x, y + size]]
}

fn lengths(plane: &Plane, [start, goal]: [Point; 2], count: usize) -> Vec<f64> {
    plane.routes(start, goal).unwrap().take(count).map(|route| route.unwrap().length).collect()
}

fn counts(plane: &Plane) -> Vec<(f64, usize)> {
    plane.pieces().iter().map(|piece| (piece.area, piece.obstacles)).collect()
}

/// Each cell is a polygon of its own, so sides are shared and corners touch.
#[test]
fn cells_as_polygons_give_the_plane_of_their_grid() {
    for_seeds(60, |rng| {
        let (grid, far) = (Grid::random(rng, 0.0), [583_000.0, 4_507_000.0]);
        let (ends, moved) = ([0; 2].map(|_| grid.point(rng)), |[x, y]: Point| [far[0] + x, far[1] + y]);
        let cells =
            |wanted: bool| {
                let cells = (0..grid.size * grid.size).filter(|&cell| grid.is_free[cell as usize] == wanted);
                Vec::from_iter(cells.map(|cell| {
                    vec![square(moved([cell % grid.size, cell / grid.size].map(f64::from)), 1.0)]
                }))
            };
        let as_obstacles =
            PlaneOptions::new().obstacles(true).bounds(Some([far, moved([grid.size.into(); 2])]));
        for (polygons, options) in
            [(cells(true), PlaneOptions::new()), ([cells(false), cells(false)].concat(), as_obstacles)]
        {
            let plane = Plane::from_polygons(&polygons, &[], &options).unwrap();
            let [mut found, mut wanted] = [counts(&plane), counts(&grid.plane())];
            [&mut found, &mut wanted]
                .into_iter()
                .for_each(|counts| counts.sort_by(|a, b| a.partial_cmp(b).unwrap()));
            assert_eq!(found, wanted);
            let (found, wanted) = (lengths(&plane, ends.map(moved), 10), lengths(&grid.plane(), ends, 10));
            assert_eq!(found.len(), wanted.len());
            found.into_iter().zip(wanted).for_each(|(found, wanted)| assert_near(found, wanted));
        }
        0
    });
}

#[test]
fn a_point_is_free_unless_it_is_in_one_of_the_obstacles_that_overlap() {
    let blocked = for_seeds(100, |rng| {
        // Half the corners are on a coarse grid, so that many sides meet at one point or lie along each other.
        let mut corner = || {
            [0; 2].map(|_| {
                if rng.random() { rng.random_range(0.0..9.0) } else { f64::from(rng.random_range(0..4) * 3) }
            })
        };
        let turn =
            |a: Point, b: Point, c: Point| (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
        let mut triangles = Vec::from_iter((0..12).map(|_| [0; 3].map(|_| corner())));
        triangles.retain(|&[a, b, c]| turn(a, b, c).abs() > 0.01);
        let polygons = Vec::from_iter(triangles.iter().map(|triangle| vec![triangle.to_vec()]));
        let plane = Plane::from_polygons(&polygons, &[], &PlaneOptions::new().obstacles(true)).unwrap();
        let is_blocked = |_: &i32| {
            let point = [0; 2].map(|_| rng.random_range(-1.0..10.0));
            let is_in = |&[a, b, c]: &[Point; 3]| {
                [(a, b), (b, c), (c, a)].iter().all(|&(p, q)| turn(p, q, point) * turn(a, b, c) > 0.0)
            };
            assert_eq!(plane.cover().start(point).is_err(), triangles.iter().any(is_in), "{point:?}");
            triangles.iter().any(is_in)
        };
        let count = (0..100).filter(is_blocked).count();
        for route in plane.routes([-1.0; 2], [10.0; 2]).unwrap().take(4).map(Result::unwrap) {
            assert_near(plane.tighten(&route.points, Homotopy::Fixed).unwrap().length, route.length);
        }
        count
    });
    assert!((2000..8000).contains(&blocked), "{blocked}");
}

#[test]
fn rings_that_touch_are_one_obstacle() {
    let wkt = "POLYGON ((0 0, 5 0, 10 0, 10 10, 0 10, 0 0), (3 0, 4 2, 2 2, 3 0), (5 5, 6 5, 6 6, 5 6, 5 5), (6 6, 7 6, 7 7, 6 7, 6 6))";
    let plane = Plane::from_wkt(wkt, &PlaneOptions::new()).unwrap();
    assert_eq!(counts(&plane), [(96.0, 1)]);
    for (track, is_free) in [
        (&[[0., 0.], [10., 0.]][..], false),
        (&[[0., 0.], [3., 0.], [0., 1.]], true),
        (&[[3., 0.], [10., 0.], [10., 10.]], true),
        (&[[5., 7.], [7., 5.]], false),
        (&[[5., 7.], [6., 6.], [5., 6.], [5., 5.]], true),
    ] {
        assert_eq!(plane.tighten(track, Homotopy::Fixed).is_ok(), is_free, "{track:?}");
    }
    // Each of these goes to the point where the squares touch, on its own side.
    assert_eq!(
        plane.are_homotopic(
            &[[5., 7.], [6., 6.]],
            &[[5., 7.], [4., 4.], [7., 4.], [6., 6.]],
            Homotopy::Fixed
        ),
        Ok(false)
    );
    assert_eq!(plane.routes([6., 6.], [1., 1.]).unwrap_err().kind(), ErrorKind::Argument);
}

#[test]
fn an_invalid_polygon_is_refused_with_the_place() {
    for (wkt, cause) in [
        (
            "POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))",
            "polygon 0 on line 1 is not valid: its rings cross at (2, 2)",
        ),
        ("POLYGON ((0 0, 2 2, 5 5, 5 0, 2 2, 0 4, 0 0))", "near (0.6"),
        (
            "POINT (0 0)\nMULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)), ((0 0, 4 0, 0 4, 0 0), (6 6, 9 6, 6 9, 6 6)))",
            "polygon 1 on line 2 is not valid: near (7, 7)",
        ),
        ("POLYGON ((0 0, 9 0, 0 9, 0 0), (1 1, 7 1, 1 7, 1 1), (2 2, 3 2, 2 3, 2 2))", "in another hole"),
        ("POLYGON ((0 0, 1 1, 0 0))", "ring 0, at (0, 0), has fewer than three"),
        ("POLYGON ((0 0, 1e300 0, 0 1, 0 0))", "1e300"),
    ] {
        for obstacles in [false, true] {
            let error = Plane::from_wkt(wkt, &PlaneOptions::new().obstacles(obstacles)).unwrap_err();
            assert!(error.kind() == ErrorKind::Format && error.message().contains(cause), "{wkt}: {error}");
        }
    }
}

#[test]
fn points_tell_classes_apart_and_add_no_length() {
    for [x, y] in [[0.0, 0.0], [583_000.0, 4_507_000.0]] {
        let plane =
            Plane::from_polygons(&[], &[[x, y + 4.0], [x + 50.0, y]], &PlaneOptions::new().obstacles(true))
                .unwrap();
        let (start, goal) = ([x - 3.0, y], [x + 3.0, y]);
        let routes = Vec::from_iter(plane.routes(start, goal).unwrap().simple().take(2).map(Result::unwrap));
        assert!(routes[0].length == 6.0 && (routes[1].length - 10.0).abs() < 1e-6, "{routes:?}");
        assert_eq!(
            plane.are_homotopic(&routes[1].points, &[start, [x, y + 5.0], goal], Homotopy::Fixed),
            Ok(true)
        );
        assert!(plane.tighten(&[start, [x, y + 4.0], goal], Homotopy::Fixed).is_err());
    }
    let one = Plane::from_polygons(&[], &[[0.0, 0.0]], &PlaneOptions::new().obstacles(true)).unwrap();
    assert_eq!(one.routes([-1., 1.], [1., 1.]).unwrap().simple().count(), 2);
}

#[test]
fn routes_keep_their_clearance_and_no_more() {
    let polygons = [vec![square([0.0, 0.0], 20.0), square([4.0, 4.0], 3.0), square([8.0, 4.0], 3.0)]];
    let with = |clearance| {
        Plane::from_polygons(&polygons, &[[12.0, 14.0]], &PlaneOptions::new().clearance(clearance))
    };
    // The gap between the squares is 1 wide.
    assert_eq!([0.49, 0.51].map(|clearance| with(clearance).unwrap().pieces()[0].obstacles), [3, 2]);
    assert_eq!(with(10.0).unwrap_err().kind(), ErrorKind::NotASurface);
    let gap = |[x, y]: Point| {
        let to_square = |left: f64| distance([x, y], [x.clamp(left, left + 3.0), y.clamp(4.0, 7.0)]);
        to_square(4.0).min(to_square(8.0)).min(distance([x, y], [12.0, 14.0]))
    };
    for route in with(0.8).unwrap().routes([1.0, 1.0], [13.0, 16.0]).unwrap().take(12).map(Result::unwrap) {
        let samples = route.points.windows(2).flat_map(|ends| {
            (0..200).map(|i| [0, 1].map(|k| ends[0][k] + (ends[1][k] - ends[0][k]) * f64::from(i) / 200.0))
        });
        let least = samples.map(gap).fold(f64::INFINITY, f64::min);
        assert!((0.8 - 1e-9..0.8 * 1.005).contains(&least), "{least}");
    }
}

#[test]
fn waypoints_in_an_obstacle_are_left_out_or_moved_to_its_side() {
    let plane = Plane::from_wkt(
        "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0), (4 4, 7 4.3, 7 8, 4 8, 4 4))",
        &PlaneOptions::new(),
    )
    .unwrap();
    let led = |track: &[Point]| plane.repair(track, &Joining::new().waypoints(true));
    let round = led(&[[1., 4.5], [5., 4.5], [6., 4.5], [9., 4.5]]).unwrap();
    assert_eq!((round.points, round.moved), (vec![[1., 4.5], [4., 4.], [7., 4.3], [9., 4.5]], Some(0.5)));
    let docked = led(&[[5., 4.3], [5., 1.], [5., -40.]]).unwrap();
    assert!(
        distance(docked.points[0], [5.0198, 4.102]) < 1e-3
            && docked.points[2] == [5., 0.]
            && docked.moved == Some(40.0),
        "{docked:?}"
    );
    assert_eq!(led(&[[5., 5.], [6., 6.]]).unwrap_err().kind(), ErrorKind::Curve);
}

#[test]
fn searches_obey_their_control() {
    let plane = Plane::from_polygons(
        &[vec![square([0., 0.], 1.)], vec![square([3., 0.], 1.)]],
        &[],
        &PlaneOptions::new().obstacles(true),
    )
    .unwrap();
    let last = |control: &Control| {
        plane.with_control(control).routes([-1., 0.], [5., 0.]).unwrap().last().unwrap().unwrap_err().kind()
    };
    let cancelled = Control::new();
    cancelled.cancel();
    assert_eq!(
        [last(&Control::new().with_memory(1 << 16)), last(&cancelled)],
        [ErrorKind::Limit, ErrorKind::Cancelled]
    );
}

/// If this fails, raise the scheme of the keys.
#[test]
fn keys_are_those_of_their_scheme() {
    let room = "POLYGON ((0 0, 9 0, 9 6, 0 6, 0 0), (4 2, 5 2, 5 5, 4 5, 4 2))";
    let plane = Plane::from_wkt(room, &PlaneOptions::new()).unwrap();
    let class = plane.homotopy_class(&[[0., 5.], [4., 1.], [9., 1.]], Homotopy::Fixed).unwrap();
    assert_eq!(class.key(), "p1-af7319cf01379b3a27675d7f0f40b785");
}

/// The far box once made every way round the two squares look as if it could be short enough.
#[test]
fn a_loop_round_two_obstacles_is_tightened_among_specks() {
    let (squares, options) =
        ([[0., 0.], [10., 0.]].map(|at| vec![square(at, 4.0)]), PlaneOptions::new().obstacles(true));
    let plane = Plane::from_polygons(&squares, &[[7., 2.], [7., 4.5]], &options.ignore_below(1.0)).unwrap();
    let track = [[-2., -2.], [18., -2.], [18., 6.], [-2., 6.], [-2., -2.]];
    let tight = plane.with_control(&Control::new().with_memory(1 << 20)).tighten(&track, Homotopy::Free);
    assert_eq!(tight.unwrap().length, 36.0);
}

#[test]
fn tracks_in_other_coordinates_draw_a_warning() {
    let island = [vec![square([583_000., 4_507_000.], 10_000.)]];
    let plane = Plane::from_polygons(&island, &[], &PlaneOptions::new().obstacles(true)).unwrap();
    assert!(plane.track_warnings(&[[[-74., 40.], [-73., 41.]]])[0].to_string().contains("far from the map"));
    assert_eq!(plane.track_warnings(&[[[570_000., 4_507_000.], [570_000., 4_508_000.]]]), []);
}

/// `classify` follows several tracks at once, with rounding. Some of these are long, meet obstacles, repeat a
/// point, leave the map, or have points on the sides of triangles.
#[test]
fn tracks_get_the_same_classes_together_as_alone() {
    let answered = for_seeds(12, |rng| {
        let mut answered = 0;
        let holes =
            (0..25).map(|cell| square([cell % 5, cell / 5].map(|x| 1e6 + f64::from(4 * x + 2)), 0.25));
        let rings = Vec::from_iter([square([1e6; 2], 20.0)].into_iter().chain(holes));
        let plane = Plane::from_polygons(&[rings], &[], &PlaneOptions::new()).unwrap();
        let homotopy = if rng.random() { Homotopy::Fixed } else { Homotopy::Free };
        let mut tracks = Vec::new();
        for _ in 0..40 {
            let (start, grain) =
                ([1e6 + [0.5, 1.3][rng.random_range(0..2)]; 2], [0.5, 1e-7][rng.random_range(0..2)]);
            let mut track = vec![start];
            while track.len() < 5 && rng.random_bool(0.8) {
                track.push([0; 2].map(|_| 1e6 + grain * (rng.random_range(-0.1..20.0_f64) / grain).round()));
                track.extend(rng.random_bool(0.1).then_some(track[track.len() - 1]));
            }
            let mut track = track.repeat([1, 1, 30][rng.random_range(0..3)]);
            track.push(start);
            let halfway = |ends: &[Point]| [ends[0], [0, 1].map(|i| ends[0][i].midpoint(ends[1][i]))];
            tracks.extend([track.windows(2).flat_map(halfway).chain([start]).collect(), track]);
        }
        tracks.extend([vec![], vec![[1e6 + 1.0; 2]], vec![[1e6 + 1.0; 2], [f64::NAN; 2], [1e6 + 1.0; 2]]]);
        let mut numbers = std::collections::HashMap::new();
        for (track, found) in tracks.iter().zip(plane.classify(&tracks, homotopy)) {
            let count = numbers.len();
            assert_eq!(
                found,
                plane.homotopy_class(track, homotopy).map(|class| *numbers.entry(class).or_insert(count))
            );
            answered += usize::from(found.is_ok());
        }
        answered
    });
    assert!((300..900).contains(&answered), "{answered}");
}
