//! Tracks on a map: read, given their ends, and led round obstacles.

use std::io;
use std::path::Path;

use homotope::{Error, Homotopy, Result};
use homotope_plane::{Joining, Plane, Point, Track, Tracks};
use rayon::prelude::*;

use crate::options::{Place, Query};
use crate::rows::{Answer, counted};
use crate::run::Run;
use crate::{Outcome, misuse};

/// Tracks that are answered between one printing and the next.
const AT_ONCE: usize = 1 << 12;

/// A list of tracks that are ready for questions.
pub struct TrackList<'a> {
    pub tracks: Vec<Track>,
    file: Option<&'a Path>,
}

/// A place on a map.
pub fn point(flag: &str, place: Place) -> Result<Point> {
    match place {
        Place::Point([x, y, 0.0]) => Ok([x, y]),
        _ => Err(misuse(format!("on a map, `{flag}` is a point x,y"))),
    }
}

/// With `--from` or `--to`, tracks are paths.
pub fn kind_of(query: &Query, stated: Homotopy) -> Outcome<Homotopy> {
    match (query.from.or(query.to), stated) {
        (None, _) => Ok(stated),
        (Some(_), Homotopy::Unoriented) => {
            Err(misuse("`--unoriented` is for loops, and `--from` and `--to` for paths").into())
        }
        (Some(_), _) => Ok(Homotopy::Fixed),
    }
}

impl<'a> TrackList<'a> {
    /// The command's one list of tracks.
    pub fn only(run: &Run, plane: &Plane, query: &'a Query) -> Outcome<Self> {
        match (&query.curves, &query.curve[..]) {
            (Some(_), [_, ..]) => Err(misuse("give the tracks in a file or with `-c`, not both").into()),
            (None, []) => {
                Err(misuse("there are no tracks: name a file of them, or write one with `-c`").into())
            }
            (file, texts) => Self::new(run, plane, query, file.as_deref(), texts),
        }
    }

    /// The tracks of a file, or else those written in place.
    pub fn new(
        run: &Run,
        plane: &Plane,
        query: &Query,
        file: Option<&'a Path>,
        texts: &[String],
    ) -> Outcome<Self> {
        let read = run.timings.read.time(|| match file {
            Some(path) if path == Path::new("-") => vec![Tracks::read(io::stdin(), &query.layout.in_file())],
            Some(path) => vec![Tracks::load(path, &query.layout.in_file())],
            None => texts
                .iter()
                .map(|text| Tracks::read(in_rows(text).as_bytes(), &query.layout.in_place()))
                .collect(),
        });
        let (file, mut tracks) = (file.filter(|&path| path != Path::new("-")), Vec::new());
        for read in read {
            let read = read?;
            run.console
                .warn_of(&file.map_or(String::new(), |file| format!("{}: ", file.display())), &read.warnings);
            tracks.extend(read.tracks);
        }
        if !texts.is_empty() {
            tracks.iter_mut().for_each(|track| track.line = None);
        } else if tracks.is_empty() {
            run.console.warn("there are no tracks in the input");
        }
        let mut list = Self { tracks, file };
        run.timings.query.time(|| list.repair(run, plane, query))?;
        Ok(list)
    }

    fn repair(&mut self, run: &Run, plane: &Plane, query: &Query) -> Outcome {
        let [start, goal] = [("--from", query.from), ("--to", query.to)]
            .map(|(flag, place)| place.map(|p| point(flag, p)).transpose());
        let joining = Joining::new().start(start?).goal(goal?).waypoints(query.notation.waypoints);
        if joining == Joining::new() {
            return Ok(());
        }
        plane.check(&joining)?;
        let repair = |(number, track): (usize, &mut Track)| {
            let repaired = plane.repair(track.points.as_ref().ok()?, &joining);
            let moved = repaired.as_ref().ok().and_then(|repaired| repaired.moved);
            track.points = repaired.map(|repaired| repaired.points);
            Some((moved?, number))
        };
        let moves: Vec<(f64, usize)> = self.tracks.par_iter_mut().enumerate().filter_map(repair).collect();
        if let Some(&(moved, number)) = moves.iter().max_by(|a, b| a.0.total_cmp(&b.0)) {
            let name = self.name(number).map_or(String::new(), |name| format!(" ({name})"));
            let count = counted(moves.len(), "track was", "tracks were");
            run.console.warn(format_args!(
                "{count} led round obstacles; curve {number}{name} moved the most, by {}",
                moved as f32
            ));
        }
        Ok(())
    }

    pub fn name(&self, number: usize) -> Option<&str> {
        self.tracks[number].name.as_deref()
    }

    /// Asks about a track, and names its file and line in an error.
    pub fn ask<T>(&self, number: usize, ask: impl FnOnce(&[Point]) -> Result<T>) -> Result<T> {
        let Track { points, line, .. } = &self.tracks[number];
        let place = |error: Error| {
            line.iter().copied().fold(self.file.into_iter().fold(error, Error::in_file), Error::at_line)
        };
        points.as_ref().map_err(Error::clone).and_then(|points| ask(points)).map_err(place)
    }

    /// Asks one question about each track, on all threads.
    pub fn answer_each<A: Answer>(&self, run: &Run, ask: impl Fn(&[Point]) -> Result<A> + Sync) -> Outcome {
        for first in (0..self.tracks.len()).step_by(AT_ONCE) {
            let numbers = (first..self.tracks.len().min(first + AT_ONCE)).into_par_iter();
            let answers: Vec<_> =
                run.timings.query.time(|| numbers.map(|number| self.ask(number, &ask)).collect());
            run.print_rows(first, &answers, |index| self.name(first + index))?;
        }
        Ok(())
    }

    /// The points of each track, or none if it was refused.
    pub fn points(&self) -> Vec<&[Point]> {
        self.tracks.iter().map(|track| track.points.as_deref().unwrap_or_default()).collect()
    }
}

/// `0,0 4,1` or `0 0, 4 1` as a point on each line. Any other text is read as a file is.
fn in_rows(text: &str) -> String {
    let numbers = Vec::from_iter(text.split([',', ';', ' ']).filter(|item| !item.is_empty()));
    match numbers.iter().all(|number| number.parse::<f64>().is_ok()) {
        true => numbers.chunks(2).map(|point| point.join(" ") + "\n").collect(),
        false => text.to_owned(),
    }
}
