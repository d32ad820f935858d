//! The homotopy tests.

use super::workspace::Workspace;
use super::{Homotopy, HomotopyClass};
use crate::complex::{Ends, Walk};
use crate::engine::Engine;
use crate::error::{Error, Result};
use crate::surface::{Curve, Surface};

/// From this length on, the two curves of a pair are worth a thread each.
const LONG: usize = 1 << 16;

impl Surface {
    /// Whether a loop can be shrunk to a point. O(k) for k edges.
    ///
    /// ```
    /// let torus = homotope::Surface::named("torus")?;
    /// assert!(torus.is_contractible("a b -a -b")?);
    /// assert!(!torus.is_contractible("a b a -b")?);
    /// # Ok::<(), homotope::Error>(())
    /// ```
    pub fn is_contractible(&self, curve: impl Curve) -> Result<bool> {
        self.loop_is_contractible(&curve.numbers(self)?)
    }

    /// Whether one curve can be deformed into another. O(k) for k edges in all.
    ///
    /// Paths with different ends, and curves on different components, are not homotopic.
    ///
    /// ```
    /// use homotope::{Homotopy, Surface};
    ///
    /// let surface = Surface::named("genus-2")?;
    /// assert!(surface.are_homotopic("a c", "c a", Homotopy::Free)?);
    /// assert!(!surface.are_homotopic("a c", "c a", Homotopy::Fixed)?);
    /// # Ok::<(), homotope::Error>(())
    /// ```
    pub fn are_homotopic(&self, c: impl Curve, d: impl Curve, homotopy: Homotopy) -> Result<bool> {
        let [c, d] = self.pair(&c, &d)?;
        self.have_one_form(&c, &d, homotopy)
    }

    /// Whether two paths start at one vertex and end at one vertex. If not, they are not homotopic with
    /// fixed ends, whatever they do in between.
    pub fn have_same_ends(&self, c: impl Curve, d: impl Curve) -> Result<bool> {
        let ([c, d], mut darts) = (self.pair(&c, &d)?, Vec::new());
        let mut ends =
            |curve: &[u32]| self.trace(curve, Ends::Open, &mut darts).map(|(walk, _)| [walk.start, walk.end]);
        Ok(ends(&c)? == ends(&d).map_err(Error::in_second_curve)?)
    }

    /// The canonical form of a curve, to compare, sort or hash. O(k) for k edges.
    pub fn homotopy_class(&self, curve: impl Curve, homotopy: Homotopy) -> Result<HomotopyClass> {
        self.class_of(&curve.numbers(self)?, homotopy)
    }

    /// Whether going round a loop swaps left and right. O(k) for k edges.
    pub fn is_one_sided(&self, curve: impl Curve) -> Result<bool> {
        let curve = curve.numbers(self)?;
        Workspace::lend(|workspace| {
            let image = workspace.tracer.image(self, &curve, Ends::Closed)?;
            Ok(self.model(image.component).is_one_sided(image.letters))
        })
    }

    fn loop_is_contractible(&self, curve: &[u32]) -> Result<bool> {
        Workspace::lend(|Workspace { tracer, former, .. }| {
            let image = tracer.image(self, curve, Ends::Closed)?;
            self.model(image.component).is_trivial(image.letters, self.engine(), &mut former.scratch)
        })
    }

    fn class_of(&self, curve: &[u32], homotopy: Homotopy) -> Result<HomotopyClass> {
        Workspace::lend(|workspace| {
            workspace.former.forms.clear();
            workspace.append_form(self, curve, homotopy)?;
            Ok(HomotopyClass::new(self.digest(), workspace.former.take_form()))
        })
    }

    /// The class of a walk, even of one that no curve can spell.
    pub(crate) fn class_of_walk(&self, walk: Walk<'_>, homotopy: Homotopy) -> Result<HomotopyClass> {
        Workspace::lend(|Workspace { tracer, former, .. }| {
            former.forms.clear();
            former.append(self, &tracer.image_of_walk(self, walk), homotopy)?;
            Ok(HomotopyClass::new(self.digest(), former.take_form()))
        })
    }

    pub(super) fn have_one_form(&self, c: &[u32], d: &[u32], homotopy: Homotopy) -> Result<bool> {
        // Two regions at once would double the memory.
        if c.len().min(d.len()) >= LONG && self.engine() == Engine::Turns && rayon::current_num_threads() > 1
        {
            let (c, d) = rayon::join(|| self.class_of(c, homotopy), || self.class_of(d, homotopy));
            return Ok(c? == d.map_err(Error::in_second_curve)?);
        }
        Workspace::lend(|workspace| workspace.compare(self, [c, d], homotopy))
    }
}
