//! A row of triangles, and moving it over vertices.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::pull::Pass;
use super::triangulation::{Triangulation, Wedge};
use crate::complex::{Dart, Vertex};
use crate::error::{Result, refusal};
use crate::geometry::{Point, advanced, difference};
use crate::surface::Surface;

/// The angles at a convex vertex add up to less than this.
const CONVEX: f64 = TAU - 1e-7;

/// A vertex on the edge of a strip, as the curve's bends before and after it see it.
///
/// ```text
///                 outside
///        before      v      after        If the curve bends at v, `inside` is more than π.
///             .    / | \    .
///               . /  |  \ .
///                 inside
/// ```
#[derive(Clone, Copy)]
pub(super) struct Bypass {
    /// The first of the portals at the vertex, by its place, and the corner there.
    first: (usize, Wedge),
    /// The angles between those bends, through the strip and on the far side.
    pub inside: f64,
    pub outside: f64,
    /// The ways to those bends.
    pub arms: [Complex64; 2],
}

#[derive(Clone)]
pub(super) struct Strip<'a> {
    triangles: &'a Triangulation,
    /// Each is the edge by which a triangle is left. None goes back through the one before.
    pub portals: Vec<Wedge>,
    /// For a path, its corners in the first and in the last triangle. Neither is at an end of a portal there.
    ends: Option<[Wedge; 2]>,
    /// For a loop, the point of the first portal that it is held at: one that it passed before it moved.
    pub held: f64,
    /// While the strip moves, where the curve passed each portal that was there before.
    alongs: Vec<Option<f64>>,
}

impl<'a> Strip<'a> {
    /// A strip that has a walk within it. It passes each vertex on the side with the lesser angle.
    pub fn along(surface: &Surface, triangles: &'a Triangulation, darts: &[Dart], is_loop: bool) -> Self {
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

    pub fn is_loop(&self) -> bool {
        self.ends.is_none()
    }

    /// The vertices that the curve passes through or, without `touched`, the convex ones that it passes by.
    /// They are in the order of their first portals.
    pub fn bypasses(&self, passes: &[Pass], touched: bool) -> Vec<Bypass> {
        let (triangles, portals, count) = (self.triangles, &self.portals, self.portals.len());
        let cone = |corner: Wedge| triangles.cones[triangles[corner].vertex as usize];
        // These take a portal, by its place, and a corner of the triangle before it.
        let counts = |&(index, corner): &(usize, Wedge)| match corner_at(portals[index], &passes[index])
            == Some(corner)
        {
            true => touched,
            false => !touched && corner != portals[index].previous() && cone(corner) < CONVEX,
        };
        let onward = |&(index, corner): &(usize, Wedge)| {
            let next = if index + 1 < count { index + 1 } else { self.is_loop().then_some(0)? };
            Some((next, triangles.across(portals[index], corner)?)).filter(counts)
        };
        let backward = |&(index, corner): &(usize, Wedge)| {
            let before = index.checked_sub(1).or(self.is_loop().then_some(count - 1))?;
            Some((before, triangles.across(triangles[portals[before]].glued?.0, corner)?)).filter(counts)
        };
        let arm = |(index, corner): (usize, Wedge), bend: Complex64| {
            if corner == portals[index] { bend } else { triangles[portals[index]].length - bend }
        };
        let bypass = |first: (usize, Wedge)| {
            let later = std::iter::successors(onward(&first), onward);
            let (last, between) =
                later.fold((first, 0.0), |(_, sum), next| (next, sum + triangles[next.1].angle));
            let arms = [arm(first, passes[first.0].back), arm(last, passes[last.0].ahead)];
            let inside = arms[0].arg().abs() + between + arms[1].arg().abs();
            Bypass { first, inside, outside: cone(first.1) - inside, arms }
        };
        let ends =
            portals.iter().enumerate().flat_map(|(index, &portal)| [(index, portal), (index, portal.next())]);
        ends.filter(|first| counts(first) && backward(first).is_none()).map(bypass).collect()
    }

    /// Moves to the other side of some vertices, which are in order.
    pub fn move_over(&mut self, passes: &[Pass], bypasses: &[Bypass]) {
        let mut firsts = bypasses.iter().map(|bypass| bypass.first).peekable();
        let room = Vec::with_capacity(self.portals.len() + 8 * bypasses.len());
        for (index, portal) in std::mem::replace(&mut self.portals, room).into_iter().enumerate() {
            if let Some((_, corner)) = firsts.next_if(|first| first.0 == index) {
                // A whole turn the other way round, whose end cancels the portals at the vertex.
                self.turn(corner, if portal == corner { corner.previous() } else { corner }, corner);
            }
            self.push(portal, Some(passes[index].along));
        }
        self.trim();
    }

    pub fn points(&self, surface: &Surface, passes: &[Pass]) -> Result<Vec<Point>> {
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
