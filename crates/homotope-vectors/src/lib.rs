//! Vectors of 64 bytes on every processor. This crate serves homotope's own, and promises nothing to others.
//!
//! A *kernel* is a function that is generic over [`Vectors`]. [`dispatch!`] compiles it for each [`Path`], and
//! runs the one that is given. All that a kernel calls must be `#[inline(always)]`, or it is compiled for no
//! vector instructions. A *mask* has a bit for each byte, the first byte's being the lowest.

#[allow(unsafe_code, reason = "this module has all that the project needs")]
mod machine;
mod path;
mod portable;
#[cfg(test)]
mod tests;

#[cfg(target_os = "linux")]
pub use machine::HugePages;
#[cfg(target_arch = "x86_64")]
pub use machine::{Avx2, Avx512};
// Elsewhere these paths are never chosen. They keep a type, so that every kernel compiles alike.
pub use machine::{ask_for_huge_pages, prefetch};
pub use path::{Path, VARIABLE};
#[cfg(not(target_arch = "x86_64"))]
pub use portable::{Portable as Avx2, Portable as Avx512};
pub use portable::{Portable, decimal};

/// The bytes in a vector.
pub const LANES: usize = 64;

/// Each byte's own place.
pub const PLACES: [u8; LANES] = {
    let (mut places, mut place) = ([0; LANES], 0);
    while place < LANES {
        places[place] = place as u8;
        place += 1;
    }
    places
};

/// The mask of the first `count` bytes, or of all if that is more.
#[inline(always)]
pub fn first(count: usize) -> u64 {
    !u64::MAX.unbounded_shl(count as u32)
}

/// A set of instructions. To have a value is proof that the processor has them.
pub trait Vectors: Copy {
    /// Its vectors.
    type Bytes: Bytes;

    /// Runs work that is inlined, with the instructions enabled.
    fn enabled<R>(self, work: impl FnOnce() -> R) -> R;

    /// A vector of these bytes.
    fn load(self, bytes: &[u8; LANES]) -> Self::Bytes;

    /// A vector of the first bytes, with zeros after them if they are too few.
    #[inline(always)]
    fn load_first(self, bytes: &[u8]) -> Self::Bytes {
        if let Some(whole) = bytes.first_chunk() {
            return self.load(whole);
        }
        let mut padded = [0; LANES];
        padded[..bytes.len()].copy_from_slice(bytes);
        self.load(&padded)
    }

    /// Each of the first 32 numbers twice, and then zeros. The numbers are below 256.
    fn load_doubled(self, numbers: &[u32]) -> Self::Bytes;

    /// A bit for each number that is the one wanted.
    fn matches(self, numbers: &[u32; 8], wanted: u32) -> u32;

    /// Writes the values of the runs of digits in a window, given as the mask of their digits. Each has at most
    /// eight, and the last byte of a vector is in none. The rest of `values` may be overwritten.
    #[inline(always)]
    fn decimals(self, window: &[u8; LANES + 8], digits: u64, values: &mut [u32; LANES / 2]) {
        portable::decimals(window, digits, values);
    }
}

/// [`LANES`] bytes. Arithmetic wraps, and comparisons are unsigned.
pub trait Bytes: Copy {
    /// A vector with one byte throughout.
    fn filled(self, byte: u8) -> Self;
    /// Its bytes.
    fn to_array(self) -> [u8; LANES];
    /// The sums.
    fn plus(self, other: Self) -> Self;
    /// The differences.
    fn minus(self, other: Self) -> Self;
    /// The lesser of each pair.
    fn min(self, other: Self) -> Self;
    /// The exclusive or.
    fn xor(self, other: Self) -> Self;
    /// The mask of the equal pairs.
    fn equals(self, other: Self) -> u64;
    /// The mask of the bytes that are no greater than the other's.
    fn at_most(self, other: Self) -> u64;
    /// The other's bytes in the mask, and its own elsewhere.
    fn replaced(self, mask: u64, other: Self) -> Self;
    /// Its bytes at some places, each taken mod [`LANES`].
    fn at(self, places: Self) -> Self;
    /// The bytes in the mask, closed up. What follows them is junk.
    fn compressed(self, mask: u64) -> Self;
    /// Which of 32 little-endian numbers of eight bytes are the least. Each is below 2⁶³.
    fn least_words(words: [Self; 4]) -> u32;

    /// The mask of the bytes that are this one.
    #[inline(always)]
    fn is(self, byte: u8) -> u64 {
        self.equals(self.filled(byte))
    }

    /// The mask of the bytes from `low` to `high`.
    #[inline(always)]
    fn is_within(self, low: u8, high: u8) -> u64 {
        self.minus(self.filled(low)).at_most(self.filled(high - low))
    }

    /// The sums in the mask, and its own bytes elsewhere.
    #[inline(always)]
    fn plus_in(self, mask: u64, other: Self) -> Self {
        self.replaced(mask, self.plus(other))
    }

    /// Writes the [`compressed`](Self::compressed) bytes.
    #[inline(always)]
    fn compress_into(self, mask: u64, room: &mut [u8; LANES]) {
        *room = self.compressed(mask).to_array();
    }
}
