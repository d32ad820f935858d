//! The shortest curves. Each call has a control of its own, so that Ctrl-C ends that call alone.

use std::sync::{Mutex, PoisonError};

use homotope::{Control, Geodesic, Result, TightCurve};
use pyo3::prelude::*;

use crate::arrays::{self, Array};
use crate::batch::Setting;
use crate::failure::Outcome;
use crate::lists::{Chunk, Lists};
use crate::options::{By, control, homotopy};
use crate::surface::Surface;
use crate::threads::{Lease, long, watched};

#[pyclass(frozen, module = "homotope._native")]
pub struct Metric {
    metric: homotope::Metric,
    max_memory: Option<u64>,
}

/// A length, with a walk or with points.
type Found<'py> = (f64, Array<'py>);

fn walk(py: Python<'_>, curve: TightCurve) -> PyResult<Found<'_>> {
    Ok((curve.length, arrays::integers(py, &curve.walk)?))
}

fn points(py: Python<'_>, curve: Geodesic) -> PyResult<Found<'_>> {
    Ok((curve.length, arrays::coordinates(py, &curve.points)?))
}

impl Metric {
    fn controlled(&self) -> (homotope::Metric, Control) {
        let control = control(self.max_memory);
        (self.metric.with_control(&control), control)
    }

    pub fn search<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&homotope::Metric) -> Result<T> + Send,
    ) -> Outcome<T> {
        let (metric, control) = self.controlled();
        Ok(watched(py, &Lease::new(py, None)?.pool, &control, || work(&metric))??)
    }

    fn batch<T: Send>(
        &self,
        setting: &Setting<'_>,
        curves: &Lists<'_>,
        ask: impl Fn(&homotope::Metric, &[u32]) -> Result<T> + Sync,
    ) -> Outcome<Vec<Option<T>>> {
        let (metric, control) = self.controlled();
        let ask = |[curves]: &[Chunk; 1]| {
            metric.surface().batch(&Vec::from_iter(curves.lists()), |c| ask(&metric, c))
        };
        setting.answer([curves], Some(&control), ask, |found| found)
    }
}

#[pymethods]
impl Metric {
    #[new]
    fn new(py: Python<'_>, surface: &Surface, by: Option<&Bound<'_, PyAny>>) -> Outcome<Self> {
        let by = by.map(By::new).transpose()?;
        let metric =
            long(py, || by.map_or_else(|| surface.0.metric(), |by| surface.0.metric_by(by.measure())))?;
        Ok(Self { metric, max_memory: None })
    }

    fn with_memory(&self, max_memory: Option<u64>) -> Self {
        Self { metric: self.metric.clone(), max_memory }
    }

    fn tighten<'py>(&self, curve: &Bound<'py, PyAny>, fixed: bool) -> Outcome<Found<'py>> {
        let (numbers, homotopy) =
            (arrays::numbers(curve, Some(self.metric.surface()))?, homotopy((fixed, false))?);
        Ok(walk(curve.py(), self.search(curve.py(), |metric| metric.tighten(numbers, homotopy))?)?)
    }

    /// With `tightens`, the curve is first made tight.
    fn geodesic<'py>(&self, curve: &Bound<'py, PyAny>, fixed: bool, tightens: bool) -> Outcome<Found<'py>> {
        let (numbers, homotopy) =
            (arrays::numbers(curve, Some(self.metric.surface()))?, homotopy((fixed, false))?);
        let pull = if tightens { homotope::Metric::geodesic } else { homotope::Metric::straighten };
        Ok(points(curve.py(), self.search(curve.py(), |metric| pull(metric, numbers, homotopy))?)?)
    }

    fn tighten_batch<'py>(
        &self,
        py: Python<'py>,
        setting: Setting<'_>,
        curves: Lists<'_>,
        fixed: bool,
    ) -> Outcome<Vec<Option<Found<'py>>>> {
        let homotopy = homotopy((fixed, false))?;
        let found = self.batch(&setting, &curves, |metric, curve| metric.tighten(curve, homotopy))?;
        found.into_iter().map(|curve| Ok(curve.map(|curve| walk(py, curve)).transpose()?)).collect()
    }

    fn geodesic_batch<'py>(
        &self,
        py: Python<'py>,
        setting: Setting<'_>,
        curves: Lists<'_>,
        fixed: bool,
    ) -> Outcome<Vec<Option<Found<'py>>>> {
        let homotopy = homotopy((fixed, false))?;
        let found = self.batch(&setting, &curves, |metric, curve| metric.geodesic(curve, homotopy))?;
        found.into_iter().map(|curve| Ok(curve.map(|curve| points(py, curve)).transpose()?)).collect()
    }

    fn routes(&self, py: Python<'_>, start: u32, goal: u32) -> Outcome<Routes> {
        let (metric, control) = self.controlled();
        Ok(Routes { routes: Mutex::new(long(py, || metric.routes(start, goal))?), control })
    }

    fn spectrum<'py>(
        &self,
        py: Python<'py>,
        count: Option<usize>,
        up_to: Option<f64>,
    ) -> Outcome<Vec<Found<'py>>> {
        let loops = self.search(py, |metric| metric.spectrum(count, up_to))?;
        loops.into_iter().map(|curve| Ok(walk(py, curve)?)).collect()
    }
}

#[pyclass(frozen, module = "homotope._native")]
pub struct Routes {
    routes: Mutex<homotope::Routes>,
    control: Control,
}

#[pymethods]
impl Routes {
    fn next<'py>(&self, py: Python<'py>) -> Outcome<Option<Found<'py>>> {
        let next = || self.routes.lock().unwrap_or_else(PoisonError::into_inner).next().transpose();
        let route = watched(py, &Lease::new(py, None)?.pool, &self.control, next)??;
        Ok(route.map(|route| walk(py, route)).transpose()?)
    }
}
