//! From a rightmost path that is a loop to the rightmost cycle of its free homotopy class.
//!
//! The *seam* is the turn from the last edge to the first. Any pattern that is left includes it. A
//! *move* takes the first edge off the front and adds it at the end, where the rules see that turn:
//!
//! ```text
//!     edges   e₁   e₂   e₃  …  eₙ               e₂   e₃  …  eₙ   e₁
//!     turns      y    z     …     (seam)   →       z     …    seam  (y)
//! ```
//!
//! Moves go on until no pattern has the seam. `docs/algorithm.md` proves that a loop of
//! n edges needs at most 3n of them. Two cycles escape the rules, because their pattern has no end.
//! Each of those is moved across its ring of quads by a rule of its own.

use super::RightmostPath;
use super::stack::{Run, SLACK, Stack};
use crate::engine::rotation::RightmostCycle;
use crate::engine::turn::Turn;
use crate::quads::{Flag, Quads};

/// How many steps' worth of cells to add when a move finds too few.
const SPARE_STEPS: usize = 64;

impl<T: Turn> RightmostPath<'_, T> {
    /// The rightmost cycle freely homotopic to a two-sided loop. A `trail` gets each edge that the base
    /// point moves along.
    #[inline]
    pub fn into_cycle(mut self, mut trail: Option<&mut Vec<Flag>>) -> RightmostCycle {
        let mut slide = |flag| trail.iter_mut().for_each(|trail| trail.push(flag));
        let is_endless = self.settle_seam(&mut slide);
        if self.frame.first.is_at_centre() {
            slide(self.move_first_edge());
        }
        let Self { quads, cells, frame, seam } = self;
        let span = frame.unfold(quads.r(), cells, Some(seam));
        let turns = &mut cells[span.clone()];
        let (first, length) = if first_outside(Run::Rights, turns, quads.r()).is_none() {
            (cross_ring(quads, frame.first, turns, slide), turns.len())
        } else if is_endless && let Some(corner) = first_outside(Run::Lefts, turns, quads.r()) {
            (flatten_ring(quads, frame.first, turns, corner, trail), turns.len() - 2)
        } else {
            return RightmostCycle { first: frame.first, span, milestones: frame.milestones };
        };
        RightmostCycle::new(first, span.start..span.start + length)
    }

    /// Moves edges until no pattern is left. Returns true if the cycle is *endless*: every turn is 2, but
    /// perhaps for one 1, so that it would go round for ever.
    #[inline(always)]
    fn settle_seam(&mut self, slide: &mut impl FnMut(Flag)) -> bool {
        let (mut moves, most_moves, mut has_met_two) = (0, 3 * self.frame.edge_count(), false);
        while self.seam <= 2 || self.seam == self.quads.r() - 1 {
            // A cycle that is not endless at the first 2 never will be, so one look is enough.
            if self.seam == 2 && !std::mem::replace(&mut has_met_two, true) {
                let (r, cells) = (self.quads.r(), self.frame.used(self.cells));
                let Some(first) = first_outside(Run::Lefts, cells, r) else { return true };
                let last = last_outside(Run::Lefts, cells, r);
                // The seam is in a run of 2s, and so in no pattern unless there is a 1 at each end of that.
                let is_bracket = cells[first].get() == 1 && cells[last].get() == 1;
                if !is_bracket || first == last {
                    return is_bracket;
                }
            }
            slide(self.move_first_edge());
            moves += 1;
            debug_assert!(moves <= most_moves, "the seam has not settled in {most_moves} moves");
        }
        false
    }

    /// Makes one move, and returns the edge that was first.
    #[inline]
    pub(in crate::engine) fn move_first_edge(&mut self) -> Flag {
        let (quads, moved) = (self.quads, self.frame.first);
        if self.cells.len() <= self.frame.top + SLACK {
            self.cells.resize(self.frame.top + SPARE_STEPS * SLACK, T::new(0));
        }
        let mut stack = Stack::open(quads.r(), &mut self.frame, self.cells);
        let y = stack.pop_front();
        let second = quads.next(moved, y);
        stack.frame.first = second;
        let y = stack.extend(self.seam, y);
        // A rule that reaches the bottom swings the first edge, which changes the seam again.
        self.seam = stack.sum(y, quads.turn_between(second, stack.frame.first));
        stack.close();
        moved
    }
}

/// Cells that are passed over at once in a long run.
const STRIDE: usize = 64;

#[inline]
fn is_all_in<T: Turn>(run: Run, cells: &[T; STRIDE], r: u32) -> bool {
    run.is_in(cells[0], r) && cells.iter().fold(true, |all, &cell| all & run.is_in(cell, r))
}

/// The first cell that is not of a kind of run.
#[inline]
fn first_outside<T: Turn>(run: Run, cells: &[T], r: u32) -> Option<usize> {
    let start = STRIDE * cells.as_chunks().0.iter().take_while(|some| is_all_in(run, some, r)).count();
    (start..cells.len()).find(|&place| !run.is_in(cells[place], r))
}

/// The last such cell, of which there is one.
fn last_outside<T: Turn>(run: Run, cells: &[T], r: u32) -> usize {
    let passed =
        STRIDE * cells.as_rchunks().1.iter().rev().take_while(|some| is_all_in(run, some, r)).count();
    (0..cells.len() - passed).rfind(|&place| !run.is_in(cells[place], r)).unwrap_or(0)
}

/// (−2)ᵏ → 2ᵏ. The cycle has a ring of quads on its right, and moves to the ring's other side.
/// Returns the new first flag.
///
/// ```text
///     == −2 == −2 == −2 ==
///        |     .     .         The base point goes down a rung, and one edge on to be at s again.
///     -- 2 --- 2 --- 2 ---
/// ```
fn cross_ring<T: Turn>(quads: &Quads, first: Flag, turns: &mut [T], slide: impl FnMut(Flag)) -> Flag {
    let rung = quads.turned(first, 1);
    let along = quads.next(rung, 1);
    [rung, along].into_iter().for_each(slide);
    turns.fill(T::new(2));
    quads.next(along, 2)
}

/// 1 2ᵏ → (−2)ᵏ⁻² −3. The one 1, at `corner`, is both ends of a bracket round a ring of quads on the
/// left. Writes the new turns at the start of the old, and returns the new first flag.
fn flatten_ring<T: Turn>(
    quads: &Quads,
    first: Flag,
    turns: &mut [T],
    corner: usize,
    trail: Option<&mut Vec<Flag>>,
) -> Flag {
    let (r, length) = (quads.r(), turns.len() - 2);
    // The base point goes to the end of the edge after the 1, and up the rung there.
    let after = quads.next(quads.along_line(first, corner), 1);
    let rung = quads.next(after, 1);
    let start = quads.next(rung, r - 1);
    if let Some(trail) = trail {
        trail.extend(quads.path(first, std::iter::repeat_n(2, corner)).chain([after, rung]));
        trail.extend(start.is_at_centre().then_some(start));
    }
    let turns = &mut turns[..length];
    turns.fill(T::new(r - 2));
    turns[length - 1] = T::new(r - 3);
    if !start.is_at_centre() {
        return start;
    }
    turns.rotate_left(1);
    quads.next(start, r - 2)
}
