//! The row of triangles that a track passes through.

use std::hint::select_unpredictable;

use super::triangulation::{Triangles, next, previous};
use crate::geometry::{Point, is_on_segment, meeting, side, sides_of};

/// Triangles from a first to a last, and the *portals*: the side by which each is left. None goes back through
/// the one before.
#[derive(Clone, Debug)]
pub(crate) struct Sleeve {
    pub first: u32,
    pub last: u32,
    pub portals: Vec<u32>,
}

impl Sleeve {
    pub fn new(triangle: u32) -> Self {
        Self { first: triangle, last: triangle, portals: Vec::new() }
    }

    /// Goes on through a side of the last triangle.
    #[inline]
    pub fn push(&mut self, triangles: &Triangles, portal: u32) {
        let twin = triangles.twin(portal);
        if self.portals.pop_if(|last| *last == twin).is_none() {
            self.portals.push(portal);
        }
        self.last = twin / 3;
    }

    pub fn reversed(&self, triangles: &Triangles) -> Self {
        let portals = self.portals.iter().rev().map(|&portal| triangles.twin(portal)).collect();
        Self { first: self.last, last: self.first, portals }
    }

    /// Goes on through a sleeve that starts in the last triangle.
    pub fn append(&mut self, triangles: &Triangles, other: &Self) {
        other.portals.iter().for_each(|&portal| self.push(triangles, portal));
    }

    /// Goes straight from a point of the last triangle to another point. Fails with the place where that enters
    /// an obstacle, or passes between two that touch.
    #[inline(always)]
    pub fn go(&mut self, triangles: &Triangles, from: Point, to: Point) -> Result<(), Point> {
        loop {
            let [a, b, c] = triangles.points_of(self.last);
            let [first, second, third] =
                sides_of([[a, b, to], [b, c, to], [c, a, to]]).map(|side| side < 0.0);
            if !(first | second | third) {
                return Ok(());
            }
            // The line leaves by the side that has `to` beyond it, and its ends on either hand.
            let hands @ [a, b, c] = sides_of([[from, to, a], [from, to, b], [from, to, c]]);
            let (first, second) = (first & (a <= 0.0) & (b >= 0.0), second & (b <= 0.0) & (c >= 0.0));
            let place = usize::from(!first) + usize::from(!first & !second);
            let mut exit = 3 * self.last + place as u32;
            let (mut is_at_right, mut is_at_left) = (hands[place] == 0.0, [b, c, a][place] == 0.0);
            while !(is_at_right | is_at_left) {
                let entry =
                    triangles.beyond(exit).ok_or_else(|| meeting([from, to], triangles.ends(exit)))?;
                self.push(triangles, exit);
                let (onward, back) = (next(entry), previous(entry));
                let (left, right, apex) = (triangles.at(entry), triangles.at(onward), triangles.at(back));
                let [hand, by_right, by_left] =
                    sides_of([[from, to, apex], [right, apex, to], [apex, left, to]]);
                if (by_right >= 0.0) & (by_left >= 0.0) {
                    return Ok(());
                }
                exit = select_unpredictable(hand >= 0.0, onward, back);
                (is_at_right, is_at_left) = (false, hand == 0.0);
            }
            self.turn_towards(triangles, if is_at_right { exit } else { next(exit) }, to)?;
        }
    }

    /// Turns round the vertex of a corner, to the triangle that the way from there to a point starts in.
    #[cold]
    fn turn_towards(&mut self, triangles: &Triangles, corner: u32, to: Point) -> Result<(), Point> {
        let vertex = triangles.at(corner);
        let faces = |corner: u32| {
            side(vertex, triangles.at(next(corner)), to) >= 0.0
                && side(vertex, triangles.at(previous(corner)), to) <= 0.0
        };
        // Each is a portal, and the corner beyond it.
        let anticlockwise = |corner: u32| Some((previous(corner), triangles.beyond(previous(corner))?));
        let clockwise = |corner: u32| Some((corner, next(triangles.beyond(corner)?)));
        for step in [&anticlockwise as &dyn Fn(u32) -> Option<(u32, u32)>, &clockwise] {
            let steps = || std::iter::successors(step(corner), |&(_, corner)| step(corner));
            if let Some(count) = steps().position(|(_, corner)| faces(corner)) {
                steps().take(count + 1).for_each(|(portal, _)| self.push(triangles, portal));
                return Ok(());
            }
        }
        Err(vertex)
    }

    /// Goes on to the [home](Triangles::home) of a point of the last triangle.
    pub fn go_home(&mut self, triangles: &Triangles, point: Point) {
        if triangles.least_side(self.last, point) > 0.0 {
            return;
        }
        let around = triangles.around(self.last, point, |side| triangles.beyond(side));
        let home = (0..around.len()).min_by_key(|&place| around[place].0);
        let back = std::iter::successors(home, |&place| Some(around[place].2)).take_while(|&place| place > 0);
        for place in Vec::from_iter(back).into_iter().rev() {
            self.push(triangles, triangles.twin(around[place].1));
        }
    }

    /// The [trimmed](Self::trim) sleeve of a track that goes on by a segment that is known to be free.
    pub fn gone(&self, triangles: &Triangles, from: Point, to: Point) -> Self {
        let mut sleeve = self.clone();
        sleeve.go(triangles, from, to).expect("the segment is free");
        sleeve.trim(triangles, to);
        sleeve
    }

    /// Drops the last portals for as long as they pass through a point of the last triangle. Sleeves from one
    /// triangle are then equal exactly if their tracks to that point are homotopic.
    fn trim(&mut self, triangles: &Triangles, point: Point) {
        while let Some(portal) = self.portals.pop_if(|portal| is_on_segment(point, triangles.ends(*portal))) {
            self.last = portal / 3;
        }
    }

    /// The fan that a walk along edges is at after each portal, if it changes, from the first fan of the first
    /// triangle to that of the last. The walk keeps within the sleeve.
    pub fn walk(&self, triangles: &Triangles, mut visit: impl FnMut(u32)) {
        let mut fan = triangles.fan(3 * self.first);
        for &portal in &self.portals {
            if fan != triangles.fan(portal) && fan != triangles.fan(next(portal)) {
                fan = triangles.fan(portal);
                visit(fan);
            }
        }
        if fan != triangles.fan(3 * self.last) {
            visit(triangles.fan(3 * self.last));
        }
    }
}
