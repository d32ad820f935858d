//! The homotopy tests beside CGAL's, and on more threads than one.

use anyhow::{Result, ensure};

use crate::runner::{
    Figure, OURS, cgal, header, in_turn, megabytes, nanoseconds, one_thread, ours, plain_pass, plain_read,
    ratio, time,
};
use crate::words::Relator;
use crate::workloads::{LONG, Workload, cheese};

pub fn against_cgal() -> Result<()> {
    header(&["measure", "threads", "CGAL", "homotope", "ratio", "plain pass"]);
    let row = |what: &str, threads: &str, [theirs, ours, plain]: [f64; 3], show: fn(f64) -> String| {
        println!(
            "| {what} | {threads} | {} | {} | **{}** | {} |",
            show(theirs),
            show(ours),
            ratio(theirs, ours),
            show(plain)
        );
    };
    for (what, workload) in [
        ("`long`, free homotopy, query", Workload::long(5, LONG)?),
        ("`short`, free homotopy, query", Workload::short()?),
        ("`short`, contractible, query", Workload::trivial(2, 100_000, 10)?),
    ] {
        let one = one_thread(&workload)?;
        row(what, "1", [cgal(&workload, &one)?.query, one.query, plain_pass(&workload)?], time);
    }
    let mesh = Workload::tours("mesh", &cheese(&[2, 2, 2])?)?;
    let (one, all) = (one_thread(&mesh)?, ours(&mesh, &[])?);
    let (theirs, (reading, bytes)) = (cgal(&mesh, &one)?, plain_read(&mesh)?);
    ensure!(one.answers == all.answers, "the answers depend on the threads");
    row("`mesh`, free homotopy, query", "1", [theirs.query, one.query, plain_pass(&mesh)?], time);
    row(
        "`mesh`, reading and preprocessing",
        "1",
        [theirs.read + theirs.prepare, one.read + one.prepare, reading],
        time,
    );
    row("`mesh`, the whole process", "all", [theirs.total, all.total, reading], time);
    row("`mesh`, peak memory", "all", [theirs.memory, all.memory, bytes], megabytes);
    Ok(())
}

pub fn threads() -> Result<()> {
    header(&["measure", "one thread", "two threads", "ratio", "serial share", "16 cores, by the model"]);
    let (long, mesh) = (Workload::long(5, LONG)?, Workload::tours("mesh", &cheese(&[2, 2, 2])?)?);
    let one_curve = |long: Workload| Workload::of(&["canonical", &long.arguments[1], &long.arguments[2]]);
    let query: Figure = ("query", |run| run.query);
    let whole: Figure = ("the whole process", |run| run.total);
    for (what, workload, figures) in [
        ("`short`", &Workload::short()?, &[query][..]),
        ("`classify`, a million words of 20 letters", &Workload::million()?, &[query, whole]),
        ("`long`", &long, &[query, whole]),
        ("one word of `long`", &one_curve(Workload::long(5, LONG)?), &[query]),
        ("one word of `wide`", &one_curve(Workload::long(10_000, LONG)?), &[query]),
        ("`mesh`", &mesh, &[query, ("reading and preprocessing", |run| run.read + run.prepare)]),
        (
            "`mesh` with its coordinates",
            &Workload::of(&["generators", &mesh.arguments[1]]),
            &[("reading", |run| run.read)],
        ),
    ] {
        let runs = in_turn(workload, &[(&[OURS], &["--threads", "1"]), (&[OURS], &["--threads", "2"])])?;
        for (part, figure) in figures {
            let (one, two) = (figure(&runs[0]), figure(&runs[1]));
            // Amdahl's law: all but the serial share is divided among the threads.
            let serial = (2.0 * two / one - 1.0).clamp(0.0, 1.0);
            let (both, model) = (ratio(one, two), ratio(1.0, serial + (1.0 - serial) / 16.0));
            println!(
                "| {what}, {part} | {} | {} | **{both}** | {:.0}% | {model} |",
                time(one),
                time(two),
                100.0 * serial
            );
        }
    }
    Ok(())
}

pub fn region() -> Result<()> {
    header(&["query, one thread", "`region`", "a letter", "peak memory", "CGAL", "ratio"]);
    let five = Relator::handles(5);
    for (what, workload, has_peer) in [
        ("`short`, contractible", Workload::trivial(2, 100_000, 10)?, true),
        ("`long`", Workload::long(5, LONG)?, true),
        ("`long` at 200,000 letters", Workload::long(5, LONG / 10)?, false),
        ("`wide`", Workload::long(10_000, LONG)?, false),
        (
            "all turns 2, at 200,000 letters",
            Workload::rotated("hard", &five.0, five.straight(LONG / 10))?,
            false,
        ),
    ] {
        let region = ours(&workload, &["--threads", "1", "--engine", "region"])?;
        let peer = has_peer.then(|| cgal(&workload, &region)).transpose()?;
        let peer = peer.map_or("|".into(), |peer| {
            format!("{} | **{}**", time(peer.query), ratio(peer.query, region.query))
        });
        let cost = nanoseconds(region.query / workload.steps as f64);
        println!("| {what} | {} | {cost} | {} | {peer} |", time(region.query), megabytes(region.memory));
    }
    Ok(())
}
