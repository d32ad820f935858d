//! Each set of vector instructions that this processor has, beside the last release.

use anyhow::Result;
use homotope_vectors::{Path, VARIABLE};

use crate::runner::{Figure, OURS, header, in_turn, ratio, time};
use crate::words::Relator;
use crate::workloads::{LONG, Workload, cheese, path, short_words};

pub fn against_release() -> Result<()> {
    let names = Vec::from_iter(Path::all().into_iter().map(Path::name));
    header(&[&["measure", "threads", "the release"], &names[..]].concat());
    let (release, settings) =
        (path("release/target/release/homotope"), names.iter().map(|name| format!("{VARIABLE}={name}")));
    let settings = Vec::from_iter(settings);
    let commands =
        [vec!["env", &release]].into_iter().chain(settings.iter().map(|setting| vec!["env", setting, OURS]));
    let commands = Vec::from_iter(commands);

    let (long, mesh) = (Workload::long(5, LONG)?, Workload::tours("mesh", &cheese(&[2, 2, 2])?)?);
    let crossings =
        Workload::words("crossings", "intersections", &Relator::handles(2).0, &[&short_words(20_000)])?;
    let query: Figure = ("query", |run| run.query);
    let whole: Figure = ("the whole process", |run| run.total);
    for (what, workload, threads, figures) in [
        ("`long`", &long, "1", &[query][..]),
        ("`short`", &Workload::short()?, "1", &[query]),
        ("`short`, contractible", &Workload::trivial(2, 100_000, 10)?, "1", &[query]),
        ("`mesh`", &mesh, "1", &[query, ("reading and preprocessing", |run| run.read + run.prepare)]),
        ("`intersections`, 20,000 words of 20 letters", &crossings, "1", &[query]),
        ("`long`", &long, "all", &[whole]),
        ("`classify`, a million words of 20 letters", &Workload::million()?, "all", &[whole]),
    ] {
        let flags: &[&str] = if threads == "all" { &[] } else { &["--threads", threads] };
        let runs = in_turn(workload, &Vec::from_iter(commands.iter().map(|command| (&command[..], flags))))?;
        for (part, figure) in figures {
            let released = figure(&runs[0]);
            let gains = Vec::from_iter(runs[1..].iter().map(|run| ratio(released, figure(run))));
            println!("| {what}, {part} | {threads} | {} | {} |", time(released), gains.join(" | "));
        }
    }
    Ok(())
}
