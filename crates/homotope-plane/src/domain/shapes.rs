//! Polygons and points, as a file or a program gives them.

use std::f64::consts::TAU;

use homotope::{Error, Result};

use super::options::PlaneOptions;
use crate::geometry::{Point, area, bounds, extent, is_usable, rectangle, shown, sides};
use crate::triangles::{Border, Triangles, check_polygon, overlay};

/// A point is a diamond that reaches this part of the map's size from it.
const POINT: f64 = 1e-9;

/// With no box given, there is this many times the map's size of room round the obstacles.
const ROOM: f64 = 1000.0;

/// The sides of a circle.
pub(super) const CIRCLE: u32 = 32;

pub(crate) struct Polygon {
    /// The outer ring, and then the holes, each wound either way and closed or not.
    pub rings: Vec<Vec<Point>>,
    /// What messages call it.
    pub name: String,
}

#[derive(Default)]
pub(crate) struct Shapes {
    pub polygons: Vec<Polygon>,
    pub points: Vec<Point>,
    /// Lines, each with the name that its feature has.
    pub lines: Vec<(Option<String>, Vec<Point>)>,
    /// Whether the format says that the coordinates are longitude and latitude, if they could be.
    pub claims_degrees: bool,
    /// The `crs` member of GeoJSON, as JSON.
    pub system: Option<String>,
}

impl Polygon {
    fn borders(&self, is_obstacle: bool) -> Result<Vec<Border>> {
        let mut borders = Vec::new();
        for (number, ring) in self.rings.iter().enumerate() {
            let (mut ring, before) = (ring.clone(), borders.len());
            if (area(&ring) < 0.0) == (number == 0) {
                ring.reverse();
            }
            borders.extend(sides(&ring).filter(|[a, b]| a != b).map(|ends| Border { ends, is_obstacle }));
            if borders.len() < before + 3 {
                let place = ring.first().map_or(String::new(), |&point| format!(", at {},", shown(point)));
                return Err(refusal!(Format, "ring {number}{place} has fewer than three different points"));
            }
        }
        Ok(borders)
    }
}

impl Shapes {
    pub(super) fn all_points(&self) -> impl Iterator<Item = Point> {
        self.polygons.iter().flat_map(|polygon| &polygon.rings).flatten().chain(&self.points).copied()
    }

    /// The free space that the polygons leave, with no thought of the points.
    pub(super) fn triangles(&self, options: &PlaneOptions) -> Result<Triangles> {
        if let Some(point) = self.all_points().find(|&point| !is_usable(point)) {
            return Err(refusal!(
                Format,
                "the point {point:?} has a coordinate that is not 0 or from 1e-40 to 1e40"
            ));
        }
        let mut borders = Vec::new();
        for polygon in &self.polygons {
            let named = |error: Error| {
                Error::new(error.kind(), format!("{} is not valid: {}", polygon.name, error.message()))
            };
            let own = polygon.borders(options.obstacles).map_err(named)?;
            let triangles = check_polygon(&own).map_err(named)?;
            if self.polygons.len() == 1 && !options.obstacles && !triangles.has_inner_vertex() {
                return Ok(triangles);
            }
            borders.extend(own);
        }
        if options.obstacles {
            let room = || rectangle(bounds(self.all_points()), ROOM * (self.size() + options.clearance));
            let corners = options.bounds.map_or_else(room, |bounds| rectangle(bounds, 0.0));
            borders.extend(sides(&corners).map(|ends| Border { ends, is_obstacle: false }));
        }
        overlay(borders)
    }

    /// The size of the map, which is never 0.
    fn size(&self) -> f64 {
        let largest = self.all_points().flatten().fold(1.0, |largest: f64, x| largest.max(x.abs()));
        Some(extent(bounds(self.all_points()))).filter(|&size| size > 0.0).unwrap_or(largest)
    }

    /// The points as obstacles: circles of the clearance, or else diamonds too small to add to any length.
    pub(super) fn point_borders(&self, clearance: f64) -> Vec<Border> {
        let (size, mut borders) =
            (Some(extent(bounds(self.all_points()))).filter(|&size| size > 0.0), Vec::new());
        for &[x, y] in &self.points {
            let least = f64::max(POINT * size.unwrap_or(1.0), 1e-14 * x.abs().max(y.abs()));
            let (count, radius) = if clearance > least {
                (CIRCLE, clearance / (TAU / f64::from(2 * CIRCLE)).cos())
            } else {
                (4, least)
            };
            let turns = (0..count).map(|corner| (TAU * f64::from(corner) / f64::from(count)).sin_cos());
            // The sine of π is not quite 0.
            let ring = Vec::from_iter(
                turns.map(|(sin, cos)| [cos, sin].map(|t| if t.abs() < 1e-9 { 0.0 } else { radius * t })),
            );
            let ring = Vec::from_iter(ring.into_iter().map(|[dx, dy]| [x + dx, y + dy]));
            borders.extend(sides(&ring).map(|ends| Border { ends, is_obstacle: true }));
        }
        borders
    }
}
