//! `simple` and `intersections`.

use std::fmt;

use homotope::Homotopy;
use serde::Serialize;

use super::{answer_each, answer_pairs};
use crate::options::{PairQuery, Query};
use crate::rows::{counted, spaced};
use crate::run::{Needs, Run};
use crate::stage::{Stage, needs_for};
use crate::{Outcome, misuse};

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
    let stage = Stage::new(run, query, Homotopy::Free, Needs::Faces)?;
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

#[derive(Serialize)]
struct Algebraic {
    algebraic: i128,
}

impl fmt::Display for Algebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} with its partner, counted with signs", self.algebraic)
    }
}

pub fn intersections(run: &Run, query: &PairQuery, is_matrix: bool, is_algebraic: bool) -> Outcome {
    let stage =
        Stage::new(run, &query.query, Homotopy::Free, needs_for(query.others.as_deref(), Needs::Faces))?;
    let surface = &stage.surface;
    match (is_matrix, query.has_others(), is_algebraic) {
        (true, ..) => matrix(&stage, is_algebraic),
        (_, false, true) => {
            Err(misuse("`--algebraic` needs partners, or `--matrix`: a loop's number with itself is 0")
                .into())
        }
        (_, false, false) => answer_each(&stage, |c| {
            Ok(Intersections { intersections: surface.self_intersection_number(c)?, with: "itself" })
        }),
        (_, true, true) => answer_pairs(&stage, query, |c, d| {
            Ok(Algebraic { algebraic: surface.algebraic_intersection_number(c, d)? })
        }),
        (_, true, false) => answer_pairs(&stage, query, |c, d| {
            Ok(Intersections { intersections: surface.intersection_number(c, d)?, with: "its partner" })
        }),
    }
}

/// A row of a matrix. A curve that was refused has no entry.
#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Entries {
    Intersections(Vec<Option<i128>>),
    Algebraic(Vec<Option<i128>>),
}

impl fmt::Display for Entries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self::Intersections(entries) | Self::Algebraic(entries)) = self;
        spaced(f, entries.iter().map(|entry| entry.map_or("?".into(), |entry| entry.to_string())))
    }
}

fn matrix(stage: &Stage, is_algebraic: bool) -> Outcome {
    let (run, surface, mut curves, mut names) = (stage.run, &stage.surface, Vec::new(), Vec::new());
    let check = |curve: &[u32]| match is_algebraic {
        true => surface.algebraic_intersection_number(curve, curve).map(drop),
        false => surface.is_contractible(curve).map(drop),
    };
    for batch in stage.curves()? {
        for item in batch?.items() {
            let curve =
                item.curve.map_err(Clone::clone).and_then(|curve| check(curve).map(|()| curve.to_vec()));
            curves.push(curve.map_err(|error| item.place(error)));
            names.push(item.name.map(str::to_owned));
        }
    }
    let good = Vec::from_iter(curves.iter().flatten());
    let as_signed = |rows: Vec<Vec<u128>>| {
        rows.into_iter().map(|row| row.into_iter().map(u128::cast_signed).collect()).collect()
    };
    let rows: Vec<Vec<i128>> = run.timings.query.time(|| match is_algebraic {
        true => surface.algebraic_intersection_matrix(&good),
        false => surface.intersection_matrix(&good).map(as_signed),
    })?;
    let (mut rows, entries) =
        (rows.into_iter(), if is_algebraic { Entries::Algebraic } else { Entries::Intersections });
    curves.iter().enumerate().try_for_each(|(number, curve)| {
        let row = curve.as_ref().map_err(Clone::clone).map(|_| {
            let mut row = rows.next().into_iter().flatten();
            entries(curves.iter().map(|other| other.as_ref().ok().and_then(|_| row.next())).collect())
        });
        run.print_rows(number, &[row], |_| names[number].as_deref())
    })
}
