//! The cut graph, which opens each component to a disc.

use super::greedy::{Boundary, Cotree};
use crate::complex::{Dart, Edge, Vertex};
use crate::control::Control;
use crate::error::{Result, refusal};
use crate::paths::{Graph, Search, Skeleton};
use crate::surface::Surface;

impl Surface {
    /// Paths along which to cut so that each component opens to one disc. No edge is in two of them.
    ///
    /// On a closed component they make up the loops of [`generators`](Self::generators) with the
    /// same `through`. On one with a boundary they start from the boundary, and `through` has no
    /// effect. A disc needs no cut. A sphere is slit along one edge, unless it has only one vertex.
    /// Takes O(n log n).
    pub fn cut_graph(&self, through: Option<u32>) -> Result<Vec<Vec<u32>>> {
        if self.is_free_group() {
            return Err(refusal!(Unsupported, "a free group names no one surface to cut; give a schema"));
        }
        let (complex, bases) = (self.complex(), self.bases(through)?);
        let mut paths = self.cuts(&Skeleton::natural(self)?, &bases);
        for (polygon, &base) in self.reduction().polygons.iter().zip(&bases) {
            if polygon.sides.is_empty() {
                let slit = complex.star(base).iter().find(|&&dart| complex.head(dart) != base);
                paths.extend(slit.map(|&dart| vec![dart]));
            }
        }
        Ok(paths.iter().map(|path| self.curve(complex.tail(path[0]), path)).collect())
    }

    /// For each closed component, loops with no vertex twice whose classes are a basis of its homology.
    pub(crate) fn nooses(&self, control: &Control) -> Result<Vec<Vec<Vec<Dart>>>> {
        let (skeleton, bases) = (Skeleton::by_edges(self), self.bases(None)?);
        let tree = Search::complete(&skeleton, bases.iter().map(|base| base.0));
        let (mut nooses, mut steps) = (vec![Vec::new(); bases.len()], 0);
        for dart in Cotree::new(&skeleton, &tree, Boundary::Open).leftovers.into_iter().map(Edge::forward) {
            let noose = tree.noose(&skeleton, dart);
            steps += noose.len();
            control.hold(100 * steps, "the loops that tell bridges from holes")?;
            nooses[self.component_of(self.complex().tail(dart))].push(noose);
        }
        Ok(nooses)
    }

    /// A vertex in each component: `through` where it lies, and the least elsewhere.
    pub(super) fn bases(&self, through: Option<u32>) -> Result<Vec<Vertex>> {
        let chosen = through.map_or(Ok(Vec::new()), |number| self.fans(number))?;
        let mut bases = vec![None; self.reduction().polygons.len()];
        for vertex in chosen.into_iter().chain((0..self.complex().vertex_count() as u32).map(Vertex)) {
            if let Some(component) = self.reduction().component(vertex) {
                bases[component].get_or_insert(vertex);
            }
        }
        Ok(bases.into_iter().flatten().collect())
    }

    /// Non-empty paths that every non-contractible curve meets.
    pub(super) fn cuts(&self, skeleton: &Skeleton, bases: &[Vertex]) -> Vec<Vec<Dart>> {
        let complex = self.complex();
        let closed = bases.iter().zip(&self.reduction().polygons).filter(|(_, p)| p.boundaries == 0);
        let boundary = complex.boundary_edges().map(|edge| edge.forward());
        let boundary = boundary.flat_map(|dart| [complex.tail(dart), complex.head(dart)]);
        let tree = Search::complete(skeleton, closed.map(|(&base, _)| base).chain(boundary).map(|v| v.0));
        let mut is_cut = vec![false; complex.edge_count()];
        let mut climb = |dart: Dart| -> Vec<Dart> {
            let way = tree.way_back(skeleton, skeleton.head(dart));
            way.take_while(|dart| !std::mem::replace(&mut is_cut[dart.edge().index()], true)).collect()
        };
        let leftovers = Cotree::new(skeleton, &tree, Boundary::Walled).leftovers;
        let path = |dart: Dart| {
            let (before, after) = (climb(dart.reversed()), climb(dart));
            before.into_iter().rev().map(Dart::reversed).chain([dart]).chain(after).collect()
        };
        leftovers.iter().map(|edge| edge.forward()).map(path).collect()
    }
}
