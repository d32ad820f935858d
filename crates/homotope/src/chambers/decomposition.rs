//! The chambers, laid out for searching.

use std::ops::Range;

use super::ribbon::Ribbon;
use super::walls::{Stretch, stretches};
use crate::complex::Dart;
use crate::memory;
use crate::paths::Graph;

const NO_NODE: u32 = u32::MAX;

/// A link's `step` from here on is no dart: it goes through wall 0, 1 or 2 of its chamber.
pub(super) const THROUGH_WALL: u32 = u32::MAX - 3;

/// Discs, and how they are glued. A vertex on a wall or on the ring has a node in each disc there.
///
/// Chamber `c` has the *wall sides* `3c`, `3c + 1` and `3c + 2`, in order round it, or fewer.
pub(super) struct Chambers {
    /// The first node of each chamber, and then the number of nodes.
    starts: Vec<u32>,
    link_starts: Vec<u32>,
    links: Vec<ChamberLink>,
    pub sides: Vec<WallSide>,
    /// The two sides of the ring, or none.
    pub banks: Vec<Bank>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct ChamberLink {
    pub weight: f64,
    pub head: u32,
    /// A dart of the user's surface, unless it is [`THROUGH_WALL`] or more.
    pub step: u32,
}

#[derive(Clone, Default)]
pub(super) struct WallSide {
    /// In order round the chamber. They are those of the mate, backwards.
    pub nodes: Vec<u32>,
    /// The other side of the wall.
    pub mate: u32,
}

/// The shores along one side of the ring.
///
/// In the cover the ring is an endless line. Its vertices have *places*, which both banks count alike,
/// and the shores have *indices*. Both go on counting from lap to lap.
///
/// ```text
///     index   -1   |     0     | 1 |    2    |     3          bank 0
///     ~~~~~~~~~~~~~+~~~~~~~~~~~+~~~+~~~~~~~~~+~~~~~~~~~~~
///     place  -2   -1   0   1   2   3    4    5    6   7       the ring, of period 6
///     ~~~~~~~~~~~~~~~~~+~~~~~~~~~~~~~~~~+~~~~~~~~~+~~~~~~
///     index   -1       |       0        |    1    |   2       bank 1
/// ```
pub(super) struct Bank {
    /// Those of one lap, from the one that has the edge from place 0 to place 1.
    shores: Vec<Shore>,
    pub period: i64,
}

pub(super) struct Shore {
    start: i64,
    /// One for each of its places, both ends included.
    pub nodes: Vec<u32>,
    /// The wall side at its low end, and that at its high end.
    pub walls: [u32; 2],
}

impl Shore {
    pub fn chamber(&self) -> u32 {
        self.walls[0] / 3
    }
}

impl Bank {
    pub fn shores_in_lap(&self) -> i64 {
        self.shores.len() as i64
    }

    pub fn shore(&self, index: i64) -> &Shore {
        &self.shores[index.rem_euclid(self.shores_in_lap()) as usize]
    }

    /// The first and the last place of a shore.
    pub fn span(&self, index: i64) -> [i64; 2] {
        let start = self.shore(index).start + index.div_euclid(self.shores_in_lap()) * self.period;
        [start, start + self.shore(index).nodes.len() as i64 - 1]
    }

    /// The shore that has the edge from a place to the next.
    pub fn index_at(&self, place: i64) -> i64 {
        let laps = (place - self.shores[0].start).div_euclid(self.period);
        let within = self.shores.partition_point(|shore| shore.start <= place - laps * self.period);
        laps * self.shores_in_lap() + within as i64 - 1
    }

    /// The node of that shore at the place.
    pub fn node_at(&self, place: i64) -> u32 {
        let index = self.index_at(place);
        self.shore(index).nodes[(place - self.span(index)[0]) as usize]
    }

