//! Routes and classes of tracks on maps.

use std::fs::File;
use std::process::Command;

use anyhow::{Result, ensure};
use homotope::Homotopy;
use homotope_plane::Point;

use crate::maps::{Map, ends, large_image, line, rings};
use crate::runner::{header, least_time, megabytes, one_thread, printed, ratio, time};
use crate::workloads::{Workload, path, rng};

/// Times are added up over so many pairs of ends.
const PAIRS: usize = 5;

/// The machine's speed drifts, so homotope and its peer take so many turns, and the least time of each counts.
const ROUNDS: usize = 5;

const TRACKS: usize = 100_000;

/// The rays are timed on so many of the tracks.
const SAMPLE: usize = 4000;

pub fn planes() -> Result<()> {
    let maps = Map::all()?;
    routes(&maps)?;
    classes(&maps)?;
    header(&["`routes -k 1` across 4,000 × 4,000 pixels", "preparing", "query", "peak memory"]);
    let large = Workload::of(&["routes", &large_image()?, "--from", "1,1", "--to", "3999,3999", "-k", "1"]);
    let run = one_thread(&large)?;
    println!(
        "| 40,000 obstacles | {} | {} | {} |",
        time(run.prepare),
        time(run.query),
        megabytes(run.memory)
    );
    Ok(())
}

fn routes(maps: &[Map]) -> Result<()> {
    header(&[
        "preparing, and",
        "polyanya, one route",
        "one route",
        "of its time",
        "100 routes",
        "of its time",
    ]);
    for map in maps {
        let (plane, rng, mut sums) = (map.load()?, &mut rng(), [0.0; 3]);
        let ([low, high], borders) = (plane.bounds(), rings(&plane)?);
        for _ in 0..PAIRS {
            let [start, goal] = ends(rng, &plane, 0.7 * (high[1] - low[1])..f64::INFINITY);
            std::fs::write(path("rings.txt"), line(&[start, goal]) + &borders)?;
            let mut least = [f64::INFINITY; 3];
            for _ in 0..ROUNDS {
                let mut driver = Command::new(path("polyanya/release/polyanya-driver"));
                let theirs = printed(driver.stdin(File::open(path("rings.txt"))?))?;
                least[0] = least[0].min(theirs[0]);
                for (least, count) in least[1..].iter_mut().zip([1, 100]) {
                    *least = least.min(least_time(|| {
                        let routes =
                            map.load()?.routes(start, goal)?.take(count).collect::<Result<Vec<_>, _>>()?;
                        let (own, other) = (routes[0].length, theirs[1]);
                        ensure!(
                            (own / other - 1.0).abs() < 1e-5,
                            "{own} is not polyanya's {other} on {}",
                            map.name
                        );
                        Ok(())
                    })?);
                }
            }
            sums = [0, 1, 2].map(|i| sums[i] + least[i] / PAIRS as f64);
        }
        let ([theirs, one, hundred], [first, all]) =
            (sums.map(time), [1, 2].map(|i| ratio(sums[i], sums[0])));
        println!("| {} | {theirs} | {one} | **{first}** | {hundred} | **{all}** |", map.name);
    }
    Ok(())
}

fn classes(maps: &[Map]) -> Result<()> {
    header(&["100,000 tracks of 100 points", "classes", "crossed rays", "homotope", "ratio"]);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build()?;
    let measure = |map: &Map, tracks: &[Vec<Point>]| -> Result<(f64, Vec<usize>)> {
        let (plane, mut classes) = (map.load()?, Vec::new());
        let seconds = least_time(|| {
            classes = pool
                .install(|| plane.classify(tracks, Homotopy::Fixed).into_iter().collect::<Result<_, _>>())?;
            Ok(())
        })?;
        Ok((seconds, classes))
    };
    let count = |classes: &[usize]| classes.iter().max().map_or(0, |most| most + 1);
    for map in maps {
        let tracks = map.tracks(TRACKS)?;
        std::fs::write(path("obstacles.txt"), rings(&map.load()?)?)?;
        let sample = tracks[..SAMPLE].iter().flatten().flatten().flat_map(|x| x.to_ne_bytes());
        std::fs::write(path("tracks"), Vec::from_iter(sample))?;
        let arguments = ["bench/rays.py".into(), path("obstacles.txt"), path("tracks")];
        let (mut theirs, mut seconds, mut classes) = (f64::INFINITY, f64::INFINITY, Vec::new());
        for _ in 0..ROUNDS {
            let rays = printed(Command::new(path("venv/bin/python")).args(&arguments))?;
            let ours = measure(map, &tracks)?;
            (theirs, seconds, classes) =
                (theirs.min(rays[0] * (TRACKS / SAMPLE) as f64), seconds.min(ours.0), ours.1);
            let agree = classes[..SAMPLE].iter().map(|&class| class as f64).eq(rays[1..].iter().copied());
            ensure!(agree, "the classes differ from those of the rays on {}", map.name);
        }
        let ([other, own], ratio) = ([theirs, seconds].map(time), ratio(theirs, seconds));
        println!("| {} | {} | {other} | {own} | **{ratio}** |", map.name, count(&classes));
    }
    let fields @ [_, wide] = &[Map::field(5000)?, Map::field(50_000)?];
    let tracks = [fields[0].tracks(TRACKS)?, wide.tracks(TRACKS)?];
    let (mut least, mut classes) = ([f64::INFINITY; 2], Vec::new());
    for field in [0, 1].repeat(ROUNDS) {
        let seconds;
        (seconds, classes) = measure(&fields[field], &tracks[field])?;
        least[field] = least[field].min(seconds);
    }
    println!(
        "| {} | {} | | {} | {} the time for 5000 |",
        wide.name,
        count(&classes),
        time(least[1]),
        ratio(least[1], least[0])
    );
    Ok(())
}
