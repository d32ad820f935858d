//! The short elements and conjugacy classes of a group.

use super::element::Element;
use super::presented::SurfaceGroup;
use crate::control::Control;
use crate::error::Result;

/// About what an element takes, beside its letters.
const ELEMENT: usize = size_of::<Element>() + 32;

impl SurfaceGroup {
    /// The elements whose [length](Element::length) is at most `up_to`, by length and then by their shortest words.
    /// There are exponentially many, so the search is under a control.
    ///
    /// ```
    /// use homotope::{Control, SurfaceGroup};
    ///
    /// let group = SurfaceGroup::new("genus-2")?;
    /// assert_eq!(group.elements(2, &Control::new())?.len(), 1 + 8 + 56);
    /// # Ok::<(), homotope::Error>(())
    /// ```
    pub fn elements(&self, up_to: usize, control: &Control) -> Result<Vec<Element>> {
        let (mut elements, mut bytes) = (Vec::new(), 0);
        for route in self.metric()?.with_control(control).routes(0, 0)? {
            let word = route?.walk;
            if word.len() > up_to {
                break;
            }
            bytes += ELEMENT + 12 * word.len();
            control.hold(bytes, "the elements")?;
            elements.push(self.element(word)?);
        }
        in_order(elements)
    }

    /// A shortest element of each conjugacy class that has one of length at most `up_to`, in the order of
    /// [`elements`](Self::elements). The identity is among them, and a class and its inverse both are.
    pub fn conjugacy_classes(&self, up_to: usize, control: &Control) -> Result<Vec<Element>> {
        let mut elements = vec![self.identity()];
        for found in self.metric()?.with_control(control).spectrum(None, Some(up_to as f64))? {
            let element = self.element(found.walk)?;
            let inverse = element.inverse();
            let is_apart = !element.is_conjugate(&inverse)?;
            elements.extend([element].into_iter().chain(is_apart.then_some(inverse)));
            control.advance(1)?;
        }
        in_order(elements)
    }
}

fn in_order(mut elements: Vec<Element>) -> Result<Vec<Element>> {
    elements.iter().try_for_each(|element| element.shortest_word().map(drop))?;
    elements.sort_by(|a, b| {
        let [a, b] = [a, b].map(|element| element.shortest_word().unwrap_or_default());
        (a.len(), a).cmp(&(b.len(), b))
    });
    Ok(elements)
}
