//! The `turns` engine with no tuning: a stack of maximal runs, and the three rules.
//!
//! The stack is a linked list, and no cell is made twice. So all paths share one tree, any of them can
//! be extended at any time, and two are homotopic exactly when their top cells are the same.
//!
//! ```text
//!                          ,-- 3 × 1          Below each path is its first flag, and above that its
//!     empty -- flag 8 -- 2 × 4                runs: a turn, and how often it is made in a row.
//!                 \        `-- 5 × 2          Neighbouring runs have different turns.
//!                  `-- 2 × 5
//! ```
//!
//! It shares only the quad system with the engines, which are tested against it. The rules are drawn
//! in `turns/rules.rs`.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::Corners;
use super::flat::{Flat, Monomial};
use crate::quads::{Flag, Letter, Quads};

/// A rightmost path in a [`PathTree`], or an element of a flat group there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct PlainPath {
    top: u32,
    /// The flag by which the path would go back. The top cell determines it.
    back: Flag,
}

impl PlainPath {
    pub const EMPTY: Self = Self { top: ROOT, back: Flag(0) };
}

/// The cell of the empty path.
const ROOT: u32 = 0;

/// A run on top of a path. A first flag is held as a `turn` that is made 0 times.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct RunCell {
    below: u32,
    turn: u32,
    times: u32,
}

/// All the paths that a search has made.
pub(crate) struct PathTree {
    /// Each cell, and the first that was put on it, or `ROOT` if none was.
    cells: Vec<(RunCell, u32)>,
    /// The cells that were not the first on the one below.
    branches: HashTable<(u32, u32)>,
    hasher: RandomState,
}

impl PathTree {
    pub fn new() -> Self {
        Self { cells: vec![Default::default()], branches: HashTable::new(), hasher: RandomState::default() }
    }

    pub fn bytes(&self) -> usize {
        size_of::<(RunCell, u32)>() * self.cells.capacity() + self.branches.allocation_size()
    }

    /// A path with one more letter.
    #[inline]
    pub fn multiply(&mut self, quads: &Quads, path: PlainPath, letter: Letter) -> PlainPath {
        let edges = quads.flags(std::iter::once(letter), path.back.sheet());
        edges.fold(path, |path, edge| self.extend(quads, path, edge))
    }

    /// A path with one more edge, in O(1) expected time, since a rule touches only the last few runs.
    #[inline]
    pub(super) fn extend(&mut self, quads: &Quads, path: PlainPath, edge: Flag) -> PlainPath {
        let (top, r, back) = (path.top, quads.r(), quads.across(edge));
        if top == ROOT {
            return PlainPath { top: self.cell(ROOT, edge.0, 0), back };
        }
        // Adding to y, the turn after the new edge, is taking from the flag that leads back.
        let adding_to_y = |top: u32, change: u32| PlainPath { top, back: quads.turned(back, r - change) };
        match quads.turn_between(path.back, edge) {
            // A spur: x 0 y → x+y
            0 => self.pop(top).map_or(PlainPath::EMPTY, |(top, x)| adding_to_y(top, x)),
            // A bracket: x 1 2ᵏ 1 y → x−1 (−2)ᵏ y−1
            1 if self.pop_run(self.pop_run(top, 2).0, 1).1 > 0 => {
                let (top, k) = self.pop_run(top, 2);
                let (top, _) = self.pop(top).expect("the turn 1 is there");
                let top = self.add_to_x(quads, top, r - 1);
                adding_to_y(self.push(top, r - 2, k), r - 1)
            }
            // A shift: x (−2)ᵏ −1 y → x+1 1 2ᵏ y+1
            turn if turn == r - 1 => {
                let (top, k) = self.pop_run(top, r - 2);
                let top = self.add_to_x(quads, top, 1);
                let top = self.push(top, 1, 1);
                adding_to_y(self.push(top, 2, k), 1)
            }
            turn => PlainPath { top: self.push(top, turn, 1), back },
        }
    }

