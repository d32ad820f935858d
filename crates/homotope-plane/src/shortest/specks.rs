//! The shortest curve of a class when specks may be passed on either side.
//!
//! With the specks taken away, a funnel gives the shortest curve. That is a close bound for A* among the
//! specks, which so keeps near it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::{HashMap, HashSet};
use homotope::Result;

use super::corners::{Ends, Sight, Spot, is_taut};
use super::routes::{Ground, without_straight_bends};
use crate::geometry::{Point, between, bounds, distance, length};
use crate::triangles::{NONE, Sleeve, Triangles, previous};

/// A length may be this many times another and still be the same, but for rounding.
const ROUNDED: f64 = 1.0 + 1e-12;

pub(crate) struct SpeckSearch<'a> {
    pub ground: Ground<'a>,
    pub cleared: &'a Triangles,
}

/// A taut path from the start, and the sleeve from the goal, back along the class and on along the path.
struct Shoot {
    before: usize,
    fan: u32,
    at: Point,
    length: f64,
    rest: Sleeve,
}

impl SpeckSearch<'_> {
    /// The shortest path in the class of one that is tight among the specks.
    pub fn path(&self, spots: [Spot; 2], tight: Vec<Point>) -> Result<Vec<Point>> {
        Ok(self.shorter_path(spots, &self.sleeve(spots[0], &tight), length(&tight))?.unwrap_or(tight))
    }

    fn sleeve(&self, start: Spot, points: &[Point]) -> Sleeve {
        let mut sleeve = Sleeve::new(start.within(self.ground.triangles, self.cleared));
        points
            .windows(2)
            .for_each(|ends| sleeve.go(self.cleared, ends[0], ends[1]).expect("the track is free"));
        sleeve
    }

    /// The shortest path in the class of a sleeve, if that is shorter than a bound.
    fn shorter_path(
        &self,
        spots @ [start, goal]: [Spot; 2],
        class: &Sleeve,
        bound: f64,
    ) -> Result<Option<Vec<Point>>> {
        let (Ground { triangles, sights, control, .. }, ends) =
            (self.ground, Ends::new(self.ground.triangles, spots));
        let at = |fan: u32| triangles.fans.get(fan as usize).map_or(goal.at, |fan| fan.at);
        let mut shoots = vec![Shoot {
            before: usize::MAX,
            fan: NONE,
            at: start.at,
            length: 0.0,
            rest: class.reversed(self.cleared),
        }];
        let (mut heap, mut seen, mut bytes) = (BinaryHeap::new(), HashSet::default(), 0);
        loop {
            let (number, shoot) = (shoots.len() - 1, &shoots[shoots.len() - 1]);
            let (onward, to_goal) = match shoot.fan {
                NONE => (&ends.sights[0][..], ends.is_direct.then(|| distance(start.at, goal.at))),
                fan => (sights.from(triangles, fan), ends.to_goal(fan)),
            };
            for Sight { fan, length: step } in
                onward.iter().copied().chain(to_goal.map(|length| Sight { fan: NONE, length }))
            {
                if number == 0 || is_taut(triangles, shoots[shoot.before].at, shoot.fan, at(fan)) {
                    let rest = shoot.rest.gone(self.cleared, shoot.at, at(fan));
                    let least =
                        shoot.length + step + length(&rest.shortest_path(self.cleared, [goal.at, at(fan)]));
                    let is_wanted = least * ROUNDED < bound && (fan != NONE || rest.portals.is_empty());
                    heap.extend(is_wanted.then_some(Reverse((least.to_bits(), number, fan))));
                }
            }
            bytes += 200 + 8 * shoot.rest.portals.len();
            control.advance(onward.len())?;
            control.hold(bytes + 24 * heap.capacity(), "the ways round the ignored obstacles")?;
            let grown = |Reverse((_, before, fan)): Reverse<(u64, usize, u32)>| {
                let old = &shoots[before];
                let rest = old.rest.gone(self.cleared, old.at, at(fan));
                Shoot { before, fan, at: at(fan), length: old.length + distance(old.at, at(fan)), rest }
            };
            let mut nexts = std::iter::from_fn(|| heap.pop()).map(grown);
            let Some(next) = nexts.find(|next| seen.insert((next.fan, next.rest.portals.clone()))) else {
                return Ok(None);
            };
            if next.fan == NONE {
                let back = std::iter::successors(Some(&next), |shoot| shoots.get(shoot.before));
                let mut path = Vec::from_iter(back.map(|shoot| (shoot.at, shoot.fan)));
                path.reverse();
                return Ok(Some(without_straight_bends(path)));
            }
            shoots.push(next);
        }
    }

    /// The shortest loop in the class of one that is tight among the specks. `None` if only specks catch it.
    ///
    /// It bends at a corner no higher than the loop with no specks goes. Each such corner is tried as the start.
    pub fn cycle(&self, mut best: Vec<Point>, fans: impl Iterator<Item = u32>) -> Result<Option<Vec<Point>>> {
        let (triangles, cleared, at) = (self.ground.triangles, self.cleared, best[0]);
        let leads_on = |&home: &u32| Sleeve::new(home).go(triangles, at, best[1]).is_ok();
        let triangle = triangles.homes(at).into_iter().find(leads_on).expect("the loop is free");
        let mut class = self.sleeve(Spot { at, triangle }, &best);
        class.go_home(cleared, at);
        let Some([[_, lowest], _]) = class.shortest_loop(cleared).map(bounds) else { return Ok(None) };
        let (classes, mut starts) = (self.within_reach(class, length(&best))?, Vec::new());
        for fan in fans.map(|fan| triangles.fans[fan as usize]).filter(|fan| fan.at[1] <= lowest) {
            let spot = Spot { at: fan.at, triangle: fan.corner / 3 };
            for class in classes.get(&spot.within(triangles, cleared)).into_iter().flatten() {
                starts.push((length(&class.shortest_path(cleared, [fan.at; 2])), spot, class));
            }
        }
        starts.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (least, spot, class) in starts {
            if least * ROUNDED < length(&best) {
                best = self.shorter_path([spot; 2], class, length(&best))?.unwrap_or(best);
            }
        }
        Ok(Some(best))
    }

    /// The triangles that a loop of a class could pass with no specks, if it is within a bound, each with the class
    /// as seen from there. The points that it could pass are a convex set, so those triangles are connected.
    fn within_reach(&self, class: Sleeve, bound: f64) -> Result<HashMap<u32, Vec<Sleeve>>> {
        let (cleared, mut seen, mut bytes) = (self.cleared, HashSet::default(), 0);
        let (mut waiting, mut classes) = (vec![class], HashMap::<u32, Vec<Sleeve>>::default());
        while let Some(class) = waiting.pop() {
            if !seen.insert((class.first, class.portals.clone())) {
                continue;
            }
            for exit in cleared.corners_of(class.first).filter(|&exit| self.may_touch(&class, exit, bound)) {
                waiting.extend(cleared.beyond(exit).map(|entry| {
                    let mut moved = Sleeve::new(entry / 3);
                    moved.push(cleared, entry);
                    moved.append(cleared, &class);
                    moved.push(cleared, exit);
                    moved
                }));
            }
            bytes += 100 + 8 * class.portals.len();
            self.ground.control.advance(class.portals.len())?;
            self.ground.control.hold(bytes, "the ways round the ignored obstacles")?;
            classes.entry(class.first).or_default().push(class);
        }
        Ok(classes)
    }

    /// False only if no loop of a class that is within a bound touches a side of its first triangle.
    ///
    /// Along the side, the length of the shortest loop through a point is convex, and changes by at most twice the
    /// distance moved.
    fn may_touch(&self, class: &Sleeve, side: u32, bound: f64) -> bool {
        if class.portals.first() == Some(&side) && class.portals.last() != Some(&self.cleared.twin(side)) {
            return true;
        }
        let ([a, b], apex) = (self.cleared.ends(side), self.cleared.at(previous(side)));
        let (mut range, slack) = ([0.0, 1.0], 1e-6 * (distance(a, apex) + distance(b, apex)));
        let least = |part: f64| {
            let point = between(between(a, b, part), apex, 1e-7);
            let through = || length(&class.shortest_path(self.cleared, [point; 2]));
            // Rounding can put the point outside a thin triangle, where nothing is known.
            if self.cleared.holds(class.first, point) { through() } else { 0.0 }
        };
        loop {
            let parts = [1.0, 2.0].map(|thirds| range[0] + thirds / 3.0 * (range[1] - range[0]));
            let ([first, second], width) = (parts.map(least), (range[1] - range[0]) * distance(a, b));
            let excess = first.min(second) - bound - slack;
            if excess <= 0.0 || excess > width {
                return excess <= 0.0;
            } else if width < slack {
                return true;
            }
            range = if first < second { [range[0], parts[1]] } else { [parts[0], range[1]] };
        }
    }
}
