//! Mesh files in the spellings that people have, and files that must be refused.

use crate::files::*;
use homotope::ErrorKind::{Format, Io, Limit, NotASurface};
use homotope::{ErrorKind, LoadOptions, Mesh, Surface, SurfaceFile, WarningKind};

#[track_caller]
fn assert_pyramid(name: &str, bytes: impl AsRef<[u8]>) {
    let mesh = load(name, bytes).unwrap();
    assert_eq!(faces(&mesh), FACES);
    assert_eq!(mesh.positions().unwrap(), POSITIONS);
    assert_eq!(Surface::new(mesh).unwrap().warnings(), []);
}

#[track_caller]
fn assert_refused(name: &str, bytes: impl AsRef<[u8]>, kind: ErrorKind, line: Option<usize>, cause: &str) {
    let error = load(name, bytes).unwrap_err();
    assert_refusal(&error, kind, line, cause);
    assert!(error.file().unwrap().ends_with(name));
}

fn warnings(name: &str, bytes: impl AsRef<[u8]>) -> Vec<WarningKind> {
    kinds(Surface::new(load(name, bytes).unwrap()).unwrap().warnings())
}

#[test]
fn text_formats_in_every_encoding_under_any_name() {
    for (extension, text) in [("off", off()), ("obj", obj()), ("ply", ply())] {
        for file in encodings(&text) {
            for name in
                [&format!("a.{extension}"), &format!("A.{}.GZ", extension.to_uppercase()), "a.dat", "a.stl"]
            {
                assert_pyramid(name, &file);
            }
        }
    }
}

#[test]
fn off_headers() {
    for header in [
        "OFF5 5 0",
        "  OFF 5 5 8 # counts",
        "# by us\n\nOFF\n#\n5 5",
        "OFF\n5\n5\n8",
        "5 5 8",
        "nOFF\n3\n5 5 0",
    ] {
        assert_pyramid("a.off", format!("{header}\n{VERTEX_ROWS}{FACE_ROWS}"));
    }
}

#[test]
fn off_vertices_with_more_than_a_position() {
    let extras = [
        ("COFF", " 255 0 0 255"),
        ("NOFF", " 0 0 1"),
        ("STOFF", " .5 .5"),
        ("4OFF", " 1"),
        ("OFF", " 1 0 0#red"),
    ];
    for (keyword, extra) in extras.into_iter().chain([("STCNOFF", " 0 0 1 1 1 1 1 0 0"), ("NOFF", "\n0 0 1")])
    {
        assert_pyramid("a.off", format!("{keyword}\n5 5 0\n{}{FACE_ROWS}", each(VERTEX_ROWS, "", extra)));
    }
    assert_pyramid(
        "a.off",
        format!("4OFF\n5 5 0\n0 0 0 3\n4 0 0 2\n1 1 0 .5\n0 2 0 1\n2 2 -3 2\n{FACE_ROWS}"),
    );
    let polytope = format!("4OFF\n5 5 8 1\n{}{FACE_ROWS}5 0 1 2 3 4\n", each(VERTEX_ROWS, "", " 7"));
    assert_eq!(load("a.off", polytope).unwrap().positions(), None);
}

#[test]
fn off_faces_with_colours_or_over_lines() {
    let spellings =
        [each(FACE_ROWS, "", " 0.5 0.5 0 1"), each(FACE_ROWS, "\t", " 3"), FACE_ROWS.replace(' ', "\n")];
    for rows in spellings {
        assert_pyramid("a.off", format!("OFF\n5 5 0\n{VERTEX_ROWS}{rows}"));
    }
}

#[test]
fn binary_off_in_both_orders_with_or_without_colours() {
    let one = 1f32.to_bits();
    for is_big in [false, true] {
        for colour in [&[][..], &[0], &[1, 2], &[3, 0, 0, 0], &[4, one, 0, 0, one]] {
            assert_pyramid("a.off", binary_off(is_big, colour));
        }
    }
}

