//! One curve as a word: plain, in the cells of a table, or as a list of quoted labels.

use std::borrow::Cow;

use super::cells::{self, FOLD};
use super::indices::check_closed;
use crate::error::{Cure, Result, refusal};
use crate::io::numbers::quoted;
use crate::surface::Surface;
use crate::word::signed_numbers;

/// Appends the letters of `text`. `is_nested` tells that it is a list within a list of curves.
#[inline]
pub(super) fn parse(text: &[u8], surface: &Surface, is_nested: bool, curve: &mut Vec<u32>) -> Result<()> {
    if parse_plainly(text, surface, curve) {
        return Ok(());
    }
    let Ok(text) = str::from_utf8(text.trim_ascii()) else {
        return Err(refusal!(Format, "the word is not UTF-8; save the file as UTF-8"));
    };
    let text = &*unfolded(text);
    if cells::is_empty(text.as_bytes()) {
        return Err(refusal!(Format, "the row has no word; the empty word is written `1`"));
    }
    let is_plain =
        !text.bytes().fold(false, |any, byte| any | matches!(byte, b',' | b';' | b'"' | b'\'' | b'['));
    let unwrapped = text.trim_end_matches([',', ';']).trim_matches('"');
    let word = if is_plain {
        surface.parse_curve(text)?
    } else if starts_with_labels(unwrapped.as_bytes()) {
        parse_labels(unwrapped, surface, is_nested)?
    } else {
        surface.parse_curve(&join_cells(text))?
    };
    if curve.is_empty() && word.len() > curve.capacity() {
        *curve = word
    } else {
        curve.extend(word)
    }
    Ok(())
}

/// Appends a word of only labels, minus signs and spaces, and tells whether it was one.
#[inline]
pub(super) fn parse_plainly(text: &[u8], surface: &Surface, curve: &mut Vec<u32>) -> bool {
    // Text that could stand for an empty cell, such as `NA`, is left to the other rules.
    text.len() > 8 && surface.alphabet().is_some_and(|alphabet| alphabet.append_plain(text, curve))
}

/// A word without its line breaks. After GAP's `\`, a name may go on.
pub(super) fn unfolded(text: &str) -> Cow<'_, str> {
    let breaks = [char::from(FOLD), '\n'];
    if !text.contains(breaks) {
        return text.into();
    }
    let lines = text.split(breaks).map(|line| {
        line.trim().strip_suffix('\\').map_or_else(|| format!("{} ", line.trim()), str::to_owned)
    });
    lines.collect::<String>().trim_end().to_owned().into()
}

/// Appends the letters of signed generator numbers, with brackets or without.
pub(super) fn parse_signed(text: &[u8], surface: &Surface, curve: &mut Vec<u32>) -> Result<()> {
    check_closed(text)?;
    let text = String::from_utf8_lossy(text);
    let inside = text.trim().strip_prefix(['[', '(']).and_then(|rest| rest.strip_suffix([']', ')']));
    let numbers = signed_numbers(inside.unwrap_or(&text)).ok_or_else(|| {
        refusal!(Format, "{} is not a list of signed generator numbers", quoted(text.as_bytes()))
    })?;
    curve.extend(surface.signed_word(&numbers)?);
    Ok(())
}

/// Whether brackets hold quoted labels or nothing, which no commutator does.
pub(super) fn starts_with_labels(text: &[u8]) -> bool {
    let first = text.iter().find(|byte| !matches!(byte, 0..=b' ' | b'[' | b'('));
    matches!(text, [b'[' | b'(', ..]) && matches!(first, Some(b'"' | b'\'' | b']'))
}

/// The cells of a row as one word. A comma in brackets belongs to a commutator.
fn join_cells(row: &str) -> String {
    let (mut depth, mut last) = (0usize, ' ');
    let blank_delimiter = |c| {
        match c {
            '[' | '(' => depth += 1,
            ']' | ')' => depth = depth.saturating_sub(1),
            _ => {}
        }
        // LaTeX's spaces are `\,` and `\;`.
        let is_escaped = std::mem::replace(&mut last, c) == '\\';
        if c == '"' || (depth == 0 && matches!(c, ',' | ';') && !is_escaped) { ' ' } else { c }
    };
    row.chars().map(blank_delimiter).collect()
}

fn parse_labels(list: &str, surface: &Surface, is_nested: bool) -> Result<Vec<u32>> {
    let Some(mut rest) = list[1..].strip_suffix([']', ')']) else {
        return Err(refusal!(Format, "the list of labels is not closed, or something follows it"));
    };
    let (mut word, mut count) = (String::new(), 0);
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == ',');
        let Some(quote) = rest.chars().next() else { break };
        let string = rest.strip_prefix(['"', '\'']).and_then(|rest| rest.split_once(quote));
        let Some((label, after)) = string else {
            return Err(refusal!(Format, "{} is not a label in quotes", quoted(rest.as_bytes())));
        };
        unescape(label, &mut word);
        word.push(' ');
        (rest, count) = (after, count + 1);
    }
    let letters = surface.parse_curve(if count == 0 { "1" } else { &word })?;
    if !is_nested && count > 1 && letters.len() != count {
        return Err(refusal!(
            Format,
            "the list is ambiguous: its strings could be parts of one curve or curves of their own"
        )
        .with_cure(Cure::Format("words"), "{} reads each as a curve")
        .with_cure(Cure::Format("lists"), "{} joins them"));
    }
    Ok(letters)
}

/// Undoes the `\uXXXX` that JSON writers put for `⁻¹`. Other escapes are in no word, and stay to be refused.
fn unescape(mut label: &str, word: &mut String) {
    while let Some((before, after)) = label.split_once("\\u")
        && let Some(c) = after.get(..4).and_then(|hex| char::from_u32(u32::from_str_radix(hex, 16).ok()?))
    {
        word.push_str(before);
        word.push(c);
        label = &after[4..];
    }
    word.push_str(label);
}
