//! The cell complex: faces, and which of their sides are the same edge.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::OnceLock;

use super::{Dart, Edge, Face, Forest, Side, Vertex};
use crate::memory;

/// Polygons glued along edges, each edge with one or two sides.
///
/// Faces need not be wound alike: both sides of an edge may run along the same dart. Loops,
/// multiple edges and faces glued to themselves are allowed. A vertex may be in no face.
#[derive(Debug)]
pub(crate) struct Complex {
    /// The first side of each face, and then the number of sides. No face is empty. Like `owners`, it is empty
    /// when all are triangles.
    starts: Vec<u32>,
    /// The face of each side.
    owners: Vec<Face>,
    /// The dart that each side runs along.
    darts: Vec<Dart>,
    /// The sides of each edge; the second is `Side::NONE` on the boundary.
    sides: Vec<[Side; 2]>,
    /// The vertex that each dart leaves.
    tails: Vec<Vertex>,
    vertex_count: usize,
    stars: OnceLock<Stars>,
}

#[derive(Debug)]
struct Stars {
    /// Where the darts that leave each vertex start and end in `darts`.
    spans: Vec<[u32; 2]>,
    darts: Vec<Dart>,
}

impl Clone for Complex {
    fn clone(&self) -> Self {
        let (darts, sides, tails) =
            (memory::copied(&self.darts), memory::copied(&self.sides), memory::copied(&self.tails));
        Self::new(&self.starts, darts, sides, tails, self.vertex_count)
    }
}

impl Complex {
    pub(super) fn new(
        starts: &[u32],
        darts: Vec<Dart>,
        sides: Vec<[Side; 2]>,
        tails: Vec<Vertex>,
        vertex_count: usize,
    ) -> Self {
        let are_triangles = starts.windows(2).fold(true, |all, ends| all & (ends[1] - ends[0] == 3));
        let (starts, mut owners) = (if are_triangles { Vec::new() } else { starts.to_vec() }, Vec::new());
        if !are_triangles {
            owners.reserve_exact(darts.len());
            for (face, &end) in starts[1..].iter().enumerate() {
                owners.resize(end as usize, Face(face as u32));
            }
        }
        Self { starts, owners, darts, sides, tails, vertex_count, stars: OnceLock::new() }
    }

    pub fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    pub fn edge_count(&self) -> usize {
        self.sides.len()
    }

    pub fn face_count(&self) -> usize {
        self.starts.len().checked_sub(1).unwrap_or(self.darts.len() / 3)
    }

    pub fn edges(&self) -> impl ExactSizeIterator<Item = Edge> + use<> {
        (0..self.edge_count() as u32).map(Edge)
    }

    /// The tail and the head of each edge's forward dart.
    pub fn ends(&self) -> &[[Vertex; 2]] {
        self.tails.as_chunks().0
    }

    /// The edges with one side. They are counted beforehand, so a closed surface takes O(1).
    pub fn boundary_edges(&self) -> impl Iterator<Item = Edge> {
        self.edges().filter(|&edge| self.is_boundary(edge)).take(2 * self.edge_count() - self.darts.len())
    }

    pub fn faces(&self) -> impl ExactSizeIterator<Item = Face> + use<> {
        (0..self.face_count() as u32).map(Face)
    }

    #[inline]
    pub fn tail(&self, dart: Dart) -> Vertex {
        self.tails[dart.index()]
    }

    #[inline]
    pub fn head(&self, dart: Dart) -> Vertex {
        self.tail(dart.reversed())
    }

    /// The numbers of the sides of a face.
    #[inline]
    pub fn span(&self, face: Face) -> Range<u32> {
        match self.starts.is_empty() {
            true => 3 * face.0..3 * face.0 + 3,
            false => self.starts[face.index()]..self.starts[face.index() + 1],
        }
    }

    /// The closed walk round a face.
    #[inline]
    pub fn rim(&self, face: Face) -> &[Dart] {
        let span = self.span(face);
        &self.darts[span.start as usize..span.end as usize]
    }

    #[inline]
    pub fn dart(&self, side: Side) -> Dart {
        self.darts[side.index()]
    }

    #[inline]
    pub fn face(&self, side: Side) -> Face {
        if self.owners.is_empty() { Face(side.0 / 3) } else { self.owners[side.index()] }
    }

