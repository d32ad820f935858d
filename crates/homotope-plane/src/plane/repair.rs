//! Making recorded tracks fit to be compared: giving them the same ends, and leading them round obstacles.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::{HashMap, HashSet};
use homotope::{Homotopy, Result};

use super::loading::Plane;
use crate::geometry::{Point, between, distance, nearest_on_segment, shown};
use crate::shortest::{Spot, sees};
use crate::triangles::NONE;

/// What [`Plane::repair`] may do to a track.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Joining {
    ends: [Option<Point>; 2],
    waypoints: bool,
}

impl Joining {
    /// Nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts it at this point, with a shortest path to where it started.
    #[must_use]
    pub fn start(self, start: Option<Point>) -> Self {
        Self { ends: [start, self.ends[1]], ..self }
    }

    /// Ends it at this point, with a shortest path from where it ended.
    #[must_use]
    pub fn goal(self, goal: Option<Point>) -> Self {
        Self { ends: [self.ends[0], goal], ..self }
    }

    /// Leads it round the obstacles that it clips, by the shortest way. Points in an obstacle are left out,
    /// and an end there moves to the nearest free point.
    #[must_use]
    pub fn waypoints(self, waypoints: bool) -> Self {
        Self { waypoints, ..self }
    }
}

/// A track that keeps to the free space, from [`Plane::repair`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Repaired {
    /// Its points.
    pub points: Vec<Point>,
    /// If it was led round obstacles, the furthest that any point of the old or the new track is from the other.
    pub moved: Option<f64>,
}

impl AsRef<[Point]> for Repaired {
    fn as_ref(&self) -> &[Point] {
        &self.points
    }
}

impl Plane {
    /// Refuses a start or a goal that no track could be joined to.
    pub fn check(&self, joining: &Joining) -> Result<()> {
        self.spots(joining).map(drop)
    }

    fn spots(&self, Joining { ends: [start, goal], .. }: &Joining) -> Result<[Option<Spot>; 2]> {
        let spot = |point: &Option<Point>, name: &str| point.map(|point| self.spot(point, name)).transpose();
        Ok([spot(start, "the start")?, spot(goal, "the goal")?])
    }

    /// A track with the same ends as others, or clear of the obstacles. Where shortest paths tie, the class depends
    /// on a choice that is the same every time.
    pub fn repair(&self, track: &[Point], joining: &Joining) -> Result<Repaired> {
        let [start, goal] = self.spots(joining)?;
        let (followed, mut repaired) = match self.follow(track, Homotopy::Fixed) {
            Err(error) if joining.waypoints && error.cures().eq([homotope::Cure::LeadRound]) => {
                let repaired = self.led_round(track, start.or(goal))?;
                (self.follow(&repaired.points, Homotopy::Fixed)?, repaired)
            }
            followed => (followed?, Repaired { points: track.to_vec(), moved: None }),
        };
        let [first, last] = followed.spots();
        let apart =
            |name: &str| refusal!(Curve, "the track is in another piece of the free space than {name}");
        if let Some((spot, point)) = start.zip(joining.ends[0]) {
            let way = self.bends([spot, first])?.ok_or_else(|| apart("the start"))?;
            repaired.points.splice(..0, std::iter::once(point).chain(way));
        }
        if let Some((spot, point)) = goal.zip(joining.ends[1]) {
            repaired.points.extend(
                self.bends([last, spot])?.ok_or_else(|| apart("the goal"))?.into_iter().chain([point]),
            );
        }
        Ok(repaired)
    }

    /// The points between the ends of a shortest path, as the user has them.
    fn bends(&self, spots: [Spot; 2]) -> Result<Option<Vec<Point>>> {
        if sees(&self.domain().triangles, spots) {
            return Ok(Some(Vec::new()));
        }
        let inner = |path: Vec<Point>| self.outward(path.get(1..path.len() - 1).unwrap_or_default().to_vec());
        Ok(self.shortest_path(spots)?.map(inner))
    }

