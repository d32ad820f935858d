//! A piece of the cover, made of copies of chambers, and shortest paths in it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::decomposition::{Chambers, THROUGH_WALL};
use super::gallery::{Gate, Stage};
use crate::complex::Dart;
use crate::control::{Control, STRIDE};
use crate::error::Result;

pub(super) const NO_SPOT: u32 = u32::MAX;

/// A copy of a chamber. Its nodes are *spots*.
struct ChamberCopy {
    /// What is added to a node to give its spot, with wrapping.
    shift: u32,
    /// The copy beyond each wall, or `NO_SPOT`.
    beyond: [u32; 3],
}

#[derive(Clone, Copy)]
struct Mark {
    distance: f64,
    /// The spot before, or `NO_SPOT` at a source.
    before: u32,
    /// The step from there, as links have it.
    step: u32,
}

const UNREACHED: Mark = Mark { distance: f64::INFINITY, before: NO_SPOT, step: 0 };

pub(super) struct Patch<'a> {
    chambers: &'a Chambers,
    control: &'a Control,
    placed: Vec<ChamberCopy>,
    /// The copy that each spot is in.
    owners: Vec<u32>,
    marks: Vec<Mark>,
    /// For each spot, the same vertex in the stage before and in the stage after. Empty for one stage.
    seams: Vec<[u32; 2]>,
    /// A distance's bits, which sort as it does, and then a spot.
    heap: BinaryHeap<Reverse<u128>>,
    /// Memory that the caller holds for the same search.
    pub other_bytes: usize,
    /// Visits that have not been counted as progress.
    visits: usize,
}

impl<'a> Patch<'a> {
    pub fn new(chambers: &'a Chambers, control: &'a Control) -> Self {
        let (placed, owners, marks, seams, heap) = Default::default();
        Self { chambers, control, placed, owners, marks, seams, heap, other_bytes: 0, visits: 0 }
    }

    pub fn clear(&mut self) {
        self.placed.clear();
        self.owners.clear();
        self.marks.clear();
        self.seams.clear();
    }

    pub fn len(&self) -> usize {
        self.owners.len()
    }

    /// Adds a stage's chambers, and writes the spots of its entry and its exit. Both gates are in the same
    /// order across the gallery, which is that round the stage at its exit.
    pub fn add(&mut self, stage: &Stage, gates: &mut [Vec<u32>; 2]) -> Result<()> {
        self.chambers.prefetch(stage.chamber);
        let own = self.place(stage.chamber)?;
        for (gate, spots) in [stage.entry, stage.exit].into_iter().zip(&mut *gates) {
            spots.clear();
            match gate {
                Gate::Node(node) => spots.push(self.spot(own, node)),
                Gate::Wall(side) => {
                    spots.extend(self.chambers.sides[side as usize].nodes.iter().map(|&n| self.spot(own, n)));
                }
                Gate::Line { bank, shore, window } => self.add_window(own, bank, shore, window, spots)?,
            }
        }
        gates[0].reverse();
        Ok(())
    }

    fn add_window(
        &mut self,
        own: u32,
        bank: u8,
        shore: i64,
        window: [i64; 2],
        spots: &mut Vec<u32>,
    ) -> Result<()> {
        let (is_back, bank, [low, high]) = (bank == 1, &self.chambers.banks[usize::from(bank)], window);
        let (mut copy, mut index, lowest) = (own, shore, bank.index_at(low));
        while index != lowest {
            copy = self.beyond(copy, bank.shore(index).walls[usize::from(index < lowest)])?;
            index += (lowest - index).signum();
        }
        let mut place = low;
        loop {
            let (shore, [start, end]) = (bank.shore(index), bank.span(index));
            let nodes = &shore.nodes[(place - start) as usize..=(end.min(high) - start) as usize];
            // A shore's last node is the next one's first.
            let nodes = if end < high { &nodes[..nodes.len() - 1] } else { nodes };
            spots.extend(nodes.iter().map(|&node| self.spot(copy, node)));
            if end >= high {
                break;
            }
            (copy, index, place) = (self.beyond(copy, shore.walls[1])?, index + 1, end);
        }
        if is_back {
            spots.reverse();
        }
        Ok(())
    }

    /// The copy beyond a wall side of a copy, which is added if it is not there.
    fn beyond(&mut self, copy: u32, side: u32) -> Result<u32> {
        if self.placed[copy as usize].beyond[side as usize % 3] == NO_SPOT {
            let mate = self.chambers.mate(side);
            let new = self.place(mate / 3)?;
            self.placed[copy as usize].beyond[side as usize % 3] = new;
            self.placed[new as usize].beyond[mate as usize % 3] = copy;
        }
        Ok(self.placed[copy as usize].beyond[side as usize % 3])
    }

