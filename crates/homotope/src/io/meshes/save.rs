//! Meshes written with their own numbering.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::complex::Mesh;
use crate::error::{Result, refusal};
use crate::geometry::{cross, difference, unit};
use crate::io::{extension, write_whole};

impl Mesh {
    /// Writes the mesh as OFF, OBJ, binary PLY or binary STL, by the extension, gzipped if `.gz` follows it.
    ///
    /// Vertices and faces keep their numbers, and coordinates read back exactly. Only OBJ holds the
    /// polylines. Of vertices that are welded together the faces use the lowest; the others are
    /// written unused at its position, so welding on equal coordinates makes them usable again.
    /// STL is the exception: it has only triangles, in single precision and with no numbers.
    /// The file is written whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let (extension, is_gzip) = extension(path);
        let write = match extension.as_str() {
            "off" => Welded::write_off,
            "obj" => Welded::write_obj,
            "ply" => Welded::write_ply,
            "stl" => Welded::write_stl,
            _ => {
                let error =
                    refusal!(Argument, "name it `.off`, `.obj` or `.ply`, which number vertices, or `.stl`");
                return Err(error.in_file(path));
            }
        };
        let Some(positions) = self.positions() else {
            return Err(refusal!(Argument, "the mesh has no positions to write").in_file(path));
        };
        let mesh = Welded { mesh: self, positions };
        write_whole(path, |out| {
            if !is_gzip {
                return write(&mesh, out);
            }
            let mut zipped = BufWriter::new(GzEncoder::new(out, Compression::default()));
            write(&mesh, &mut zipped)?;
            zipped.into_inner().map_err(io::IntoInnerError::into_error)?.try_finish()
        })
    }
}

/// A mesh seen through its welds.
struct Welded<'a> {
    mesh: &'a Mesh,
    positions: &'a [[f64; 3]],
}

impl Welded<'_> {
    fn positions(&self) -> impl Iterator<Item = [f64; 3]> {
        (0..self.positions.len() as u32)
            .map(|number| self.positions[self.mesh.welded_vertex(number) as usize])
    }

    /// `Debug` prints the shortest digits that read back exactly, with an exponent where that is shorter.
    fn write_positions(&self, out: &mut dyn Write, prefix: &str) -> io::Result<()> {
        self.positions().try_for_each(|[x, y, z]| writeln!(out, "{prefix}{x:?} {y:?} {z:?}"))
    }

    fn end_record(&self, out: &mut dyn Write, vertices: &[u32], base: u32) -> io::Result<()> {
        vertices.iter().try_for_each(|&number| write!(out, " {}", self.mesh.welded_vertex(number) + base))?;
        writeln!(out)
    }

    fn write_off(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "OFF\n{} {} 0", self.positions.len(), self.mesh.faces().len())?;
        self.write_positions(out, "")?;
        self.mesh.faces().try_for_each(|face| {
            write!(out, "{}", face.len())?;
            self.end_record(out, face, 0)
        })
    }

    fn write_obj(&self, out: &mut dyn Write) -> io::Result<()> {
        self.write_positions(out, "v ")?;
        let faces = self.mesh.faces().map(|face| ("f", face));
        let polylines = self.mesh.polylines().iter().map(|polyline| ("l", &polyline.vertices[..]));
        faces.chain(polylines).try_for_each(|(keyword, vertices)| {
            write!(out, "{keyword}")?;
            self.end_record(out, vertices, 1)
        })
    }

    fn write_stl(&self, out: &mut dyn Write) -> io::Result<()> {
        let triangles = self.mesh.triangles();
        write!(out, "{:80}", "homotope")?;
        out.write_all(&(triangles.len() as u32).to_le_bytes())?;
        triangles.into_iter().try_for_each(|triangle| {
            let [a, b, c] = triangle.map(|number| self.positions[self.mesh.welded_vertex(number) as usize]);
            let normal = unit(cross(difference(b, a), difference(c, a))).unwrap_or_default();
            let numbers = [normal, a, b, c].map(|point| point.map(|x| (x as f32).to_le_bytes()));
            out.write_all(numbers.as_flattened().as_flattened())?;
            out.write_all(&[0; 2])
        })
    }

    fn write_ply(&self, out: &mut dyn Write) -> io::Result<()> {
        // Many readers take only `uchar` lengths, so wider ones are used only when needed.
        let is_narrow = self.mesh.faces().all(|face| face.len() < 256);
        let (length, width) = if is_narrow { ("uchar", 1) } else { ("uint", 4) };
        writeln!(out, "ply\nformat binary_little_endian 1.0\nelement vertex {}", self.positions.len())?;
        writeln!(out, "property double x\nproperty double y\nproperty double z")?;
        writeln!(out, "element face {}", self.mesh.faces().len())?;
        writeln!(out, "property list {length} int vertex_indices\nend_header")?;
        self.positions()
            .try_for_each(|position| out.write_all(position.map(f64::to_le_bytes).as_flattened()))?;
        self.mesh.faces().try_for_each(|face| {
            out.write_all(&(face.len() as u32).to_le_bytes()[..width])?;
            face.iter().try_for_each(|&number| out.write_all(&self.mesh.welded_vertex(number).to_le_bytes()))
        })
    }
}
