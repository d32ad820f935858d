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
}

impl Chunk {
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

    /// Reads the first of the `wanted` lists, until there is enough for so many threads.
    pub fn read(
        &self,
        wanted: Range<usize>,
        threads: usize,
        surface: Option<&homotope::Surface>,
        chunk: &mut Chunk,
    ) -> PyResult<()> {
        let Chunk { items, spans, texts } = chunk;
        let is_enough =
            |lists: usize, letters: usize| lists >= threads && (letters + lists) / CHUNK >= threads;
        spans.clear();
        texts.clear();
        if let Self::Flat(array, offsets) = self {
            let ends = &offsets[wanted.start..=wanted.end];
            let since = |offset: u64| (offset - ends[0]) as usize;
            let count =
                (1..wanted.len()).find(|&count| is_enough(count, since(ends[count]))).unwrap_or(wanted.len());
            // If some entry is bad, the loop below finds whose it is.
            if arrays::copy_span(array, ends[0] as usize..ends[count] as usize, items).is_ok() {
                spans.extend(ends[..=count].windows(2).map(|pair| Ok(since(pair[0])..since(pair[1]))));
                return Ok(());
            }
        }
        items.clear();
        let mut text_bytes = 0;
        for index in wanted {
            let start = items.len();
            let appended = match self {
                Self::Flat(array, offsets) => arrays::append_span(
                    array,
                    offsets[index] as usize..offsets[index + 1] as usize,
                    surface,
                    items,
                ),
                Self::Separate(lists) => {
                    let list = lists.get_item(index)?;
                    match list.cast::<PyString>() {
                        Ok(text) if surface.is_some() => {
                            let text = text.to_string_lossy().into_owned();
                            text_bytes += text.len();
                            texts.push((spans.len(), text));
                            Ok(())
                        }
                        _ => arrays::append(&list, surface, items),
                    }
                }
            };
            spans.push(match appended {
                Ok(()) => Ok(start..items.len()),
                Err(Failure::Refused(error)) => Err(error),
                Err(Failure::Raised(error)) => return Err(error),
            });
            if is_enough(spans.len(), items.len() + text_bytes) {
                break;
            }
        }
        Ok(())
    }

    pub fn read_all(&self, py: Python<'_>, surface: Option<&homotope::Surface>) -> Outcome<Chunk> {
        let mut chunk = Chunk::default();
        self.read(0..self.len(), usize::MAX, surface, &mut chunk)?;
        let Some(surface) = surface.filter(|_| !chunk.texts.is_empty()) else { return Ok(chunk) };
        long(py, || {
            chunk.parse_texts(surface);
            Ok(chunk)
        })
    }
}
