//! Tree and cotree: from a complex to one polygon for each component.
//!
//! Contracting a spanning tree leaves one vertex. A face with just one side outside the tree makes
//! that side contractible, so it is peeled off; on a fine mesh that takes nearly all faces. The
//! rest are merged along a dual tree, by walking round them. Each edge then stands for nothing, or
//! for a chord between two corners of the polygon.

use super::unfolding::{Fate, Unfolding};
use super::{Letter, Polygon};
use crate::complex::{Complex, Dart, Forest, Vertex, peel};
use crate::memory::{self, AHEAD};

/// Stands for the missing component of an unused vertex.
const NONE: u32 = u32::MAX;

/// The polygons of a complex, and what each edge and vertex becomes in them.
pub(crate) struct Reduction {
    /// In the order of their least vertices.
    pub polygons: Vec<Polygon>,
    /// The letter of each edge's forward dart, in its own polygon.
    letters: Vec<Letter>,
    /// One bit for each edge that has a letter: small enough to stay in cache.
    has_letter: Vec<u64>,
    /// Whether each dart is its own letter, as in most presentations.
    darts_are_letters: bool,
    /// The polygon of each vertex.
    components: Vec<u32>,
}

impl Reduction {
    /// Reduces a complex in O(n α(n)), or returns `None` if some vertex has several fans.
    ///
    /// Contracting an edge joins two fans into one. So there is no pinched vertex exactly when
    /// each tree of the forest ends as one polygon, all of whose corners are one vertex.
    pub fn new(complex: &Complex) -> Option<Self> {
        let (in_tree, roots) = spanning_forest(complex)?;
        let mut unfolding = Unfolding {
            complex,
            fates: peel(complex, &in_tree).into_iter().map(Fate::new).collect(),
            in_tree,
            letters: memory::zeroed(complex.edge_count()),
            has_letter: vec![0; complex.edge_count().div_ceil(64)],
        };
        let mut polygons = Vec::new();
        for face in complex.faces() {
            if unfolding.fates[face.index()] == Fate::Waiting {
                polygons.push((roots[complex.tail(complex.rim(face)[0]).index()], unfolding.unfold(face)));
            }
        }
        polygons.sort_by_key(|&(root, _)| root);
        let has_one_vertex =
            |polygon: &Polygon| polygon.corners_round_vertex().count() == polygon.partners.len();
        if polygons.windows(2).any(|pair| pair[0].0 == pair[1].0)
            || !polygons.iter().all(|(_, p)| has_one_vertex(p))
        {
            return None;
        }
        let (mut components, mut numbered) = (roots, 0);
        for vertex in 0..components.len() {
            let root = components[vertex] as usize;
            components[vertex] = if root < vertex {
                components[root]
            } else if polygons.get(numbered).is_some_and(|&(next, _)| next as usize == vertex) {
                numbered += 1;
                numbered as u32 - 1
            } else {
                NONE
            };
        }
        let polygons = polygons.into_iter().map(|(_, polygon)| polygon).collect();
        let Unfolding { letters, has_letter, .. } = unfolding;
        let mut reduction = Self { polygons, letters, has_letter, darts_are_letters: false, components };
        reduction.darts_are_letters =
            complex.edges().all(|edge| reduction.letter(edge.forward()) == Some(edge.forward().0));
        Some(reduction)
    }

    /// The polygon that a vertex belongs to, unless it is in no face.
    #[inline]
    pub fn component(&self, vertex: Vertex) -> Option<usize> {
        Some(self.components[vertex.index()]).filter(|&component| component != NONE).map(|c| c as usize)
    }

    /// The letter of a dart, unless it is contractible once the tree is contracted.
    #[inline]
    pub fn letter(&self, dart: Dart) -> Option<Letter> {
        if self.darts_are_letters {
            return Some(dart.0);
        }
        let edge = dart.edge().index();
        (self.has_letter[edge / 64] >> (edge % 64) & 1 == 1).then(|| self.letters[edge] ^ (dart.0 & 1))
    }

    /// The letters of a walk: the paper's term product.
    #[inline]
    pub fn image<'a>(&self, darts: &'a [Dart], letters: &'a mut Vec<Letter>) -> &'a [Letter] {
        if self.darts_are_letters {
            return bytemuck::cast_slice(darts);
        }
        self.look_up(darts, letters)
    }

    /// Which darts have a letter is unpredictable, so they are picked out with no branch, and looked up afterwards.
    fn look_up<'a>(&self, darts: &[Dart], letters: &'a mut Vec<Letter>) -> &'a [Letter] {
        letters.clear();
        let mut lettered = [0; 256];
        for some in darts.chunks(lettered.len()) {
            let mut count = 0;
            for dart in some {
                let edge = dart.edge().index();
                lettered[count % lettered.len()] = dart.0;
                count += (self.has_letter[edge / 64] >> (edge % 64) & 1) as usize;
            }
            letters.extend_from_slice(&lettered[..count]);
        }
        letters.iter_mut().for_each(|dart| *dart = self.letters[*dart as usize / 2] ^ (*dart & 1));
        letters
    }
}

/// Which edges are in the forest, and the least vertex of each vertex's tree. The forest takes
/// all of each boundary but one edge. Fails if boundaries touch at a vertex.
fn spanning_forest(complex: &Complex) -> Option<(Vec<bool>, Vec<u32>)> {
    let mut forest = Forest::new(complex.vertex_count());
    let mut in_tree = memory::zeroed(complex.edge_count());
    let mut boundary_degrees = vec![0u8; complex.vertex_count()];
    let ends = complex.ends();
    for edge in complex.boundary_edges() {
        let [tail, head] = ends[edge.index()];
        in_tree[edge.index()] = forest.join(tail.0, head.0);
        for end in [tail, head] {
            boundary_degrees[end.index()] += 1;
            if boundary_degrees[end.index()] > 2 {
                return None;
            }
        }
    }
    for (edge, (&[tail, head], is_in_tree)) in ends.iter().zip(&mut in_tree).enumerate() {
        if let Some(&[_, later]) = ends.get(edge + 2 * AHEAD) {
            forest.prefetch(ends[edge + AHEAD][1].0, later.0);
        }
        *is_in_tree |= forest.join(tail.0, head.0);
    }
    Some((in_tree, forest.into_least()))
}
