//! Both engines against the plain version, on words made to strain them.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

use homotope_vectors::Path;
use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

use super::turn::{Turn, narrowest};
use super::turns::RightmostPath;
use super::{Engine, Scratch, forms, plain_forms};
use crate::complex::{Dart, backwards};
use crate::quads::{Letter, Polygon, Quads, Reduction};
use crate::word::named;

/// A named surface's polygon, which gains a chord for each new pair of corners that a word needs.
struct Chords {
    polygon: Polygon,
    letters: HashMap<[u32; 2], Letter>,
}

impl Chords {
    fn new(name: &str) -> Self {
        let polygon = Reduction::new(&named(name).unwrap().unwrap().glue()).unwrap().polygons.remove(0);
        Self { polygon, letters: HashMap::new() }
    }

    fn letter(&mut self, corners: [u32; 2]) -> Letter {
        let chords = &mut self.polygon.chords;
        *self.letters.entry(corners).or_insert_with(|| {
            chords.push((corners, Dart(0)));
            2 * (chords.len() as u32 - 1)
        })
    }

    /// A word whose turns come in runs of what the rules look for, with lengths on both sides of
    /// where folding starts, or in stretches that no rule touches, which get milestones.
    fn strained(&mut self, quads: &Quads, rng: &mut SmallRng, pieces: usize, longest: usize) -> Vec<Letter> {
        let (r, mut turns) = (quads.r(), Vec::new());
        for _ in 0..rng.random_range(1..=pieces) {
            let length = *[1, 2, 3, 7, 8, 9, 10, rng.random_range(1..longest)].choose(rng).unwrap();
            match rng.random_range(0..8) {
                0 | 1 => turns.extend(vec![2; length]),
                2 | 3 => turns.extend(vec![r - 2; length]),
                4 => turns.extend((0..length).map(|_| rng.random_range(3..r - 1))),
                _ => {}
            }
            turns.push(*[0, 1, 1, 1, 3, r - 3, r - 1, r - 1].choose(rng).unwrap());
        }
        let flags = quads.path(quads.leaving(rng.random_range(0..r), false), turns);
        let corners: Vec<u32> = flags.map(|flag| quads.corner(flag)).collect();
        corners.as_chunks().0.iter().map(|&pair| self.letter(pair)).collect()
    }
}

/// Checks the stack of a path, and of the first moves of its seam.
fn validate<T: Turn>(quads: &Quads, word: &[Letter]) {
    let (laps, mut cells) = (1 + usize::from(quads.is_one_sided(word)), Vec::<T>::new());
    if let Some(mut path) = RightmostPath::of_letters(quads, word, laps, false, &mut cells) {
        for _ in 0..4 {
            path.validate();
            path.move_first_edge();
        }
    }
}

/// Checks that a word gives the same path and the same seam in shares as it does whole.
fn compare_shares<T: Turn>(quads: &Quads, word: &[Letter]) {
    let (letters, [ours, theirs]) =
        ((word, 1 + usize::from(quads.is_one_sided(word)), false), &mut [0; 2].map(|_| Vec::<T>::new()));
    let moved = |mut path: RightmostPath<T>| {
        path.validate();
        (path.move_first_edge(), path.into_path())
    };
    let joined = RightmostPath::of_shares(quads, letters, word.len() / 3 + 1, ours).map(moved);
    let whole = RightmostPath::of_letters(quads, word, letters.1, false, theirs).map(moved);
    let [joined, whole] = [(joined, ours), (whole, theirs)]
        .map(|(path, cells)| path.map(|(moved, (first, span))| (moved, first, &cells[span])));
    assert!(joined == whole, "r = {}: the shares of {word:?}", quads.r());
}

/// Returns whether the word is trivial.
fn compare(quads: &mut Quads, word: &[Letter], engines: &[Engine], scratch: &mut Scratch) -> bool {
    let (element, class) = (plain_forms::element_form(quads, word), plain_forms::conjugacy_form(quads, word));
    if word.len() > 3 {
        narrowest!(compare_shares(quads, word));
    }
    let on_each_path = Path::all().into_iter().map(|path| (Engine::Turns, path));
    for (engine, vectors) in
        on_each_path.chain(engines[1..].iter().map(|&engine| (engine, quads.vectors))).collect::<Vec<_>>()
    {
        quads.vectors = vectors;
        let (quads, engine_and_path) = (&*quads, (engine, vectors));
        narrowest!(validate(quads, word));
        let (mut path, mut cycle, r) = (Vec::new(), Vec::new(), quads.r());
        forms::element_form(quads, word, engine, scratch, &mut path).unwrap();
        forms::conjugacy_form(quads, word, engine, scratch, &mut cycle).unwrap();
        let is_trivial = forms::is_trivial(quads, word, engine, scratch).unwrap();
        assert!(path == element, "{engine_and_path:?}, r = {r}: the path of {word:?}");
        assert!(cycle == class, "{engine_and_path:?}, r = {r}: the cycle of {word:?}");
        assert_eq!(is_trivial, element.is_empty(), "{engine_and_path:?}, r = {r}: {word:?}");
    }
    element.is_empty()
}

