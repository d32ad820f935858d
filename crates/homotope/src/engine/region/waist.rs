//! The canonical generator of a long loop from one lift, where its belt narrows to one face.
//!
//! ```text
//!          +---+---+       +---+
//!     --- x    |   +---+---+   +--- τ(x) ---       Every minimal generator goes through
//!          +---+---+   +---+---+                   the *waist* x, and its translates.
//! ```
//!
//! Let the rightmost path from x to τ(x) have three or more quads on each hand where it meets its own translate. Then
//! nothing can be shortened or moved right there, so that path is the canonical generator.

use super::relevant::Region;
use crate::error::Result;
use crate::quads::{Flag, Letter, Quads};

/// The fewest letters for which a waist is sought.
pub(super) const LONG: usize = 1 << 10;

/// The places that are tried, and the letters on each side of one that it is judged by.
const PLACES: usize = 64;
const REACH: usize = 16;

/// The flags of the canonical generator from s, if a waist is found.
pub(super) fn canonical_generator(
    quads: &Quads,
    letters: &[Letter],
    laps: usize,
    sheet: bool,
    region: &mut Region,
) -> Result<Option<Vec<Flag>>> {
    if letters.len() < LONG {
        return Ok(None);
    }
    // The ends of a loop may retrace each other, so the search starts in the middle.
    let middle = letters.len() / 2;
    let mut sheet = sheet ^ quads.is_one_sided(&letters[..middle]);
    for place in middle..middle + PLACES {
        let (before, after) = (&letters[place - REACH..place], &letters[place..place + REACH]);
        let arriving = region.rightmost_path(quads, before, sheet ^ quads.is_one_sided(before))?;
        if meet_at_waist(quads, &arriving, &region.rightmost_path(quads, after, sheet)?) {
            let rotated = [&letters[place..], &letters[..place]].repeat(laps).concat();
            let path = region.rightmost_path(quads, &rotated, sheet)?;
            return Ok(meet_at_waist(quads, &path, &path).then_some(path));
        }
        sheet ^= quads.is_one_sided(&after[..1]);
    }
    Ok(None)
}

fn meet_at_waist(quads: &Quads, arriving: &[Flag], leaving: &[Flag]) -> bool {
    let turn = arriving
        .last()
        .zip(leaving.first())
        .map(|(&last, &first)| quads.turn_between(quads.across(last), first));
    turn.is_some_and(|turn| (3..=quads.r() - 3).contains(&turn))
}
