//! The fast path for rows of coordinates, on all cores.
//!
//! As in [`rows`](super::rows), it stops before the first row that is unusual in any way.

use memchr::memchr_iter;
use rayon::prelude::*;

use super::rows::skip_spaces;
use crate::error::Result;
use crate::io::text::{Text, take_lines};

/// Bytes of text for one thread at a time.
const SHARE: usize = 1 << 16;

/// Bytes of text that are shared out at once.
const BATCH: usize = 2 << 20;

/// Threads join in only after so many plain rows, so they cost a small or an odd file nothing.
const STREAK: usize = 1 << 14;

/// What a plain row is: perhaps a keyword, and then at least `width` numbers, the first three of which are a position.
#[derive(Clone, Copy)]
pub(super) struct VertexRow {
    pub keyword: Option<u8>,
    pub width: usize,
}

impl VertexRow {
    /// Reads up to `most` rows, and returns how many.
    pub fn read(self, text: &mut Text, most: usize, positions: &mut Vec<[f64; 3]>) -> Result<usize> {
        let mut count = 0;
        while count < most && text.load()? {
            let before = positions.len();
            let length = if count >= STREAK {
                text.gather(BATCH);
                self.read_in_shares(text.lines(), most - count, SHARE, positions)
            } else {
                self.read_in_order(text.lines(), most - count, positions)
            };
            text.advance(length, positions.len() - before);
            count += positions.len() - before;
            if !text.lines().is_empty() {
                break;
            }
        }
        Ok(count)
    }

    /// Returns the length of the rows that were read.
    fn read_in_order(self, lines: &[u8], most: usize, positions: &mut Vec<[f64; 3]>) -> usize {
        let mut rest = lines;
        for _ in 0..most {
            let Some((position, after)) = self.parse(rest) else { break };
            positions.push(position);
            rest = after;
        }
        lines.len() - rest.len()
    }

    /// The same, in shares of about `size` bytes. Those after an unusual row are read in vain.
    fn read_in_shares(
        self,
        mut lines: &[u8],
        mut most: usize,
        size: usize,
        positions: &mut Vec<[f64; 3]>,
    ) -> usize {
        let mut shares = Vec::new();
        while !lines.is_empty() && most > 0 {
            let share = take_lines(&mut lines, size);
            let count = memchr_iter(b'\n', share).count().min(most);
            shares.push((share, count));
            most -= count;
        }
        let read = |&(share, count): &(&[u8], usize)| {
            let mut found = Vec::with_capacity(count);
            (self.read_in_order(share, count, &mut found), found)
        };
        let mut total = 0;
        for ((length, found), (share, _)) in
            shares.par_iter().map(read).collect::<Vec<_>>().into_iter().zip(&shares)
        {
            positions.extend(found);
            total += length;
            if length < share.len() {
                break;
            }
        }
        total
    }

    /// The position in the first row, and what follows that row.
    #[inline]
    fn parse(self, lines: &[u8]) -> Option<([f64; 3], &[u8])> {
        let (mut rest, mut position, mut count) = (lines, [0.0; 3], 0);
        if let Some(keyword) = self.keyword {
            rest = skip_spaces(rest).strip_prefix(&[keyword, b' '])?;
        }
        loop {
            rest = skip_spaces(rest);
            if let [b'\n', after @ ..] = rest {
                return (count >= self.width.max(3)).then_some((position, after));
            }
            let (number, length) = fast_float2::parse_partial(rest).ok()?;
            rest = Some(&rest[length..]).filter(|after| matches!(after, [b' ' | b'\n', ..]))?;
            if let Some(coordinate) = position.get_mut(count) {
                *coordinate = number;
            }
            count += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng, rngs::SmallRng};

    use super::*;

    #[test]
    fn shares_are_read_as_one_row_at_a_time_and_no_further() {
        let (mut rng, row) = (SmallRng::seed_from_u64(1), VertexRow { keyword: Some(b'v'), width: 4 });
        let odd =
            ["", "v 1 2 3", "v 1 2 3 4x", "v1 2 3 4", "1 2 3 4", "v 1 2 3-4", "v 1 2 3 4 #", "v 1,5 2 3 4"];
        for _ in 0..300 {
            let points = Vec::from_iter((0..rng.random_range(0..60)).map(|_| rng.random::<[f64; 3]>()));
            let plain = String::from_iter(points.iter().map(|[x, y, z]| format!(" v {x}  {y:e} {z} 1 \n")));
            let text = format!("{plain}{}\n{plain}", odd[rng.random_range(0..odd.len())]);
            let (most, size, mut found) =
                (rng.random_range(0..90), rng.random_range(1..999), [vec![], vec![]]);
            let lengths = [
                row.read_in_order(text.as_bytes(), most, &mut found[0]),
                row.read_in_shares(text.as_bytes(), most, size, &mut found[1]),
            ];
            assert_eq!(lengths, [plain.split_inclusive('\n').take(most).map(str::len).sum::<usize>(); 2]);
            assert_eq!(found, [&points[..most.min(points.len())]; 2]);
        }
    }
}
