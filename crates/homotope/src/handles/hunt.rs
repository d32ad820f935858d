//! The shortest loop whose class is no sum of those that were taken before.
//!
//! Call such a loop *missing*. The classes of taken loops are cancelled in the annotation, so a missing loop has an
//! edge that is not 0. One end of each such edge is a *source*, and only sources are searched from.
//!
//! If no missing loop through v is shorter than L, then none through a vertex at distance d is shorter than
//! L − 2d. Each search leaves such *bounds* on the vertices that it reaches, and they stay true as loops are taken
//! and cut along. Sources are searched in the order of their bounds, so most of them never are.
//!
//! The answer is the least lasso of any source, by length and then by source. Threads change which
//! searches are spared, and never that.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use super::annotation::Annotation;
use super::capped::Capped;
use super::seeker::{Finding, LassoSearch};
use crate::complex::{Dart, Vertex};
use crate::control::Control;
use crate::error::Result;
use crate::paths::Skeleton;

/// Bounds are lowered by this factor, so that rounding leaves them true.
const SAFELY: f64 = 1.0 - 1e-9;

/// Sources whose bounds are within this factor of the least are searched together.
const BAND: f64 = 1.5;

/// A search looks for loops up to this many times the length that matters now, to leave bounds that spare others.
const REACH: f64 = 4.0;

pub(crate) struct Hunt<'a> {
    pub capped: Capped<'a>,
    control: &'a Control,
    annotation: Annotation,
    /// The rank of the classes that are missing.
    missing: usize,
    /// The loops that were taken and not cut along.
    taken: Vec<Vec<Dart>>,
    /// The edges of the loop that was last taken or cut along: now, and when the annotation was made.
    edges: [usize; 2],
    /// The bits of the bound of each vertex. They sort as the bounds do.
    bounds: Vec<AtomicU64>,
    is_source: Vec<bool>,
    /// How many were chosen.
    sources: usize,
    /// The sources with no known loop, by a bound that may since have risen.
    waiting: BinaryHeap<Reverse<(u64, u32)>>,
    /// The other sources, each with the length of its lasso and the loop, which may no longer be missing.
    nooses: BinaryHeap<Reverse<(u64, u32, Vec<Dart>)>>,
    searches: Vec<LassoSearch>,
}

impl<'a> Hunt<'a> {
    pub fn new(skeleton: &'a Skeleton, control: &'a Control) -> Result<Self> {
        let capped = Capped::new(skeleton);
        let is_late = vec![false; capped.complex.vertex_count()];
        let annotation = Annotation::new(&capped, &is_late, control)?;
        let (taken, is_source, waiting, nooses, searches) = Default::default();
        let (missing, bounds) = (annotation.rank, is_late.iter().map(|_| AtomicU64::new(0)).collect());
        let mut hunt = Self {
            capped,
            control,
            annotation,
            missing,
            taken,
            edges: [0; 2],
            bounds,
            is_source,
            sources: 0,
            waiting,
            nooses,
            searches,
        };
        hunt.choose_sources(&is_late);
        Ok(hunt)
    }

    /// A shortest missing loop, if there is one below a length. It has no vertex twice.
    pub fn shortest(&mut self, below: f64) -> Result<Option<Vec<Dart>>> {
        if self.missing > 0 && self.is_stale() {
            self.annotate_again()?;
        }
        while self.missing > 0 {
            let best = self.best_length().min(below);
            let Some(least) = self.least_bound().filter(|&least| least <= best && least < below) else {
                return Ok(self
                    .nooses
                    .peek()
                    .filter(|_| best < below)
                    .map(|Reverse((.., noose))| noose.clone()));
            };
            let (level, mut band) = (best.min(BAND * least), Vec::new());
            while self.least_bound().is_some_and(|bound| bound <= level) {
                band.extend(self.waiting.pop().map(|Reverse((_, source))| source));
            }
            // Close numbers are often close vertices, whose searches share what is in the cache.
            band.sort_unstable();
            self.search(&band, level, below)?;
        }
        Ok(None)
    }

    pub fn is_missing(&self, darts: &[Dart]) -> bool {
        !self.annotation.class(darts).is_empty()
    }

    /// Counts a missing loop as found.
    pub fn take(&mut self, darts: Vec<Dart>) {
        self.cancel(&darts);
        self.taken.push(darts);
        self.missing -= 1;
    }

    pub fn into_taken(self) -> Vec<Vec<Dart>> {
        self.taken
    }

    /// Cuts along a missing loop, and caps it. A loop that is left is missing just if it does not separate.
    pub fn cut(&mut self, darts: &[Dart]) {
        self.cancel(darts);
        let (copies, caps) = self.capped.cut(darts);
        self.missing -= caps;
        self.annotation.add_copies(&copies.edges);
        for (copy, vertex) in (self.bounds.len() as u32..).zip(copies.vertices.into_iter().map(Vertex::index))
        {
            self.bounds.push(AtomicU64::new(self.bounds[vertex].load(Relaxed)));
            self.is_source.push(self.is_source[vertex]);
            self.waiting.extend(self.is_source[vertex].then_some(Reverse((0, copy))));
        }
        self.waiting.extend(self.nooses.drain().map(|Reverse((_, source, _))| Reverse((0, source))));
    }

