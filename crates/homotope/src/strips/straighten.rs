//! Moving a strip over vertices until its shortest curve is locally shortest.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::pull::{Pass, pull_lap, pull_loop, pull_path};
use super::triangulation::{Triangulation, Wedge};
use crate::complex::{Dart, Vertex};
use crate::control::Control;
use crate::error::{Result, refusal};
use crate::geometry::{Point, advanced, difference};
use crate::surface::Surface;

/// An angle that is less than π by no more than this is straight.
const STRAIGHT: f64 = 1e-7;

/// So many rounds in a row may gain less than rounding hides.
const PATIENCE: usize = 3;

/// The points of a locally shortest curve that a walk slides to. The walk is not empty, and if it is a loop
/// it is not contractible. A loop has its first point again at its end.
pub(crate) fn straighten(
    surface: &Surface,
    triangles: &Triangulation,
    darts: &[Dart],
    is_loop: bool,
    control: &Control,
) -> Result<Vec<Point>> {
    let mut strip = Strip::along(surface, triangles, darts, is_loop);
    let (mut least, mut idle, mut is_hasty) = (f64::INFINITY, 0, is_loop);
    loop {
        control.advance(strip.portals.len())?;
        control.hold(256 * strip.portals.len(), "the faces that the curve crosses")?;
        // While a loop keeps moving, it is enough to pull it with one of its points held.
        let (length, passes) = match is_loop.then(|| pull_lap(triangles, &strip.portals, strip.held)) {
            Some(pulled) if is_hasty => pulled,
            Some(pulled) => pull_loop(triangles, &strip.portals, pulled),
            None => pull_path(triangles, &strip.portals),
        };
        (least, idle) = if length < least { (length, 0) } else { (least, idle + 1) };
        let has_moved = idle < PATIENCE && strip.move_over_vertices(&passes);
        if !has_moved && !is_hasty {
            return strip.points(surface, &passes);
        }
        is_hasty = is_loop && has_moved && idle == 0;
        if is_loop && !has_moved {
            strip.held = passes[0].along;
        }
    }
}

struct Strip<'a> {
    triangles: &'a Triangulation,
    /// Each is the edge by which a triangle is left. None goes back through the one before.
    portals: Vec<Wedge>,
    /// For a path, its corners in the first and in the last triangle. Neither is at an end of a portal there.
    ends: Option<[Wedge; 2]>,
    /// For a loop, the point of the first portal that it is held at: one that it passed before it moved.
    held: f64,
    /// While the strip moves, where the curve passed each portal that was there before.
    alongs: Vec<Option<f64>>,
}

impl<'a> Strip<'a> {
    /// A strip that has a walk within it. It passes each vertex on the side with the lesser angle.
    fn along(surface: &Surface, triangles: &'a Triangulation, darts: &[Dart], is_loop: bool) -> Self {
        let corners: Vec<[Wedge; 2]> = darts.iter().map(|&dart| triangles.beside(surface, dart)).collect();
        let ends = (!is_loop).then(|| [corners[0][0], corners[corners.len() - 1][1]]);
        let mut strip = Self { triangles, portals: Vec::new(), ends, held: 0.5, alongs: Vec::new() };
        let nexts = corners[1..].iter().chain(corners.first().filter(|_| is_loop));
        for (&[_, from], &[to, _]) in corners.iter().zip(nexts).filter(|(from, to)| from[1] != to[0]) {
            let angle = |first: Wedge| {
                let mut angle = 0.0;
                let mut corners = triangles.round(from, first).inspect(|&(_, c)| angle += triangles[c].angle);
                if corners.any(|(_, corner)| corner == to) { angle } else { f64::INFINITY }
            };
            let first = if angle(from) <= angle(from.previous()) { from } else { from.previous() };
            strip.turn(from, first, to);
        }
        strip.trim();
        strip
    }

    /// Goes on round a vertex from one corner to another, by way of the edge `first`.
    fn turn(&mut self, from: Wedge, first: Wedge, to: Wedge) {
        for (portal, corner) in self.triangles.round(from, first) {
            self.push(portal, None);
            if corner == to {
                break;
            }
        }
    }

    fn push(&mut self, portal: Wedge, along: Option<f64>) {
        if self.portals.pop_if(|last| undoes(self.triangles, *last, portal)).is_some() {
            self.alongs.pop();
        } else {
            self.portals.push(portal);
            self.alongs.push(along);
        }
    }

