//! The universal covers of surfaces and planes. A step is too short to be worth letting go of the interpreter's lock.

use std::sync::{Mutex, MutexGuard, PoisonError};

use pyo3::prelude::*;
use pyo3::sync::MutexExt;

use crate::arrays::{Array, integers};
use crate::class::HomotopyClass;
use crate::failure::Outcome;
use crate::options::control;
use crate::planes::Plane;
use crate::surface::Surface;
use crate::threads::long;

#[pyclass(frozen, module = "homotope._native")]
pub struct Cover(Mutex<homotope::Cover>);

/// A vertex of a `Cover`, which is a class of paths. It is hashable and ordered. Two from one cover are equal exactly
/// when their paths have the same ends, and are homotopic with those ends fixed.
#[pyclass(frozen, eq, ord, hash, module = "homotope")]
#[derive(PartialEq, Eq, PartialOrd, Hash)]
pub struct CoverVertex {
    lifted: homotope::CoverVertex,
    /// The vertex of the surface where its paths end.
    #[pyo3(get)]
    vertex: u32,
}

#[pymethods]
impl CoverVertex {
    fn __repr__(&self) -> String {
        format!("<CoverVertex over vertex {}>", self.vertex)
    }
}

impl Cover {
    fn lock(&self, py: Python<'_>) -> MutexGuard<'_, homotope::Cover> {
        self.0.lock_py_attached(py).unwrap_or_else(PoisonError::into_inner)
    }

    fn reach(
        &self,
        py: Python<'_>,
        go: impl FnOnce(&mut homotope::Cover) -> homotope::Result<homotope::CoverVertex>,
    ) -> Outcome<CoverVertex> {
        let mut cover = self.lock(py);
        let lifted = go(&mut cover)?;
        Ok(CoverVertex { lifted, vertex: cover.vertex(lifted)? })
    }
}

#[pymethods]
impl Cover {
    #[new]
    fn new(py: Python<'_>, surface: &Surface, filled: Vec<usize>, max_memory: Option<u64>) -> Outcome<Self> {
        let cover = long(py, || surface.0.cover_filling(&filled))?;
        Ok(Self(Mutex::new(cover.with_control(&control(max_memory)))))
    }

    fn start(&self, py: Python<'_>, vertex: u32) -> Outcome<CoverVertex> {
        self.reach(py, |cover| cover.start(vertex))
    }

    fn start_before(&self, py: Python<'_>, dart: u32) -> Outcome<CoverVertex> {
        self.reach(py, |cover| cover.start_before(dart))
    }

    fn steps(&self, py: Python<'_>, here: &CoverVertex, items: Vec<u32>) -> Outcome<CoverVertex> {
        self.reach(py, |cover| items.into_iter().try_fold(here.lifted, |here, item| cover.step(here, item)))
    }

    fn step_along(&self, py: Python<'_>, here: &CoverVertex, dart: u32) -> Outcome<CoverVertex> {
        self.reach(py, |cover| cover.step_along(here.lifted, dart))
    }

    fn darts(&self, py: Python<'_>, here: &CoverVertex) -> Outcome<Vec<u32>> {
        Ok(self.lock(py).darts(here.lifted)?.collect())
    }

    fn walk<'py>(&self, py: Python<'py>, here: &CoverVertex) -> Outcome<Array<'py>> {
        let walk = self.lock(py).walk(here.lifted)?;
        Ok(integers(py, &walk)?)
    }

    fn homotopy_class(&self, py: Python<'_>, here: &CoverVertex) -> Outcome<HomotopyClass> {
        let cover = &*self.lock(py);
        long(py, || cover.homotopy_class(here.lifted).map(HomotopyClass))
    }
}

#[pyclass(frozen, module = "homotope._native")]
pub struct PlaneCover(Mutex<homotope_plane::PlaneCover>);

/// A vertex of a `PlaneCover`, which is a class of paths. It is hashable and ordered. Two from one cover are equal exactly
/// when their paths have the same ends, and are homotopic with those ends fixed.
#[pyclass(frozen, eq, ord, hash, module = "homotope")]
#[derive(PartialEq, Eq, PartialOrd, Hash)]
pub struct PlaneVertex {
    lifted: homotope_plane::PlaneVertex,
    point: [u64; 2],
}

#[pymethods]
impl PlaneVertex {
    /// The point where its paths end.
    #[getter]
    fn point(&self) -> (f64, f64) {
        self.point.map(f64::from_bits).into()
    }

    fn __repr__(&self) -> String {
        format!("<PlaneVertex over {:?}>", self.point())
    }
}

#[pymethods]
impl PlaneCover {
    #[new]
    fn new(py: Python<'_>, plane: &Plane) -> Outcome<Self> {
        long(py, || Ok(Self(Mutex::new(plane.plane.with_control(&control(plane.max_memory)).cover()))))
    }

    /// The step to a point or, with no vertex to step from, the start there.
    fn reach(&self, py: Python<'_>, here: Option<&PlaneVertex>, to: [f64; 2]) -> Outcome<PlaneVertex> {
        let mut cover = self.0.lock_py_attached(py).unwrap_or_else(PoisonError::into_inner);
        let lifted = match here {
            Some(here) => cover.step(here.lifted, to)?,
            None => cover.start(to)?,
        };
        Ok(PlaneVertex { lifted, point: cover.point(lifted)?.map(f64::to_bits) })
    }
}
