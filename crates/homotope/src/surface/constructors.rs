//! Making a surface, and preparing everything that depends on it alone.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::{Origin, Prepared, Surface};
use crate::complex::{Complex, Defects, Gluing, Mesh, Schema, boundaries, misshapen_array};
use crate::engine::{Engine, Model};
use crate::error::{Result, Warning, WarningKind, refusal};
use crate::limits::MAX_POLYGON;
use crate::quads::Reduction;
use crate::word::{named, read_presentation, read_schema};

impl Surface {
    /// Glues the faces of a mesh. Degenerate faces are dropped, and so are copies of faces that give an
    /// edge more than two. Pinched vertices are split. Each repair is among the [`warnings`](Self::warnings).
    pub fn new(mesh: Mesh) -> Result<Self> {
        let mut gluing = Gluing::new(&mesh)?;
        let reduction = Reduction::new(&gluing.complex).or_else(|| {
            gluing.separate_fans();
            Reduction::new(&gluing.complex)
        });
        let Gluing { complex, numbering, defects } = gluing;
        let cracks = crate::weld::cracks(&mesh, &complex, &numbering);
        let slip = misshapen_array(&mesh.faces).map(|slip| Warning::new(WarningKind::Ambiguous, slip));
        let warnings =
            mesh.warnings.iter().cloned().chain(repairs(&defects)).chain(cracks).chain(slip).collect();
        Self::prepare(
            Arc::new(Origin::Mesh(Box::new((mesh, numbering)))),
            complex,
            reduction,
            defects,
            warnings,
        )
    }

    /// The surface with these faces, each a list of vertex numbers from 0, wound either way.
    pub fn from_faces(faces: impl IntoIterator<Item = impl AsRef<[u32]>>) -> Result<Self> {
        Self::new(Mesh::new(faces)?)
    }

    /// Glues polygons written as words, one a line. Sides with the same label are glued, and a
    /// label that occurs once is boundary.
    ///
    /// ```
    /// let moebius = homotope::Surface::from_schema("a b a c")?;
    /// assert!(!moebius.topology().components[0].orientable);
    /// # Ok::<(), homotope::Error>(())
    /// ```
    pub fn from_schema(text: &str) -> Result<Self> {
        Self::glue(read_schema(text)?, Vec::new())
    }

    /// The closed surface whose group has this presentation, such as `<a,b,c,d | [a,b][c,d]>`.
    ///
    /// A free group, such as `<x,y | >`, gives the orientable surface of greatest genus with that
    /// group: here the punctured torus. Presentations as GAP, Magma, Sage and LaTeX write them will do too.
    pub fn from_presentation(text: &str) -> Result<Self> {
        let (schema, doubt) = read_presentation(text)?;
        Self::glue(schema, Vec::from_iter(doubt))
    }

    /// The closed surface called `sphere`, `torus`, `projective-plane`, `klein`, `genus-N` or
    /// `crosscaps-N`. Any other name is an error of kind [`Argument`](crate::ErrorKind::Argument).
    pub fn named(name: &str) -> Result<Self> {
        let names = "sphere, torus, projective-plane, klein, genus-N and crosscaps-N";
        Self::glue(
            named(name).ok_or_else(|| refusal!(Argument, "`{name}` is none of the names {names}"))??,
            Vec::new(),
        )
    }

    /// The same surface, with its tests decided by another engine. Nothing is prepared again.
    #[must_use]
    pub fn with_engine(&self, engine: Engine) -> Self {
        Self { engine, ..self.clone() }
    }

    pub(crate) fn glue(schema: Schema, warnings: Vec<Warning>) -> Result<Self> {
        let complex = schema.glue();
        let reduction = Reduction::new(&complex);
        Self::prepare(Arc::new(Origin::Schema(schema)), complex, reduction, Defects::default(), warnings)
    }

    /// The surface with a disc in each of these [boundaries](Self::boundaries). Its vertices and edges are
    /// the same, and curves are written alike. Its faces are not those of its mesh, so it is not for users.
    pub(crate) fn filled(&self, numbers: &[usize]) -> Result<Self> {
        let rims = boundaries(self.complex());
        if let Some(number) = numbers.iter().find(|&&number| number >= rims.len()) {
            let count = rims.len();
            return Err(refusal!(Argument, "there is no boundary {number}: the surface has {count}, from 0"));
        }
        let mut complex = self.complex().clone();
        BTreeSet::from_iter(numbers).into_iter().for_each(|&number| complex.add_face(&rims[number]));
        let (reduction, origin) = (Reduction::new(&complex), self.prepared.origin.clone());
        Self::prepare(origin, complex, reduction, self.defects().clone(), Vec::new())
    }

    fn prepare(
        origin: Arc<Origin>,
        complex: Complex,
        reduction: Option<Reduction>,
        defects: Defects,
        warnings: Vec<Warning>,
    ) -> Result<Self> {
        homotope_vectors::Path::asked_for().map_err(|cause| refusal!(Argument, "{cause}"))?;
        #[cfg(debug_assertions)]
        complex.validate();
        let reduction = reduction.expect("every vertex has one fan once the fans are separated");
        if reduction.polygons.iter().any(|polygon| polygon.partners.len() > MAX_POLYGON) {
            return Err(refusal!(
                Limit,
                "a component has more than {} handles and boundaries",
                MAX_POLYGON / 4
            ));
        }
        let models = reduction.polygons.iter().map(Model::new).collect();
        let (alphabet, spelling, digest) = Default::default();
        let prepared =
            Prepared { origin, complex, defects, warnings, reduction, models, alphabet, spelling, digest };
        Ok(Self { prepared: Arc::new(prepared), engine: Engine::default() })
    }
}

fn repairs(defects: &Defects) -> impl Iterator<Item = Warning> {
    let Defects { degenerate_faces: faces, pinched_vertices: vertices, nonmanifold_edges: edges, .. } =
        defects;
    let dropped = faces
        .first()
        .map(|first| format!("degenerate faces dropped: {}, the first being face {first}", faces.len()));
    let copies = defects.repeated_faces.first().map(|[copy, original]| {
        let count = defects.repeated_faces.len();
        format!("repeated faces dropped: {count}, the first being face {copy}, a copy of face {original}")
    });
    let split = vertices.first().map(|first| {
        format!("pinched vertices split into their fans: {}, the first being vertex {first}", vertices.len())
    });
    let cut = edges.first().map(|[low, high]| {
        format!(
            "edges with three or more faces cut open: {}, the first between vertices {low} and {high}",
            edges.len()
        )
    });
    [
        (WarningKind::DegenerateFaces, dropped),
        (WarningKind::RepeatedFaces, copies),
        (WarningKind::PinchedVertices, split),
        (WarningKind::SplitEdges, cut),
    ]
    .into_iter()
    .filter_map(|(kind, message)| Some(Warning::new(kind, message?)))
}
