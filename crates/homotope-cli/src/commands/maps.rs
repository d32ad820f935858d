//! The commands on a map, where curves are tracks of points.

use std::fmt;
use std::path::Path;

use homotope::{Homotopy, Result};
use homotope_plane::{Plane, Point, TightTrack};
use rayon::prelude::*;
use serde::Serialize;

use super::classify::{Class, Table};
use super::draw::keep_inputs;
use super::homotopy::{Contractible, Homotopic};
use super::tight::{Straight, print_routes};
use super::tracks::{TrackList, kind_of, point};
use crate::arguments::Command;
use crate::options::{EdgeMeasure, Journey, Lengths, MapArgs, PairQuery, Query, SurfaceArgs};
use crate::rows::counted;
use crate::run::Run;
use crate::{Outcome, misuse};

/// `info` lists this many pieces for people.
const SHOWN: usize = 10;

/// Whether the command's surface is a map. Options that are for the other kind are refused.
pub fn is_about_a_map(command: &Command) -> Outcome<bool> {
    let (Some(surface), query) = (command.surface(), command.query()) else { return Ok(false) };
    let has_ends = query.is_some_and(|query| query.from.or(query.to).is_some());
    let is_simple = matches!(command, Command::Routes { journey: Journey { simple: true, .. }, .. });
    let is_map = Plane::is_map(&surface.surface);
    let flags = [
        (surface.map != MapArgs::default(), "`--obstacles`, `--clearance` and `--ignore-below` are"),
        (has_ends, "with curves, `--from` and `--to` are"),
        (is_simple, "`--simple` is"),
    ];
    match flags.into_iter().find(|&(is_given, _)| is_given && !is_map) {
        Some((_, flags)) => Err(misuse(format!("{flags} for maps, and this is a mesh or a schema")).into()),
        None => Ok(is_map),
    }
}

pub fn dispatch(run: &Run) -> Outcome {
    match &run.arguments.command {
        Command::Info(map) => run.print([Info::new(&open(run, map)?)]),
        Command::Contractible(query) => {
            let plane = open(run, &query.surface)?;
            let ask = |track: &[Point]| Ok(Contractible { contractible: plane.is_contractible(track)? });
            TrackList::only(run, &plane, query)?.answer_each(run, ask)
        }
        Command::Homotopic { query, kind, witness: false } => homotopic(run, query, kind_of(&query.query, kind.homotopy())?),
        Command::Homotopic { .. } => Err(misuse("`--witness` is for meshes and schemas, and not for maps").into()),
        Command::Classify { query, kind } => classify(run, query, kind_of(query, kind.homotopy())?),
        Command::Canonical { query, kind, walk } => canonical(run, query, kind_of(query, kind.homotopy())?, *walk),
        Command::Tighten { query, fixed, lengths, .. } => {
            let homotopy = kind_of(query, if *fixed { Homotopy::Fixed } else { Homotopy::Free })?;
            let plane = measured(run, &query.surface, *lengths)?;
            TrackList::only(run, &plane, query)?.answer_each(run, |track| plane.tighten(track, homotopy).map(straight))
        }
        Command::Routes { surface, journey, lengths, output } => routes(run, surface, *journey, *lengths, output.as_deref()),
        Command::Draw { query, kind, lengths, output, .. } => draw(run, query, kind_of(query, kind.homotopy())?, *lengths, output),
        _ => Err(misuse(
            "on a map the commands are `info`, `contractible`, `homotopic`, `classify`, `canonical`, `tighten`, `routes` and `draw`",
        )
        .into()),
    }
}

fn open(run: &Run, args: &SurfaceArgs) -> Outcome<Plane> {
    let notation = run.arguments.command.query().map(|query| query.notation);
    let has_tolerance =
        matches!(run.arguments.command, Command::Routes { journey: Journey { tolerance: Some(_), .. }, .. });
    if args.weld.is_some()
        || args.split
        || run.arguments.one_based
        || has_tolerance
        || notation.is_some_and(|n| n.faces || n.tolerance.is_some())
    {
        return Err(misuse("`--weld`, `--split`, `--one-based`, `--faces` and `--tolerance` are for meshes, and this is a map").into());
    }
    let plane = run.timings.prepare.time(|| Plane::load(&args.surface, &args.map.options()))?;
    run.console.warn_of(&format!("{}: ", args.surface.display()), plane.warnings());
    Ok(plane.with_control(&run.console.control))
}

