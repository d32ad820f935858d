//! The shortest curve in a class, after Colin de Verdière and Erickson.
//!
//! The universal cover is too large to search. But a line of the cover that is a shortest path between any
//! two of its points need be crossed only once, and only by curves whose ends are on opposite sides. Enough
//! such lines leave a short corridor for each curve, and one search through it gives the answer.
//!
//! All work is on an orientable surface: the component itself, or else its orientation cover.
//!
//! 1. A closed surface is cut along a *ring*, a cycle that is shortest in its class. Its two sides are the
//!    *banks*. The banks, or the boundaries that the surface came with, are its *shores*.
//! 2. It is then cut along *walls*: paths from shore to shore, each the shortest in its class. They leave
//!    discs, the *chambers*, with at most three walls each.
//! 3. A curve's *gallery* is the row of chambers that it cannot avoid. Each is a *stage* of the search,
//!    entered and left by a *gate*.
//!
//! ```text
//!     ~~~~~~~~~+=====+~~~~~~~~~~~~~~~~~~~~~~~+=====+~~~~       ~~~  shore
//!        |               |               |                     ===  a wall that is not crossed
//!        |   x . . . . . | . . . . . . . | . . . y              |   a wall that is: a gate
//!        |               |               |                     . .  the curve
//!     ~~~~~~~~~~~~~~~~~~~~~~~~+=====+~~~~~~~~~~~~~~~~~~~
//! ```
//!
//! | file | its job |
//! | --- | --- |
//! | `sheets`, `ribbon` | the oriented surface, and cutting it |
//! | `ring`, `walls` | where to cut |
//! | `decomposition`, `passage` | the chambers, and the walls that a walk passes through |
//! | `reducer`, `gallery` | from those walls to stages |
//! | `patch`, `sweep`, `annulus` | searching them, for a path and for a loop |
//! | `tighten` | the whole, and one-sided loops |

mod annulus;
mod decomposition;
mod gallery;
mod passage;
mod patch;
mod reducer;
mod ribbon;
mod ring;
mod sheets;
mod sweep;
mod tighten;
mod walls;

pub(crate) use sheets::Parts;
pub(crate) use tighten::Tightener;
