//! The cost of a letter and of a face, on the worst inputs that we can build.

use anyhow::{Context, Result};

use crate::runner::{header, nanoseconds, one_thread, ratio, time};
use crate::words::{Relator, fibonacci, inverse, random};
use crate::workloads::{LONG, Workload, cheese, rng, write_mesh};

pub fn queries() -> Result<()> {
    header(&["query, one thread", "a step", "over `long`"]);
    let mut reference = None;
    let mut row = |what: &str, workload: Workload| -> Result<()> {
        let cost = one_thread(&workload)?.query / workload.steps as f64;
        println!("| {what} | {} | {} |", nanoseconds(cost), ratio(cost, *reference.get_or_insert(cost)));
        Ok(())
    };
    let (rng, five) = (&mut rng(), Relator::handles(5));
    row("`long`", Workload::long(5, LONG)?)?;
    row("`long` at 200,000 letters", Workload::long(5, LONG / 10)?)?;
    row("`long` at 20 million letters", Workload::long(5, LONG * 10)?)?;
    row("`long` at genus 2", Workload::long(2, LONG)?)?;
    row("`wide`", Workload::long(10_000, LONG)?)?;
    row("a face with 100,000 sides", Workload::long(25_000, LONG)?)?;

    let one_line = Relator(vec![0, 2, 1, 4, 3, 6, 5, 7]);
    // Along a line, and then round one quad again and again, which crosses the line and comes back.
    let crossing = [five.straight(LONG / 10), five.0.repeat(LONG * 9 / 10 / five.0.len())].concat();
    for (what, relator, word) in [
        ("periodic: (a b)ⁿ", &five, [0, 2].repeat(LONG / 2)),
        ("nearly periodic: (a b)ⁿ c", &five, [[0, 2].repeat(LONG / 2), vec![4]].concat()),
        ("a Fibonacci word", &five, fibonacci(LONG, [0, 8])),
        ("a high power of 1,000 random letters", &five, random(rng, 20, 1000).repeat(LONG / 1000)),
        ("nested brackets", &five, [five.nested(rng, LONG), vec![0]].concat()),
        ("a bracket that wraps round", &one_line, one_line.wrapping(LONG).context("no wrapping bracket")?),
        ("all turns 2", &five, five.straight(LONG)),
        ("all turns −2", &five, inverse(&five.straight(LONG))),
        ("back and forth across a long run", &five, crossing),
    ] {
        row(what, Workload::rotated("hard", &relator.0, word)?)?;
    }
    row("a long trivial word", Workload::trivial(5, 1, LONG)?)?;
    for (what, length) in [("one-sided, on 10 cross-caps", LONG + 1), ("two-sided, on 10 cross-caps", LONG)] {
        row(what, Workload::deformed("hard", &Relator::crosscaps(10), &[random(rng, 20, length)])?)?;
    }
    // A sphere with holes: a bridge to each, the hole's rim, and back.
    let bordered: Vec<u32> = (0..10_000).flat_map(|hole| [4 * hole, 4 * hole + 2, 4 * hole + 1]).collect();
    let round_holes = random(rng, 20_000, LONG / 3)
        .into_iter()
        .flat_map(|l| [4 * (l / 2), 4 * (l / 2) + 2 + l % 2, 4 * (l / 2) + 1]);
    row("10,000 boundaries", Workload::rotated("hard", &bordered, round_holes.collect())?)?;

    let hub = cheese(&[])?.with_hub(100_000);
    let petals = hub.links().petals(rng, LONG);
    row(
        "through a mesh vertex of degree 100,000",
        Workload::loops("hub", &hub, [vec![petals.clone()], vec![petals]])?,
    )?;
    row("`mesh`", Workload::tours("mesh", &cheese(&[2, 2, 2])?)?)?;
    row("`mesh`, shuffled", Workload::tours("shuffled", &cheese(&[2, 2, 2])?.shuffled(rng))?)
}

pub fn preprocessing() -> Result<()> {
    header(&[
        "triangles",
        "order",
        "reading",
        "preprocessing",
        "a face",
        "over the smaller",
        "peak memory a face",
    ]);
    let faces = homotope::Mesh::load(crate::workloads::path("cheese.off"))?.faces().len() as f64;
    for order in ["as subdivided", "shuffled"] {
        let mut smaller = None;
        for factors in [&[2, 2, 2][..], &[5, 5]] {
            let mesh =
                if order == "shuffled" { cheese(factors)?.shuffled(&mut rng()) } else { cheese(factors)? };
            let path = write_mesh("large", &mesh)?;
            let info = one_thread(&Workload::of(&["info", &path]))?;
            std::fs::remove_file(path)?;
            let faces = faces * f64::from(factors.iter().product::<u32>().pow(2));
            let (cost, bytes) = (info.prepare / faces, info.memory / faces);
            let (read, prepare, growth) =
                (time(info.read), time(info.prepare), ratio(cost, *smaller.get_or_insert(cost)));
            println!(
                "| {:.1} million | {order} | {read} | {prepare} | {} | {growth} | {bytes:.0} B |",
                faces / 1e6,
                nanoseconds(cost)
            );
        }
    }
    Ok(())
}
