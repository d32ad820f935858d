//! Canonical forms on hyperbolic surfaces, from either engine's rightmost geodesic.

use std::ops::Range;

use homotope_vectors::dispatch;

use super::turn::{Buffers, Turn, narrowest};
use super::turns::{RightmostPath, reduce_freely, ring};
use super::{Corners, Engine, region, rotation};
use crate::complex::{backwards, reduce_ends};
use crate::error::Result;
use crate::memory;
use crate::quads::{Flag, Letter, Quads};

/// From so many letters on, whether a loop is contractible is told by comparing its halves.
const HALVED: usize = 1 << 11;

/// Space that is reused from one curve to the next.
#[derive(Default)]
pub(crate) struct Scratch {
    letters: Vec<Letter>,
    turns: Buffers,
    region: region::Region,
}

impl Scratch {
    pub fn bytes(&self) -> usize {
        4 * self.letters.capacity() + self.turns.bytes() + self.region.bytes()
    }
}

#[inline]
pub(super) fn is_trivial(
    quads: &Quads,
    letters: &[Letter],
    engine: Engine,
    scratch: &mut Scratch,
) -> Result<bool> {
    #[inline]
    fn rewrites_to_nothing<T: Turn>(quads: &Quads, letters: &[Letter], buffers: &mut Buffers) -> bool {
        RightmostPath::of_letters(quads, letters, 1, false, T::buffer(buffers)).is_none()
    }
    /// A long contractible loop mostly goes out and comes back. Vectors can lay down a path, but not retrace it.
    fn have_one_path<T: Turn>(quads: &Quads, halves: [&[Letter]; 2], buffers: &mut Buffers) -> bool {
        let (ours, theirs) = (T::buffer(buffers), &mut Vec::new());
        let path = |half: usize, cells: &mut Vec<T>| {
            RightmostPath::of_letters(quads, halves[half], 1, false, cells).map(RightmostPath::into_path)
        };
        let (out, back) = (path(0, ours), path(1, theirs));
        out.map(|(first, span)| (first, &ours[span])) == back.map(|(first, span)| (first, &theirs[span]))
    }
    match engine {
        Engine::Turns => {
            let letters = reduce_ends(letters);
            if letters.len() >= HALVED {
                let (out, back) = letters.split_at(letters.len() / 2);
                scratch.letters.clear();
                memory::reserve(&mut scratch.letters, back.len());
                scratch.letters.extend(backwards(back));
                return Ok(narrowest!(have_one_path(quads, [out, &scratch.letters], &mut scratch.turns)));
            }
            if let Some(answer) =
                dispatch!(quads.vectors, vectors => ring::is_trivial(vectors, quads, letters), else None)
            {
                return Ok(answer);
            }
            let letters = reduce_ends(reduce_freely(letters, &mut scratch.letters));
            Ok(narrowest!(rewrites_to_nothing(quads, letters, &mut scratch.turns)))
        }
        Engine::Region => {
            // Cancelling a letter costs far less than lifting it.
            let letters = reduce_ends(reduce_freely(letters, &mut scratch.letters));
            region::is_contractible(quads, letters, &mut scratch.region)
        }
    }
}

/// The rightmost path: its first flag, then its turns.
pub(super) fn element_form(
    quads: &Quads,
    letters: &[Letter],
    engine: Engine,
    scratch: &mut Scratch,
    form: &mut Vec<u8>,
) -> Result<()> {
    fn write<T: Turn>(
        quads: &Quads,
        letters: &[Letter],
        engine: Engine,
        scratch: &mut Scratch,
        form: &mut Vec<u8>,
    ) -> Result<()> {
        let cells = T::buffer(&mut scratch.turns);
        let path = match engine {
            Engine::Turns => {
                RightmostPath::of_letters(quads, letters, 1, false, cells).map(RightmostPath::into_path)
            }
            Engine::Region => {
                turns_along(quads, &scratch.region.rightmost_path(quads, letters, false)?, cells)
            }
        };
        if let Some((first, span)) = path {
            cells[span.clone()].iter_mut().for_each(|turn| *turn = turn.to_le());
            form.extend(first.0.to_le_bytes());
            form.extend_from_slice(bytemuck::cast_slice(&cells[span]));
        }
        Ok(())
    }
    narrowest!(write(quads, letters, engine, scratch, form))
}

