//! Wavefront OBJ: its `v`, `f` and `l` records.

use super::vertices::VertexRow;
use super::{Parts, Want, rows};
use crate::complex::Polyline;
use crate::error::{Result, WarningKind, refusal};
use crate::io::encoding::BOM;
use crate::io::input::Input;
use crate::io::numbers::{leading_digits, quoted, real, whole};
use crate::io::text::Text;
use crate::limits::MAX_VERTICES;

/// Whether an OBJ file is likely to start with this word.
pub(in crate::io) fn is_keyword(word: &[u8]) -> bool {
    matches!(word, b"v" | b"vn" | b"vt" | b"f" | b"l" | b"o" | b"g" | b"s" | b"mtllib" | b"usemtl")
}

pub(super) fn read(input: Input<'_>, parts: &mut Parts) -> Result<()> {
    read_records(input, parts)?.check(parts.vertex_count)
}

/// The highest vertex number in use, counted from 1, and its line. A record may use a vertex
/// that comes later, so the range can only be checked at the end.
#[derive(Default)]
pub(in crate::io) struct Highest {
    number: u32,
    line: usize,
}

impl Highest {
    pub fn check(&self, count: usize) -> Result<()> {
        let Self { number, line } = *self;
        if number as usize > count {
            return Err(refusal!(Format, "vertex {number} is used, but there are only {count}").at_line(line));
        }
        Ok(())
    }
}

/// Reads the records as they stand: the range of their vertices is not checked.
pub(in crate::io) fn read_records(input: Input<'_>, parts: &mut Parts) -> Result<Highest> {
    Text::new(input, 1).parse(|text| {
        let mut reader =
            ObjReader { text, parts, highest: Highest::default(), has_warned: false, is_planar: false };
        while reader.text.seek()? {
            reader.record()?;
        }
        Ok(reader.highest)
    })
}

struct ObjReader<'a, 'b> {
    text: &'a mut Text<'b>,
    parts: &'a mut Parts,
    highest: Highest,
    has_warned: bool,
    /// Whether the first vertex has two coordinates, so that the others may.
    is_planar: bool,
}

impl ObjReader<'_, '_> {
    fn record(&mut self) -> Result<()> {
        let line = self.text.line();
        match self.text.token() {
            b"v" | b"V" => {
                self.vertex()?;
                self.text.end_line();
                return self.plain_vertices();
            }
            b"f" | b"F" | b"fo" if self.parts.want != Want::Positions => self.face()?,
            b"l" | b"L" if self.parts.want != Want::Positions => {
                self.text.skip_token();
                let mut vertices = Vec::new();
                while self.has_field()? {
                    vertices.push(self.reference()?);
                }
                self.parts.polylines.push(Polyline { vertices, line: Some(line) });
            }
            // Files joined end to end keep their marks.
            word if word.starts_with(BOM) => {
                self.text.advance(BOM.len(), 0);
                return Ok(());
            }
            _ => return self.pass_over(),
        }
        self.text.end_line();
        Ok(())
    }

    fn vertex(&mut self) -> Result<()> {
        self.text.advance(1, 0);
        self.parts.declare(self.parts.vertex_count + 1, 0)?;
        if self.parts.want == Want::Faces
            && let Some(length) = rows::numeric_line(homotope_vectors::Portable, self.text.lines(), 3)
        {
            self.text.advance(length, 0);
            return Ok(());
        }
        let mut position = [0.0; 3];
        for (axis, coordinate) in position.iter_mut().enumerate() {
            if !self.has_field()? {
                self.is_planar |= self.parts.vertex_count == 1;
                if axis == 2 && self.is_planar {
                    break;
                }
                return Err(refusal!(Format, "a vertex has fewer than three coordinates"));
            }
            let field = self.field();
            *coordinate = real(field)?;
            self.text.advance(field.len(), 0);
        }
        self.parts.add_position(position);
        // A weight or a colour may follow. Anything else is a record that has lost its line end.
        while self.has_field()? {
            real(self.field())?;
            self.text.advance(self.field().len(), 0);
        }
        Ok(())
    }

