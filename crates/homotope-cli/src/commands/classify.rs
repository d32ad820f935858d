//! `classify`: a line for each curve in JSON, and a table of the classes for people.

use std::fmt::{self, Write};

use homotope::{Classifier, Homotopy, Result};
use rayon::prelude::*;
use serde::Serialize;

use crate::Outcome;
use crate::batch::{Batch, Item};
use crate::console::Plain;
use crate::options::Query;
use crate::rows::counted;
use crate::run::{Needs, Run};
use crate::stage::Stage;

/// Batches classified at once. Threads wait for each other a few times in each round.
const BATCHES: usize = 4;

/// The table names this many curves of each class.
const SHOWN: usize = 12;

#[derive(Serialize)]
pub struct Class {
    pub class: usize,
    pub contractible: bool,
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
    let mut curves = stage.curves()?;
    while let Some(first) = curves.next() {
        let more =
            std::iter::from_fn(|| matches!(curves.peek(), Some(Some(Ok(_)))).then(|| curves.next())?)
                .take(BATCHES - 1);
        let batches: Vec<Batch> = std::iter::once(first).chain(more).collect::<Result<_>>()?;
        let items: Vec<Item> =
            run.timings.read.time(|| batches.par_iter().map(Batch::items).collect::<Vec<_>>().concat());
        let answers = run.timings.query.time(|| classes(&mut classifier, &items));
        table.take(run, count, answers, |index| items[index].name)?;
        count += items.len();
    }
    table.print(run)
}

fn classes(classifier: &mut Classifier, items: &[Item]) -> Vec<Result<Class>> {
    let curves: Vec<_> = items.par_iter().map(|item| item.curve).collect();
    let classes = classifier.classify(&curves);
    let answer = |(item, class): (&Item, Result<usize>)| {
        let class = class.map_err(|error| item.place(error))?;
        Ok(Class { class, contractible: classifier.is_contractible(class) })
    };
    items.par_iter().zip(classes).map(answer).collect()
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
            return run.print_rows(first, &answers, name);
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
