//! Counting the linked pairs of lifts of two primitive rightmost cycles, in O(k log k).
//!
//! Let a lift of d come from the right of a lift of c, and meet it at a vertex v. Rightmost lifts that run the
//! same way share one stretch, and those that run opposite ways keep each other on the left once they have met. So
//! that happens at most once for each pair, and the pair is linked just if d ends on the left of c:
//!
//! ```text
//!                     d⁺
//!                    /              Two things make the pair count: the edge that d arrives by is
//!      c⁻ - - ---> v ---> - - c⁺    between c's two, on its right; and d⁺ is between c⁻ and c⁺,
//!                 /                 on its left. Each is a range, so each passage of c counts
//!                d                  the passages of d in a rectangle.
//! ```

use super::ends::ranked_ends;
use super::ray::RankedEdge;
use super::strands::Strands;
use crate::complex::accumulate;
use crate::memory::{self, AHEAD};
use crate::quads::{Flag, Quads};

/// Counts by number, which can be added up below any number.
enum PrefixSums {
    /// The sum below each of a few numbers.
    Listed([u32; FEW + 4]),
    Fenwick(Vec<u32>),
}

const FEW: usize = 32;

impl PrefixSums {
    fn new(numbers: usize) -> Self {
        if numbers <= FEW { Self::Listed([0; _]) } else { Self::Fenwick(vec![0; numbers]) }
    }

    #[inline]
    fn add(&mut self, mut number: usize) {
        match self {
            Self::Listed(sums) => {
                (0..).zip(sums).for_each(|(end, sum)| *sum += u32::from((number as i32) < end))
            }
            Self::Fenwick(counts) => {
                while let Some(count) = counts.get_mut(number) {
                    *count += 1;
                    number |= number + 1;
                }
            }
        }
    }

    #[inline]
    fn below(&self, mut end: usize) -> u32 {
        let counts = match self {
            Self::Listed(sums) => return sums[end],
            Self::Fenwick(counts) => counts,
        };
        let mut sum = 0;
        while end > 0 {
            sum += counts[end - 1];
            end &= end - 1;
        }
        sum
    }
}

/// The pairs of lifts, up to deck transformations, in which d crosses c from its right to its left. c is given as
/// its flags, or is d itself.
pub(super) fn leftward_pairs(quads: &Quads, other: Option<&[Flag]>, d: &Strands) -> u128 {
    let c = other.unwrap_or(&d.flags);
    let count = c.len();
    // Passage i arrives by strand i, and leaves by the next.
    let next = |i: usize| if i + 1 == count { 0 } else { i + 1 };
    let behind = ranked_ends(quads, d, count, |i| quads.across(c[i]));
    let ahead = other.map(|c| ranked_ends(quads, d, count, |i| c[count - 1 - i]));
    let forward =
        |i: usize| ahead.as_ref().map_or_else(|| d.ranks[next(i)], |ahead| ahead[count - 1 - next(i)].rank);

    // The passages of d between two ranks are those below one, less those below the other. So each passage of c
    // asks twice, and the questions are answered in the order of their ranks.
    let ranks = |i: usize| [forward(i), behind[i].rank].map(|rank| rank as usize);
    let mut ends = memory::zeroed::<u32>(d.flags.len() + 2);
    let upcoming = |i: usize, steps: usize| ranks((i + steps).min(count - 1));
    for i in 0..count {
        upcoming(i, AHEAD).into_iter().for_each(|rank| memory::prefetch(&ends, rank + 1));
        ranks(i).into_iter().for_each(|rank| ends[rank + 1] += 1);
    }
    accumulate(&mut ends);
    let (mut questions, mut wrapped) = (memory::zeroed::<[u32; 2]>(2 * count), Vec::new());
    for (i, &RankedEdge { flag, .. }) in behind.iter().enumerate() {
        upcoming(i, 2 * AHEAD).into_iter().for_each(|rank| memory::prefetch(&ends, rank));
        upcoming(i, AHEAD).into_iter().for_each(|rank| memory::prefetch(&questions, ends[rank] as usize));
        let (back, out) = (quads.across(c[i]), c[next(i)]);
        for (rank, sign) in ranks(i).into_iter().zip([0, IS_TAKEN_AWAY]) {
            questions[ends[rank] as usize] = [out.0, back.0 | sign];
            ends[rank] += 1;
        }
        wrapped.extend((flag.place() > out.place()).then_some([out, back]));
    }

    let (mut sums, mut sum, mut first) = (PrefixSums::new(d.order.count), 0i128, 0);
    let on_right = |sums: &PrefixSums, [out, back]: [Flag; 2]| {
        let between =
            i128::from(sums.below(d.order.before(back))) - i128::from(sums.below(d.order.through(out)));
        let [low, high] = d.order.round(out);
        between + if back.place() < out.place() { i128::from(sums.below(high) - sums.below(low)) } else { 0 }
    };
    for (rank, &end) in ends[..=d.flags.len()].iter().enumerate() {
        for &[out, back] in &questions[std::mem::replace(&mut first, end as usize)..end as usize] {
            let answer = on_right(&sums, [Flag(out), Flag(back & !IS_TAKEN_AWAY)]);
            sum += if back & IS_TAKEN_AWAY == 0 { answer } else { -answer };
        }
        d.backs.get(rank).into_iter().for_each(|&back| sums.add(back as usize));
    }
    // Where the left of c spans the start of the list round its vertex, it has all but what lies between.
    (sum + wrapped.into_iter().map(|flags| on_right(&sums, flags)).sum::<i128>()) as u128
}

