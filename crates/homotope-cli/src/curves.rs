//! A list of curves that is read as it is used.

use std::path::PathBuf;

use homotope::{CurveBatch, CurveReader, Result};

use crate::batch::{Batch, Owned, Records};
use crate::embedder::{Embedder, embedded};
use crate::run::Run;

pub enum Feed {
    Numbers(CurveReader<'static>),
    Points(CurveReader<'static, [f64; 3]>),
    Ready(Option<Vec<Owned>>),
}

pub struct Curves<'a> {
    run: &'a Run<'a>,
    embedder: Option<&'a Embedder>,
    feed: Feed,
    file: Option<PathBuf>,
    /// The size of the file, if its reading is the progress to show.
    pub size: Option<u64>,
    /// How many of the reader's warnings have been shown.
    shown: usize,
    /// What was read to see whether there is more.
    ahead: Option<Option<Result<Batch>>>,
    /// What the reader gave when it was read beside another.
    early: Option<Option<Result<CurveBatch>>>,
}

impl<'a> Curves<'a> {
    pub fn new(run: &'a Run<'a>, embedder: Option<&'a Embedder>, feed: Feed, file: Option<PathBuf>) -> Self {
        Self { run, embedder, feed, file, size: None, shown: 0, ahead: None, early: None }
    }

    /// Reads the first batch of each of two files at once. A file that is one long curve is read by one thread.
    pub fn start_beside(&mut self, other: &mut Self) {
        if let (Feed::Numbers(ours), Feed::Numbers(theirs)) = (&mut self.feed, &mut other.feed)
            && !(ours.may_wait() || theirs.may_wait())
        {
            (self.early, other.early) =
                self.run.timings.read.time(|| rayon::join(|| Some(ours.next()), || Some(theirs.next())));
        }
    }

    /// What comes next, or `None` if that would mean waiting for a writer who may be waiting for answers.
    pub fn peek(&mut self) -> Option<&Option<Result<Batch>>> {
        let may_wait = match &self.feed {
            Feed::Numbers(reader) => reader.may_wait(),
            Feed::Points(reader) => reader.may_wait(),
            Feed::Ready(_) => false,
        };
        if self.ahead.is_none() && !may_wait {
            self.ahead = Some(self.read());
        }
        self.ahead.as_ref()
    }

    /// Up to `most` batches that need no waiting. A fault is left for [`next`](Self::next).
    pub fn at_hand(&mut self, most: usize) -> Vec<Batch> {
        let mut batches = Vec::new();
        while batches.len() < most && matches!(self.peek(), Some(Some(Ok(_)))) {
            batches.extend(self.next().and_then(Result::ok));
        }
        batches
    }

    fn read(&mut self) -> Option<Result<Batch>> {
        let Self { run, embedder, size, ref file, ref mut shown, .. } = *self;
        let place = file.as_ref().map(|file| format!("{}: ", file.display())).unwrap_or_default();
        let query = &run.timings.query;
        let records = match &mut self.feed {
            Feed::Ready(curves) => Ok(Records::Owned(curves.take()?)),
            Feed::Numbers(reader) => {
                next_batch(run, reader, self.early.take(), size, &place, shown)?.map(|batch| match embedder {
                    Some(embedder) => {
                        Records::Owned(query.time(|| embedded(&batch, |items| embedder.numbers(items))))
                    }
                    None => Records::Read(batch),
                })
            }
            Feed::Points(reader) => {
                let (batch, embedder) = next_batch(run, reader, None, size, &place, shown).zip(embedder)?;
                batch.map(|batch| {
                    Records::Owned(query.time(|| embedded(&batch, |points| embedder.points(points))))
                })
            }
        };
        Some(records.map(|records| Batch { records, file: self.file.clone() }))
    }
}

/// Reads a batch unless that was done early, and shows the progress and any new warnings.
fn next_batch<T>(
    run: &Run,
    reader: &mut CurveReader<T>,
    early: Option<Option<Result<CurveBatch<T>>>>,
    size: Option<u64>,
    place: &str,
    shown: &mut usize,
) -> Option<Result<CurveBatch<T>>> {
    size.into_iter().for_each(|size| run.console.progress(reader.bytes_read(), size));
    let batch = early.unwrap_or_else(|| run.timings.read.time(|| reader.next()));
    run.console.warn_of(place, &reader.warnings()[*shown..]);
    *shown = reader.warnings().len();
    batch
}

impl Iterator for Curves<'_> {
    type Item = Result<Batch>;

    fn next(&mut self) -> Option<Result<Batch>> {
        self.ahead.take().unwrap_or_else(|| self.read())
    }
}
