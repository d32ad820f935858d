//! A copy of a surface with a face in each hole, which can be cut along loops and capped again.

use crate::complex::{Complex, Copies, Dart, Edge, Vertex};
use crate::paths::{Graph, Skeleton};

/// Its first vertices, edges and faces are those of the surface. Then come the faces in the surface's holes, and
/// the copies and the caps that cuts make. A cap adds no edge, so cutting makes no path shorter.
pub(crate) struct Capped<'a> {
    pub skeleton: &'a Skeleton,
    pub complex: Complex,
    /// The number of the first face that is a cap.
    pub first_cap: usize,
    /// For each copy, the part of the surface that it is a copy of.
    edges: Vec<Edge>,
    vertices: Vec<Vertex>,
}

impl<'a> Capped<'a> {
    pub fn new(skeleton: &'a Skeleton) -> Self {
        let mut complex = skeleton.complex().clone();
        complex.cap(complex.edges());
        Self { skeleton, first_cap: complex.face_count(), complex, edges: Vec::new(), vertices: Vec::new() }
    }

    /// Cuts along a loop that has no vertex twice. Returns the copies, and the number of caps: 1 if it is one-sided.
    pub fn cut(&mut self, darts: &[Dart]) -> (Copies, usize) {
        let (first, edges) = (self.complex.edge_count() as u32, darts.iter().map(|dart| dart.edge()));
        let copies = self.complex.cut_along(edges.clone());
        for &edge in &copies.edges {
            self.edges.push(self.original(edge.forward()).edge());
        }
        for &vertex in &copies.vertices {
            self.vertices.push(self.origin(vertex));
        }
        (copies, self.complex.cap(edges.chain((first..self.complex.edge_count() as u32).map(Edge))))
    }

    /// The dart of the surface that this one is, or is a copy of.
    #[inline]
    pub fn original(&self, dart: Dart) -> Dart {
        let copy = dart.edge().index().checked_sub(self.skeleton.complex().edge_count());
        copy.map_or(dart, |copy| Dart(self.edges[copy].forward().0 | dart.0 & 1))
    }

    /// The same for a vertex.
    pub fn origin(&self, vertex: Vertex) -> Vertex {
        vertex
            .index()
            .checked_sub(self.skeleton.complex().vertex_count())
            .map_or(vertex, |i| self.vertices[i])
    }

    pub fn component(&self, vertex: Vertex) -> usize {
        self.skeleton.surface().component_of(self.origin(vertex))
    }

    /// A loop of copies of the darts of a loop of the surface, unless a cut has broken it.
    pub fn copy_of(&self, darts: &[Dart]) -> Option<Vec<Dart>> {
        let (start, count) = (self.skeleton.complex().tail(*darts.first()?), self.complex.vertex_count());
        let copies = (count - self.vertices.len()..count).map(|vertex| Vertex(vertex as u32));
        [start].into_iter().chain(copies.filter(|&copy| self.origin(copy) == start)).find_map(|start| {
            let mut here = start;
            let step = |&dart: &Dart| {
                let copy = *self.complex.star(here).iter().find(|&&copy| self.original(copy) == dart)?;
                here = self.complex.head(copy);
                Some(copy)
            };
            darts.iter().map(step).collect::<Option<_>>().filter(|_| here == start)
        })
    }
}

impl Graph for Capped<'_> {
    fn node_count(&self) -> usize {
        self.complex.vertex_count()
    }

    #[inline]
    fn links(&self, node: u32) -> impl Iterator<Item = Dart> {
        self.complex.star(Vertex(node)).iter().copied()
    }

    #[inline]
    fn head(&self, link: Dart) -> u32 {
        self.complex.head(link).0
    }

    #[inline]
    fn weight(&self, link: Dart) -> f64 {
        self.skeleton.weight(self.original(link))
    }

    #[inline]
    fn is_uniform(&self) -> bool {
        self.skeleton.is_uniform()
    }

    fn darts(&self, link: Dart) -> impl Iterator<Item = Dart> {
        std::iter::once(self.original(link))
    }
}
