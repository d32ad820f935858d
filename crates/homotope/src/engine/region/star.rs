//! The edges at one vertex of Γ, in 32 bytes. A long curve's time goes mostly to touching fresh memory,
//! so a vertex is as small as it can be.
//!
//! A vertex is made with one or two edges, which it *owns*. Only the owner stores an edge's crossing.
//!
//! ```text
//!     places   | slot 3 | slot 2 | slot 1 | slot 0 |     the low 16 bits of each flag's place
//!     slots    | slot 0 | slot 1 | slot 2 | slot 3 |     32 bits each; or, at the end, a `Spill`
//!     own[0]   | slots in use (4) | first crossing  (28) |
//!     own[1]   | flag's end   (4) | second crossing (28) |
//! ```

use super::neighbour::{Crossing, Node};
use super::spills::Spill;
use crate::quads::Flag;

/// The edges that a star holds itself. Four places of 16 bits fill the one word that is searched.
pub(super) const SLOTS: usize = 4;

/// The bits of a crossing. The limit on a region's bytes keeps its lines within them.
const CROSSING_BITS: u32 = 28;
const CROSSING_MASK: u32 = (1 << CROSSING_BITS) - 1;

/// Stands for the second edge of a vertex that was made with one.
const NO_CROSSING: u32 = CROSSING_MASK;

/// The bits of a flag that are not its place. They are the same all round a vertex.
const END_MASK: u32 = 3;

/// The other end of an edge, and which of its owner's two edges it is.
#[derive(Clone, Copy, Default)]
pub(super) struct Slot(u32);

impl Slot {
    #[inline(always)]
    pub fn new(to: Node, own_index: usize) -> Self {
        Self(2 * to + own_index as u32)
    }

    #[inline(always)]
    pub fn to(self) -> Node {
        self.0 / 2
    }

    #[inline(always)]
    pub fn own_index(self) -> usize {
        self.0 as usize % 2
    }
}

/// A 16-bit number for each slot.
#[derive(Clone, Copy, Default)]
pub(super) struct Lanes(u64);

impl Lanes {
    /// A 1 in each lane.
    const ONES: u64 = 0x0001_0001_0001_0001;

    /// Fills a lane that is still 0.
    #[inline(always)]
    pub fn set(&mut self, slot: usize, value: u16) {
        self.0 |= u64::from(value) << (16 * slot);
    }

    #[inline(always)]
    pub fn get(self, slot: usize) -> u32 {
        u32::from((self.0 >> (16 * slot)) as u16)
    }

    /// Lanes that are 0 exactly where these hold `value`.
    #[inline(always)]
    pub fn differences(self, value: u16) -> u64 {
        self.0 ^ (Self::ONES * u64::from(value))
    }

    /// The first lane that is 0, or `SLOTS`. Taking 1 from such a lane is what sets its top bit.
    #[inline(always)]
    fn first_zero(lanes: u64) -> usize {
        (lanes.wrapping_sub(Self::ONES) & !lanes & Self::ONES << 15).trailing_zeros() as usize / 16
    }
}

#[derive(Clone, Copy)]
pub(super) struct Star {
    places: Lanes,
    slots: [Slot; SLOTS],
    own: [u32; 2],
}

impl Star {
    pub const EMPTY: Self = Self { places: Lanes(0), slots: [Slot(0); SLOTS], own: [0, NO_CROSSING] };

    /// Gives a new star its first or its second edge. With `index` a constant, the star is built in registers.
    #[inline(always)]
    pub fn own(&mut self, index: usize, flag: Flag, to: Node, crossing: Crossing) {
        self.places.set(index, flag.place() as u16);
        self.slots[index] = Slot::new(to, index);
        self.own[index] = self.own[index] & !CROSSING_MASK | crossing.0;
        self.own[0] += 1 << CROSSING_BITS;
        self.own[1] |= (flag.0 & END_MASK) << CROSSING_BITS;
    }

    /// The crossing of an edge that it owns, as seen from here.
    #[inline(always)]
    pub fn own_crossing(&self, index: usize) -> Crossing {
        Crossing(self.own[index] & CROSSING_MASK)
    }

    /// The crossings of its own edges, if it has two.
    #[inline(always)]
    pub fn own_pair(&self) -> Option<[Crossing; 2]> {
        (self.own_crossing(1).0 != NO_CROSSING).then(|| [0, 1].map(|index| self.own_crossing(index)))
    }

    /// How many slots are in use. Once the edges have spilled, it is more than there are.
    #[inline(always)]
    pub fn used(&self) -> usize {
        (self.own[0] >> CROSSING_BITS) as usize
    }

    /// Fills the next slot, which exists.
    #[inline(always)]
    pub fn add(&mut self, flag: Flag, slot: Slot) {
        let index = self.used();
        self.places.set(index, flag.place() as u16);
        self.slots[index % SLOTS] = slot;
        self.own[0] += 1 << CROSSING_BITS;
        self.own[1] |= (flag.0 & END_MASK) << CROSSING_BITS;
    }

    /// The slot with a flag. `high` is the [differences](Lanes::differences) of the places' high bits.
    #[inline(always)]
    pub fn find(&self, flag: Flag, high: u64) -> Option<Slot> {
        let index = Lanes::first_zero(high | self.places.differences(flag.place() as u16));
        (index < self.used()).then(|| self.slots[index % SLOTS])
    }

    /// A slot in use and its flag, given the high bits of its place.
    #[inline(always)]
    pub fn get(&self, index: usize, high: u32) -> (Flag, Slot) {
        let place = high << 16 | self.places.get(index);
        (Flag(place << 2 | self.own[1] >> CROSSING_BITS), self.slots[index])
    }

    /// Where its edges are, if they are too many for the slots.
    #[inline(always)]
    pub fn spill(&self) -> Option<Spill> {
        let [.., Slot(count), Slot(start)] = self.slots;
        (self.used() > SLOTS).then_some(Spill { count, start })
    }

    #[inline(always)]
    pub fn set_spill(&mut self, Spill { count, start }: Spill) {
        self.own[0] = (SLOTS as u32 + 1) << CROSSING_BITS | self.own[0] & CROSSING_MASK;
        self.slots[SLOTS - 2..].copy_from_slice(&[Slot(count), Slot(start)]);
    }
}
