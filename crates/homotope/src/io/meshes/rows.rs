//! Fast paths for the plain rows that make up most of a large text file.
//!
//! Each takes as many rows as it can from the lines in memory and stops before the first that is
//! unusual in any way. The careful reader takes that one, and alone words the refusals.

use homotope_vectors::{Bytes, LANES, Path, Vectors, dispatch, first};

use super::Parts;
use super::parts::check_sides;
use crate::complex::Polygons;
use crate::error::Result;
use crate::io::numbers::{are_short, leading_digits};
use crate::io::text::Text;

/// The length of the first line, if it has at least `width` tokens and only the characters of numbers.
#[inline(always)]
pub(super) fn numeric_line(vectors: impl Vectors, lines: &[u8], width: usize) -> Option<usize> {
    let (mut at, mut tokens, mut follows_blank) = (0, 0, 1);
    loop {
        let window = lines.get(at..)?.first_chunk()?;
        let bytes = vectors.load(window);
        let blanks = bytes.is(b' ') | bytes.is(b'\t');
        let numeric = bytes.is_within(b'+', b'9') & !(bytes.is(b',') | bytes.is(b'/'))
            | bytes.is(b'e')
            | bytes.is(b'E');
        let length = (numeric | blanks).trailing_ones() as usize;
        tokens += (!blanks & (blanks << 1 | follows_blank) & first(length)).count_ones() as usize;
        if length < LANES {
            return (window[length] == b'\n' && tokens >= width).then_some(at + length);
        }
        (at, follows_blank) = (at + LANES, blanks >> (LANES - 1));
    }
}

/// Passes over up to `most` rows of at least `width` numbers, and returns how many.
pub(super) fn skip_vertices(text: &mut Text, width: usize, most: usize) -> usize {
    let lines = text.lines();
    let (length, rows) = dispatch!(Path::chosen(), vectors => {
        let (mut at, mut rows) = (0, 0);
        while rows < most && let Some(length) = numeric_line(vectors, &lines[at..], width.max(1)) {
            (at, rows) = (at + length + 1, rows + 1);
        }
        (at, rows)
    });
    text.advance(length, rows);
    rows
}

/// Reads up to `most` rows of a count and that many vertices, and returns how many.
pub(super) fn read_faces(text: &mut Text, parts: &mut Parts, most: usize) -> Result<usize> {
    let (lines, before) = (text.lines(), parts.faces.len());
    let rest = dispatch!(Path::chosen(), vectors => faces(vectors, lines, parts.vertex_count, before + most, &mut parts.faces));
    let rows = parts.faces.len() - before;
    text.advance(lines.len() - rest.len(), rows);
    check_sides(parts.faces.items.len())?;
    Ok(rows)
}

/// Reads rows until there are `wanted` faces, and returns what follows them.
#[inline(always)]
fn faces<'a>(
    vectors: impl Vectors,
    mut rest: &'a [u8],
    vertex_count: usize,
    wanted: usize,
    faces: &mut Polygons,
) -> &'a [u8] {
    let mut rows = [[0; 4]; ROWS];
    while faces.len() < wanted {
        let (count, after) = triangles(vectors, rest, wanted - faces.len(), &mut rows);
        let start = faces.items.len();
        faces.items.resize(start + 3 * count, 0);
        for (corners, &[_, a, b, c]) in faces.items[start..].as_chunks_mut().0.iter_mut().zip(&rows) {
            *corners = [a, b, c];
        }
        if count > 0
            && faces.items[start..].iter().fold(0, |most, &vertex| vertex.max(most)) < vertex_count as u32
        {
            faces.starts.extend((1..count as u32 + 1).map(|row| start as u32 + 3 * row));
            rest = after;
            continue;
        }
        faces.items.truncate(start);
        let Some(after) = face(rest, vertex_count, &mut faces.items) else {
            faces.items.truncate(start);
            break;
        };
        faces.starts.push(faces.items.len() as u32);
        rest = after;
    }
    rest
}

/// The rows of triangles that are read at once.
const ROWS: usize = 128;

