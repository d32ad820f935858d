//! Curves that were read together, stored flat.

use std::num::NonZeroUsize;

use super::cells;
use crate::error::{Error, Result, Warning};

/// Consecutive curves of a file.
#[derive(Clone, Debug)]
pub struct CurveBatch<T = u32> {
    pieces: Vec<Piece<T>>,
}

/// One curve of a file, or the reason why it could not be read.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CurveRecord<'a, T = u32> {
    /// The line where it starts, counted from 1, if the file has lines.
    pub line: Option<usize>,
    /// The name that the file gives it.
    pub name: Option<&'a str>,
    /// Its vertices numbered from 0, its letters, or its points. They are not yet checked
    /// against the surface.
    pub curve: Result<&'a [T], &'a Error>,
}

impl<T> CurveBatch<T> {
    /// Passes each refusal through `place`, which names its file.
    pub(super) fn new(mut pieces: Vec<Piece<T>>, place: impl Fn(Error) -> Error) -> Self {
        for piece in &mut pieces {
            piece.errors = piece.errors.drain(..).map(&place).collect();
        }
        Self { pieces }
    }

    /// The number of records.
    pub fn len(&self) -> usize {
        self.pieces.iter().map(|piece| piece.entries.len()).sum()
    }

    /// Whether there are no records.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The records, in the order of the file.
    pub fn iter(&self) -> impl Iterator<Item = CurveRecord<'_, T>> {
        self.pieces.iter().flat_map(Piece::records)
    }
}

/// The share of a batch that one thread parses.
#[derive(Clone, Debug)]
pub(super) struct Piece<T> {
    entries: Vec<Extent>,
    items: Vec<T>,
    names: String,
    /// One for each refused entry.
    errors: Vec<Error>,
    /// What its records gave cause to doubt: the first warning of each sort.
    pub doubts: Vec<Warning>,
}

#[derive(Clone, Debug)]
struct Extent {
    line: Option<NonZeroUsize>,
    items_end: usize,
    /// The names of one piece are far less than 4 GB.
    name_end: u32,
    is_refused: bool,
}

impl<T> Piece<T> {
    /// A piece with room for `capacity` items.
    pub fn new(capacity: usize) -> Self {
        let (entries, names, errors, doubts) = Default::default();
        Self { entries, items: Vec::with_capacity(capacity), names, errors, doubts }
    }

    /// Adds a record, whose curve is what `parse` appends. `name` is a cell, and may be empty.
    #[inline]
    pub fn push(&mut self, line: Option<usize>, name: &[u8], parse: impl FnOnce(&mut Vec<T>) -> Result<()>) {
        let start = self.items.len();
        let outcome = parse(&mut self.items);
        let is_refused = outcome.is_err();
        if let Err(error) = outcome {
            self.items.truncate(start);
            self.errors.push(line.into_iter().fold(error, Error::at_line));
        }
        if !name.is_empty() {
            self.names.push_str(&cells::name(name));
        }
        let line = line.and_then(NonZeroUsize::new);
        self.entries.push(Extent {
            line,
            items_end: self.items.len(),
            name_end: self.names.len() as u32,
            is_refused,
        });
    }

    /// Adds a record with no name if `parse` appends a curve, and tells whether it did.
    #[inline]
    pub fn push_if(&mut self, line: usize, parse: impl FnOnce(&mut Vec<T>) -> bool) -> bool {
        let is_read = parse(&mut self.items);
        if is_read {
            self.push(Some(line), b"", |_| Ok(()));
        }
        is_read
    }

    /// Adds a record that has been read already.
    pub fn push_read(
        &mut self,
        line: Option<usize>,
        name: Option<&str>,
        curve: Result<impl IntoIterator<Item = T>>,
    ) {
        self.push(line, b"", |items| curve.map(|curve| items.extend(curve)));
        self.names.push_str(name.unwrap_or_default());
        self.entries.last_mut().into_iter().for_each(|entry| entry.name_end = self.names.len() as u32);
    }

    /// Roughly the bytes in use.
    #[inline]
    pub fn size(&self) -> usize {
        size_of_val(&self.items[..]) + size_of_val(&self.entries[..]) + 256 * self.errors.len()
    }

    pub fn records(&self) -> impl Iterator<Item = CurveRecord<'_, T>> {
        let (mut items_start, mut name_start, mut errors) = (0, 0, self.errors.iter());
        self.entries.iter().map(move |entry| {
            let items = &self.items[items_start..entry.items_end];
            let name = &self.names[name_start..entry.name_end as usize];
            (items_start, name_start) = (entry.items_end, entry.name_end as usize);
            let error = if entry.is_refused { errors.next() } else { None };
            CurveRecord {
                line: entry.line.map(NonZeroUsize::get),
                name: Some(name).filter(|name| !name.is_empty()),
                curve: error.map_or(Ok(items), Err),
            }
        })
    }
}
