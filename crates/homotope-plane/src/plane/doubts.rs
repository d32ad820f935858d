//! What is likely to be a mistake in a list of tracks.

use homotope::{Cure, Warning, WarningKind};

use super::loading::Plane;
use crate::geometry::{Point, bounds, extent};

/// Tracks that are this many times the map's size from it are in other coordinates, as likely as not.
const FAR: f64 = 10.0;

impl Plane {
    /// What to tell whoever compares these tracks: that the ends of paths differ, so that they
    /// cannot be in one class, or that all the tracks are far from the map.
    pub fn track_warnings(&self, tracks: &[impl AsRef<[Point]>]) -> Vec<Warning> {
        let ends =
            || tracks.iter().filter_map(|track| Some([*track.as_ref().first()?, *track.as_ref().last()?]));
        let (mut paths, mut warnings) = (ends().filter(|[start, end]| start != end), Vec::new());
        if paths.next().is_some_and(|first| paths.any(|other| other != first)) {
            let message =
                "the tracks do not all have the same ends, and those that differ are never in one class";
            let warning = Warning::new(WarningKind::Ambiguous, message);
            warnings.push(warning.with_cure(Cure::Ends, "{} join them to the same two points"));
        }
        let (map @ [low, high], points) = (self.bounds(), || tracks.iter().flat_map(|track| track.as_ref()));
        let is_far = |[least, most]: [Point; 2]| {
            let size = extent(map).max(extent([least, most]));
            (0..2).any(|i| f64::max(least[i] - high[i], low[i] - most[i]) > FAR * size)
        };
        if ends().next().is_some() && is_far(bounds(ends().flatten())) && is_far(bounds(points().copied())) {
            let [[left, bottom], [right, top]] = map.map(|corner| corner.map(|x| x as f32));
            let place = format!("which has x from {left} to {right} and y from {bottom} to {top}");
            let message = format!("the tracks are far from the map, {place}; are they in its coordinates?");
            warnings.push(Warning::new(WarningKind::Ambiguous, message));
        }
        warnings
    }
}
