//! The command as its users run it: arguments, output, exit status.

use std::io::{BufRead, BufReader, Write};

use serde_json::{Value, json};

use crate::folder::Folder;

/// A curve in JSON as an argument.
fn joined(curve: &Value) -> String {
    curve
        .as_array()
        .unwrap()
        .iter()
        .map(|item| item.to_string().replace('"', ""))
        .collect::<Vec<_>>()
        .join("_")
}

#[test]
fn info_reports_winding_orientability_and_manifoldness_apart() {
    let vertices = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nv 1 1 1\n";
    let folder = Folder::new()
        .with("flipped.obj", &format!("{vertices}f 1 2 3\nf 1 2 4\n"))
        .with("fan.obj", &format!("{vertices}f 1 2 3\nf 1 2 4\nf 1 2 5\n"))
        .with("bowtie.obj", &format!("{vertices}f 1 2 3\nf 1 4 5\nf 2 2 3\n"))
        .with("cloud.obj", vertices);
    let info = |file: &str| folder.run(&format!("info {file} --json")).rows().remove(0);
    let counts = |file| {
        ["misoriented_edges", "nonmanifold_edges", "pinched_vertices", "degenerate_faces", "unused_vertices"]
            .map(|key| info(file)[key].as_u64().unwrap())
    };
    assert_eq!(info("torus.off")["components"], json!([{"orientable": true, "genus": 1, "boundaries": 0}]));
    assert_eq!(info("flipped.obj")["components"], json!([{"orientable": true, "genus": 0, "boundaries": 1}]));
    assert_eq!(
        info("crosscaps-5")["components"],
        json!([{"orientable": false, "genus": 5, "boundaries": 0}])
    );
    assert_eq!(counts("flipped.obj"), [1, 0, 0, 0, 1]);
    assert_eq!(counts("fan.obj"), [0, 1, 0, 0, 0]);
    assert_eq!(counts("bowtie.obj"), [0, 0, 1, 1, 0]);
    assert_eq!(counts("cloud.obj"), [0, 0, 0, 0, 5]);
    assert!(folder.run("info klein").stdout.contains("2 cross-caps, closed (Klein bottle)"));

    let refused = folder.run("contractible fan.obj -c 0_1_2");
    assert!(
        refused.status == 2 && refused.stderr.contains("fan.obj: the edge between vertices 0 and 1"),
        "{}",
        refused.stderr
    );
    let split = folder.run("contractible fan.obj -c 0_1_2 --split");
    assert_eq!((split.status, &split.stdout[..]), (0, "curve 0: contractible\n"));
    assert!(split.stderr.starts_with("warning: "));
}

#[test]
fn one_bad_curve_does_not_cost_the_others_their_answers() {
    let folder = Folder::new().with("loops.txt", "0 1 2 3\n# a comment\n0 5 4\n0 x\n0 1 5 4\n");
    for command in ["contractible", "classify", "canonical", "root", "simple", "intersections", "homology"] {
        let output = folder.run(&format!("{command} torus.off loops.txt --json"));
        let rows = output.rows();
        assert_eq!((output.status, output.column("curve")), (1, json!([0, 1, 2, 3])), "{command}");
        assert_eq!(
            rows.iter().map(|row| row.get("error").is_some()).collect::<Vec<_>>(),
            [false, true, true, false]
        );
        assert!(
            rows[1]["error"]
                .as_str()
                .unwrap()
                .starts_with("loops.txt:3: step 0, from vertex 0 to 5, is not an edge")
        );
        assert_eq!(rows[1].as_object().unwrap().len(), 2);
    }
    let pair = folder.with("good.txt", "0 1 2 3\n").run("homotopic torus.off good.txt loops.txt --json");
    assert_eq!(pair.column("homotopic"), json!([true, null, null, false]));
    assert!(pair.rows()[1]["error"].as_str().unwrap().starts_with("loops.txt:3: in the second curve"));
}

