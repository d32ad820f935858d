//! How few times loops can be made to cross.
//!
//! Two lifts of closed geodesics must cross exactly when their ends alternate round the circle at
//! infinity; call them *linked*. Capping the boundaries changes no intersection number.
//!
//! `count` counts linked pairs. `simplicity` tells whether there is one, by a route of its own that is quicker.

mod algebraic;
mod count;
mod ends;
mod exchange;
#[cfg(test)]
mod linking;
#[cfg(test)]
mod passages;
mod ray;
mod rotations;
mod simplicity;
mod strands;
mod taut;

use rayon::prelude::*;

use crate::complex::Ends;
use crate::engine::{Model, closed_geodesic};
use crate::error::{Error, Result, refusal};
use crate::limits::MAX_MATRIX;
use crate::quads::Quads;
use crate::surface::{Curve, Image, Surface, Tracer};
use algebraic::Outflow;
use taut::Taut;

impl Surface {
    /// Whether a loop is freely homotopic to one that does not cross itself, as a contractible
    /// loop is. O(k log k) for k edges.
    ///
    /// ```
    /// let surface = homotope::Surface::named("genus-2")?;
    /// assert!(surface.is_simple("[a,b]")?);
    /// assert!(!surface.is_simple("a a b b")?);
    /// # Ok::<(), homotope::Error>(())
    /// ```
    pub fn is_simple(&self, curve: impl Curve) -> Result<bool> {
        let (curve, mut tracer) = (curve.numbers(self)?, Tracer::default());
        let Image { component, letters, .. } = tracer.image(self, &curve, Ends::Closed)?;
        Ok(match self.model(component) {
            Model::Hyperbolic(quads) if quads.is_orientable() => closed_geodesic(quads, letters, false)
                .is_none_or(|cycle| cycle.power() == 1 && simplicity::is_simple(quads, &cycle)),
            model => Taut::new(model, letters).self_crossings() == 0,
        })
    }

    /// The fewest crossings of a loop with itself in its free homotopy class. O(k log k).
    pub fn self_intersection_number(&self, curve: impl Curve) -> Result<u128> {
        Ok(self.taut(&curve.numbers(self)?)?.1.self_crossings())
    }

    /// The fewest crossings of two loops with each other, over their free homotopy classes. Two copies of a loop
    /// cross twice at each crossing of its root, and once more if it is one-sided and primitive. O(k log k).
    pub fn intersection_number(&self, c: impl Curve, d: impl Curve) -> Result<u128> {
        let [c, d] = self.pair(&c, &d)?;
        self.of_pair([&c, &d], Self::taut, Taut::crossings)
    }

    /// The crossings of two loops, added up with signs. Their component must be orientable. O(k log k).
    ///
    /// A crossing counts 1 if d passes from the right of c to its left, where faces are wound anticlockwise. If the
    /// faces are not wound alike, one of them decides for all.
    ///
    /// ```
    /// let torus = homotope::Surface::from_schema("a b -a -b")?;
    /// assert_eq!(torus.algebraic_intersection_number("a", "b b")?, 2);
    /// assert_eq!(torus.algebraic_intersection_number("b", "a")?, -1);
    /// # Ok::<(), homotope::Error>(())
    /// ```
    pub fn algebraic_intersection_number(&self, c: impl Curve, d: impl Curve) -> Result<i128> {
        let [c, d] = self.pair(&c, &d)?;
        self.of_pair([&c, &d], Self::outflow, signed_crossings)
    }

    /// The [`intersection_number`](Self::intersection_number) of each loop with each, itself included, on all cores.
    /// There may be [`MAX_MATRIX`] loops.
    pub fn intersection_matrix(&self, curves: &[impl Curve]) -> Result<Vec<Vec<u128>>> {
        self.matrix(curves, Self::taut, Taut::crossings, |count| count)
    }

    /// The same for the [`algebraic_intersection_number`](Self::algebraic_intersection_number). Rows are c.
    pub fn algebraic_intersection_matrix(&self, curves: &[impl Curve]) -> Result<Vec<Vec<i128>>> {
        self.matrix(curves, Self::outflow, signed_crossings, |count| -count)
    }

    /// Loops on different components do not cross.
    fn of_pair<'a, L, N: Default>(
        &'a self,
        [c, d]: [&[u32]; 2],
        prepare: impl Fn(&'a Self, &[u32]) -> Result<(usize, L)>,
        count: impl Fn(&L, &L) -> N,
    ) -> Result<N> {
        let ((here, c), (there, d)) = (prepare(self, c)?, prepare(self, d).map_err(Error::in_second_curve)?);
        Ok(if here == there { count(&c, &d) } else { N::default() })
    }

    /// `mirrored` gives an entry from the one across the diagonal.
    fn matrix<'a, L: Send + Sync, N: Copy + Default + Send>(
        &'a self,
        curves: &[impl Curve],
        prepare: impl Fn(&'a Self, &[u32]) -> Result<(usize, L)> + Sync,
        count: impl Fn(&L, &L) -> N + Sync,
        mirrored: impl Fn(N) -> N,
    ) -> Result<Vec<Vec<N>>> {
        if curves.len() > MAX_MATRIX {
            return Err(refusal!(
                Limit,
                "a matrix of {} curves is past the limit of {MAX_MATRIX}",
                curves.len()
            ));
        }
        let placed = |(index, prepared): (usize, Result<_>)| {
            prepared.map_err(|e| e.with_context(format!("curve {index}: ")))
        };
        let loops = self.batch(curves, |curve| prepare(self, curve)).into_iter().enumerate().map(placed);
        let loops: Vec<(usize, L)> = loops.collect::<Result<_>>()?;
        let row = |(place, (here, c)): (usize, &(usize, L))| {
            loops[..=place]
                .iter()
                .map(|(there, d)| if here == there { count(c, d) } else { N::default() })
                .collect()
        };
        let mut rows: Vec<Vec<N>> = loops.par_iter().enumerate().map(row).collect();
        for place in 0..rows.len() {
            let rest = Vec::from_iter(rows[place + 1..].iter().map(|row| mirrored(row[place])));
            rows[place].extend(rest);
        }
        Ok(rows)
    }

    /// A loop's component, and its geodesic there.
    fn taut(&self, curve: &[u32]) -> Result<(usize, Taut<'_>)> {
        let mut tracer = Tracer::default();
        let Image { component, letters, .. } = tracer.image(self, curve, Ends::Closed)?;
        Ok((component, Taut::new(self.model(component), letters)))
    }

    /// A loop's component, and its flow there unless that is a sphere or a disc.
    fn outflow(&self, curve: &[u32]) -> Result<(usize, Option<Outflow>)> {
        let mut tracer = Tracer::default();
        let Image { component, letters, .. } = tracer.image(self, curve, Ends::Closed)?;
        let polygon = &self.reduction().polygons[component];
        let flow = match self.model(component) {
            _ if !polygon.is_orientable() => {
                return Err(refusal!(
                    Unsupported,
                    "the surface is not orientable, so crossings have no signs"
                ));
            }
            Model::Hyperbolic(quads) => Some(Outflow::new(quads, letters)),
            Model::Flat(flat) => (!flat.is_finite()).then(|| Outflow::new(&Quads::new(polygon), letters)),
        };
        Ok((component, flow))
    }
}

fn signed_crossings(c: &Option<Outflow>, d: &Option<Outflow>) -> i128 {
    c.as_ref().zip(d.as_ref()).map_or(0, |(c, d)| c.crossings(d))
}
