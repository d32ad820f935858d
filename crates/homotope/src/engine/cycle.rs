//! A closed geodesic as a value.

use super::Corners;
use super::rotation::{self, RightmostCycle};
use crate::quads::{Flag, Quads};

/// A rightmost cycle from its canonical start.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct QuadCycle {
    pub first: Flag,
    /// The turn after each edge.
    pub turns: Vec<u32>,
    /// The length of the cycle that this one repeats.
    pub period: usize,
}

impl QuadCycle {
    /// The cycle with these turns from a flag at s, and how many edges on its canonical start is.
    pub fn new(quads: &Quads, first: Flag, mut turns: Vec<u32>) -> (Self, usize) {
        let start = rotation::start(quads, &RightmostCycle::new(first, 0..turns.len()), &turns);
        turns.rotate_left(start.offset);
        (Self { first: start.flag, turns, period: start.period }, start.offset)
    }

    pub fn power(&self) -> usize {
        self.turns.len() / self.period
    }

    /// The cycle that this one repeats.
    pub fn root(&self) -> Self {
        Self { turns: self.turns[..self.period].to_vec(), ..*self }
    }

    /// The corners of its first edges.
    pub(super) fn corners(&self, quads: &Quads, edges: usize) -> Corners {
        quads
            .path(self.first, self.turns.iter().copied())
            .take(edges)
            .map(|flag| quads.corner(flag))
            .collect()
    }
}
