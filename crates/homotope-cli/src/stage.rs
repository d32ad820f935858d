//! A surface, and where the curves on it come from: a file, the command line or the mesh.

use std::io;
use std::path::{Path, PathBuf};

use homotope::{CurveReader, Homotopy, Result, Surface};

use crate::batch::{Batch, Item, Owned};
use crate::curves::{Curves, Feed};
use crate::embedder::{Closing, Embedder};
use crate::options::{Notation, Query};
use crate::run::{Needs, Run};
use crate::{Outcome, misuse};

pub struct Stage<'a> {
    pub run: &'a Run<'a>,
    pub surface: Surface,
    query: &'a Query,
    embedder: Option<Embedder>,
}

/// Whether a file of curves is of a mesh format, so that its vertices can be checked against the mesh's.
fn has_own_vertices(path: &Path) -> bool {
    let name = path.to_string_lossy().to_lowercase();
    let extension = name.trim_end_matches(".gz").rsplit('.').next().unwrap_or_default();
    ["obj", "ply", "vtk", "vtp", "vtu", "gltf", "glb"].contains(&extension)
}

/// What is needed of the surface, if that file of curves is to be read too.
pub fn needs_for(curves: Option<&Path>, needs: Needs) -> Needs {
    if curves.is_some_and(has_own_vertices) { Needs::Positions } else { needs }
}

impl<'a> Stage<'a> {
    pub fn new(run: &'a Run<'a>, query: &'a Query, homotopy: Homotopy, needs: Needs) -> Outcome<Self> {
        let notation @ Notation { faces, points, waypoints, .. } = query.notation;
        let needs = needs_for(query.curves.as_deref(), needs);
        let surface = run.open(
            &query.surface,
            &query.surface.options(if points || waypoints { Needs::Positions } else { needs }),
        )?;
        let embedding = (faces || points || waypoints)
            .then(|| run.timings.prepare.time(|| surface.embedding()))
            .transpose()?;
        let closing = if homotopy == Homotopy::Fixed { Closing::Never } else { Closing::Always };
        let embedder = embedding.map(|embedding| Embedder { embedding, notation, closing });
        Ok(Self { run, surface, query, embedder })
    }

    /// Lets strips and polylines that do not close be paths.
    pub fn allow_paths(&mut self) {
        if let Some(embedder) = self.embedder.as_mut().filter(|embedder| embedder.closing == Closing::Always)
        {
            embedder.closing = Closing::IfItCan;
        }
    }

    /// The command's one list of curves.
    pub fn curves(&self) -> Outcome<Curves<'_>> {
        if self.query.curves.is_some() && !self.query.curve.is_empty() {
            return Err(misuse("give the curves in a file or with `-c`, not both").into());
        }
        self.first_list()
    }

    /// The file of curves, or else those in place, or else the mesh's own.
    pub fn first_list(&self) -> Outcome<Curves<'_>> {
        if let Some(path) = &self.query.curves {
            let mut curves = self.file(path)?;
            curves.size =
                path.metadata().ok().filter(|metadata| metadata.is_file()).map(|metadata| metadata.len());
            return Ok(curves);
        }
        if !self.query.curve.is_empty() {
            return Ok(self.in_place(&self.query.curve));
        }
        let (polylines, path) =
            (self.surface.mesh().map_or(&[][..], |mesh| mesh.polylines()), &self.query.surface.surface);
        if polylines.is_empty() || self.query.notation.faces {
            return Err(misuse("there are no curves: name a file of them, or write one with `-c`").into());
        }
        if self.query.notation.points {
            return self.file(path);
        }
        let curves = polylines.iter().map(|polyline| {
            let curve = self
                .embedder
                .as_ref()
                .map_or_else(|| Ok(polyline.vertices.clone()), |e| e.numbers(&polyline.vertices));
            Owned { name: None, line: polyline.line, curve }
        });
        Ok(self.list(Feed::Ready(Some(curves.collect())), Some(path.clone())))
    }

    pub fn file(&self, path: &Path) -> Outcome<Curves<'_>> {
        let (is_stdin, options) =
            (path == Path::new("-"), self.query.layout.in_file().one_based(self.run.arguments.one_based));
        let feed = self.run.timings.read.time(|| match (self.query.notation.points, is_stdin) {
            (false, false) => CurveReader::open(path, &self.surface, &options).map(Feed::Numbers),
            (false, true) => CurveReader::stdin(&self.surface, &options).map(Feed::Numbers),
            (true, false) => CurveReader::open_points_with(path, &options).map(Feed::Points),
            (true, true) => CurveReader::stdin_points(&options).map(Feed::Points),
        })?;
        Ok(self.list(feed, (!is_stdin).then(|| path.to_owned())))
    }

    pub fn in_place(&self, texts: &[String]) -> Curves<'_> {
        let curves =
            texts.iter().flat_map(|text| self.read_in_place(text).unwrap_or_else(|error| vec![Err(error)]));
        let curves = curves.map(|curve| Owned {
            name: None,
            line: None,
            curve: curve.map_err(|error| error.without_place()),
        });
        self.list(Feed::Ready(Some(curves.collect())), None)
    }

    /// A list is read as a file is, so that all its spellings work. It is one curve, unless `--format` says more.
    fn read_in_place(&self, text: &str) -> Result<Vec<Result<Vec<u32>>>> {
        let has_format = self.query.layout.format.is_some();
        if self.surface.mesh().is_none() && !has_format && !is_bracketed(text) {
            return Ok(vec![self.surface.parse_curve(text)]);
        }
        let (stream, options) = (
            io::Cursor::new(text.to_owned()),
            self.query.layout.in_place().one_based(self.run.arguments.one_based),
        );
        let feed = match self.query.notation.points {
            true => Feed::Points(CurveReader::new_points_with(stream, &options)?),
            false => Feed::Numbers(CurveReader::new(stream, &self.surface, &options)?),
        };
        let batches: Vec<Batch> = self.list(feed, None).collect::<Result<_>>()?;
        let items: Vec<Item> = batches.iter().flat_map(Batch::items).collect();
        if !has_format && !matches!(items[..], [Item { name: None, .. }]) {
            return Err(misuse(format!("`{text:.40}` is not one curve")));
        }
        Ok(items.iter().map(|item| item.curve.map(<[u32]>::to_vec).map_err(Clone::clone)).collect())
    }

    fn list(&self, feed: Feed, file: Option<PathBuf>) -> Curves<'_> {
        Curves::new(self.run, self.embedder.as_ref(), feed, file)
    }
}

/// Whether a word is one line within one pair of brackets, and so may be meant as a list.
fn is_bracketed(word: &str) -> bool {
    let inside = word.trim().strip_prefix(['[', '(']).and_then(|rest| rest.strip_suffix([']', ')']));
    inside.is_some_and(|inside| !inside.contains(['[', '(', '\n']))
}
