//! The public face of the module, and what it keeps between curves.

use std::fmt;
use std::sync::{Mutex, OnceLock, PoisonError};

use super::cells::Cells;
use super::floods::EXACT;
use super::polyline::{follow_polyline, rounded_up};
use super::strip::follow_strip;
use super::waypoints::{choose_fans, join};
use crate::complex::Vertex;
use crate::error::{Cure, Error, Result, refusal};
use crate::paths::{Search, Skeleton};
use crate::surface::Surface;

/// Turns face strips, polylines and waypoints into curves of vertices, from [`Surface::embedding`].
///
/// Keep one for many curves: it builds a spatial index and measures the edges when first they are
/// needed. Threads can share it.
///
/// With `closed`, the curve goes on from its last item back to its first, which may be repeated or
/// not, and the result is a loop. Without, the result is a path, and an end that is written the
/// same way always goes to the same vertex by the same way, so paths can be compared with fixed ends.
pub struct Embedding {
    surface: Surface,
    cells: OnceLock<Result<Cells>>,
    skeleton: OnceLock<Result<Skeleton>>,
    /// Scratch space that no thread is using.
    searches: Mutex<Vec<Search>>,
}

impl Surface {
    /// Gets ready to read curves that are not lists of neighbouring vertices. It must be a mesh.
    ///
    /// ```
    /// let moebius = homotope::Surface::from_faces([[0, 1, 2], [1, 2, 3], [2, 3, 4], [3, 4, 0], [4, 0, 1]])?;
    /// let core = moebius.embedding()?.strip(&[0, 1, 2, 3, 4], true)?;
    /// assert!(moebius.is_one_sided(&core)?);
    /// # Ok::<(), homotope::Error>(())
    /// ```
    pub fn embedding(&self) -> Result<Embedding> {
        if self.mesh().is_none() {
            return Err(refusal!(
                Unsupported,
                "strips, polylines and waypoints need a mesh; on a schema give words"
            ));
        }
        let (cells, skeleton, searches) = Default::default();
        Ok(Embedding { surface: self.clone(), cells, skeleton, searches })
    }
}

impl Embedding {
    /// The curve that crosses these faces, numbered as in the mesh, from the first vertex of the
    /// first to the first vertex of the last.
    ///
    /// It passes from face to face across their common edge or, if they have none, through their
    /// common vertex. It is refused where there are several and the choice changes its class.
    pub fn strip(&self, faces: &[u32], closed: bool) -> Result<Vec<u32>> {
        follow_strip(&self.surface, faces, closed)
    }

    /// The curve homotopic to a polyline that lies on the faces. A segment may cross many of them.
    /// Each end goes to the nearest corner of the triangle or quadrilateral that it is in.
    ///
    /// `tolerance` is how far the polyline may be from the surface. The default allows for
    /// coordinates printed with six digits. The polyline is refused if it strays further, or if
    /// curves on the surface that are not homotopic both follow it that closely.
    pub fn polyline(&self, points: &[[f64; 3]], closed: bool, tolerance: Option<f64>) -> Result<Vec<u32>> {
        let cells = self.cells()?;
        // Six significant digits or six decimals, lost from both the mesh and the polyline.
        let rounding = f64::max(2e-5, 2e-6 / cells.scale).min(1e-3 * cells.diagonal);
        let tolerance = scaled_tolerance(cells, tolerance)?.unwrap_or(rounding);
        follow_polyline(&self.surface, cells, &cells.scaled(points)?, closed, tolerance)
    }

    /// The curve through these vertices, joined by shortest paths along edges: by Euclidean length
    /// where there are coordinates, and by the number of edges elsewhere.
    ///
    /// Its class depends on those paths, and where they tie, on an arbitrary choice that is the
    /// same every time and in both directions.
    pub fn waypoints(&self, vertices: &[u32], closed: bool) -> Result<Vec<u32>> {
        let fans = vertices.iter().enumerate().map(|(place, &number)| {
            self.surface.fans(number).map_err(|error| refusal!(Curve, "waypoint {place}: {error}"))
        });
        self.through(&fans.collect::<Result<Vec<_>>>()?, closed)
    }

