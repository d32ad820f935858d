//! The distance from corners to a goal, found as far as it is wanted.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::HashMap;

use super::corners::{Ends, Sight, Sights};
use crate::geometry::{Point, distance};
use crate::triangles::Triangles;

/// A* from the goal towards the start, which can be taken up again.
pub(super) struct Distances {
    start: Point,
    /// For each fan that has been seen, its distance, and how many were settled before it.
    labels: HashMap<u32, (f64, usize)>,
    /// The bits of the least length of a route through a fan, which sort as it does, and the fan.
    heap: BinaryHeap<Reverse<(u64, u32)>>,
    pub settled: usize,
}

const UNSETTLED: usize = usize::MAX;

impl Distances {
    pub fn new(triangles: &Triangles, ends: &Ends) -> Self {
        let mut all =
            Self { start: ends.spots[0].at, labels: HashMap::default(), heap: BinaryHeap::new(), settled: 0 };
        all.offer(triangles, &ends.sights[1], 0.0);
        all
    }

    fn offer(&mut self, triangles: &Triangles, sights: &[Sight], so_far: f64) {
        for &Sight { fan, length } in sights {
            let (known, rank) = self.labels.entry(fan).or_insert((f64::INFINITY, UNSETTLED));
            if so_far + length < *known && *rank == UNSETTLED {
                *known = so_far + length;
                self.heap.push(Reverse((
                    (*known + distance(triangles.fans[fan as usize].at, self.start)).to_bits(),
                    fan,
                )));
            }
        }
    }

    /// No route through a fan that is not settled is shorter than this.
    pub fn frontier(&mut self) -> f64 {
        while self.heap.peek().is_some_and(|&Reverse((_, fan))| self.labels[&fan].1 != UNSETTLED) {
            self.heap.pop();
        }
        self.heap.peek().map_or(f64::INFINITY, |&Reverse((length, _))| f64::from_bits(length))
    }

    /// Settles the fan at the [frontier](Self::frontier), which was just asked for, and returns it with its distance.
    pub fn advance(&mut self, triangles: &Triangles, sights: &Sights) -> Option<(u32, f64)> {
        let Reverse((_, fan)) = self.heap.pop()?;
        let (so_far, _) = self.labels[&fan];
        self.labels.insert(fan, (so_far, self.settled));
        self.settled += 1;
        self.offer(triangles, sights.from(triangles, fan), so_far);
        Some((fan, so_far))
    }

    /// The distance of a fan, if it was settled after so many others.
    #[inline]
    pub fn since(&self, fan: u32, earlier: usize) -> Option<f64> {
        self.labels
            .get(&fan)
            .filter(|(_, rank)| (earlier..UNSETTLED).contains(rank))
            .map(|&(length, _)| length)
    }
}
