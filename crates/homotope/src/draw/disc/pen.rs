//! One disc in SVG, about the origin.

use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::TAU;

use super::lift::{Lift, LiftedEdge};
use super::plane::{Tiling, Z};
use super::view::View;
use crate::draw::text::{put, xml};
use crate::engine::Atlas;

/// The radius of a disc, in pixels.
pub(super) const RADIUS: f64 = 280.0;

// The styles are attributes, which survive where a page strips style sheets.
pub(super) const REGION: &str = r##"fill="#FBEFC4""##;
pub(super) const LINE: &str = r##"fill="none" stroke="#B4B9BF" stroke-width=".6""##;
pub(super) const CROSSED: &str = r##"fill="none" stroke="#56B4E9" stroke-width="1.3""##;
pub(super) const CANONICAL: &str = r##"fill="none" stroke="#0072B2" stroke-width="5""##;
pub(super) const LAPS: &str = r##"fill="none" stroke="#D55E00" stroke-width="1.2" stroke-dasharray="3 4""##;
pub(super) const LIFT: &str = r##"fill="none" stroke="#D55E00" stroke-width="2.6""##;
const HALO: &str = r##"fill="none" stroke="#fff" stroke-width="3.8""##;

/// The data of a path, from points of the unit disc.
#[derive(Default)]
struct SvgPath {
    data: String,
    at: Option<Z>,
}

impl SvgPath {
    fn command(&mut self, command: &str, to: Z) {
        put!(self.data, "{command}{} {}", pixels(to.re), pixels(to.im));
        self.at = Some(to);
    }

    /// A geodesic is the arc that leaves p in the direction of (q − p) / (1 − p̄q).
    fn geodesic(&mut self, [p, q]: [Z; 2]) {
        if self.at.is_none_or(|at| (at - p).norm() * RADIUS > 0.01) {
            self.command("M", p);
        }
        let (bend, chord) = ((Z::ONE - p.conj() * q).arg(), (q - p).norm());
        if chord * bend.abs() * RADIUS < 0.4 {
            return self.command("L", q);
        }
        let radius = pixels(chord / (2.0 * bend.abs().sin()));
        self.command(&format!("A{radius} {radius} 0 0 {} ", u8::from(bend > 0.0)), q);
    }

    /// An arrowhead on a geodesic, past its middle so that one each way has room.
    fn arrow(&mut self, ends: [Z; 2], size: f64) {
        if (ends[1] - ends[0]).norm() * RADIUS >= 4.0 * size {
            let (middle, heading) = along(ends, 0.58);
            for (command, corner) in [("M", Z::ONE), ("L", Z::new(-0.8, 0.7)), ("L", Z::new(-0.8, -0.7))] {
                self.command(command, middle + Z::from_polar(size / RADIUS, heading) * corner);
            }
            self.data.push('z');
        }
    }

    fn paint(&self, out: &mut String, style: &str) {
        if !self.data.is_empty() {
            put!(*out, "<path {style} d=\"{}\"/>\n", self.data);
        }
    }
}

/// The point some part of the way along a geodesic as it is drawn, and the heading there.
fn along([p, q]: [Z; 2], part: f64) -> (Z, f64) {
    let bend = (Z::ONE - p.conj() * q).arg();
    let reach = if bend.abs() < 1e-6 { part } else { (part * bend).sin() / bend.sin() };
    (p + (q - p) * Z::from_polar(reach, (part - 1.0) * bend), (q - p).arg() + (2.0 * part - 1.0) * bend)
}

fn pixels(length: f64) -> f64 {
    // Adding zero turns −0 into 0.
    (length * RADIUS * 10.0).round() / 10.0 + 0.0
}

