//! A tight curve, pulled straight across the faces.

use super::lengths::Metric;
use crate::complex::{Dart, Vertex, Walk};
use crate::error::{ErrorKind, Result, refusal};
use crate::geometry::{Point, difference, length};
use crate::homotopy::Homotopy;
use crate::strips::straighten;
use crate::surface::{Curve, Surface};

/// A curve with at most this many times the edges of its tight form is pulled straight too.
const NEARLY_TIGHT: usize = 8;

/// A locally shortest polyline on the faces of a mesh, from [`Metric::geodesic`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Geodesic {
    /// Its Euclidean length.
    pub length: f64,
    /// Its points, as [`Embedding::polyline`](crate::Embedding::polyline) reads them. A loop has its first
    /// again at its end, unless it has shrunk to that one.
    pub points: Vec<[f64; 3]>,
}

impl Metric {
    /// [Tightens](Self::tighten) a curve along edges, and then lets it leave them and pull straight.
    ///
    /// The result is in the same class and, in space, never longer than the tight curve. It is *locally*
    /// shortest: no small change shortens it, but a curve elsewhere in its class may be shorter.
    ///
    /// ```
    /// use homotope::{Homotopy, Mesh, Surface};
    ///
    /// let corners = vec![[0.0, 0.0, 0.0], [3.0, 0.0, 0.0], [3.0, 4.0, 0.0], [0.0, 4.0, 0.0]];
    /// let metric = Surface::new(Mesh::new([[0, 1, 2, 3]])?.with_positions(corners)?)?.metric()?;
    /// assert_eq!(metric.tighten([0, 1, 2], Homotopy::Fixed)?.length, 7.0);
    /// assert!((metric.geodesic([0, 1, 2], Homotopy::Fixed)?.length - 5.0).abs() < 1e-9);
    /// # Ok::<(), homotope::Error>(())
    /// ```
    pub fn geodesic(&self, curve: impl Curve, homotopy: Homotopy) -> Result<Geodesic> {
        self.with_walk(curve, homotopy, |walk| self.geodesic_of(walk, homotopy).map(|(_, geodesic)| geodesic))
    }

    /// The start and the darts of the tight walk, and the geodesic.
    pub(crate) fn geodesic_of(
        &self,
        walk: Walk<'_>,
        homotopy: Homotopy,
    ) -> Result<((Vertex, Vec<Dart>), Geodesic)> {
        self.positions()?;
        let (start, darts) = self.tight_walk(walk, homotopy)?;
        let mut best = self.straightened(start, &darts, homotopy)?;
        // Edges favour some directions, so a curve that was nearly tight may lead somewhere better.
        if walk.darts != darts && walk.darts.len() <= NEARLY_TIGHT * darts.len() {
            match self.straightened(walk.start, &self.reduced(walk)?, homotopy) {
                Ok(other) if other.length < best.length * (1.0 - 1e-12) => best = other,
                Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
                _ => {}
            }
        }
        Ok(((start, darts), best))
    }

    /// As [`geodesic`](Self::geodesic), but from the curve as it is. That needs no preparing beyond O(n), and
    /// keeps to the curve's own neighbourhood, so it may stop at a far longer curve.
    pub fn straighten(&self, curve: impl Curve, homotopy: Homotopy) -> Result<Geodesic> {
        self.with_walk(curve, homotopy, |walk| self.straightened(walk.start, &self.reduced(walk)?, homotopy))
    }

    fn straightened(&self, start: Vertex, darts: &[Dart], homotopy: Homotopy) -> Result<Geodesic> {
        let (surface, positions, triangles) = (self.surface(), self.positions()?, self.triangulation()?);
        let vertices = std::iter::once(start).chain(darts.iter().map(|&dart| surface.complex().head(dart)));
        let along_edges =
            Geodesic::new(vertices.map(|v| positions[surface.vertex_number(v) as usize]).collect());
        if darts.is_empty() {
            return Ok(along_edges);
        }
        let across =
            Geodesic::new(straighten(surface, triangles, darts, homotopy != Homotopy::Fixed, &self.control)?);
        // A walk that is straight already may come out longer by rounding.
        Ok(if across.length < along_edges.length { across } else { along_edges })
    }

    fn positions(&self) -> Result<&[Point]> {
        let refusal =
            || refusal!(Unsupported, "the surface has no coordinates, so a curve cannot leave its edges");
        self.surface().positions().ok_or_else(refusal)
    }
}

impl Surface {
    /// [`Metric::geodesic`] for one curve, by length. For more curves keep the [metric](Self::metric).
    pub fn geodesic(&self, curve: impl Curve, homotopy: Homotopy) -> Result<Geodesic> {
        self.metric()?.geodesic(curve, homotopy)
    }
}

impl Geodesic {
    fn new(mut points: Vec<Point>) -> Self {
        let length = points.windows(2).fold(0.0, |sum, ends| sum + length(difference(ends[1], ends[0])));
        // In a file, a curve of two points would be taken for a loose edge, and joined to others.
        if let [a, b] = points[..] {
            points.insert(1, [0, 1, 2].map(|axis| a[axis].midpoint(b[axis])));
        }
        Self { length, points }
    }
}
