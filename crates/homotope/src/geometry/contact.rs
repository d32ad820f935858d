//! Where shapes in space touch, by exact predicates.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use robust::{Coord, Coord3D};

use super::boxes::BoxTree;
use super::points::{Point, cross, difference, dot};

/// The pairs of triangles that may be compared, for each triangle and in any case. Long thin ones can make them
/// quadratic.
const PAIRS: [usize; 2] = [200, 1 << 25];

/// Where a surface touches or crosses itself.
#[derive(Debug, PartialEq)]
pub(crate) enum Contact {
    Nowhere,
    /// The least two triangles that do.
    Between([usize; 2]),
    /// It would take too long to tell.
    Unknown,
}

/// The sign of the volume of four points.
#[inline]
fn handedness(points: [Point; 4]) -> i64 {
    let [a, b, c, d] = points.map(|[x, y, z]| Coord3D { x, y, z });
    sign(robust::orient3d(a, b, c, d))
}

/// The plane of a triangle, which tells the sides of most points with no exact arithmetic.
struct Facet {
    corners: [Point; 3],
    normal: Point,
    /// A height above this, for each unit of distance from the first corner, is not due to rounding.
    error: f64,
}

impl Facet {
    #[inline]
    fn new(corners @ [a, b, c]: [Point; 3]) -> Self {
        let (u, v) = (difference(b, a), difference(c, a));
        Self { corners, normal: cross(u, v), error: 1e-14 * size(u) * size(v) }
    }

    #[inline]
    fn side(&self, point: Point) -> i64 {
        let ([a, b, c], offset) = (self.corners, difference(point, self.corners[0]));
        let height = -dot(self.normal, offset);
        if height.abs() > self.error * size(offset) { sign(height) } else { handedness([a, b, c, point]) }
    }
}

#[inline]
fn size([x, y, z]: Point) -> f64 {
    x.abs() + y.abs() + z.abs()
}

#[inline]
fn sign(number: f64) -> i64 {
    i64::from(number > 0.0) - i64::from(number < 0.0)
}

/// The sign of the crossing of two segments as seen from above, or 0. `None` if it is not clear.
pub(crate) fn seen_crossing([a, b]: [Point; 2], [c, d]: [Point; 2]) -> Option<i64> {
    let side = |points: [Point; 3]| {
        let [a, b, c] = points.map(|[x, y, _]| Coord { x, y });
        sign(robust::orient2d(a, b, c))
    };
    match (side([a, b, c]) * side([a, b, d]), side([c, d, a]) * side([c, d, b])) {
        (1, _) | (_, 1) => Some(0),
        (-1, -1) => Some(handedness([a, b, c, d])).filter(|&sign| sign != 0),
        // An edge of no length crosses nothing.
        _ => (c == d || a == b).then_some(0),
    }
}

