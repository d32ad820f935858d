//! Keyword arguments as the library's options.

use homotope::{Control, CurveOptions, Engine, Homotopy, Measure};
use pyo3::buffer::PyBuffer;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::failure::{Outcome, misuse};

/// The kind of homotopy, from the flags `fixed` and `unoriented`.
pub fn homotopy(kind: (bool, bool)) -> Outcome<Homotopy> {
    match kind {
        (false, false) => Ok(Homotopy::Free),
        (true, false) => Ok(Homotopy::Fixed),
        (false, true) => Ok(Homotopy::Unoriented),
        (true, true) => Err(misuse("`fixed` and `unoriented` do not go together")),
    }
}

pub fn engine(name: &str) -> Outcome<Engine> {
    match name {
        "turns" => Ok(Engine::Turns),
        "region" => Ok(Engine::Region),
        _ => Err(misuse(format!("the engines are `turns` and `region`, not `{name:.40}`"))),
    }
}

/// A measure that owns its weights.
pub enum By {
    Name(Measure<'static>),
    Weights(Vec<f64>),
}

impl By {
    /// From the name of a measure, or an array of `float64`.
    pub fn new(by: &Bound<'_, PyAny>) -> Outcome<Self> {
        match by.cast::<PyString>().map(|name| name.to_string()).as_deref() {
            Ok("edges") => Ok(Self::Name(Measure::Edges)),
            Ok("faces") => Ok(Self::Name(Measure::Faces)),
            Ok("length") => Ok(Self::Name(Measure::Length)),
            Ok(name) => {
                Err(misuse(format!("`by` is `edges`, `faces`, `length` or weights, not `{name:.40}`")))
            }
            Err(_) => Ok(Self::Weights(PyBuffer::<f64>::get(by)?.to_vec(by.py())?)),
        }
    }

    pub fn measure(&self) -> Measure<'_> {
        match self {
            Self::Name(measure) => *measure,
            Self::Weights(weights) => Measure::Weights(weights),
        }
    }
}

/// A new control, from `max_memory`.
pub fn control(max_memory: Option<u64>) -> Control {
    max_memory.into_iter().fold(Control::new(), Control::with_memory)
}

/// `one_based`, `format`, `column`, `header` and `chain`.
pub type Reading = (bool, Option<String>, Option<String>, Option<bool>, bool);

pub fn curve_options((one_based, format, column, header, chain): Reading) -> Outcome<CurveOptions> {
    let format = format.map(|name| name.parse()).transpose()?;
    let options = CurveOptions::new().one_based(one_based).format(format).header(header).chain(chain);
    Ok(column.into_iter().fold(options, CurveOptions::column))
}
