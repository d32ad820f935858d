//! Every vector path against the plain version, on as many curves as there is time for.
//!
//! The plain version is slow. So it gives the forms of one word, and the paths must give those for many deformations of it.

use std::time::{Duration, Instant};

use homotope_vectors::{LANES, Path};
use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rayon::prelude::*;

use super::{Engine, Scratch, forms, plain_forms};
use crate::complex::{Dart, backwards, extend_reduced};
use crate::quads::{Letter, Quads, Reduction};
use crate::word::{named, read_schema};

/// They are on both sides of the limits of the tables. The last three have a boundary.
const SURFACES: &str = "crosscaps-3 genus-2 genus-2 crosscaps-4 abcdABCD abcabCdd genus-3 genus-5 crosscaps-10 \
                        crosscaps-16 crosscaps-17 genus-16 genus-17 abABc aab abABcdCDe";

/// Compares the paths on one surface, and returns the number of curves and of contractible ones.
fn trial(seed: u64, words: usize, deformations: usize) -> [u64; 2] {
    let (rng, mut scratch) = (&mut SmallRng::seed_from_u64(seed), Scratch::default());
    let names = Vec::from_iter(SURFACES.split(' '));
    let name = names[seed as usize % names.len()];
    let complex = named(name).unwrap_or_else(|| read_schema(name)).unwrap().glue();
    let mut reduction = Reduction::new(&complex).unwrap();
    let relator = reduction.image(complex.rim(complex.faces().next().unwrap()), &mut Vec::new()).to_vec();
    let relators = [relator.repeat(2), Vec::from_iter(backwards(&relator)).repeat(2)];
    // Chords across the polygon, as a mesh has, make every turn at t.
    let (polygon, room) = (&mut reduction.polygons[0], rng.random_range(0..=LANES / 2));
    while polygon.chords.len() < room >> u8::from(!polygon.is_orientable()) {
        polygon.chords.push(([0; 2].map(|_| polygon.sides.choose(rng).unwrap().1), Dart(0)));
    }
    let (mut quads, paths, mut counts) = (Quads::new(polygon), Path::all(), [0; 2]);
    let (letters, mut curve, mut form) = (quads.chords(false).len() as u32, Vec::new(), Vec::new());
    for _ in 0..words {
        let word = random_word(rng, letters);
        let (element, class) =
            (plain_forms::element_form(&quads, &word), plain_forms::conjugacy_form(&quads, &word));
        // Moving all letters to the next handle keeps the turns, and changes only the flags.
        let shift = [0, 0, 1, 4][rng.random_range(0..4)];
        let partner = Vec::from_iter(word.iter().map(|letter| (letter + shift) % letters));
        let is_alike = shift == 0 || plain_forms::conjugacy_form(&quads, &partner) == class;
        let is_equal = shift == 0 || plain_forms::element_form(&quads, &partner) == element;
        for deformation in 0..deformations.div_ceil(1 + word.len() / 20) {
            // Questions 0 and 1 keep the ends fixed.
            let question = rng.random_range(0..6);
            curve.clone_from(&word);
            if deformation > 0 {
                deform(rng, &mut curve, letters, &relators, question > 1);
            }
            if question == 1 {
                curve.extend(backwards(&partner));
            }
            for &path in &paths {
                quads.vectors = path;
                form.clear();
                let (quads, turns, scratch) = (&quads, Engine::Turns, &mut scratch);
                let is_right = match question {
                    0 => {
                        forms::element_form(quads, &curve, turns, scratch, &mut form).is_ok()
                            && form == element
                    }
                    1 => forms::is_trivial(quads, &curve, turns, scratch) == Ok(is_equal),
                    2 => forms::is_trivial(quads, &curve, turns, scratch) == Ok(class.is_empty()),
                    3 if forms::are_conjugate(quads, &curve, &partner) == Some(!is_alike) => false,
                    _ => {
                        forms::conjugacy_form(quads, &curve, turns, scratch, &mut form).is_ok()
                            && form == class
                    }
                };
                assert!(is_right, "seed {seed}, {name}, {path:?}, question {question}: {curve:?}");
            }
            counts = [
                counts[0] + 1,
                counts[1] + u64::from(if question == 1 { is_equal } else { class.is_empty() }),
            ];
        }
    }
    counts
}

/// Mostly short. High powers of short words run along lines, and so make the longest rewrites.
fn random_word(rng: &mut SmallRng, letters: u32) -> Vec<Letter> {
    let (mut word, most) = (Vec::new(), *[0, 2, 5, 8, 12, 16, 20, 20, 33, 100, 2500].choose(rng).unwrap());
    while word.len() < most {
        let (length, times) =
            *[(1, 1), (1, 9), (2, 6), (4, 3), (9, 1), (most, 1), (3, most)].choose(rng).unwrap();
        let root = Vec::from_iter((0..length).map(|_| rng.random_range(0..letters)));
        word.extend(root.repeat(rng.random_range(1..=times)));
    }
    word.truncate(most.saturating_sub(rng.random_range(0..2)));
    word
}

/// Puts in relators and letters with their inverses, and cancels some of what that makes possible.
fn deform(
    rng: &mut SmallRng,
    curve: &mut Vec<Letter>,
    letters: u32,
    relators: &[Vec<Letter>; 2],
    may_rotate: bool,
) {
    for _ in 0..rng.random_range(1..=3 + curve.len() / 16) {
        let (place, letter) = (rng.random_range(0..=curve.len()), rng.random_range(0..letters));
        let twice = relators.choose(rng).unwrap();
        match rng.random_range(0..5) {
            0 => drop(curve.splice(place..place, [letter, letter ^ 1])),
            1 | 2 => {
                let relator = &twice[rng.random_range(0..twice.len() / 2)..][..twice.len() / 2];
                drop(curve.splice(place..place, relator.iter().copied()));
            }
            _ if may_rotate => curve.rotate_left(place),
            _ => {}
        }
    }
    if rng.random() {
        let unreduced = std::mem::replace(curve, Vec::with_capacity(curve.len() + LANES));
        extend_reduced(curve, unreduced);
    }
}

fn sum(a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
    [a[0] + b[0], a[1] + b[1]]
}

#[test]
fn every_path_gives_the_plain_forms() {
    let [curves, contractible] = (0..48).map(|seed| trial(seed, 40, 20)).fold([0; 2], sum);
    assert!(curves > 20_000 && (2000..curves / 3).contains(&contractible), "{contractible} of {curves}");
}

#[test]
#[ignore = "scripts/soak runs it"]
fn for_some_seconds() {
    let number = |name| std::env::var(name).ok().and_then(|text| text.parse().ok());
    let end =
        Instant::now() + Duration::from_secs(number("SOAK_SECONDS").expect("a whole number of seconds"));
    let seeds = (number("SOAK_SEED").expect("a whole number as the seed") << 32..)
        .take_while(|_| Instant::now() < end);
    let [curves, contractible] = seeds.par_bridge().map(|seed| trial(seed, 100, 1200)).reduce(|| [0; 2], sum);
    let paths = Vec::from_iter(Path::all().into_iter().map(Path::name)).join(", ");
    println!(
        "{curves} curves, {contractible} of them contractible, had the plain version's answers on: {paths}"
    );
}
