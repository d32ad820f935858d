//! The turns of a path, as a stack in which long runs are folded.
//!
//! The rules act on whole runs of 2 or of −2, and may come back to one many times. So a long run is
//! *folded* into one cell the first time that it is scanned, and is never scanned again:
//!
//! ```text
//!     turns             5   2 2 2 2 2 2 2 2 2 2 2   7   3
//!     cells   BOTTOM    5           LEFTS           7   3
//!                ^                    |                 ^
//!              bottom       a `Fold` of length 11      top
//! ```

use std::collections::VecDeque;
use std::ops::Range;

use crate::engine::turn::Turn;
use crate::quads::Flag;

/// The longest run that is left unfolded. Eight turns of a byte each are written by one instruction.
const SHORT_RUN: usize = 8;

/// Cells past the top that one step may write to: a short run, and two turns before it.
pub(super) const SLACK: usize = SHORT_RUN + 2;

/// The two kinds of run. Each goes straight along a row of quads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Run {
    /// Turns of 2, with the quads on the left.
    Lefts,
    /// Turns of −2, with the quads on the right.
    Rights,
}

impl Run {
    #[inline(always)]
    pub fn turn(self, r: u32) -> u32 {
        if self == Self::Lefts { 2 } else { r - 2 }
    }

    /// What a cell holds in place of a folded run.
    #[inline(always)]
    fn marker<T: Turn>(self) -> u32 {
        if self == Self::Lefts { T::MAX } else { T::MAX - 1 }
    }

    /// Whether a cell holds some of such a run, folded or not.
    #[inline(always)]
    pub fn is_in<T: Turn>(self, cell: T, r: u32) -> bool {
        (cell == T::new(self.turn(r))) | (cell == T::new(self.marker::<T>()))
    }

    /// The run that a cell stands for, if it is a folded one.
    #[inline(always)]
    fn marked_by<T: Turn>(cell: u32) -> Option<Self> {
        (cell > bottom_marker::<T>()).then_some(if cell == T::MAX { Self::Lefts } else { Self::Rights })
    }
}

/// What the cell below the first turn holds. It is the least marker, and above every turn.
#[inline(always)]
fn bottom_marker<T: Turn>() -> u32 {
    T::MAX - 2
}

#[derive(Clone, Copy)]
struct Fold {
    cell: usize,
    length: usize,
}

/// All of a stack but its cells, which may have to grow between steps.
#[derive(Default)]
pub(super) struct Frame {
    /// The flag of the first edge.
    pub first: Flag,
    /// The turns are in `cells[bottom + 1..=top]`.
    bottom: usize,
    pub top: usize,
    /// In the order of their cells.
    folds: VecDeque<Fold>,
    /// How many more turns there are than cells.
    hidden: usize,
    /// Here and there, a cell below all folds and the flag of the edge after its turn.
    pub milestones: Vec<(usize, Flag)>,
}

impl Frame {
    /// A stack with no turns, whose first flag is yet to be set.
    #[inline(always)]
    pub fn new<T: Turn>(cells: &mut [T]) -> Self {
        cells[0] = T::new(bottom_marker::<T>());
        Self::default()
    }

    pub fn edge_count(&self) -> usize {
        self.top - self.bottom + self.hidden + 1
    }

    /// The cells that hold the turns.
    #[inline]
    pub fn used<'a, T>(&self, cells: &'a [T]) -> &'a [T] {
        &cells[self.bottom + 1..=self.top]
    }

    /// Gives every turn a cell of its own, appends `closing`, and returns where the turns are. The
    /// frame no longer describes the cells, but its milestones still hold.
    #[inline]
    pub fn unfold<T: Turn>(&self, r: u32, cells: &mut Vec<T>, closing: Option<u32>) -> Range<usize> {
        let end = self.top + self.hidden + 1;
        if cells.len() <= end {
            cells.resize(end + 1, T::new(0));
        }
        // From the top down, each stretch between folds moves up by what is hidden below it.
        let (mut stop, mut shift) = (self.top + 1, self.hidden);
        for &Fold { cell, length } in self.folds.iter().rev() {
            let run = Run::marked_by::<T>(cells[cell].get()).expect("a fold's cell has a marker");
            cells.copy_within(cell + 1..stop, cell + 1 + shift);
            (stop, shift) = (cell, shift - (length - 1));
            cells[cell + shift..][..length].fill(T::new(run.turn(r)));
        }
        cells[end] = T::new(closing.unwrap_or(0));
        self.bottom + 1..end + usize::from(closing.is_some())
    }

    /// Panics unless the folds match the markers, the milestones are true, and no rule applies.
    #[cfg(test)]
    pub fn validate<T: Turn>(&self, quads: &crate::quads::Quads, cells: &[T]) {
        assert_eq!(cells[self.bottom].get(), bottom_marker::<T>(), "the bottom is marked");
        let marked = (self.bottom + 1..=self.top).filter(|&cell| cells[cell].get() >= bottom_marker::<T>());
        assert!(marked.eq(self.folds.iter().map(|fold| fold.cell)), "each marker has its fold");
        assert_eq!(self.folds.iter().map(|fold| fold.length - 1).sum::<usize>(), self.hidden);

        let mut unfolded = cells[..=self.top].to_vec();
        let span = self.unfold(quads.r(), &mut unfolded, None);
        let turns: Vec<u32> = unfolded[span].iter().map(|turn| turn.get()).collect();
        assert!(turns.iter().all(|turn| (1..quads.r() - 1).contains(turn)), "no turn is 0 or −1");
        let corners: Vec<u32> = turns.iter().copied().filter(|&turn| turn != 2).collect();
        assert!(!corners.windows(2).any(|pair| pair == [1, 1]), "there is no bracket");

        let flags: Vec<Flag> = quads.path(self.first, turns).collect();
        for &(cell, flag) in self.milestones.iter().filter(|&&(cell, _)| cell > self.bottom) {
            assert!(self.folds.front().is_none_or(|fold| cell < fold.cell), "milestones are below the folds");
            assert_eq!(flags[cell - self.bottom], flag, "the milestone at cell {cell} is true");
        }
    }
}

