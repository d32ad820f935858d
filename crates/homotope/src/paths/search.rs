//! Shortest paths, grown one node at a time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::HashMap;

use crate::complex::Dart;
use crate::memory;

/// An undirected graph on numbered nodes. Each edge is two numbered links, one for each direction.
pub(crate) trait Graph: Sync {
    fn node_count(&self) -> usize;

    /// The links that leave a node.
    fn links(&self, node: u32) -> impl Iterator<Item = Dart>;

    fn head(&self, link: Dart) -> u32;

    #[inline]
    fn reversed(&self, link: Dart) -> Dart {
        link.reversed()
    }

    #[inline]
    fn tail(&self, link: Dart) -> u32 {
        self.head(self.reversed(link))
    }

    /// Not negative, the same both ways, and so small that no sum along a path overflows.
    fn weight(&self, link: Dart) -> f64;

    /// Whether all weights are equal.
    fn is_uniform(&self) -> bool;

    /// Darts whose letters spell a link. Those with no letter may be left out.
    fn darts(&self, link: Dart) -> impl Iterator<Item = Dart>;
}

#[derive(Clone, Copy)]
struct Label {
    distance: f64,
    /// The last link of the best path so far.
    arrival: Dart,
    /// The links on that path, once it is known to be shortest.
    depth: u32,
}

const NO_LINK: Dart = Dart(u32::MAX);
const UNSETTLED: u32 = u32::MAX;
const UNSEEN: Label = Label { distance: f64::INFINITY, arrival: NO_LINK, depth: UNSETTLED };

/// Dijkstra's search, or breadth-first search where weights are equal. Starting again costs only
/// as much as the last search saw, and ties are broken the same way every time.
pub(crate) struct Search {
    nodes: Vec<Label>,
    /// The nodes in the order seen, which with equal weights is the order to settle them in.
    seen: Vec<u32>,
    settled: usize,
    /// A distance's bits, which sort as it does, and then a node: one comparison with no branch.
    heap: BinaryHeap<Reverse<u128>>,
}

impl Search {
    pub fn new(graph: &impl Graph) -> Self {
        let mut nodes = memory::with_capacity(graph.node_count());
        nodes.resize(graph.node_count(), UNSEEN);
        Self { nodes, seen: Vec::new(), settled: 0, heap: BinaryHeap::new() }
    }

    /// The shortest paths to every node from the nearest root.
    pub fn complete(graph: &impl Graph, roots: impl IntoIterator<Item = u32>) -> Self {
        let mut search = Self::new(graph);
        search.start(graph, roots);
        while search.advance(graph, |_| true, |_| ()).is_some() {}
        search
    }

    pub fn start(&mut self, graph: &impl Graph, roots: impl IntoIterator<Item = u32>) {
        self.seen.drain(..).for_each(|node| self.nodes[node as usize] = UNSEEN);
        // The graph may have grown.
        self.nodes.resize(graph.node_count(), UNSEEN);
        self.heap.clear();
        self.settled = 0;
        roots.into_iter().for_each(|root| self.offer(graph, root, 0.0, NO_LINK));
    }

    /// Settles the nearest node left and returns it. Only nodes that `admits` accepts are entered.
    /// `closes` is told of each link from the node that closes a cycle of settled nodes.
    #[inline]
    pub fn advance(
        &mut self,
        graph: &impl Graph,
        admits: impl Fn(u32) -> bool,
        mut closes: impl FnMut(Dart),
    ) -> Option<u32> {
        let node = self.nearest(graph)?;
        let Label { distance, arrival, .. } = self.nodes[node as usize];
        self.nodes[node as usize].depth = self.step_back(graph, node).map_or(0, |(_, up)| self.depth(up) + 1);
        self.settled += 1;
        for link in graph.links(node) {
            let head = graph.head(link);
            if self.nodes[head as usize].depth != UNSETTLED {
                if graph.reversed(link) != arrival {
                    closes(link);
                }
            } else if admits(head) {
                self.offer(graph, head, distance + graph.weight(link), link);
            }
        }
        Some(node)
    }

    #[inline]
    fn nearest(&mut self, graph: &impl Graph) -> Option<u32> {
        if graph.is_uniform() {
            return self.seen.get(self.settled).copied();
        }
        let mut queued = std::iter::from_fn(|| self.heap.pop()).map(|Reverse(key)| key as u32);
        queued.find(|&node| self.nodes[node as usize].depth == UNSETTLED)
    }

