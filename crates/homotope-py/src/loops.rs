//! Curves that the library finds: generators, shortest cycles, and walks for strips and polylines.

use pyo3::prelude::*;

use crate::arrays::{self, Array, integers};
use crate::class::HomotopyClass;
use crate::failure::Outcome;
use crate::lists::Lists;
use crate::options::By;
use crate::surface::Surface;
use crate::threads::{Lease, long, sized};

/// The length, walk, faces and vertices.
type Cycle<'py> = (f64, Array<'py>, Array<'py>, Array<'py>);

#[pyfunction]
pub fn shortest<'py>(
    surface: &Surface,
    by: &Bound<'py, PyAny>,
    through: Option<u32>,
) -> Outcome<Option<Cycle<'py>>> {
    let py = by.py();
    let by = By::new(by)?;
    let Some(cycle) = long(py, || surface.0.shortest(by.measure(), through))? else { return Ok(None) };
    Ok(Some((
        cycle.length,
        integers(py, &cycle.walk)?,
        integers(py, &cycle.faces)?,
        integers(py, &cycle.vertices)?,
    )))
}

#[pyfunction]
pub fn cut_graph<'py>(py: Python<'py>, surface: &Surface, through: Option<u32>) -> Outcome<Vec<Array<'py>>> {
    Ok(arrays::curves(py, &long(py, || surface.0.cut_graph(through))?)?)
}

#[pyfunction]
pub fn boundaries<'py>(py: Python<'py>, surface: &Surface) -> Outcome<Vec<Array<'py>>> {
    Ok(arrays::curves(py, &long(py, || Ok(surface.0.boundaries()))?)?)
}

#[pyclass(frozen, module = "homotope._native")]
pub struct Generators(homotope::Generators, homotope::Surface);

/// The base, loops, lengths, labels, relator and presentation.
type Basis<'a, 'py> = (u32, Vec<Array<'py>>, &'a [f64], &'a [String], Array<'py>, String);

#[pymethods]
impl Generators {
    #[new]
    fn new(py: Python<'_>, surface: &Surface, through: Option<u32>) -> Outcome<Self> {
        long(py, || Ok(Self(surface.0.generators(through)?, surface.0.clone())))
    }

    fn bases<'py>(&self, py: Python<'py>) -> PyResult<Vec<Basis<'_, 'py>>> {
        let bases = self.0.bases().iter().map(|basis| {
            let (loops, relator) = (arrays::curves(py, &basis.loops)?, integers(py, &basis.relator)?);
            Ok((basis.base, loops, &basis.lengths[..], &basis.labels[..], relator, basis.presentation()))
        });
        bases.collect()
    }

    fn spell<'py>(&self, curve: &Bound<'py, PyAny>) -> Outcome<(usize, Array<'py>)> {
        let numbers = arrays::numbers(curve, Some(&self.1))?;
        let word = sized(curve.py(), numbers.len(), || self.0.spell(numbers))?;
        Ok((word.component, integers(curve.py(), &word.letters)?))
    }

    fn homology(&self, curve: &Bound<'_, PyAny>) -> Outcome<(usize, Vec<i64>, Option<bool>)> {
        let numbers = arrays::numbers(curve, Some(&self.1))?;
        let homology = sized(curve.py(), numbers.len(), || self.0.homology(numbers))?;
        Ok((homology.component, homology.coefficients, homology.torsion))
    }
}

#[pyclass(frozen, module = "homotope._native")]
pub struct Embedding(homotope::Embedding);

#[pymethods]
impl Embedding {
    #[new]
    fn new(py: Python<'_>, surface: &Surface) -> Outcome<Self> {
        long(py, || surface.0.embedding().map(Self))
    }

    fn strip<'py>(&self, faces: &Bound<'py, PyAny>, closed: bool) -> Outcome<Array<'py>> {
        let numbers = arrays::numbers(faces, None)?;
        walk(faces.py(), || self.0.strip(&numbers, closed))
    }

    fn waypoints<'py>(&self, vertices: &Bound<'py, PyAny>, closed: bool) -> Outcome<Array<'py>> {
        let numbers = arrays::numbers(vertices, None)?;
        walk(vertices.py(), || self.0.waypoints(&numbers, closed))
    }

    fn polyline<'py>(
        &self,
        points: &Bound<'py, PyAny>,
        closed: bool,
        tolerance: Option<f64>,
    ) -> Outcome<Array<'py>> {
        let rows = arrays::points(points)?;
        walk(points.py(), || self.0.polyline(&rows, closed, tolerance))
    }

    fn waypoints_near<'py>(
        &self,
        points: &Bound<'py, PyAny>,
        closed: bool,
        tolerance: Option<f64>,
    ) -> Outcome<Array<'py>> {
        let rows = arrays::points(points)?;
        walk(points.py(), || self.0.waypoints_near(&rows, closed, tolerance))
    }

    fn vertex_near(&self, py: Python<'_>, point: [f64; 3], tolerance: Option<f64>) -> Outcome<u32> {
        long(py, || self.0.vertex_near(point, tolerance))
    }
}

fn walk<'py>(
    py: Python<'py>,
    find: impl FnOnce() -> homotope::Result<Vec<u32>> + Send,
) -> Outcome<Array<'py>> {
    Ok(integers(py, &long(py, find)?)?)
}

#[pyfunction]
pub fn format_word(labels: Vec<String>, letters: &Bound<'_, PyAny>) -> Outcome<String> {
    Ok(homotope::format_word(&labels, &arrays::numbers(letters, None)?))
}

/// The entries, row by row.
#[pyfunction]
pub fn intersection_matrix<'py>(
    py: Python<'py>,
    surface: &Surface,
    curves: Lists<'_>,
    algebraic: bool,
) -> Outcome<Array<'py>> {
    let (chunk, lease) = (curves.read_all(py, Some(&surface.0))?, Lease::new(py, None)?);
    let (curves, pool) = (Vec::from_iter(chunk.lists()), &lease.pool);
    let entries: Vec<i128> = long(py, || {
        pool.install(|| match algebraic {
            true => surface.0.algebraic_intersection_matrix(&curves).map(|rows| rows.concat()),
            false => surface
                .0
                .intersection_matrix(&curves)
                .map(|rows| rows.into_iter().flatten().map(u128::cast_signed).collect()),
        })
    })?;
    Ok(arrays::integers(
        py,
        &entries.into_iter().map(i64::try_from).collect::<Result<Vec<_>, _>>().map_err(PyErr::from)?,
    )?)
}

#[pyfunction]
pub fn curve_of<'py>(
    py: Python<'py>,
    surface: &Surface,
    homotopy_class: &HomotopyClass,
) -> Outcome<Array<'py>> {
    Ok(arrays::integers(py, &long(py, || surface.0.curve_of(&homotopy_class.0))?)?)
}
