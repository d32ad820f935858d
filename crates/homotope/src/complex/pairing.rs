//! Finding the sides that have the same two vertices, and so are one edge.

use std::hint::select_unpredictable;

use super::incidence::accumulate;
use super::{Dart, Polygons, Side, Vertex};
use crate::memory::{self, AHEAD};

/// The edges, sorted by their lower vertex, each running forward from it.
pub(super) struct Edges {
    count: u32,
    pub firsts: Vec<u32>,
    pub highs: Vec<u32>,
    pub darts: Vec<Dart>,
    pub sides: Vec<[Side; 2]>,
}

/// A side as its lower vertex sees it.
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
struct Spoke {
    high: u32,
    /// Twice the side, plus one if it runs towards the lower vertex.
    side: u32,
}

/// Shows `visit` each side with its tail and its head, and a vertex of a later face to prefetch by.
#[inline(always)]
fn for_each_side(faces: &Polygons, mut visit: impl FnMut(u32, [u32; 2], u32)) {
    if let Some(triangles) = faces.triangles() {
        for (start, ([a, b, c], [d, e, f])) in (0..).step_by(3).zip(memory::with_upcoming(triangles)) {
            visit(start, [a, b], d.min(e));
            visit(start + 1, [b, c], e.min(f));
            visit(start + 2, [c, a], f.min(d));
        }
        return;
    }
    for (&start, face) in faces.starts.iter().zip(faces.iter()) {
        let heads = face[1..].iter().chain(&face[..1]);
        for (side, (&tail, &head)) in (start..).zip(face.iter().zip(heads)) {
            visit(side, [tail, head], *faces.items.get(side as usize + 2 * AHEAD).unwrap_or(&0));
        }
    }
}

/// Sorts the sides by their lower vertex, by counting. Returns where each vertex's sides end, and the sides with
/// `AHEAD` of padding.
fn sort_sides(faces: &Polygons, vertex_count: usize) -> (Vec<u32>, Vec<Spoke>) {
    let mut ends = memory::zeroed(vertex_count + 1);
    for_each_side(faces, |_, [tail, head], _| ends[tail.min(head) as usize + 1] += 1);
    accumulate(&mut ends);
    let mut spokes = memory::zeroed(faces.items.len() + AHEAD);
    for_each_side(faces, |side, [tail, head], upcoming| {
        memory::prefetch(&spokes, ends[upcoming as usize] as usize);
        let end = &mut ends[tail.min(head) as usize];
        spokes[*end as usize] = Spoke { high: tail.max(head), side: 2 * side + u32::from(head < tail) };
        *end += 1;
    });
    ends.pop();
    (ends, spokes)
}

/// Takes O(n). The ends of each edge with three or more sides are added to `nonmanifold`, in order.
pub(super) fn pair_sides(faces: &Polygons, vertex_count: usize, nonmanifold: &mut Vec<[u32; 2]>) -> Edges {
    let (mut firsts, mut spokes) = sort_sides(faces, vertex_count);
    // There is room for an edge a side. What is not used is never touched, and costs nothing.
    let mut edges = Edges {
        count: 0,
        firsts: Vec::new(),
        highs: memory::zeroed(faces.items.len()),
        darts: memory::zeroed(faces.items.len()),
        sides: memory::zeroed(faces.items.len()),
    };
    // For each vertex, of the last edge made with it as the higher end: twice its number, plus its sides so far.
    let mut latest = memory::zeroed(vertex_count);
    let mut start = 0;
    for (low, first) in firsts.iter_mut().enumerate() {
        let end = std::mem::replace(first, edges.count) as usize;
        if !edges.pair_star(&spokes[start..], end - start, &mut latest) {
            let star = &mut spokes[start..end];
            edges.count = *first;
            star.iter().for_each(|spoke| latest[spoke.high as usize] = 0);
            edges.cut_star(star, |high| nonmanifold.push([low as u32, high]));
        }
        start = end;
    }
    firsts.push(edges.count);
    edges.highs.truncate(edges.count as usize);
    edges.sides.truncate(edges.count as usize);
    Edges { firsts, ..edges }
}

impl Edges {
    /// The vertex that each dart leaves.
    pub fn tails(&self) -> Vec<Vertex> {
        let mut tails = memory::zeroed::<Vertex>(2 * self.highs.len() + 2);
        // Mark where each vertex's edges start, then carry the marks forward.
        (0..).zip(&self.firsts).for_each(|(low, &first)| tails[2 * first as usize] = Vertex(low));
        let mut low = Vertex(0);
        for (ends, &high) in tails.as_chunks_mut().0.iter_mut().zip(&self.highs) {
            low = low.max(ends[0]);
            *ends = [low, Vertex(high)];
        }
        tails.truncate(2 * self.highs.len());
        tails
    }

    /// Makes the edges of the first `degree` spokes, or returns false if one of them has a third side.
    /// Whether a side is the first of its edge is unpredictable, so nothing branches on it.
    #[inline]
    fn pair_star(&mut self, spokes: &[Spoke], degree: usize, latest: &mut [u32]) -> bool {
        let (first, mut count, mut is_manifold) = (self.count, self.count, true);
        let (highs, darts, sides) = (&mut self.highs[..], &mut self.darts[..], &mut self.sides[..]);
        for (spoke, upcoming) in spokes[..degree].iter().zip(&spokes[AHEAD..][..degree]) {
            memory::prefetch(latest, upcoming.high as usize);
            memory::prefetch(darts, upcoming.side as usize / 2);
            let (side, latest) = (Side(spoke.side / 2), &mut latest[spoke.high as usize]);
            let is_new = *latest <= 2 * first;
            is_manifold &= is_new | (*latest % 2 == 1);
            *latest = select_unpredictable(is_new, 2 * count + 1, *latest + *latest % 2);
            count += u32::from(is_new);
            let edge = (*latest - 1) / 2;
            let pair = &mut sides[edge as usize];
            pair[1] = Side::NONE;
            pair[usize::from(!is_new)] = side;
            highs[edge as usize] = spoke.high;
            darts[side.index()] = Dart(2 * edge + spoke.side % 2);
        }
        self.count = count;
        is_manifold
    }

    /// As `pair_star`, but where three or more sides meet, each stays an edge of its own.
    #[cold]
    fn cut_star(&mut self, star: &mut [Spoke], mut report: impl FnMut(u32)) {
        star.sort_by_key(|spoke| spoke.high);
        for together in star.chunk_by(|a, b| a.high == b.high) {
            for alike in together.chunks(if together.len() == 2 { 2 } else { 1 }) {
                let edge = self.count as usize;
                (self.highs[edge], self.sides[edge]) = (alike[0].high, [Side::NONE; 2]);
                for (spoke, slot) in alike.iter().zip(&mut self.sides[edge]) {
                    *slot = Side(spoke.side / 2);
                    self.darts[slot.index()] = Dart(2 * self.count + spoke.side % 2);
                }
                self.count += 1;
            }
            if together.len() > 2 {
                report(together[0].high);
            }
        }
    }
}
