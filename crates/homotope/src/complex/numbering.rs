//! Curves as a mesh's vertex numbers.

use foldhash::HashMap;
use homotope_vectors::{Path, Portable, Vectors, dispatch};

use super::renaming::Renaming;
use super::{Complex, Dart, Ends, Vertex, Walk};
use crate::error::{Cure, Error, Result, refusal};
use crate::memory;

/// Edges compared at once in a look-up.
const WINDOW: usize = 8;

/// A vertex with more edges than this uses a hash table.
const CROWD: u32 = 4 * WINDOW as u32;

/// Steps of a curve that are looked up together. Each has a bit of one mask.
const STEPS: usize = u128::BITS as usize;

/// The way from a mesh's vertex numbers to the vertices and darts of its complex, and back.
///
/// Vertex `v` of the complex has [inner number](Renaming) `v`, except for the further fans of split
/// vertices, which come after all the others. Edges are found by inner numbers.
pub(crate) struct Numbering {
    /// The edges whose lower number is `v` are `firsts[v]..firsts[v + 1]`.
    firsts: Vec<u32>,
    /// The higher number of each edge, then `WINDOW` of padding.
    highs: Vec<u32>,
    /// The first edge between two numbers, when the lower has more than `CROWD` edges.
    crowded: HashMap<(u32, u32), u32>,
    renaming: Renaming,
    /// Whether two numbers may have several edges between them. Those are consecutive.
    is_cut: bool,
    /// The inner number of each further fan.
    origins: Vec<Vertex>,
    /// The further fans of each split vertex.
    fans: HashMap<u32, Vec<Vertex>>,
}

impl Numbering {
    pub(super) fn new(firsts: Vec<u32>, mut highs: Vec<u32>, renaming: Renaming, is_cut: bool) -> Self {
        let mut crowded = HashMap::default();
        for (low, span) in firsts.windows(2).enumerate().filter(|(_, span)| span[1] - span[0] > CROWD) {
            crowded.extend((span[0]..span[1]).rev().map(|edge| ((low as u32, highs[edge as usize]), edge)));
        }
        highs.extend([u32::MAX; WINDOW]);
        Self { firsts, highs, crowded, renaming, is_cut, origins: Vec::new(), fans: HashMap::default() }
    }

    pub(super) fn add_fans(&mut self, origins: Vec<Vertex>) {
        for origin in origins {
            let fan = Vertex((self.renaming.inner_count() + self.origins.len()) as u32);
            self.fans.entry(origin.0).or_default().push(fan);
            self.origins.push(origin);
        }
    }

    /// How many numbers there are.
    pub fn count(&self) -> usize {
        self.renaming.count
    }

    /// The mesh's number for a vertex of the complex.
    #[inline]
    pub fn number(&self, vertex: Vertex) -> u32 {
        self.renaming.number(self.inner(vertex))
    }

    #[inline]
    fn inner(&self, vertex: Vertex) -> u32 {
        vertex.index().checked_sub(self.renaming.inner_count()).map_or(vertex.0, |fan| self.origins[fan].0)
    }

    /// What keys call a vertex: its index in a complex that has a vertex for each of the mesh's numbers.
    #[inline]
    pub fn key_index(&self, vertex: Vertex) -> u32 {
        let fan = vertex.index().checked_sub(self.renaming.inner_count());
        fan.map_or_else(|| self.renaming.number(vertex.0), |fan| (self.count() + fan) as u32)
    }

    /// Numbers in order, among which are all that faces use.
    pub fn candidates(&self) -> impl Iterator<Item = u32> {
        let used = self.renaming.compacted();
        (0..used.map_or(self.count(), <[u32]>::len) as u32).map(|inner| self.renaming.number(inner))
    }

    /// The vertices of the complex that have this number, which is below `count`.
    pub fn vertices(&self, number: u32) -> impl Iterator<Item = Vertex> {
        let number = self.renaming.inner(number);
        std::iter::once(Vertex(number)).chain(self.fans.get(&number).into_iter().flatten().copied())
    }

