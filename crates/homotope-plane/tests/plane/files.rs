//! Maps and tracks from files.

use std::f64::consts::FRAC_PI_2;

use homotope::{Cure, CurveOptions, ErrorKind, Homotopy, Result};
use homotope_plane::{Plane, PlaneOptions, Point, Tracks};
use rand::Rng;
use rand::seq::IndexedRandom;

use crate::for_seeds;

/// Loads the first of some files.
fn load(files: &[(&str, &[u8])]) -> Result<Plane> {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, bytes)| std::fs::write(folder.path().join(name), bytes).unwrap());
    assert!(Plane::is_map(folder.path().join(files[0].0)));
    Plane::load(folder.path().join(files[0].0), &PlaneOptions::new())
}

fn is_free(plane: &Plane, point: Point) -> bool {
    plane.cover().start(point).is_ok()
}

fn png(width: u32, colour: png::ColorType, depth: png::BitDepth, samples: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let height = samples.len() * 8 / (width as usize * colour.samples() * depth as usize);
    let mut encoder = png::Encoder::new(&mut bytes, width, height as u32);
    encoder.set_color(colour);
    encoder.set_depth(depth);
    encoder.write_header().unwrap().write_image_data(samples).unwrap();
    bytes
}

const MAP: &str = "type octile\nheight 2\nwidth 3\nmap\n.GT\nS@W\n";
const GEOJSON: &str = r#"{"type":"Feature","properties":null,"geometry":{"type":"Polygon","coordinates":[[[0,0],[2,0,7],[2,1],[1,1],[1,2],[0,2],[0,0]]]}}"#;
const WKT: &str = "SRID=32618;POLYGON Z ((0 0 1, 2 0 1, 2 1 1, 0 1 1, 0 0 1))\nPOINT EMPTY\nmultipolygon (((0 1, 1 1, 1 2, 0 2, 0 1)))";

#[test]
fn every_format_gives_the_same_three_cells() {
    let (grey, sixteen) = ([255, 128, 127, 200, 0, 90], [255, 255, 128, 0, 127, 255, 200, 0, 0, 255, 90, 0]);
    let rgba = [[255; 4], [0, 200, 200, 255], [255, 255, 255, 0], [255; 4], [255, 0, 0, 255], [0, 0, 0, 255]];
    for (name, bytes) in [
        ("a.map", MAP.into()),
        ("a.map", MAP.replace('\n', "\r\n").into()),
        ("a.geojson", GEOJSON.into()),
        ("a.json", GEOJSON.into()),
        ("a.wkt", WKT.into()),
        ("a.pgm", [&b"P5\n# made by a robot\n3 2\n255\n"[..], &grey].concat()),
        ("a.pgm", [&b"P5 3 2 65535\n"[..], &sixteen].concat()),
        ("a.pgm", "P2\n3 2\n1\n1 1 0\n1 0 0".into()),
        ("a.png", png(3, png::ColorType::Grayscale, png::BitDepth::Eight, &grey)),
        ("a.png", png(3, png::ColorType::Grayscale, png::BitDepth::Sixteen, &sixteen)),
        ("a.png", png(3, png::ColorType::Rgba, png::BitDepth::Eight, rgba.as_flattened())),
        ("a.png", png(8, png::ColorType::Grayscale, png::BitDepth::One, &[0xC0, 0x80])),
    ] {
        let plane = load(&[(name, &bytes)]).unwrap();
        let cells =
            [0, 1, 2, 3, 4, 5].map(|cell| is_free(&plane, [cell % 3, cell / 3].map(|x| f64::from(x) + 0.5)));
        assert_eq!(cells, [true, true, false, true, false, false], "{name}");
        assert_eq!(plane.length_warning().is_some(), name.ends_with("json"));
    }
}

