//! From a class back to a curve.

use super::class::{Homotopy, HomotopyClass};
use crate::complex::Vertex;
use crate::error::{Result, refusal};
use crate::surface::Surface;

impl Surface {
    /// The [`canonical_curve`](Self::canonical_curve) of a class that was made on this surface.
    ///
    /// ```
    /// use homotope::{Homotopy, Surface};
    ///
    /// let surface = Surface::named("crosscaps-3")?;
    /// let class = surface.homotopy_class("b a -b", Homotopy::Free)?;
    /// assert!(surface.are_homotopic(surface.curve_of(&class)?, "a", Homotopy::Free)?);
    /// # Ok::<(), homotope::Error>(())
    /// ```
    pub fn curve_of(&self, class: &HomotopyClass) -> Result<Vec<u32>> {
        let Some((homotopy, places, form)) = class.parts(self.digest()) else {
            return Err(refusal!(Argument, "the class is of another surface, or of another scheme of keys"));
        };
        // Stored bytes may have been changed, so the curve is checked.
        match self.decoded(homotopy, places, form).transpose()? {
            Some(curve) if self.homotopy_class(&curve, homotopy)? == *class => {
                self.canonical_curve(curve, homotopy)
            }
            _ => Err(refusal!(Format, "the class is damaged: no curve has its form")),
        }
    }

    fn decoded(&self, homotopy: Homotopy, places: [u32; 2], form: &[u8]) -> Option<Result<Vec<u32>>> {
        if homotopy == Homotopy::Fixed {
            let [start, end] = [self.keyed_vertex(places[0])?, self.keyed_vertex(places[1])?];
            let component =
                self.reduction().component(start).filter(|&c| self.reduction().component(end) == Some(c))?;
            return Some(self.path_along(
                component,
                start,
                &self.model(component).path_of_form(form, false)?.0,
                end,
            ));
        }
        let component =
            Some(places[0] as usize).filter(|&component| component < self.reduction().polygons.len())?;
        let (corners, is_square) = self.model(component).path_of_form(form, true)?;
        let curve = self.loop_along(component, &corners);
        if !is_square {
            return Some(curve);
        }
        Some(curve.and_then(|square| self.root(square)).map(|root| {
            // On a mesh the vertex that is repeated stands still.
            root.curve.repeat((root.power / 2).max(1))
        }))
    }

    /// The vertex that keys call by an index.
    fn keyed_vertex(&self, index: u32) -> Option<Vertex> {
        let is_it = |&vertex: &Vertex| self.key_index(vertex) == index;
        let all = (0..self.complex().vertex_count() as u32).rev().map(Vertex);
        self.fans(index).unwrap_or_default().into_iter().chain(all).find(is_it)
    }
}
