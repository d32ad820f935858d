//! Vectors as arrays, on any processor. The other paths are tested against this one.

use std::array::from_fn;

use wide::{CmpEq, f32x8, i8x16, i32x8, u8x16};

use crate::{Bytes, LANES, Vectors};

/// The instructions that every processor of its family has.
#[derive(Clone, Copy, Debug)]
pub struct Portable;

impl Vectors for Portable {
    type Bytes = [u8x16; 4];

    #[inline(always)]
    fn enabled<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn load(self, bytes: &[u8; LANES]) -> Self::Bytes {
        bytemuck::cast(*bytes)
    }

    fn load_doubled(self, numbers: &[u32]) -> Self::Bytes {
        self.load(&from_fn(|place| numbers.get(place / 2).map_or(0, |&number| number as u8)))
    }

    #[inline(always)]
    fn matches(self, numbers: &[u32; 8], wanted: u32) -> u32 {
        let equal = bytemuck::cast::<_, i32x8>(*numbers).cmp_eq(i32x8::splat(wanted as i32));
        bytemuck::cast::<_, f32x8>(equal).move_mask() as u32
    }
}

impl Bytes for [u8x16; 4] {
    #[inline(always)]
    fn filled(self, byte: u8) -> Self {
        [u8x16::splat(byte); 4]
    }

    #[inline(always)]
    fn to_array(self) -> [u8; LANES] {
        bytemuck::cast(self)
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        from_fn(|i| self[i] + other[i])
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        from_fn(|i| self[i] - other[i])
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        from_fn(|i| self[i].min(other[i]))
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        from_fn(|i| self[i] ^ other[i])
    }

    #[inline(always)]
    fn equals(self, other: Self) -> u64 {
        let [ours, theirs]: [[i8x16; 4]; 2] = bytemuck::cast([self, other]);
        (0..4).fold(0, |mask, i| mask | u64::from(ours[i].cmp_eq(theirs[i]).move_mask() as u16) << (16 * i))
    }

    #[inline(always)]
    fn at_most(self, other: Self) -> u64 {
        Bytes::min(self, other).equals(self)
    }

    fn replaced(self, mask: u64, other: Self) -> Self {
        let both = [self.to_array(), other.to_array()];
        Portable.load(&from_fn(|place| both[(mask >> place & 1) as usize][place]))
    }

    fn at(self, places: Self) -> Self {
        Portable.load(&places.to_array().map(|place| self.to_array()[usize::from(place) % LANES]))
    }

    fn compressed(self, mask: u64) -> Self {
        let mut kept = (0..LANES).filter(|place| mask >> place & 1 == 1);
        Portable.load(&from_fn(|_| kept.next().map_or(0, |place| self.to_array()[place])))
    }

    fn least_words(words: [Self; 4]) -> u32 {
        let words = bytemuck::cast::<_, [[u8; 8]; 32]>(words).map(u64::from_le_bytes);
        (0..32).filter(|&i| words.iter().all(|&other| words[i] <= other)).map(|i| 1 << i).sum()
    }
}

/// [`Vectors::decimals`], a number at a time. No number waits for the one before, and no branch depends on a length.
#[inline(always)]
pub(crate) fn decimals(window: &[u8; LANES + 8], digits: u64, values: &mut [u32; LANES / 2]) {
    let (mut starts, mut ends) = (digits & !(digits << 1), !digits & digits << 1);
    for value in &mut values[..starts.count_ones() as usize] {
        let (start, end) = (starts.trailing_zeros() as usize % LANES, ends.trailing_zeros() as usize);
        *value = decimal(window[start..].first_chunk().expect("the window has room"), end - start);
        (starts, ends) = (starts & starts.wrapping_sub(1), ends & ends.wrapping_sub(1));
    }
}

/// The value of the first `length` bytes, which are digits. It is junk unless `length` is 1 to 8.
#[inline(always)]
pub fn decimal(word: &[u8; 8], length: usize) -> u32 {
    let digits = u64::from_le_bytes(*word).wrapping_shl((length as u32).wrapping_mul(8).wrapping_neg());
    let pairs = ((digits & 0x0f0f_0f0f_0f0f_0f0f).wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32
}
