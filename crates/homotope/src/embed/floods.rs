//! Every way over the faces that follows a polyline.
//!
//! No point is ever assigned to one face, for near an edge or a second layer that would be a
//! guess. Instead each segment floods all the cells that it comes near, passing only through edges
//! that it comes near, and hands those near its end to the next. Every curve on the surface that
//! stays within the tolerance of the polyline is a way through these floods. The answer stands
//! only if all the ways are homotopic, so it is that curve's class.

use foldhash::HashMap;

use super::cells::{Cells, REACH};
use super::route::{Hop, hop};
use crate::complex::between;
use crate::complex::{Face, Side};
use crate::geometry::{Point, segments_meet};
use crate::paths::{Prefix, Prefixes};
use crate::surface::Surface;

/// What arithmetic in double precision loses, with room to spare, beside coordinates up to 1.
pub(super) const EXACT: f64 = 1e-11;

/// Why there is no answer. Numbers count points, and a segment has that of its start.
pub(super) enum Failure {
    /// No way gets as far as this point.
    Lost(usize),
    /// Ways that are not homotopic meet along this segment.
    Forked(usize),
    /// The curve could start or end at this point on more than one layer.
    Layers(usize),
    Tangled(usize, Face),
    /// The floods up to this segment pass the limit.
    Vast(usize),
}

pub(super) struct Way {
    pub start: Side,
    pub hops: Vec<Hop>,
    pub end: Side,
}

/// A cell that a flood has reached, and the corner of its face to which the way has been pushed.
#[derive(Clone, Copy)]
struct Arrival {
    cell: u32,
    corner: Side,
    class: Prefix,
    /// The arrival before, and the corner of its face at which that was left.
    before: Option<(u32, Side)>,
}

/// A polyline to follow. Its points and the tolerance are in the units of `cells`.
#[derive(Clone, Copy)]
pub(super) struct Follower<'a> {
    pub surface: &'a Surface,
    pub cells: &'a Cells,
    pub points: &'a [Point],
    pub closed: bool,
    pub tolerance: f64,
    /// How many times the floods may come near a cell.
    pub most_cells: usize,
}

impl Follower<'_> {
    pub fn only_way(&self) -> Result<Way, Failure> {
        let (mut found, mut furthest) = (None, 0);
        for cell in self.cells.layers(self.points[0], self.tolerance) {
            match self.way_from(cell) {
                Ok(_) if found.is_some() => return Err(Failure::Layers(0)),
                Ok(way) => found = Some(way),
                Err(Failure::Lost(point)) => furthest = furthest.max(point),
                Err(failure) => return Err(failure),
            }
        }
        found.ok_or(Failure::Lost(furthest))
    }

    fn way_from(&self, first: u32) -> Result<Way, Failure> {
        let (cells, points) = (self.cells, self.points);
        let start = cells.nearest_corner(first, points[0]);
        let mut floods = Floods {
            follower: self,
            prefixes: Prefixes::new(self.surface),
            arrivals: vec![Arrival { cell: first, corner: start, class: Prefix::EMPTY, before: None }],
            reached: HashMap::default(),
        };
        // A lone point is a segment from itself to itself.
        let segments = (points.len() - usize::from(!self.closed)).max(1);
        let mut seeds = vec![0];
        for segment in 0..segments {
            seeds = floods.flood(segment, &seeds)?;
            if seeds.is_empty() {
                return Err(Failure::Lost(segment + 1));
            }
        }
        let last = segments % points.len();
        let ends = if self.closed { vec![first] } else { cells.layers(points[last], self.tolerance) };
        let mut ends = ends.iter().filter_map(|cell| floods.reached.get(cell));
        match (ends.next(), ends.next()) {
            (Some(&end), None) => {
                let arrivals = &floods.arrivals;
                let chain =
                    std::iter::successors(Some(arrivals[end]), |a| Some(arrivals[a.before?.0 as usize]));
                let mut hops: Vec<Hop> = chain.filter_map(|a| Some([a.before?.1, a.corner])).collect();
                hops.reverse();
                Ok(Way { start, hops, end: cells.nearest_corner(arrivals[end].cell, points[last]) })
            }
            (Some(_), Some(_)) => Err(Failure::Layers(last)),
            (None, _) => Err(Failure::Lost(segments)),
        }
    }
}

/// The floods from one first cell.
struct Floods<'a> {
    follower: &'a Follower<'a>,
    prefixes: Prefixes,
    arrivals: Vec<Arrival>,
    /// The arrival at each cell in the latest flood.
    reached: HashMap<u32, usize>,
}

impl Floods<'_> {
    /// Floods a segment from the arrivals near its start, and returns those near its end.
    fn flood(&mut self, segment: usize, seeds: &[usize]) -> Result<Vec<usize>, Failure> {
        let Follower { surface, cells, points, tolerance, .. } = *self.follower;
        let ends = [points[segment], points[(segment + 1) % points.len()]];
        let first = self.arrivals.len();
        self.reached = HashMap::default();
        // Each seed's flood is finished before the next is looked at. Most seeds are then reached
        // already, so the ways to neighbouring cells part late and are quick to compare.
        let mut done = first;
        for &seed in seeds {
            let cell = self.arrivals[seed].cell;
            self.arrive(segment, seed, [cells.nearest_corner(cell, ends[0]); 2], cell)?;
            while let Some(&Arrival { cell, corner, .. }) = self.arrivals.get(done) {
                for door in cells.doors(cell).filter(|door| segments_meet(ends, door.ends, REACH * tolerance))
                {
                    let way = door.sides.map_or([corner; 2], |sides| hop(surface.complex(), corner, sides));
                    self.arrive(segment, done, way, door.cell)?;
                }
                done += 1;
            }
        }
        Ok((first..done).filter(|&i| cells.distance(self.arrivals[i].cell, ends[1]) <= tolerance).collect())
    }

    fn arrive(&mut self, segment: usize, from: usize, [exit, corner]: Hop, cell: u32) -> Result<(), Failure> {
        let (complex, before) = (self.follower.surface.complex(), self.arrivals[from]);
        if let Some(face) = self.follower.cells.tangled_face(cell) {
            return Err(Failure::Tangled(segment, face));
        }
        let class = self.prefixes.extend(before.class, between(complex, before.corner, exit));
        let Some(earlier) = self.reached.get(&cell).map(|&earlier| self.arrivals[earlier]) else {
            self.reached.insert(cell, self.arrivals.len());
            self.arrivals.push(Arrival { cell, corner, class, before: Some((from as u32, exit)) });
            return if self.arrivals.len() > self.follower.most_cells {
                Err(Failure::Vast(segment))
            } else {
                Ok(())
            };
        };
        let class = self.prefixes.extend(class, between(complex, corner, earlier.corner));
        if class == earlier.class { Ok(()) } else { Err(Failure::Forked(segment)) }
    }
}
