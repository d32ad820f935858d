//! Geodesics, against lengths that are known and against their own angles.

use std::cell::Cell;
use std::f64::consts::{PI, TAU};

use homotope::{ErrorKind, Geodesic, Homotopy, Mesh, Surface};
use rand::Rng;
use rand::rngs::SmallRng;

use crate::common::gluing::Gluing;
use crate::common::{Word, for_seeds};

type Point = [f64; 3];

fn surface(faces: impl IntoIterator<Item = impl AsRef<[u32]>>, positions: Vec<Point>) -> Surface {
    Surface::new(Mesh::new(faces).unwrap().with_positions(positions).unwrap()).unwrap()
}

fn distance(a: Point, b: Point) -> f64 {
    (0..3).map(|i| (a[i] - b[i]).powi(2)).sum::<f64>().sqrt()
}

fn angle(a: Point, corner: Point, b: Point) -> f64 {
    let dot: f64 = (0..3).map(|i| (a[i] - corner[i]) * (b[i] - corner[i])).sum();
    (dot / distance(a, corner) / distance(b, corner)).clamp(-1.0, 1.0).acos()
}

/// A geodesic, once it is known to be no longer than the tight curve, and to read back in its class.
fn checked(surface: &Surface, curve: &[u32], homotopy: Homotopy) -> Geodesic {
    let (metric, is_loop) = (surface.metric().unwrap(), homotopy == Homotopy::Free);
    let geodesic = metric.geodesic(curve, homotopy).unwrap();
    assert!(geodesic.length <= metric.tighten(curve, homotopy).unwrap().length);
    let again = surface.embedding().unwrap().polyline(&geodesic.points, is_loop, None).unwrap();
    assert!(surface.are_homotopic(curve, again, homotopy).unwrap());
    geodesic
}

fn assert_near(found: f64, wanted: f64) {
    assert!((found - wanted).abs() < 1e-8 * wanted, "{found} for {wanted}");
}

/// Rings of six vertices, joined by quads and by triangles that are cut and wound at random. `place` gives
/// the radius and the height of a vertex from its ring.
fn tube(rng: &mut SmallRng, rings: u32, mut place: impl FnMut(&mut SmallRng, u32) -> [f64; 2]) -> Surface {
    let mut position = |vertex: u32| {
        let ([radius, height], (sin, cos)) =
            (place(rng, vertex / 6), (TAU * f64::from(vertex % 6) / 6.0).sin_cos());
        [radius * cos, radius * sin, height]
    };
    let (positions, mut faces) = ((0..6 * rings).map(&mut position).collect(), Vec::new());
    for a in 0..6 * (rings - 1) {
        let mut quad = vec![a, a / 6 * 6 + (a + 1) % 6, a / 6 * 6 + (a + 1) % 6 + 6, a + 6];
        quad.rotate_left(rng.random_range(0..4));
        faces.extend(if rng.random_bool(0.3) {
            vec![quad]
        } else {
            vec![quad[..3].to_vec(), vec![quad[0], quad[3], quad[2]]]
        });
    }
    surface(faces, positions)
}

#[test]
fn a_prism_unrolls_to_a_strip() {
    for_seeds(40, |rng| {
        let prism = tube(rng, 6, |rng, ring| [1.0, f64::from(ring) + rng.random_range(-0.4..0.4)]);
        let heights = Vec::from_iter(prism.mesh().unwrap().positions().unwrap().iter().map(|point| point[2]));
        assert_near(checked(&prism, &[12, 13, 14, 15, 16, 17], Homotopy::Free).length, 6.0);
        let steps = rng.random_range(0..8);
        let spiral =
            Word::from_iter((0..=steps).map(|step| 6 + step % 6).chain((2..5).map(|r| 6 * r + steps % 6)));
        let rise = heights[spiral[spiral.len() - 1] as usize] - heights[6];
        assert_near(checked(&prism, &spiral, Homotopy::Fixed).length, rise.hypot(steps.into()));
    });
}

/// With no bend to start from, each round has to search along a portal.
#[test]
fn a_loop_slides_down_a_cone_to_its_rim() {
    for_seeds(20, |rng| {
        let cone = tube(rng, 8, |rng, ring| {
            let height = if ring == 0 { 0.0 } else { f64::from(ring) + rng.random_range(-0.4..0.4) };
            [1.0 + height / 500.0, height]
        });
        let slid = cone.metric().unwrap().straighten([36, 37, 38, 39, 40, 41], Homotopy::Free).unwrap();
        assert_near(slid.length, 6.0);
    });
}

#[test]
fn across_a_cube_and_round_a_hole() {
    let corners = (0..8).map(|i| [i & 1, i >> 1 & 1, i >> 2].map(f64::from)).collect();
    let cube = surface(
        [[0, 1, 3, 2], [4, 5, 7, 6], [0, 1, 5, 4], [2, 3, 7, 6], [0, 2, 6, 4], [1, 3, 7, 5]],
        corners,
    );
    assert_near(checked(&cube, &[0, 1, 3, 7], Homotopy::Fixed).length, 5f64.sqrt());
    assert_eq!(checked(&cube, &[0, 1, 3, 2], Homotopy::Free).points, [[0.0; 3]]);

    let squares = (0..25).filter(|&square| square != 12).map(|square| square / 5 * 6 + square % 5);
    let points = (0..36).map(|vertex| [vertex % 6, vertex / 6, 0].map(f64::from)).collect();
    let plate = surface(squares.map(|a| [a, a + 1, a + 7, a + 6]), points);
    let path = checked(&plate, &[0, 1, 2, 3, 4, 5, 11, 17, 23, 29, 35], Homotopy::Fixed);
    assert_near(path.length, 2.0 * 13f64.sqrt());
    assert!(path.points.contains(&[3.0, 2.0, 0.0]));
}

