//! From a track to its sleeve, or to the reason why it has none.

use homotope::{Cure, Error, Homotopy, Result};
use homotope_vectors::prefetch;

use super::loading::Plane;
use crate::domain::{Domain, Frame};
use crate::geometry::{Point, is_usable, shown};
use crate::shortest::Spot;
use crate::triangles::{Departures, Detail, Sleeve, Triangles};

/// A track that keeps to the free space, from the home of its first point to that of its last.
pub(super) struct Followed {
    pub sleeve: Sleeve,
    pub ends: [Point; 2],
}

impl Followed {
    pub fn spots(&self) -> [Spot; 2] {
        [(self.ends[0], self.sleeve.first), (self.ends[1], self.sleeve.last)]
            .map(|(at, triangle)| Spot { at, triangle })
    }
}

impl Plane {
    /// A point in the coordinates of the triangles. `name` says what it is.
    #[inline]
    pub(super) fn inward(&self, point: Point, name: impl Fn() -> String) -> Result<Point> {
        let [x, y] = self.domain().frame.inward(point);
        match (x.abs() <= 1e40) & (y.abs() <= 1e40) {
            true => Ok([flushed(x), flushed(y)]),
            false => Err(nowhere_near(point, &name)),
        }
    }

    /// The one place in the free space that a point is.
    pub(super) fn spot(&self, point: Point, name: &str) -> Result<Spot> {
        let at = self.inward(point, || name.into())?;
        match self.domain().triangles.homes(at)[..] {
            [triangle] => Ok(Spot { at, triangle }),
            [] => Err(refusal!(Argument, "{name}, {}, {}", shown(point), self.why_not_free())),
            _ => Err(refusal!(
                Argument,
                "{name}, {}, is where obstacles touch, and could be on either side",
                shown(point)
            )),
        }
    }

    fn why_not_free(&self) -> &'static str {
        match self.domain().bare_rings.is_empty() {
            true => "is in an obstacle or outside the map",
            false => "is in an obstacle, within the clearance of one, or outside the map",
        }
    }

    pub(super) fn follow(&self, track: &[Point], homotopy: Homotopy) -> Result<Followed> {
        let (Some(&first), Some(&last)) = (track.first(), track.last()) else {
            return Err(refusal!(Curve, "the track has no points"));
        };
        let (start, is_loop) = (self.inward(first, || "point 0".into())?, homotopy != Homotopy::Fixed);
        let (end, triangles) =
            (self.inward(last, || format!("point {}", track.len() - 1))?, &self.domain().triangles);
        if is_loop && start != end {
            let error =
                refusal!(Curve, "not a loop: it starts at {} and ends at {}", shown(first), shown(last));
            let error = error.with_cure(Cure::Fixed, "paths are compared and classified with {}");
            return Err(error.with_cure(Cure::Ends, "{} join them all to the same two points"));
        }
        // Where obstacles touch, only the way that the track goes tells which side it starts on.
        let ways = triangles.homes(start).into_iter().map(|home| self.sleeve(track, start, home));
        let way = ways.reduce(|best, way| match (&best, &way) {
            (Err((reached, _)), Err((further, _))) if further > reached => way,
            (Err(_), Ok(_)) => way,
            _ => best,
        });
        let not_free = || clipped(refusal!(Curve, "point 0, {}, {}", shown(first), self.why_not_free()));
        let mut sleeve = way.ok_or_else(not_free)?.map_err(|(_, error)| error)?;
        sleeve.go_home(triangles, end);
        if is_loop && sleeve.last != sleeve.first {
            return Err(refusal!(Curve, "the loop closes at {} between obstacles that touch", shown(first)));
        }
        Ok(Followed { sleeve, ends: [start, end] })
    }

    /// As [`follow`](Self::follow) for each track, but quicker.
    pub(super) fn follow_all(
        &self,
        tracks: &[impl AsRef<[Point]>],
        homotopy: Homotopy,
        detail: Detail,
    ) -> impl Iterator<Item = Result<Followed>> {
        let (Domain { triangles, frame, .. }, tiles) = (self.domain(), self.domain().tiles());
        let timetable = Timetable { tracks, triangles, frame: *frame, homotopy, known: None };
        let sleeves = tiles.follow(triangles, timetable, detail);
        tracks.iter().map(AsRef::as_ref).zip(sleeves).map(move |(track, sleeve)| match sleeve {
            Some(sleeve) => {
                let ends = [track[0], track[track.len() - 1]].map(|end| frame.inward(end).map(flushed));
                Ok(Followed { sleeve, ends })
            }
            None => {
                let mut followed = self.follow(track, homotopy)?;
                if detail == Detail::Abridged {
                    tiles.abridge(&mut followed.sleeve);
                }
                Ok(followed)
            }
        })
    }

    /// Fails with the number of the point that is not reached.
    fn sleeve(&self, track: &[Point], mut here: Point, home: u32) -> Result<Sleeve, (usize, Error)> {
        let (domain, mut sleeve) = (self.domain(), Sleeve::new(home));
        sleeve.portals.reserve(128);
        for (place, &point) in track.iter().enumerate().skip(1) {
            let next = self.inward(point, || format!("point {place}")).map_err(|error| (place, error))?;
            if let Err(at) = sleeve.go(&domain.triangles, here, next) {
                let [from, to, at] = [track[place - 1], point, domain.frame.outward(at)].map(shown);
                let what = if domain.bare_rings.is_empty() {
                    "the free space"
                } else {
                    "the space that the clearance leaves"
                };
                let error = refusal!(
                    Curve,
                    "the segment from point {} at {from} to point {place} at {to} leaves {what} at {at}",
                    place - 1
                );
                return Err((place, clipped(error)));
            }
            here = next;
        }
        Ok(sleeve)
    }
}

