//! One line for each curve, as JSON or as text.

use std::fmt;
use std::io::{self, Write};
use std::sync::atomic::Ordering;

use homotope::{Cure, Error, ErrorKind, Result, Surface, format_word};
use rayon::prelude::*;
use serde::{Serialize, Serializer};

use crate::Outcome;
use crate::arguments::Command;
use crate::console::Plain;
use crate::cures::flag;
use crate::run::Run;

/// Lines that one thread formats at once.
const CHUNK: usize = 4096;

/// An answer: its fields are JSON keys, and it displays as text for people.
pub trait Answer: Serialize + fmt::Display + Send + Sync {}

impl<A: Serialize + fmt::Display + Send + Sync> Answer for A {}

/// How curves are printed: so that they can be read back in.
#[derive(Clone, Copy)]
pub struct Writing<'a> {
    pub labels: Option<&'a [String]>,
    pub base: u32,
}

impl<'a> Writing<'a> {
    pub fn new(run: &Run, surface: &'a Surface) -> Self {
        Self { labels: surface.labels(), base: run.arguments.one_based.into() }
    }

    pub fn curve(self, numbers: Vec<u32>) -> Written<'a> {
        Written { writing: self, numbers }
    }
}

/// A curve to print: an array in JSON, and a line of a curve file in text.
pub struct Written<'a> {
    writing: Writing<'a>,
    numbers: Vec<u32>,
}

impl Written<'_> {
    fn indices(&self) -> impl Iterator<Item = u32> {
        self.numbers.iter().map(|number| number + self.writing.base)
    }
}

impl Serialize for Written<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.writing.labels {
            Some(labels) => serializer.collect_seq(format_word(labels, &self.numbers).split(' ')),
            None => serializer.collect_seq(self.indices()),
        }
    }
}

impl fmt::Display for Written<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.writing.labels {
            Some(labels) => f.write_str(&format_word(labels, &self.numbers)),
            None => spaced(f, self.indices()),
        }
    }
}

pub fn spaced(f: &mut fmt::Formatter<'_>, items: impl IntoIterator<Item = impl fmt::Display>) -> fmt::Result {
    items
        .into_iter()
        .enumerate()
        .try_for_each(|(index, item)| write!(f, "{}{item}", if index == 0 { "" } else { " " }))
}

/// `1 curve`, `2 curves`.
pub fn counted(count: impl fmt::Display, one: &str, many: &str) -> String {
    let count = count.to_string();
    format!("{count} {}", if count == "1" { one } else { many })
}

#[derive(Serialize)]
struct Row<'a, A> {
    curve: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<&'a str>,
    #[serde(flatten)]
    answer: Option<&'a A>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    /// Whether the text is a file of curves, in which all else is a comment.
    #[serde(skip)]
    is_comment: bool,
}

impl<A: Answer> fmt::Display for Row<'_, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}curve {}", if self.is_comment { "# " } else { "" }, self.curve)?;
        self.name.iter().try_for_each(|name| write!(f, " ({})", Plain(name)))?;
        self.answer.iter().try_for_each(|answer| write!(f, ": {answer}"))?;
        self.error.iter().try_for_each(|error| write!(f, ": error: {}", Plain(error)))
    }
}

fn write_line(bytes: &mut Vec<u8>, is_json: bool, answer: &impl Answer) -> io::Result<()> {
    if is_json {
        serde_json::to_writer(&mut *bytes, answer)?
    } else {
        write!(bytes, "{answer}")?
    }
    writeln!(bytes)
}

impl Run<'_> {
    /// Prints answers that are about no curve.
    pub fn print(&self, answers: impl IntoIterator<Item = impl Answer>) -> Outcome {
        let mut bytes = Vec::new();
        answers.into_iter().try_for_each(|answer| write_line(&mut bytes, self.arguments.json, &answer))?;
        Ok(self.console.print(&bytes)?)
    }

    /// Prints the answers about the curves numbered from `first`, and counts the refusals.
    pub fn print_rows<'a, A: Answer>(
        &self,
        first: usize,
        answers: &[Result<A>],
        name: impl Fn(usize) -> Option<&'a str> + Sync,
    ) -> Outcome {
        self.print_rows_with(first, answers, name, None)
    }

    /// The same, where `quickly` may write the row of an answer about a curve that has a number and no name.
    pub fn print_rows_with<'a, A: Answer>(
        &self,
        first: usize,
        answers: &[Result<A>],
        name: impl Fn(usize) -> Option<&'a str> + Sync,
        quickly: Option<fn(&A, usize, &mut Vec<u8>)>,
    ) -> Outcome {
        let (is_json, is_one_based) = (self.arguments.json, self.arguments.one_based);
        let is_comment = matches!(self.arguments.command, Command::Tighten { .. });
        let message = |error: &Error| {
            // A refusal that doubts the numbering is about the numbers as they were written.
            let doubts_numbering = error.cures().any(|cure| matches!(cure, Cure::OneBased | Cure::ZeroBased));
            let counts_from_zero = is_one_based && error.kind() == ErrorKind::Curve && !doubts_numbering;
            error.worded(flag) + if counts_from_zero { " (this message counts from 0)" } else { "" }
        };
        let lines = |(chunk, answers): (usize, &[Result<A>])| {
            let mut bytes = Vec::with_capacity(64 * answers.len());
            for (index, answer) in (chunk * CHUNK..).zip(answers) {
                if let (Some(write), Ok(answer), None) = (quickly, answer, name(index)) {
                    write(answer, first + index, &mut bytes);
                    continue;
                }
                let row = Row {
                    curve: first + index,
                    name: name(index),
                    answer: answer.as_ref().ok(),
                    error: answer.as_ref().err().map(message),
                    is_comment,
                };
                write_line(&mut bytes, is_json, &row)?;
            }
            Ok(bytes)
        };
        self.refused.fetch_add(answers.iter().filter(|answer| answer.is_err()).count(), Ordering::Relaxed);
        // Each round of chunks is printed while the next is formatted.
        let (chunks, console) = (Vec::from_iter(answers.chunks(CHUNK).enumerate()), &self.console);
        let print = |texts: &[Vec<u8>]| texts.iter().try_for_each(|bytes| console.print(bytes));
        let mut texts = Vec::new();
        for round in chunks.chunks(2 * rayon::current_num_threads()) {
            let format = || round.par_iter().copied().map(lines).collect::<io::Result<_>>();
            let (printed, next) = rayon::join(|| print(&texts), format);
            texts = printed.and(next)?;
        }
        Ok(print(&texts)?)
    }
}
