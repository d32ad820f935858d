//! The mesh formats, and how they are told apart.

pub(super) mod chain;
#[cfg(any(feature = "gifti", feature = "gltf", feature = "vtk"))]
mod document;
mod freesurfer;
#[cfg(feature = "gifti")]
mod gifti;
#[cfg(feature = "gltf")]
mod gltf;
pub(super) mod obj;
mod off;
mod off_binary;
mod off_keyword;
mod parts;
mod ply;
mod ply_header;
mod rows;
mod save;
mod stl;
mod vertices;
#[cfg(feature = "vtk")]
mod vtk;
#[cfg(any(feature = "gifti", feature = "vtk"))]
mod xml;

use std::path::Path;

use off_keyword::Keyword;
pub(super) use parts::{Parts, Want};

use super::encoding::{decoded, utf16_order};
use super::input::{Input, Tally};
use super::numbers::quoted;
use super::signature::{Signature, foreign};
use crate::error::{Result, refusal};

/// Bytes looked at to tell a format: room for a licence in comments before the first record.
const HEAD: usize = 1 << 16;

/// What is known of a file besides its bytes.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "gltf"), allow(dead_code, reason = "only some formats need more than the bytes"))]
pub(super) struct Provenance<'a> {
    /// `None` for a stream.
    pub path: Option<&'a Path>,
    pub extension: &'a str,
    /// Its size before any decompression, as far as it has been read.
    pub tally: &'a Tally,
}

/// Reads a mesh in the format that its first bytes show, or failing that its extension. Loose edges
/// are not yet chained.
pub(super) fn read(mut input: Input<'_>, file: Provenance, parts: &mut Parts) -> Result<()> {
    if is_binary_stl(input.peek(HEAD)?, file.extension) {
        return stl::read_binary(input, parts);
    }
    let mut input = decoded(input)?;
    let head = input.peek(HEAD)?;
    if head.starts_with(b"version https://git-lfs") {
        return Err(refusal!(Format, "this is a Git LFS pointer, not the mesh; `git lfs pull` fetches it"));
    }
    if let Some(signature) = Signature::of(head, file.extension) {
        return read_signed(input, signature, file, parts);
    }
    let word = first_word(head);
    let reader = match (word.to_ascii_lowercase().as_slice(), file.extension) {
        (b"ply", _) => ply::read,
        (b"solid", _) => stl::read_text,
        _ if Keyword::parse(word).is_some() || off::wrapper(head).is_some() => off::read,
        (b"", _) if head.len() < HEAD => return Err(refusal!(Format, "the file is empty")),
        _ if obj::is_keyword(word) => obj::read,
        (_, "off") => off::read,
        (_, "obj") => obj::read,
        (_, "ply") => ply::read,
        (_, "stl") => stl::read_text,
        _ => {
            return Err(refusal!(
                Format,
                "not an OFF, OBJ, PLY, STL, glTF, VTK, GIFTI or FreeSurfer mesh: it starts with {}; a schema needs \
                 the extension `.schema`",
                quoted(word)
            ));
        }
    };
    reader(input, parts)
}

/// Reads a file that is known to have this signature.
#[cfg_attr(
    not(feature = "gltf"),
    allow(unused_variables, reason = "only some formats need more than the bytes")
)]
pub(super) fn read_signed(
    input: Input<'_>,
    signature: Signature,
    file: Provenance,
    parts: &mut Parts,
) -> Result<()> {
    match signature {
        Signature::Ply => ply::read(input, parts),
        Signature::FreeSurfer => freesurfer::read(input, parts),
        #[cfg(feature = "gltf")]
        Signature::Gltf => document::read(input, file, parts, gltf::read),
        #[cfg(feature = "vtk")]
        Signature::LegacyVtk => document::read(input, file, parts, vtk::read_legacy),
        #[cfg(feature = "vtk")]
        Signature::XmlVtk => document::read(input, file, parts, vtk::read_xml),
        #[cfg(feature = "gifti")]
        Signature::Gifti => document::read(input, file, parts, gifti::read),
        Signature::Foreign(name, conversion) => Err(foreign(name, conversion)),
        #[cfg(not(all(feature = "gifti", feature = "gltf", feature = "vtk")))]
        _ => {
            let feature = match signature {
                Signature::Gifti => "gifti",
                Signature::Gltf => "gltf",
                _ => "vtk",
            };
            Err(refusal!(Unsupported, "reading this format needs homotope's Cargo feature `{feature}`"))
        }
    }
}

/// The header of a binary STL is free text, so it must not be taken for a mark or a keyword.
fn is_binary_stl(head: &[u8], extension: &str) -> bool {
    let is_signed = Signature::of(head, extension).is_some();
    let has_keyword =
        || first_word(head).eq_ignore_ascii_case(b"ply") || Keyword::parse(first_word(head)).is_some();
    match extension {
        "stl" => stl::is_binary(head, !is_signed),
        "off" | "obj" | "ply" => false,
        _ => !is_signed && !has_keyword() && stl::is_binary(head, false),
    }
}

/// The first word outside comments.
pub(super) fn first_word(head: &[u8]) -> &[u8] {
    let lines = head.split(|&byte| byte == b'\n' || byte == b'\r');
    let mut words = lines.flat_map(|line| {
        line[..memchr::memchr(b'#', line).unwrap_or(line.len())].split(|&byte| byte <= b' ')
    });
    words.find(|word| !word.is_empty()).unwrap_or_default()
}

/// Whether the bytes are free of the control characters that packed numbers are full of.
fn is_text(bytes: &[u8]) -> bool {
    let is_printable = |unit: u64| unit >= 0x20 || (9..=13).contains(&unit);
    match utf16_order(bytes) {
        Some(order) => bytes.chunks_exact(2).all(|unit| is_printable(order.unsigned(unit))),
        None => bytes.iter().all(|&byte| is_printable(byte.into())),
    }
}