    fn plain_vertices(&mut self) -> Result<()> {
        let Parts { want, vertex_count, positions, .. } = self.parts;
        if *want != Want::Faces {
            let row = VertexRow { keyword: Some(b'v'), width: 3 };
            *vertex_count += row.read(self.text, MAX_VERTICES - *vertex_count, positions)?;
        }
        Ok(())
    }

    fn face(&mut self) -> Result<()> {
        self.text.skip_token();
        let start = self.parts.faces.items.len();
        while self.has_field()? {
            let vertex = self.reference()?;
            self.parts.faces.items.push(vertex);
        }
        if self.parts.faces.items.len() - start < 3 && self.text.lines().is_empty() {
            return Err(refusal!(Format, "the file is cut short in the middle of a face"));
        }
        self.parts.end_face()
    }

    /// Passes over a record of another kind, with a warning if it may have been meant as geometry.
    fn pass_over(&mut self) -> Result<()> {
        let word = self.text.token();
        let is_name =
            word[0].is_ascii_alphabetic() && word.iter().all(|&c| c.is_ascii_alphanumeric() || c == b'_');
        let is_glued = matches!(word, [b'v' | b'f' | b'l', b'0'..=b'9', ..]);
        if (!is_name || is_glued || matches!(word, b"surf" | b"curv")) && !self.has_warned {
            let (line, word) = (self.text.line(), quoted(word));
            let message =
                format!("records that cannot be used are ignored, the first being {word} on line {line}");
            self.parts.warn(WarningKind::Ignored, message);
            self.has_warned = true;
        }
        loop {
            let rest = self.text.rest();
            let (length, is_continued) = (rest.len(), rest.trim_ascii_end().ends_with(b"\\"));
            self.text.advance(length, 0);
            self.text.end_line();
            // A Windows path can end in a backslash too, and must not swallow a vertex.
            if !is_continued || !self.text.seek()? || is_keyword(self.text.token()) {
                return Ok(());
            }
        }
    }

    /// Moves to the record's next field, past any `\` that continues it on the next line.
    #[inline]
    fn has_field(&mut self) -> Result<bool> {
        while self.text.has_token() {
            if self.text.lines()[0] != b'\\' {
                return Ok(true);
            }
            self.text.advance(1, 0);
            if self.text.has_token() {
                return Err(refusal!(Format, "a `\\` that continues a record must end its line"));
            }
            self.text.end_line();
            if !self.text.load()? {
                return Err(refusal!(Format, "the file is cut short after a `\\`"));
            }
        }
        Ok(false)
    }

    fn field(&self) -> &[u8] {
        let token = self.text.token();
        token.strip_suffix(b"\\").unwrap_or(token)
    }

    /// Consumes `v`, `v/vt`, `v//vn` or `v/vt/vn`, and returns the vertex, numbered from 0.
    #[inline]
    fn reference(&mut self) -> Result<u32> {
        let lines = self.text.lines();
        let number = match leading_digits(lines) {
            Some((number @ 1.., length)) if lines[length] <= b' ' || lines[length] == b'/' => {
                self.text.advance(length, 0);
                number
            }
            _ => self.unusual_number()?,
        };
        self.text.advance(self.field().len(), 0);
        if number > self.highest.number {
            self.highest = Highest { number, line: self.text.line() };
        }
        Ok(number - 1)
    }

    fn unusual_number(&self) -> Result<u32> {
        let number = real(self.field().split(|&byte| byte == b'/').next().unwrap_or_default())?;
        let count = self.parts.vertex_count as u32;
        match whole(number.abs())? {
            0 => Err(refusal!(Format, "vertex 0 is used, but OBJ numbers vertices from 1")),
            forward if number > 0.0 => Ok(forward),
            back if back <= count => Ok(count + 1 - back),
            back => Err(refusal!(Format, "vertex -{back} is used, but only {count} come before it")),
        }
    }
}
