//! What the fuzz targets require of each reader, beyond not panicking.

use std::io::{self, Read};
use std::sync::LazyLock;

use homotope::{
    CurveFormat, CurveOptions, CurveReader, Error, Homotopy, HomotopyClass, LoadOptions, Mesh, Result,
    Surface,
};
use homotope_plane::{Joining, Plane, PlaneOptions, Tracks};

static TRIANGLE: LazyLock<Surface> = LazyLock::new(|| Surface::from_faces([[0, 1, 2]]).unwrap());

/// A surface whose labels are single letters, and one whose labels are not.
pub static SCHEMAS: LazyLock<[Surface; 2]> =
    LazyLock::new(|| ["abABcdCD", "a a x_1 b12 -x_1"].map(|schema| Surface::from_schema(schema).unwrap()));

/// A mesh file reads the same with or without its positions, and its faces can be glued or refused.
pub fn mesh(extension: &str, bytes: &[u8]) {
    let file = tempfile::Builder::new().suffix(extension).tempfile().unwrap();
    std::fs::write(&file, bytes).unwrap();
    let options = LoadOptions::new().split(true);
    let bare = Mesh::load_with(&file, &options.clone().positions(false));
    let Ok(mesh) = Mesh::load_with(&file, &options) else { return };
    let bare = bare.unwrap();
    assert!(mesh.faces().eq(bare.faces()));
    assert_eq!((mesh.vertex_count(), mesh.polylines()), (bare.vertex_count(), bare.polylines()));
    for mesh in [Ok(bare), mesh.weld(0.5)] {
        let _ = mesh.and_then(Surface::new).map(|surface| surface.topology());
    }
}

/// Bytes with a checksum that fits are refused, or give a surface that can be stored again.
pub fn stored(body: &[u8]) {
    let bytes = [body, &xxhash_rust::xxh3::xxh3_64(body).to_le_bytes()].concat();
    if let Ok(surface) = Surface::from_bytes(&bytes) {
        assert_eq!(Surface::from_bytes(&surface.to_bytes()).unwrap().topology(), surface.topology());
    }
    if let Ok(class) = HomotopyClass::from_bytes(body) {
        assert_eq!(HomotopyClass::from_bytes(&class.to_bytes()).unwrap().key(), class.key());
    }
}

/// A map is refused, or has routes that are free and in different classes.
pub fn map(name: &str, bytes: &[u8]) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), bytes).unwrap();
    std::fs::write(folder.path().join("map.pgm"), "P2 3 3 9  9 9 9  9 0 9  9 9 8").unwrap();
    let [obstacles, clearance, specks] = [1, 2, 4].map(|bit| bytes.len() & bit != 0);
    let options = PlaneOptions::new().obstacles(obstacles).clearance(0.25 * f64::from(clearance));
    let Ok(plane) = Plane::load(folder.path().join(name), &options.ignore_below(f64::from(specks) * 3.0))
    else {
        return;
    };
    let [low, high] = plane.bounds();
    let [start, goal] = [0.125, 0.875].map(|part| [0, 1].map(|i| low[i] + part * (high[i] - low[i])));
    let routes =
        Vec::from_iter(plane.routes(start, goal).into_iter().flatten().take(3).map_while(Result::ok));
    // On a grid that is scaled or turned, corners come back rounded.
    if name != "map.yaml" {
        let classes = plane.classify(&routes, Homotopy::Fixed);
        assert!(classes.into_iter().map(Result::unwrap).eq(0..routes.len()));
    }
}

/// Each track is refused, or can be led round a hole and tightened.
pub fn tracks(bytes: &[u8]) {
    const ROOM: &str = "POLYGON ((0 0, 9 0, 9 6, 0 6, 0 0), (4 2, 5 2, 5 5, 4 5, 4 2))";
    static PLANE: LazyLock<Plane> = LazyLock::new(|| Plane::from_wkt(ROOM, &PlaneOptions::new()).unwrap());
    let Ok(read) = Tracks::read(bytes, &options(bytes)) else { return };
    for points in read.tracks.into_iter().flat_map(|track| track.points) {
        if let Ok(led) = PLANE.repair(&points, &Joining::new().waypoints(true)) {
            PLANE.tighten(&led.points, Homotopy::Fixed).unwrap();
        }
    }
}

/// Options that go by the length of a file, so that every mutation may try others. Half are the defaults.
fn options(bytes: &[u8]) -> CurveOptions {
    use CurveFormat::*;
    let (choice, options) = (bytes.len() % 29, CurveOptions::new().one_based(bytes.len() % 2 == 1));
    match choice {
        0..9 => options.format([Lines, Table, Lists, Vertices, Edges, Words, Signed, Polylines, Obj][choice]),
        9..12 => options.column(["1", "1..", "x,y"][choice - 9]),
        12 | 13 => options.header(choice == 12),
        14 => options.chain(false),
        _ => options,
    }
}

/// A stream that gives three bytes at a time.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        (&mut self.0).take(3).read(into)
    }
}

/// The line and the length of each curve. Lines never go back.
fn outline<T>(reader: Result<CurveReader<T>>) -> Result<Vec<(Option<usize>, Result<usize>)>> {
    let mut records = Vec::new();
    for batch in reader? {
        records.extend(
            batch?.iter().map(|record| (record.line, record.curve.map(<[T]>::len).map_err(Error::clone))),
        );
    }
    assert!(records.is_sorted_by_key(|record| record.0));
    Ok(records)
}

/// A curve file reads the same however its bytes arrive.
pub fn curves(surface: &Surface, bytes: &[u8]) {
    let options = options(bytes);
    let whole = outline(CurveReader::new(bytes, surface, &options));
    assert_eq!(whole.ok(), outline(CurveReader::new(Trickle(bytes), surface, &options)).ok());
}

pub fn indices(bytes: &[u8]) {
    curves(&TRIANGLE, bytes);
}

pub fn points(bytes: &[u8]) {
    let whole = outline(CurveReader::new_points_with(bytes, &options(bytes)));
    assert_eq!(whole.ok(), outline(CurveReader::new_points_with(Trickle(bytes), &options(bytes))).ok());
}

/// A word that is read can be written, and reads back as the same letters.
pub fn word(surface: &Surface, text: &str) {
    if let Some(letters) = surface.parse_curve(text).ok().filter(|letters| letters.len() < 10_000) {
        assert_eq!(surface.parse_curve(&surface.format_curve(&letters)).unwrap(), letters);
    }
}

/// A surface that is read has a topology, and labels that read as their own letters.
pub fn surface(surface: Result<Surface>) {
    let Ok(surface) = surface else { return };
    assert!(!surface.topology().components.is_empty());
    for (label, letter) in surface.labels().unwrap().iter().zip((0..).step_by(2)) {
        assert_eq!(surface.parse_curve(label).unwrap(), [letter]);
    }
}
