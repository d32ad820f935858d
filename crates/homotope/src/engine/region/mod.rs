//! Lazarus and Rivaud's algorithm, under the names of *On the homotopy test on surfaces*.
//!
//! The universal cover is tiled by the faces of the dual of the lifted radial graph, r-gons four to
//! a vertex. Its edges join up into *lines*, and each edge of the radial graph crosses one.
//!
//! | paper | here |
//! | --- | --- |
//! | §3.2, data structure | [`gamma`], with [`star`] and [`spills`] |
//! | §3.2, relevant region and mirror operation | [`relevant`] |
//! | §4.3, identifying and classifying lines | [`lines`] |
//! | §4.3, finding a lift of the canonical generator | [`belt`] |
//!
//! [`waist`] is not in the paper. It spares most long loops five of their six lifts.

mod atlas;
mod belt;
mod gamma;
mod lines;
mod neighbour;
mod relevant;
mod spills;
mod star;
mod waist;

pub(crate) use atlas::Atlas;
use neighbour::BASE;
pub(crate) use relevant::Region;

use crate::error::Result;
use crate::quads::{Flag, Letter, Quads};

/// The lifts of a loop that its canonical belt is sure to lie among.
const LIFTS: usize = 6;

/// Theorem 1: a loop is contractible when its lift closes.
#[inline]
pub(super) fn is_contractible(quads: &Quads, letters: &[Letter], region: &mut Region) -> Result<bool> {
    Ok(region.lift(quads, letters, false)? == BASE)
}

/// Theorem 2: the canonical generator of a loop that is two-sided once run `laps` times. Its flags
/// start at s and end with the first one again; there are none for a contractible loop.
pub(super) fn canonical_generator(
    quads: &Quads,
    letters: &[Letter],
    laps: usize,
    sheet: bool,
    region: &mut Region,
) -> Result<Vec<Flag>> {
    // Whether a loop is refused depends on its length alone, and is known at once.
    relevant::bounds(quads, (LIFTS * 2 * laps).saturating_mul(letters.len()))?;
    let mut generator = match waist::canonical_generator(quads, letters, laps, sheet, region)? {
        Some(generator) => generator,
        None => generator_in_six_lifts(quads, letters, laps, sheet, region)?,
    };
    generator.extend(generator.first().copied());
    Ok(generator)
}

fn generator_in_six_lifts(
    quads: &Quads,
    letters: &[Letter],
    laps: usize,
    sheet: bool,
    region: &mut Region,
) -> Result<Vec<Flag>> {
    region.reset(quads, (LIFTS * 2 * laps).saturating_mul(letters.len()))?;
    let c: Vec<Flag> = quads.flags((0..laps).flat_map(|_| letters).copied(), sheet).collect();
    let Some(lines) = lines::Lines::classify(quads, &c, region) else { return Ok(Vec::new()) };
    let mut generator = belt::canonical_generator(quads, &region.gamma, &lines);
    if generator[0].is_at_centre() {
        generator.rotate_left(1);
    }
    Ok(generator)
}

#[cfg(test)]
mod tests {
    use rand::rngs::SmallRng;
    use rand::{Rng, SeedableRng};

    use super::*;
    use crate::quads::Reduction;
    use crate::word::read_schema;

    #[test]
    fn a_region_is_convex_and_has_at_most_five_faces_an_edge() {
        let mut rng = SmallRng::seed_from_u64(1);
        for relator in ["aabbcc", "abABcc", "abABcdCD", "abAcBdCD", "abcdefABCDEF"] {
            let polygon = &Reduction::new(&read_schema(relator).unwrap().glue()).unwrap().polygons[0];
            let (quads, mut region) = (Quads::new(polygon), Region::default());
            let r = relator.len();
            for length in (0..2000).map(|i| i % 50) {
                let word: Vec<u32> = (0..length).map(|_| rng.random_range(0..r as u32)).collect();
                let word = word.repeat(rng.random_range(1..4));
                region.lift(&quads, &word, false).unwrap();
                region.validate(&quads);
                let (faces, edges) = (region.gamma.len(), 2 * word.len());
                assert!(faces <= (5 * edges).max(1), "{relator}: {word:?}");
                assert!(faces <= (2 * (r - 1) * edges / (r - 4)).max(1), "{relator}: {word:?}");
            }
        }
    }

    #[test]
    fn one_lift_from_a_waist_gives_the_generator_that_six_do() {
        let (mut rng, mut region, mut counts) = (SmallRng::seed_from_u64(1), Region::default(), [0; 2]);
        for relator in ["aabbcc", "abABcc", "abABcdCD", "abAcBdCD", "abcdefABCDEF"].repeat(16) {
            let quads =
                Quads::new(&Reduction::new(&read_schema(relator).unwrap().glue()).unwrap().polygons[0]);
            // A waist of the middle part is none of the loop if what follows retraces it.
            let [root, mut word] = [rng.random_range(1..9), waist::LONG]
                .map(|length| Vec::from_iter((0..length).map(|_| rng.random_range(0..quads.r()))));
            match rng.random_range(0..4) {
                0 => word = root.repeat(waist::LONG),
                1 => word.extend(Vec::from_iter(word[root.len()..].iter().rev().map(|letter| letter ^ 1))),
                _ => {}
            }
            let turn = rng.random_range(0..word.len());
            word.rotate_left(turn);
            let (laps, sheet) =
                (1 + usize::from(quads.is_one_sided(&word)), !quads.is_orientable() && rng.random());
            let one = waist::canonical_generator(&quads, &word, laps, sheet, &mut region).unwrap();
            counts[usize::from(one.is_some())] += 1;
            let Some(one) = one else { continue };
            let six = generator_in_six_lifts(&quads, &word, laps, sheet, &mut region).unwrap();
            assert!(
                one.len() == six.len() && six.repeat(2).windows(six.len()).any(|flags| flags == one),
                "{relator}"
            );
        }
        assert!(counts.iter().all(|&count| count >= 15), "{counts:?}");
    }

    #[test]
    fn a_face_may_have_any_number_of_edges_at_any_places() {
        for name in ["genus-30", "genus-20000"] {
            let schema = crate::word::named(name).unwrap().unwrap();
            let quads = Quads::new(&Reduction::new(&schema.glue()).unwrap().polygons[0]);
            let (mut rng, mut region) = (SmallRng::seed_from_u64(1), Region::default());
            for count in [1, 2, 3, 10, 300] {
                let there_and_back =
                    (0..count).map(|_| rng.random_range(0..quads.r())).flat_map(|l| [l, l ^ 1]);
                assert_eq!(region.lift(&quads, &Vec::from_iter(there_and_back), false), Ok(BASE));
                region.validate(&quads);
            }
        }
    }

    #[test]
    #[should_panic(expected = "the quad has its third side")]
    fn validate_notices_a_region_that_is_not_convex() {
        let quads =
            Quads::new(&Reduction::new(&read_schema("abABcdCD").unwrap().glue()).unwrap().polygons[0]);
        let mut region = Region::default();
        region.reset(&quads, 2).unwrap();
        for line in [0, 1] {
            let flag = quads.turned(quads.leaving(0, false), line);
            region.gamma.new_joined(&quads, [(BASE, flag, neighbour::Crossing::away_from_base(line))]);
        }
        region.lines = 2;
        region.validate(&quads);
    }
}
