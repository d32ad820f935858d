//! An oriented surface that can be cut along paths, even along those that touch earlier cuts.
//!
//! Each dart has a face on its left, and knows the next dart round it. Holes are faces too. A cut parts
//! each edge into two, and puts a new face between them. Every old dart keeps its number and its face.
//!
//! ```text
//!                             o --- d --> o
//!     o --- d --> o             <-- x ---
//!       <-- r ---      becomes                 the new face has x and y
//!                               --- y -->
//!                             o <-- r --- o
//! ```
//!
//! A wall must end at a certain corner of a hole, and one vertex may be at several. So each such corner
//! gets a *spoke*: an edge that weighs nothing and hangs into the hole. Walls run from the *tip* of one
//! spoke to that of another.

use super::sheets::Sheets;
use crate::complex::Dart;
use crate::memory;
use crate::paths::{Graph, Skeleton};

/// What a spoke has in place of a dart of the user's surface.
const OUTWARD: Dart = Dart(u32::MAX - 1);
const INWARD: Dart = Dart(u32::MAX);

const NO_NODE: u32 = u32::MAX;

/// What is on a dart's left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Left(u32);

impl Left {
    pub const FACE: Self = Self(u32::MAX);
    pub const SHORE: Self = Self(u32::MAX - 1);

    /// Wall `w` has the sides `2w`, whose darts run as it was cut, and `2w + 1`.
    pub fn wall_side(self) -> Option<u32> {
        (self.0 < Self::SHORE.0).then_some(self.0)
    }
}

#[derive(Clone, Copy)]
pub(super) struct HalfEdge {
    weight: f64,
    pub twin: Dart,
    pub next: Dart,
    pub head: u32,
    /// The dart of the user's surface that it copies.
    pub origin: Dart,
    pub left: Left,
    /// Whether it is the first step from its tail to the nearest shore. Copies keep this.
    pub is_shoreward: bool,
}

impl HalfEdge {
    pub fn is_spoke(&self) -> bool {
        self.origin >= OUTWARD
    }

    pub fn ends_at_tip(&self) -> bool {
        self.origin == OUTWARD
    }
}

pub(super) struct Ribbon {
    darts: Vec<HalfEdge>,
    /// A dart that leaves each node.
    firsts: Vec<Dart>,
    /// For each node but the tips, the node that it was part of before any cut.
    pub vertices: Vec<u32>,
    pub walls: u32,
    is_uniform: bool,
}

/// A cut in progress: the two darts of the new face that meet at its end.
#[derive(Clone, Copy)]
pub(super) struct Slit {
    arriving: Dart,
    leaving: Dart,
}

impl std::ops::Index<Dart> for Ribbon {
    type Output = HalfEdge;

    #[inline]
    fn index(&self, dart: Dart) -> &HalfEdge {
        &self.darts[dart.index()]
    }
}

impl std::ops::IndexMut<Dart> for Ribbon {
    #[inline]
    fn index_mut(&mut self, dart: Dart) -> &mut HalfEdge {
        &mut self.darts[dart.index()]
    }
}

impl Ribbon {
    /// Its first darts are those of `sheets`. No weight is more than `cap`.
    pub fn new(skeleton: &Skeleton, sheets: &Sheets, cap: f64) -> Self {
        let blank = |number: u32| HalfEdge {
            weight: 0.0,
            twin: Dart(number).reversed(),
            next: Dart(number),
            head: NO_NODE,
            origin: INWARD,
            left: Left::SHORE,
            is_shoreward: false,
        };
        // Room that the cuts do not use is never touched.
        let mut darts = memory::with_capacity(2 * sheets.dart_count());
        darts.extend((0..sheets.dart_count() as u32).map(blank));
        let is_uniform = skeleton.is_uniform();
        let mut ribbon = Self { darts, firsts: Vec::new(), vertices: Vec::new(), walls: 0, is_uniform };
        sheets.for_each_face(skeleton.complex(), |rim| {
            for (&(dart, origin), &(next, _)) in rim.iter().zip(rim.iter().cycle().skip(1)) {
                let weight = skeleton.weight(origin).min(cap);
                ribbon[dart] = HalfEdge { weight, next, origin, left: Left::FACE, ..ribbon[dart] };
                (ribbon[dart.reversed()].weight, ribbon[dart.reversed()].origin) =
                    (weight, origin.reversed());
            }
        });
        // Turning from a dart of a hole through all the faces at its tail comes to the dart before it.
        for dart in ribbon.with_left(Left::SHORE) {
            let mut arriving = dart.reversed();
            while ribbon[arriving].left == Left::FACE {
                arriving = ribbon[arriving].next.reversed();
            }
            ribbon[arriving].next = dart;
        }
        for dart in ribbon.all_darts() {
            if ribbon[dart.reversed()].head == NO_NODE {
                ribbon.add_node(dart, ribbon.firsts.len() as u32);
            }
        }
        ribbon
    }

    pub fn all_darts(&self) -> impl ExactSizeIterator<Item = Dart> + DoubleEndedIterator + use<> {
        (0..self.darts.len() as u32).map(Dart)
    }

    pub fn bytes(&self) -> usize {
        size_of::<HalfEdge>() * self.darts.len() + 32 * self.firsts.len()
    }

