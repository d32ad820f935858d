//! The vertices and edges of a surface, with a weight on each edge.

use super::search::Graph;
use crate::complex::{Complex, Dart, Vertex};
use crate::error::{Result, refusal};
use crate::geometry::{difference, length};
use crate::limits::MAX_WEIGHT;
use crate::memory;
use crate::surface::Surface;

/// The graph whose nodes are vertices and whose links are darts.
#[derive(Clone)]
pub(crate) struct Skeleton {
    surface: Surface,
    /// One for each edge, or `None` if all are 1.
    weights: Option<Vec<f64>>,
}

impl Skeleton {
    /// Counts steps as the user writes them.
    pub fn by_edges(surface: &Surface) -> Self {
        match surface.is_free_group() {
            true => Self::new(surface, vec![1.0; surface.edges().len()]),
            false => Self { surface: surface.clone(), weights: None },
        }
    }

    pub fn by_length(surface: &Surface) -> Result<Self> {
        let Some(positions) = surface.positions() else {
            return Err(refusal!(Unsupported, "the surface has no coordinates, so its edges have no length"));
        };
        let mut lengths = memory::with_capacity(surface.edges().len());
        for [from, to] in surface.edges() {
            let (p, q) = (positions[from as usize], positions[to as usize]);
            let length = length(difference(p, q));
            if !(0.0..=MAX_WEIGHT).contains(&length) {
                return Err(refusal!(
                    Format,
                    "the edge between vertices {from} and {to} cannot be measured: its ends are at {p:?} and {q:?}"
                ));
            }
            lengths.push(length);
        }
        Ok(Self::new(surface, lengths))
    }

    /// By length where there are coordinates, and by edges elsewhere.
    pub fn natural(surface: &Surface) -> Result<Self> {
        if surface.positions().is_some() { Self::by_length(surface) } else { Ok(Self::by_edges(surface)) }
    }

    pub fn by_weights(surface: &Surface, weights: &[f64]) -> Result<Self> {
        let (given, wanted) = (weights.len(), surface.edges().len());
        if given != wanted {
            return Err(refusal!(Argument, "{given} weights for {wanted} edges"));
        }
        if let Some(edge) = weights.iter().position(|weight| !(0.0..=MAX_WEIGHT).contains(weight)) {
            let weight = weights[edge];
            return Err(refusal!(
                Argument,
                "weight {edge} is {weight:?}, not a number from 0 to {MAX_WEIGHT:e}"
            ));
        }
        // Lengths are compared as bits, so −0 must become 0.
        Ok(Self::new(surface, weights.iter().map(|weight| weight.abs()).collect()))
    }

    /// An unlabelled edge weighs as much as the word written in its place, so it is no short cut.
    fn new(surface: &Surface, mut weights: Vec<f64>) -> Self {
        for word in surface.schema().iter().flat_map(|schema| &schema.unlabelled) {
            weights.push(word.iter().fold(0.0, |sum, &letter| sum + weights[Dart(letter).edge().index()]));
        }
        Self { surface: surface.clone(), weights: Some(weights) }
    }

    pub fn surface(&self) -> &Surface {
        &self.surface
    }

    pub fn length(&self, darts: &[Dart]) -> f64 {
        darts.iter().fold(0.0, |sum, &dart| sum + self.weight(dart))
    }

    pub fn greatest_weight(&self) -> f64 {
        self.weights.as_ref().map_or(1.0, |weights| weights.iter().copied().fold(0.0, f64::max))
    }

    #[inline]
    pub fn complex(&self) -> &Complex {
        self.surface.complex()
    }
}

impl Graph for Skeleton {
    fn node_count(&self) -> usize {
        self.complex().vertex_count()
    }

    #[inline]
    fn links(&self, node: u32) -> impl Iterator<Item = Dart> {
        self.complex().star(Vertex(node)).iter().copied()
    }

    #[inline]
    fn head(&self, link: Dart) -> u32 {
        self.complex().head(link).0
    }

    #[inline]
    fn weight(&self, link: Dart) -> f64 {
        self.weights.as_ref().map_or(1.0, |weights| weights[link.edge().index()])
    }

    #[inline]
    fn is_uniform(&self) -> bool {
        self.weights.is_none()
    }

    #[inline]
    fn darts(&self, link: Dart) -> impl Iterator<Item = Dart> {
        std::iter::once(link)
    }
}