    /// The sides of an edge: one on the boundary, two elsewhere.
    #[inline]
    pub fn sides(&self, edge: Edge) -> (Side, Option<Side>) {
        let [first, second] = self.sides[edge.index()];
        (first, (second != Side::NONE).then_some(second))
    }

    /// The side glued to this one.
    #[inline]
    pub fn opposite(&self, side: Side) -> Option<Side> {
        let (first, second) = self.sides(self.dart(side).edge());
        if first == side { second } else { Some(first) }
    }

    #[inline]
    pub fn is_boundary(&self, edge: Edge) -> bool {
        self.sides(edge).1.is_none()
    }

    /// The darts that leave a vertex, in no order round it. The first call takes O(n).
    #[inline]
    pub fn star(&self, vertex: Vertex) -> &[Dart] {
        let stars = self.stars.get_or_init(|| self.sort_darts_by_tail());
        let [start, end] = stars.spans[vertex.index()];
        &stars.darts[start as usize..end as usize]
    }

    /// Readies the [`star`](Self::star) of a vertex.
    #[inline]
    pub fn prefetch_star(&self, vertex: Vertex) {
        self.stars
            .get()
            .iter()
            .for_each(|stars| memory::prefetch(&stars.darts, stars.spans[vertex.index()][0] as usize));
    }

    fn sort_darts_by_tail(&self) -> Stars {
        let mut starts = vec![0; self.vertex_count + 1];
        self.tails.iter().for_each(|tail| starts[tail.index()] += 1);
        accumulate(&mut starts);
        let mut darts = memory::with_capacity(self.tails.len() + self.tails.len() / 16);
        darts.resize(self.tails.len(), Dart(0));
        for (dart, tail) in self.tails.iter().enumerate().rev() {
            starts[tail.index()] -= 1;
            darts[starts[tail.index()] as usize] = Dart(dart as u32);
        }
        Stars { spans: starts.windows(2).map(|ends| [ends[0], ends[1]]).collect(), darts }
    }

    /// Adds a face, given by the closed walk round one boundary.
    pub fn add_face(&mut self, rim: &[Dart]) {
        if self.owners.is_empty() {
            self.starts = self.arrays().0.into_owned();
            self.owners.extend((0..self.darts.len() as u32).map(|side| Face(side / 3)));
        }
        for &dart in rim {
            self.sides[dart.edge().index()][1] = Side(self.darts.len() as u32);
            self.darts.push(dart);
        }
        self.owners.resize(self.darts.len(), Face(self.face_count() as u32));
        self.starts.push(self.darts.len() as u32);
    }

    /// Moves the second side of an edge, if it has one, to a new edge with the same ends. Stars are left as they are.
    pub(super) fn part_sides(&mut self, edge: Edge) -> Option<Edge> {
        let (side, copy) = (self.sides(edge).1?, Edge(self.edge_count() as u32));
        self.sides[edge.index()][1] = Side::NONE;
        self.sides.push([side, Side::NONE]);
        self.tails.extend([self.tail(edge.forward()), self.head(edge.forward())]);
        self.darts[side.index()] = Dart(copy.forward().0 | self.dart(side).0 & 1);
        Some(copy)
    }

    /// Makes these the darts that leave a vertex, which may be the next new one.
    pub(super) fn set_star(&mut self, vertex: Vertex, darts: &[Dart]) {
        darts.iter().for_each(|dart| self.tails[dart.index()] = vertex);
        self.vertex_count = self.vertex_count.max(vertex.index() + 1);
        if let Some(stars) = self.stars.get_mut() {
            stars.spans.resize(self.vertex_count, [0; 2]);
            stars.spans[vertex.index()] = [0, darts.len()].map(|end| (stars.darts.len() + end) as u32);
            stars.darts.extend(darts);
        }
    }

    /// The number of edges whose two faces run along them the same way.
    pub fn misoriented_edges(&self) -> usize {
        let runs_twice =
            |&edge: &Edge| matches!(self.sides(edge), (a, Some(b)) if self.dart(a) == self.dart(b));
        self.edges().filter(runs_twice).count()
    }

    /// For each dart, the least dart that leaves the same fan.
    fn fans(&self) -> Vec<u32> {
        let mut fans = Forest::new(self.tails.len());
        for face in self.faces() {
            let rim = self.rim(face);
            let mut arriving = rim[rim.len() - 1];
            for &leaving in rim {
                fans.join(arriving.reversed().0, leaving.0);
                arriving = leaving;
            }
        }
        fans.into_least()
    }

