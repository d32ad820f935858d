//! The circles that bound a complex.

use foldhash::HashSet;

use super::{Complex, Dart, Edge};

/// The closed walk round each boundary, from the forward dart of its least edge, in the order of those edges.
pub(crate) fn boundaries(complex: &Complex) -> Vec<Vec<Dart>> {
    boundaries_among(complex, complex.edges())
}

/// The same for the boundaries that have one of these edges, each from the first that it has.
pub(super) fn boundaries_among(complex: &Complex, edges: impl IntoIterator<Item = Edge>) -> Vec<Vec<Dart>> {
    let (mut taken, mut rims) = (HashSet::default(), Vec::new());
    for edge in edges {
        let mut take = |dart: &Dart| complex.is_boundary(dart.edge()) && taken.insert(dart.edge());
        // Every vertex has one fan, so at most two boundary darts leave it.
        let first = Some(edge.forward()).filter(&mut take);
        let rim = std::iter::successors(first, |&dart| {
            complex.star(complex.head(dart)).iter().copied().find(&mut take)
        });
        rims.extend(Some(Vec::from_iter(rim)).filter(|rim| !rim.is_empty()));
    }
    rims
}
