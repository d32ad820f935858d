//! Maps to benchmark on, and tracks across them.

use std::f64::consts::TAU;

use anyhow::{Context, Result};
use homotope::Homotopy;
use homotope_plane::{Plane, PlaneOptions, Point};
use rand::Rng;
use rand::rngs::SmallRng;

use crate::workloads::{is_there, path, rng};

/// The points of each track.
pub const POINTS: usize = 100;

pub struct Map {
    pub name: String,
    pub file: String,
    /// About how far apart the ends of a track are. Tracks keep a hundredth of that from obstacles.
    reach: f64,
}

impl Map {
    /// Those of the published maps that are there, and a field of 5,000 polygons.
    pub fn all() -> Result<Vec<Self>> {
        let published = [("Berlin_1_256.map", 120.0), ("warehouse.yaml", 25.0)].map(|(name, reach)| Self {
            name: name.into(),
            file: path(name),
            reach,
        });
        Ok(published.into_iter().filter(|map| is_there(&map.file)).chain([Self::field(5000)?]).collect())
    }

    /// One polygon with a hole of five to ten sides in each square of a grid.
    pub fn field(count: usize) -> Result<Self> {
        let (rng, width) = (&mut rng(), count.isqrt() + 1);
        let hole = |number: usize| {
            let middle = [number % width, number / width].map(|x| x as f64 + rng.random_range(0.3..0.7));
            let sides = rng.random_range(5..=10);
            let corner = |side: u32| {
                let (radius, turn) = (rng.random_range(0.1..0.29), TAU * f64::from(side) / f64::from(sides));
                format!("{:.5} {:.5}", middle[0] + radius * turn.cos(), middle[1] + radius * turn.sin())
            };
            let corners = Vec::from_iter((0..sides).map(corner));
            format!(", ({}, {})", corners.join(", "), corners[0])
        };
        let (holes, file) = (String::from_iter((0..count).map(hole)), path(&format!("field-{count}.wkt")));
        std::fs::write(&file, format!("POLYGON ((0 0, {width} 0, {width} {width}, 0 {width}, 0 0){holes})"))?;
        Ok(Self { name: format!("{count} polygons"), file, reach: 12.0 })
    }

    pub fn load(&self) -> Result<Plane> {
        Ok(Plane::load(&self.file, &PlaneOptions::new())?)
    }

    /// Tracks that wobble round ten routes between each of a hundred pairs of points.
    pub fn tracks(&self, count: usize) -> Result<Vec<Vec<Point>>> {
        let (rng, plane, room) = (&mut rng(), self.load()?, self.reach / 100.0);
        let (narrow, mut routes) =
            (Plane::load(&self.file, &PlaneOptions::new().clearance(room))?, Vec::new());
        while routes.len() < 1000 {
            let [start, goal] = ends(rng, &narrow, self.reach..1.2 * self.reach);
            for route in narrow.routes(start, goal)?.simple().take(10) {
                routes.push(evenly_spaced(&route?.points));
            }
        }
        let wobbled = |route: &Vec<Point>| {
            let mut track = route.clone();
            track[1..POINTS - 1].iter_mut().flatten().for_each(|x| *x += rng.random_range(-0.3..0.3) * room);
            plane.homotopy_class(&track, Homotopy::Fixed).is_ok().then_some(track)
        };
        Ok(routes.iter().cycle().filter_map(wobbled).take(count).collect())
    }
}

fn distance(a: Point, b: Point) -> f64 {
    f64::hypot(a[0] - b[0], a[1] - b[1])
}

/// Two points that a route joins, so far apart. They are exact in single precision.
pub fn ends(rng: &mut SmallRng, plane: &Plane, apart: std::ops::Range<f64>) -> [Point; 2] {
    let [low, high] = plane.bounds();
    loop {
        let ends @ [a, b] =
            [0; 2].map(|_| [0, 1].map(|i| f64::from(rng.random_range(low[i]..high[i]) as f32)));
        if apart.contains(&distance(a, b))
            && plane.routes(a, b).is_ok_and(|mut routes| routes.next().is_some())
        {
            return ends;
        }
    }
}

fn evenly_spaced(route: &[Point]) -> Vec<Point> {
    let length: f64 = route.windows(2).map(|ends| distance(ends[0], ends[1])).sum();
    let (step, mut ahead, mut points) = (length / (POINTS - 1) as f64, 0.0, Vec::new());
    for ends in route.windows(2) {
        let stretch = distance(ends[0], ends[1]);
        while ahead < stretch && points.len() < POINTS - 1 {
            points.push([0, 1].map(|i| ends[0][i] + ahead / stretch * (ends[1][i] - ends[0][i])));
            ahead += step;
        }
        ahead -= stretch;
    }
    points.extend(route.last());
    points
}

/// The outer wall of the largest piece, and the obstacles of all, each as a line of `x y`.
pub fn rings(plane: &Plane) -> Result<String> {
    let area = |ring: &[Point]| {
        ring.iter().zip(ring.iter().cycle().skip(1)).map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>()
    };
    let rings = plane.picture_of_routes(&[]).rings;
    let wall = rings.iter().max_by(|a, b| area(a).total_cmp(&area(b))).context("no wall")?;
    Ok([wall]
        .into_iter()
        .chain(rings.iter().filter(|ring| area(ring) < 0.0))
        .map(|ring| line(ring))
        .collect())
}

pub fn line(points: &[Point]) -> String {
    Vec::from_iter(points.iter().flatten().map(f64::to_string)).join(" ") + "\n"
}

/// A grey image of 4,000 by 4,000 pixels, with 20,000 round obstacles and as many specks.
pub fn large_image() -> Result<String> {
    const SIDE: usize = 4000;
    let (rng, mut pixels) = (&mut rng(), vec![255; SIDE * SIDE]);
    for number in 0..40_000 {
        let radius = if number % 2 == 0 { rng.random_range(2..12) } else { 0 };
        let [x, y] = [0; 2].map(|_| rng.random_range(20..SIDE - 20));
        for row in y - radius..=y + radius {
            let half = (radius * radius - row.abs_diff(y).pow(2)).isqrt();
            pixels[row * SIDE + x - half..=row * SIDE + x + half].fill(0);
        }
    }
    std::fs::write(path("large.pgm"), [format!("P5 {SIDE} {SIDE} 255\n").into_bytes(), pixels].concat())?;
    Ok(path("large.pgm"))
}
