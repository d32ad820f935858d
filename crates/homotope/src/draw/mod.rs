//! Pictures of curves: in space on their mesh, or lifted to the Poincaré disc.

mod disc;
mod glb;
mod lines;
mod palette;
mod scene;
mod solids;
mod text;

use std::path::Path;

use crate::error::{Result, refusal};
use crate::homotopy::Homotopy;
use crate::io::write_whole;
use crate::metric::Metric;
use crate::surface::{Curve, Surface};
pub use scene::Along;
use scene::Scene;
use solids::Modeller;
pub use solids::Solid;

impl Surface {
    /// Writes a picture of the curves, whole or not at all. The extension tells which.
    ///
    /// | extension | picture | needs |
    /// | --- | --- | --- |
    /// | `.glb` | the mesh, with the curves as tubes coloured by class | positions |
    /// | `.obj`, `.vtk` | the curves as lines, with their classes | positions |
    /// | `.svg` | each curve's lift, relevant region and canonical form in the Poincaré disc | a hyperbolic surface |
    ///
    /// `names` is empty, or has one name for each curve. A curve whose name is empty goes by its
    /// number. Classes are numbered as by [`classify`](Self::classify). If some curve is a path,
    /// every curve that does not end where it starts is drawn as it is, and classified with fixed ends.
    ///
    /// ```no_run
    /// use homotope::{Homotopy, Surface};
    ///
    /// Surface::named("genus-2")?.draw(&["[a,b][c,d]"], &["the relator"], Homotopy::Free, "relator.svg")?;
    /// # Ok::<(), homotope::Error>(())
    /// ```
    pub fn draw(
        &self,
        curves: &[impl Curve],
        names: &[&str],
        homotopy: Homotopy,
        path: impl AsRef<Path>,
    ) -> Result<()> {
        write(path.as_ref(), || Scene::new(self, curves, names, homotopy))
    }

    /// The shapes of the `.glb` picture, for a viewer of your own: first the faces, and then the tubes
    /// of each class, numbered as by [`classify`](Self::classify). The mesh needs positions.
    pub fn solids(&self, curves: &[impl Curve], homotopy: Homotopy) -> Result<Vec<Solid>> {
        Ok(Modeller::new(&Scene::new(self, curves, &[], homotopy)?)?.by_class())
    }
}

impl Metric {
    /// As [`Surface::draw`], and with each curve its tight form, named after it. In a `.glb` the curves
    /// are thin and their tight forms thick.
    pub fn draw(
        &self,
        curves: &[impl Curve],
        names: &[&str],
        homotopy: Homotopy,
        along: Along,
        path: impl AsRef<Path>,
    ) -> Result<()> {
        write(path.as_ref(), || {
            Scene::new(self.surface(), curves, names, homotopy)?.with_tight_forms(self, along)
        })
    }

    /// As [`Surface::solids`], with each curve thin and its tight form thick.
    pub fn solids(&self, curves: &[impl Curve], homotopy: Homotopy, along: Along) -> Result<Vec<Solid>> {
        let scene = Scene::new(self.surface(), curves, &[], homotopy)?.with_tight_forms(self, along)?;
        Ok(Modeller::new(&scene)?.by_class())
    }
}

fn write<'a>(path: &Path, scene: impl FnOnce() -> Result<Scene<'a>>) -> Result<()> {
    let bytes = match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
        Some("glb") => glb::write(&scene()?)?,
        Some("obj") => lines::obj(&scene()?)?.into_bytes(),
        Some("vtk") => lines::vtk(&scene()?)?.into_bytes(),
        Some("svg") => disc::write(&scene()?)?.into_bytes(),
        _ => {
            return Err(refusal!(Argument, "name a picture `.glb`, `.obj`, `.vtk` or `.svg`").in_file(path));
        }
    };
    write_whole(path, |out| out.write_all(&bytes))
}