    /// The track keeps to the piece of `anchor`, or else to the one that has most of its points.
    fn led_round(&self, track: &[Point], anchor: Option<Spot>) -> Result<Repaired> {
        let (domain, last) = (self.domain(), track.len() - 1);
        let inward = |(place, &point): (usize, &Point)| self.inward(point, || format!("point {place}"));
        let points = track.iter().enumerate().map(inward).collect::<Result<Vec<Point>>>()?;
        let homes = Vec::from_iter(points.iter().map(|&point| domain.triangles.homes(point)));
        let mut counts: HashMap<usize, usize> = HashMap::default();
        homes.iter().flatten().for_each(|&home| *counts.entry(domain.piece(home)).or_default() += 1);
        let commonest =
            counts.into_iter().max_by_key(|&(piece, count)| (count, Reverse(piece))).map(|(piece, _)| piece);
        let Some(piece) = anchor.map(|spot| domain.piece(spot.triangle)).or(commonest) else {
            return Err(refusal!(
                Curve,
                "no point of the track is in the free space; the first is {}",
                shown(track[0])
            ));
        };
        let mut stops: Vec<(usize, Spot, Point)> = Vec::new();
        for (place, (&at, homes)) in points.iter().zip(&homes).enumerate() {
            match homes.iter().find(|&&home| domain.piece(home) == piece) {
                Some(&triangle) => stops.push((place, Spot { at, triangle }, track[place])),
                None if place == 0 || place == last => {
                    let (spot, point) = self.nearest_free(at, piece)?;
                    stops.push((place, spot, point));
                }
                None => {}
            }
        }
        let (mut led, mut moved) = (vec![stops[0].2], distance(stops[0].2, track[0]));
        for pair in stops.windows(2) {
            let ((from, here, _), (to, there, point), kept) = (pair[0], pair[1], led.len() - 1);
            led.extend(self.bends([here, there])?.into_iter().flatten().chain([point]));
            moved = moved
                .max(furthest(&led[kept..], &track[from..=to]))
                .max(furthest(&track[from..=to], &led[kept..]));
        }
        Ok(Repaired { points: led, moved: Some(moved) })
    }

    /// The point of a piece that is nearest to one outside it, as a spot and as the user has it.
    fn nearest_free(&self, point: Point, piece: usize) -> Result<(Spot, Point)> {
        let (domain, triangles) = (self.domain(), &self.domain().triangles);
        let nearest = |side: u32| nearest_on_segment(point, triangles.ends(side));
        let entry = |side: u32| Reverse((distance(point, nearest(side)).to_bits(), side));
        // Sides are crossed in the order of their distance. From outside the box, all are as good a start.
        let firsts =
            triangles.locate(point).map_or(triangles.corners(), |triangle| triangles.corners_of(triangle));
        let (mut heap, mut seen) = (BinaryHeap::from_iter(firsts.map(entry)), HashSet::default());
        while let Some(Reverse((_, side))) = heap.pop() {
            let triangle = side / 3;
            if triangles.fan(side) != NONE && domain.piece(triangle) == piece {
                // The nearest point of a slanting side is seldom on it, so it is moved in until it is free.
                let [a, b, c] = [0, 1, 2].map(|k| triangles.at(3 * triangle + k));
                let parts = [0.0, 1e-12, 1e-9, 1e-6, 1e-3, 0.5].into_iter();
                let inside =
                    parts.map(|part| between(nearest(side), between(between(a, b, 0.5), c, 0.5), part));
                let mut tries = inside.chain([a]).map(|inside| domain.frame.outward(inside));
                if let Some(found) =
                    tries.find(|&found| triangles.holds(triangle, domain.frame.inward(found)))
                {
                    return Ok((Spot { at: domain.frame.inward(found), triangle }, found));
                }
            }
            let twin = triangles.twin(side);
            if twin != NONE && seen.insert(twin / 3) {
                heap.extend(triangles.corners_of(twin / 3).map(entry));
            }
        }
        Err(refusal!(Curve, "no free point is near {}", shown(domain.frame.outward(point))))
    }
}

/// The greatest distance from a point of one track to another track.
fn furthest(points: &[Point], track: &[Point]) -> f64 {
    let gap = |&point: &Point| {
        let gaps =
            track.windows(2).map(|ends| distance(point, nearest_on_segment(point, [ends[0], ends[1]])));
        gaps.fold(distance(point, track[0]), f64::min)
    };
    points.iter().map(gap).fold(0.0, f64::max)
}
