//! Strips, polylines and waypoints, put on the edges.

use homotope::{Cure, CurveBatch, CurveRecord, Embedding, Error, Result};
use rayon::prelude::*;

use crate::batch::Owned;
use crate::options::Notation;

/// Whether a curve goes on from its last item back to its first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Closing {
    Always,
    Never,
    /// Unless it is then refused for being a path.
    IfItCan,
}

pub struct Embedder {
    pub embedding: Embedding,
    pub notation: Notation,
    pub closing: Closing,
}

impl Embedder {
    pub fn numbers(&self, items: &[u32]) -> Result<Vec<u32>> {
        let embed = if self.notation.faces { Embedding::strip } else { Embedding::waypoints };
        self.closed_or_not(|closed| embed(&self.embedding, items, closed))
    }

    pub fn points(&self, points: &[[f64; 3]]) -> Result<Vec<u32>> {
        let embed = if self.notation.waypoints { Embedding::waypoints_near } else { Embedding::polyline };
        self.closed_or_not(|closed| embed(&self.embedding, points, closed, self.notation.tolerance))
    }

    fn closed_or_not(&self, embed: impl Fn(bool) -> Result<Vec<u32>>) -> Result<Vec<u32>> {
        match embed(self.closing != Closing::Never) {
            Err(error) if self.closing == Closing::IfItCan && is_about_a_path(&error) => embed(false),
            outcome => outcome,
        }
    }
}

/// Whether a curve was refused for being a path where a loop is wanted.
pub fn is_about_a_path(error: &Error) -> bool {
    error.cures().any(|cure| cure == Cure::Fixed)
}

pub fn embedded<T: Sync>(
    batch: &CurveBatch<T>,
    embed: impl Fn(&[T]) -> Result<Vec<u32>> + Sync,
) -> Vec<Owned> {
    let own = |record: CurveRecord<'_, T>| Owned {
        name: record.name.map(str::to_owned),
        line: record.line,
        curve: record.curve.map_err(Error::clone).and_then(&embed),
    };
    batch.iter().collect::<Vec<_>>().into_par_iter().map(own).collect()
}
