//! Files with one curve a line.

use memchr::memchr2_iter;
use rayon::prelude::*;

use super::cells::FOLD;
use super::layout::Top;
use super::records::{Sequel, fold_rows, folded, line_count};
use super::shares::{MOST_CURVES, SHARE, allowance};
use super::table::Table;
use super::{BATCH, Boxed, CurveOptions, HEAD, Notation, Piece, Source, cells, doubts, words};
use crate::error::{Result, Warning};
use crate::io::input::Input;
use crate::io::text::take_lines;
use crate::limits::MAX_LINE;

/// `is_table` tells that the file's name says so.
pub(super) fn source<'a>(
    mut input: Input<'a>,
    notation: Notation,
    options: &CurveOptions,
    is_table: bool,
    warnings: &mut Vec<Warning>,
) -> Result<Boxed<'a, u32>> {
    let table = loop {
        let head = head(&mut input, &notation)?;
        let top = Top::new(&head, &notation, options, is_table);
        // Headings alone do not tell the layout, so a pipe's writer is waited for.
        if top.has_curves() || !input.is_paused() || input.held().len() >= HEAD {
            break top.into_table(input.is_paused(), warnings)?;
        }
        input.extend()?;
    };
    let ends = memchr::memchr_iter(b'\n', input.held()).nth(table.header_lines.wrapping_sub(1));
    input.consume(if table.header_lines == 0 { 0 } else { ends.map_or(input.held().len(), |end| end + 1) });
    Ok(Box::new(Rows { input, notation, table, line: table.header_lines + 1, has_swollen: false }))
}

/// The start of the file, folded, and with no cell cut in two.
fn head(input: &mut Input, notation: &Notation) -> Result<Vec<u8>> {
    let length = input.glance(HEAD)?.len();
    let (is_whole, mut head) = (length < HEAD && input.is_drained(), &input.held()[..length]);
    if length == HEAD {
        head = &head[..head.iter().rposition(|byte| b"\n\t ,;".contains(byte)).unwrap_or(HEAD)];
    }
    let mut head = folded(head, notation.are_words(), is_whole);
    // The rest of a row that a pipe's writer has begun will come.
    if length < HEAD && !is_whole {
        head.truncate(memchr::memrchr(b'\n', &head).unwrap_or(0));
    }
    Ok(head)
}

struct Rows<'a> {
    input: Input<'a>,
    notation: Notation,
    table: Table,
    line: usize,
    has_swollen: bool,
}

impl Rows<'_> {
    /// Folds the whole rows of the next batch, and returns their length.
    fn load(&mut self) -> Result<usize> {
        self.input.top_up(BATCH)?;
        loop {
            let sequel = match self.input.held().len() {
                _ if self.input.is_drained() => Sequel::Nothing,
                ..=MAX_LINE => Sequel::More,
                _ => Sequel::TooMuch,
            };
            match fold_rows(self.input.held_mut(), BATCH, self.notation.are_words(), sequel) {
                Some(length) => return Ok(length),
                None => self.input.extend().map_err(|error| error.at_line(self.line))?,
            }
        }
    }
}

impl Source<u32> for Rows<'_> {
    fn next_pieces(&mut self) -> Result<Option<Vec<Piece<u32>>>> {
        let length = self.load()?;
        if length == 0 {
            return Ok(None);
        }
        let text = &self.input.held()[..length];
        let parse = |text, line, most| parse(text, line, most, &self.table, &self.notation);
        if self.has_swollen {
            let (piece, used) = parse(text, self.line, BATCH);
            self.line += line_count(&text[..used]);
            self.input.consume(used);
            return Ok(Some(vec![piece]));
        }
        let (mut rest, mut shares, mut line) = (text, Vec::new(), self.line);
        while !rest.is_empty() && line - self.line < MOST_CURVES {
            let share = take_lines(&mut rest, SHARE);
            shares.push((share, line));
            line += line_count(share);
        }
        let within_allowance = |(share, line): (_, _)| {
            let most = allowance(<[u8]>::len(share));
            Some(parse(share, line, most).0).filter(|piece| piece.size() <= most)
        };
        let Some(pieces) = shares.into_par_iter().map(within_allowance).collect() else {
            self.has_swollen = true;
            return Ok(Some(Vec::new()));
        };
        self.line = line;
        self.input.consume(length - rest.len());
        Ok(Some(pieces))
    }
}

/// Parses lines until the piece has more than `most` bytes, and returns their length too.
fn parse(
    text: &[u8],
    first_line: usize,
    most: usize,
    table: &Table,
    notation: &Notation,
) -> (Piece<u32>, usize) {
    let (mut piece, mut start) = (Piece::new(text.len().min(BATCH) / 2), 0);
    let mut line = first_line;
    for (next_line, end) in (first_line + 1..).zip(memchr2_iter(b'\n', FOLD, text).chain([text.len()])) {
        if text.get(end) == Some(&FOLD) {
            continue;
        }
        add_row(&mut piece, &text[start..end], line, table, notation);
        (start, line) = (end + 1, next_line);
        if piece.size() > most {
            break;
        }
    }
    (piece, start.min(text.len()))
}

#[inline]
fn add_row(piece: &mut Piece<u32>, text: &[u8], line: usize, table: &Table, notation: &Notation) {
    // A plain word has no comment, name or quote, and needs no search for any.
    if let (Notation::Words { surface, .. }, 0, None) = (notation, table.columns.start, table.columns.tail)
        && piece.push_if(line, |curve| words::parse_plainly(cells::trimmed(text), surface, curve))
    {
        return;
    }
    let row = table.content(text, notation);
    let doubt = if cells::is_empty(row) {
        table.hidden_row(line, text, notation)
    } else {
        let (name, text) = table.split(row, notation);
        piece.push(Some(line), name, |curve| {
            table.check(row, name, text, notation)?;
            notation.parse(text, false, curve).map_err(|error| table.advise(error, row, notation))
        });
        table.doubt(line, name, text, notation)
    };
    doubt.into_iter().for_each(|doubt| doubts::note(&mut piece.doubts, doubt));
}
