//! Shortest words, lists of elements, homomorphisms, and classes turned back into curves.

use homotope::{Control, Element, ErrorKind, Homotopy, HomotopyClass, Surface, SurfaceGroup};
use rand::Rng;
use rand::seq::IndexedRandom;

use crate::common::gluing::Gluing;
use crate::common::{for_seeds, random_word};

#[test]
fn lists_have_the_known_counts() {
    for (text, length, elements, classes) in [
        ("genus-2", 5, 22_289, 4_093),
        ("<a,b,c | aabbcc>", 6, 20_017, 2_767),
        ("<a,b | abaB>", 6, 85, 37),
        ("<a,b | >", 2, 17, 13),
        ("projective-plane", 9, 2, 2),
        ("sphere", 9, 1, 1),
    ] {
        let (group, control) = (SurfaceGroup::new(text).unwrap(), Control::new());
        let lists =
            [group.elements(length, &control), group.conjugacy_classes(length, &control)].map(Result::unwrap);
        assert_eq!(lists.each_ref().map(Vec::len), [elements, classes], "{text}");
        for lengths in lists.map(|list| Vec::from_iter(list.iter().map(|element| element.length().unwrap())))
        {
            assert!(lengths.is_sorted() && lengths[0] == 0 && lengths[lengths.len() - 1] <= length);
        }
    }
    let small = Control::new().with_memory(1 << 20);
    assert_eq!(
        SurfaceGroup::new("genus-2").unwrap().elements(99, &small).unwrap_err().kind(),
        ErrorKind::Limit
    );
}

#[test]
fn an_element_is_a_curve_on_its_own_surface_alone() {
    let (group, surface) = (SurfaceGroup::new("genus-2").unwrap(), Surface::named("genus-2").unwrap());
    let element = group.element("a c d -c -c").unwrap();
    assert_eq!((element.to_string(), element.length()), ("a c d -c -c".into(), Ok(5)));
    assert_eq!(surface.signed_numbers(&element), Ok(vec![1, 3, 4, -3, -3]));
    assert_eq!(surface.are_homotopic(&element, "a c d -c -c", Homotopy::Fixed), Ok(true));
    assert_eq!(
        Surface::named("genus-3").unwrap().is_contractible(&element).unwrap_err().kind(),
        ErrorKind::Curve
    );
    assert!(surface.signed_numbers([8]).is_err());
}

#[test]
fn twists_obey_the_braid_relations_and_turn_left() {
    for name in ["torus", "genus-2", "genus-3"] {
        let group = SurfaceGroup::new(name).unwrap();
        let (surface, curves) = (group.surface(), group.twist_curves().unwrap());
        let twist = |curve: &Element, power| group.dehn_twist(curve, power).unwrap();
        let samples =
            Vec::from_iter(curves.iter().flat_map(|c| curves.iter().map(|d| c.product(d).unwrap())));
        // Relations hold up to conjugation, so on classes.
        let classes = |maps: &[&Element]| {
            let map =
                maps[1..].iter().fold(twist(maps[0], 1), |map, curve| map.then(&twist(curve, 1)).unwrap());
            Vec::from_iter(samples.iter().map(|sample| map.apply(sample).unwrap().conjugacy_class().unwrap()))
        };
        for c in &curves {
            assert!(surface.is_simple(c).unwrap() && twist(c, 1).apply(c).unwrap().is_conjugate(c).unwrap());
            assert_eq!(twist(c, 3).then(&twist(&c.inverse(), -2)), Ok(twist(c, 1)));
            for d in &curves {
                let crossings = surface.intersection_number(c, d).unwrap();
                assert_eq!(classes(&[c, d]) == classes(&[d, c]), crossings == 0);
                assert!(crossings == 0 || classes(&[c, d, c]) == classes(&[d, c, d]));
                // A lap to the left of d adds a crossing from its right to its left.
                let twisted = twist(c, 5).apply(d).unwrap();
                assert_eq!(surface.algebraic_intersection_number(d, &twisted), Ok(5 * crossings as i128));
            }
        }
    }
    let group = SurfaceGroup::new("genus-2").unwrap();
    assert!(group.dehn_twist("a c", 1).unwrap_err().to_string().contains("`b -a -b c`"));
    assert_eq!(group.dehn_twist("-b c b -a", 1), group.dehn_twist("-c b a -b", 1));
    // Lickorish's curves on genus 4: each handle's two cross, and each join crosses one of each of its handles.
    let group = SurfaceGroup::new("genus-4").unwrap();
    let crossings = group.surface().intersection_matrix(&group.twist_curves().unwrap()).unwrap();
    assert_eq!(crossings.concat().iter().sum::<u128>(), 2 * (4 + 2 * 3));
    assert_eq!(
        SurfaceGroup::new("klein").unwrap().twist_curves().unwrap_err().kind(),
        ErrorKind::Unsupported
    );
}