    #[inline]
    fn offer(&mut self, graph: &impl Graph, node: u32, distance: f64, arrival: Dart) {
        let known = &mut self.nodes[node as usize];
        if distance < known.distance {
            if known.distance == f64::INFINITY {
                self.seen.push(node);
            }
            (known.distance, known.arrival) = (distance, arrival);
            if !graph.is_uniform() {
                self.heap.push(Reverse(u128::from(distance.to_bits()) << 64 | u128::from(node)));
            }
        }
    }

    #[inline]
    pub fn distance(&self, node: u32) -> f64 {
        self.nodes[node as usize].distance
    }

    #[inline]
    pub fn is_settled(&self, node: u32) -> bool {
        self.depth(node) != UNSETTLED
    }

    /// The number of links on the path to a settled node.
    #[inline]
    pub fn depth(&self, node: u32) -> u32 {
        self.nodes[node as usize].depth
    }

    /// The last link of the path to a node, unless it is a root or unseen.
    #[inline]
    pub fn arrival(&self, node: u32) -> Option<Dart> {
        Some(self.nodes[node as usize].arrival).filter(|&link| link != NO_LINK)
    }

    /// That link, and the node that it leaves.
    #[inline]
    pub fn step_back(&self, graph: &impl Graph, node: u32) -> Option<(Dart, u32)> {
        self.arrival(node).map(|link| (link, graph.tail(link)))
    }

    /// The path from a node back to its root.
    pub fn way_back(&self, graph: &impl Graph, node: u32) -> impl Iterator<Item = Dart> {
        std::iter::successors(self.step_back(graph, node), move |&(_, up)| self.step_back(graph, up))
            .map(|(link, _)| graph.reversed(link))
    }

    /// The path from a node's root to it.
    pub fn path(&self, graph: &impl Graph, node: u32) -> Vec<Dart> {
        let mut path: Vec<Dart> = self.way_back(graph, node).map(|link| graph.reversed(link)).collect();
        path.reverse();
        path
    }

    /// The walk from the root, along a link, and back.
    pub fn lasso(&self, graph: &impl Graph, link: Dart) -> Vec<Dart> {
        let mut walk = self.path(graph, graph.tail(link));
        walk.push(link);
        walk.extend(self.way_back(graph, graph.head(link)));
        walk
    }

    /// That walk without the stem that it goes out and comes back by: a cycle with no node twice.
    pub fn noose(&self, graph: &impl Graph, link: Dart) -> Vec<Dart> {
        let lasso = self.lasso(graph, link);
        let pairs = lasso.iter().zip(lasso.iter().rev());
        let stem = pairs.take_while(|&(&out, &back)| out == graph.reversed(back)).count();
        lasso[stem..lasso.len() - stem].to_vec()
    }

    /// The length of a lasso. Added in this order, it is at least twice the distance of the
    /// link's tail even after rounding.
    #[inline]
    pub fn lasso_length(&self, graph: &impl Graph, link: Dart) -> f64 {
        (self.distance(graph.head(link)) + graph.weight(link)) + self.distance(graph.tail(link))
    }
}

/// A shortest path from one set of nodes to another that it can reach, with no node twice, and how many nodes
/// were settled to find it. The two searches grow towards each other.
pub(crate) fn between(
    graph: &impl Graph,
    searches: &mut [Search; 2],
    ends: [impl IntoIterator<Item = u32>; 2],
) -> (Vec<Dart>, usize) {
    searches.iter_mut().zip(ends).for_each(|(search, roots)| search.start(graph, roots));
    let (mut radii, mut best) = ([0.0; 2], (f64::INFINITY, 0));
    while radii[0] + radii[1] < best.0 {
        let own = usize::from(radii[1] < radii[0]);
        let Some(node) = searches[own].advance(graph, |_| true, |_| ()) else { break };
        radii[own] = searches[own].distance(node);
        let length = radii[own] + searches[1 - own].distance(node);
        if length < best.0 {
            best = (length, node);
        }
    }
    let (mut path, rest) =
        (searches[0].path(graph, best.1), Vec::from_iter(searches[1].way_back(graph, best.1)));
    // Where edges weigh nothing, the two halves may meet before their ends.
    let places: HashMap<u32, usize> =
        rest.iter().enumerate().map(|(place, &link)| (graph.head(link), place)).collect();
    let meeting =
        path.iter().enumerate().find_map(|(own, &link)| Some((own, places.get(&graph.tail(link))? + 1)));
    let (kept, skipped) = meeting.unwrap_or((path.len(), 0));
    path.splice(kept.., rest[skipped..].iter().copied());
    (path, searches[0].settled + searches[1].settled)
}
