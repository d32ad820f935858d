//! Planes. Each call that searches has a control of its own, so that Ctrl-C ends that call alone.

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use homotope::{Control, Result};
use homotope_plane::{Joining, Picture, PlaneOptions, Point, TightTrack, Tracks};
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use rayon::prelude::*;

use crate::arrays::{self, Array};
use crate::failure::{Outcome, Repair, described, report};
use crate::options::{Reading, control, curve_options, homotopy};
use crate::threads::{Lease, long, watched};

#[pyclass(frozen, module = "homotope._native")]
pub struct Plane {
    pub plane: homotope_plane::Plane,
    pub max_memory: Option<u64>,
}

/// `obstacles`, `box`, `clearance`, `ignore_below` and `max_memory`.
type Settings = (bool, Option<[Point; 2]>, f64, f64, Option<u64>);

/// `start`, `goal` and `waypoints`.
type Joins = (Option<Point>, Option<Point>, bool);

type Kind = (bool, bool);
type Tight<'py> = (f64, Array<'py>);

fn tight(py: Python<'_>, track: TightTrack) -> PyResult<Tight<'_>> {
    Ok((track.length, arrays::coordinates(py, &track.points)?))
}

fn joining((start, goal, waypoints): Joins) -> Joining {
    Joining::new().start(start).goal(goal).waypoints(waypoints)
}

/// Many tracks: all their points, and where each ends.
#[derive(FromPyObject)]
pub struct Batch<'py>(Bound<'py, PyAny>, Vec<usize>);

fn slices<'a>(points: &'a [Point], ends: &[usize]) -> Vec<&'a [Point]> {
    [0].iter().chain(ends).zip(ends).map(|(&start, &end)| &points[start..end]).collect()
}

impl Plane {
    fn make(
        py: Python<'_>,
        (obstacles, bounds, clearance, ignore_below, max_memory): Settings,
        make: impl FnOnce(&PlaneOptions) -> Result<homotope_plane::Plane> + Send,
    ) -> Outcome<Self> {
        let options = PlaneOptions::new()
            .obstacles(obstacles)
            .bounds(bounds)
            .clearance(clearance)
            .ignore_below(ignore_below);
        Ok(Self { plane: long(py, || make(&options))?, max_memory })
    }

    fn controlled(&self) -> (homotope_plane::Plane, Control) {
        let control = control(self.max_memory);
        (self.plane.with_control(&control), control)
    }

    fn search<T: Send>(
        &self,
        py: Python<'_>,
        threads: Option<usize>,
        work: impl FnOnce(&homotope_plane::Plane) -> Result<T> + Send,
    ) -> Outcome<T> {
        let (plane, control) = self.controlled();
        Ok(watched(py, &Lease::new(py, threads)?.pool, &control, || work(&plane))??)
    }
}

#[pymethods]
impl Plane {
    #[staticmethod]
    fn load(py: Python<'_>, path: PathBuf, settings: Settings) -> Outcome<Self> {
        Self::make(py, settings, |options| homotope_plane::Plane::load(path, options))
    }

    #[staticmethod]
    fn from_text(py: Python<'_>, text: &str, settings: Settings) -> Outcome<Self> {
        let read = if text.trim_start().starts_with('{') {
            homotope_plane::Plane::from_geojson
        } else {
            homotope_plane::Plane::from_wkt
        };
        Self::make(py, settings, |options| read(text, options))
    }

    #[staticmethod]
    fn from_grid(py: Python<'_>, cells: &[u8], width: usize, settings: Settings) -> Outcome<Self> {
        let is_free = Vec::from_iter(cells.iter().map(|&cell| cell != 0));
        Self::make(py, settings, |options| homotope_plane::Plane::from_grid(&is_free, width, options))
    }

    fn pieces(&self) -> Vec<(f64, usize, usize)> {
        self.plane.pieces().iter().map(|piece| (piece.area, piece.obstacles, piece.ignored)).collect()
    }

    fn bounds(&self) -> [Point; 2] {
        self.plane.bounds()
    }

    fn warnings(&self) -> Vec<Repair> {
        described(self.plane.warnings())
    }

    fn length_warnings(&self) -> Vec<Repair> {
        described(self.plane.length_warning().as_slice())
    }

