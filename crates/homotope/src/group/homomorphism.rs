//! Maps between surface groups.

use std::fmt;

use super::element::Element;
use super::presented::SurfaceGroup;
use crate::complex::{backwards, extend_reduced};
use crate::error::{Result, refusal};
use crate::limits::MAX_WORD;
use crate::surface::Curve;

/// A map from one [`SurfaceGroup`] to another, or to itself, that keeps products.
///
/// ```
/// let group = homotope::SurfaceGroup::new("genus-2")?;
/// let swap = group.homomorphism(&["c", "d", "a", "b"], &group)?;
/// assert_eq!(swap.apply("a d")?.to_string(), "c b");
/// assert_eq!(swap.then(&swap)?.apply("a d")?, group.element("a d")?);
/// assert!(group.homomorphism(&["b", "a", "c", "d"], &group).is_err());
/// # Ok::<(), homotope::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Homomorphism {
    source: SurfaceGroup,
    target: SurfaceGroup,
    images: Vec<Element>,
}

impl SurfaceGroup {
    /// The map to a group that takes each generator to its image. It is refused unless it takes the relator
    /// to the identity.
    pub fn homomorphism(&self, images: &[impl Curve], target: &Self) -> Result<Homomorphism> {
        if images.len() != self.generators().len() {
            return Err(refusal!(
                Argument,
                "{} images for {} generators",
                images.len(),
                self.generators().len()
            ));
        }
        let image = |(image, label)| {
            target.element(image).map_err(|e| e.with_context(format!("the image of `{label}`: ")))
        };
        let images = images.iter().zip(self.generators()).map(image).collect::<Result<_>>()?;
        let map = Homomorphism { source: self.clone(), target: target.clone(), images };
        match map.image_of(self.relator())? {
            image if image.is_identity() => Ok(map),
            image => Err(refusal!(
                Argument,
                "the images do not respect the relator: it goes to {image:.80}, and not to 1"
            )),
        }
    }
}

impl Homomorphism {
    /// The group that it maps from.
    pub fn source(&self) -> &SurfaceGroup {
        &self.source
    }

    /// The group that it maps to.
    pub fn target(&self) -> &SurfaceGroup {
        &self.target
    }

    /// The image of each generator.
    pub fn images(&self) -> &[Element] {
        &self.images
    }

    /// The image of a word or an element.
    pub fn apply(&self, word: impl Curve) -> Result<Element> {
        self.image_of(self.source.element(word)?.normal_form())
    }

    /// This map, and then another.
    pub fn then(&self, next: &Self) -> Result<Self> {
        if self.target != next.source {
            return Err(refusal!(
                Argument,
                "the first map does not end in the group where the second starts"
            ));
        }
        let images =
            self.images.iter().map(|image| next.image_of(image.normal_form())).collect::<Result<_>>()?;
        Ok(Self { source: self.source.clone(), target: next.target.clone(), images })
    }

    fn image_of(&self, letters: &[u32]) -> Result<Element> {
        let (mut word, image) = (Vec::new(), |letter: u32| self.images[letter as usize / 2].normal_form());
        if letters.iter().map(|&letter| image(letter).len() as u64).sum::<u64>() > MAX_WORD as u64 {
            return Err(refusal!(
                Limit,
                "the image would be written with more than {MAX_WORD} letters, the limit"
            ));
        }
        for &letter in letters {
            match letter & 1 {
                0 => extend_reduced(&mut word, image(letter).iter().copied()),
                _ => extend_reduced(&mut word, backwards(image(letter))),
            }
        }
        self.target.element(word)
    }
}

/// As `a -> a b, b -> b`.
impl fmt::Display for Homomorphism {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pairs = self.source.generators().iter().zip(&self.images);
        f.pad(&Vec::from_iter(pairs.map(|(label, image)| format!("{label} -> {image}"))).join(", "))
    }
}

impl fmt::Debug for Homomorphism {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Homomorphism({self})")
    }
}
