//! Making curves: tight ones, steps in the cover, routes and geodesics.

use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use homotope::{Homotopy, Surface};
use rand::Rng;
use rand::seq::IndexedRandom;
use serde_json::Value;

use crate::runner::{header, least_time, megabytes, nanoseconds, one_thread, ours, ratio, time};
use crate::words::{Relator, random};
use crate::workloads::{LONG, Workload, cheese, is_there, path, rng, write_lines, write_mesh};

pub fn tighten() -> Result<()> {
    header(&["`tighten --by length` on `mesh`", "time", "`info`", "ratio", "memory"]);
    let triangles = cheese(&[2, 2, 2])?;
    let (mesh, links) = (write_mesh("mesh", &triangles)?, triangles.links());
    let file = write_lines("tours.txt", &links.tours(&mut rng(), 10, 20_000), |vertex| vertex)?;
    let (tours, info) =
        (Workload::of(&["tighten", &mesh, &file, "--by", "length"]), Workload::of(&["info", &mesh]));
    let info = ours(&info, &[])?.total;
    let row = |what: &str, seconds: f64, memory: f64| {
        let (ratio, memory) = (ratio(seconds, info), megabytes(memory));
        println!("| {what} | {} | {} | **{ratio}** | {memory} |", time(seconds), time(info));
    };
    let (one, all) = (one_thread(&tours)?, ours(&tours, &[])?);
    row("ten tours, the whole process, one thread", one.total, one.memory);
    row("the same, all threads", all.total, all.memory);
    // The first curve prepares the surface, so a curve of one edge shows what that takes.
    let edge = format!("0 {}", links.petals(&mut rng(), 3)[1]);
    let first = ours(&Workload::of(&["tighten", &mesh, "--fixed", "-c", &edge]), &[])?;
    row("cutting it into chambers", first.query, first.memory);
    longer_tours(&Surface::load(&mesh)?, [20_000, 200_000].map(|edges| links.tours(&mut rng(), 10, edges)))?;

    header(&["`tighten` on a random word of a million letters, one thread", "query", "a letter"]);
    for genus in [2, 10_000] {
        let word = random(&mut rng(), 4 * genus, 1_000_000);
        let workload = Workload::words("word", "tighten", &Relator::handles(genus).0, &[&[word]])?;
        let query = one_thread(&workload)?.query;
        println!("| genus {genus} | {} | {} |", time(query), nanoseconds(query / 1e6));
    }
    Ok(())
}

/// The machine's speed drifts, so the ten short tours are timed before each of two long ones.
fn longer_tours(surface: &Surface, [short, long]: [Vec<Vec<u32>>; 2]) -> Result<()> {
    header(&["a tour of `mesh`, query once prepared", "20,000 edges", "200,000 edges", "ratio"]);
    let metric = surface.metric()?;
    let each = |tours: &[Vec<u32>]| -> Result<f64> {
        let start = Instant::now();
        tours.iter().try_for_each(|tour| metric.tighten(tour, Homotopy::Free).map(drop))?;
        Ok(start.elapsed().as_secs_f64() / tours.len() as f64)
    };
    each(&short[..1])?;
    let mut means = [0.0; 2];
    for tour in long[..2].chunks(1) {
        means = [means[0] + each(&short)? / 2.0, means[1] + each(tour)? / 2.0];
    }
    println!("| one thread | {} | {} | **{}** |", time(means[0]), time(means[1]), ratio(means[1], means[0]));
    Ok(())
}

pub fn cover() -> Result<()> {
    const STEPS: usize = 1_000_000;
    header(&["a million steps in the cover, each from", "genus", "a step", "a letter of `long`", "ratio"]);
    let long = Workload::long(5, LONG)?;
    let letter = one_thread(&long)?.query / long.steps as f64;
    // Fetching the vertices for many steps at once hides the cache misses in the caller's own list.
    for (what, recent, at_once) in [
        ("one of the last thousand vertices", 1000, 1),
        ("any vertex, 64 being fetched at once", STEPS, 64),
        ("any vertex, fetched for each step", STEPS, 1),
    ] {
        for genus in [2, 10_000] {
            let (surface, rng) = (Surface::named(&format!("genus-{genus}"))?, &mut rng());
            let step = |count: usize| {
                let known = count / at_once * at_once;
                (known - rng.random_range(0..=known.min(recent)), rng.random_range(0..4 * genus))
            };
            let mut fetched = Vec::new();
            let (steps, mut reached): (Vec<(usize, u32)>, _) = ((0..STEPS).map(step).collect(), Vec::new());
            let seconds = least_time(|| {
                let mut cover = surface.cover();
                reached.clear();
                reached.push(cover.start(0)?);
                for block in steps.chunks(at_once) {
                    fetched.extend(block.iter().map(|&(from, letter)| (reached[from], letter)));
                    for (from, letter) in fetched.drain(..) {
                        reached.push(cover.step(from, letter)?);
                    }
                }
                black_box(&reached);
                Ok(())
            })? / STEPS as f64;
            let [step, letter_time] = [seconds, letter].map(nanoseconds);
            println!("| {what} | {genus} | {step} | {letter_time} | **{}** |", ratio(seconds, letter));
        }
    }
    Ok(())
}