    /// As [`waypoints`](Self::waypoints), with each point moved to the surface and then to the
    /// nearest corner there.
    ///
    /// `tolerance` is how far a point may be from the surface, by default a twentieth of the
    /// diagonal of the bounding box.
    pub fn waypoints_near(
        &self,
        points: &[[f64; 3]],
        closed: bool,
        tolerance: Option<f64>,
    ) -> Result<Vec<u32>> {
        self.through(&self.vertices_near(points, tolerance)?, closed)
    }

    /// The vertex that [`waypoints_near`](Self::waypoints_near) moves a point to.
    pub fn vertex_near(&self, point: [f64; 3], tolerance: Option<f64>) -> Result<u32> {
        let numbers = self.vertices_near(&[point], tolerance)?.remove(0).into_iter();
        let mut numbers = numbers.map(|vertex| self.surface.vertex_number(vertex));
        let first = numbers.next().expect("some cell is the nearest");
        match numbers.find(|&other| other != first) {
            None => Ok(first),
            Some(other) => Err(refusal!(
                Curve,
                "the point {point:?} is ambiguous: it is as near to the faces at vertex {first} as to those at {other}"
            )),
        }
    }

    /// For each point, the nearest corner on each layer of the surface that is nearest to it.
    fn vertices_near(&self, points: &[[f64; 3]], tolerance: Option<f64>) -> Result<Vec<Vec<Vertex>>> {
        let (cells, complex) = (self.cells()?, self.surface.complex());
        let tolerance = scaled_tolerance(cells, tolerance)?.unwrap_or(cells.diagonal / 20.0);
        let points = cells.scaled(points)?;
        let gaps: Vec<f64> = points.iter().map(|&point| cells.gap(point)).collect();
        let worst = gaps.iter().copied().enumerate().max_by(|a, b| a.1.total_cmp(&b.1));
        if let Some((place, gap)) = worst.filter(|&(_, gap)| gap > tolerance) {
            let [gap, tolerance] = [gap, tolerance].map(|length| length * cells.scale);
            let error = refusal!(
                Curve,
                "point {place} is {gap:.1e} away from the surface, the furthest of all, and the tolerance is \
                 {tolerance:.1e}"
            );
            let clause = "if the points are meant for this mesh, and in its units, {} would do";
            return Err(error.with_cure(Cure::Tolerance(rounded_up(1.05 * gap)), clause));
        }
        let mut choices = Vec::new();
        for (point, gap) in points.into_iter().zip(gaps) {
            let corners =
                cells.layers(point, gap + EXACT).into_iter().map(|cell| cells.nearest_corner(cell, point));
            let mut vertices: Vec<Vertex> =
                corners.map(|corner| complex.tail(complex.dart(corner))).collect();
            vertices.sort_unstable();
            vertices.dedup();
            choices.push(vertices);
        }
        Ok(choices)
    }

    fn through(&self, choices: &[Vec<Vertex>], closed: bool) -> Result<Vec<u32>> {
        let mut stops = choose_fans(&self.surface, choices)?;
        stops.extend(closed.then_some(stops[0]));
        stops.dedup();
        let skeleton = self.skeleton.get_or_init(|| Skeleton::natural(&self.surface));
        let skeleton = skeleton.as_ref().map_err(Error::clone)?;
        let spare = || self.searches.lock().unwrap_or_else(PoisonError::into_inner);
        let search = spare().pop();
        let (mut search, mut darts) = (search.unwrap_or_else(|| Search::new(skeleton)), Vec::new());
        stops.windows(2).for_each(|pair| join(skeleton, &mut search, pair[0], pair[1], &mut darts));
        spare().push(search);
        self.surface.unambiguous_curve(stops[0], &darts)
    }

    fn cells(&self) -> Result<&Cells> {
        self.cells.get_or_init(|| Cells::new(&self.surface)).as_ref().map_err(Error::clone)
    }
}

/// No distance is computed more finely than `EXACT`, so no tolerance is less.
fn scaled_tolerance(cells: &Cells, tolerance: Option<f64>) -> Result<Option<f64>> {
    match tolerance {
        Some(length) if !(0.0..f64::INFINITY).contains(&length) => {
            Err(refusal!(Argument, "the tolerance is {length}, not a finite length"))
        }
        _ => Ok(tolerance.map(|length| (length / cells.scale).max(EXACT))),
    }
}

impl fmt::Debug for Embedding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Embedding").field("surface", &self.surface).finish_non_exhaustive()
    }
}
