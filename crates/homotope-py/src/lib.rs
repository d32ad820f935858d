//! `homotope._native`: Python values in, the library's answers out.
//!
//! The classes that users see, with their defaults and documentation, are in `python/homotope`.

mod arrays;
mod batch;
mod class;
mod cover;
mod cures;
mod element;
mod failure;
mod files;
mod groups;
mod handles;
mod lists;
mod loops;
mod metric;
mod options;
mod pictures;
mod planes;
mod surface;
mod threads;

use pyo3::prelude::*;

/// It serves this module's own arrays, and not the interpreter's.
#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: homotope_vectors::HugePages = homotope_vectors::HugePages;

#[pymodule]
mod _native {
    use std::ffi::OsString;
    use std::io::Write;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::batch::{are_homotopic_batch, classify, homotopy_class_batch, is_contractible_batch};
    #[pymodule_export]
    use crate::class::HomotopyClass;
    #[pymodule_export]
    use crate::cover::{Cover, CoverVertex, PlaneCover, PlaneVertex};
    #[pymodule_export]
    use crate::element::Element;
    #[pymodule_export]
    use crate::files::{read_curves, read_points, save};
    #[pymodule_export]
    use crate::groups::{Group, Homomorphism};
    #[pymodule_export]
    use crate::handles::{cut, cut_open, handles, remove_handles, remove_loops};
    #[pymodule_export]
    use crate::loops::{
        Embedding, Generators, boundaries, curve_of, cut_graph, format_word, intersection_matrix, shortest,
    };
    #[pymodule_export]
    use crate::metric::{Metric, Routes};
    #[pymodule_export]
    use crate::pictures::{draw, solids};
    #[pymodule_export]
    use crate::planes::{Plane, PlanePicture, PlaneRoutes, TrackClass, read_tracks};
    #[pymodule_export]
    use crate::surface::Surface;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the `homotope` command, and returns its exit status.
    #[pyfunction]
    fn run(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        let status = py.detach(|| homotope_cli::run(arguments));
        // Nothing flushes Rust's buffer when the interpreter exits.
        _ = std::io::stdout().flush();
        status
    }
}
