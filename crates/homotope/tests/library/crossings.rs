//! Simplicity and intersection numbers.

use std::collections::{HashMap, HashSet};

use crate::common::gluing::Gluing;
use crate::common::oracle::freely_reduced;
use crate::common::{Word, for_seeds, inverse, one_relator, random_word, reduced_words, rng};
use homotope::{ErrorKind, Homotopy, Surface};
use rand::Rng;
use rand::rngs::SmallRng;

/// One word for each free homotopy class.
fn one_each(surface: &Surface, words: Vec<Word>) -> Vec<Word> {
    let mut seen = HashSet::new();
    words
        .into_iter()
        .filter(|word| seen.insert(surface.homotopy_class(word, Homotopy::Free).unwrap()))
        .collect()
}

/// A random product of Dehn twists about Humphries' curves on `genus-2`, as a map on words.
fn twists(rng: &mut SmallRng, count: usize) -> impl Fn(&[u32]) -> Word + use<> {
    let surface = Surface::named("genus-2").unwrap();
    let generators = [
        ["ab", "b", "c", "d"],
        ["a", "ba", "c", "d"],
        ["a", "b", "cd", "d"],
        ["a", "b", "c", "dc"],
        ["Bc a", "b", "c", "Bc d"],
    ];
    let twists = generators.map(|images| images.map(|image| surface.parse_curve(image).unwrap()));
    let apply = |images: &[Word; 4], word: &[u32]| {
        let image = |&l: &u32| {
            if l & 1 == 0 { images[l as usize / 2].clone() } else { inverse(&images[l as usize / 2]) }
        };
        freely_reduced(&word.iter().flat_map(image).collect::<Word>())
    };
    let relator = surface.parse_curve("[a,b][c,d]").unwrap();
    assert!(twists.iter().all(|twist| surface.is_contractible(apply(twist, &relator)).unwrap()));
    let chosen: Vec<usize> = (0..count).map(|_| rng.random_range(0..twists.len())).collect();
    move |word| chosen.iter().fold(word.to_vec(), |word, &twist| apply(&twists[twist], &word))
}

#[test]
fn the_punctured_torus_has_the_maxima_of_chas_and_phillips() {
    let surface = Surface::from_presentation("<a,b | >").unwrap();
    for (length, most, classes) in [(6, 4, 20), (7, 6, 56), (8, 9, 40), (9, 12, 104), (10, 16, 68)] {
        let mut words = reduced_words(4, length);
        words.retain(|word| {
            word.len() == length && word[0] != word[length - 1] ^ 1 && surface.root(word).unwrap().power == 1
        });
        let numbers: Vec<u128> = one_each(&surface, words)
            .iter()
            .map(|word| surface.self_intersection_number(word).unwrap())
            .collect();
        assert_eq!(numbers.iter().max(), Some(&most));
        assert_eq!(numbers.iter().filter(|&&number| number == most).count(), classes);
    }
}

#[test]
fn simple_means_no_crossings_on_all_short_words() {
    for (relator, length) in [("abABcdCD", 6), ("abcdABCD", 6), ("abAcBdCD", 6), ("abABc", 6), ("abAB", 6)] {
        let surface = one_relator(relator).0;
        let words = one_each(&surface, reduced_words(2 * surface.labels().unwrap().len() as u32, length));
        let mut simple = 0;
        for word in &words {
            let crossings = surface.self_intersection_number(word).unwrap();
            assert_eq!(
                surface.is_simple(word).unwrap(),
                crossings == 0,
                "{relator}: {}",
                surface.format_curve(word)
            );
            assert_eq!(surface.self_intersection_number(inverse(word)).unwrap(), crossings);
            simple += usize::from(crossings == 0);
        }
        assert!(simple > 20 && simple < words.len(), "{relator}: {simple}");
    }
}

