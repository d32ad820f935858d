//! A surface with lengths on its edges, and what it keeps between curves.

use std::fmt;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use foldhash::HashMap;

use crate::chambers::{Parts, Tightener};
use crate::complex::{Dart, Vertex};
use crate::control::Control;
use crate::cycles::Measure;
use crate::error::{Error, Result, refusal};
use crate::paths::{Relator, Skeleton};
use crate::strips::Triangulation;
use crate::surface::Surface;

/// A surface with a length on each edge, from [`Surface::metric`]. It finds shortest curves: the shortest
/// in a class, the shortest classes of paths, and the shortest classes of loops.
///
/// Keep one for many curves, because the first [`tighten`](Self::tighten) on a component prepares it for
/// the rest. Clones share that work, and threads can share a metric.
///
/// ```
/// use homotope::{Homotopy, Surface};
///
/// let surface = Surface::named("genus-2")?;
/// let tight = surface.metric()?.tighten("a b -a -b c d", Homotopy::Fixed)?;
/// assert_eq!((tight.length, surface.format_curve(&tight.walk)), (2.0, "d c".into()));
/// # Ok::<(), homotope::Error>(())
/// ```
#[derive(Clone)]
pub struct Metric {
    kept: Arc<Kept>,
    pub(super) control: Control,
}

struct Kept {
    skeleton: Skeleton,
    greatest_weight: f64,
    relator: Option<Relator>,
    parts: OnceLock<Parts>,
    triangulation: OnceLock<Result<Triangulation>>,
    /// By component, and by the bits of the cap on weights. Each has a lock of its own while it is made.
    tighteners: Mutex<HashMap<(usize, u64), Arc<Berth>>>,
}

type Berth = Mutex<Option<Arc<Tightener>>>;

/// A curve that no curve in its class is shorter than.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TightCurve {
    /// The sum of the lengths of its edges.
    pub length: f64,
    /// The curve. On a mesh, a loop has its first vertex again at its end.
    pub walk: Vec<u32>,
}

impl Surface {
    /// The [`Metric`] of Euclidean length where there are coordinates, and of the number of edges elsewhere.
    pub fn metric(&self) -> Result<Metric> {
        Skeleton::natural(self).map(Metric::new)
    }

    /// The [`Metric`] of edges, of length or of weights. [`Measure::Faces`] is refused.
    pub fn metric_by(&self, by: Measure<'_>) -> Result<Metric> {
        let refusal = || refusal!(Unsupported, "faces are counted only for the one shortest cycle");
        self.skeleton(by)?.map(Metric::new).ok_or_else(refusal)
    }
}

impl Metric {
    fn new(skeleton: Skeleton) -> Self {
        let relator = Relator::new(&skeleton);
        let (greatest_weight, (parts, triangulation, tighteners)) =
            (skeleton.greatest_weight(), Default::default());
        Self {
            kept: Arc::new(Kept { skeleton, greatest_weight, relator, parts, triangulation, tighteners }),
            control: Control::new(),
        }
    }

    /// The same metric, with its searches under a [`Control`]. Nothing is prepared again.
    #[must_use]
    pub fn with_control(&self, control: &Control) -> Self {
        Self { kept: self.kept.clone(), control: control.clone() }
    }

    /// The surface that it measures.
    pub fn surface(&self) -> &Surface {
        self.skeleton().surface()
    }

    pub(super) fn skeleton(&self) -> &Skeleton {
        &self.kept.skeleton
    }

    pub(super) fn relator(&self) -> Option<&Relator> {
        self.kept.relator.as_ref()
    }

    pub(super) fn tight_curve(&self, start: Vertex, darts: &[Dart]) -> Result<TightCurve> {
        Ok(TightCurve {
            length: self.skeleton().length(darts),
            walk: self.surface().unambiguous_curve(start, darts)?,
        })
    }

    pub(super) fn triangulation(&self) -> Result<&Triangulation> {
        self.kept
            .triangulation
            .get_or_init(|| Triangulation::new(self.surface()))
            .as_ref()
            .map_err(Error::clone)
    }

    /// The weight at which edges can be capped for a curve of a length above zero.
    ///
    /// Walls are shortest only up to the rounding of their own lengths, and one edge of 10³⁰ would hide all
    /// the rest. A tight curve uses no edge that is heavier than a curve in its class, so those may weigh
    /// less. Caps are far apart, and most metrics only ever need the first, which caps nothing.
    pub(super) fn cap(&self, length: f64) -> f64 {
        let caps = std::iter::successors(Some(self.kept.greatest_weight), |cap| Some(cap / 65536.0));
        caps.take_while(|&cap| cap >= 2.0 * length).last().unwrap_or(self.kept.greatest_weight)
    }

    /// Made once, unless that fails. Making one uses no other thread, so waiting for it cannot deadlock.
    pub(super) fn tightener(&self, component: usize, cap: f64) -> Result<Arc<Tightener>> {
        let Kept { skeleton, parts, tighteners, .. } = &*self.kept;
        let key = (component, cap.to_bits());
        let slot = tighteners.lock().unwrap_or_else(PoisonError::into_inner).entry(key).or_default().clone();
        let mut slot = slot.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(tightener) = &*slot {
            return Ok(tightener.clone());
        }
        self.control.advance(0)?;
        let parts = parts.get_or_init(|| Parts::new(self.surface()));
        Ok(slot.insert(Arc::new(Tightener::new(skeleton, parts, component, cap, &self.control)?)).clone())
    }
}

impl fmt::Debug for Metric {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Metric").field("surface", self.surface()).finish_non_exhaustive()
    }
}
