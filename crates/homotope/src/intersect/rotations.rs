//! Sorting the rotations of a cyclic word in linear time, by Nong, Zhang and Chan's induced sorting.
//!
//! A rotation *rises* if it is less than the next one, and a *valley* is one that rises after one that falls.
//! Given the valleys in order, one pass puts the falling rotations in order, and a pass back the rising ones.
//! The stretches from valley to valley are a word of half the length or less, which is sorted in the same way.

use crate::memory::{self, AHEAD};

const EMPTY: u32 = u32::MAX;

/// Up to this length, comparing rotations is quicker.
const SHORT: usize = 64;

/// The starts of the rotations, from the least. Equal rotations come in any order.
pub(super) fn sorted_rotations(word: &[u32]) -> Vec<u32> {
    if word.len() <= SHORT {
        return compared(word);
    }
    let greatest = word.iter().copied().max().unwrap_or(0) as usize;
    if greatest < 2 * word.len() {
        return induced(word, greatest + 1);
    }
    let mut used = word.to_vec();
    used.sort_unstable();
    used.dedup();
    induced(
        &Vec::from_iter(word.iter().map(|letter| used.partition_point(|x| x < letter) as u32)),
        used.len(),
    )
}

/// The plain twin.
fn compared(word: &[u32]) -> Vec<u32> {
    let (twice, mut starts) = (word.repeat(2), Vec::from_iter(0..word.len() as u32));
    starts.sort_unstable_by_key(|&start| &twice[start as usize..][..word.len()]);
    starts
}

/// Every letter is below `letters`. Each call halves the length, so recursion is shallow.
fn induced(word: &[u32], letters: usize) -> Vec<u32> {
    let length = word.len();
    let Some(step) = word.windows(2).position(|pair| pair[0] != pair[1]) else {
        return (0..length as u32).collect();
    };
    let before = |start: usize| start.checked_sub(1).unwrap_or(length - 1);
    // Each letter, and in its low bit whether the rotation from it rises. A falling one sorts first.
    let (mut marked, mut later) = (memory::zeroed(length), 2 * word[step + 1]);
    for start in (0..=step).rev().chain((step + 1..length).rev()) {
        marked[start] = 2 * word[start] + u32::from(2 * word[start] < later);
        later = marked[start];
    }
    let is_valley = |start: usize| marked[start] & !marked[before(start)] & 1 == 1;
    let valleys = Vec::from_iter((0..length as u32).filter(|&start| is_valley(start as usize)));
    let mut bounds = vec![0; letters + 1];
    word.iter().for_each(|&letter| bounds[letter as usize + 1] += 1);
    (1..=letters).for_each(|letter| bounds[letter] += bounds[letter - 1]);

    let mut order = memory::with_capacity(length);
    order.resize(length, EMPTY);
    induce(&marked, &bounds, &valleys, &mut order);
    // The valleys are now in the order of their stretches, and equal stretches get equal names.
    let stretch = |start: u32| {
        let later = std::iter::successors(Some(start as usize), |&at| {
            Some(if at + 1 == length { 0 } else { at + 1 })
        });
        let mut is_over = false;
        let within =
            move |&(steps, at): &(usize, usize)| !std::mem::replace(&mut is_over, steps > 0 && is_valley(at));
        later.enumerate().take_while(within).map(|(_, at)| marked[at])
    };
    let mut sorted = memory::with_capacity(valleys.len());
    for (start, soon) in memory::with_upcoming(&order) {
        memory::prefetch(&marked, soon as usize);
        sorted.extend(is_valley(start as usize).then_some(start));
    }
    let mut names = 0;
    for (place, (start, soon)) in memory::with_upcoming(&sorted).enumerate() {
        memory::prefetch(&marked, soon as usize);
        memory::prefetch(&order, soon as usize);
        names += u32::from(place > 0 && !stretch(start).eq(stretch(sorted[place - 1])));
        order[start as usize] = names;
    }
    if names as usize + 1 < valleys.len() {
        let shorter = Vec::from_iter(valleys.iter().map(|&start| order[start as usize]));
        sorted = induced(&shorter, names as usize + 1);
        sorted.iter_mut().for_each(|place| *place = valleys[*place as usize]);
    }
    order.fill(EMPTY);
    induce(&marked, &bounds, &sorted, &mut order);
    order
}

/// Fills an empty list from the valleys. The rotations that start with a letter go between its `bounds`.
fn induce(marked: &[u32], bounds: &[u32], valleys: &[u32], order: &mut [u32]) {
    let before = |start: u32| start.checked_sub(1).unwrap_or(marked.len() as u32 - 1);
    let mut next = bounds[1..].to_vec();
    let ready = |starts: &[u32], place: usize| {
        memory::prefetch(marked, starts.get(place).map_or(0, |&start| start.wrapping_sub(1) as usize));
    };
    for (index, &start) in valleys.iter().enumerate().rev() {
        ready(valleys, index.wrapping_sub(AHEAD));
        let place = &mut next[marked[start as usize] as usize / 2];
        *place -= 1;
        order[*place as usize] = start;
    }
    next.copy_from_slice(&bounds[..bounds.len() - 1]);
    for place in 0..order.len() {
        ready(order, place + 2 * AHEAD);
        if order[place] != EMPTY && marked[before(order[place]) as usize] & 1 == 0 {
            let (start, free) =
                (before(order[place]), &mut next[marked[before(order[place]) as usize] as usize / 2]);
            order[*free as usize] = start;
            *free += 1;
        }
    }
    next.copy_from_slice(&bounds[1..]);
    for place in (0..order.len()).rev() {
        ready(order, place.wrapping_sub(2 * AHEAD));
        if marked[before(order[place]) as usize] & 1 == 1 {
            let (start, free) =
                (before(order[place]), &mut next[marked[before(order[place]) as usize] as usize / 2]);
            *free -= 1;
            order[*free as usize] = start;
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng, rngs::SmallRng};

    use super::*;

    #[test]
    fn inducing_agrees_with_comparing() {
        let mut rng = SmallRng::seed_from_u64(1);
        for _ in 0..3000 {
            let (letters, scale) = (rng.random_range(1..5), [1, 1000][rng.random_range(0..2)]);
            let mut pieces = [0; 2].map(|_| vec![scale * rng.random_range(0..letters)]);
            while pieces[0].len() + pieces[1].len() < 150 && rng.random_bool(0.95) {
                let (own, other) = (rng.random_range(0..2), pieces[rng.random_range(0..2)].clone());
                pieces[own].extend(if rng.random() {
                    other
                } else {
                    vec![scale * rng.random_range(0..letters)]
                });
            }
            let word = pieces.concat().repeat(rng.random_range(1..3));
            let twice = word.repeat(2);
            let rotations =
                |starts: Vec<u32>| Vec::from_iter(starts.iter().map(|&s| &twice[s as usize..][..word.len()]));
            let mut starts = sorted_rotations(&word);
            assert_eq!(rotations(starts.clone()), rotations(compared(&word)));
            starts.sort_unstable();
            assert!(starts.into_iter().eq(0..word.len() as u32));
        }
    }
}
