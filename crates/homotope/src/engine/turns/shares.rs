//! Growing a rightmost path from a very long word, on all cores.
//!
//! Each thread makes its share of the word rightmost. The rules then see to each join, and the rest of the share
//! after it is copied.

use rayon::prelude::*;

use super::splicing::Splicer;
use super::stack::{Frame, Stack};
use super::{RightmostPath, make_room};
use crate::engine::turn::Turn;
use crate::quads::{Letter, Quads};

/// The fewest letters that are worth a thread.
pub(super) const LEAST_SHARE: usize = 1 << 17;

impl<'a, T: Turn> RightmostPath<'a, T> {
    /// As [`of_letters`](Self::of_letters), in shares of `size` letters.
    #[cold]
    pub(in crate::engine) fn of_shares(
        quads: &'a Quads,
        (letters, laps, sheet): (&[Letter], usize, bool),
        size: usize,
        cells: &'a mut Vec<T>,
    ) -> Option<Self> {
        let (r, shares) = (quads.r(), Vec::from_iter((0..laps).flat_map(|_| letters.chunks(size))));
        let twists: Vec<bool> = shares.par_iter().map(|share| quads.is_one_sided(share)).collect();
        let grow = |index: usize, cells: &mut Vec<T>| {
            let sheet = twists[..index].iter().fold(sheet, |sheet, twist| sheet ^ twist);
            let path = RightmostPath::of_one_share(quads, shares.get(index)?, 1, sheet, cells)?;
            // With the frame, the turn from the last edge to place 0.
            Some(((path.seam + r - path.frame.first.place()) % r, path.frame))
        };
        let apart = |index: usize| {
            let mut cells = Vec::new();
            grow(index, &mut cells).map(|(last, frame)| (last, frame, cells))
        };
        make_room(cells, laps * letters.len());
        let (head, rest): (_, Vec<_>) =
            rayon::join(|| grow(0, cells), || (1..shares.len()).into_par_iter().map(apart).collect());

        let (last, mut frame) =
            head.map_or_else(|| (None, Frame::new(cells)), |(last, frame)| (Some(last), frame));
        let mut path = match last {
            Some(added) => Splicer { stack: Stack::open(r, &mut frame, cells), is_empty: false, added },
            None => Splicer::empty(r, sheet, &mut frame, cells),
        };
        for (last, share, mut cells) in rest.into_iter().flatten() {
            append(&mut path, &share, &mut cells);
            path.end_stretch(last);
        }
        let seam = path.close()?;
        Some(Self { quads, cells, frame, seam })
    }
}

/// Adds the edges of a rightmost path.
fn append<T: Turn>(path: &mut Splicer<T>, share: &Frame, cells: &mut Vec<T>) {
    let (r, mut span) = (path.stack.r, share.unfold(path.stack.r, cells, None));
    path.add_edge(share.first.place());
    // No pattern reaches across a turn from 3 to −2, and the share has none of its own.
    while let Some(turn) = cells[span.clone()].first().map(|turn| turn.get())
        && !(path.is_at_rest() && (3..r - 1).contains(&turn))
    {
        path.add_edge(turn);
        span.start += 1;
    }
    let (top, stack) = (path.stack.top, &mut path.stack);
    stack.cells[top + 1..][..span.len()].copy_from_slice(&cells[span.clone()]);
    for &(cell, flag) in share.milestones.iter().filter(|(cell, _)| span.contains(cell)) {
        stack.top = top + 1 + cell - span.start;
        stack.set_milestone(flag);
    }
    stack.top = top + span.len();
}
