//! Triangles that cover a box, some of them free.

use std::hint::select_unpredictable;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use crate::geometry::{Point, bounds, side};

pub(crate) const NONE: u32 = u32::MAX;

/// A corner of a triangle, and the side that leaves it. Triangle `t` has `3t` to `3t + 2`, anticlockwise.
#[derive(Clone, Copy)]
pub(super) struct Corner {
    pub at: Point,
    /// The same side in the triangle beyond, or `NONE` on the box.
    pub twin: u32,
    /// `NONE` in a triangle that is not free.
    pub fan: u32,
}

/// The free triangles round a vertex that are joined along its edges. Where obstacles touch there are several.
///
/// ```text
///     behind <---- v ----> ahead        The border comes from `behind` and goes on to `ahead`.
///              ########                 The fan is on its left.
/// ```
#[derive(Clone, Copy)]
pub(crate) struct Fan {
    pub at: Point,
    pub ahead: Point,
    pub behind: Point,
    /// The corner whose side leads ahead.
    pub corner: u32,
}

pub(crate) struct Triangles {
    corners: Vec<Corner>,
    pub fans: Vec<Fan>,
    /// For each cell of a square grid over `hinted`, a corner that is near it. Each search that ends within a triangle
    /// leaves that for the next. No answer depends on them.
    hints: Vec<AtomicU32>,
    hinted: [Point; 2],
}

#[inline]
pub(crate) fn next(corner: u32) -> u32 {
    select_unpredictable(corner % 3 == 2, corner.wrapping_sub(2), corner + 1)
}

#[inline]
pub(crate) fn previous(corner: u32) -> u32 {
    select_unpredictable(corner.is_multiple_of(3), corner + 2, corner.wrapping_sub(1))
}

impl Triangles {
    /// Numbers the fans, which need only differ from `NONE` so far. Those of vertices with no border stay 0.
    pub(super) fn new(corners: Vec<Corner>) -> Self {
        let mut all = Self { corners, fans: Vec::new(), hints: Vec::new(), hinted: [[0.0; 2]; 2] };
        for first in all.corners().filter(|&corner| all.is_border(corner)).collect::<Vec<_>>() {
            let (mut corner, fan) = (first, all.fans.len() as u32);
            all.corners[corner as usize].fan = fan;
            while let Some(further) = all.beyond(previous(corner)) {
                (corner, all.corners[further as usize].fan) = (further, fan);
            }
            let [at, ahead, behind] = [first, next(first), previous(corner)].map(|corner| all.at(corner));
            all.fans.push(Fan { at, ahead, behind, corner: first });
        }
        all.add_hints();
        all
    }

    fn add_hints(&mut self) {
        // A far box round the obstacles would leave them all in one cell.
        let outer = bounds(self.fans.iter().map(|fan| fan.at));
        let is_outer = |point: &Point| (0..2).all(|i| point[i] == outer[0][i] || point[i] == outer[1][i]);
        self.hinted = bounds(self.fans.iter().map(|fan| fan.at).filter(|point| !is_outer(point)));
        self.hints = (0..(self.fans.len().isqrt() + 1).pow(2)).map(|_| AtomicU32::new(NONE)).collect();
        self.fans.iter().for_each(|fan| self.hints[self.cell(fan.at)].store(fan.corner, Relaxed));
        let mut last =
            self.hints.iter().map(|hint| hint.load(Relaxed)).find(|&hint| hint != NONE).unwrap_or(0);
        for hint in self.hints.iter_mut().map(AtomicU32::get_mut) {
            last = if *hint == NONE { last } else { *hint };
            *hint = last;
        }
    }

    fn cell(&self, point: Point) -> usize {
        let (size, [low, high]) = (self.hints.len().isqrt(), self.hinted);
        let [x, y] =
            [0, 1].map(|i| (((point[i] - low[i]) / (high[i] - low[i]) * size as f64) as usize).min(size - 1));
        y * size + x
    }

    pub fn corners(&self) -> std::ops::Range<u32> {
        0..self.corners.len() as u32
    }

    #[inline]
    pub fn corners_of(&self, triangle: u32) -> std::ops::Range<u32> {
        3 * triangle..3 * triangle + 3
    }

    #[inline]
    pub fn at(&self, corner: u32) -> Point {
        self.corners[corner as usize].at
    }

    #[inline]
    pub fn points_of(&self, triangle: u32) -> [Point; 3] {
        let corners = &self.corners[3 * triangle as usize..][..3];
        [corners[0].at, corners[1].at, corners[2].at]
    }

    #[inline]
    pub fn fan(&self, corner: u32) -> u32 {
        self.corners[corner as usize].fan
    }

    /// The ends of a side. To someone who leaves its triangle by it, they are on the right and on the left.
    #[inline]
    pub fn ends(&self, side: u32) -> [Point; 2] {
        [self.at(side), self.at(next(side))]
    }

    #[inline]
    pub fn twin(&self, side: u32) -> u32 {
        self.corners[side as usize].twin
    }

