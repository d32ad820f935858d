//! How few times loops can be made to cross, on orientable surfaces.
//!
//! Two lifts of closed geodesics must cross exactly when their ends alternate round the circle at
//! infinity; call them *linked*. Capping the boundaries changes no intersection number.

mod exchange;
mod linking;
mod passages;
mod ray;
mod simplicity;

use crate::complex::Ends;
use crate::engine::{Model, Monomial, QuadCycle, closed_geodesic};
use crate::error::{Error, Result, refusal};
use crate::quads::Quads;
use crate::surface::{Curve, Surface, Tracer};
use passages::Passages;

/// A loop as a closed geodesic.
enum Taut<'a> {
    Contractible,
    Torus(Monomial),
    Hyperbolic(&'a Quads, QuadCycle),
}

impl Surface {
    /// Whether a loop is freely homotopic to one that does not cross itself, as a contractible
    /// loop is. O(k log k) for k edges. The loop's component must be orientable.
    ///
    /// ```
    /// let surface = homotope::Surface::named("genus-2")?;
    /// assert!(surface.is_simple("[a,b]")?);
    /// assert!(!surface.is_simple("a a b b")?);
    /// # Ok::<(), homotope::Error>(())
    /// ```
    pub fn is_simple(&self, curve: impl Curve) -> Result<bool> {
        Ok(match self.taut(&curve.numbers(self)?)?.1 {
            Taut::Contractible => true,
            Taut::Torus(x) => x.content() == 1,
            Taut::Hyperbolic(quads, cycle) => cycle.power() == 1 && simplicity::is_simple(quads, &cycle),
        })
    }

    /// The fewest crossings of a loop with itself in its free homotopy class. O(k²) time on all
    /// cores, and O(k) space. The loop's component must be orientable.
    pub fn self_intersection_number(&self, curve: impl Curve) -> Result<u128> {
        Ok(match self.taut(&curve.numbers(self)?)?.1 {
            Taut::Contractible => 0,
            Taut::Torus(x) => u128::from(x.content() - 1),
            Taut::Hyperbolic(quads, cycle) => {
                let (root, power) = (cycle.root(), cycle.power() as u128);
                let passages = Passages::new(quads, &root);
                power * power * (linking::linked_pairs(quads, &passages, &passages) / 2) + power - 1
            }
        })
    }

    /// The fewest crossings of two loops with each other, over their free homotopy classes. Two
    /// copies of a loop cross twice at each crossing of its root. O(k²) time on all cores, and
    /// O(k) space. The loops' components must be orientable.
    pub fn intersection_number(&self, c: impl Curve, d: impl Curve) -> Result<u128> {
        let [c, d] = self.pair(&c, &d)?;
        let (here, c) = self.taut(&c)?;
        let (there, d) = self.taut(&d).map_err(Error::in_second_curve)?;
        Ok(match (c, d) {
            _ if here != there => 0,
            (Taut::Torus(x), Taut::Torus(y)) => {
                (i128::from(x.u) * i128::from(y.v)).abs_diff(i128::from(x.v) * i128::from(y.u))
            }
            (Taut::Hyperbolic(quads, c), Taut::Hyperbolic(_, d)) => {
                let pairs = linking::linked_pairs(
                    quads,
                    &Passages::new(quads, &c.root()),
                    &Passages::new(quads, &d.root()),
                );
                c.power() as u128 * d.power() as u128 * pairs
            }
            _ => 0,
        })
    }

    /// A loop's component, and its geodesic there.
    fn taut(&self, curve: &[u32]) -> Result<(usize, Taut<'_>)> {
        let mut tracer = Tracer::default();
        let image = tracer.image(self, curve, Ends::Closed)?;
        let taut = match self.model(image.component) {
            Model::Flat(flat) if flat.is_orientable() => {
                Some(flat.element(image.letters)).filter(|x| x.content() > 0).map(Taut::Torus)
            }
            Model::Hyperbolic(quads) if quads.is_orientable() => {
                closed_geodesic(quads, image.letters).map(|cycle| Taut::Hyperbolic(quads, cycle))
            }
            _ => {
                return Err(refusal!(
                    Unsupported,
                    "simplicity and intersection numbers do not apply yet to a non-orientable surface"
                ));
            }
        };
        Ok((image.component, taut.unwrap_or(Taut::Contractible)))
    }
}
