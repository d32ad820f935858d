//! Removing handles, and cutting meshes open.

use foldhash::HashSet;

use super::handles::{HandleLoop, bound};
use super::lengths::Metric;
use crate::complex::{Dart, Ends};
use crate::error::{Error, Result, Warning, WarningKind, refusal};
use crate::handles::{Hunt, contact_beside};
use crate::homotopy::Homotopy;
use crate::surface::{Curve, Surface};
use crate::surgery::{capped_mesh, opened_mesh, seams};

/// A mesh that was made by cutting another.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Surgery {
    /// The new mesh. The old one's vertices keep their numbers, and new ones come last.
    pub surface: Surface,
    /// For each of its vertices, the old one that it is, is a copy of, or is next to in the middle of a cap.
    pub origins: Vec<u32>,
    /// The loops that were cut along and capped, in that order, and in the old mesh's numbers.
    pub removed: Vec<HandleLoop>,
    /// The loops that were asked for and passed over, and where the new mesh crosses itself beside a cut, if so.
    pub warnings: Vec<Warning>,
}

impl Metric {
    /// Cuts along the shortest loop that does not separate, caps it, and repeats, while there is one shorter
    /// than `below`. Loops keep to the mesh's own edges, and never cross a cap.
    ///
    /// The result has the same components and boundaries, and is wound as the mesh is. Caps are triangles, after
    /// the other faces. Only the vertices of the loops move: a little way into their faces, to part the two sides.
    ///
    /// ```
    /// let corner = |x: u32, y: u32| x % 4 * 4 + y % 4;
    /// let square = |i: u32| [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(x, y)| corner(i / 4 + x, i + y));
    /// let surgery = homotope::Surface::from_faces((0..16).map(square))?.remove_handles(None)?;
    /// assert_eq!((surgery.removed[0].length, surgery.surface.topology().components[0].genus), (4.0, 0));
    /// # Ok::<(), homotope::Error>(())
    /// ```
    pub fn remove_handles(&self, below: Option<f64>) -> Result<Surgery> {
        let (hunt, cuts) = self.without_handles(bound(below)?)?;
        self.capped(hunt, &cuts, Vec::new())
    }

    /// As [`remove_handles`](Self::remove_handles), along these loops in order. Each must have no vertex twice,
    /// and must not separate. One that the cuts before it have broken or made needless is passed over, with a warning.
    pub fn remove_loops(&self, loops: &[impl Curve]) -> Result<Surgery> {
        self.surface().mesh_to_cut()?;
        let (surface, mut hunt) = (self.surface(), Hunt::new(self.skeleton(), &self.control)?);
        let checked = |(index, curve)| {
            let darts = traced(surface, curve, Ends::Closed).map_err(placed(index))?;
            let mut seen = HashSet::default();
            let error =
                match darts.iter().map(|&dart| surface.complex().tail(dart)).find(|&v| !seen.insert(v)) {
                    Some(twice) => {
                        refusal!(Curve, "the loop comes to vertex {} twice", surface.vertex_number(twice))
                    }
                    None if hunt.is_missing(&darts) => return Ok(darts),
                    None => refusal!(Curve, "the loop separates the surface, so it goes round no handle"),
                };
            Err(placed(index)(error))
        };
        let (loops, mut cuts, mut passed) = (loops.iter().enumerate().map(checked), Vec::new(), Vec::new());
        for (place, darts) in loops.collect::<Result<Vec<_>>>()?.into_iter().enumerate() {
            self.control.advance(darts.len())?;
            match hunt.capped.copy_of(&darts).filter(|copy| hunt.is_missing(copy)) {
                Some(copy) => {
                    hunt.cut(&copy);
                    cuts.push(darts);
                }
                None => passed.push(place),
            }
        }
        let warning = passed.first().map(|place| {
            let cause = "loops passed over, because an earlier cut crossed them or removed their handle";
            Warning::new(
                WarningKind::Ignored,
                format!("{cause}: {}, the first being at place {place} among those given", passed.len()),
            )
        });
        self.capped(hunt, &cuts, Vec::from_iter(warning))
    }

    /// Cuts each component open to one disc, along short seams. No vertex moves, and faces keep their numbers.
    /// A sphere is slit between two vertices that are far apart.
    pub fn cut_open(&self) -> Result<Surgery> {
        let seams = seams(&self.without_handles(f64::INFINITY)?.0.capped);
        let (surface, origins) = opened_mesh(self.surface(), seams)?.finish()?;
        Ok(Surgery { surface, origins, removed: Vec::new(), warnings: Vec::new() })
    }

    fn without_handles(&self, below: f64) -> Result<(Hunt<'_>, Vec<Vec<Dart>>)> {
        self.surface().mesh_to_cut()?;
        let (mut hunt, mut cuts) = (Hunt::new(self.skeleton(), &self.control)?, Vec::new());
        while let Some(darts) = hunt.shortest(below)? {
            hunt.cut(&darts);
            cuts.push(darts.iter().map(|&dart| hunt.capped.original(dart)).collect());
        }
        Ok((hunt, cuts))
    }

    fn capped(&self, hunt: Hunt<'_>, cuts: &[Vec<Dart>], mut warnings: Vec<Warning>) -> Result<Surgery> {
        let removed = cuts.iter().map(|darts| self.handle_loop(darts)).collect::<Result<_>>()?;
        let draft = capped_mesh(&hunt.capped)?;
        drop(hunt);
        let (surface, origins) = draft.finish()?;
        let is_cut = HashSet::from_iter(
            cuts.iter()
                .flatten()
                .map(|&dart| self.surface().vertex_number(self.surface().complex().tail(dart))),
        );
        warnings.extend(contact_beside(&surface, |vertex| is_cut.contains(&origins[vertex as usize])));
        Ok(Surgery { surface, origins, removed, warnings })
    }
}

impl Surface {
    /// [`Metric::remove_handles`], by [length or else by edges](Self::metric).
    pub fn remove_handles(&self, below: Option<f64>) -> Result<Surgery> {
        self.metric()?.remove_handles(below)
    }

    /// The mesh cut along some curves, which may cross and share edges. No vertex moves, and faces keep their numbers.
    ///
    /// With [`Homotopy::Fixed`], or if any is a path, the curves are taken as written. Otherwise they are loops.
    pub fn cut(&self, curves: &[impl Curve], homotopy: Homotopy) -> Result<Surgery> {
        self.mesh_to_cut()?;
        let mut edges = Vec::new();
        for (index, (curve, kind)) in curves.iter().zip(self.kinds_of_homotopy(curves, homotopy)).enumerate()
        {
            edges
                .extend(traced(self, curve, kind.ends()).map_err(placed(index))?.into_iter().map(Dart::edge));
        }
        let (surface, origins) = opened_mesh(self, edges)?.finish()?;
        Ok(Surgery { surface, origins, removed: Vec::new(), warnings: Vec::new() })
    }
}

fn traced(surface: &Surface, curve: &impl Curve, ends: Ends) -> Result<Vec<Dart>> {
    Ok(surface.trace(&curve.numbers(surface)?, ends, &mut Vec::new())?.0.darts.to_vec())
}

fn placed(index: usize) -> impl Fn(Error) -> Error {
    move |error| error.with_context(format!("curve {index}: "))
}
