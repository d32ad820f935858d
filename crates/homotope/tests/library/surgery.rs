//! Removing handles and cutting open, on random gluings.

use std::collections::{HashMap, HashSet};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use homotope::{ErrorKind, Homotopy, Measure, Mesh, Metric, Surface, Surgery};
use rand::Rng;
use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;

use crate::common::gluing::Gluing;
use crate::common::{for_seeds, grid};

type Weights = HashMap<[u32; 2], f64>;

/// The vertices are anywhere, and the weights make loops touch each other and the boundary.
fn random_mesh(rng: &mut SmallRng) -> (Surface, Weights, Metric) {
    let mesh = Mesh::new(Gluing::random(rng, 9).triangulated().0).unwrap();
    let positions = (0..mesh.vertex_count()).map(|_| rng.random()).collect();
    let surface = Surface::new(mesh.with_positions(positions).unwrap()).unwrap();
    let range = [1..=1, 0..=2, 1..=1000].choose(rng).unwrap();
    let weights =
        Weights::from_iter(surface.edges().map(|edge| (edge, rng.random_range(range.clone()).into())));
    let metric =
        surface.metric_by(Measure::Weights(&Vec::from_iter(surface.edges().map(|edge| weights[&edge]))));
    (surface, weights, metric.unwrap())
}

/// Whether each component is orientable, its genus and its boundaries.
fn types(surface: &Surface) -> Vec<(bool, usize, usize)> {
    let topology = surface.topology();
    assert_eq!((topology.pinched_vertices, topology.nonmanifold_edges), (0, 0));
    topology.components.iter().map(|c| (c.orientable, c.genus, c.boundaries)).collect()
}

/// The old faces come first, with copies of their corners. Returns the vertices that moved.
fn moved(before: &Surface, Surgery { surface, origins, .. }: &Surgery) -> Vec<u32> {
    let [old, new] = [before, surface].map(|surface| surface.mesh().unwrap());
    assert!(origins.iter().copied().take(old.vertex_count()).eq(0..old.vertex_count() as u32));
    for (old, new) in old.faces().zip(new.faces()) {
        assert!(new.iter().map(|&corner| &origins[corner as usize]).eq(old));
    }
    let places = origins.iter().zip(new.positions().unwrap());
    places
        .filter(|&(&origin, &place)| old.positions().unwrap()[origin as usize] != place)
        .map(|(&v, _)| v)
        .collect()
}

#[test]
fn each_cut_is_along_a_shortest_loop_of_what_is_left() {
    let cuts = AtomicUsize::new(0);
    for_seeds(120, |rng| {
        let (surface, weights, metric) = random_mesh(rng);
        let surgery = metric.remove_handles(None).unwrap();
        let spheres =
            Vec::from_iter(types(&surface).into_iter().map(|(.., boundaries)| (true, 0, boundaries)));
        assert_eq!(types(&surgery.surface), spheres);
        let walks = Vec::from_iter(surgery.removed.iter().map(|removed| &removed.walk));
        let on_cuts = HashSet::<u32>::from_iter(walks.iter().copied().flatten().copied());
        assert_eq!(HashSet::from_iter(moved(&surface, &surgery)), on_cuts);
        let mesh = surgery.surface.mesh().unwrap();
        let places = mesh.positions().unwrap().iter().map(|place| place.map(|x| (x as f32).to_bits()));
        assert!(
            HashSet::<[u32; 3]>::from_iter(places).len() == mesh.vertex_count()
                && mesh.faces().all(|f| f.len() == 3)
        );

        let Some(below) = surgery.removed.last().map(|removed| removed.length) else { return };
        let partly = metric.remove_handles(Some(below)).unwrap();
        assert_eq!(partly.removed, surgery.removed[..surgery.removed.partition_point(|r| r.length < below)]);
        // A vertex in the middle of a cap is in none of the old faces, and is no end of a copy of an edge.
        let mesh = partly.surface.mesh().unwrap();
        let caps = mesh.faces().skip(surface.topology().faces);
        let middles = HashSet::<u32>::from_iter(
            caps.clone().map(|f| f[2]).filter(|&v| caps.clone().filter(|f| f[2] == v).count() > 3),
        );
        let weight = |ends: [u32; 2]| {
            let [a, b] = ends.map(|end| partly.origins[end as usize]);
            if ends.iter().any(|end| middles.contains(end)) { 1e9 } else { weights[&[a.min(b), a.max(b)]] }
        };
        let left =
            partly.surface.metric_by(Measure::Weights(&Vec::from_iter(partly.surface.edges().map(weight))));
        assert_eq!(left.unwrap().handles(None).unwrap().loops[0].length, below);
        cuts.fetch_add(partly.removed.len(), Relaxed);
    });
    assert!(cuts.into_inner() > 40);
}

