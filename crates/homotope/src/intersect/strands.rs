//! The strands of a primitive rightmost cycle, in the order of their forward ends.
//!
//! A *strand* is one run of the cycle along a directed edge, and its *ray* is the lift from there on. Rightmost
//! rays never meet again once they part, so from one vertex their ends go clockwise as their turns sort.
//! A strand's *rank* is its place in one list of all: by vertex, by edge, and then by its ray.

use super::ray::Ranking;
use super::rotations::sorted_rotations;
use crate::engine::QuadCycle;
use crate::memory;
use crate::quads::{Flag, Quads};

/// Numbers the flags clockwise round each vertex in turn. On a large surface, only those of one cycle.
pub(super) struct FlagOrder {
    r: u32,
    /// `None` if all are numbered.
    listed: Option<Vec<u32>>,
    pub count: usize,
}

impl FlagOrder {
    fn new(quads: &Quads, flags: &[Flag]) -> Self {
        let count = quads.r() as usize * if quads.is_orientable() { 2 } else { 4 };
        let all = Self { r: quads.r(), listed: None, count };
        if count <= 8 * flags.len() {
            return all;
        }
        let mut listed =
            Vec::from_iter(flags.iter().flat_map(|&f| [f, quads.across(f)]).map(|f| all.place(f)));
        listed.sort_unstable();
        listed.dedup();
        Self { count: listed.len(), listed: Some(listed), ..all }
    }

    #[inline]
    fn place(&self, flag: Flag) -> u32 {
        (flag.0 & 3) * self.r + flag.place()
    }

    #[inline]
    fn below(&self, place: u32) -> usize {
        self.listed.as_ref().map_or(place as usize, |listed| listed.partition_point(|&other| other < place))
    }

    /// How many flags come before one. That is its number, if it has one.
    #[inline]
    pub fn before(&self, flag: Flag) -> usize {
        self.below(self.place(flag))
    }

    /// The same with the flag itself.
    #[inline]
    pub fn through(&self, flag: Flag) -> usize {
        self.below(self.place(flag) + 1)
    }

    /// The numbers of the flags at a flag's vertex.
    #[inline]
    pub fn round(&self, flag: Flag) -> [usize; 2] {
        [self.below((flag.0 & 3) * self.r), self.below((flag.0 & 3) * self.r + self.r)]
    }
}

pub(super) struct Strands {
    pub order: FlagOrder,
    /// The flag that each leaves by, in the cycle's order.
    pub flags: Vec<Flag>,
    /// The rank of each, in that order.
    pub ranks: Vec<u32>,
    /// By rank, the number of the flag that the strand before arrives through.
    pub backs: Vec<u32>,
    /// The least rank on each flag, and then the count.
    pub firsts: Vec<u32>,
    /// By rank, the strand's next turn in the high half, and in the low half the next strand's rank. On each
    /// flag these rise.
    keys: Vec<u64>,
    /// Every so many of the keys, and so on up. Each level is small enough to stay in a nearer cache.
    samples: Vec<Vec<u64>>,
}

/// The keys for each sample.
const STRIDE: usize = 16;

impl Strands {
    pub fn new(quads: &Quads, cycle: &QuadCycle) -> Self {
        let turns = &cycle.turns[..cycle.period];
        let flags = Vec::from_iter(quads.path(cycle.first, turns.iter().copied()).take(turns.len()));
        let order = FlagOrder::new(quads, &flags);
        let mut firsts = vec![0; order.count + 2];
        flags.iter().for_each(|&flag| firsts[order.before(flag) + 2] += 1);
        (2..firsts.len()).for_each(|number| firsts[number] += firsts[number - 1]);
        let mut ranks = memory::zeroed::<u32>(flags.len());
        for start in sorted_rotations(turns) {
            let free = &mut firsts[order.before(flags[start as usize]) + 1];
            ranks[start as usize] = *free;
            *free += 1;
        }
        let (mut backs, mut keys) = (memory::zeroed(flags.len()), memory::zeroed(flags.len()));
        for (start, &next) in ranks[1..].iter().chain(&ranks[..1]).enumerate() {
            keys[ranks[start] as usize] = u64::from(turns[start]) << 32 | u64::from(next);
            backs[next as usize] = order.before(quads.across(flags[start])) as u32;
        }
        let mut samples: Vec<Vec<u64>> = Vec::new();
        while let Some(below) = Some(samples.last().unwrap_or(&keys)).filter(|below| below.len() > 4 * STRIDE)
        {
            samples.push(below.iter().copied().step_by(STRIDE).collect());
        }
        Self { order, flags, ranks, backs, firsts, keys, samples }
    }
}

impl Ranking for Strands {
    #[inline]
    fn rank(&self, flag: Flag, turn: u32, next_rank: usize) -> usize {
        let [mut low, mut high] =
            [self.order.before(flag), self.order.through(flag)].map(|n| self.firsts[n] as usize);
        let (key, mut level) = (u64::from(turn) << 32 | next_rank as u64, 0);
        while level < self.samples.len() && (high - low) >> (4 * level) > 2 * STRIDE {
            level += 1;
        }
        // The answer is from `low` to `high`, and each level narrows that to the gap between two samples.
        for (level, samples) in self.samples[..level].iter().enumerate().rev() {
            let step = 1 << (4 * (level + 1));
            let (first, end) = (low.div_ceil(step), high.div_ceil(step));
            let below = first + samples[first..end].iter().filter(|&&sample| sample < key).count();
            (low, high) = (low.max((below * step).saturating_sub(step - 1)), high.min(below * step));
        }
        low + self.keys[low..high].iter().filter(|&&other| other < key).count()
    }
}
