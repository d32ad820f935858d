//! Maps and tracks from files. Each is held whole.

mod geojson;
mod images;
mod maps;
mod moving_ai;
mod ros;
mod table;
mod text;
mod track;
mod tracks;
mod wkt;

pub(crate) use self::geojson::read_geojson;
pub(crate) use self::wkt::read_wkt;
pub(crate) use maps::{Map, is_map, read_map};
pub use track::Track;
pub use tracks::Tracks;
