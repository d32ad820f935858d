//! The mesh of a surface that was cut along loops and capped, with the two sides of each cut drawn apart.

use foldhash::HashSet;

use super::opening::Draft;
use crate::complex::{Dart, Face, Vertex};
use crate::error::Result;
use crate::geometry::{Point, advanced, difference, distance, mean};
use crate::handles::Capped;

/// A vertex of a cut moves this part of the way to the middle of its faces, or a later one if it would then be
/// where another is.
const PARTS: [f64; 5] = [0.2, 0.3, 0.4, 0.5, 0.6];

/// A cap of more than three sides is a fan of triangles round a new vertex, so it doubles no edge.
pub(crate) fn capped_mesh(capped: &Capped<'_>) -> Result<Draft> {
    let (surface, complex) = (capped.skeleton.surface(), &capped.complex);
    let mut draft = Draft::new(surface, complex, |vertex| capped.origin(vertex))?;
    let caps = || (capped.first_cap as u32..complex.face_count() as u32).map(Face);
    let mut places = Places::default();
    if let Some(positions) = &mut draft.positions {
        let mut rims =
            Vec::from_iter(caps().flat_map(|cap| complex.rim(cap)).map(|&dart| complex.tail(dart)));
        rims.sort_unstable();
        rims.dedup();
        let at = |vertex: Vertex| positions[draft.numbers[vertex.index()] as usize];
        let targets = Vec::from_iter(rims.iter().map(|&vertex| target(capped, vertex, at)));
        places.0.extend(positions.iter().filter(|_| !rims.is_empty()).map(rounded));
        for (vertex, target) in rims.into_iter().zip(targets) {
            let position = &mut positions[draft.numbers[vertex.index()] as usize];
            *position = places.claim(*position, target, PARTS);
        }
    }
    let mut corners = Vec::new();
    for face in surface.complex().faces().chain(caps()) {
        corners.clear();
        corners.extend(draft.corners(complex, face));
        if face.index() < capped.first_cap || corners.len() == 3 {
            draft.faces.push(&corners);
            continue;
        }
        let middle = draft.origins.len() as u32;
        draft.origins.push(draft.origins[corners[0] as usize]);
        if let Some(positions) = &mut draft.positions {
            let centre = mean(corners.iter().map(|&corner| positions[corner as usize]));
            positions.push(places.claim(
                centre,
                positions[corners[0] as usize],
                PARTS.map(|part| part - PARTS[0]),
            ));
        }
        for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            draft.faces.push(&[from, to, middle]);
        }
    }
    Ok(draft)
}

/// The middle of the faces round a vertex, or of its caps if it has none. It is no further than its longest edge.
fn target(capped: &Capped<'_>, vertex: Vertex, at: impl Fn(Vertex) -> Point) -> Point {
    let (complex, count) = (&capped.complex, capped.skeleton.complex().face_count());
    let faces = |dart: &Dart| {
        let (first, second) = complex.sides(dart.edge());
        [first].into_iter().chain(second).map(|side| complex.face(side))
    };
    let mut faces = Vec::from_iter(complex.star(vertex).iter().flat_map(faces));
    let has_own = faces.iter().any(|face| face.index() < count);
    faces.retain(|face| if has_own { face.index() < count } else { face.index() >= capped.first_cap });
    let middle = mean(faces.iter().map(|&face| mean(complex.rim(face).iter().map(|&d| at(complex.tail(d))))));
    let lengths = complex.star(vertex).iter().map(|&dart| distance(at(vertex), at(complex.head(dart))));
    let part = lengths.fold(0.0, f64::max) / distance(at(vertex), middle);
    advanced(at(vertex), part.min(1.0), difference(middle, at(vertex)))
}

/// The positions that are taken, in the single precision of an STL file.
#[derive(Default)]
struct Places(HashSet<[u32; 3]>);

fn rounded(point: &Point) -> [u32; 3] {
    point.map(|x| (x as f32 + 0.0).to_bits())
}

impl Places {
    /// The first free one of the points that are these parts of the way to a target, or else the first.
    fn claim(&mut self, point: Point, target: Point, parts: [f64; 5]) -> Point {
        let points = parts.map(|part| advanced(point, part, difference(target, point)));
        points.into_iter().find(|point| self.0.insert(rounded(point))).unwrap_or(points[0])
    }
}
