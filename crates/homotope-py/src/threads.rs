//! Where work runs: off the interpreter's lock, and on threads that exist in this process.
//!
//! Rayon's global pool is never used. A forked child would inherit it without its threads, and hang.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use homotope::Control;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::failure::Outcome;

/// Work on fewer letters than this costs less than handing it to another thread.
const SHORT: usize = 1 << 12;

/// The most idle pools that are kept, because new threads start with cold memory.
const IDLE: usize = 64;

/// The process that made a pool, and the number of threads that was asked for.
type Origin = (u32, Option<usize>);

/// The usual pool, and the idle ones of stated sizes. They are locked only under the
/// interpreter's lock, so never during a fork.
static KEPT: Mutex<Vec<(Origin, Arc<ThreadPool>)>> = Mutex::new(Vec::new());

/// The use of a pool. All callers share the usual one, which honours `RAYON_NUM_THREADS`. One who
/// states a number of threads has that many to itself, so that such callers run side by side.
pub struct Lease<'py> {
    pub pool: Arc<ThreadPool>,
    origin: Origin,
    py: Python<'py>,
}

impl<'py> Lease<'py> {
    pub fn new(py: Python<'py>, threads: Option<usize>) -> PyResult<Self> {
        let (mut kept, origin) = (kept(py), (std::process::id(), threads));
        let pool = match (kept.iter().rposition(|(other, _)| *other == origin), threads) {
            (Some(place), Some(_)) => kept.remove(place).1,
            (Some(place), None) => kept[place].1.clone(),
            (None, Some(count)) => start(count)?,
            (None, None) => {
                let usual = start(0)?;
                kept.push((origin, usual.clone()));
                usual
            }
        };
        Ok(Self { pool, origin, py })
    }
}

impl Drop for Lease<'_> {
    fn drop(&mut self) {
        let (mut kept, (_, threads)) = (kept(self.py), self.origin);
        if threads.is_some() {
            // Only the latest size is kept, or a caller who tries many would pile up threads.
            kept.retain(|((_, other), _)| other.is_none() || *other == threads);
            if kept.len() <= IDLE {
                kept.push((self.origin, self.pool.clone()));
            }
        }
    }
}

/// The pools of this process.
fn kept(_: Python<'_>) -> MutexGuard<'static, Vec<(Origin, Arc<ThreadPool>)>> {
    let (mut kept, process) = (KEPT.lock().unwrap_or_else(PoisonError::into_inner), std::process::id());
    // Dropping a parent's pool would signal threads that are not here.
    kept.extract_if(.., |((maker, _), _)| *maker != process).for_each(std::mem::forget);
    kept
}

fn start(threads: usize) -> PyResult<Arc<ThreadPool>> {
    let pool = ThreadPoolBuilder::new().num_threads(threads).thread_name(|_| "homotope".into()).build();
    pool.map(Arc::new).map_err(|error| PyRuntimeError::new_err(format!("cannot start threads: {error}")))
}

/// Runs work that may be long, or may use rayon.
pub fn long<T: Send>(py: Python<'_>, work: impl FnOnce() -> homotope::Result<T> + Send) -> Outcome<T> {
    let Lease { pool, .. } = &Lease::new(py, None)?;
    Ok(py.detach(|| pool.install(work))?)
}

/// Runs work on curves of this total length. It must use rayon only when they are long.
pub fn sized<T: Send>(
    py: Python<'_>,
    length: usize,
    work: impl FnOnce() -> homotope::Result<T> + Send,
) -> Outcome<T> {
    if length < SHORT { Ok(work()?) } else { long(py, work) }
}

/// Runs a search on a pool while this thread watches for Ctrl-C, which cancels it.
pub fn watched<T: Send>(
    py: Python<'_>,
    pool: &ThreadPool,
    control: &Control,
    work: impl FnOnce() -> T + Send,
) -> PyResult<T> {
    beside(py, pool, Some(control), work, || Ok(()))
}

/// Runs work on a pool while this thread does a chore, and then watches for Ctrl-C. An exception from either
/// cancels the searches under `control`, and is raised once the work has ended.
pub fn beside<T: Send>(
    py: Python<'_>,
    pool: &ThreadPool,
    control: Option<&Control>,
    work: impl FnOnce() -> T + Send,
    chore: impl FnOnce() -> PyResult<()>,
) -> PyResult<T> {
    const GLANCE: Duration = Duration::from_millis(50);
    pool.in_place_scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        scope.spawn(move |_| _ = sender.send(work()));
        let mut outcome = chore();
        py.detach(move || {
            loop {
                if let (Some(control), Err(_)) = (control, &outcome) {
                    control.cancel();
                }
                match receiver.recv_timeout(GLANCE) {
                    Ok(result) => return outcome.map(|()| result),
                    Err(RecvTimeoutError::Timeout) => {
                        outcome = outcome.and_then(|()| Python::attach(|py| py.check_signals()));
                    }
                    // The work has panicked, and the end of the scope passes that on.
                    Err(RecvTimeoutError::Disconnected) => {
                        return Err(PyRuntimeError::new_err("the work failed"));
                    }
                }
            }
        })
    })
}
