//! The rightmost geodesic by rewriting turns, after Erickson and Whittlesey.
//!
//! A path in the quad system is its first flag and its turns. It is *rightmost* when none of three
//! [`rules`] applies to those, and each homotopy class of paths has exactly one that is.
//!
//! A [`RightmostPath`] is [grown](growth) an edge at a time on a [`stack`], at O(1) amortised cost an
//! edge. For a free loop, its [`seam`] is then rewritten too. `engine/plain.rs` does the same in a
//! page, with none of the tuning, and is the place to start reading.
//!
//! On a small surface, wide vectors make [`rounds`] of the rules on many turns at once. A short loop is tightened
//! by those alone, in a [`ring`]. A longer word goes in [`blocks`], and the stack finishes what the rounds leave.
//! A very long word is first cut into [`shares`] for the threads.

mod blocks;
mod growth;
pub(super) mod ring;
mod rounds;
mod rules;
mod seam;
mod shares;
mod shortcuts;
mod splicing;
mod stack;

use std::ops::Range;

use homotope_vectors::{LANES, dispatch};

use super::turn::Turn;
use crate::complex::extend_reduced;
use crate::memory::{self, AHEAD};
use crate::quads::{Chord, Flag, Letter, Quads};
use shares::LEAST_SHARE;
use stack::{Frame, SLACK};

/// A table of chords with no more bytes than this stays in cache, and needs no prefetching.
const CACHED: usize = 1 << 16;

/// Fewer letters than this are not worth a block.
const FEW: usize = 96;

/// Cancels each letter that stands next to its inverse. That is most of the work in a trivial word,
/// and is cheaper than doing it on turns.
#[inline]
pub(super) fn reduce_freely<'a>(letters: &'a [Letter], buffer: &'a mut Vec<Letter>) -> &'a [Letter] {
    let Some(rest) = letters.get(1..) else { return letters };
    if !letters.iter().zip(rest).fold(false, |any, (a, b)| any | (a ^ b == 1)) {
        return letters;
    }
    buffer.clear();
    memory::reserve(buffer, letters.len());
    extend_reduced(buffer, letters.iter().copied());
    buffer
}

/// Makes sure of two cells for each of so many chords, and of those past the top that may be written to.
#[inline(always)]
fn make_room<T: Turn>(cells: &mut Vec<T>, count: usize) {
    if cells.len() < 2 * count + SLACK + LANES {
        // Fresh zeroed memory is cheaper than copying what is stale.
        *cells = memory::zeroed(3 * count + SLACK + LANES);
    }
}

/// A rightmost path of at least one edge, whose turns are in `cells`.
pub(super) struct RightmostPath<'a, T> {
    quads: &'a Quads,
    cells: &'a mut Vec<T>,
    frame: Frame,
    /// The turn from its last edge to its first.
    seam: u32,
}

impl<'a, T: Turn> RightmostPath<'a, T> {
    /// Rewrites the path of `letters`, run `laps` times from a sheet. `None` if nothing is left.
    #[inline]
    pub fn of_letters(
        quads: &'a Quads,
        letters: &[Letter],
        laps: usize,
        sheet: bool,
        cells: &'a mut Vec<T>,
    ) -> Option<Self> {
        // A thread that waits for its shares takes up other work. In a full batch that would pile up curves.
        let has_help = || {
            rayon::current_num_threads() > 1 && rayon_core::current_thread_has_pending_tasks() != Some(true)
        };
        match laps * letters.len() {
            count if count >= 2 * LEAST_SHARE && has_help() => {
                let size = count.div_ceil(rayon::current_num_threads()).max(LEAST_SHARE);
                Self::of_shares(quads, (letters, laps, sheet), size, cells)
            }
            _ => Self::of_one_share(quads, letters, laps, sheet, cells),
        }
    }

    #[inline]
    fn of_one_share(
        quads: &'a Quads,
        letters: &[Letter],
        laps: usize,
        sheet: bool,
        cells: &'a mut Vec<T>,
    ) -> Option<Self> {
        let Some(tables) = quads.tables().filter(|_| size_of::<T>() == 1 && letters.len() >= FEW) else {
            return Self::of_each_letter(quads, letters, laps, sheet, cells);
        };
        let (frame, seam) = dispatch!(
            quads.vectors,
            vectors => {
                make_room(cells, laps * letters.len());
                blocks::grow(vectors, quads, tables, (letters, laps, sheet), bytemuck::cast_slice_mut(cells))
            },
            else return Self::of_each_letter(quads, letters, laps, sheet, cells)
        )?;
        Some(Self { quads, cells, frame, seam })
    }

    #[inline]
    fn of_each_letter(
        quads: &'a Quads,
        letters: &[Letter],
        laps: usize,
        mut sheet: bool,
        cells: &'a mut Vec<T>,
    ) -> Option<Self> {
        let (count, chords) = (laps * letters.len(), quads.chords(false));
        if quads.is_orientable() {
            if size_of_val(chords) <= CACHED {
                return Self::new(quads, count, letters.iter().map(|&letter| chords[letter as usize]), cells);
            }
            let fetched = letters.iter().enumerate().map(|(step, &letter)| {
                memory::prefetch(letters, step + 32 * AHEAD);
                memory::prefetch(chords, letters.get(step + AHEAD).map_or(0, |&later| later as usize));
                chords[letter as usize]
            });
            return Self::new(quads, count, fetched, cells);
        }
        let sheets = [chords, quads.chords(true)];
        let lifted = letters.iter().chain(if laps == 2 { letters } else { &[] }).map(move |&letter| {
            let chord = sheets[usize::from(sheet)][letter as usize];
            // Reading the change of sheet from one table keeps the look-ups independent.
            sheet ^= chords[letter as usize].back.sheet();
            chord
        });
        Self::new(quads, count, lifted, cells)
    }

    /// Rewrites the path along `corners` from a sheet. `None` if nothing is left.
    pub fn of_corners(
        quads: &'a Quads,
        corners: &[u32],
        mut sheet: bool,
        cells: &'a mut Vec<T>,
    ) -> Option<Self> {
        let lifted = corners.as_chunks().0.iter().map(|&[from, to]| {
            let chord = quads.chord_between(from, to, sheet);
            sheet = chord.back.sheet();
            chord
        });
        Self::new(quads, corners.len() / 2, lifted, cells)
    }

    #[inline(always)]
    fn new(
        quads: &'a Quads,
        count: usize,
        chords: impl Iterator<Item = Chord>,
        cells: &'a mut Vec<T>,
    ) -> Option<Self> {
        make_room(cells, count);
        let (frame, seam) = growth::grow(quads, chords, cells)?;
        Some(Self { quads, cells, frame, seam })
    }

    /// The first flag, and where the turns are in the cells.
    #[inline]
    pub fn into_path(self) -> (Flag, Range<usize>) {
        (self.frame.first, self.frame.unfold(self.quads.r(), self.cells, None))
    }

    /// Panics unless the stack is sound and the path is rightmost.
    #[cfg(test)]
    pub fn validate(&self) {
        self.frame.validate(self.quads, self.cells);
    }

    /// The path with other first cells, to test `validate` by.
    #[cfg(test)]
    pub fn overwritten(self, cells: &[T]) -> Self {
        self.cells[1..][..cells.len()].copy_from_slice(cells);
        self
    }
}
