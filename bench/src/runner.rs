//! Running either program on a workload, and printing what was measured.

use std::fs::File;
use std::hint::black_box;
use std::io::Read;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::workloads::{Workload, path};

/// Each figure is the least of this many runs, or of fewer once they have taken `ENOUGH` seconds. Quick ones go on for
/// `AT_LEAST` seconds, to outlast a spell of other work on the host.
const RUNS: usize = 7;
const AT_LEAST: f64 = 3.0;
const ENOUGH: f64 = 15.0;

pub const OURS: &str = "target/release/homotope";

/// Seconds, except for `memory`: the peak resident bytes.
pub struct Measurement {
    pub read: f64,
    pub prepare: f64,
    pub query: f64,
    pub total: f64,
    pub memory: f64,
    pub answers: Vec<Value>,
}

/// The name of a time, and how it follows from a run.
pub type Figure = (&'static str, fn(&Measurement) -> f64);

pub fn ours(workload: &Workload, flags: &[&str]) -> Result<Measurement> {
    Ok(in_turn(workload, &[(&[OURS], flags)])?.remove(0))
}

/// Runs some builds of homotope, each a command and its flags. The machine's speed drifts, so they take turns.
pub fn in_turn(workload: &Workload, builds: &[(&[&str], &[&str])]) -> Result<Vec<Measurement>> {
    let flagged =
        builds.iter().map(|&(command, flags)| (command, [&["--json", "--timings"], flags].concat()));
    let all = measure(workload, &Vec::from_iter(flagged))?;
    let (answers, arguments) = (&all[0].answers, &workload.arguments);
    ensure!(!answers.contains(&Value::Bool(false)), "the answers must all be yes on {arguments:?}");
    ensure!(all.iter().all(|other| other.answers == *answers), "the answers differ on {arguments:?}");
    Ok(all)
}

pub fn one_thread(workload: &Workload) -> Result<Measurement> {
    ours(workload, &["--threads", "1"])
}

/// Runs CGAL, which must give the same answers as ours.
pub fn cgal(workload: &Workload, ours: &Measurement) -> Result<Measurement> {
    let theirs = cgal_right_or_wrong(workload)?;
    let is_same = |(a, b): (&Value, &Value)| {
        a.as_f64().zip(b.as_f64()).map_or(a == b, |(a, b)| (a - b).abs() <= 1e-9 * a)
    };
    let agree =
        ours.answers.len() == theirs.answers.len() && ours.answers.iter().zip(&theirs.answers).all(is_same);
    ensure!(agree, "the answers differ from CGAL's on {:?}", workload.arguments);
    Ok(theirs)
}

pub fn cgal_right_or_wrong(workload: &Workload) -> Result<Measurement> {
    Ok(measure(workload, &[(&[&path("cgal")], Vec::new())])?.remove(0))
}

fn measure(workload: &Workload, programs: &[(&[&str], Vec<&str>)]) -> Result<Vec<Measurement>> {
    let start = Instant::now();
    let each =
        || programs.iter().map(|(program, flags)| run(program, workload, flags)).collect::<Result<Vec<_>>>();
    let mut bests = each()?;
    let seconds_each = || start.elapsed().as_secs_f64() / programs.len() as f64;
    for _ in (1..).take_while(|&runs| seconds_each() < if runs < RUNS { ENOUGH } else { AT_LEAST }) {
        for (best, next) in bests.iter_mut().zip(each()?) {
            best.read = best.read.min(next.read);
            best.prepare = best.prepare.min(next.prepare);
            best.query = best.query.min(next.query);
            best.total = best.total.min(next.total);
            best.memory = best.memory.min(next.memory);
        }
    }
    Ok(bests)
}

fn run(program: &[&str], workload: &Workload, flags: &[&str]) -> Result<Measurement> {
    let mut command = Command::new("/usr/bin/time");
    command
        .args(["-f", "%M"])
        .args(program)
        .args(&workload.arguments)
        .args(flags)
        .stdout(File::create(path("answers"))?);
    let start = Instant::now();
    let output = command.output()?;
    let total = start.elapsed().as_secs_f64();
    let stderr = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed: {stderr}");
    let mut last = stderr.lines().rev();
    let kilobytes: f64 = last.next().context("no peak memory")?.parse()?;
    let timings: Value = serde_json::from_str(last.next().context("no timings")?)?;
    let seconds = |key: &str| timings[key].as_f64().context("no such timing");

    let question = workload.arguments[0].as_str();
    let key = match question {
        "shortest" | "tighten" | "routes" | "handles" => "length",
        "classify" => "class",
        question => question,
    };
    let lines = std::fs::read_to_string(path("answers"))?;
    let answers = lines
        .lines()
        .map(|line| Ok(serde_json::from_str::<Value>(line)?[key].take()))
        .collect::<Result<Vec<_>>>()?;
    ensure!(!answers.is_empty(), "{command:?} gave no answers");
    Ok(Measurement {
        read: seconds("read")?,
        prepare: seconds("prepare")?,
        query: seconds("query")?,
        total,
        memory: 1024.0 * kilobytes,
        answers,
    })
}

/// The numbers that a peer prints.
pub fn printed(command: &mut Command) -> Result<Vec<f64>> {
    let output = command.output()?;
    ensure!(output.status.success(), "{command:?} failed: {}", String::from_utf8_lossy(&output.stderr));
    Ok(str::from_utf8(&output.stdout)?.split_whitespace().map(str::parse).collect::<Result<_, _>>()?)
}

/// The least time that some work takes in this process.
pub fn least_time(mut work: impl FnMut() -> Result<()>) -> Result<f64> {
    (0..RUNS).try_fold(f64::INFINITY, |least, _| {
        let start = Instant::now();
        work()?;
        Ok(least.min(start.elapsed().as_secs_f64()))
    })
}

/// The time to add up as many 32-bit integers as a workload has steps.
pub fn plain_pass(workload: &Workload) -> Result<f64> {
    let steps: Vec<u32> = (0..workload.steps as u32).collect();
    least_time(|| {
        black_box(black_box(&steps).iter().fold(0u32, |sum, &step| sum.wrapping_add(step)));
        Ok(())
    })
}

/// The time to read a workload's files, and their size.
pub fn plain_read(workload: &Workload) -> Result<(f64, f64)> {
    let (mut buffer, mut bytes) = (vec![0; 1 << 18], 0);
    let seconds = least_time(|| {
        bytes = 0;
        for path in &workload.arguments[1..] {
            let mut file = File::open(path)?;
            while let count @ 1.. = file.read(&mut buffer)? {
                bytes += count;
            }
        }
        Ok(())
    })?;
    Ok((seconds, bytes as f64))
}

pub fn header(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}

/// A positive number to two digits, which is all that repeats from run to run.
fn two_digits(number: f64) -> String {
    let rounded: f64 = format!("{number:.1e}").parse().unwrap_or(number);
    let decimals = (1.0 - rounded.log10().floor()).clamp(0.0, 6.0) as usize;
    format!("{rounded:.decimals$}")
}

pub fn time(seconds: f64) -> String {
    if seconds >= 0.995 {
        format!("{} s", two_digits(seconds))
    } else {
        format!("{} ms", two_digits(1e3 * seconds))
    }
}

pub fn nanoseconds(seconds: f64) -> String {
    format!("{} ns", two_digits(1e9 * seconds))
}

pub fn megabytes(bytes: f64) -> String {
    format!("{} MB", two_digits(bytes / 1e6))
}

pub fn ratio(numerator: f64, denominator: f64) -> String {
    format!("{}×", two_digits(numerator / denominator))
}
