//! Which loops bound inside a closed surface in space, and which outside.
//!
//! A loop that is pushed inside bounds there just if it links no loop of the surface, and likewise outside. It is
//! enough to try a basis. A linking number is half the sum of the signs of the crossings that are seen from above.

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::shadow::Shell;
use super::touching::{corner_names, self_contact};
use crate::complex::{Dart, Edge, Face, Vertex, backwards, turned_faces};
use crate::control::Control;
use crate::error::{Result, Warning, WarningKind};
use crate::geometry::{BoxTree, Point, cross, difference, dot, seen_crossing};
use crate::surface::Surface;

/// How a loop lies on a closed surface in space. *Inside* is the space that its component encloses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LoopKind {
    /// It bounds a surface inside: it goes round a bridge, as a ring does round a finger.
    Handle,
    /// It bounds a surface outside: it goes round the opening of a hole.
    Tunnel,
    /// It winds round both, and bounds on neither side.
    Neither,
}

impl LoopKind {
    /// `handle`, `tunnel` or `neither`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Handle => "handle",
            Self::Tunnel => "tunnel",
            Self::Neither => "neither",
        }
    }
}

/// What it takes to tell the kinds of loops on a surface with positions.
pub(crate) struct Interiors<'a> {
    surface: &'a Surface,
    /// For each component with a handle, or else why it has no inside.
    components: HashMap<usize, Result<Interior, String>>,
    /// Turned so that no edge is likely to be seen end on.
    positions: Vec<Point>,
    is_turned: Vec<bool>,
}

impl<'a> Interiors<'a> {
    pub fn new(surface: &'a Surface, control: &Control) -> Result<Self> {
        let (complex, polygons) = (surface.complex(), &surface.reduction().polygons);
        let (mut components, mut faces) = (HashMap::default(), vec![None; polygons.len()]);
        for (number, polygon) in polygons.iter().enumerate().filter(|(_, polygon)| polygon.genus() > 0) {
            match (polygon.boundaries, polygon.is_orientable()) {
                (0, true) => faces[number] = Some(Vec::new()),
                (0, false) => {
                    _ = components.insert(number, Err("is not orientable, and so has no inside".into()))
                }
                _ => _ = components.insert(number, Err("has a boundary, and so no inside".into())),
            }
        }
        if faces.iter().all(Option::is_none) {
            return Ok(Self { surface, components, positions: Vec::new(), is_turned: Vec::new() });
        }
        for face in complex.faces() {
            faces[surface.component_of(complex.tail(complex.rim(face)[0]))]
                .iter_mut()
                .for_each(|all| all.push(face));
        }
        let faces =
            Vec::from_iter(faces.into_iter().enumerate().filter_map(|(number, all)| Some((number, all?))));
        let (mut positions, mut is_turned) = (surface.scaled_positions()?.0, turned_faces(complex));
        positions.iter_mut().for_each(|point| *point = viewed(*point));
        for (_, faces) in &faces {
            if volume(Shell { complex, positions: &positions, is_turned: &is_turned }, faces) < 0.0 {
                faces.iter().for_each(|face| is_turned[face.index()] ^= true);
            }
        }
        let (basis, names) = (surface.nooses(control)?, corner_names(surface));
        let interior = |(number, faces): &(usize, Vec<Face>)| {
            let contact = self_contact(surface, &names, faces);
            (*number, contact.map_or_else(|| Ok(Interior::new(surface, &positions, &basis[*number])), Err))
        };
        components.par_extend(faces.par_iter().map(interior));
        Ok(Self { surface, components, positions, is_turned })
    }

    /// The kind of each of some loops that do not separate, and why those that have none do not.
    pub fn kinds(&self, loops: &[Vec<Dart>]) -> (Vec<Option<LoopKind>>, Option<Warning>) {
        let Self { surface, components, positions, is_turned } = self;
        let shell = Shell { complex: surface.complex(), positions, is_turned };
        let component = |darts: &[Dart]| surface.component_of(shell.complex.tail(darts[0]));
        let kind = |darts: &Vec<Dart>| {
            let interior = components[&component(darts)].as_ref().ok()?;
            // The faces on the other side of the loop may be in better shape.
            interior.kind(shell, darts).or_else(|| interior.kind(shell, &Vec::from_iter(backwards(darts))))
        };
        let kinds: Vec<_> = loops.par_iter().map(kind).collect();
        let warning = kinds.iter().position(Option::is_none).map(|first| {
            let cause = match &components[&component(&loops[first])] {
                Err(flaw) => format!("component {} {flaw}", component(&loops[first])),
                Ok(_) => "the faces beside it are too thin to have sides".into(),
            };
            let count = kinds.iter().filter(|kind| kind.is_none()).count();
            let message = format!("loops with no kind: {count}; the first is loop {first}, because {cause}");
            Warning::new(WarningKind::Ambiguous, message)
        });
        (kinds, warning)
    }
}

