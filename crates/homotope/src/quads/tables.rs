//! The chords of a small quad system as tables of bytes, each of which fills one vector.

use homotope_vectors::{Bytes, LANES, Vectors, first};

use super::{Chord, Letter};

/// The bytes at even places. Those are the turns at s, in a path that starts there.
pub(crate) const EVEN: u64 = u64::MAX / 3;

/// A letter's *entry* in the tables is the letter, plus `OTHER_SHEET` if it starts on that.
pub(crate) struct ChordTables {
    /// The flags that chords leave by.
    pub flags: [u8; LANES],
    /// The places of those flags.
    pub outs: [u8; LANES],
    pub turns: [u8; LANES],
    /// The places of the flags that lead back.
    pub backs: [u8; LANES],
    /// 1 for the letters that change sheet, and the same as a mask.
    twists: [u8; LANES],
    twisted: u32,
}

const OTHER_SHEET: usize = LANES / 2;

impl ChordTables {
    /// `None` unless each chord has an entry, and each flag fits in a byte.
    pub(super) fn new(r: u32, sheets @ [own, other]: &[Vec<Chord>; 2]) -> Option<Self> {
        let chord = |entry: usize| match other.is_empty() {
            true => own.get(entry),
            false => sheets[entry / OTHER_SHEET].get(entry % OTHER_SHEET),
        };
        let table = |part: fn(&Chord) -> u32| std::array::from_fn(|entry| chord(entry).map_or(0, part) as u8);
        (r <= 64 && own.len() + other.len() <= LANES).then(|| Self {
            flags: table(|chord| chord.out.0),
            outs: table(|chord| chord.out.place()),
            turns: table(|chord| chord.turn),
            backs: table(|chord| chord.back.place()),
            twists: table(|chord| (chord.out.sheet() != chord.back.sheet()).into()),
            twisted: (0..)
                .zip(own)
                .filter(|(_, chord)| chord.back.sheet())
                .map(|(letter, _)| 1 << letter)
                .sum(),
        })
    }

    /// The entries of `length` bytes of [doubled](Vectors::load_doubled) letters, given the sheet
    /// where they start. That becomes the sheet where they end.
    #[inline(always)]
    pub fn entries<V: Vectors>(
        &self,
        vectors: V,
        letters: V::Bytes,
        length: usize,
        sheet: &mut bool,
    ) -> V::Bytes {
        if self.twisted == 0 {
            return letters;
        }
        let twists = vectors.load(&self.twists).at(letters).is(1) & first(length);
        // Each bit becomes the parity of the twists before its letter.
        let mut sheets = twists << 2 | if *sheet { 3 } else { 0 };
        for distance in [2, 4, 8, 16, 32] {
            sheets ^= sheets << distance;
        }
        *sheet ^= (twists & EVEN).count_ones() % 2 == 1;
        letters.plus_in(sheets, letters.filled(OTHER_SHEET as u8))
    }

    /// Whether some letters change sheet.
    #[inline(always)]
    pub fn changes_sheet(&self, letters: &[Letter]) -> bool {
        letters.iter().fold(0, |odd, &letter| odd ^ self.twisted.wrapping_shr(letter)) & 1 == 1
    }
}
