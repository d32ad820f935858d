//! Where the ends of one cycle's lifts fall among another's strands.
//!
//! The rank of a ray follows from that of the ray one edge shorter, by a search. On a long cycle each search misses
//! the cache, and waits for the one before. But a ray's far end seldom matters. So several stretches are ranked
//! side by side, each from a guess, and then what the guesses got wrong is ranked again.

use std::array::from_fn;

use super::ray::{RankedEdge, Ranking, Ray};
use super::strands::Strands;
use crate::memory;
use crate::quads::{Flag, Quads};

/// Edges that are enough, on most cycles, for ranks to be right from there on.
const RUN_UP: usize = 64;

/// The stretches that are ranked side by side, and the edges in each.
const STRETCHES: usize = 16;
const STRETCH: usize = if cfg!(test) { 4 } else { 1 << 10 };

/// How often guessing is left out once it has failed.
const PAUSE: usize = if cfg!(test) { 1 } else { 16 };

/// Prepends the edges of a closed geodesic to a ray, lap after lap, until a lap leaves the start of the ray as it found
/// it. Returns the first edge of the endless ray after each.
///
/// Ranks settle once the ray is longer than any stretch that it shares with a strand's. Two periodic rays
/// that agree for as long as their periods together never part.
pub(super) fn ranked_ends(
    quads: &Quads,
    strands: &Strands,
    count: usize,
    edge: impl Fn(usize) -> Flag,
) -> Vec<RankedEdge> {
    let waiting = Vec::with_capacity((3 * count).min(STRETCHES * STRETCH));
    let mut tickets = Tickets { strands, waiting, ranks: memory::with_capacity(4 * count + 1), pause: 0 };
    tickets.ranks.push(0);
    let (mut ray, mut firsts) = (Ray::new(quads, tickets, 3 * count), memory::with_capacity(count));
    (count - RUN_UP.min(count / 2)..count).for_each(|place| _ = ray.prepend(edge(place)));
    let start = |ray: &mut Ray<Tickets>| {
        ray.ranking.settle();
        Vec::from_iter(ray.unsettled(count).iter().map(|&edge| ray.ranking.redeemed(edge)))
    };
    let mut before = start(&mut ray);
    loop {
        firsts.clear();
        firsts.extend((0..count).map(|place| ray.prepend(edge(place))));
        if std::mem::replace(&mut before, start(&mut ray)) == before {
            firsts.iter_mut().for_each(|first| *first = ray.ranking.redeemed(*first));
            return firsts;
        }
    }
}

/// Gives each ray a number in place of its rank, and finds the ranks later.
struct Tickets<'a> {
    strands: &'a Strands,
    /// The flag, the turn and the next ticket of each that has no rank yet.
    waiting: Vec<(Flag, u32, u32)>,
    /// By ticket. Ticket 0 is the far end.
    ranks: Vec<u32>,
    /// For how many more times the stretches are ranked in order.
    pause: usize,
}

impl Ranking for Tickets<'_> {
    #[inline]
    fn rank(&mut self, flag: Flag, turn: u32, next: usize) -> usize {
        if self.waiting.len() == STRETCHES * STRETCH {
            match self.pause.checked_sub(1) {
                Some(pause) => {
                    self.pause = pause;
                    self.settle();
                }
                None => self.settle_side_by_side(),
            }
        }
        self.waiting.push((flag, turn, next as u32));
        self.ranks.len() + self.waiting.len() - 1
    }
}

impl Tickets<'_> {
    fn redeemed(&self, edge: RankedEdge) -> RankedEdge {
        RankedEdge { rank: self.ranks[edge.rank as usize], ..edge }
    }

    fn settle(&mut self) {
        for (flag, turn, next) in self.waiting.drain(..) {
            let [rank] = self.strands.ranks_of([(flag, turn, self.ranks[next as usize])]);
            self.ranks.push(rank);
        }
    }

    #[inline(never)]
    fn settle_side_by_side(&mut self) {
        let Self { strands, waiting, ranks, pause } = self;
        let first = ranks.len();
        ranks.resize(first + waiting.len(), 0);
        let mut guesses = vec![0; waiting.len()];
        for step in 0..STRETCH {
            let places: [usize; STRETCHES] = from_fn(|stretch| stretch * STRETCH + step);
            let found = strands.ranks_of(places.map(|place| {
                let (flag, turn, next) = waiting[place];
                guesses[place] = ranks[next as usize];
                (flag, turn, guesses[place])
            }));
            places.into_iter().zip(found).for_each(|(place, rank)| ranks[first + place] = rank);
        }
        let mut wrong = 0;
        for (place, ((flag, turn, next), guess)) in waiting.drain(..).zip(guesses).enumerate() {
            if ranks[next as usize] != guess {
                [ranks[first + place]] = strands.ranks_of([(flag, turn, ranks[next as usize])]);
                wrong += 1;
            }
        }
        // In a word with long repeats the far end does matter, and guessing only doubles the work.
        *pause = if 2 * wrong > STRETCHES * STRETCH { PAUSE } else { 0 };
    }
}
