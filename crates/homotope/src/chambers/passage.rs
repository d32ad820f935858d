//! The walls that a walk passes through.
//!
//! Each dart has a home: the copy of it that has its face. Between two darts a walk stands at one vertex,
//! but must go from one of that vertex's nodes to another. Walls do not cross, so those nodes form a tree.

use super::decomposition::Chambers;
use super::ribbon::Ribbon;
use super::sheets::Sheets;
use crate::complex::{Climbs, Dart};
use crate::error::Result;
use crate::paths::Graph;

/// A way out of a chamber.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Exit {
    /// Through this wall side.
    Wall(u32),
    /// From a bank over the ring, at a place in its first lap.
    Ring { bank: u8, place: u32 },
}

pub(super) struct Homes {
    sheets: Sheets,
    /// The tail and the head of each dart of the sheets.
    ends: Vec<[u32; 2]>,
    /// The vertex of the sheets that each node is part of.
    vertices: Vec<u32>,
    /// Steps between the nodes of one vertex, in reversed pairs, each with the node that it leads to.
    steps: Vec<(Exit, u32)>,
    trees: Climbs,
}

impl Homes {
    /// `numbers` has the chambers' number for each node of the ribbon.
    pub fn new(sheets: Sheets, ribbon: &Ribbon, chambers: &Chambers, numbers: &[u32]) -> Self {
        let ends = |dart| [ribbon.tail(dart), ribbon.head(dart)].map(|node| numbers[node as usize]);
        let ends = ribbon.all_darts().take(sheets.dart_count()).map(ends).collect();
        let mut vertices = vec![0; chambers.node_count()];
        for (&node, &vertex) in numbers.iter().zip(&ribbon.vertices) {
            vertices.get_mut(node as usize).into_iter().for_each(|slot| *slot = vertex);
        }
        let mut steps = Vec::new();
        for (side, [node, other]) in chambers.joints().filter(|&(side, _)| side < chambers.mate(side)) {
            steps.extend([(Exit::Wall(side), other), (Exit::Wall(chambers.mate(side)), node)]);
        }
        for place in 0..chambers.banks.first().map_or(0, |bank| bank.period) {
            let over = |bank: u8| chambers.banks[usize::from(1 - bank)].node_at(place);
            steps.extend([0, 1].map(|bank| (Exit::Ring { bank, place: place as u32 }, over(bank))));
        }
        let mut by_tail: Vec<[u32; 2]> =
            (0..steps.len()).map(|step| [steps[step ^ 1].1, step as u32]).collect();
        by_tail.sort_unstable();
        let trees = Climbs::new(vertices.len(), |node| {
            let later = by_tail[by_tail.partition_point(|&[tail, _]| tail < node)..].iter();
            later.take_while(move |&&[tail, _]| tail == node).map(|&[_, step]| (step, steps[step as usize].1))
        });
        Self { sheets, ends, vertices, steps, trees }
    }

    /// Tells of each exit that a lift of a walk takes, and returns the nodes where it starts and ends.
    /// The walk is not empty. With `closes`, the lift must be a loop, and goes on to where it started.
    pub fn trace(
        &self,
        darts: &[Dart],
        closes: bool,
        mut take: impl FnMut(Exit) -> Result<()>,
    ) -> Result<[u32; 2]> {
        let homes = |dart: Dart| self.sheets.lifts(dart).map(|lift| self.ends[lift.index()]);
        let [start, _] = homes(darts[0]).next().expect("a dart has a lift");
        let mut go = |from: u32, to: u32| {
            let path = self.trees.path([from, to], usize::MAX, |step| self.steps[step as usize].1);
            path.into_iter().flatten().try_for_each(|step| take(self.steps[step as usize].0))
        };
        let mut at = start;
        for &dart in darts {
            let is_here = |&[tail, _]: &[u32; 2]| self.vertices[tail as usize] == self.vertices[at as usize];
            let [tail, head] = homes(dart).find(is_here).expect("a walk has a lift from every start");
            go(at, tail)?;
            at = head;
        }
        if closes {
            go(std::mem::replace(&mut at, start), start)?;
        }
        Ok([start, at])
    }
}