#[test]
fn binary_off_whose_counts_are_plausible_in_both_orders() {
    for (count, pack) in [(1 << 16, u32::to_be_bytes as fn(u32) -> [u8; 4]), (1 << 8, u32::to_le_bytes)] {
        let positions = (0..3 * count).map(|x| (x as f32).to_bits());
        let words =
            [count, count, 0].into_iter().chain(positions).chain((0..count).flat_map(|_| [3, 0, 1, 2]));
        let mesh =
            load("a.off", b"OFF BINARY\n".iter().copied().chain(words.flat_map(pack)).collect::<Vec<_>>());
        assert_eq!(mesh.unwrap().vertex_count(), count as usize);
    }
}

#[test]
fn off_faults_name_their_line() {
    let changed = |from, to| off().replace(from, to);
    assert_refused("a.off", changed("2 2 0\n", "2 2\n"), Format, Some(5), "fewer than 3 numbers");
    assert_refused("a.off", changed("2 2 0\n", "2 two 0\n"), Format, Some(5), "`two` is not a number");
    assert_refused("a.off", changed("-1.5", "-1,5"), Format, Some(7), "decimals with a point");
    assert_refused("a.off", changed("3 1 2 4", "3 1 2 5"), Format, Some(10), "face 2 has vertex 5");
    assert_refused("a.off", changed("3 1 2 4", "3 1 2 -4"), Format, Some(10), "negative");
    assert_refused("a.off", changed("3 1 2 4", "3 1 2 3.5"), Format, Some(10), "whole");
    assert_refused("a.off", changed("5 5 8", "6 5 8"), Format, Some(13), "cut short");
    assert_refused(
        "a.off",
        "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n3 0 1 2\n",
        Format,
        Some(7),
        "more rows",
    );
    assert_eq!(warnings("a.off", off() + "3 0 1 2\n"), [WarningKind::Ignored]);
}

#[test]
fn obj_references_groups_and_continuations() {
    let vertices = each(VERTEX_ROWS, "v ", " 0.1 0.2 0.3");
    let faces = "vt 0 0\nvn 0 0 1\ng base\nf 4/1/1 3/1/1 \\\n 2/1/1\\\n1/1/1\ng sides \\\n more\nusemtl C:\\x\\\n\
                 f 1//1 2//1 5//1\nt crease 2/1/0 1 2 4.7\nf -4/1 -3/1 -1/1 # back\ns off\nf\t3 4 5\nf +4 1 5\n";
    for file in encodings(&format!("mtllib a.mtl\n{vertices}{faces}")) {
        assert_pyramid("a.obj", file);
    }
    let interleaved =
        "v 0 0 0\nv 2 0 0\nv 2 2 0\nv 0 2 0\nf -1 -2 -3 -4\nf 1 2 5\nv 1 1 -1.5\nf 2 3 -1\nf 3 4 5\nf 4 1 5";
    assert_pyramid("a.obj", interleaved);
}

#[test]
fn obj_in_the_plane() {
    let mesh = load("a.obj", "v 0 0\nv 1 0\nv 0 2\nf 1 2 3\n").unwrap();
    assert_eq!(mesh.positions().unwrap(), [[0., 0., 0.], [1., 0., 0.], [0., 2., 0.]]);
}

#[test]
fn obj_faults_name_their_line() {
    for (record, cause) in [
        ("f 0 1 2\n", "from 1"),
        ("f 1 2 6\nf 1 2 3\n", "only 5"),
        ("l 1 2 6\n", "only 5"),
        ("f 1 2 -6\n", "only 5 come before"),
        ("f 1 2 x\n", "`x`"),
        ("v 1 2\n", "fewer than three"),
        ("v 1 2 3 v 4 5 6\n", "`v`"),
        ("f 1 2", "cut short"),
        ("f 1 2 3 \\", "cut short"),
    ] {
        assert_refused("a.obj", obj() + record, Format, Some(11), cause);
    }
    assert_eq!(warnings("a.obj", obj().replace("f 4 3 2 1", "f 4 3 2\n1")), [WarningKind::Ignored]);
}

