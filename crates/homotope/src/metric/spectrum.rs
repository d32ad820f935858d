//! The shortest classes of loops.
//!
//! Every loop that is not contractible passes a vertex of a cut graph. From each of those in turn, the loops
//! through it and through none before it are listed by length, as far as they could still be wanted.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::lengths::{Metric, TightCurve};
use crate::complex::{Dart, Vertex, reduce_ends};
use crate::error::{Result, refusal};
use crate::homotopy::{Homotopy, HomotopyClass};
use crate::paths::{Graph, Search, Terrain, Ways};

/// A length may be this many times another and still be the same, but for rounding.
const ROUNDED: f64 = 1.0 + 1e-12;

/// The most vertices that are searched from at once. A round uses only what the rounds before it found, so
/// the result does not depend on the threads.
const ROUND: usize = 32;

/// A loop, with its length and its class.
type Candidate = (f64, HomotopyClass, Vec<Dart>);

impl Metric {
    /// The *length spectrum*: the shortest loop of each class that is not contractible, shortest first.
    /// A loop and its reverse count once, and powers count. On a presentation it lists conjugacy classes.
    ///
    /// It stops after `count` classes, and after those of length `up_to`. At least one must be given. It uses
    /// rayon's threads, and does not depend on their number.
    ///
    /// ```
    /// let metric = homotope::Surface::named("torus")?.metric()?;
    /// let loops = metric.spectrum(None, Some(2.0))?;
    /// assert!(loops.iter().map(|found| found.length).eq([1.0, 1.0, 2.0, 2.0, 2.0, 2.0]));
    /// # Ok::<(), homotope::Error>(())
    /// ```
    #[doc(alias = "shortest")]
    pub fn spectrum(&self, count: Option<usize>, up_to: Option<f64>) -> Result<Vec<TightCurve>> {
        match (count, up_to) {
            (_, Some(length)) if length.is_nan() || length < 0.0 => {
                return Err(refusal!(Argument, "the greatest length is {length}, not a number from 0 on"));
            }
            (None, None | Some(f64::INFINITY)) => {
                return Err(refusal!(
                    Argument,
                    "the classes may be endless: give a count or a finite greatest length"
                ));
            }
            _ => {}
        }
        let sources = self.surface().unavoidable_vertices()?;
        let mut ranks = vec![u32::MAX; self.skeleton().node_count()];
        sources.iter().zip(0..).for_each(|(source, rank)| ranks[source.index()] = rank);
        let mut best =
            Shortlist { count, up_to: up_to.unwrap_or(f64::INFINITY) * ROUNDED, ..Shortlist::default() };
        let mut searches = Vec::from_iter((0..rayon::current_num_threads().min(ROUND)).map(|_| None));
        let mut rest = &sources[..];
        while !rest.is_empty() && count != Some(0) {
            let round;
            (round, rest) = rest.split_at((sources.len() - rest.len()).clamp(1, ROUND).min(rest.len()));
            // One job for each thread rather than each source, as a job's scratch space has size n.
            let shares = round.par_chunks(round.len().div_ceil(searches.len())).zip(&mut searches);
            let found: Vec<Result<Vec<_>>> = shares
                .map(|(share, search)| {
                    let search = search.get_or_insert_with(|| Search::new(self.skeleton()));
                    share.iter().map(|&source| self.loops_through(source, &ranks, search, &best)).collect()
                })
                .collect();
            for share in found {
                share?.into_iter().flatten().for_each(|candidate| best.offer(candidate));
            }
            self.control.hold(best.bytes, "the loops")?;
        }
        let complex = self.surface().complex();
        best.loops.into_values().map(|(_, darts)| self.tight_curve(complex.tail(darts[0]), &darts)).collect()
    }

    /// The loops through a source, and through none before it, that would improve the list.
    fn loops_through(
        &self,
        source: Vertex,
        ranks: &[u32],
        tree: &mut Search,
        best: &Shortlist,
    ) -> Result<Vec<Candidate>> {
        let (surface, skeleton, bound) = (self.surface(), self.skeleton(), best.bound());
        let is_open = |node: u32| ranks[node as usize] >= ranks[source.index()];
        tree.start(skeleton, [source.0]);
        while tree.advance(skeleton, is_open, |_| ()).is_some_and(|node| 2.0 * tree.distance(node) <= bound) {
        }
        let terrain = Terrain { skeleton, tree, control: &self.control };
        let (mut ways, mut seen) = (Ways::new(terrain, vec![source]), HashSet::default());
        let (mut candidates, mut bytes) = (Vec::new(), best.bytes);
        while Some(seen.len()) != best.count
            && let Some((_, darts)) = ways.next(terrain, bound)?
        {
            let darts = reduce_ends(&darts);
            let Some(start) = darts.first().map(|&dart| surface.complex().tail(dart)) else { continue };
            let class = surface.class_of_walk(surface.walk(start, darts), Homotopy::Unoriented)?;
            let length = skeleton.length(darts);
            if length == 0.0 && best.count.is_none() && !surface.has_finite_group(surface.component_of(start))
            {
                return Err(refusal!(
                    Argument,
                    "a loop weighs nothing, and so do all its powers: give a count"
                ));
            }
            if seen.insert(class.clone()) && best.is_improved_by(length, &class) {
                bytes += Shortlist::bytes_of(darts);
                self.control.hold(bytes + ways.bytes(), "the loops")?;
                candidates.push((length, class, darts.to_vec()));
            }
        }
        Ok(candidates)
    }
}

/// The shortest classes so far.
#[derive(Default)]
struct Shortlist {
    count: Option<usize>,
    up_to: f64,
    /// By the bits of their lengths, and then in the order found.
    loops: BTreeMap<(u64, usize), (HomotopyClass, Vec<Dart>)>,
    keys: HashMap<HomotopyClass, (u64, usize)>,
    offers: usize,
    bytes: usize,
}

impl Shortlist {
    /// No longer loop is wanted. Once the list is full, none is that only ties with its last.
    fn bound(&self) -> f64 {
        let last = self.loops.last_key_value().filter(|_| Some(self.loops.len()) == self.count);
        last.map_or(self.up_to, |(&(length, _), _)| f64::from_bits(length).next_down())
    }

    fn is_improved_by(&self, length: f64, class: &HomotopyClass) -> bool {
        length <= self.bound() && self.keys.get(class).is_none_or(|&(known, _)| length.to_bits() < known)
    }

    fn offer(&mut self, (length, class, darts): Candidate) {
        if !self.is_improved_by(length, &class) {
            return;
        }
        self.offers += 1;
        self.bytes += Self::bytes_of(&darts);
        let key = (length.to_bits(), self.offers);
        let mut dropped = self.keys.insert(class.clone(), key).and_then(|old| self.loops.remove(&old));
        self.loops.insert(key, (class, darts));
        if self.count.is_some_and(|count| self.loops.len() > count) {
            dropped =
                self.loops.pop_last().map(|(_, last)| last).inspect(|(class, _)| _ = self.keys.remove(class));
        }
        self.bytes -= dropped.map_or(0, |(_, darts)| Self::bytes_of(&darts));
    }

    /// A loop's darts and its walk, and its class twice, with the tables that hold them.
    fn bytes_of(darts: &[Dart]) -> usize {
        400 + 12 * darts.len()
    }
}
