//! Keeping a radius away from every border.

use std::f64::consts::TAU;

use i_overlay::mesh::float::outline::offset::OutlineOffset;
use i_overlay::mesh::float::style::{LineJoin, OutlineStyle};

use super::frame::{FRACTION, Frame, snapped};
use super::shapes::CIRCLE;
use crate::geometry::{Point, sides};
use crate::triangles::Border;

/// The borders of what is left of some pieces, each its outer ring and then its holes.
pub(super) fn shrunk(pieces: &[Vec<Vec<Point>>], radius: f64, frame: Frame) -> Vec<Border> {
    // Only simple fractions of a cell come back unchanged from the user's coordinates, as a route's corners must.
    let is_snapped = !frame.is_identity();
    let radius = radius / frame.scale + if is_snapped { FRACTION } else { 0.0 };
    let placed = |ring: Vec<Point>| {
        Vec::from_iter(ring.into_iter().map(|p| if is_snapped { p.map(snapped) } else { p }))
    };
    let step = TAU / f64::from(CIRCLE);
    // An arc becomes chords, whose middles must keep the distance too.
    let style = OutlineStyle::new(-radius / (step / 2.0).cos()).line_join(LineJoin::Round(step));
    let rings = pieces.iter().flat_map(|rings| rings.outline_as::<i64>(&style)).flatten().map(placed);
    let borders = rings.flat_map(|ring: Vec<Point>| Vec::from_iter(sides(&ring).filter(|[a, b]| a != b)));
    borders.map(|ends| Border { ends, is_obstacle: false }).collect()
}
