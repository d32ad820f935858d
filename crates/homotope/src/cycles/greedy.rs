//! The greedy tree and cotree of Erickson and Whittlesey.
//!
//! The tree is one of shortest paths. The cotree spans the faces across the other edges, and
//! prefers those that close long loops, so the edges left over close the shortest.

use crate::complex::{Edge, Forest, peel};
use crate::paths::{Search, Skeleton};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// It closes a contractible loop: it is in the tree, or cuts off a dead end of the cotree.
    Trivial,
    /// The rest of the cotree crosses it.
    Branch,
    Leftover,
}

/// How the edges of the boundary are treated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Boundary {
    /// They lead to one more face, the outside, so the leftovers generate the fundamental group.
    Open,
    /// They are as if in the tree, so the cotree joins the faces of a component into one disc.
    Walled,
}

pub(super) struct Cotree {
    pub roles: Vec<Role>,
    /// From the shortest loop to the longest, and in order of number among equals.
    pub leftovers: Vec<Edge>,
}

impl Cotree {
    /// Takes O(n), and the time to sort the edges that close non-contractible loops.
    pub fn new(skeleton: &Skeleton, tree: &Search, boundary: Boundary) -> Self {
        let complex = skeleton.complex();
        let is_wall = |edge| boundary == Boundary::Walled && complex.is_boundary(edge);
        let mut in_tree: Vec<bool> = complex.edges().map(is_wall).collect();
        for link in (0..complex.vertex_count() as u32).filter_map(|vertex| tree.arrival(vertex)) {
            in_tree[link.edge().index()] = true;
        }
        // A dead end must be in the cotree whatever the lengths, so few edges are left to sort.
        let is_peeled = peel(complex, &in_tree);
        let is_trivial = |edge: Edge| {
            let (first, second) = complex.sides(edge);
            let is_peeled = |side| is_peeled[complex.face(side).index()];
            in_tree[edge.index()] || is_peeled(first) || second.is_some_and(is_peeled)
        };
        let mut roles: Vec<Role> =
            complex.edges().map(|edge| if is_trivial(edge) { Role::Trivial } else { Role::Branch }).collect();
        let core = complex.edges().filter(|edge| roles[edge.index()] == Role::Branch);
        let mut core: Vec<(u64, Edge)> =
            core.map(|edge| (tree.lasso_length(skeleton, edge.forward()).to_bits(), edge)).collect();
        core.sort_unstable();
        let outside = complex.face_count() as u32;
        let mut joined = Forest::new(complex.face_count() + 1);
        let mut leftovers = Vec::new();
        for &(_, edge) in core.iter().rev() {
            let (first, second) = complex.sides(edge);
            if !joined.join(complex.face(first).0, second.map_or(outside, |side| complex.face(side).0)) {
                roles[edge.index()] = Role::Leftover;
                leftovers.push(edge);
            }
        }
        leftovers.reverse();
        Self { roles, leftovers }
    }
}