/// A frame and its cells, at work. What every step uses is held by value, so that it stays in
/// registers: the frame's own `top` is stale until [`close`](Self::close).
pub(super) struct Stack<'a, T> {
    pub r: u32,
    pub cells: &'a mut [T],
    pub top: usize,
    pub frame: &'a mut Frame,
}

impl<'a, T: Turn> Stack<'a, T> {
    #[inline(always)]
    pub fn open(r: u32, frame: &'a mut Frame, cells: &'a mut [T]) -> Self {
        Self { r, cells, top: frame.top, frame }
    }

    #[inline(always)]
    pub fn close(self) {
        self.frame.top = self.top;
    }

    /// Adds two turns, mod r.
    #[inline(always)]
    pub fn sum(&self, a: u32, b: u32) -> u32 {
        (a + b).min((a + b).wrapping_sub(self.r))
    }

    /// The top cell: a turn or a marker.
    #[inline(always)]
    pub fn peek(&self) -> u32 {
        self.cells[self.top].get()
    }

    /// The last two turns, unless one of the two top cells is a marker.
    #[inline(always)]
    pub fn last_two(&self) -> Option<[u32; 2]> {
        let [a, b] = [self.cells[self.top.saturating_sub(1)].get(), self.peek()];
        (a.max(b) < bottom_marker::<T>()).then_some([a, b])
    }

    /// Whether the last turn is 1 or 2, folded or not. Adding 1 wraps the marker of a run of 2s round
    /// to 0, so this takes one comparison.
    #[inline(always)]
    pub fn ends_with_left_turn(&self) -> bool {
        self.peek().wrapping_add(1) & T::MAX <= 3
    }

    #[inline(always)]
    pub fn push(&mut self, cell: u32) {
        self.top += 1;
        self.cells[self.top] = T::new(cell);
    }

    #[inline(always)]
    pub fn push_run(&mut self, run: Run, length: usize) {
        if length <= SHORT_RUN {
            // Writing more than is needed is faster than counting.
            self.cells[self.top + 1..][..SHORT_RUN].fill(T::new(run.turn(self.r)));
            self.top += length;
        } else {
            self.push(run.marker::<T>());
            self.frame.folds.push_back(Fold { cell: self.top, length });
            self.frame.hidden += length - 1;
        }
    }

    /// Takes off the last turn, which exists.
    #[inline(always)]
    pub fn pop(&mut self) -> u32 {
        let cell = self.peek();
        let Some(run) = Run::marked_by::<T>(cell) else {
            self.top -= 1;
            return cell;
        };
        let length = self.pop_fold();
        self.push_run(run, length - 1);
        run.turn(self.r)
    }

    /// Takes off all the turns of one kind at the end, and counts them.
    #[inline(always)]
    pub fn pop_run(&mut self, run: Run) -> usize {
        let (turn, mut length) = (run.turn(self.r), 0);
        // Most runs have at most two turns. Their length is unpredictable, so these take no branch.
        for _ in 0..2 {
            let count = usize::from(self.peek() == turn);
            (length, self.top) = (length + count, self.top - count);
        }
        loop {
            match self.peek() {
                cell if cell == turn => (length, self.top) = (length + 1, self.top - 1),
                cell if cell == run.marker::<T>() => length += self.pop_fold(),
                _ => break,
            }
        }
        self.forget_milestones();
        length
    }

    #[inline(always)]
    fn pop_fold(&mut self) -> usize {
        let Fold { length, .. } = self.frame.folds.pop_back().expect("each marker has its fold");
        self.frame.hidden -= length - 1;
        self.top -= 1;
        length
    }

    /// Takes off the first turn, which exists.
    #[inline(always)]
    pub fn pop_front(&mut self) -> u32 {
        let Frame { bottom, folds, hidden, .. } = self.frame;
        let mut turn = self.cells[*bottom + 1].get();
        if let Some(run) = Run::marked_by::<T>(turn) {
            turn = run.turn(self.r);
            folds[0].length -= 1;
            if folds[0].length > 0 {
                *hidden -= 1;
                return turn;
            }
            folds.pop_front();
        }
        *bottom += 1;
        self.cells[*bottom] = T::new(bottom_marker::<T>());
        turn
    }

    /// Swings the last edge clockwise about its tail. That adds to the last turn or, if there is none,
    /// changes the first flag.
    #[inline(always)]
    pub fn swing(&mut self, by: u32) {
        let cell = self.peek();
        if cell < bottom_marker::<T>() {
            self.cells[self.top] = T::new(self.sum(cell, by));
        } else if cell == bottom_marker::<T>() {
            self.frame.first = self.frame.first.turned(by, self.r);
        } else {
            let turn = self.pop();
            self.push(self.sum(turn, by));
        }
    }

    /// Notes the flag of the last edge, unless a fold has put cells and turns out of step.
    #[inline(always)]
    pub fn set_milestone(&mut self, flag: Flag) {
        if self.frame.folds.is_empty() {
            self.frame.milestones.push((self.top, flag));
        }
    }

    /// The last edge is about to change.
    #[inline(always)]
    pub fn forget_milestones(&mut self) {
        while self.frame.milestones.pop_if(|(cell, _)| *cell >= self.top).is_some() {}
    }
}
