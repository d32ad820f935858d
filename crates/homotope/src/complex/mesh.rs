//! Faces as lists of vertex numbers, the way a file has them.

use super::Polygons;
use super::slips::{counts_from_one, misshapen_array};
use crate::error::{Result, Warning, WarningKind, refusal};
use crate::geometry::Outline;
use crate::limits::{MAX_SIDES, MAX_VERTICES};

const NUMBERED_FROM_ONE: &str = "no face uses vertex 0, so the faces may be numbered from 1; then subtract 1 from \
                                 them, or number the curves from 1 too";

/// Polygons over numbered vertices, not yet known to form a surface.
///
/// Vertices and faces keep the numbers they came with, whatever is repaired later.
#[derive(Clone, Debug, PartialEq)]
pub struct Mesh {
    pub(crate) vertex_count: usize,
    /// Every item is below `vertex_count`.
    pub(crate) faces: Polygons,
    /// One for each vertex.
    pub(crate) positions: Option<Vec<[f64; 3]>>,
    /// For each vertex, the least vertex that it is welded to.
    pub(crate) welds: Option<Vec<u32>>,
    /// Whether to cut along the edges that have three or more faces, rather than refuse them.
    pub(crate) split: bool,
    pub(crate) polylines: Vec<Polyline>,
    pub(crate) warnings: Vec<Warning>,
}

/// A curve that came with a mesh.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Polyline {
    /// Its vertices, numbered from 0.
    pub vertices: Vec<u32>,
    /// The line of the file where it starts, if the file has lines.
    pub line: Option<usize>,
}

impl Mesh {
    /// A mesh with these faces, each a list of vertex numbers from 0, wound either way.
    ///
    /// ```
    /// let tetrahedron = homotope::Mesh::new([[0, 1, 2], [0, 3, 1], [1, 3, 2], [2, 3, 0]])?;
    /// assert_eq!(tetrahedron.vertex_count(), 4);
    /// # Ok::<(), homotope::Error>(())
    /// ```
    pub fn new(faces: impl IntoIterator<Item = impl AsRef<[u32]>>) -> Result<Self> {
        let mut polygons = Polygons::default();
        for face in faces {
            if polygons.items.len() + face.as_ref().len() > MAX_SIDES || polygons.len() == MAX_SIDES {
                return Err(refusal!(Limit, "the faces have more than {MAX_SIDES} sides, the limit"));
            }
            polygons.push(face.as_ref());
        }
        let vertex_count = polygons.items.iter().max().map_or(0, |&last| last as usize + 1);
        let mut mesh = Self::from_polygons(vertex_count, polygons)?;
        if counts_from_one(&mesh.faces, vertex_count.saturating_sub(1)) {
            mesh.warnings.push(Warning::new(WarningKind::Ambiguous, NUMBERED_FROM_ONE));
        }
        Ok(mesh)
    }

    pub(crate) fn from_polygons(vertex_count: usize, faces: Polygons) -> Result<Self> {
        if vertex_count > MAX_VERTICES {
            return Err(refusal!(Limit, "{vertex_count} vertices are more than the limit of {MAX_VERTICES}"));
        }
        check_range(&faces, vertex_count)?;
        let (polylines, warnings) = (Vec::new(), Vec::new());
        Ok(Self { vertex_count, faces, positions: None, welds: None, split: false, polylines, warnings })
    }

    /// Gives each vertex its coordinates. There may be more positions than the faces use.
    ///
    /// Lengths, welding and pictures need them; no answer about homotopy does.
    pub fn with_positions(mut self, positions: Vec<[f64; 3]>) -> Result<Self> {
        let count = positions.len();
        if count > MAX_VERTICES {
            return Err(refusal!(Limit, "{count} vertices are more than the limit of {MAX_VERTICES}"));
        }
        if self.welds.is_some() && count != self.vertex_count {
            return Err(refusal!(Argument, "{count} positions for a welded mesh of {}", self.vertex_count));
        }
        check_range(&self.faces, count)?;
        // There is a position for vertex 0, so the faces do count from 0.
        self.warnings.retain(|warning| warning.to_string() != NUMBERED_FROM_ONE);
        self.vertex_count = count;
        self.positions = Some(positions);
        Ok(self)
    }

    /// Lets the surface be cut along the edges that have three or more faces, which are otherwise
    /// an error. Each of those faces gets a boundary edge of its own.
    #[must_use]
    pub fn with_split(mut self, split: bool) -> Self {
        self.split = split;
        self
    }

    /// The number of vertices, unused ones included.
    pub fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    /// The faces as they were given, degenerate ones included. After welding, pass their corners
    /// through [`welded_vertex`](Self::welded_vertex) to have the faces that [`save`](Self::save) writes.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        self.faces.iter()
    }

    /// The least of the vertices that one is [welded](Self::weld) to, which stands for them all. Any
    /// other number stands for itself.
    pub fn welded_vertex(&self, number: u32) -> u32 {
        self.welds.as_ref().and_then(|welds| welds.get(number as usize).copied()).unwrap_or(number)
    }

    /// The faces cut into triangles, for a viewer to show. A face that crosses itself, or has no
    /// positions, has no inside to keep to and becomes a fan.
    pub fn triangles(&self) -> Vec<[u32; 3]> {
        let mut triangles = Vec::new();
        for face in self.faces().filter(|face| face.len() >= 3) {
            let ears = self.positions().filter(|_| face.len() > 3).and_then(|positions| {
                Outline::new(&Vec::from_iter(face.iter().map(|&vertex| positions[vertex as usize])))
                    .triangles()
            });
            match ears {
                Some(ears) => triangles.extend(ears.iter().map(|ear| ear.map(|corner| face[corner]))),
                None => triangles.extend(face[1..].windows(2).map(|pair| [face[0], pair[0], pair[1]])),
            }
        }
        triangles
    }

    /// The coordinates of the vertices, if there are any.
    pub fn positions(&self) -> Option<&[[f64; 3]]> {
        self.positions.as_deref()
    }

    /// What was noticed in reading and welding. A [`Surface`](crate::Surface) made from it has these too.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The curves that the mesh's file holds.
    pub fn polylines(&self) -> &[Polyline] {
        &self.polylines
    }
}

fn check_range(faces: &Polygons, vertex_count: usize) -> Result<()> {
    if faces.items.iter().fold(true, |all, &vertex| all & (vertex < vertex_count as u32)) {
        return Ok(());
    }
    for (face, corners) in faces.iter().enumerate() {
        if let Some(vertex) = corners.iter().find(|&&vertex| vertex as usize >= vertex_count) {
            let is_from_one =
                !faces.items.contains(&0) && faces.items.iter().all(|&v| v as usize <= vertex_count);
            let slip =
                is_from_one.then(|| "the faces seem to be numbered from 1, so subtract 1 from them".into());
            let slip =
                slip.or_else(|| misshapen_array(faces)).map(|slip| format!("; {slip}")).unwrap_or_default();
            return Err(refusal!(
                Format,
                "face {face} has vertex {vertex}, but there are {vertex_count} vertices{slip}"
            ));
        }
    }
    Ok(())
}
