//! Lines of tokens between blanks, with `#` comments.

use memchr::{memchr, memrchr};

use super::encoding::with_plain_line_ends;
use super::input::Input;
use super::numbers::{leading_digits, real, whole};
use crate::error::{Error, Result};

/// A cursor in a text, which always has the whole of its current line in memory.
pub(super) struct Text<'a> {
    input: Input<'a>,
    /// How many of the bytes held belong to a line that is not all read yet.
    partial: usize,
    line: usize,
    /// A failure to read ahead. It is told once the lines before it are used.
    fault: Option<Error>,
}

/// Control characters count as blanks, which covers the zeros and the ^Z that pad old files.
#[inline]
pub(super) fn is_blank(byte: u8) -> bool {
    byte <= b' ' && byte != b'\n'
}

#[inline]
fn ends_token(byte: u8) -> bool {
    byte <= b' ' || byte == b'#'
}

/// Takes a text's first lines off it: as far as the first line end past `size` bytes, or else all.
pub(super) fn take_lines<'a>(text: &mut &'a [u8], size: usize) -> &'a [u8] {
    let end = text.get(size..).and_then(|beyond| memchr(b'\n', beyond));
    let lines;
    (lines, *text) = text.split_at(end.map_or(text.len(), |end| size + end + 1));
    lines
}

impl<'a> Text<'a> {
    /// `input` is decoded already, and stands at the start of line number `line`.
    pub fn new(input: Input<'a>, line: usize) -> Self {
        Self { input: with_plain_line_ends(input), partial: 0, line, fault: None }
    }

    /// Runs a parser, and gives its refusal the line where it stopped.
    pub fn parse<T>(&mut self, parser: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        parser(self).map_err(|error| error.at_line(self.line))
    }

    pub fn line(&self) -> usize {
        self.line
    }

    /// The rest of this line, and the whole lines after it that are in memory.
    #[inline]
    pub fn lines(&self) -> &[u8] {
        let held = self.input.held();
        &held[..held.len() - self.partial]
    }

    /// The rest of this line, with its comment.
    pub fn rest(&self) -> &[u8] {
        let lines = self.lines();
        &lines[..memchr(b'\n', lines).unwrap_or(lines.len())]
    }

    /// Moves over `bytes` of `lines`, among which are `line_ends`.
    #[inline]
    pub fn advance(&mut self, bytes: usize, line_ends: usize) {
        self.input.consume(bytes);
        self.line += line_ends;
    }

    /// Moves to the next token on any line, and tells whether there is one.
    #[inline]
    pub fn seek(&mut self) -> Result<bool> {
        while !self.has_token() {
            if !self.lines().is_empty() {
                self.end_line();
            } else if !self.load()? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Brings the line that starts here into memory, and tells whether there is one.
    pub fn load(&mut self) -> Result<bool> {
        while self.lines().is_empty() && !self.input.is_drained() {
            self.fault.take().map_or_else(|| self.input.extend(), Err)?;
            self.find_partial();
        }
        Ok(!self.lines().is_empty())
    }

    /// Brings about so many bytes into memory, unless half of them are.
    pub fn gather(&mut self, count: usize) {
        if self.fault.is_none() {
            self.fault = self.input.top_up(count).err();
            self.find_partial();
        }
    }

    fn find_partial(&mut self) {
        let held = self.input.held();
        let whole = memrchr(b'\n', held).map_or(0, |last| last + 1);
        self.partial = if self.input.is_drained() { 0 } else { held.len() - whole };
    }

    /// Whether the next line has yet to come from a pipe's writer.
    pub fn would_wait(&self) -> bool {
        self.input.is_paused() && self.lines().trim_ascii().is_empty()
    }

    /// Moves to the next token on this line, and tells whether there is one.
    #[inline]
    pub fn has_token(&mut self) -> bool {
        let lines = self.lines();
        let blanks = lines.iter().take_while(|&&byte| is_blank(byte)).count();
        let found = lines.get(blanks).is_some_and(|&byte| !ends_token(byte));
        self.input.consume(blanks);
        found
    }

    /// Passes over the rest of this line.
    #[inline]
    pub fn end_line(&mut self) {
        let lines = self.lines();
        match if lines.first() == Some(&b'\n') { Some(0) } else { memchr(b'\n', lines) } {
            Some(end) => self.advance(end + 1, 1),
            None => self.advance(lines.len(), 0),
        }
    }

    /// The token at the cursor.
    #[inline]
    pub fn token(&self) -> &[u8] {
        let lines = self.lines();
        &lines[..lines.iter().position(|&byte| ends_token(byte)).unwrap_or(lines.len())]
    }

    #[inline]
    pub fn skip_token(&mut self) {
        self.input.consume(self.token().len());
    }

    /// Consumes the token at the cursor as a number.
    #[inline]
    pub fn real(&mut self) -> Result<f64> {
        let lines = self.lines();
        let (value, length) = match fast_float2::parse_partial(lines) {
            Ok((value, length)) if lines.get(length).is_none_or(|&byte| ends_token(byte)) => (value, length),
            _ => (real(self.token())?, self.token().len()),
        };
        self.input.consume(length);
        Ok(value)
    }

    /// Consumes the token at the cursor as a count or an index.
    #[inline]
    pub fn whole(&mut self) -> Result<u32> {
        match leading_digits(self.lines()) {
            Some((value, length)) if ends_token(self.lines()[length]) => {
                self.input.consume(length);
                Ok(value)
            }
            _ => whole(self.real()?),
        }
    }
}
