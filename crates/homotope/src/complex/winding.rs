//! Winding all faces alike.

use super::{Complex, Face, Side};

/// Whether each face must be turned over, to be wound as the first of its component is. On a component
/// that is not orientable the answers mean nothing.
pub(crate) fn turned_faces(complex: &Complex) -> Vec<bool> {
    let mut is_turned = vec![false; complex.face_count()];
    if complex.misoriented_edges() == 0 {
        return is_turned;
    }
    let mut is_seen = vec![false; complex.face_count()];
    for first in complex.faces() {
        let mut waiting: Vec<(Face, bool)> = vec![(first, false)];
        while let Some((face, turned)) = waiting.pop() {
            if !std::mem::replace(&mut is_seen[face.index()], true) {
                is_turned[face.index()] = turned;
                waiting.extend(complex.span(face).map(Side).filter_map(|side| {
                    let other = complex.opposite(side)?;
                    Some((complex.face(other), turned != (complex.dart(side) == complex.dart(other))))
                }));
            }
        }
    }
    is_turned
}
