//! Following several tracks at once, with no branch on the way that any goes.
//!
//! Whether a track stays in its triangle or leaves, and by which side, is unpredictable. Here one step does either,
//! by a table. Each step waits for the one before, so several tracks take turns.
//!
//! Signs are found with rounding. A track for which one is in doubt is given up, as is one that meets an obstacle.
//! The others get the sleeves that [`Sleeve::go`] gives.

use homotope_vectors::{Path, Vectors, dispatch, prefetch};

use super::sleeve::Sleeve;
use super::triangulation::{NONE, Triangles};
use crate::geometry::{Point, bounds, extent};

/// Tracks that take turns.
const ABREAST: usize = 16;

/// The points that are looked at together, to pass over those that stay in a triangle.
const GLANCE: usize = 4;

/// The fourth way out of a triangle, after its sides.
const STAY: u8 = 3;

/// The way out, by two masks: in the low bits the sides that the next point is beyond, and from bit 4 on the corners
/// that are right of the line to it. The line leaves by a side that goes from its right to its left.
const WAYS: [u8; 256] = {
    let (mut ways, mut masks) = ([STAY; 256], 0);
    while masks < 256 {
        let (beyond, right) = (masks & 7, masks >> 4 & 7);
        let exits = beyond & right & !(right >> 1 | right << 2);
        ways[masks] = (exits | 1 << STAY).trailing_zeros() as u8;
        masks += 1;
    }
    ways
};

/// A triangle, with all that a step reads.
#[derive(Clone, Copy, Default)]
struct Tile {
    /// Its corners, and the first two again.
    xs: [f64; 5],
    ys: [f64; 5],
    /// The side by which each way enters a tile. The first side of its own stands for staying.
    entries: [u32; 4],
}

pub(crate) struct Tiles {
    /// A tile for each triangle, and last one for all obstacles. Every sign is in doubt there.
    tiles: Vec<Tile>,
    bounds: [Point; 2],
    /// More than the rounding error of any side between points within the bounds.
    doubt: f64,
}

/// A track on its way. With its two counts apart, they are not added to as one slow vector.
#[derive(Default)]
#[repr(C)]
struct Traveller {
    number: usize,
    points: Vec<Point>,
    /// The points that have been reached.
    reached: usize,
    tile: u32,
    /// `portals[1..=count]` are those of its sleeve.
    portals: Vec<u32>,
    count: usize,
}

impl Tiles {
    pub fn new(triangles: &Triangles) -> Self {
        let tile = |first: u32| {
            let corners = triangles.points_of(first / 3);
            let [xs, ys] = [0, 1].map(|axis| std::array::from_fn(|corner| corners[corner % 3][axis]));
            let entry = |side| triangles.beyond(side).unwrap_or(triangles.corners().end);
            Tile { xs, ys, entries: [entry(first), entry(first + 1), entry(first + 2), first] }
        };
        let tiles = triangles.corners().step_by(3).map(tile).chain([Tile::default()]).collect();
        let bounds = bounds(triangles.corners().map(|corner| triangles.at(corner)));
        Self { tiles, bounds, doubt: 1e-15 * extent(bounds).powi(2) }
    }

    /// The sleeve of each of so many tracks, unless it is given up. `start` writes the points of one, and gives the
    /// triangle that the first is in. Each other point ends up strictly within a triangle.
    pub fn follow(
        &self,
        count: usize,
        start: impl FnMut(usize, &mut Vec<Point>) -> Option<u32>,
    ) -> Vec<Option<Sleeve>> {
        dispatch!(Path::chosen(), vectors => self.follow_with(vectors, count, start))
    }

    #[inline(always)]
    fn follow_with(
        &self,
        vectors: impl Vectors,
        count: usize,
        mut start: impl FnMut(usize, &mut Vec<Point>) -> Option<u32>,
    ) -> Vec<Option<Sleeve>> {
        let (mut sleeves, mut waiting) = (vec![None::<Sleeve>; count], 0..count);
        let idle = |_| Traveller { number: usize::MAX, portals: vec![NONE; 256], ..Traveller::default() };
        let mut convoy = Vec::from_iter((0..ABREAST).map(idle));
        while !convoy.is_empty() {
            let place = self.advance(vectors, &mut convoy);
            let traveller = &mut convoy[place];
            if traveller.count + 1 == traveller.portals.len() {
                traveller.portals.resize(2 * traveller.portals.len(), NONE);
                continue;
            }
            if let Some(outcome) = sleeves.get_mut(traveller.number) {
                *outcome =
                    outcome.take().filter(|_| traveller.reached == traveller.points.len()).map(|sleeve| {
                        Sleeve {
                            last: traveller.tile,
                            portals: traveller.portals[1..=traveller.count].to_vec(),
                            ..sleeve
                        }
                    });
            }
            loop {
                let Some(number) = waiting.next() else { break drop(convoy.swap_remove(place)) };
                traveller.points.clear();
                if let Some(tile) =
                    start(number, &mut traveller.points).filter(|_| self.hold(&traveller.points))
                {
                    (traveller.number, traveller.reached, traveller.tile, traveller.count) =
                        (number, 1, tile, 0);
                    break sleeves[number] = Some(Sleeve::new(tile));
                }
            }
        }
        sleeves
    }

