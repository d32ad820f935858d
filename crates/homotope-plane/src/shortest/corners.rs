//! Which corners can be seen from where, and which bends are taut.
//!
//! ```text
//!              `.     .'
//!       high     `. .'     low       A way from a fan is *low* if it is π or more short of the border behind,
//!                  v                 and *high* if it is π or more past the border ahead. Such ways are
//!                / # \               *tangent*. A path that is pulled tight round v comes by one kind
//!          behind     ahead          and leaves by the other.
//! ```

use std::sync::OnceLock;

use crate::geometry::{Point, distance, is_on_segment, side};
use crate::triangles::{Sleeve, Triangles, next, previous};

/// A point, and a free triangle that holds it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Spot {
    pub at: Point,
    pub triangle: u32,
}

impl Spot {
    /// The triangle that holds it in the same piece with no specks.
    pub fn within(self, triangles: &Triangles, cleared: &Triangles) -> u32 {
        // Where obstacles touch, it is on the side that its own triangle is.
        let [a, b, c] = [0, 1, 2].map(|k| triangles.at(3 * self.triangle + k));
        let others = [a, b, c].into_iter().filter(|&other| other != self.at);
        let leads_in =
            |&home: &u32| others.clone().all(|other| Sleeve::new(home).go(cleared, self.at, other).is_ok());
        cleared.homes(self.at).into_iter().find(leads_in).expect("taking specks away leaves free space free")
    }
}

/// A fan that a straight way leads to, with no vertex before it, and that a path could bend round.
#[derive(Clone, Copy)]
pub(super) struct Sight {
    pub fan: u32,
    pub length: f64,
}

/// The sights from each fan that a path round it could go on to. They are found when first wanted.
pub(crate) struct Sights(Vec<OnceLock<Box<[Sight]>>>);

impl Sights {
    pub fn new(triangles: &Triangles) -> Self {
        Self(triangles.fans.iter().map(|_| OnceLock::new()).collect())
    }

    pub(super) fn from(&self, triangles: &Triangles, fan: u32) -> &[Sight] {
        self.0[fan as usize].get_or_init(|| {
            let own = triangles.fans[fan as usize];
            let is_worth = |[right, left]: [Point; 2]| {
                side(own.at, own.behind, right) > 0.0 || side(own.at, own.ahead, left) < 0.0
            };
            let mut sights = look(triangles, Spot { at: own.at, triangle: own.corner / 3 }, is_worth);
            sights.retain(|sight| is_tangent(triangles, fan, triangles.fans[sight.fan as usize].at));
            sights.into()
        })
    }
}

/// Whether the way from a fan to a point is low, and whether it is high.
#[inline]
fn hands(triangles: &Triangles, fan: u32, to: Point) -> [bool; 2] {
    let own = &triangles.fans[fan as usize];
    let is_half_turn =
        |turn: f64, border: Point| turn > 0.0 || (turn == 0.0 && is_on_segment(own.at, [border, to]));
    [
        is_half_turn(side(own.at, own.behind, to), own.behind),
        is_half_turn(-side(own.at, own.ahead, to), own.ahead),
    ]
}

#[inline]
fn is_tangent(triangles: &Triangles, fan: u32, to: Point) -> bool {
    let own = &triangles.fans[fan as usize];
    side(own.at, own.ahead, own.behind) <= 0.0 && hands(triangles, fan, to) != [false; 2]
}

/// Whether a path that comes to a fan and leaves it, both as tangents, has π or more of it between.
pub(super) fn is_taut(triangles: &Triangles, from: Point, fan: u32, to: Point) -> bool {
    let ([from_low, from_high], [to_low, to_high]) = (hands(triangles, fan, from), hands(triangles, fan, to));
    let turn = side(triangles.fans[fan as usize].at, from, to);
    (from_low && to_high && turn <= 0.0) || (from_high && to_low && turn >= 0.0)
}

/// The sights from a spot, in the order of their fans.
pub(super) fn sights(triangles: &Triangles, spot: Spot) -> Vec<Sight> {
    look(triangles, spot, |_| true)
}

/// Follows cones of sight from triangle to triangle. `is_worth` is given the right and the left of each first cone.
fn look(
    triangles: &Triangles,
    Spot { at: eye, triangle }: Spot,
    is_worth: impl Fn([Point; 2]) -> bool,
) -> Vec<Sight> {
    let (mut sights, mut cones) = (Vec::new(), Vec::new());
    let mut see = |corner: u32| {
        let (fan, at) = (triangles.fan(corner), triangles.at(corner));
        if at != eye && is_tangent(triangles, fan, eye) {
            sights.push(Sight { fan, length: distance(eye, at) });
        }
    };
    for corner in triangles.free_around(triangle, eye).flat_map(|own| triangles.corners_of(own)) {
        see(corner);
        let ends @ [right, left] = triangles.ends(corner);
        cones.extend((side(right, left, eye) > 0.0 && is_worth(ends)).then_some((corner, ends)));
    }
    while let Some((mut exit, [right, mut left])) = cones.pop() {
        while let Some(entry) = triangles.beyond(exit) {
            let (corner, apex) = (previous(entry), triangles.at(previous(entry)));
            if side(eye, right, apex) <= 0.0 {
                exit = corner;
                continue;
            }
            exit = next(entry);
            if side(eye, left, apex) < 0.0 {
                see(corner);
                cones.push((corner, [apex, std::mem::replace(&mut left, apex)]));
            }
        }
    }
    sights.sort_unstable_by_key(|sight| sight.fan);
    sights.dedup_by_key(|sight| sight.fan);
    sights
}

/// The sights between two spots and the corners, and whether the spots see each other with no corner between.
pub(super) struct Ends {
    pub spots: [Spot; 2],
    pub sights: [Vec<Sight>; 2],
    pub is_direct: bool,
}

impl Ends {
    pub fn new(triangles: &Triangles, spots @ [start, goal]: [Spot; 2]) -> Self {
        let sights = spots.map(|spot| sights(triangles, spot));
        let is_between = |sight: &Sight| {
            let at = triangles.fans[sight.fan as usize].at;
            at != goal.at && is_on_segment(at, [start.at, goal.at])
        };
        Self { is_direct: sees(triangles, spots) && !sights[0].iter().any(is_between), spots, sights }
    }

    /// The length of the straight way from a fan to the goal, if a path round the fan could take it.
    pub fn to_goal(&self, fan: u32) -> Option<f64> {
        self.sights[1]
            .binary_search_by_key(&fan, |sight| sight.fan)
            .ok()
            .map(|place| self.sights[1][place].length)
    }
}

/// Whether the straight way between two spots is free.
pub(crate) fn sees(triangles: &Triangles, [start, goal]: [Spot; 2]) -> bool {
    let mut sleeve = Sleeve::new(start.triangle);
    sleeve.go(triangles, start.at, goal.at).is_ok()
        && triangles.home(sleeve.last, goal.at) == triangles.home(goal.triangle, goal.at)
}
