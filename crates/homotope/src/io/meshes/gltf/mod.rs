//! glTF 2.0, as JSON or as GLB.
//!
//! A glTF *mesh* is a list of *primitives*, each with positions and the indices of its triangles or
//! lines. A *node* of the scene puts a mesh somewhere. Meshes are taken in the file's order, once for each
//! node that has them, and primitives of one mesh that have the same positions share their vertices.

mod accessors;
mod buffers;
mod scene;

use foldhash::HashMap;
use gltf_json::mesh::{Mode, Semantic};
use gltf_json::validation::Checked::Valid;
use serde_json::Value;

use super::Parts;
use super::document::{Document, VertexRange};
use crate::complex::Polyline;
use crate::error::{Result, refusal};
use accessors::Accessors;
use buffers::{list, split_glb};
use scene::{Placement, placements};

/// The extensions that change how positions or indices are stored, apart from quantising them.
const COMPRESSIONS: [&str; 3] =
    ["KHR_draco_mesh_compression", "EXT_meshopt_compression", "KHR_meshopt_compression"];

pub(super) fn read(document: &Document, parts: &mut Parts) -> Result<()> {
    let (text, binary) = split_glb(document.bytes)?;
    let mut json: Value = serde_json::from_slice(text)
        .map_err(|error| refusal!(Format, "the glTF's JSON is damaged: {error}"))?;
    if !json["asset"]["version"].as_str().is_some_and(|version| version.starts_with('2')) {
        return Err(refusal!(Format, "the file is not glTF of version 2"));
    }
    let required = list::<String>(&mut json, "extensionsRequired")?;
    if let Some(name) = COMPRESSIONS.iter().find(|&name| required.iter().any(|required| required == name)) {
        return Err(refusal!(
            Format,
            "the meshes are compressed with `{name}`; export them without compression"
        ));
    }
    let meshes = list::<gltf_json::Mesh>(&mut json, "meshes")?;
    let accessors = Accessors::new(document, &mut json, binary)?;
    for (number, placement) in placements(&json, meshes.len())? {
        add_mesh(document, &accessors, &meshes[number], &placement, parts)
            .map_err(|error| error.with_context(format!("in mesh {number}, ")))?;
    }
    Ok(())
}

fn add_mesh(
    document: &Document,
    accessors: &Accessors,
    mesh: &gltf_json::Mesh,
    placement: &Placement,
    parts: &mut Parts,
) -> Result<()> {
    let mut known: HashMap<usize, VertexRange> = HashMap::default();
    // Many nodes may have a mesh of many empty primitives, so those are paid for too.
    document.spend(mesh.primitives.len(), size_of::<gltf_json::mesh::Primitive>())?;
    for primitive in &mesh.primitives {
        let Some(positions) =
            primitive.attributes.get(&Valid(Semantic::Positions)).map(|index| index.value())
        else {
            continue;
        };
        let vertices = match known.get(&positions) {
            Some(&vertices) => vertices,
            None => {
                let mut coordinates = accessors.numbers(positions, 3)?;
                coordinates.as_chunks_mut().0.iter_mut().for_each(|point| *point = placement.apply(*point));
                *known.entry(positions).or_insert(document.add_vertices(&coordinates, parts)?)
            }
        };
        let numbers = match primitive.indices {
            Some(indices) => vertices.numbers(&accessors.numbers(indices.value(), 1)?)?,
            None => {
                document.spend(vertices.count as usize, size_of::<u32>())?;
                (vertices.first..vertices.first + vertices.count).collect()
            }
        };
        let Valid(mode) = primitive.mode else {
            return Err(refusal!(Format, "a primitive has an unknown mode"));
        };
        add_primitive(mode, &numbers, parts)?;
    }
    Ok(())
}

fn add_primitive(mode: Mode, numbers: &[u32], parts: &mut Parts) -> Result<()> {
    let polyline = |vertices: Vec<u32>| Polyline { vertices, line: None };
    match (mode, numbers) {
        (Mode::Points, _) | (_, []) => {}
        (Mode::Lines, _) if numbers.len().is_multiple_of(2) => {
            parts.polylines.extend(numbers.chunks(2).map(|ends| polyline(ends.to_vec())));
        }
        (Mode::LineStrip, _) => parts.polylines.push(polyline(numbers.to_vec())),
        (Mode::LineLoop, _) => parts.polylines.push(polyline([numbers, &numbers[..1]].concat())),
        (Mode::Triangles, _) if numbers.len().is_multiple_of(3) => {
            numbers.chunks(3).try_for_each(|triangle| parts.add_face(triangle))?;
        }
        (Mode::TriangleStrip, _) => parts.add_strip(numbers)?,
        (Mode::TriangleFan, [hub, rim @ ..]) => {
            rim.windows(2).try_for_each(|side| parts.add_face(&[*hub, side[0], side[1]]))?;
        }
        _ => return Err(refusal!(Format, "{} indices do not make whole triangles or lines", numbers.len())),
    }
    Ok(())
}
