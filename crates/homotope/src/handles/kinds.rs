//! Which loops bound inside a closed surface in space, and which outside.
//!
//! A loop that is pushed inside bounds there just if it links no loop of the surface, and likewise outside. It is
//! enough to try a basis. A linking number is half the sum of the signs of the crossings that are seen from above.

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::shadow::Shell;
use crate::complex::{Dart, Edge, Face, Vertex, backwards, turned_faces};
use crate::control::Control;
use crate::error::{Result, Warning, WarningKind};
use crate::geometry::{BoxTree, Contact, Outline, Point, contact, cross, difference, dot, seen_crossing};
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

/// A rotation that leaves no ordinary edge upright.
const VIEW: [Point; 3] = [[-0.6, 0.0, 0.8], [0.64, 0.6, 0.48], [-0.48, 0.8, -0.36]];

/// The kind of each of some loops that do not separate, and why those that have none do not.
pub(crate) fn kinds(
    surface: &Surface,
    loops: &[Vec<Dart>],
    control: &Control,
) -> Result<(Vec<Option<LoopKind>>, Vec<Warning>)> {
    let (complex, polygons) = (surface.complex(), &surface.reduction().polygons);
    let component = |darts: &[Dart]| surface.component_of(complex.tail(darts[0]));
    let components = HashSet::from_iter(loops.iter().map(|darts| component(darts)));
    let flaw = |number: usize| match &polygons[number] {
        polygon if polygon.boundaries > 0 => Some("has a boundary, and so no inside".to_owned()),
        polygon if !polygon.is_orientable() => Some("is not orientable, and so has no inside".to_owned()),
        _ => None,
    };
    let mut outcomes: HashMap<usize, Result<Interior, String>> =
        components.iter().filter_map(|&number| Some((number, Err(flaw(number)?)))).collect();
    let mut kinds = vec![None; loops.len()];
    if surface.positions().is_none() {
        return Ok((kinds, Vec::new()));
    }
    let mut faces: HashMap<usize, Vec<Face>> =
        components.iter().filter(|number| !outcomes.contains_key(number)).map(|&n| (n, Vec::new())).collect();
    if !faces.is_empty() {
        complex
            .faces()
            .for_each(|f| faces.get_mut(&component(complex.rim(f))).into_iter().for_each(|all| all.push(f)));
        let (positions, mut is_turned) = (surface.scaled_positions()?.0, turned_faces(complex));
        for faces in faces.values() {
            if volume(Shell { complex, positions: &positions, is_turned: &is_turned }, faces) < 0.0 {
                faces.iter().for_each(|face| is_turned[face.index()] ^= true);
            }
        }
        let viewed = Vec::from_iter(positions.iter().map(|&point| viewed(point)));
        let contacts = || {
            let names = corner_names(surface);
            HashMap::from_par_iter(
                faces.par_iter().map(|(&number, faces)| (number, self_contact(surface, &names, faces))),
            )
        };
        let (basis, contacts) = rayon::join(|| surface.nooses(control), contacts);
        let basis = basis?;
        for (number, contact) in contacts {
            outcomes.insert(
                number,
                contact.map_or_else(|| Ok(Interior::new(surface, &viewed, &basis[number])), Err),
            );
        }
        let shell = Shell { complex, positions: &viewed, is_turned: &is_turned };
        let kind = |darts: &Vec<Dart>| {
            control.advance(darts.len())?;
            let interior = outcomes[&component(darts)].as_ref().ok();
            // The faces on the other side of the loop may be in better shape.
            Ok(interior.and_then(|i| {
                i.kind(shell, darts).or_else(|| i.kind(shell, &Vec::from_iter(backwards(darts))))
            }))
        };
        kinds = loops.par_iter().map(kind).collect::<Result<_>>()?;
    }
    let unknown = Vec::from_iter((0..loops.len()).filter(|&number| kinds[number].is_none()));
    let warning = unknown.first().map(|&first| {
        let cause = match &outcomes[&component(&loops[first])] {
            Err(flaw) => format!("component {} {flaw}", component(&loops[first])),
            Ok(_) => "the faces beside it are too thin to have sides".into(),
        };
        let message =
            format!("loops with no kind: {}; the first is loop {first}, because {cause}", unknown.len());
        Warning::new(WarningKind::Ambiguous, message)
    });
    Ok((kinds, Vec::from_iter(warning)))
}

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

/// For each vertex, the mesh's number for one at its place. The fans of a pinched vertex touch, and so do the ends
/// of an edge of no length, but neither makes a surface cross itself.
fn corner_names(surface: &Surface) -> Vec<u32> {
    let (positions, count) =
        (surface.positions().unwrap_or_default(), surface.complex().vertex_count() as u32);
    let mut places = crate::complex::Forest::new(positions.len());
    for [a, b] in surface.edges().filter(|&[a, b]| positions[a as usize] == positions[b as usize]) {
        places.join(a, b);
    }
    (0..count).map(|vertex| places.root(surface.vertex_number(Vertex(vertex)))).collect()
}

/// Why some faces do not enclose a solid, if they do not.
fn self_contact(surface: &Surface, names: &[u32], faces: &[Face]) -> Option<String> {
    let (complex, positions) = (surface.complex(), surface.positions()?);
    let corners = |face: Face| complex.rim(face).iter().map(|&dart| names[complex.tail(dart).index()]);
    let (mut triangles, mut owners, mut rim) = (Vec::new(), Vec::new(), Vec::new());
    for &face in faces {
        rim.clear();
        rim.extend(corners(face));
        let points = || Vec::from_iter(rim.iter().map(|&corner| positions[corner as usize]));
        match (rim.len() > 3).then(|| Outline::new(&points()).triangles()).flatten() {
            Some(ears) => triangles.extend(ears.iter().map(|ear| ear.map(|corner| rim[corner]))),
            None => triangles.extend(rim[1..].windows(2).map(|pair| [rim[0], pair[0], pair[1]])),
        }
        owners.resize(triangles.len(), face);
    }
    match contact(&triangles, positions, |triangle, corner| {
        corners(owners[triangle]).any(|own| own == corner)
    }) {
        Contact::Nowhere => None,
        Contact::Between(pair) => {
            let [a, b] = pair.map(|triangle| surface.face_number(owners[triangle]));
            Some(format!("touches or crosses itself, at faces {a} and {b}, so its inside is not clear"))
        }
        Contact::Unknown => Some("has too many long, thin faces to check whether it crosses itself".into()),
    }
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
        let (mut sums, mut near) = (HashMap::<usize, i64>::default(), Vec::new());
        for (&from, &to) in points.iter().zip(points.iter().cycle().skip(1)) {
            self.index.meeting(flattened([from, to]), &mut near);
            for (ends, number) in near.drain(..).map(|step| self.steps[step]) {
                *sums.entry(number).or_default() += seen_crossing([from, to], ends)?;
            }
        }
        sums.values().all(|sum| sum % 2 == 0).then(|| sums.values().any(|&sum| sum != 0))
    }
}

fn flattened(ends: [Point; 2]) -> [Point; 2] {
    ends.map(|[x, y, _]| [x, y, 0.0])
}
