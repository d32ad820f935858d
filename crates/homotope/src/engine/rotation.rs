//! Where a cycle starts: at the least rotation of its turns, and among equal ones, the least flag.

use std::hint::select_unpredictable;
use std::ops::Range;

use homotope_vectors::{Bytes, LANES, Vectors, dispatch};

use super::turn::Turn;
use crate::quads::{Flag, Quads};

/// The bytes that one comparison covers.
const WINDOW: usize = 8;

/// A rightmost cycle: a flag at s, and where in some cells the turn after each edge is.
pub(super) struct RightmostCycle {
    pub first: Flag,
    pub span: Range<usize>,
    /// Any cells, in order, for which the flag of the edge after the turn is known.
    pub milestones: Vec<(usize, Flag)>,
}

impl RightmostCycle {
    /// A cycle with no milestones.
    pub fn new(first: Flag, span: Range<usize>) -> Self {
        Self { first, span, milestones: Vec::new() }
    }
}

/// The canonical start of a cycle.
pub(super) struct Start {
    /// The number of edges before it. It is even, so the start is at s.
    pub offset: usize,
    pub flag: Flag,
    /// The fewest edges after which flags and turns repeat.
    pub period: usize,
}

/// Finds the start of a cycle in linear time. Rotations are
/// ordered as little-endian bytes, on every machine.
#[inline]
pub(super) fn start<T: Turn>(quads: &Quads, cycle: &RightmostCycle, cells: &[T]) -> Start {
    let (first, turns) = (cycle.first, &cells[cycle.span.clone()]);
    let swapped: Option<Vec<T>> =
        cfg!(target_endian = "big").then(|| turns.iter().map(|turn| turn.to_le()).collect());
    let (bytes, unit) = (bytemuck::cast_slice(swapped.as_deref().unwrap_or(turns)), 2 * size_of::<T>());
    let (offset, period) = dispatch!(quads.vectors, vectors => least_rotation(vectors, bytes, unit));
    let (offset, period) = (offset / size_of::<T>(), period / size_of::<T>());
    let (before, after) = turns.split_at(offset);
    let passed = cycle
        .milestones
        .iter()
        .rfind(|(cell, _)| (cycle.span.start..cycle.span.start + offset).contains(cell));
    let (known, from) = passed.map_or((0, first), |&(cell, flag)| (cell + 1 - cycle.span.start, flag));
    let flag = if offset - known <= after.len() {
        before[known..].iter().fold(from, |flag, turn| quads.next(flag, turn.get()))
    } else {
        after.iter().rev().fold(first, |flag, turn| quads.across(quads.turned(flag, quads.r() - turn.get())))
    };
    let mut start = Start { offset, flag, period: turns.len() };
    let mut other = flag;
    for (shift, stretch) in
        (period..).step_by(period).zip(after.chunks_exact(period)).take(turns.len() / period - 1)
    {
        other = stretch.iter().fold(other, |flag, turn| quads.next(flag, turn.get()));
        if other == flag {
            start.period = shift;
            break;
        }
        if other < start.flag {
            (start.offset, start.flag) = (offset + shift, other);
        }
    }
    start
}

/// The first least rotation of some bytes by a multiple of `unit`, and its period.
#[inline(always)]
fn least_rotation(vectors: impl Vectors, bytes: &[u8], unit: usize) -> (usize, usize) {
    let (length, starts) = (bytes.len(), u64::MAX / ((1 << unit) - 1));
    let mut least = LeastWindow { value: u64::MAX, first: 0, last: 0 };
    let mut place = 0;
    while let Some(block) = bytes[place..].first_chunk() {
        match compare_windows(vectors, block, starts, least.value) {
            [0, equal] => least.last = equal.checked_ilog2().map_or(least.last, |last| place + last as usize),
            _ => (place..place + LANES)
                .step_by(unit)
                .for_each(|place| least.visit(place, window(bytes, place))),
        }
        place += LANES;
    }
    while let Some(&chunk) = bytes[place..].first_chunk::<WINDOW>() {
        least.visit(place, u64::from_be_bytes(chunk));
        place += unit;
    }
    (place..length).step_by(unit).for_each(|place| least.visit(place, window(bytes, place)));

    // Duels between the rotations that begin with the least window. If one loses after agreeing
    // for k bytes, so do the rotations up to k after it. All before `from` but `best` have lost.
    let (mut best, mut from) = (least.first, least.first + unit);
    while let Some(place) = least.next(vectors, bytes, from, unit) {
        let agreed = agreement(bytes, best, place);
        if agreed == length {
            return (best, place - best);
        }
        let skip = (agreed / unit + 1) * unit;
        if bytes[(best + agreed) % length] < bytes[(place + agreed) % length] {
            from = place + skip;
        } else {
            best = least
                .next(vectors, bytes, place.max(best + skip), unit)
                .expect("the least rotation never loses");
            from = best + unit;
        }
    }
    (best, length)
}

