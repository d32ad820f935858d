//! Lists of indices from Python values, never by a silent cast, and arrays back.

use std::fmt::Display;
use std::ops::Range;

use homotope::{Error, ErrorKind, Surface};
use pyo3::buffer::{Element, PyBuffer, PyUntypedBuffer};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyByteArray, PyInt, PyList, PySlice, PyString, PyTuple};

use crate::failure::{Failure, Outcome};

/// Items copied out of an array at once, few enough to be narrowed while still in cache.
const BLOCK: usize = 1 << 13;

fn refusal(message: String) -> Failure {
    Error::new(ErrorKind::Curve, message).into()
}

fn out_of_range(place: usize, value: impl Display, surface: Option<&Surface>) -> Failure {
    let hint = match surface.and_then(Surface::labels) {
        Some(_) => "; `Surface.signed_word` reads lists in which -1 is the inverse of 1",
        None => "",
    };
    refusal(format!("entry {place} is {value}, but an index is from 0 to {}{hint}", u32::MAX))
}

/// The numbers of a curve on a surface or, with none, of a plain list of indices.
pub fn numbers(value: &Bound<'_, PyAny>, surface: Option<&Surface>) -> Outcome<Vec<u32>> {
    let mut numbers = Vec::new();
    append(value, surface, &mut numbers)?;
    Ok(numbers)
}

/// As [`numbers`]. After a failure `out` may end with part of them.
pub fn append(value: &Bound<'_, PyAny>, surface: Option<&Surface>, out: &mut Vec<u32>) -> Outcome<()> {
    static FLATTEN: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    if let Ok(list) = value.cast::<PyList>() {
        return append_items(list.iter(), surface, out);
    }
    if let Ok(tuple) = value.cast::<PyTuple>() {
        return append_items(tuple.iter(), surface, out);
    }
    if let (Ok(text), Some(surface)) = (value.cast::<PyString>(), surface) {
        out.extend(surface.parse_curve(&text.to_string_lossy())?);
        return Ok(());
    }
    if let Some(surface) = surface.filter(|surface| surface.labels().is_some())
        && let Some(native) = value.getattr_opt(pyo3::intern!(value.py(), "_native"))?
        && let Ok(element) = native.cast::<crate::element::Element>()
    {
        out.extend(element.get().0.word_on(surface)?);
        return Ok(());
    }
    let plain = FLATTEN.import(value.py(), "homotope._arrays", "plain")?.call1((value,))?;
    if let Ok(reason) = plain.cast::<PyString>() {
        return Err(refusal(reason.to_string()));
    }
    match plain.cast::<PyList>() {
        Ok(list) => append_items(list.iter(), surface, out),
        Err(_) => append_span(&plain, 0..plain.len()?, surface, out),
    }
}

fn append_items<'py>(
    items: impl Iterator<Item = Bound<'py, PyAny>>,
    surface: Option<&Surface>,
    out: &mut Vec<u32>,
) -> Outcome<()> {
    let schema = surface.filter(|surface| surface.labels().is_some());
    let mut items = items.enumerate().peekable();
    let schema = schema.filter(|_| items.peek().is_some_and(|(_, first)| first.is_instance_of::<PyString>()));
    for (place, item) in items {
        match (schema, item.cast::<PyString>()) {
            (Some(schema), Ok(label)) => out.extend(schema.parse_curve(&label.to_string_lossy())?),
            (None, Err(_)) if is_integer(&item)? => {
                out.push(item.extract().map_err(|_| out_of_range(place, &item, surface))?)
            }
            _ => {
                let wanted = if schema.is_some() { "a label as the first is" } else { "an integer" };
                return Err(refusal(format!(
                    "entry {place} is {:.40}, not {wanted}",
                    item.repr()?.to_string()
                )));
            }
        }
    }
    Ok(())
}

/// Python's `bool` is an `int`, and numpy's has had `__index__`, but neither is an index.
fn is_integer(item: &Bound<'_, PyAny>) -> PyResult<bool> {
    static IS_INTEGER: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    if item.is_exact_instance_of::<PyInt>() {
        return Ok(true);
    }
    IS_INTEGER.import(item.py(), "homotope._arrays", "is_integer")?.call1((item,))?.is_truthy()
}

