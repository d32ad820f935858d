//! The order of a cycle's strands across each edge, found from counts alone.
//!
//! A *strand* is one run of the cycle along a directed edge. If the cycle is simple, strands that run
//! the same way never swap. Those that make the same turn next then stay side by side, as a *band*:
//!
//! ```text
//!     this edge, from the left                       the next edges
//!     rank 0  ------------------- turn 1 --------->  first on its edge, if none joins with a lesser turn
//!     rank 1  ---+
//!     rank 2  ---+--------------- turn 3 --------->  side by side, after those that join with 1 or 2
//! ```
//!
//! A strand's *rank* is its place in one list of all strands: by edge, and from left to right on each.
//! So the widths of the bands fix the rank of every strand, before its turn and after.

use foldhash::HashMap;

use super::ray::Ranking;
use crate::engine::QuadCycle;
use crate::quads::{Flag, Quads};

/// An edge's place in the list: clockwise round s, and then round t.
pub(super) fn edge_order(flag: Flag) -> u64 {
    u64::from(flag.is_at_centre()) << 30 | u64::from(flag.place())
}

/// Sorts by edge, and then by turn.
fn sort_key(flag: Flag, turn: u32) -> u64 {
    edge_order(flag) << 32 | u64::from(turn)
}

/// The strands that follow one edge and then make one turn.
pub(super) struct Band {
    pub flag: Flag,
    pub turn: u32,
    width: usize,
    /// The rank of its leftmost strand on this edge.
    start: usize,
    /// The rank of that strand on the next edge.
    next_start: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Strand<'a> {
    pub rank: usize,
    pub band: &'a Band,
}

impl Strand<'_> {
    /// Its rank on the next edge.
    pub fn next_rank(self) -> usize {
        self.rank - self.band.start + self.band.next_start
    }
}

/// The one system of cycles with a given cycle's bands in which no two strands swap.
pub(super) struct Exchange {
    /// In order of rank.
    bands: Vec<Band>,
    /// The sort key of each band, kept apart so that a search touches little memory.
    keys: Vec<u64>,
}

impl Exchange {
    pub fn new(quads: &Quads, cycle: &QuadCycle) -> Self {
        let mut widths: HashMap<(Flag, u32), usize> = HashMap::default();
        let steps = quads.path(cycle.first, cycle.turns.iter().copied()).zip(cycle.turns.iter().copied());
        steps.for_each(|step| *widths.entry(step).or_default() += 1);
        let band = |((flag, turn), width)| Band { flag, turn, width, start: 0, next_start: 0 };
        let mut bands: Vec<Band> = widths.into_iter().map(band).collect();

        // A band that turns further left joins the next edge further left.
        bands.sort_unstable_by_key(|band| sort_key(quads.next(band.flag, band.turn), band.turn));
        lay_side_by_side(&mut bands, |band| &mut band.next_start);
        // It also leaves this edge from further left.
        bands.sort_unstable_by_key(|band| sort_key(band.flag, band.turn));
        lay_side_by_side(&mut bands, |band| &mut band.start);
        Self { keys: bands.iter().map(|band| sort_key(band.flag, band.turn)).collect(), bands }
    }

    /// The strands along the one cycle of the system that has rank 0.
    pub fn trace(&self) -> Vec<Strand<'_>> {
        let owners: Vec<u32> =
            (0..).zip(&self.bands).flat_map(|(index, band)| std::iter::repeat_n(index, band.width)).collect();
        let strand = |rank: usize| Strand { rank, band: &self.bands[owners[rank] as usize] };
        let next = |last: &Strand| Some(last.next_rank()).filter(|&rank| rank > 0).map(strand);
        std::iter::successors(Some(strand(0)), next).collect()
    }
}

impl Ranking for &Exchange {
    fn rank(&mut self, flag: Flag, turn: u32, next_rank: usize) -> usize {
        let up_to_here = self.keys.partition_point(|&key| key <= sort_key(flag, turn));
        match self.bands[..up_to_here].last() {
            // Within a band, it is after those strands that it is after on the next edge.
            Some(band) if (band.flag, band.turn) == (flag, turn) => {
                band.start + next_rank.saturating_sub(band.next_start).min(band.width)
            }
            Some(band) => band.start + band.width,
            None => 0,
        }
    }
}

/// Sets one rank of each band to the total width of those before it.
fn lay_side_by_side(bands: &mut [Band], rank: impl Fn(&mut Band) -> &mut usize) {
    let mut total = 0;
    for band in bands {
        *rank(band) = total;
        total += band.width;
    }
}
