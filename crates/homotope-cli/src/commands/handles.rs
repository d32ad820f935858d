//! `handles` and `cut`.

use std::fmt;
use std::path::{Path, PathBuf};

use homotope::{HandleLoop, Homotopy, LoopKind, Surface, Surgery};
use serde::Serialize;

use super::draw::{keep_inputs, usable_curves};
use super::info::Components;
use super::tight::Length;
use crate::options::{Lengths, Query, Removal, SurfaceArgs};
use crate::rows::{Writing, Written, counted};
use crate::run::{Needs, Run};
use crate::stage::Stage;
use crate::{Outcome, misuse};

#[derive(Serialize)]
struct Row<'a> {
    r#loop: usize,
    component: usize,
    length: Length,
    walk: Written<'a>,
    centre: Option<[f64; 3]>,
    kind: Option<&'static str>,
    /// The decimals that show where the shortest loop is.
    #[serde(skip)]
    decimals: usize,
    #[serde(skip)]
    edges: usize,
}

const HEADER: &str = "  loop      length   edges  component  kind     centre";

impl fmt::Display for Row<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { r#loop: number, component, length: Length(length), decimals, edges, .. } = self;
        write!(
            f,
            "{number:>6}  {length:>10.decimals$}  {edges:>6}  {component:>9}  {:<7}  ",
            self.kind.unwrap_or("-")
        )?;
        // A coordinate that rounds to 0 has no sign.
        let shown = |x: f64| {
            format!("{:.decimals$}", if x.abs() < 0.5 * 0.1f64.powi(*decimals as i32) { 0.0 } else { x })
        };
        f.write_str(&self.centre.map_or("-".into(), |centre| centre.map(shown).join(", ")))
    }
}

/// A loop that is in `listed` has the number and the kind that it has there.
fn print_loops<'a>(
    run: &Run,
    surface: &Surface,
    loops: &'a [HandleLoop],
    listed: &'a [HandleLoop],
) -> Outcome {
    let least = loops.iter().map(|found| found.length).filter(|&length| length > 0.0).fold(1e3, f64::min);
    let (decimals, writing) =
        ((2.0 - least.log10().floor()).clamp(0.0, 12.0) as usize, Writing::new(run, surface));
    if !run.arguments.json && !loops.is_empty() {
        run.print([HEADER])?;
    }
    let as_listed = |own @ (_, found): (usize, &'a HandleLoop)| {
        listed.iter().enumerate().find(|(_, other)| other.walk == found.walk).unwrap_or(own)
    };
    run.print(loops.iter().enumerate().map(as_listed).map(|(number, found)| Row {
        r#loop: number,
        component: found.component,
        length: Length(found.length),
        walk: writing.curve(found.walk.clone()),
        centre: found.centre,
        kind: found.kind.map(LoopKind::name),
        decimals,
        edges: found.walk.len() - usize::from(surface.mesh().is_some()),
    }))
}

pub fn handles(
    run: &Run,
    args: &SurfaceArgs,
    below: Option<f64>,
    removal: &Removal,
    lengths: Lengths,
    output: Option<&PathBuf>,
) -> Outcome {
    keep_files([&args.surface], output, removal.map.as_ref())?;
    let surface = run.open(args, &args.options(Needs::Positions))?;
    let (metric, query) = (run.metric(&surface, lengths)?, &run.timings.query);
    let note_none = || {
        run.console.note(if below.is_some() {
            "no handle has a loop that short"
        } else {
            "there are no handles"
        })
    };
    let Some(mesh_file) = output.filter(|_| removal.remove) else {
        let found = query.time(|| metric.handles(below))?;
        run.console.warn_of("", &found.warnings);
        output.into_iter().try_for_each(|output| draw(&surface, &found.loops, output))?;
        found.loops.is_empty().then(note_none);
        return print_loops(run, &surface, &found.loops, &[]);
    };
    let mut loops = Vec::new();
    let surgery = if removal.only.is_empty() {
        query.time(|| metric.remove_handles(below))?
    } else {
        loops = query.time(|| metric.handles(below))?.loops;
        let missing =
            |number| misuse(format!("there is no loop {number}: the list has {}, from 0", loops.len()));
        let named =
            removal.only.iter().map(|&number| Ok(&loops.get(number).ok_or_else(|| missing(number))?.walk));
        let named = named.collect::<homotope::Result<Vec<_>>>()?;
        query.time(|| metric.remove_loops(&named))?
    };
    save(run, &surgery, mesh_file, removal.map.as_deref())?;
    surgery.removed.is_empty().then(note_none);
    print_loops(run, &surface, &surgery.removed, &loops)?;
    run.print([Left::new(run, &surface, &surgery, Some(surgery.removed.len()))])
}

