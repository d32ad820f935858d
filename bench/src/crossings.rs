//! Counting crossings.

use anyhow::Result;

use crate::runner::{header, one_thread, ratio, time};
use crate::words::{Relator, Word, fibonacci, random};
use crate::workloads::{Workload, rng};

pub fn crossings() -> Result<()> {
    header(&[
        "a million letters, query, one thread",
        "`canonical`",
        "`intersections`",
        "ratio",
        "over 100,000 letters",
    ]);
    let squares = Word::from_iter((0..4).flat_map(|edge| [2 * edge; 2]));
    for (name, face) in [
        ("genus-2", Relator::handles(2).0),
        ("genus-1000", Relator::handles(1000).0),
        ("crosscaps-4", squares),
    ] {
        for kind in ["random", "periodic", "Fibonacci"] {
            let word = |length: usize| match kind {
                "random" => random(&mut rng(), face.len() as u32, length),
                // One letter more, so that it is no power.
                "periodic" => [[0, 4, 2].repeat(length / 3), vec![6]].concat(),
                _ => fibonacci(length, [0, 4]),
            };
            let query = |command: &str, length: usize| -> Result<f64> {
                Ok(one_thread(&Workload::words("crossings", command, &face, &[&[word(length)]])?)?.query)
            };
            let [canonical, long, short] = [
                query("canonical", 1_000_000)?,
                query("intersections", 1_000_000)?,
                query("intersections", 100_000)?,
            ];
            let ([plain, own], [slower, growth]) =
                ([canonical, long].map(time), [ratio(long, canonical), ratio(long, short)]);
            println!("| {name}, {kind} | {plain} | {own} | **{slower}** | {growth} |");
        }
    }
    Ok(())
}
