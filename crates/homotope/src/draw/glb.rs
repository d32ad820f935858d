//! Binary glTF 2.0: the mesh, and a node of tubes for each curve.

use serde_json::{Value, json};

use super::palette::{self, Colour};
use super::scene::Scene;
use super::solids::{Modeller, Solid};
use crate::error::{Result, refusal};
use crate::geometry::{Bounds, Point};
use crate::limits::MAX_TUBES;

// glTF's codes for the type of a number, and for what a buffer view holds.
const UNSIGNED_INT: u32 = 5125;
const FLOAT: u32 = 5126;
const VERTEX_DATA: u32 = 34962;
const INDEX_DATA: u32 = 34963;

/// The bytes of the file's header and of its two chunks' headers.
const HEADERS: usize = 12 + 2 * 8;

pub(super) fn write(scene: &Scene) -> Result<Vec<u8>> {
    let (modeller, mut file) = (Modeller::new(scene)?, Gltf::default());
    let faces = modeller.faces();
    file.add_material("surface", faces.colour, faces.opacity);
    file.add_node(json!({ "name": "surface" }), &faces, 0);
    for (number, class) in scene.classes.iter().enumerate() {
        let note = if class.is_contractible { " (contractible)" } else { "" };
        file.add_material(&format!("class {number}{note}"), class.colour, 1.0);
    }
    let mut tubes = 0;
    for curve in &scene.curves {
        let segments = modeller.segments(&[curve]);
        tubes += segments.len();
        if tubes > MAX_TUBES {
            return Err(refusal!(
                Limit,
                "the curves need more than {MAX_TUBES} tubes, the limit; `.vtk` and `.obj` have none"
            ));
        }
        let extras =
            json!({ "class": curve.class, "contractible": scene.classes[curve.class].is_contractible });
        let node = json!({ "name": curve.name, "extras": extras });
        file.add_node(node, &modeller.tubes(&[curve], &segments), 1 + curve.class);
    }
    file.finish(modeller.centre, modeller.scale)
}

/// The items of glTF's JSON arrays, and the buffer. Accessor `i` reads view `i`, and node `i` has mesh `i`.
#[derive(Default)]
struct Gltf {
    nodes: Vec<Value>,
    meshes: Vec<Value>,
    materials: Vec<Value>,
    accessors: Vec<Value>,
    views: Vec<Value>,
    buffer: Vec<u8>,
}

impl Gltf {
    fn add_material(&mut self, name: &str, colour: Colour, opacity: f64) {
        let linear = |x: f64| if x <= 0.04045 { x / 12.92 } else { ((x + 0.055) / 1.055).powf(2.4) };
        let [red, green, blue] = palette::fractions(colour).map(linear);
        let finish = json!({ "baseColorFactor": [red, green, blue, opacity], "metallicFactor": 0, "roughnessFactor": 0.7 });
        let mode = if opacity < 1.0 { "BLEND" } else { "OPAQUE" };
        self.materials.push(
            json!({ "name": name, "alphaMode": mode, "doubleSided": true, "pbrMetallicRoughness": finish }),
        );
    }

    /// The node and its mesh both get the members of `node`, since viewers show one or the other.
    fn add_node(&mut self, mut node: Value, solid: &Solid, material: usize) {
        let positions = solid.positions.iter().map(|position| position.map(|x| x as f32));
        let mut attributes = json!({ "POSITION": self.add_vectors(positions) });
        if !solid.normals.is_empty() {
            attributes["NORMAL"] = self.add_vectors(solid.normals.iter().copied()).into();
        }
        let corners = solid.triangles.as_flattened();
        let accessor = json!({ "componentType": UNSIGNED_INT, "type": "SCALAR", "count": corners.len() });
        let indices =
            self.add_accessor(accessor, corners.iter().map(|corner| corner.to_le_bytes()), INDEX_DATA);
        let mut mesh = node.clone();
        mesh["primitives"] = json!([{ "attributes": attributes, "indices": indices, "material": material }]);
        node["mesh"] = self.meshes.len().into();
        self.meshes.push(mesh);
        self.nodes.push(node);
    }

    fn add_vectors(&mut self, vectors: impl ExactSizeIterator<Item = [f32; 3]> + Clone) -> usize {
        let Bounds { low, high } = Bounds::of(vectors.clone().map(|vector| vector.map(f64::from)));
        let accessor = json!({ "componentType": FLOAT, "type": "VEC3", "count": vectors.len(), "min": low, "max": high });
        self.add_accessor(accessor, vectors.flatten().map(f32::to_le_bytes), VERTEX_DATA)
    }

    fn add_accessor(
        &mut self,
        mut accessor: Value,
        numbers: impl Iterator<Item = [u8; 4]>,
        target: u32,
    ) -> usize {
        let (index, start) = (self.views.len(), self.buffer.len());
        self.buffer.extend(numbers.flatten());
        let length = self.buffer.len() - start;
        self.views.push(json!({ "buffer": 0, "byteOffset": start, "byteLength": length, "target": target }));
        accessor["bufferView"] = index.into();
        self.accessors.push(accessor);
        index
    }

    /// Puts the nodes under one that takes them back to the mesh's own coordinates.
    fn finish(mut self, centre: Point, scale: f64) -> Result<Vec<u8>> {
        let (root, children) = (self.nodes.len(), Vec::from_iter(0..self.nodes.len()));
        self.nodes
            .push(json!({ "translation": centre, "scale": [scale, scale, scale], "children": children }));
        let document = json!({
            "asset": { "version": "2.0", "generator": "homotope" },
            "scene": 0,
            "scenes": [{ "nodes": [root] }],
            "nodes": self.nodes,
            "meshes": self.meshes,
            "materials": self.materials,
            "accessors": self.accessors,
            "bufferViews": self.views,
            "buffers": [{ "byteLength": self.buffer.len() }],
        });
        let mut text = document.to_string().into_bytes();
        text.resize(text.len().next_multiple_of(4), b' ');
        let Ok(total) = u32::try_from(HEADERS + text.len() + self.buffer.len()) else {
            return Err(refusal!(Limit, "the picture is larger than the 4 GiB that a `.glb` file can hold"));
        };
        let [version, total, text_length, buffer_length] =
            [2, total, text.len() as u32, self.buffer.len() as u32].map(u32::to_le_bytes);
        let head = [&b"glTF"[..], &version, &total, &text_length, b"JSON", &text, &buffer_length, b"BIN\0"];
        self.buffer.splice(..0, head.concat());
        Ok(self.buffer)
    }
}