#[test]
fn obj_polylines_and_loose_edges() {
    let polylines = |records: &str| {
        let mesh = load("a.obj", obj() + records).unwrap();
        let curves: Vec<_> = mesh.polylines().iter().map(|p| (p.line.unwrap(), p.vertices.clone())).collect();
        (curves, kinds(Surface::new(mesh).unwrap().warnings()))
    };
    assert_eq!(polylines("l 1 2/1 -1\nl 3 4\n"), (vec![(11, vec![0, 1, 4]), (12, vec![2, 3])], vec![]));
    let chained = vec![WarningKind::ChainedEdges];
    assert_eq!(
        polylines("l 2 3\nl 4 1\nl 2 1\nl 4 3\nl 3 2\n"),
        (vec![(11, vec![1, 2, 3, 0, 1])], chained.clone())
    );
    assert_eq!(polylines("l 2 3\nl 4 3\nl 5 1\nl 2 1\n"), (vec![(11, vec![4, 0, 1, 2, 3])], chained));
    let branching = "l 1 5\nl 2 5\nl 1 2 3\nl 3 5\n";
    assert_eq!(polylines(branching), (vec![(13, vec![0, 1, 2])], vec![WarningKind::Ignored]));
}

#[test]
fn ply_in_any_order_with_more_than_is_needed() {
    assert_pyramid("a.ply", binary_ply(false));
    assert_pyramid("a", gzip(binary_ply(true)));
    assert_pyramid(
        "a.ply",
        ply_header("ascii") + &each(VERTEX_ROWS, "", " 9") + &each(FACE_ROWS, "", " 1 1"),
    );
    let header = "ply\nformat ascii 1.0\ncomment end_header\nelement none 4000000000\nelement edge 1\nproperty int a\n\
                  element face 5\nproperty list uchar float uv\nproperty list int uint vertex_index\nproperty char k\n\
                  element vertex 5\nproperty uchar red\nproperty double z\nproperty float x\nproperty float y\nend_header\n";
    let vertices = POSITIONS.map(|[x, y, z]| format!("255 {z} {x} {y}\n")).concat();
    assert_pyramid("a.ply", format!("{header}7\n{}{vertices}", each(FACE_ROWS, "2 .5 .5 ", " -1")));

    let mut packed = header.replace("ascii", "binary_big_endian").replace('\n', "\r\n").into_bytes();
    packed.extend([10; 4]);
    for face in FACES {
        packed.extend([1, 0, 0, 0, 0]);
        packed.extend(
            [&[face.len() as u32], face].concat().into_iter().flat_map(u32::to_be_bytes).chain([255]),
        );
    }
    for [x, y, z] in POSITIONS {
        packed.extend(
            [&[255][..], &z.to_be_bytes(), &(x as f32).to_be_bytes(), &(y as f32).to_be_bytes()].concat(),
        );
    }
    assert_pyramid("a.ply", packed);
}

#[test]
fn ply_strips_become_triangles() {
    let file = ply_header("ascii").replace("face 5", "tristrips 1") + VERTEX_ROWS + "9 0 1 4 2 2 -1 2 3 4\n";
    assert_eq!(faces(&load("a.ply", file).unwrap()), [[0, 1, 4], [4, 1, 2], [2, 3, 4]]);
}

#[test]
fn ply_faults() {
    let changed = |from, to| ply().replace(from, to);
    assert_refused("a.ply", changed("float y", "real y"), Format, Some(5), "`real`");
    assert_refused("a.ply", changed("vertex_indices", "corners"), Format, None, "vertex_indices");
    assert_refused("a.ply", changed("2 2 0\n", "2 2\n"), Format, Some(12), "fewer values");
    assert_refused("a.ply", changed("3 1 2 4", "3 1 2 5"), Format, Some(17), "vertex 5");
}

