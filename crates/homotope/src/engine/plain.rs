//! The `turns` engine with no tuning: a stack of runs, and the three rules.
//!
//! A path is its first flag and then its turns. Those that a rule takes away by the row, 2 and −2, are kept
//! as maximal *runs*. Every step is thus O(1), and not only on average, which a search that branches needs.
//!
//! It shares only the quad system with the engines, which are tested against it. The rules are drawn
//! in `turns/rules.rs`.

use super::Corners;
use super::flat::{Flat, Monomial};
use super::runs::{RunCells, RunStack};
use crate::quads::{Chord, Flag, Letter, Quads};

/// A rightmost path of a [`PathTree`], or an element of a flat group. Equal values are homotopic paths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct PlainPath {
    /// The first flag is at the bottom, as a turn that is made 0 times.
    stack: RunStack,
    /// The flag by which the path would go back. The stack determines it.
    back: Flag,
}

impl PlainPath {
    pub const EMPTY: Self = Self { stack: RunStack::EMPTY, back: Flag(0) };

    /// The sheet where it ends, if it starts on the first.
    #[inline]
    pub(super) fn sheet(self) -> bool {
        self.back.sheet()
    }
}

/// All the paths that a search has made.
#[derive(Default)]
pub(crate) struct PathTree(RunCells);

/// A path's stack while a rule is applied to it.
struct Rewrite<'a> {
    cells: &'a mut RunCells,
    quads: &'a Quads,
    stack: RunStack,
}

impl PathTree {
    pub fn bytes(&self) -> usize {
        self.0.bytes()
    }

    /// A path with one more letter, given as its chord from the sheet where the path ends.
    #[inline]
    pub(super) fn multiply(&mut self, quads: &Quads, path: PlainPath, chord: Chord) -> PlainPath {
        let r = quads.r();
        let halfway = match path.stack {
            RunStack::EMPTY => Some((self.0.push_cell(RunStack::EMPTY, chord.out.0, 0), 0)),
            stack => self.turn(quads, stack, quads.turn_between(path.back, chord.out)),
        };
        let Some((stack, added)) = halfway else {
            return PlainPath {
                stack: self.0.push_cell(RunStack::EMPTY, quads.across(chord.back).0, 0),
                back: chord.back,
            };
        };
        match self.turn(
            quads,
            stack,
            if chord.turn + added < r { chord.turn + added } else { chord.turn + added - r },
        ) {
            // Adding to the next turn is taking from the flag that leads back.
            Some((stack, added)) => PlainPath { stack, back: quads.turned(chord.back, r - added) },
            None => PlainPath::EMPTY,
        }
    }

    /// A path that turns and takes one more edge, and what is to be added to y, its next turn. `None` if that
    /// undoes its only edge.
    #[inline(always)]
    fn turn(&mut self, quads: &Quads, stack: RunStack, turn: u32) -> Option<(RunStack, u32)> {
        let r = quads.r();
        let mut turns = Rewrite { cells: &mut self.0, quads, stack };
        let added_to_y = match turn {
            // A spur: x 0 y → x+y
            0 => turns.pop()?,
            // A bracket: x 1 2ᵏ 1 y → x−1 (−2)ᵏ y−1
            1 if turns.opens_bracket() => {
                let k = turns.pop_run(2);
                turns.pop();
                turns.add_to_x(r - 1);
                turns.push(r - 2, k);
                r - 1
            }
            // A shift: x (−2)ᵏ −1 y → x+1 1 2ᵏ y+1
            turn if turn == r - 1 => {
                let k = turns.pop_run(r - 2);
                turns.add_to_x(1);
                turns.push(1, 1);
                turns.push(2, k);
                1
            }
            turn => {
                turns.push(turn, 1);
                0
            }
        };
        Some((turns.stack, added_to_y))
    }

    /// The flag of each edge of a path.
    pub(super) fn edges(&self, quads: &Quads, path: PlainPath) -> Vec<Flag> {
        let pop = |stack| self.0.pop(stack, width(quads));
        let mut runs = Vec::from_iter(std::iter::successors(pop(path.stack), |&(below, ..)| pop(below)));
        let Some((_, first, _)) = runs.pop() else { return Vec::new() };
        let turns = runs.iter().rev().flat_map(|&(_, turn, times)| std::iter::repeat_n(turn, times as usize));
        quads.path(Flag(first), turns).collect()
    }

    pub fn corners(&self, quads: &Quads, path: PlainPath) -> Corners {
        self.edges(quads, path).into_iter().map(|edge| quads.corner(edge)).collect()
    }

    /// An element of a flat group with one more letter. Its one cell holds its two exponents.
    pub fn multiply_flat(&mut self, flat: &Flat, path: PlainPath, letter: Letter) -> PlainPath {
        match flat.times(self.monomial(path), letter) {
            Monomial { u: 0, v: 0 } => PlainPath::EMPTY,
            // Each exponent on the way here has a cell, so neither is too large for one.
            Monomial { u, v } => {
                PlainPath { stack: self.0.push_cell(RunStack::EMPTY, u as u32, v as u32), ..path }
            }
        }
    }

    pub fn monomial(&self, path: PlainPath) -> Monomial {
        let (_, u, v) = self.0.pop(path.stack, 1).unwrap_or((RunStack::EMPTY, 0, 0));
        Monomial { u: u.cast_signed().into(), v: v.cast_signed().into() }
    }
}

impl Rewrite<'_> {
    /// Whether the turns end with 1 2ᵏ.
    #[inline]
    fn opens_bracket(&self) -> bool {
        let below = self.top(self.stack, 2).map_or(self.stack, |(below, _)| below);
        self.top(below, 1).is_some()
    }

    /// Adds to the last turn or, if there is none, to the first flag.
    fn add_to_x(&mut self, change: u32) {
        match self.pop() {
            Some(x) => self.push((x + change) % self.quads.r(), 1),
            None => {
                let (empty, first, _) = self.cells.pop(self.stack, 1).expect("the path has an edge");
                self.stack = self.cells.push_cell(empty, self.quads.turned(Flag(first), change).0, 0);
            }
        }
    }

    #[inline]
    fn push(&mut self, turn: u32, mut times: u32) {
        if turn == 2 || turn == self.quads.r() - 2 {
            times += self.pop_run(turn);
        }
        if times > 0 {
            self.stack = self.cells.push(self.stack, turn, times, width(self.quads));
        }
    }

    fn pop(&mut self) -> Option<u32> {
        let (below, turn, times) = self.cells.pop(self.stack, width(self.quads)).filter(|run| run.2 > 0)?;
        self.stack = below;
        self.push(turn, times - 1);
        Some(turn)
    }

    /// Takes away the last run if it is of this turn, and tells how many turns went.
    #[inline]
    fn pop_run(&mut self, turn: u32) -> u32 {
        let times;
        (self.stack, times) = self.top(self.stack, turn).unwrap_or((self.stack, 0));
        times
    }

    #[inline]
    fn top(&self, stack: RunStack, wanted: u32) -> Option<(RunStack, u32)> {
        let (below, turn, times) = self.cells.pop(stack, width(self.quads))?;
        (turn == wanted && times > 0).then_some((below, times))
    }
}

/// The bits that a turn needs.
#[inline]
fn width(quads: &Quads) -> u32 {
    (quads.r() - 1).ilog2() + 1
}