    /// Cancels the ends of a loop against each other, or drops the portals that only turn round a path's ends.
    fn trim(&mut self) {
        let (triangles, mut kept) = (self.triangles, &self.portals[..]);
        if let Some([start, end]) = &mut self.ends {
            while let Some(corner) = kept.first().and_then(|&portal| triangles.across(portal, *start)) {
                (*start, kept) = (corner, &kept[1..]);
            }
            while let Some(corner) =
                kept.last().and_then(|&last| triangles.across(triangles[last].glued?.0, *end))
            {
                (*end, kept) = (corner, &kept[..kept.len() - 1]);
            }
        } else {
            while let &[first, ref inside @ .., last] = kept
                && undoes(triangles, last, first)
            {
                kept = inside;
            }
        }
        let (cancelled, mut kept) = ((self.portals.len() - kept.len()) / 2, kept.to_vec());
        if self.ends.is_none() {
            // A bend far from the last held point lets that one go, and may well be on the shortest loop.
            let alongs = self.alongs[cancelled..][..kept.len()].iter().enumerate();
            let passed = alongs.filter_map(|(index, &along)| Some((index, along?)));
            let rank =
                |&(index, along): &(usize, f64)| (along.fract() != 0.0, index.abs_diff(kept.len() / 2));
            let first;
            (first, self.held) = passed.min_by_key(rank).unwrap_or((0, 0.5));
            kept.rotate_left(first);
        }
        self.portals = kept;
        self.alongs.clear();
    }

    /// Moves to the other side of each vertex where the curve would be shorter there, and tells if there was one.
    fn move_over_vertices(&mut self, passes: &[Pass]) -> bool {
        let (triangles, portals, mut has_moved) = (self.triangles, std::mem::take(&mut self.portals), false);
        let (count, is_loop) = (portals.len(), self.ends.is_none());
        let corner = |index: usize| corner_at(portals[index], &passes[index]);
        // The next portal, if the curve passes both at one vertex.
        let onward = |&index: &usize| {
            let (next, beyond) = ((index + 1) % count, triangles.across(portals[index], corner(index)?));
            Some(next).filter(|&next| (is_loop || next > 0) && corner(next) == beyond)
        };
        for (index, &portal) in portals.iter().enumerate() {
            if let Some(first) = corner(index).filter(|_| onward(&((index + count - 1) % count)).is_none()) {
                let (mut last, mut inside) = (index, angle_from_portal(&passes[index], passes[index].back));
                for next in std::iter::successors(onward(&index), onward) {
                    (last, inside) =
                        (next, inside + corner(next).map_or(0.0, |corner| triangles[corner].angle));
                }
                inside += angle_from_portal(&passes[last], passes[last].ahead);
                // Where a loop is held, the angle inside may be less than π too.
                if triangles.cones[triangles[first].vertex as usize] - inside < inside.min(PI) - STRAIGHT {
                    // A whole turn the other way round, whose end cancels the portals at the vertex.
                    self.turn(first, if portal == first { first.previous() } else { first }, first);
                    has_moved = true;
                }
            }
            self.push(portal, Some(passes[index].along));
        }
        match has_moved {
            true => self.trim(),
            false => self.alongs.clear(),
        }
        has_moved
    }

    fn points(&self, surface: &Surface, passes: &[Pass]) -> Result<Vec<Point>> {
        let (triangles, positions) = (self.triangles, surface.positions().expect("triangles need positions"));
        let crossed = self.portals.iter().chain(self.ends.iter().flatten());
        if let Some(face) = crossed.copied().find_map(|wedge| triangles.tangled_face(wedge)) {
            return Err(refusal!(
                Curve,
                "the geodesic meets face {}, which crosses itself or is too intricate to tell its inside; \
                 triangulate it first",
                surface.face_number(face)
            ));
        }
        let position =
            |corner: Wedge| positions[surface.vertex_number(Vertex(triangles[corner].vertex)) as usize];
        let point = |(&portal, pass): (&Wedge, &Pass)| {
            let [a, b] = [portal, portal.next()].map(position);
            corner_at(portal, pass).map_or_else(|| advanced(a, pass.along, difference(b, a)), position)
        };
        let mut points: Vec<Point> = self.portals.iter().zip(passes).map(point).collect();
        match self.ends.map(|ends| ends.map(position)) {
            Some([start, end]) => points = [&[start][..], &points, &[end]].concat(),
            None => points.push(points[0]),
        }
        points.dedup();
        Ok(points)
    }
}

fn undoes(triangles: &Triangulation, before: Wedge, after: Wedge) -> bool {
    triangles[before].glued.is_some_and(|(glued, _)| glued == after)
}

/// The corner at which a curve passes a portal, if it passes at one.
fn corner_at(portal: Wedge, pass: &Pass) -> Option<Wedge> {
    pass.is_at_vertex().then(|| if pass.along == 0.0 { portal } else { portal.next() })
}

/// At a vertex, the angle between a portal and one of the curve's ways from there.
fn angle_from_portal(pass: &Pass, way: Complex64) -> f64 {
    if pass.along == 0.0 { way } else { -way }.arg().abs()
}
