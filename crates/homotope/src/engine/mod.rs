//! From a curve's letters to a canonical form, and to answers that can be checked.
//!
//! `turns` and `region` are two routes to the same rightmost geodesic of the quad system. `rotation`
//! and `forms` then make bytes of it, for both. `plain` is a third route, simple and with no shared
//! code. It serves searches, which branch, and the tests compare the others with it.
//! `flat` serves the surfaces that have no quad system.

mod certificates;
mod cycle;
mod flat;
mod forms;
mod plain;
#[cfg(test)]
mod plain_forms;
mod region;
mod rotation;
mod runs;
#[cfg(test)]
mod soak;
#[cfg(test)]
mod tests;
mod turn;
mod turns;

pub(crate) use certificates::{closed_geodesic, trail_and_cycle};
pub(crate) use cycle::QuadCycle;
pub(crate) use flat::{Flat, Monomial};
pub(crate) use forms::{Scratch, keep_lesser};
pub(crate) use plain::{PathTree, PlainPath};
pub(crate) use region::Atlas;

use crate::error::Result;
use crate::quads::{Letter, Polygon, Quads};

/// The algorithm that decides homotopy on a hyperbolic surface. Answers and keys do not depend on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Rewrites a curve's sequence of turns. The faster by far.
    #[default]
    Turns,
    /// Lazarus and Rivaud's algorithm: builds the part of the universal cover round the curve.
    Region,
}

/// A path from s to s in a polygon's radial graph, as the corners that it leaves and reaches s by.
pub(crate) type Corners = Vec<u32>;

/// The fundamental group of one component.
pub(crate) enum Model {
    Flat(Flat),
    Hyperbolic(Quads),
}

impl Model {
    pub fn new(polygon: &Polygon) -> Self {
        Flat::new(polygon).map_or_else(|| Self::Hyperbolic(Quads::new(polygon)), Self::Flat)
    }

    #[inline]
    pub fn is_trivial(&self, letters: &[Letter], engine: Engine, scratch: &mut Scratch) -> Result<bool> {
        match self {
            Self::Flat(flat) => Ok(flat.is_trivial(letters)),
            Self::Hyperbolic(quads) => forms::is_trivial(quads, letters, engine, scratch),
        }
    }

    pub fn is_one_sided(&self, letters: &[Letter]) -> bool {
        match self {
            Self::Flat(flat) => flat.is_one_sided(letters),
            Self::Hyperbolic(quads) => quads.is_one_sided(letters),
        }
    }

    /// Appends bytes that equal group elements share and no others; none for the identity.
    #[inline]
    pub fn element_form(
        &self,
        letters: &[Letter],
        engine: Engine,
        scratch: &mut Scratch,
        form: &mut Vec<u8>,
    ) -> Result<()> {
        match self {
            Self::Flat(flat) => flat.element(letters).write(form),
            Self::Hyperbolic(quads) => forms::element_form(quads, letters, engine, scratch, form)?,
        }
        Ok(())
    }

    /// Appends bytes that conjugate elements share and no others; none for the identity.
    #[inline]
    pub fn conjugacy_form(
        &self,
        letters: &[Letter],
        engine: Engine,
        scratch: &mut Scratch,
        form: &mut Vec<u8>,
    ) -> Result<()> {
        match self {
            Self::Flat(flat) => flat.representative(flat.element(letters)).0.write(form),
            Self::Hyperbolic(quads) => forms::conjugacy_form(quads, letters, engine, scratch, form)?,
        }
        Ok(())
    }

    /// Whether two loops have one conjugacy form, if there is a quicker way to tell than by writing both.
    #[inline]
    pub fn are_conjugate(&self, c: &[Letter], d: &[Letter], engine: Engine) -> Option<bool> {
        match (self, engine) {
            (Self::Hyperbolic(quads), Engine::Turns) => forms::are_conjugate(quads, c, d),
            _ => None,
        }
    }

    /// A path with an element's form or, with `is_cyclic`, a conjugacy form, and whether it is only the square of one.
    pub fn path_of_form(&self, form: &[u8], is_cyclic: bool) -> Option<(Corners, bool)> {
        match self {
            Self::Flat(flat) => Some((flat.corners(Monomial::read(form)?), false)),
            Self::Hyperbolic(quads) => forms::path_of_form(quads, form, is_cyclic),
        }
    }

    /// A path of a tree with one more letter, in O(1) expected time.
    #[inline]
    pub fn multiply(&self, tree: &mut PathTree, path: PlainPath, letter: Letter) -> PlainPath {
        match self {
            Self::Flat(flat) => tree.multiply_flat(flat, path, letter),
            Self::Hyperbolic(quads) => {
                tree.multiply(quads, path, quads.chords(path.sheet())[letter as usize])
            }
        }
    }

    /// The [normal form](Self::normal_form) of a path of a tree.
    pub fn corners(&self, tree: &PathTree, path: PlainPath) -> Corners {
        match self {
            Self::Flat(flat) => flat.corners(tree.monomial(path)),
            Self::Hyperbolic(quads) => tree.corners(quads, path),
        }
    }

    /// A path that depends on the group element alone.
    pub fn normal_form(&self, letters: &[Letter]) -> Corners {
        match self {
            Self::Flat(flat) => flat.corners(flat.element(letters)),
            Self::Hyperbolic(quads) => certificates::geodesic(quads, &quads.corners(letters)),
        }
    }

    /// A loop that depends on the conjugacy class alone.
    pub fn representative(&self, letters: &[Letter]) -> Corners {
        match self {
            Self::Flat(flat) => flat.corners(flat.representative(flat.element(letters)).0),
            Self::Hyperbolic(quads) => certificates::representative(quads, letters),
        }
    }

    /// A `u` with `c u = u d`, for conjugate `c` and `d`.
    pub fn conjugator(&self, c: &[Letter], d: &[Letter]) -> Corners {
        match self {
            Self::Flat(flat) => flat.corners(flat.conjugator(flat.element(c), flat.element(d))),
            Self::Hyperbolic(quads) => certificates::conjugator(quads, c, d),
        }
    }

    /// A root of the highest power, and that power: 0 for the identity.
    pub fn root(&self, letters: &[Letter]) -> (Corners, usize) {
        match self {
            Self::Flat(flat) => {
                let (root, power) = flat.root(flat.element(letters));
                (flat.corners(root), power)
            }
            Self::Hyperbolic(quads) => certificates::root(quads, letters),
        }
    }
}
