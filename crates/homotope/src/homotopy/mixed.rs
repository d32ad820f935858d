//! Lists that may have both loops and paths.

use super::class::Homotopy;
use crate::complex::Ends;
use crate::error::{Cure, Result};
use crate::surface::{Curve, Surface};

impl Surface {
    /// How each of some curves that are drawn or cut along is read. If any is a path, then all are taken as written: only those
    /// that end where they start are loops, and no path gets a step back to its start.
    pub(crate) fn kinds_of_homotopy(&self, curves: &[impl Curve], wanted: Homotopy) -> Vec<Homotopy> {
        let is_open = |curve: &[u32], ends| {
            self.trace(curve, ends, &mut Vec::new()).map(|(walk, _)| walk.start != walk.end)
        };
        let is_path =
            |outcome: &Result<bool>| outcome.as_ref().is_err_and(|error| error.cures().eq([Cure::Fixed]));
        if !self.batch(curves, |curve| is_open(curve, wanted.ends())).iter().any(is_path) {
            return vec![wanted; curves.len()];
        }
        let as_written = self.batch(curves, |curve| is_open(curve, Ends::Open));
        as_written
            .into_iter()
            .map(|is_open| if is_open == Ok(true) { Homotopy::Fixed } else { wanted })
            .collect()
    }
}
