//! `generators`, `homology` and `shortest`. The text of the first and last is a file of curves.

use std::fmt;

use homotope::Homotopy;
use serde::Serialize;

use super::answer_each;
use crate::Outcome;
use crate::options::{Measure, Query, SurfaceArgs};
use crate::rows::{Writing, Written, counted, spaced};
use crate::run::{Needs, Run};
use crate::stage::Stage;

#[derive(Serialize)]
struct Basis<'a> {
    component: usize,
    base: u32,
    presentation: String,
    relator: Written<'a>,
    labels: &'a [String],
    lengths: &'a [f64],
    generators: Vec<Written<'a>>,
}

impl fmt::Display for Basis<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = counted(self.generators.len(), "generator", "generators");
        write!(
            f,
            "# component {}: {count} at vertex {}\n# {}",
            self.component, self.base, self.presentation
        )?;
        let mut rows = self.labels.iter().zip(self.lengths).zip(&self.generators);
        rows.try_for_each(|((label, length), walk)| {
            write!(f, "\n# {label}, of length {}\n{walk}", *length as f32)
        })
    }
}

#[derive(Serialize)]
struct Cut<'a> {
    cut: Vec<Written<'a>>,
}

impl fmt::Display for Cut<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "# a cut graph of {}", counted(self.cut.len(), "path", "paths"))?;
        self.cut.iter().try_for_each(|path| write!(f, "\n{path}"))
    }
}

pub fn generators(run: &Run, args: &SurfaceArgs, through: Option<u32>, cut: bool) -> Outcome {
    let surface = run.open(args, &args.options(Needs::Positions))?;
    let writing = Writing::new(run, &surface);
    if cut {
        let paths = run.timings.query.time(|| surface.cut_graph(through))?;
        return run.print([Cut { cut: paths.into_iter().map(|path| writing.curve(path)).collect() }]);
    }
    let generators = run.timings.query.time(|| surface.generators(through))?;
    run.print(generators.bases().iter().enumerate().map(|(component, basis)| Basis {
        component,
        base: basis.base + writing.base,
        presentation: basis.presentation(),
        relator: Writing { labels: Some(&basis.labels), ..writing }.curve(basis.relator.clone()),
        labels: &basis.labels,
        lengths: &basis.lengths,
        generators: basis.loops.iter().map(|walk| writing.curve(walk.clone())).collect(),
    }))
}

#[derive(Serialize)]
struct Homology<'a> {
    component: usize,
    homology: Vec<i64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    torsion: Option<u8>,
    null_homologous: bool,
    one_sided: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    word: Option<Written<'a>>,
}

impl fmt::Display for Homology<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("(")?;
        spaced(f, &self.homology)?;
        f.write_str(")")?;
        self.torsion.iter().try_for_each(|torsion| write!(f, " and {torsion} mod 2"))?;
        f.write_str(if self.null_homologous { ", null-homologous" } else { "" })?;
        f.write_str(if self.one_sided { ", one-sided" } else { ", two-sided" })?;
        self.word.iter().try_for_each(|word| write!(f, ", spelled {word}"))
    }
}

pub fn homology(run: &Run, query: &Query, through: Option<u32>, with_word: bool) -> Outcome {
    let stage = Stage::new(run, query, Homotopy::Free, Needs::Positions)?;
    let surface = &stage.surface;
    let generators = run.timings.prepare.time(|| surface.generators(through))?;
    answer_each(&stage, |curve| {
        let class = generators.homology(curve)?;
        let writing = Writing { labels: Some(&generators.bases()[class.component].labels), base: 0 };
        Ok(Homology {
            component: class.component,
            torsion: class.torsion.map(u8::from),
            null_homologous: class.is_zero(),
            one_sided: surface.is_one_sided(curve)?,
            word: with_word
                .then(|| generators.spell(curve))
                .transpose()?
                .map(|word| writing.curve(word.letters)),
            homology: class.coefficients,
        })
    })
}

/// Both `length` and `walk` are null where every loop is contractible.
#[derive(Serialize)]
struct Shortest<'a> {
    length: Option<serde_json::Number>,
    walk: Option<Written<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    faces: Option<Written<'a>>,
    #[serde(skip)]
    unit: &'static str,
}

impl fmt::Display for Shortest<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Some(length), Some(walk)) = (&self.length, &self.walk) else {
            return f.write_str("# there is none: every loop is contractible");
        };
        writeln!(f, "# a shortest non-contractible cycle, by {}: {length}", self.unit)?;
        self.faces
            .iter()
            .try_for_each(|faces| writeln!(f, "# it crosses faces {faces}, and this walk goes round them"))?;
        write!(f, "{walk}")
    }
}

pub fn shortest(run: &Run, args: &SurfaceArgs, by: Measure, through: Option<u32>) -> Outcome {
    let (measure, needs, unit) = match by {
        Measure::Edges => (homotope::Measure::Edges, Needs::Faces, "edges"),
        Measure::Faces => (homotope::Measure::Faces, Needs::Faces, "faces"),
        Measure::Length => (homotope::Measure::Length, Needs::Positions, "length"),
    };
    let surface = run.open(args, &args.options(needs))?;
    let writing = Writing::new(run, &surface);
    let Some(cycle) = run.timings.query.time(|| surface.shortest(measure, through))? else {
        return run.print([Shortest { length: None, walk: None, faces: None, unit }]);
    };
    let length = if by == Measure::Length {
        serde_json::Number::from_f64(cycle.length)
    } else {
        Some((cycle.length as u64).into())
    };
    let faces = (by == Measure::Faces).then(|| Writing { labels: None, ..writing }.curve(cycle.faces));
    run.print([Shortest { length, walk: Some(writing.curve(cycle.walk)), faces, unit }])
}
