//! Following many tracks at once, by vectors.
//!
//! Whether a track stays in its triangle or leaves, and by which side, is unpredictable. One step does either, with no branch.
//! Each track has a *lane*, which is its place in some arrays, and the compiler makes vector code of the step.
//!
//! Signs are found with rounding. A track for which one is in doubt is given up, as is one that meets an obstacle.
//! The others get the sleeves that [`Sleeve::go`] gives.

use std::ops::Range;

use homotope_vectors::{Path, dispatch, prefetch};

use super::sleeve::Sleeve;
use super::tiles::{Detail, Door, STAY, Tile, Tiles};
use super::triangulation::{Triangles, next};
use crate::geometry::Point;

/// The lanes. Each step waits for the one before, so several vectors take turns.
const ABREAST: usize = 32;

/// In place of a way out of a tile, if it is in doubt.
const IN_DOUBT: usize = STAY + 1;

/// Tracks to follow.
pub(crate) trait Departures<'a> {
    fn count(&self) -> usize;
    /// The points of a track, in the user's coordinates.
    fn points(&self, number: usize) -> &'a [Point];
    /// The first point of a track in the coordinates of the triangles, and its triangle, unless it is given up.
    fn start(&mut self, number: usize) -> Option<(Point, u32)>;
    /// Puts points in the coordinates of the triangles.
    fn move_inward(&self, xs: &mut [f64], ys: &mut [f64]);
}

/// A point for each lane: all the x, and all the y.
#[derive(Default)]
#[repr(align(64))]
struct Points([[f64; ABREAST]; 2]);

/// What a step reads and writes.
#[derive(Default)]
struct Lanes {
    /// The ends of the side by which the triangle was entered, and its third corner.
    left: Points,
    right: Points,
    apex: Points,
    /// The last point that was reached, and the next.
    from: Points,
    to: Points,
    /// The way out that the last step found.
    ways: [usize; ABREAST],
}

/// What else there is to know of a track on its way.
struct Traveller<'a> {
    number: usize,
    /// The points that are still to be reached.
    ahead: &'a [Point],
    tile: &'a Tile,
    sleeve: Sleeve,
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
        let mut convoy =
            Convoy { triangles, tiles: self, departures, waiting, travellers: Vec::new(), sleeves };
        dispatch!(Path::chosen(), _vectors => convoy.run(detail));
        convoy.sleeves
    }
}

impl<'a, D: Departures<'a>> Convoy<'a, D> {
    #[inline(always)]
    fn run(&mut self, detail: Detail) {
        let mut lanes = Lanes::default();
        while self.travellers.len() < ABREAST
            && let Some(traveller) = self.depart(&mut lanes, self.travellers.len())
        {
            self.travellers.push(traveller);
        }
        while !self.travellers.is_empty() {
            let [xs, ys] = &mut lanes.to.0;
            self.departures.move_inward(xs, ys);
            // These are read last, so that their tiles have had time to come.
            for (lane, traveller) in (0..ABREAST).zip(&self.travellers) {
                lanes.apex.set(lane, traveller.tile.apex);
            }
            lanes.step(self.travellers.len(), self.tiles.extent);
            let (mut crossed, mut stopped) = (0u32, 0u32);
            for (lane, traveller) in (0..ABREAST).zip(&mut self.travellers) {
                match traveller.pass(self.tiles, &mut lanes, lane) {
                    Some(door) => crossed = 2 * crossed + u32::from(door.is_listed(detail)),
                    None => (crossed, stopped) = (2 * crossed, stopped | 1 << lane),
                }
            }
            while crossed != 0 {
                let lane = self.travellers.len() - 1 - crossed.trailing_zeros() as usize;
                self.travellers[lane].list_portal();
                crossed &= crossed - 1;
            }
            while let Some(lane) = stopped.checked_ilog2() {
                self.relieve(&mut lanes, lane as usize);
                stopped ^= 1 << lane;
            }
        }
    }

    /// Notes how the track in a lane has ended, and gives the lane to the next that waits, or else to the last.
    #[inline(never)]
    fn relieve(&mut self, lanes: &mut Lanes, lane: usize) {
        let Traveller { number, ahead, tile, sleeve } = match self.depart(lanes, lane) {
            Some(traveller) => std::mem::replace(&mut self.travellers[lane], traveller),
            None => {
                for points in [&mut lanes.left, &mut lanes.right, &mut lanes.from, &mut lanes.to] {
                    points.set(lane, points.get(self.travellers.len() - 1));
                }
                self.travellers.swap_remove(lane)
            }
        };
        self.sleeves[number] = ahead.is_empty().then(|| Sleeve { last: tile.entry() / 3, ..sleeve });
    }

    /// Puts the next track that can start in a lane.
    fn depart(&mut self, lanes: &mut Lanes, lane: usize) -> Option<Traveller<'a>> {
        self.waiting.find_map(|number| {
            if number + 1 < self.sleeves.len() {
                let later = self.departures.points(number + 1);
                (0..later.len().min(256)).step_by(4).for_each(|place| prefetch(later, place));
            }
            let (ahead, (start, home)) =
                (self.departures.points(number).get(1..)?, self.departures.start(number)?);
            let (tile, mut sleeve) = (&self.tiles.tiles[3 * home as usize], Sleeve::new(home));
            lanes.to.set(lane, *ahead.first()?);
            lanes.from.set(lane, start);
            lanes.left.set(lane, self.triangles.at(3 * home));
            lanes.right.set(lane, self.triangles.at(next(3 * home)));
            sleeve.portals.reserve(32);
            Some(Traveller { number, ahead, tile, sleeve })
        })
    }
}

