//! The classes of paths to a goal, from the shortest on.
//!
//! This is A* in the universal cover, with the true distance to the goal as its estimate. Every vertex
//! knows its shortest way to the goal. Any other link is a *detour*, and its *slack* is what taking it
//! adds. So a path is as long as the shortest one plus its slacks, and the search takes detours in the order
//! of that sum. After each it follows the shortest way, until it comes to the goal or to a vertex of the
//! cover where it has been.
//!
//! Each vertex of the cover that is reached thus leads to a class that has been listed, and two over the
//! same vertex lead to different ones. After K classes, no vertex has been reached more than K times.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::prefixes::{Prefix, Prefixes};
use super::search::{Graph, Search};
use super::skeleton::Skeleton;
use crate::complex::{Dart, Vertex};
use crate::control::Control;
use crate::error::Result;

/// A class of paths: its start, its end, and the rest.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    start: Vertex,
    end: Vertex,
    class: Prefix,
}

/// The visit before, and the dart from there, except at a start.
type Approach = Option<(u32, Dart)>;

/// A vertex of the cover, reached by its shortest path.
struct Visit {
    place: Place,
    before: Approach,
    /// The length of that path if it goes on by the shortest way.
    length: f64,
    /// The detours from here that have not been tried, as places in `Ways::detours`.
    untried: Range<u32>,
}

/// The state of the search. Its methods must always be given the same graph and tree.
pub(crate) struct Ways {
    prefixes: Prefixes,
    visits: Vec<Visit>,
    seen: HashSet<Place>,
    /// The detours from each vertex that has been reached, with their slacks, from the least.
    detours: Vec<(f64, Dart)>,
    spans: HashMap<Vertex, Range<u32>>,
    /// For each visit, the length by its next detour and then its number. Among equal lengths the older
    /// goes first, so a loop that weighs nothing cannot keep the search to itself.
    heap: BinaryHeap<Reverse<u128>>,
    /// The starts that have not been tried, the nearest last.
    starts: Vec<Vertex>,
    /// The visits that have been counted as progress.
    counted: usize,
}

/// A graph, and the shortest ways to the goal in it. Only the tree's settled vertices are entered.
#[derive(Clone, Copy)]
pub(crate) struct Terrain<'a> {
    pub skeleton: &'a Skeleton,
    pub tree: &'a Search,
    pub control: &'a Control,
}

impl Ways {
    pub fn new(Terrain { skeleton, tree, .. }: Terrain<'_>, mut starts: Vec<Vertex>) -> Self {
        starts.retain(|start| tree.is_settled(start.0));
        starts.sort_by_key(|start| Reverse(tree.distance(start.0).to_bits()));
        let (visits, seen, detours, spans, heap) = Default::default();
        Self {
            prefixes: Prefixes::new(skeleton.surface()),
            visits,
            seen,
            detours,
            spans,
            heap,
            starts,
            counted: 0,
        }
    }

    /// The start and the darts of the shortest path in the next class, if that is no longer than `bound`.
    pub fn next(&mut self, terrain: Terrain<'_>, bound: f64) -> Result<Option<(Vertex, Vec<Dart>)>> {
        loop {
            terrain.control.advance(self.visits.len() - self.counted)?;
            self.counted = self.visits.len();
            terrain.control.hold(self.bytes(), "the paths that must be compared")?;
            let Some((place, before, length)) = self.take_shortest(terrain, bound) else { return Ok(None) };
            if self.head_for_goal(terrain, place, before, length) {
                return Ok(Some((place.start, self.last_path())));
            }
        }
    }

