//! The fast path for a curve of vertex numbers.

use homotope_vectors::{Bytes, LANES, Path, Vectors, dispatch, first};

use crate::io::numbers::are_short;

/// Succeeds on numbers of up to eight digits with the same separator throughout.
#[inline]
pub(super) fn parse_plainly(text: &[u8], curve: &mut Vec<u32>) -> Option<()> {
    dispatch!(Path::chosen(), vectors => parse_with(vectors, text, curve))
}

#[inline(always)]
fn parse_with(vectors: impl Vectors, text: &[u8], curve: &mut Vec<u32>) -> Option<()> {
    let end = text.iter().rposition(|byte| !matches!(byte, b' ' | b',' | b';' | b'\t'))?;
    let mut rest = text[..=end].trim_ascii_start();
    let separator: &[u8] = match &rest[rest.iter().take_while(|byte| byte.is_ascii_digit()).count()..] {
        [b',', b' ', ..] => b", ",
        [b' ', ..] | [] => b" ",
        after @ [b',' | b';' | b'\t', ..] => &after[..1],
        _ => return None,
    };
    while let Some(window) = rest.first_chunk() {
        rest = &rest[parse_window(vectors, window, separator, curve)?..];
    }
    // The end is given a last separator, and then digits that never end.
    let mut padded = [b'0'; 2 * WINDOW];
    padded[..rest.len()].copy_from_slice(rest);
    padded[rest.len()..][..separator.len()].copy_from_slice(separator);
    let mut at = 0;
    while at < rest.len() {
        at += parse_window(vectors, padded[at..].first_chunk()?, separator, curve)?;
    }
    Some(())
}

/// A vector, and room to read a number at its last byte.
const WINDOW: usize = LANES + 8;

/// Appends the numbers that end within a window, of which there must be some, and returns their length.
#[inline(always)]
fn parse_window(
    vectors: impl Vectors,
    window: &[u8; WINDOW],
    separator: &[u8],
    curve: &mut Vec<u32>,
) -> Option<usize> {
    let bytes = vectors.load_first(window);
    let ends = bytes.is(separator[0]) & first(LANES + 1 - separator.len());
    let length = ends.checked_ilog2()? as usize + separator.len();
    let spaces = if separator.len() == 2 { ends << 1 } else { 0 };
    let digits = bytes.is_within(b'0', b'9') & first(length);
    let is_plain = digits | ends | spaces == first(length) && spaces & !bytes.is(b' ') == 0;
    if !(is_plain && ends & !(digits << 1) == 0 && are_short(digits)) {
        return None;
    }
    let filled = curve.len();
    curve.extend_from_slice(&[0; LANES / 2]);
    vectors.decimals(window, digits, curve.last_chunk_mut()?);
    curve.truncate(filled + ends.count_ones() as usize);
    Some(length)
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng, rngs::SmallRng, seq::IndexedRandom};

    use super::*;

    #[test]
    fn reads_every_plain_row_and_no_damaged_one() {
        let mut rng = SmallRng::seed_from_u64(2);
        for separator in [" ", ",", ", ", ";", "\t"].into_iter().cycle().take(5000) {
            let (count, widest) = (rng.random_range(1..80), rng.random_range(1..=8));
            let numbers: Vec<u32> = (0..count)
                .map(|_| rng.random_range(0..10u32.pow(widest)) >> rng.random_range(0..8))
                .collect();
            let mut row = numbers.iter().map(u32::to_string).collect::<Vec<_>>().join(separator).into_bytes();
            let (mut curve, path) = (Vec::new(), *Path::all().choose(&mut rng).unwrap());
            let parse = |row: &[u8], curve: &mut Vec<u32>| dispatch!(path, vectors => parse_with(vectors, row, curve));
            assert_eq!((parse(&row, &mut curve), &curve), (Some(()), &numbers));
            for odd in ["123456789", &format!("1{separator}{separator}2")] {
                assert_eq!(parse(&[&row, separator.as_bytes(), odd.as_bytes()].concat(), &mut curve), None);
            }
            let place = rng.random_range(0..row.len());
            row[place] = b"-./:x\xb0"[rng.random_range(0..6)];
            assert_eq!(parse(&row, &mut curve), None);
        }
    }
}
