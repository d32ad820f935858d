//! Pictures of a map and its tracks: as SVG, as GeoJSON for a GIS, and as shapes for another viewer.

mod geojson;
mod picture;
mod svg;

use std::path::Path;

use homotope::Result;
pub use picture::{Picture, PictureClass};

impl Picture {
    /// Writes the picture as `.svg`, or its tracks as `.geojson`, whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let text = match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("svg") => svg::write(self),
            Some("geojson" | "json") => geojson::write(self),
            _ => return Err(refusal!(Argument, "name a picture of a map `.svg` or `.geojson`").in_file(path)),
        };
        homotope::write_whole(path, |out| out.write_all(text.as_bytes()))
    }
}
