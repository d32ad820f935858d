//! One step of many tracks at once. Each has a *lane*, which is its place in some arrays.
//!
//! Whether a track stays in its triangle or leaves, and by which side, is unpredictable. A step does either with no
//! branch, and the compiler makes vector code of it. It is three short loops, since the processor overlaps the turns
//! of those, and not of one long one.
//!
//! ```text
//!            apex
//!        2  /    \  1         The ways out of a triangle that was entered from below.
//!          /      \
//!      left -- 0 -- right
//! ```

use std::hint::select_unpredictable;

use super::tiles::STAY;
use crate::geometry::Point;

/// The lanes.
pub(super) const ABREAST: usize = 64;

/// In place of a way, if rounding leaves it in doubt.
const IN_DOUBT: usize = STAY + 1;

/// A point for each lane: all the x, and all the y.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Points([[f64; ABREAST]; 2]);

/// The next two points of each lane. As a field of [`Lanes`], it would keep the
/// compiler from making vector code.
pub(super) type Ahead = [[Point; ABREAST]; 2];

pub(super) struct Lanes {
    left: Points,
    right: Points,
    apex: Points,
    /// The last point that was reached, and the next.
    from: Points,
    to: Points,
    /// How many points have been reached, and the way that the last step took.
    pub reached: [usize; ABREAST],
    pub ways: [usize; ABREAST],
    /// More than the error of any product.
    doubt: f64,
}

impl Lanes {
    /// Lanes for points in a box whose sides are at most `extent`. Each coordinate may be off by 10⁻⁴⁰.
    pub fn new(extent: f64) -> Self {
        let [left, right, apex, from, to] = [Points([[0.0; ABREAST]; 2]); 5];
        let (reached, ways) = ([0; ABREAST], [IN_DOUBT; ABREAST]);
        Self { left, right, apex, from, to, reached, ways, doubt: (1e-15 * extent + 1e-38) * extent }
    }

    /// Starts a lane at a point, in the triangle with this left and right.
    #[inline(always)]
    pub fn start(&mut self, lane: usize, point: Point, [left, right]: [Point; 2]) {
        self.from.set(lane, point);
        self.left.set(lane, left);
        self.right.set(lane, right);
        (self.reached[lane], self.ways[lane]) = (1, STAY);
    }

    /// Puts the track of one lane in another.
    pub fn shift(&mut self, old: usize, new: usize) {
        self.start(new, self.from.get(old), [self.left.get(old), self.right.get(old)]);
        self.reached[new] = self.reached[old];
    }

    #[inline(always)]
    pub fn set_apex(&mut self, lane: usize, apex: Point) {
        self.apex.set(lane, apex);
    }

    /// Takes a step in each of the first lanes.
    #[inline(always)]
    pub fn step(&mut self, ahead: &Ahead, count: usize) {
        let (count, doubt) = (count.next_multiple_of(8).min(ABREAST), self.doubt);
        for lane in 0..count {
            self.pass_point(lane, [ahead[0][lane], ahead[1][lane]], doubt);
        }
        for lane in 0..count {
            self.find_way(lane, doubt);
        }
        for lane in 0..count {
            self.take_way(lane);
        }
    }

    /// Passes over the next point if it is in the triangle, as most are.
    #[inline(always)]
    fn pass_point(&mut self, lane: usize, [next, after]: [Point; 2], doubt: f64) {
        let passes = is_within(self.corners_from(lane, next), doubt);
        self.from.set(lane, either(passes, next, self.from.get(lane)));
        self.to.set(lane, either(passes, after, next));
        self.reached[lane] += usize::from(passes);
    }

    #[inline(always)]
    fn find_way(&mut self, lane: usize, doubt: f64) {
        let to = self.to.get(lane);
        let (corners @ [a, b, c], back) = (self.corners_from(lane, to), minus(self.from.get(lane), to));
        let (sides, hands) = (sides(corners), [cross(a, back), cross(b, back), cross(c, back)]);
        // The line leaves by a side that has the point beyond it, and goes from its right to its left.
        let leaves = |i: usize| (sides[i] < -doubt) & (hands[i] < -doubt) & (hands[(i + 1) % 3] > doubt);
        let mut way = if is_within(corners, doubt) { STAY } else { IN_DOUBT };
        for side in 0..3 {
            way = if leaves(side) { side } else { way };
        }
        self.ways[lane] = way;
    }

    #[inline(always)]
    fn take_way(&mut self, lane: usize) {
        let (way, [left, right, apex]) =
            (self.ways[lane], [self.left.get(lane), self.right.get(lane), self.apex.get(lane)]);
        self.left.set(lane, either(way == 0, right, either(way == 1, apex, left)));
        self.right.set(lane, either(way == 0, left, either(way == 2, apex, right)));
        self.from.set(lane, either(way == STAY, self.to.get(lane), self.from.get(lane)));
        self.reached[lane] += usize::from(way == STAY);
    }

    #[inline(always)]
    fn corners_from(&self, lane: usize, point: Point) -> [Point; 3] {
        [
            minus(self.left.get(lane), point),
            minus(self.right.get(lane), point),
            minus(self.apex.get(lane), point),
        ]
    }
}

impl Points {
    #[inline(always)]
    fn get(&self, lane: usize) -> Point {
        [self.0[0][lane], self.0[1][lane]]
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, point: Point) {
        [self.0[0][lane], self.0[1][lane]] = point;
    }
}

#[inline(always)]
fn either(is_first: bool, a: Point, b: Point) -> Point {
    [select_unpredictable(is_first, a[0], b[0]), select_unpredictable(is_first, a[1], b[1])]
}

/// Whether a triangle surely has the origin within it.
#[inline(always)]
fn is_within(corners: [Point; 3], doubt: f64) -> bool {
    let [a, b, c] = sides(corners);
    (a > doubt) & (b > doubt) & (c > doubt)
}

/// For each side of a triangle, a number that is positive if the origin is on its left.
#[inline(always)]
fn sides([a, b, c]: [Point; 3]) -> [f64; 3] {
    [cross(a, b), cross(b, c), cross(c, a)]
}

#[inline(always)]
fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

#[inline(always)]
fn cross(a: Point, b: Point) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}
