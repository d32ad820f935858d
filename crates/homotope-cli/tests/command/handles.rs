//! `handles` and `cut`.

use serde_json::json;

use crate::folder::Folder;

fn folder() -> Folder {
    let slab =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/genus2.obj")).unwrap();
    Folder::new().with("slab.obj", &slab)
}

fn genus(folder: &Folder, file: &str) -> serde_json::Value {
    folder.run(&format!("info {file} --weld --json")).rows()[0]["components"].clone()
}

#[test]
fn loops_are_listed_drawn_and_go_back_in() {
    let folder = folder();
    let found = folder.run("handles slab.obj --json --one-based -o loops.obj");
    assert_eq!(
        (found.column("loop"), found.column("kind")),
        (json!([0, 1, 2, 3]), json!(["handle", "handle", "tunnel", "tunnel"]))
    );
    let folder = folder.with("walks.json", &found.column("walk").to_string());
    for curves in ["walks.json --one-based", "loops.obj --points"] {
        assert_eq!(
            folder.run(&format!("classify slab.obj {curves} --json")).column("class"),
            json!([0, 1, 2, 3])
        );
    }
    let none = folder.run("handles slab.obj --below 1");
    assert_eq!((none.status, &*none.stdout, &*none.stderr), (0, "", "no handle has a loop that short\n"));
}

#[test]
fn removal_survives_stl_and_tells_what_is_left() {
    let (folder, closed) =
        (folder(), |genus: usize| json!([{"orientable": true, "genus": genus, "boundaries": 0}]));
    let rows = folder.run("handles slab.obj --remove -o all.stl --json").rows();
    assert_eq!((rows.len(), &rows[2]["components"], genus(&folder, "all.stl")), (3, &closed(0), closed(0)));
    let named = folder.run("handles slab.obj --remove --only 2 -o one.ply --json");
    assert_eq!((&named.rows()[1]["removed"], genus(&folder, "one.ply")), (&json!(1), closed(1)));
    assert_eq!((&named.rows()[0]["loop"], &named.rows()[0]["kind"]), (&json!(2), &json!("tunnel")));
    for (line, cause) in [
        ("cut slab.obj -o x.stl", "close the cuts"),
        ("handles slab.obj --remove", "--output"),
        ("handles slab.obj --remove --only 4 -o x.ply", "there is no loop 4"),
        ("handles slab.obj --remove -o ./slab.obj", "overwrite"),
        ("cut slab.obj -o x.obj --map slab.obj", "overwrite"),
        ("cut slab.obj -o x.obj --map ./x.obj", "the same file"),
        ("cut torus -o x.obj", "only a mesh"),
    ] {
        let refused = folder.run(line);
        assert!(refused.status == 2 && refused.stderr.contains(cause), "{line}: {}", refused.stderr);
    }
}

#[test]
fn cutting_gives_the_origins_and_passes_over_a_bad_curve() {
    let folder = folder().with("square.off", "OFF\n4 2 0\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n3 0 1 2\n3 0 2 3\n");
    let cut = folder.run("cut square.off -c 1,3 -c 2,4 --fixed --one-based -o cut.off --map map.txt --json");
    assert_eq!(
        (cut.status, &cut.rows()[0]["curve"], &cut.rows()[1]["origins"]),
        (1, &json!(1), &json!([1, 3]))
    );
    assert_eq!(std::fs::read_to_string(folder.path("map.txt")).unwrap(), "1\n2\n3\n4\n1\n3\n");
    assert!(folder.run("cut slab.obj -o disc.obj").stdout.ends_with("1 ×  genus 0, 1 boundary (disc)\n"));
}