/// The linked pairs of lifts. Those in which d crosses c rightwards are fewer than the others by the algebraic
/// intersection number, which takes no sorting: it is the net flow of d out through the edges on the left of c.
pub(super) fn linked_pairs_of(quads: &Quads, c: &[Flag], d: &Strands) -> u128 {
    let mut arrivals = vec![0u32; d.order.count + 1];
    d.backs.iter().for_each(|&back| arrivals[back as usize + 1] += 1);
    accumulate(&mut arrivals);
    // The flow round a whole vertex is 0, so a range that spans the start of its list needs no care.
    let flow_below = |number: usize| i128::from(d.firsts[number]) - i128::from(arrivals[number]);
    let on_left = |(&arriving, &out): (&Flag, &Flag)| {
        flow_below(d.order.before(out)) - flow_below(d.order.through(quads.across(arriving)))
    };
    let algebraic: i128 = c.iter().zip(c.iter().cycle().skip(1)).map(on_left).sum();
    (2 * leftward_pairs(quads, Some(c), d) as i128 - algebraic) as u128
}

/// A bit that no flag has.
const IS_TAKEN_AWAY: u32 = 1 << 31;

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng, rngs::SmallRng};

    use super::*;
    use crate::engine::{Model, QuadCycle, closed_geodesic};
    use crate::intersect::linking::linked_pairs;
    use crate::intersect::passages::Passages;
    use crate::surface::Surface;

    /// Made of two short pieces, so that lifts run side by side for long, and both ways.
    fn random_cycle(rng: &mut SmallRng, quads: &Quads, pieces: &[Vec<u32>; 2]) -> Option<QuadCycle> {
        let mut word = Vec::new();
        for _ in 0..rng.random_range(1..6) {
            let (piece, times) = (&pieces[rng.random_range(0..2)], [1, 1, 2, 7, 30][rng.random_range(0..5)]);
            let piece = if rng.random() { piece.clone() } else { crate::complex::backwards(piece).collect() };
            word.extend(piece.repeat(times));
        }
        closed_geodesic(quads, &word, rng.random_bool(0.5) && !quads.is_orientable())
            .map(|cycle| cycle.root())
    }

    #[test]
    fn counting_by_ranks_agrees_with_following_every_pair() {
        let (mut rng, mut total) = (SmallRng::seed_from_u64(1), 0);
        for schema in ["abABcdCD", "abcdABCD", "abABc", "aabbcc", "abcabC", "aab", "abABcdCDefEFghGHijIJklKL"]
        {
            let surface = Surface::from_schema(schema).unwrap();
            let Model::Hyperbolic(quads) = surface.model(0) else { continue };
            let letters = quads.chords(false).len() as u32;
            for _ in 0..300 {
                let pieces = [0; 2]
                    .map(|_| (0..rng.random_range(1..5)).map(|_| rng.random_range(0..letters)).collect());
                let [Some(c), Some(d)] = [0; 2].map(|_| random_cycle(&mut rng, quads, &pieces)) else {
                    continue;
                };
                let [plain_c, plain_d] = [&c, &d].map(|cycle| Passages::new(quads, cycle));
                let [c, d] = [&c, &d].map(|cycle| Strands::new(quads, cycle));
                assert_eq!(
                    2 * leftward_pairs(quads, None, &c),
                    linked_pairs(quads, &plain_c, &plain_c),
                    "{schema}"
                );
                let both_ways = linked_pairs_of(quads, &c.flags, &d);
                assert_eq!(both_ways, linked_pairs(quads, &plain_c, &plain_d), "{schema}");
                total += usize::from(both_ways > 0);
            }
        }
        assert!(total > 1000, "{total}");
    }
}
