//! The `homotope` command as a function, so that the Python package can install it too.
//!
//! Arguments in, answers out: all the mathematics is in the `homotope` crate.

mod amend;
mod arguments;
mod batch;
mod commands;
mod console;
mod cures;
mod curves;
mod embedder;
mod options;
mod pairs;
mod rows;
mod run;
mod stage;

use std::ffi::OsString;
use std::io::{self, Write};

use clap::Parser;

use arguments::Arguments;

/// Why a command stopped short.
#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error("{}", .0.worded(cures::flag))]
    Refused(#[from] homotope::Error),
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
    #[error("cannot start threads: {0}")]
    Threads(#[from] rayon::ThreadPoolBuildError),
}

type Outcome<T = ()> = Result<T, Failure>;

fn misuse(message: impl Into<String>) -> homotope::Error {
    homotope::Error::new(homotope::ErrorKind::Argument, message)
}

/// Runs a command line, program name first. Returns the exit status: 0 when every question was
/// answered, 1 when some curves were refused, and 2 when the command could not be carried out.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> u8 {
    let words: Vec<OsString> = arguments.into_iter().map(Into::into).collect();
    if let Err(failure) = amend::check_weld(&words) {
        return report(&failure);
    }
    let mut arguments = match Arguments::try_parse_from(words) {
        Ok(arguments) => arguments,
        Err(error) => {
            _ = error.print();
            return if error.use_stderr() { 2 } else { 0 };
        }
    };
    amend::imply_points(&mut arguments.command);
    match commands::run(&arguments) {
        Ok(refused) => u8::from(refused > 0),
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => 0,
        Err(failure) => report(&failure),
    }
}

fn report(failure: &Failure) -> u8 {
    _ = writeln!(io::stderr(), "error: {}", console::Plain(&failure.to_string()));
    2
}