    fn track_warnings(&self, tracks: Batch<'_>) -> Outcome<Vec<Repair>> {
        Ok(described(&self.plane.track_warnings(&slices(&arrays::points(&tracks.0)?, &tracks.1))))
    }

    /// Each track with how far it moved. One that is refused has no points.
    fn repair<'py>(
        &self,
        tracks: Batch<'py>,
        joins: Joins,
        threads: Option<usize>,
        on_error: Option<Bound<'py, PyAny>>,
    ) -> Outcome<Vec<(Array<'py>, Option<f64>)>> {
        let (py, points, joining) = (tracks.0.py(), arrays::points(&tracks.0)?, joining(joins));
        let repaired: Vec<_> = self.search(py, threads, |plane| {
            plane.check(&joining)?;
            Ok(slices(&points, &tracks.1).par_iter().map(|track| plane.repair(track, &joining)).collect())
        })?;
        let parts = |(index, repaired): (usize, Result<homotope_plane::Repaired>)| match repaired {
            Ok(repaired) => Ok((arrays::coordinates(py, &repaired.points)?, repaired.moved)),
            Err(error) => report(py, &error, index, on_error.as_ref())
                .and_then(|()| Ok((arrays::coordinates::<2>(py, &[])?, None))),
        };
        Ok(repaired.into_iter().enumerate().map(parts).collect::<PyResult<_>>()?)
    }

    /// A track that is refused gets −1.
    fn classify<'py>(
        &self,
        tracks: Batch<'py>,
        kind: Kind,
        threads: Option<usize>,
        on_error: Option<Bound<'py, PyAny>>,
    ) -> Outcome<Array<'py>> {
        let (py, points, homotopy) = (tracks.0.py(), arrays::points(&tracks.0)?, homotopy(kind)?);
        let classes =
            self.search(py, threads, |plane| Ok(plane.classify(&slices(&points, &tracks.1), homotopy)))?;
        let number = |(index, class): (usize, Result<usize>)| {
            class
                .map(|class| class as i64)
                .or_else(|error| report(py, &error, index, on_error.as_ref()).map(|()| -1))
        };
        Ok(arrays::integers(
            py,
            &classes.into_iter().enumerate().map(number).collect::<PyResult<Vec<i64>>>()?,
        )?)
    }

    fn homotopy_class(&self, track: &Bound<'_, PyAny>, kind: Kind) -> Outcome<TrackClass> {
        let (points, homotopy) = (arrays::points(track)?, homotopy(kind)?);
        long(track.py(), || self.plane.homotopy_class(&points, homotopy).map(TrackClass))
    }

    fn tighten<'py>(&self, track: &Bound<'py, PyAny>, fixed: bool) -> Outcome<Tight<'py>> {
        let (py, points, homotopy) = (track.py(), arrays::points(track)?, homotopy((fixed, false))?);
        Ok(tight(py, self.search(py, None, |plane| plane.tighten(&points, homotopy))?)?)
    }

    fn routes(&self, py: Python<'_>, start: Point, goal: Point, simple: bool) -> Outcome<PlaneRoutes> {
        let (plane, control) = self.controlled();
        let routes = long(py, || plane.routes(start, goal))?;
        Ok(PlaneRoutes { routes: Mutex::new(if simple { routes.simple() } else { routes }), control })
    }

    /// With `are_routes`, each track is a route, and is drawn as one.
    fn picture(
        &self,
        tracks: Batch<'_>,
        names: Vec<String>,
        kind: Kind,
        are_routes: bool,
    ) -> Outcome<PlanePicture> {
        let (points, homotopy) = (arrays::points(&tracks.0)?, homotopy(kind)?);
        let (all, names) = (slices(&points, &tracks.1), Vec::from_iter(names.iter().map(String::as_str)));
        let picture = self.search(tracks.0.py(), None, |plane| match are_routes {
            true => Ok(plane.picture_of_routes(
                &all.iter().map(|route| plane.tighten(route, homotopy)).collect::<Result<Vec<_>>>()?,
            )),
            false => plane.picture(&all, &names, homotopy),
        });
        picture.map(PlanePicture)
    }
}

/// The class of a track, from `Plane.homotopy_class`, to compare, sort or hash. Two are equal exactly when
/// their tracks are homotopic, in the same sense and on the same plane.
#[pyclass(frozen, eq, ord, hash, module = "homotope")]
#[derive(PartialEq, Eq, PartialOrd, Hash)]
pub struct TrackClass(homotope_plane::TrackClass);

