//! The mesh of a complex that was cut.

use foldhash::{HashMap, HashSet};

use crate::complex::{Complex, Edge, Face, Mesh, Polygons, Vertex};
use crate::error::{Result, refusal};
use crate::geometry::mean;
use crate::surface::Surface;

impl Surface {
    pub(crate) fn mesh_to_cut(&self) -> Result<&Mesh> {
        self.mesh()
            .ok_or_else(|| refusal!(Unsupported, "only a mesh can be cut, and this surface is a schema"))
    }
}

/// A mesh in the making. The vertices of the old one keep their numbers.
pub(crate) struct Draft {
    pub(super) faces: Polygons,
    pub(super) positions: Option<Vec<[f64; 3]>>,
    /// For each vertex, the number of the old one that it is or comes from.
    pub(super) origins: Vec<u32>,
    /// The number of each vertex of the complex.
    pub(super) numbers: Vec<u32>,
    /// Splitting a mesh can leave two edges between the same vertices. A file would glue them, so one gets a
    /// vertex in its middle.
    midpoints: HashMap<Edge, u32>,
}

impl Draft {
    /// With no faces yet. Each further fan of a pinched vertex gets a number, and so does each copy.
    pub(super) fn new(
        surface: &Surface,
        complex: &Complex,
        origin: impl Fn(Vertex) -> Vertex,
    ) -> Result<Self> {
        let mesh = surface.mesh_to_cut()?;
        let (mut origins, positions) = (Vec::from_iter(0..mesh.vertex_count() as u32), mesh.positions());
        let number = |vertex: Vertex| {
            let number = surface.vertex_number(origin(vertex));
            if origin(vertex) == vertex && surface.key_index(vertex) == number {
                return number;
            }
            origins.push(number);
            origins.len() as u32 - 1
        };
        let numbers: Vec<u32> = (0..complex.vertex_count() as u32).map(Vertex).map(number).collect();
        let mut positions =
            positions.map(|all| Vec::from_iter(origins.iter().map(|&origin| all[origin as usize])));
        let (mut seen, mut midpoints) = (HashSet::default(), HashMap::default());
        for edge in complex.edges().filter(|_| !surface.defects().nonmanifold_edges.is_empty()) {
            let [a, b] =
                [complex.tail(edge.forward()), complex.head(edge.forward())].map(|end| numbers[end.index()]);
            if !seen.insert([a.min(b), a.max(b)]) {
                midpoints.insert(edge, origins.len() as u32);
                origins.push(origins[a as usize]);
                positions
                    .iter_mut()
                    .for_each(|all| all.push(mean([all[a as usize], all[b as usize]].into_iter())));
            }
        }
        Ok(Self { faces: Polygons::default(), positions, origins, numbers, midpoints })
    }

    pub(super) fn add_corners(&self, complex: &Complex, face: Face, corners: &mut Vec<u32>) {
        for &dart in complex.rim(face) {
            corners.push(self.numbers[complex.tail(dart).index()]);
            corners.extend(self.midpoints.get(&dart.edge()));
        }
    }

    /// The surface, and where each of its vertices comes from.
    pub fn finish(self) -> Result<(Surface, Vec<u32>)> {
        let mesh = Mesh { positions: self.positions, ..Mesh::from_polygons(self.origins.len(), self.faces)? };
        Ok((Surface::new(mesh)?, self.origins))
    }
}

/// The mesh cut along some edges. Faces keep their numbers, those that were dropped too.
pub(crate) fn opened_mesh(surface: &Surface, edges: impl IntoIterator<Item = Edge>) -> Result<Draft> {
    let (mut complex, count) = (surface.complex().clone(), surface.complex().vertex_count());
    let (copies, edge_count) = (complex.cut_along(edges), surface.complex().edge_count() as u32);
    let ends = |edge: Edge| [complex.tail(edge.forward()), complex.head(edge.forward())];
    let mut draft =
        Draft::new(surface, &complex, |v| v.index().checked_sub(count).map_or(v, |i| copies.vertices[i]))?;
    if let Some((&edge, _)) =
        copies.edges.iter().zip(edge_count..).find(|&(&e, copy)| ends(e) == ends(Edge(copy)))
    {
        let [from, to] = ends(edge).map(|end| surface.vertex_number(end));
        return Err(refusal!(
            Curve,
            "the cut between vertices {from} and {to} is one edge long and reaches no boundary, so a mesh cannot \
             show it; make it two"
        ));
    }
    let (defects, mut faces, mut corners) = (surface.defects(), complex.faces(), Vec::new());
    let repeated: HashMap<u32, u32> =
        defects.repeated_faces.iter().map(|&[copy, first]| (copy, first)).collect();
    let mesh = surface.mesh_to_cut()?;
    for (number, given) in (0..).zip(mesh.faces()) {
        corners.clear();
        if defects.dropped_faces.binary_search(&number).is_err() {
            faces.next().into_iter().for_each(|face| draft.add_corners(&complex, face, &mut corners));
        } else if let Some(&first) = repeated.get(&number) {
            corners.extend(draft.faces.get(first as usize));
        } else {
            corners.extend(given.iter().map(|&corner| mesh.welded_vertex(corner)));
        }
        draft.faces.push(&corners);
    }
    Ok(draft)
}
