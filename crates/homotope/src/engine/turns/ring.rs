//! A loop of up to 32 letters, tightened within one vector.
//!
//! A [round](super::rounds) cannot rewrite the first and the last turn, so the loop is turned half round after each.
//! The few loops that do not settle in some rounds are left to the stack.

use homotope_vectors::{Bytes, LANES, PLACES, Vectors, first};

use super::rounds::{Marks, round};
use crate::engine::rotation::{self, RightmostCycle};
use crate::quads::{ChordTables, EVEN, Flag, Letter, Quads};

/// The most letters, counting each lap.
const MOST_LETTERS: usize = LANES / 2;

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
    let tables = quads.tables().filter(|_| letters.len() <= MOST_LETTERS)?;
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
    let tables = quads.tables().filter(|_| letters.len() <= MOST_LETTERS)?;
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
        // All that is its own inverse in a mirror there goes at once.
        let mirror = undoing.trailing_zeros() as usize;
        let matches = inverses.equals(letters.at(places.filled((2 * mirror - 1) as u8).minus(places)));
        let reach = ((matches & first(length)) >> mirror).trailing_ones().min(mirror as u32) as usize;
        letters = letters.compressed(first(mirror - reach) | !first(mirror + reach));
        length -= 2 * reach;
    }
}

/// The places of a loop's turns from `start` on. That is at most [`LANES`].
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
    fn settled(self) -> Option<Self> {
        let (Self { vectors, mut turns, mut flags, mut length, .. }, r) = (self, self.quads.r() as u8);
        for _ in 0..MOST_ROUNDS {
            let all = first(length);
            let marks = Marks::new(turns, all, r);
            // The last turn that is not 2 is a 1 if its bit outweighs those of all the others.
            let is_open = marks.ones > all & !marks.twos & !marks.ones;
            if marks.pattern_ends(is_open) == 0 {
                // A ring of −2s has a rule of its own.
                return (marks.minus_twos != all).then_some(Self { turns, flags, length, ..self });
            }
            // If every other turn is 0, the loop only goes out from one vertex and back.
            if all & EVEN & !marks.zeros == 0 || all & !EVEN & !marks.zeros == 0 {
                return Some(Self { length: 0, ..self });
            }
            let round = round(vectors, turns, length, marks, r);
            length = round.kept.count_ones() as usize;
            let halfway = rotation(vectors, length, length / 2);
            turns = round.turns.compressed(round.kept).at(halfway);
            flags = flags.replaced(round.swung, flags.filled(UNKNOWN)).compressed(round.kept).at(halfway);
        }
        None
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
