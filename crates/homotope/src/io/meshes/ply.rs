//! The rows of a PLY file, as text or packed.

use super::parts::cut_short;
use super::ply_header::{Header, Meaning, PlyElement, Property};
use super::vertices::VertexRow;
use super::{Parts, Want, rows};
use crate::complex::Polyline;
use crate::error::{Error, Result, WarningKind, refusal};
use crate::io::encoding::Order;
use crate::io::input::Input;
use crate::io::numbers::{Scalar, quoted, whole};
use crate::io::text::Text;

pub(super) fn read(mut input: Input<'_>, parts: &mut Parts) -> Result<()> {
    let Header { order, elements, lines } = Header::read(&mut input)?;
    let named = |name| elements.iter().filter(move |element| element.name == name);
    let total = |name| named(name).fold(0, |total: usize, element| total.saturating_add(element.count));
    parts.declare(total("vertex"), total("face"))?;
    if named("face").any(|element| element.count > 0 && !element.has(Meaning::Corners)) {
        return Err(refusal!(Format, "the `face` element has no list named `vertex_indices`"));
    }
    match order {
        Some(order) => read_elements(&mut Packed { input, order }, &elements, parts),
        None => Text::new(input, lines + 1)
            .parse(|text| read_elements(&mut Written { text, first_line: None }, &elements, parts)),
    }
}

/// The values of a file, in either encoding.
trait Values {
    /// The next value, or `None` at the end of the file.
    fn next(&mut self, scalar: Scalar) -> Result<Option<f64>>;

    fn end_row(&mut self) -> Result<()>;

    /// Takes up to `most` rows by a faster way, if there is one, and returns how many.
    fn take_plain_rows(&mut self, element: &PlyElement, most: usize, parts: &mut Parts) -> Result<usize>;

    fn end_file(&mut self, parts: &mut Parts) -> Result<()>;
}

fn read_elements(values: &mut impl Values, elements: &[PlyElement], parts: &mut Parts) -> Result<()> {
    // Rows with no properties take no bytes, so their count is not bounded by the file.
    for element in elements.iter().filter(|element| !element.properties.is_empty()) {
        let has_position = element.has(Meaning::Coordinate(0)) && element.has(Meaning::Coordinate(1));
        let mut done = 0;
        loop {
            done += values.take_plain_rows(element, element.count - done, parts)?;
            if done == element.count {
                break;
            }
            let position = read_row(values, element, done, parts)?;
            if has_position {
                parts.add_position(position);
            }
            done += 1;
        }
        if parts.want == Want::Positions && has_position {
            return Ok(());
        }
    }
    values.end_file(parts)
}

#[inline]
fn read_row(
    values: &mut impl Values,
    element: &PlyElement,
    row: usize,
    parts: &mut Parts,
) -> Result<[f64; 3]> {
    let mut next = |scalar| values.next(scalar)?.ok_or_else(|| ends_early(element, row));
    let (mut position, mut ends) = ([0.0; 3], [None; 2]);
    for property in &element.properties {
        let length = property.length.map_or(Ok(1), |scalar| whole(next(scalar)?))?;
        match property.meaning {
            Meaning::Coordinate(axis) => position[axis] = next(property.scalar)?,
            Meaning::End(end) => ends[end] = Some(next(property.scalar)?),
            Meaning::Corners => {
                (0..length).try_for_each(|_| parts.add_corner(whole(next(property.scalar)?)?))?;
                parts.end_face()?;
            }
            Meaning::Strips => read_strips((0..length).map(|_| next(property.scalar)), parts)?,
            Meaning::Other => (0..length).try_for_each(|_| next(property.scalar).map(drop))?,
        }
    }
    if let [Some(a), Some(b)] = ends {
        add_edge([a, b], parts);
    }
    values.end_row()?;
    Ok(position)
}

#[cold]
fn ends_early(element: &PlyElement, row: usize) -> Error {
    cut_short(row, element.count, &format!("{} rows", quoted(element.name.as_bytes())))
}

fn read_strips(values: impl Iterator<Item = Result<f64>>, parts: &mut Parts) -> Result<()> {
    let values = values.collect::<Result<Vec<f64>>>()?;
    for strip in values.split(|&value| value == -1.0) {
        parts.add_strip(&strip.iter().map(|&value| whole(value)).collect::<Result<Vec<u32>>>()?)?;
    }
    Ok(())
}

