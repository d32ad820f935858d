//! Moving within a face. A corner is named by the side that leaves it.

use super::{Complex, Dart, Side};

/// The corner at which a side ends.
pub(crate) fn next(complex: &Complex, side: Side) -> Side {
    let span = complex.span(complex.face(side));
    Side(if side.0 + 1 == span.end { span.start } else { side.0 + 1 })
}

/// The side that ends at a corner.
pub(super) fn previous(complex: &Complex, corner: Side) -> Side {
    let span = complex.span(complex.face(corner));
    Side(if corner.0 == span.start { span.end } else { corner.0 } - 1)
}

/// The shorter way round a face from one of its corners to another. A face is a disc, so every
/// path inside it between those corners is homotopic to this one.
pub(crate) fn between(complex: &Complex, from: Side, to: Side) -> impl ExactSizeIterator<Item = Dart> {
    let face = complex.face(from);
    debug_assert_eq!(face, complex.face(to));
    let (rim, first) = (complex.rim(face), complex.span(face).start as usize);
    let (start, r) = (from.index() - first, rim.len());
    let ahead = (to.index() + r - from.index()) % r;
    (0..ahead.min(r - ahead)).map(move |step| match 2 * ahead <= r {
        true => rim[(start + step) % r],
        false => rim[(start + r - 1 - step) % r].reversed(),
    })
}

/// The other dart that leaves the same corner of a face, given one and the side that runs along its edge.
pub(crate) fn beside(complex: &Complex, dart: Dart, side: Side) -> Dart {
    match complex.dart(side) == dart {
        true => complex.dart(previous(complex, side)).reversed(),
        false => complex.dart(next(complex, side)),
    }
}