    /// Adds to the last turn or, if there is none, to the first flag.
    fn add_to_x(&mut self, quads: &Quads, top: u32, change: u32) -> u32 {
        match self.pop(top) {
            Some((top, x)) => self.push(top, (x + change) % quads.r(), 1),
            None => self.cell(ROOT, quads.turned(Flag(self.run(top).turn), change).0, 0),
        }
    }

    #[inline]
    fn push(&mut self, top: u32, turn: u32, times: u32) -> u32 {
        let (below, before) = self.pop_run(top, turn);
        if before + times == 0 { top } else { self.cell(below, turn, before + times) }
    }

    /// A path without its last turn, and that turn.
    fn pop(&mut self, top: u32) -> Option<(u32, u32)> {
        let RunCell { below, turn, times } = self.run(top);
        (times > 0).then(|| (self.push(below, turn, times - 1), turn))
    }

    /// A path without its last run if that is of this turn, and how many turns went.
    #[inline]
    fn pop_run(&self, top: u32, turn: u32) -> (u32, u32) {
        let run = self.run(top);
        if run.times > 0 && run.turn == turn { (run.below, run.times) } else { (top, 0) }
    }

    #[inline]
    fn run(&self, cell: u32) -> RunCell {
        self.cells[cell as usize].0
    }

    /// The one cell with these contents. Most cells have only one on top, and that needs no table.
    #[inline]
    fn cell(&mut self, below: u32, turn: u32, times: u32) -> u32 {
        let (run, new) = (RunCell { below, turn, times }, self.cells.len() as u32);
        match self.cells[below as usize].1 {
            ROOT => self.cells[below as usize].1 = new,
            first if self.run(first) == run => return first,
            _ => {
                // An entry keeps its hash, so that neither a miss nor growing reads the cells.
                let (hash, spread) =
                    (self.hasher.hash_one(run) as u32, |hash| u64::from(hash) * 0x1_0000_0001);
                let is_run = |&(other, cell): &(u32, u32)| other == hash && self.run(cell) == run;
                if let Some(&(_, known)) = self.branches.find(spread(hash), is_run) {
                    return known;
                }
                self.branches.insert_unique(spread(hash), (hash, new), |&(hash, _)| spread(hash));
            }
        }
        self.cells.push((run, ROOT));
        new
    }

    /// The flag of each edge of a path.
    pub(super) fn edges(&self, quads: &Quads, path: PlainPath) -> Vec<Flag> {
        let cells = std::iter::successors(Some(path.top), |&cell| Some(self.run(cell).below));
        let mut runs: Vec<RunCell> = cells.take_while(|&cell| cell != ROOT).map(|c| self.run(c)).collect();
        let Some(first) = runs.pop() else { return Vec::new() };
        let turns = runs.iter().rev().flat_map(|run| std::iter::repeat_n(run.turn, run.times as usize));
        quads.path(Flag(first.turn), turns).collect()
    }

    pub fn corners(&self, quads: &Quads, path: PlainPath) -> Corners {
        self.edges(quads, path).into_iter().map(|edge| quads.corner(edge)).collect()
    }

    /// An element of a flat group with one more letter. Its one cell holds its two exponents.
    pub fn multiply_flat(&mut self, flat: &Flat, path: PlainPath, letter: Letter) -> PlainPath {
        match flat.times(self.monomial(path), letter) {
            Monomial { u: 0, v: 0 } => PlainPath::EMPTY,
            // Each exponent on the way here has a cell, so neither is too large for one.
            Monomial { u, v } => PlainPath { top: self.cell(ROOT, u as u32, v as u32), back: Flag(0) },
        }
    }

    pub fn monomial(&self, path: PlainPath) -> Monomial {
        let RunCell { turn, times, .. } = self.run(path.top);
        Monomial { u: turn.cast_signed().into(), v: times.cast_signed().into() }
    }
}