/// A strip of paper, folded three times into a flat Möbius band. Its geodesic runs along the middle and
/// meets no vertex. The band is 1 wide and 3√3 long.
#[test]
fn a_one_sided_loop_keeps_to_the_middle_of_its_band() {
    let corner = |i: u32| (TAU * f64::from(i) / 6.0).sin_cos();
    let hexagon = (0..6).map(corner).map(|(y, x)| [x, y, 0.0].map(|x| x * 2.0 / 3f64.sqrt())).collect();
    // Three trapezia, each half of the hexagon, hinged on every other one of its sides.
    let band = surface([[0, 1, 2, 3], [2, 3, 4, 5], [4, 5, 0, 1]], hexagon);
    let core = band.geodesic([0, 3, 4, 1], Homotopy::Free).unwrap();
    assert_near(core.length, 3.0 * 3f64.sqrt());
}

/// Fails if a polyline bends within an edge, or passes a vertex that it could slip off. Returns how many
/// of its points are within edges.
fn assert_straight(surface: &Surface, points: &[Point], is_loop: bool) -> usize {
    let (mesh, rims) = (surface.mesh().unwrap(), surface.boundaries().concat());
    let positions = mesh.positions().unwrap();
    let points = [points, points.get(1..2).filter(|_| is_loop).unwrap_or_default()].concat();
    let is_within_edge = |points: &&[Point]| {
        if let Some(vertex) =
            (0..).zip(positions).find_map(|(vertex, &at)| (at == points[1]).then_some(vertex))
        {
            let corner = |face: &[u32]| {
                let place = face.iter().position(|&corner| corner == vertex)?;
                let [a, b] = [1, 2].map(|step| positions[face[(place + step) % 3] as usize]);
                Some(angle(a, points[1], b))
            };
            assert!(rims.contains(&vertex) || mesh.faces().filter_map(corner).sum::<f64>() > TAU - 1e-6);
            return false;
        }
        let mut edges = surface.edges().map(|ends| ends.map(|end| positions[end as usize]));
        let edge =
            edges.find(|&[a, b]| distance(a, points[1]) + distance(points[1], b) < distance(a, b) + 1e-13);
        let bend =
            edge.map(|[end, _]| angle(points[0], points[1], end) + angle(end, points[1], points[2]) - PI);
        // A curve of two points gets a third in its middle.
        let bend = bend.unwrap_or_else(|| angle(points[0], points[1], points[2]) - PI);
        assert!(bend.abs() < 1e-5, "{bend}");
        true
    };
    points.windows(3).filter(is_within_edge).count()
}

/// With random positions the triangles have every shape, and the vertices every angle.
#[test]
fn on_crumpled_surfaces_geodesics_are_straight_and_stay_in_their_class() {
    let crossings = Cell::new(0);
    for_seeds(300, |rng| {
        let gluing = Gluing::random(rng, 5);
        let (faces, vertices) = gluing.triangulated();
        let count = faces.as_flattened().iter().max().unwrap() + 1;
        let crumpled = surface(faces, (0..count).map(|_| rng.random()).collect());
        for homotopy in [Homotopy::Free, Homotopy::Fixed] {
            let first = rng.random_range(0..2 * gluing.edges);
            let mut curve = vertices(&gluing.random_loop(rng, first, 6));
            let is_loop = homotopy == Homotopy::Free;
            curve.truncate(if is_loop { curve.len() } else { rng.random_range(1..=curve.len()) });
            let slack = crumpled.metric().unwrap().straighten(&curve, homotopy).unwrap();
            for points in [checked(&crumpled, &curve, homotopy).points, slack.points] {
                crossings.set(crossings.get() + assert_straight(&crumpled, &points, is_loop));
            }
        }
    });
    assert!(crossings.get() > 2000, "{crossings:?}");
}

#[test]
fn triangles_with_no_area_are_crossed() {
    for_seeds(30, |rng| {
        // Rings 2 and 3 coincide, and some vertices of ring 1 are there too.
        let prism = tube(rng, 6, |rng, ring| {
            [
                1.0,
                [0.0, 1.0, 2.0, 2.0, 3.0, 4.0][ring as usize]
                    + f64::from(u8::from(ring == 1 && rng.random())),
            ]
        });
        let found = prism.geodesic([0, 1, 2, 3, 9, 15, 21, 27, 33], Homotopy::Fixed).unwrap();
        assert!((found.length - 5.0).abs() < 1e-4, "{}", found.length);
    });
}

#[test]
fn a_geodesic_needs_faces_with_an_inside() {
    let error = Surface::named("torus").unwrap().geodesic("a", Homotopy::Free).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unsupported);
    let star = (0..5).map(|i| (2.0 * TAU * f64::from(i) / 5.0).sin_cos()).map(|(y, x)| [x, y, 0.0]).collect();
    let error = surface([[0, 1, 2, 3, 4]], star).geodesic([0, 1, 2], Homotopy::Fixed).unwrap_err();
    assert!(error.message().contains("face 0"), "{error}");
}
