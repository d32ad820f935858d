//! A vector as one register of AVX-512.

use std::arch::x86_64::*;
use std::array::from_fn;
use std::mem::transmute;

use crate::{Bytes, LANES, PLACES, Vectors, first};

super::instructions!(
    Avx512: "avx512f", "avx512bw", "avx512dq", "avx512vl", "avx512vbmi", "avx512vbmi2",
    "bmi1", "bmi2", "lzcnt", "popcnt"
);

#[derive(Clone, Copy)]
pub struct Zmm(__m512i);

impl Vectors for Avx512 {
    type Bytes = Zmm;

    #[inline(always)]
    fn enabled<R>(self, work: impl FnOnce() -> R) -> R {
        unsafe { Self::run(work) }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8; LANES]) -> Zmm {
        Zmm(unsafe { transmute::<[u8; LANES], __m512i>(*bytes) })
    }

    #[inline(always)]
    fn load_first(self, bytes: &[u8]) -> Zmm {
        // SAFETY: only the bytes in the mask are read, and they are in the slice.
        Zmm(unsafe { _mm512_maskz_loadu_epi8(first(bytes.len().min(LANES)), bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    fn load_doubled(self, numbers: &[u32]) -> Zmm {
        let (mask, start) = (first(numbers.len().min(32)), numbers.as_ptr().cast::<i32>());
        let low_bytes = self.load(&from_fn(|place| 4 * (place as u8 / 2)));
        // SAFETY: only the numbers in the mask are read, and they are in the slice.
        unsafe {
            let low = _mm512_maskz_loadu_epi32(mask as u16, start);
            let high = _mm512_maskz_loadu_epi32((mask >> 16) as u16, start.wrapping_add(16));
            Zmm(_mm512_permutex2var_epi8(low, low_bytes.0, high))
        }
    }

    #[inline(always)]
    fn matches(self, numbers: &[u32; 8], wanted: u32) -> u32 {
        unsafe {
            _mm256_cmpeq_epi32_mask(
                transmute::<[u32; 8], __m256i>(*numbers),
                _mm256_set1_epi32(wanted as i32),
            )
            .into()
        }
    }

    /// Eight numbers at a time are moved to the ends of eight bytes each, and neighbours are multiplied together.
    #[inline(always)]
    fn decimals(self, window: &[u8; LANES + 8], digits: u64, values: &mut [u32; LANES / 2]) {
        let (text, places) = (self.load_first(window), self.load(&PLACES));
        let (starts, ends) = (digits & !(digits << 1), !digits & digits << 1);
        let groups = (starts.count_ones() as usize).div_ceil(8);
        let (starts, ends) = (places.compressed(starts), places.compressed(ends));
        let mut owners = self.load(&from_fn(|place| place as u8 / 8));
        let before_end = self.load(&from_fn(|place| 8 - place as u8 % 8));
        for group in &mut values.as_chunks_mut::<8>().0[..groups] {
            let places = ends.at(owners).minus(before_end);
            let digits = text.minus(text.filled(b'0')).at(places);
            unsafe {
                let digits =
                    _mm512_maskz_mov_epi8(_mm512_cmpge_epi8_mask(places.0, starts.at(owners).0), digits.0);
                let pairs = _mm512_maddubs_epi16(digits, _mm512_set1_epi16(1 << 8 | 10));
                let fours = _mm512_madd_epi16(pairs, _mm512_set1_epi32(1 << 16 | 100));
                let high = _mm512_mul_epu32(fours, _mm512_set1_epi64(10_000));
                let eights = _mm512_add_epi64(high, _mm512_srli_epi64::<32>(fours));
                *group = transmute::<__m256i, [u32; 8]>(_mm512_cvtepi64_epi32(eights));
            }
            owners = owners.plus(owners.filled(8));
        }
    }
}

impl Bytes for Zmm {
    #[inline(always)]
    fn filled(self, byte: u8) -> Self {
        Self(unsafe { _mm512_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    fn to_array(self) -> [u8; LANES] {
        unsafe { transmute(self.0) }
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self(unsafe { _mm512_add_epi8(self.0, other.0) })
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        Self(unsafe { _mm512_sub_epi8(self.0, other.0) })
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(unsafe { _mm512_min_epu8(self.0, other.0) })
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        Self(unsafe { _mm512_xor_si512(self.0, other.0) })
    }

    #[inline(always)]
    fn equals(self, other: Self) -> u64 {
        unsafe { _mm512_cmpeq_epu8_mask(self.0, other.0) }
    }

    #[inline(always)]
    fn at_most(self, other: Self) -> u64 {
        unsafe { _mm512_cmple_epu8_mask(self.0, other.0) }
    }

    #[inline(always)]
    fn replaced(self, mask: u64, other: Self) -> Self {
        Self(unsafe { _mm512_mask_blend_epi8(mask, self.0, other.0) })
    }

    #[inline(always)]
    fn at(self, places: Self) -> Self {
        Self(unsafe { _mm512_permutexvar_epi8(places.0, self.0) })
    }

    #[inline(always)]
    fn compressed(self, mask: u64) -> Self {
        Self(unsafe { _mm512_mask_compress_epi8(self.0, mask, self.0) })
    }

    #[inline(always)]
    fn least_words([a, b, c, d]: [Self; 4]) -> u32 {
        unsafe {
            let mut least = _mm512_min_epu64(_mm512_min_epu64(a.0, b.0), _mm512_min_epu64(c.0, d.0));
            least = _mm512_min_epu64(least, _mm512_alignr_epi64::<4>(least, least));
            least = _mm512_min_epu64(least, _mm512_permutex_epi64::<0b0100_1110>(least));
            least = _mm512_min_epu64(least, _mm512_shuffle_epi32::<0b0100_1110>(least));
            u32::from_le_bytes([
                _mm512_cmpeq_epu64_mask(a.0, least),
                _mm512_cmpeq_epu64_mask(b.0, least),
                _mm512_cmpeq_epu64_mask(c.0, least),
                _mm512_cmpeq_epu64_mask(d.0, least),
            ])
        }
    }
}
