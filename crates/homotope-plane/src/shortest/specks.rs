//! The shortest curve of a class when specks may be passed on either side.
//!
//! With the specks taken away, a funnel gives the shortest curve. That is a close bound for A* among the
//! specks, which so keeps near it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::HashSet;
use homotope::Result;

use super::corners::{Ends, Sight, Spot, is_taut};
use super::routes::{Ground, without_straight_bends};
use crate::geometry::{Point, bits, bounds, distance, length};
use crate::triangles::{NONE, Sleeve, Triangles, next, previous};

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
    pub fn cycle(&self, mut best: Vec<Point>, specks: &[Vec<u32>]) -> Result<Option<Vec<Point>>> {
        let (triangles, at) = (self.ground.triangles, best[0]);
        let leads_on = |&home: &u32| Sleeve::new(home).go(triangles, at, best[1]).is_ok();
        let triangle = triangles.homes(at).into_iter().find(leads_on).expect("the loop is free");
        let mut class = self.sleeve(Spot { at, triangle }, &best);
        class.go_home(self.cleared, at);
        let Some([[_, lowest], _]) = class.shortest_loop(self.cleared).map(bounds) else { return Ok(None) };
        let corner = triangles.corners_of(triangle).find(|&corner| triangles.at(corner) == at);
        let mut starts =
            self.starts(triangles.fan(corner.expect("it starts at a corner")), class, length(&best), specks)?;
        starts.retain(|&(_, fan, _)| triangles.fans[fan as usize].at[1] <= lowest);
        starts.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (least, fan, class) in starts {
            let spot = Spot {
                at: triangles.fans[fan as usize].at,
                triangle: triangles.fans[fan as usize].corner / 3,
            };
            if least * ROUNDED < length(&best) {
                best = self.shorter_path([spot; 2], &class, length(&best))?.unwrap_or(best);
            }
        }
        Ok(Some(best))
    }

    /// The fans that a loop of a class could pass if it is within a bound, each with its least length and the
    /// class as seen from there. The points that it could pass are a convex set, so the triangles and specks
    /// that meet it are connected.
    fn starts(
        &self,
        fan: u32,
        class: Sleeve,
        bound: f64,
        specks: &[Vec<u32>],
    ) -> Result<Vec<(f64, u32, Sleeve)>> {
        let (triangles, cleared) = (self.ground.triangles, self.cleared);
        let mut widths = vec![0.0; triangles.fans.len()];
        for ring in specks {
            let [low, high] = bounds(triangles.points(ring));
            ring.iter().for_each(|&fan| widths[fan as usize] = distance(low, high));
        }
        let (mut waiting, mut seen, mut starts, mut bytes) =
            (vec![(fan, class)], HashSet::default(), Vec::new(), 0);
        while let Some((fan, class)) = waiting.pop() {
            let (at, first) = (triangles.fans[fan as usize].at, triangles.fans[fan as usize].corner);
            let corners = std::iter::successors(Some(first), |&corner| triangles.beyond(previous(corner)));
            let neighbours = Vec::from_iter(corners.flat_map(|corner| [next(corner), previous(corner)]));
            let reach = neighbours
                .iter()
                .map(|&c| distance(at, triangles.at(c)))
                .fold(widths[fan as usize], f64::max);
            let tight = class.shortest_path(cleared, [at; 2]);
            if length(&tight) > bound + 2.0 * reach
                || !seen.insert((fan, Vec::from_iter(tight.iter().copied().map(bits))))
            {
                continue;
            }
            for corner in neighbours {
                let step = Sleeve::new(class.last).gone(cleared, at, triangles.at(corner));
                let mut moved = step.reversed(cleared);
                [&class, &step].into_iter().for_each(|part| moved.append(cleared, part));
                waiting.push((triangles.fan(corner), moved));
            }
            bytes += 64 * (class.portals.len() + tight.len());
            self.ground.control.advance(1)?;
            self.ground.control.hold(bytes, "the ways round the ignored obstacles")?;
            starts.push((length(&tight), fan, class));
        }
        Ok(starts)
    }
}
