//! The free space as triangles, and tracks as rows of them.
//!
//! Every vertex of a free triangle is on an obstacle. So a track's class is the list of the edges that it
//! crosses, once each crossing that the next undoes is dropped.

mod convoy;
mod funnel;
mod lanes;
mod overlay;
mod sleeve;
mod tiles;
mod triangulation;

pub(crate) use convoy::Departures;
pub(crate) use overlay::{Border, check_polygon, overlay};
pub(crate) use sleeve::Sleeve;
pub(crate) use tiles::{Detail, Tiles};
pub(crate) use triangulation::{NONE, Triangles, next, previous};
