//! The shortest curve within a strip.

use num_complex::Complex64;

use super::funnel::{cross, funnel};
use super::triangulation::{Triangulation, Wedge};

/// A curve that passes a vertex by less than this part of a portal passes through it.
const NEAR: f64 = 1e-9;

/// Where a curve passes a portal.
#[derive(Clone, Copy)]
pub(super) struct Pass {
    /// From 0 where the portal's edge starts to 1 where it ends.
    pub along: f64,
    /// The bend before and the bend after, seen from where the portal's edge starts, with that edge as the
    /// real axis.
    pub back: Complex64,
    pub ahead: Complex64,
}

impl Pass {
    pub fn is_at_vertex(&self) -> bool {
        self.along == 0.0 || self.along == 1.0
    }
}

/// The length of the shortest curve in a strip, and where it passes each portal.
pub(super) type Pulled = (f64, Vec<Pass>);

/// A strip laid flat. It may overlap itself.
struct Flattened {
    points: Vec<Complex64>,
    portals: Vec<FlatPortal>,
    /// The left and the right end of each portal.
    hands: Vec<[u32; 2]>,
    /// How many portals the strip has, if it is closed.
    lap: usize,
}

#[derive(Clone, Copy)]
struct FlatPortal {
    /// The points where its edge starts and ends.
    ends: [u32; 2],
    /// Kept apart from the points, whose differences would be too coarse on a tiny edge.
    direction: Complex64,
    /// Whether its edge starts on the left.
    starts_left: bool,
}

impl Flattened {
    /// Also lays down the far corners of the first and the last triangle, as the first and the last point.
    fn new(triangles: &Triangulation, wedges: impl Iterator<Item = Wedge>) -> Self {
        let (count, mut wedges) = (wedges.size_hint().0, wedges.peekable());
        let (portals, hands) = (Vec::with_capacity(count), Vec::with_capacity(count));
        let mut flat = Self { points: Vec::with_capacity(count + 3), portals, hands, lap: 0 };
        let Some(&first) = wedges.peek() else { return flat };
        let behind = triangles[first].turn * triangles[first.previous()].length;
        flat.points.extend([behind, Complex64::ZERO, triangles[first].length.into()]);
        // A triangle is on the left of its edge exactly when that edge starts on the right.
        let mut portal = FlatPortal { ends: [1, 2], direction: Complex64::ONE, starts_left: false };
        while let Some(wedge) = wedges.next() {
            let FlatPortal { ends: [a, b], direction, starts_left } = portal;
            flat.portals.push(portal);
            flat.hands.push(if starts_left { [a, b] } else { [b, a] });
            let (entry, is_parallel) = triangles[wedge].glued.expect("a portal has two sides");
            let ([a, b], direction) = if is_parallel { ([a, b], direction) } else { ([b, a], -direction) };
            let starts_left = starts_left == is_parallel;
            let turn = |corner: Wedge| {
                if starts_left { triangles[corner].turn.conj() } else { triangles[corner].turn }
            };
            let (to_apex, apex) = (direction * turn(entry).conj(), flat.points.len() as u32);
            flat.points.push(flat.points[a as usize] + to_apex * triangles[entry.previous()].length);
            let (ends, direction) = match wedges.peek() == Some(&entry.next()) {
                true => ([b, apex], -direction * turn(entry.next())),
                false => ([apex, a], -to_apex),
            };
            portal = FlatPortal { ends, direction, starts_left: !starts_left };
        }
        flat
    }

    /// Some portals of a closed strip, going on past its end.
    fn round(triangles: &Triangulation, wedges: &[Wedge], count: usize) -> Self {
        Self { lap: wedges.len(), ..Self::new(triangles, wedges.iter().copied().cycle().take(count)) }
    }

    /// A point of a portal. One that is not an end is written into the spare point `slot`.
    fn point_on(&mut self, portal: usize, along: f64, slot: usize) -> u32 {
        let [a, b] = self.portals[portal].ends;
        self.points[slot] = self.points[a as usize] * (1.0 - along) + self.points[b as usize] * along;
        if along == 0.0 {
            a
        } else if along == 1.0 {
            b
        } else {
            slot as u32
        }
    }

    /// The shortest path between two points through some portals, and its length.
    fn path(&self, ends @ [start, end]: [u32; 2], portals: std::ops::Range<usize>) -> (f64, Vec<u32>) {
        let hands = &self.hands[portals];
        let hands = &hands[hands.iter().take_while(|hands| hands.contains(&start)).count()..];
        let hands =
            &hands[..hands.len() - hands.iter().rev().take_while(|hands| hands.contains(&end)).count()];
        let path = funnel(&self.points, ends, hands);
        let point = |point: u32| self.points[point as usize];
        (path.windows(2).map(|ends| (point(ends[1]) - point(ends[0])).norm_sqr().sqrt()).sum(), path)
    }