/// Copies part of a contiguous array of native 32- or 64-bit integers. Working on a copy keeps
/// other threads from changing a curve once it has been checked.
pub fn append_span(
    array: &Bound<'_, PyAny>,
    span: Range<usize>,
    surface: Option<&Surface>,
    out: &mut Vec<u32>,
) -> Outcome<()> {
    /// Returns the place and the value of the first item that is no index, if there is one.
    fn narrow<T>(py: Python<'_>, buffer: &PyBuffer<T>, out: &mut Vec<u32>) -> PyResult<Option<(usize, i128)>>
    where
        T: Element + Into<i128>,
    {
        let items = buffer.to_vec(py)?;
        let excess = |&item: &T| item.into() as u64 >> 32;
        if items.iter().map(excess).fold(0, |all, bits| all | bits) != 0 {
            let first = items.iter().take_while(|item| excess(item) == 0).count();
            return Ok(Some((first, items[first].into())));
        }
        out.extend(items.iter().map(|&item| item.into() as u32));
        Ok(None)
    }
    let py = array.py();
    for start in span.clone().step_by(BLOCK) {
        let block =
            array.get_item(PySlice::new(py, start as isize, span.end.min(start + BLOCK) as isize, 1))?;
        let (buffer, place) = (PyUntypedBuffer::get(&block)?, start - span.start);
        let is_signed = buffer.format().to_bytes().last().is_some_and(u8::is_ascii_lowercase);
        let misfit = match (buffer.item_size(), is_signed) {
            (4, false) => {
                let filled = out.len();
                out.resize(filled + buffer.item_count(), 0);
                buffer.as_typed()?.copy_to_slice(py, &mut out[filled..]).map(|()| None)
            }
            (4, true) => narrow::<i32>(py, buffer.as_typed()?, out),
            (_, false) => narrow::<u64>(py, buffer.as_typed()?, out),
            (_, true) => narrow::<i64>(py, buffer.as_typed()?, out),
        }?;
        if let Some((first, value)) = misfit {
            return Err(out_of_range(place + first, value, surface));
        }
    }
    Ok(())
}

/// As [`append_span`], but in place of all that `out` holds. Numbers that need no narrowing are copied at once.
pub fn copy_span(array: &Bound<'_, PyAny>, span: Range<usize>, out: &mut Vec<u32>) -> Outcome<()> {
    let part = array.get_item(PySlice::new(array.py(), span.start as isize, span.end as isize, 1))?;
    let Ok(buffer) = PyBuffer::<u32>::get(&part) else {
        out.clear();
        return append_span(array, span, None, out);
    };
    out.resize(span.len(), 0);
    Ok(buffer.copy_to_slice(array.py(), out)?)
}

/// A copy of a contiguous array of `uint32` or `uint64`.
pub fn offsets(array: &Bound<'_, PyAny>) -> PyResult<Vec<u64>> {
    match PyBuffer::<u32>::get(array) {
        Ok(narrow) => Ok(narrow.to_vec(array.py())?.into_iter().map(u64::from).collect()),
        Err(_) => PyBuffer::get(array)?.to_vec(array.py()),
    }
}

/// The rows of an array of `float64` with so many columns.
pub fn points<const N: usize>(array: &Bound<'_, PyAny>) -> PyResult<Vec<[f64; N]>> {
    Ok(PyBuffer::<f64>::get(array)?.to_vec(array.py())?.as_chunks().0.to_vec())
}

pub type Array<'py> = Bound<'py, PyAny>;

fn array<'py>(
    py: Python<'py>,
    items: impl ExactSizeIterator<Item = [u8; 8]>,
    dtype: &str,
) -> PyResult<Array<'py>> {
    static FROM_BUFFER: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    let bytes = PyByteArray::new_with(py, 8 * items.len(), |bytes| {
        bytes.as_chunks_mut().0.iter_mut().zip(items).for_each(|(slot, item)| *slot = item);
        Ok(())
    })?;
    FROM_BUFFER.import(py, "numpy", "frombuffer")?.call1((bytes, dtype))
}

/// A numpy array of `int64`, in which arithmetic on indices does not wrap at 0.
pub fn integers<'py>(py: Python<'py>, items: &[impl Into<i64> + Copy]) -> PyResult<Array<'py>> {
    array(py, items.iter().map(|&item| item.into().to_ne_bytes()), "i8")
}

pub fn curves<'py>(py: Python<'py>, curves: &[Vec<u32>]) -> PyResult<Vec<Array<'py>>> {
    curves.iter().map(|curve| integers(py, curve)).collect()
}

/// A numpy array with a row for each point.
pub fn coordinates<'py, const N: usize>(py: Python<'py>, points: &[[f64; N]]) -> PyResult<Array<'py>> {
    array(py, points.as_flattened().iter().map(|x| x.to_ne_bytes()), "f8")?.call_method1("reshape", (-1, N))
}
