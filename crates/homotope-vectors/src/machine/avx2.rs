//! A vector as two registers of AVX2.

use std::arch::x86_64::*;
use std::array::from_fn;
use std::mem::transmute;

use crate::{Bytes, LANES, Vectors};

super::instructions!(Avx2: "avx2", "bmi1", "bmi2", "lzcnt", "popcnt");

#[derive(Clone, Copy)]
pub struct Ymms([__m256i; 2]);

/// For each mask of eight bytes, the places of those in it.
static KEPT: [u64; 256] = {
    let (mut kept, mut mask) = ([0; 256], 1usize);
    while mask < 256 {
        kept[mask] = kept[mask & (mask - 1)] << 8 | mask.trailing_zeros() as u64;
        mask += 1;
    }
    kept
};

/// Works something out for each half, or each quarter. A closure might not be inlined.
macro_rules! each {
    ($i:ident in [$($place:literal),*] => $work:expr) => {
        [$({ let $i: usize = $place; unsafe { $work } }),*]
    };
}

impl Vectors for Avx2 {
    type Bytes = Ymms;

    #[inline(always)]
    fn enabled<R>(self, work: impl FnOnce() -> R) -> R {
        unsafe { Self::run(work) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8; LANES]) -> Ymms {
        Ymms(unsafe { transmute::<[u8; LANES], [__m256i; 2]>(*bytes) })
    }

    #[inline(always)]
    fn load_doubled(self, numbers: &[u32]) -> Ymms {
        let (count, start) = (numbers.len().min(32) as i32, numbers.as_ptr().cast::<i32>());
        // SAFETY: only the numbers in the mask are read, and they are in the slice.
        let quarters = each!(i in [0, 1, 2, 3] => {
            let places = transmute::<[i32; 8], __m256i>(from_fn(|place| (8 * i + place) as i32));
            _mm256_maskload_epi32(start.wrapping_add(8 * i), _mm256_cmpgt_epi32(_mm256_set1_epi32(count), places))
        });
        Ymms(each!(i in [0, 1] => {
            let packed = _mm256_packus_epi32(quarters[2 * i], quarters[2 * i + 1]);
            let packed = _mm256_permute4x64_epi64::<0b1101_1000>(packed);
            _mm256_or_si256(packed, _mm256_slli_epi16::<8>(packed))
        }))
    }

    #[inline(always)]
    fn matches(self, numbers: &[u32; 8], wanted: u32) -> u32 {
        unsafe {
            let equal = _mm256_cmpeq_epi32(
                transmute::<[u32; 8], __m256i>(*numbers),
                _mm256_set1_epi32(wanted as i32),
            );
            _mm256_movemask_ps(_mm256_castsi256_ps(equal)) as u32
        }
    }
}

impl Ymms {
    /// The bytes 255 in a mask, and 0 elsewhere.
    #[inline(always)]
    fn spread(self, mask: u64) -> [__m256i; 2] {
        each!(i in [0, 1] => {
            let owners = transmute::<[u8; 32], __m256i>(from_fn(|place| (4 * i + place / 8) as u8));
            let bits = transmute::<[u8; 32], __m256i>(from_fn(|place| 1 << (place % 8)));
            let bytes = _mm256_shuffle_epi8(_mm256_set1_epi64x(mask as i64), owners);
            _mm256_cmpeq_epi8(_mm256_and_si256(bytes, bits), bits)
        })
    }
}

impl Bytes for Ymms {
    #[inline(always)]
    fn filled(self, byte: u8) -> Self {
        Self([unsafe { _mm256_set1_epi8(byte as i8) }; 2])
    }

    #[inline(always)]
    fn to_array(self) -> [u8; LANES] {
        unsafe { transmute(self.0) }
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self(each!(i in [0, 1] => _mm256_add_epi8(self.0[i], other.0[i])))
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        Self(each!(i in [0, 1] => _mm256_sub_epi8(self.0[i], other.0[i])))
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(each!(i in [0, 1] => _mm256_min_epu8(self.0[i], other.0[i])))
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        Self(each!(i in [0, 1] => _mm256_xor_si256(self.0[i], other.0[i])))
    }

