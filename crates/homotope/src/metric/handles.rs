//! The shortest loops round the handles of a surface.

use super::lengths::{Metric, TightCurve};
use crate::complex::Dart;
use crate::error::{Result, Warning, refusal};
use crate::geometry::{advanced, distance, mean};
use crate::handles::{Hunt, Interiors, LoopKind};
use crate::surface::Surface;

/// A loop that does not separate its component, even with the holes capped.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct HandleLoop {
    /// The sum of the lengths of its edges.
    pub length: f64,
    /// The loop as a curve. It has no vertex twice, but on a mesh its first again at its end.
    pub walk: Vec<u32>,
    /// Its place in [`Topology::components`](crate::Topology::components).
    pub component: usize,
    /// Its centre of mass, if the mesh has positions.
    pub centre: Option<[f64; 3]>,
    /// Whether it goes round a bridge or round a hole. Only [`Metric::handles`] tells, and only where that is sure.
    pub kind: Option<LoopKind>,
}

/// The answer of [`Metric::handles`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Handles {
    /// From the shortest on.
    pub loops: Vec<HandleLoop>,
    /// Why some loops of a mesh with positions have no kind, if so.
    pub warnings: Vec<Warning>,
}

impl Metric {
    /// A shortest basis of homology mod 2, with the holes capped: two loops for each handle, or one for each
    /// cross-cap. Each is a shortest loop that does not bound any faces together with some of those before it.
    ///
    /// With `below`, only the loops shorter than that are looked for. It uses rayon's threads.
    ///
    /// ```
    /// use homotope::{Measure, Surface};
    ///
    /// let metric = Surface::named("torus")?.metric_by(Measure::Weights(&[3.0, 2.0]))?;
    /// assert!(metric.handles(None)?.loops.iter().map(|found| found.length).eq([2.0, 3.0]));
    /// assert_eq!(metric.handles(Some(3.0))?.loops.len(), 1);
    /// # Ok::<(), homotope::Error>(())
    /// ```
    pub fn handles(&self, below: Option<f64>) -> Result<Handles> {
        let (below, mut hunt) = (bound(below)?, Hunt::new(self.skeleton(), &self.control)?);
        let wants_kinds = hunt.shortest(below)?.is_some() && self.surface().positions().is_some();
        let basis = move || {
            while let Some(darts) = hunt.shortest(below)? {
                hunt.take(darts);
            }
            Ok(hunt.into_taken())
        };
        let interiors = || wants_kinds.then(|| Interiors::new(self.surface(), &self.control)).transpose();
        let (basis, interiors): (Result<_>, _) = rayon::join(basis, interiors);
        let basis = basis?;
        let (kinds, warning) = interiors?.map_or((vec![None; basis.len()], None), |all| all.kinds(&basis));
        // Equal lengths that are added up in another order may round differently.
        let (mut longest, warnings) = (0.0, Vec::from_iter(warning));
        let described = |(darts, kind): (&Vec<Dart>, _)| {
            let found = self.handle_loop(darts)?;
            longest = found.length.max(longest);
            Ok(HandleLoop { length: longest, kind, ..found })
        };
        Ok(Handles { loops: basis.iter().zip(kinds).map(described).collect::<Result<_>>()?, warnings })
    }

    pub(super) fn handle_loop(&self, darts: &[Dart]) -> Result<HandleLoop> {
        let (surface, start) = (self.surface(), self.surface().complex().tail(darts[0]));
        let centre = surface.positions().map(|positions| {
            let points = Vec::from_iter(surface.curve(start, darts).iter().map(|&v| positions[v as usize]));
            let steps =
                || points.windows(2).map(|ends| (distance(ends[0], ends[1]), mean(ends.iter().copied())));
            match steps().map(|(length, _)| length).sum::<f64>() {
                total if total.is_normal() => {
                    steps().fold([0.0; 3], |sum, (l, at)| advanced(sum, l / total, at))
                }
                _ => points[0],
            }
        });
        let TightCurve { length, walk } = self.tight_curve(start, darts)?;
        Ok(HandleLoop { length, walk, component: surface.component_of(start), centre, kind: None })
    }
}

impl Surface {
    /// [`Metric::handles`], by [length or else by edges](Self::metric).
    pub fn handles(&self, below: Option<f64>) -> Result<Handles> {
        self.metric()?.handles(below)
    }
}

pub(super) fn bound(below: Option<f64>) -> Result<f64> {
    match below.unwrap_or(f64::INFINITY) {
        below if below >= 0.0 => Ok(below),
        below => Err(refusal!(Argument, "the length to stay below is {below}, not a number from 0 up")),
    }
}
