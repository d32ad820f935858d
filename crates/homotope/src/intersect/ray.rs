//! A rightmost ray that grows at its start, and its rank among a cycle's strands.
//!
//! Run backwards, a rightmost cycle is leftmost. Its end at infinity can be compared with the strands'
//! only by way of the rightmost ray that goes there.

use crate::memory;
use crate::quads::{Flag, Quads};

/// The strands of a cycle, in the order of their rays.
pub(super) trait Ranking {
    /// The rank of a path: how many strands come before it. It takes `flag`, makes `turn`, and then has `next_rank`.
    fn rank(&mut self, flag: Flag, turn: u32, next_rank: usize) -> usize;
}

/// An edge of the ray, and the rank of the ray from there on.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct RankedEdge {
    pub flag: Flag,
    pub rank: u32,
}

pub(super) struct Ray<'a, R> {
    quads: &'a Quads,
    pub ranking: R,
    /// From the far end to the start.
    edges: Vec<RankedEdge>,
}

impl<'a, R: Ranking> Ray<'a, R> {
    /// An empty ray, with room for so many edges.
    pub fn new(quads: &'a Quads, ranking: R, edges: usize) -> Self {
        Self { quads, ranking, edges: memory::with_capacity(edges) }
    }

    /// The edges at the start that may yet be shifted, and the one after them. That takes a run of −2s, and one
    /// that has lasted a lap of `count` edges never is.
    pub fn unsettled(&self, count: usize) -> &[RankedEdge] {
        let (quads, edges) = (self.quads, &self.edges);
        let is_run = |pair: &&[RankedEdge]| quads.next(pair[1].flag, quads.r() - 2) == pair[0].flag;
        let run = edges.windows(2).rev().take(count + 1).take_while(is_run).count();
        &edges[edges.len().saturating_sub(if run > count { 1 } else { run + 2 })..]
    }

    /// Starts one edge earlier along a geodesic, and returns the ray's new first edge. A geodesic has
    /// no spur and no bracket, so only a shift can apply.
    pub fn prepend(&mut self, flag: Flag) -> RankedEdge {
        match self.pop_if_turn_from(flag, self.quads.r() - 1) {
            Some(second) => self.shift_right(second),
            None => self.push(flag),
        }
    }

    /// −1 (−2)ᵏ → 2ᵏ 1, given the edge after the −1. An edge moves across only one quad in all, so this
    /// is O(1) amortised.
    ///
    /// ```text
    ///       −1 == −2 == −2 === B
    ///        #     .     .     |       The ray runs from A, along === before and along --- after.
    ///        A --- 2 --- 2 --- 1
    /// ```
    fn shift_right(&mut self, mut last: Flag) -> RankedEdge {
        let (quads, r, mut k) = (self.quads, self.quads.r(), 0);
        while let Some(next) = self.pop_if_turn_from(last, r - 2) {
            (last, k) = (next, k + 1);
        }
        // The new edges are found from B backwards: each from the one after it and the turn between.
        let before = |flag: Flag, turn: u32| quads.across(quads.turned(flag, r - turn));
        let mut first = self.push(before(quads.across(last), 1));
        for turn in std::iter::once(1).chain(std::iter::repeat_n(2, k)) {
            first = self.push(before(first.flag, turn));
        }
        first
    }

    /// Takes off the first edge, if `turn` leads to it from `flag`.
    fn pop_if_turn_from(&mut self, flag: Flag, turn: u32) -> Option<Flag> {
        self.edges.pop_if(|first| self.quads.next(flag, turn) == first.flag).map(|first| first.flag)
    }

    /// The far end has no true rank, but it is too far away to matter, and takes 0.
    fn push(&mut self, flag: Flag) -> RankedEdge {
        let rank = self.edges.last().map_or(0, |next| {
            let turn = self.quads.turn_between(self.quads.across(flag), next.flag);
            self.ranking.rank(flag, turn, next.rank as usize) as u32
        });
        self.edges.push(RankedEdge { flag, rank });
        RankedEdge { flag, rank }
    }
}
