//! The classes of paths between two points, from the shortest on.
//!
//! Each class has exactly one path whose bends are all taut, so listing those lists the classes. They are grown
//! from the start in the order of their length so far, plus the distance from their end to the goal. Where specks
//! make several such paths one class, only the first to reach a corner in each class goes on.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::HashSet;
use homotope::{Control, Result};

use super::corners::{Ends, Sights, Spot, is_taut};
use super::crossing::ends_in_crossing;
use super::distances::Distances;
use crate::geometry::{Point, distance, side};
use crate::triangles::{NONE, Sleeve, Triangles};

/// A taut path from the start: an earlier one, and one more straight stretch.
struct Stem {
    before: u32,
    /// `NONE` at the start.
    fan: u32,
    at: Point,
    length: f64,
    /// Its sleeve with the specks taken away, if there are any.
    class: Option<Sleeve>,
}

/// What a search looks at. It must be given the same every time.
#[derive(Clone, Copy)]
pub(crate) struct Ground<'a> {
    pub triangles: &'a Triangles,
    pub sights: &'a Sights,
    /// The piece without its specks, if it has any.
    pub cleared: Option<&'a Triangles>,
    pub control: &'a Control,
}

pub(crate) struct RouteSearch {
    ends: Ends,
    distances: Distances,
    stems: Vec<Stem>,
    /// The bits of the least length of a route, a stem, and the fan that it goes on to or `NONE` for the goal.
    heap: BinaryHeap<Reverse<(u64, u32, u32)>>,
    /// The classes that have reached each fan, and the goal, where there are specks.
    seen: HashSet<(u32, Vec<u32>)>,
    /// Whether routes that cross themselves are left out.
    pub is_simple: bool,
    bytes: usize,
}

impl RouteSearch {
    /// The two spots are in one piece.
    pub fn new(Ground { triangles, cleared, .. }: Ground<'_>, spots @ [start, goal]: [Spot; 2]) -> Self {
        let (ends, mut heap) = (Ends::new(triangles, spots), BinaryHeap::new());
        heap.extend(ends.is_direct.then(|| Reverse((distance(start.at, goal.at).to_bits(), 0, NONE))));
        let class = cleared.map(|cleared| Sleeve::new(start.within(triangles, cleared)));
        let stems = vec![Stem { before: NONE, fan: NONE, at: start.at, length: 0.0, class }];
        let distances = Distances::new(triangles, &ends);
        Self { ends, distances, stems, heap, seen: HashSet::default(), is_simple: false, bytes: 0 }
    }

    /// The shortest path of the next class.
    pub fn next(&mut self, ground: Ground<'_>) -> Result<Option<Vec<Point>>> {
        loop {
            ground.control.advance(1)?;
            ground.control.hold(self.bytes + 16 * self.heap.capacity(), "the paths that must be compared")?;
            let least =
                self.heap.peek().map_or(f64::INFINITY, |&Reverse((length, ..))| f64::from_bits(length));
            if least > self.distances.frontier() {
                self.widen(ground, least)?;
                continue;
            }
            let Some(Reverse((_, before, fan))) = self.heap.pop() else { return Ok(None) };
            let Some(stem) = self.grown(ground, before, fan) else { continue };
            if fan == NONE {
                return Ok(Some(without_straight_bends(self.path(&stem))));
            }
            self.bytes +=
                2 * size_of::<Stem>() + stem.class.as_ref().map_or(0, |class| 64 + 8 * class.portals.len());
            self.stems.push(stem);
            self.queue(ground, self.stems.len() as u32 - 1, None);
        }
    }

    /// Finds the distances of more corners, and lets every stem go on to them.
    fn widen(&mut self, ground: Ground<'_>, mut least: f64) -> Result<()> {
        let earlier = self.distances.settled;
        // Going back to the stems is paid for by settling half as many again.
        let wanted = if self.stems.len() > 1 { earlier + earlier / 2 } else { 0 };
        while (self.distances.frontier() < least || self.distances.settled < wanted)
            && let Some((fan, rest)) = self.distances.advance(ground.triangles, ground.sights)
        {
            ground.control.advance(1)?;
            if let Ok(place) = self.ends.sights[0].binary_search_by_key(&fan, |sight| sight.fan) {
                least = least.min(self.ends.sights[0][place].length + rest);
            }
            if wanted > 0 && self.distances.settled >= wanted {
                break;
            }
        }
        (0..self.stems.len() as u32).for_each(|stem| self.queue(ground, stem, Some(earlier)));
        Ok(())
    }

    /// Queues the taut ways on from a stem: all that are known, or those to the fans settled after so many.
    fn queue(&mut self, Ground { triangles, sights, .. }: Ground<'_>, number: u32, earlier: Option<usize>) {
        let Stem { before, fan, length, .. } = self.stems[number as usize];
        let leads_on = |to: Point| fan == NONE || is_taut(triangles, self.stems[before as usize].at, fan, to);
        for sight in if fan == NONE { &self.ends.sights[0] } else { sights.from(triangles, fan) } {
            let rest = self.distances.since(sight.fan, earlier.unwrap_or(0));
            if let Some(rest) = rest.filter(|_| leads_on(triangles.fans[sight.fan as usize].at)) {
                self.heap.push(Reverse(((length + sight.length + rest).to_bits(), number, sight.fan)));
            }
        }
        if let Some(rest) =
            self.ends.to_goal(fan).filter(|_| earlier.is_none() && leads_on(self.ends.spots[1].at))
        {
            self.heap.push(Reverse(((length + rest).to_bits(), number, NONE)));
        }
    }

    /// A stem with one more stretch, unless that is not wanted.
    fn grown(&mut self, ground: Ground<'_>, before: u32, fan: u32) -> Option<Stem> {
        let (old, goal) = (&self.stems[before as usize], self.ends.spots[1].at);
        let at = ground.triangles.fans.get(fan as usize).map_or(goal, |fan| fan.at);
        let class =
            old.class.as_ref().zip(ground.cleared).map(|(class, cleared)| class.gone(cleared, old.at, at));
        if class.as_ref().is_some_and(|class| !self.seen.insert((fan, class.portals.clone()))) {
            return None;
        }
        let stem = Stem { before, fan, at, length: old.length + distance(old.at, at), class };
        (!self.is_simple || !ends_in_crossing(&self.path(&stem), goal)).then_some(stem)
    }

    /// The points of a stem, each with its fan.
    fn path(&self, stem: &Stem) -> Vec<(Point, u32)> {
        let stems = std::iter::successors(Some(stem), |stem| self.stems.get(stem.before as usize));
        let mut path: Vec<(Point, u32)> = stems.map(|stem| (stem.at, stem.fan)).collect();
        path.reverse();
        path
    }
}

pub(super) fn without_straight_bends(path: Vec<(Point, u32)>) -> Vec<Point> {
    let mut points: Vec<Point> = Vec::new();
    for (point, _) in path {
        if matches!(points[..], [.., a, b] if side(a, b, point) == 0.0) {
            points.pop();
        }
        points.push(point);
    }
    points.dedup();
    points
}