    /// The index of the shore beyond a wall side, if that is at an end of this shore.
    pub fn beyond(&self, index: i64, side: u32) -> Option<i64> {
        let [low, high] = self.shore(index).walls;
        (side == low || side == high).then_some(if side == high { index + 1 } else { index - 1 })
    }
}

impl Chambers {
    /// Lays out a ribbon that has been cut, given a dart on a wall of each chamber, and the first dart of
    /// each bank. Also returns the new number of each of the ribbon's nodes.
    pub fn new(ribbon: &Ribbon, on_walls: &[Dart], ring: Option<[Dart; 2]>) -> (Self, Vec<u32>) {
        let outlines: Vec<Vec<Stretch>> = on_walls.iter().map(|&dart| stretches(ribbon, dart)).collect();
        let seeds = outlines.iter().map(|outline| ribbon.head(outline[0].wall[0]));
        let (order, numbers, starts) = number_nodes(ribbon, seeds.chain(outlines.is_empty().then_some(0)));
        // The stretch at each wall side, and the wall side of each side of the ribbon's walls.
        let stretch = |side: u32| outlines[side as usize / 3].get(side as usize % 3);
        let wall_of =
            |stretch: &Stretch| ribbon[stretch.wall[0]].left.wall_side().expect("it is a wall") as usize;
        let mut homes = vec![0; 2 * ribbon.walls as usize];
        let all_sides = 0..3 * outlines.len() as u32;
        all_sides.clone().for_each(|side| stretch(side).into_iter().for_each(|s| homes[wall_of(s)] = side));
        let heads =
            |darts: &[Dart]| Vec::from_iter(darts.iter().map(|&dart| numbers[ribbon.head(dart) as usize]));
        let wall_side = |stretch: &Stretch| WallSide {
            nodes: heads(&stretch.wall[..stretch.wall.len() - 1]),
            mate: homes[wall_of(stretch) ^ 1],
        };
        let sides = all_sides.map(|side| stretch(side).map(wall_side).unwrap_or_default()).collect();
        let mut chambers = Self { starts, link_starts: vec![0], links: Vec::new(), sides, banks: Vec::new() };
        chambers.add_links(ribbon, &order, &numbers);
        for (bank, first) in ring.into_iter().flatten().enumerate() {
            let bank = chambers.bank(ribbon, &outlines, &numbers, first, bank == 1);
            chambers.banks.push(bank);
        }
        (chambers, numbers)
    }

    /// Each pair of nodes that are one vertex across a wall, with the side that the first is on.
    pub fn joints(&self) -> impl Iterator<Item = (u32, [u32; 2])> {
        (0..).zip(&self.sides).flat_map(|(side, WallSide { nodes, mate })| {
            let opposite = self.sides[*mate as usize].nodes.iter().rev();
            nodes.iter().zip(opposite).map(move |(&node, &other)| (side, [node, other]))
        })
    }

    fn add_links(&mut self, ribbon: &Ribbon, order: &[u32], numbers: &[u32]) {
        let mut joints: Vec<([u32; 2], u32)> = self.joints().map(|(side, nodes)| (nodes, side)).collect();
        joints.sort_unstable();
        self.links = memory::with_capacity(ribbon.all_darts().len() + joints.len());
        let mut joints = joints.into_iter().peekable();
        for (node, &old) in (0..).zip(order) {
            self.links.extend(ribbon.links(old).filter(|&dart| !ribbon[dart].is_spoke()).map(|dart| {
                ChamberLink {
                    weight: ribbon.weight(dart),
                    head: numbers[ribbon.head(dart) as usize],
                    step: ribbon[dart].origin.0,
                }
            }));
            while let Some(([_, head], side)) = joints.next_if(|&([tail, _], _)| tail == node) {
                self.links.push(ChamberLink { weight: 0.0, head, step: THROUGH_WALL + side % 3 });
            }
            self.link_starts.push(self.links.len() as u32);
        }
    }

