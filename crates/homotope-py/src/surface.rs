//! Making a surface, reading its parts, and questions about one curve or one pair.

use std::path::PathBuf;

use homotope::{Error, ErrorKind, LoadOptions, Mesh};
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyBytes, PyDict};

use crate::arrays::{self, Array, integers};
use crate::class::HomotopyClass;
use crate::failure::{Outcome, Repair, described};
use crate::lists::Lists;
use crate::options::{engine, homotopy};
use crate::threads::{long, sized};

type Curve<'a, 'py> = &'a Bound<'py, PyAny>;

#[pyclass(frozen, module = "homotope._native")]
pub struct Surface(pub homotope::Surface);

impl Surface {
    fn ask<T: Send>(
        &self,
        curve: Curve,
        ask: impl FnOnce(&homotope::Surface, &[u32]) -> homotope::Result<T> + Send,
    ) -> Outcome<T> {
        let numbers = arrays::numbers(curve, Some(&self.0))?;
        sized(curve.py(), numbers.len(), || ask(&self.0, &numbers))
    }

    fn welded<'a>(&self, vertices: impl IntoIterator<Item = &'a u32>) -> Vec<u32> {
        let welded = |&vertex| self.0.mesh().map_or(vertex, |mesh| mesh.welded_vertex(vertex));
        vertices.into_iter().map(welded).collect()
    }

    fn pair(&self, c: Curve, d: Curve) -> Outcome<[Vec<u32>; 2]> {
        Ok([arrays::numbers(c, Some(&self.0))?, arrays::numbers(d, Some(&self.0))?])
    }
}

#[pymethods]
impl Surface {
    #[staticmethod]
    fn from_faces(
        py: Python<'_>,
        faces: Lists<'_>,
        vertices: Option<Curve>,
        weld: Option<f64>,
        split: bool,
    ) -> Outcome<Self> {
        let (faces, positions) = (faces.read_all(py, None)?, vertices.map(arrays::points).transpose()?);
        if let Some((index, error)) =
            faces.lists().enumerate().find_map(|(index, face)| Some((index, face.err()?)))
        {
            return Err(Error::new(ErrorKind::Format, format!("face {index}: {error}")).into());
        }
        long(py, || {
            let mesh = Mesh::new(faces.lists().flatten())?.with_split(split);
            let mesh = positions.into_iter().try_fold(mesh, Mesh::with_positions)?;
            homotope::Surface::new(weld.into_iter().try_fold(mesh, Mesh::weld)?).map(Self)
        })
    }

    #[staticmethod]
    fn load(py: Python<'_>, path: PathBuf, weld: Option<f64>, split: bool) -> Outcome<Self> {
        long(py, || homotope::Surface::load_with(path, &LoadOptions::new().weld(weld).split(split)).map(Self))
    }

    #[staticmethod]
    fn from_schema(py: Python<'_>, text: &str) -> Outcome<Self> {
        long(py, || homotope::Surface::from_schema(text).map(Self))
    }

    #[staticmethod]
    fn from_presentation(py: Python<'_>, text: &str) -> Outcome<Self> {
        long(py, || homotope::Surface::from_presentation(text).map(Self))
    }

    #[staticmethod]
    fn named(py: Python<'_>, name: &str) -> Outcome<Self> {
        long(py, || homotope::Surface::named(name).map(Self))
    }

    #[staticmethod]
    fn from_bytes(py: Python<'_>, data: &[u8]) -> Outcome<Self> {
        long(py, || homotope::Surface::from_bytes(data).map(Self))
    }

