//! From a curve to its letters in its component's polygon.

use super::Surface;
use crate::complex::{Dart, Ends, Vertex, Walk};
use crate::error::Result;
use crate::quads::Letter;

/// Space for a curve's darts and letters, to be reused from one curve to the next.
#[derive(Default)]
pub(crate) struct Tracer {
    darts: Vec<Dart>,
    letters: Vec<Letter>,
}

/// A checked curve in its component's polygon.
pub(crate) struct Image<'a> {
    pub component: usize,
    pub start: Vertex,
    pub end: Vertex,
    pub darts: &'a [Dart],
    pub letters: &'a [Letter],
}

impl Tracer {
    #[inline(always)]
    pub fn image<'a>(&'a mut self, surface: &Surface, curve: &'a [u32], ends: Ends) -> Result<Image<'a>> {
        let (walk, component) = surface.trace(curve, ends, &mut self.darts)?;
        let letters = surface.reduction().image(walk.darts, &mut self.letters);
        Ok(Image { component, start: walk.start, end: walk.end, darts: walk.darts, letters })
    }

    pub fn image_of_walk<'a>(&'a mut self, surface: &Surface, walk: Walk<'a>) -> Image<'a> {
        let Walk { start, end, darts } = walk;
        let letters = surface.reduction().image(darts, &mut self.letters);
        Image { component: surface.component_of(start), start, end, darts, letters }
    }

    pub fn bytes(&self) -> usize {
        4 * (self.darts.capacity() + self.letters.capacity())
    }
}
