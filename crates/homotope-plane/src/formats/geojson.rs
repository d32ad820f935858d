//! GeoJSON (RFC 7946): one document, or one on each line.

use geojson::{Feature, GeoJson, Geometry, GeometryValue, JsonObject, Position, feature::Id};
use homotope::Result;
use serde_json::Value;

use crate::domain::{Polygon, Shapes};
use crate::geometry::Point;

pub(crate) fn read_geojson(text: &str) -> Result<Shapes> {
    let mut reader = GeoReader { shapes: Shapes { claims_degrees: true, ..Shapes::default() }, features: 0 };
    for document in serde_json::Deserializer::from_str(text).into_iter::<GeoJson>() {
        match document.map_err(|cause| refusal!(Format, "not valid GeoJSON: {cause}"))? {
            GeoJson::Geometry(geometry) => reader.add_geometry(&geometry, None, "")?,
            GeoJson::Feature(feature) => reader.add_feature(&feature)?,
            GeoJson::FeatureCollection(all) => {
                reader.note_system(all.foreign_members.as_ref());
                all.features.iter().try_for_each(|feature| reader.add_feature(feature))?;
            }
        }
    }
    Ok(reader.shapes)
}

struct GeoReader {
    shapes: Shapes,
    features: usize,
}

impl GeoReader {
    /// Older files, and those of GDAL, may name a projection.
    fn note_system(&mut self, members: Option<&JsonObject>) {
        if let Some(system) = members.and_then(|members| members.get("crs")).map(Value::to_string) {
            self.shapes.claims_degrees = ["4326", "CRS84", "null"].iter().any(|name| system.contains(name));
            self.shapes.system = Some(system);
        }
    }

    fn add_feature(&mut self, feature: &Feature) -> Result<()> {
        let property = |wanted: &str| {
            let (_, value) = feature
                .properties
                .iter()
                .flatten()
                .find(|(key, v)| key.eq_ignore_ascii_case(wanted) && !v.is_null())?;
            Some(value.as_str().map_or_else(|| value.to_string(), str::to_owned))
        };
        let own = feature.id.as_ref().map(|id| match id {
            Id::String(text) => text.clone(),
            Id::Number(number) => number.to_string(),
        });
        let name = ["id", "name", "track_id", "mmsi"].into_iter().find_map(property).or(own);
        let place = format!(
            " of feature {}{}",
            self.features,
            name.as_ref().map_or(String::new(), |name| format!(" ({name:.40})"))
        );
        self.features += 1;
        feature.geometry.iter().try_for_each(|geometry| self.add_geometry(geometry, name.as_ref(), &place))
    }

    fn add_geometry(&mut self, geometry: &Geometry, name: Option<&String>, place: &str) -> Result<()> {
        let point = |position: &Position| match position.as_slice() {
            &[x, y, ..] => Ok([x, y]),
            _ => Err(refusal!(Format, "a position{place} has fewer than two coordinates")),
        };
        let line = |positions: &Vec<Position>| positions.iter().map(point).collect::<Result<Vec<Point>>>();
        let Shapes { polygons, points, lines, .. } = &mut self.shapes;
        let mut add_polygon = |number: usize, rings: &Vec<Vec<Position>>| {
            let rings = rings.iter().map(line).collect::<Result<Vec<_>>>()?;
            polygons.extend(
                (!rings.is_empty()).then(|| Polygon { rings, name: format!("polygon {number}{place}") }),
            );
            Ok(())
        };
        match &geometry.value {
            GeometryValue::Point { coordinates } => points.push(point(coordinates)?),
            GeometryValue::MultiPoint { coordinates } => points.extend(line(coordinates)?),
            GeometryValue::LineString { coordinates } => lines.push((name.cloned(), line(coordinates)?)),
            GeometryValue::MultiLineString { coordinates } => {
                for part in coordinates {
                    lines.push((name.cloned(), line(part)?));
                }
            }
            GeometryValue::Polygon { coordinates } => return add_polygon(0, coordinates),
            GeometryValue::MultiPolygon { coordinates } => {
                return coordinates
                    .iter()
                    .enumerate()
                    .try_for_each(|(number, rings)| add_polygon(number, rings));
            }
            // The parser limits how deep these go.
            GeometryValue::GeometryCollection { geometries } => {
                return geometries.iter().try_for_each(|geometry| self.add_geometry(geometry, name, place));
            }
        }
        Ok(())
    }
}
