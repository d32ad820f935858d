//! What a command line means beyond what its grammar says.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use homotope::CurveFormat;

use crate::arguments::Command;
use crate::options::PairQuery;
use crate::{Outcome, misuse};

/// Refuses `--weld 1e-8`, where the tolerance would be taken for a file.
pub fn check_weld(words: &[OsString]) -> Outcome {
    for pair in words.windows(2).filter(|pair| pair[0] == "--weld" && !Path::new(&pair[1]).exists()) {
        if let Some(number) = pair[1].to_str().filter(|word| word.parse::<f64>().is_ok()) {
            return Err(misuse(format!("a tolerance needs an equals sign: write `--weld={number}`")).into());
        }
    }
    Ok(())
}

/// Turns on `--points` if all the curves are in files named as CGAL names its polylines, or said to be those.
pub fn imply_points(command: &mut Command) {
    let is_polylines = |path: &PathBuf| {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
        name.trim_end_matches(".gz").ends_with(".polylines.txt")
    };
    let query = match command {
        Command::Contractible(query)
        | Command::Root(query)
        | Command::Simple(query)
        | Command::Classify { query, .. }
        | Command::Canonical { query, .. }
        | Command::Homology { query, .. }
        | Command::Tighten { query, .. }
        | Command::Cut { query, .. }
        | Command::Draw { query, .. } => query,
        Command::Homotopic { query: PairQuery { query, others, with }, .. }
        | Command::Intersections { query: PairQuery { query, others, with }, .. }
            if with.is_empty() && others.as_ref().is_none_or(is_polylines) =>
        {
            query
        }
        _ => return,
    };
    query.notation.points |= query.layout.format == Some(CurveFormat::Polylines) && !query.notation.faces;
    query.notation.points |=
        query.curves.as_ref().is_some_and(is_polylines) && query.curve.is_empty() && !query.notation.faces;
}
