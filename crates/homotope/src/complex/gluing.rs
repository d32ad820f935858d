//! From a mesh to a complex: sides with the same two vertices are one edge.

use std::borrow::Cow;

use super::copies::harmful_copies;
use super::pairing::{Edges, pair_sides};
use super::renaming::Renaming;
use super::slips::misshapen_array;
use super::{Complex, Mesh, Numbering, Polygons};
use crate::error::{Cure, Error, Result, refusal};

/// What keeps a mesh from being a surface as it stands, in the mesh's numbers. Each list is sorted.
#[derive(Clone, Debug, Default)]
pub(crate) struct Defects {
    /// The faces that enclose nothing.
    pub degenerate_faces: Vec<u32>,
    /// Each copy of a face that was dropped, with the face that it repeats.
    pub repeated_faces: Vec<[u32; 2]>,
    /// The faces of both those kinds.
    pub dropped_faces: Vec<u32>,
    /// The ends of the edges with three or more faces.
    pub nonmanifold_edges: Vec<[u32; 2]>,
    /// The vertices, not on such an edge, that were split into several fans.
    pub pinched_vertices: Vec<u32>,
}

/// A mesh's complex, and how the mesh's numbers name its parts.
pub(crate) struct Gluing {
    pub complex: Complex,
    pub numbering: Numbering,
    pub defects: Defects,
}

impl Gluing {
    /// Glues the faces in O(n). Pinched vertices are left for `separate_fans`, since most meshes
    /// have none and the reduction finds that out for free.
    pub fn new(mesh: &Mesh) -> Result<Self> {
        let (mut defects, renaming) = (Defects::default(), Renaming::new(mesh));
        let mut faces = proper_faces(mesh, &renaming, &mut defects.degenerate_faces);
        if faces.len() == 0 {
            let cause = if mesh.faces.len() == 0 { "has no faces" } else { "has only degenerate faces" };
            return Err(refusal!(NotASurface, "the mesh {cause}"));
        }
        defects.dropped_faces.clone_from(&defects.degenerate_faces);
        let mut crowded = Vec::new();
        let mut edges = pair_sides(&faces, renaming.inner_count(), &mut crowded);
        if let Some(rest) = without_copies(&faces, &crowded, &mut defects) {
            crowded.clear();
            edges = pair_sides(&rest, renaming.inner_count(), &mut crowded);
            faces = Cow::Owned(rest);
        }
        defects.nonmanifold_edges = crowded.iter().map(|ends| ends.map(|end| renaming.number(end))).collect();
        let is_cut = !crowded.is_empty();
        if is_cut && !mesh.split {
            return Err(not_a_surface(mesh, &defects.nonmanifold_edges));
        }
        let tails = edges.tails();
        let Edges { firsts, highs, darts, sides, .. } = edges;
        let complex = Complex::new(&faces.starts, darts, sides, tails, renaming.inner_count());
        let mut gluing =
            Self { complex, numbering: Numbering::new(firsts, highs, renaming, is_cut), defects };
        if is_cut {
            gluing.separate_fans();
        }
        Ok(gluing)
    }

    /// Splits each pinched vertex into its fans.
    pub fn separate_fans(&mut self) {
        let origins = self.complex.separate_fans();
        let mut on_cut = self.defects.nonmanifold_edges.as_flattened().to_vec();
        on_cut.sort_unstable();
        let (split, pinched) =
            (origins.iter().map(|&vertex| self.numbering.number(vertex)), &mut self.defects.pinched_vertices);
        pinched.extend(split.filter(|number| on_cut.binary_search(number).is_err()));
        pinched.sort_unstable();
        pinched.dedup();
        self.numbering.add_fans(origins);
    }
}

#[cold]
fn not_a_surface(mesh: &Mesh, edges: &[[u32; 2]]) -> Error {
    let ([low, high], count) = (edges[0], edges.len());
    let cause = format!(
        "the edge between vertices {low} and {high} has three or more faces, so the mesh is not a surface \
         (edges like it: {count})"
    );
    match misshapen_array(&mesh.faces) {
        Some(slip) => refusal!(NotASurface, "{slip}; as it is, {cause}"),
        None => refusal!(NotASurface, "{cause}").with_cure(Cure::Split, "{} cuts along them"),
    }
}

/// The faces less the copies that crowd some edge, if there are any. They are added to the defects.
fn without_copies(faces: &Polygons, crowded: &[[u32; 2]], defects: &mut Defects) -> Option<Polygons> {
    let copies = Some(harmful_copies(faces, crowded)).filter(|copies| !copies.is_empty())?;
    let count = (faces.len() + defects.degenerate_faces.len()) as u32;
    let numbers =
        Vec::from_iter((0..count).filter(|face| defects.degenerate_faces.binary_search(face).is_err()));
    defects.repeated_faces = copies.iter().map(|pair| pair.map(|face| numbers[face as usize])).collect();
    defects.dropped_faces.extend(defects.repeated_faces.iter().map(|&[copy, _]| copy));
    defects.dropped_faces.sort_unstable();
    let mut rest = Polygons::default();
    let kept = (0..)
        .zip(faces.iter())
        .filter(|(face, _)| copies.binary_search_by_key(face, |pair| pair[0]).is_err());
    kept.for_each(|(_, corners)| rest.push(corners));
    Some(rest)
}

/// The faces once renamed, with no side from a vertex to itself and none that encloses nothing.
fn proper_faces<'a>(mesh: &'a Mesh, renaming: &Renaming, dropped: &mut Vec<u32>) -> Cow<'a, Polygons> {
    let is_proper = |all, t: &[u32; 3]| all & (t[0] != t[1]) & (t[1] != t[2]) & (t[2] != t[0]);
    if renaming.is_identity()
        && mesh.faces.triangles().is_some_and(|triangles| triangles.iter().fold(true, is_proper))
    {
        return Cow::Borrowed(&mesh.faces);
    }
    let mut faces = Polygons::default();
    let (mut corners, mut tight) = (Vec::new(), Vec::new());
    for (number, face) in mesh.faces.iter().enumerate() {
        corners.clear();
        corners.extend(face.iter().map(|&number| renaming.inner(number)));
        corners.dedup();
        if corners.first() == corners.last() {
            corners.pop();
        }
        // A rim that only retraces itself pulls tight to its first vertex.
        tight.clear();
        for &corner in corners.iter().chain(corners.first()) {
            match tight[..] {
                [.., before, _] if before == corner => drop(tight.pop()),
                _ => tight.push(corner),
            }
        }
        if tight.len() > 1 { faces.push(&corners) } else { dropped.push(number as u32) }
    }
    Cow::Owned(faces)
}
