//! The tracks of a picture as line strings, with their classes as properties.

use serde_json::{Value, json};

use super::picture::Picture;
use crate::geometry::{Point, length};

/// A feature on each line. `stroke` and `stroke-width` are the styles that web maps read.
pub(super) fn write(picture: &Picture) -> String {
    let mut features = Vec::new();
    for (number, class) in picture.classes.iter().enumerate() {
        let mut add = |points: &[Point], mut properties: Value| {
            (properties["class"], properties["length"], properties["stroke"]) =
                (number.into(), length(points).into(), class.hex().into());
            // A line string has two points at least.
            let geometry = json!({ "type": "LineString", "coordinates": points.repeat(if points.len() == 1 { 2 } else { 1 }) });
            features.push(
                json!({ "type": "Feature", "properties": properties, "geometry": geometry }).to_string(),
            );
        };
        class.tracks.iter().for_each(|(name, points)| {
            add(points, json!({ "name": name, "kind": "track", "stroke-width": 1 }))
        });
        let properties = match class.tracks.len() {
            0 => json!({ "name": format!("route {number}"), "kind": "route", "stroke-width": 3 }),
            count => {
                json!({ "name": format!("class {number}, tight"), "kind": "tight", "tracks": count, "stroke-width": 3 })
            }
        };
        add(&class.tight.points, properties);
    }
    let system = picture.system.as_ref().map_or(String::new(), |system| format!("\"crs\":{system},"));
    format!("{{\"type\":\"FeatureCollection\",{system}\"features\":[\n{}\n]}}\n", features.join(",\n"))
}