#[test]
fn what_cannot_be_done_exits_with_two() {
    let folder = Folder::new().with("two.txt", "a\nb\n").with("three.txt", "a\nb\na\n");
    for (line, cause) in [
        ("info missing.off", "missing.off: "),
        ("info genus2", "none of the names"),
        ("info genus-9999999999", "limit"),
        ("info <a,b,c|abcABC>", "2 vertices"),
        ("contractible torus", "no curves"),
        ("contractible torus two.txt -c a", "not both"),
        ("contractible torus missing.txt", "missing.txt: "),
        ("contractible torus -c a --weld", "for meshes"),
        ("homotopic torus -c a", "two curves are needed"),
        ("homotopic torus two.txt three.txt", "first list has 2 curves"),
        ("homotopic torus - -", "standard input"),
        ("classify torus two.txt --fixed --unoriented", "cannot be used with"),
        ("elements klein", "--up-to"),
    ] {
        let output = folder.run(line);
        assert!(
            output.status == 2 && output.stdout.is_empty() && output.stderr.contains(cause),
            "{line}: {}",
            output.stderr
        );
    }
}

#[test]
fn lists_pair_up() {
    let folder = Folder::new()
        .with("one.txt", "a b\n")
        .with("three.txt", "b a\nb\nB A\n")
        .with("other.txt", "a b\nb\na\n");
    for (arguments, answers) in [
        ("three.txt other.txt", json!([true, true, false])),
        ("one.txt three.txt", json!([true, false, false])),
        ("three.txt one.txt --unoriented", json!([true, false, true])),
        ("three.txt one.txt --fixed", json!([false, false, false])),
        ("three.txt -c b", json!([false, true, false])),
        ("-c -a_b_a -c b", json!([true])),
        ("-c a -c b --with b", json!([false, true])),
        ("three.txt", json!([false, false])),
    ] {
        assert_eq!(
            folder.run(&format!("homotopic genus-2 {arguments} --json")).column("homotopic"),
            answers,
            "{arguments}"
        );
    }
    assert_eq!(
        folder.feed("homotopic genus-2 - one.txt --json", "a\nb a\n").column("homotopic"),
        json!([false, true])
    );
}

#[test]
fn lists_of_many_batches_stay_in_step_on_any_number_of_threads() {
    let lines = |pad: &str| (0..60_000).map(|i| format!("a^{} c # {pad}\n", i % 7)).collect::<String>();
    let folder =
        Folder::new().with("short.txt", &lines(&"x".repeat(70))).with("long.txt", &lines(&"x".repeat(230)));
    let pairs = folder.run("homotopic genus-2 short.txt long.txt --json");
    assert_eq!(pairs.column("homotopic"), json!(vec![true; 60_000]));
    let classes = folder.run("classify genus-2 long.txt --json --threads 1");
    assert_eq!(classes.column("class"), (0..60_000).map(|i| i % 7).collect::<Value>());
    assert_eq!(
        folder.run("classify genus-2 long.txt --json --threads 5 --engine region").stdout,
        classes.stdout
    );
}

#[test]
fn answers_come_before_the_input_ends_and_a_closed_pipe_ends_quietly() {
    let folder = Folder::new();
    let mut child = folder.command("contractible torus -").spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    // The input never ends, until the command stops reading it.
    let writer =
        std::thread::spawn(move || while stdin.write_all("a b -a -b\n".repeat(1000).as_bytes()).is_ok() {});
    let mut line = String::new();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
    let output = child.wait_with_output().unwrap();
    writer.join().unwrap();
    assert_eq!(
        (&line[..], output.status.code(), &output.stderr[..]),
        ("curve 0: contractible\n", Some(0), &b""[..])
    );
}

#[test]
fn classify_shows_people_the_classes_by_name() {
    let folder = Folder::new()
        .with("loops.csv", "name,v1,v2,v3,v4\nrim,0,1,2,3\nspot\u{1b}[2J,0,1,5,4\ninner rim,8,9,10,11\n");
    let table = "3 curves in 2 classes\n\nclass   size  curves\n    0      2  rim, inner rim\n    1      1  spot\\u{1b}[2J  (contractible)\n";
    assert_eq!(folder.run("classify torus.off loops.csv").stdout, table);
    assert_eq!(
        folder.run("contractible torus.off loops.csv --json").column("name"),
        json!(["rim", "spot\u{1b}[2J", "inner rim"])
    );
}