#[test]
fn known_numbers() {
    let genus_2 = Surface::named("genus-2").unwrap();
    let pairs = [("a", "b"), ("a", "c"), ("a", "a"), ("[a,b]", "a c"), ("a^3", "b^-5"), ("1", "a")];
    assert_eq!(pairs.map(|(c, d)| genus_2.intersection_number(c, d).unwrap()), [1, 0, 0, 2, 15, 0]);
    let torus = Surface::named("torus").unwrap();
    assert_eq!(torus.intersection_number("a^2 b^3", "a^5 b"), Ok(13));
    assert_eq!(torus.self_intersection_number("a^4 b^6"), Ok(1));
    assert_eq!(torus.intersection_number("a^100000", "b^100000"), Ok(10_000_000_000));
    let pants = Surface::from_schema("a b -a c d -c e").unwrap();
    assert_eq!(pants.self_intersection_number("a b -a c -d -c"), Ok(1));
    assert_eq!(Surface::from_schema("a b -a c").unwrap().self_intersection_number("b^5"), Ok(4));
    assert_eq!(Surface::from_schema("abAB\ncdCD").unwrap().intersection_number("a", "d"), Ok(0));
}

#[test]
fn dehn_twists_keep_the_numbers() {
    for_seeds(400, |rng| {
        let surface = Surface::named("genus-2").unwrap();
        let count = rng.random_range(0..14);
        let twist = twists(rng, count);
        let [c, d] =
            [rng.random_range(1..5), rng.random_range(1..7)].map(|length| random_word(rng, 8, length));
        let (far_c, far_d) = (twist(&c), twist(&d));
        assert_eq!(surface.intersection_number(&far_c, &far_d), surface.intersection_number(&d, &c));
        assert_eq!(surface.self_intersection_number(&far_c), surface.self_intersection_number(&c));
        let further = twists(rng, 16)(&far_c);
        assert_eq!(surface.is_simple(further).unwrap(), surface.self_intersection_number(&c).unwrap() == 0);
    });
}

#[test]
fn powers_count_as_usual() {
    for_seeds(400, |rng| {
        let (p, q) = (rng.random_range(1..5u128), rng.random_range(1..5u128));
        let surface = Surface::named("genus-2").unwrap();
        let [c, d] = [5, 7].map(|length| surface.root(random_word(rng, 8, length)).unwrap().curve);
        let (own, mutual) =
            (surface.self_intersection_number(&c).unwrap(), surface.intersection_number(&c, &d).unwrap());
        assert_eq!(
            surface.intersection_number(c.repeat(p as usize), d.repeat(q as usize)),
            Ok(p * q * mutual)
        );
        assert_eq!(surface.self_intersection_number(c.repeat(p as usize)), Ok(p * p * own + p - 1));
        assert_eq!(surface.intersection_number(&c, inverse(&c)), Ok(2 * own));
    });
}

#[test]
fn deformation_and_subdivision_keep_the_numbers() {
    for seed in 0..400 {
        let rng = &mut rng(seed);
        let gluing = Gluing::random(rng, 12);
        let (surface, (finer, carry)) = (gluing.surface(), gluing.remeshed(rng));
        let [c, d] = [3, 9].map(|length| gluing.random_loop(rng, seed as u32 % (2 * gluing.edges), length));
        let (triangles, vertices) = finer.triangulated();
        let mesh = Surface::from_faces(triangles).unwrap();
        let [far_c, far_d] = [&c, &d].map(|walk| vertices(&finer.pushed(rng, &carry(walk), 5)));
        let (c, d) = (Gluing::text(&c), Gluing::text(&d));
        assert_eq!(mesh.intersection_number(&far_c, &far_d), surface.intersection_number(&c, &d));
        assert_eq!(mesh.self_intersection_number(&far_d), surface.self_intersection_number(&d));
        assert_eq!(mesh.is_simple(&far_c).unwrap(), surface.self_intersection_number(&c).unwrap() == 0);
    }
}

