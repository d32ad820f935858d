//! Answers that can be checked: connecting paths, roots and representatives.
//!
//! Each takes O(k) plus the length of the curve that it returns, after a first call that takes O(n).
//! They do not depend on the engine.

use super::Homotopy;
use crate::complex::{Dart, Ends, Vertex, Walk, backwards, reduce_ends};
use crate::error::Result;
use crate::quads::Letter;
use crate::surface::{Curve, Image, Surface, Tracer};

/// A loop as a power of another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Root {
    /// A loop from the same start that is no proper power. Run `power` times, it is homotopic to
    /// the given loop with that start fixed.
    pub curve: Vec<u32>,
    /// 0 for a contractible loop, whose root is constant, and 1 for a primitive one.
    pub power: usize,
}

/// The proof that two curves c and d are homotopic, from [`Surface::homotopy_witness`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// A path u from the start of c to the start of d, such that c·u and u·d are homotopic with fixed
    /// ends. Under [`Homotopy::Fixed`] the start does not move, so u is constant.
    pub path: Vec<u32>,
    /// Whether that holds for d run backwards from its start. Only under [`Homotopy::Unoriented`], and
    /// only if it does not hold for d as it is.
    pub reversed: bool,
}

impl Surface {
    /// A path u from the start of loop c to the start of loop d such that c·u and u·d are homotopic
    /// with fixed ends, or `None` if the loops are not freely homotopic.
    ///
    /// ```
    /// let surface = homotope::Surface::named("genus-2")?;
    /// let u = surface.witness("a c", "c a")?.unwrap();
    /// let u = surface.format_curve(&u);
    /// assert!(surface.is_contractible(format!("a c ({u}) ({u} c a)^-1"))?);
    /// # Ok::<(), homotope::Error>(())
    /// ```
    pub fn witness(&self, c: impl Curve, d: impl Curve) -> Result<Option<Vec<u32>>> {
        Ok(self.homotopy_witness(c, d, Homotopy::Free)?.map(|witness| witness.path))
    }

    /// As [`witness`](Self::witness), for any kind of homotopy. `None` if the curves are not homotopic.
    ///
    /// ```
    /// use homotope::{Homotopy, Surface};
    ///
    /// let surface = Surface::named("genus-2")?;
    /// assert!(surface.homotopy_witness("a c", "-a -c", Homotopy::Unoriented)?.unwrap().reversed);
    /// assert_eq!(surface.homotopy_witness("a c", "-a -c", Homotopy::Free)?, None);
    /// # Ok::<(), homotope::Error>(())
    /// ```
    pub fn homotopy_witness(
        &self,
        c: impl Curve,
        d: impl Curve,
        homotopy: Homotopy,
    ) -> Result<Option<Witness>> {
        let [c, d] = self.pair(&c, &d)?;
        if !self.have_one_form(&c, &d, homotopy)? {
            return Ok(None);
        }
        let reversed = homotopy == Homotopy::Unoriented && !self.have_one_form(&c, &d, Homotopy::Free)?;
        let (mut first, mut second) = (Tracer::default(), Tracer::default());
        let (c, d) = (first.image(self, &c, homotopy.ends())?, second.image(self, &d, homotopy.ends())?);
        let model = self.model(c.component);
        let corners = match homotopy {
            Homotopy::Fixed => Vec::new(),
            _ if reversed => model.conjugator(c.letters, &Vec::from_iter(backwards(d.letters))),
            _ => model.conjugator(c.letters, d.letters),
        };
        Ok(Some(Witness { path: self.path_along(c.component, c.start, &corners, d.start)?, reversed }))
    }

    /// The primitive root of a loop, and the power.
    ///
    /// Roots are unique except on the projective plane, whose one non-trivial loop counts as its
    /// own first power, and on the Klein bottle, where one root of the highest power is chosen.
    pub fn root(&self, curve: impl Curve) -> Result<Root> {
        let (curve, mut tracer) = (curve.numbers(self)?, Tracer::default());
        let Image { component, start, darts, letters, .. } = tracer.image(self, &curve, Ends::Closed)?;
        let (corners, power) = self.model(component).root(letters);
        let curve = if power == 1 {
            self.unambiguous_curve(start, darts)
        } else {
            self.path_along(component, start, &corners, start)
        };
        Ok(Root { curve: curve?, power })
    }

    /// A curve homotopic to this one that depends on the class alone. It need not be a shortest one.
    pub fn canonical_curve(&self, curve: impl Curve, homotopy: Homotopy) -> Result<Vec<u32>> {
        let (curve, mut tracer) = (curve.numbers(self)?, Tracer::default());
        let Image { component, start, end, letters, .. } = tracer.image(self, &curve, homotopy.ends())?;
        let model = self.model(component);
        if homotopy == Homotopy::Fixed {
            return self.path_along(component, start, &model.normal_form(letters), end);
        }
        let mut corners = model.representative(letters);
        if homotopy == Homotopy::Unoriented {
            let reversed: Vec<Letter> = backwards(letters).collect();
            corners = corners.min(model.representative(&reversed));
        }
        self.loop_along(component, &corners)
    }

    pub(super) fn path_along(
        &self,
        component: usize,
        start: Vertex,
        corners: &[u32],
        end: Vertex,
    ) -> Result<Vec<u32>> {
        self.unambiguous_curve(start, &self.darts_along(component, start, corners, end))
    }

    /// A walk between two vertices whose image is a path of corners.
    pub(crate) fn darts_along(
        &self,
        component: usize,
        start: Vertex,
        corners: &[u32],
        end: Vertex,
    ) -> Vec<Dart> {
        let darts = self.spelling().lettered_darts(&self.reduction().polygons[component], component, corners);
        self.spelling().join(self.complex(), start, &darts, end)
    }

    pub(super) fn loop_along(&self, component: usize, corners: &[u32]) -> Result<Vec<u32>> {
        let (start, darts) = self.darts_round(component, corners);
        self.unambiguous_curve(start, &darts)
    }

    /// If a loop is at least `least` laps of a two-sided one: the start and the darts of that, and the laps.
    pub(crate) fn two_sided_root(&self, walk: Walk<'_>, least: usize) -> Option<(Vertex, Vec<Dart>, usize)> {
        let mut tracer = Tracer::default();
        let Image { component, letters, .. } = tracer.image_of_walk(self, walk);
        let model = self.model(component);
        let (corners, power) =
            (!model.is_one_sided(letters)).then(|| model.root(letters)).filter(|root| root.1 >= least)?;
        let (start, darts) = self.darts_round(component, &corners);
        let times =
            1 + usize::from(model.is_one_sided(tracer.image_of_walk(self, self.walk(start, &darts)).letters));
        (power / times >= least).then(|| (start, darts.repeat(times), power / times))
    }

    /// A free loop needs no trip to a base point: it starts where its first lettered dart does.
    fn darts_round(&self, component: usize, corners: &[u32]) -> (Vertex, Vec<Dart>) {
        let darts = self.spelling().lettered_darts(&self.reduction().polygons[component], component, corners);
        let darts = reduce_ends(&darts);
        let start = darts.first().map_or(self.spelling().base(component), |&dart| self.complex().tail(dart));
        (start, self.spelling().join(self.complex(), start, darts, start))
    }
}
