//! The group of a presentation.

use std::fmt;
use std::sync::{Arc, OnceLock};

use crate::control::Control;
use crate::engine::Engine;
use crate::error::{Error, ErrorKind, Result};
use crate::metric::Metric;
use crate::surface::Surface;
use crate::word::format_presentation;

/// The fundamental group of a closed surface, or a free group.
///
/// ```
/// let group = homotope::SurfaceGroup::new("<a,b,c,d | [a,b][c,d]>")?;
/// assert_eq!(group.element("[a,b]")?, group.element("[d,c]")?);
///
/// let (x, y) = (group.element("a")?, group.element("b a -b")?);
/// assert!(x != y && x.is_conjugate(&y)?);
/// let u = x.conjugator(&y)?.unwrap();
/// assert_eq!(x.product(&u)?, u.product(&y)?);
/// # Ok::<(), homotope::Error>(())
/// ```
#[derive(Clone)]
pub struct SurfaceGroup {
    /// It has one component, and each label is a loop at vertex 0.
    surface: Surface,
    metric: Arc<OnceLock<Result<Metric>>>,
}

impl SurfaceGroup {
    /// The group of a [presentation](Surface::from_presentation) or of a [named](Surface::named)
    /// surface, in time linear in the genus.
    pub fn new(text: &str) -> Result<Self> {
        let surface = match Surface::named(text) {
            Err(error) if error.kind() == ErrorKind::Argument => Surface::from_presentation(text)?,
            // The sphere's one edge is not a loop.
            Ok(sphere) if sphere.complex().vertex_count() > 1 => Surface::from_presentation("< | >")?,
            surface => surface?,
        };
        Ok(Self { surface, metric: Arc::default() })
    }

    /// The same group, with its conjugacy tests decided by another engine.
    #[must_use]
    pub fn with_engine(&self, engine: Engine) -> Self {
        Self { surface: self.surface.with_engine(engine), metric: self.metric.clone() }
    }

    /// The names of the generators.
    pub fn generators(&self) -> &[String] {
        self.surface.labels().unwrap_or_default()
    }

    /// The surface, on which words are loops.
    pub fn surface(&self) -> &Surface {
        &self.surface
    }

    /// The letters of the relator. A free group has none.
    pub(super) fn relator(&self) -> &[u32] {
        let schema = self.surface.schema().filter(|schema| schema.unlabelled.is_empty());
        schema.map_or(&[], |schema| schema.faces.get(0))
    }

    /// The metric of letters. Only a word near the limit of length could need all its memory.
    pub(super) fn metric(&self) -> Result<&Metric> {
        let metric = || Ok(self.surface.metric()?.with_control(&Control::new().with_memory(u64::MAX)));
        self.metric.get_or_init(metric).as_ref().map_err(Error::clone)
    }

    /// What tells groups apart: how the relator is glued, and what the generators are called.
    pub(super) fn fingerprint(&self) -> ([u8; 16], &[String]) {
        (self.surface.digest(), self.generators())
    }
}

/// Groups are equal when their presentations are.
impl PartialEq for SurfaceGroup {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.surface.complex(), other.surface.complex())
            || self.fingerprint() == other.fingerprint()
    }
}

impl Eq for SurfaceGroup {}

/// The presentation, as [`SurfaceGroup::new`] reads it.
impl fmt::Display for SurfaceGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format_presentation(self.generators(), self.relator()))
    }
}

impl fmt::Debug for SurfaceGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "SurfaceGroup({self})")
    }
}