    /// The start or the detour that gives the shortest path of those left.
    fn take_shortest(&mut self, terrain: Terrain<'_>, bound: f64) -> Option<(Place, Approach, f64)> {
        let by_detour = self.heap.peek().map(|&Reverse(key)| f64::from_bits((key >> 64) as u64));
        let distance = |start: Vertex| terrain.tree.distance(start.0);
        let is_next = |start: &mut Vertex| distance(*start) <= by_detour.unwrap_or(bound).min(bound);
        if let Some(start) = self.starts.pop_if(is_next) {
            return Some((Place { start, end: start, class: Prefix::EMPTY }, None, distance(start)));
        }
        let length = by_detour.filter(|&length| length <= bound)?;
        let number = self.heap.pop()?.0 as u32;
        let visit = &mut self.visits[number as usize];
        let (place, (_, dart)) = (visit.place, self.detours[visit.untried.next()? as usize]);
        self.queue_next_detour(terrain, number);
        Some((self.step(terrain, place, dart), Some((number, dart)), length))
    }

    /// Follows the shortest way from a place, and tells whether that led to the goal by a new class.
    fn head_for_goal(
        &mut self,
        terrain: Terrain<'_>,
        mut place: Place,
        mut before: Approach,
        length: f64,
    ) -> bool {
        let first = self.visits.len() as u32;
        let mut is_new = false;
        while !is_new && self.seen.insert(place) {
            let (number, untried) = (self.visits.len() as u32, self.detours_from(terrain, place.end));
            self.visits.push(Visit { place, before, length, untried });
            match terrain.tree.arrival(place.end.0).map(Dart::reversed) {
                Some(dart) => (place, before) = (self.step(terrain, place, dart), Some((number, dart))),
                None => is_new = true,
            }
        }
        (first..self.visits.len() as u32).for_each(|number| self.queue_next_detour(terrain, number));
        is_new
    }

    /// Queues a visit's first untried detour that leads somewhere new.
    fn queue_next_detour(&mut self, terrain: Terrain<'_>, number: u32) {
        let Visit { place, length, ref untried, .. } = self.visits[number as usize];
        for index in untried.clone() {
            let (slack, dart) = self.detours[index as usize];
            let next = self.step(terrain, place, dart);
            if !self.seen.contains(&next) {
                self.visits[number as usize].untried.start = index;
                return self
                    .heap
                    .push(Reverse(u128::from((length + slack).to_bits()) << 64 | u128::from(number)));
            }
        }
    }

    #[inline]
    fn step(&mut self, terrain: Terrain<'_>, place: Place, dart: Dart) -> Place {
        Place {
            end: Vertex(terrain.skeleton.head(dart)),
            class: self.prefixes.step(place.class, dart),
            ..place
        }
    }

    fn detours_from(&mut self, Terrain { skeleton, tree, .. }: Terrain<'_>, vertex: Vertex) -> Range<u32> {
        let list = || {
            let (first, onward) = (self.detours.len(), tree.arrival(vertex.0).map(Dart::reversed));
            let slack =
                |dart| skeleton.weight(dart) + tree.distance(skeleton.head(dart)) - tree.distance(vertex.0);
            let darts =
                skeleton.links(vertex.0).filter(|&d| Some(d) != onward && tree.is_settled(skeleton.head(d)));
            self.detours.extend(darts.map(|dart| (slack(dart), dart)));
            self.detours[first..].sort_unstable_by_key(|&(slack, dart)| (slack.to_bits(), dart));
            first as u32..self.detours.len() as u32
        };
        self.spans.entry(vertex).or_insert_with(list).clone()
    }

    fn last_path(&self) -> Vec<Dart> {
        let last = self.visits.last().and_then(|visit| visit.before);
        let steps = std::iter::successors(last, |&(number, _)| self.visits[number as usize].before);
        let mut darts: Vec<Dart> = steps.map(|(_, dart)| dart).collect();
        darts.reverse();
        darts
    }

    pub fn bytes(&self) -> usize {
        self.prefixes.bytes()
            + size_of::<Visit>() * self.visits.capacity()
            + (size_of::<Place>() + 4) * self.seen.capacity()
            + 16 * (self.heap.capacity() + self.detours.capacity() + self.spans.capacity())
    }
}
