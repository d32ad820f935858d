//! Geomview's OFF, as text.

use super::off_keyword::{Keyword, check_dimension};
use super::parts::cut_short;
use super::vertices::VertexRow;
use super::{HEAD, Parts, Want, first_word, off_binary, rows};
use crate::error::{Result, refusal};
use crate::io::input::Input;
use crate::io::numbers::quoted;
use crate::io::text::Text;

pub(super) fn read(mut input: Input<'_>, parts: &mut Parts) -> Result<()> {
    let head = input.peek(HEAD)?;
    let before = &head[..wrapper(head).unwrap_or(0)];
    let (length, line) = (before.len(), 1 + memchr::memchr_iter(b'\n', before).count());
    input.consume(length);
    let head = input.peek(HEAD)?;
    if let Some(keyword) = Keyword::parse(first_word(head))
        && let Some(length) = binary_header(head)
    {
        input.consume(length);
        return off_binary::read(input, keyword, parts);
    }
    Text::new(input, line).parse(|text| read_text(text, parts))
}

/// The length of what Geomview allows before the keyword, if there is any: braces, `=`, and an
/// `appearance { … }` block.
pub(super) fn wrapper(head: &[u8]) -> Option<usize> {
    // While in the appearance, how many of its braces are open.
    let (mut at, mut open) = (0, None);
    let mut is_wrapped = false;
    loop {
        let rest = head.get(at..)?;
        at += match (*rest.first()?, open) {
            (b'#', _) => memchr::memchr(b'\n', rest)?,
            (b'}', Some(depth @ 1..)) => {
                open = Some(depth - 1).filter(|&depth| depth > 0);
                1
            }
            (b'{', Some(depth)) => {
                open = Some(depth + 1);
                1
            }
            (0..=b' ', _) | (_, Some(1..)) => 1,
            (b'{' | b'=', None) => {
                is_wrapped = true;
                1
            }
            (_, None) if rest.starts_with(b"appearance") => {
                (is_wrapped, open) = (true, Some(0usize));
                b"appearance".len()
            }
            _ => return (is_wrapped && Keyword::parse(first_word(rest)).is_some()).then_some(at),
        };
    }
}

/// The length of the text up to the end of the keyword's line, if that line says `BINARY`.
fn binary_header(head: &[u8]) -> Option<usize> {
    let mut length = 0;
    let line = head.split_inclusive(|&byte| byte == b'\n').find(|line| {
        length += line.len();
        !first_word(line).is_empty()
    })?;
    let after_keyword = &line.trim_ascii_start()[first_word(line).len()..];
    first_word(after_keyword).eq_ignore_ascii_case(b"BINARY").then_some(length)
}

fn read_text(text: &mut Text, parts: &mut Parts) -> Result<()> {
    text.seek()?;
    let keyword = match Keyword::parse(text.token()) {
        Some(keyword) => keyword,
        // The format lets the keyword be left out.
        None if text.token().iter().all(u8::is_ascii_digit) => Keyword::default(),
        None => return Err(refusal!(Format, "an OFF file starts with `OFF`, not {}", quoted(text.token()))),
    };
    text.advance(keyword.length, 0);
    let count = |text: &mut Text| match text.seek()? {
        true => text.whole(),
        false => Err(refusal!(Format, "the file is cut short before the counts of vertices and faces")),
    };
    let dimension = if keyword.has_dimension { check_dimension(count(text)?)? } else { 3 };
    let vertices = count(text)? as usize;
    let has_count_a_line = !text.has_token();
    let faces = count(text)? as usize;
    parts.declare(vertices, faces)?;
    // The count of edges is often wrong or missing, and nothing needs it.
    if text.has_token() || (has_count_a_line && text.seek()?) {
        text.real()?;
    }
    let may_run_on = parts.is_free_form && !keyword.is_homogeneous;
    if !keyword.is_homogeneous && !may_run_on && text.has_token() {
        return Err(refusal!(Format, "{} follows the three counts; start a new line", quoted(text.token())));
    }
    // Polytope programs count cells as well, and their fourth coordinate is a true one.
    let is_in_space = may_run_on || !text.has_token();
    if !may_run_on {
        text.end_line();
    }

    read_vertices(text, keyword, dimension, parts)?;
    if !is_in_space {
        parts.positions.clear();
    }
    if parts.want == Want::Positions {
        return Ok(());
    }
    read_faces(text, faces, parts)?;
    while text.seek()? && text.token().iter().all(|&byte| byte == b'}') {
        text.skip_token();
    }
    match text.seek()? {
        true if parts.is_free_form => Err(refusal!(Format, "the file has more than its header counts")),
        true => parts.pass_over_surplus(text.line()),
        false => Ok(()),
    }
}

fn read_vertices(text: &mut Text, keyword: Keyword, dimension: usize, parts: &mut Parts) -> Result<()> {
    // With no line end to pass it over by, a colour is counted: it has four numbers.
    let width = keyword.width(dimension) + 4 * usize::from(parts.is_free_form && keyword.has_colour);
    let (count, mut done) = (parts.vertex_count, 0);
    loop {
        if parts.want == Want::Faces && !parts.is_free_form {
            done += rows::skip_vertices(text, width, count - done);
        } else if dimension == 3 && !keyword.is_homogeneous && !parts.is_free_form {
            done += VertexRow { keyword: None, width }.read(text, count - done, &mut parts.positions)?;
        }
        if done == count {
            return Ok(());
        }
        let (mut numbers, mut first_line) = ([0.0; 4], 0);
        for place in 0..width {
            if !text.seek()? {
                return Err(cut_short(done, count, "vertices"));
            }
            if place == 0 {
                first_line = text.line();
            }
            let value = text.real()?;
            if let Some(number) = numbers.get_mut(place) {
                *number = value;
            }
        }
        // A vertex may run over lines, but one that then ends mid-line has eaten into the next.
        if text.line() != first_line && text.has_token() && !parts.is_free_form {
            return Err(refusal!(Format, "vertex {done} has fewer than {width} numbers").at_line(first_line));
        }
        if !parts.is_free_form {
            text.end_line();
        } else if done + 1 == count && text.has_token() {
            return Err(refusal!(Format, "the last vertex does not end its line"));
        }
        if let Some(position) = keyword.position(dimension, numbers) {
            parts.add_position(position);
        }
        done += 1;
    }
}

fn read_faces(text: &mut Text, count: usize, parts: &mut Parts) -> Result<()> {
    let mut done = 0;
    loop {
        done += rows::read_faces(text, parts, count - done)?;
        if done == count {
            return Ok(());
        }
        let next = |text: &mut Text| match text.seek()? {
            true => text.whole(),
            false => Err(cut_short(done, count, "faces")),
        };
        for _ in 0..next(text)? {
            parts.add_corner(next(text)?)?;
        }
        parts.end_face()?;
        // The rest of the line is a colour.
        text.end_line();
        done += 1;
    }
}