pub(super) fn draw(out: &mut String, lift: &Lift, view: &View) {
    region(lift, view).paint(out, REGION);
    for (is_crossed, style) in [(false, LINE), (true, CROSSED)] {
        let mut path = SvgPath::default();
        let lines = view.lines.iter().filter(|&(&line, _)| (line < lift.region.1) == is_crossed);
        lines.for_each(|(_, &ends)| path.geodesic(ends));
        path.paint(out, style);
    }
    put!(*out, "<circle r=\"{RADIUS}\" fill=\"none\" stroke=\"#555\"/>\n");
    let [canonical, laps, path] = [(&lift.canonical, 1), (&lift.laps, 2), (&lift.path, 2)]
        .map(|(steps, span)| arcs(lift, view, steps, span));
    stroke(&canonical).paint(out, CANONICAL);
    arrows(&canonical, 9.0).paint(out, r##"fill="#0072B2""##);
    stroke(&laps).paint(out, LAPS);
    stroke(&path).paint(out, HALO);
    stroke(&path).paint(out, LIFT);
    arrows(&path, 7.0).paint(out, r##"fill="#D55E00""##);
    let arcs = [canonical, laps, path].concat();
    let ink = arcs.iter().flat_map(|arc| (0..=40).map(|i| along(arc.ends, f64::from(i) / 40.0).0));
    let mut ink = Vec::from_iter(ink);
    steps(out, lift, view, &mut ink);
    vertices(out, lift, view, ink);
}

/// The label of each of the stretch's letters, beside its arc, on the side with the least ink.
fn steps(out: &mut String, lift: &Lift, view: &View, ink: &mut Vec<Z>) {
    let mut seen = BTreeSet::new();
    for (letter, label) in
        lift.labels.iter().enumerate().take(view.stretch.end / 2).skip(view.stretch.start / 2)
    {
        let faces = [2 * letter, 2 * letter + 2].map(|edges| lift.face(edges));
        if seen.insert(faces) {
            let (middle, heading) = along(faces.map(|face| view.tiles[&face].motion.point()), 0.42);
            let sides = [0.25, -0.25].map(|part| Z::from_polar(13.0 / RADIUS, heading + part * TAU));
            let label = String::from_iter(label.chars().take(12));
            write(out, ink, middle, sides.into_iter(), &label, r##" font-style="italic" fill="#A64A00""##);
        }
    }
}

fn region(lift: &Lift, view: &View) -> SvgPath {
    let mut path = SvgPath::default();
    for (_, &tile) in view.tiles.range(..lift.region.0) {
        let mut corners: Vec<Z> = Tiling::new(lift.quads).corners(tile).collect();
        corners.dedup_by(|next, kept| (*next - *kept).norm() * RADIUS < 1.0);
        if corners.len() > 2 {
            path.at = None;
            corners.iter().zip(corners.iter().cycle().skip(1)).for_each(|(&p, &q)| path.geodesic([p, q]));
        }
    }
    path
}

#[derive(Clone, Copy)]
struct Stroke {
    ends: [Z; 2],
    /// Whether an earlier arc runs the other way.
    is_return: bool,
}

/// The distinct arcs of a path that are in sight, each spanning so many edges. Across a letter's
/// two edges that is its chord, which crosses the same two lines.
fn arcs(lift: &Lift, view: &View, steps: &[LiftedEdge], span: usize) -> Vec<Stroke> {
    let (tiling, mut seen) = (Tiling::new(lift.quads), BTreeSet::new());
    let end = |face: u32, neighbour: u32, flag| {
        let tile = view
            .tiles
            .get(&face)
            .copied()
            .or_else(|| Some(tiling.across(*view.tiles.get(&neighbour)?, flag)));
        tile.map(|tile| tile.motion.point())
    };
    let arcs = steps.chunks_exact(span).filter_map(|steps| {
        let (first, last) = (steps[0], steps[span - 1]);
        let ends =
            [end(first.from, first.to, lift.quads.across(first.flag))?, end(last.to, last.from, last.flag)?];
        seen.insert([first.from, last.to])
            .then(|| Stroke { ends, is_return: seen.contains(&[last.to, first.from]) })
    });
    arcs.collect()
}

fn stroke(arcs: &[Stroke]) -> SvgPath {
    let mut path = SvgPath::default();
    arcs.iter().filter(|arc| !arc.is_return).for_each(|arc| path.geodesic(arc.ends));
    path
}

fn arrows(arcs: &[Stroke], size: f64) -> SvgPath {
    let mut path = SvgPath::default();
    arcs.iter().for_each(|arc| path.arrow(arc.ends, size));
    path
}

/// Dots at the ends of the stretch's letters, numbered on the side with the least ink. The lift's
/// own ends are larger.
fn vertices(out: &mut String, lift: &Lift, view: &View, mut ink: Vec<Z>) {
    let mut visits: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
    if lift.path.is_empty() && lift.numbers[0] > 0 {
        // The whole curve stays in one tile.
        visits.insert(Atlas::BASE, vec![0]);
    }
    for edges in (view.stretch.start..=view.stretch.end).step_by(2) {
        visits.entry(lift.face(edges)).or_default().push(lift.numbers[edges / 2]);
    }
    for (face, numbers) in visits {
        let point = view.tiles[&face].motion.point();
        let is_end = [Atlas::BASE, lift.face(lift.path.len())].contains(&face);
        let (radius, fill) = if is_end { (5.5, "#222") } else { (3.5, "#D55E00") };
        let (x, y) = (pixels(point.re), pixels(point.im));
        put!(*out, "<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\" fill=\"{fill}\" stroke=\"#fff\"/>\n");
        let label = match numbers[..] {
            [first, _, _, .., last] => format!("{first}…{last}"),
            _ => numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(","),
        };
        let sides = (0..16).map(|i| Z::from_polar(16.0 / RADIUS, point.arg() + TAU * f64::from(i) / 16.0));
        write(out, &mut ink, point, sides, &label, "");
    }
}

/// Puts some text on that one of some sides of a point which has the least ink.
fn write(
    out: &mut String,
    ink: &mut Vec<Z>,
    point: Z,
    sides: impl Iterator<Item = Z>,
    label: &str,
    style: &str,
) {
    let overhang = 4.5 * (label.chars().count() - 1) as f64 / RADIUS;
    let room = |place: &Z| {
        let gap =
            |&spot: &Z| Z::new(((spot.re - place.re).abs() - overhang).max(0.0), spot.im - place.im).norm();
        ink.iter().map(gap).fold((place.norm() - 1.0).abs() + 0.02, f64::min)
    };
    let places = sides.map(|side| point + side + Z::new(overhang * side.re / side.norm(), 0.0));
    let place = places.max_by(|a, b| room(a).total_cmp(&room(b))).unwrap_or(point);
    ink.extend([-overhang, 0.0, overhang].map(|x| place + Z::new(x, 0.0)));
    let (x, y) = (pixels(place.re), pixels(place.im + 5.0 / RADIUS));
    put!(*out, "<text x=\"{x}\" y=\"{y}\"{style}>{}</text>\n", xml(label));
}
