//! Adding turns that are laid out already to a rightmost path, which may have no edge.

use super::stack::{Frame, Stack};
use crate::engine::turn::Turn;
use crate::quads::Flag;

/// Stretches of path are joined at s. The first turn of each is taken from place 0 there, and the last back to
/// place 0. So the turn between two is the last of one plus the first of the next.
pub(super) struct Splicer<'a, T> {
    pub stack: Stack<'a, T>,
    pub is_empty: bool,
    /// What is to be added to the next turn. With no edge, that turn starts from the frame's first flag.
    pub added: u32,
}

impl<'a, T: Turn> Splicer<'a, T> {
    /// A path with no edge, on a sheet. The frame is new.
    #[inline(always)]
    pub fn empty(r: u32, sheet: bool, frame: &'a mut Frame, cells: &'a mut [T]) -> Self {
        frame.first = Flag::at_s(sheet, 0);
        Self { stack: Stack::open(r, frame, cells), is_empty: true, added: 0 }
    }

    /// Makes a turn, and takes the edge there.
    #[inline(always)]
    pub fn add_edge(&mut self, turn: u32) {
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

    /// Whether the next turn would go on the stack as it is, if it ended no pattern.
    #[inline(always)]
    pub fn is_at_rest(&self) -> bool {
        self.added == 0 && !self.is_empty
    }

    /// Makes the last turn of a stretch.
    #[inline(always)]
    pub fn end_stretch(&mut self, turn: u32) {
        self.added = self.stack.sum(self.added, turn);
    }

    /// The turn that would close the path, unless it is empty.
    #[inline(always)]
    pub fn close(self) -> Option<u32> {
        let seam = self.stack.sum(self.added, self.stack.frame.first.place());
        self.stack.close();
        (!self.is_empty).then_some(seam)
    }
}