/// The meshes that routes and geodesics are found on.
fn handled_meshes() -> impl Iterator<Item = &'static str> {
    ["9handles.off", "elephant.off"].into_iter().filter(|name| is_there(&path(name)))
}

pub fn routes() -> Result<()> {
    header(&["between far-apart vertices, one thread", "one shortest path", "100 routes", "ratio"]);
    for name in handled_meshes() {
        let surface = Surface::load(path(name))?;
        let positions = surface.mesh().and_then(|mesh| mesh.positions()).context("no positions")?;
        let farthest = |from: u32| {
            let gap = |to: &u32| {
                (0..3).map(|i| (positions[*to as usize][i] - positions[from as usize][i]).powi(2)).sum()
            };
            (0..positions.len() as u32).max_by(|a, b| f64::total_cmp(&gap(a), &gap(b))).unwrap_or(from)
        };
        let (from, metric) = (farthest(0), surface.metric()?);
        let to = farthest(from);
        let [one, hundred] = [1, 100].map(|count| {
            least_time(|| Ok(metric.routes(from, to)?.take(count).try_for_each(|route| route.map(drop))?))
        });
        let (one, hundred) = (one?, hundred?);
        println!("| {name} | {} | {} | **{}** |", time(one), time(hundred), ratio(hundred, one));
    }
    Ok(())
}

pub fn geodesics() -> Result<()> {
    header(&[
        "200 loops, one thread",
        "potpourri3d",
        "homotope",
        "ratio",
        "its loop is longer",
        "by, on average and at most",
        "ours is longer",
        "by, at most",
    ]);
    for name in handled_meshes().chain(["turbine.off", "cheese.off"]) {
        let surface = Surface::load(path(name))?;
        let (metric, loops) = (surface.metric()?, simple_loops(&surface, 200)?);
        let (theirs, seconds) = potpourri(name, &loops)?;
        let geodesic = |curve: &Vec<u32>| Ok(metric.geodesic(curve, Homotopy::Free)?.length);
        let lengths: Vec<f64> = loops.iter().map(geodesic).collect::<Result<_>>()?;
        // After the edge step, `geodesic` straightens the tight loop and, at most, the given one.
        let tight = loops.iter().map(|curve| Ok(metric.tighten(curve, Homotopy::Free)?.walk));
        let both = [tight.collect::<Result<Vec<_>>>()?, loops].concat();
        let own = least_time(|| {
            Ok(both.iter().try_for_each(|c| metric.straighten(c, Homotopy::Free).map(drop))?)
        })?;
        let excesses = |these: &[f64], those: &[f64]| {
            Vec::from_iter(these.iter().zip(those).map(|(a, b)| 100.0 * (a / b - 1.0)).filter(|&e| e > 1e-4))
        };
        let (longer, shorter) = (excesses(&theirs, &lengths), excesses(&lengths, &theirs));
        let [most, worst] = [&longer, &shorter].map(|excesses| excesses.iter().copied().fold(0.0, f64::max));
        let mean = longer.iter().sum::<f64>().abs() / longer.len().max(1) as f64;
        let ([theirs, ours], ratio) = ([seconds, own].map(time), ratio(seconds, own));
        let [longer, shorter] = [longer.len(), shorter.len()];
        println!(
            "| {name} | {theirs} | {ours} | **{ratio}** | {longer} | {mean:.2}%, {most:.2}% | {shorter} | {worst:.2}% |"
        );
    }
    Ok(())
}

/// Loops that potpourri3d can take: not contractible, and with no vertex twice. Each is a generator at a
/// random vertex, less its stem.
fn simple_loops(surface: &Surface, count: usize) -> Result<Vec<Vec<u32>>> {
    let (rng, vertices) = (&mut rng(), surface.topology().vertices as u32);
    let simple_loop = |_| {
        let generators = surface.generators(Some(rng.random_range(0..vertices)))?;
        let lasso = generators.bases()[0].loops.choose(rng).context("no handle")?;
        let stem = lasso.iter().zip(lasso.iter().rev()).take_while(|(out, back)| out == back).count() - 1;
        Ok(lasso[stem..lasso.len() - stem].to_vec())
    };
    (0..count).map(simple_loop).collect()
}

/// The length that potpourri3d gives each loop, and its time for them all.
fn potpourri(mesh: &str, loops: &[Vec<u32>]) -> Result<(Vec<f64>, f64)> {
    let arguments =
        ["bench/geodesics.py".into(), path(mesh), write_lines("loops.txt", loops, |vertex| vertex)?];
    let output = Command::new(path("venv/bin/python")).args(arguments).output()?;
    ensure!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let answer: Value = serde_json::from_slice(&output.stdout)?;
    let lengths = serde_json::from_value(answer["lengths"].clone())?;
    Ok((lengths, answer["seconds"].as_f64().context("no time")?))
}
