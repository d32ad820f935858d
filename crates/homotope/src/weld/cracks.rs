//! Boundaries that are probably seams left open.

use foldhash::HashMap;

use super::clusters::join_close;
use crate::complex::{Complex, Face, Forest, Mesh, Numbering};
use crate::error::{Cure, Warning, WarningKind};
use crate::geometry::{Bounds, difference, length};

/// The gap that counts as a crack, in diagonals of the mesh's box: a few steps of a 32-bit float.
const NEARNESS: f64 = 1e-6;

/// A warning if distinct boundary vertices nearly coincide. O(1) on a closed mesh.
pub(crate) fn cracks(mesh: &Mesh, complex: &Complex, numbering: &Numbering) -> Option<Warning> {
    let positions = mesh.positions()?;
    let boundary = Some(Vec::from_iter(complex.boundary_edges())).filter(|edges| !edges.is_empty())?;
    let ends = |dart| [complex.tail(dart), complex.head(dart)].map(|end| numbering.number(end));
    let edges: Vec<[u32; 2]> = boundary.iter().map(|edge| ends(edge.forward())).collect();
    let faces: Vec<Face> = boundary.iter().map(|&edge| complex.face(complex.sides(edge).0)).collect();
    let mut vertices = edges.as_flattened().to_vec();
    vertices.sort_unstable();
    vertices.dedup();

    let distance = |a: u32, b: u32| length(difference(positions[a as usize], positions[b as usize]));
    let finite = positions.iter().copied().filter(|position| position.iter().all(|x| x.is_finite()));
    let tolerance = NEARNESS * length(Bounds::of(finite).extent());
    if !tolerance.is_normal() {
        return None;
    }
    let mut near = Forest::new(vertices.len());
    join_close(vertices.iter().map(|&vertex| positions[vertex as usize]), tolerance, &mut near);
    let place = |number: u32| vertices.partition_point(|&vertex| vertex < number) as u32;
    let clusters = near.into_least();
    // The two ends of a tiny edge are close without being a crack. But they are a seam's if two
    // longer edges of different faces lie together there, or if a whole boundary is tiny.
    let (mut linked, mut is_seam) = (Forest::new(vertices.len()), vec![false; vertices.len()]);
    let mut faces_between = HashMap::default();
    for (&[a, b], &face) in edges.iter().zip(&faces) {
        let ends = [a, b].map(|end| clusters[place(end) as usize]);
        let is_slit = match distance(a, b) <= tolerance {
            true => !linked.join(place(a), place(b)),
            false => {
                *faces_between.entry([ends[0].min(ends[1]), ends[0].max(ends[1])]).or_insert(face) != face
            }
        };
        ends.iter().for_each(|&cluster| is_seam[cluster as usize] |= is_slit);
    }
    let pairs: Vec<_> = (clusters.into_iter().zip(0..))
        .filter(|&(least, member)| {
            least != member && (is_seam[least as usize] || linked.root(least) != linked.root(member))
        })
        .map(|(least, member)| (vertices[least as usize], vertices[member as usize]))
        .collect();
    let (first, second) = pairs.first()?;
    let widest = pairs.iter().map(|&(a, b)| distance(a, b)).fold(0.0, f64::max);
    // The next power of ten, parsed so that it prints as one.
    let enough = format!("1e{}", widest.log10().floor() + 1.0).parse().unwrap_or(widest);
    let message = format!(
        "boundary vertices that coincide with another, or nearly: {}, the first being {second} with {first}",
        pairs.len()
    );
    let clause = "if the boundary is a crack, {} closes it";
    Some(Warning::new(WarningKind::Cracks, message).with_cure(Cure::Weld(enough), clause))
}
