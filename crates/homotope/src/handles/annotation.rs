//! A vector of bits on each edge. The sum along a loop is its class of homology mod 2.
//!
//! Edges of a spanning tree get 0. Each edge that is in neither the tree nor the cotree gets a bit of its own,
//! and the rest follow, since the edges round a face add up to 0. The edges that are not 0 lie across curves
//! where the branches of the tree meet, and only those where a curve forks need a new vector.

use std::collections::VecDeque;
use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::capped::Capped;
use crate::complex::{Complex, Dart, Edge, Face, Side, Vertex, peel};
use crate::control::Control;
use crate::error::Result;

/// The empty vector is 0.
pub(super) type Bits = Vec<u64>;

pub(super) fn add(sum: &mut Bits, bits: &[u64]) {
    sum.resize(sum.len().max(bits.len()), 0);
    sum.iter_mut().zip(bits).for_each(|(sum, word)| *sum ^= word);
    while sum.pop_if(|word| *word == 0).is_some() {}
}

pub(super) struct Annotation {
    /// The place in `vectors` of each edge's.
    places: Vec<u32>,
    /// The first is 0.
    vectors: Vec<Bits>,
    /// The vectors of each component. Components use the same bits, since no loop is on two.
    spans: HashMap<usize, Range<usize>>,
    /// The number of classes that all are sums of.
    pub rank: usize,
}

impl Annotation {
    /// The tree reaches the vertices that are `late` last, so that its branches meet there if they can.
    pub fn new(capped: &Capped<'_>, is_late: &[bool], control: &Control) -> Result<Self> {
        let complex = &capped.complex;
        let in_tree = spanning_tree(complex, is_late);
        let mut is_done = peel(complex, &in_tree);
        let is_core = |edge: Edge| {
            let (first, second) = complex.sides(edge);
            let is_left = |side| !is_done[complex.face(side).index()];
            !in_tree[edge.index()] && is_left(first) && second.is_some_and(is_left)
        };
        let core = Vec::from_iter(complex.edges().filter(|&edge| is_core(edge)));
        let (places, mut bytes) = (vec![0; complex.edge_count()], 0);
        let mut all = Self { places, vectors: vec![Bits::new()], spans: HashMap::default(), rank: 0 };
        let mut unspanned = HashSet::from_iter(core.iter().copied());
        for &edge in &core {
            let (root, first) = (complex.face(complex.sides(edge).0), all.vectors.len());
            if std::mem::replace(&mut is_done[root.index()], true) {
                continue;
            }
            let (doors, leftovers) = cotree(complex, root, &mut unspanned, &mut is_done);
            // There are under three vectors for each leftover edge.
            bytes += 3 * leftovers.len() * (leftovers.len() / 8 + 32);
            control.hold(bytes, "the classes of the edges")?;
            for (bit, &edge) in leftovers.iter().enumerate() {
                let vector = std::iter::repeat_n(0, bit / 64).chain([1 << (bit % 64)]).collect();
                all.places[edge.index()] = all.push(vector);
            }
            doors.into_iter().rev().for_each(|door| all.close(complex, door));
            all.spans.insert(capped.component(complex.tail(edge.forward())), first..all.vectors.len());
            all.rank += leftovers.len();
        }
        Ok(all)
    }

    fn push(&mut self, vector: Bits) -> u32 {
        self.vectors.push(vector);
        self.vectors.len() as u32 - 1
    }

    /// Gives the edge of a side the sum of the other edges of its face.
    fn close(&mut self, complex: &Complex, door: Side) {
        let rim = complex.rim(complex.face(door));
        let mut others = rim.iter().map(|dart| self.places[dart.edge().index()]).filter(|&place| place > 0);
        self.places[complex.dart(door).edge().index()] = match (others.next(), others.next()) {
            (only, None) => only.unwrap_or(0),
            _ => self.push(self.class(rim)),
        };
    }

    #[inline]
    pub fn of(&self, edge: Edge) -> &[u64] {
        &self.vectors[self.places[edge.index()] as usize]
    }

    pub fn class(&self, darts: &[Dart]) -> Bits {
        let mut sum = Bits::new();
        darts.iter().for_each(|dart| add(&mut sum, self.of(dart.edge())));
        sum
    }

    /// Makes the class of a loop 0, and with it any difference by that class.
    pub fn cancel(&mut self, component: usize, darts: &[Dart]) {
        let class = self.class(darts);
        let Some(&top) = class.last() else { return };
        let has_bit =
            |vector: &&mut Bits| vector.get(class.len() - 1).is_some_and(|w| w >> top.ilog2() & 1 == 1);
        let vectors = &mut self.vectors[self.spans[&component].clone()];
        vectors.iter_mut().filter(has_bit).for_each(|vector| add(vector, &class));
    }

    /// Gives each new edge the vector of the edge that it is a copy of.
    pub fn add_copies(&mut self, originals: &[Edge]) {
        originals.iter().for_each(|edge| self.places.push(self.places[edge.index()]));
    }
}

/// Whether each edge is in a breadth-first tree that takes a late vertex only when there is no other to take.
fn spanning_tree(complex: &Complex, is_late: &[bool]) -> Vec<bool> {
    let (mut in_tree, mut is_seen) = (vec![false; complex.edge_count()], vec![false; complex.vertex_count()]);
    let mut queues = [VecDeque::new(), VecDeque::new()];
    for root in (0..complex.vertex_count() as u32).map(Vertex) {
        queues[0].extend((!std::mem::replace(&mut is_seen[root.index()], true)).then_some(root));
        while let Some(vertex) = queues[0].pop_front().or_else(|| queues[1].pop_front()) {
            for &dart in complex.star(vertex) {
                let head = complex.head(dart);
                if !std::mem::replace(&mut is_seen[head.index()], true) {
                    in_tree[dart.edge().index()] = true;
                    queues[usize::from(is_late[head.index()])].push_back(head);
                }
            }
        }
    }
    in_tree
}

/// Joins faces across the given edges. Returns the side by which each is entered, and the edges left over.
fn cotree(
    complex: &Complex,
    root: Face,
    edges: &mut HashSet<Edge>,
    is_done: &mut [bool],
) -> (Vec<Side>, Vec<Edge>) {
    let (mut doors, mut leftovers, mut faces) = (Vec::new(), Vec::new(), VecDeque::from([root]));
    while let Some(face) = faces.pop_front() {
        let exits = complex.span(face).map(Side).filter(|&side| edges.remove(&complex.dart(side).edge()));
        for door in exits.filter_map(|side| complex.opposite(side)) {
            if std::mem::replace(&mut is_done[complex.face(door).index()], true) {
                leftovers.push(complex.dart(door).edge());
            } else {
                doors.push(door);
                faces.push_back(complex.face(door));
            }
        }
    }
    (doors, leftovers)
}