#[pymethods]
impl TrackClass {
    /// A digest for joining results across processes. A later release may change it.
    #[getter]
    fn key(&self) -> String {
        self.0.key()
    }

    /// Whether this is the class of a loop that shrinks to a point.
    fn is_contractible(&self) -> bool {
        self.0.is_contractible()
    }

    fn __repr__(&self) -> String {
        format!("<TrackClass {}>", self.key())
    }
}

#[pyclass(frozen, module = "homotope._native")]
pub struct PlaneRoutes {
    routes: Mutex<homotope_plane::PlaneRoutes>,
    control: Control,
}

#[pymethods]
impl PlaneRoutes {
    fn next<'py>(&self, py: Python<'py>) -> Outcome<Option<Tight<'py>>> {
        let next = || self.routes.lock().unwrap_or_else(PoisonError::into_inner).next().transpose();
        let route = watched(py, &Lease::new(py, None)?.pool, &self.control, next)??;
        Ok(route.map(|route| tight(py, route)).transpose()?)
    }
}

#[pyclass(frozen, module = "homotope._native")]
pub struct PlanePicture(Picture);

/// The label, the colour, the opacity of a track, the tracks with their names, and the tight track.
type Drawn<'a, 'py> = (&'a str, [u8; 3], f64, Vec<(&'a str, Array<'py>)>, Array<'py>);

#[pymethods]
impl PlanePicture {
    fn save(&self, py: Python<'_>, path: PathBuf) -> Outcome<()> {
        long(py, || self.0.save(path))
    }

    /// The bounds, whether y runs down, and the obstacles that are points.
    fn frame<'py>(&self, py: Python<'py>) -> PyResult<([Point; 2], bool, Array<'py>)> {
        Ok((self.0.bounds, self.0.is_y_down, arrays::coordinates(py, &self.0.dots)?))
    }

    /// The borders, and the margins.
    fn rings<'py>(&self, py: Python<'py>) -> PyResult<Vec<Vec<Array<'py>>>> {
        let arrays =
            |rings: &Vec<Vec<Point>>| rings.iter().map(|ring| arrays::coordinates(py, ring)).collect();
        [&self.0.rings, &self.0.margins].into_iter().map(arrays).collect()
    }

    fn classes<'py>(&self, py: Python<'py>) -> PyResult<Vec<Drawn<'_, 'py>>> {
        let drawn = self.0.classes.iter().map(|class| {
            let tracks = class
                .tracks
                .iter()
                .map(|(name, points)| Ok((name.as_str(), arrays::coordinates(py, points)?)));
            let tight = arrays::coordinates(py, &class.tight.points)?;
            Ok((class.label.as_str(), class.colour, class.opacity(), tracks.collect::<PyResult<_>>()?, tight))
        });
        drawn.collect()
    }
}

/// The tracks, their names, their lines, and the warnings.
type Read<'py> = (Vec<Array<'py>>, Vec<Option<String>>, Vec<Option<usize>>, Vec<Repair>);

/// `source` is a path, or the bytes of a file.
#[pyfunction]
pub fn read_tracks<'py>(
    source: &Bound<'py, PyAny>,
    reading: Reading,
    on_error: Option<Bound<'py, PyAny>>,
) -> Outcome<Read<'py>> {
    let (py, options) = (source.py(), curve_options(reading)?);
    let file = match source.cast::<PyBytes>().map(|bytes| bytes.as_bytes()) {
        Ok(bytes) => long(py, || Tracks::read(bytes, &options))?,
        Err(_) => source
            .extract()
            .map_err(Into::into)
            .and_then(|path: PathBuf| long(py, || Tracks::load(path, &options)))?,
    };
    let (mut tracks, mut names, mut lines) = (Vec::new(), Vec::new(), Vec::new());
    for (index, track) in file.tracks.into_iter().enumerate() {
        match track.points {
            Ok(points) => {
                tracks.push(arrays::coordinates(py, &points)?);
                names.push(track.name);
                lines.push(track.line);
            }
            Err(error) => report(py, &error, index, on_error.as_ref())?,
        }
    }
    Ok((tracks, names, lines, described(&file.warnings)))
}