    /// A dart between two inner numbers, in O(1).
    #[inline(always)]
    fn dart(&self, from: u32, to: u32) -> Option<Dart> {
        let (low, high) = (from.min(to), from.max(to));
        let [first, end] = span(&self.firsts, low)?;
        let edge = if end - first > CROWD {
            *self.crowded.get(&(low, high))?
        } else {
            (first..end).step_by(WINDOW).find_map(|start| {
                let matches = Portable.matches(self.highs[start as usize..].first_chunk()?, high);
                (matches != 0).then(|| start + matches.trailing_zeros())
            })?
        };
        (edge < end).then_some(Dart(2 * edge + u32::from(to < from)))
    }

    /// The darts between two inner numbers: more than one only where the mesh was cut.
    fn darts(&self, from: u32, to: u32) -> impl Iterator<Item = Dart> + Clone {
        let end = 2 * self.firsts[from.min(to) as usize + 1];
        let parallel = (self.dart(from, to).map_or(end, |dart| dart.0)..end).step_by(2).map(Dart);
        parallel.take_while(move |dart| self.highs[dart.edge().index()] == from.max(to))
    }

    /// The darts from a vertex to those with a number: more than one only along a cut. O(1) elsewhere.
    #[inline]
    pub fn darts_to(&self, complex: &Complex, from: Vertex, to: u32) -> impl Iterator<Item = Dart> {
        let to = ((to as usize) < self.count()).then(|| self.renaming.inner(to));
        let to = to.filter(|&to| (to as usize) < self.renaming.inner_count());
        let darts = to.into_iter().flat_map(move |to| self.darts(self.inner(from), to));
        darts.filter(move |&dart| complex.tail(dart) == from)
    }

    /// Whether a number is that of a vertex, or was welded to it.
    pub fn names(&self, number: u32, vertex: Vertex) -> bool {
        (number as usize) < self.count() && self.renaming.inner(number) == self.inner(vertex)
    }

    /// The vertex numbers along a walk.
    pub fn curve(&self, complex: &Complex, start: Vertex, darts: &[Dart]) -> Vec<u32> {
        std::iter::once(start)
            .chain(darts.iter().map(|&dart| complex.head(dart)))
            .map(|v| self.number(v))
            .collect()
    }