#[test]
fn every_curve_that_comes_out_goes_back_in() {
    let folder = Folder::new();
    for (surface, c, d) in [
        ("torus.off", "0_1_2_3_0_1_2_3_0", "9_10_11_8_9_10_11_8_9"),
        ("genus-2", "(a_c)^2", "b_c_a_c_a_-b"),
        ("genus-2", "1", "[a,b][c,d]"),
    ] {
        let ask = |line: String, key: &str| folder.run(&format!("{line} --json")).rows()[0][key].clone();
        let are_homotopic = |c: &str, d: &str, flag| {
            ask(format!("homotopic {surface} -c {c} -c {d}{flag}"), "homotopic") == true
        };
        let u = joined(&ask(format!("homotopic {surface} -c {c} -c {d} --witness"), "witness"));
        assert!(are_homotopic(&format!("{c}_{u}"), &format!("{u}_{d}"), " --fixed"));
        let root = joined(&ask(format!("root {surface} -c {c}"), "root"));
        assert!(are_homotopic(&format!("{root}_{root}"), c, " --fixed"));
        let walks =
            [c, d].map(|curve| joined(&ask(format!("canonical {surface} -c {curve} --walk"), "walk")));
        assert!(walks[0] == walks[1] && are_homotopic(&walks[0], c, ""));
    }
    for flags in ["", " --one-based"] {
        let generators = folder.run(&format!("generators torus.off{flags}")).stdout;
        assert_eq!(
            folder.feed(&format!("homology torus.off - --json{flags}"), &generators).column("homology"),
            json!([[1, 0], [0, 1]])
        );
        let cut = folder.run(&format!("generators torus.off --cut{flags}")).stdout;
        assert_eq!(folder.feed(&format!("canonical torus.off - --fixed{flags}"), &cut).status, 0);
        for by in ["edges", "faces", "length"] {
            let cycle = folder.run(&format!("shortest torus.off --by {by}{flags}")).stdout;
            assert_eq!(
                folder.feed(&format!("contractible torus.off -{flags}"), &cycle).stdout,
                "curve 0: not contractible\n"
            );
        }
    }
}

#[test]
fn witnesses_for_fixed_ends_and_for_reversed_loops() {
    let folder = Folder::new();
    let fixed = folder.run("homotopic torus.off -c 5_6_10 -c 5_9_10 --fixed --witness --json");
    assert_eq!(fixed.rows(), [json!({"curve": 0, "homotopic": true, "witness": [5]})]);
    let reversed = folder
        .run("homotopic torus.off -c 0_1_2_3 -c 6_5_4_7 --unoriented --witness --json")
        .rows()
        .remove(0);
    let u = joined(&reversed["witness"]);
    assert_eq!(reversed["reversed"], true);
    assert_eq!(
        folder.run(&format!("homotopic torus.off -c 0_1_2_3_{u} -c {u}_7_4_5_6 --fixed")).stdout,
        "curve 0: homotopic\n"
    );
    assert_eq!(
        folder.run("homotopic torus -c a -c b --witness --json").rows(),
        [json!({"curve": 0, "homotopic": false})]
    );
}

#[test]
fn measures() {
    let folder = Folder::new();
    assert_eq!(folder.run("simple genus-2 -c [a,b] -c aabb --json").column("simple"), json!([true, false]));
    assert_eq!(
        folder.run("intersections genus-2 -c aabb -c a^3 --json").column("intersections"),
        json!([1, 2])
    );
    assert_eq!(
        folder.run("intersections genus-2 -c [a,b] --with ac").stdout,
        "curve 0: 2 crossings with its partner\n"
    );
    assert_eq!(folder.run("shortest torus.off --json").column("length"), json!([4]));
    assert_eq!(folder.run("shortest sphere --json").rows(), [json!({"length": null, "walk": null})]);
    assert!(folder.run("shortest sphere").stdout.contains("there is none"));
    let klein = folder.run("homology klein -c a -c b -c aa --word --json");
    assert_eq!(klein.column("one_sided"), json!([false, true, false]));
    assert_eq!(klein.column("null_homologous"), json!([false, false, true]));
    assert_eq!((klein.column("torsion"), &klein.column("word")[2]), (json!([1, 0, 0]), &json!(["a", "a"])));
}

#[test]
fn other_ways_to_write_a_curve_on_a_mesh() {
    let folder =
        Folder::new().with("rim.polylines.txt", "5 2.5 0 .5 0 2.5 .5 -2.5 0 .5 0 -2.5 .5 2.5 0 .5\n");
    let key = |arguments: &str| folder.run(&format!("canonical torus.off {arguments} --json")).column("key");
    let rim = key("-c 0_1_2_3");
    assert!(rim[0].is_string() && key("-c 0_4_8_12") != rim);
    for arguments in [
        "-c [0,_1,_2,_3]",
        "-c 1_2_3_4 --one-based",
        "-c 4_5_6_7 --faces",
        "-c 0_5_2_7 --waypoints",
        "rim.polylines.txt --points",
    ] {
        assert_eq!(key(arguments), rim, "{arguments}");
    }
    assert!(folder.run("contractible torus.off -c 1_2_3_4").stdout.contains("`--one-based`"));
    assert!(folder.run("contractible torus.off -c 0_6_3").stdout.contains("renumber"));
}