    /// The twin of a side, if the triangle there is free.
    #[inline]
    pub fn beyond(&self, side: u32) -> Option<u32> {
        let twin = self.twin(side);
        self.corners.get(twin as usize).filter(|corner| corner.fan != NONE).map(|_| twin)
    }

    /// Whether a side has free space on its left alone.
    pub fn is_border(&self, side: u32) -> bool {
        self.fan(side) != NONE && self.beyond(side).is_none()
    }

    /// Whether some free vertex has no border.
    pub fn has_inner_vertex(&self) -> bool {
        self.corners
            .iter()
            .any(|corner| self.fans.get(corner.fan as usize).is_some_and(|fan| fan.at != corner.at))
    }

    /// The fans along each closed border, with free space on the left.
    pub fn rings(&self) -> Vec<Vec<u32>> {
        let (mut is_left, mut rings) = (vec![true; self.fans.len()], Vec::new());
        for first in 0..self.fans.len() as u32 {
            let fans = std::iter::successors(Some(first), |&fan| {
                Some(self.fan(next(self.fans[fan as usize].corner)))
            });
            let ring = Vec::from_iter(fans.take_while(|&fan| std::mem::take(&mut is_left[fan as usize])));
            rings.extend((!ring.is_empty()).then_some(ring));
        }
        rings
    }

    pub fn points(&self, fans: &[u32]) -> Vec<Point> {
        fans.iter().map(|&fan| self.fans[fan as usize].at).collect()
    }

    /// Whether a point is in a triangle or on its sides.
    #[inline]
    pub fn holds(&self, triangle: u32, point: Point) -> bool {
        self.least_side(triangle, point) >= 0.0
    }

    /// Positive if a point is strictly within a triangle, and 0 if it is on its sides.
    #[inline]
    pub fn least_side(&self, triangle: u32, point: Point) -> f64 {
        let [a, b, c] = self.points_of(triangle);
        side(a, b, point).min(side(b, c, point)).min(side(c, a, point))
    }

    /// A triangle that holds a point, and the others that can be reached from it without leaving the point.
    /// Each comes with the side by which it is entered, and the place in the list of the triangle before.
    /// `cross` gives the twin of a side that may be crossed.
    pub fn around(
        &self,
        triangle: u32,
        point: Point,
        cross: impl Fn(u32) -> Option<u32>,
    ) -> Vec<(u32, u32, usize)> {
        let (mut found, mut place) = (vec![(triangle, NONE, 0)], 0);
        while let Some(&(own, entry, _)) = found.get(place) {
            for exit in self.corners_of(own).filter(|&exit| exit != entry) {
                let [a, b] = self.ends(exit);
                // Round a vertex, the two ways meet.
                let is_new = |twin: &u32| found.iter().rev().take(3).all(|other| other.0 != twin / 3);
                if let Some(twin) = cross(exit).filter(|_| side(a, b, point) == 0.0).filter(is_new) {
                    found.push((twin / 3, twin, place));
                }
            }
            place += 1;
        }
        found
    }

    /// The free triangles that [`around`](Self::around) gives.
    pub fn free_around(&self, triangle: u32, point: Point) -> impl Iterator<Item = u32> {
        self.around(triangle, point, |side| self.beyond(side)).into_iter().map(|(triangle, ..)| triangle)
    }

    /// Some triangle that holds a point, free or not, unless the point is outside the box.
    pub fn locate(&self, point: Point) -> Option<u32> {
        // Always trying the sides in one order could go round in a circle.
        let (mut triangle, mut random) = (self.hints[self.cell(point)].load(Relaxed) / 3, 1u32);
        loop {
            random = random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            let mut exits = (0..3).map(|k| 3 * triangle + ((random >> 16) + k) % 3);
            match exits.find(|&exit| side(self.at(exit), self.at(next(exit)), point) < 0.0) {
                None => return Some(triangle),
                Some(exit) => triangle = Some(self.twin(exit)).filter(|&twin| twin != NONE)? / 3,
            }
        }
    }

    /// The least free triangle that holds a point, in each fan there. There are none in an obstacle.
    pub fn homes(&self, point: Point) -> Vec<u32> {
        let (cross, found) =
            (|side: u32| Some(self.twin(side)).filter(|&twin| twin != NONE), self.locate(point));
        if let Some(only) = found.filter(|&triangle| self.least_side(triangle, point) > 0.0) {
            self.hints[self.cell(point)].store(3 * only, Relaxed);
            return Vec::from_iter((self.fan(3 * only) != NONE).then_some(only));
        }
        let holding = found.into_iter().flat_map(|triangle| self.around(triangle, point, cross));
        let free = holding.map(|(triangle, ..)| triangle).filter(|&triangle| self.fan(3 * triangle) != NONE);
        let mut homes: Vec<u32> = free.map(|triangle| self.home(triangle, point)).collect();
        homes.sort_unstable();
        homes.dedup();
        homes
    }

    pub fn home(&self, triangle: u32, point: Point) -> u32 {
        self.free_around(triangle, point).min().unwrap_or(triangle)
    }
}
