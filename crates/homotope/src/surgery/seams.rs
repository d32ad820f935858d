//! Short seams that open each component to one disc, by the greedy method of Erickson and Har-Peled.
//!
//! Cutting along the shortest loops that do not separate leaves spheres with holes. A tree of shortest paths
//! joins those holes. Where loops touch, that is more than is needed, and the rest is closed again.

use crate::complex::{Complex, Dart, Edge, Face, Forest, Vertex};
use crate::handles::Capped;
use crate::paths::{Graph, Search, Skeleton};

/// The edges to cut along, given the surface with no handles left.
pub(crate) fn seams(capped: &Capped<'_>) -> Vec<Edge> {
    let (skeleton, complex) = (capped.skeleton, capped.skeleton.complex());
    let mut is_seam = vec![false; complex.edge_count()];
    joined_holes(capped).into_iter().for_each(|dart| is_seam[capped.original(dart).edge().index()] = true);
    let mut seams = pruned(complex, needed(skeleton, &is_seam));
    seams.extend(slits(skeleton));
    seams
}

/// The rims of the holes and the caps, and paths that join those of each component.
fn joined_holes(capped: &Capped<'_>) -> Vec<Dart> {
    let complex = &capped.complex;
    let holes = (capped.skeleton.complex().face_count() as u32..complex.face_count() as u32).map(Face);
    let mut darts = Vec::from_iter(holes.flat_map(|hole| complex.rim(hole)).copied());
    let tree = Search::complete(capped, darts.iter().map(|&dart| capped.tail(dart)));
    let mut joined = Forest::new(complex.vertex_count());
    for dart in
        darts.iter().copied().chain((0..complex.vertex_count() as u32).filter_map(|v| tree.arrival(v)))
    {
        joined.join(capped.tail(dart), capped.head(dart));
    }
    let is_bridge = |&dart: &Dart| {
        tree.is_settled(capped.tail(dart)) && joined.root(capped.tail(dart)) != joined.root(capped.head(dart))
    };
    let mut bridges = Vec::from_iter(complex.edges().map(Edge::forward).filter(is_bridge));
    bridges.sort_by_cached_key(|&dart| tree.lasso_length(capped, dart).to_bits());
    for bridge in bridges {
        if joined.join(capped.tail(bridge), capped.head(bridge)) {
            darts.extend(tree.lasso(capped, bridge));
        }
    }
    darts
}

/// The edges that are left when the faces are joined into discs, across seams only where they must be.
fn needed(skeleton: &Skeleton, is_seam: &[bool]) -> Vec<Edge> {
    let complex = skeleton.complex();
    let (mut seams, others): (Vec<Edge>, Vec<Edge>) = complex.edges().partition(|edge| is_seam[edge.index()]);
    seams.sort_by(|a, b| skeleton.weight(b.forward()).total_cmp(&skeleton.weight(a.forward())));
    let mut discs = Forest::new(complex.face_count());
    let is_left = |&edge: &Edge| match complex.sides(edge) {
        (first, Some(second)) => !discs.join(complex.face(first).0, complex.face(second).0),
        (_, None) => true,
    };
    others.into_iter().chain(seams).filter(is_left).collect()
}

/// Those of some edges that are on no dead end.
fn pruned(complex: &Complex, mut edges: Vec<Edge>) -> Vec<Edge> {
    let (mut is_kept, mut degrees) = (vec![false; complex.edge_count()], vec![0u32; complex.vertex_count()]);
    for &edge in &edges {
        is_kept[edge.index()] = true;
        [complex.tail(edge.forward()), complex.head(edge.forward())]
            .iter()
            .for_each(|v| degrees[v.index()] += 1);
    }
    for mut vertex in (0..complex.vertex_count() as u32).map(Vertex) {
        while degrees[vertex.index()] == 1
            && let Some(&dart) = complex.star(vertex).iter().find(|dart| is_kept[dart.edge().index()])
        {
            (is_kept[dart.edge().index()], degrees[vertex.index()]) = (false, 0);
            vertex = complex.head(dart);
            degrees[vertex.index()] -= 1;
        }
    }
    edges.retain(|edge| is_kept[edge.index()]);
    edges
}

/// For each sphere, a shortest path between two vertices that are far apart. A shorter slit would open it too, but
/// any flat map would then crush nearly all of it.
fn slits(skeleton: &Skeleton) -> Vec<Edge> {
    let (surface, mut search, mut slits) = (skeleton.surface(), Search::new(skeleton), Vec::new());
    let mut is_left =
        Vec::from_iter(surface.reduction().polygons.iter().map(|polygon| polygon.sides.is_empty()));
    for start in 0..skeleton.node_count() as u32 {
        if surface.reduction().component(Vertex(start)).is_some_and(|c| std::mem::take(&mut is_left[c])) {
            let mut farthest = |from: u32| {
                search.start(skeleton, [from]);
                std::iter::from_fn(|| search.advance(skeleton, |_| true, |_| ())).last().unwrap_or(from)
            };
            let first = farthest(start);
            let last = farthest(first);
            let path = search.path(skeleton, last);
            // A slit of one edge parts no vertex.
            let more = skeleton.links(last).find(|&dart| path.len() == 1 && skeleton.head(dart) != first);
            slits.extend(path.into_iter().chain(more).map(Dart::edge));
        }
    }
    slits
}
