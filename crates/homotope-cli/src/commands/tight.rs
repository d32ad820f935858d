//! `tighten`, `routes` and `shortest -k`. The text of each is a file of curves.

use std::fmt;
use std::path::Path;

use homotope::{Homotopy, Result, Surface, TightCurve};
use serde::{Serialize, Serializer};

use super::answer_each;
use super::draw::keep_inputs;
use crate::options::{EdgeMeasure, Journey, Lengths, Place, Query, SurfaceArgs};
use crate::rows::{Answer, Writing, Written, counted, spaced};
use crate::run::{Needs, Run};
use crate::stage::Stage;
use crate::{Outcome, misuse};

/// Routes that are found between one printing and the next.
const ROUTES_AT_ONCE: usize = 256;

/// A length, written as a whole number if it is one.
pub struct Length(pub f64);

impl Serialize for Length {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 as u32 {
            whole if f64::from(whole) == self.0 => serializer.serialize_u32(whole),
            _ => serializer.serialize_f64(self.0),
        }
    }
}

#[derive(Serialize)]
struct Tight<'a> {
    length: Length,
    walk: Written<'a>,
}

impl<'a> Tight<'a> {
    fn new(writing: Writing<'a>, TightCurve { length, walk, .. }: TightCurve) -> Self {
        Self { length: Length(length), walk: writing.curve(walk) }
    }
}

impl fmt::Display for Tight<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "length {}\n{}", self.length.0, self.walk)
    }
}

/// A curve of points, in space or in the plane.
#[derive(Serialize)]
#[serde(bound = "[f64; N]: Serialize")]
pub struct Straight<const N: usize> {
    pub length: f64,
    pub points: Vec<[f64; N]>,
}

impl<const N: usize> fmt::Display for Straight<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "length {}", self.length)?;
        self.points.iter().try_for_each(|point| spaced(f, point).and_then(|()| writeln!(f)))
    }
}

pub fn tighten(run: &Run, query: &Query, is_fixed: bool, is_geodesic: bool, lengths: Lengths) -> Outcome {
    let homotopy = if is_fixed { Homotopy::Fixed } else { Homotopy::Free };
    let stage =
        Stage::new(run, query, homotopy, if is_geodesic { Needs::Positions } else { needs(lengths) })?;
    let (metric, writing) = (run.metric(&stage.surface, lengths)?, Writing::new(run, &stage.surface));
    if !is_geodesic {
        return answer_each(&stage, |curve| Ok(Tight::new(writing, metric.tighten(curve, homotopy)?)));
    }
    if stage.surface.mesh().is_none_or(|mesh| mesh.positions().is_none()) {
        return Err(misuse("`--geodesic` needs a mesh with coordinates").into());
    }
    answer_each(&stage, |curve| {
        metric.geodesic(curve, homotopy).map(|found| Straight { length: found.length, points: found.points })
    })
}

fn needs(lengths: Lengths) -> Needs {
    if lengths.by == Some(EdgeMeasure::Edges) { Needs::Faces } else { Needs::Positions }
}

#[derive(Serialize)]
struct Route<C> {
    route: usize,
    #[serde(flatten)]
    curve: C,
}

impl<C: fmt::Display> fmt::Display for Route<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "# route {}: {}", self.route, self.curve)
    }
}

pub fn routes(
    run: &Run,
    args: &SurfaceArgs,
    journey: Journey,
    lengths: Lengths,
    output: Option<&Path>,
) -> Outcome {
    output.into_iter().try_for_each(|output| keep_inputs([&args.surface], output))?;
    let has_point = [journey.from, journey.to].iter().any(|place| matches!(place, Place::Point(_)));
    let needs = if has_point || output.is_some() { Needs::Positions } else { needs(lengths) };
    let surface = run.open(args, &args.options(needs))?;
    let ([from, to], metric) = (ends(run, &surface, journey)?, run.metric(&surface, lengths)?);
    let (routes, writing) =
        (run.timings.query.time(|| metric.routes(from, to))?, Writing::new(run, &surface));
    let kept =
        print_routes(run, routes, journey.count, output.is_some(), |route| Tight::new(writing, route))?;
    let (walks, names): (Vec<_>, Vec<_>) =
        (0..).zip(kept).map(|(n, route)| (route.walk, format!("route {n}"))).unzip();
    let names = Vec::from_iter(names.iter().map(String::as_str));
    Ok(output.into_iter().try_for_each(|output| surface.draw(&walks, &names, Homotopy::Fixed, output))?)
}

