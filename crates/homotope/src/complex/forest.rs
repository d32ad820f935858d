//! Disjoint sets.

use crate::memory;

/// Marks the entry of a root. The other bits of that entry are its rank.
const ROOT: u32 = 1 << 31;

/// A union-find forest of up to 2³¹ members. It links by rank and halves paths, so m operations on n
/// members take O(m α(n)).
pub(crate) struct Forest {
    /// For each member, its parent or its rank.
    entries: Vec<u32>,
}

impl Forest {
    pub fn new(size: usize) -> Self {
        let mut entries = memory::with_capacity(size);
        entries.resize(size, ROOT);
        Self { entries }
    }

    /// The member that stands for a set until its next join.
    #[inline]
    pub fn root(&mut self, mut member: u32) -> u32 {
        loop {
            let parent = self.entries[member as usize];
            if parent >= ROOT {
                return member;
            }
            let grandparent = self.entries[parent as usize];
            if grandparent >= ROOT {
                return parent;
            }
            self.entries[member as usize] = grandparent;
            member = grandparent;
        }
    }

    /// Readies the way up from two members that will be joined, one soon and one later.
    #[inline]
    pub fn prefetch(&self, soon: u32, later: u32) {
        memory::prefetch(&self.entries, (self.entries[soon as usize] & !ROOT) as usize);
        memory::prefetch(&self.entries, later as usize);
    }

    /// Merges two sets, and tells whether they were distinct.
    #[inline(always)]
    pub fn join(&mut self, a: u32, b: u32) -> bool {
        let (a, b) = (self.root(a) as usize, self.root(b) as usize);
        if a == b {
            return false;
        }
        let (lower, higher) = if self.entries[a] < self.entries[b] { (a, b) } else { (b, a) };
        self.entries[higher] += u32::from(self.entries[lower] == self.entries[higher]);
        self.entries[lower] = higher as u32;
        true
    }

    /// For every member, the least member of its set. That does not depend on the shape of the trees.
    pub fn into_least(mut self) -> Vec<u32> {
        let mut least = memory::with_capacity(self.entries.len());
        least.resize(self.entries.len(), u32::MAX);
        for member in 0..least.len() as u32 {
            // Members come in order, so the first to reach a root is the least of its set.
            let root = self.root(member) as usize;
            least[root] = least[root].min(member);
            least[member as usize] = least[root];
        }
        least
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng, rngs::SmallRng};

    use super::*;

    #[test]
    fn agrees_with_relabelling_whole_sets() {
        let mut rng = SmallRng::seed_from_u64(1);
        for size in 1..60 {
            let (mut forest, mut labels) = (Forest::new(size), Vec::from_iter(0..size as u32));
            for _ in 0..rng.random_range(0..2 * size) {
                let [a, b] = [0; 2].map(|_| rng.random_range(0..size));
                let (low, high) = (labels[a].min(labels[b]), labels[a].max(labels[b]));
                assert_eq!(forest.join(a as u32, b as u32), low != high);
                labels.iter_mut().filter(|label| **label == high).for_each(|label| *label = low);
            }
            assert_eq!(forest.into_least(), labels);
        }
    }

    /// Linking by number, either way, makes one of these a path.
    #[test]
    fn trees_stay_shallow_in_any_order_of_joins() {
        for members in [Vec::from_iter(1..1024), Vec::from_iter((1..1024).rev())] {
            let mut forest = Forest::new(1024);
            members.into_iter().for_each(|member| assert!(forest.join(member - 1, member)));
            let parent = |&member: &u32| Some(forest.entries[member as usize]).filter(|&entry| entry < ROOT);
            assert!((0..1024).all(|member| std::iter::successors(Some(member), parent).count() <= 11));
        }
    }
}
