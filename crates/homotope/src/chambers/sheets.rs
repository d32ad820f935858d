//! One component with an orientation. If it has none, it is taken twice over, once for each.

use std::sync::Arc;

use crate::complex::{Complex, Dart, Edge, Side};
use crate::surface::Surface;

/// The edges of each component, so that work on one takes no time for the others.
pub(crate) struct Parts {
    /// The place of each edge among those of its component.
    places: Arc<[u32]>,
    /// For each component, how many edges it has, and one of them.
    components: Vec<(u32, Edge)>,
}

impl Parts {
    pub fn new(surface: &Surface) -> Self {
        let (complex, mut components) =
            (surface.complex(), vec![(0, Edge(0)); surface.reduction().polygons.len()]);
        let place = |edge: Edge| {
            let (count, last) = &mut components[surface.component_of(complex.tail(edge.forward()))];
            (*count, *last) = (*count + 1, edge);
            *count - 1
        };
        Self { places: complex.edges().map(place).collect(), components }
    }
}

/// Numbers the darts of the oriented surface, in reversed pairs.
///
/// An edge of a component with no orientation has two copies: on sheet 0 its first face is wound as the
/// user wound it, and on sheet 1 the other way.
pub(super) struct Sheets {
    places: Arc<[u32]>,
    edges: u32,
    some_edge: Edge,
    count: u32,
}

impl Sheets {
    pub fn new(surface: &Surface, parts: &Parts, component: usize) -> Self {
        let (edges, some_edge) = parts.components[component];
        let count = if surface.reduction().polygons[component].is_orientable() { 1 } else { 2 };
        Self { places: parts.places.clone(), edges, some_edge, count }
    }

    pub fn dart_count(&self) -> usize {
        2 * self.edges as usize * self.count as usize
    }

    /// The one or two darts that lie over a dart of the component.
    #[inline]
    pub fn lifts(&self, dart: Dart) -> impl Iterator<Item = Dart> {
        (0..self.count).map(move |sheet| self.lift(dart, sheet))
    }

    #[inline]
    fn lift(&self, dart: Dart, sheet: u32) -> Dart {
        Dart(2 * (self.places[dart.edge().index()] * self.count + sheet % self.count) + (dart.0 & 1))
    }

    /// Gives the rim of each oriented face once: its darts, each with the dart under it.
    pub fn for_each_face(&self, complex: &Complex, mut take: impl FnMut(&[(Dart, Dart)])) {
        // A side, and whether its face is wound against the user's way.
        let lift = |side: Side, is_turned: bool| {
            let (dart, (first, _)) = (complex.dart(side), complex.sides(complex.dart(side).edge()));
            let sheet = is_turned != (side != first && complex.dart(first) == dart);
            let dart = if is_turned { dart.reversed() } else { dart };
            (self.lift(dart, u32::from(sheet)), dart)
        };
        let (mut is_taken, mut rim) = (vec![false; self.dart_count()], Vec::new());
        let mut waiting = vec![(complex.sides(self.some_edge).0, false)];
        while let Some((entrance, is_turned)) = waiting.pop() {
            if is_taken[lift(entrance, is_turned).0.index()] {
                continue;
            }
            rim.clear();
            for side in complex.span(complex.face(entrance)).map(Side) {
                let (lifted, dart) = lift(side, is_turned);
                is_taken[lifted.index()] = true;
                rim.push((lifted, dart));
                let opposite = complex.opposite(side).filter(|_| !is_taken[lifted.reversed().index()]);
                waiting.extend(opposite.map(|o| (o, is_turned != (complex.dart(o) == complex.dart(side)))));
            }
            if is_turned {
                rim.reverse();
            }
            take(&rim);
        }
    }
}
