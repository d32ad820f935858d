//! The public [`Surface`]: how one is made, what it holds, and how curves are written on it.
//!
//! The modules below this one add the questions that a surface answers, and [`io`](crate::io) adds
//! the ways to read one from a file. They reach its parts only through the accessors here.

mod accessors;
mod constructors;
mod curve;
mod topology;
mod tracer;
mod walks;

use std::fmt;
use std::sync::{Arc, OnceLock};

pub use curve::Curve;
pub(crate) use curve::sealed::Sealed;
pub use topology::{Component, Topology};
pub(crate) use tracer::{Image, Tracer};

use crate::complex::{Complex, Defects, Mesh, Numbering, Schema};
use crate::engine::{Engine, Model};
use crate::error::Warning;
use crate::quads::{Reduction, Spelling};
use crate::word::Alphabet;

/// Polygons glued along edges, prepared for questions about curves.
///
/// Preparing takes time linear in the size of the surface. A test then takes time linear in the
/// length of its curves, whatever the surface. A `Surface` is immutable, and clones share it.
#[derive(Clone)]
pub struct Surface {
    prepared: Arc<Prepared>,
    engine: Engine,
}

struct Prepared {
    origin: Arc<Origin>,
    complex: Complex,
    defects: Defects,
    warnings: Vec<Warning>,
    reduction: Reduction,
    /// The group of each component.
    models: Vec<Model>,
    alphabet: OnceLock<Alphabet>,
    spelling: OnceLock<Spelling>,
    digest: OnceLock<[u8; 16]>,
}

/// What the user gave, which sets how curves are written.
enum Origin {
    Mesh(Box<(Mesh, Numbering)>),
    Schema(Schema),
}

impl fmt::Debug for Surface {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (faces, components) = (self.complex().face_count(), self.reduction().polygons.len());
        f.debug_struct("Surface")
            .field("faces", &faces)
            .field("components", &components)
            .finish_non_exhaustive()
    }
}
