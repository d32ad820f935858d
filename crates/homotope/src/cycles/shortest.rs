//! Shortest non-contractible cycles.

use super::radial::Radial;
use super::systole::systole;
use crate::complex::{Dart, Vertex, between, reduce_ends};
use crate::error::{Result, refusal};
use crate::paths::{Graph, Skeleton};
use crate::surface::Surface;

/// What makes a cycle short.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Measure<'a> {
    /// The number of its edges. The least is the edge width.
    Edges,
    /// The number of faces that it crosses, passing from one to the next at a vertex. The least is
    /// the face width. Holes are not faces.
    Faces,
    /// The Euclidean length of its edges.
    Length,
    /// The sum of these weights, one for each of [`Surface::edges`], from 0 to
    /// [`MAX_WEIGHT`](crate::limits::MAX_WEIGHT).
    Weights(&'a [f64]),
}

/// A non-contractible loop, from [`Surface::shortest`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cycle {
    /// Its length by the measure asked for.
    pub length: f64,
    /// The loop as a curve, with the first vertex repeated at the end on a mesh. By faces it is a
    /// walk round the faces crossed, homotopic to the crossing.
    pub walk: Vec<u32>,
    /// By faces, those crossed in order, numbered as in the input. Otherwise empty.
    pub faces: Vec<u32>,
    /// By faces, the vertex at which each face is entered. Otherwise empty.
    pub vertices: Vec<u32>,
}

impl Surface {
    /// A shortest non-contractible cycle, or `None` if there is none, as on a sphere or a disc.
    ///
    /// With `through` it is the shortest non-contractible loop that starts at that vertex, which
    /// may leave and return by the same path. Without, it is the shortest on any component, and
    /// visits no vertex twice. It uses rayon's threads, and does not depend on their number.
    ///
    /// ```
    /// use homotope::{Measure, Surface};
    ///
    /// let moebius = Surface::from_faces([[0, 1, 2], [1, 2, 3], [2, 3, 4], [3, 4, 0], [4, 0, 1]])?;
    /// let cycle = moebius.shortest(Measure::Edges, None)?.expect("the band is not a disc");
    /// assert_eq!(cycle.length, 3.0);
    /// assert!(!moebius.is_contractible(&cycle.walk)?);
    /// # Ok::<(), homotope::Error>(())
    /// ```
    pub fn shortest(&self, by: Measure<'_>, through: Option<u32>) -> Result<Option<Cycle>> {
        let Some(skeleton) = self.skeleton(by)? else { return self.shortest_by_faces(through) };
        let Some(darts) = self.shortest_links(&skeleton, through)? else { return Ok(None) };
        let length = skeleton.length(&darts);
        let walk = self.unambiguous_curve(self.complex().tail(darts[0]), &darts)?;
        Ok(Some(Cycle { length, walk, faces: Vec::new(), vertices: Vec::new() }))
    }

    /// The edges with their weights, unless faces are counted.
    pub(crate) fn skeleton(&self, by: Measure<'_>) -> Result<Option<Skeleton>> {
        Ok(match by {
            Measure::Edges => Some(Skeleton::by_edges(self)),
            Measure::Faces => None,
            Measure::Length => Some(Skeleton::by_length(self)?),
            Measure::Weights(weights) => Some(Skeleton::by_weights(self, weights)?),
        })
    }

    fn shortest_by_faces(&self, through: Option<u32>) -> Result<Option<Cycle>> {
        if self.is_free_group() {
            return Err(refusal!(Unsupported, "a free group has no faces to count; give a schema"));
        }
        let Some(links) = self.shortest_links(&Radial::new(self), through)? else { return Ok(None) };
        // No link weighs nothing, so no stem was trimmed and the first link leaves a vertex.
        let crossings: Vec<_> =
            links.as_chunks::<2>().0.iter().map(|pair| pair.map(Radial::corner)).collect();
        let complex = self.complex();
        let vertex = |corner| complex.tail(complex.dart(corner));
        let darts: Vec<Dart> = crossings.iter().flat_map(|&[from, to]| between(complex, from, to)).collect();
        Ok(Some(Cycle {
            length: crossings.len() as f64,
            walk: self.unambiguous_curve(vertex(crossings[0][0]), &darts)?,
            faces: crossings.iter().map(|&[from, _]| self.face_number(complex.face(from))).collect(),
            vertices: crossings.iter().map(|&[from, _]| self.vertex_number(vertex(from))).collect(),
        }))
    }

    fn shortest_links(&self, graph: &impl Graph, through: Option<u32>) -> Result<Option<Vec<Dart>>> {
        if let Some(number) = through {
            return Ok(systole(self, graph, &self.fans(number)?));
        }
        // Only a stem that weighs nothing can be part of the shortest lasso of all.
        Ok(systole(self, graph, &self.unavoidable_vertices()?).map(|lasso| reduce_ends(&lasso).to_vec()))
    }

    /// The vertices of a cut graph with few edges. A loop that avoids them lies in a disc.
    pub(crate) fn unavoidable_vertices(&self) -> Result<Vec<Vertex>> {
        let (complex, cuts) = (self.complex(), self.cuts(&Skeleton::by_edges(self), &self.bases(None)?));
        let ends = |&dart: &Dart| [complex.tail(dart), complex.head(dart)];
        let mut vertices: Vec<Vertex> = cuts.iter().flatten().flat_map(ends).collect();
        // Scattering them soon brings a search to the thinnest handle, which then bounds the rest.
        // The factor is odd, so only equal vertices have equal keys.
        vertices.sort_unstable_by_key(|vertex| vertex.0.wrapping_mul(0x9E37_79B9));
        vertices.dedup();
        Ok(vertices)
    }
}
