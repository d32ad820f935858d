//! Welding, the warning that suggests it, and saving the result.

use crate::files::*;
use homotope::WarningKind::{Cracks, Welded};
use homotope::{ErrorKind, LoadOptions, Mesh, Surface};

/// The pyramid with a base of its own, vertices 5 to 8, `gap` above the sides.
fn cracked(scale: f64, gap: f64) -> Mesh {
    let base = POSITIONS[..4].iter().map(|&[x, y, _]| [x, y, gap]);
    let positions = POSITIONS.into_iter().chain(base).map(|position| position.map(|x| x * scale)).collect();
    Mesh::new([&[8, 7, 6, 5][..]].iter().chain(&FACES[1..])).unwrap().with_positions(positions).unwrap()
}

fn boundaries(surface: &Surface) -> Vec<usize> {
    surface.topology().components.iter().map(|component| component.boundaries).collect()
}

#[test]
fn welding_reaches_its_tolerance_and_no_further() {
    for (gap, tolerance, expected, warning) in [
        (0.0, 0.0, &[0][..], Welded),
        (1e-9, 0.0, &[1, 1], Cracks),
        (1e-9, 9e-10, &[1, 1], Cracks),
        (1e-9, 1e-9, &[0], Welded),
    ] {
        let surface = Surface::new(cracked(1.0, gap).weld(tolerance).unwrap()).unwrap();
        assert_eq!((&boundaries(&surface)[..], kinds(surface.warnings())), (expected, vec![warning]));
        assert_eq!(surface.topology().vertices, 9);
    }
    for tolerance in [-1.0, f64::NAN, f64::INFINITY] {
        assert_eq!(cracked(1.0, 0.0).weld(tolerance).unwrap_err().kind(), ErrorKind::Argument);
    }
    assert_eq!(Mesh::new(FACES).unwrap().weld(0.0).unwrap_err().kind(), ErrorKind::Argument);
}

#[test]
fn curves_on_a_welded_mesh_use_the_numbers_of_the_file() {
    let surface = Surface::new(cracked(1.0, 0.0).weld(0.0).unwrap()).unwrap();
    assert_eq!(surface.is_contractible([5, 1, 7, 4]), Ok(true));
    assert!(Surface::new(cracked(1.0, 0.0)).unwrap().is_contractible([5, 1, 7, 4]).is_err());
}

#[test]
fn the_warning_of_cracks_names_a_cure_that_works_at_any_scale() {
    for scale in [1e-30, 1.0, 1e12] {
        let warning = Surface::new(cracked(scale, 3e-8)).unwrap().warnings()[0].to_string();
        let tolerance = warning.split_once("weld(").unwrap().1.split_once(')').unwrap().0.parse().unwrap();
        assert_eq!(boundaries(&Surface::new(cracked(scale, 3e-8).weld(tolerance).unwrap()).unwrap()), [0]);
        assert_eq!(Surface::new(cracked(scale, 1e-3)).unwrap().warnings(), []);
    }
    let sliver = Mesh::new([[0, 1, 2]]).unwrap().with_positions(vec![[0.; 3], [1e-9, 0., 0.], [0., 1., 0.]]);
    assert_eq!(Surface::new(sliver.unwrap()).unwrap().warnings(), []);
}

#[test]
fn cracks_are_found_and_welded_when_positions_are_not_asked_for() {
    let options = LoadOptions::new().positions(false);
    for name in ["a.off", "a.obj", "a.ply", "a.off.gz"] {
        with_file(name, "", |path| {
            cracked(1.0, 0.0).save(path).unwrap();
            let open = Surface::new(Mesh::load_with(path, &options).unwrap()).unwrap();
            assert_eq!((boundaries(&open), kinds(open.warnings())), (vec![1, 1], vec![Cracks]));
            assert_eq!(boundaries(&Surface::load_with(path, &options.clone().weld(0.0)).unwrap()), [0]);
        });
    }
}

#[test]
fn dense_clusters_do_not_cost_their_pairs() {
    // Two clouds of 100,000 points, whose 10¹⁰ pairs are all just too far apart.
    let cloud = |x: f64| (0..100_000).map(move |i| [x + 1e-7 * f64::from(i % 97), 1e-6 * f64::from(i), 0.0]);
    let positions = cloud(0.0).chain(cloud(1.001)).chain([[9.0; 3]]).collect();
    let mesh = Mesh::new([[7, 150_000, 200_000]]).unwrap().with_positions(positions).unwrap();
    assert_eq!(Surface::new(mesh.weld(1.0).unwrap()).unwrap().topology().welded_vertices, 199_998);
}

#[test]
fn a_saved_mesh_reads_back_exactly() {
    let mut positions = vec![[0.1 + 0.2, -1e-300, 1.0 / 3.0]; 301];
    positions[1] = [f64::MAX, f64::MIN_POSITIVE, 1e16];
    let mesh = Mesh::new([vec![0, 1, 1], (0..300).collect()]).unwrap().with_positions(positions).unwrap();
    for name in ["a.off", "a.OBJ", "a.ply", "a.ply.gz"] {
        assert_eq!(
            with_file(name, "old", |path| mesh.save(path).and_then(|()| Mesh::load(path))).unwrap(),
            mesh
        );
    }
    let with_curve = load("a.obj", obj() + "l 1 2 5 1\n").unwrap();
    with_file("b.obj", "", |path| {
        with_curve.save(path).unwrap();
        assert_eq!(Mesh::load(path).unwrap(), with_curve);
    });
}

#[test]
fn a_welded_mesh_is_saved_as_the_same_surface() {
    with_file("a.off", "", |path| {
        cracked(1.0, 1e-9).weld(1e-8).unwrap().save(path).unwrap();
        let mesh = Mesh::load(path).unwrap();
        assert_eq!(faces(&mesh), FACES);
        assert_eq!(Surface::new(mesh.weld(0.0).unwrap()).unwrap().topology().welded_vertices, 4);
    });
}

#[test]
fn a_refused_save_changes_nothing() {
    for (name, mesh) in [("a.glb", cracked(1.0, 0.0)), ("a.off", Mesh::new(FACES).unwrap())] {
        with_file(name, "old", |path| {
            assert_eq!(mesh.save(path).unwrap_err().kind(), ErrorKind::Argument);
            assert_eq!(std::fs::read(path).unwrap(), b"old");
        });
    }
}
