//! Numbers from bytes, written out or packed.

use homotope_vectors::decimal;

use super::encoding::Order;
use crate::error::{Error, Result, refusal};

/// The value and length of the digits that `bytes` starts with, all read at once.
///
/// This is the fast path only. It declines more than eight digits, and the last few bytes of a slice.
#[inline(always)]
pub(super) fn leading_digits(bytes: &[u8]) -> Option<(u32, usize)> {
    const EACH: u64 = u64::MAX / 255;
    let (word, [after, ..]) = bytes.split_first_chunk()? else { return None };
    let values = u64::from_le_bytes(*word) ^ (EACH * b'0' as u64);
    // The top bit of each byte that is above 9. A carry can only spoil bytes after the first such.
    let others = (values.wrapping_add(EACH * 0x76) | values) & (EACH * 0x80);
    let length = others.trailing_zeros() as usize / 8;
    if length == 0 || (others == 0 && after.is_ascii_digit()) {
        return None;
    }
    Some((decimal(word, length), length))
}

/// Whether no run in a mask of digits is too long for [`Vectors::decimals`](homotope_vectors::Vectors::decimals).
#[inline(always)]
pub(super) fn are_short(digits: u64) -> bool {
    let threes = digits & digits >> 1 & digits >> 2;
    threes & threes >> 3 & threes >> 6 == 0
}

/// A decimal number in any notation, `nan` and `inf` included.
#[inline]
pub(super) fn real(token: &[u8]) -> Result<f64> {
    fast_float2::parse(token).map_err(|_| not_a_number(token))
}

#[cold]
fn not_a_number(token: &[u8]) -> Error {
    let has_comma = token.contains(&b',') && token.iter().any(u8::is_ascii_digit);
    let cure = if has_comma { "; write decimals with a point, and put spaces between numbers" } else { "" };
    refusal!(Format, "{} is not a number{cure}", quoted(token))
}

/// A count or an index, which may have been written as a float.
#[inline]
pub(super) fn whole(value: f64) -> Result<u32> {
    let number = value as u32;
    if f64::from(number) == value { Ok(number) } else { Err(not_whole(value)) }
}

#[cold]
fn not_whole(value: f64) -> Error {
    match value {
        _ if value.fract() != 0.0 => refusal!(Format, "{value:?} is not a whole number"),
        ..0.0 => refusal!(Format, "{value} is negative, where a count or an index is expected"),
        ..1e18 => refusal!(Limit, "{value} is past the limit for a count or an index"),
        _ => refusal!(Limit, "{value:e} is past the limit for a count or an index"),
    }
}

/// Part of a file, cut and escaped to fit in a message.
pub(super) fn quoted(bytes: &[u8]) -> String {
    const SHOWN: usize = 40;
    let mut text = String::from("`");
    for c in String::from_utf8_lossy(&bytes[..bytes.len().min(SHOWN)]).chars() {
        if c.is_ascii_graphic() { text.push(c) } else { text.extend(c.escape_debug()) }
    }
    text + if bytes.len() > SHOWN { "…`" } else { "`" }
}

/// The type of a packed number, with its size in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scalar {
    Signed(u8),
    Unsigned(u8),
    /// Of four or eight bytes.
    Float(u8),
}

impl Scalar {
    #[inline]
    pub fn size(self) -> usize {
        let (Self::Signed(size) | Self::Unsigned(size) | Self::Float(size)) = self;
        size.into()
    }

    /// The numbers in some bytes.
    #[cfg(any(feature = "gifti", feature = "vtk"))]
    pub fn values(self, bytes: &[u8], order: Order) -> Vec<f64> {
        bytes.chunks_exact(self.size()).map(|bytes| self.value(bytes, order)).collect()
    }

    /// The number in `size` bytes. Only integers far past every limit are rounded.
    #[inline]
    pub fn value(self, bytes: &[u8], order: Order) -> f64 {
        // Lengths known to the compiler become single loads.
        let bits = match bytes.len() {
            4 => order.unsigned(&bytes[..4]),
            8 => order.unsigned(&bytes[..8]),
            _ => order.unsigned(bytes),
        };
        match self {
            Self::Signed(size) => ((bits << (64 - 8 * size)) as i64 >> (64 - 8 * size)) as f64,
            Self::Unsigned(_) => bits as f64,
            Self::Float(4) => f32::from_bits(bits as u32).into(),
            Self::Float(_) => f64::from_bits(bits),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::leading_digits;

    #[test]
    fn digits_of_every_length_stop_at_every_other_byte() {
        for digits in ["9876543210", "0000000000", "9999999999", "1020304050"] {
            for length in 0..=digits.len() {
                for stop in (0..=255u8).filter(|byte| !byte.is_ascii_digit()) {
                    let bytes = [&digits.as_bytes()[..length], &[stop], b"12345678"].concat();
                    let expected = digits[..length].parse().ok().filter(|_| length <= 8);
                    assert_eq!(leading_digits(&bytes), expected.map(|value| (value, length)));
                }
            }
        }
    }
}
