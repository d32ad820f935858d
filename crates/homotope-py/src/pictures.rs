//! Pictures as files, and as shapes for plotly.

use std::path::PathBuf;

use homotope::{Along, Solid};
use pyo3::prelude::*;

use crate::arrays::{self, Array};
use crate::failure::Outcome;
use crate::lists::Lists;
use crate::metric::Metric;
use crate::options::homotopy;
use crate::surface::Surface;
use crate::threads::long;

/// The metric of the tight forms that are drawn too, and whether they are geodesics.
type Tight<'py> = (PyRef<'py, Metric>, bool);

fn along(is_geodesic: bool) -> Along {
    if is_geodesic { Along::Faces } else { Along::Edges }
}

#[pyfunction]
pub fn draw(
    py: Python<'_>,
    surface: &Surface,
    curves: Lists<'_>,
    names: Vec<String>,
    kind: (bool, bool),
    tight: Option<Tight<'_>>,
    path: PathBuf,
) -> Outcome<()> {
    let (chunk, homotopy) = (curves.read_all(py, Some(&surface.0))?, homotopy(kind)?);
    let (curves, names) = (Vec::from_iter(chunk.lists()), Vec::from_iter(names.iter().map(String::as_str)));
    match tight {
        None => long(py, || surface.0.draw(&curves, &names, homotopy, path)),
        Some((metric, is_geodesic)) => {
            metric.search(py, |m| m.draw(&curves, &names, homotopy, along(is_geodesic), path))
        }
    }
}

/// The positions, the corners of the triangles, the colour, the opacity, the curves, and whether those are contractible.
type Shape<'py> = (Array<'py>, Array<'py>, [u8; 3], f64, Vec<usize>, bool);

/// The faces, and then each class.
#[pyfunction]
pub fn solids<'py>(
    py: Python<'py>,
    surface: &Surface,
    curves: Lists<'_>,
    kind: (bool, bool),
    tight: Option<Tight<'_>>,
) -> Outcome<Vec<Shape<'py>>> {
    let (chunk, homotopy) = (curves.read_all(py, Some(&surface.0))?, homotopy(kind)?);
    let curves = Vec::from_iter(chunk.lists());
    let solids = match tight {
        None => long(py, || surface.0.solids(&curves, homotopy))?,
        Some((metric, is_geodesic)) => {
            metric.search(py, |m| m.solids(&curves, homotopy, along(is_geodesic)))?
        }
    };
    let parts = |Solid { positions, triangles, colour, opacity, curves, is_contractible, .. }| {
        let corners = arrays::integers(py, triangles.as_flattened())?;
        Ok((arrays::coordinates(py, &positions)?, corners, colour, opacity, curves, is_contractible))
    };
    solids.into_iter().map(parts).collect()
}