    /// Gives each fan of corners a vertex of its own, so that every vertex has a disc or a half
    /// disc round it. The first fan at a vertex keeps it. Returns, for each new vertex in order,
    /// the one it was split from.
    pub(super) fn separate_fans(&mut self) -> Vec<Vertex> {
        let mut taken = vec![false; self.vertex_count];
        let mut origins = Vec::new();
        for (dart, first) in self.fans().into_iter().enumerate() {
            let vertex = self.tails[dart];
            if first as usize != dart {
                self.tails[dart] = self.tails[first as usize];
            } else if std::mem::replace(&mut taken[vertex.index()], true) {
                self.tails[dart] = Vertex((self.vertex_count + origins.len()) as u32);
                origins.push(vertex);
            }
        }
        self.vertex_count += origins.len();
        self.stars.take();
        origins
    }

    /// Panics unless this is a surface as the rest of the library takes it to be. Debug builds check
    /// every surface that they prepare. O(n α(n)).
    #[cfg(any(test, debug_assertions))]
    pub fn validate(&self) {
        assert_eq!(self.tails.len(), 2 * self.edge_count(), "an edge has two darts");
        let mut side_count = 0;
        for edge in self.edges() {
            let (first, second) = self.sides(edge);
            assert_ne!(Some(first), second, "the sides of {edge:?} are distinct");
            for side in [first].into_iter().chain(second) {
                assert_eq!(self.dart(side).edge(), edge, "{side:?} runs along its edge");
                side_count += 1;
            }
        }
        assert_eq!(side_count, self.darts.len(), "every side belongs to an edge");
        for face in self.faces() {
            assert!(!self.span(face).is_empty(), "{face:?} has a side");
            assert!(self.span(face).all(|side| self.face(Side(side)) == face), "{face:?} owns its sides");
        }
        let mut fan_at = vec![None; self.vertex_count];
        for (dart, first) in self.fans().into_iter().enumerate() {
            let vertex = self.tails[dart];
            assert_eq!(vertex, self.tails[first as usize], "the sides of a face meet end to end");
            assert_eq!(*fan_at[vertex.index()].get_or_insert(first), first, "{vertex:?} has one fan");
        }
    }

    /// The arrays that determine the complex, for its digest.
    pub fn arrays(&self) -> (Cow<'_, [u32]>, &[Dart], &[Vertex]) {
        let of_triangles = || (0..=self.darts.len() as u32).step_by(3).collect();
        (
            if self.starts.is_empty() { of_triangles() } else { Cow::Borrowed(&self.starts) },
            &self.darts,
            &self.tails,
        )
    }
}

/// Turns the sizes of buckets into their ends.
pub(crate) fn accumulate(counts: &mut [u32]) {
    let mut total = 0;
    for count in counts {
        total += *count;
        *count = total;
    }
}

#[cfg(test)]
mod tests {
    use std::panic::{AssertUnwindSafe, catch_unwind};

    use super::*;
    use crate::complex::{Gluing, Mesh};

    fn glued(faces: &[[u32; 3]]) -> Complex {
        Gluing::new(&Mesh::new(faces).unwrap()).unwrap().complex
    }

    fn is_valid(complex: &Complex) -> bool {
        catch_unwind(AssertUnwindSafe(|| complex.validate())).is_ok()
    }

    #[test]
    fn validate_notices_each_kind_of_damage() {
        let tetrahedron = || glued(&[[0, 1, 2], [0, 3, 1], [1, 3, 2], [2, 3, 0]]);
        assert!(is_valid(&tetrahedron()));
        let damages: [fn(&mut Complex); 4] = [
            |complex| complex.darts[0] = complex.darts[0].reversed(),
            |complex| complex.sides[0][1] = Side::NONE,
            |complex| complex.sides.swap(0, 1),
            |complex| complex.tails[0] = Vertex(3),
        ];
        for damage in damages {
            let mut complex = tetrahedron();
            damage(&mut complex);
            assert!(!is_valid(&complex));
        }
    }

    #[test]
    fn a_pinched_vertex_is_invalid_until_its_fans_are_separated() {
        let mut bow_tie = glued(&[[0, 1, 2], [0, 3, 4]]);
        assert!(!is_valid(&bow_tie));
        assert_eq!(bow_tie.separate_fans(), [Vertex(0)]);
        assert!(is_valid(&bow_tie));
    }
}