/// A plane on which lengths are asked for.
fn measured(run: &Run, args: &SurfaceArgs, lengths: Lengths) -> Outcome<Plane> {
    if lengths.by == Some(EdgeMeasure::Edges) {
        return Err(misuse("a map has no edges to count: tracks are measured by length").into());
    }
    let plane = open(run, args)?.with_control(&run.control(lengths.memory));
    run.console.warn_of("", plane.length_warning().as_slice());
    Ok(plane)
}

fn straight(TightTrack { length, points, .. }: TightTrack) -> Straight<2> {
    Straight { length, points }
}

#[derive(Serialize)]
struct Info {
    bounds: [Point; 2],
    pieces: Vec<Piece>,
}

#[derive(Serialize)]
struct Piece {
    area: f64,
    obstacles: usize,
    ignored: usize,
}

impl Info {
    fn new(plane: &Plane) -> Self {
        let pieces = plane.pieces().into_iter().map(|p| Piece {
            area: p.area,
            obstacles: p.obstacles,
            ignored: p.ignored,
        });
        Self { bounds: plane.bounds(), pieces: pieces.collect() }
    }
}

impl fmt::Display for Info {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let short = |x: f64| format!("{x:.9e}").parse().unwrap_or(x);
        let [[left, bottom], [right, top]] = self.bounds.map(|corner| corner.map(short));
        write!(
            f,
            "map         x from {left} to {right}, y from {bottom} to {top}\npieces      {}",
            self.pieces.len()
        )?;
        for Piece { area, obstacles, ignored } in self.pieces.iter().take(SHOWN) {
            write!(
                f,
                "\n            area {}, {}",
                *area as f32,
                counted(obstacles, "obstacle", "obstacles")
            )?;
            if *ignored > 0 {
                write!(f, ", and {ignored} ignored")?;
            }
        }
        match self.pieces.len().saturating_sub(SHOWN) {
            0 => Ok(()),
            more => write!(f, "\n            and {more} smaller, which `--json` lists"),
        }
    }
}

fn homotopic(run: &Run, PairQuery { query, others, with }: &PairQuery, homotopy: Homotopy) -> Outcome {
    let plane = open(run, &query.surface)?;
    let list = |file, texts| TrackList::new(run, &plane, query, file, texts);
    let (ours, theirs) = match (query.curves.as_deref(), others.as_deref(), &with[..]) {
        (Some(file), None, []) if !query.curve.is_empty() => {
            (list(Some(file), &[])?, Some(list(None, &query.curve)?))
        }
        (_, None, []) => (TrackList::only(run, &plane, query)?, None),
        (_, file, texts) => (TrackList::only(run, &plane, query)?, Some(list(file, texts)?)),
    };
    let pairs: Vec<[usize; 2]> = match (ours.tracks.len(), theirs.as_ref().map(|theirs| theirs.tracks.len()))
    {
        (0 | 1, None) => {
            return Err(misuse("two tracks are needed: name two files, or use `-c` twice").into());
        }
        (count, None) => (1..count).map(|other| [0, other]).collect(),
        (1, Some(count)) => (0..count).map(|other| [0, other]).collect(),
        (count, Some(1)) => (0..count).map(|own| [own, 0]).collect(),
        (count, Some(other)) if count == other => (0..count).map(|both| [both; 2]).collect(),
        (count, Some(other)) => {
            return Err(misuse(format!("lists of {count} and {other} tracks do not pair up")).into());
        }
    };
    let (second_leads, theirs) =
        (theirs.is_none() || ours.tracks.len() < pairs.len(), theirs.as_ref().unwrap_or(&ours));
    let class =
        |track: &[Point]| Ok((plane.homotopy_class(track, homotopy)?, [track[0], track[track.len() - 1]]));
    let answer = |&[own, other]: &[usize; 2]| {
        let ((c, ends), (d, other_ends)) = (ours.ask(own, class)?, theirs.ask(other, class)?);
        Ok(Homotopic::new(c == d, c != d && homotopy == Homotopy::Fixed && ends != other_ends))
    };
    let answers: Vec<Result<_>> = run.timings.query.time(|| pairs.par_iter().map(answer).collect());
    run.print_rows(0, &answers, |index| {
        if second_leads { theirs.name(pairs[index][1]) } else { ours.name(pairs[index][0]) }
    })
}