#[test]
fn routes_that_keep_a_clearance_on_a_ros_map_go_back_in() {
    let folder = tempfile::tempdir().unwrap();
    let cells = (0..40 * 70).map(|cell| if cell % 40 % 9 == 6 && cell / 40 % 11 == 7 { 0 } else { 255 });
    std::fs::write(
        folder.path().join("a.pgm"),
        Vec::from_iter(b"P5 40 70 255\n".iter().copied().chain(cells)),
    )
    .unwrap();
    let settings = "image: a.pgm\nresolution: 0.05\norigin: [-7.14, -7.83, 0.1]\nnegate: 0\noccupied_thresh: 0.6\nfree_thresh: 0.2";
    std::fs::write(folder.path().join("a.yaml"), settings).unwrap();
    let plane = Plane::load(folder.path().join("a.yaml"), &PlaneOptions::new().clearance(0.07)).unwrap();
    let routes =
        Vec::from_iter(plane.routes([-7.0, -7.65], [-5.65, -4.35]).unwrap().take(30).map(Result::unwrap));
    assert!(plane.classify(&routes, Homotopy::Fixed).into_iter().map(Result::unwrap).eq(0..30));
}

#[test]
fn tables_name_their_doubts_and_their_bad_lines() {
    let read = |text: &str| Tracks::read(text.as_bytes(), &CurveOptions::new()).unwrap();
    for text in [
        "# Timestamp,MMSI,Latitude,Longitude\n0,7,1,2\n1,7,3,4\n",
        "# by numpy\n# lat,lon\n1,2\n3,4\n",
        "{\"route\":0,\"points\":[[2,1],[4,3]]}\n",
    ] {
        assert_eq!(
            (&read(text).tracks[0].points, read(text).warnings),
            (&Ok(vec![[2., 1.], [4., 3.]]), vec![])
        );
    }
    for text in ["vessel,lon,lat\na,0,0\nb,1,1\n", "leg_id,mmsi,x,y\n1,7,0,0\n2,7,1,1\n"] {
        assert!(read(text).warnings[0].cures().eq([Cure::Column]));
    }
    assert_eq!(read("id,x,y\r\n1,0,0\r\n\r\n1,,\r\n").tracks[0].points.as_ref().unwrap_err().line(), Some(4));
}

fn ros(settings: &str, image: &[u8]) -> Result<Plane> {
    let defaults = [
        "image: map.img",
        "resolution: 0.05",
        "origin: [-1, 2.0, 0]",
        "negate: 0",
        "occupied_thresh: 0.65",
        "free_thresh: 0.196",
    ];
    let kept = defaults.into_iter().filter(|line| !settings.contains(line.split(' ').next().unwrap()));
    load(&[("map.yaml", Vec::from_iter(kept.chain([settings])).join("\n").as_bytes()), ("map.img", image)])
}

#[test]
fn ros_cells_are_free_as_the_map_server_has_them() {
    let image = png(
        6,
        png::ColorType::GrayscaleAlpha,
        png::BitDepth::Eight,
        &[254, 255, 206, 255, 205, 255, 30, 255, 0, 255, 254, 9],
    );
    for (settings, wanted) in [
        ("", "110000"),
        ("free_thresh: 0.25", "111000"),
        ("negate: true", "000110"),
        ("mode: scale", "111000"),
        ("mode: raw", "000010"),
    ] {
        let plane = ros(settings, &image).unwrap();
        let cell =
            |x: i32| if is_free(&plane, [-1.0 + 0.05 * (f64::from(x) + 0.5), 2.02]) { '1' } else { '0' };
        assert_eq!(String::from_iter((0..6).map(cell)), wanted, "{settings}");
    }
}

#[test]
fn ros_maps_have_y_up_turn_with_their_yaw_and_take_decimals_along_a_wall() {
    // The top row is blocked but for its last cell.
    let image = b"P2 4 2 1  0 0 0 1  1 1 1 1";
    let along_the_wall = [[-1.0, 2.05], [-0.85, 2.05], [-0.85, 2.1]];
    let tight = ros("", image).unwrap().tighten(&along_the_wall, Homotopy::Fixed).unwrap();
    assert!(tight.points.len() == 3 && (tight.length - 0.2).abs() < 1e-12);
    let turned = ros(&format!("origin: [-1, 2, {FRAC_PI_2}]"), image).unwrap();
    let tight = turned.tighten(&[[-1.05, 2.0], [-1.05, 2.15], [-1.1, 2.15]], Homotopy::Fixed).unwrap();
    assert_eq!(turned.tighten(&tight.points, Homotopy::Fixed).unwrap(), tight);
    assert!(!is_free(&turned, [-1.07, 2.02]) && !is_free(&turned, [-0.98, 2.02]));
}