/// Looks for a side of one triangle that meets another. `is_corner` tells whether a vertex is a corner of the face
/// that a triangle is part of, where it may touch. Triangles that overlap in one plane are found by their neighbours.
pub(crate) fn contact(
    triangles: &[[u32; 3]],
    positions: &[Point],
    is_corner: impl Fn(usize, u32) -> bool + Sync,
) -> Contact {
    let points = |triangle: usize| {
        let [a, b, c] = triangles[triangle];
        [positions[a as usize], positions[b as usize], positions[c as usize]]
    };
    let origin = points(0)[0];
    let tree = BoxTree::new((0..triangles.len()).map(|t| points(t).map(|point| difference(point, origin))));
    let is_pierced = |own: usize, other: usize, heights: [i64; 3], is_shared: [bool; 3]| {
        let (corners, [a, b, c]) = (points(own), points(other));
        [(0, 1), (1, 2), (2, 0)].into_iter().any(|(i, j)| {
            let hands =
                || [(a, b), (b, c), (c, a)].map(|(from, to)| handedness([corners[i], corners[j], from, to]));
            let is_through = |hands: [i64; 3]| !(hands.contains(&1) && hands.contains(&-1));
            let is_across = !is_shared[i] && !is_shared[j] && heights[i] != heights[j];
            is_across
                && is_through(hands())
                && [i, j].iter().all(|&end| !is_corner(other, triangles[own][end]))
        })
    };
    // The sides of another's plane that a triangle's corners are on, unless all that are its own are on one.
    let heights = |own: usize, other: usize, is_shared: [bool; 3]| {
        let (corners, plane) = (points(own), Facet::new(points(other)));
        let height = |i: usize| if is_shared[i] { 0 } else { plane.side(corners[i]) };
        let heights = [height(0), height(1), height(2)];
        (heights.iter().sum::<i64>().abs() + i64::from(is_shared.contains(&true)) < 3).then_some(heights)
    };
    let meet = |&[a, b]: &[usize; 2]| {
        let shared = |own: usize, other: usize| {
            let ([a, b, c], [x, y, z]) = (triangles[own], triangles[other]);
            let is_shared = |corner: u32| (corner == x) | (corner == y) | (corner == z);
            [is_shared(a), is_shared(b), is_shared(c)]
        };
        let (of_a, of_b) = (shared(a, b), shared(b, a));
        of_a.iter().filter(|&&is_shared| is_shared).count() < 2
            && heights(a, b, of_a).is_some_and(|first| {
                heights(b, a, of_b)
                    .is_some_and(|second| is_pierced(a, b, first, of_a) || is_pierced(b, a, second, of_b))
            })
    };
    let compared = AtomicUsize::new(0);
    let goes_on = || compared.load(Relaxed) <= PAIRS[0] * triangles.len() + PAIRS[1];
    let least = tree.least_of_pairs(&goes_on, &|pairs| {
        compared.fetch_add(pairs.len(), Relaxed);
        pairs.iter().copied().filter(meet).min()
    });
    if goes_on() { least.map_or(Contact::Nowhere, Contact::Between) } else { Contact::Unknown }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng, rngs::SmallRng};

    use super::*;

    #[test]
    fn a_plane_tells_sides_as_exact_arithmetic_does() {
        let mut rng = SmallRng::seed_from_u64(1);
        for _ in 0..2000 {
            let [a, b, c]: [Point; 3] = rng.random();
            let off = 0.1f64.powi(rng.random_range(0..20)) * (rng.random::<f64>() - 0.5);
            let point = [0, 1, 2].map(|i| a[i] + 0.3 * (b[i] - a[i]) + 0.9 * (c[i] - a[i]) + off);
            assert_eq!(Facet::new([a, b, c]).side(point), handedness([a, b, c, point]));
        }
    }

    #[test]
    fn the_tree_finds_the_contact_that_trying_every_pair_does() {
        let (mut rng, mut found) = (SmallRng::seed_from_u64(1), 0);
        for _ in 0..12 {
            let mut positions = Vec::new();
            for _ in 0..300 {
                let middle: Point = [0; 3].map(|_| rng.random_range(0.0..35.0));
                positions.extend([0; 3].map(|_| middle.map(|x| x + rng.random_range(-1.0..1.0))));
            }
            let triangles = Vec::from_iter((0..300).map(|t| [3 * t, 3 * t + 1, 3 * t + 2]));
            let is_near =
                |&[a, b]: &[usize; 2]| super::super::distance(positions[3 * a], positions[3 * b]) < 7.0;
            let meet = |pair: &[usize; 2]| {
                contact(&pair.map(|t| triangles[t]), &positions, |_, _| false) != Contact::Nowhere
            };
            let wanted = (0..300).flat_map(|a| (a + 1..300).map(move |b| [a, b])).filter(is_near).find(meet);
            assert_eq!(
                contact(&triangles, &positions, |_, _| false),
                wanted.map_or(Contact::Nowhere, Contact::Between)
            );
            found += usize::from(wanted.is_some());
        }
        assert!((2..=10).contains(&found), "{found}");
    }
}
