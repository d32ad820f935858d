//! A loop of up to 32 letters, tightened within one vector.
//!
//! A [round](super::rounds) cannot rewrite the first and the last turn, so the loop is turned half round after each.
//! The few loops that do not settle in some rounds are left to the stack.

use std::ops::RangeInclusive;

use homotope_vectors::{Bytes, LANES, PLACES, Vectors, first};

use super::rounds::{Marks, Round, round};
use crate::engine::rotation::{self, RightmostCycle};
use crate::quads::{ChordTables, EVEN, Flag, Letter, Quads};

/// The most letters, counting each lap.
const MOST_LETTERS: usize = LANES / 2;

/// The words that are taken. The stack is quicker on shorter ones.
const LENGTHS: RangeInclusive<usize> = 5..=MOST_LETTERS;

const MOST_ROUNDS: usize = 10;

/// Stands for a flag that is not known. No flag at s is odd.
const UNKNOWN: u8 = 1;

/// For each number of letters, the places of its turns, again and again.
static LAPS: [[u8; 2 * LANES]; MOST_LETTERS + 1] = {
    let (mut laps, mut index) = ([[0; 2 * LANES]; MOST_LETTERS + 1], 2 * LANES);
    while let (letters @ ..=MOST_LETTERS, place) = (index / (2 * LANES), index % (2 * LANES)) {
        laps[letters][place] = (place % (2 * letters)) as u8;
        index += 1;
    }
    laps
};

/// For each number of letters, the places of the eight turns from each even place on, the last first.
static WORDS: [[u8; 4 * LANES]; MOST_LETTERS + 1] = {
    let (mut words, mut index) = ([[0; 4 * LANES]; MOST_LETTERS + 1], 4 * LANES);
    while let (letters @ ..=MOST_LETTERS, place) = (index / (4 * LANES), index % (4 * LANES)) {
        words[letters][place] = ((2 * (place / 8) + 7 - place % 8) % (2 * letters)) as u8;
        index += 1;
    }
    words
};

/// Whether a loop is contractible, unless it is left to the stack.
#[inline(always)]
pub(in crate::engine) fn is_trivial(
    vectors: impl Vectors,
    quads: &Quads,
    letters: &[Letter],
) -> Option<bool> {
    let tables = quads.tables().filter(|_| LENGTHS.contains(&letters.len()))?;
    let (letters, length) = reduced(vectors, letters);
    if length == 0 {
        return Some(true);
    }
    let (ring, is_one_sided) = Ring::new(vectors, quads, tables, letters, length, false);
    Some(!is_one_sided && ring.settled()?.length == 0)
}

/// Appends a loop's [conjugacy form](crate::engine::forms::conjugacy_form) from one sheet, and tells whether it is
/// one-sided. `None` if it is left to the stack.
#[inline(always)]
pub(in crate::engine) fn append_form(
    vectors: impl Vectors,
    quads: &Quads,
    letters: &[Letter],
    sheet: bool,
    form: &mut Vec<u8>,
) -> Option<bool> {
    let tables = quads.tables().filter(|_| LENGTHS.contains(&letters.len()))?;
    let (letters, length) = reduced(vectors, letters);
    if length == 0 {
        return Some(false);
    }
    let (mut ring, is_one_sided) = Ring::new(vectors, quads, tables, letters, length, sheet);
    if is_one_sided {
        let twice = (2 * length <= LANES).then_some(letters.at(rotation(vectors, length, 0)))?;
        ring = Ring::new(vectors, quads, tables, twice, 2 * length, sheet).0;
    }
    let ring = ring.settled()?;
    if ring.length > 0 {
        let (flag, turns) = ring.canonical()?;
        let end = form.len() + 5 + ring.length;
        form.extend_from_slice(&[is_one_sided.into(), flag.0 as u8, 0, 0, 0]);
        // Writing more than is needed is faster than counting.
        form.extend_from_slice(&turns.to_array());
        form.truncate(end);
    }
    Some(is_one_sided)
}

