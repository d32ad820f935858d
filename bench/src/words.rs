//! Words on one-face schemas. Letter `2i` is label `i`, and `2i + 1` its inverse.

use rand::Rng;
use rand::rngs::SmallRng;

pub type Word = Vec<u32>;

pub fn inverse(word: &[u32]) -> Word {
    word.iter().rev().map(|letter| letter ^ 1).collect()
}

pub fn rotated(rng: &mut SmallRng, word: &[u32]) -> Word {
    let (before, after) = word.split_at(rng.random_range(0..word.len()));
    [after, before].concat()
}

/// A random freely reduced word in the letters `0..letters`.
pub fn random(rng: &mut SmallRng, letters: u32, length: usize) -> Word {
    let first = rng.random_range(0..letters);
    std::iter::successors(Some(first), |last| Some(((last ^ 1) + rng.random_range(1..letters)) % letters))
        .take(length)
        .collect()
}

/// The relator of a closed surface with one vertex.
pub struct Relator(pub Word);

impl Relator {
    pub fn handles(genus: u32) -> Self {
        Self((0..genus).flat_map(|handle| [0, 2, 1, 3].map(|letter| 4 * handle + letter)).collect())
    }

    pub fn crosscaps(count: u32) -> Self {
        Self((0..count).flat_map(|label| [2 * label; 2]).collect())
    }

    pub fn letters(&self) -> u32 {
        self.0.len() as u32
    }

    /// The word with letters pushed across the face until it is at least 20% longer.
    pub fn deformed(&self, rng: &mut SmallRng, word: &[u32]) -> Word {
        let rims = [self.0.clone(), inverse(&self.0)];
        let mut places = vec![Vec::new(); self.0.len()];
        rims.iter()
            .for_each(|rim| (0..rim.len()).for_each(|side| places[rim[side] as usize].push((rim, side))));
        let mut is_pushed = vec![false; word.len()];
        let pushes = (word.len() / 5).div_ceil(self.0.len() - 2);
        rand::seq::index::sample(rng, word.len(), pushes).into_iter().for_each(|step| is_pushed[step] = true);
        let mut deformed = Word::new();
        for (&letter, is_pushed) in word.iter().zip(is_pushed) {
            let (rim, side) = places[letter as usize][rng.random_range(0..2)];
            if is_pushed {
                deformed.extend(inverse(&[&rim[side + 1..], &rim[..side]].concat()))
            } else {
                deformed.push(letter)
            }
        }
        deformed
    }

    /// Half a relator, then a word like this one, then the other half: each closes a bracket.
    pub fn nested(&self, rng: &mut SmallRng, length: usize) -> Word {
        let rims: Vec<Word> = (0..length / self.0.len()).map(|_| rotated(rng, &self.0)).collect();
        let half = self.0.len() / 2;
        rims.iter()
            .flat_map(|rim| &rim[..half])
            .chain(rims.iter().rev().flat_map(|rim| &rim[half..]))
            .copied()
            .collect()
    }

    /// On an orientable surface, the walk from a corner that takes `sides` sides and then goes two
    /// polygons round the vertex. Two sides at a time, it follows a line of the tiling.
    fn advance(&self, corner: usize, sides: usize, walk: &mut Word) -> usize {
        let side = |index: usize| self.0[index % self.0.len()];
        let across =
            |corner: usize| self.0.iter().position(|&letter| letter == side(corner + self.0.len() - 1) ^ 1);
        walk.extend((corner..corner + sides).map(side));
        across(corner + sides).and_then(across).expect("each letter's inverse is in an orientable relator")
    }

    /// The walk along a line from one corner until it next reaches another.
    fn line(&self, from: usize, to: usize) -> Option<Word> {
        let mut walk = Word::new();
        let mut corners =
            std::iter::successors(Some(from), |&corner| Some(self.advance(corner, 2, &mut walk)));
        let steps = corners.by_ref().skip(1).take(self.0.len()).position(|corner| corner == to)?;
        walk.truncate(2 * steps + 2);
        Some(walk)
    }

    /// A loop whose turns are all 2.
    pub fn straight(&self, length: usize) -> Word {
        let period = self.line(0, 0).expect("a line closes up");
        period.repeat(length / period.len())
    }

    /// A loop whose turns are all 2 but for a single 1, so that its one bracket wraps right round.
    pub fn wrapping(&self, length: usize) -> Option<Word> {
        (0..self.0.len()).find_map(|corner| {
            let mut walk = self.line(corner, corner)?;
            walk = walk.repeat(length / walk.len());
            let next = self.advance(corner, 1, &mut walk);
            Some([walk, self.line(next, corner)?].concat())
        })
    }
}

/// The image of a simple loop on genus 2 under random Dehn twists, of about `length` letters.
pub fn twisted(rng: &mut SmallRng, length: usize) -> Word {
    // Each twist multiplies generators, on the left or on the right, by the curve it is about.
    let twists: [[&[u32]; 4]; 5] = [
        [&[0, 2], &[2], &[4], &[6]],
        [&[0], &[2, 0], &[4], &[6]],
        [&[0], &[2], &[4, 6], &[6]],
        [&[0], &[2], &[4], &[6, 4]],
        [&[3, 4, 0], &[2], &[4], &[3, 4, 6]],
    ];
    let mut word = vec![0];
    while word.len() < length {
        let twist = twists[rng.random_range(0..twists.len())];
        let image = |&letter: &u32| {
            if letter % 2 == 0 {
                twist[letter as usize / 2].to_vec()
            } else {
                inverse(twist[letter as usize / 2])
            }
        };
        let mut next = Word::new();
        for letter in word.iter().flat_map(image) {
            if next.pop_if(|last| *last == letter ^ 1).is_none() {
                next.push(letter);
            }
        }
        let ends = next.iter().zip(next.iter().rev()).take_while(|&(first, last)| first ^ last == 1).count();
        word =
            if next.len() <= length + length / 10 { next[ends..next.len() - ends].to_vec() } else { vec![0] };
    }
    word
}

/// The start of the endless word that is kept by putting `a b` for a, and `a` for b.
pub fn fibonacci(length: usize, [a, b]: [u32; 2]) -> Word {
    let mut word = vec![a];
    while word.len() < length {
        word = word.iter().flat_map(|&letter| if letter == a { vec![a, b] } else { vec![a] }).collect();
    }
    word.truncate(length);
    word
}
