//! Watching, stopping and bounding a long search.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use crate::error::{Cure, Result, refusal};
use crate::limits::{MAX_ALLOWED_BYTES, MAX_SEARCH_BYTES};

/// A handle on the searches of a [`Metric`](crate::Metric): it tells their progress, cancels them, and
/// limits their memory. Clones share the first two, so another thread can watch.
///
/// ```
/// use homotope::{Control, ErrorKind, Surface};
///
/// let control = Control::new();
/// let metric = Surface::named("genus-2")?.metric()?.with_control(&control);
/// let mut routes = metric.routes(0, 0)?;
/// assert!(routes.next().unwrap().is_ok());
/// control.cancel();
/// assert_eq!(routes.next().unwrap().unwrap_err().kind(), ErrorKind::Cancelled);
/// # Ok::<(), homotope::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Control {
    signals: Arc<Signals>,
    memory: u64,
}

#[derive(Debug, Default)]
struct Signals {
    is_cancelled: AtomicBool,
    progress: AtomicU64,
}

impl Default for Control {
    fn default() -> Self {
        Self::new()
    }
}

impl Control {
    /// A control that allows each search [`MAX_SEARCH_BYTES`].
    pub fn new() -> Self {
        Self { signals: Arc::default(), memory: MAX_SEARCH_BYTES }
    }

    /// Allows each search this many bytes, or 16 GiB if that is less. Each thread of a batch is one search.
    #[must_use]
    pub fn with_memory(self, bytes: u64) -> Self {
        Self { memory: bytes.min(MAX_ALLOWED_BYTES), ..self }
    }

    /// Makes every search under this control end soon, now and from now on, with an error of kind
    /// [`Cancelled`](crate::ErrorKind::Cancelled).
    pub fn cancel(&self) {
        self.signals.is_cancelled.store(true, Relaxed);
    }

    /// About how many vertices the searches have visited so far. No total is known in advance.
    pub fn progress(&self) -> u64 {
        self.signals.progress.load(Relaxed)
    }

    /// For a search of your own: counts some visits as progress, and fails if the search is cancelled.
    #[inline]
    pub fn advance(&self, visits: usize) -> Result<()> {
        self.signals.progress.fetch_add(visits as u64, Relaxed);
        match self.signals.is_cancelled.load(Relaxed) {
            true => Err(refusal!(Cancelled, "the search was cancelled")),
            false => Ok(()),
        }
    }

    /// For a search of your own: fails if it may not hold so many bytes. `what` says what they would be for.
    #[inline]
    pub fn hold(&self, bytes: usize, what: &str) -> Result<()> {
        if bytes as u64 <= self.memory {
            return Ok(());
        }
        let (shift, unit) = if self.memory < 1 << 20 { (10, "KiB") } else { (20, "MiB") };
        let size = (10.0 * self.memory as f64 / f64::from(1 << shift)).round() / 10.0;
        let error = refusal!(Limit, "{what} would take more than {size} {unit} of memory, the limit");
        Err(if self.memory < MAX_ALLOWED_BYTES {
            error.with_cure(Cure::Memory, "{} raises it")
        } else {
            error
        })
    }
}

/// How many visits a search makes between two calls of [`Control::advance`].
pub(crate) const STRIDE: usize = 1 << 12;
