//! One run of a command: its options, its clocks, and the surface that it opens.

use std::sync::atomic::AtomicUsize;
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use homotope::{Control, ErrorKind, LoadOptions, Measure, Metric, Surface, SurfaceFile};
use serde::Serialize;

use crate::arguments::Arguments;
use crate::console::Console;
use crate::options::{EdgeMeasure, Engine, Lengths, Memory, SurfaceArgs};
use crate::{Outcome, misuse};

/// Seconds spent on each kind of work. Printing is in none.
#[derive(Default, Serialize)]
pub struct Timings {
    pub read: Clock,
    pub prepare: Clock,
    pub query: Clock,
}

#[derive(Default, Serialize)]
pub struct Clock(Mutex<f64>);

impl Clock {
    pub fn time<T>(&self, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) += start.elapsed().as_secs_f64();
        result
    }
}

pub struct Run<'a> {
    pub arguments: &'a Arguments,
    pub console: Console,
    pub timings: Timings,
    /// How many curves got an error for an answer.
    pub refused: AtomicUsize,
}

/// Whether a command uses coordinates. Reading is faster without them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Needs {
    Faces,
    Positions,
}

impl SurfaceArgs {
    /// Whether the surface is a name or a presentation, and no file.
    pub fn is_in_place(&self) -> bool {
        let is_file = self.surface.metadata().is_ok_and(|metadata| !metadata.is_dir());
        !is_file && self.surface.to_str().and_then(written_in_place).is_some_and(|surface| surface.is_ok())
    }

    pub fn options(&self, needs: Needs) -> LoadOptions {
        LoadOptions::new().weld(self.weld).split(self.split).positions(needs == Needs::Positions)
    }
}

impl<'a> Run<'a> {
    pub fn new(arguments: &'a Arguments) -> Self {
        Self { arguments, console: Console::new(), timings: Timings::default(), refused: AtomicUsize::new(0) }
    }

    /// Reads and prepares a surface, and shows its warnings. A file wins over a name.
    pub fn open(&self, args: &SurfaceArgs, options: &LoadOptions) -> Outcome<Surface> {
        let Timings { read, prepare, .. } = &self.timings;
        let is_file = args.surface.metadata().is_ok_and(|metadata| !metadata.is_dir());
        let in_place = args
            .surface
            .to_str()
            .filter(|_| !is_file)
            .and_then(|text| prepare.time(|| written_in_place(text)));
        let surface = match in_place {
            Some(surface) => surface?,
            None => {
                let file = read.time(|| SurfaceFile::read(&args.surface, options))?;
                prepare.time(|| file.prepare())?
            }
        };
        if surface.mesh().is_none() && (args.weld.is_some() || args.split || self.arguments.one_based) {
            return Err(misuse(
                "`--weld`, `--split` and `--one-based` are for meshes, and this surface is a schema",
            )
            .into());
        }
        self.console.warn_of("", surface.warnings());
        Ok(surface.with_engine(match self.arguments.engine {
            Engine::Turns => homotope::Engine::Turns,
            Engine::Region => homotope::Engine::Region,
        }))
    }

    /// The surface's metric, with its searches shown on the console.
    pub fn metric(&self, surface: &Surface, Lengths { by, memory }: Lengths) -> Outcome<Metric> {
        let metric = self.timings.prepare.time(|| match by {
            None => surface.metric(),
            Some(EdgeMeasure::Edges) => surface.metric_by(Measure::Edges),
            Some(EdgeMeasure::Length) => surface.metric_by(Measure::Length),
        })?;
        Ok(metric.with_control(&self.control(memory)))
    }

    pub fn control(&self, memory: Memory) -> Control {
        memory.max_memory.into_iter().fold(self.console.control.clone(), Control::with_memory)
    }

    /// A vertex given on the command line, numbered from 0.
    pub fn vertex(&self, given: Option<u32>) -> Outcome<Option<u32>> {
        let lowered = |vertex: u32| vertex.checked_sub(self.arguments.one_based.into());
        Ok(given
            .map(|vertex| lowered(vertex).ok_or_else(|| misuse("with `--one-based` there is no vertex 0")))
            .transpose()?)
    }
}

/// A presentation or a name; `None` if the text is rather the path of a file that is not there.
fn written_in_place(text: &str) -> Option<homotope::Result<Surface>> {
    // What GAP, Magma, Sage and LaTeX print has one of these, and the name of a file seldom does.
    if ["<", "⟨", "\\langle", "generators =", "generators {", "Relations"]
        .iter()
        .any(|mark| text.contains(mark))
    {
        return Some(Surface::from_presentation(text));
    }
    match Surface::named(text) {
        Err(error) if error.kind() != ErrorKind::Argument => Some(Err(error)),
        Err(_) if text.contains(['.', '/', '\\']) => None,
        Err(error) => Some(Err(misuse(format!("there is no such file, and {error}")))),
        surface => Some(surface),
    }
}
