//! The paper's graph Γ, with its operations `new`, `join` and `next`.
//!
//! Γ has a vertex for each face of the region, and an edge wherever two faces share a side. An edge
//! is looked up by its flag, which also tells the paper's `type`.
//!
//! The paper gives each vertex uninitialised tables of r entries. Here a vertex holds a few edges in
//! its [`Star`], and past that they all go to [`Spills`], so space does not depend on r.

use super::neighbour::{Crossing, Line, Neighbour, Node};
use super::spills::{Entry, Spills};
use super::star::{Lanes, SLOTS, Slot, Star};
use crate::memory::{self, AHEAD};
use crate::quads::{Flag, Quads};

#[derive(Default)]
pub(super) struct Gamma {
    stars: Vec<Star>,
    /// The high 16 bits of each star's places; empty unless r needs them.
    high_places: Vec<Lanes>,
    spills: Spills,
}

impl Gamma {
    pub const BYTES_A_NODE: usize = size_of::<Star>() + size_of::<Lanes>();

    /// Leaves only the base, with room for `nodes`. Returns false if the system has no such room.
    #[inline]
    pub fn reset(&mut self, quads: &Quads, nodes: usize) -> bool {
        self.stars.clear();
        self.spills.clear();
        // Pages that are never touched cost nothing, and a quarter more spares the next curve this step.
        if self.stars.capacity() < nodes
            && !(memory::replace_with_room(&mut self.stars, nodes + nodes / 4)
                && self.spills.replace_with_room(nodes))
        {
            return false;
        }
        self.stars.push(Star::EMPTY);
        self.high_places.clear();
        self.high_places.extend((quads.r() > 1 << 16).then(Lanes::default));
        true
    }

    pub fn len(&self) -> usize {
        self.stars.len()
    }

    pub fn bytes(&self) -> usize {
        self.stars.capacity() * Self::BYTES_A_NODE
    }

    /// The paper's `new`, and its `join` to each of one or two older vertices. Each is given with
    /// the flag by which the edge leaves it, and the crossing in that direction.
    #[inline(always)]
    pub fn new_joined<const K: usize>(&mut self, quads: &Quads, older: [(Node, Flag, Crossing); K]) -> Node {
        let new = self.stars.len() as Node;
        let (mut star, mut high) = (Star::EMPTY, Lanes::default());
        for (index, &(old, flag, crossing)) in older.iter().enumerate() {
            let back = quads.across(flag);
            star.own(index, back, old, crossing.reversed_if(true));
            high.set(index, high_bits(back));
        }
        self.stars.push(star);
        memory::prefetch(&self.stars, new as usize + 2 * AHEAD);
        if !self.high_places.is_empty() {
            self.high_places.push(high);
        }
        for (index, &(old, flag, _)) in older.iter().enumerate() {
            self.attach(old, flag, Slot::new(new, index));
        }
        new
    }

    /// The paper's `next`: the edge that leaves a vertex by a flag, if it is in Γ.
    #[inline(always)]
    pub fn next(&self, from: Node, flag: Flag) -> Option<Neighbour> {
        let star = &self.stars[from as usize];
        if let Some(spill) = star.spill() {
            return self.spills.get(spill, flag);
        }
        let high = self.high_places.get(from as usize).map_or(0, |high| high.differences(high_bits(flag)));
        star.find(flag, high).map(|slot| self.neighbour(from, slot))
    }

    /// Shows `visit` each edge at a vertex.
    #[inline(always)]
    pub fn for_each_neighbour(&self, from: Node, mut visit: impl FnMut(Flag, Neighbour)) {
        let star = &self.stars[from as usize];
        match star.spill() {
            Some(spill) => self.spills.iter(spill).for_each(|(flag, neighbour)| visit(flag, neighbour)),
            None => {
                for (flag, neighbour) in (0..star.used()).map(|index| self.entry(from, index)) {
                    visit(flag, neighbour);
                }
            }
        }
    }

    /// Of the one or two adjacent edges at a vertex that are `wanted`, the one further in the
    /// direction of `turn`: 1 for the rightmost.
    #[inline]
    pub fn extreme_neighbour(
        &self,
        quads: &Quads,
        from: Node,
        turn: u32,
        wanted: impl Fn(Neighbour) -> bool,
    ) -> Option<Entry> {
        let mut found: Option<Entry> = None;
        self.for_each_neighbour(from, |flag, neighbour| {
            if wanted(neighbour) && found.is_none_or(|(other, _)| quads.turned(other, turn) == flag) {
                found = Some((flag, neighbour));
            }
        });
        found
    }

    /// The pairs of lines that cross in the region, among its first `count` vertices. A vertex is
    /// made with two edges if it completes a quad.
    pub fn intersections(&self, count: Node) -> impl Iterator<Item = [Line; 2]> {
        self.stars[..count as usize].iter().filter_map(|star| Some(star.own_pair()?.map(Crossing::line)))
    }

    /// The newer end of an edge owns it, and holds the crossing as seen from there.
    #[inline(always)]
    fn neighbour(&self, from: Node, slot: Slot) -> Neighbour {
        let (to, owner) = (slot.to(), from.max(slot.to()));
        Neighbour {
            to,
            crossing: self.stars[owner as usize].own_crossing(slot.own_index()).reversed_if(to > from),
        }
    }

    /// The edge in one of the slots of a vertex whose edges have not spilled.
    #[inline(always)]
    fn entry(&self, from: Node, index: usize) -> Entry {
        let high = self.high_places.get(from as usize).map_or(0, |high| high.get(index));
        let (flag, slot) = self.stars[from as usize].get(index, high);
        (flag, self.neighbour(from, slot))
    }

    /// Gives a vertex an edge that a newer one owns.
    #[inline(always)]
    fn attach(&mut self, from: Node, flag: Flag, slot: Slot) {
        let star = &mut self.stars[from as usize];
        let index = star.used();
        if index >= SLOTS {
            return self.attach_to_spill(from, flag, slot);
        }
        star.add(flag, slot);
        if let Some(high) = self.high_places.get_mut(from as usize) {
            high.set(index, high_bits(flag));
        }
    }

    #[inline(never)]
    fn attach_to_spill(&mut self, from: Node, flag: Flag, slot: Slot) {
        let new = (flag, self.neighbour(from, slot));
        let spill = match self.stars[from as usize].spill() {
            Some(spill) => self.spills.insert(spill, new),
            None => {
                let all: [Entry; SLOTS + 1] =
                    std::array::from_fn(|index| if index < SLOTS { self.entry(from, index) } else { new });
                self.spills.start(&all)
            }
        };
        self.stars[from as usize].set_spill(spill);
    }
}

/// The part of a flag's place that does not fit in a star.
#[inline(always)]
fn high_bits(flag: Flag) -> u16 {
    (flag.place() >> 16) as u16
}
