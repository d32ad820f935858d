//! The parts of a surface, and the user's numbers for them.

use xxhash_rust::xxh3::Xxh3;

use super::{Origin, Surface};
use crate::complex::{Complex, Defects, Edge, Face, Mesh, Numbering, Schema, Vertex};
use crate::engine::{Engine, Model};
use crate::error::{Result, Warning, refusal};
use crate::geometry::Point;
use crate::quads::{Reduction, Spelling};
use crate::word::Alphabet;

impl Surface {
    /// The engine that decides its tests.
    pub fn engine(&self) -> Engine {
        self.engine
    }

    /// The mesh that the surface was made from, unless it is a schema.
    pub fn mesh(&self) -> Option<&Mesh> {
        match &*self.prepared.origin {
            Origin::Mesh(parts) => Some(&parts.0),
            Origin::Schema(_) => None,
        }
    }

    /// The labels of a schema or presentation in order, or `None` on a mesh.
    pub fn labels(&self) -> Option<&[String]> {
        self.schema().map(|schema| &schema.labels[..])
    }

    /// The two vertices of each edge, in the order that [`Measure::Weights`](crate::Measure::Weights)
    /// follows.
    ///
    /// On a mesh the lower number comes first, and an edge that was cut appears once for each of
    /// its faces. On a schema edge `i` is [label](Self::labels) `i`, from its start to its end, and
    /// the vertices are numbered as they first appear in this list.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = [u32; 2]> {
        let complex = self.complex();
        let count = self.labels().map_or(complex.edge_count(), <[String]>::len);
        let darts = (0..count as u32).map(|edge| Edge(edge).forward());
        darts.map(|dart| [complex.tail(dart), complex.head(dart)].map(|end| self.vertex_number(end)))
    }

    /// What was repaired or noticed on the way from the input to a surface.
    pub fn warnings(&self) -> &[Warning] {
        &self.prepared.warnings
    }

    pub(crate) fn numbering(&self) -> Option<&Numbering> {
        match &*self.prepared.origin {
            Origin::Mesh(parts) => Some(&parts.1),
            Origin::Schema(_) => None,
        }
    }

    pub(crate) fn schema(&self) -> Option<&Schema> {
        match &*self.prepared.origin {
            Origin::Mesh(_) => None,
            Origin::Schema(schema) => Some(schema),
        }
    }

    pub(crate) fn complex(&self) -> &Complex {
        &self.prepared.complex
    }

    pub(crate) fn defects(&self) -> &Defects {
        &self.prepared.defects
    }

    pub(crate) fn reduction(&self) -> &Reduction {
        &self.prepared.reduction
    }

    pub(crate) fn model(&self, component: usize) -> &Model {
        &self.prepared.models[component]
    }

    pub(crate) fn alphabet(&self) -> Option<&Alphabet> {
        self.labels().map(|labels| self.prepared.alphabet.get_or_init(|| Alphabet::new(labels)))
    }

    pub(crate) fn spelling(&self) -> &Spelling {
        self.prepared.spelling.get_or_init(|| Spelling::new(self.complex(), self.reduction()))
    }

    /// A digest of the gluing, which keeps the classes of different surfaces apart.
    pub(crate) fn digest(&self) -> [u8; 16] {
        *self.prepared.digest.get_or_init(|| {
            let ((starts, darts, tails), mut digest) = (self.complex().arrays(), Xxh3::new());
            digest_array(&mut digest, &starts, |start| start);
            digest_array(&mut digest, darts, |dart| dart.0);
            digest_array(&mut digest, tails, |tail| self.key_index(tail));
            digest.digest128().to_le_bytes()
        })
    }

    /// Whether it was given as a free group, so that its faces and some edges are our own invention.
    pub(crate) fn is_free_group(&self) -> bool {
        self.schema().is_some_and(|schema| !schema.unlabelled.is_empty())
    }

    /// Whether a component is a sphere, a disc or a projective plane, so that its loops have few classes.
    pub(crate) fn has_finite_group(&self, component: usize) -> bool {
        let polygon = &self.reduction().polygons[component];
        polygon.sides.len() <= 1 || (polygon.sides.len() == 2 && polygon.boundaries == 0)
    }

    pub(crate) fn positions(&self) -> Option<&[[f64; 3]]> {
        self.mesh()?.positions()
    }

    /// A finite position for each vertex of the complex, divided by the largest coordinate so that no product
    /// overflows, and that divisor. Vertices in no face do not matter, and get 0.
    pub(crate) fn scaled_positions(&self) -> Result<(Vec<Point>, f64)> {
        let Some(given) = self.positions() else {
            return Err(refusal!(
                Unsupported,
                "the mesh has no coordinates, so points cannot be placed on it"
            ));
        };
        let position = |vertex| {
            let number = self.vertex_number(vertex);
            match given[number as usize] {
                _ if self.reduction().component(vertex).is_none() => Ok([0.0; 3]),
                point if point.iter().all(|x| x.is_finite()) => Ok(point),
                point => Err(refusal!(Format, "vertex {number} is at {point:?}, which is not a point")),
            }
        };
        let vertices = (0..self.complex().vertex_count() as u32).map(Vertex);
        let mut positions = vertices.map(position).collect::<Result<Vec<Point>>>()?;
        let largest = positions.as_flattened().iter().fold(0.0, |largest, x| x.abs().max(largest));
        let scale = if largest > 0.0 { largest } else { 1.0 };
        positions.as_flattened_mut().iter_mut().for_each(|x| *x /= scale);
        Ok((positions, scale))
    }

    /// The vertices that have the user's number: one for each fan, and at least one.
    pub(crate) fn fans(&self, number: u32) -> Result<Vec<Vertex>> {
        let count = match self.mesh() {
            Some(mesh) => mesh.vertex_count(),
            None if self.is_free_group() => 1,
            None => self.complex().vertex_count(),
        };
        if number as usize >= count {
            return Err(refusal!(
                Argument,
                "there is no vertex {number}: the vertices are 0 to {}",
                count - 1
            ));
        }
        let fans = self.numbering().map_or(vec![Vertex(number)], |all| all.vertices(number).collect());
        match self.reduction().component(fans[0]) {
            Some(_) => Ok(fans),
            None => Err(refusal!(Argument, "vertex {number} is in no face")),
        }
    }

    /// The component of a vertex that is in some face.
    pub(crate) fn component_of(&self, vertex: Vertex) -> usize {
        self.reduction().component(vertex).expect("the vertex is in a face")
    }

    #[inline]
    pub(crate) fn vertex_number(&self, vertex: Vertex) -> u32 {
        self.numbering().map_or(vertex.0, |numbering| numbering.number(vertex))
    }

    /// What keys call a vertex.
    #[inline]
    pub(crate) fn key_index(&self, vertex: Vertex) -> u32 {
        self.numbering().map_or(vertex.0, |numbering| numbering.key_index(vertex))
    }

    /// The number that a face had before any were dropped.
    pub(crate) fn face_number(&self, face: Face) -> u32 {
        let dropped = &self.defects().dropped_faces;
        // `dropped[i] - i` faces are kept before the i-th that is not, and that never falls.
        let (mut low, mut high) = (0, dropped.len());
        while low < high {
            let middle = low.midpoint(high);
            if dropped[middle] - middle as u32 <= face.0 { low = middle + 1 } else { high = middle }
        }
        face.0 + low as u32
    }
}

/// Adds an array's length and then its items, as little-endian numbers.
fn digest_array<T: Copy>(digest: &mut Xxh3, array: &[T], number: impl Fn(T) -> u32) {
    digest.update(&(array.len() as u32).to_le_bytes());
    let mut bytes = Vec::new();
    for block in array.chunks(4096) {
        bytes.clear();
        bytes.extend(block.iter().map(|&item| number(item).to_le_bytes()));
        digest.update(bytes.as_flattened());
    }
}