/// The least [`window`] so far, and the first and the last place that has it.
struct LeastWindow {
    value: u64,
    first: usize,
    last: usize,
}

impl LeastWindow {
    #[inline(always)]
    fn visit(&mut self, place: usize, value: u64) {
        self.first = select_unpredictable(value < self.value, place, self.first);
        self.last = select_unpredictable(value <= self.value, place, self.last);
        self.value = self.value.min(value);
    }

    /// The first place from `from` on that has it.
    #[inline(always)]
    fn next(&self, vectors: impl Vectors, bytes: &[u8], mut from: usize, unit: usize) -> Option<usize> {
        while from <= self.last {
            let Some(block) = bytes[from..].first_chunk().filter(|_| window(bytes, from) != self.value)
            else {
                return (from..self.last + 1).step_by(unit).find(|&place| window(bytes, place) == self.value);
            };
            match compare_windows(vectors, block, u64::MAX / ((1 << unit) - 1), self.value) {
                [_, 0] => from += LANES,
                [_, equal] => return Some(from + equal.trailing_zeros() as usize),
            }
        }
        None
    }
}

/// Of the windows at the places in a mask, those that are less than a value, and those that equal it.
#[inline(always)]
fn compare_windows(
    vectors: impl Vectors,
    block: &[u8; LANES + WINDOW],
    mut equal: u64,
    value: u64,
) -> [u64; 2] {
    let mut less = 0;
    for (place, byte) in value.to_be_bytes().into_iter().enumerate() {
        if place == WINDOW / 2 && equal == 0 {
            break;
        }
        let bytes = vectors.load_first(&block[place..]);
        let same = bytes.is(byte);
        (less, equal) = (less | equal & bytes.at_most(bytes.filled(byte)) & !same, equal & same);
    }
    [less, equal]
}

/// The bytes from a place on, round the end if need be, as a number that sorts as they do.
#[inline(always)]
fn window(bytes: &[u8], place: usize) -> u64 {
    if let Some(&chunk) = bytes[place..].first_chunk() {
        return u64::from_be_bytes(chunk);
    }
    let (Some(&last), Some(&first)) = (bytes.last_chunk(), bytes.first_chunk()) else {
        return u64::from_be_bytes(std::array::from_fn(|i| bytes[(place + i) % bytes.len()]));
    };
    let seam = u128::from(u64::from_be_bytes(last)) << 64 | u128::from(u64::from_be_bytes(first));
    (seam >> (8 * (bytes.len() - place))) as u64
}

/// For how many bytes two rotations agree, the first starting before the second.
fn agreement(bytes: &[u8], a: usize, b: usize) -> usize {
    let wrap = a + bytes.len() - b;
    let mut agreed = 0;
    for (ours, theirs) in
        [(&bytes[a..wrap], &bytes[b..]), (&bytes[wrap..], bytes), (&bytes[..a], &bytes[b - a..])]
    {
        let whole = 16
            * ours.as_chunks::<16>().0.iter().zip(theirs.as_chunks().0).take_while(|(x, y)| x == y).count();
        let common = whole + ours[whole..].iter().zip(&theirs[whole..]).take_while(|(x, y)| x == y).count();
        agreed += common;
        if common < ours.len() {
            break;
        }
    }
    agreed
}

#[cfg(test)]
mod tests {
    use homotope_vectors::{Path, dispatch};
    use rand::{Rng, SeedableRng, rngs::SmallRng};

    use super::least_rotation;

    fn check(word: &[u8], unit: usize) {
        let (doubled, length) = (word.repeat(2), word.len());
        let rotation = |place: usize| &doubled[place..][..length];
        let least = (0..length).step_by(unit).min_by_key(|&place| rotation(place)).unwrap();
        let period = (unit..=length).step_by(unit).find(|&place| rotation(place) == word).unwrap();
        for path in Path::all() {
            assert_eq!(
                dispatch!(path, vectors => least_rotation(vectors, word, unit)),
                (least, period),
                "{word:?}"
            );
        }
    }

    #[test]
    fn agrees_with_trying_every_rotation() {
        for units in 1..=14 {
            for bits in 0..1u32 << units {
                check(&Vec::from_iter((0..units).flat_map(|i| [1, (bits >> i & 1) as u8])), 2);
            }
        }
    }

    #[test]
    fn long_words_with_many_ties_agree_too() {
        let mut rng = SmallRng::seed_from_u64(1);
        for unit in [2, 4, 8].repeat(500) {
            let odds = [0.005, 0.05, 0.5][rng.random_range(0..3)];
            let [usual, rare] = [[0, 1], [200, 3], [255, 254]][rng.random_range(0..3)];
            let root =
                (0..unit * rng.random_range(1..90)).map(|_| if rng.random_bool(odds) { rare } else { usual });
            check(&Vec::from_iter(root).repeat(rng.random_range(1..4)), unit);
        }
    }
}
