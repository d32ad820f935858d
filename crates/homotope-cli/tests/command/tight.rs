//! `tighten`, `routes` and `shortest -k`.

use serde_json::json;

use crate::folder::Folder;

/// The outer ring, something that is no curve, and the rim of a face.
const LOOPS: &str = "outer: 0 1 2 3\nbad: 0 10\nface: 0 1 5 4\n";

#[test]
fn tighten_answers_each_curve_and_its_text_goes_back_in() {
    let folder = Folder::new().with("loops.txt", LOOPS);
    let output = folder.run("tighten torus.off loops.txt --json");
    let rows = output.rows();
    assert_eq!((output.status, output.column("name")), (1, json!(["outer", "bad", "face"])));
    assert!((rows[0]["length"].as_f64().unwrap() - 4.0 * 2f64.sqrt()).abs() < 1e-12);
    assert!(rows[1]["error"].as_str().unwrap().starts_with("loops.txt:2:"));
    assert_eq!((&rows[2]["length"], &rows[2]["walk"]), (&json!(0), &json!([0])));
    assert_eq!(
        folder.run("tighten torus.off -c 1_2_3_4 --by edges --one-based --json").column("length"),
        json!([4])
    );

    for (flags, back) in [("", ""), (" --geodesic", " --points")] {
        let text = folder.run(&format!("tighten torus.off loops.txt{flags}")).stdout;
        let again = folder.feed(&format!("canonical torus.off - --json{back}"), &text);
        let keys = folder.run("canonical torus.off -c 0_1_2_3 -c 0 --json").column("key");
        assert_eq!((again.column("key"), again.stderr), (keys, String::new()));
    }
}

/// Were they written as two points each, these would be read as one curve.
#[test]
fn short_geodesics_that_share_an_end_stay_apart() {
    let folder = Folder::new();
    let text = folder.run("tighten torus.off -c 8_9 -c 9_10 --fixed --geodesic").stdout;
    assert_eq!(
        folder.feed("tighten torus.off - --points --fixed --json", &text).column("walk"),
        json!([[8, 9], [9, 10]])
    );
}

#[test]
fn routes_start_at_vertices_or_points() {
    let folder = Folder::new();
    let by_number = folder.run("routes torus.off --from 8 --to 10 -k 300 --json");
    assert_eq!(by_number.column("route"), json!(Vec::from_iter(0..300)));
    assert_eq!(
        folder.run("routes torus.off --from 0.9,0 --to -1,0,0.01 -k 300 --json").stdout,
        by_number.stdout
    );
    let text = folder.run("routes torus.off --from 9 --to 11 --one-based -o routes.obj").stdout;
    assert!(
        text.lines()
            .filter(|line| !line.starts_with('#'))
            .all(|line| line.starts_with("9 ") && line.ends_with(" 11"))
    );
    let classes = folder.feed("classify torus.off - --fixed --one-based --json", &text);
    assert_eq!(classes.column("class"), json!([0, 1, 2, 3, 4]));
    assert!(std::fs::read_to_string(folder.path("routes.obj")).unwrap().contains("o route_4\ng class_4"));
    let few = folder.run("routes projective-plane --from 0 --to 0");
    assert_eq!((few.status, few.stderr.as_str()), (0, "there are no more: 2 routes in all\n"));
}

#[test]
fn a_search_past_its_memory_keeps_what_it_found() {
    let output = Folder::new().run("routes genus-2 --from 0 --to 0 -k 1000000 --max-memory 200K --json");
    assert!(output.status == 2 && output.stderr.contains("`--max-memory` raises it"), "{}", output.stderr);
    assert!(output.rows().len() > 100);
}

#[test]
fn shortest_lists_classes_only_when_asked() {
    let folder = Folder::new();
    assert_eq!(folder.run("shortest torus -k 3 --json").column("length"), json!([1, 1, 2]));
    assert_eq!(folder.run("shortest torus --up-to 2 -k 5 --json").rows().len(), 5);
    // The inner ring, and the rings round the tube, which are one class.
    assert_eq!(folder.run("shortest torus.off --up-to 6 --by length --json").rows().len(), 2);
    let none = folder.run("shortest sphere -k 3 --json");
    assert!(none.status == 0 && none.stdout.is_empty() && none.stderr.contains("every loop is contractible"));
}

#[test]
fn draw_adds_tight_forms() {
    let folder = Folder::new();
    for flag in ["--tight", "--geodesic"] {
        assert_eq!(folder.run(&format!("draw torus.off -c 0_1_2_3 {flag} -o both.obj")).status, 0);
        let lengths = folder.run("tighten torus.off both.obj --points --json").column("length");
        let text = std::fs::read_to_string(folder.path("both.obj")).unwrap();
        assert!(
            lengths[0] == lengths[1] && text.contains("o curve_0,_tight") && text.contains("v 1.0 0.0 0.0"),
            "{text}"
        );
    }
}

#[test]
fn requests_that_cannot_be_met_say_why() {
    for (line, cause) in [
        ("tighten torus -c a --geodesic", "needs a mesh with coordinates"),
        ("tighten torus -c a --by length", "no coordinates"),
        ("tighten torus -c a --max-memory 500", "such as 500M"),
        ("routes torus.off --from 0 --to 16", "there is no vertex 16"),
        ("routes torus.off --from 0 --to 9,9,9", "`--to`: point 0 is"),
        ("routes torus.off --from 0 --to 1.5", "x,y,z"),
        ("routes torus --from 0 --to 0,0", "a schema has no coordinates"),
        ("routes torus.off --from 0 --to 1 -o torus.off", "would overwrite"),
        ("shortest torus -k 2 --by faces", "only the one shortest"),
        ("shortest torus -k 2 --through 0", "cannot be used with"),
        ("shortest torus --up-to -1", "not a number from 0 on"),
        ("draw torus.off -c 0 --by edges -o a.glb", "is for `--tight`"),
    ] {
        let output = Folder::new().run(line);
        assert!(output.status == 2 && output.stderr.contains(cause), "{line}: {}", output.stderr);
    }
}
