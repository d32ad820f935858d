//! The shortest non-contractible loop through any of some nodes.
//!
//! If two of the three paths between two points are homotopic to the third, they are homotopic to
//! each other. So some shortest non-contractible loop through a node is a lasso: two shortest
//! paths and one more link. All its nodes are within half its length of the start.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use crate::complex::{Dart, Vertex};
use crate::paths::{Graph, Prefix, Prefixes, Search};
use crate::surface::Surface;

/// The links of the shortest loop, and of the first source's among equals.
///
/// A search keeps away from the sources before its own, whose loops are accounted for. The bound
/// that searches share cuts off only what is strictly longer, so their timing changes nothing.
pub(super) fn systole(surface: &Surface, graph: &impl Graph, sources: &[Vertex]) -> Option<Vec<Dart>> {
    let mut ranks = vec![u32::MAX; graph.node_count()];
    sources.iter().zip(0..).for_each(|(source, rank)| ranks[source.index()] = rank);
    let (taken, bound) = (AtomicUsize::new(0), AtomicU64::new(f64::INFINITY.to_bits()));
    // One job for each thread rather than each source, as a job's scratch space has size n.
    let jobs = (0..rayon::current_num_threads().min(sources.len())).into_par_iter();
    let bests = jobs.filter_map(|_| {
        let mut seeker = Seeker {
            surface,
            graph,
            ranks: &ranks,
            bound: &bound,
            search: Search::new(graph),
            classes: vec![Prefix::EMPTY; graph.node_count()],
        };
        let mut best: Option<(u64, u32, Vec<Dart>)> = None;
        while let Some(&source) = sources.get(taken.fetch_add(1, Relaxed)) {
            if let Some((length, link)) = seeker.shortest_lasso(source)
                && best.as_ref().is_none_or(|best| length.to_bits() < best.0)
            {
                best = Some((length.to_bits(), ranks[source.index()], seeker.search.lasso(graph, link)));
            }
        }
        best
    });
    bests.min().map(|(_, _, links)| links)
}

/// One thread's searches.
struct Seeker<'a, G> {
    surface: &'a Surface,
    graph: &'a G,
    ranks: &'a [u32],
    /// The bits of the least length that any search has found.
    bound: &'a AtomicU64,
    search: Search,
    /// The class of the path to each settled node. Other entries are stale, and never read.
    classes: Vec<Prefix>,
}

impl<G: Graph> Seeker<'_, G> {
    /// The length and the middle link of the shortest non-contractible lasso, if it is within the bound.
    fn shortest_lasso(&mut self, source: Vertex) -> Option<(f64, Dart)> {
        let Self { surface, graph, ranks, bound, ref mut search, ref mut classes } = *self;
        let mut prefixes = Prefixes::new(surface);
        let (mut best, mut closing): (Option<(f64, Dart)>, _) = (None, Vec::new());
        let rank = ranks[source.index()];
        search.start(graph, [source.0]);
        while let Some(node) =
            search.advance(graph, |node| ranks[node as usize] >= rank, |link| closing.push(link))
        {
            let is_wanted = |length: f64, best: Option<(f64, Dart)>| {
                length.to_bits() <= bound.load(Relaxed) && best.is_none_or(|(best, _)| length < best)
            };
            if !is_wanted(2.0 * search.distance(node), best) {
                break;
            }
            let class = search.step_back(graph, node).map_or(Prefix::EMPTY, |(link, parent)| {
                prefixes.extend(classes[parent as usize], graph.darts(link))
            });
            classes[node as usize] = class;
            for link in closing.drain(..) {
                let length = search.lasso_length(graph, link);
                // Spelling a link can take as long as the rim of a face, so the length is tried first.
                if !is_wanted(length, best) {
                    continue;
                }
                let across = prefixes.extend(class, graph.darts(link));
                if across != classes[graph.head(link) as usize] {
                    best = Some((length, link));
                    bound.fetch_min(length.to_bits(), Relaxed);
                }
            }
        }
        best
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cycles::radial::Radial;

    /// A graph that counts the darts that it spells.
    struct Counting<G>(G, AtomicUsize);

    impl<G: Graph> Graph for Counting<G> {
        fn node_count(&self) -> usize {
            self.0.node_count()
        }

        fn links(&self, node: u32) -> impl Iterator<Item = Dart> {
            self.0.links(node)
        }

        fn head(&self, link: Dart) -> u32 {
            self.0.head(link)
        }

        fn weight(&self, link: Dart) -> f64 {
            self.0.weight(link)
        }

        fn is_uniform(&self) -> bool {
            self.0.is_uniform()
        }

        fn darts(&self, link: Dart) -> impl Iterator<Item = Dart> {
            self.0.darts(link).inspect(|_| _ = self.1.fetch_add(1, Relaxed))
        }
    }

    /// Spelling the way to every corner of this face would take eight million steps.
    #[test]
    fn one_huge_face_is_not_spelled_for_each_corner() {
        let (surface, sides) = (Surface::named("genus-1000").unwrap(), 4000);
        let graph = Counting(Radial::new(&surface), AtomicUsize::new(0));
        assert_eq!(systole(&surface, &graph, &[Vertex(0)]).unwrap().len(), 2);
        assert!((1..=2 * sides).contains(&graph.1.into_inner()));
    }
}
