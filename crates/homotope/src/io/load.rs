//! From a path to a mesh or a surface.

use std::fs::File;
use std::io::Seek;
use std::path::{Path, PathBuf};

use super::encoding::{decoded, with_plain_line_ends};
use super::extension;
use super::input::{Input, unreadable};
use super::meshes::{self, Parts, Provenance, Want};
use crate::complex::Mesh;
use crate::complex::Polygons;
use crate::error::{ErrorKind, Result, refusal};
use crate::limits::MAX_LINE;
use crate::surface::Surface;

/// How to read a mesh file. A schema file is read the same way under any options.
///
/// ```no_run
/// use homotope::{LoadOptions, Surface};
///
/// let surface = Surface::load_with("part.stl", &LoadOptions::new().weld(1e-8))?;
/// # Ok::<(), homotope::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LoadOptions {
    weld: Option<f64>,
    split: bool,
    may_skip_positions: bool,
}

impl LoadOptions {
    /// The defaults: no welding beyond what STL needs, no splitting, and positions kept.
    pub fn new() -> Self {
        Self::default()
    }

    /// Welds the vertices within `tolerance` of each other, as [`Mesh::weld`] does. `None` does not weld.
    #[must_use]
    pub fn weld(mut self, tolerance: impl Into<Option<f64>>) -> Self {
        self.weld = tolerance.into();
        self
    }

    /// Cuts along the edges that have three or more faces, as [`Mesh::with_split`] does.
    #[must_use]
    pub fn split(mut self, split: bool) -> Self {
        self.split = split;
        self
    }

    /// Whether the caller needs the vertices' positions. If not, reading is faster, and the mesh
    /// may come without them. Its faces and its warnings are the same.
    #[must_use]
    pub fn positions(mut self, are_needed: bool) -> Self {
        self.may_skip_positions = !are_needed;
        self
    }
}

impl Mesh {
    /// Reads a mesh file, gzipped or not, keeping its vertex numbers and its polygons. It may be OFF, OBJ,
    /// PLY, STL or a FreeSurfer surface, or with the Cargo features `gltf`, `vtk` and `gifti`, one of those.
    ///
    /// STL has no vertex numbers, so equal corners are welded and numbered by first appearance.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_with(path, &LoadOptions::new())
    }

    /// As [`load`](Self::load), with options.
    pub fn load_with(path: impl AsRef<Path>, options: &LoadOptions) -> Result<Self> {
        read_mesh(path.as_ref(), options).map_err(|error| error.in_file(path))
    }
}

impl Surface {
    /// Reads and prepares a `.schema` file, or a mesh file as [`Mesh::load`] takes them.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::load_with(path, &LoadOptions::new())
    }

    /// As [`load`](Self::load), with options.
    pub fn load_with(path: impl AsRef<Path>, options: &LoadOptions) -> Result<Self> {
        SurfaceFile::read(path, options)?.prepare()
    }
}

/// A mesh file or a schema file, read but not yet prepared: [`Surface::load_with`] in two steps.
#[derive(Clone, Debug)]
pub struct SurfaceFile {
    path: PathBuf,
    contents: Contents,
}

#[derive(Clone, Debug)]
enum Contents {
    Mesh(Mesh),
    Schema(String),
}

impl SurfaceFile {
    /// Reads a schema if the extension is `.schema`, and otherwise a mesh.
    pub fn read(path: impl AsRef<Path>, options: &LoadOptions) -> Result<Self> {
        let path = path.as_ref();
        let contents = match extension(path).0.as_str() {
            "schema" => Contents::Schema(read_schema(path).map_err(|error| error.in_file(path))?),
            _ => Contents::Mesh(Mesh::load_with(path, options)?),
        };
        Ok(Self { path: path.to_owned(), contents })
    }

    /// Glues the faces. A refusal names the file.
    pub fn prepare(self) -> Result<Surface> {
        let surface = match self.contents {
            Contents::Mesh(mesh) => Surface::new(mesh),
            Contents::Schema(text) => Surface::from_schema(&text),
        };
        surface.map_err(|error| error.in_file(self.path))
    }
}

fn read_schema(path: &Path) -> Result<String> {
    let (input, _) = Input::unzipped(File::open(path).map_err(unreadable)?)?;
    let mut input = with_plain_line_ends(decoded(input)?);
    let bytes = input.peek(MAX_LINE + 1)?;
    if bytes.len() > MAX_LINE {
        return Err(refusal!(Limit, "the schema is longer than the limit of {MAX_LINE} bytes"));
    }
    // A comment may be in any code page; in a label, the replacement character is refused.
    Ok(String::from_utf8_lossy(bytes).into_owned())
}

fn read_mesh(path: &Path, options: &LoadOptions) -> Result<Mesh> {
    let file = File::open(path).map_err(unreadable)?;
    let extension = extension(path).0;
    let can_reread = file.metadata().is_ok_and(|metadata| metadata.is_file());
    let read = |want, is_free_form| {
        if can_reread {
            (&file).rewind().map_err(unreadable)?;
        }
        let ((input, tally), mut parts) =
            (Input::unzipped(&file)?, Parts { is_free_form, ..Parts::new(want) });
        meshes::read(input, Provenance { path: Some(path), extension: &extension, tally: &tally }, &mut parts)
            .map(|()| parts)
    };
    let skips = options.may_skip_positions && options.weld.is_none() && can_reread;
    let want = if skips { Want::Faces } else { Want::Everything };
    // In OFF, what follows a vertex on its line is most often a colour. Only if that reading fails can
    // it be more vertices.
    let mut parts =
        read(want, false).or_else(|error| match can_reread && error.kind() == ErrorKind::Format {
            true => read(want, true).map_err(|_| error),
            false => Err(error),
        })?;
    // Only a boundary can be a crack, so only then are the positions worth going back for.
    if skips && parts.positions.is_empty() && has_boundary(&parts.faces) {
        parts.positions = read(Want::Positions, parts.is_free_form)?.positions;
    }
    let mesh = parts.into_mesh()?.with_split(options.split);
    match options.weld {
        Some(tolerance) => mesh.weld(tolerance),
        None => Ok(mesh),
    }
}

/// Whether some edge lacks a partner: the hashes of those that have one cancel.
fn has_boundary(faces: &Polygons) -> bool {
    // An edge's hash is the product of its ends', which is the same in both directions.
    let hash = |vertex: u32| (u64::from(vertex) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
    let rim = |face: &[u32]| {
        let edges = face.iter().zip(face.iter().cycle().skip(1));
        edges.fold(0, |sum, (&a, &b)| sum ^ hash(a).wrapping_mul(hash(b)))
    };
    let triangle = |[a, b, c]: [u64; 3]| a.wrapping_mul(b) ^ b.wrapping_mul(c) ^ c.wrapping_mul(a);
    match faces.triangles() {
        Some(triangles) => triangles.iter().fold(0, |sum, corners| sum ^ triangle(corners.map(hash))) != 0,
        None => faces.iter().fold(0, |sum, face| sum ^ rim(face)) != 0,
    }
}
