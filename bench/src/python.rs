//! What calling from Python costs.

use std::process::Command;

use anyhow::{Result, ensure};
use homotope::{Homotopy, Surface};

use crate::runner::{header, least_time, printed, ratio, time};
use crate::words::Relator;
use crate::workloads::{partners, path, short_words};

/// The machine's speed drifts, so the two take turns.
const ROUNDS: usize = 5;

pub fn against_rust() -> Result<()> {
    header(&["`classify` on the 200,000 words of `short`", "Rust", "Python", "ratio"]);
    let mut words = short_words(100_000);
    words.extend(partners(&Relator::handles(2), &words));
    let ends = words.iter().scan(0, |end, word| {
        *end += word.len() as u32;
        Some(*end)
    });
    let write = |name: &str, numbers: Vec<u32>| {
        std::fs::write(path(name), numbers.into_iter().flat_map(u32::to_ne_bytes).collect::<Vec<_>>())
    };
    write("letters", words.concat())?;
    write("offsets", std::iter::once(0).chain(ends).collect())?;

    let surface = Surface::named("genus-2")?;
    for (what, threads) in [("one thread", 1), ("two threads", 2)] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;
        let (mut rust, mut python, mut classes) = (f64::INFINITY, f64::INFINITY, 0);
        for _ in 0..ROUNDS {
            rust = rust.min(least_time(|| {
                let numbers = pool.install(|| surface.classify(&words, Homotopy::Free));
                classes = numbers
                    .into_iter()
                    .try_fold(0, |count, class| class.map(|class| count.max(class + 1)))?;
                Ok(())
            })?);
            let arguments =
                ["bench/classify.py".into(), path("letters"), path("offsets"), threads.to_string()];
            let answer = printed(Command::new(path("venv/bin/python")).args(arguments))?;
            ensure!(answer[1] == classes as f64, "Python finds {} classes, and Rust {classes}", answer[1]);
            python = python.min(answer[0]);
        }
        println!("| {what} | {} | {} | {} |", time(rust), time(python), ratio(python, rust));
    }
    Ok(())
}
