//! The rules on 64 turns at once, with no branch for a turn.
//!
//! A *round* rewrites many patterns of a stretch of path together. It keeps the homotopy class, and makes the
//! path shorter or further right, but may leave patterns and make new ones. The first and the last turn of the stretch are
//! only ever the x or the y of a rule, so nothing need be known of the turns beyond them.
//!
//! A round is made of *flips*. A flip moves the path across one quad, at a turn of 1 or −1:
//!
//! ```text
//!        A === −1            x −1 y  →  x+1 1 y+1      is a flip to the right, and
//!        |      #            x  1 y  →  x−1 −1 y−1     one to the left.
//!        1 ---- B
//! ```
//!
//! A flip turns a −2 or a 2 beside it into the next place to flip. A shift is thus a row of flips. So is a bracket,
//! which is left with a spur in it. Flips only add to turns, so all rows that do not touch can be made at once.

use homotope_vectors::{Bytes, PLACES, Vectors, first};

/// The masks of the turns that the rules look for.
#[derive(Clone, Copy)]
pub(super) struct Marks {
    pub zeros: u64,
    pub ones: u64,
    pub twos: u64,
    pub minus_ones: u64,
    pub minus_twos: u64,
}

/// A stretch after a round, with gaps where its spurs were.
pub(super) struct Round<B> {
    pub turns: B,
    /// The turns that are left. The last always is.
    pub kept: u64,
    /// The turns after which the path no longer takes the same edge.
    pub swung: u64,
}

impl Marks {
    /// Of the turns in a mask.
    #[inline(always)]
    pub fn new(turns: impl Bytes, mask: u64, r: u8) -> Self {
        Self {
            zeros: turns.is(0) & mask,
            ones: turns.is(1) & mask,
            twos: turns.is(2) & mask,
            minus_ones: turns.is(r - 1) & mask,
            minus_twos: turns.is(r - 2) & mask,
        }
    }

    #[inline(always)]
    fn within(self, mask: u64) -> Self {
        let Self { zeros, ones, twos, minus_ones, minus_twos } = self;
        let [zeros, ones, twos] = [zeros & mask, ones & mask, twos & mask];
        Self { zeros, ones, twos, minus_ones: minus_ones & mask, minus_twos: minus_twos & mask }
    }

    /// The 1s that end a bracket. `is_open` tells that the turns before these may end with 1 2ᵏ.
    #[inline(always)]
    pub fn closers(self, is_open: bool) -> u64 {
        // Adding a bit at the start of a run of 2s carries it to the end.
        self.twos.wrapping_add(self.ones << 1 | u64::from(is_open)) & self.ones
    }

    /// The last turns of all patterns.
    #[inline(always)]
    pub fn pattern_ends(self, is_open: bool) -> u64 {
        self.zeros | self.minus_ones | self.closers(is_open)
    }

    /// Where to flip to the left, and to the right. Each row has one 1 or −1, and no two rows touch.
    #[inline(always)]
    fn flips(self) -> [u64; 2] {
        // Spurs go first. A flip beside one can move a path to the wrong side of a long row of quads.
        let is_clear = !(self.zeros << 1 | self.zeros >> 1);
        let ones = self.ones & is_clear;
        let closers = Self { ones, ..self }.closers(false);
        let insides = run_before(closers, self.twos);
        let corners = closers | (insides | closers) >> 1 & ones;
        // The turn after the first 1 of a bracket is left out, and becomes its 0.
        let lefts = (corners | insides) & !(corners << 1);

        let is_free = is_clear & !(corners << 1 | corners >> 1);
        let (corners, straights) = (self.minus_ones & is_free, self.minus_twos & is_free);
        let carried = straights.wrapping_add(corners << 1);
        // Where two rows would touch, the last turn of the first is left out, and becomes 0.
        let gaps = (carried & corners) >> 1;
        let rights = corners | straights & !carried | run_before(corners & !gaps, straights);
        [lefts, rights & !gaps]
    }
}

/// The runs that lead up to some places, as far back as three bits. Longer ones are rare.
#[inline(always)]
fn run_before(places: u64, runs: u64) -> u64 {
    let pairs = runs & runs >> 1;
    places >> 1 & runs | places >> 2 & pairs | places >> 3 & pairs & runs >> 2
}

/// Makes a round on the first `length` turns, given the marks of at least those.
#[inline(always)]
pub(super) fn round<V: Vectors>(
    vectors: V,
    turns: V::Bytes,
    length: usize,
    marks: Marks,
    r: u8,
) -> Round<V::Bytes> {
    let inner = first(length) >> 1 & !1;
    let [lefts, rights] = marks.within(inner).flips();
    let (one, two, r) = (turns.filled(1), turns.filled(2), turns.filled(r));
    let raised = turns.plus_in(rights, two).plus_in(rights << 1, one).plus_in(rights >> 1, one);
    let lowered = turns.filled(0).plus_in(lefts, two).plus_in(lefts << 1, one).plus_in(lefts >> 1, one);
    let turns = raised.minus(lowered);
    // Of these three, the two that are not turns are large or have wrapped round.
    let mut turns = turns.min(turns.plus(r)).min(turns.minus(r));

    // x 0 y 0 z → x+y+z, written in the place of z. Each pass doubles how far back the sums reach.
    let zeros = turns.is(0) & inner;
    let spurs = zeros & !(zeros << 1);
    let mut takers = spurs << 1;
    for reach in [2, 4] {
        (turns, takers) = (summed(vectors, turns, takers, reach, r), takers & takers << reach);
    }
    let mut reach = 8;
    while takers != 0 {
        (turns, takers, reach) =
            (summed(vectors, turns, takers, reach, r), takers & takers << reach, 2 * reach);
    }
    let flipped = lefts | rights;
    Round { turns, kept: first(length) & !(spurs | spurs >> 1), swung: flipped | flipped >> 1 }
}

/// Adds to each turn in a mask the one that is so far back.
#[inline(always)]
fn summed<V: Vectors>(vectors: V, turns: V::Bytes, mask: u64, reach: u8, r: V::Bytes) -> V::Bytes {
    let sums = turns.plus_in(mask, turns.at(vectors.load(&PLACES).minus(turns.filled(reach))));
    sums.min(sums.minus(r))
}
