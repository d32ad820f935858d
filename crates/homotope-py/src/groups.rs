//! Surface groups and their elements.

use homotope::SurfaceGroup;
use pyo3::prelude::*;

use crate::arrays::{self, Array};
use crate::class::HomotopyClass;
use crate::element::Element;
use crate::failure::Outcome;
use crate::lists::Lists;
use crate::options::{control, engine};
use crate::surface::Surface;
use crate::threads::{Lease, long, sized, watched};

#[pyclass(frozen, module = "homotope._native")]
pub struct Group(SurfaceGroup);

#[pymethods]
impl Group {
    #[new]
    fn new(py: Python<'_>, text: &str) -> Outcome<Self> {
        long(py, || SurfaceGroup::new(text).map(Self))
    }

    fn with_engine(&self, name: &str) -> Outcome<Self> {
        Ok(Self(self.0.with_engine(engine(name)?)))
    }

    fn surface(&self) -> Surface {
        Surface(self.0.surface().clone())
    }

    fn element(&self, word: &Bound<'_, PyAny>) -> Outcome<Element> {
        let letters = arrays::numbers(word, Some(self.0.surface()))?;
        sized(word.py(), letters.len(), || self.0.element(letters).map(Element))
    }

    fn elements(
        &self,
        py: Python<'_>,
        up_to: usize,
        classes: bool,
        max_memory: Option<u64>,
    ) -> Outcome<Vec<Element>> {
        let (control, list) = (
            control(max_memory),
            if classes { SurfaceGroup::conjugacy_classes } else { SurfaceGroup::elements },
        );
        let elements =
            watched(py, &Lease::new(py, None)?.pool, &control, || list(&self.0, up_to, &control))??;
        Ok(elements.into_iter().map(Element).collect())
    }

    fn homomorphism(&self, py: Python<'_>, images: Lists<'_>, target: &Self) -> Outcome<Homomorphism> {
        let chunk = images.read_all(py, Some(target.0.surface()))?;
        long(py, || self.0.homomorphism(&Vec::from_iter(chunk.lists()), &target.0).map(Homomorphism))
    }

    fn twist_curves(&self, py: Python<'_>) -> Outcome<Vec<Element>> {
        Ok(long(py, || self.0.twist_curves())?.into_iter().map(Element).collect())
    }

    fn dehn_twist(&self, curve: &Bound<'_, PyAny>, power: i64) -> Outcome<Homomorphism> {
        let letters = arrays::numbers(curve, Some(self.0.surface()))?;
        long(curve.py(), || self.0.dehn_twist(letters, power).map(Homomorphism))
    }

    fn presentation(&self) -> String {
        self.0.to_string()
    }

    fn equals(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

#[pyclass(frozen, module = "homotope._native")]
pub struct Homomorphism(homotope::Homomorphism);

#[pymethods]
impl Homomorphism {
    fn images(&self) -> Vec<Element> {
        self.0.images().iter().cloned().map(Element).collect()
    }

    fn apply(&self, word: &Bound<'_, PyAny>) -> Outcome<Element> {
        let letters = arrays::numbers(word, Some(self.0.source().surface()))?;
        long(word.py(), || self.0.apply(letters).map(Element))
    }

    fn then(&self, py: Python<'_>, next: &Self) -> Outcome<Self> {
        long(py, || self.0.then(&next.0).map(Self))
    }

    fn text(&self) -> String {
        self.0.to_string()
    }
}

impl Element {
    fn len(&self) -> usize {
        self.0.normal_form().len()
    }
}

#[pymethods]
impl Element {
    fn normal_form<'py>(&self, py: Python<'py>) -> PyResult<Array<'py>> {
        arrays::integers(py, self.0.normal_form())
    }

    fn shortest_word<'py>(&self, py: Python<'py>) -> Outcome<Array<'py>> {
        Ok(arrays::integers(py, sized(py, self.len(), || self.0.shortest_word())?)?)
    }

    fn word(&self) -> String {
        self.0.to_string()
    }

    fn is_identity(&self) -> bool {
        self.0.is_identity()
    }

    fn compare(&self, other: &Self) -> i8 {
        self.0.cmp(&other.0) as i8
    }

    fn product(&self, py: Python<'_>, other: &Self) -> Outcome<Self> {
        sized(py, self.len() + other.len(), || self.0.product(&other.0).map(Self))
    }

    fn power(&self, py: Python<'_>, exponent: i64) -> Outcome<Self> {
        let times = exponent.unsigned_abs().try_into().unwrap_or(usize::MAX);
        sized(py, self.len().saturating_mul(times), || self.0.pow(exponent).map(Self))
    }

    fn inverse(&self, py: Python<'_>) -> Outcome<Self> {
        sized(py, self.len(), || Ok(Self(self.0.inverse())))
    }

    fn is_conjugate(&self, py: Python<'_>, other: &Self) -> Outcome<bool> {
        sized(py, self.len() + other.len(), || self.0.is_conjugate(&other.0))
    }

    fn conjugator(&self, py: Python<'_>, other: &Self) -> Outcome<Option<Self>> {
        sized(py, self.len() + other.len(), || Ok(self.0.conjugator(&other.0)?.map(Self)))
    }

    fn conjugacy_class(&self, py: Python<'_>) -> Outcome<HomotopyClass> {
        sized(py, self.len(), || self.0.conjugacy_class().map(HomotopyClass))
    }

    fn root(&self, py: Python<'_>) -> Outcome<(Self, usize)> {
        sized(py, self.len(), || self.0.root().map(|(root, power)| (Self(root), power)))
    }
}
