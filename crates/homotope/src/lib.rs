//! Exact, linear-time homotopy tests for curves on any surface.
//!
//! Make a [`Surface`] from a mesh file, a list of faces, a gluing of polygons, a presentation or a
//! name. That takes time linear in its size. It then tells whether a loop is
//! [contractible](Surface::is_contractible), whether two curves are
//! [homotopic](Surface::are_homotopic), and [which of many](Surface::classify) are, in time linear
//! in their length. It may be orientable or not, with or without boundary, and in several pieces.
//!
//! ```
//! use homotope::{Homotopy, Surface};
//!
//! let surface = Surface::from_schema("a b -a -b c d -c -d")?;
//! assert!(!surface.is_contractible("[a,b]")?);
//! assert!(surface.are_homotopic("[a,b]", "[d,c]", Homotopy::Fixed)?);
//!
//! let class = |curve| surface.homotopy_class(curve, Homotopy::Free);
//! assert_eq!(class("a c")?, class("c a")?);
//! # Ok::<(), homotope::Error>(())
//! ```
//!
//! | to | see |
//! | --- | --- |
//! | read meshes and curves | [`Surface::load`], [`Mesh`], [`Curve`], [`CurveReader`], [`Embedding`] |
//! | check an answer | [`Surface::witness`], [`Surface::root`], [`Surface::canonical_curve`] |
//! | count crossings | [`Surface::is_simple`], [`Surface::intersection_number`], [`Surface::intersection_matrix`] |
//! | find loops | [`Surface::generators`], [`Surface::shortest`] |
//! | make the shortest curves | [`Metric::tighten`], [`Metric::geodesic`], [`Metric::routes`], [`Metric::spectrum`] |
//! | find and remove handles, and cut meshes open | [`Metric::handles`], [`Metric::remove_handles`], [`Metric::cut_open`], [`Surface::cut`] |
//! | tell paths apart in a search of your own | [`Cover`] |
//! | compute in a group | [`SurfaceGroup`], [`Homomorphism`] |
//! | see the answer | [`Surface::draw`] |
//!
//! Batches, very long curves and large text files use rayon's current thread pool, and no result depends on the number of threads.

mod chambers;
mod complex;
mod control;
mod cycles;
mod draw;
mod embed;
mod engine;
mod error;
mod geometry;
mod group;
mod handles;
mod homotopy;
mod intersect;
mod io;
pub mod limits;
mod memory;
mod metric;
mod paths;
mod quads;
mod strips;
mod surface;
mod surgery;
mod weld;
mod word;

pub use complex::{Mesh, Polyline};
pub use control::Control;
pub use cycles::{Basis, Cycle, Generators, Homology, Measure, Word};
pub use draw::{Along, Solid};
pub use embed::Embedding;
pub use engine::Engine;
pub use error::{Cure, Error, ErrorKind, Result, Warning, WarningKind};
pub use group::{Element, Homomorphism, SurfaceGroup};
pub use handles::LoopKind;
pub use homotopy::{Classifier, Homotopy, HomotopyClass, Key, Root, Witness};
pub use io::{
    CurveBatch, CurveFormat, CurveOptions, CurveReader, CurveRecord, LoadOptions, SurfaceFile, read_whole,
    write_whole,
};
pub use metric::{Geodesic, HandleLoop, Handles, Metric, Routes, Surgery, TightCurve};
pub use paths::{Cover, CoverVertex};
pub use surface::{Component, Curve, Surface, Topology};
pub use word::format_word;

/// Runs the Rust examples of the manual's pages as doctests.
macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../../../", $path))]
        struct $name;
    )*};
}

pages! {
    ReadmePage: "README.md",
    EmbeddingPage: "docs/embedding.md",
    FormatsPage: "docs/formats.md",
    GroupsPage: "docs/groups.md",
    GuidePage: "docs/guide.md",
    HandlesPage: "docs/handles.md",
    LoopsPage: "docs/loops.md",
    PicturesPage: "docs/pictures.md",
    TightPage: "docs/tight.md",
    WordsPage: "docs/words.md",
}
