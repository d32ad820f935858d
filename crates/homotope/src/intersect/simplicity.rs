//! Whether a primitive rightmost cycle has no two linked lifts, in O(k log k).
//!
//! Linked lifts share a vertex. A *passage* is one visit of the cycle to s or to t, and its lift has
//! two ends on the circle at infinity. It is enough to sort those ends round each vertex, and to see
//! that no two passages alternate:
//!
//! ```text
//!     a … b … b … a     nested, so not linked          a … b … a … b     linked
//! ```
//!
//! The forward ends are those of rightmost rays, which never meet again once they part. They sort as
//! the strands do, and an [`Exchange`] finds that order. A [`Ray`] then places each backward end.

use super::exchange::{Exchange, Strand, edge_order};
use super::ray::Ray;
use crate::engine::QuadCycle;
use crate::quads::Quads;

/// A backward ray is ranked rightly once it is three laps long: its last lap may be cut short of a
/// shift, its first may not yet be periodic, and one between tells it from all forward rays. So the
/// ends are read during a fourth.
const LAPS: usize = 4;

/// The backward end of a passage. A passage goes by the rank of the strand that leaves it.
#[derive(Clone, Copy, Default)]
struct BackwardEnd {
    passage: usize,
    /// How many forward ends come before it.
    gap: usize,
    /// The ends in one gap go clockwise as their rays' first edges do. On one edge, the rays that were
    /// shifted there from the left come first.
    order_in_gap: (u64, bool),
}

pub(super) fn is_simple(quads: &Quads, cycle: &QuadCycle) -> bool {
    let exchange = Exchange::new(quads, cycle);
    let strands = exchange.trace();
    is_same_cycle(quads, &strands, cycle) && are_nested(backward_ends(quads, &exchange, &strands))
}

/// If the cycle is simple its strands never swap, so the exchange gives it back.
fn is_same_cycle(quads: &Quads, strands: &[Strand], cycle: &QuadCycle) -> bool {
    let turns = strands.iter().map(|strand| strand.band.turn).collect();
    strands.len() == cycle.turns.len() && QuadCycle::new(quads, strands[0].band.flag, turns).0 == *cycle
}

/// The backward ends, in their order round the circle.
fn backward_ends(quads: &Quads, exchange: &Exchange, strands: &[Strand]) -> Vec<BackwardEnd> {
    let mut ray = Ray::new(quads, exchange, LAPS * strands.len());
    // By the rank of the strand that arrives.
    let mut ends = vec![BackwardEnd::default(); strands.len()];
    for lap in 1..=LAPS {
        for strand in strands {
            let back = quads.across(strand.band.flag);
            let first = ray.prepend(back);
            if lap == LAPS {
                let order_in_gap = (edge_order(first.flag), first.flag == back);
                ends[strand.rank] =
                    BackwardEnd { passage: strand.next_rank(), gap: first.rank as usize, order_in_gap };
            }
        }
    }
    // Seen from the vertex, the strands that arrive on one edge go clockwise from its right to its
    // left. The sort is stable, and keeps that order.
    ends.reverse();
    ends.sort_by_key(|end| (end.gap, end.order_in_gap));
    ends
}

/// Goes round the circle. The passages are nested if their ends cancel as brackets do.
fn are_nested(backward_ends: Vec<BackwardEnd>) -> bool {
    let (count, mut backward_ends) = (backward_ends.len(), backward_ends.into_iter().peekable());
    let mut open = Vec::new();
    let mut meet = |passage: usize| {
        if open.pop_if(|last| *last == passage).is_none() {
            open.push(passage);
        }
    };
    for gap in 0..=count {
        while let Some(end) = backward_ends.next_if(|end| end.gap == gap) {
            meet(end.passage);
        }
        // The forward end after this gap is that of the passage with the same number.
        if gap < count {
            meet(gap);
        }
    }
    open.is_empty()
}