/// `classify` moves many points into cells at once, and takes a long track a leg at a time.
#[test]
fn long_tracks_on_a_ros_map_get_the_same_classes_together_as_alone() {
    let cells = (0..30 * 30).map(|cell| if cell % 30 % 7 == 3 && cell / 30 % 7 == 3 { 0 } else { 255 });
    let image = Vec::from_iter(b"P5 30 30 255\n".iter().copied().chain(cells));
    let answered = for_seeds(4, |rng| {
        let mut answered = 0;
        for yaw in [0.0, 0.02] {
            let plane = ros(&format!("origin: [-1, 2, {yaw}]"), &image).unwrap();
            let (start, mut tracks) = ([-0.31, 2.69], Vec::new());
            for _ in 0..100 {
                let mut corner = || [rng.random_range(-0.9..0.4), rng.random_range(2.1..3.4)];
                let corners = [start, corner(), corner(), [-0.29, 2.72]];
                let steps = [1, 42, 43, 100][rng.random_range(0..4)];
                let along =
                    |ends: &[Point], part: f64| [0, 1].map(|i| ends[0][i] + part * (ends[1][i] - ends[0][i]));
                let points = corners
                    .windows(2)
                    .flat_map(|ends| (0..steps).map(move |k| along(ends, k as f64 / steps as f64)));
                tracks.extend([points.chain([corners[3]]).collect(), corners.to_vec()]);
            }
            let mut numbers = std::collections::HashMap::new();
            for (track, found) in tracks.iter().zip(plane.classify(&tracks, Homotopy::Fixed)) {
                let (count, alone) = (numbers.len(), plane.homotopy_class(track, Homotopy::Fixed));
                assert_eq!(found, alone.map(|class| *numbers.entry(class).or_insert(count)));
                answered += usize::from(found.is_ok());
            }
            assert!(numbers.len() > 3);
        }
        answered
    });
    assert!((200..1400).contains(&answered), "{answered}");
}