    #[inline(always)]
    fn equals(self, other: Self) -> u64 {
        let [low, high] =
            each!(i in [0, 1] => _mm256_movemask_epi8(_mm256_cmpeq_epi8(self.0[i], other.0[i])));
        u64::from(high as u32) << 32 | u64::from(low as u32)
    }

    #[inline(always)]
    fn at_most(self, other: Self) -> u64 {
        self.min(other).equals(self)
    }

    #[inline(always)]
    fn replaced(self, mask: u64, other: Self) -> Self {
        let mask = self.spread(mask);
        Self(each!(i in [0, 1] => _mm256_blendv_epi8(self.0[i], other.0[i], mask[i])))
    }

    #[inline(always)]
    fn plus_in(self, mask: u64, other: Self) -> Self {
        let mask = self.spread(mask);
        self.plus(Self(each!(i in [0, 1] => _mm256_and_si256(other.0[i], mask[i]))))
    }

    /// A shuffle reaches 16 bytes. Each quarter is shuffled, and bits 4 and 5 of a place choose among the four.
    #[inline(always)]
    fn at(self, places: Self) -> Self {
        let quarters = each!(i in [0, 1, 2, 3] => match i % 2 {
            0 => _mm256_permute4x64_epi64::<0b0100_0100>(self.0[i / 2]),
            _ => _mm256_permute4x64_epi64::<0b1110_1110>(self.0[i / 2]),
        });
        Self(each!(i in [0, 1] => {
            let within = _mm256_and_si256(places.0[i], _mm256_set1_epi8(15));
            let (a, b) = (_mm256_shuffle_epi8(quarters[0], within), _mm256_shuffle_epi8(quarters[1], within));
            let (c, d) = (_mm256_shuffle_epi8(quarters[2], within), _mm256_shuffle_epi8(quarters[3], within));
            let (bit_4, bit_5) = (_mm256_slli_epi16::<3>(places.0[i]), _mm256_slli_epi16::<2>(places.0[i]));
            _mm256_blendv_epi8(_mm256_blendv_epi8(a, b, bit_4), _mm256_blendv_epi8(c, d, bit_4), bit_5)
        }))
    }

    #[inline(always)]
    fn compressed(self, mask: u64) -> Self {
        let mut room = [0; LANES];
        self.compress_into(mask, &mut room);
        Avx2(()).load(&room)
    }

    /// Each eighth is closed up by a shuffle, and written where the one before it ends.
    #[inline(always)]
    fn compress_into(self, mask: u64, room: &mut [u8; LANES]) {
        let masks = mask.to_le_bytes();
        let closed = Self(each!(i in [0, 1] => {
            let places = from_fn(|k| KEPT[usize::from(masks[4 * i + k])] + 0x0808_0808_0808_0808 * (k as u64 % 2));
            _mm256_shuffle_epi8(self.0[i], transmute::<[u64; 4], __m256i>(places))
        }));
        for (i, eighth) in closed.to_array().as_chunks::<8>().0.iter().enumerate() {
            room[(mask & crate::first(8 * i)).count_ones() as usize..][..8].copy_from_slice(eighth);
        }
    }

    #[inline(always)]
    fn least_words(words: [Self; 4]) -> u32 {
        #[inline(always)]
        unsafe fn lesser(a: __m256i, b: __m256i) -> __m256i {
            unsafe { _mm256_blendv_epi8(a, b, _mm256_cmpgt_epi64(a, b)) }
        }
        let [a, b, c, d] = each!(i in [0, 1, 2, 3] => lesser(words[i].0[0], words[i].0[1]));
        let least = unsafe {
            let least = lesser(lesser(a, b), lesser(c, d));
            let least = lesser(least, _mm256_permute4x64_epi64::<0b0100_1110>(least));
            lesser(least, _mm256_shuffle_epi32::<0b0100_1110>(least))
        };
        let masks = each!(i in [0, 1, 2, 3, 4, 5, 6, 7] => {
            _mm256_movemask_pd(_mm256_castsi256_pd(_mm256_cmpeq_epi64(words[i / 2].0[i % 2], least))) << (4 * i)
        });
        masks.into_iter().fold(0, |all, mask| all | mask as u32)
    }
}
