//! The faces of a mesh as triangles, with their lengths and angles.

use foldhash::HashMap;
use num_complex::Complex64;

use crate::complex::{Dart, Face};
use crate::error::Result;
use crate::geometry::{Outline, Point, distance};
use crate::surface::Surface;

/// A corner of a triangle, and the edge that leaves it. Triangle `t` has the wedges `3t` to `3t + 2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Wedge(u32);

impl Wedge {
    #[inline]
    pub fn next(self) -> Self {
        Self(if self.0 % 3 == 2 { self.0 - 2 } else { self.0 + 1 })
    }

    #[inline]
    pub fn previous(self) -> Self {
        Self(if self.0.is_multiple_of(3) { self.0 + 2 } else { self.0 - 1 })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub vertex: u32,
    /// The wedge whose edge is glued to this one's, and whether both run the same way.
    pub glued: Option<(Wedge, bool)>,
    pub length: f64,
    pub angle: f64,
    /// The cosine and the sine of the angle.
    pub turn: Complex64,
}

pub(crate) struct Triangulation {
    shapes: Vec<Shape>,
    /// The wedge of each side of the complex.
    wedges: Vec<Wedge>,
    /// The sum of the angles at each vertex, or infinity on the boundary.
    pub(super) cones: Vec<f64>,
    /// The triangles of faces whose inside is not known.
    tangled: HashMap<u32, Face>,
}

impl std::ops::Index<Wedge> for Triangulation {
    type Output = Shape;

    #[inline]
    fn index(&self, wedge: Wedge) -> &Shape {
        &self.shapes[wedge.0 as usize]
    }
}

impl Triangulation {
    /// Faces are cut as [`Embedding`](crate::Embedding) cuts them, so that it reads a geodesic back.
    pub fn new(surface: &Surface) -> Result<Self> {
        let (complex, (positions, _)) = (surface.complex(), surface.scaled_positions()?);
        let (shapes, wedges, cones, tangled) = Default::default();
        let mut all = Self { shapes, wedges, cones, tangled };
        complex.faces().for_each(|face| all.add_face(surface, face, &positions));
        all.cones = vec![0.0; complex.vertex_count()];
        for edge in complex.edges() {
            match complex.sides(edge) {
                (a, Some(b)) => {
                    all.glue([a, b].map(|s| all.wedges[s.index()]), complex.dart(a) == complex.dart(b))
                }
                (_, None) => {
                    all.cones[complex.tail(edge.forward()).index()] = f64::INFINITY;
                    all.cones[complex.head(edge.forward()).index()] = f64::INFINITY;
                }
            }
        }
        all.measure_angles();
        Ok(all)
    }

    fn add_face(&mut self, surface: &Surface, face: Face, positions: &[Point]) {
        let (complex, first) = (surface.complex(), self.wedges.len());
        let rim = complex.rim(face);
        let position = |corner: usize| positions[complex.tail(rim[corner]).index()];
        let ears =
            (rim.len() > 3).then(|| Outline::new(&Vec::from_iter((0..rim.len()).map(position))).triangles());
        let is_tangled = ears == Some(None);
        let fan = || (2..rim.len()).map(|last| [0, last - 1, last]).collect();
        self.wedges.resize(first + rim.len(), Wedge(0));
        let mut diagonals = HashMap::default();
        for corners in ears.flatten().unwrap_or_else(fan) {
            self.tangled.extend(is_tangled.then_some((self.shapes.len() as u32 / 3, face)));
            for (from, to) in (0..3).map(|i| (corners[i], corners[(i + 1) % 3])) {
                let (wedge, vertex) = (Wedge(self.shapes.len() as u32), complex.tail(rim[from]).0);
                let length = distance(position(from), position(to));
                self.shapes.push(Shape { vertex, glued: None, length, angle: 0.0, turn: Complex64::ONE });
                if to == (from + 1) % rim.len() {
                    self.wedges[first + from] = wedge;
                } else if let Some(other) = diagonals.insert([from.min(to), from.max(to)], wedge) {
                    self.glue([wedge, other], false);
                }
            }
        }
    }

    fn glue(&mut self, [a, b]: [Wedge; 2], is_parallel: bool) {
        self.shapes[a.0 as usize].glued = Some((b, is_parallel));
        self.shapes[b.0 as usize].glued = Some((a, is_parallel));
    }

    /// A triangle with no area has no angles. If there is one, every edge is made longer by a trifle, as
    /// Sharp and Crane do.
    fn measure_angles(&mut self) {
        let mean = self.shapes.iter().map(|shape| shape.length).sum::<f64>() / self.shapes.len() as f64;
        let triangles = self.shapes.as_chunks_mut::<3>().0;
        let excesses =
            |t: &[Shape; 3]| [0, 1, 2].map(|i| t[i].length + t[(i + 2) % 3].length - t[(i + 1) % 3].length);
        let least = triangles.iter().flat_map(excesses).fold(f64::INFINITY, f64::min);
        let trifle = ((1e-10 * mean).max(1e-100) - least).max(0.0);
        for triangle in triangles {
            triangle.iter_mut().for_each(|shape| shape.length += trifle);
            let (excesses, perimeter) = (excesses(triangle), triangle.iter().map(|s| s.length).sum::<f64>());
            for (i, shape) in triangle.iter_mut().enumerate() {
                // The squares of the cosine and the sine of half the angle, but for a common factor.
                let cosine = perimeter * excesses[i].max(0.0);
                let sine = (excesses[(i + 1) % 3] * excesses[(i + 2) % 3]).max(0.0);
                shape.turn =
                    Complex64::new(cosine - sine, 2.0 * cosine.sqrt() * sine.sqrt()) / (cosine + sine);
                shape.angle = shape.turn.arg();
                self.cones[shape.vertex as usize] += shape.angle;
            }
        }
    }

    /// The corners at the tail and the head of a dart, in one triangle beside it.
    pub(super) fn beside(&self, surface: &Surface, dart: Dart) -> [Wedge; 2] {
        let (side, _) = surface.complex().sides(dart.edge());
        let wedge = self.wedges[side.index()];
        if surface.complex().dart(side) == dart { [wedge, wedge.next()] } else { [wedge.next(), wedge] }
    }

    /// The corner beyond a portal that is at the same vertex as this one, if this is at an end of the portal.
    #[inline]
    pub(super) fn across(&self, portal: Wedge, corner: Wedge) -> Option<Wedge> {
        let (glued, is_parallel) = self[portal].glued.filter(|_| corner != portal.previous())?;
        Some(if (corner == portal) == is_parallel { glued } else { glued.next() })
    }

    /// Turns round the vertex at a corner, from one of the corner's two edges on, as far as a boundary or
    /// for ever. Gives each portal with the corner beyond it.
    pub(super) fn round(&self, corner: Wedge, first: Wedge) -> impl Iterator<Item = (Wedge, Wedge)> {
        let step = |portal: Wedge, corner: Wedge| Some((portal, self.across(portal, corner)?));
        std::iter::successors(step(first, corner), move |&(portal, corner)| {
            step(if self[portal].glued?.0 == corner { corner.previous() } else { corner }, corner)
        })
    }

    pub(super) fn tangled_face(&self, wedge: Wedge) -> Option<Face> {
        self.tangled.get(&(wedge.0 / 3)).copied()
    }
}