/// Tracks for a convoy.
struct Timetable<'a, T> {
    tracks: &'a [T],
    triangles: &'a Triangles,
    frame: Frame,
    homotopy: Homotopy,
    /// The last start, and its one home. Tracks that are compared mostly start at one point.
    known: Option<(Point, Option<u32>)>,
}

impl<'a, T: AsRef<[Point]>> Departures<'a> for Timetable<'a, T> {
    fn count(&self) -> usize {
        self.tracks.len()
    }

    fn start(&mut self, number: usize) -> Option<(Point, u32, &'a [Point])> {
        let later = self.tracks.get(number + 1).map_or(&[][..], AsRef::as_ref);
        (0..later.len().min(128)).step_by(4).for_each(|place| prefetch(later, place));
        let (track, inward) = (self.tracks[number].as_ref(), |&point| self.frame.inward(point).map(flushed));
        let start = inward(track.first()?);
        if !is_usable(start) || (self.homotopy != Homotopy::Fixed && start != inward(track.last()?)) {
            return None;
        }
        if self.known.is_none_or(|(point, _)| point != start) {
            let homes = self.triangles.homes(start);
            self.known = Some((start, homes.first().copied().filter(|_| homes.len() == 1)));
        }
        Some((start, self.known?.1?, &track[1..]))
    }

    #[inline(always)]
    fn move_inward(&self, points: &mut [Point]) {
        self.frame.move_inward(points);
    }
}

/// A coordinate too small for the predicate is 0 to any map.
#[inline(always)]
fn flushed(x: f64) -> f64 {
    if x.abs() < 1e-40 { 0.0 } else { x }
}

#[cold]
fn nowhere_near(point: Point, name: &dyn Fn() -> String) -> Error {
    refusal!(Curve, "{}, {point:?}, is nowhere near the map", name())
}

fn clipped(error: Error) -> Error {
    error.with_cure(Cure::LeadRound, "{} leads the track round obstacles")
}