#[test]
fn a_bad_map_says_what_is_wrong() {
    let one = |name: &str, text: &str| load(&[(name, text.as_bytes())]);
    for (outcome, cause) in [
        (one("a.map", &MAP.replace("S@W", "S@")), "a.map:6: the row has 2 cells"),
        (one("a.map", &MAP.replace("S@W\n", "")), "1 rows, and the height is 2"),
        (one("a.map", &MAP.replace('G', "x")), "`x` is none of"),
        (one("a.map", &MAP.replace("3\nmap", "999999999999\nmap")), "the limit"),
        (one("a.pgm", "P5 9000 9000 255 ab"), "cut short"),
        (one("a.pgm", "P2 1 1 255 0"), "no free space"),
        (one("a.png", "GIF89a"), "this is not"),
        (one("a.geojson", &GEOJSON[..90]), "not valid GeoJSON"),
        (one("a.wkt", "POINT (1 2)"), "takes its points as what to avoid"),
        (one("a.wkt", "POINT (1 2)\nPOLYGON ((0 0, 1 x))"), "a.wkt:2: not valid WKT"),
        (one("a.wkt", &"GEOMETRYCOLLECTION (".repeat(100_000)), "nested"),
        (one("a.yaml", "image: a.pgm"), "needs `resolution`"),
        (one("a.yaml", "a: &a [1]\nb: [*a, *a]"), "alias"),
        (ros("mode: fancy", b""), "`mode` is not"),
        (ros("image: gone.pgm", b""), "gone.pgm: cannot be read"),
        (ros("", b"BM"), "map.img: the image is neither"),
    ] {
        let error = outcome.unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

type Named = (Option<String>, Result<Vec<Point>>);

fn tracks(text: &str, options: &CurveOptions) -> Result<Vec<Named>> {
    Ok(Tracks::read(text.as_bytes(), options)?
        .tracks
        .into_iter()
        .map(|track| (track.name, track.points))
        .collect())
}

const TABLE: &str =
    "MMSI,BaseDateTime,LAT,LON,VesselName\n7,t0,1,0,\"A, B\"\n8,t0,5,4,C\n7,t1,3,2,\"A, B\"\n8,t1,7,6,C\n";

#[test]
fn tracks_come_in_every_usual_form() {
    let line = |id: u32, points: &str| {
        format!(
            r#"{{"type":"Feature","properties":{{"id":{id}}},"geometry":{{"type":"LineString","coordinates":{points}}}}}"#
        )
    };
    let features = [line(7, "[[0,1],[2,3]]"), line(8, "[[4,5],[6,7]]")];
    for (text, column, has_names) in [
        (TABLE, None, true),
        ("\u{feff}track_id;t;x [m];y [m]\r\n7;0;0;1\r\n7;1;2;3\r\n\r\n8;0;4;5\r\n8;1;6;7", None, true),
        ("# made by hand\nid  x y\n7  0 1\n7 2 3\n8 4 5\n8 6 7\n", None, true),
        ("7,0,1\n7,2,3\n8,4,5\n8,6,7\n", Some("0=1,2"), true),
        ("e,n,boat\n0,1,7\n2,3,7\n4,5,8\n6,7,8\n", Some("boat=e,n"), true),
        (&format!(r#"{{"type":"FeatureCollection","features":[{}]}}"#, features.join(",")), None, true),
        (&features.join("\n"), None, true),
        ("LINESTRING (0 1, 2 3)\nMULTILINESTRING ((4 5, 6 7))", None, false),
        ("[[[0, 1], [2, 3]], [[4, 5], [6, 7]]]", None, false),
        ("x,y\n0,1\n2,3\n\n4,5\n6,7\n", None, false),
    ] {
        let wanted = [("7", [[0., 1.], [2., 3.]]), ("8", [[4., 5.], [6., 7.]])];
        let wanted = wanted.map(|(name, points)| (has_names.then(|| name.to_owned()), Ok(points.to_vec())));
        assert_eq!(
            tracks(text, &column.into_iter().fold(CurveOptions::new(), CurveOptions::column)),
            Ok(wanted.to_vec()),
            "{text}"
        );
    }
}

#[test]
fn a_bad_row_costs_only_its_track_and_a_doubt_is_no_guess() {
    let options = CurveOptions::new();
    let read = tracks(&TABLE.replace("t1,3", "t1,"), &options).unwrap();
    assert!(read[0].1.as_ref().is_err_and(|error| error.line() == Some(4)) && read[1].1.is_ok());
    let bare = tracks("7,0,1\n7,2,3\n", &options).unwrap();
    assert!(bare[0].1.as_ref().is_err_and(|error| error.cures().eq([Cure::Column])));
    assert!(tracks("id,x,y\n1,0,0\n2,1,1\n3,2,2\n", &options).unwrap_err().cures().eq([Cure::Column]));
    assert_eq!(tracks("id,x,y\n1,0,0\n,1,1\n", &options).unwrap_err().line(), Some(3));
    assert_eq!(tracks(GEOJSON, &options).unwrap_err().kind(), ErrorKind::Format);
}

#[test]
fn damaged_files_are_read_or_refused_and_never_panic() {
    let image = png(3, png::ColorType::Grayscale, png::BitDepth::Eight, &[255, 128, 127, 200, 0, 90]);
    let samples = [
        MAP.as_bytes(),
        GEOJSON.as_bytes(),
        WKT.as_bytes(),
        TABLE.as_bytes(),
        b"P5 3 2 255 \xff\xff\0\xff\0\0",
        &image,
    ];
    let read = for_seeds(1500, |rng| {
        let mut bytes = samples.choose(rng).unwrap().to_vec();
        for _ in 0..rng.random_range(1..4) {
            let place = rng.random_range(0..bytes.len());
            let new =
                *[&b""[..], b"0", b"2", b"9", b"-", b",", b"\n", b"e9", b"\"", b"\xff"].choose(rng).unwrap();
            bytes.splice(place..place + rng.random_range(0..2), new.iter().copied());
        }
        usize::from(load(&[("a.map", &bytes)]).is_ok())
            + usize::from(Tracks::read(&bytes[..], &CurveOptions::new()).is_ok())
    });
    assert!(read > 200, "{read}");
}

#[test]
fn ids_in_a_legacy_code_page_are_not_taken_for_one_and_a_blank_row_is_none() {
    let read = |bytes: &'static [u8]| Tracks::read(bytes, &CurveOptions::new());
    let error = read(b"id,x,y\n\xc0,0,0\n\xc0,1,0\n\xc1,0,0\n\xc1,0,1\n").unwrap_err().to_string();
    assert!(error.contains("line 2") && error.contains("UTF-8"), "{error}");
    assert!(read(b"id,x,y,note\na,0,0,\xc0\n  \na,1,0,\n").is_ok());
}
