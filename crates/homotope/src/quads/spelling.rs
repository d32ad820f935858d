//! From a path of corners back to a walk on the complex, in time linear in the walk.

use super::{Polygon, Reduction};
use crate::complex::{Climbs, Complex, Dart, Vertex, extend_reduced};

/// The corners of a polygon, joined by its sides and by the chords across it.
struct Diagonals {
    /// Step `2i` runs along `chords[i]`, and `2i + 1` runs back.
    chords: Vec<([u32; 2], Dart)>,
    climbs: Climbs,
    /// The side that leaves each corner.
    sides: Vec<u32>,
}

impl Diagonals {
    fn new(polygon: &Polygon) -> Self {
        let (r, mut chords) = (polygon.partners.len(), polygon.chords.clone());
        let following = polygon.sides.iter().cycle().skip(1);
        chords
            .extend(polygon.sides.iter().zip(following).map(|(&(dart, from), &(_, to))| ([from, to], dart)));
        let (mut ways, mut sides) = (vec![Vec::new(); r], vec![0; r]);
        for (step, &([from, to], _)) in (0..).step_by(2).zip(&chords) {
            ways[from as usize].push((step, to));
            ways[to as usize].push((step ^ 1, from));
        }
        (0..).zip(&polygon.sides).for_each(|(side, &(_, corner))| sides[corner as usize] = side);
        Self { chords, climbs: Climbs::new(r, |corner| ways[corner as usize].iter().copied()), sides }
    }

    /// The darts from one corner to another, unless they are `budget` or more.
    fn darts(&self, chord: [u32; 2], budget: usize) -> Option<impl Iterator<Item = Dart>> {
        let steps = self
            .climbs
            .path(chord, budget, |step| self.chords[step as usize / 2].0[1 - step as usize % 2])?;
        Some(steps.into_iter().map(|step| Dart(self.chords[step as usize / 2].1.0 ^ (step & 1))))
    }
}

/// Short ways between vertices along edges that have no letter, and between corners along those that do.
pub(crate) struct Spelling {
    vertices: Climbs,
    diagonals: Vec<Diagonals>,
    /// The least vertex of each component.
    bases: Vec<Vertex>,
}

impl Spelling {
    pub fn new(complex: &Complex, reduction: &Reduction) -> Self {
        let vertices = Climbs::new(complex.vertex_count(), |vertex| {
            let darts = complex.star(Vertex(vertex)).iter().filter(|&&dart| reduction.letter(dart).is_none());
            darts.map(|&dart| (dart.0, complex.head(dart).0))
        });
        let is_base = |vertex: &Vertex| vertices.is_root(vertex.0) && reduction.component(*vertex).is_some();
        let bases = (0..complex.vertex_count() as u32).map(Vertex).filter(is_base).collect();
        Self { vertices, diagonals: reduction.polygons.iter().map(Diagonals::new).collect(), bases }
    }

    /// The darts, apart from those with no letter, of a walk whose image is a path of corners.
    pub fn lettered_darts(&self, polygon: &Polygon, component: usize, corners: &[u32]) -> Vec<Dart> {
        let (diagonals, count) = (&self.diagonals[component], polygon.sides.len());
        let side = |index: usize| polygon.sides[index % count].0;
        let mut darts = Vec::new();
        for &chord in corners.as_chunks::<2>().0 {
            let [from, to] = chord.map(|corner| diagonals.sides[corner as usize] as usize);
            let (ahead, behind) = ((to + count - from) % count, (from + count - to) % count);
            match diagonals.darts(chord, ahead.min(behind)) {
                Some(across) => extend_reduced(&mut darts, across),
                None if ahead <= behind => extend_reduced(&mut darts, (from..from + ahead).map(side)),
                None => {
                    extend_reduced(&mut darts, (to..to + behind).rev().map(|index| side(index).reversed()))
                }
            }
        }
        darts
    }

    /// Joins darts up into a walk from `start` to `end`, with the same image.
    pub fn join(&self, complex: &Complex, start: Vertex, darts: &[Dart], end: Vertex) -> Vec<Dart> {
        let way = |from: Vertex, to: Vertex| {
            let steps = self.vertices.path([from.0, to.0], usize::MAX, |dart| complex.head(Dart(dart)).0);
            steps.into_iter().flatten().map(Dart)
        };
        let (mut walk, mut at) = (Vec::new(), start);
        for &dart in darts {
            extend_reduced(&mut walk, way(at, complex.tail(dart)).chain([dart]));
            at = complex.head(dart);
        }
        extend_reduced(&mut walk, way(at, end));
        walk
    }

    pub fn base(&self, component: usize) -> Vertex {
        self.bases[component]
    }
}