/// A rotation that leaves no ordinary edge upright.
const VIEW: [Point; 3] = [[-0.6, 0.0, 0.8], [0.64, 0.6, 0.48], [-0.48, 0.8, -0.36]];

/// Turning twice leaves no simple relation among the axes.
fn viewed(point: Point) -> Point {
    let ([x, y, z], (sin, cos)) =
        (VIEW.map(|axis| dot(axis, point)), (0.841_470_984_807_896_5, 0.540_302_305_868_139_8));
    [x, cos * y - sin * z, sin * y + cos * z]
}

/// Six times the volume that some faces enclose, with its sign.
fn volume(Shell { complex, positions, is_turned }: Shell<'_>, faces: &[Face]) -> f64 {
    let origin = positions[complex.tail(complex.rim(faces[0])[0]).index()];
    let at = |vertex: Vertex| difference(positions[vertex.index()], origin);
    let cone = |&face: &Face| {
        let rim = complex.rim(face);
        let slice = |&dart: &Dart| {
            dot(at(complex.tail(rim[0])), cross(at(complex.tail(dart)), at(complex.head(dart))))
        };
        rim[1..rim.len() - 1].iter().map(slice).sum::<f64>()
            * if is_turned[face.index()] { -1.0 } else { 1.0 }
    };
    faces.iter().map(cone).sum()
}

/// A basis of the loops of one component, as seen from above.
struct Interior {
    /// The ends of each step of each loop, and the loop's number.
    steps: Vec<([Point; 2], usize)>,
    index: BoxTree,
    edges: HashSet<Edge>,
}

impl Interior {
    fn new(surface: &Surface, positions: &[Point], basis: &[Vec<Dart>]) -> Self {
        let complex = surface.complex();
        let ends = |dart: Dart| [complex.tail(dart), complex.head(dart)].map(|end| positions[end.index()]);
        let steps = basis
            .iter()
            .enumerate()
            .flat_map(|(number, darts)| darts.iter().map(move |&d| (ends(d), number)));
        let steps = Vec::from_iter(steps);
        let index = BoxTree::new(steps.iter().map(|(ends, _)| flattened(*ends)));
        Self { steps, index, edges: basis.iter().flatten().map(|dart| dart.edge()).collect() }
    }

    fn kind(&self, shell: Shell<'_>, darts: &[Dart]) -> Option<LoopKind> {
        let [inside, outside] = shell.pushed_off(darts, |dart| self.edges.contains(&dart.edge()))?;
        match (self.is_linked(&inside)?, self.is_linked(&outside)?) {
            (false, true) => Some(LoopKind::Handle),
            (true, false) => Some(LoopKind::Tunnel),
            (true, true) => Some(LoopKind::Neither),
            // Only a loop that separates bounds on both sides.
            (false, false) => None,
        }
    }

    /// Whether a closed polyline links some loop of the basis. `None` if it touches one.
    fn is_linked(&self, points: &[Point]) -> Option<bool> {
        let mut sums = HashMap::<usize, i64>::default();
        for (&from, &to) in points.iter().zip(points.iter().cycle().skip(1)) {
            let mut touches = |step: usize| {
                let (ends, number) = self.steps[step];
                seen_crossing([from, to], ends).map(|sign| *sums.entry(number).or_default() += sign).is_none()
            };
            if self.index.any_meeting(flattened([from, to]), &mut touches) {
                return None;
            }
        }
        sums.values().all(|sum| sum % 2 == 0).then(|| sums.values().any(|&sum| sum != 0))
    }
}

fn flattened(ends: [Point; 2]) -> [Point; 2] {
    ends.map(|[x, y, _]| [x, y, 0.0])
}
