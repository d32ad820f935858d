//! Words as programs write them: labels, each with perhaps a minus sign, and spaces between.
//!
//! This is a fast way through part of the grammar. What it does not take is left to the rest.

use foldhash::HashMap;
use homotope_vectors::{Bytes, LANES, Path, Vectors, dispatch, first};

use crate::limits::MAX_WORD;
use crate::memory;

/// Bytes read between checks, so that a text that is not plain is given up early.
const BLOCK: usize = 4096;

pub(super) enum Plain {
    /// Every label is one byte, and this is what each byte is.
    Bytes(Box<([Byte; 256], Lookup)>),
    /// The letters of the labels of up to eight bytes, each label [packed], and the vectors that find them.
    Names(HashMap<u64, u32>, Path),
}

/// The letter of each byte from `@` on, or `NO_LETTER`, and the vectors that look it up.
pub(super) struct Lookup([u8; LANES], Path);

const NO_LETTER: u8 = u8::MAX;

/// A space, unless one of the three marks is 1.
#[derive(Clone, Copy, Default)]
pub(super) struct Byte {
    letter: u8,
    is_letter: u8,
    is_minus: u8,
    is_other: u8,
}

/// A label as a little-endian integer. No label has a zero byte, so no two have the same.
fn packed(label: &[u8]) -> Option<u64> {
    (label.len() <= 8).then(|| label.iter().rfold(0, |key, &byte| key << 8 | u64::from(byte)))
}

impl Plain {
    pub fn new(labels: &[String]) -> Self {
        let letters = labels.iter().map(String::as_bytes).zip((0..).step_by(2));
        if labels.iter().any(|label| label.len() > 1) {
            let names = letters.filter_map(|(label, letter)| Some((packed(label)?, letter)));
            return Self::Names(names.collect(), Path::chosen());
        }
        let mut table = [Byte { is_other: 1, ..Byte::default() }; 256];
        table[usize::from(b' ')] = Byte::default();
        table[usize::from(b'-')] = Byte { is_minus: 1, ..Byte::default() };
        // Capitals are inverses, unless they are labels themselves.
        let capitals = letters.clone().map(|(label, letter)| (label[0].to_ascii_uppercase(), letter ^ 1));
        for (code, letter) in capitals.chain(letters.map(|(label, letter)| (label[0], letter))) {
            table[usize::from(code)] = Byte { letter: letter as u8, is_letter: 1, ..Byte::default() };
        }
        let letter = |byte: &Byte| if byte.is_letter == 1 { byte.letter } else { NO_LETTER };
        let letters = std::array::from_fn(|place| letter(&table[usize::from(b'@') + place]));
        Self::Bytes(Box::new((table, Lookup(letters, Path::chosen()))))
    }

    /// Appends the letters of a plain word that is not empty, and tells whether it was one.
    #[inline]
    pub fn append(&self, text: &[u8], letters: &mut Vec<u32>) -> bool {
        let start = letters.len();
        let is_plain = text.len() <= MAX_WORD
            && match self {
                Self::Bytes(tables) => {
                    let (table, Lookup(lookup, path)) = &**tables;
                    dispatch!(
                        *path,
                        vectors => append_vectors(vectors, lookup, text, letters),
                        else append_bytes(table, text, letters)
                    )
                }
                Self::Names(names, path) => {
                    dispatch!(*path, vectors => append_names(vectors, names, text, letters)).is_some()
                }
            };
        if !is_plain {
            letters.truncate(start);
        }
        letters.len() > start
    }
}

/// Which letters are inverses is unpredictable, so nothing here branches on it.
#[inline]
fn append_bytes(table: &[Byte; 256], text: &[u8], letters: &mut Vec<u32>) -> bool {
    let (mut minus, mut faults) = (0, 0);
    for block in text.chunks(BLOCK) {
        let mut count = letters.len();
        letters.resize(count + block.len(), 0);
        let room = &mut letters[..];
        for &byte in block {
            let Byte { letter, is_letter, is_minus, is_other } = table[usize::from(byte)];
            room[count] = u32::from(letter ^ minus);
            count += usize::from(is_letter);
            faults |= is_other | (minus & !is_letter);
            minus = is_minus;
        }
        letters.truncate(count);
        if faults != 0 {
            return false;
        }
    }
    minus == 0
}

