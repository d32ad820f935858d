//! Meshes that are not quite surfaces, and curves on them.

use crate::common::{for_seeds, grid, rng};
use homotope::{Cure, ErrorKind, Homotopy, Mesh, Surface, WarningKind};
use rand::Rng;
use rand::seq::IndexedRandom;

fn types(surface: &Surface) -> Vec<(bool, usize, usize)> {
    surface.topology().components.iter().map(|c| (c.orientable, c.genus, c.boundaries)).collect()
}

fn warnings(surface: &Surface) -> Vec<WarningKind> {
    surface.warnings().iter().map(|warning| warning.kind()).collect()
}

#[test]
fn degenerate_faces_are_dropped_and_unused_vertices_keep_their_numbers() {
    let mut faces: Vec<Vec<u32>> =
        grid(4, 4, true).into_iter().map(|face| face.iter().map(|v| v + 3).collect()).collect();
    let repeated = faces[5][2];
    faces[5].insert(2, repeated);
    faces.extend([vec![3, 3, 4], vec![3, 4], vec![], vec![3, 4, 3, 7]]);
    let surface = Surface::from_faces(faces).unwrap();
    let topology = surface.topology();
    assert_eq!(
        (types(&surface), warnings(&surface)),
        (vec![(false, 2, 0)], vec![WarningKind::DegenerateFaces])
    );
    assert_eq!((topology.faces, topology.degenerate_faces, topology.unused_vertices), (20, 4, 3));
    assert_eq!(surface.is_contractible([3, 4, 5, 6]), Ok(false));
    assert_eq!(surface.is_contractible([1]).unwrap_err().message(), "vertex 1 is in no face");
    assert!(surface.is_contractible([3, 19]).unwrap_err().message().contains("0 to 18"));
    assert_eq!(surface.is_contractible([0; 0]).unwrap_err().kind(), ErrorKind::Curve);
}

#[test]
fn a_curve_may_visit_a_pinched_vertex_but_not_change_fan_there() {
    // A torus on which vertex 14 is given the number 0.
    let faces = grid(6, 6, false)
        .into_iter()
        .map(|face| face.iter().map(|&v| if v == 14 { 0 } else { v }).collect::<Vec<_>>());
    let surface = Surface::from_faces(faces).unwrap();
    assert_eq!(
        (types(&surface), warnings(&surface)),
        (vec![(true, 1, 0)], vec![WarningKind::PinchedVertices])
    );
    assert_eq!(surface.are_homotopic([0, 1, 2, 3, 4, 5], [12, 13, 0, 15, 16, 17], Homotopy::Free), Ok(true));
    for curve in [&[1, 0, 13, 7][..], &[0, 13, 7, 1]] {
        assert!(
            surface
                .is_contractible(curve)
                .unwrap_err()
                .message()
                .contains("one fan of faces to another at vertex 0")
        );
    }
    assert_eq!(surface.are_homotopic([0, 13, 7, 1, 0], [0, 8, 2, 1, 0], Homotopy::Fixed), Ok(true));
}

#[test]
fn a_step_along_a_cut_takes_the_bank_of_its_neighbours() {
    let mut faces = grid(4, 4, false);
    faces.push(vec![0, 1, 16]);
    let mesh = Mesh::new(faces).unwrap();
    assert_eq!(Surface::new(mesh.clone()).unwrap_err().kind(), ErrorKind::NotASurface);
    let surface = Surface::new(mesh.with_split(true)).unwrap();
    assert_eq!(
        (types(&surface), warnings(&surface)),
        (vec![(true, 1, 1), (true, 0, 1)], vec![WarningKind::SplitEdges])
    );
    assert_eq!(surface.is_contractible([0, 1, 16]), Ok(true));
    assert!(surface.is_contractible([0, 1, 2, 3]).unwrap_err().message().contains("either side"));
    assert!(surface.is_contractible([0]).unwrap_err().message().contains("ambiguous"));
}

