//! Tree and cotree: the two steps that do not depend on how the tree was chosen.
//!
//! Take a spanning tree of the edges. The faces can be joined into one disc across some of the other
//! edges, which form the *cotree*. The edges in neither generate the fundamental group.
//!
//! [`peel`] removes the cotree's dead ends. A [`Tour`] walks round the faces that are left, going
//! through each edge of the cotree as through a door:
//!
//! ```text
//!     +--a--+--c--+
//!     |     :     |       The tour of the left face reads a, comes to the door b,
//!     f     b     d       reads c d e in its place, and goes on with g f.
//!     |     :     |
//!     +--g--+--e--+
//! ```

use super::corners::{next, previous};
use super::{Complex, Dart, Edge, Face, Side};
use crate::memory::{self, AHEAD};

/// Takes away faces that have one side outside the tree, until none is left, and tells which went.
/// Every edge of such a face closes a contractible loop with the tree. On a fine mesh that is nearly
/// all edges. Takes O(n).
pub(crate) fn peel(complex: &Complex, in_tree: &[bool]) -> Vec<bool> {
    let mut nodes = dual_graph(complex, in_tree);
    let mut is_peeled = vec![false; nodes.len()];
    // A queue rather than a chase along each branch, so that cache misses overlap. It has room to look ahead.
    let (mut leaves, mut found) = (memory::zeroed(nodes.len() + 2 * AHEAD + 1), 0);
    for (face, node) in nodes.iter().enumerate() {
        leaves[found] = face as u32;
        found += usize::from(node.is_leaf());
    }
    let mut next = 0;
    while next < found {
        let [leaf, soon, later] = [0, AHEAD, 2 * AHEAD].map(|steps| leaves[next + steps]);
        memory::prefetch(&nodes, nodes[soon as usize].neighbour() as usize);
        memory::prefetch(&nodes, later as usize);
        next += 1;
        // The last two faces of a sphere are both leaves; one of them stays.
        if nodes[leaf as usize].is_leaf() {
            let neighbour = nodes[leaf as usize].neighbour();
            is_peeled[leaf as usize] = true;
            nodes[neighbour as usize].part_from(leaf);
            leaves[found] = neighbour;
            found += usize::from(nodes[neighbour as usize].is_leaf());
        }
    }
    is_peeled
}

/// The faces beyond a face's sides that are outside the tree: their count, and above it their sum, which names a
/// leaf's only neighbour.
#[derive(Clone, Copy, bytemuck::Zeroable)]
struct Neighbours(u64);

impl Neighbours {
    fn join(&mut self, face: u32) {
        self.0 = self.0.wrapping_add(u64::from(face) << 32 | 1);
    }

    fn part_from(&mut self, face: u32) {
        self.0 = self.0.wrapping_sub(u64::from(face) << 32 | 1);
    }

    fn is_leaf(self) -> bool {
        self.0 as u32 == 1
    }

    fn neighbour(self) -> u32 {
        (self.0 >> 32) as u32
    }
}

/// The neighbours of each face. A boundary edge counts as a loop, which is never peeled.
fn dual_graph(complex: &Complex, in_tree: &[bool]) -> Vec<Neighbours> {
    const EDGES: usize = 64;
    let (mut nodes, mut pairs) = (memory::zeroed::<Neighbours>(complex.face_count()), [[0; 2]; EDGES]);
    for (start, in_tree) in (0..).step_by(EDGES).zip(in_tree.chunks(EDGES)) {
        // Which edges are outside is unpredictable, so they are picked out with no branch while their faces are fetched.
        let mut count = 0;
        for (edge, &is_in_tree) in (start..).zip(in_tree) {
            let (first, second) = complex.sides(Edge(edge));
            pairs[count] = [first, second.unwrap_or(first)].map(|side| complex.face(side).0);
            pairs[count].iter().for_each(|&face| memory::prefetch(&nodes, face as usize));
            count += usize::from(!is_in_tree);
        }
        for &[a, b] in &pairs[..count] {
            nodes[a as usize].join(b);
            nodes[b as usize].join(a);
        }
    }
    nodes
}

/// A walk round faces. The caller chooses which sides are doors, and marks each with a `T`.
pub(crate) struct Tour<'a, T> {
    complex: &'a Complex,
    /// The faces that have been entered and not yet left, innermost last.
    rooms: Vec<Room<T>>,
}

struct Room<T> {
    /// The side that was read last.
    side: Side,
    remaining: u32,
    /// Whether the tour runs against the face's winding.
    is_backward: bool,
    mark: Option<T>,
}

/// What a tour comes to next.
pub(crate) enum Stop<T> {
    /// A side, and the dart that the tour runs along there.
    Side(Side, Dart),
    /// The way back out through the door with this mark.
    Exit(T),
}

impl<'a, T> Tour<'a, T> {
    /// A tour with nothing to read yet.
    pub fn new(complex: &'a Complex) -> Self {
        Self { complex, rooms: Vec::new() }
    }

    /// Goes on with all the sides of a face, from its first.
    pub fn start(&mut self, face: Face) {
        let span = self.complex.span(face);
        let (side, remaining) = (Side(span.end - 1), span.len() as u32);
        self.rooms.push(Room { side, remaining, is_backward: false, mark: None });
    }

    /// Goes on with the rest of `door`'s face, in place of `dart`, which runs along the door.
    pub fn enter(&mut self, door: Side, dart: Dart, mark: T) {
        let remaining = self.complex.span(self.complex.face(door)).len() as u32 - 1;
        let is_backward = self.complex.dart(door) == dart;
        self.rooms.push(Room { side: door, remaining, is_backward, mark: Some(mark) });
    }
}

impl<T> Iterator for Tour<'_, T> {
    type Item = Stop<T>;

    #[inline]
    fn next(&mut self) -> Option<Stop<T>> {
        while let Some(room) = self.rooms.pop_if(|room| room.remaining == 0) {
            if let Some(mark) = room.mark {
                return Some(Stop::Exit(mark));
            }
        }
        let room = self.rooms.last_mut()?;
        room.remaining -= 1;
        room.side = if room.is_backward { previous } else { next }(self.complex, room.side);
        let dart = self.complex.dart(room.side);
        Some(Stop::Side(room.side, if room.is_backward { dart.reversed() } else { dart }))
    }
}
