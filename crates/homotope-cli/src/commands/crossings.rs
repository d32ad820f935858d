//! `simple` and `intersections`.

use std::fmt;
use std::path::Path;

use homotope::{Error, ErrorKind, Homotopy};
use serde::Serialize;

use super::{answer_each, answer_pairs};
use crate::Outcome;
use crate::options::{PairQuery, Query};
use crate::rows::counted;
use crate::run::{Needs, Run};
use crate::stage::{Stage, needs_for};

#[derive(Serialize)]
struct Simple {
    simple: bool,
}

impl fmt::Display for Simple {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.simple { "simple" } else { "not simple" })
    }
}

pub fn simple(run: &Run, query: &Query) -> Outcome {
    let stage = orientable_stage(run, query, None)?;
    let surface = &stage.surface;
    answer_each(&stage, |curve| Ok(Simple { simple: surface.is_simple(curve)? }))
}

#[derive(Serialize)]
struct Intersections {
    intersections: u128,
    #[serde(skip)]
    with: &'static str,
}

impl fmt::Display for Intersections {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} with {}", counted(self.intersections, "crossing", "crossings"), self.with)
    }
}

pub fn intersections(run: &Run, query: &PairQuery) -> Outcome {
    let stage = orientable_stage(run, &query.query, query.others.as_deref())?;
    let surface = &stage.surface;
    if !query.has_others() {
        return answer_each(&stage, |c| {
            Ok(Intersections { intersections: surface.self_intersection_number(c)?, with: "itself" })
        });
    }
    answer_pairs(&stage, query, |c, d| {
        Ok(Intersections { intersections: surface.intersection_number(c, d)?, with: "its partner" })
    })
}

/// Says once, rather than for each curve, that no component will do.
fn orientable_stage<'a>(run: &'a Run<'a>, query: &'a Query, others: Option<&Path>) -> Outcome<Stage<'a>> {
    let stage = Stage::new(run, query, Homotopy::Free, needs_for(others, Needs::Faces))?;
    if stage.surface.topology().components.iter().all(|component| !component.orientable) {
        let message = "`simple` and `intersections` do not apply yet to a non-orientable surface";
        return Err(Error::new(ErrorKind::Unsupported, message).into());
    }
    Ok(stage)
}