/// Whether two loops on an orientable surface have one conjugacy form, unless they are left to the stack.
#[inline(always)]
pub(in crate::engine) fn are_conjugate(
    vectors: impl Vectors,
    quads: &Quads,
    c: &[Letter],
    d: &[Letter],
) -> Option<bool> {
    let tables = quads
        .tables()
        .filter(|_| quads.is_orientable() && LENGTHS.contains(&c.len()) && LENGTHS.contains(&d.len()))?;
    let ((c, c_length), (d, d_length)) = (reduced(vectors, c), reduced(vectors, d));
    if c_length.min(d_length) == 0 {
        return None;
    }
    let (c, _) = Ring::new(vectors, quads, tables, c, c_length, false);
    let [c, d] = c.both_settled(Ring::new(vectors, quads, tables, d, d_length, false).0)?;
    if c.length != d.length {
        return Some(false);
    }
    let ((c_flag, c_turns), (d_flag, d_turns)) = (c.canonical()?, d.canonical()?);
    Some(c_flag == d_flag && c_turns.equals(d_turns) == u64::MAX)
}

/// Each letter twice, and how many bytes that is, once each that stands next to its inverse is cancelled.
#[inline(always)]
fn reduced<V: Vectors>(vectors: V, letters: &[Letter]) -> (V::Bytes, usize) {
    let (places, mut length, mut letters) =
        (vectors.load(&PLACES), 2 * letters.len(), vectors.load_doubled(letters));
    loop {
        let inverses = letters.xor(letters.filled(1));
        let undoing = inverses.equals(letters.at(places.minus(places.filled(2)))) & first(length) & !3;
        if undoing == 0 {
            return (letters, length);
        }
        // Letters cancel outwards from the first such pair, for as far as they match.
        let mirror = undoing.trailing_zeros() as usize;
        let matches = inverses.equals(letters.at(places.filled((2 * mirror - 1) as u8).minus(places)));
        let reach = ((matches & first(length)) >> mirror).trailing_ones().min(mirror as u32) as usize;
        letters = letters.compressed(first(mirror - reach) | !first(mirror + reach));
        length -= 2 * reach;
    }
}

/// Whether a loop only goes out from one vertex and back, or along the far sides of the quads there. Rounds would
/// take longest over those two, and every contractible loop comes to one of them.
#[inline(always)]
fn is_round_one_vertex(marks: Marks, all: u64) -> bool {
    let at =
        |places: u64| (places & !marks.zeros == 0) | (marks.ones == places) & (marks.twos == all ^ places);
    at(all & EVEN) | at(all & !EVEN)
}

/// The places of a loop's turns from `start` on, where `start` is at most [`LANES`].
#[inline(always)]
fn rotation<V: Vectors>(vectors: V, length: usize, start: usize) -> V::Bytes {
    vectors.load_first(&LAPS[length / 2][start..][..LANES])
}

/// A two-sided loop.
#[derive(Clone, Copy)]
struct Ring<'a, V: Vectors> {
    vectors: V,
    quads: &'a Quads,
    /// The turn at each vertex.
    turns: V::Bytes,
    /// At some of the vertices that are s, the flag that it leaves by.
    flags: V::Bytes,
    /// It is even, and 0 for a contractible loop.
    length: usize,
}

impl<'a, V: Vectors> Ring<'a, V> {
    /// The loop of some doubled letters, and whether they are one-sided, in which case it is junk.
    #[inline(always)]
    fn new(
        vectors: V,
        quads: &'a Quads,
        tables: &ChordTables,
        letters: V::Bytes,
        length: usize,
        sheet: bool,
    ) -> (Self, bool) {
        let mut last_sheet = sheet;
        let entries = tables.entries(vectors, letters, length, &mut last_sheet);
        let backs = vectors.load(&tables.backs).at(entries).at(rotation(vectors, length, length - 2));
        let at_s = vectors.load(&tables.outs).at(entries).minus(backs);
        let at_s = at_s.min(at_s.plus(at_s.filled(quads.r() as u8)));
        let turns = at_s.replaced(!EVEN, vectors.load(&tables.turns).at(entries));
        let flags = vectors.load(&tables.flags).at(entries).replaced(!EVEN, turns.filled(UNKNOWN));
        (Self { vectors, quads, turns, flags, length }, last_sheet != sheet)
    }

