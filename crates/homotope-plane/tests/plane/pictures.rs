//! SVG and GeoJSON pictures.

use std::collections::HashSet;

use homotope::{CurveOptions, ErrorKind, Homotopy};
use homotope_plane::{Picture, Plane, PlaneOptions, Tracks};

fn plane() -> Plane {
    let pillars =
        Vec::from_iter((0..3).map(|i| f64::from(3 * i)).map(|x| vec![vec![[x, 0.], [x + 1., 0.], [x, 1.]]]));
    Plane::from_polygons(&pillars, &[], &PlaneOptions::new().obstacles(true)).unwrap()
}

fn saved(picture: &Picture, name: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    picture.save(folder.path().join(name)).unwrap();
    std::fs::read_to_string(folder.path().join(name)).unwrap()
}

#[test]
fn the_commonest_twenty_classes_have_colours_and_the_legend_counts_all() {
    let plane = plane();
    let routes = Vec::from_iter(plane.routes([-1., 0.5], [8., 0.5]).unwrap().take(23).map(Result::unwrap));
    // Class i has i + 1 tracks, so the first three are the rarest.
    let tracks = Vec::from_iter(routes.iter().enumerate().flat_map(|(i, route)| vec![route; i + 1]));
    let mut names = vec![""; tracks.len()];
    names[0] = "<script>&\0";
    let picture = plane.picture(&tracks, &names, Homotopy::Free).unwrap();
    assert_eq!(HashSet::<_>::from_iter(picture.classes.iter().map(|class| class.colour)).len(), 21);
    assert!(picture.classes.iter().zip(&routes).all(|(class, route)| class.tight.points == route.points));
    let svg = saved(&picture, "map.svg");
    for text in [
        ">class 22: 23 tracks</text>",
        ">3 more classes: 6 tracks</text>",
        "<title>&lt;script&gt;&amp; </title>",
        "<title>track 1</title>",
    ] {
        assert!(svg.contains(text), "{text}");
    }
    assert_eq!(picture.save("map.glb").unwrap_err().kind(), ErrorKind::Argument);
}

#[test]
fn geojson_routes_go_back_in() {
    let plane = plane();
    let routes = Vec::from_iter(plane.routes([-1., 0.5], [8., 0.5]).unwrap().take(5).map(Result::unwrap));
    let read = Tracks::read(
        saved(&plane.picture_of_routes(&routes), "routes.geojson").as_bytes(),
        &CurveOptions::new(),
    )
    .unwrap();
    assert_eq!(read.tracks[4].name.as_deref(), Some("route 4"));
    assert!(
        read.tracks
            .into_iter()
            .map(|track| track.points.unwrap())
            .eq(routes.into_iter().map(|route| route.points))
    );
}
