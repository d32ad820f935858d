//! From a curve to its canonical form, in space that each thread keeps between queries.

use std::cell::Cell;

use super::Homotopy;
use super::class::{HEAD, head};
use crate::complex::backwards;
use crate::engine::{Scratch, keep_lesser};
use crate::error::{Error, Result};
use crate::quads::Letter;
use crate::surface::{Image, Surface, Tracer};

/// The most that a thread keeps between one curve and the next of a batch.
const KEPT_IN_BATCH: usize = 256 << 20;

/// The most that it keeps for good. That serves curves of some 100,000 steps, and a longer one takes far
/// more time than allocating does.
const KEPT_FOR_GOOD: usize = 2 << 20;

thread_local! {
    static KEPT: Cell<Option<Box<Workspace>>> = const { Cell::new(None) };
    static ALLOWANCE: Cell<usize> = const { Cell::new(KEPT_FOR_GOOD) };
}

/// While this lasts, its thread keeps a large workspace from one curve to the next.
pub(super) struct InBatch {
    allowance_before: usize,
}

impl InBatch {
    pub fn new() -> Self {
        Self { allowance_before: ALLOWANCE.replace(KEPT_IN_BATCH) }
    }
}

impl Drop for InBatch {
    fn drop(&mut self) {
        ALLOWANCE.set(self.allowance_before);
        // Lending is what weighs the workspace, and drops it if it is too large.
        Workspace::lend(|_| ());
    }
}

#[derive(Default)]
pub(crate) struct Workspace {
    pub(super) tracer: Tracer,
    /// For the second curve of a pair.
    partner: Tracer,
    pub(super) former: Former,
}

impl Workspace {
    /// Lends the thread's workspace. It is taken out meanwhile, so work stolen in between gets another.
    #[inline]
    pub fn lend<R>(work: impl FnOnce(&mut Self) -> R) -> R {
        let mut workspace = KEPT.try_with(Cell::take).ok().flatten().unwrap_or_default();
        let result = work(&mut workspace);
        if workspace.bytes() <= ALLOWANCE.get() {
            // During a thread's shutdown there is nowhere to keep it.
            _ = KEPT.try_with(|kept| kept.set(Some(workspace)));
        }
        result
    }

    #[inline]
    fn bytes(&self) -> usize {
        let Former { scratch, forms, reversed } = &self.former;
        self.tracer.bytes()
            + self.partner.bytes()
            + scratch.bytes()
            + forms.capacity()
            + 4 * reversed.capacity()
    }

    /// Appends a curve's canonical form to `forms`. After an error, they may end with part of one.
    #[inline]
    pub(super) fn append_form(&mut self, surface: &Surface, curve: &[u32], homotopy: Homotopy) -> Result<()> {
        let image = self.tracer.image(surface, curve, homotopy.ends())?;
        self.former.append(surface, &image, homotopy)
    }

    /// Whether two curves have one canonical form.
    #[inline]
    pub(super) fn compare(
        &mut self,
        surface: &Surface,
        [c, d]: [&[u32]; 2],
        homotopy: Homotopy,
    ) -> Result<bool> {
        let Self { tracer, partner, former } = self;
        let c = tracer.image(surface, c, homotopy.ends())?;
        let d = partner.image(surface, d, homotopy.ends()).map_err(Error::in_second_curve)?;
        if (homotopy, c.component) == (Homotopy::Free, d.component)
            && let Some(answer) =
                surface.model(c.component).are_conjugate(c.letters, d.letters, surface.engine())
        {
            return Ok(answer);
        }
        former.forms.clear();
        former.append(surface, &c, homotopy)?;
        let middle = former.forms.len();
        former.append(surface, &d, homotopy).map_err(Error::in_second_curve)?;
        Ok(former.forms[..middle] == former.forms[middle..])
    }
}

/// Space for making forms, and the forms made.
#[derive(Default)]
pub(super) struct Former {
    pub scratch: Scratch,
    pub forms: Vec<u8>,
    reversed: Vec<Letter>,
}

impl Former {
    /// The one form that has been made. A long one is moved, since copying it costs more than new space.
    pub fn take_form(&mut self) -> Box<[u8]> {
        match self.forms.len() > KEPT_FOR_GOOD / 2 {
            true => std::mem::take(&mut self.forms).into(),
            false => self.forms[..].into(),
        }
    }

    #[inline]
    pub fn append(&mut self, surface: &Surface, image: &Image<'_>, homotopy: Homotopy) -> Result<()> {
        let Self { scratch, forms, reversed } = self;
        let (model, engine) = (surface.model(image.component), surface.engine());
        if homotopy == Homotopy::Fixed {
            forms.extend_from_slice(&head(
                homotopy,
                [image.start, image.end].map(|end| surface.key_index(end)),
            ));
            return model.element_form(image.letters, engine, scratch, forms);
        }
        let begin = forms.len() + HEAD;
        forms.extend_from_slice(&head(homotopy, [image.component as u32; 2]));
        model.conjugacy_form(image.letters, engine, scratch, forms)?;
        if homotopy == Homotopy::Unoriented {
            let middle = forms.len();
            reversed.clear();
            reversed.extend(backwards(image.letters));
            model.conjugacy_form(reversed, engine, scratch, forms)?;
            keep_lesser(forms, begin, middle);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_large_workspace_is_kept_within_a_batch_and_let_go_after_it() {
        let (surface, long) = (Surface::named("genus-2").unwrap(), [0, 2, 4].repeat(300_000));
        let kept = || Workspace::lend(|workspace| workspace.bytes());
        let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
        let within = pool.install(|| {
            surface.batch(&[&long; 4], |curve| surface.homotopy_class(curve, Homotopy::Free).map(|_| kept()))
        });
        assert!(within.into_iter().all(|bytes| bytes.unwrap() > KEPT_FOR_GOOD));
        assert!(pool.broadcast(|_| kept()).iter().all(|&bytes| bytes <= KEPT_FOR_GOOD));
        pool.install(|| surface.classify(&[&long; 4], Homotopy::Free));
        assert!(pool.broadcast(|_| kept()).iter().all(|&bytes| bytes <= KEPT_FOR_GOOD));
    }
}