impl<'a> Traveller<'a> {
    /// Goes the way that a step has found, and gives the lane its next point. Fails if the track has ended or is given up.
    #[inline(always)]
    fn pass(&mut self, tiles: &'a Tiles, lanes: &mut Lanes, lane: usize) -> Option<Door> {
        let way = lanes.ways[lane];
        let door = *self.tile.doors.get(way)?;
        self.tile = tiles.tiles.get(door.side() as usize)?;
        self.ahead = self.ahead.get(usize::from(way == STAY)..)?;
        lanes.to.set(lane, *self.ahead.first()?);
        prefetch(self.ahead, 4);
        prefetch(std::slice::from_ref(self.tile), 0);
        Some(door)
    }

    /// Lists the portal into its tile, or takes away the last if this goes back through it.
    #[inline(always)]
    fn list_portal(&mut self) {
        if self.sleeve.portals.pop_if(|last| *last == self.tile.entry()).is_none() {
            self.sleeve.portals.push(self.tile.doors[0].side());
        }
    }
}

impl Lanes {
    /// In each of so many lanes, either reaches the next point or crosses a side.
    #[inline(always)]
    fn step(&mut self, count: usize, extent: f64) {
        // No difference below is over twice the extent, so this is more than the rounding error of any product.
        let doubt = 4e-15 * extent * extent;
        for lane in 0..count.next_multiple_of(8).min(ABREAST) {
            let (left, right, apex) = (self.left.get(lane), self.right.get(lane), self.apex.get(lane));
            let (from, to) = (self.from.get(lane), self.to.get(lane));
            let (a, b, c, back) = (minus(left, to), minus(right, to), minus(apex, to), minus(from, to));
            let sides = [cross(a, b), cross(b, c), cross(c, a)];
            let hands = [cross(a, back), cross(b, back), cross(c, back)];
            let stays = (sides[0] > doubt) & (sides[1] > doubt) & (sides[2] > doubt);
            // The line leaves by a side that has the point beyond it, and goes from its right to its left.
            let leaves = |i: usize| (sides[i] < -doubt) & (hands[i] < -doubt) & (hands[(i + 1) % 3] > doubt);
            let exits = [leaves(0), leaves(1), leaves(2)];
            let is_near = (a[0].abs() <= extent) & (a[1].abs() <= extent);
            let way = choose(exits, [0, 1, 2], if stays { STAY } else { IN_DOUBT });
            self.ways[lane] = if is_near { way } else { IN_DOUBT };
            for axis in 0..2 {
                let [left, right, apex] = [left[axis], right[axis], apex[axis]];
                self.left.0[axis][lane] = choose(exits, [right, apex, left], left);
                self.right.0[axis][lane] = choose(exits, [left, right, apex], right);
                self.from.0[axis][lane] = std::hint::select_unpredictable(stays, to[axis], from[axis]);
            }
        }
    }
}

/// The value for the side that is the exit, if one is.
#[inline(always)]
fn choose<T>(exits: [bool; 3], [first, second, third]: [T; 3], other: T) -> T {
    let value = if exits[0] { first } else { other };
    let value = if exits[1] { second } else { value };
    if exits[2] { third } else { value }
}

impl Points {
    #[inline(always)]
    fn get(&self, lane: usize) -> Point {
        [self.0[0][lane], self.0[1][lane]]
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, point: Point) {
        [self.0[0][lane], self.0[1][lane]] = point;
    }
}

#[inline(always)]
fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

#[inline(always)]
fn cross(a: Point, b: Point) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}
