//! The shortest classes of paths between two vertices.

use std::fmt;

use super::lengths::{Metric, TightCurve};
use crate::error::Result;
use crate::paths::{Search, Terrain, Ways};
use crate::surface::Surface;

/// The classes of paths between two vertices, each as its shortest path, from the shortest on.
///
/// It is lazy, and on most surfaces endless. An item is an error if the search is cancelled or runs out of
/// its memory, and then it is the last.
pub struct Routes {
    metric: Metric,
    tree: Search,
    ways: Option<Ways>,
    /// The length of the last route.
    length: f64,
}

impl Metric {
    /// The different ways from one vertex to another. If they are the same, the first is constant. If they
    /// are on different components, there are none. On a schema, vertices are numbered as in [`Surface::edges`].
    ///
    /// The first K take at most about K times as long as one shortest path.
    ///
    /// ```
    /// let torus = homotope::Surface::named("torus")?;
    /// let routes = torus.metric()?.routes(0, 0)?.take(6).collect::<Result<Vec<_>, _>>()?;
    /// assert!(routes.iter().map(|route| route.length).eq([0.0, 1.0, 1.0, 1.0, 1.0, 2.0]));
    /// # Ok::<(), homotope::Error>(())
    /// ```
    pub fn routes(&self, from: u32, to: u32) -> Result<Routes> {
        let (starts, goals, skeleton) =
            (self.surface().fans(from)?, self.surface().fans(to)?, self.skeleton());
        let tree = Search::complete(skeleton, goals.iter().map(|goal| goal.0));
        let ways = Some(Ways::new(Terrain { skeleton, tree: &tree, control: &self.control }, starts));
        Ok(Routes { metric: self.clone(), tree, ways, length: 0.0 })
    }
}

impl Surface {
    /// [`Metric::routes`], by [length or else by edges](Self::metric).
    pub fn routes(&self, from: u32, to: u32) -> Result<Routes> {
        self.metric()?.routes(from, to)
    }
}

impl Iterator for Routes {
    type Item = Result<TightCurve>;

    fn next(&mut self) -> Option<Self::Item> {
        let Self { metric, tree, ways, length } = self;
        let terrain = Terrain { skeleton: metric.skeleton(), tree, control: &metric.control };
        let found = ways.as_mut()?.next(terrain, f64::INFINITY).inspect_err(|_| *ways = None).transpose()?;
        let route = found.and_then(|(start, darts)| metric.tight_curve(start, &darts));
        // Equal lengths that are added up in another order may round differently.
        Some(route.map(|route| {
            *length = route.length.max(*length);
            TightCurve { length: *length, ..route }
        }))
    }
}

impl std::iter::FusedIterator for Routes {}

impl fmt::Debug for Routes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Routes").field("metric", &self.metric).finish_non_exhaustive()
    }
}
