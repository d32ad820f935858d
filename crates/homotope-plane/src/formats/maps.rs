//! Telling what kind of map a file is.

use std::io::Read;
use std::path::Path;

use homotope::Result;

use super::geojson::read_geojson;
use super::images::Image;
use super::moving_ai::read_moving_ai;
use super::ros::read_ros;
use super::text::{read_file, text};
use super::wkt::{is_wkt, read_wkt};
use crate::domain::{Frame, Raster, Shapes};

pub(crate) enum Map {
    Shapes(Shapes),
    Raster(Raster),
}

fn extension(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    name.trim_end_matches(".gz").rsplit_once('.').map_or("", |(_, extension)| extension).to_owned()
}

/// Goes by the extension. A `.json` file may be glTF, and there the start of it decides.
pub(crate) fn is_map(path: &Path) -> bool {
    let extension = extension(path);
    if extension != "json" {
        return ["geojson", "wkt", "map", "yaml", "yml", "png", "pgm"].contains(&extension.as_str());
    }
    let mut head = Vec::new();
    let is_read = path.is_file()
        && std::fs::File::open(path).and_then(|file| file.take(1 << 16).read_to_end(&mut head)).is_ok();
    is_read && ["\"coordinates\"", "\"features\""].iter().any(|key| text(&head).contains(key))
}

pub(crate) fn read_map(path: &Path) -> Result<Map> {
    let bytes = read_file(path)?;
    if Image::is_one(&bytes) {
        let image = Image::read(&bytes)?;
        let is_free = image.cells(|pixel| pixel.is_opaque && pixel.shade >= 0.5);
        return Ok(Map::Raster(Raster { width: image.width, is_free, frame: Frame::IMAGE }));
    }
    let text = text(&bytes);
    match (text.trim_start(), extension(path).as_str()) {
        (_, "yaml" | "yml") => read_ros(&text, path).map(Map::Raster),
        (start, _) if start.starts_with('{') => read_geojson(&text).map(Map::Shapes),
        (start, _) if is_wkt(start) => read_wkt(&text).map(Map::Shapes),
        (start, _) if ["type", "height", "width"].iter().any(|key| start.starts_with(key)) => {
            read_moving_ai(&text).map(Map::Raster)
        }
        _ => Err(refusal!(
            Format,
            "this is not GeoJSON, WKT, a Moving AI map, a ROS map's YAML, or a PGM or PNG image"
        )),
    }
}