    fn to_bytes<'py>(&self, py: Python<'py>) -> Bound<'py, PyBytes> {
        PyBytes::new(py, &self.0.to_bytes())
    }

    fn with_engine(&self, name: &str) -> Outcome<Self> {
        Ok(Self(self.0.with_engine(engine(name)?)))
    }

    fn engine(&self) -> String {
        format!("{:?}", self.0.engine()).to_lowercase()
    }

    fn labels(&self) -> Option<&[String]> {
        self.0.labels()
    }

    fn warnings(&self) -> Vec<Repair> {
        described(self.0.warnings())
    }

    fn vertices<'py>(&self, py: Python<'py>) -> PyResult<Option<Array<'py>>> {
        self.0.mesh().and_then(Mesh::positions).map(|points| arrays::coordinates(py, points)).transpose()
    }

    /// The corners of all faces, and how many each face has.
    fn faces<'py>(&self, py: Python<'py>) -> PyResult<(Array<'py>, Array<'py>)> {
        let faces = || self.0.mesh().into_iter().flat_map(Mesh::faces);
        let (corners, sizes) =
            (self.welded(faces().flatten()), Vec::from_iter(faces().map(|face| face.len() as u32)));
        Ok((integers(py, &corners)?, integers(py, &sizes)?))
    }

    fn edges<'py>(&self, py: Python<'py>) -> PyResult<Array<'py>> {
        integers(py, Vec::from_iter(self.0.edges()).as_flattened())
    }

    fn polylines<'py>(&self, py: Python<'py>) -> PyResult<Vec<Array<'py>>> {
        let lines = self.0.mesh().into_iter().flat_map(Mesh::polylines);
        lines.map(|line| integers(py, &self.welded(&line.vertices))).collect()
    }

    /// The counts by name, and the components.
    fn topology<'py>(&self, py: Python<'py>) -> Outcome<(Bound<'py, PyDict>, Vec<Component>)> {
        let topology = long(py, || Ok(self.0.topology()))?;
        let counts = [
            ("vertices", topology.vertices),
            ("edges", topology.edges),
            ("faces", topology.faces),
            ("unused_vertices", topology.unused_vertices),
            ("welded_vertices", topology.welded_vertices),
            ("degenerate_faces", topology.degenerate_faces),
            ("repeated_faces", topology.repeated_faces),
            ("pinched_vertices", topology.pinched_vertices),
            ("nonmanifold_edges", topology.nonmanifold_edges),
            ("misoriented_edges", topology.misoriented_edges),
        ];
        let components =
            topology.components.iter().map(|part| (part.orientable, part.genus, part.boundaries));
        Ok((counts.into_py_dict(py)?, components.collect()))
    }

    fn parse_curve<'py>(&self, curve: Curve<'_, 'py>) -> Outcome<Array<'py>> {
        Ok(integers(curve.py(), &arrays::numbers(curve, Some(&self.0))?)?)
    }

    fn signed_word<'py>(&self, py: Python<'py>, numbers: Vec<i64>) -> Outcome<Array<'py>> {
        Ok(integers(py, &self.0.signed_word(&numbers)?)?)
    }

    fn format_curve(&self, curve: Curve) -> Outcome<String> {
        self.ask(curve, |surface, c| Ok(surface.format_curve(c)))
    }

    fn is_contractible(&self, curve: Curve) -> Outcome<bool> {
        self.ask(curve, |surface, c| surface.is_contractible(c))
    }

    fn is_one_sided(&self, curve: Curve) -> Outcome<bool> {
        self.ask(curve, |surface, c| surface.is_one_sided(c))
    }

    fn homotopy_class(&self, curve: Curve, kind: (bool, bool)) -> Outcome<HomotopyClass> {
        let homotopy = homotopy(kind)?;
        self.ask(curve, |surface, c| surface.homotopy_class(c, homotopy).map(HomotopyClass))
    }

    fn canonical_curve<'py>(&self, curve: Curve<'_, 'py>, kind: (bool, bool)) -> Outcome<Array<'py>> {
        let homotopy = homotopy(kind)?;
        Ok(integers(curve.py(), &self.ask(curve, |surface, c| surface.canonical_curve(c, homotopy))?)?)
    }

    fn root<'py>(&self, curve: Curve<'_, 'py>) -> Outcome<(Array<'py>, usize)> {
        let root = self.ask(curve, |surface, c| surface.root(c))?;
        Ok((integers(curve.py(), &root.curve)?, root.power))
    }

    fn are_homotopic(&self, py: Python<'_>, c: Curve, d: Curve, kind: (bool, bool)) -> Outcome<bool> {
        let ([c, d], homotopy) = (self.pair(c, d)?, homotopy(kind)?);
        sized(py, c.len() + d.len(), || self.0.are_homotopic(c, d, homotopy))
    }

    fn have_same_ends(&self, py: Python<'_>, c: Curve, d: Curve) -> Outcome<bool> {
        let [c, d] = self.pair(c, d)?;
        sized(py, c.len() + d.len(), || self.0.have_same_ends(c, d))
    }

    /// The path, and whether `d` is reversed.
    fn witness<'py>(
        &self,
        py: Python<'py>,
        c: Curve,
        d: Curve,
        kind: (bool, bool),
    ) -> Outcome<Option<(Array<'py>, bool)>> {
        let ([c, d], homotopy) = (self.pair(c, d)?, homotopy(kind)?);
        let found = sized(py, c.len() + d.len(), || self.0.homotopy_witness(c, d, homotopy))?;
        found.map(|witness| Ok((integers(py, &witness.path)?, witness.reversed))).transpose()
    }

    fn is_simple(&self, curve: Curve) -> Outcome<bool> {
        self.ask(curve, |surface, c| surface.is_simple(c))
    }

    fn self_intersection_number(&self, curve: Curve) -> Outcome<u128> {
        let numbers = arrays::numbers(curve, Some(&self.0))?;
        long(curve.py(), || self.0.self_intersection_number(numbers))
    }

    fn intersection_number(&self, py: Python<'_>, c: Curve, d: Curve) -> Outcome<u128> {
        let [c, d] = self.pair(c, d)?;
        long(py, || self.0.intersection_number(c, d))
    }

    fn algebraic_intersection_number(&self, py: Python<'_>, c: Curve, d: Curve) -> Outcome<i128> {
        let [c, d] = self.pair(c, d)?;
        long(py, || self.0.algebraic_intersection_number(c, d))
    }

    fn signed_numbers(&self, word: Curve) -> Outcome<Vec<i64>> {
        self.ask(word, |surface, word| surface.signed_numbers(word))
    }
}

/// Whether it is orientable, its genus and its boundaries.
type Component = (bool, usize, usize);