/// Whether the loop is one-sided, then a rightmost cycle from its canonical start: flag and turns.
///
/// With no orientation, a two-sided loop has a rightmost cycle on each sheet, and the lesser is
/// taken. A one-sided loop has one, that of its square, which determines it as roots are unique.
#[inline]
pub(super) fn conjugacy_form(
    quads: &Quads,
    letters: &[Letter],
    engine: Engine,
    scratch: &mut Scratch,
    form: &mut Vec<u8>,
) -> Result<()> {
    #[inline(never)]
    fn write<T: Turn>(
        quads: &Quads,
        letters: &[Letter],
        engine: Engine,
        scratch: &mut Scratch,
        form: &mut Vec<u8>,
    ) -> Result<()> {
        let (cells, begin) = (T::buffer(&mut scratch.turns), form.len());
        let is_one_sided = quads.is_one_sided(letters);
        let laps = 1 + usize::from(is_one_sided);
        for &sheet in if quads.is_orientable() || is_one_sided { &[false][..] } else { &[false, true] } {
            let cycle = match engine {
                Engine::Turns => RightmostPath::of_letters(quads, letters, laps, sheet, cells)
                    .map(|path| path.into_cycle(None)),
                Engine::Region => {
                    let flags =
                        region::canonical_generator(quads, letters, laps, sheet, &mut scratch.region)?;
                    turns_along(quads, &flags, cells)
                        .map(|(first, span)| rotation::RightmostCycle::new(first, span))
                }
            };
            let Some(cycle) = cycle else { break };
            let start = rotation::start(quads, &cycle, cells);
            let (turns, middle) = (&mut cells[cycle.span], form.len());
            turns.iter_mut().for_each(|turn| *turn = turn.to_le());
            memory::reserve(form, 2 * size_of_val(turns) + 32);
            form.push(is_one_sided.into());
            form.extend_from_slice(&start.flag.0.to_le_bytes());
            form.extend_from_slice(bytemuck::cast_slice(&turns[start.offset..]));
            form.extend_from_slice(bytemuck::cast_slice(&turns[..start.offset]));
            if sheet {
                keep_lesser(form, begin, middle);
            }
        }
        Ok(())
    }
    let letters = if engine == Engine::Turns { reduce_ends(letters) } else { letters };
    if engine == Engine::Turns && ring_form(quads, letters, form) {
        return Ok(());
    }
    narrowest!(write(quads, letters, engine, scratch, form))
}

/// Whether two loops have one [`conjugacy_form`], if they are so short that that can be told without writing it.
#[inline]
pub(super) fn are_conjugate(quads: &Quads, c: &[Letter], d: &[Letter]) -> Option<bool> {
    dispatch!(quads.vectors, vectors => ring::are_conjugate(vectors, quads, reduce_ends(c), reduce_ends(d)), else None)
}

/// Appends the [`conjugacy_form`] of a loop if that can be found in a [`ring`], and tells whether it could.
#[inline]
fn ring_form(quads: &Quads, letters: &[Letter], form: &mut Vec<u8>) -> bool {
    let begin = form.len();
    for sheet in [false, true] {
        let middle = form.len();
        match dispatch!(quads.vectors, vectors => ring::append_form(vectors, quads, letters, sheet, form), else None)
        {
            Some(is_one_sided) if is_one_sided || quads.is_orientable() => return true,
            Some(_) if sheet => keep_lesser(form, begin, middle),
            Some(_) => {}
            None => {
                form.truncate(begin);
                return false;
            }
        }
    }
    true
}

/// The path that an element's form or, with `is_cyclic`, a conjugacy form spells, and whether that is the square
/// of the loop. `None` if it spells no path from s to s.
pub(super) fn path_of_form(quads: &Quads, form: &[u8], is_cyclic: bool) -> Option<(Corners, bool)> {
    fn read<T: Turn>(_: &Quads, bytes: &[u8]) -> Vec<u32> {
        bytes
            .chunks_exact(size_of::<T>())
            .map(|turn| bytemuck::pod_read_unaligned::<T>(turn).to_le().get())
            .collect()
    }
    let Some((is_square, rest)) = form.split_at_checked(usize::from(is_cyclic)).filter(|_| !form.is_empty())
    else {
        return Some((Corners::new(), false));
    };
    let (first, turns) =
        rest.split_first_chunk().map(|(&first, turns)| (Flag(u32::from_le_bytes(first)), turns))?;
    let turns = narrowest!(read(quads, turns));
    let edges = turns.len() + usize::from(!is_cyclic);
    let is_path =
        edges.is_multiple_of(2) && turns.iter().chain([&first.place()]).all(|&turn| turn < quads.r());
    let corners = || quads.path(first, turns).take(edges).map(|flag| quads.corner(flag)).collect();
    (is_path && !first.is_at_centre()).then(|| (corners(), is_square == [1]))
}

/// Of the two forms that start at `begin` and at `middle`, drops the greater.
pub(crate) fn keep_lesser(forms: &mut Vec<u8>, begin: usize, middle: usize) {
    if forms[middle..] < forms[begin..middle] {
        drop(forms.drain(begin..middle))
    } else {
        forms.truncate(middle)
    }
}

/// The first flag of a path, unless it is empty, and the turns between its edges.
fn turns_along<T: Turn>(quads: &Quads, flags: &[Flag], cells: &mut Vec<T>) -> Option<(Flag, Range<usize>)> {
    cells.clear();
    cells.extend(flags.windows(2).map(|pair| T::new(quads.turn_between(quads.across(pair[0]), pair[1]))));
    Some((*flags.first()?, 0..cells.len()))
}
