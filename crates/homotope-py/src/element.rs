//! An element of a group. It is a curve too, so `arrays` must know it, and its methods are in `groups`.

use pyo3::prelude::*;

#[pyclass(frozen, module = "homotope._native")]
pub struct Element(pub homotope::Element);
