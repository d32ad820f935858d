//! Tight curves, against a search of the whole cover and against themselves on other cuts.

use std::cell::Cell;

use homotope::{Control, Cure, ErrorKind, Homotopy, Measure, Surface};
use rand::Rng;
use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;

use crate::common::ball::Weighted;
use crate::common::gluing::Gluing;
use crate::common::oracle::Dehn;
use crate::common::{Word, for_seeds, grid, inverse, one_relator, reduced_words};

const SEEDS: u64 = 300;

/// The tight length, once the curve that comes with it has been checked.
fn tight_length(weighted: &Weighted, word: &[u32], homotopy: Homotopy) -> u64 {
    let text = Gluing::text(word);
    let tight = weighted.metric.tighten(&text, homotopy).unwrap();
    assert!(weighted.surface.are_homotopic(&text, &tight.walk, homotopy).unwrap(), "{text}");
    // A constant path may have to be written as a step out and back.
    if !matches!(tight.walk[..], [out, back] if out == back ^ 1) {
        assert_eq!(weighted.length(&Gluing::word(&weighted.surface, &tight.walk)) as f64, tight.length);
    }
    tight.length as u64
}

/// A loop in the same free class, from somewhere else.
fn slackened(rng: &mut SmallRng, gluing: &Gluing, word: &[u32]) -> Word {
    let mut tail = gluing.random_loop(rng, word[0], 8);
    tail.truncate(rng.random_range(0..=tail.len()));
    gluing.pushed(rng, &[&inverse(&tail), word, &tail].concat(), 6)
}

fn small(rng: &mut SmallRng) -> Weighted {
    let gluing = Gluing::random(rng, 7);
    let gluing = if rng.random() { gluing.remeshed(rng).0 } else { gluing };
    Weighted::random(rng, gluing)
}

#[test]
fn paths_are_as_short_as_a_search_of_the_cover_finds() {
    let compared = Cell::new(0);
    for_seeds(SEEDS, |rng| {
        let weighted = small(rng);
        let ball = weighted.ball(rng.random_range(0..2 * weighted.gluing.edges), 300);
        for (length, word) in ball.paths.choose_multiple(rng, 30) {
            let slack = weighted.gluing.pushed(rng, word, 6);
            assert_eq!(tight_length(&weighted, &slack, Homotopy::Fixed), *length, "{:?}", weighted.gluing);
            compared.set(compared.get() + 1);
        }
    });
    assert!(compared.get() > 15 * SEEDS);
}

#[test]
fn loops_are_as_short_as_a_search_of_the_cover_finds() {
    let compared = Cell::new([0; 2]);
    for_seeds(SEEDS, |rng| {
        let weighted = small(rng);
        let mut loops = Vec::from_iter(weighted.short_loops(Homotopy::Free, 200).1.into_values());
        loops.sort();
        for (length, word) in loops.choose_multiple(rng, 20) {
            let slack = slackened(rng, &weighted.gluing, word);
            assert_eq!(tight_length(&weighted, &slack, Homotopy::Free), *length, "{:?}", weighted.gluing);
            let mut counts = compared.get();
            counts[usize::from(weighted.surface.is_one_sided(Gluing::text(word)).unwrap())] += 1;
            compared.set(counts);
        }
    });
    assert!(compared.get().iter().all(|&count| count > SEEDS), "{compared:?}");
}

/// Stretches that wind many times round one loop, which is where a curve runs along the ring.
fn winding(rng: &mut SmallRng, gluing: &Gluing, first: u32) -> Word {
    let pieces: Vec<Word> = (0..4).map(|length| gluing.random_loop(rng, first, length)).collect();
    let mut word = vec![first, first ^ 1];
    for _ in 0..*[1, 2, 3, 10, 40].choose(rng).unwrap() {
        let piece = pieces.choose(rng).unwrap().repeat(*[1, 1, 1, 2, 3, 12].choose(rng).unwrap());
        word.extend(if rng.random() { piece } else { inverse(&piece) });
    }
    word
}

