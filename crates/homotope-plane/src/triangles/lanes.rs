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

use super::tiles::{Detail, Door, Doors, NOWHERE, Tile};
use crate::geometry::Point;

/// The lanes.
pub(super) const ABREAST: usize = 64;

/// In place of a way out: the next point is in the triangle, or rounding leaves that in doubt.
const STAY: u64 = 3;
const IN_DOUBT: u64 = 4;

/// A point for each lane: all the x, and all the y.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Points([[f64; ABREAST]; 2]);

/// What is fetched for each lane before a step: its tile, and its next two points. As fields of [`Lanes`], these would
/// keep the compiler from making vector code.
#[repr(align(64))]
pub(super) struct Fetched {
    apex: [Point; ABREAST],
    doors: [Doors; ABREAST],
    ahead: [[Point; ABREAST]; 2],
}

pub(super) struct Lanes {
    left: Points,
    right: Points,
    apex: Points,
    /// The last point that was reached, and the next.
    from: Points,
    to: Points,
    ways: [u64; ABREAST],
    /// The door that the last step took. It is `NOWHERE` if that was in doubt.
    pub doors: [Door; ABREAST],
    /// How many points have been reached, and how many are to be.
    pub reached: [usize; ABREAST],
    pub goals: [usize; ABREAST],
}

impl Fetched {
    pub fn new() -> Self {
        let points = [[0.0; 2]; ABREAST];
        Self { apex: points, doors: [Doors::new([NOWHERE; 4]); ABREAST], ahead: [points; 2] }
    }

    #[inline(always)]
    pub fn set(&mut self, lane: usize, tile: &Tile, [next, after]: [&Point; 2]) {
        self.apex[lane] = tile.apex;
        self.doors[lane] = tile.doors;
        self.ahead[0][lane] = *next;
        self.ahead[1][lane] = *after;
    }
}

impl Lanes {
    pub fn new() -> Self {
        let ([left, right, apex, from, to], [reached, goals]) =
            ([Points([[0.0; ABREAST]; 2]); 5], [[0; ABREAST]; 2]);
        Self {
            left,
            right,
            apex,
            from,
            to,
            ways: [IN_DOUBT; ABREAST],
            doors: [NOWHERE; ABREAST],
            reached,
            goals,
        }
    }

    /// Starts a lane at a point, in the triangle with this door, left and right.
    #[inline(always)]
    pub fn start(&mut self, lane: usize, point: Point, door: Door, [left, right]: [Point; 2]) {
        self.from.set(lane, point);
        self.left.set(lane, left);
        self.right.set(lane, right);
        self.doors[lane] = door;
    }

    /// Puts the track of one lane in another.
    pub fn shift(&mut self, old: usize, new: usize) {
        self.start(new, self.from.get(old), self.doors[old], [self.left.get(old), self.right.get(old)]);
        (self.reached[new], self.goals[new]) = (self.reached[old], self.goals[old]);
    }

    /// Takes a step in each of the first lanes. Returns the mask of those that have reached their goals, or have taken a
    /// door that is listed. All points are in a box whose sides are at most `extent`, and may be off by 10⁻⁴⁰.
    #[inline(always)]
    pub fn step(&mut self, count: usize, fetched: &Fetched, extent: f64, detail: Detail) -> u64 {
        // This is more than the error of any product.
        let doubt = (1e-15 * extent + 1e-38) * extent;
        let (lanes, mut mask) = (0..count.next_multiple_of(8).min(ABREAST), 0);
        for lane in lanes.clone() {
            self.apex.set(lane, fetched.apex[lane]);
            self.pass_point(lane, [fetched.ahead[0][lane], fetched.ahead[1][lane]], doubt);
        }
        for lane in lanes.clone() {
            self.find_way(lane, doubt);
        }
        for lane in lanes {
            self.take_way(lane, fetched.doors[lane]);
            let is_listed = self.doors[lane] & detail as Door != 0;
            mask |= u64::from(is_listed | (self.reached[lane] >= self.goals[lane])) << lane;
        }
        mask & homotope_vectors::first(count)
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
            way = if leaves(side) { side as u64 } else { way };
        }
        self.ways[lane] = way;
    }

    #[inline(always)]
    fn take_way(&mut self, lane: usize, doors: Doors) {
        let way = self.ways[lane];
        let [left, right, apex] = [self.left.get(lane), self.right.get(lane), self.apex.get(lane)];
        self.left.set(lane, either(way == 0, right, either(way == 1, apex, left)));
        self.right.set(lane, either(way == 0, left, either(way == 2, apex, right)));
        self.from.set(lane, either(way == STAY, self.to.get(lane), self.from.get(lane)));
        self.reached[lane] += usize::from(way == STAY);
        let mut taken = NOWHERE;
        for (other, door) in (0..).zip(doors.all()) {
            taken = select_unpredictable(way == other, door, taken);
        }
        self.doors[lane] = taken;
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
