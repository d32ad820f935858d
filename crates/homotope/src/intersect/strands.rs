//! The strands of a primitive rightmost cycle, in the order of their forward ends.
//!
//! A *strand* is one run of the cycle along a directed edge, and its *ray* is the lift from there on. Rightmost
//! rays never meet again once they part, so from one vertex their ends go clockwise as their turns sort.
//! A strand's *rank* is its place in one list of all: by vertex, by edge, and then by its ray.

use super::rotations::sorted_rotations;
use crate::complex::accumulate;
use crate::engine::QuadCycle;
use crate::memory::{self, AHEAD};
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
        let mut flags = memory::with_capacity(turns.len());
        flags.extend(quads.path(cycle.first, turns.iter().copied()).take(turns.len()));
        let order = FlagOrder::new(quads, &flags);
        let mut firsts = vec![0; order.count + 2];
        flags.iter().for_each(|&flag| firsts[order.before(flag) + 2] += 1);
        accumulate(&mut firsts[1..]);
        let mut ranks = memory::zeroed::<u32>(flags.len());
        let sorted = sorted_rotations(turns);
        for (start, soon) in memory::with_upcoming(&sorted) {
            memory::prefetch(&flags, soon as usize);
            memory::prefetch(&ranks, soon as usize);
            let free = &mut firsts[order.before(flags[start as usize]) + 1];
            ranks[start as usize] = *free;
            *free += 1;
        }
        let (mut backs, mut keys) = (memory::zeroed(flags.len()), memory::zeroed(flags.len()));
        for (start, &next) in ranks[1..].iter().chain(&ranks[..1]).enumerate() {
            let soon = ranks.get(start + AHEAD).map_or(0, |&rank| rank as usize);
            memory::prefetch(&keys, soon);
            memory::prefetch(&backs, soon);
            keys[ranks[start] as usize] = u64::from(turns[start]) << 32 | u64::from(next);
            backs[next as usize] = order.before(quads.across(flags[start])) as u32;
        }
        let mut samples: Vec<Vec<u64>> = Vec::new();
        while let Some(below) = Some(samples.last().unwrap_or(&keys)).filter(|below| below.len() > 2 * STRIDE)
        {
            samples.push(below.iter().copied().step_by(STRIDE).collect());
        }
        Self { order, flags, ranks, backs, firsts, keys, samples }
    }

    /// How many strands come before each of some rays. One is given as its flag, its turn and the rank from there on.
    #[inline]
    pub fn ranks_of<const N: usize>(&self, rays: [(Flag, u32, u32); N]) -> [u32; N] {
        let keys = rays.map(|(_, turn, next)| u64::from(turn) << 32 | u64::from(next));
        let mut ranges = rays.map(|(flag, ..)| {
            [self.order.before(flag), self.order.through(flag)].map(|n| self.firsts[n] as usize)
        });
        // Each answer is in its range, and each level narrows that to the gap between two samples.
        for (level, samples) in self.samples.iter().enumerate().rev() {
            let finer = level.checked_sub(1).map_or(&self.keys, |finer| &self.samples[finer]);
            let shift = STRIDE.ilog2() as usize * (level + 1);
            for ([low, high], key) in ranges.iter_mut().zip(keys) {
                let [first, end] = [*low, *high].map(|place| (place + (1 << shift) - 1) >> shift);
                let below = first + count_below(&samples[first..end], key);
                (*low, *high) = (
                    ((below << shift) + 1).saturating_sub(1 << shift).max(*low),
                    (below << shift).min(*high),
                );
                // One ray alone has nothing to do while it waits.
                for back in [1, STRIDE / 2, STRIDE - 1].into_iter().filter(|_| N > 1) {
                    memory::prefetch(finer, (below * STRIDE).wrapping_sub(back));
                }
            }
        }
        std::array::from_fn(|i| {
            let [low, high] = ranges[i];
            (low + count_below(&self.keys[low..high], keys[i])) as u32
        })
    }
}

/// How many of a few rising keys are below one. Unlike a binary search, no comparison waits for another.
#[inline(always)]
fn count_below(keys: &[u64], key: u64) -> usize {
    // No key reaches 2⁶³, so the top bit of a difference is its sign.
    keys.iter().map(|other| other.wrapping_sub(key) >> 63).sum::<u64>() as usize
}
