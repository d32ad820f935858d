//! The shortest curve in a class.

use super::lengths::{Metric, TightCurve};
use crate::complex::{Dart, Vertex, Walk, extend_reduced};
use crate::error::Result;
use crate::homotopy::Homotopy;
use crate::surface::{Curve, Surface};

impl Metric {
    /// A shortest curve along edges that is homotopic to this one: a path with the same ends under
    /// [`Homotopy::Fixed`], and otherwise a loop, which may start anywhere and runs the same way round.
    ///
    /// The curve may cross or retrace itself. A contractible loop shrinks to its first vertex. On a
    /// presentation the result is a shortest word for the element, or in its conjugacy class.
    ///
    /// The first call on a component prepares it. Each then takes time about linear in the curve's length.
    pub fn tighten(&self, curve: impl Curve, homotopy: Homotopy) -> Result<TightCurve> {
        let (start, darts) = self.tight_walk(&curve.numbers(self.surface())?, homotopy)?;
        self.tight_curve(start, &darts)
    }

    pub(super) fn tight_walk(&self, curve: &[u32], homotopy: Homotopy) -> Result<(Vertex, Vec<Dart>)> {
        self.control.advance(0)?;
        let (surface, skeleton, mut buffer) = (self.surface(), self.skeleton(), Vec::new());
        let (walk @ Walk { start, .. }, component) = surface.trace(curve, homotopy.ends(), &mut buffer)?;
        if walk.start == walk.end && surface.class_of_walk(walk, Homotopy::Fixed)?.is_contractible() {
            return Ok((start, Vec::new()));
        }
        let (mut darts, mut cap) = (Vec::new(), f64::INFINITY);
        extend_reduced(&mut darts, walk.darts.iter().copied());
        // The answer may be so much shorter than the curve that it needs a lower cap.
        while let Some(length) = Some(skeleton.length(&darts)).filter(|&l| l > 0.0 && self.cap(l) < cap) {
            cap = self.cap(length);
            let tightener = self.tightener(component, cap)?;
            darts = match homotopy {
                Homotopy::Fixed => tightener.path(skeleton, &darts, &self.control)?,
                Homotopy::Free | Homotopy::Unoriented => tightener.cycle(skeleton, &darts, &self.control)?,
            };
        }
        Ok((surface.complex().tail(darts[0]), darts))
    }
}

impl Surface {
    /// [`Metric::tighten`] for one curve, by [length or else by edges](Self::metric). For more curves keep
    /// the metric, which is prepared only once.
    pub fn tighten(&self, curve: impl Curve, homotopy: Homotopy) -> Result<TightCurve> {
        self.metric()?.tighten(curve, homotopy)
    }
}
