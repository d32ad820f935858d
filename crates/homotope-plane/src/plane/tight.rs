//! Shortest tracks: in a class, and between two points.

use std::fmt;

use homotope::{Homotopy, Result};

use super::loading::Plane;
use crate::geometry::{Point, length};
use crate::shortest::{Ground, RouteSearch, SpeckSearch, Spot};

/// A track that none in its class is shorter than.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TightTrack {
    /// Its Euclidean length.
    pub length: f64,
    /// Its ends, and the corners that it bends round. A loop has its first point again at its end, unless it
    /// has shrunk to that one.
    pub points: Vec<Point>,
}

impl AsRef<[Point]> for TightTrack {
    fn as_ref(&self) -> &[Point] {
        &self.points
    }
}

/// The classes of paths between two points, each as its shortest path, from the shortest on.
///
/// It is lazy, and endless if there is an obstacle to go round. An item is an error if the search is cancelled
/// or runs out of its memory, and then it is the last.
pub struct PlaneRoutes {
    plane: Plane,
    ends: [Point; 2],
    piece: usize,
    search: Option<RouteSearch>,
    /// The length of the last route.
    length: f64,
}

impl Plane {
    /// The shortest track in the class of this one, at any angle: a path with the same ends under
    /// [`Homotopy::Fixed`], and otherwise a loop. A contractible loop shrinks to its first point.
    pub fn tighten(&self, track: &[Point], homotopy: Homotopy) -> Result<TightTrack> {
        self.control.advance(track.len())?;
        let (followed, triangles) = (self.follow(track, homotopy)?, &self.domain().triangles);
        let piece = self.domain().piece(followed.sleeve.first);
        let ground = self.ground(piece)?;
        let among_specks = ground.cleared.map(|cleared| SpeckSearch { ground, cleared });
        if homotopy == Homotopy::Fixed {
            let tight = followed.sleeve.shortest_path(triangles, followed.ends);
            let tight = match among_specks {
                Some(search) => search.path(followed.spots(), tight)?,
                None => tight,
            };
            return Ok(self.path(tight, [track[0], track[track.len() - 1]]));
        }
        let tight = match (followed.sleeve.shortest_loop(triangles), among_specks) {
            (Some(tight), Some(search)) => search.cycle(tight, self.domain().fans(piece))?,
            (tight, _) => tight,
        };
        Ok(TightTrack::new(tight.map_or(vec![track[0]], |points| self.outward(points))))
    }

    /// The different ways from one point to another. If they are the same, the first is constant. If they are
    /// in different pieces, there are none.
    pub fn routes(&self, from: Point, to: Point) -> Result<PlaneRoutes> {
        let spots = [self.spot(from, "the start")?, self.spot(to, "the goal")?];
        let (search, piece) = (self.search(spots)?, self.domain().piece(spots[0].triangle));
        Ok(PlaneRoutes { plane: self.clone(), ends: [from, to], piece, search, length: 0.0 })
    }

    fn search(&self, spots: [Spot; 2]) -> Result<Option<RouteSearch>> {
        let [piece, other] = spots.map(|spot| self.domain().piece(spot.triangle));
        (piece == other).then(|| Ok(RouteSearch::new(self.ground(piece)?, spots))).transpose()
    }

    /// A shortest path between two spots, unless they are in different pieces.
    pub(super) fn shortest_path(&self, spots: [Spot; 2]) -> Result<Option<Vec<Point>>> {
        let Some(mut search) = self.search(spots)? else { return Ok(None) };
        search.next(self.ground(self.domain().piece(spots[0].triangle))?)
    }

    fn ground(&self, piece: usize) -> Result<Ground<'_>> {
        let (triangles, cleared) = (&self.domain().triangles, self.domain().cleared(piece)?);
        Ok(Ground { triangles, sights: self.sights(), cleared, control: &self.control })
    }

    pub(super) fn outward(&self, points: Vec<Point>) -> Vec<Point> {
        points.into_iter().map(|point| self.domain().frame.outward(point)).collect()
    }

    /// A path whose ends are exactly as the user gave them.
    fn path(&self, points: Vec<Point>, [start, end]: [Point; 2]) -> TightTrack {
        let (last, mut points) = (points.len() - 1, self.outward(points));
        (points[last], points[0]) = (end, start);
        TightTrack::new(points)
    }
}

impl TightTrack {
    fn new(points: Vec<Point>) -> Self {
        Self { length: length(&points), points }
    }
}

impl PlaneRoutes {
    /// From now on, leaves out the routes that cross themselves. They may still touch themselves.
    #[must_use]
    pub fn simple(mut self) -> Self {
        self.search.iter_mut().for_each(|search| search.is_simple = true);
        self
    }
}

impl Iterator for PlaneRoutes {
    type Item = Result<TightTrack>;

    fn next(&mut self) -> Option<Self::Item> {
        let Self { plane, ends, piece, search, length } = self;
        let found = search.as_mut().map(|search| search.next(plane.ground(*piece)?))?;
        // Equal lengths that are added up in another order may round differently.
        Some(found.inspect_err(|_| *search = None).transpose()?.map(|points| {
            let route = plane.path(points, *ends);
            *length = route.length.max(*length);
            TightTrack { length: *length, ..route }
        }))
    }
}

impl std::iter::FusedIterator for PlaneRoutes {}

impl fmt::Debug for PlaneRoutes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PlaneRoutes").field("ends", &self.ends).finish_non_exhaustive()
    }
}
