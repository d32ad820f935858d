//! The mesh of a surface that was cut along loops and capped, with the two sides of each cut drawn apart.

use std::collections::BTreeMap;

use foldhash::HashSet;

use super::opening::Draft;
use crate::complex::{Dart, Face, Vertex};
use crate::error::Result;
use crate::geometry::{Point, advanced, cross, difference, distance, length, mean};
use crate::handles::Capped;

/// The most that a vertex of a cut moves: as a part of the way to the middle of its faces, of the length of its
/// cap's rim, and of the height of its thinnest triangle, which so does not turn over.
const MOST: [f64; 3] = [0.1, 0.02, 0.2];

/// The parts of that way which it moves at least, and at most if it would else be where another vertex is.
const RANGE: [f64; 2] = [0.002, 0.7];

/// A cap of more than three sides is a fan of triangles round a new vertex, so it doubles no edge.
pub(crate) fn capped_mesh(capped: &Capped<'_>) -> Result<Draft> {
    let (surface, complex) = (capped.skeleton.surface(), &capped.complex);
    let mut draft = Draft::new(surface, complex, |vertex| capped.origin(vertex))?;
    let caps = || (capped.first_cap as u32..complex.face_count() as u32).map(Face);
    let mut places = Places::default();
    if let Some(positions) = draft.positions.as_mut().filter(|_| caps().len() > 0) {
        let (at, mut moves) =
            (|vertex: Vertex| positions[draft.numbers[vertex.index()] as usize], BTreeMap::new());
        for rim in caps().map(|cap| complex.rim(cap)) {
            let girth =
                rim.iter().map(|&dart| distance(at(complex.tail(dart)), at(complex.head(dart)))).sum();
            moves.extend(rim.iter().map(|&dart| complex.tail(dart)).map(|v| (v, way(capped, v, girth, at))));
        }
        places.0.extend(positions.iter().map(rounded));
        for (vertex, (target, part)) in moves {
            let position = &mut positions[draft.numbers[vertex.index()] as usize];
            *position = places.claim(*position, target, part);
        }
    }
    let mut corners = Vec::new();
    for face in surface.complex().faces().chain(caps()) {
        corners.clear();
        draft.add_corners(complex, face, &mut corners);
        if face.index() < capped.first_cap || corners.len() == 3 {
            draft.faces.push(&corners);
            continue;
        }
        let middle = draft.origins.len() as u32;
        draft.origins.push(draft.origins[corners[0] as usize]);
        if let Some(positions) = &mut draft.positions {
            let centre = mean(corners.iter().map(|&corner| positions[corner as usize]));
            positions.push(places.claim(centre, positions[corners[0] as usize], 0.0));
        }
        for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            draft.faces.push(&[from, to, middle]);
        }
    }
    Ok(draft)
}

/// The middle of the faces round a vertex, or of its caps if it has none, and what part of the way to move.
fn way(capped: &Capped<'_>, vertex: Vertex, girth: f64, at: impl Fn(Vertex) -> Point) -> (Point, f64) {
    let (complex, count, here) = (&capped.complex, capped.skeleton.complex().face_count(), at(vertex));
    let faces = |dart: &Dart| {
        let (first, second) = complex.sides(dart.edge());
        [first].into_iter().chain(second).map(|side| complex.face(side))
    };
    let mut faces = Vec::from_iter(complex.star(vertex).iter().flat_map(faces));
    let has_own = faces.iter().any(|face| face.index() < count);
    faces.retain(|face| if has_own { face.index() < count } else { face.index() >= capped.first_cap });
    let corners = |face: &Face| complex.rim(*face).iter().map(|&dart| at(complex.tail(dart)));
    let height = |face: &Face| {
        let [a, b, c] = <[Point; 3]>::try_from(Vec::from_iter(corners(face))).ok()?;
        Some(
            length(cross(difference(b, a), difference(c, a)))
                / distance(a, b).max(distance(b, c)).max(distance(c, a)),
        )
    };
    let middle = mean(faces.iter().map(|face| mean(corners(face))));
    let thinnest = faces.iter().filter_map(height).fold(f64::INFINITY, f64::min);
    let part = f64::min(MOST[1] * girth, MOST[2] * thinnest) / distance(here, middle);
    (middle, MOST[0].min(part).max(RANGE[0]))
}

/// The positions that are taken, in the single precision of an STL file.
#[derive(Default)]
struct Places(HashSet<[u32; 3]>);

fn rounded(point: &Point) -> [u32; 3] {
    point.map(|x| (x as f32 + 0.0).to_bits())
}

impl Places {
    /// The point that is a part of the way to a target or, if that is taken, a free one further on.
    fn claim(&mut self, point: Point, target: Point, part: f64) -> Point {
        let at = |part: f64| advanced(point, part, difference(target, point));
        let parts = std::iter::successors(Some(part), |part| Some(RANGE[0].max(2.0 * part)));
        parts
            .take_while(|&part| part < RANGE[1])
            .map(at)
            .find(|point| self.0.insert(rounded(point)))
            .unwrap_or(at(part))
    }
}