/// Every sequence of up to six turns, so every way that a short pattern can wrap round the seam.
#[test]
fn all_short_loops() {
    for name in ["crosscaps-3", "genus-2"] {
        let (mut chords, mut scratch) = (Chords::new(name), Scratch::default());
        let r = chords.polygon.partners.len() as u32;
        let letters: Vec<Letter> = (0..r * r).map(|pair| chords.letter([pair / r, pair % r])).collect();
        let mut quads = Quads::new(&chords.polygon);
        for &a in &letters[..r as usize] {
            for (&b, &c) in letters.iter().flat_map(|b| letters.iter().map(move |c| (b, c))) {
                compare(&mut quads, &[a, b, c], &[Engine::Turns], &mut scratch);
            }
        }
    }
}

/// The surfaces are on both sides of each change: to no table of shortcuts, and to wider turns.
#[test]
fn strained_words_at_every_turn_width() {
    let mut rng = SmallRng::seed_from_u64(1);
    let surfaces = [
        ("crosscaps-3", 6),
        ("genus-2", 8),
        ("crosscaps-4", 8),
        ("genus-12", 48),
        ("crosscaps-25", 50),
        ("genus-63", 252),
        ("crosscaps-127", 254),
        ("genus-16383", 65_532),
        ("crosscaps-32767", 65_534),
        ("genus-20000", 80_000),
    ];
    for (name, r) in surfaces {
        let mut chords = Chords::new(name);
        let (bare, mut words) = (Quads::new(&chords.polygon), Vec::new());
        assert_eq!(bare.r(), r);
        for (count, pieces, longest) in [(150, 3, 30), (30, 40, 30), (2, 100, 3000)] {
            for _ in 0..count {
                let [c, u] = [0; 2].map(|_| chords.strained(&bare, &mut rng, pieces, longest));
                let conjugate: Vec<Letter> = u.iter().chain(&c).copied().chain(backwards(&u)).collect();
                words.extend([c.repeat(rng.random_range(2..5)), conjugate, c]);
            }
        }
        // Each word is undone by another spelling of it, so that the rules have to unwind everything.
        let quads = Quads::new(&chords.polygon);
        for index in (2..words.len()).step_by(3) {
            let edges = plain_forms::path(&quads, &words[index], false);
            let corners: Vec<u32> = edges.iter().rev().map(|&edge| quads.corner(edge)).collect();
            let inverse = corners.as_chunks().0.iter().map(|&pair| chords.letter(pair));
            words.push(words[index].iter().copied().chain(inverse).collect());
        }
        let (mut quads, mut scratch) = (Quads::new(&chords.polygon), Scratch::default());
        let engines = |word: &[Letter]| &[Engine::Turns, Engine::Region][..1 + usize::from(word.len() < 500)];
        let trivial =
            words.iter().filter(|word| compare(&mut quads, word, engines(word), &mut scratch)).count();
        assert!((words.len() / 4..words.len() / 2).contains(&trivial), "{name}: {trivial} are trivial");
        assert!(words.iter().any(|word| word.len() > 3000));
    }
}

/// Words in the sides alone are what the table of shortcuts takes.
#[test]
fn long_words_in_the_generators() {
    let (mut rng, mut scratch) = (SmallRng::seed_from_u64(2), Scratch::default());
    for name in ["crosscaps-3", "genus-2", "crosscaps-5", "genus-12", "genus-13", "genus-100"] {
        let mut quads = Quads::new(&Chords::new(name).polygon);
        for _ in 0..60 {
            // High powers of short words run along lines, and so make the longest rewrites.
            let mut word = Vec::new();
            for _ in 0..rng.random_range(1..8) {
                let (length, times) =
                    *[(1, 300), (2, 100), (4, 50), (5, 2), (1500, 1)].choose(&mut rng).unwrap();
                let root: Vec<Letter> = (0..length).map(|_| rng.random_range(0..quads.r())).collect();
                word.extend(root.repeat(rng.random_range(1..=times)));
            }
            compare(&mut quads, &word, &[Engine::Turns], &mut scratch);
        }
    }
}

#[test]
fn validate_notices_a_stack_that_is_not_rightmost() {
    let quads = Quads::new(&Chords::new("genus-2").polygon);
    let is_valid = |damage: &[u8]| {
        let mut cells = Vec::new();
        let path = RightmostPath::<u8>::of_letters(&quads, &[0; 9], 1, false, &mut cells).unwrap();
        catch_unwind(AssertUnwindSafe(|| path.overwritten(damage).validate())).is_ok()
    };
    assert!(is_valid(&[]) && is_valid(&[3, 1, 2, 3]));
    assert!([&[0][..], &[7], &[1, 2, 2, 1], &[255]].into_iter().all(|damage| !is_valid(damage)));
}