#[test]
fn convert_writes_the_mesh_whole_or_not_at_all() {
    let folder = Folder::new().with("kept.off", "kept").with("cut.off", "OFF\n4 4 0\n0 0 0\n");
    assert_eq!(folder.run("convert torus.off -o copy.ply").status, 0);
    let key = |mesh: &str| folder.run(&format!("canonical {mesh} -c 0_1_2_3")).stdout;
    assert_eq!(key("copy.ply"), key("torus.off"));
    assert_eq!(folder.run("convert cut.off -o kept.off").status, 2);
    assert_eq!(std::fs::read_to_string(folder.path("kept.off")).unwrap(), "kept");
}

#[test]
fn timings_help_and_completions() {
    let folder = Folder::new();
    let timed = folder.run("contractible torus.off -c 0 --timings");
    let timings: Value = serde_json::from_str(&timed.stderr).unwrap();
    assert!(["read", "prepare", "query"].iter().all(|key| timings[key].is_f64()), "{timings}");
    for command in ["", "info ", "homotopic ", "classify ", "shortest ", "convert "] {
        assert!(folder.run(&format!("{command}--help")).stdout.contains("Example"), "{command}");
    }
    assert!(folder.run("completions bash").stdout.contains("--unoriented"));
}

#[test]
fn slips_on_the_command_line_are_told_their_cure() {
    let folder = Folder::new();
    for (line, cure) in [
        ("contractible torus.off --weld 1e-8", "`--weld=1e-8`"),
        ("info --weld 0.5 torus.off", "`--weld=0.5`"),
        ("convert torus -o x.off", "needs a mesh"),
        ("convert <a|aa> -o x.off", "needs a mesh"),
    ] {
        let output = folder.run(line);
        assert!(output.status == 2 && output.stderr.contains(cure), "{}", output.stderr);
    }
    let has_note = |curve| {
        let output = folder.run(&format!("contractible torus.off --one-based -c {curve}"));
        assert_eq!(output.status, 1);
        output.stdout.contains("counts from 0")
    };
    assert!(!has_note("0_1_2") && has_note("1_3_11"));
}

#[test]
fn polylines_are_known_by_their_name() {
    let folder =
        Folder::new().with("rim.polylines.txt", "5 2.5 0 .5 0 2.5 .5 -2.5 0 .5 0 -2.5 .5 2.5 0 .5\n");
    let output = folder.run("contractible torus.off rim.polylines.txt --json");
    assert_eq!(output.column("contractible"), json!([false]));
    assert_eq!(folder.run("homotopic torus.off rim.polylines.txt rim.polylines.txt").status, 0);
}

#[test]
fn vector_instructions_are_those_asked_for_or_are_refused() {
    let folder = Folder::new()
        .with("map.wkt", "POLYGON ((0 0, 9 0, 0 9, 0 0))")
        .with("loop.txt", "[[1,1],[2,1],[1,1]]");
    for line in ["canonical genus-2 -c abccAdB", "canonical map.wkt loop.txt"] {
        let run = |path: &str| folder.command(line).env("HOMOTOPE_VECTORS", path).output().unwrap();
        assert!(run("portable").status.success() && run("portable") == run(""));
        let refused = run("fastest");
        assert_eq!(refused.status.code(), Some(2));
        let message = String::from_utf8_lossy(&refused.stderr);
        assert!(message.contains("has only: portable") && !message.contains("no such file"), "{message}");
    }
}

#[test]
fn a_row_of_classify_is_the_same_with_a_name_and_without() {
    let rows = Folder::new().feed("classify torus - --json", "a\nx: a\na -a\nx: a -a\n").stdout;
    let rows = Vec::from_iter(rows.lines().map(|row| row.replace("\"name\":\"x\",", "")));
    assert_eq!([rows[0].replacen('0', "1", 1), rows[2].replacen('2', "3", 1)], [&rows[1][..], &rows[3]]);
}
