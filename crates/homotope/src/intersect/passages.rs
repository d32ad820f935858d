//! A closed geodesic as its passages through the two vertices.

use crate::engine::QuadCycle;
use crate::quads::{Flag, Quads};

/// One visit to a vertex.
#[derive(Clone, Copy)]
pub(super) struct Passage {
    /// The edge that it came by, and the edge that it leaves by.
    pub back: Flag,
    pub out: Flag,
    pub turn: u32,
}

/// The passages in order.
pub(super) struct Passages(pub Vec<Passage>);

impl Passages {
    pub fn new(quads: &Quads, cycle: &QuadCycle) -> Self {
        let mut passages: Vec<Passage> =
            (quads.path(cycle.first, cycle.turns.iter().copied()).zip(&cycle.turns))
                .map(|(flag, &turn)| Passage { back: quads.across(flag), out: quads.next(flag, turn), turn })
                .collect();
        passages.rotate_right(1);
        Self(passages)
    }

    /// The passages after one, without end.
    pub fn after(&self, index: usize) -> impl Iterator<Item = &Passage> {
        self.0[index + 1..].iter().chain(self.0.iter().cycle())
    }

    /// The passages before one, nearest first, without end.
    pub fn before(&self, index: usize) -> impl Iterator<Item = &Passage> {
        self.0[..index].iter().rev().chain(self.0.iter().rev().cycle())
    }
}
