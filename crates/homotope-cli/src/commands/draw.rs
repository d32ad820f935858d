//! `draw`: a picture of the curves that can be read, and a line for each that cannot.

use std::path::{Path, PathBuf};

use homotope::{Along, Homotopy};

use super::classify::Class;
use crate::embedder::is_about_a_path;
use crate::options::{Lengths, Query};
use crate::run::{Needs, Run};
use crate::stage::Stage;
use crate::{Outcome, misuse};

/// A word of at most this many letters is its own name.
const SHORT: usize = 16;

/// Refuses to write over an input.
pub fn keep_inputs<'a>(inputs: impl IntoIterator<Item = &'a PathBuf>, output: &Path) -> Outcome {
    // Resolved paths see through links and other spellings.
    let target = output.canonicalize().ok();
    let Some(input) =
        inputs.into_iter().find(|input| target.is_some() && input.canonicalize().ok() == target)
    else {
        return Ok(());
    };
    Err(misuse(format!("that would overwrite the input {}; name another file", input.display())).into())
}

/// With `along`, the tight forms are drawn too.
pub fn draw(
    run: &Run,
    query: &Query,
    homotopy: Homotopy,
    along: Option<Along>,
    lengths: Lengths,
    output: &Path,
) -> Outcome {
    keep_inputs(query.curves.iter().chain([&query.surface.surface]), output)?;
    if along.is_none() && lengths.by.is_some() {
        return Err(misuse("`--by` is for `--tight` and `--geodesic`").into());
    }
    let mut stage = Stage::new(run, query, homotopy, Needs::Positions)?;
    let ((curves, names), surface) = (usable_curves(&mut stage, homotopy)?, &stage.surface);
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    let Some(along) = along else {
        return Ok(run.timings.query.time(|| surface.draw(&curves, &names, homotopy, output))?);
    };
    let metric = run.metric(surface, lengths)?;
    Ok(run.timings.query.time(|| metric.draw(&curves, &names, homotopy, along, output))?)
}

/// The loops and paths that lie on the surface, and their names. Each of the others gets a line.
pub fn usable_curves(stage: &mut Stage, homotopy: Homotopy) -> Outcome<(Vec<Vec<u32>>, Vec<String>)> {
    stage.allow_paths();
    let (run, surface, mut numbers) = (stage.run, &stage.surface, 0..);
    let (mut curves, mut names) = (Vec::new(), Vec::new());
    for batch in stage.curves()? {
        for (item, number) in batch?.items().into_iter().zip(&mut numbers) {
            let check = |curve| match surface.homotopy_class(curve, homotopy) {
                Err(error) if is_about_a_path(&error) => {
                    surface.homotopy_class(curve, Homotopy::Fixed).map(|_| curve)
                }
                class => class.map(|_| curve),
            };
            match run.timings.query.time(|| item.curve.map_err(Clone::clone).and_then(check)) {
                Ok(curve) => {
                    names.push(match item.name {
                        Some(name) => name.to_owned(),
                        None if surface.mesh().is_none() && curve.len() <= SHORT => {
                            surface.format_curve(curve)
                        }
                        None => format!("curve {number}"),
                    });
                    curves.push(curve.to_vec());
                }
                Err(error) => run.print_rows::<Class>(number, &[Err(item.place(error))], |_| item.name)?,
            }
        }
    }
    Ok((curves, names))
}
