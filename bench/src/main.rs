//! The benchmark. `bench/run` builds what it needs and starts it at the top of the repository.

mod crossings;
mod curves;
mod handles;
mod headline;
mod linearity;
mod maps;
mod measures;
mod meshes;
mod planes;
mod plot;
mod python;
mod runner;
mod vectors;
mod words;
mod workloads;

use anyhow::{Result, bail};

type Part = (&'static str, fn() -> Result<()>);

const PARTS: [Part; 18] = [
    ("headline", headline::against_cgal),
    ("vectors", vectors::against_release),
    ("linear", linearity::queries),
    ("prepare", linearity::preprocessing),
    ("threads", headline::threads),
    ("region", headline::region),
    ("shortest", measures::shortest),
    ("simple", measures::simplicity),
    ("crossings", crossings::crossings),
    ("generators", measures::generators),
    ("tighten", curves::tighten),
    ("cover", curves::cover),
    ("routes", curves::routes),
    ("geodesics", curves::geodesics),
    ("planes", planes::planes),
    ("handles", handles::handles),
    ("python", python::against_rust),
    ("plot", plot::growth),
];

fn main() -> Result<()> {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    if let Some(unknown) = wanted.iter().find(|name| PARTS.iter().all(|(part, _)| part != name)) {
        bail!("`{unknown}` is none of the parts {}", PARTS.map(|(name, _)| name).join(", "));
    }
    for (name, part) in PARTS {
        if wanted.is_empty() || wanted.iter().any(|part| part == name) {
            println!("\n### {name}");
            part()?;
        }
    }
    Ok(())
}
