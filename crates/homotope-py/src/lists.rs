//! Many lists of indices from Python, copied a chunk at a time.

use std::ops::Range;

use homotope::{Error, Result};
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};

use crate::arrays;
use crate::failure::{Failure, Outcome};
use crate::threads::long;

/// Letters in a chunk for each thread: far more work than waking it, and little enough that Ctrl-C is soon seen.
const CHUNK: usize = 1 << 19;

/// Many lists of indices, as `homotope._arrays.batch` hands them over.
pub enum Lists<'py> {
    /// One array, and where in it each list starts and the last one ends.
    Flat(Bound<'py, PyAny>, Vec<u64>),
    Separate(Bound<'py, PyTuple>),
}

impl<'py> FromPyObject<'_, 'py> for Lists<'py> {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let (items, offsets): (Bound<'py, PyAny>, Option<Bound<'py, PyAny>>) = value.extract()?;
        Ok(match offsets {
            Some(offsets) => Self::Flat(items, arrays::offsets(&offsets)?),
            None => Self::Separate(items.cast_into()?),
        })
    }
}

/// Consecutive lists, copied and narrowed. Each is a span of `items`, or was refused.
#[derive(Default)]
pub struct Chunk {
    items: Vec<u32>,
    spans: Vec<Result<Range<usize>>>,
    /// The curves that came as text, by place. Their spans are empty until they are parsed.
    texts: Vec<(usize, String)>,
    text_bytes: usize,
}

impl Chunk {
    fn clear(&mut self) {
        self.items.clear();
        self.spans.clear();
        self.texts.clear();
        self.text_bytes = 0;
    }

    fn push(&mut self, list: &Bound<'_, PyAny>, surface: Option<&homotope::Surface>) -> PyResult<()> {
        match list.cast::<PyString>() {
            Ok(text) if surface.is_some() => {
                let text = text.to_string_lossy().into_owned();
                self.text_bytes += text.len();
                self.texts.push((self.spans.len(), text));
                self.push_with(|_| Ok(()))
            }
            _ => self.push_with(|items| arrays::append(list, surface, items)),
        }
    }

    /// Adds the list that `append` gives, or its refusal.
    fn push_with(&mut self, append: impl FnOnce(&mut Vec<u32>) -> Outcome<()>) -> PyResult<()> {
        let start = self.items.len();
        let span = match append(&mut self.items) {
            Ok(()) => Ok(start..self.items.len()),
            Err(Failure::Refused(error)) => Err(error),
            Err(Failure::Raised(error)) => return Err(error),
        };
        self.spans.push(span);
        Ok(())
    }

    /// Becomes the lists between some offsets of a flat array.
    fn copy(
        &mut self,
        array: &Bound<'_, PyAny>,
        offsets: &[u64],
        surface: Option<&homotope::Surface>,
    ) -> PyResult<()> {
        let (start, end) = (offsets[0] as usize, offsets[offsets.len() - 1] as usize);
        let mut spans = offsets.windows(2).map(|ends| ends[0] as usize..ends[1] as usize);
        if arrays::copy_span(array, start..end, &mut self.items).is_ok() {
            self.spans.clear();
            self.spans.extend(spans.map(|span| Ok(span.start - start..span.end - start)));
            return Ok(());
        }
        // Some entry is bad, and this finds whose it is.
        self.clear();
        spans.try_for_each(|span| self.push_with(|items| arrays::append_span(array, span, surface, items)))
    }

    /// This is apart from copying so that it can run on many threads, off the interpreter's lock.
    pub fn parse_texts(&mut self, surface: &homotope::Surface) {
        let texts = Vec::from_iter(self.texts.iter().map(|(_, text)| text.as_str()));
        for (&(place, _), numbers) in
            self.texts.iter().zip(surface.batch(&texts, |numbers| Ok(numbers.to_vec())))
        {
            self.spans[place] = numbers.map(|numbers| {
                self.items.extend_from_slice(&numbers);
                self.items.len() - numbers.len()..self.items.len()
            });
        }
    }

    pub fn lists(&self) -> impl ExactSizeIterator<Item = Result<&[u32], &Error>> {
        self.spans.iter().map(|span| span.as_ref().map(|span| &self.items[span.clone()]))
    }
}

impl Lists<'_> {
    pub fn len(&self) -> usize {
        match self {
            Self::Flat(_, offsets) => offsets.len() - 1,
            Self::Separate(lists) => lists.len(),
        }
    }

    /// Reads rows of equally long columns from `first` on, until there is enough for so many threads, and returns
    /// where they end. No list is read twice, since it may be an iterator.
    pub fn read_rows<const N: usize>(
        columns: [&Self; N],
        first: usize,
        threads: usize,
        surface: Option<&homotope::Surface>,
        chunks: &mut [Chunk; N],
    ) -> PyResult<usize> {
        let is_enough =
            |lists: usize, letters: usize| lists >= threads && (letters + lists) / CHUNK >= threads;
        let (mut end, mut separate, mut flat) = (columns[0].len(), Vec::new(), Vec::new());
        for (column, chunk) in columns.into_iter().zip(chunks) {
            match column {
                Self::Flat(array, offsets) => {
                    let letters = |row: usize| (offsets[row] - offsets[first]) as usize;
                    end = (first..end).find(|&row| is_enough(row - first, letters(row))).unwrap_or(end);
                    flat.push((array, offsets, chunk));
                }
                Self::Separate(lists) => {
                    chunk.clear();
                    separate.push((lists, chunk));
                }
            }
        }
        // The length of a separate list is known only once it is read.
        if !separate.is_empty() {
            for row in first..end {
                for (lists, chunk) in &mut separate {
                    chunk.push(&lists.get_item(row)?, surface)?;
                }
                if separate
                    .iter()
                    .any(|(_, chunk)| is_enough(chunk.spans.len(), chunk.items.len() + chunk.text_bytes))
                {
                    end = row + 1;
                    break;
                }
            }
        }
        for (array, offsets, chunk) in flat {
            chunk.copy(array, &offsets[first..=end], surface)?;
        }
        Ok(end)
    }

    pub fn read_all(&self, py: Python<'_>, surface: Option<&homotope::Surface>) -> Outcome<Chunk> {
        let mut chunks = [Chunk::default()];
        Self::read_rows([self], 0, usize::MAX, surface, &mut chunks)?;
        let [mut chunk] = chunks;
        let Some(surface) = surface.filter(|_| !chunk.texts.is_empty()) else { return Ok(chunk) };
        long(py, || {
            chunk.parse_texts(surface);
            Ok(chunk)
        })
    }
}