    /// Checks a curve and writes its darts. A vertex repeated at once stands still. The caller
    /// checks that a curve with no darts is at a vertex of some face.
    pub fn trace<'a>(
        &self,
        complex: &Complex,
        curve: &[u32],
        ends: Ends,
        darts: &'a mut Vec<Dart>,
    ) -> Result<Walk<'a>> {
        let is_plain = self.renaming.is_identity() && self.origins.is_empty() && !self.is_cut;
        if !(is_plain && self.trace_plainly(curve, ends, darts)) {
            self.trace_carefully(complex, curve, ends, darts)?;
        }
        Ok(match (darts.first(), darts.last()) {
            (Some(&first), Some(&last)) => {
                Walk { start: complex.tail(first), end: complex.head(last), darts }
            }
            _ => Walk {
                start: Vertex(self.renaming.inner(curve[0])),
                end: Vertex(self.renaming.inner(curve[0])),
                darts,
            },
        })
    }

    /// Succeeds when every step is an edge.
    fn trace_plainly(&self, curve: &[u32], ends: Ends, darts: &mut Vec<Dart>) -> bool {
        let &[first, .., last] = curve else { return false };
        darts.clear();
        memory::reserve(darts, curve.len());
        for start in (0..curve.len() - 1).step_by(STEPS) {
            let found =
                dispatch!(Path::chosen(), vectors => self.append_darts(vectors, &curve[start..], darts));
            if found.is_none() {
                return false;
            }
        }
        ends == Ends::Open || first == last || self.dart(last, first).map(|dart| darts.push(dart)).is_some()
    }

    /// Appends the darts of the first `STEPS` steps, if all are edges.
    ///
    /// Both tables miss the cache. Each loop here is short, so many of its misses overlap, or it is done by vectors.
    #[inline(always)]
    fn append_darts(&self, vectors: impl Vectors, curve: &[u32], darts: &mut Vec<Dart>) -> Option<()> {
        const UNSEEN: u32 = u32::MAX;
        let (count, firsts, all_highs) = (STEPS.min(curve.len() - 1), &self.firsts[..], &self.highs[..]);
        let (lows, highs) = (of_steps(curve, u32::min), of_steps(curve, u32::max));
        let (mut spans, [mut lanes, mut found]) = ([[0; 2]; STEPS], [[0; STEPS]; 2]);
        let upcoming = of_steps(&curve[count..], u32::min);
        for i in 0..count {
            spans[i] = span(firsts, lows[i])?;
            memory::prefetch(all_highs, spans[i][0] as usize);
            memory::prefetch(all_highs, spans[i][0] as usize + WINDOW - 1);
        }
        for i in 0..count {
            memory::prefetch(firsts, upcoming[i] as usize);
            let window = all_highs.get(spans[i][0] as usize..spans[i][0] as usize + WINDOW)?;
            lanes[i] = vectors.matches(window.first_chunk()?, highs[i]).trailing_zeros();
        }
        for (i, &tail) in curve[..count].iter().enumerate() {
            let [first, end] = spans[i];
            let dart = 2 * (first + lanes[i]) + u32::from(tail != lows[i]);
            found[i] = if lanes[i] < (end - first).min(WINDOW as u32) { dart } else { UNSEEN };
        }
        // A step that is not in its first window is further on, or is no edge.
        let windows = found.as_chunks().0.iter().rev();
        let mut unseen =
            windows.fold(0, |all, window| all << WINDOW | u128::from(vectors.matches(window, UNSEEN)));
        while let i @ ..STEPS = unseen.trailing_zeros() as usize {
            found[i] = self.dart(curve[i], curve[i + 1])?.0;
            unseen &= unseen - 1;
        }
        darts.extend_from_slice(bytemuck::cast_slice(&found[..count]));
        Some(())
    }

    fn trace_carefully(
        &self,
        complex: &Complex,
        curve: &[u32],
        ends: Ends,
        darts: &mut Vec<Dart>,
    ) -> Result<()> {
        let Some(&first) = curve.first() else {
            return Err(refusal!(Curve, "the curve has no vertices"));
        };
        if let Some(place) = curve.iter().position(|&number| number as usize >= self.count()) {
            let (number, last) = (curve[place], self.count() - 1);
            let cause = format!("entry {place} is vertex {number}, but the mesh's are 0 to {last}");
            return Err(self.off_the_mesh(curve, ends, &cause));
        }
        let steps = || {
            let heads = curve[1..].iter().chain((ends == Ends::Closed).then_some(&first));
            let steps = curve
                .iter()
                .zip(heads)
                .map(|(&from, &to)| (self.renaming.inner(from), self.renaming.inner(to)));
            steps.enumerate().filter(|(_, (from, to))| from != to)
        };
        darts.clear();
        for (step, (from, to)) in steps() {
            darts.push(self.dart(from, to).ok_or_else(|| self.not_an_edge(curve, ends, step))?);
        }
        if self.is_cut {
            self.choose_among_parallels(complex, ends, darts)?;
        }
        let joints = darts.len().saturating_sub(usize::from(ends == Ends::Open));
        for (i, (step, _)) in steps().enumerate().take(joints) {
            if complex.head(darts[i]) != complex.tail(darts[(i + 1) % darts.len()]) {
                let vertex = curve[(step + 1) % curve.len()];
                return Err(refusal!(
                    Curve,
                    "after step {step} the curve passes from one fan of faces to another at vertex {vertex}, \
                     where the mesh is pinched or cut"
                ));
            }
        }
        Ok(())
    }

    /// Where a step runs along a cut, takes the bank (the side of the cut) that the steps before and after it are on.
    fn choose_among_parallels(&self, complex: &Complex, ends: Ends, darts: &mut [Dart]) -> Result<()> {
        let banks = |dart| self.darts(self.inner(complex.tail(dart)), self.inner(complex.head(dart)));
        let mut settled: Vec<bool> = darts.iter().map(|&dart| banks(dart).nth(1).is_none()).collect();
        let count = darts.len();
        let wraps = |step: usize| (ends == Ends::Closed || step < count).then_some(step % count);
        // Two laps each way carry what is known past the start of a loop.
        for step in (0..2 * count).chain((0..2 * count).rev()).map(|step| step % count) {
            if settled[step] {
                continue;
            }
            let before =
                wraps(step.checked_sub(1).unwrap_or(2 * count - 1)).filter(|&i| settled[i]).map(|i| darts[i]);
            let after = wraps(step + 1).filter(|&i| settled[i]).map(|i| darts[i]);
            let mut fitting = banks(darts[step]).filter(|&dart| {
                before.is_none_or(|before| complex.head(before) == complex.tail(dart))
                    && after.is_none_or(|after| complex.tail(after) == complex.head(dart))
            });
            // With no bank that fits, any will do: the caller then reports the change of fan.
            if let (only, None) = (fitting.next(), fitting.next()) {
                (darts[step], settled[step]) = (only.unwrap_or(darts[step]), true);
            }
        }
        settled.iter().position(|&settled| !settled).map_or(Ok(()), |step| {
            let (from, to) = (self.number(complex.tail(darts[step])), self.number(complex.head(darts[step])));
            Err(refusal!(
                Curve,
                "the curve runs from vertex {from} to {to} along a cut, and could be on either side of it"
            ))
        })
    }

    #[cold]
    fn not_an_edge(&self, curve: &[u32], ends: Ends, step: usize) -> Error {
        let from = curve[step];
        match curve.get(step + 1) {
            Some(to) => {
                let cause = format!("step {step}, from vertex {from} to {to}, is not an edge of the mesh");
                self.off_the_mesh(curve, ends, &cause)
            }
            None => Error::not_a_loop(format_args!(
                "no edge leads from its last vertex, {from}, back to its first, {}",
                curve[0]
            )),
        }
    }

    /// The refusal of a curve that is not on the mesh, with the likely reason.
    fn off_the_mesh(&self, curve: &[u32], ends: Ends, cause: &str) -> Error {
        let lowered = |number: u32| {
            number.checked_sub(1).filter(|&n| (n as usize) < self.count()).map(|n| self.renaming.inner(n))
        };
        let heads = curve[1..].iter().chain(curve.first().filter(|_| ends == Ends::Closed));
        let is_step = |(&from, &to)| {
            lowered(from).zip(lowered(to)).is_some_and(|(a, b)| a == b || self.dart(a, b).is_some())
        };
        if lowered(curve[0]).is_some() && curve.iter().zip(heads).all(is_step) {
            let clause = "the curve would be valid if its vertices were numbered from 1 ({})";
            refusal!(Curve, "{cause}").with_cure(Cure::OneBased, clause)
        } else {
            refusal!(
                Curve,
                "{cause}; numbers must follow the mesh file's own order, and mesh libraries often renumber \
                 vertices on load"
            )
        }
    }
}

/// What the two ends of each of a curve's first steps give.
#[inline(always)]
fn of_steps(curve: &[u32], choose: impl Fn(u32, u32) -> u32) -> [u32; STEPS] {
    let mut chosen = [0; STEPS];
    for (chosen, (&tail, &head)) in chosen.iter_mut().zip(curve.iter().zip(&curve[1..])) {
        *chosen = choose(tail, head);
    }
    chosen
}

/// Where the edges with a lower number start and end.
#[inline(always)]
fn span(firsts: &[u32], low: u32) -> Option<[u32; 2]> {
    firsts.get(low as usize..low as usize + 2)?.first_chunk().copied()
}
