//! The universal cover, against canonical forms and against Dehn's algorithm.

use std::collections::HashMap;

use homotope::{Control, Cover, CoverVertex, ErrorKind, Homotopy, Surface};
use rand::Rng;
use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;

use crate::common::gluing::Gluing;
use crate::common::oracle::Dehn;
use crate::common::{Word, for_seeds, grid, one_relator};

/// Paths that branch at random from a dart, each with its darts.
fn explored(rng: &mut SmallRng, cover: &mut Cover, first: u32, count: usize) -> Vec<(CoverVertex, Word)> {
    let start = cover.start_before(first).unwrap();
    let mut paths = vec![(cover.step_along(start, first).unwrap(), vec![first])];
    while paths.len() < count {
        let recent = *[3, count].choose(rng).unwrap();
        let (from, darts) = paths[paths.len().saturating_sub(recent)..].choose(rng).unwrap().clone();
        let dart = *Word::from_iter(cover.darts(from).unwrap()).choose(rng).unwrap();
        paths.push((cover.step_along(from, dart).unwrap(), [&darts[..], &[dart]].concat()));
    }
    paths
}

/// Fails unless the vertices are equal exactly when their darts are homotopic on a schema.
fn assert_same_classes(surface: &Surface, paths: &[(CoverVertex, Word)]) {
    let (mut classes, mut vertices) = (HashMap::new(), HashMap::new());
    for (vertex, darts) in paths {
        let class = surface.homotopy_class(darts, Homotopy::Fixed).unwrap();
        assert_eq!(*classes.entry(vertex).or_insert(class.clone()), class);
        assert_eq!(*vertices.entry(class).or_insert(vertex), vertex);
    }
}

#[test]
fn vertices_are_equal_exactly_for_homotopic_paths() {
    for_seeds(300, |rng| {
        let gluing = Gluing::random(rng, 8);
        let (surface, [first, second]) =
            (gluing.surface(), [0; 2].map(|_| rng.random_range(0..2 * gluing.edges)));
        let mut cover = surface.cover();
        let paths = [explored(rng, &mut cover, first, 300), explored(rng, &mut cover, second, 30)].concat();
        assert_same_classes(&surface, &paths);
        for (vertex, darts) in paths.choose_multiple(rng, 20) {
            assert_eq!(cover.homotopy_class(*vertex), surface.homotopy_class(darts, Homotopy::Fixed));
            assert_eq!(cover.walk(*vertex), surface.canonical_curve(darts, Homotopy::Fixed));
        }
    });
}

#[test]
fn vertices_are_equal_exactly_when_dehn_says_so() {
    for_seeds(4, |rng| {
        let (surface, relator) = one_relator(["abABcdCD", "aabbcc"].choose(rng).unwrap());
        let (dehn, paths) = (Dehn::new(&relator), explored(rng, &mut surface.cover(), 0, 100));
        for (a, b) in paths.iter().flat_map(|a| paths.iter().map(move |b| (a, b))) {
            assert_eq!(a.0 == b.0, dehn.are_equal(&a.1, &b.1));
        }
    });
}

#[test]
fn a_filled_boundary_is_as_a_face() {
    for_seeds(600, |rng| {
        let mut gluing = Gluing::random(rng, 8);
        let surface = gluing.surface();
        let rims = surface.boundaries();
        assert_eq!(rims.len(), surface.topology().components.iter().map(|c| c.boundaries).sum::<usize>());
        let chosen: Vec<usize> = (0..rims.len()).filter(|_| rng.random()).collect();
        if chosen.is_empty() {
            return;
        }
        let mut cover = surface.cover_filling(&chosen).unwrap();
        let mut paths = explored(rng, &mut cover, rims[chosen[0]][0], 200);
        gluing.faces.extend(chosen.iter().map(|&rim| Gluing::word(&surface, &rims[rim])));
        // Faces that come last leave the numbers of the labels as they were.
        assert_same_classes(&gluing.surface(), &paths);
        let (vertex, darts) = paths.pop().unwrap();
        assert!(gluing.surface().are_homotopic(cover.walk(vertex), darts, Homotopy::Fixed).unwrap());
    });
}

#[test]
fn on_a_mesh_a_step_names_a_neighbour() {
    let surface = Surface::from_faces(grid(4, 4, false)).unwrap();
    let mut cover = surface.cover();
    let start = cover.start(0).unwrap();
    let mut go = |walk: &[u32]| walk.iter().try_fold(start, |here, &next| cover.step(here, next));
    let [near, round, far] = [&[1, 1, 5][..], &[4, 5], &[3, 2, 1, 5]].map(|walk| go(walk).unwrap());
    assert!(near == round && near != far);
    assert_eq!([go(&[5]), go(&[99])].map(|refused| refused.unwrap_err().kind()), [ErrorKind::Curve; 2]);
    assert_eq!(cover.vertex(far), Ok(5));
    assert!(surface.are_homotopic(cover.walk(far), [0, 3, 2, 1, 5], Homotopy::Fixed).unwrap());
    let dart = 2 * surface.edges().position(|ends| ends == [1, 5]).unwrap() as u32;
    assert_eq!(cover.step_along(near, dart + 1), cover.step(start, 1));
    assert_eq!(cover.step_along(near, dart).unwrap_err().kind(), ErrorKind::Curve);
    assert_eq!(cover.step_along(near, 64).unwrap_err().kind(), ErrorKind::Argument);
    assert_eq!(surface.cover().step(near, 1).unwrap_err().kind(), ErrorKind::Argument);
    assert_eq!(surface.cover_filling(&[0]).unwrap_err().kind(), ErrorKind::Argument);
}

#[test]
fn a_cover_stops_at_its_memory() {
    let mut cover =
        Surface::named("genus-2").unwrap().cover().with_control(&Control::new().with_memory(1 << 16));
    let start = cover.start(0).unwrap();
    let end = (0..1 << 16).try_fold(start, |here, _| cover.step(here, 0));
    assert_eq!(end.unwrap_err().kind(), ErrorKind::Limit);
}