/// The same for a vector of bytes at a time.
#[inline(always)]
fn append_vectors(vectors: impl Vectors, lookup: &[u8; LANES], text: &[u8], letters: &mut Vec<u32>) -> bool {
    memory::reserve(letters, text.len() / 2 + LANES);
    let (mut minus_before, mut room) = (0, [0; LANES]);
    for some in text.chunks(LANES) {
        let bytes = vectors.load_first(some);
        let found = vectors.load(lookup).at(bytes);
        let (labels, minuses) = (bytes.is_within(b'@', 127) & !found.is(NO_LETTER), bytes.is(b'-'));
        let inverses = minuses << 1 | std::mem::replace(&mut minus_before, minuses >> 63);
        if labels | minuses | bytes.is(b' ') != first(some.len()) || inverses & !labels != 0 {
            return false;
        }
        found.replaced(inverses, found.xor(found.filled(1))).compress_into(labels, &mut room);
        // Writing more than is needed is faster than counting.
        let end = letters.len() + labels.count_ones() as usize;
        for half in room.as_chunks::<{ LANES / 2 }>().0 {
            if letters.len() < end {
                let mut wide = [0; LANES / 2];
                wide.iter_mut().zip(half).for_each(|(wide, &letter)| *wide = letter.into());
                letters.extend_from_slice(&wide);
            }
        }
        letters.truncate(end);
    }
    minus_before == 0
}

/// A vector, and room to read a name at its last byte.
const WINDOW: usize = LANES + 8;

#[inline(always)]
fn append_names(
    vectors: impl Vectors,
    names: &HashMap<u64, u32>,
    mut text: &[u8],
    letters: &mut Vec<u32>,
) -> Option<()> {
    let mut padded = [b' '; WINDOW];
    while !text.is_empty() {
        let window = text.first_chunk().unwrap_or_else(|| {
            padded[..text.len()].copy_from_slice(text);
            padded[text.len()..].fill(b' ');
            &padded
        });
        let bytes = vectors.load_first(window);
        // The window is read up to its last space.
        let length = bytes.is(b' ').checked_ilog2().filter(|_| bytes.is(0) == 0)? as usize + 1;
        let items = !bytes.is(b' ') & first(length);
        let (mut starts, mut ends) = (items & !(items << 1), !items & items << 1);
        while starts != 0 {
            let (start, end) = (starts.trailing_zeros() as usize, ends.trailing_zeros() as usize);
            let is_inverse = window[start] == b'-';
            let start = start + usize::from(is_inverse);
            let name = u64::from_le_bytes(*window[start..].first_chunk()?) & first(8 * (end - start));
            letters.push(names.get(&name).filter(|_| end - start <= 8)? ^ u32::from(is_inverse));
            (starts, ends) = (starts & (starts - 1), ends & (ends - 1));
        }
        text = text.get(length..).unwrap_or_default();
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng, rngs::SmallRng};

    use super::*;

    #[test]
    fn every_path_reads_the_same_words_and_declines_the_same() {
        let Plain::Bytes(tables) = Plain::new(&["a", "z", "Z"].map(String::from)) else {
            panic!("one byte each")
        };
        let (mut rng, (table, Lookup(lookup, _)), mut read) = (SmallRng::seed_from_u64(1), &*tables, 0);
        for path in Path::all().repeat(1000) {
            let items =
                (0..rng.random_range(1..120)).map(|_| ["a", "-a ", " z", "A", "-Z"][rng.random_range(0..5)]);
            let mut text = String::from_iter(items).into_bytes();
            let place = rng.random_range(0..text.len());
            text[place] = b"aa  --b!\0\xe1"[rng.random_range(0..10)];
            let [mut ours, mut theirs] = [vec![7], vec![7]];
            let is_plain = dispatch!(path, vectors => append_vectors(vectors, lookup, &text, &mut ours));
            assert_eq!(is_plain, append_bytes(table, &text, &mut theirs));
            assert!(!is_plain || ours == theirs);
            read += usize::from(is_plain);
        }
        assert!((300..700).contains(&(read / Path::all().len())), "{read}");
    }

    #[test]
    fn names_are_read_as_by_splitting_at_spaces() {
        let labels = ["a1", "b", "é2", "eight_18", "nine_long"].map(String::from);
        let Plain::Names(names, _) = Plain::new(&labels) else { panic!("some are long") };
        let odd = ["-", "--b", "b-", "b\0", "a", "a1b", "eight_188", "nine_long", &"b".repeat(70)];
        let (mut rng, mut read) = (SmallRng::seed_from_u64(1), 0);
        for path in Path::all().repeat(1000) {
            let mut text = String::new();
            for _ in 0..rng.random_range(0..60) {
                text += [" ", " -", "   ", &" ".repeat(80)][rng.random_range(0..31) / 10];
                text += if rng.random_bool(0.02) {
                    odd[rng.random_range(0..9)]
                } else {
                    &labels[rng.random_range(0..4)]
                };
            }
            let letter = |item: &str| {
                let (name, sign) = item.strip_prefix('-').map_or((item, 0), |name| (name, 1));
                Some(2 * labels[..4].iter().position(|label| label == name)? as u32 + sign)
            };
            let (text, mut ours) = (text.trim_start(), Vec::new());
            let is_plain =
                dispatch!(path, vectors => append_names(vectors, &names, text.as_bytes(), &mut ours));
            assert_eq!(is_plain.map(|()| ours), text.split_whitespace().map(letter).collect(), "{text}");
            read += usize::from(is_plain.is_some());
        }
        assert!((300..800).contains(&(read / Path::all().len())), "{read}");
    }
}
