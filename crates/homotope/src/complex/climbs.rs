//! Paths in a forest, found by climbing from both ends.

use super::backwards;

/// A breadth-first forest: for each node its depth, and the step that leads to its parent.
pub(crate) struct Climbs {
    depths: Vec<u32>,
    steps: Vec<u32>,
}

impl Climbs {
    /// Step `s` is undone by `s ^ 1`, and `ways` gives a node's steps with where they lead.
    pub fn new<I: Iterator<Item = (u32, u32)>>(nodes: usize, ways: impl Fn(u32) -> I) -> Self {
        let mut climbs = Self { depths: vec![u32::MAX; nodes], steps: vec![0; nodes] };
        let mut queue = std::collections::VecDeque::new();
        for root in 0..nodes {
            if climbs.depths[root] == u32::MAX {
                climbs.depths[root] = 0;
                queue.push_back(root as u32);
            }
            while let Some(node) = queue.pop_front() {
                for (step, next) in ways(node) {
                    if climbs.depths[next as usize] == u32::MAX {
                        climbs.depths[next as usize] = climbs.depths[node as usize] + 1;
                        climbs.steps[next as usize] = step ^ 1;
                        queue.push_back(next);
                    }
                }
            }
        }
        climbs
    }

    pub fn is_root(&self, node: u32) -> bool {
        self.depths[node as usize] == 0
    }

    /// The steps between two nodes of one tree, unless they are `budget` or more.
    pub fn path(&self, mut ends: [u32; 2], budget: usize, head: impl Fn(u32) -> u32) -> Option<Vec<u32>> {
        let mut halves = [Vec::new(), Vec::new()];
        while ends[0] != ends[1] {
            let deeper = usize::from(self.depths[ends[0] as usize] < self.depths[ends[1] as usize]);
            let step = self.steps[ends[deeper] as usize];
            halves[deeper].push(step);
            ends[deeper] = head(step);
            if halves[0].len() + halves[1].len() >= budget {
                return None;
            }
        }
        let [mut up, down] = halves;
        up.extend(backwards(&down));
        Some(up)
    }
}
