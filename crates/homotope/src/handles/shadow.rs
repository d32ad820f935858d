//! A loop pushed off a closed surface, to either side.
//!
//! The loop is first moved a little along the surface, so that it crosses edges and meets no vertex. To miss an
//! edge it then only has to be lifted where it crosses that.
//!
//! ```text
//!         \  |   /       |
//!      ....o.o..o........o....      the shadow, and its crossings
//!           \| /         |
//!      ------v-----------w----      the loop
//! ```

use crate::complex::{Complex, Dart, Face, Side, beside};
use crate::geometry::{Point, advanced, cross, difference, length, unit};

/// How far along an edge the shadow crosses it.
const ASIDE: f64 = 0.0137;

/// How far it is lifted, as a part of the room that it has.
const LIFT: f64 = 1e-3;

/// A lift below this could be lost in rounding, where no coordinate is above 1.
const LEAST_LIFT: f64 = 1e-14;

/// An orientable surface in space, with its faces wound anticlockwise as seen from outside.
#[derive(Clone, Copy)]
pub(super) struct Shell<'a> {
    pub complex: &'a Complex,
    pub positions: &'a [Point],
    /// Whether each face is wound the other way in the complex.
    pub is_turned: &'a [bool],
}

impl Shell<'_> {
    fn ends(&self, dart: Dart) -> [Point; 2] {
        [self.complex.tail(dart), self.complex.head(dart)].map(|vertex| self.positions[vertex.index()])
    }

    fn along(&self, dart: Dart) -> Point {
        let [tail, head] = self.ends(dart);
        difference(head, tail)
    }

    fn left(&self, dart: Dart) -> Side {
        let (first, second) = self.complex.sides(dart.edge());
        let is_left = (self.complex.dart(first) == dart) != self.is_turned[self.complex.face(first).index()];
        second.filter(|_| !is_left).unwrap_or(first)
    }

    /// A point just within the corner of a face between two darts. A chord across a face that is not convex
    /// could leave it.
    fn within(&self, face: Face, [right, left]: [Dart; 2]) -> Option<Point> {
        let ([corner, _], rim) = (self.ends(right), self.complex.rim(face));
        let areas = rim.iter().map(|&dart| cross(difference(self.ends(dart)[0], corner), self.along(dart)));
        let sign = if self.is_turned[face.index()] { -1.0 } else { 1.0 };
        let normal = areas.fold([0.0; 3], |sum, area| advanced(sum, sign, area));
        let [right, left] = [right, left].map(|dart| self.along(dart));
        let inward = unit(cross(normal, difference(unit(right)?, unit(left)?)))?;
        Some(advanced(corner, ASIDE * length(right).min(length(left)), inward))
    }

    /// The points of the shadow on the left of a loop, each with the dart that it is on, if any.
    fn shadow(&self, darts: &[Dart]) -> Option<Vec<(Point, Option<Dart>)>> {
        let mut points = Vec::new();
        for (&arriving, &leaving) in darts.iter().zip(darts.iter().cycle().skip(1)) {
            let (first, mut dart) = (points.len(), leaving);
            while dart != arriving.reversed() {
                if dart != leaving {
                    points.push((advanced(self.ends(dart)[0], ASIDE, self.along(dart)), Some(dart)));
                }
                let side = self.left(dart);
                let (face, onward) = (self.complex.face(side), beside(self.complex, dart, side));
                if self.complex.rim(face).len() > 3 {
                    points.push((self.within(face, [dart, onward])?, None));
                }
                dart = onward;
            }
            points[first..].reverse();
        }
        Some(points)
    }

    /// The loop pushed inside and pushed outside, so far as it takes to miss the edges that `matter`.
    /// `None` if a face there is too thin to have sides.
    pub fn pushed_off(&self, darts: &[Dart], matters: impl Fn(Dart) -> bool) -> Option<[Vec<Point>; 2]> {
        let (shadow, mut pushed) = (self.shadow(darts)?, [Vec::new(), Vec::new()]);
        for (place, &(point, dart)) in shadow.iter().enumerate() {
            let mut lift = [0.0; 3];
            if let Some(dart) = dart.filter(|&dart| matters(dart)) {
                let [before, after] =
                    [shadow.len() - 1, 1].map(|steps| shadow[(place + steps) % shadow.len()].0);
                let axis = unit(self.along(dart))?;
                let normals =
                    [difference(point, before), difference(after, point)].map(|step| cross(step, axis));
                let outward = advanced(unit(normals[0])?, 1.0, unit(normals[1])?);
                let height =
                    LIFT * length(normals[0]).min(length(normals[1])).min(ASIDE * length(self.along(dart)));
                lift = advanced(lift, height, outward);
                if length(lift) * length(outward) < LEAST_LIFT {
                    return None;
                }
            }
            pushed[0].push(advanced(point, -1.0, lift));
            pushed[1].push(advanced(point, 1.0, lift));
        }
        Some(pushed)
    }
}