    fn with_left(&self, left: Left) -> Vec<Dart> {
        self.all_darts().filter(|&dart| self[dart].left == left).collect()
    }

    /// The darts round a face, from one of them.
    pub fn rim(&self, first: Dart) -> impl Iterator<Item = Dart> {
        std::iter::successors(Some(first), move |&dart| Some(self[dart].next).filter(|&next| next != first))
    }

    /// Makes a node of the darts that leave the same place as this one.
    fn add_node(&mut self, first: Dart, vertex: u32) {
        let (node, mut dart) = (self.firsts.len() as u32, first);
        self.firsts.push(first);
        self.vertices.push(vertex);
        loop {
            let twin = self[dart].twin;
            (self[twin].head, dart) = (node, self[twin].next);
            if dart == first {
                return;
            }
        }
    }

    /// Makes two nodes of one that a cut has parted, given a dart that leaves each part.
    fn split_node(&mut self, kept: Dart, moved: Dart) {
        let node = self.tail(kept) as usize;
        self.firsts[node] = kept;
        self.add_node(moved, self.vertices[node]);
    }

    /// Parts an edge into two, and returns y and x. They have yet to be put into a face.
    fn part_edge(&mut self, d: Dart, lefts: [Left; 2]) -> [Dart; 2] {
        let (r, y) = (self[d].twin, Dart(self.darts.len() as u32));
        let x = Dart(y.0 + 1);
        self.darts.push(HalfEdge { twin: r, left: lefts[0], ..self[d] });
        self.darts.push(HalfEdge { twin: d, left: lefts[1], ..self[r] });
        (self[r].twin, self[d].twin) = (y, x);
        [y, x]
    }

    /// Cuts along a cycle that has no node twice. Returns the y and the x of its first edge, which are on the
    /// two new holes.
    pub fn cut_ring(&mut self, ring: &[Dart]) -> [Dart; 2] {
        let copies: Vec<[Dart; 2]> =
            ring.iter().map(|&dart| self.part_edge(dart, [Left::SHORE; 2])).collect();
        for (&[y, x], &[next_y, next_x]) in copies.iter().zip(copies.iter().cycle().skip(1)) {
            (self[y].next, self[next_x].next) = (next_y, x);
        }
        ring.iter().zip(&copies).for_each(|(&dart, &[y, _])| self.split_node(dart, y));
        copies[0]
    }

    /// Gives each corner of each hole a spoke, and returns the darts that run out along them.
    pub fn add_spokes(&mut self) -> Vec<Dart> {
        self.is_uniform = false;
        let shore = self.with_left(Left::SHORE);
        let add = |before: Dart| {
            let (outward, corner) = (Dart(self.darts.len() as u32), self[before]);
            let (inward, spoke) = (Dart(outward.0 + 1), HalfEdge { weight: 0.0, ..corner });
            self.darts.push(HalfEdge { twin: inward, next: inward, origin: OUTWARD, ..spoke });
            self.darts.push(HalfEdge { twin: outward, origin: INWARD, ..spoke });
            self[before].next = outward;
            self.add_node(inward, NO_NODE);
            outward
        };
        shore.into_iter().map(add).collect()
    }

    /// A slit of no length yet, at the tip that a dart leaves.
    pub fn slit(&self, inward: Dart) -> Slit {
        Slit { arriving: self[inward].twin, leaving: inward }
    }

    /// Carries a slit on along a dart that leaves its end. Returns the node where it then ends.
    pub fn extend(&mut self, slit: &mut Slit, dart: Dart) -> u32 {
        let [y, x] = self.part_edge(dart, [2 * self.walls, 2 * self.walls + 1].map(Left));
        (self[slit.arriving].next, self[y].next, self[x].next) = (y, x, slit.leaving);
        self.split_node(dart, y);
        *slit = Slit { arriving: y, leaving: x };
        self[y].head
    }

    /// Makes a wall of a slit that has come to a tip. Returns a dart of each of its sides.
    pub fn finish(&mut self, Slit { arriving: y, leaving: x }: Slit) -> [Dart; 2] {
        let (outward, inward) = (self[x].twin, self[y].twin);
        (self[outward].next, self[y].next) = (x, inward);
        self.split_node(x, inward);
        self.walls += 1;
        [y, x]
    }
}

impl Graph for Ribbon {
    fn node_count(&self) -> usize {
        self.firsts.len()
    }

    #[inline]
    fn links(&self, node: u32) -> impl Iterator<Item = Dart> {
        let first = self.firsts[node as usize];
        std::iter::successors(Some(first), move |&d| {
            Some(self[self[d].twin].next).filter(|&next| next != first)
        })
    }

    #[inline]
    fn head(&self, link: Dart) -> u32 {
        self[link].head
    }

    #[inline]
    fn reversed(&self, link: Dart) -> Dart {
        self[link].twin
    }

    #[inline]
    fn weight(&self, link: Dart) -> f64 {
        self[link].weight
    }

    fn is_uniform(&self) -> bool {
        self.is_uniform
    }

    fn darts(&self, link: Dart) -> impl Iterator<Item = Dart> {
        Some(self[link]).filter(|dart| !dart.is_spoke()).map(|dart| dart.origin).into_iter()
    }
}