    fn cancel(&mut self, darts: &[Dart]) {
        self.annotation.cancel(self.capped.component(self.capped.complex.tail(darts[0])), darts);
        self.edges[0] = darts.len();
    }

    /// Whether loops have grown so long that choosing sources again costs less than it is likely to save.
    fn is_stale(&self) -> bool {
        let [now, then] = self.edges;
        now >= 2 * then && 4 * self.sources * now > self.capped.complex.edge_count()
    }

    /// A loop that crosses a taken one needs sources only along that, which is short.
    fn annotate_again(&mut self) -> Result<()> {
        let (complex, mut is_late) = (&self.capped.complex, vec![false; self.bounds.len()]);
        self.taken.iter().flatten().for_each(|&dart| is_late[complex.tail(dart).index()] = true);
        self.annotation = Annotation::new(&self.capped, &is_late, self.control)?;
        for darts in &self.taken {
            self.annotation.cancel(self.capped.component(complex.tail(darts[0])), darts);
        }
        self.edges[1] = self.edges[0];
        self.choose_sources(&is_late);
        Ok(())
    }

    fn choose_sources(&mut self, is_late: &[bool]) {
        let (complex, mut is_source) = (&self.capped.complex, vec![false; is_late.len()]);
        self.waiting.clear();
        self.nooses.clear();
        for dart in complex.edges().filter(|&edge| !self.annotation.of(edge).is_empty()).map(|e| e.forward())
        {
            let [tail, head] = [complex.tail(dart), complex.head(dart)].map(Vertex::index);
            if !is_source[tail] && !is_source[head] {
                let source = if is_late[head] { head } else { tail };
                is_source[source] = true;
                self.waiting.push(Reverse((self.bounds[source].load(Relaxed), source as u32)));
            }
        }
        (self.is_source, self.sources) = (is_source, self.waiting.len());
    }

    /// Whether a source still has an edge that is not 0.
    fn is_needed(&self, source: u32) -> bool {
        self.capped
            .complex
            .star(Vertex(source))
            .iter()
            .any(|dart| !self.annotation.of(dart.edge()).is_empty())
    }

    /// The length of the best known lasso, which it leaves on top.
    fn best_length(&mut self) -> f64 {
        while let Some(Reverse((length, source, noose))) = self.nooses.peek() {
            if self.is_needed(*source) && self.is_missing(noose) {
                return f64::from_bits(*length);
            }
            self.waiting.push(Reverse((0, *source)));
            self.nooses.pop();
        }
        f64::INFINITY
    }

    /// The least bound of a waiting source, which it leaves on top.
    fn least_bound(&mut self) -> Option<f64> {
        loop {
            let &Reverse((queued, source)) = self.waiting.peek()?;
            let bound = self.bounds[source as usize].load(Relaxed);
            if queued == bound && self.is_needed(source) {
                return Some(f64::from_bits(bound));
            }
            self.waiting.pop();
            self.waiting.extend((queued != bound).then_some(Reverse((bound, source))));
        }
    }

    /// Searches from those of some sources that could have a loop within a level.
    fn search(&mut self, band: &[u32], level: f64, below: f64) -> Result<()> {
        let Self { capped, control, annotation, bounds, searches, .. } = self;
        let jobs = rayon::current_num_threads().min(band.len());
        searches.resize_with(jobs.max(searches.len()), || LassoSearch::new(capped));
        let (next, level) = (AtomicUsize::new(0), AtomicU64::new(level.to_bits()));
        let share = band.len().div_ceil(8 * jobs);
        let job = |search: &mut LassoSearch| {
            let mut outcomes = Vec::new();
            for &source in std::iter::from_fn(|| band.chunks(share).nth(next.fetch_add(1, Relaxed))).flatten()
            {
                let wanted = level.load(Relaxed);
                if bounds[source as usize].load(Relaxed) > wanted {
                    outcomes.push((source, None));
                    continue;
                }
                let Finding { length, noose } = search.run(
                    (capped, annotation, control),
                    source,
                    f64::min(REACH * f64::from_bits(wanted), 2.0 * below),
                )?;
                for (node, distance) in search.reached().chain([(source, 0.0)]) {
                    let (old, new) =
                        (&bounds[node as usize], (SAFELY * length - 2.0 * distance).max(0.0).to_bits());
                    // Any bound is true, so it does no harm if another thread's is overwritten.
                    old.store(new.max(old.load(Relaxed)), Relaxed);
                }
                level.fetch_min(length.to_bits(), Relaxed);
                outcomes.push((source, noose.map(|noose| (length, noose))));
            }
            Ok(outcomes)
        };
        let outcomes: Vec<_> = searches[..jobs].par_iter_mut().map(job).collect::<Result<_>>()?;
        for (source, outcome) in outcomes.into_iter().flatten() {
            match outcome {
                Some((length, noose)) => self.nooses.push(Reverse((length.to_bits(), source, noose))),
                None => self.waiting.push(Reverse((self.bounds[source as usize].load(Relaxed), source))),
            }
        }
        Ok(())
    }
}