    #[inline(always)]
    fn hold(&self, points: &[Point]) -> bool {
        let [low, high] = self.bounds;
        points
            .iter()
            .fold(true, |all, &[x, y]| all & (low[0] <= x) & (x <= high[0]) & (low[1] <= y) & (y <= high[1]))
    }

    /// Takes steps in turn, and returns the place of the first traveller that cannot.
    #[inline(always)]
    fn advance(&self, vectors: impl Vectors, convoy: &mut [Traveller]) -> usize {
        loop {
            // In a loop of their own, more of these overlap.
            for traveller in &mut *convoy {
                traveller.reached += self.count_within(vectors, traveller);
            }
            for (place, traveller) in convoy.iter_mut().enumerate() {
                if self.step(vectors, traveller).is_none() {
                    return place;
                }
            }
        }
    }

    #[inline(always)]
    fn step(&self, vectors: impl Vectors, traveller: &mut Traveller) -> Option<()> {
        let &[from, to] = traveller.points.get(traveller.reached.wrapping_sub(1)..)?.first_chunk()?;
        let [last, room] = traveller.portals.get_mut(traveller.count..)?.first_chunk_mut()?;
        let Tile { xs, ys, entries } = &self.tiles[traveller.tile as usize];
        let (mut sides, mut hands, mut margins) = ([0.0; 4], [0.0; 4], [0.0; 4]);
        for i in 0..4 {
            let (x, y) = (xs[i] - to[0], ys[i] - to[1]);
            sides[i] = x * (ys[i + 1] - to[1]) - y * (xs[i + 1] - to[0]);
            hands[i] = x * (from[1] - to[1]) - y * (from[0] - to[0]);
            margins[i] = lesser(sides[i].abs(), hands[i].abs()) - self.doubt;
        }
        if vectors.signs(margins) != 0 && !self.surely_stays(sides) {
            return None;
        }
        let way = WAYS[usize::from((vectors.signs(sides) | vectors.signs(hands) << 4) as u8)] % 4;
        let (entry, stays) = (entries[usize::from(way)], way == STAY);
        *room = 3 * traveller.tile + u32::from(way);
        // A portal that goes back through the last takes that away.
        let change = if *last == entry { usize::MAX } else { 1 };
        traveller.count = traveller.count.wrapping_add(change * usize::from(!stays));
        traveller.reached += usize::from(stays);
        traveller.tile = entry / 3;
        if let Some(tile) = self.tiles.get(traveller.tile as usize) {
            prefetch(&tile.xs, 0);
            prefetch(&tile.entries, 0);
        }
        Some(())
    }

    /// How many of a traveller's next points are surely within its tile.
    #[inline(always)]
    fn count_within(&self, vectors: impl Vectors, traveller: &Traveller) -> usize {
        let Some(points) = traveller.points.get(traveller.reached..).and_then(<[_]>::first_chunk::<GLANCE>)
        else {
            return 0;
        };
        let Tile { xs, ys, .. } = &self.tiles[traveller.tile as usize];
        let mut margins = [0.0; GLANCE];
        for (margin, [x, y]) in margins.iter_mut().zip(points) {
            let side = |i: usize| (xs[i] - x) * (ys[(i + 1) % 3] - y) - (ys[i] - y) * (xs[(i + 1) % 3] - x);
            *margin = lesser(lesser(side(0), side(1)), side(2)) - self.doubt;
        }
        (vectors.signs(margins) | 1 << GLANCE).trailing_zeros() as usize
    }

    /// A point that is repeated gives no line, and needs none.
    #[inline(always)]
    fn surely_stays(&self, sides: [f64; 4]) -> bool {
        sides.iter().all(|&side| side > self.doubt)
    }
}

/// Unlike `f64::min` this is one instruction. No number here is NaN.
#[inline(always)]
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}
