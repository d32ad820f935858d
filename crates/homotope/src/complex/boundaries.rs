//! The circles that bound a complex.

use super::{Complex, Dart};

/// The closed walk round each boundary, from the forward dart of its least edge, in the order of those edges.
pub(crate) fn boundaries(complex: &Complex) -> Vec<Vec<Dart>> {
    let mut is_left: Vec<bool> = complex.edges().map(|edge| complex.is_boundary(edge)).collect();
    let mut rims = Vec::new();
    for edge in complex.edges() {
        let mut take = |dart: &Dart| std::mem::take(&mut is_left[dart.edge().index()]);
        // Every vertex has one fan, so at most two boundary darts leave it.
        let first = Some(edge.forward()).filter(&mut take);
        let rim = std::iter::successors(first, |&dart| {
            complex.star(complex.head(dart)).iter().copied().find(&mut take)
        });
        rims.extend(Some(Vec::from_iter(rim)).filter(|rim| !rim.is_empty()));
    }
    rims
}
