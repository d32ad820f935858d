//! Making a plane, and what it is made of.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use homotope::{Control, Result, Warning, WarningKind};

use crate::domain::{Domain, Frame, Piece, PlaneOptions, Polygon, Raster, Shapes};
use crate::formats::{self, Map};
use crate::geometry::{Point, bounds, rectangle};
use crate::shortest::Sights;

/// The free space of a map, prepared for questions about tracks.
///
/// Free space is closed: a track may touch an obstacle and run along it, but may not pass between two that
/// touch. A `Plane` is immutable, clones share it, and so can threads.
#[derive(Clone)]
pub struct Plane {
    prepared: Arc<PreparedPlane>,
    pub(super) control: Control,
}

struct PreparedPlane {
    domain: Domain,
    sights: Sights,
    warnings: Vec<Warning>,
}

impl Plane {
    /// Reads GeoJSON, WKT, a Moving AI `.map`, a ROS `.yaml` with its image, or a PGM or PNG image alone.
    pub fn load(path: impl AsRef<Path>, options: &PlaneOptions) -> Result<Self> {
        let plane = formats::read_map(path.as_ref()).and_then(|map| match map {
            Map::Shapes(shapes) => Self::of_shapes(&shapes, options),
            Map::Raster(raster) => Ok(Self::new(Domain::of_raster(&raster, options)?, Vec::new())),
        });
        plane.map_err(|error| error.in_file(path))
    }

    /// Whether a file is one that [`load`](Self::load) is for, and no mesh or schema.
    pub fn is_map(path: impl AsRef<Path>) -> bool {
        formats::is_map(path.as_ref())
    }

    /// The plane of the polygons and points in some GeoJSON.
    pub fn from_geojson(text: &str, options: &PlaneOptions) -> Result<Self> {
        Self::of_shapes(&formats::read_geojson(text)?, options)
    }

    /// The plane of the polygons and points in some well-known text.
    pub fn from_wkt(text: &str, options: &PlaneOptions) -> Result<Self> {
        Self::of_shapes(&formats::read_wkt(text)?, options)
    }

    /// The plane of some polygons, each its outer ring and then its holes, and of points to avoid.
    /// A ring may be wound either way, and its first point need not be repeated.
    pub fn from_polygons(
        polygons: &[Vec<Vec<Point>>],
        points: &[Point],
        options: &PlaneOptions,
    ) -> Result<Self> {
        let polygon = |(number, rings): (usize, &Vec<Vec<Point>>)| Polygon {
            rings: rings.clone(),
            name: format!("polygon {number}"),
        };
        let polygons = polygons.iter().enumerate().map(polygon).collect();
        Self::of_shapes(&Shapes { polygons, points: points.to_vec(), ..Shapes::default() }, options)
    }

    /// The plane of a grid, given row by row. The cell in column x and row y spans x to x + 1 and y to y + 1.
    pub fn from_grid(is_free: &[bool], width: usize, options: &PlaneOptions) -> Result<Self> {
        if Raster::cells(width, is_free.len().checked_div(width).unwrap_or(0))? != is_free.len() {
            return Err(refusal!(Argument, "{} cells do not make rows of {width}", is_free.len()));
        }
        let raster = Raster { width, is_free: is_free.to_vec(), frame: Frame::IMAGE };
        Ok(Self::new(Domain::of_raster(&raster, options)?, Vec::new()))
    }

    fn of_shapes(shapes: &Shapes, options: &PlaneOptions) -> Result<Self> {
        let message =
            format!("a line is neither free space nor an obstacle; lines left out: {}", shapes.lines.len());
        let lines = (!shapes.lines.is_empty()).then(|| Warning::new(WarningKind::Ignored, message));
        Ok(Self::new(Domain::of_shapes(shapes, options)?, Vec::from_iter(lines)))
    }

    fn new(domain: Domain, warnings: Vec<Warning>) -> Self {
        let sights = Sights::new(&domain.triangles);
        Self { prepared: Arc::new(PreparedPlane { domain, sights, warnings }), control: Control::new() }
    }

    /// The same plane, with its searches under a [`Control`].
    #[must_use]
    pub fn with_control(&self, control: &Control) -> Self {
        Self { control: control.clone(), ..self.clone() }
    }

    /// The connected parts of the free space, the largest first.
    pub fn pieces(&self) -> Vec<Piece> {
        self.domain().summary()
    }

    /// The lowest and the highest corner of a box round the map.
    pub fn bounds(&self) -> [Point; 2] {
        let Domain { view, frame, .. } = self.domain();
        bounds(rectangle(*view, 0.0).map(|corner| frame.outward(corner)))
    }

    /// What was left out of the map.
    pub fn warnings(&self) -> &[Warning] {
        &self.prepared.warnings
    }

    /// What to tell whoever asks for a length, if the coordinates are longitude and latitude. Classes are right
    /// either way.
    pub fn length_warning(&self) -> Option<Warning> {
        let message = "the coordinates look like longitude and latitude, so lengths are in degrees, and what is \
                       shortest in those is not shortest on the ground; project the map first";
        self.domain().is_in_degrees.then(|| Warning::new(WarningKind::Ambiguous, message))
    }

    pub(crate) fn domain(&self) -> &Domain {
        &self.prepared.domain
    }

    pub(super) fn sights(&self) -> &Sights {
        &self.prepared.sights
    }
}

impl fmt::Debug for Plane {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Plane")
            .field("bounds", &self.bounds())
            .field("pieces", &self.domain().outlines.len())
            .finish_non_exhaustive()
    }
}