/// Reads up to `most` rows of `3` and three more numbers. Returns how many, and what follows them.
#[inline(always)]
fn triangles<'a>(
    vectors: impl Vectors,
    mut rest: &'a [u8],
    most: usize,
    rows: &mut [[u32; 4]; ROWS],
) -> (usize, &'a [u8]) {
    let mut count = 0;
    while let Some(window) = rest.first_chunk()
        && let Some(values) = rows[count..].as_flattened_mut().first_chunk_mut()
    {
        let bytes = vectors.load_first(window);
        let (ends, spaces) = (bytes.is(b'\n'), bytes.is(b' '));
        let length = LANES - ends.leading_zeros() as usize;
        let digits = bytes.is_within(b'0', b'9') & first(length);
        // Subtracting a bit at the start of each row takes away the first mark of each. Four leave only its end.
        let (marks, row_starts) = (digits & !(digits << 1) | ends, (ends << 1 | 1) & first(length));
        let without_first = |marks: u64| marks & marks.wrapping_sub(row_starts);
        let corners = without_first(marks);
        let are_triangles = (marks ^ corners) & !(bytes.is(b'3') & spaces >> 1) == 0
            && without_first(without_first(without_first(corners))) == ends;
        let is_plain = first(length) & !(digits | spaces | ends) == 0 && are_short(digits);
        if !(ends != 0 && are_triangles && is_plain && count + ends.count_ones() as usize <= most) {
            break;
        }
        vectors.decimals(window, digits, values);
        (count, rest) = (count + ends.count_ones() as usize, &rest[length..]);
    }
    (count, rest)
}

#[inline(always)]
pub(super) fn skip_spaces(mut rest: &[u8]) -> &[u8] {
    while let [b' ', after @ ..] = rest {
        rest = after;
    }
    rest
}

/// Reads a row of any size, and returns what follows it.
fn face<'a>(row: &'a [u8], vertex_count: usize, corners: &mut Vec<u32>) -> Option<&'a [u8]> {
    let mut rest = row;
    let mut next = || {
        rest = skip_spaces(rest);
        let (number, length) = leading_digits(rest)?;
        rest = &rest[length..];
        Some(number)
    };
    for _ in 0..next()? {
        corners.push(next().filter(|&vertex| (vertex as usize) < vertex_count)?);
    }
    skip_spaces(rest).strip_prefix(b"\n")
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng, rngs::SmallRng, seq::IndexedRandom};

    use super::*;

    #[test]
    fn many_rows_at_once_are_read_as_one_at_a_time() {
        let (mut rng, mut total) = (SmallRng::seed_from_u64(1), 0);
        let odd_rows = "4 1 2 3 4|2 1 2 3|3 1 2|3 1 2 3 3 4 5 6||33 1 2 3|3 1 2 900|3 1 2 000000001|3 1\t2 3|3 1 2 -3|03 1 2 3";
        let odd_rows = Vec::from_iter(odd_rows.split('|'));
        for path in Path::all().repeat(150) {
            let (mut text, gap) = (String::new(), [" ", "  "][rng.random_range(0..2)]);
            for _ in 0..rng.random_range(0..300) {
                let [a, b, c] = [0; 3].map(|_| rng.random_range(0..900) >> rng.random_range(0..9));
                let plain = format!("{}3{gap}{a} {b} {c}{}", &gap[1..], &gap[1..]);
                text += if rng.random_bool(0.01) { odd_rows.choose(&mut rng).unwrap() } else { &plain[..] };
                text.push('\n');
            }
            let (text, wanted) = (text + &"#".repeat(99), rng.random_range(0..300));
            let (mut ours, mut theirs, mut rest) =
                (Polygons::default(), Polygons::default(), text.as_bytes());
            while let mut corners = Vec::new()
                && let Some(after) = face(rest, 900, &mut corners).filter(|_| theirs.len() < wanted)
            {
                theirs.push(&corners);
                rest = after;
            }
            assert_eq!(
                dispatch!(path, vectors => faces(vectors, text.as_bytes(), 900, wanted, &mut ours)),
                rest
            );
            assert_eq!(ours, theirs);
            total += ours.len();
        }
        assert!(total > 5000, "{total}");
    }
}
