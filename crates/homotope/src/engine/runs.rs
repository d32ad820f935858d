//! Stacks of runs that share their bottoms, and are equal as values exactly when they have the same runs.
//!
//! The top few turns of a stack are packed into the value itself. A run that does not fit there is put in a
//! *cell* with them, and no cell is made twice. So most steps of a search touch no memory.
//!
//! ```text
//!     the empty stack <-- [ flag ] <-- [ 3 5 4 7 | 6 ] <-- [ 3 | 2 × 9 ] <-- 5 3        a value
//!                                                      <-- [ 4 4 1 5 | 3 ] <-- 7        another
//! ```

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use crate::memory;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct RunStack {
    /// The turns above the cell, the last in the lowest bits. Every other turn of a word is 1, so that is
    /// the one bit 1, and any other turn is followed by the bit 0. No turn is 0.
    packed: u64,
    cell: u32,
}

impl RunStack {
    pub const EMPTY: Self = Self { packed: 0, cell: u32::MAX };
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct RunCell {
    below: RunStack,
    turn: u32,
    times: u32,
}

/// The cells of all the stacks that a search has made.
#[derive(Default)]
pub(super) struct RunCells {
    cells: Vec<RunCell>,
    /// Each cell's hash and number. With the hash there, neither a miss nor growing reads the cells.
    table: HashTable<(u32, u32)>,
    hasher: RandomState,
}

impl RunCells {
    pub fn bytes(&self) -> usize {
        (size_of::<RunCell>() + 18) * self.cells.capacity()
    }

    /// A stack with one more run. A turn that is made once is above 0 and has at most `width` bits, which
    /// is the same for every run of a stack.
    #[inline]
    pub fn push(&mut self, below: RunStack, turn: u32, times: u32, width: u32) -> RunStack {
        let (code, width) = if turn == 1 { (1, 1) } else { (u64::from(turn) << 1, width + 1) };
        match times == 1 && below.packed.leading_zeros() >= width {
            true => RunStack { packed: below.packed << width | code, ..below },
            false => self.push_cell(below, turn, times),
        }
    }

    /// A stack with any two numbers on top, in O(1) expected time.
    pub fn push_cell(&mut self, below: RunStack, turn: u32, times: u32) -> RunStack {
        let (Self { cells, table, hasher }, run) = (self, RunCell { below, turn, times });
        let (hash, spread) = (hasher.hash_one(run) as u32, |hash: u32| u64::from(hash) * 0x1_0000_0001);
        let is_run = |&(other, cell): &(u32, u32)| other == hash && cells[cell as usize] == run;
        let entry = table.entry(spread(hash), is_run, |&(hash, _)| spread(hash));
        let &(_, cell) = entry.or_insert((hash, cells.len() as u32)).get();
        if cell as usize == cells.len() {
            memory::reserve(cells, 1);
            cells.push(run);
        }
        RunStack { packed: 0, cell }
    }

    /// A stack without its top run, and that run's turn and how often it is made.
    #[inline]
    pub fn pop(&self, stack: RunStack, width: u32) -> Option<(RunStack, u32, u32)> {
        match stack.packed {
            0 => self.cells.get(stack.cell as usize).map(|run| (run.below, run.turn, run.times)),
            packed if packed & 1 == 1 => Some((RunStack { packed: packed >> 1, ..stack }, 1, 1)),
            packed => Some((
                RunStack { packed: packed >> 1 >> width, ..stack },
                (packed >> 1) as u32 % (1 << width),
                1,
            )),
        }
    }
}