/// Adds an edge as a curve. An edge that is not on the vertices is no reason to refuse the faces.
fn add_edge(ends: [f64; 2], parts: &mut Parts) {
    match ends.map(|end| whole(end).ok().filter(|&end| (end as usize) < parts.vertex_count)) {
        [Some(a), Some(b)] => parts.polylines.push(Polyline { vertices: vec![a, b], line: None }),
        _ if parts.warnings.is_empty() => {
            parts.warn(WarningKind::Ignored, "edges whose ends are not vertices are ignored".into())
        }
        _ => {}
    }
}

struct Written<'a, 'b> {
    text: &'a mut Text<'b>,
    /// The line where the current row began.
    first_line: Option<usize>,
}

impl Values for Written<'_, '_> {
    #[inline]
    fn next(&mut self, _: Scalar) -> Result<Option<f64>> {
        if !self.text.seek()? {
            return Ok(None);
        }
        self.first_line.get_or_insert(self.text.line());
        self.text.real().map(Some)
    }

    fn end_row(&mut self) -> Result<()> {
        // A row may run over lines, but one that then ends mid-line has eaten into the next.
        match self.first_line.take() {
            Some(line) if line != self.text.line() && self.text.has_token() => {
                Err(refusal!(Format, "the row has fewer values than the header declares").at_line(line))
            }
            _ => {
                self.text.end_line();
                Ok(())
            }
        }
    }

    fn take_plain_rows(&mut self, element: &PlyElement, most: usize, parts: &mut Parts) -> Result<usize> {
        match &element.properties[..] {
            [only] if only.meaning == Meaning::Corners => rows::read_faces(self.text, parts, most),
            all if parts.want == Want::Faces && all.iter().all(Property::is_not_needed) => {
                Ok(rows::skip_vertices(self.text, all.len(), most))
            }
            all if parts.want != Want::Faces && starts_with_position(all) => {
                VertexRow { keyword: None, width: all.len() }.read(self.text, most, &mut parts.positions)
            }
            _ => Ok(0),
        }
    }

    fn end_file(&mut self, parts: &mut Parts) -> Result<()> {
        if self.text.seek()? { parts.pass_over_surplus(self.text.line()) } else { Ok(()) }
    }
}

/// Whether a row is x, y and z, and then only single numbers that nothing needs.
fn starts_with_position(properties: &[Property]) -> bool {
    let meaning = |place| if place < 3 { Meaning::Coordinate(place) } else { Meaning::Other };
    properties.len() >= 3
        && properties
            .iter()
            .enumerate()
            .all(|(place, one)| one.length.is_none() && one.meaning == meaning(place))
}

struct Packed<'a> {
    input: Input<'a>,
    order: Order,
}

impl Values for Packed<'_> {
    #[inline]
    fn next(&mut self, scalar: Scalar) -> Result<Option<f64>> {
        Ok(self.input.next(scalar.size())?.map(|bytes| scalar.value(bytes, self.order)))
    }

    fn end_row(&mut self) -> Result<()> {
        Ok(())
    }

    fn take_plain_rows(&mut self, element: &PlyElement, most: usize, parts: &mut Parts) -> Result<usize> {
        let (held, order) = (self.input.held(), self.order);
        let (rows, size) = match &element.properties[..] {
            [only] if only.meaning == Meaning::Corners => {
                let (Some(Scalar::Unsigned(1)), Scalar::Signed(4) | Scalar::Unsigned(4)) =
                    (only.length, only.scalar)
                else {
                    return Ok(0);
                };
                let mut rows = 0;
                for row in held.as_chunks::<13>().0.iter().take(most) {
                    let corners = [1, 5, 9].map(|at| order.unsigned(&row[at..at + 4]) as u32);
                    if row[0] != 3 || corners.iter().any(|&corner| corner as usize >= parts.vertex_count) {
                        break;
                    }
                    parts.faces.items.extend(corners);
                    parts.end_face()?;
                    rows += 1;
                }
                (rows, 13)
            }
            all if parts.want == Want::Faces && all.iter().all(Property::is_not_needed) => {
                let size: usize = all.iter().map(|property| property.scalar.size()).sum();
                (most.min(held.len() / size), size)
            }
            _ => return Ok(0),
        };
        self.input.consume(rows * size);
        Ok(rows)
    }

    fn end_file(&mut self, parts: &mut Parts) -> Result<()> {
        parts.pass_over_bytes(self.input.surplus()?);
        Ok(())
    }
}
