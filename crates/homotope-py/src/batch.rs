//! Questions about many curves, answered a chunk at a time so that Ctrl-C is seen in between.
//!
//! The caller's thread copies each chunk while the pool answers the one before.

use homotope::{Classifier, Control, Result};
use pyo3::prelude::*;

use crate::arrays::{self, Array};
use crate::class::HomotopyClass;
use crate::failure::{Outcome, misuse, report};
use crate::lists::{Chunk, Lists};
use crate::options::homotopy;
use crate::surface::Surface;
use crate::threads::{Lease, beside};

/// What the array of answers has for a curve that was refused. Python masks it.
const REFUSED: i8 = -1;

/// What every batch is given besides its curves: the surface, `threads` and `on_error`.
#[derive(FromPyObject)]
pub struct Setting<'py>(Bound<'py, Surface>, Option<usize>, Option<Bound<'py, PyAny>>);

impl Setting<'_> {
    fn surface(&self) -> &homotope::Surface {
        &self.0.get().0
    }

    /// Asks about the rows of `N` columns of curves, and gives each answer to `keep`: `None` for a refusal.
    /// Ctrl-C cancels the searches under `control`, where one chunk could take long.
    pub fn answer<const N: usize, T: Send, U>(
        &self,
        columns: [&Lists<'_>; N],
        control: Option<&Control>,
        mut ask: impl FnMut(&[Chunk; N]) -> Vec<Result<T>> + Send,
        keep: impl Fn(Option<T>) -> U,
    ) -> Outcome<Vec<U>> {
        let (py, count) = (self.0.py(), columns[0].len());
        let Lease { pool, .. } = &Lease::new(py, self.1)?;
        let surface = self.surface();
        let read = |first, chunks: &mut _| {
            Lists::read_rows(columns, first, pool.current_num_threads(), Some(surface), chunks)
        };
        let [mut chunks, mut upcoming] = [(); 2].map(|()| columns.map(|_| Chunk::default()));
        let (mut answers, mut next) = (Vec::with_capacity(count), read(0, &mut upcoming)?);
        while answers.len() < count {
            std::mem::swap(&mut chunks, &mut upcoming);
            let work = || {
                chunks.iter_mut().for_each(|chunk| chunk.parse_texts(surface));
                ask(&chunks)
            };
            let found = beside(py, pool, control, work, || read(next, &mut upcoming).map(|end| next = end))?;
            for answer in found {
                if let Err(error) = &answer {
                    report(py, error, answers.len(), self.2.as_ref())?;
                }
                answers.push(keep(answer.ok()));
            }
            py.check_signals()?;
        }
        Ok(answers)
    }
}

fn verdict(answer: Option<bool>) -> i8 {
    answer.map_or(REFUSED, i8::from)
}

#[pyfunction]
pub fn classify<'py>(setting: Setting<'py>, curves: Lists<'py>, kind: (bool, bool)) -> Outcome<Array<'py>> {
    let mut classifier = Classifier::new(setting.surface(), homotopy(kind)?);
    let ask = |[curves]: &[Chunk; 1]| classifier.classify(&Vec::from_iter(curves.lists()));
    let classes =
        setting.answer([&curves], None, ask, |class| class.map_or(REFUSED.into(), |class| class as i64))?;
    Ok(arrays::integers(setting.0.py(), &classes)?)
}

#[pyfunction]
pub fn is_contractible_batch<'py>(setting: Setting<'py>, curves: Lists<'py>) -> Outcome<Array<'py>> {
    let surface = setting.surface();
    let ask = |[curves]: &[Chunk; 1]| surface.is_contractible_batch(&Vec::from_iter(curves.lists()));
    Ok(arrays::integers(setting.0.py(), &setting.answer([&curves], None, ask, verdict)?)?)
}

#[pyfunction]
pub fn are_homotopic_batch<'py>(
    setting: Setting<'py>,
    curves: Lists<'py>,
    others: Lists<'py>,
    kind: (bool, bool),
) -> Outcome<Array<'py>> {
    if curves.len() != others.len() {
        return Err(misuse(format!("{} curves cannot be paired with {} others", curves.len(), others.len())));
    }
    let (surface, homotopy) = (setting.surface(), homotopy(kind)?);
    let ask = |[curves, others]: &[Chunk; 2]| {
        surface.are_homotopic_batch(&Vec::from_iter(curves.lists().zip(others.lists())), homotopy)
    };
    Ok(arrays::integers(setting.0.py(), &setting.answer([&curves, &others], None, ask, verdict)?)?)
}

#[pyfunction]
pub fn homotopy_class_batch(
    setting: Setting<'_>,
    curves: Lists<'_>,
    kind: (bool, bool),
) -> Outcome<Vec<Option<HomotopyClass>>> {
    let (surface, homotopy) = (setting.surface(), homotopy(kind)?);
    let ask = |[curves]: &[Chunk; 1]| {
        surface.batch(&Vec::from_iter(curves.lists()), |curve| surface.homotopy_class(curve, homotopy))
    };
    setting.answer([&curves], None, ask, |class| class.map(HomotopyClass))
}
