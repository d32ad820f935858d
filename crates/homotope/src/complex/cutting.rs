//! Cutting a complex open along edges, and capping the holes.
//!
//! ```text
//!       \ | /                \ | /
//!    ---- v ----    =>    ---- v ----       Each edge of the cut becomes two, with one side each.
//!       / | \             ---- v'----       Each fan that this leaves at a vertex gets a vertex of its own.
//!                            / | \
//! ```

use foldhash::HashSet;

use super::boundaries::boundaries_among;
use super::corners::beside;
use super::{Complex, Dart, Edge, Vertex};

/// What a cut added. Each list has, for each new part in order, the part that it is a copy of.
pub(crate) struct Copies {
    pub edges: Vec<Edge>,
    pub vertices: Vec<Vertex>,
}

impl Complex {
    /// Cuts along those of the edges that have two sides. Takes time linear in the stars of their ends.
    pub fn cut_along(&mut self, edges: impl IntoIterator<Item = Edge>) -> Copies {
        // Stars are mended from here on, and not made again.
        self.star(Vertex(0));
        let (mut copies, mut leaving) = (Copies { edges: Vec::new(), vertices: Vec::new() }, Vec::new());
        for edge in edges {
            if let Some(copy) = self.part_sides(edge) {
                copies.edges.push(edge);
                leaving.extend([copy.forward(), copy.forward().reversed()].map(|d| (self.tail(d), d)));
            }
        }
        leaving.sort_unstable();
        for new in leaving.chunk_by(|a, b| a.0 == b.0) {
            let vertex = new[0].0;
            let darts = self.star(vertex).iter().copied().chain(new.iter().map(|&(_, dart)| dart));
            let fans = self.fans_among(darts);
            self.set_star(vertex, &fans[0]);
            for fan in &fans[1..] {
                self.set_star(Vertex(self.vertex_count() as u32), fan);
                copies.vertices.push(vertex);
            }
        }
        copies
    }

    fn fans_among(&self, darts: impl Iterator<Item = Dart>) -> Vec<Vec<Dart>> {
        let (mut seen, mut fans) = (HashSet::default(), Vec::new());
        for first in darts {
            let (mut waiting, mut fan) = (vec![first], Vec::new());
            while let Some(dart) = waiting.pop() {
                if seen.insert(dart) {
                    let (side, other) = self.sides(dart.edge());
                    waiting.extend([side].into_iter().chain(other).map(|side| beside(self, dart, side)));
                    fan.push(dart);
                }
            }
            fans.extend((!fan.is_empty()).then_some(fan));
        }
        fans
    }

    /// Puts a face in each hole that has one of these edges on its rim, wound as the face beside it is.
    /// Returns how many there were.
    pub fn cap(&mut self, edges: impl IntoIterator<Item = Edge>) -> usize {
        let rims = boundaries_among(self, edges);
        for rim in &rims {
            match self.dart(self.sides(rim[0].edge()).0) == rim[0] {
                true => self.add_face(&Vec::from_iter(super::backwards(rim))),
                false => self.add_face(rim),
            }
        }
        rims.len()
    }
}
