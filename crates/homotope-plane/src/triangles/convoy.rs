//! Following many tracks at once, in [lanes](super::lanes).
//!
//! Signs are found with rounding. A track for which one is in doubt is given up, as is one that meets an obstacle.
//! The others get the sleeves that [`Sleeve::go`] gives.

use std::ops::Range;

use homotope_vectors::{Path, dispatch};

use super::lanes::{ABREAST, Fetched, Lanes};
use super::sleeve::Sleeve;
use super::tiles::{Detail, NOWHERE, Tiles, side_of, staying};
use super::triangulation::Triangles;
use crate::geometry::{Point, extent};

/// The most points of a track that a lane has at hand.
const LEG: usize = 128;

/// A leg is padded to whole vectors of so many points.
const PADDING: usize = 8;

/// Tracks to follow.
pub(crate) trait Departures<'a> {
    fn count(&self) -> usize;
    /// The first point of a track in the coordinates of the triangles, its triangle, and the other points in the user's
    /// coordinates, unless the track is given up.
    fn start(&mut self, number: usize) -> Option<(Point, u32, &'a [Point])>;
    /// Puts points in the coordinates of the triangles, to within 10⁻⁴⁰.
    fn move_inward(&self, points: &mut [Point]);
}

/// A track on its way.
struct Traveller<'a> {
    number: usize,
    first: u32,
    portals: Vec<u32>,
    /// The points at hand. The last is repeated, so that there are always two ahead.
    leg: [Point; LEG + PADDING],
    /// The points after those.
    rest: &'a [Point],
}

struct Convoy<'a, D> {
    triangles: &'a Triangles,
    tiles: &'a Tiles,
    departures: D,
    waiting: Range<usize>,
    /// One for each of the first lanes.
    travellers: Vec<Traveller<'a>>,
    sleeves: Vec<Option<Sleeve>>,
}

impl Tiles {
    /// The sleeve of each track, unless it is given up. Each point but the first ends up strictly within a triangle.
    pub fn follow<'a>(
        &'a self,
        triangles: &'a Triangles,
        departures: impl Departures<'a>,
        detail: Detail,
    ) -> Vec<Option<Sleeve>> {
        let (waiting, sleeves) = (0..departures.count(), vec![None; departures.count()]);
        let idle = |_| Traveller { number: 0, first: 0, portals: Vec::new(), leg: [[0.0; 2]; _], rest: &[] };
        let travellers = waiting.clone().take(ABREAST).map(idle).collect();
        let mut convoy = Convoy { triangles, tiles: self, departures, waiting, travellers, sleeves };
        dispatch!(Path::chosen(), _vectors => convoy.run(detail));
        convoy.sleeves
    }
}

impl<'a, D: Departures<'a>> Convoy<'a, D> {
    #[inline(always)]
    fn run(&mut self, detail: Detail) {
        let (mut lanes, mut fetched, tiles) = (Lanes::new(), Fetched::new(), &self.tiles.tiles[..]);
        let mut halted = homotope_vectors::first(self.travellers.len());
        while !self.travellers.is_empty() {
            // From the last on, since the last may be moved into a lane that falls idle.
            while let Some(lane) = halted.checked_ilog2() {
                self.attend(&mut lanes, lane as usize);
                halted ^= 1 << lane;
            }
            for (lane, Traveller { leg, .. }) in (0..ABREAST).zip(&self.travellers) {
                let (tile, next) = (&tiles[side_of(lanes.doors[lane]) as usize], lanes.reached[lane] % LEG);
                fetched.set(lane, tile, [&leg[next], &leg[next + 1]]);
            }
            halted = lanes.step(self.travellers.len(), &fetched, extent(self.tiles.bounds), detail);
        }
    }

    /// Sees to a lane that has crossed a portal, come to the end of its leg, or been given up.
    #[inline(always)]
    fn attend(&mut self, lanes: &mut Lanes, lane: usize) {
        let (Traveller { number, first, portals, rest, .. }, door) =
            (&mut self.travellers[lane], lanes.doors[lane]);
        let entry = side_of(door);
        if door == NOWHERE {
            self.relieve(lanes, lane);
        } else if lanes.reached[lane] < lanes.goals[lane] {
            // A portal that goes back through the last takes that away.
            if portals.pop_if(|last| *last == entry).is_none() {
                portals.push(side_of(self.tiles.tiles[entry as usize].doors.all()[0]));
            }
        } else if rest.is_empty() {
            self.sleeves[*number] = Some(Sleeve { first: *first, last: entry / 3, portals: portals.clone() });
            self.relieve(lanes, lane);
        } else if !self.load_leg(lanes, lane) {
            self.relieve(lanes, lane);
        }
    }

    /// Gives a lane to the next track that can start, or else to that of the last lane.
    #[inline(always)]
    fn relieve(&mut self, lanes: &mut Lanes, lane: usize) {
        while let Some(number) = self.waiting.next() {
            let Some((start, home, rest @ [_, ..])) = self.departures.start(number) else { continue };
            let traveller = &mut self.travellers[lane];
            (traveller.number, traveller.first, traveller.rest) = (number, home, rest);
            traveller.portals.clear();
            if self.load_leg(lanes, lane) {
                return lanes.start(lane, start, staying(3 * home), self.triangles.ends(3 * home));
            }
        }
        self.travellers.swap_remove(lane);
        lanes.shift(self.travellers.len(), lane);
    }

    /// Takes the next points of a track, which has some, and tells whether they are within the bounds.
    #[inline(always)]
    fn load_leg(&mut self, lanes: &mut Lanes, lane: usize) -> bool {
        let Traveller { leg, rest, .. } = &mut self.travellers[lane];
        let points = rest.split_off(..rest.len().min(LEG)).unwrap_or_default();
        let padded = &mut leg[..(points.len() + 1).next_multiple_of(PADDING)];
        padded[..points.len()].copy_from_slice(points);
        padded[points.len()..].fill(points[points.len() - 1]);
        self.departures.move_inward(padded);
        (lanes.reached[lane], lanes.goals[lane]) = (0, points.len());
        are_within(self.tiles.bounds, padded)
    }
}

#[inline(always)]
fn are_within([low, high]: [Point; 2], points: &[Point]) -> bool {
    points
        .iter()
        .fold(true, |all, &[x, y]| all & (low[0] <= x) & (x <= high[0]) & (low[1] <= y) & (y <= high[1]))
}
