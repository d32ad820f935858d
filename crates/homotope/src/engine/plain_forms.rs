//! Canonical forms by way of `plain`, for the tests.

use super::plain::{PathTree, PlainPath};
use crate::quads::{Flag, Letter, Quads};

/// The edges of the rightmost path homotopic to that of some letters, from a sheet.
pub(super) fn path(quads: &Quads, letters: &[Letter], mut sheet: bool) -> Vec<Flag> {
    let (mut tree, mut path) = (PathTree::default(), PlainPath::EMPTY);
    for &letter in letters {
        let chord = quads.chords(sheet)[letter as usize];
        (path, sheet) = (tree.multiply(quads, path, chord), chord.back.sheet());
    }
    tree.edges(quads, path)
}

/// The edges of the rightmost cycle of a two-sided loop; none if it is contractible.
///
/// This needs no seam. The path of a high power of the loop runs along the cycle, away from its two
/// ends, and one more lap makes it longer by the cycle's length.
fn cycle(quads: &Quads, letters: &[Letter], sheet: bool) -> Vec<Flag> {
    const LAPS: usize = 8;
    let [shorter, longer] = [LAPS - 1, LAPS].map(|laps| path(quads, &letters.repeat(laps), sheet));
    let edges = &longer[shorter.len() / 2..][..longer.len() - shorter.len()];
    // A path does not cross a whole ring of quads on its right, but a cycle does: (−2)ᵏ → 2ᵏ.
    match turns(quads, edges).iter().all(|&turn| turn == quads.r() - 2) {
        true => edges.iter().map(|&edge| quads.next(quads.turned(edge, 1), 1)).collect(),
        false => edges.to_vec(),
    }
}

/// The turn after each edge of a cycle.
fn turns(quads: &Quads, edges: &[Flag]) -> Vec<u32> {
    let pairs = edges.iter().zip(edges.iter().cycle().skip(1));
    pairs.map(|(&edge, &next)| quads.turn_between(quads.across(edge), next)).collect()
}

/// Each turn in as many little-endian bytes as the key scheme gives it.
fn bytes(quads: &Quads, turns: &[u32]) -> Vec<u8> {
    let width = if quads.r() <= 252 {
        1
    } else if quads.r() <= 65_532 {
        2
    } else {
        4
    };
    turns.iter().flat_map(|turn| turn.to_le_bytes().into_iter().take(width)).collect()
}

/// The first flag of the rightmost path, and its turns.
pub(super) fn element_form(quads: &Quads, letters: &[Letter]) -> Vec<u8> {
    let edges = path(quads, letters, false);
    let Some(first) = edges.first() else { return Vec::new() };
    [&first.0.to_le_bytes()[..], &bytes(quads, &turns(quads, &edges)[..edges.len() - 1])].concat()
}

/// Whether the loop is one-sided, and then the rightmost cycle from the edge at s that gives the least
/// turns and then the least flag. A one-sided loop is run twice, and any other on each sheet.
pub(super) fn conjugacy_form(quads: &Quads, letters: &[Letter]) -> Vec<u8> {
    let is_one_sided = quads.is_one_sided(letters);
    let form = |sheet: bool| {
        let edges = cycle(quads, &letters.repeat(1 + usize::from(is_one_sided)), sheet);
        let twice = bytes(quads, &turns(quads, &edges)).repeat(2);
        let rotation = |start: usize| &twice[start * twice.len() / 2 / edges.len()..][..twice.len() / 2];
        let starts = (0..edges.len()).filter(|&start| !edges[start].is_at_centre());
        let (turns, first) = starts.map(|start| (rotation(start), edges[start])).min()?;
        Some([&[u8::from(is_one_sided)][..], &first.0.to_le_bytes(), turns].concat())
    };
    let sheets = if quads.is_orientable() || is_one_sided { &[false][..] } else { &[false, true] };
    sheets.iter().filter_map(|&sheet| form(sheet)).min().unwrap_or_default()
}