#[test]
fn a_homomorphism_keeps_products_or_is_refused() {
    let (source, free) = (SurfaceGroup::new("genus-2").unwrap(), SurfaceGroup::new("<x,y | >").unwrap());
    let map = source.homomorphism(&["x", "y", "y", "x"], &free).unwrap();
    for_seeds(50, |rng| {
        let [c, d] = [7, 12].map(|length| source.element(random_word(rng, 8, length)).unwrap());
        assert_eq!(
            map.apply(c.product(&d).unwrap()),
            map.apply(&c).unwrap().product(&map.apply(&d).unwrap())
        );
    });
    for (images, cause) in
        [(&["x", "y", "x", "y"][..], "relator"), (&["x"], "1 images"), (&["x", "y", "z", "x"], "`c`")]
    {
        assert!(source.homomorphism(images, &free).unwrap_err().to_string().contains(cause));
    }
    assert!(map.then(&map).is_err() && map.apply(free.identity()).is_err());
}

#[test]
fn a_class_gives_back_a_curve_and_damaged_bytes_no_wrong_one() {
    for_seeds(300, |rng| {
        let gluing = Gluing::random(rng, 8);
        let (first, (triangles, vertices)) = (rng.random_range(0..2 * gluing.edges), gluing.triangulated());
        let homotopy = *[Homotopy::Free, Homotopy::Fixed, Homotopy::Unoriented].choose(rng).unwrap();
        let mut word = gluing.random_loop(rng, first, 4).repeat(rng.random_range(1..4));
        word.truncate(if homotopy == Homotopy::Fixed { 3 } else { usize::MAX });
        let (schema, mesh) = (gluing.surface(), Surface::from_faces(triangles).unwrap());
        for (surface, curve) in
            [(&schema, schema.parse_curve(&Gluing::text(&word)).unwrap()), (&mesh, vertices(&word))]
        {
            let class = surface.homotopy_class(&curve, homotopy).unwrap();
            assert_eq!(surface.curve_of(&class), surface.canonical_curve(&curve, homotopy));
            for _ in 0..10 {
                let mut bytes = class.to_bytes();
                let place = rng.random_range(1..bytes.len());
                bytes[place] ^= 1 << rng.random_range(0..3);
                let damaged = HomotopyClass::from_bytes(&bytes).unwrap();
                // On a torus, a high byte would make a word of millions of letters.
                if bytes.len() != 43 || place < 28 {
                    let is_its_own = |curve| {
                        [Homotopy::Free, Homotopy::Fixed, Homotopy::Unoriented]
                            .iter()
                            .any(|&h| surface.homotopy_class(&curve, h).as_ref() == Ok(&damaged))
                    };
                    assert!(surface.curve_of(&damaged).ok().is_none_or(is_its_own));
                }
            }
        }
        assert_eq!(
            schema.curve_of(&mesh.homotopy_class(vertices(&word), homotopy).unwrap()).unwrap_err().kind(),
            ErrorKind::Argument
        );
    });
}