/// Numbering the edges anew moves the ring and the walls, so a fault in either changes some length.
#[test]
fn long_curves_have_one_length_however_the_surface_is_cut() {
    for_seeds(SEEDS / 4, |rng| {
        let most_edges = *[3, 5, 12, 40].choose(rng).unwrap();
        let gluing = Gluing::random(rng, most_edges).remeshed(rng).0;
        let weighted = Weighted::random(rng, gluing);
        let Weighted { gluing, weights, surface, .. } = &weighted;
        let others = [0; 2].map(|_| Weighted::new(gluing.clone().rewound(rng), weights.clone()));
        for _ in 0..3 {
            let first = rng.random_range(0..2 * gluing.edges);
            let word = winding(rng, gluing, first);
            let path = &word[..rng.random_range(1..=word.len())];
            let lengths = [
                tight_length(&weighted, path, Homotopy::Fixed),
                tight_length(&weighted, &word, Homotopy::Free),
            ];
            for other in &others {
                assert_eq!(
                    tight_length(other, &inverse(&gluing.pushed(rng, path, 10)), Homotopy::Fixed),
                    lengths[0]
                );
                assert_eq!(tight_length(other, &slackened(rng, gluing, &word), Homotopy::Free), lengths[1]);
            }
            if !surface.is_one_sided(Gluing::text(&word)).unwrap() {
                assert_eq!(tight_length(&weighted, &word.repeat(3), Homotopy::Free), 3 * lengths[1]);
            }
            // Many laps are not searched, as few are.
            let [few, many] = [2, 8].map(|laps| tight_length(&weighted, &word.repeat(laps), Homotopy::Free));
            assert_eq!(many, 4 * few);
        }
    });
}

/// Every word is a path in its class, so the shortest words that Dehn's algorithm finds equal give the truth.
#[test]
fn shortest_words_agree_with_dehn() {
    for relator in ["abABcdCD", "aabbcc"] {
        let (surface, relator) = one_relator(relator);
        let (dehn, metric) = (Dehn::new(&relator), surface.metric().unwrap());
        let words = reduced_words(relator.len() as u32, relator.len() / 2);
        for start in 0..relator.len() {
            let word: Word =
                relator.iter().cycle().skip(start).take(relator.len() / 2 + 1).copied().collect();
            let least = words.iter().find(|other| dehn.are_equal(&word, other)).unwrap().len();
            assert_eq!(metric.tighten(&word, Homotopy::Fixed).unwrap().walk.len(), least);
        }
    }
}

/// Weights send a word through the chambers, and counting edges has it rewritten.
#[test]
fn rewriting_a_word_agrees_with_searching_for_it() {
    for_seeds(60, |rng| {
        let relators = ["abABcdCD", "abcdABCD", "aabbcc", "abcaBC", "abABcc", "aabbccdd", "abABcdCDefEF"];
        let (surface, relator) = one_relator(relators.choose(rng).unwrap());
        let ones = vec![1.0; relator.len() / 2];
        let metrics = [Measure::Edges, Measure::Weights(&ones)].map(|by| surface.metric_by(by).unwrap());
        let rims = [inverse(&relator).repeat(2), relator.repeat(2)];
        for _ in 0..30 {
            // Stretches of about half a face make the long chains.
            let mut word = Word::new();
            for _ in 0..*[1, 2, 3, 5, 30].choose(rng).unwrap() {
                let (start, half) = (rng.random_range(0..relator.len()), relator.len() / 2);
                word.extend(
                    &rims.choose(rng).unwrap()[start..]
                        [..*[1, half - 1, half - 1, half].choose(rng).unwrap()],
                );
            }
            for homotopy in [Homotopy::Fixed, Homotopy::Free] {
                let [rewritten, searched] = metrics.each_ref().map(|m| m.tighten(&word, homotopy).unwrap());
                assert_eq!(rewritten.length, searched.length, "{}", surface.format_curve(&word));
                assert!(surface.are_homotopic(&word, rewritten.walk, homotopy).unwrap());
            }
        }
    });
}

#[test]
fn words_of_a_free_group_are_reduced() {
    for (group, word, fixed, free) in [
        ("<x,y | >", "x y -y [x,y] y -x", "x x y -x -x", "y"),
        ("<x,y,z | >", "z [x,y] z -z -z", "z x y -x -y -z", "x y -x -y"),
        ("<x | >", "x^3 -x", "x x", "x x"),
    ] {
        let surface = Surface::from_presentation(group).unwrap();
        let [path, cycle] = [Homotopy::Fixed, Homotopy::Free].map(|h| surface.tighten(word, h).unwrap());
        assert_eq!(surface.format_curve(&path.walk), fixed);
        assert!(surface.are_homotopic(&cycle.walk, free, Homotopy::Free).unwrap());
        assert_eq!(
            (cycle.length, cycle.walk.len()),
            (free.split(' ').count() as f64, free.split(' ').count())
        );
    }
}

