//! The Dehn twists about Lickorish's curves, on a group whose relator is `[a,b][c,d]…`.

use super::element::Element;
use super::homomorphism::Homomorphism;
use super::presented::SurfaceGroup;
use crate::error::{Result, refusal};
use crate::homotopy::Homotopy;
use crate::surface::Curve;

impl SurfaceGroup {
    /// Lickorish's 3g − 1 simple curves, whose [twists](Self::dehn_twist) generate the mapping class group: each
    /// generator, and then `b -a -b c` and the like, which join one handle to the next. The relator must be that
    /// of `genus-N`.
    pub fn twist_curves(&self) -> Result<Vec<Element>> {
        self.twist_words()?.into_iter().map(|word| self.element(word)).collect()
    }

    /// A power of the Dehn twist about one of the [`twist_curves`](Self::twist_curves), in either direction and
    /// from any start: cut the surface along it, turn one side round once, and glue it again. In the first power, a
    /// path that meets the curve turns left along it.
    ///
    /// ```
    /// let group = homotope::SurfaceGroup::new("genus-2")?;
    /// assert_eq!(group.dehn_twist("b", 3)?.apply("a")?.to_string(), "a b b b");
    /// # Ok::<(), homotope::Error>(())
    /// ```
    pub fn dehn_twist(&self, curve: impl Curve, power: i64) -> Result<Homomorphism> {
        let (curve, words) = (self.element(curve)?, self.twist_words()?);
        let class = |word: &[u32]| self.surface().homotopy_class(word, Homotopy::Unoriented);
        let wanted = class(curve.normal_form())?;
        let Some(word) = words.iter().find(|word| class(word).is_ok_and(|class| class == wanted)) else {
            let some =
                words[..2].iter().chain(words[2..].last()).map(|word| self.surface().format_curve(word));
            return Err(refusal!(
                Argument,
                "`{curve:.40}` is none of the curves with a ready-made twist, such as `{}`; any other twist is given \
                 by the images of the generators",
                Vec::from_iter(some).join("`, `")
            ));
        };
        let lap = self.element(word)?.pow(power)?;
        let generator = |label: usize| self.element([2 * label as u32]);
        let (mut images, back) =
            ((0..self.generators().len()).map(generator).collect::<Result<Vec<_>>>()?, lap.inverse());
        let first = word[0] as usize / 2;
        match word.len() {
            1 if first.is_multiple_of(2) => images[first + 1] = images[first + 1].product(&back)?,
            1 => images[first - 1] = images[first - 1].product(&lap)?,
            // With x = b -a -b c: b becomes x b, c becomes x c x⁻¹, and d becomes d x⁻¹.
            _ => {
                for label in [first, first + 1] {
                    images[label] = lap.product(&images[label])?;
                }
                for label in [first + 1, first + 2] {
                    images[label] = images[label].product(&back)?;
                }
            }
        }
        self.homomorphism(&images, self)
    }

    fn twist_words(&self) -> Result<Vec<Vec<u32>>> {
        let handles = self.generators().len() as u32 / 2;
        let standard = (0..handles).flat_map(|handle| [0, 2, 1, 3].map(|letter| 4 * handle + letter));
        if handles == 0 || !self.relator().iter().copied().eq(standard) {
            return Err(refusal!(
                Unsupported,
                "twists are ready-made only for `torus` and `genus-N`, and relators like theirs"
            ));
        }
        let joins =
            (1..handles).map(|handle| vec![4 * handle - 2, 4 * handle - 3, 4 * handle - 1, 4 * handle]);
        Ok((0..2 * handles).map(|label| vec![2 * label]).chain(joins).collect())
    }
}
