//! The shortest loop through one vertex whose class is not 0.
//!
//! If two of the three loops that three paths make are 0, so is the third. So some such loop is a lasso.

use super::annotation::{Annotation, Bits, add};
use super::capped::Capped;
use crate::complex::{Dart, Vertex};
use crate::control::{Control, STRIDE};
use crate::error::Result;
use crate::paths::{Graph, Search};

/// One thread's scratch space.
pub(super) struct LassoSearch {
    search: Search,
    /// The place in `sums` of the class of the path to each settled vertex. Other entries are never read.
    classes: Vec<u32>,
    sums: Vec<Bits>,
    settled: Vec<u32>,
}

/// What a search found out.
pub(super) struct Finding {
    /// No loop through the source whose class is not 0 is shorter.
    pub length: f64,
    /// One of that length, without its stem, if the search went so far.
    pub noose: Option<Vec<Dart>>,
}

impl LassoSearch {
    pub fn new(capped: &Capped<'_>) -> Self {
        Self { search: Search::new(capped), classes: Vec::new(), sums: Vec::new(), settled: Vec::new() }
    }

    /// Gives up on loops that are longer than `limit`.
    pub fn run(
        &mut self,
        (capped, annotation, control): (&Capped<'_>, &Annotation, &Control),
        source: u32,
        limit: f64,
    ) -> Result<Finding> {
        let Self { search, classes, sums, settled } = self;
        let (mut best, mut closing, mut across) = ((f64::INFINITY, None), Vec::new(), Bits::new());
        search.start(capped, [source]);
        classes.resize(capped.node_count(), 0);
        *sums = vec![Bits::new()];
        settled.clear();
        let admits = |node: u32| {
            capped.complex.prefetch_star(Vertex(node));
            true
        };
        while let Some(node) = search.advance(capped, admits, |link| closing.push(link)) {
            let least = 2.0 * search.distance(node);
            if least >= best.0 {
                break;
            } else if least > limit {
                best = (least, None);
                break;
            }
            let (step, mut class) = search.step_back(capped, node).map_or((&[][..], 0), |(link, parent)| {
                (annotation.of(link.edge()), classes[parent as usize] as usize)
            });
            if !step.is_empty() {
                sums.push(sums[class].clone());
                class = sums.len() - 1;
                add(&mut sums[class], step);
            }
            classes[node as usize] = class as u32;
            for link in closing.drain(..) {
                let (step, other) =
                    (annotation.of(link.edge()), classes[capped.head(link) as usize] as usize);
                if (other != class || !step.is_empty()) && search.lasso_length(capped, link) < best.0 {
                    across.clone_from(&sums[class]);
                    add(&mut across, step);
                    if across != sums[other] {
                        best = (search.lasso_length(capped, link), Some(link));
                    }
                }
            }
            settled.push(node);
            if settled.len().is_multiple_of(STRIDE) {
                control.advance(STRIDE)?;
            }
        }
        control.advance(settled.len() % STRIDE)?;
        Ok(Finding { length: best.0, noose: best.1.map(|link| search.noose(capped, link)) })
    }

    /// The vertices that the last search settled, each with its distance.
    pub fn reached(&self) -> impl Iterator<Item = (u32, f64)> {
        self.settled.iter().map(|&node| (node, self.search.distance(node)))
    }
}