/// The thinner waist is far from the curve, and a local search would stop at the nearer one.
#[test]
fn a_ring_goes_to_the_thinner_of_two_waists() {
    let (width, height) = (6, 12);
    let surface = Surface::from_faces(grid(width, height, false)).unwrap();
    let girth = |row: u32| [3.0, 2.0, 3.0, 4.0, 5.0, 4.0, 3.0, 1.5, 3.0, 4.0, 5.0, 4.0][row as usize];
    let weight = |[a, b]: [u32; 2]| if a / width == b / width { girth(a / width) } else { 1.0 };
    let metric = surface.metric_by(Measure::Weights(&Vec::from_iter(surface.edges().map(weight)))).unwrap();
    let tight = metric.tighten(Word::from_iter(width..2 * width), Homotopy::Free).unwrap();
    assert_eq!(tight.length, 9.0);
    assert!(tight.walk.len() == 7 && tight.walk.iter().all(|vertex| vertex / width == 7));
}

/// Beside 10³⁰, small weights vanish from any sum. Beside 10⁶ they do not, and the same edges are avoided.
#[test]
fn huge_weights_do_not_hide_small_ones() {
    let compared = Cell::new(0);
    for_seeds(150, |rng| {
        let gluing = Gluing::random(rng, 10).remeshed(rng).0;
        let surface = gluing.surface();
        let weights = Vec::from_iter((0..gluing.edges).map(|_| rng.random_range(0..12)));
        let metrics = [1e6, 1e30].map(|huge| {
            let weights = Vec::from_iter(weights.iter().map(|&w| if w < 3 { huge } else { f64::from(w) }));
            surface.metric_by(Measure::Weights(&weights)).unwrap()
        });
        for homotopy in [Homotopy::Fixed, Homotopy::Free].repeat(8) {
            let first = rng.random_range(0..2 * gluing.edges);
            let text = Gluing::text(&gluing.random_loop(rng, first, 6));
            let [plain, huge] =
                metrics.each_ref().map(|metric| metric.tighten(&text, homotopy).unwrap().length);
            assert!(if plain < 1e6 { plain == huge } else { huge >= 1e30 }, "{plain} and {huge}");
            compared.set(compared.get() + usize::from(0.0 < plain && plain < 1e6));
        }
    });
    assert!(compared.get() > 300, "{compared:?}");
}

/// Each would take hours if the time grew with the square of the length.
#[test]
fn long_twists_and_slopes_are_linear() {
    for (name, word, length) in [
        ("torus", "a^5000 b^3001", 8001.0),
        ("klein", "a^4000 b^3001 a^1000", 3001.0),
        ("genus-2", "b a^5000", 5001.0),
        ("genus-2", "a b^5000 c d^-5000", 10002.0),
        ("crosscaps-3", "a^4001", 4001.0),
    ] {
        let surface = Surface::named(name).unwrap();
        let searching = surface.metric_by(Measure::Weights(&vec![1.0; surface.edges().len()])).unwrap();
        for metric in [surface.metric().unwrap(), searching] {
            assert_eq!(metric.tighten(word, Homotopy::Free).unwrap().length, length, "{word}");
        }
    }
}

#[test]
fn a_search_is_cancelled_or_refused_and_the_metric_still_works() {
    let (metric, word) =
        (Surface::named("genus-2").unwrap().metric_by(Measure::Weights(&[1.0; 4])).unwrap(), "(a b c)^2000");
    let under = |control: &Control| metric.with_control(control).tighten(word, Homotopy::Fixed);
    let error = under(&Control::new().with_memory(100_000)).unwrap_err();
    assert!(error.kind() == ErrorKind::Limit && error.cures().eq([Cure::Memory]), "{error}");
    let control = Control::new();
    assert_eq!(under(&control).unwrap().length, 6000.0);
    assert!(control.progress() > 6000);
    control.cancel();
    assert_eq!(under(&control).unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!(metric.tighten(word, Homotopy::Fixed).unwrap().length, 6000.0);
}

#[test]
fn a_tight_curve_comes_back_as_it_is() {
    let surface = Surface::from_schema("c\na c a\n-b -b").unwrap();
    for word in ["a", "-a"] {
        assert_eq!(surface.format_curve(&surface.tighten(word, Homotopy::Fixed).unwrap().walk), word);
    }
}
