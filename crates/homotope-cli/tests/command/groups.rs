//! Matrices of crossings, `elements` and `apply`.

use serde_json::json;

use crate::folder::Folder;

#[test]
fn a_matrix_has_a_gap_for_a_bad_curve() {
    let folder = Folder::new();
    let plain = folder.run("intersections klein -c a -c z -c b --matrix --json");
    assert_eq!((plain.status, plain.column("intersections")), (1, json!([[0, null, 1], null, [1, null, 1]])));
    let signed = folder.run("intersections torus -c a -c bb --matrix --algebraic");
    assert_eq!(signed.stdout, "curve 0: 0 2\ncurve 1: -2 0\n");
    assert_eq!(
        folder.run("intersections torus -c b --with a --algebraic --json").column("algebraic"),
        json!([-1])
    );
    assert_eq!(folder.run("intersections torus -c a --algebraic").status, 2);
}

#[test]
fn lists_of_elements_go_back_in() {
    let folder = Folder::new();
    for flags in ["", " --signed"] {
        let listed = folder.run(&format!("elements klein --up-to 3{flags}")).stdout;
        let format = if flags.is_empty() { "" } else { " --format signed" };
        let classes =
            folder.feed(&format!("classify klein - --fixed --json{format}"), &listed).column("class");
        assert_eq!(classes, json!(Vec::from_iter(0..25)), "{listed}");
    }
    assert_eq!(folder.run("elements klein --up-to 6 --classes --json").rows().len(), 37);
    assert_eq!(folder.run("elements torus.off --up-to 1").status, 2);
}

#[test]
fn maps_are_applied_in_order() {
    let folder = Folder::new();
    let word =
        |flags: &str| folder.run(&format!("apply genus-2 -c a --signed --json {flags}")).column("word");
    assert_eq!(word("--twist b:2 --twist a"), json!([[1, 2, -1, 2, -1]]));
    assert_eq!(word("--image c --image d --image a --image b --twist d:-1"), json!([[3, -4]]));
    let refused = folder.run("apply genus-2 -c a --image b --image a --image c --image d");
    assert!(refused.status == 2 && refused.stderr.contains("relator"));
}
