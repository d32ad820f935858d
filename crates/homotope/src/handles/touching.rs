//! Whether a surface touches or crosses itself in space.

use rayon::prelude::*;

use crate::complex::{Face, Forest, Vertex};
use crate::error::{Warning, WarningKind};
use crate::geometry::{Bounds, BoxTree, Contact, Outline, contact, difference};
use crate::surface::Surface;

/// For each vertex, the mesh's number for one at its place. The fans of a pinched vertex touch, and so do the ends
/// of an edge of no length, but neither makes a surface cross itself.
pub(super) fn corner_names(surface: &Surface) -> Vec<u32> {
    let (positions, count) =
        (surface.positions().unwrap_or_default(), surface.complex().vertex_count() as u32);
    let mut places = Forest::new(positions.len());
    for [a, b] in surface.edges().filter(|&[a, b]| positions[a as usize] == positions[b as usize]) {
        places.join(a, b);
    }
    (0..count).map(|vertex| places.root(surface.vertex_number(Vertex(vertex)))).collect()
}

/// Where some faces meet, or why that is not known.
pub(super) fn self_contact(surface: &Surface, names: &[u32], faces: &[Face]) -> Option<String> {
    let (complex, positions) = (surface.complex(), surface.positions()?);
    let corners = |face: Face| complex.rim(face).iter().map(|&dart| names[complex.tail(dart).index()]);
    let (mut triangles, mut owners, mut rim) = (Vec::new(), Vec::new(), Vec::new());
    for &face in faces {
        rim.clear();
        rim.extend(corners(face));
        let points = || Vec::from_iter(rim.iter().map(|&corner| positions[corner as usize]));
        match (rim.len() > 3).then(|| Outline::new(&points()).triangles()).flatten() {
            Some(ears) => triangles.extend(ears.iter().map(|ear| ear.map(|corner| rim[corner]))),
            None => triangles.extend(rim[1..].windows(2).map(|pair| [rim[0], pair[0], pair[1]])),
        }
        owners.resize(triangles.len(), face);
    }
    match contact(&triangles, positions, |triangle, corner| {
        corners(owners[triangle]).any(|own| own == corner)
    }) {
        Contact::Nowhere => None,
        Contact::Between(pair) => {
            let [a, b] = pair.map(|triangle| surface.face_number(owners[triangle]));
            Some(format!("touches or crosses itself, at faces {a} and {b}"))
        }
        Contact::Unknown => Some("has too many long, thin faces to check whether it crosses itself".into()),
    }
}

/// A warning if a surface meets itself near the faces of some of its vertices.
pub(crate) fn contact_beside(surface: &Surface, is_changed: impl Fn(u32) -> bool + Sync) -> Option<Warning> {
    let (complex, positions) = (surface.complex(), surface.positions()?);
    let corners =
        |face: Face| complex.rim(face).iter().map(|&dart| surface.vertex_number(complex.tail(dart)));
    let faces = || (0..complex.face_count() as u32).into_par_iter().map(Face);
    let changed: Vec<Face> = faces().filter(|&face| corners(face).any(&is_changed)).collect();
    let origin = positions[corners(*changed.first()?).next()? as usize];
    let bounds = |face: Face| {
        let Bounds { low, high } =
            Bounds::of(corners(face).map(|corner| difference(positions[corner as usize], origin)));
        [low, high]
    };
    let index = BoxTree::new(changed.into_iter().map(bounds));
    let near: Vec<Face> = faces().filter(|&face| index.any_meeting(bounds(face), &mut |_| true)).collect();
    let contact = self_contact(surface, &corner_names(surface), &near)?;
    Some(Warning::new(WarningKind::Ambiguous, format!("beside a cut, the new mesh {contact}")))
}