    fn place(&mut self, chamber: u32) -> Result<u32> {
        /// A spot's mark, owner and seams, and the callers' own notes on it.
        const SPOT_BYTES: usize = 48;
        let (nodes, copy) = (self.chambers.nodes(chamber), self.placed.len() as u32);
        let spots = self.len() + nodes.len();
        self.control.hold(self.other_bytes + SPOT_BYTES * spots, "the part of the cover round the curve")?;
        self.placed
            .push(ChamberCopy { shift: (self.len() as u32).wrapping_sub(nodes.start), beyond: [NO_SPOT; 3] });
        self.owners.resize(spots, copy);
        self.marks.resize(spots, UNREACHED);
        Ok(copy)
    }

    #[inline]
    fn spot(&self, copy: u32, node: u32) -> u32 {
        node.wrapping_add(self.placed[copy as usize].shift)
    }

    /// Joins one stage's exit to the next one's entry.
    pub fn sew(&mut self, exit: &[u32], entry: &[u32]) {
        self.seams.resize(self.len(), [NO_SPOT; 2]);
        for (&before, &after) in exit.iter().zip(entry) {
            (self.seams[before as usize][1], self.seams[after as usize][0]) = (after, before);
        }
    }

    /// Tells of each neighbour of a spot, with the weight and the step that lead there.
    #[inline]
    pub fn for_each_link(&self, spot: u32, mut take: impl FnMut(u32, f64, u32)) {
        links(self.chambers, &self.placed, &self.owners, &self.seams, spot, &mut take);
    }

    pub fn forget(&mut self, spots: &[u32]) {
        spots.iter().for_each(|&spot| self.marks[spot as usize] = UNREACHED);
    }

    /// Finds the shortest paths to some goals from sources that have a head start, through the spots that
    /// `admits` accepts. Those must be unreached so far.
    #[inline]
    pub fn search(
        &mut self,
        mut sources: impl Iterator<Item = (u32, f64)> + Clone,
        mut goals: &[u32],
        admits: impl Fn(u32) -> bool,
    ) -> Result<()> {
        let Self { chambers, control, placed, owners, marks, seams, heap, visits, .. } = self;
        heap.clear();
        sources.clone().for_each(|(spot, distance)| marks[spot as usize].distance = distance);
        // A gate's distances are final, so its spots need no place in the queue. They may be half of a stage.
        while let Some((spot, distance)) = sources.next().or_else(|| {
            let Reverse(key) = heap.pop()?;
            let distance = f64::from_bits((key >> 64) as u64);
            while let [goal, rest @ ..] = goals
                && marks[*goal as usize].distance <= distance
            {
                goals = rest;
            }
            (!goals.is_empty()).then_some((key as u32, distance))
        }) {
            if distance > marks[spot as usize].distance {
                continue;
            }
            links(chambers, placed, owners, seams, spot, &mut |head, weight, step| {
                let distance = distance + weight;
                if distance < marks[head as usize].distance && admits(head) {
                    marks[head as usize] = Mark { distance, before: spot, step };
                    heap.push(Reverse(u128::from(distance.to_bits()) << 64 | u128::from(head)));
                }
            });
            *visits += 1;
            if *visits == STRIDE {
                control.advance(std::mem::take(visits))?;
            }
        }
        Ok(())
    }

    #[inline]
    pub fn distance(&self, spot: u32) -> f64 {
        self.marks[spot as usize].distance
    }

    /// The spot before on the path to a spot, unless that starts there, and the dart between them, unless
    /// they are one vertex.
    #[inline]
    pub fn step_back(&self, spot: u32) -> Option<(u32, Option<Dart>)> {
        let Mark { before, step, .. } = self.marks[spot as usize];
        (before != NO_SPOT).then(|| (before, (step < THROUGH_WALL).then_some(Dart(step))))
    }

    /// The spots of the path to a spot, and its darts, both from its end to its start.
    pub fn way_back(&self, end: u32) -> (Vec<u32>, Vec<Dart>) {
        let steps = || std::iter::successors(self.step_back(end), |&(spot, _)| self.step_back(spot));
        let spots = std::iter::once(end).chain(steps().map(|(spot, _)| spot)).collect();
        (spots, steps().filter_map(|(_, dart)| dart).map(Dart::reversed).collect())
    }
}

#[inline(always)]
fn links(
    chambers: &Chambers,
    placed: &[ChamberCopy],
    owners: &[u32],
    seams: &[[u32; 2]],
    spot: u32,
    take: &mut impl FnMut(u32, f64, u32),
) {
    let own = &placed[owners[spot as usize] as usize];
    for link in chambers.links(spot.wrapping_sub(own.shift)) {
        let copy = match link.step.checked_sub(THROUGH_WALL) {
            None => Some(own),
            Some(wall) => placed.get(own.beyond[wall as usize] as usize),
        };
        if let Some(copy) = copy {
            take(link.head.wrapping_add(copy.shift), link.weight, link.step);
        }
    }
    for &head in seams.get(spot as usize).into_iter().flatten().filter(|&&head| head != NO_SPOT) {
        take(head, 0.0, THROUGH_WALL);
    }
}
