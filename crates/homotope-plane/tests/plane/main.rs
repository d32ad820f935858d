//! The plane through its public API. All tests are one program, which is built once.

mod files;
mod grids;
mod oracle;
mod pictures;
mod polygons;

use rand::SeedableRng;
use rand::rngs::SmallRng;

/// Runs the same cases every time, names the seed of one that fails, and adds up what they return.
fn for_seeds(cases: u64, case: impl Fn(&mut SmallRng) -> usize) -> usize {
    let run = |seed| {
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| case(&mut SmallRng::seed_from_u64(seed))))
    };
    (0..cases).map(|seed| run(seed).unwrap_or_else(|_| panic!("with seed {seed}"))).sum()
}

#[track_caller]
fn assert_near(found: f64, wanted: f64) {
    assert!((found - wanted).abs() <= 1e-9 * wanted, "{found} for {wanted}");
}
