//! The greedy system of loops, and other loops as words in it.

use std::fmt;

use foldhash::HashMap;

use super::greedy::{Boundary, Cotree};
use super::rims::Rims;
use crate::complex::{Dart, Edge, Ends, Vertex, backwards, extend_reduced};
use crate::error::{Result, refusal};
use crate::limits::{MAX_GENERATOR_STEPS, MAX_WORD};
use crate::paths::{Graph, Search, Skeleton};
use crate::surface::{Curve, Surface};
use crate::word::format_presentation;

/// Generators of the fundamental group of each component, from [`Surface::generators`].
pub struct Generators {
    pub(super) surface: Surface,
    pub(super) bases: Vec<Basis>,
    pub(super) rims: Rims,
}

/// The generators of one component.
///
/// A word in them is a list of letters: `2 * i` is generator `i`, and `2 * i + 1` its inverse.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Basis {
    /// The vertex where every loop starts and ends.
    pub base: u32,
    /// The loops, shortest first.
    pub loops: Vec<Vec<u32>>,
    /// The length of each: Euclidean where there are coordinates, and in edges elsewhere.
    pub lengths: Vec<f64>,
    /// The name of each: `g1`, `g2` and so on, or a schema's own labels if each loop is one of them.
    pub labels: Vec<String>,
    /// The one relation of a closed component. It is empty on a sphere, and where there is a
    /// boundary, for then the group is free.
    pub relator: Vec<u32>,
}

/// A loop as a word in the generators of its component.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Word {
    /// The component that the loop is on, and so its place in [`Generators::bases`].
    pub component: usize,
    /// The letters, with none next to its inverse.
    pub letters: Vec<u32>,
}

impl Surface {
    /// A shortest set of loops through one vertex that generates the fundamental group, for each
    /// component: the greedy system of Erickson and Whittlesey.
    ///
    /// The base is `through` on its own component, and the least vertex on any other. Length is
    /// Euclidean where there are coordinates, and counts edges elsewhere. Takes O(n log n) and the
    /// time to write the loops.
    ///
    /// ```
    /// let torus = homotope::Surface::from_schema("a b -a -b")?;
    /// let generators = torus.generators(None)?;
    /// assert_eq!(generators.bases()[0].presentation(), "<a, b | a b -a -b>");
    /// assert_eq!(generators.homology("a b a")?.coefficients, [2, 1]);
    /// # Ok::<(), homotope::Error>(())
    /// ```
    pub fn generators(&self, through: Option<u32>) -> Result<Generators> {
        let (roots, skeleton) = (self.bases(through)?, Skeleton::natural(self)?);
        let tree = Search::complete(&skeleton, roots.iter().map(|root| root.0));
        let cotree = Cotree::new(&skeleton, &tree, Boundary::Open);
        let depth = |dart: Dart| u64::from(tree.depth(skeleton.head(dart)));
        let steps = |edge: &Edge| depth(edge.forward().reversed()) + 1 + depth(edge.forward());
        if cotree.leftovers.iter().map(steps).sum::<u64>() > MAX_GENERATOR_STEPS as u64 {
            return Err(refusal!(
                Limit,
                "the generators have more than {MAX_GENERATOR_STEPS} steps, the limit"
            ));
        }
        let mut bases: Vec<Basis> = roots.iter().map(|&root| Basis::at(self, root)).collect();
        let mut letters = HashMap::default();
        for &edge in &cotree.leftovers {
            let component = self.component_of(self.complex().tail(edge.forward()));
            let basis = &mut bases[component];
            letters.insert(edge, 2 * basis.loops.len() as u32);
            basis
                .loops
                .push(self.unambiguous_curve(roots[component], &tree.lasso(&skeleton, edge.forward()))?);
            basis.lengths.push(tree.lasso_length(&skeleton, edge.forward()));
        }
        let rims = Rims::new(self, &cotree, &letters);
        for ((basis, rim), polygon) in bases.iter_mut().zip(&rims.words).zip(&self.reduction().polygons) {
            let own = |word: &Vec<u32>| match (self.labels(), &word[..]) {
                (Some(labels), &[letter]) if letter % 2 == 0 => Some(labels[letter as usize / 2].clone()),
                _ => None,
            };
            let own: Option<Vec<String>> = basis.loops.iter().map(own).collect();
            basis.labels = own.unwrap_or_else(|| (1..=basis.loops.len()).map(|i| format!("g{i}")).collect());
            if polygon.boundaries == 0 {
                basis.relator.clone_from(rim);
            }
        }
        Ok(Generators { surface: self.clone(), bases, rims })
    }
}

impl Generators {
    /// One for each component, in the order of [`Topology::components`](crate::Topology::components).
    pub fn bases(&self) -> &[Basis] {
        &self.bases
    }

    /// A word whose loop is freely homotopic to this one, and homotopic with fixed ends if this one
    /// starts at the base. Each step of the curve gives O(g + b) letters.
    ///
    /// Where there is a relator the word is one of many, and need not be the shortest.
    pub fn spell(&self, curve: impl Curve) -> Result<Word> {
        let (numbers, mut buffer) = (curve.numbers(&self.surface)?, Vec::new());
        let (walk, component) = self.surface.trace(&numbers, Ends::Closed, &mut buffer)?;
        let (rim, is_closed) = (&self.rims.words[component], !self.bases[component].relator.is_empty());
        // By the relation, a stretch is also the inverse of the rest of the rim, which may be shorter.
        let pieces = || {
            self.rims.stretches(walk.darts).map(|(stretch, inverted)| {
                match is_closed && 2 * stretch.len() > rim.len() {
                    true => ([&rim[stretch.end..], &rim[..stretch.start]], !inverted),
                    false => ([&rim[stretch], &[]], inverted),
                }
            })
        };
        if pieces().map(|([a, b], _)| (a.len() + b.len()) as u64).sum::<u64>() > MAX_WORD as u64 {
            return Err(refusal!(Limit, "the word has more than {MAX_WORD} letters, the limit"));
        }
        let mut letters = Vec::new();
        for ([first, second], inverted) in pieces() {
            match inverted {
                true => extend_reduced(&mut letters, backwards(second).chain(backwards(first))),
                false => extend_reduced(&mut letters, first.iter().chain(second).copied()),
            }
        }
        Ok(Word { component, letters })
    }
}

impl fmt::Debug for Generators {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Generators").field("bases", &self.bases).finish_non_exhaustive()
    }
}

impl Basis {
    fn at(surface: &Surface, root: Vertex) -> Self {
        let base = surface.vertex_number(root);
        Self { base, loops: Vec::new(), lengths: Vec::new(), labels: Vec::new(), relator: Vec::new() }
    }

    /// The group as [`Surface::from_presentation`] reads it, such as `<g1, g2 | g1 g2 -g1 -g2>`.
    pub fn presentation(&self) -> String {
        format_presentation(&self.labels, &self.relator)
    }
}
