//! Meshes and curves from files, and meshes back to them.
//!
//! Every reader pulls bytes through an `Input`, under which gzip and UTF-16 are decoded, and none
//! allocates for a count before the data has arrived. Only glTF, VTK and GIFTI files are held whole.

mod curves;
mod encoding;
mod gzip;
mod input;
mod load;
mod meshes;
mod numbers;
mod output;
mod pipe;
mod signature;
mod stored;
mod text;
mod whole;

use std::path::Path;

pub use curves::{CurveBatch, CurveFormat, CurveOptions, CurveReader, CurveRecord};
pub use load::{LoadOptions, SurfaceFile};
pub use output::write_whole;
pub use whole::read_whole;

/// The extension that names a file's format, in lower case, and whether `.gz` follows it.
fn extension(path: &Path) -> (String, bool) {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let stem = name.strip_suffix(".gz");
    let extension = stem.unwrap_or(&name).rsplit_once('.').map_or("", |(_, extension)| extension);
    (extension.to_owned(), stem.is_some())
}
