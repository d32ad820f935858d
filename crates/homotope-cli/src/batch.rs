//! Curves that were read together, each with its name and its place.

use std::path::{Path, PathBuf};

use homotope::{CurveBatch, Error, Result};

/// One curve, or the reason why it could not be read, and where it came from.
#[derive(Clone, Copy)]
pub struct Item<'a> {
    pub name: Option<&'a str>,
    pub curve: Result<&'a [u32], &'a Error>,
    file: Option<&'a Path>,
    line: Option<usize>,
}

impl Item<'_> {
    /// Names the curve's file and line in an error.
    pub fn place(&self, error: Error) -> Error {
        self.line.into_iter().fold(self.file.into_iter().fold(error, Error::in_file), Error::at_line)
    }
}

/// Passes each refusal, with the index of its curve, through `place`.
pub fn placed<T>(mut answers: Vec<Result<T>>, place: impl Fn(usize, Error) -> Error) -> Vec<Result<T>> {
    for (index, answer) in answers.iter_mut().enumerate() {
        if let Err(error) = answer {
            *error = place(index, error.clone());
        }
    }
    answers
}

pub struct Owned {
    pub name: Option<String>,
    pub line: Option<usize>,
    pub curve: Result<Vec<u32>>,
}

pub enum Records {
    Read(CurveBatch),
    Owned(Vec<Owned>),
}

/// Consecutive curves.
pub struct Batch {
    pub records: Records,
    pub file: Option<PathBuf>,
}

impl Batch {
    pub fn len(&self) -> usize {
        match &self.records {
            Records::Read(batch) => batch.len(),
            Records::Owned(curves) => curves.len(),
        }
    }

    pub fn items(&self) -> Vec<Item<'_>> {
        Self::map(std::slice::from_ref(self), |item| item)
    }

    /// What each item of some batches gives, in order.
    pub fn map<'a, T>(batches: &'a [Self], part: impl Fn(Item<'a>) -> T) -> Vec<T> {
        let mut parts = Vec::with_capacity(batches.iter().map(Self::len).sum());
        for Self { records, file } in batches {
            let mut add =
                |name, curve, line| parts.push(part(Item { name, curve, file: file.as_deref(), line }));
            match records {
                Records::Read(batch) => {
                    batch.iter().for_each(|record| add(record.name, record.curve, record.line))
                }
                Records::Owned(curves) => {
                    curves.iter().for_each(|own| add(own.name.as_deref(), own.curve.as_deref(), own.line))
                }
            }
        }
        parts
    }
}