#[test]
fn stl_is_welded_in_order_of_first_appearance() {
    let mut triangles = tetrahedron(0.0);
    triangles[1][0] = [-0.0; 3];
    let mut files = encodings(&stl(&triangles));
    files.extend([stl(&triangles).to_uppercase().into(), stl(&triangles).replace('\n', " ").into()]);
    files.extend([
        binary_stl("", &triangles),
        binary_stl("solid a\nfacet", &triangles),
        gzip(binary_stl("x", &triangles)),
    ]);
    for (file, name) in files.iter().flat_map(|file| [(file, "a.STL"), (file, "a")]) {
        let mesh = load(name, file).unwrap();
        assert_eq!(faces(&mesh), [[0, 1, 2], [2, 1, 3], [1, 0, 3], [0, 2, 3]]);
        assert_eq!(mesh.positions().unwrap(), [[0., 1., 0.], [1., 0., 0.], [0., 0., 0.], [0., 0., 1.]]);
        assert_eq!(warnings(name, file), [WarningKind::Welded]);
    }
}

#[test]
fn stl_keeps_all_its_solids() {
    let mesh = load("a.stl", stl(&tetrahedron(0.0)) + &stl(&tetrahedron(5.0))).unwrap();
    assert_eq!(Surface::new(mesh).unwrap().topology().components.len(), 2);
}

#[test]
fn a_file_cut_anywhere_is_refused() {
    let triangles = tetrahedron(0.0);
    // With each file, the bytes at its end that hold nothing of the mesh.
    for (name, file, slack) in [
        ("a.off", off().into_bytes(), 1),
        ("a.off", binary_off(true, &[]), 0),
        ("a.off", binary_off(false, &[0]), 0),
        ("a.ply", ply().into_bytes(), 1),
        ("a.ply", binary_ply(false), 0),
        ("a.stl", stl(&triangles).into_bytes(), " a part\n".len()),
        ("a.stl", binary_stl("solid", &triangles), 0),
        ("a.obj.gz", gzip(obj()), 0),
    ] {
        for length in 0..file.len() - slack {
            let outcome = with_file(name, &file[..length], |path| Surface::load(path));
            assert!(outcome.is_err(), "{name} cut to {length} of {} bytes", file.len());
        }
    }
}

#[test]
fn headers_are_not_trusted() {
    assert_refused("a.off", "OFF\n4000000000 1 0\n", Limit, Some(2), "limit");
    assert_refused("a.off", "OFF\n3 1e30 0\n", Limit, Some(2), "limit");
    assert_refused(
        "a.off",
        "OFF\n200000000 300000000 0\n0 0 0\n",
        Format,
        Some(4),
        "after 1 of the 200000000",
    );
    assert_refused("a.off", "OFF\n1 1 0\n0 0 0\n4000000000 0 0", Format, Some(4), "cut short");
    assert_refused("a.ply", ply().replace("face 5", "face 4000000000"), Limit, None, "limit");
    let mut stl = binary_stl("", &tetrahedron(0.0));
    stl[83] = 0xff;
    assert_refused("a.stl", stl, Limit, None, "limit");
    assert_refused("a.obj.gz", gzip([b' '; 1 << 20]).repeat(1000), Limit, Some(1), "expands");
}

#[test]
fn other_files_are_refused_by_cause() {
    assert_refused("a.off", " \n", Format, None, "empty");
    assert_refused("a.txt", "a b -a -b\n", Format, None, ".schema");
    assert_refused("a.ply", "version https://git-lfs.github.com/spec/v1\n", Format, None, "LFS");
    assert_eq!(Mesh::load("no such file.off").unwrap_err().kind(), Io);
}

