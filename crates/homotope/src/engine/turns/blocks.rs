//! Growing a rightmost path from a long word, by vectors.
//!
//! ```text
//!     a block of letters ─► its turns ─► a few sweeps ─► onto the stack
//! ```
//!
//! A *sweep* makes a [round](super::rounds) on each vector of a block. That leaves few patterns, so most turns
//! are then copied to the stack whole, and the [rules](super::rules) see to the rest.
//!
//! The first and the last turn of a block are taken from and to place 0 at s. So the turn between two blocks is the
//! last of one plus the first of the next, whatever the rounds have added to either.

use homotope_vectors::{Bytes, LANES, PLACES, Vectors, first};

use super::rounds::{Marks, round};
use super::stack::{Frame, Stack};
use crate::quads::{ChordTables, EVEN, Flag, Letter, Quads};

/// The letters in a block.
const BLOCK: usize = 1 << 10;

/// Room for a block's turns, and for a vector at the last of them.
type Room = [u8; 2 * BLOCK + 2 * LANES];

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
    frame.first = Flag::at_s(sheet, 0);
    let mut path = Growing { stack: Stack::open(r, &mut frame, cells), is_empty: true, added: 0 };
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
        path.absorb(vectors, turns, length - 1);
        path.added = path.stack.sum(path.added, turns[length - 1].into());
        if !path.is_empty {
            path.stack.set_milestone(quads.across(Flag::at_s(sheet, 0).turned(r - path.added, r)));
        }
    }
    let Growing { stack, is_empty, added } = path;
    let closing = stack.sum(added, stack.frame.first.place());
    stack.close();
    (!is_empty).then_some((frame, closing))
}

/// Writes the turns of a block from a sheet, and returns how many. The sheet becomes that where it ends.
#[inline(always)]
fn lay_turns(
    vectors: impl Vectors,
    tables: &ChordTables,
    r: u8,
    block: &[Letter],
    sheet: &mut bool,
    room: &mut Room,
) -> usize {
    let places = vectors.load(&PLACES);
    let (letter_before, mut backs) = (places.minus(places.filled(2)), places.filled(0));
    for (letters, room) in block.chunks(LANES / 2).zip(room.as_chunks_mut().0) {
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
    turns: &Room,
    length: usize,
    mut width: usize,
    r: u8,
    room: &mut Room,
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

/// A rightmost path that may have no edge.
struct Growing<'a> {
    stack: Stack<'a, u8>,
    is_empty: bool,
    /// What is to be added to the next turn. With no edge, that turn starts from the frame's first flag.
    added: u32,
}

impl Growing<'_> {
    /// Adds an edge at each of `length` turns.
    #[inline(always)]
    fn absorb(&mut self, vectors: impl Vectors, turns: &Room, length: usize) {
        let (r, mut read) = (self.stack.r, 0);
        while read < length {
            if self.added == 0 && !self.is_empty && (2..r - 1).contains(&turns[read].into()) {
                read = self.copy_up_to_pattern(vectors, turns, read, length);
                if read == length {
                    break;
                }
            }
            self.add_edge(turns[read].into());
            read += 1;
        }
    }

    /// Returns the place of the first turn that may end a pattern, or else `length`.
    #[inline(always)]
    fn copy_up_to_pattern(
        &mut self,
        vectors: impl Vectors,
        turns: &Room,
        mut read: usize,
        length: usize,
    ) -> usize {
        let (mut is_open, stack) = (self.stack.ends_with_left_turn(), &mut self.stack);
        loop {
            let some = vectors.load_first(&turns[read..][..LANES]);
            let marks = Marks::new(some, u64::MAX, stack.r as u8);
            let stops = marks.pattern_ends(is_open) | !first(length - read);
            stack.cells[stack.top + 1..][..LANES].copy_from_slice(&some.to_array());
            if stops != 0 {
                stack.top += stops.trailing_zeros() as usize;
                return read + stops.trailing_zeros() as usize;
            }
            (stack.top, read, is_open) =
                (stack.top + LANES, read + LANES, (marks.ones | marks.twos) >> 63 == 1);
        }
    }

    #[inline(always)]
    fn add_edge(&mut self, turn: u32) {
        let (turn, stack) = (self.stack.sum(self.added, turn), &mut self.stack);
        if self.is_empty {
            (stack.frame.first, self.is_empty, self.added) =
                (stack.frame.first.turned(turn, stack.r), false, 0);
        } else if turn == 0 && stack.top == 0 {
            stack.forget_milestones();
            (self.is_empty, self.added) = (true, 0);
        } else {
            self.added = stack.extend(turn, 0);
        }
    }
}
