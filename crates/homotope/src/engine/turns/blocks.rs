//! Growing a rightmost path from a long word, by vectors.
//!
//! ```text
//!     a block of letters ─► its turns ─► a few sweeps ─► onto the stack
//! ```
//!
//! A *sweep* makes a [round](super::rounds) on each vector of a block. That leaves few patterns, so most turns
//! are then copied to the stack whole, and the [rules](super::rules) see to the rest.

use std::ops::Range;

use homotope_vectors::{Bytes, LANES, PLACES, Vectors, first};

use super::rounds::{Marks, round};
use super::splicing::Splicer;
use super::stack::{Frame, Stack};
use crate::memory;
use crate::quads::{ChordTables, EVEN, Flag, Letter, Quads};

/// The letters in a block.
const BLOCK: usize = 1 << 10;

/// Room for a block's turns, and for a vector at the last of them.
type BlockTurns = [u8; 2 * BLOCK + 2 * LANES];

const MOST_SWEEPS: usize = 6;

/// As [`growth::grow`](super::growth::grow), for letters that are run `laps` times from a sheet.
#[inline(always)]
pub(super) fn grow(
    vectors: impl Vectors,
    quads: &Quads,
    tables: &ChordTables,
    (letters, laps, mut sheet): (&[Letter], usize, bool),
    cells: &mut [u8],
) -> Option<(Frame, u32)> {
    let (r, mut frame) = (quads.r(), Frame::new(cells));
    let mut path = Splicer::empty(r, sheet, &mut frame, cells);
    let (mut turns, mut spare) = (&mut [0; _], &mut [0; _]);
    for block in (0..laps).flat_map(|_| letters.chunks(BLOCK)) {
        let mut length = lay_turns(vectors, tables, r as u8, block, &mut sheet, turns);
        for number in 0..MOST_SWEEPS {
            let patterns;
            // Every other sweep starts with half a vector, so as to reach across the joins of the last.
            (length, patterns) = sweep(vectors, turns, length, LANES >> (number % 2), r as u8, spare);
            std::mem::swap(&mut turns, &mut spare);
            // A pattern costs the stack more than a round costs, and a sweep leaves about a third of them.
            if patterns <= length / LANES + 1 {
                break;
            }
        }
        absorb(vectors, &mut path, turns, length - 1);
        path.end_stretch(turns[length - 1].into());
        if !path.is_empty {
            path.stack.set_milestone(quads.across(Flag::at_s(sheet, 0).turned(r - path.added, r)));
        }
    }
    path.close().map(|seam| (frame, seam))
}

/// Writes the turns of a block from a sheet, as a [`Splicer`] takes them, and returns how many.
/// The sheet becomes that where it ends.
#[inline(always)]
fn lay_turns(
    vectors: impl Vectors,
    tables: &ChordTables,
    r: u8,
    block: &[Letter],
    sheet: &mut bool,
    room: &mut BlockTurns,
) -> usize {
    let places = vectors.load(&PLACES);
    let (letter_before, mut backs) = (places.minus(places.filled(2)), places.filled(0));
    for (letters, room) in block.chunks(LANES / 2).zip(room.as_chunks_mut().0) {
        memory::prefetch(letters, BLOCK);
        memory::prefetch(letters, BLOCK + LANES / 4);
        let entries = tables.entries(vectors, vectors.load_doubled(letters), 2 * letters.len(), sheet);
        // The last letter's flag wraps round to place 0, and is passed on from there to the next vector.
        let earlier =
            std::mem::replace(&mut backs, vectors.load(&tables.backs).at(entries).at(letter_before));
        let at_s = vectors.load(&tables.outs).at(entries).minus(backs.replaced(1, earlier));
        let at_s = at_s.min(at_s.plus(at_s.filled(r)));
        *room = at_s.replaced(!EVEN, vectors.load(&tables.turns).at(entries)).to_array();
    }
    let last = 2 * block.len();
    room[last] = (r - backs.to_array()[last % LANES]) % r;
    last + 1
}

/// Writes what a sweep makes of `length` turns, whose first vector has `width` of them. Returns how many turns there
/// are then, and how many patterns there were.
#[inline(always)]
fn sweep(
    vectors: impl Vectors,
    turns: &BlockTurns,
    length: usize,
    mut width: usize,
    r: u8,
    room: &mut BlockTurns,
) -> (usize, usize) {
    let (mut read, mut written, mut patterns) = (0, 0, 0);
    while read < length {
        let (some, count) = (vectors.load_first(&turns[read..][..LANES]), width.min(length - read));
        let marks = Marks::new(some, first(count), r);
        let round = round(vectors, some, count, marks, r);
        round
            .turns
            .compress_into(round.kept, room[written..].first_chunk_mut().expect("no round adds turns"));
        patterns += marks.pattern_ends(false).count_ones() as usize;
        (read, written, width) = (read + count, written + round.kept.count_ones() as usize, LANES);
    }
    (written, patterns)
}

/// Adds an edge at each of `length` turns.
#[inline(always)]
fn absorb(vectors: impl Vectors, path: &mut Splicer<u8>, turns: &BlockTurns, length: usize) {
    let (r, mut read) = (path.stack.r, 0);
    while read < length {
        if path.is_at_rest() && (2..r - 1).contains(&turns[read].into()) {
            read = copy_up_to_pattern(vectors, &mut path.stack, turns, read..length);
            if read == length {
                break;
            }
        }
        path.add_edge(turns[read].into());
        read += 1;
    }
}

/// Returns the place of the first of some turns that may end a pattern, or else their end.
#[inline(always)]
fn copy_up_to_pattern(
    vectors: impl Vectors,
    stack: &mut Stack<u8>,
    turns: &BlockTurns,
    span: Range<usize>,
) -> usize {
    let (mut read, mut is_open) = (span.start, stack.ends_with_left_turn());
    loop {
        let some = vectors.load_first(&turns[read..][..LANES]);
        let marks = Marks::new(some, u64::MAX, stack.r as u8);
        let stops = marks.pattern_ends(is_open) | !first(span.end - read);
        stack.cells[stack.top + 1..][..LANES].copy_from_slice(&some.to_array());
        if stops != 0 {
            stack.top += stops.trailing_zeros() as usize;
            return read + stops.trailing_zeros() as usize;
        }
        (stack.top, read, is_open) = (stack.top + LANES, read + LANES, (marks.ones | marks.twos) >> 63 == 1);
    }
}
