//! What VTK's and GIFTI's XML have in common: a flat list of elements, and arrays as text.

use std::borrow::Cow;
use std::io::Read;

use flate2::read::{GzDecoder, ZlibDecoder};
use quick_xml::Reader;
use quick_xml::events::Event;

use crate::error::{Error, Result, refusal};
use crate::io::gzip;
use crate::io::numbers::{quoted, real, whole};

/// An XML element. No entity is expanded, and no other file is opened.
pub(super) struct Tag<'a> {
    pub name: String,
    /// How many elements enclose it.
    depth: usize,
    attributes: Vec<(String, String)>,
    /// Its own text, without that of the elements within it.
    pub text: Cow<'a, str>,
}

/// The elements in the order that they open. All must be closed, unless the text `is_partial`.
pub(super) fn tags(text: &str, is_partial: bool) -> Result<Vec<Tag<'_>>> {
    let (mut reader, mut tags, mut open) = (Reader::from_str(text), Vec::<Tag>::new(), Vec::new());
    loop {
        let at = reader.buffer_position() as usize;
        let damaged = |cause: &dyn std::fmt::Display| {
            let line = 1 + memchr::memchr_iter(b'\n', &text.as_bytes()[..at.min(text.len())]).count();
            refusal!(Format, "the XML is damaged or cut short: {cause:.200}").at_line(line)
        };
        let event = reader.read_event().map_err(|error| damaged(&error.to_string()))?;
        let is_open = matches!(event, Event::Start(_));
        let own_text = match event {
            Event::Start(start) | Event::Empty(start) => {
                let mut attributes = Vec::new();
                // The check for repeated attributes would take quadratic time.
                for attribute in start.attributes().with_checks(false) {
                    let attribute = attribute.map_err(|error| damaged(&error))?;
                    attributes.push((attribute.key.0.to_owned(), attribute.value.into_owned()));
                }
                tags.push(Tag {
                    name: start.name().0.to_owned(),
                    depth: open.len(),
                    attributes,
                    text: "".into(),
                });
                open.extend(is_open.then_some(tags.len() - 1));
                continue;
            }
            Event::End(_) => {
                open.pop();
                continue;
            }
            Event::Text(text) => text.into_inner(),
            Event::CData(text) => text.into_inner(),
            Event::Eof if open.is_empty() || is_partial => return Ok(tags),
            Event::Eof => return Err(damaged(&"an element is not closed")),
            _ => continue,
        };
        if let Some(&innermost) = open.last().filter(|_| !own_text.trim_ascii().is_empty()) {
            tags[innermost].text += own_text;
        }
    }
}

/// Each element called `name`, as the list of it and all those within it. One that is within another
/// of that name is only part of that one's list.
pub(super) fn subtrees<'a, 'b>(
    mut tags: &'a [Tag<'b>],
    name: &'a str,
) -> impl Iterator<Item = &'a [Tag<'b>]> {
    std::iter::from_fn(move || {
        tags = &tags[tags.iter().position(|tag| tag.name == name)?..];
        let length = 1 + tags[1..].iter().take_while(|tag| tag.depth > tags[0].depth).count();
        tags.split_off(..length)
    })
}

impl Tag<'_> {
    /// An attribute's value, which is empty if there is none.
    pub fn get(&self, key: &str) -> &str {
        self.attributes.iter().find(|(name, _)| name == key).map_or("", |(_, value)| value.trim())
    }

    /// An attribute that is a count, which is 0 if there is none.
    pub fn count(&self, key: &str) -> Result<usize> {
        match self.get(key) {
            "" => Ok(0),
            value => Ok(real(value.as_bytes())
                .and_then(whole)
                .map_err(|error| error.with_context(format!("in `{key}`, ")))?
                as usize),
        }
    }

    /// The refusal of an attribute's value.
    pub fn unknown(&self, key: &str) -> Error {
        refusal!(Format, "`{key}` is {}, which homotope does not read", quoted(self.get(key).as_bytes()))
    }

    /// Its text as numbers between blanks.
    pub fn numbers(&self) -> Result<Vec<f64>> {
        self.text.split_ascii_whitespace().map(|word| real(word.as_bytes())).collect()
    }

    /// Its text with no blanks, as base64 is decoded.
    pub fn squeezed(&self) -> Vec<u8> {
        self.text.bytes().filter(|byte| !byte.is_ascii_whitespace()).collect()
    }
}

/// Appends what zlib or gzip data expands to, which must be `size` bytes.
pub(super) fn inflate(data: &[u8], size: usize, out: &mut Vec<u8>) -> Result<()> {
    let decoder: Box<dyn Read> = if data.starts_with(gzip::MAGIC) {
        Box::new(GzDecoder::new(data))
    } else {
        Box::new(ZlibDecoder::new(data))
    };
    match decoder.take(size as u64 + 1).read_to_end(out) {
        Ok(found) if found == size => Ok(()),
        Ok(_) => Err(refusal!(Format, "a compressed array does not have the {size} bytes that are declared")),
        Err(error) => Err(refusal!(Format, "a compressed array is damaged: {error}")),
    }
}

/// Refuses an array that has another length than is declared.
pub(super) fn with_length(values: Vec<f64>, length: usize, what: &str) -> Result<Vec<f64>> {
    match values.len() {
        found if found == length => Ok(values),
        found => Err(refusal!(
            Format,
            "the array of {what} has {found} numbers, and not the {length} that are declared"
        )),
    }
}
