//! Random surfaces and curves, and a slow oracle that shares no code with the library.

pub mod ball;
pub mod gluing;
pub mod oracle;

use homotope::Surface;
use rand::rngs::SmallRng;
use rand::{Rng, SeedableRng};

/// Letters as the library numbers them: `2 * label`, plus one for the inverse.
pub type Word = Vec<u32>;

pub fn rng(seed: u64) -> SmallRng {
    SmallRng::seed_from_u64(seed)
}

/// Runs the same cases every time, and names the seed of one that fails.
pub fn for_seeds(cases: u64, case: impl Fn(&mut SmallRng)) {
    for seed in 0..cases {
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| case(&mut rng(seed))));
        assert!(outcome.is_ok(), "with seed {seed}");
    }
}

pub fn inverse(word: &[u32]) -> Word {
    word.iter().rev().map(|letter| letter ^ 1).collect()
}

/// The surface of a relator such as `abAB`, and that relator in its letters.
pub fn one_relator(relator: &str) -> (Surface, Word) {
    let surface = Surface::from_schema(relator).unwrap();
    let word = surface.parse_curve(relator).unwrap();
    (surface, word)
}

/// Every freely reduced word of at most `length` of the letters `0..letters`.
pub fn reduced_words(letters: u32, length: usize) -> Vec<Word> {
    let mut words = vec![Word::new()];
    let mut next = 0;
    while next < words.len() && words[next].len() < length {
        let word = words[next].clone();
        words.extend(
            (0..letters).filter(|&l| word.last() != Some(&(l ^ 1))).map(|l| [&word[..], &[l]].concat()),
        );
        next += 1;
    }
    words
}

pub fn random_word(rng: &mut SmallRng, letters: u32, length: usize) -> Word {
    (0..length).map(|_| rng.random_range(0..letters)).collect()
}

/// The faces of a grid of quads whose opposite sides are glued: a torus, or with `twisted` a Klein
/// bottle. Vertex `(x, y)` has number `x + width * y`.
pub fn grid(width: u32, height: u32, twisted: bool) -> Vec<Vec<u32>> {
    let vertex = |x: u32, y: u32| {
        if y == height && twisted { (width - x % width) % width } else { x % width + width * (y % height) }
    };
    let face = |x, y| vec![vertex(x, y), vertex(x + 1, y), vertex(x + 1, y + 1), vertex(x, y + 1)];
    (0..height).flat_map(|y| (0..width).map(move |x| face(x, y))).collect()
}
