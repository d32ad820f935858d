//! The bytes of a file, and its text.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use homotope::{Error, Result};

/// Most bytes in a map or a file of tracks.
const MAX_FILE: usize = 2 << 30;

pub(super) fn read_file(path: &Path) -> Result<Vec<u8>> {
    File::open(path)
        .map_err(|cause| Error::io("read", &cause))
        .and_then(read_all)
        .map_err(|error| error.in_file(path))
}

/// All of a stream, unzipped, and in UTF-8 with no byte-order mark if it had one.
pub(super) fn read_all(stream: impl Read + Send) -> Result<Vec<u8>> {
    homotope::read_whole(stream, MAX_FILE)
}

/// Text in a legacy code page loses its letters outside ASCII, and numbers lose nothing.
pub(super) fn text(bytes: &[u8]) -> std::borrow::Cow<'_, str> {
    String::from_utf8_lossy(bytes)
}