    /// The bank that has this dart. Bank 1 runs against the ring.
    fn bank(
        &self,
        ribbon: &Ribbon,
        outlines: &[Vec<Stretch>],
        numbers: &[u32],
        first: Dart,
        is_back: bool,
    ) -> Bank {
        let stretch = |side: u32| &outlines[side as usize / 3][side as usize % 3];
        let edges = |side: u32| stretch(side).shore.iter().copied().filter(|&dart| !ribbon[dart].is_spoke());
        let next_side = |side: u32| side / 3 * 3 + (side % 3 + 1) % outlines[side as usize / 3].len() as u32;
        let mut sides =
            (0..self.sides.len() as u32).filter(|&side| !self.sides[side as usize].nodes.is_empty());
        let home = sides.find(|&side| edges(side).any(|dart| dart == first)).expect("a bank is all shores");
        let onward =
            |&side: &u32| Some(self.sides[next_side(side) as usize].mate).filter(|&side| side != home);
        let shore = |side: u32| {
            let heads = edges(side).map(|dart| numbers[ribbon.head(dart) as usize]);
            let nodes = self.sides[side as usize].nodes.last().copied().into_iter().chain(heads).collect();
            Shore { start: 0, nodes, walls: [side, next_side(side)] }
        };
        let mut shores: Vec<Shore> = std::iter::successors(Some(home), onward).map(shore).collect();
        let mut before = edges(home).take_while(|&dart| dart != first).count();
        if is_back {
            before = edges(home).count() - 1 - before;
            shores[1..].reverse();
            for shore in &mut shores {
                shore.nodes.reverse();
                shore.walls.reverse();
            }
        }
        let mut place = -(before as i64);
        for shore in &mut shores {
            (shore.start, place) = (place, place + shore.nodes.len() as i64 - 1);
        }
        Bank { period: place + before as i64, shores }
    }

    pub fn node_count(&self) -> usize {
        self.link_starts.len() - 1
    }

    pub fn nodes(&self, chamber: u32) -> Range<u32> {
        self.starts[chamber as usize]..self.starts[chamber as usize + 1]
    }

    pub fn chamber_of(&self, node: u32) -> u32 {
        self.starts.partition_point(|&start| start <= node) as u32 - 1
    }

    #[inline]
    pub fn links(&self, node: u32) -> &[ChamberLink] {
        &self.links[self.link_starts[node as usize] as usize..self.link_starts[node as usize + 1] as usize]
    }

    /// Starts to bring a chamber's links into the cache. A search would ask for them in no order.
    pub fn prefetch(&self, chamber: u32) {
        /// More than this would push the first out again.
        const MOST_LINKS: usize = 1 << 15;
        let nodes = self.nodes(chamber);
        let [first, end] = [nodes.start, nodes.end].map(|node| self.link_starts[node as usize] as usize);
        nodes
            .step_by(16)
            .take(MOST_LINKS / 64)
            .for_each(|node| memory::prefetch(&self.link_starts, node as usize));
        (first..end).take(MOST_LINKS).step_by(4).for_each(|link| memory::prefetch(&self.links, link));
    }

    pub fn mate(&self, side: u32) -> u32 {
        self.sides[side as usize].mate
    }

    /// Only on a torus does one chamber have a whole lap of both banks, and nothing else.
    pub fn is_torus(&self) -> bool {
        self.banks.iter().map(Bank::shores_in_lap).sum::<i64>() == 2
    }
}

/// Numbers the nodes that are not tips, chamber by chamber, given one of each. Returns the old number of
/// each new one, the new of each old, and where each chamber starts.
fn number_nodes(ribbon: &Ribbon, seeds: impl Iterator<Item = u32>) -> (Vec<u32>, Vec<u32>, Vec<u32>) {
    let (mut order, mut numbers, mut starts) = (Vec::new(), vec![NO_NODE; ribbon.node_count()], vec![0]);
    for seed in seeds {
        let mut next = order.len();
        numbers[seed as usize] = next as u32;
        order.push(seed);
        while let Some(&node) = order.get(next) {
            for dart in ribbon.links(node).map(|dart| ribbon[dart]) {
                if !dart.is_spoke() && numbers[dart.head as usize] == NO_NODE {
                    numbers[dart.head as usize] = order.len() as u32;
                    order.push(dart.head);
                }
            }
            next += 1;
        }
        starts.push(order.len() as u32);
    }
    (order, numbers, starts)
}
