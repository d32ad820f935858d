//! The commands on a map.

use serde_json::json;

use crate::folder::Folder;

const TRACKS: &str =
    "id,t,x,y\nann,0,1,4\nbo,0,1,5.5\nann,1,4,1\nbo,1,8,5\nann,2,8,2\ncy,0,1,2.5\ncy,1,8,2.5\n";

/// A room of 9 by 6 with one pillar, and tracks below it, above it and through it.
fn folder() -> Folder {
    let room = "POLYGON ((0 0, 9 0, 9 6, 0 6, 0 0), (4 2, 5 2, 5 5, 4 5, 4 2))";
    Folder::new().with("room.wkt", room).with("tracks.csv", TRACKS)
}

#[test]
fn tracks_are_joined_to_their_ends_or_else_kept_apart() {
    let folder = folder();
    let joined = folder.run("classify room.wkt tracks.csv --from 0,5 --to 9,5 --json");
    assert_eq!(
        (joined.status, joined.column("name"), joined.column("class")),
        (1, json!(["ann", "bo", "cy"]), json!([0, 1, null]))
    );
    let error = joined.rows()[2]["error"].to_string();
    assert!(
        error.contains("tracks.csv:7: the segment from point 0 at (1, 2.5) to point 1 at (8, 2.5)")
            && error.contains("`--waypoints`")
    );
    let led = folder.run("classify room.wkt tracks.csv --from 0,5 --to 9,5 --waypoints --json");
    assert_eq!(led.column("class"), json!([0, 1, 0]));
    assert_eq!(led.stderr, "warning: 1 track was led round obstacles; curve 2 (cy) moved the most, by 0.5\n");
    let apart = folder.run("classify room.wkt tracks.csv --fixed --waypoints --json");
    assert!(apart.column("class") == json!([0, 1, 2]) && apart.stderr.contains("`--from` and `--to`"));
    assert!(
        folder
            .run("classify room.wkt tracks.csv")
            .stdout
            .contains("curve 0 (ann): error: tracks.csv:2: not a loop")
    );
}

#[test]
fn pairs_keys_and_loops() {
    let folder = folder();
    let pairs = folder.run("homotopic room.wkt tracks.csv --from 0,5 --to 9,5 --waypoints --json");
    assert_eq!(
        (pairs.column("name"), pairs.column("homotopic")),
        (json!(["bo", "cy"]), json!([false, true]))
    );
    let one = folder.run("homotopic room.wkt tracks.csv --with 1,4_1,0_8,2 --fixed --json");
    assert_eq!(
        (one.column("homotopic"), one.column("ends_differ")),
        (json!([true, false, null]), json!([null, true, null]))
    );
    let keys =
        folder.run("canonical room.wkt tracks.csv --from 0,5 --to 9,5 --waypoints --walk --json").rows();
    assert!(
        keys[0]["key"] == keys[2]["key"]
            && keys[0]["key"] != keys[1]["key"]
            && keys[1]["points"] == json!([[0., 5.], [9., 5.]])
    );
    let loops = "-c 1,1_2,1_2,2_1,1 -c [[1,1],[8,1],[8,6],[1,6],[1,1]] --json";
    assert_eq!(
        folder.run(&format!("contractible room.wkt {loops}")).column("contractible"),
        json!([true, false])
    );
    assert_eq!(
        folder.run(&format!("contractible room.wkt {loops} --ignore-below 4")).column("contractible"),
        json!([true, true])
    );
    assert_eq!(folder.run(&format!("tighten room.wkt {loops}")).column("length"), json!([0., 8.]));
}

#[test]
fn routes_go_back_in_as_text_and_as_geojson() {
    let folder = folder();
    let routes = folder.run("routes room.wkt --from 0,5 --to 9,5 -k 4 -o routes.geojson");
    for again in [
        folder.feed("classify room.wkt - --fixed --json", &routes.stdout),
        folder.run("classify room.wkt routes.geojson --fixed --json"),
    ] {
        assert_eq!((again.column("class"), again.stderr), (json!([0, 1, 2, 3]), String::new()));
    }
    assert_eq!(folder.run("routes room.wkt --from 0,4 --to 9,4 --simple --json").rows().len(), 2);
    assert_eq!(
        folder.run("routes room.wkt --from 1,4 --to 8,4 --simple --clearance 0.6 --json").rows().len(),
        1
    );
    let outside = folder.run("routes room.wkt --obstacles --from -1,0 --to 10,0 -k 1 --json");
    assert_eq!(outside.column("length"), json!([11.]));
}

#[test]
fn info_tells_the_pieces_and_draw_counts_the_classes() {
    let folder = folder();
    let info = folder.run("info room.wkt --obstacles --box -1,-1,10,7 --json");
    assert_eq!(
        info.rows()[0]["pieces"],
        json!([{"area": 34., "obstacles": 1, "ignored": 0}, {"area": 3., "obstacles": 0, "ignored": 0}])
    );
    assert_eq!(folder.run("draw room.wkt tracks.csv --from 0,5 --to 9,5 -o map.svg").status, 1);
    let svg = std::fs::read_to_string(folder.path("map.svg")).unwrap();
    assert!(
        svg.contains(">class 1: 1 track</text>") && svg.contains("<title>bo</title>") && !svg.contains("cy")
    );
}

#[test]
fn options_of_the_wrong_kind_are_refused() {
    for (line, cause) in [
        ("info torus.off --clearance 1", "are for maps"),
        ("classify torus.off -c 0 --from 0,0", "are for maps"),
        ("routes torus --from 0 --to 0 --simple", "`--simple` is for maps"),
        ("info room.wkt --split", "are for meshes"),
        ("info room.wkt --clearance -1", "the clearance is -1"),
        ("shortest room.wkt", "on a map the commands are"),
        ("routes room.wkt --from 0 --to 1,1", "`--from` is a point x,y"),
        ("routes room.wkt --from 1,1 --to 4.5,3", "the goal, (4.5, 3), is in an obstacle"),
        ("classify room.wkt tracks.csv --from 20,20", "the start, (20, 20)"),
        ("tighten room.wkt tracks.csv --by edges", "no edges to count"),
        ("draw room.wkt -o room.glb", "`.svg` or `.geojson`"),
        ("draw room.wkt tracks.csv -o tracks.csv", "would overwrite"),
    ] {
        let output = folder().run(line);
        assert!(output.status == 2 && output.stderr.contains(cause), "{line}: {}", output.stderr);
    }
}
