//! Handles, and cutting.

use homotope::{HandleLoop, LoopKind, Surgery};
use pyo3::prelude::*;

use crate::arrays::{self, Array};
use crate::failure::{Outcome, Repair, described};
use crate::lists::Lists;
use crate::metric::Metric;
use crate::options::homotopy;
use crate::surface::Surface;
use crate::threads::long;

/// The length, the walk, the component, the centre and the kind.
type Loop<'py> = (f64, Array<'py>, usize, Option<(f64, f64, f64)>, Option<&'static str>);

/// The new surface, the origins of its vertices, the loops that were removed, and the warnings.
type Cut<'py> = (Surface, Array<'py>, Vec<Loop<'py>>, Vec<Repair>);

fn loops(py: Python<'_>, loops: Vec<HandleLoop>) -> PyResult<Vec<Loop<'_>>> {
    let parts = |HandleLoop { length, walk, component, centre, kind, .. }| {
        Ok((
            length,
            arrays::integers(py, &walk)?,
            component,
            centre.map(Into::into),
            kind.map(LoopKind::name),
        ))
    };
    loops.into_iter().map(parts).collect()
}

fn parts(py: Python<'_>, Surgery { surface, origins, removed, warnings, .. }: Surgery) -> Outcome<Cut<'_>> {
    Ok((Surface(surface), arrays::integers(py, &origins)?, loops(py, removed)?, described(&warnings)))
}

#[pyfunction]
pub fn handles<'py>(
    py: Python<'py>,
    metric: &Metric,
    below: Option<f64>,
) -> Outcome<(Vec<Loop<'py>>, Vec<Repair>)> {
    let found = metric.search(py, |metric| metric.handles(below))?;
    Ok((loops(py, found.loops)?, described(&found.warnings)))
}

#[pyfunction]
pub fn remove_handles<'py>(py: Python<'py>, metric: &Metric, below: Option<f64>) -> Outcome<Cut<'py>> {
    parts(py, metric.search(py, |metric| metric.remove_handles(below))?)
}

#[pyfunction]
pub fn remove_loops<'py>(
    py: Python<'py>,
    surface: &Surface,
    metric: &Metric,
    curves: Lists<'_>,
) -> Outcome<Cut<'py>> {
    let chunk = curves.read_all(py, Some(&surface.0))?;
    parts(py, metric.search(py, |metric| metric.remove_loops(&Vec::from_iter(chunk.lists())))?)
}

#[pyfunction]
pub fn cut_open<'py>(py: Python<'py>, metric: &Metric) -> Outcome<Cut<'py>> {
    parts(py, metric.search(py, homotope::Metric::cut_open)?)
}

#[pyfunction]
pub fn cut<'py>(py: Python<'py>, surface: &Surface, curves: Lists<'_>, fixed: bool) -> Outcome<Cut<'py>> {
    let (chunk, homotopy) = (curves.read_all(py, Some(&surface.0))?, homotopy((fixed, false))?);
    parts(py, long(py, || surface.0.cut(&Vec::from_iter(chunk.lists()), homotopy))?)
}
