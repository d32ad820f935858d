//! Following many tracks at once, in [lanes](super::lanes).
//!
//! Signs are found with rounding. A track for which one is in doubt is given up, as is one that meets an obstacle.
//! The others get the sleeves that [`Sleeve::go`] gives.

use std::ops::Range;

use homotope_vectors::{Path, dispatch, prefetch};

use super::lanes::{ABREAST, Ahead, Lanes};
use super::sleeve::Sleeve;
use super::tiles::{Detail, Tile, Tiles};
use super::triangulation::Triangles;
use crate::geometry::{Point, extent};

/// Tracks to follow.
pub(crate) trait Departures {
    fn count(&self) -> usize;
    /// Appends the points of a track in the coordinates of the triangles, to within 10⁻⁴⁰. Returns the triangle of
    /// the first, unless the track is given up.
    fn start(&mut self, number: usize, points: &mut Vec<Point>) -> Option<u32>;
}

/// A track on its way.
struct Traveller<'a> {
    number: usize,
    /// The last is there twice, so that there are always two ahead. There are none once it is given up.
    points: Vec<Point>,
    tile: &'a Tile,
    first: u32,
    portals: Vec<u32>,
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
    pub fn follow(
        &self,
        triangles: &Triangles,
        departures: impl Departures,
        detail: Detail,
    ) -> Vec<Option<Sleeve>> {
        let (waiting, sleeves) = (0..departures.count(), vec![None; departures.count()]);
        let idle = |_| Traveller {
            number: 0,
            points: Vec::new(),
            tile: &self.tiles[0],
            first: 0,
            portals: Vec::new(),
        };
        let travellers = waiting.clone().take(ABREAST).map(idle).collect();
        let mut convoy = Convoy { triangles, tiles: self, departures, waiting, travellers, sleeves };
        dispatch!(Path::chosen(), _vectors => convoy.run(detail));
        convoy.sleeves
    }
}

impl<D: Departures> Convoy<'_, D> {
    #[inline(always)]
    fn run(&mut self, detail: Detail) {
        let (mut lanes, tiles) = (Lanes::new(extent(self.tiles.bounds)), &self.tiles.tiles[..]);
        let mut ahead = [[[0.0; 2]; ABREAST]; 2];
        while !self.travellers.is_empty() {
            let mut stopped = 0u64;
            for (lane, traveller) in (0..ABREAST).zip(&mut self.travellers) {
                if traveller
                    .go(lanes.ways[lane], tiles, detail)
                    .and_then(|()| traveller.give(&lanes, &mut ahead, lane))
                    .is_none()
                {
                    stopped |= 1 << lane;
                }
            }
            while let Some(lane) = stopped.checked_ilog2() {
                let lane = lane as usize;
                self.relieve(&mut lanes, lane);
                self.travellers.get(lane).and_then(|traveller| traveller.give(&lanes, &mut ahead, lane));
                stopped ^= 1 << lane;
            }
            // These are read last, so that their tiles have had time to come.
            for (lane, traveller) in (0..ABREAST).zip(&self.travellers) {
                lanes.set_apex(lane, traveller.tile.apex);
            }
            lanes.step(&ahead, self.travellers.len());
        }
    }

    /// Notes how the track in a lane has ended, and gives the lane to the next that can start, or else to the last.
    #[inline(always)]
    fn relieve(&mut self, lanes: &mut Lanes, lane: usize) {
        let traveller = &mut self.travellers[lane];
        if !traveller.points.is_empty() {
            let (first, last, portals) =
                (traveller.first, traveller.tile.entry() / 3, traveller.portals.clone());
            self.sleeves[traveller.number] = Some(Sleeve { first, last, portals });
        }
        for number in &mut self.waiting {
            traveller.points.clear();
            if let Some(home) = self.departures.start(number, &mut traveller.points)
                && let [start, .., end] = traveller.points[..]
                && traveller.points.len() < 1 << 30
                && are_within(self.tiles.bounds, &traveller.points)
            {
                (traveller.number, traveller.first, traveller.tile) =
                    (number, home, &self.tiles.tiles[3 * home as usize]);
                traveller.points.push(end);
                traveller.portals.clear();
                return lanes.start(lane, start, self.triangles.ends(3 * home));
            }
        }
        self.travellers.swap_remove(lane);
        lanes.shift(self.travellers.len(), lane);
    }
}

impl<'a> Traveller<'a> {
    /// Goes one way out of its tile, or is given up.
    #[inline(always)]
    fn go(&mut self, way: usize, tiles: &'a [Tile], detail: Detail) -> Option<()> {
        let Some((door, tile)) =
            self.tile.doors.get(way).and_then(|door| Some((door, tiles.get(door.side() as usize)?)))
        else {
            self.points.clear();
            return None;
        };
        // A portal that goes back through the last takes that away.
        if door.is_listed(detail) && self.portals.pop_if(|last| *last == door.side()).is_none() {
            self.portals.push(tile.doors[0].side());
        }
        self.tile = tile;
        prefetch(std::slice::from_ref(tile), 0);
        Some(())
    }

    /// Gives its lane the next two points, unless it has arrived.
    #[inline(always)]
    fn give(&self, lanes: &Lanes, ahead: &mut Ahead, lane: usize) -> Option<()> {
        let reached = lanes.reached[lane] % (1 << 31);
        let [next, after] = self.points.get(reached..reached + 2)? else { return None };
        prefetch(&self.points, reached + 6);
        ahead[0][lane] = *next;
        ahead[1][lane] = *after;
        Some(())
    }
}

#[inline(always)]
fn are_within([low, high]: [Point; 2], points: &[Point]) -> bool {
    points
        .iter()
        .fold(true, |all, &[x, y]| all & (low[0] <= x) & (x <= high[0]) & (low[1] <= y) & (y <= high[1]))
}
