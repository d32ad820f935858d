//! Well-known text: geometries one after another, each perhaps after PostGIS's `SRID=…;`.

use std::str::FromStr;

use homotope::Result;
use wkt::Wkt;
use wkt::types::{Coord, LineString};

use crate::domain::{Polygon, Shapes};
use crate::geometry::Point;

/// Deepest nesting of parentheses. The parser recurses.
const MAX_DEPTH: usize = 32;

pub(super) fn is_wkt(text: &str) -> bool {
    let word = text.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default().to_ascii_uppercase();
    let kind = word.trim_start_matches("MULTI").trim_end_matches(['Z', 'M']);
    let is_followed = text[word.len()..].trim_start().starts_with(['(', '=', 'Z', 'M', 'E', 'z', 'm', 'e']);
    is_followed
        && ["SRID", "POINT", "LINESTRING", "LINEARRING", "POLYGON", "GEOMETRYCOLLECTION"].contains(&kind)
}

pub(crate) fn read_wkt(text: &str) -> Result<Shapes> {
    let (mut shapes, mut rest, mut line) = (Shapes::default(), text, 1);
    loop {
        let start = rest.trim_start_matches(|c: char| c.is_whitespace() || c == ',' || c == ';');
        line += rest[..rest.len() - start.len()].matches('\n').count();
        if start.is_empty() {
            return Ok(shapes);
        }
        let (mut own, after) = start.split_at(extent_of_first(start).map_err(|error| error.at_line(line))?);
        if let Some((system, geometry)) = own.split_once(';') {
            (shapes.claims_degrees, own) = (system.trim().eq_ignore_ascii_case("SRID=4326"), geometry);
        }
        let geometry = Wkt::<f64>::from_str(own)
            .map_err(|cause| refusal!(Format, "not valid WKT: {cause}").at_line(line))?;
        add(&mut shapes, &geometry, line);
        (rest, line) = (after, line + own.matches('\n').count());
    }
}

/// The length of the first geometry: up to its last parenthesis, or to the word `EMPTY`.
fn extent_of_first(text: &str) -> Result<usize> {
    let mut depth = 0usize;
    for (place, byte) in text.bytes().enumerate() {
        match byte {
            b'(' if depth == MAX_DEPTH => {
                return Err(refusal!(Limit, "the geometry is nested more than {MAX_DEPTH} deep"));
            }
            b'(' => depth += 1,
            b')' if depth <= 1 => return Ok(place + 1),
            b')' => depth -= 1,
            b'Y' | b'y'
                if depth == 0
                    && place >= 4
                    && text.as_bytes()[place - 4..place].eq_ignore_ascii_case(b"EMPT") =>
            {
                return Ok(place + 1);
            }
            _ => {}
        }
    }
    Err(refusal!(
        Format,
        "not valid WKT: `{}` does not end with a closing parenthesis",
        format!("{text:.30}").trim_end()
    ))
}

fn add(shapes: &mut Shapes, geometry: &Wkt<f64>, line: usize) {
    let point = |coord: &Coord<f64>| [coord.x, coord.y];
    let points = |string: &LineString<f64>| string.coords().iter().map(point).collect::<Vec<Point>>();
    let polygon = |(number, polygon): (usize, &wkt::types::Polygon<f64>)| {
        let (rings, name) =
            (Vec::from_iter(polygon.rings().iter().map(points)), format!("polygon {number} on line {line}"));
        (!rings.is_empty()).then_some(Polygon { rings, name })
    };
    match geometry {
        Wkt::Point(one) => shapes.points.extend(one.coord().map(point)),
        Wkt::MultiPoint(all) => {
            shapes.points.extend(all.points().iter().filter_map(|one| one.coord().map(point)))
        }
        Wkt::LineString(one) => shapes.lines.push((None, points(one))),
        Wkt::MultiLineString(all) => {
            shapes.lines.extend(all.line_strings().iter().map(|one| (None, points(one))))
        }
        Wkt::Polygon(one) => shapes.polygons.extend(polygon((0, one))),
        Wkt::MultiPolygon(all) => {
            shapes.polygons.extend(all.polygons().iter().enumerate().filter_map(polygon))
        }
        Wkt::GeometryCollection(all) => all.geometries().iter().for_each(|one| add(shapes, one, line)),
    }
}
