//! The parts of a row of text: its comment, its cells and its name.

use std::borrow::Cow;
use std::cell::Cell;
use std::ops::Range;

use memchr::memchr2_iter;

use crate::io::encoding::BOM;

/// Stands for a line break within a row. It is ASCII's record separator, which is in no text.
pub(super) const FOLD: u8 = 0x1e;

/// The first place that is `wanted`, outside double quotes and, if `is_top_level`, outside brackets.
fn find(row: &[u8], is_top_level: bool, wanted: impl Fn(usize) -> bool) -> Option<usize> {
    let (mut is_quoted, mut depth) = (false, 0usize);
    (0..row.len()).find(|&at| {
        match row[at] {
            b'"' => is_quoted = !is_quoted,
            b'[' | b'(' | b'{' if is_top_level && !is_quoted => depth += 1,
            b']' | b')' | b'}' if !is_quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
        !is_quoted && depth == 0 && wanted(at)
    })
}

/// Whether a comment starts here. A spreadsheet's errors start with `#` too, and must not hide a row.
pub(super) fn is_comment(text: &[u8]) -> bool {
    let errors = ["N/A", "REF!", "DIV/0!", "VALUE!", "NAME?", "NUM!", "NULL!"];
    text.strip_prefix(b"#").is_some_and(|text| !errors.iter().any(|error| text.starts_with(error.as_bytes())))
}

/// A line without its comment and the blanks round it. Tabs stay in front, where they are empty cells.
#[inline]
pub(super) fn content(line: &[u8]) -> &[u8] {
    content_with(line, |_| false)
}

/// As `content`, where `is_text` tells the places at which `#` starts no comment.
#[inline]
pub(super) fn content_with(line: &[u8], is_text: impl Fn(usize) -> bool) -> &[u8] {
    // `is_text` reads the line, so a line of many marks is not asked about each.
    let chances = Cell::new(16u8);
    let starts = |at| {
        is_comment(&line[at..]) && (chances.replace(chances.get().saturating_sub(1)) == 0 || !is_text(at))
    };
    let comment = memchr::memchr(b'#', line).and_then(|_| find(line, false, starts));
    trimmed(&line[..comment.unwrap_or(line.len())])
}

/// A row without the blanks round it, but for tabs in front.
#[inline]
pub(super) fn trimmed(mut row: &[u8]) -> &[u8] {
    while let [rest @ .., 0..=b' '] = row {
        row = rest;
    }
    while let Some(rest) = row.strip_prefix(b" ").or_else(|| row.strip_prefix(BOM)) {
        row = rest;
    }
    row
}

/// Whether a row has nothing but empty cells.
#[inline]
pub(super) fn is_empty(row: &[u8]) -> bool {
    row.iter().all(|byte| matches!(byte, 0..=b' ' | b',' | b';' | b'"'))
}

/// The first cell, and the rest of the row if there is a delimiter.
pub(super) fn split_cell(row: &[u8], delimiter: u8) -> (&[u8], Option<&[u8]>) {
    if memchr::memchr(delimiter, row).is_none() {
        return (row, None);
    }
    // A list or a commutator holds its commas, but a bracket within a name need not be closed.
    let starts_with_bracket = matches!(row.trim_ascii_start(), [b'[' | b'(' | b'{', ..]);
    let end = |is_top_level| find(row, is_top_level, |at| row[at] == delimiter);
    let is_balanced = || memchr2_iter(b'(', b'[', row).count() == memchr2_iter(b')', b']', row).count();
    let end = match end(starts_with_bracket) {
        Some(at) if has_factor(&row[..at]) && is_balanced() => end(true),
        found => found,
    };
    end.map_or((row, None), |end| (&row[..end], Some(&row[end + 1..])))
}

/// Whether a bracket opens as it does within a word: in `Comm(` or `a*(`.
fn has_factor(cell: &[u8]) -> bool {
    let follows_operator = |at: usize| matches!(cell[..at].trim_ascii_end(), [.., b'*' | b'^' | b'/']);
    let opens = |at: usize| follows_operator(at) || cell[..at].ends_with(b"Comm");
    memchr2_iter(b'(', b'[', cell).any(opens)
}

/// Whether a row has more than one cell, if brackets hold their commas.
pub(super) fn has_delimiter(row: &[u8]) -> bool {
    find(row, true, |at| matches!(row[at], b',' | b';' | b'\t')).is_some()
}

pub(super) fn cells(row: &[u8], delimiter: u8) -> impl Iterator<Item = &[u8]> {
    let mut rest = Some(row);
    std::iter::from_fn(move || {
        let cell;
        (cell, rest) = split_cell(rest?, delimiter);
        Some(cell)
    })
}

/// Where the cells are. A run of spaces is one delimiter.
pub(super) fn columns(row: &[u8], delimiter: u8) -> impl Iterator<Item = Range<usize>> {
    let mut next = 0;
    let place = move |cell: &[u8]| {
        let start = next;
        next += cell.len() + 1;
        start..start + cell.len()
    };
    cells(row, delimiter).map(place).filter(move |cell| delimiter != b' ' || !cell.is_empty())
}

/// Whether a quoted cell is cut by the start or the end of the line.
#[inline]
pub(super) fn has_open_quote(row: &[u8]) -> bool {
    // On a short row, a search costs less than a count.
    memchr::memchr(b'"', row).is_some() && memchr::memchr_iter(b'"', row).count() % 2 == 1
}

/// A cell without blanks and quotes.
pub(super) fn bare(cell: &[u8]) -> &[u8] {
    match cell.trim_ascii() {
        [b'"', inner @ .., b'"'] => inner.trim_ascii(),
        cell => cell,
    }
}

/// A cell as a name. Bytes from a legacy code page become replacement characters.
pub(super) fn name(cell: &[u8]) -> Cow<'_, str> {
    let name = String::from_utf8_lossy(bare(cell));
    if name.contains(['"', FOLD.into()]) {
        name.replace("\"\"", "\"").replace(char::from(FOLD), "\n").into()
    } else {
        name
    }
}

/// Splits `name: curve` or `name = curve`. The name is empty if the row has none.
#[inline]
pub(super) fn split_label(row: &[u8]) -> (&[u8], &[u8]) {
    const LONGEST: usize = 128;
    let head = &row[..row.len().min(LONGEST)];
    let Some(at) = memchr::memchr2(b':', b'=', head) else { return (b"", row) };
    let (label, rest) = (row[..at].trim_ascii(), &row[at + 1..]);
    let is_name = !label.is_empty() && !label.iter().any(|byte| b"[](){},;\n#".contains(byte));
    // `0:5` would be a range, and `0 1 2: 3` a mistake.
    let is_numeric = label.iter().all(|byte| byte.is_ascii_digit() || byte.is_ascii_whitespace());
    let is_number = label.iter().all(u8::is_ascii_digit) && matches!(rest, [b' ' | b'\t' | b'[', ..]);
    if is_name && (!is_numeric || is_number) { (label, rest) } else { (b"", row) }
}
