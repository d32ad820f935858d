//! A loop as a power of a closed geodesic, and the crossings of such powers. docs/algorithm.md has the argument.

use super::count::{leftward_pairs, linked_pairs_of};
use super::strands::Strands;
use crate::complex::backwards;
use crate::engine::{Model, Monomial, QuadCycle, closed_geodesic};
use crate::quads::{Flag, Letter, Quads};

pub(super) enum Taut<'a> {
    Contractible,
    /// The one other class of the projective plane.
    Projective,
    Torus(Monomial),
    Klein(Monomial),
    Hyperbolic(Box<Power<'a>>),
}

pub(super) struct Power<'a> {
    quads: &'a Quads,
    exponent: u128,
    /// A lift of the root to the orientation cover.
    lift: Strands,
    /// The flags of the other, if that cover is connected and the root is two-sided.
    other: Option<Vec<Flag>>,
    /// If the root is one-sided: the lesser of its lift and that of its inverse, which names it up to direction.
    core: Option<QuadCycle>,
}

impl<'a> Taut<'a> {
    pub fn new(model: &'a Model, letters: &[Letter]) -> Self {
        match model {
            Model::Flat(flat) => match flat.element(letters) {
                x if x.content() == 0 => Self::Contractible,
                x if flat.is_orientable() => Self::Torus(x),
                _ if flat.is_finite() => Self::Projective,
                x => Self::Klein(x),
            },
            Model::Hyperbolic(quads) => Power::new(quads, letters)
                .map_or(Self::Contractible, |power| Self::Hyperbolic(Box::new(power))),
        }
    }

    pub fn self_crossings(&self) -> u128 {
        match *self {
            Self::Contractible | Self::Projective => 0,
            Self::Torus(x) => u128::from(x.content() - 1),
            Self::Klein(x) if x.v & 1 == 1 => u128::from(x.v.unsigned_abs() / 2),
            Self::Klein(Monomial { u, v }) => {
                size(u, v / 2) + u128::from(Monomial { u, v: v / 2 }.content() - 1)
            }
            Self::Hyperbolic(ref power) => power.self_crossings(),
        }
    }

    /// The two are on one component.
    pub fn crossings(&self, other: &Self) -> u128 {
        match (self, other) {
            (Self::Projective, Self::Projective) => 1,
            (Self::Torus(x), Self::Torus(y)) => {
                (i128::from(x.u) * i128::from(y.v)).abs_diff(i128::from(x.v) * i128::from(y.u))
            }
            (Self::Klein(x), Self::Klein(y)) => match (x.v & 1, y.v & 1) {
                (0, 0) => size(x.u, y.v).max(size(x.v, y.u)),
                (0, _) => size(x.u, y.v),
                (_, 0) => size(x.v, y.u),
                _ if (x.u ^ y.u) & 1 == 1 => 0,
                _ => size(1, x.v).min(size(1, y.v)),
            },
            (Self::Hyperbolic(c), Self::Hyperbolic(d)) => c.crossings(d),
            _ => 0,
        }
    }
}

/// The size of a product.
fn size(a: i64, b: i64) -> u128 {
    u128::from(a.unsigned_abs()) * u128::from(b.unsigned_abs())
}

impl<'a> Power<'a> {
    fn new(quads: &'a Quads, letters: &[Letter]) -> Option<Self> {
        let (lift, is_one_sided) = (closed_geodesic(quads, letters, false)?, quads.is_one_sided(letters));
        let other = (!quads.is_orientable() && !is_one_sided)
            .then(|| closed_geodesic(quads, letters, true))
            .flatten();
        // A two-sided loop whose two lifts are one is an even power of a one-sided root.
        let is_even = other.as_ref() == Some(&lift);
        let flags = |cycle: QuadCycle| quads.path(cycle.first, cycle.turns).take(cycle.period).collect();
        let (exponent, other) =
            ((lift.power() << u8::from(is_even)) as u128, other.filter(|_| !is_even).map(flags));
        let inverse =
            is_one_sided.then(|| closed_geodesic(quads, &Vec::from_iter(backwards(letters)), false));
        let core = inverse.flatten().map(|inverse| inverse.root().min(lift.root()));
        Some(Self { quads, exponent, lift: Strands::new(quads, &lift), other, core })
    }

    /// Whether the root is one-sided, so that its one lift covers it twice.
    fn is_doubled(&self) -> bool {
        !self.quads.is_orientable() && self.other.is_none()
    }

    /// The crossings of the root's second lift, if it has one, with the first of a loop.
    fn of_other_with(&self, lift: &Strands) -> u128 {
        self.other.as_ref().map_or(0, |flags| linked_pairs_of(self.quads, flags, lift))
    }

    fn self_crossings(&self) -> u128 {
        // Each crossing is counted once, with the branch that is crossed from its right as c.
        let (p, own) = (self.exponent, leftward_pairs(self.quads, None, &self.lift));
        match self.is_doubled() {
            true => p * p * (own / 2) + (p - 1) / 2,
            false => p * p * (own + self.of_other_with(&self.lift) / 2) + p - 1,
        }
    }

    fn crossings(&self, other: &Self) -> u128 {
        let (p, q) = (self.exponent, other.exponent);
        let above =
            linked_pairs_of(self.quads, &other.lift.flags, &self.lift) + other.of_other_with(&self.lift);
        // Two copies of a one-sided loop cannot be kept apart.
        let along = if self.core.is_some() && self.core == other.core { p.min(q) } else { 0 };
        p * q * (above >> u8::from(self.is_doubled())) + along
    }
}
