//! Dijkstra's search of the universal cover, whose vertices are told apart by their canonical forms.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet};

use homotope::{Homotopy, HomotopyClass, Measure, Metric, Surface};
use rand::Rng;
use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;

use super::Word;
use super::gluing::Gluing;

/// A gluing with a whole number as the weight of each edge.
pub struct Weighted {
    pub gluing: Gluing,
    pub surface: Surface,
    pub weights: Vec<u64>,
    pub metric: Metric,
}

/// The shortest paths from one vertex that are shorter than `radius`, shortest first. The constant one is
/// left out.
pub struct Ball {
    pub radius: u64,
    pub paths: Vec<(u64, Word)>,
}

impl Weighted {
    /// All ones, a few small weights with many ties, the same with zeros, or weights that seldom tie.
    pub fn random(rng: &mut SmallRng, gluing: Gluing) -> Self {
        let range = [1..=1, 1..=3, 0..=3, 1..=1000, 500..=1000].choose(rng).unwrap();
        let weights = (0..gluing.edges).map(|_| rng.random_range(range.clone())).collect();
        Self::new(gluing, weights)
    }

    pub fn new(gluing: Gluing, weights: Vec<u64>) -> Self {
        let surface = gluing.surface();
        let edges = Gluing::word(&surface, &Word::from_iter((0..gluing.edges).map(|edge| 2 * edge)));
        let in_order: Vec<f64> = edges.iter().map(|&letter| weights[letter as usize / 2] as f64).collect();
        let metric = surface.metric_by(Measure::Weights(&in_order)).unwrap();
        Self { gluing, surface, weights, metric }
    }

    pub fn length(&self, word: &[u32]) -> u64 {
        word.iter().map(|&letter| self.weights[letter as usize / 2]).sum()
    }

    pub fn class(&self, word: &[u32], homotopy: Homotopy) -> HomotopyClass {
        self.surface.homotopy_class(Gluing::text(word), homotopy).unwrap()
    }

    /// The number that the surface gives to the vertex that a letter leaves.
    pub fn vertex(&self, letter: u32) -> u32 {
        let letter = self.surface.parse_curve(&Gluing::text(&[letter])).unwrap()[0] as usize;
        self.surface.edges().nth(letter / 2).unwrap()[letter % 2]
    }

    /// The ball round the vertex that a letter leaves, with about this many paths.
    pub fn ball(&self, letter: u32, size: usize) -> Ball {
        let (tails, mut paths) = (self.gluing.tails(), Vec::new());
        let star = |at: u32| Word::from_iter((0..2 * self.gluing.edges).filter(|&l| tails[l as usize] == at));
        let mut seen = HashSet::from([self.class(&[letter, letter ^ 1], Homotopy::Fixed)]);
        let entry = |word: Word| Reverse((self.length(&word), word.len(), word));
        let mut heap: BinaryHeap<_> =
            star(tails[letter as usize]).into_iter().map(|l| entry(vec![l])).collect();
        while let Some(Reverse((length, _, word))) = heap.pop() {
            if paths.len() == size {
                paths.retain(|&(other, _)| other < length);
                return Ball { radius: length, paths };
            }
            if seen.insert(self.class(&word, Homotopy::Fixed)) {
                let onward = star(tails[word[word.len() - 1] as usize ^ 1]);
                heap.extend(onward.into_iter().map(|letter| entry([&word[..], &[letter]].concat())));
                paths.push((length, word));
            }
        }
        Ball { radius: u64::MAX, paths }
    }

    /// A length, and the shortest loop of each class that is shorter and not contractible.
    pub fn short_loops(&self, homotopy: Homotopy, size: usize) -> (u64, HashMap<HomotopyClass, (u64, Word)>) {
        let tails = self.gluing.tails();
        let vertices = (0..2 * self.gluing.edges).filter(|&letter| tails[letter as usize] == letter);
        let balls: Vec<Ball> = vertices.map(|letter| self.ball(letter, size)).collect();
        let radius = balls.iter().map(|ball| ball.radius).min().unwrap();
        let mut loops: Vec<(u64, Word)> = balls.into_iter().flat_map(|ball| ball.paths).collect();
        loops.retain(|(length, w)| {
            *length < radius && tails[w[0] as usize] == tails[w[w.len() - 1] as usize ^ 1]
        });
        loops.sort();
        (radius, loops.into_iter().rev().map(|found| (self.class(&found.1, homotopy), found)).collect())
    }
}