fn draw(surface: &Surface, loops: &[HandleLoop], output: &Path) -> Outcome {
    let name = |(number, found): (usize, &HandleLoop)| {
        format!("loop {number}{}", found.kind.map_or(String::new(), |kind| format!(", {}", kind.name())))
    };
    let (names, walks) =
        (Vec::from_iter(loops.iter().enumerate().map(name)), loops.iter().map(|found| &found.walk));
    let names = Vec::from_iter(names.iter().map(String::as_str));
    Ok(surface.draw(&Vec::from_iter(walks), &names, Homotopy::Free, output)?)
}

pub fn cut(
    run: &Run,
    query: &Query,
    homotopy: Homotopy,
    lengths: Lengths,
    output: &PathBuf,
    map: Option<&PathBuf>,
) -> Outcome {
    keep_files(query.curves.iter().chain([&query.surface.surface]), Some(output), map)?;
    if output.to_string_lossy().to_lowercase().trim_end_matches(".gz").ends_with(".stl") {
        return Err(misuse(
            "STL has no vertex numbers, so it would close the cuts again; write .off, .obj or .ply",
        )
        .into());
    }
    let mut stage = Stage::new(run, query, homotopy, Needs::Positions)?;
    let surgery = if query.curves.is_none() && query.curve.is_empty() {
        let metric = run.metric(&stage.surface, lengths)?;
        run.timings.query.time(|| metric.cut_open())?
    } else if lengths.by.is_some() {
        return Err(misuse("`--by` is for finding seams, and curves were given").into());
    } else {
        let (curves, _) = usable_curves(&mut stage, homotopy)?;
        run.timings.query.time(|| stage.surface.cut(&curves, homotopy))?
    };
    save(run, &surgery, output, map.map(PathBuf::as_path))?;
    run.print([Left::new(run, &stage.surface, &surgery, None)])
}

fn keep_files<'a>(
    inputs: impl IntoIterator<Item = &'a PathBuf> + Clone,
    output: Option<&PathBuf>,
    map: Option<&PathBuf>,
) -> Outcome {
    if map.is_some()
        && map.map(std::path::absolute).and_then(Result::ok)
            == output.and_then(|o| std::path::absolute(o).ok())
    {
        return Err(misuse("`-o` and `--map` name the same file").into());
    }
    output.into_iter().chain(map).try_for_each(|output| keep_inputs(inputs.clone(), output))
}

fn save(run: &Run, surgery: &Surgery, output: &Path, map: Option<&Path>) -> Outcome {
    run.console.warn_of("", &surgery.warnings);
    surgery.surface.mesh().into_iter().try_for_each(|mesh| mesh.save(output))?;
    let base = u32::from(run.arguments.one_based);
    let write = |map| {
        homotope::write_whole(map, |out| {
            surgery.origins.iter().try_for_each(|old| writeln!(out, "{}", old + base))
        })
    };
    Ok(map.into_iter().try_for_each(write)?)
}

/// The mesh that was written.
#[derive(Serialize)]
struct Left {
    #[serde(skip_serializing_if = "Option::is_none")]
    removed: Option<usize>,
    vertices: usize,
    faces: usize,
    components: Components,
    /// The old number of each new vertex.
    origins: Vec<u32>,
}

impl Left {
    fn new(run: &Run, before: &Surface, surgery: &Surgery, removed: Option<usize>) -> Self {
        let (topology, kept) =
            (surgery.surface.topology(), before.mesh().map_or(0, |mesh| mesh.vertex_count()));
        let origins =
            surgery.origins[kept..].iter().map(|old| old + u32::from(run.arguments.one_based)).collect();
        let components = Components::new(&topology);
        Self { removed, vertices: topology.vertices, faces: topology.faces, components, origins }
    }
}

impl fmt::Display for Left {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.removed
            .iter()
            .try_for_each(|count| writeln!(f, "removed     {}", counted(count, "loop", "loops")))?;
        let (vertices, faces) =
            (counted(self.vertices, "vertex", "vertices"), counted(self.faces, "face", "faces"));
        write!(f, "size        {vertices} ({} new), {faces}\n{}", self.origins.len(), self.components)
    }
}
