//! Each component as one polygon with one vertex, and that polygon's system of quads.

mod polygon;
mod reduction;
mod spelling;
mod system;
mod tables;
mod unfolding;

pub(crate) use polygon::{Letter, Polygon};
pub(crate) use reduction::Reduction;
pub(crate) use spelling::Spelling;
pub(crate) use system::{Chord, Flag, Quads};
pub(crate) use tables::{ChordTables, EVEN};
