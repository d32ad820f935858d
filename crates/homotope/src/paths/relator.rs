//! Shortest words for a presentation with one relator, when every letter counts the same.
//!
//! The cover is tiled by faces with 2h sides. A line through the middles of opposite sides parts it in two,
//! and a path is shortest exactly when it crosses no such line twice. If one more edge crosses a line again,
//! then the path since the first crossing has run along the faces of that line, and their other side is
//! shorter by two. This is Birman and Series' *long chain*.
//!
//! ```text
//!         .-->--.   .-->--.   .-->--.
//!        ^       \ /       \ /       v         the path, with h − 1 edges on each face and a rung at each end
//!     - -|- - - - | - - - - | - - - -|- -      the line, through the rungs
//!         \      / \       / \      /
//!          `-----'  `-----'   `-----'          the shorter way
//! ```
//!
//! It takes a few steps for each letter at any genus. The chambers serve every other metric, and test it.

use super::search::Graph;
use super::skeleton::Skeleton;
use crate::complex::{Dart, Face, backwards};

/// A *side* is a place in the relator or in its inverse. Each dart has two: its faces on either hand.
pub(crate) struct Relator {
    /// The dart of each side: the relator, and then its inverse.
    darts: Vec<Dart>,
    sides: Vec<[u32; 2]>,
}

/// How an edge of a path goes on from a rung, along the faces on one hand.
#[derive(Clone, Copy)]
struct RungRun {
    /// The edges on this face so far, its rung included.
    count: u32,
    /// The place in the path of the first rung, and its side.
    first: (u32, u32),
}

impl Relator {
    /// `None` unless the surface is closed and hyperbolic, with one vertex, one face and equal weights.
    pub fn new(skeleton: &Skeleton) -> Option<Self> {
        let (complex, rim) = (skeleton.complex(), skeleton.complex().rim(Face(0)));
        let is_closed = rim.len() == 2 * complex.edge_count();
        if !(skeleton.is_uniform() && is_closed && complex.vertex_count() == 1 && rim.len() >= 6) {
            return None;
        }
        let (darts, mut sides) =
            (Vec::from_iter(rim.iter().copied().chain(backwards(rim))), vec![[0; 2]; rim.len()]);
        for (side, dart) in (0..).zip(&darts) {
            sides[dart.index()] = [sides[dart.index()][1], side];
        }
        Some(Self { darts, sides })
    }

    /// The number of sides of a face.
    fn r(&self) -> u32 {
        self.sides.len() as u32
    }

    /// The side some steps on round the same face, for up to r steps.
    #[inline]
    fn after(&self, side: u32, steps: u32) -> u32 {
        let end = if side < self.r() { self.r() } else { 2 * self.r() };
        if side + steps < end { side + steps } else { side + steps - self.r() }
    }

    /// The same edge, run backwards round the face beyond it.
    #[inline]
    fn beyond(&self, side: u32) -> u32 {
        let [a, b] = self.sides[self.darts[side as usize].reversed().index()];
        a ^ b ^ (2 * self.r() - 1 - side)
    }

    /// A shortest path with the same ends.
    pub fn shortest_path(&self, darts: impl Iterator<Item = Dart>) -> Vec<Dart> {
        let (half, mut path, mut pending) = (self.r() / 2, Vec::<(Dart, [RungRun; 2])>::new(), Vec::new());
        let mut darts = darts.fuse();
        while let Some(dart) = pending.pop().or_else(|| darts.next()) {
            if path.pop_if(|(last, _)| *last == dart.reversed()).is_some() {
                continue;
            }
            let runs = self.sides[dart.index()].map(|side| self.run(&path, side));
            let Some(RungRun { first: (first, mut rung), .. }) =
                runs.into_iter().find(|run| run.count > half)
            else {
                path.push((dart, runs));
                continue;
            };
            for _ in 0..(path.len() as u32 - first - 1) / (half - 1) {
                pending.extend(
                    (1..half).map(|back| self.darts[self.after(rung, self.r() - back) as usize].reversed()),
                );
                rung = self.beyond(self.after(rung, half));
            }
            // The shorter way makes a shortest path, so nothing is pending but that.
            pending.reverse();
            path.truncate(first as usize);
        }
        path.into_iter().map(|(dart, _)| dart).collect()
    }

    /// The run of a new edge at the end of a path, on the hand of one of its sides.
    #[inline]
    fn run(&self, path: &[(Dart, [RungRun; 2])], side: u32) -> RungRun {
        if let Some(&(last, runs)) = path.last() {
            for (before, run) in self.sides[last.index()].into_iter().zip(runs) {
                let next = self.after(before, 1);
                if next == side {
                    return RungRun { count: run.count + 1, ..run };
                } else if run.count == self.r() / 2 && self.after(self.beyond(next), 1) == side {
                    return RungRun { count: 2, ..run };
                }
            }
        }
        RungRun { count: 1, first: (path.len() as u32, side) }
    }

    /// A loop in the class of one that is not contractible, and whether it is known to be a shortest one.
    ///
    /// It is if its lift is a shortest path throughout. A long chain there would start within one lap, and
    /// end within two more and a face.
    pub fn short_loop(&self, darts: &[Dart]) -> (Vec<Dart>, bool) {
        let mut cycle = self.shortest_path(darts.iter().copied());
        loop {
            let (first, second) = cycle.split_at(cycle.len() / 2);
            let turned = self.shortest_path(second.iter().chain(first).copied());
            if turned.len() == cycle.len() {
                break;
            }
            cycle = turned;
        }
        let length = 3 * cycle.len() + (self.r() as usize).min(2 * cycle.len() + 2);
        let is_shortest = self.shortest_path(cycle.iter().copied().cycle().take(length)).len() == length;
        (cycle, is_shortest)
    }
}