#[test]
fn named_loops_are_cut_unless_an_earlier_cut_spoils_them() {
    let torus = Surface::from_faces(grid(4, 4, false)).unwrap();
    let (metric, row, next_row, column) =
        (torus.metric().unwrap(), [0, 1, 2, 3], [4, 5, 6, 7], [0, 4, 8, 12]);
    let surgery = metric.remove_loops(&[row, column, next_row, row]).unwrap();
    assert_eq!((types(&surgery.surface), surgery.removed.len()), (vec![(true, 0, 0)], 1));
    assert!(
        surgery.warnings[0].to_string().contains(": 3,") && surgery.surface.topology().misoriented_edges == 0
    );
    for (curve, cause) in
        [(vec![0, 1, 5, 4], "separates"), (row.repeat(2), "vertex 0 twice"), (vec![0], "separates")]
    {
        assert!(metric.remove_loops(&[curve]).unwrap_err().to_string().contains(cause));
    }
    assert_eq!(
        Surface::named("torus").unwrap().remove_handles(None).unwrap_err().kind(),
        ErrorKind::Unsupported
    );
    for_seeds(60, |rng| {
        let (surface, _, metric) = random_mesh(rng);
        let loops = Vec::from_iter(metric.handles(None).unwrap().loops.into_iter().map(|found| found.walk));
        let surgery = metric.remove_loops(&loops).unwrap();
        let lost = surgery.removed.iter().map(|r| if surface.is_one_sided(&r.walk).unwrap() { 1 } else { 2 });
        assert_eq!(surgery.surface.handles(None).unwrap().loops.len() + lost.sum::<usize>(), loops.len());
    });
}

#[test]
fn every_component_opens_to_a_disc() {
    for_seeds(150, |rng| {
        let (surface, _, metric) = random_mesh(rng);
        let surgery = metric.cut_open().unwrap();
        assert_eq!(types(&surgery.surface), vec![(true, 0, 1); types(&surface).len()]);
        assert_eq!(
            (moved(&surface, &surgery), surgery.surface.topology().faces),
            (vec![], surface.topology().faces)
        );
    });
    for faces in [vec![[0, 1, 2], [2, 1, 0]], vec![[0, 1, 2], [0, 3, 1], [1, 3, 2], [2, 3, 0], [1, 1, 2]]] {
        let opened = Surface::from_faces(&faces).unwrap().metric().unwrap().cut_open().unwrap().surface;
        assert_eq!((types(&opened), opened.topology().faces), (vec![(true, 0, 1)], faces.len()));
    }
    // A row and a column, each with two banks.
    let torus = Surface::from_faces(grid(5, 9, false)).unwrap();
    assert_eq!(torus.metric().unwrap().cut_open().unwrap().surface.boundaries()[0].len() - 1, 2 * (5 + 9));
}

#[test]
fn given_curves_are_cut_along() {
    let (torus, row, column) =
        (Surface::from_faces(grid(4, 4, false)).unwrap(), vec![0, 1, 2, 3], vec![0, 4, 8, 12]);
    let cut =
        |curves: &[Vec<u32>], homotopy| torus.cut(curves, homotopy).map(|surgery| types(&surgery.surface));
    assert_eq!(cut(&[row.clone(), row.clone()], Homotopy::Free), Ok(vec![(true, 0, 2)]));
    assert_eq!(cut(&[row.clone(), column], Homotopy::Free), Ok(vec![(true, 0, 1)]));
    assert_eq!(cut(&[row], Homotopy::Fixed), Ok(vec![(true, 1, 1)]));
    assert_eq!(cut(&[vec![0, 1, 5, 4]], Homotopy::Free).unwrap().len(), 2);
    assert!(
        cut(&[vec![0, 1]], Homotopy::Fixed)
            .unwrap_err()
            .to_string()
            .contains("vertices 0 and 1 is one edge long")
    );
    assert!(cut(&[vec![0], vec![0, 5]], Homotopy::Free).unwrap_err().to_string().starts_with("curve 1: "));
}

/// Both ends of the edge keep one fan, so its two banks join the same vertices.
#[test]
fn a_slit_that_splitting_leaves_stays_open() {
    let mut faces = grid(5, 5, false);
    faces.push(vec![12, 13, 25]);
    let surface = Surface::new(Mesh::new(faces).unwrap().with_split(true)).unwrap();
    assert_eq!(types(&surface.remove_handles(None).unwrap().surface), [(true, 0, 1); 2]);
    assert_eq!(types(&surface.metric().unwrap().cut_open().unwrap().surface), [(true, 0, 1); 2]);
}

#[test]
fn a_cap_that_passes_through_the_mesh_draws_a_warning() {
    let scan = Surface::load(concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/scan.off")).unwrap();
    assert_eq!(scan.remove_handles(Some(8.0)).unwrap().warnings, []);
    // The loop round the ring's outer edge is capped right through the ring.
    let place = |v: u32| {
        let [(sin, cos), (up, out)] =
            [v % 8, v / 8].map(|k| (std::f64::consts::TAU * (f64::from(k) + 0.1) / 8.0).sin_cos());
        [(3.0 + out) * cos, (3.0 + out) * sin, up]
    };
    let ring = Mesh::new(grid(8, 8, false)).unwrap().with_positions((0..64).map(place).collect()).unwrap();
    let surgery =
        Surface::new(ring).unwrap().metric().unwrap().remove_loops(&[Vec::from_iter(0..8)]).unwrap();
    assert!(surgery.warnings[0].to_string().contains("crosses itself"));
}