/// Prints so many routes as they are found. With `keeps`, it also returns them.
pub fn print_routes<R: Clone, A: Answer>(
    run: &Run,
    routes: impl Iterator<Item = Result<R>>,
    wanted: usize,
    keeps: bool,
    answer: impl Fn(R) -> A,
) -> Outcome<Vec<R>> {
    let (mut routes, mut count, mut kept) = (routes.take(wanted), 0, Vec::new());
    loop {
        // The routes before an error are right, and are printed.
        let (mut found, mut some) = (Vec::new(), routes.by_ref().take(ROUTES_AT_ONCE));
        let outcome =
            run.timings.query.time(|| some.try_for_each(|route| route.map(|route| found.push(route))));
        let numbers = count..count + found.len();
        kept.extend(found.iter().filter(|_| keeps).cloned());
        run.print(numbers.clone().zip(found).map(|(route, curve)| Route { route, curve: answer(curve) }))?;
        outcome?;
        count = numbers.end;
        if numbers.len() < ROUTES_AT_ONCE {
            break;
        }
    }
    match count {
        _ if count == wanted => {}
        0 => run.console.note("there is no route: the two places are not connected"),
        _ => {
            run.console.note(format_args!("there are no more: {} in all", counted(count, "route", "routes")))
        }
    }
    Ok(kept)
}

/// The vertices where a journey starts and ends.
fn ends(run: &Run, surface: &Surface, journey: Journey) -> Outcome<[u32; 2]> {
    let mut embedding = None;
    let mut vertex = |flag: &str, place: Place| -> Outcome<u32> {
        match place {
            Place::Vertex(vertex) => Ok(run.vertex(Some(vertex))?.unwrap_or(vertex)),
            Place::Point(_) if surface.mesh().is_none() => {
                Err(misuse(format!("`{flag}` is a point, but a schema has no coordinates; give a vertex"))
                    .into())
            }
            Place::Point(point) => {
                let embedding = embedding.get_or_insert(surface.embedding()?);
                let vertex = run.timings.prepare.time(|| embedding.vertex_near(point, journey.tolerance));
                Ok(vertex
                    .map_err(|error| misuse(format!("`{flag}`: {}", error.worded(crate::cures::flag))))?)
            }
        }
    };
    Ok([vertex("--from", journey.from)?, vertex("--to", journey.to)?])
}

#[derive(Serialize)]
struct Class<'a> {
    #[serde(skip)]
    number: usize,
    #[serde(flatten)]
    curve: Tight<'a>,
}

impl fmt::Display for Class<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "# class {}: {}", self.number, self.curve)
    }
}

pub fn spectrum(
    run: &Run,
    args: &SurfaceArgs,
    lengths: Lengths,
    count: Option<usize>,
    up_to: Option<f64>,
) -> Outcome {
    let surface = run.open(args, &args.options(needs(lengths)))?;
    let (metric, writing) = (run.metric(&surface, lengths)?, Writing::new(run, &surface));
    let loops = run.timings.query.time(|| metric.spectrum(count, up_to))?;
    if loops.is_empty() && count != Some(0) {
        let within = if up_to.is_some() { " that short" } else { "" };
        run.console.note(format_args!("there is none: every loop{within} is contractible"));
    }
    run.print(
        loops.into_iter().enumerate().map(|(number, c)| Class { number, curve: Tight::new(writing, c) }),
    )
}
