//! The algebraic intersection number, from how often two loops leave each vertex by each edge.

use std::collections::BTreeMap;

use crate::quads::{Letter, Quads};

/// For each flag that a loop uses, by vertex and anticlockwise: how often it leaves there, less how often it arrives.
pub(super) struct Outflow(Vec<((bool, u32), i64)>);

impl Outflow {
    pub fn new(quads: &Quads, letters: &[Letter]) -> Self {
        let (mut counts, mut flows) = (foldhash::HashMap::<Letter, i64>::default(), BTreeMap::new());
        letters.iter().for_each(|&letter| *counts.entry(letter).or_default() += 1);
        for (letter, count) in counts {
            for flag in quads.flags(std::iter::once(letter), false) {
                for (flag, flow) in [(flag, count), (quads.across(flag), -count)] {
                    *flows.entry((flag.is_at_centre(), flag.place())).or_default() += flow;
                }
            }
        }
        Self(flows.into_iter().collect())
    }

    /// Each two edges at a vertex add half a crossing, with the sign of their order.
    pub fn crossings(&self, other: &Self) -> i128 {
        (self.pairs_before(other) - other.pairs_before(self)) / 2
    }

    /// The sum of the products of a flow of this loop and a later one of the other. The flows at a vertex add up
    /// to 0, so those at different vertices cancel.
    fn pairs_before(&self, other: &Self) -> i128 {
        let (mut own, mut so_far) = (self.0.iter().peekable(), 0);
        let product = |&(place, flow): &((bool, u32), i64)| {
            while let Some(&(_, earlier)) = own.next_if(|&&(own, _)| own < place) {
                so_far += i128::from(earlier);
            }
            so_far * i128::from(flow)
        };
        other.0.iter().map(product).sum()
    }
}