/// The fewest crossings of some loops on a schema with one face and one vertex, as they are written: each with
/// itself if there is one, and with each other if there are two. Every order of the strands along each edge is tried.
///
/// Edges are bands, along which strands run side by side. They cross only at the vertex, which is a disc.
fn by_orderings(relator: &[u32], loops: &[&Word]) -> u128 {
    // Each corner joins two ends of edges. A letter names the end that it leaves by, and a side is an end with
    // one of its two banks.
    let bank = |place: usize| usize::from(relator[..place].iter().any(|&l| l / 2 == relator[place] / 2));
    let mut joined = HashMap::new();
    for (place, next) in (0..relator.len()).map(|place| (place, (place + 1) % relator.len())) {
        let (a, b) = ((relator[place] ^ 1, bank(place)), (relator[next], bank(next)));
        joined.extend([(a, b), (b, a)]);
    }
    // The ends round the vertex, each with the bank that comes first.
    let round = std::iter::successors(Some((0, 0)), |&(end, bank)| Some(joined[&(end, 1 - bank)]));
    let round: HashMap<u32, (usize, usize)> =
        round.take(relator.len()).enumerate().map(|(i, (end, bank))| (end, (i, bank))).collect();
    let strands = Vec::from_iter(loops.iter().copied().flatten().copied());
    let count = |heights: &[usize]| {
        let point = |end: u32, strand: usize| {
            (round[&end].0, if round[&end].1 == 0 { heights[strand] } else { 99 - heights[strand] })
        };
        let (mut chords, mut first) = (Vec::new(), 0);
        for (number, word) in loops.iter().enumerate() {
            for (own, next) in (0..word.len()).map(|i| (first + i, first + (i + 1) % word.len())) {
                let (a, b) = (point(strands[own] ^ 1, own), point(strands[next], next));
                chords.push((number, a.min(b), a.max(b)));
            }
            first += word.len();
        }
        let pairs = chords.iter().flat_map(|c| chords.iter().map(move |d| (c, d)));
        pairs.filter(|(c, d)| (loops.len() == 1 || c.0 != d.0) && c.1 < d.1 && d.1 < c.2 && c.2 < d.2).count()
            as u128
    };
    // Each strand is put at every height among those before it on its edge.
    let mut orders = vec![Vec::new()];
    for (strand, letter) in strands.iter().enumerate() {
        let is_beside = |other: usize| strands[other] / 2 == letter / 2;
        let put = |heights: &Vec<usize>, height: usize| {
            let raised = heights
                .iter()
                .enumerate()
                .map(|(other, &h)| h + usize::from(is_beside(other) && h >= height));
            Vec::from_iter(raised.chain([height]))
        };
        let heights = 0..=(0..strand).filter(|&other| is_beside(other)).count();
        orders = orders.iter().flat_map(|order| heights.clone().map(|height| put(order, height))).collect();
    }
    orders.iter().map(|heights| count(heights)).min().unwrap()
}

/// The cyclically reduced words of each class, up to a length, with the shortest first.
fn spellings(surface: &Surface, length: usize) -> Vec<Vec<Word>> {
    let mut classes = std::collections::BTreeMap::<_, Vec<Word>>::new();
    for word in reduced_words(2 * surface.labels().unwrap().len() as u32, length).into_iter().skip(1) {
        let is_least = (1..word.len()).all(|start| word[start..].iter().chain(&word[..start]).ge(&word));
        if word[0] != word[word.len() - 1] ^ 1 && is_least {
            classes.entry(surface.homotopy_class(&word, Homotopy::Free).unwrap()).or_default().push(word);
        }
    }
    classes.into_values().collect()
}