#[test]
fn a_vertex_of_any_degree_has_all_its_edges_and_no_others() {
    for last in (3..45).chain([500]) {
        // The edges of vertex 1 are stored just after those of vertex 0.
        let fan = (1..last).map(|v| [0, v, v + 1]);
        let surface = Surface::from_faces(fan.chain([[last, last - 1, last + 1], [2, 1, last + 2]])).unwrap();
        assert!((1..last).all(|v| surface.is_contractible([0, v + 1, v]) == Ok(true)));
        let spokes = Vec::from_iter((1..=last).cycle().take(300).flat_map(|v| [0, v]));
        assert_eq!(surface.is_contractible(&spokes), Ok(true));
        for (stranger, place) in [(last + 1, 1), (last + 2, 127), (last + 2, 129), (last + 3, 599)] {
            let mut astray = spokes.clone();
            astray[place] = stranger;
            assert!(surface.is_contractible(astray).is_err(), "{last}: {stranger} at {place}");
        }
    }
}

/// The fans of triangles at a vertex, found by merging those that share an edge.
fn fans(faces: &[[u32; 3]], vertex: u32) -> usize {
    let mut fans: Vec<Vec<u32>> = Vec::new();
    for face in faces.iter().filter(|face| face.contains(&vertex)) {
        let mut fan: Vec<u32> = face.iter().copied().filter(|&v| v != vertex).collect();
        let touching: Vec<Vec<u32>> =
            fans.extract_if(.., |other| other.iter().any(|v| fan.contains(v))).collect();
        fan.extend(touching.concat());
        fans.push(fan);
    }
    fans.len()
}

#[test]
fn every_pinch_is_found() {
    let (mut pinched, mut compared) = (0, 0);
    for seed in 0..1000 {
        let rng = &mut rng(seed);
        let (triangles, _) = crate::common::gluing::Gluing::random(rng, 3).triangulated();
        let count = triangles.as_flattened().iter().max().unwrap() + 1;
        let mut faces = triangles.clone();
        for _ in 0..rng.random_range(0..3) {
            let (from, to) = (rng.random_range(0..count), rng.random_range(0..count));
            faces.as_flattened_mut().iter_mut().filter(|v| **v == from).for_each(|v| *v = to);
        }
        let Ok(surface) = Surface::from_faces(&faces) else { continue };
        let (topology, whole) = (surface.topology(), Surface::from_faces(&triangles).unwrap());
        if topology.degenerate_faces == 0 {
            assert_eq!(topology.pinched_vertices, (0..count).filter(|&v| fans(&faces, v) > 1).count());
            pinched += usize::from(topology.pinched_vertices > 0);
        }
        if topology.degenerate_faces == 0 && topology.edges == whole.topology().edges {
            let sorted = |surface| {
                let mut types = types(surface);
                types.sort_unstable();
                types
            };
            assert_eq!(sorted(&surface), sorted(&whole));
            compared += 1;
        }
    }
    assert!(pinched >= 80 && compared >= 400, "{pinched} were pinched, and {compared} compared");
}

#[test]
fn copies_of_faces_are_dropped_where_they_break_the_surface() {
    for_seeds(60, |rng| {
        let twisted = rng.random();
        let (clean, mut faces) = (Surface::from_faces(grid(4, 5, twisted)).unwrap(), grid(4, 5, twisted));
        let copies = *[1, 2, 7, 60].choose(rng).unwrap();
        for _ in 0..copies {
            let mut copy = faces.choose(rng).unwrap().clone();
            copy.rotate_left(rng.random_range(0..4));
            if rng.random() {
                copy.reverse();
            }
            faces.insert(rng.random_range(0..=faces.len()), copy);
        }
        let surface = Surface::new(Mesh::new(faces).unwrap().with_split(rng.random())).unwrap();
        assert_eq!((types(&surface), warnings(&surface)), (types(&clean), vec![WarningKind::RepeatedFaces]));
        assert_eq!(surface.topology().repeated_faces, copies);
        let loops = [[0, 1, 2, 3], [4, 5, 6, 7], [0, 1, 5, 4]];
        assert_eq!(surface.classify(&loops, Homotopy::Free), [Ok(0), Ok(0), Ok(1)]);
    });
}

