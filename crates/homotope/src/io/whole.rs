//! Streams that are held whole.

use std::io::Read;

use super::encoding::decoded;
use super::input::Input;
use crate::error::{Result, refusal};

/// All of a stream, decoded as every reader here does: unzipped, from UTF-16 to UTF-8, and with no byte-order
/// mark. It is refused once it has more than `limit` bytes.
pub fn read_whole(stream: impl Read + Send, limit: usize) -> Result<Vec<u8>> {
    match decoded(Input::unzipped(stream)?.0)?.peek(limit.saturating_add(1))? {
        bytes if bytes.len() <= limit => Ok(bytes.to_vec()),
        _ => Err(refusal!(Limit, "the file is larger than the limit of {limit} bytes for its format")),
    }
}