    /// Where a path passes some portals.
    fn passes(&self, path: &[u32], portals: std::ops::Range<usize>) -> Vec<Pass> {
        let (point, mut bend) = (|point: u32| self.points[point as usize], 0);
        let pass = |&FlatPortal { ends, direction, .. }: &FlatPortal| {
            bend += usize::from(path.get(bend + 1).is_some_and(|next| ends.contains(next)));
            let [before, here, after] =
                [bend.saturating_sub(1), bend, (bend + 1).min(path.len() - 1)].map(|bend| point(path[bend]));
            let (along, back) = match ends.iter().position(|&end| end == path[bend]) {
                Some(end) => (end as f64, before),
                None => {
                    let [a, b] = ends.map(|end| cross(after - here, point(end) - here));
                    (snapped(a / (a - b)), here)
                }
            };
            let [back, ahead] = [back, after].map(|bend| (bend - point(ends[0])) * direction.conj());
            Pass { along, back, ahead }
        };
        self.portals[portals].iter().map(pass).collect()
    }

    /// The shortest path from a point of one portal to the same point a lap later.
    fn lap(&mut self, portal: usize, along: f64) -> (f64, Vec<u32>) {
        let (count, last) = (self.lap, self.points.len() - 1);
        let ends = [self.point_on(portal, along, 0), self.point_on(portal + count, along, last)];
        self.path(ends, portal + 1..portal + count)
    }

    fn lap_passes(&mut self, portal: usize, along: f64) -> Pulled {
        let ((length, path), count) = (self.lap(portal, along), self.lap);
        let mut passes = self.passes(&path, portal..portal + count + 1);
        let again = passes.pop().expect("a strip has a portal");
        (passes[0].along, passes[0].back) = (along, again.back);
        passes.rotate_right(portal);
        (length, passes)
    }
}

fn snapped(along: f64) -> f64 {
    match along {
        ..NEAR => 0.0,
        _ if along > 1.0 - NEAR => 1.0,
        // The curve runs along the portal.
        _ if along.is_nan() => 0.5,
        _ => along,
    }
}

/// The shortest path between the far corners of the first and the last triangle of a strip.
pub(super) fn pull_path(triangles: &Triangulation, portals: &[Wedge]) -> Pulled {
    let flat = Flattened::new(triangles, portals.iter().copied());
    let Some(last) = flat.points.len().checked_sub(1) else { return (0.0, Vec::new()) };
    let (length, path) = flat.path([0, last as u32], 0..portals.len());
    (length, flat.passes(&path, 0..portals.len()))
}

/// The shortest loop round a closed strip through one point of its first portal.
pub(super) fn pull_lap(triangles: &Triangulation, portals: &[Wedge], along: f64) -> Pulled {
    Flattened::round(triangles, portals, portals.len() + 1).lap_passes(0, along)
}

/// The shortest loop round a closed strip.
///
/// The length from a point of a portal to the same point a lap later is convex, so a loop that is not made
/// shorter by starting it at one of its other bends is the shortest. If it has none, the start is searched for.
///
/// `known` is the shortest through a point of the first portal.
pub(super) fn pull_loop(triangles: &Triangulation, portals: &[Wedge], known: Pulled) -> Pulled {
    const TRIES: usize = 6;
    let (count, mut flat) = (portals.len(), Flattened::round(triangles, portals, 2 * portals.len()));
    let (mut start, mut best) = ((0, known.1[0].along), known);
    for _ in 0..TRIES {
        let ends = |portal: usize| flat.portals[portal].ends;
        let vertex = |portal: usize| ends(portal)[best.1[portal % count].along as usize];
        let own =
            [start.0, start.0 + count].map(|portal| best.1[start.0].is_at_vertex().then(|| vertex(portal)));
        let bends = (start.0 + 1..start.0 + count)
            .filter(|&portal| best.1[portal % count].is_at_vertex() && !own.contains(&Some(vertex(portal))));
        let Some(bend) = bends.min_by_key(|bend| bend.abs_diff(start.0 + count / 2)) else { break };
        start = (bend % count, best.1[bend % count].along);
        let next = flat.lap_passes(start.0, start.1);
        if next.0 >= best.0 * (1.0 - 1e-14) {
            return next;
        }
        best = next;
    }
    let along = snapped(golden_section(|along| flat.lap(0, along).0));
    flat.lap_passes(0, along)
}

/// Where a convex function is least between 0 and 1.
fn golden_section(mut function: impl FnMut(f64) -> f64) -> f64 {
    const RATIO: f64 = 0.618_033_988_749_895;
    // The known point is nearer to `near`.
    let (mut near, mut far, mut known) = (1.0, 0.0, (RATIO, function(RATIO)));
    while f64::abs(near - far) > NEAR / 4.0 {
        let probe = near + RATIO * (far - near);
        match function(probe) {
            value if value < known.1 => (near, far, known) = (known.0, far, (probe, value)),
            _ => (near, far) = (probe, near),
        }
    }
    known.0
}