#[test]
fn two_faces_that_close_up_are_a_sphere_and_other_crowded_edges_stay_errors() {
    let pillow = Surface::from_faces([[0, 1, 2], [2, 1, 0]]).unwrap();
    assert_eq!((types(&pillow), warnings(&pillow)), (vec![(true, 0, 0)], vec![]));
    let mut beside = grid(4, 4, false);
    beside.extend([vec![16, 17, 18], vec![18, 17, 16], vec![0, 1, 5, 4]]);
    assert_eq!(types(&Surface::from_faces(beside).unwrap()), [(true, 1, 0), (true, 0, 0)]);
    let book = Surface::from_faces([[0, 1, 2], [0, 1, 3], [0, 1, 4], [1, 0, 4]]).unwrap_err();
    assert!(book.cures().eq([Cure::Split]));
}

#[test]
fn a_slit_whose_ends_are_edges_of_no_length_is_a_crack() {
    // Vertices 16 and 17 are at the places of 5 and 6. The four bound a hole of no area.
    let mut faces = Vec::from_iter(grid(4, 4, false).into_iter().filter(|face| face[0] != 5));
    let place = |vertex: u32| {
        let vertex = if vertex < 16 { vertex } else { vertex - 11 };
        [f64::from(vertex % 4), f64::from(vertex / 4), f64::from(vertex * vertex)]
    };
    faces.extend([vec![5, 16, 9], vec![17, 6, 10], vec![16, 17, 10, 9]]);
    let mesh = Mesh::new(faces).unwrap().with_positions((0..18).map(place).collect()).unwrap();
    let slit = Surface::new(mesh.clone()).unwrap();
    assert_eq!((types(&slit), warnings(&slit)), (vec![(true, 1, 1)], vec![WarningKind::Cracks]));
    assert!(slit.warnings()[0].cures().eq([Cure::Weld(0.0)]));
    assert_eq!(types(&Surface::new(mesh.weld(0.0).unwrap()).unwrap()), [(true, 1, 0)]);
}

#[test]
fn an_array_in_the_wrong_shape_is_named() {
    let told = |faces: Vec<Vec<u32>>, vertices: Option<usize>| {
        let mesh = Mesh::new(faces).and_then(|mesh| {
            vertices.iter().try_fold(mesh, |mesh, &count| mesh.with_positions(vec![[0.0; 3]; count]))
        });
        mesh.and_then(Surface::new)
            .map_or_else(|error| error.to_string(), |surface| format!("{:?}", surface.warnings()))
    };
    for size in [3, 4, 9] {
        let quads = grid(size, size, false);
        let triangles =
            Vec::from_iter(quads.iter().flat_map(|q| [vec![q[0], q[1], q[2]], vec![q[0], q[2], q[3]]]));
        for faces in [quads, triangles] {
            let columns = (0..faces[0].len()).map(|place| faces.iter().map(|face| face[place]).collect());
            assert!(told(columns.collect(), None).contains("transpose"));
            let counted = faces.iter().map(|face| [&[face.len() as u32], &face[..]].concat());
            assert!(told(counted.collect(), None).contains("pyvista"));
            let from_one =
                Vec::from_iter(faces.iter().map(|face| face.iter().map(|vertex| vertex + 1).collect()));
            assert!(told(from_one.clone(), None).contains("numbered from 1"));
            assert!(told(from_one, Some((size * size) as usize)).contains("numbered from 1"));
            assert_eq!(told(faces, None), "[]");
        }
    }
}

#[test]
fn a_few_faces_among_very_many_vertices_answer_as_they_would_alone() {
    let spread = |numbers: &[u32]| Vec::from_iter(numbers.iter().map(|number| number * 17_000_000 + 5));
    let dense = Surface::from_faces(grid(4, 4, true)).unwrap();
    let sparse = Surface::from_faces(grid(4, 4, true).iter().map(|face| spread(face))).unwrap();
    let sparse = Surface::from_bytes(&sparse.to_bytes()).unwrap();
    assert_eq!(sparse.topology().unused_vertices, 15 * 17_000_000 + 6 - 16);
    for curve in [[0, 1, 2, 3], [0, 4, 8, 12], [0, 1, 5, 4]] {
        let canonical = dense.canonical_curve(curve, Homotopy::Free).unwrap();
        assert_eq!(sparse.canonical_curve(spread(&curve), Homotopy::Free), Ok(spread(&canonical)));
    }
    assert_eq!(sparse.is_contractible([6]).unwrap_err().message(), "vertex 6 is in no face");
}