#[test]
fn rows_that_straddle_buffers_are_read_whole() {
    let count = 30_000;
    let expected: Vec<_> = (0..count - 2).map(|v| vec![v, v + 1, v + 2]).collect();
    let vertices: String =
        (0..count).map(|v| format!("{:.17e} {v} {:.40}\n", f64::from(v) / 7.0, 0.1)).collect();
    let rows = |base| {
        expected
            .iter()
            .map(|f| format!("{} {} {}\n", f[0] + base, f[1] + base, f[2] + base))
            .collect::<String>()
    };
    let off = format!("OFF\n{count} {} 0\n{vertices}{}", count - 2, each(&rows(0), "3 ", ""));
    let obj = each(&vertices, "v ", "") + &each(&rows(1), "f \\\n", "");
    for (name, file) in [("a.off", off.replace('\n', "\r\n")), ("a.off", off), ("a.obj", obj)] {
        let mesh = load(name, file).unwrap();
        assert_eq!(faces(&mesh), expected);
        assert!(
            (0..count).zip(mesh.positions().unwrap()).all(|(v, p)| *p == [f64::from(v) / 7.0, v.into(), 0.1])
        );
    }
}

#[test]
fn unusual_rows_among_many_vertices_are_read_or_refused_by_line() {
    let (count, header) = (60_000, ply_header("ascii").replace("vertex 5", "vertex 60000"));
    let expected = Vec::from_iter((0..count).map(|v| [f64::from(v), -0.5, f64::from(v % 7) / 1e3]));
    let file = |name: &str, unusual: &str| {
        let row = |v| if v % 20_000 == 19_000 { format!("{v}{unusual}") } else { format!("{v} -.5") };
        let rows = String::from_iter((0..count).map(|v| format!("{:>20} {}e-3\n", row(v), v % 7)));
        match name {
            "a.off" => format!("OFF\n{count} 5 0\n{rows}{FACE_ROWS}"),
            "a.ply" => format!("{header}{rows}{FACE_ROWS}"),
            _ => each(&rows, "v ", "") + "f 1 2 3\n",
        }
    };
    for (name, first_line) in [("a.off", 3), ("a.ply", 10), ("a.obj", 1)] {
        assert_eq!(load(name, file(name, "\t-0.5")).unwrap().positions().unwrap(), expected);
        // A fault further on, in the gzip data, does not hide the first.
        let (bad, line) = (file(name, " -0,5"), Some(first_line + 19_000));
        let zipped = gzip(&bad);
        for bytes in [bad.as_bytes(), &zipped[..zipped.len() * 9 / 10]] {
            assert_refused(name, bytes, Format, line, "`-0,5` is not a number");
        }
    }
}

#[test]
fn repairs_are_reported_and_splitting_is_asked_for() {
    let unused_and_degenerate = format!("v 9 9 9\n{}f 2 3 4\nf 2 2 3\n", each(VERTEX_ROWS, "v ", ""));
    assert_eq!(faces(&load("a.obj", &unused_and_degenerate).unwrap()), [[1, 2, 3], [1, 1, 2]]);
    assert_eq!(warnings("a.obj", unused_and_degenerate), [WarningKind::DegenerateFaces]);
    assert_eq!(
        warnings("a.obj", each(VERTEX_ROWS, "v ", "") + "f 1 2 5\nf 3 4 5\n"),
        [WarningKind::PinchedVertices]
    );
    with_file("a.obj", obj() + "f 1 2 3\n", |path| {
        let error = Surface::load(path).unwrap_err();
        assert_refusal(&error, NotASurface, None, "vertices 0 and 1");
        assert_eq!(error.file(), Some(path));
        let split = Surface::load_with(path, &LoadOptions::new().split(true)).unwrap();
        assert_eq!(kinds(split.warnings()), [WarningKind::SplitEdges]);
    });
}

#[test]
fn schema_files() {
    for file in encodings("# a torus\na b c\n-a -b -c\n") {
        let file = with_file("a.Schema", file, |path| SurfaceFile::read(path, &LoadOptions::new())).unwrap();
        let surface = file.prepare().unwrap();
        assert!(surface.mesh().is_none());
        assert_eq!(surface.topology().components[0].genus, 1);
    }
    with_file("a.schema", "a b\r\n(a\r\n", |path| {
        let error = Surface::load(path).unwrap_err();
        assert_eq!((error.file(), error.line()), (Some(path), Some(2)));
    });
}