    /// The rightmost cycle.
    #[inline(always)]
    fn settled(mut self) -> Option<Self> {
        for _ in 0..MOST_ROUNDS {
            let marks = self.marks();
            if is_round_one_vertex(marks, first(self.length)) {
                return Some(Self { length: 0, ..self });
            } else if !self.has_pattern(marks) {
                return self.unless_ringed(marks);
            }
            self = self.after_round(marks);
        }
        None
    }

    /// The same for two loops that are not contractible. Each round waits for the one before, so two
    /// loops take little longer than one.
    #[inline(always)]
    fn both_settled(mut self, mut other: Self) -> Option<[Self; 2]> {
        for _ in 0..MOST_ROUNDS {
            let (ours, theirs) = (self.marks(), other.marks());
            if !(self.has_pattern(ours) | other.has_pattern(theirs)) {
                return Some([self.unless_ringed(ours)?, other.unless_ringed(theirs)?]);
            }
            (self, other) = (self.after_round(ours), other.after_round(theirs));
        }
        None
    }

    #[inline(always)]
    fn marks(self) -> Marks {
        Marks::new(self.turns, first(self.length), self.quads.r() as u8)
    }

    #[inline(always)]
    fn has_pattern(self, marks: Marks) -> bool {
        // The last turn that is not 2 is a 1 if its bit outweighs those of all the others.
        marks.pattern_ends(marks.ones > first(self.length) & !marks.twos & !marks.ones) != 0
    }

    /// A loop with no turn but −2 has a ring of quads on its right, and the stack has the rule for that.
    #[inline(always)]
    fn unless_ringed(self, marks: Marks) -> Option<Self> {
        (marks.minus_twos != first(self.length)).then_some(self)
    }

    #[inline(always)]
    fn after_round(self, marks: Marks) -> Self {
        let Round { turns, kept, swung } =
            round(self.vectors, self.turns, self.length, marks, self.quads.r() as u8);
        let (flags, length) = (self.flags.replaced(swung, turns.filled(UNKNOWN)), kept.count_ones() as usize);
        let halfway = rotation(self.vectors, length, length / 2);
        Self {
            turns: turns.compressed(kept).at(halfway),
            flags: flags.compressed(kept).at(halfway),
            length,
            ..self
        }
    }

    /// The flag at the [canonical start](rotation::start) and the turns after it, if any flag is known.
    #[inline(always)]
    fn canonical(self) -> Option<(Flag, V::Bytes)> {
        let Self { vectors, quads, turns, flags, length } = self;
        let known = !flags.is(UNKNOWN) & first(length);
        let anchor = known.checked_ilog2()? as usize;
        let after_anchor = turns.at(rotation(vectors, length, anchor + 1));
        let mut words = [after_anchor; 4];
        for (word, places) in words.iter_mut().zip(WORDS[length / 2].as_chunks().0) {
            *word = word.at(vectors.load(places));
        }
        let least = Bytes::least_words(words) & first(length / 2) as u32;
        let flags = flags.at(rotation(vectors, length, anchor));
        let (flag, offset) = if least.is_power_of_two() {
            let offset = 2 * least.trailing_zeros() as usize;
            let nearest = (!flags.is(UNKNOWN) & first(offset + 1)).ilog2() as usize;
            let follow = |flag, &turn: &u8| quads.next(flag, turn.into());
            (
                after_anchor.to_array()[nearest..offset]
                    .iter()
                    .fold(Flag(flags.to_array()[nearest].into()), follow),
                offset,
            )
        } else {
            let cycle = RightmostCycle::new(Flag(flags.to_array()[0].into()), 0..length);
            let start = rotation::start(quads, &cycle, &after_anchor.to_array());
            (start.flag, start.offset)
        };
        Some((flag, after_anchor.at(rotation(vectors, length, offset))))
    }
}