#[test]
fn the_numbers_are_the_least_over_all_ways_to_draw_short_curves() {
    for (relator, length) in
        [("aa", 5), ("abAB", 5), ("abaB", 5), ("aabb", 5), ("aabbcc", 4), ("abABcc", 4), ("abABcdCD", 4)]
    {
        let (surface, face) = one_relator(relator);
        let classes = spellings(&surface, length);
        for words in &classes {
            let least = words.iter().map(|word| by_orderings(&face, &[word])).min().unwrap();
            assert_eq!(surface.self_intersection_number(&words[0]), Ok(least), "{relator}: {words:?}");
            assert_eq!(surface.is_simple(&words[0]), Ok(least == 0));
        }
        let short = Vec::from_iter(classes.iter().filter(|words| words[0].len() <= length - 2));
        let matrix =
            surface.intersection_matrix(&Vec::from_iter(short.iter().map(|words| &words[0]))).unwrap();
        for (cs, row) in short.iter().zip(matrix) {
            for (ds, count) in short.iter().zip(row) {
                let pairs = cs
                    .iter()
                    .flat_map(|c| ds.iter().map(move |d| [c, d]))
                    .filter(|[c, d]| c.len() + d.len() <= 6);
                assert_eq!(
                    pairs.map(|pair| by_orderings(&face, &pair)).min(),
                    Some(count),
                    "{relator}: {cs:?} {ds:?}"
                );
            }
        }
    }
}

#[test]
fn powers_of_one_sided_curves() {
    for (schema, core) in [("aab", "a"), ("aabbcc", "b"), ("abaB", "b"), ("aabbccdd", "a b c")] {
        let (surface, power) = (Surface::from_schema(schema).unwrap(), |p: i32| format!("({core})^{p}"));
        assert_eq!(
            [1, 2, 3, 4, -5, 6].map(|p| surface.self_intersection_number(power(p)).unwrap()),
            [0, 0, 1, 1, 2, 2]
        );
        let pairs = [(1, 1), (1, -1), (1, 2), (2, 2), (3, -5), (4, 7)];
        assert_eq!(
            pairs.map(|(p, q)| surface.intersection_number(power(p), power(q)).unwrap()),
            [1, 1, 0, 0, 3, 0]
        );
    }
}

#[test]
fn long_words_have_the_counts_of_their_short_images() {
    // A twist about b takes a to a bⁿ, and a short curve is then followed for many laps.
    let surface = Surface::named("genus-2").unwrap();
    assert_eq!(
        surface.self_intersection_number("a b^20000 a b^20000 b b"),
        surface.self_intersection_number("a a b b")
    );
    assert_eq!(surface.intersection_number("a b^20000", "b"), Ok(1));
    assert_eq!(surface.intersection_number("a b^20000", "a b^-30000"), Ok(50_000));
    assert_eq!(surface.self_intersection_number("(a a b b)^100000"), Ok(10_000_099_999));
}

#[test]
fn algebraic_numbers_add_up_and_follow_the_winding() {
    let torus = |faces: Vec<Vec<u32>>| {
        Surface::from_faces(faces).unwrap().algebraic_intersection_number([0, 1, 2], [0, 3, 6])
    };
    let (faces, turned) =
        (crate::common::grid(3, 3, false), |face: &Vec<u32>| face.iter().rev().copied().collect());
    assert_eq!([torus(faces.iter().map(turned).collect()), torus(faces)], [Ok(-1), Ok(1)]);
    let refused = Surface::named("klein").unwrap().algebraic_intersection_number("a", "b");
    assert_eq!(refused.unwrap_err().kind(), ErrorKind::Unsupported);
    for_seeds(200, |rng| {
        let surface = Surface::from_schema(["abABcdCD", "abABcdCDe"][rng.random_range(0..2)]).unwrap();
        let words = [9, 4].map(|length| random_word(rng, 8, length));
        let [x, y] = words.each_ref().map(|word| {
            [0, 2, 4, 6].map(|l| {
                word.iter().map(|&letter| i128::from(letter == l) - i128::from(letter == l + 1)).sum::<i128>()
            })
        });
        let wanted = x[0] * y[1] - x[1] * y[0] + x[2] * y[3] - x[3] * y[2];
        assert_eq!(
            surface.algebraic_intersection_matrix(&words),
            Ok(vec![vec![0, wanted], vec![-wanted, 0]])
        );
        let excess = surface.intersection_number(&words[0], &words[1]).unwrap() as i128 - wanted.abs();
        assert!(excess >= 0 && excess % 2 == 0);
    });
}
