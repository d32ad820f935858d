//! `classify`: a line for each curve in JSON, and a table of the classes for people.

use std::cell::LazyCell;
use std::fmt::{self, Write};

use homotope::{Classifier, Homotopy, Result};
use serde::Serialize;

use crate::Outcome;
use crate::batch::{Batch, placed};
use crate::console::Plain;
use crate::options::Query;
use crate::rows::counted;
use crate::run::{Needs, Run};
use crate::stage::Stage;

/// Batches classified at once. Threads wait for each other a few times in each round.
const BATCHES: usize = 2;

/// The table names this many curves of each class.
const SHOWN: usize = 12;

#[derive(Serialize)]
pub struct Class {
    pub class: usize,
    pub contractible: bool,
}

impl Class {
    /// The JSON of its row for a curve with no name. Serde would take as long over that as finding the class does.
    fn write_row(&self, curve: usize, bytes: &mut Vec<u8>) {
        // So few bytes are pushed sooner than copied.
        let push = |bytes: &mut Vec<u8>, number| {
            itoa::Buffer::new().format(number).bytes().for_each(|digit| bytes.push(digit))
        };
        bytes.extend_from_slice(b"{\"curve\":");
        push(bytes, curve);
        bytes.extend_from_slice(b",\"class\":");
        push(bytes, self.class);
        match self.contractible {
            true => bytes.extend_from_slice(b",\"contractible\":true}\n"),
            false => bytes.extend_from_slice(b",\"contractible\":false}\n"),
        }
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "class {}", self.class)
    }
}

pub fn classify(run: &Run, query: &Query, homotopy: Homotopy) -> Outcome {
    let stage = Stage::new(run, query, homotopy, Needs::Faces)?;
    let mut classifier = Classifier::new(&stage.surface, homotopy);
    let (mut table, mut count) = (Table::default(), 0);
    let (mut reader, mut batches) = (stage.curves()?, Vec::new());
    loop {
        if batches.is_empty() {
            let Some(first) = reader.next() else { return table.print(run) };
            batches.push(first?);
            batches.extend(reader.at_hand(BATCHES - 1));
        }
        let (curves, names) = run.timings.read.time(|| {
            rayon::join(|| Batch::map(&batches, |item| item.curve), || Batch::map(&batches, |item| item.name))
        });
        let classes = run.timings.query.time(|| classifier.classify(&curves));
        let answer = |class: Result<usize>| {
            class.map(|class| Class { class, contractible: classifier.is_contractible(class) })
        };
        let items = LazyCell::new(|| Batch::map(&batches, |item| item));
        let answers =
            placed(classes.into_iter().map(answer).collect(), |index, error| items[index].place(error));
        // Printing and reading each leave threads idle, so they go on together.
        let (printed, next) =
            rayon::join(|| table.take(run, count, answers, |index| names[index]), || reader.at_hand(BATCHES));
        printed?;
        count += curves.len();
        drop(items);
        batches = next;
    }
}

#[derive(Default)]
struct Members {
    size: usize,
    list: String,
    is_contractible: bool,
}

impl Members {
    fn add(&mut self, number: usize, name: Option<&str>) {
        let comma = if self.size == 0 { "" } else { ", " };
        _ = match name {
            _ if self.size > SHOWN => Ok(()),
            _ if self.size == SHOWN => write!(self.list, ", …"),
            Some(name) => write!(self.list, "{comma}{}", Plain(name)),
            None => write!(self.list, "{comma}{number}"),
        };
        self.size += 1;
    }
}

/// The classes, for people.
#[derive(Default)]
pub struct Table {
    classes: Vec<Members>,
}

impl Table {
    /// Takes the answers about the curves numbered from `first`. Refusals, and all JSON, are printed at once.
    pub fn take<'a>(
        &mut self,
        run: &Run,
        first: usize,
        answers: Vec<Result<Class>>,
        name: impl Fn(usize) -> Option<&'a str> + Sync,
    ) -> Outcome {
        if run.arguments.json {
            return run.print_rows_with(first, &answers, name, Some(Class::write_row));
        }
        for (index, answer) in answers.into_iter().enumerate() {
            match answer {
                Ok(Class { class, contractible }) => {
                    self.classes.resize_with(self.classes.len().max(class + 1), Members::default);
                    self.classes[class].add(first + index, name(index));
                    self.classes[class].is_contractible = contractible;
                }
                refusal => run.print_rows(first + index, &[refusal], |_| name(index))?,
            }
        }
        Ok(())
    }

    pub fn print(&self, run: &Run) -> Outcome {
        if !run.arguments.json {
            run.console.print(self.to_string().as_bytes())?;
        }
        Ok(())
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let curves: usize = self.classes.iter().map(|members| members.size).sum();
        writeln!(
            f,
            "{} in {}",
            counted(curves, "curve", "curves"),
            counted(self.classes.len(), "class", "classes")
        )?;
        let width = curves.to_string().len().max(5);
        if curves > 0 {
            writeln!(f, "\n{:>width$}  {:>width$}  curves", "class", "size")?;
        }
        for (class, Members { size, list, is_contractible }) in self.classes.iter().enumerate() {
            let note = if *is_contractible { "  (contractible)" } else { "" };
            writeln!(f, "{class:>width$}  {size:>width$}  {list}{note}")?;
        }
        if self.classes.iter().any(|members| members.size > SHOWN) {
            writeln!(f, "\n`--json` gives the class of every curve.")?;
        }
        Ok(())
    }
}
