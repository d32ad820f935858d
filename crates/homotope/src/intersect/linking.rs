//! The plain twin of `count`: linked pairs of lifts, in quadratic time, by following each pair that meets.
//!
//! Rightmost paths between two points are unique, so lifts that run the same way share a single
//! stretch. Lifts that run opposite ways each keep to their right, like traffic: from the first
//! place where they meet to the last, each is on the other's left or on the same edge. They may
//! cross at either of those two places, and are linked if they cross at just one.

use super::passages::{Passage, Passages};
use crate::quads::Quads;

/// The number of linked pairs, up to deck transformations. Each pair of passages through one vertex is
/// looked at once, and is part of O(1) stretches that are followed.
pub(super) fn linked_pairs(quads: &Quads, c: &Passages, d: &Passages) -> u128 {
    let at_vertex = |i: usize| (0..d.0.len()).filter(move |&j| (c.0[i].out.0 ^ d.0[j].out.0) & 3 == 0);
    let crossings_at = |i: usize| at_vertex(i).filter(|&j| is_crossing(quads, c, i, d, j)).count() as i128;
    let bigons_at = |i: usize| at_vertex(i).filter(|&j| starts_bigon(quads, c, i, d, j)).count() as i128;
    (0..c.0.len()).map(|i| crossings_at(i) - 2 * bigons_at(i)).sum::<i128>() as u128
}

/// Whether d comes from c's right, and whether it leaves to c's right. An edge that they run along
/// in opposite directions counts as left.
#[inline]
fn sides(quads: &Quads, c: &Passage, d: &Passage) -> (bool, bool) {
    (quads.turn_between(c.back, d.back) > c.turn, quads.turn_between(c.back, d.out) > c.turn)
}

/// Whether two passages cross, or start a common stretch whose ends are on opposite sides.
#[inline]
fn is_crossing(quads: &Quads, c: &Passages, i: usize, d: &Passages, j: usize) -> bool {
    let (ours, theirs) = (&c.0[i], &d.0[j]);
    let (comes_from_right, leaves_to_right) = sides(quads, ours, theirs);
    if ours.back == theirs.back {
        return false;
    }
    if ours.out != theirs.out {
        return comes_from_right != leaves_to_right;
    }
    // Periodic paths that differ behind must differ ahead too.
    let parting = c.after(i).zip(d.after(j)).find(|(ours, theirs)| ours.turn != theirs.turn);
    parting.is_some_and(|(ours, theirs)| comes_from_right != (theirs.turn > ours.turn))
}

/// Whether d crosses to c's right here, having crossed from its right further along c.
#[inline]
fn starts_bigon(quads: &Quads, c: &Passages, i: usize, d: &Passages, j: usize) -> bool {
    // How many quads lie between the ways on, with d run backwards on c's left.
    let gap = |ours: &Passage, theirs: &Passage| quads.turn_between(theirs.back, ours.out);
    let (ours, theirs) = (&c.0[i], &d.0[j]);
    if gap(ours, theirs) > 1 || ours.back == theirs.back || sides(quads, ours, theirs) != (false, true) {
        return false;
    }
    // Geodesics that will meet again stay within a quad of each other. While they are apart, they
    // are at opposite corners of one, and `to_front` is the turn that takes each to its far corner.
    let mut to_front = (gap(ours, theirs) == 1).then_some([1, 1]);
    for (ours, theirs) in c.after(i).zip(d.before(j)) {
        to_front = match to_front
            .map(|[left, right]| [ours.turn.wrapping_sub(left), theirs.turn.wrapping_sub(right)])
        {
            None if sides(quads, ours, theirs).0 => return true,
            None if gap(ours, theirs) > 1 => return false,
            None => (gap(ours, theirs) == 1).then_some([1, 1]),
            Some([0, 0]) => None,
            Some([0, 1]) => Some([2, 1]),
            Some([1, 0]) => Some([1, 2]),
            Some(_) => return false,
        };
    }
    unreachable!("the passages have no end")
}
