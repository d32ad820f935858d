//! The shortest curve in a class.

use super::lengths::{Metric, TightCurve};
use crate::complex::{Dart, Vertex, Walk, extend_reduced, reduce_ends};
use crate::error::Result;
use crate::homotopy::Homotopy;
use crate::surface::{Curve, Surface};

/// From so many laps on, it pays to spell out a root and tighten that.
const MANY_LAPS: usize = 4;

impl Metric {
    /// A shortest curve along edges that is homotopic to this one: a path with the same ends under
    /// [`Homotopy::Fixed`], and otherwise a loop, which may start anywhere and runs the same way round.
    ///
    /// A curve that is tight already comes back as it is. A curve may cross or retrace itself. A contractible
    /// loop shrinks to its first vertex. On a presentation the result is a shortest word for the element,
    /// or in its conjugacy class.
    ///
    /// The first call on a component prepares it. Each then takes time about linear in the curve's length.
    pub fn tighten(&self, curve: impl Curve, homotopy: Homotopy) -> Result<TightCurve> {
        let (start, darts) = self.with_walk(curve, homotopy, |walk| self.tight_walk(walk, homotopy))?;
        self.tight_curve(start, &darts)
    }

    pub(super) fn with_walk<T>(
        &self,
        curve: impl Curve,
        homotopy: Homotopy,
        work: impl FnOnce(Walk<'_>) -> Result<T>,
    ) -> Result<T> {
        self.control.advance(0)?;
        work(self.surface().trace(&curve.numbers(self.surface())?, homotopy.ends(), &mut Vec::new())?.0)
    }

    /// A walk's darts with none that the next undoes, and none at all if it is contractible.
    pub(super) fn reduced(&self, walk: Walk<'_>) -> Result<Vec<Dart>> {
        let mut darts = Vec::new();
        if walk.start != walk.end || !self.surface().class_of_walk(walk, Homotopy::Fixed)?.is_contractible() {
            extend_reduced(&mut darts, walk.darts.iter().copied());
        }
        Ok(darts)
    }

    /// Shortens a curve by rewriting, where the surface is a presentation. Tells whether that made it tight.
    fn shorten_as_word(&self, darts: &mut Vec<Dart>, homotopy: Homotopy) -> Result<bool> {
        let is_loop = homotopy != Homotopy::Fixed;
        if self.surface().is_free_group() {
            if is_loop {
                *darts = reduce_ends(darts).to_vec();
            }
            return Ok(true);
        }
        let Some(relator) = self.relator() else { return Ok(false) };
        self.control.hold(if is_loop { 96 } else { 32 } * darts.len(), "rewriting the word")?;
        let is_tight;
        (*darts, is_tight) = if is_loop {
            relator.short_loop(darts)
        } else {
            (relator.shortest_path(darts.iter().copied()), true)
        };
        self.control.advance(darts.len())?;
        Ok(is_tight)
    }

    /// The start and the darts of a tight walk.
    pub(crate) fn tight_walk(&self, walk: Walk<'_>, homotopy: Homotopy) -> Result<(Vertex, Vec<Dart>)> {
        let (start, darts) = self.searched(walk, homotopy)?;
        let [given, least] = [walk.darts, &darts].map(|darts| self.skeleton().length(darts));
        // Equal lengths that are added up in another order may round differently.
        let was_tight = given <= least * (1.0 + 4.0 * f64::EPSILON) && !darts.is_empty();
        Ok(if was_tight { (walk.start, walk.darts.to_vec()) } else { (start, darts) })
    }

    fn searched(&self, walk: Walk<'_>, homotopy: Homotopy) -> Result<(Vertex, Vec<Dart>)> {
        let (surface, skeleton, start) = (self.surface(), self.skeleton(), walk.start);
        let (mut darts, mut cap) = (self.reduced(walk)?, f64::INFINITY);
        if !darts.is_empty() && self.shorten_as_word(&mut darts, homotopy)? {
            return Ok((start, darts));
        }
        // A loop that goes n times round an annulus can be cut into n that go once.
        // So none is shorter than n laps of a tight one.
        if homotopy != Homotopy::Fixed
            && let Some((start, lap, laps)) = surface.two_sided_root(walk, MANY_LAPS)
        {
            let (start, lap) = self.searched(surface.walk(start, &lap), homotopy)?;
            self.control.hold(size_of_val(&lap[..]).saturating_mul(laps), "the tight loop")?;
            return Ok((start, lap.repeat(laps)));
        }
        // The answer may be so much shorter than the curve that it needs a lower cap.
        while let Some(length) = Some(skeleton.length(&darts)).filter(|&l| l > 0.0 && self.cap(l) < cap) {
            cap = self.cap(length);
            let tightener = self.tightener(surface.component_of(start), cap)?;
            darts = match homotopy {
                Homotopy::Fixed => tightener.path(skeleton, &darts, &self.control)?,
                Homotopy::Free | Homotopy::Unoriented => tightener.cycle(skeleton, &darts, &self.control)?,
            };
        }
        Ok((darts.first().map_or(start, |&dart| surface.complex().tail(dart)), darts))
    }
}

impl Surface {
    /// [`Metric::tighten`] for one curve, by [length or else by edges](Self::metric). For more curves keep
    /// the metric, which is prepared only once.
    pub fn tighten(&self, curve: impl Curve, homotopy: Homotopy) -> Result<TightCurve> {
        self.metric()?.tighten(curve, homotopy)
    }
}
