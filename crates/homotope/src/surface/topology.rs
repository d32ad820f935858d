//! What kind of surface it is.

use super::Surface;
use crate::complex::boundaries;

/// The counts and the topological type of a surface.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Topology {
    /// Vertices as the input counts them, unused ones included.
    pub vertices: usize,
    /// Edges of the surface. One that was cut counts once for each of its faces.
    pub edges: usize,
    /// Faces as the input counts them, dropped ones included.
    pub faces: usize,
    /// Vertices that are in no face, and welded to none that is.
    pub unused_vertices: usize,
    /// Vertices that were welded to one with a lower number.
    pub welded_vertices: usize,
    /// Faces that enclose nothing, and were dropped.
    pub degenerate_faces: usize,
    /// Copies of faces that kept the mesh from being a surface, and were dropped.
    pub repeated_faces: usize,
    /// Vertices where several fans meet, not counting the ends of non-manifold edges.
    pub pinched_vertices: usize,
    /// Edges with three or more faces.
    pub nonmanifold_edges: usize,
    /// Edges whose two faces are wound against each other. An orientable surface may have some.
    pub misoriented_edges: usize,
    /// The connected pieces, in the order of their least vertices.
    pub components: Vec<Component>,
}

/// The topological type of a connected surface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Component {
    /// Whether its faces could all be wound alike.
    pub orientable: bool,
    /// Its handles, or its cross-caps if it is not orientable.
    pub genus: usize,
    /// Its boundary circles.
    pub boundaries: usize,
}

impl Surface {
    /// The loop round each boundary, in the order of their first [edges](Self::edges). Takes O(n).
    pub fn boundaries(&self) -> Vec<Vec<u32>> {
        let complex = self.complex();
        boundaries(complex).iter().map(|rim| self.curve(complex.tail(rim[0]), rim)).collect()
    }

    /// Counts the surface's parts and classifies its components, in O(n).
    pub fn topology(&self) -> Topology {
        let (complex, reduction, defects) = (self.complex(), self.reduction(), self.defects());
        let vertices = self.mesh().map_or(complex.vertex_count(), |mesh| mesh.vertex_count());
        let welds = self.mesh().and_then(|mesh| mesh.welds.as_deref()).unwrap_or_default();
        let used = self.numbering().map_or(vertices, |numbering| {
            let is_used = |&number: &u32| {
                numbering.vertices(number).next().and_then(|v| reduction.component(v)).is_some()
            };
            numbering.candidates().filter(is_used).count()
        });
        let components = reduction.polygons.iter().map(|polygon| Component {
            orientable: polygon.is_orientable(),
            genus: polygon.genus(),
            boundaries: polygon.boundaries,
        });
        Topology {
            vertices,
            edges: complex.edge_count(),
            faces: complex.face_count() + defects.dropped_faces.len(),
            unused_vertices: vertices - used,
            welded_vertices: (0..).zip(welds).filter(|&(vertex, &least)| least != vertex).count(),
            repeated_faces: defects.repeated_faces.len(),
            degenerate_faces: defects.degenerate_faces.len(),
            pinched_vertices: defects.pinched_vertices.len(),
            nonmanifold_edges: defects.nonmanifold_edges.len(),
            misoriented_edges: complex.misoriented_edges(),
            components: components.collect(),
        }
    }
}