fn classify(run: &Run, query: &Query, homotopy: Homotopy) -> Outcome {
    let plane = open(run, &query.surface)?;
    let list = TrackList::only(run, &plane, query)?;
    let tracks = list.points();
    run.console.warn_of("", &plane.track_warnings(&tracks));
    let (classes, mut contractible) =
        (run.timings.query.time(|| plane.classify(&tracks, homotopy)), Vec::new());
    let answer = |(number, class): (usize, Result<usize>)| {
        let class = list.ask(number, |_| class)?;
        if class == contractible.len() {
            let track = tracks[number];
            contractible.push(track.first() == track.last() && plane.is_contractible(track) == Ok(true));
        }
        Ok(Class { class, contractible: contractible[class] })
    };
    let mut table = Table::default();
    table.take(run, 0, classes.into_iter().enumerate().map(answer).collect(), |number| list.name(number))?;
    table.print(run)
}

#[derive(Serialize)]
struct Canonical {
    key: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    points: Option<Vec<Point>>,
}

impl fmt::Display for Canonical {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.key)?;
        self.points.iter().try_for_each(|points| write!(f, ", the class of {points:?}"))
    }
}

fn canonical(run: &Run, query: &Query, homotopy: Homotopy, with_points: bool) -> Outcome {
    let plane = open(run, &query.surface)?;
    TrackList::only(run, &plane, query)?.answer_each(run, |track| {
        let key = plane.homotopy_class(track, homotopy)?.key();
        Ok(Canonical {
            key,
            points: with_points.then(|| plane.tighten(track, homotopy)).transpose()?.map(|t| t.points),
        })
    })
}

fn routes(
    run: &Run,
    args: &SurfaceArgs,
    journey: Journey,
    lengths: Lengths,
    output: Option<&Path>,
) -> Outcome {
    output.into_iter().try_for_each(|output| keep_inputs([&args.surface], output))?;
    let (from, to, plane) =
        (point("--from", journey.from)?, point("--to", journey.to)?, measured(run, args, lengths)?);
    let routes = run.timings.query.time(|| plane.routes(from, to))?;
    let routes = if journey.simple { routes.simple() } else { routes };
    let kept = print_routes(run, routes, journey.count, output.is_some(), straight)?;
    Ok(output.into_iter().try_for_each(|output| plane.picture_of_routes(&kept).save(output))?)
}

fn draw(run: &Run, query: &Query, homotopy: Homotopy, lengths: Lengths, output: &Path) -> Outcome {
    keep_inputs(query.curves.iter().chain([&query.surface.surface]), output)?;
    let plane = measured(run, &query.surface, lengths)?;
    if query.curves.is_none() && query.curve.is_empty() {
        return Ok(plane.picture_of_routes(&[]).save(output)?);
    }
    let list = TrackList::only(run, &plane, query)?;
    run.console.warn_of("", &plane.track_warnings(&list.points()));
    let (mut tracks, mut names) = (Vec::new(), Vec::new());
    for (number, track) in list.tracks.iter().enumerate() {
        match list.ask(number, |track| plane.homotopy_class(track, Homotopy::Fixed)) {
            Ok(_) => {
                tracks.push(track.points.as_deref().unwrap_or_default());
                names.push(list.name(number).map_or_else(|| format!("track {number}"), str::to_owned));
            }
            Err(error) => run.print_rows::<Class>(number, &[Err(error)], |_| list.name(number))?,
        }
    }
    let names = Vec::from_iter(names.iter().map(String::as_str));
    Ok(run.timings.query.time(|| plane.picture(&tracks, &names, homotopy))?.save(output)?)
}
